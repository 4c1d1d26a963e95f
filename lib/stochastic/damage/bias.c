/* true response = factor * predicted response + offset */
#include "stochastic/damage/bias.h"

#include "linalg/vector.h"
#include "stochastic/damage/scale.h"

#include <sfem/uncertainty.h>

struct sfi_biased {
    const sfi_criteria *criteria;
    int64_t count;
    const sfi_expression **formulas; /* by observed response; NULL for one with no bias */
    int64_t symbols, steps;          /* the most of any formula */
    double *point;                   /* room for one derivative */
    const double **arguments;        /* for blocks, by thread */
    double *work;
};

static sfem_status check_unused(const sfem_problem *problem, const char *name, int64_t response) {
    const char *user = NULL;
    for (int64_t i = 0; i < problem->criteria.count; i++)
        if (sfi_uses_symbol(&problem->criteria.items[i].formula, SFI_SYMBOL_RESPONSE, response))
            user = problem->criteria.items[i].name;
    for (int64_t i = 0; i < problem->scales.count; i++)
        if (sfi_uses_symbol(&problem->scales.items[i]->measure, SFI_SYMBOL_RESPONSE, response))
            user = problem->scales.items[i]->name;
    return user ? SFI_REFUSE(problem->arena.context, "'%.80s' already uses '%.80s': add the bias before it",
                             user, name)
                : SFEM_OK;
}

static sfem_status keep_formula(sfem_problem *problem, const char *formula, const char **copy) {
    if (!formula)
        return SFEM_OK;
    SFI_TRY(sfem_problem_check_formula(problem, formula, SFEM_SCOPE_NODE));
    *copy = sfi_arena_string(&problem->arena, formula);
    return *copy ? SFEM_OK : SFEM_ERROR_MEMORY;
}

sfem_status sfem_problem_add_response_bias(sfem_problem *problem, const char *response, const char *factor,
                                           const char *offset) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = &problem->arena;
    sfi_definitions *definitions = &problem->definitions;
    SFI_REQUIRE(arena->context, response && (factor || offset));
    int64_t symbol = 0;
    SFI_TRY(sfi_find_symbol(problem, response, SFI_BIT(SFI_SYMBOL_RESPONSE), &symbol));
    if (sfi_map_find_id(&definitions->correction_index, symbol + 1) >= 0)
        return SFI_REFUSE(arena->context, "'%.80s' already has a bias", response);
    sfi_response_bias bias = {.response = sfi_index_of(symbol)};
    sfi_correction correction = {0};
    SFI_TRY(check_unused(problem, response, bias.response));
    SFI_TRY(keep_formula(problem, factor, &correction.factor));
    SFI_TRY(keep_formula(problem, offset, &correction.offset));
    SFI_TRY(SFI_RESERVE(arena, problem->biases, 1));
    SFI_TRY(SFI_RESERVE(arena, definitions->corrections, 1));
    SFI_TRY(sfi_map_reserve(arena, &definitions->correction_index, 1));
    definitions->corrections.items[problem->biases.count] = correction;
    sfi_map_put_id(&definitions->correction_index, symbol + 1, problem->biases.count);
    const sfem_status status =
        sfi_parse_in_scope(arena, problem, response, SFEM_SCOPE_LIMIT_STATE, &bias.formula);
    if (status != SFEM_OK) {
        sfi_map_put_id(&definitions->correction_index, symbol + 1, -1);
        return status;
    }
    definitions->corrections.count++;
    problem->biases.items[problem->biases.count++] = bias;
    return SFEM_OK;
}

bool sfi_biases_use(const sfem_problem *problem, int64_t variable) {
    for (int64_t i = 0; i < problem->biases.count; i++)
        if (sfi_uses_symbol(&problem->biases.items[i].formula, SFI_SYMBOL_VARIABLE, variable))
            return true;
    return false;
}

