/* The life of an inspection. */
#include "stochastic/inspect/inspection.h"

#include "stochastic/calibration/sweep.h"
#include "stochastic/damage/epistemic.h"
#include "stochastic/damage/scale.h"

#include <string.h>

static sfem_status check_as_for_run(const sfem_problem *problem, const sfem_analysis *analysis) {
    SFI_TRY(sfi_check_scales(problem));
    SFI_TRY(sfi_check_epistemic(problem));
    if (analysis->calibration.axes.count == 0)
        return sfi_check_task(problem, analysis, 0, NULL, NULL);
    sfem_sweep *sweep = NULL;
    const sfem_status status = sfi_sweep_create(problem, analysis, &sweep);
    sfem_sweep_destroy(sweep);
    return status;
}

static sfem_status change_constants(sfem_inspection *self, const sfem_analysis *analysis, int64_t count,
                                    const char *const *names, const double *values) {
    int64_t *constants = SFI_NEW(&self->arena, int64_t, count);
    if (!constants)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_find_varied(self->given, analysis, count, names, constants));
    SFI_TRY(sfi_view_start(&self->view, self->arena.context, self->given, analysis));
    self->problem = &self->view.problem;
    return sfi_view_set(&self->view, count, constants, values);
}

static sfem_status start(sfem_inspection *self, const sfem_analysis *analysis) {
    const sfem_problem *problem = self->problem;
    for (int64_t i = 0; i < problem->criteria.count; i++)
        SFI_TRY(sfi_check_criterion_origin(problem, &problem->criteria.items[i]));
    if (self->depth >= SFEM_DEPTH_DEPENDENCE)
        SFI_TRY(check_as_for_run(self->given, analysis));
    SFI_TRY(sfi_prepare(&self->prepared, problem));
    SFI_TRY(sfi_copy_messages(&self->prepared.arena, &problem->warnings, &self->prepared.warnings));
    if (self->depth >= SFEM_DEPTH_DEPENDENCE)
        SFI_TRY(sfi_prepare_dependence(&self->prepared));
    SFI_TRY(sfi_criteria_start(&self->criteria, &self->prepared));
    self->x =
        sfi_arena_copy(&self->arena, self->prepared.means, self->prepared.joint.row_count, sizeof(double));
    if (!self->x)
        return SFEM_ERROR_MEMORY;
    /* Single points need them, and samples need not pay for them. */
    self->prepared.evaluator.statics.needs_displacements = true;
    self->prepared.evaluator.is_solved &= !self->prepared.structure.nonlinear;
    SFI_TRY(sfi_list_mesh(self));
    SFI_TRY(sfi_list_outputs(self));
    SFI_TRY(sfi_list_items(self, analysis));
    return self->depth >= SFEM_DEPTH_SAMPLES ? sfi_start_samples(self) : SFEM_OK;
}

/* The options that say which samples "mc" draws. */
static sfem_analysis sampling_options(sfem_context *context, const sfem_analysis *analysis) {
    sfem_analysis options = sfi_default_analysis(context);
    sfem_analysis_set_method(&options, sfi_monte_carlo.name);
    options.samples = analysis->samples;
    options.seed = analysis->seed;
    options.threads = analysis->threads;
    options.sampling = analysis->sampling;
    options.antithetic = analysis->antithetic;
    options.all_statistics = true;
    return options;
}

sfem_status sfem_inspection_create_at(const sfem_problem *problem, const sfem_analysis *analysis,
                                      sfem_depth depth, int64_t count, const char *const *constants,
                                      const double *values, sfem_inspection **inspection) {
    if (inspection)
        *inspection = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, inspection && (unsigned)depth <= SFEM_DEPTH_SAMPLES);
    SFI_REQUIRE(context,
                count == 0 || (count > 0 && count <= problem->constants.count && constants && values));
    for (int64_t i = 0; i < count; i++)
        SFI_REQUIRE(context, constants[i] && isfinite(values[i]));
    const sfem_analysis defaults = sfi_default_analysis(context);
    analysis = analysis ? analysis : &defaults;
    if (analysis->context != context)
        return SFI_REFUSE(context, "the analysis was made in another context");
    sfem_inspection *made = sfi_arena_create_owner(context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    made->given = made->problem = problem;
    made->depth = depth;
    made->options = sampling_options(context, analysis);
    memcpy(made->problem_bytes, problem, sizeof *problem);
    sfem_status status = count > 0 ? change_constants(made, analysis, count, constants, values) : SFEM_OK;
    if (status == SFEM_OK)
        status = start(made, analysis);
    if (status == SFEM_OK)
        *inspection = made;
    else
        sfem_inspection_destroy(made);
    return status;
}

sfem_status sfem_inspection_create(const sfem_problem *problem, const sfem_analysis *analysis,
                                   sfem_depth depth, sfem_inspection **inspection) {
    return sfem_inspection_create_at(problem, analysis, depth, 0, NULL, NULL, inspection);
}

void sfem_inspection_destroy(sfem_inspection *inspection) {
    if (!inspection)
        return;
    sfi_criteria_release(&inspection->criteria);
    sfi_prepared_release(&inspection->prepared);
    sfi_view_release(&inspection->view);
    sfi_arena_release(&inspection->path_arena);
    sfi_arena_release(&inspection->arena);
}

sfem_status sfi_inspection_check(const sfem_inspection *self, sfem_depth depth) {
    if (!self)
        return SFEM_ERROR_INPUT;
    if (memcmp(self->problem_bytes, (const unsigned char *)self->given, sizeof self->problem_bytes) != 0)
        return SFI_REFUSE(self->arena.context, "the problem has changed since it was inspected");
    if (self->depth < depth)
        return SFI_REFUSE(self->arena.context, "this needs an inspection made with %s",
                          depth == SFEM_DEPTH_SAMPLES ? "SFEM_DEPTH_SAMPLES" : "SFEM_DEPTH_DEPENDENCE");
    return SFEM_OK;
}

sfem_status sfem_inspection_get_warnings(const sfem_inspection *inspection, int64_t *count,
                                         const char *const **warnings) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, count && warnings);
    *count = inspection->prepared.warnings.count;
    *warnings = inspection->prepared.warnings.items;
    return SFEM_OK;
}

sfem_status sfem_inspection_get_size(const sfem_inspection *inspection, sfem_size size, int64_t *value) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, value && (unsigned)size <= SFEM_SIZE_MODEST_SAMPLES);
    switch (size) {
    case SFEM_SIZE_UNKNOWNS: *value = inspection->prepared.structure.free_count; break;
    case SFEM_SIZE_MODES: *value = inspection->problem->model.mode_count; break;
    case SFEM_SIZE_DIMENSION: *value = inspection->prepared.joint.dimension; break;
    case SFEM_SIZE_COLUMNS:
        *value = sfi_item_count(inspection, SFEM_ITEMS_VARIABLES) +
                 sfi_item_count(inspection, SFEM_ITEMS_RESPONSES) +
                 sfi_item_count(inspection, SFEM_ITEMS_LIMIT_STATES);
        break;
    case SFEM_SIZE_ASKED_SAMPLES: *value = inspection->options.samples; break;
    case SFEM_SIZE_MODEST_SAMPLES: *value = sfi_modest_samples(inspection); break;
    }
    return SFEM_OK;
}
