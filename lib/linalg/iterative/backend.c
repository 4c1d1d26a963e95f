/* The back end that iterates on one shared factor, and factors a sample only if that fails. */
#include "linalg/backend.h"

#include "linalg/ensemble/kernel.h"
#include "linalg/iterative/kernel.h"
#include "linalg/vector.h"

enum { MOST_ITERATIONS = 100 };

typedef struct state {
    const double *values;
    double *right, *vectors;
    double *lane_values, *lane_factor; /* for a lane that has to be factored */
} state;

static int64_t factor_size(const sfi_layout *layout) {
    return layout->panels[layout->panel_count].value_start;
}

static int64_t entry_count(const sfi_pattern *pattern) { return pattern->column_start[pattern->size]; }

static sfem_status factor_reference(sfi_solver_plan *plan, sfi_preconditioner *made) {
    const sfi_pattern *pattern = plan->pattern;
    made->factor = SFI_NEW(&plan->arena, double, factor_size(&made->layout));
    made->inverse_diagonal = SFI_NEW(&plan->arena, double, pattern->size);
    made->probe = SFI_NEW(&plan->arena, double, pattern->size);
    if (plan->arena.failed)
        return SFEM_ERROR_MEMORY;
    if (sfi_ensemble_kernel_scalar.factor(&made->layout, plan->reference, made->factor, NULL))
        return SFI_FAIL(plan->arena.context, SFEM_ERROR_NUMERICAL,
                        "the matrix to iterate on is not positive definite");
    for (int32_t j = 0; j < pattern->size; j++) {
        made->inverse_diagonal[j] = 1 / plan->reference[pattern->column_start[j + 1] - 1];
        made->probe[j] = sin(1.0 + (double)j * j);
    }
    sfi_scale(pattern->size, 1 / sfi_norm(pattern->size, made->probe), made->probe, made->probe);
    sfi_ensemble_kernel_scalar.backward(&made->layout, made->factor, made->probe);
    return SFEM_OK;
}

static int64_t solver_bytes(const sfi_pattern *pattern, const sfi_layout *layout, sfi_variant variant) {
    const int64_t length = (int64_t)pattern->size * sfi_variant_width(variant);
    return (factor_size(layout) + entry_count(pattern) + (SFI_ITERATION_VECTORS + 1) * length) *
           (int64_t)sizeof(double);
}

/* A model of the time that a block takes, fitted on plane and shell meshes of 2,000 to 130,000 unknowns:
 *
 *   a factorisation and a solve    a (multiply-adds) + b (entries of L)
 *   an iteration                   c (entries of L) + d (entries of the matrix)
 *
 * Starting and stopping cost about one and a half iterations. */
double sfi_solver_plan_break_even(const sfi_solver_plan *plan) {
    const double a = 1.15, b = 30, c = 3.8, d = 16;
    const sfem_context *context = plan->arena.context;
    const sfi_variant widest = sfi_vector_variant(context);
    const sfi_layout *layout = plan->analysis;
    if (plan->backend != &sfi_ensemble_backend || plan->pattern->size == 0 ||
        solver_bytes(plan->pattern, layout, widest) > context->memory_budget)
        return 0;
    double products = 0;
    for (const sfi_panel *panel = layout->panels; panel < layout->panels + layout->panel_count; panel++) {
        const double height = panel->height, below = height - panel->width;
        products += (height * height * height - below * below * below) / 6;
    }
    const double entries = (double)factor_size(layout);
    const double ratio =
        (a * products + b * entries) / (c * entries + d * (double)entry_count(plan->pattern));
    /* The memory budget may have left the factorisation fewer lanes, each of which then costs more. */
    return ratio * sqrt((double)sfi_variant_width(widest) / sfi_variant_width(plan->variant)) - 1.5;
}