sfem_status sfi_observe_biases(sfi_criteria *criteria) {
    const sfem_problem *problem = criteria->prepared->problem;
    sfi_arena *arena = &criteria->prepared->arena;
    const int64_t count = criteria->states.response_count;
    if (problem->biases.count == 0 || count == 0)
        return SFEM_OK;
    sfi_biased *self = SFI_NEW(arena, sfi_biased, 1);
    const sfi_expression **formulas = SFI_NEW(arena, const sfi_expression *, count);
    bool *kinks = sfi_arena_copy(arena, criteria->states.response_may_have_kinks, count, sizeof *kinks);
    if (!self || !formulas || !kinks)
        return SFEM_ERROR_MEMORY;
    *self = (sfi_biased){.criteria = criteria, .count = count, .formulas = formulas};
    for (int64_t i = 0; i < count; i++) {
        const int64_t index = sfi_map_find_id(&problem->definitions.correction_index,
                                              sfi_symbol(SFI_SYMBOL_RESPONSE, criteria->observed[i]) + 1);
        if (index < 0)
            continue;
        formulas[i] = &problem->biases.items[index].formula;
        kinks[i] = kinks[i] || formulas[i]->has_kinks;
        self->symbols = sfi_larger(self->symbols, formulas[i]->symbol_count);
        self->steps = sfi_larger(self->steps, formulas[i]->step_count);
    }
    criteria->states.response_may_have_kinks = kinks;
    criteria->biased = self;
    self->point = SFI_NEW(arena, double, 2 * (self->symbols + self->steps));
    return self->point ? SFEM_OK : SFEM_ERROR_MEMORY;
}

bool sfi_bias_uses(const sfi_biased *biased, int64_t output, int64_t source) {
    return biased && biased->formulas[output] &&
           sfi_uses_symbol(biased->formulas[output], SFI_SYMBOL_VARIABLE, source);
}

sfem_status sfi_bias_open_blocks(sfi_biased *biased) {
    if (!biased || biased->work)
        return SFEM_OK;
    sfi_arena *arena = &biased->criteria->prepared->arena;
    const sfi_block_layout *layout = &biased->criteria->layout;
    biased->arguments = SFI_NEW(arena, const double *, biased->symbols * layout->threads);
    biased->work = SFI_NEW(arena, double, biased->steps * layout->threads * layout->width);
    return biased->arguments && biased->work ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static const double *values_of(const sfi_evaluator *evaluator, int64_t symbol, const double *x) {
    const double *const tables[SFI_SYMBOL_KINDS] = {evaluator->constants, x, NULL, evaluator->responses};
    return tables[sfi_kind_of(symbol)] + sfi_index_of(symbol) * evaluator->width;
}

void sfi_bias_block(const sfi_biased *biased, int32_t thread, const bool *wanted, const double *x,
                    double *g) {
    for (int64_t i = 0; biased && i < biased->count; i++) {
        const sfi_evaluator *evaluator = &biased->criteria->threads[thread].evaluator;
        const sfi_expression *formula = biased->formulas[i];
        const int64_t row = biased->criteria->states.count + i, width = evaluator->width;
        if (!formula || !wanted[row])
            continue;
        const double **arguments = biased->arguments + thread * biased->symbols;
        for (int32_t k = 0; k < formula->symbol_count; k++)
            arguments[k] = values_of(evaluator, formula->symbols[k], x);
        double *work = biased->work + thread * biased->steps * width;
        sfi_copy(width, sfi_expression_evaluate(formula, width, arguments, work), g + row * width);
    }
}

double sfi_bias_pull_back(const sfi_biased *biased, int64_t output, const double *x, double *by_x) {
    const sfi_expression *formula = biased ? biased->formulas[output] : NULL;
    if (!formula)
        return 1;
    double *values = biased->point, *derivatives = values + biased->symbols;
    for (int32_t k = 0; k < formula->symbol_count; k++)
        values[k] = *values_of(&biased->criteria->prepared->evaluator, formula->symbols[k], x);
    sfi_expression_differentiate(formula, values, derivatives + biased->symbols, derivatives);
    for (int32_t k = 0; k < formula->symbol_count; k++)
        if (sfi_kind_of(formula->symbols[k]) == SFI_SYMBOL_VARIABLE)
            by_x[sfi_index_of(formula->symbols[k])] += derivatives[k];
    return derivatives[0]; /* the response is the formula's first symbol */
}
