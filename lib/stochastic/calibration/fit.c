/* The life of a fit. */
#include "stochastic/calibration/fit.h"

#include "linalg/vector.h"

static sfem_status check_limit_state(const sfem_problem *problem, const char *name) {
    const int64_t index = sfi_map_find_name(&problem->criterion_index, name);
    if (index >= 0 && !problem->criteria.items[index].is_hidden)
        return SFEM_OK;
    sfi_nearest nearest = {.word = name};
    for (int64_t i = 0; i < problem->criteria.count; i++)
        if (!problem->criteria.items[i].is_hidden)
            sfi_nearest_consider(&nearest, problem->criteria.items[i].name);
    return sfi_refuse_unknown(problem->arena.context, "limit state or system", &nearest);
}

/* The factors and the designs' constants are all varied at once. */
static sfem_status check_constants(sfem_fit *fit, const sfem_problem *problem,
                                   const sfem_analysis *analysis) {
    const int64_t count = fit->count + fit->designs->constant_count;
    const char **names = SFI_NEW(&fit->arena, const char *, count);
    int64_t *constants = SFI_NEW(&fit->arena, int64_t, count);
    if (fit->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < count; k++)
        names[k] = k < fit->count ? fit->names[k] : fit->designs->names[k - fit->count];
    return sfi_check_task(problem, analysis, count, names, constants);
}

typedef struct request {
    sfem_fit *fit;
    const sfem_problem *problem;
    const sfem_analysis *analysis;
} request;

static sfem_status search(void *user, sfem_context *context, int64_t index) {
    const request *asked = user;
    (void)index;
    return sfi_fit_search(asked->fit, context, asked->problem, asked->analysis);
}

static sfem_status fill_fit(sfem_fit *fit, const sfem_problem *problem, const sfem_analysis *analysis) {
    const sfi_calibration_options *options = &analysis->calibration;
    if (options->factors.count == 0)
        return SFI_REFUSE(analysis->context, "there is no factor to fit: name at least one constant");
    if (isnan(options->target_factor))
        return SFI_REFUSE(analysis->context, "a fit needs a target_beta");
    if (analysis->only)
        SFI_TRY(check_limit_state(problem, analysis->only));
    fit->count = options->factors.count;
    fit->message = "cancelled before the factors were found";
    for (int64_t k = 0; k < fit->count; k++)
        fit->names[k] = sfi_arena_string(&fit->arena, options->factors.items[k].name);
    sfi_fill(fit->count, NAN, fit->values);
    sfi_fill(SFI_FIT_FIGURES, NAN, fit->figures);
    fit->figures[SFEM_FIT_EVALUATIONS] = fit->figures[SFEM_FIT_ITERATIONS] = 0;
    SFI_TRY(sfi_sweep_create(problem, analysis, &fit->designs));
    SFI_TRY(check_constants(fit, problem, analysis));
    /* As one task, so that progress adds up over its sweeps. */
    request asked = {fit, problem, analysis};
    return sfi_run_views(problem, analysis,
                         (sfi_tasks){.stage = "fit", .count = 1, .run = search, .user = &asked});
}

sfem_status sfem_problem_fit(const sfem_problem *problem, const sfem_analysis *analysis, sfem_fit **fit) {
    if (fit)
        *fit = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, analysis && fit);
    SFI_TRY(sfi_check_contexts(problem, analysis));
    sfem_fit *made = sfi_arena_create_owner(analysis->context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    sfem_analysis options = *analysis;
    options.calibration.unknown.name = NULL;
    options.calibration.is_fitting = true;
    options.only = options.calibration.fitted_state;
    const sfem_status status = fill_fit(made, problem, &options);
    if (status == SFEM_OK || status == SFEM_CANCELLED)
        *fit = made;
    else
        sfem_fit_destroy(made);
    return status;
}

void sfem_fit_destroy(sfem_fit *fit) {
    if (!fit)
        return;
    sfem_sweep_destroy(fit->designs);
    sfi_arena_release(&fit->arena);
}

sfem_status sfem_fit_get_convergence(const sfem_fit *fit, int32_t *converged, const char **message) {
    if (!fit)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(fit->arena.context, converged);
    if (message)
        *message = fit->message;
    *converged = !fit->message[0];
    return SFEM_OK;
}

sfem_status sfem_fit_get_warnings(const sfem_fit *fit, int64_t *count, const char *const **warnings) {
    if (!fit)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(fit->arena.context, count && warnings);
    *count = fit->warnings.count;
    *warnings = fit->warnings.items;
    return SFEM_OK;
}

sfem_status sfem_fit_get_factors(const sfem_fit *fit, int64_t *count, const char *const **names,
                                 const double **values) {
    if (!fit)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(fit->arena.context, count && names && values);
    *count = fit->count;
    *names = fit->names;
    *values = fit->values;
    return SFEM_OK;
}

sfem_status sfem_fit_get_number(const sfem_fit *fit, sfem_fit_figure figure, double *value) {
    if (!fit)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(fit->arena.context, value && (unsigned)figure < SFI_FIT_FIGURES);
    *value = fit->figures[figure];
    return SFEM_OK;
}

sfem_status sfem_fit_get_designs(const sfem_fit *fit, const sfem_sweep **designs) {
    if (!fit)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(fit->arena.context, designs);
    *designs = fit->designs;
    return SFEM_OK;
}