static sfem_status analyse(sfi_solver_plan *plan) {
    const sfem_context *context = plan->arena.context;
    sfi_preconditioner *made = plan->analysis = SFI_NEW(&plan->arena, sfi_preconditioner, 1);
    if (!made)
        return SFEM_ERROR_MEMORY;
    made->pattern = plan->pattern;
    SFI_TRY(sfi_layout_create(&plan->arena, plan->pattern, &made->layout));
    plan->variant = sfi_vector_variant(context);
    plan->solver_bytes = solver_bytes(plan->pattern, &made->layout, plan->variant);
    return plan->solver_bytes > context->memory_budget ? SFEM_OK : factor_reference(plan, made);
}

static sfem_status create(sfi_solver *solver) {
    const sfi_preconditioner *reference = solver->plan->analysis;
    const int64_t length = (int64_t)reference->pattern->size * sfi_variant_width(solver->plan->variant);
    sfi_arena *arena = &solver->arena;
    state *own = solver->state = SFI_NEW(arena, state, 1);
    if (own)
        *own = (state){.right = SFI_NEW(arena, double, length),
                       .vectors = SFI_NEW(arena, double, SFI_ITERATION_VECTORS *length),
                       .lane_values = SFI_NEW(arena, double, entry_count(reference->pattern)),
                       .lane_factor = SFI_NEW(arena, double, factor_size(&reference->layout))};
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

/* False if the lane's matrix is not positive definite. */
static bool solve_directly(sfi_solver *solver, int32_t lane, double *x) {
    const sfi_preconditioner *reference = solver->plan->analysis;
    const sfi_pattern *pattern = reference->pattern;
    const int64_t width = sfi_variant_width(solver->plan->variant);
    const state *own = solver->state;
    for (int64_t e = 0; e < entry_count(pattern); e++)
        own->lane_values[e] = own->values[e * width + lane];
    if (!sfi_all_finite(entry_count(pattern), own->lane_values))
        return false;
    double *y = own->vectors;
    for (int32_t j = 0; j < pattern->size; j++) {
        if (own->lane_values[pattern->column_start[j + 1] - 1] <= 0)
            return false;
        y[j] = own->right[j * width + lane];
    }
    solver->effort.factorisations++;
    if (solver->trial_iterations > 0 ||
        sfi_ensemble_kernel_scalar.factor(&reference->layout, own->lane_values, own->lane_factor, y))
        return false;
    sfi_ensemble_kernel_scalar.backward(&reference->layout, own->lane_factor, y);
    for (int32_t j = 0; j < pattern->size; j++)
        x[j * width + lane] = y[j];
    return true;
}

static sfem_status solve(sfi_solver *solver, sfi_halves halves, double *x) {
    const sfi_solver_plan *plan = solver->plan;
    const int32_t width = sfi_variant_width(plan->variant);
    const state *own = solver->state;
    if (halves != SFI_BOTH_HALVES || !x || !own->values)
        return SFEM_ERROR_INPUT;
    sfi_copy((int64_t)plan->pattern->size * width, x, own->right);
    solver->effort =
        (sfi_solver_effort){solver->trial_iterations > 0 ? solver->trial_iterations : MOST_ITERATIONS, 0};
    const uint32_t doubtful =
        SFI_SELECT(sfi_iterative_kernel, sfi_iterative_kernel, plan->variant)
            ->solve(plan->analysis, own->values, own->right, x, own->vectors, &solver->effort.iterations);
    for (int32_t lane = 0; lane < width; lane++)
        if (doubtful >> (uint32_t)lane & 1U && !solve_directly(solver, lane, x))
            solver->failed |= 1U << (uint32_t)lane;
    return SFEM_OK;
}

static sfem_status factor(sfi_solver *solver, const double *values, double *x) {
    ((state *)solver->state)->values = values;
    return solve(solver, SFI_BOTH_HALVES, x);
}

const sfi_backend sfi_iterative_backend = {
    .analyse = analyse, .create = create, .factor = factor, .solve = solve};
