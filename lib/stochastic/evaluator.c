#include "linalg/vector.h"
#include "stochastic/prepared.h"

#include <string.h>

/* The most that any one formula needs. */
typedef struct needs {
    int64_t symbols, work;
} needs;

static void add_needs(const sfi_expression *formula, int64_t width, needs *most) {
    const int64_t work = width == 1 ? 2 * (int64_t)formula->step_count : formula->depth * width;
    most->symbols = formula->symbol_count > most->symbols ? formula->symbol_count : most->symbols;
    most->work = work > most->work ? work : most->work;
}

/* The position of a symbol among the constants, the responses or the rows of x, where `place` takes its
 * fields. */
static int64_t position_of(const sfi_prepared *prepared, int64_t symbol, const sfi_input *place) {
    const int64_t index = sfi_index_of(symbol);
    if (sfi_kind_of(symbol) != SFI_SYMBOL_FIELD)
        return index;
    const sfi_placed_field *field = &prepared->fields[index];
    return prepared->joint.sources[prepared->joint.variable_count + index].first_row +
           field->row_of_site[place->site] + (field->has_stations ? place->station - SFI_MIDDLE_STATION : 0);
}

static void find_arguments(sfi_evaluator *self, const sfi_expression *formula, const sfi_input *place,
                           const double *x) {
    const double *const tables[SFI_SYMBOL_KINDS] = {self->constants, x, x, self->responses};
    for (int32_t i = 0; i < formula->symbol_count; i++)
        self->arguments[i] = tables[sfi_kind_of(formula->symbols[i])] +
                             position_of(self->prepared, formula->symbols[i], place) * self->width;
}

static void find_input(sfi_evaluator *self, int64_t index, const double *x) {
    const sfi_input *input = &self->prepared->slots.inputs.items[index];
    const sfi_expression *formula = &self->prepared->formulas[input->formula];
    find_arguments(self, formula, input, x);
    sfi_copy(self->width, sfi_expression_evaluate(formula, self->width, self->arguments, self->work),
             self->inputs + index * self->width);
}

sfem_status sfi_evaluator_start(sfi_evaluator *evaluator, const sfi_prepared *prepared, int32_t width) {
    const sfem_problem *problem = prepared->problem;
    const int64_t input_count = prepared->slots.inputs.count;
    const int64_t response_count = problem->model.responses.count;
    needs most = {0};
    for (int64_t i = 0; i < problem->model.formulas.count; i++)
        add_needs(&prepared->formulas[i], width, &most);
    for (int64_t i = 0; i < problem->criteria.count; i++)
        add_needs(&problem->criteria.items[i].formula, width, &most);

    sfi_arena *arena = &evaluator->arena;
    arena->context = problem->arena.context;
    evaluator->prepared = prepared;
    evaluator->width = width;
    evaluator->constants = SFI_NEW(arena, double, problem->constants.count *width);
    evaluator->inputs = SFI_NEW(arena, double, input_count *width);
    evaluator->responses = SFI_NEW(arena, double, response_count *width);
    evaluator->arguments = SFI_NEW(arena, const double *, most.symbols);
    evaluator->work = SFI_NEW(arena, double, most.work);
    evaluator->values = SFI_NEW(arena, double, prepared->joint.variable_count + most.symbols);
    if (width == 1) {
        evaluator->solved_x = SFI_NEW(arena, double, prepared->joint.row_count);
        evaluator->derivatives = SFI_NEW(arena, double, most.symbols);
        evaluator->by_response = SFI_NEW(arena, double, response_count);
        evaluator->by_input = SFI_NEW(arena, double, input_count);
    }
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < problem->constants.count; i++)
        sfi_fill(width, problem->constant_values.items[i], evaluator->constants + i * width);
    sfi_fill(width, 1, evaluator->inputs);
    for (int64_t i = 1; i < input_count; i++)
        if (prepared->slots.inputs.items[i].variation == SFI_CONSTANT)
            find_input(evaluator, i, prepared->means); /* which it does not read */
    return SFEM_OK;
}

void sfi_evaluator_release(sfi_evaluator *evaluator) {
    sfi_statics_release(&evaluator->statics);
    sfi_arena_release(&evaluator->arena);
}

