#include "stochastic/prepared.h"

#include "fe/imperfections.h"
#include "linalg/vector.h"
#include "stochastic/traffic/attach.h"

static sfem_status make_marginals(sfi_prepared *self) {
    const sfem_problem *problem = self->problem;
    sfi_joint *joint = &self->joint;
    const int64_t count = problem->variables.count + problem->fields.count;
    joint->variable_count = joint->row_count = problem->variables.count;
    joint->sources = SFI_NEW(&self->arena, sfi_source, count);
    if (!joint->sources)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < count; s++) {
        const sfi_random *random = sfi_random_at(problem, s);
        const bool is_variable = s < joint->variable_count;
        sfem_distribution *marginal = NULL;
        SFI_TRY_AT(self->arena.context, sfi_random_marginal(problem, random, &marginal), "%s '%s'",
                   is_variable ? "variable" : "field", random->name);
        joint->sources[joint->source_count++] = (sfi_source){.name = random->name,
                                                             .marginal = marginal,
                                                             .first_row = s,
                                                             .row_count = is_variable,
                                                             .first_coordinate = s};
    }
    return SFEM_OK;
}

static sfem_status classify(void *user, int32_t formula, bool has_site, sfi_variation *variation) {
    sfi_prepared *self = user;
    sfi_expression *expression = &self->formulas[formula];
    /* A field without a site is parsed again, for the refusal. */
    if (expression->step_count == 0 || (!has_site && sfi_uses_kind(expression, SFI_SYMBOL_FIELD)))
        SFI_TRY(sfi_parse_in_scope(&self->arena, self->problem, self->problem->model.formulas.items[formula],
                                   has_site ? SFEM_SCOPE_ELEMENT : SFEM_SCOPE_NODE, expression));
    *variation = sfi_uses_kind(expression, SFI_SYMBOL_VARIABLE) ? SFI_RANDOM : SFI_CONSTANT;
    for (int32_t i = 0; i < expression->symbol_count && *variation != SFI_BY_STATION; i++)
        if (sfi_kind_of(expression->symbols[i]) == SFI_SYMBOL_FIELD)
            *variation = sfi_field_has_stations(
                             self->problem->fields.items[sfi_index_of(expression->symbols[i])].field)
                             ? SFI_BY_STATION
                             : SFI_BY_SITE;
    return SFEM_OK;
}

/* The model's inputs with every row moved off its mean by `share`, or a little more, of its size. */
static const double *inputs_near_means(sfi_prepared *self, double share) {
    double *x = SFI_NEW(&self->arena, double, self->joint.row_count);
    if (!x)
        return NULL;
    for (int64_t row = 0; row < self->joint.row_count; row++) {
        const double size = self->means[row] != 0 ? fabs(self->means[row]) : 1;
        x[row] = self->means[row] + share * size * (1 + fmod(M_SQRT2 * (double)row, 1));
    }
    sfi_evaluator_find_inputs(&self->evaluator, x);
    sfi_arena_discard(&self->arena, x);
    return sfi_arena_copy(&self->arena, self->evaluator.inputs, self->slots.inputs.count, sizeof(double));
}

static sfem_status prepare_structure(sfi_prepared *self) {
    const double *mean_inputs = inputs_near_means(self, 0);
    const double *nearby_inputs = inputs_near_means(self, 1e-6);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_structure_create(&self->arena, &self->slots, mean_inputs, nearby_inputs, &self->structure));
    SFI_TRY(sfi_structure_caveats(&self->arena, &self->structure, &self->warnings));
    SFI_TRY(sfi_structure_plan_solver(&self->structure, SFI_SOLVE_SINGLY, &self->plan));
    SFI_TRY(sfi_statics_start(&self->evaluator.statics, &self->structure, self->plan));
    self->evaluator.statics.needs_displacements = self->needs_displacements;
    SFI_TRY(sfi_evaluator_solve_point(&self->evaluator, self->means));
    SFI_TRY(sfi_statics_check_stability(&self->evaluator.statics, &self->arena, &self->warnings));
    const sfi_pencil *pencil = self->evaluator.statics.buckling.pencil;
    return pencil ? sfi_pencil_make_guide(pencil, &self->arena, &self->structure.guide) : SFEM_OK;
}

static sfem_status prepare_without_imperfections(sfi_prepared *prepared, const sfem_problem *problem) {
    sfi_arena *arena = &prepared->arena;
    arena->context = problem->arena.context;
    prepared->problem = problem;
    prepared->has_model = !sfi_model_is_empty(&problem->model);
    sfi_restart_progress(arena->context);
    SFI_TRY(make_marginals(prepared));
    prepared->formulas = SFI_NEW(arena, sfi_expression, problem->model.formulas.count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_slots_create(arena, &problem->model, classify, prepared, &prepared->slots));
    SFI_TRY(sfi_place_fields(prepared));
    prepared->means = SFI_NEW(arena, double, prepared->joint.row_count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_joint_means(&prepared->joint, prepared->means);
    SFI_TRY(sfi_evaluator_start(&prepared->evaluator, prepared, 1));
    SFI_TRY(sfi_find_local_means(prepared));
    return prepared->has_model ? prepare_structure(prepared) : SFEM_OK;
}

/* The shapes of imperfections come from a first preparation. The second is of a view of the problem in which
 * they are plain shifts. */
sfem_status sfi_prepare(sfi_prepared *prepared, const sfem_problem *problem) {
    SFI_TRY(sfi_view_with_traffic(prepared, &problem));
    if (problem->model.imperfections.count == 0 || problem->model.nodes.count == 0)
        return prepare_without_imperfections(prepared, problem);
    prepared->arena.context = problem->arena.context;
    sfem_problem *view = sfi_arena_copy(&prepared->arena, problem, 1, sizeof *problem);
    if (!view)
        return SFEM_ERROR_MEMORY;
    view->model = sfi_perfect_model(&problem->model);
    sfi_prepared perfect = {0};
    sfi_nodal_numbers shifts = {0};
    sfem_status status = prepare_without_imperfections(&perfect, view);
    if (status == SFEM_OK)
        status = sfi_shift_by_imperfections(&prepared->arena, &perfect.evaluator.statics, &shifts);
    sfi_prepared_release(&perfect);
    SFI_TRY(status);
    view->model = problem->model;
    view->model.shifts = shifts;
    return prepare_without_imperfections(prepared, view);
}

void sfi_prepared_release(sfi_prepared *prepared) {
    sfi_evaluator_release(&prepared->evaluator);
    sfi_solver_plan_destroy(prepared->plan);
    for (int64_t s = 0; s < prepared->joint.source_count; s++)
        sfem_distribution_destroy(prepared->joint.sources[s].marginal);
    sfi_arena_release(&prepared->arena);
}
