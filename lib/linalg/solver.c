#include "linalg/backend.h"

#include <math.h>

static const uint32_t all_lanes = UINT32_MAX;

/* NULL for one that this build lacks. */
static const sfi_backend *named_backend(sfem_solver choice) {
    switch (choice) {
#ifdef SFI_HAVE_CHOLMOD
    case SFEM_SOLVER_CHOLMOD: return &sfi_cholmod_backend;
#endif
    case SFEM_SOLVER_ENSEMBLE: return &sfi_ensemble_backend;
    default: return NULL;
    }
}

bool sfi_solver_is_available(sfem_solver choice) {
    return choice == SFEM_SOLVER_AUTO || choice == SFEM_SOLVER_ITERATIVE || named_backend(choice);
}

static const sfi_backend *choose_backend(const sfi_pattern *pattern, sfem_solver choice, sfi_solver_use use) {
    if ((choice == SFEM_SOLVER_AUTO || choice == SFEM_SOLVER_ITERATIVE) && use == SFI_SOLVE_SINGLY)
        choice = SFEM_SOLVER_CHOLMOD;
    const sfi_backend *backend = named_backend(choice);
    return backend && pattern->size > 0 ? backend : &sfi_ensemble_backend;
}

static sfem_status analyse(sfi_solver_plan *plan) {
    sfem_context *context = plan->arena.context;
    SFI_TRY(plan->backend->analyse(plan));
    if (plan->use == SFI_SOLVE_SAMPLES && plan->solver_bytes > context->memory_budget)
        return SFI_FAIL(context, SFEM_ERROR_MEMORY,
                        "the factor of %d unknowns needs %.3g bytes, but the memory budget is %.3g",
                        plan->pattern->size, (double)plan->solver_bytes, (double)context->memory_budget);
    return SFEM_OK;
}

static sfem_status create_plan(sfem_context *context, sfi_solver_plan outline, sfi_solver_plan **plan) {
    *plan = NULL;
    outline.arena.context = context;
    sfi_solver_plan *made = SFI_NEW(&outline.arena, sfi_solver_plan, 1);
    if (!made)
        return SFEM_ERROR_MEMORY;
    *made = outline;
    const sfem_status status = analyse(made);
    if (status == SFEM_OK)
        *plan = made;
    else
        sfi_solver_plan_destroy(made);
    return status;
}

sfem_status sfi_solver_plan_create(sfem_context *context, const sfi_pattern *pattern, sfem_solver choice,
                                   sfi_solver_use use, sfi_solver_plan **plan) {
    *plan = NULL;
    if (!sfi_solver_is_available(choice))
        return SFI_REFUSE(context, "this build lacks the solver asked for");
    const sfi_solver_plan outline = {
        .backend = choose_backend(pattern, choice, use), .pattern = pattern, .use = use};
    return create_plan(context, outline, plan);
}

sfem_status sfi_solver_plan_create_iterative(sfem_context *context, const sfi_pattern *pattern,
                                             const double *reference, sfi_solver_plan **plan) {
    const sfi_solver_plan outline = {.backend =
                                         pattern->size > 0 ? &sfi_iterative_backend : &sfi_ensemble_backend,
                                     .pattern = pattern,
                                     .reference = reference,
                                     .use = SFI_SOLVE_SAMPLES};
    return create_plan(context, outline, plan);
}

sfem_status sfi_solver_plan_create_host(sfem_context *context, const sfi_pattern *pattern,
                                        const sfi_host_solver *host, sfi_solver_use use,
                                        sfi_solver_plan **plan) {
    const sfi_solver_plan outline = {.backend = pattern->size > 0 ? &sfi_host_backend : &sfi_ensemble_backend,
                                     .pattern = pattern,
                                     .host = host,
                                     .use = use};
    return create_plan(context, outline, plan);
}

void sfi_solver_plan_destroy(sfi_solver_plan *plan) {
    if (!plan)
        return;
    if (plan->analysis && plan->backend->release_analysis)
        plan->backend->release_analysis(plan->analysis);
    sfi_arena_release(&plan->arena);
}

sfi_variant sfi_solver_plan_variant(const sfi_solver_plan *plan) { return plan->variant; }

int64_t sfi_solver_plan_bytes(const sfi_solver_plan *plan) { return plan->solver_bytes; }

sfem_status sfi_solver_create(const sfi_solver_plan *plan, sfi_solver **solver) {
    *solver = NULL;
    sfi_arena arena = {.context = plan->arena.context};
    sfi_solver *made = SFI_NEW(&arena, sfi_solver, 1);
    if (!made)
        return SFEM_ERROR_MEMORY;
    *made = (sfi_solver){.arena = arena, .plan = plan, .failed = all_lanes, .failed_unknown = -1};
    const sfem_status status = plan->backend->create(made);
    if (status == SFEM_OK)
        *solver = made;
    else
        sfi_solver_destroy(made);
    return status;
}

void sfi_solver_destroy(sfi_solver *solver) {
    if (!solver)
        return;
    if (solver->state && solver->plan->backend->release_state)
        solver->plan->backend->release_state(solver->state);
    sfi_arena_release(&solver->arena);
}

static void spoil_failed_lanes(const sfi_solver *solver, double *x) {
    const int64_t width = sfi_variant_width(solver->plan->variant);
    for (uint32_t lane = 0; lane < width; lane++)
        if (solver->failed >> lane & 1U)
            for (int64_t i = 0; i < solver->plan->pattern->size; i++)
                x[i * width + lane] = NAN;
}

sfem_status sfi_solver_factor_and_solve(sfi_solver *solver, const double *values, double *x,
                                        uint32_t *failed) {
    solver->failed = 0;
    solver->failed_unknown = -1;
    const sfem_status status = solver->plan->backend->factor(solver, values, x);
    if (status != SFEM_OK)
        solver->failed = all_lanes;
    if (x)
        spoil_failed_lanes(solver, x);
    *failed = solver->failed;
    return status;
}

sfem_status sfi_solver_factor(sfi_solver *solver, const double *values, uint32_t *failed) {
    return sfi_solver_factor_and_solve(solver, values, NULL, failed);
}

int32_t sfi_solver_failed_unknown(const sfi_solver *solver) { return solver->failed_unknown; }

const char *sfi_solver_host_fault(const sfi_solver *solver) { return solver->fault; }

sfi_solver_effort sfi_solver_last_effort(const sfi_solver *solver) { return solver->effort; }

void sfi_solver_start_trial(sfi_solver *solver, int32_t iterations) { solver->trial_iterations = iterations; }

sfem_status sfi_solver_substitute(sfi_solver *solver, sfi_halves halves, double *x) {
    SFI_TRY(solver->plan->backend->solve(solver, halves, x));
    spoil_failed_lanes(solver, x);
    return SFEM_OK;
}

sfem_status sfi_solver_solve(sfi_solver *solver, double *x) {
    return sfi_solver_substitute(solver, SFI_BOTH_HALVES, x);
}