const double *sfi_evaluator_formula(sfi_evaluator *evaluator, const sfi_expression *formula, int32_t site,
                                    const double *x) {
    find_arguments(evaluator, formula, &(sfi_input){.site = site, .station = SFI_MIDDLE_STATION}, x);
    return sfi_expression_evaluate(formula, evaluator->width, evaluator->arguments, evaluator->work);
}

void sfi_evaluator_find_inputs(sfi_evaluator *evaluator, const double *x) {
    const sfi_slots *slots = &evaluator->prepared->slots;
    evaluator->is_solved = false;
    for (int64_t i = 1; i < slots->inputs.count; i++)
        if (slots->inputs.items[i].variation >= SFI_RANDOM)
            find_input(evaluator, i, x);
}

sfem_status sfi_evaluator_solve(sfi_evaluator *evaluator, const double *x) {
    sfi_evaluator_find_inputs(evaluator, x);
    return sfi_statics_solve(&evaluator->statics, evaluator->inputs, evaluator->responses);
}

static sfem_status explain_solver_failure(const sfi_evaluator *self, sfem_status status) {
    if (status == SFEM_CANCELLED)
        sfi_set_error(self->arena.context, "a callback asked to stop");
    else if (status != SFEM_OK)
        sfi_set_error(self->arena.context, "the sparse solver failed: %s", sfem_status_describe(status));
    return status;
}

sfem_status sfi_evaluator_solve_point(sfi_evaluator *evaluator, const double *x) {
    const int64_t rows = evaluator->prepared->joint.row_count;
    if (evaluator->is_solved && memcmp(evaluator->solved_x, x, (size_t)rows * sizeof *x) == 0)
        return SFEM_OK;
    SFI_TRY(explain_solver_failure(evaluator, sfi_evaluator_solve(evaluator, x)));
    sfi_copy(rows, x, evaluator->solved_x);
    evaluator->is_solved = true;
    return SFEM_OK;
}

static void pull_back(sfi_evaluator *evaluator, const sfi_expression *formula, const sfi_input *place,
                      const double *x, double weight, sfi_gradient gradient) {
    find_arguments(evaluator, formula, place, x);
    for (int32_t i = 0; i < formula->symbol_count; i++)
        evaluator->values[i] = *evaluator->arguments[i];
    sfi_expression_differentiate(formula, evaluator->values, evaluator->work, evaluator->derivatives);
    double *const tables[SFI_SYMBOL_KINDS] = {gradient.by_constant, gradient.by_x, gradient.by_x,
                                              evaluator->by_response};
    for (int32_t i = 0; i < formula->symbol_count; i++) {
        double *table = tables[sfi_kind_of(formula->symbols[i])];
        if (table)
            table[position_of(evaluator->prepared, formula->symbols[i], place)] +=
                weight * evaluator->derivatives[i];
    }
}

void sfi_evaluator_pull_formula(sfi_evaluator *evaluator, const sfi_expression *formula, int32_t site,
                                const double *x, double weight, sfi_gradient gradient) {
    pull_back(evaluator, formula, &(sfi_input){.site = site, .station = SFI_MIDDLE_STATION}, x, weight,
              gradient);
}

void sfi_evaluator_pull_inputs(sfi_evaluator *evaluator, const double *x, sfi_gradient gradient) {
    const sfi_prepared *prepared = evaluator->prepared;
    for (int64_t i = 1; i < prepared->slots.inputs.count; i++) {
        const sfi_input *input = &prepared->slots.inputs.items[i];
        if (evaluator->by_input[i] != 0)
            pull_back(evaluator, &prepared->formulas[input->formula], input, x, evaluator->by_input[i],
                      gradient);
    }
}

sfem_status sfi_evaluator_pull_responses(sfi_evaluator *evaluator, sfi_gradient gradient) {
    const sfi_variation least = gradient.by_constant ? SFI_CONSTANT : SFI_RANDOM;
    SFI_TRY(
        explain_solver_failure(evaluator, sfi_statics_gradient(&evaluator->statics, evaluator->by_response,
                                                               least, evaluator->by_input)));
    sfi_evaluator_pull_inputs(evaluator, evaluator->solved_x, gradient);
    return SFEM_OK;
}
