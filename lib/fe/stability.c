/* Tells a structure from a mechanism, in any units.
 *
 * Rounding often leaves a mechanism's pivot positive, and not even small. The lowest eigenvalue of
 * K x = lambda D x, with D the diagonal of K, is a safer sign: it is about 1e-16 for a mechanism, and for a
 * structure the displacements are good to about 1e-16 / lambda. Inverse iteration finds it with the factor at
 * hand, and its vector shows where the structure is loose. */
#include "fe/nonlinear/nonlinear.h"
#include "linalg/vector.h"

#include <float.h>
#include <inttypes.h>

static const double mechanism_eigenvalue = 1e-14;
static const double warning_eigenvalue = 1e-11;

static double diagonal(const sfi_statics *statics, int32_t unknown) {
    return statics->matrix[statics->structure->pattern.column_start[unknown + 1] - 1];
}

/* Works on y = sqrt(D) x. */
static sfem_status lowest_mode(sfi_statics *statics, double *eigenvalue, int32_t *loosest) {
    const int32_t count = statics->structure->free_count;
    double *y = statics->forces;
    for (int32_t i = 0; i < count; i++)
        y[i] = sin(1.0 + (double)i * i); /* any start that no symmetry makes orthogonal to the mode */
    for (int32_t iteration = 0; iteration < 3; iteration++) {
        const double norm = sfi_norm(count, y);
        for (int32_t i = 0; i < count; i++)
            y[i] *= sqrt(diagonal(statics, i)) / norm;
        SFI_TRY(sfi_solver_solve(statics->solver, y));
        for (int32_t i = 0; i < count; i++)
            y[i] *= sqrt(diagonal(statics, i));
    }
    *eigenvalue = 1 / sfi_norm(count, y);
    *loosest = 0;
    for (int32_t i = 0; i < count; i++)
        if (fabs(y[i]) > fabs(y[*loosest]))
            *loosest = i;
    return SFEM_OK;
}

static sfem_status find_loosest(sfi_statics *statics, double *eigenvalue, int32_t *loosest) {
    if (!statics->failed_lanes)
        return lowest_mode(statics, eigenvalue, loosest);
    *eigenvalue = 0;
    *loosest = sfi_solver_failed_unknown(statics->solver);
    return SFEM_OK;
}

/* When a host's solver fails, the library's own tells whether the structure or the solver is at fault. */
static sfem_status find_loosest_unaided(sfi_statics copy, double *eigenvalue, int32_t *loosest) {
    sfi_solver_plan *plan = NULL;
    SFI_TRY(sfi_solver_plan_create(copy.arena.context, &copy.structure->pattern, SFEM_SOLVER_AUTO,
                                   SFI_SOLVE_SINGLY, &plan));
    sfem_status status = sfi_solver_create(plan, &copy.solver);
    if (status == SFEM_OK)
        status = sfi_solver_factor(copy.solver, copy.matrix, &copy.failed_lanes);
    if (status == SFEM_OK)
        status = find_loosest(&copy, eigenvalue, loosest);
    sfi_solver_destroy(copy.solver);
    sfi_solver_plan_destroy(plan);
    return status;
}

static sfem_status check_stiffness(sfi_statics *statics, sfi_arena *arena, sfi_messages *warnings) {
    const sfi_structure *structure = statics->structure;
    if (structure->free_count == 0)
        return SFEM_OK;
    double eigenvalue = 0;
    int32_t unknown = 0;
    SFI_TRY(find_loosest(statics, &eigenvalue, &unknown));
    const char *fault = sfi_solver_host_fault(statics->solver);
    if (fault)
        SFI_TRY(find_loosest_unaided(*statics, &eigenvalue, &unknown));
    if (fault && eigenvalue >= mechanism_eigenvalue)
        return SFI_FAIL(arena->context, SFEM_ERROR_NUMERICAL,
                        "the host's solver %s, though the structure is stable: the stiffness matrix has a "
                        "condition number of about %.0e",
                        fault, 1 / eigenvalue);
    if (eigenvalue >= warning_eigenvalue)
        return SFEM_OK;

    int64_t position = 0;
    while (structure->node_unknowns[position] != unknown)
        position++;
    const int64_t node = structure->slots->model->nodes.items[position / SFI_FREEDOMS].id;
    const char *freedom = sfi_freedom_names[position % SFI_FREEDOMS];
    if (eigenvalue >= mechanism_eigenvalue)
        return sfi_add_message(arena, warnings,
                               "the stiffness matrix is ill-conditioned, most at %s of node %" PRId64
                               ": rounding may change the responses by %.0e of their size",
                               freedom, node, DBL_EPSILON / eigenvalue);
    return SFI_FAIL(arena->context, SFEM_ERROR_UNSTABLE,
                    "the structure is unstable: node %" PRId64 " can move in %s without resistance. It is a "
                    "mechanism, or its stiffnesses are too far apart to tell it from one",
                    node, freedom);
}

sfem_status sfi_statics_check_stability(sfi_statics *statics, sfi_arena *arena, sfi_messages *warnings) {
    SFI_TRY(sfi_explain_stop(arena->context, &statics->state, check_stiffness(statics, arena, warnings)));
    if (statics->nonlinear)
        SFI_TRY(sfi_nonlinear_check(statics, arena, warnings));
    if (!statics->buckling.pencil || !isnan(statics->buckling.factors[0]))
        return SFEM_OK;
    uint32_t preload_buckles = 0;
    if (statics->structure->has_constant_loads) {
        statics->is_factored = false;
        SFI_TRY(sfi_solver_factor(statics->solver, statics->buckling.preloaded, &preload_buckles));
    }
    if (preload_buckles)
        return SFI_FAIL(arena->context, SFEM_ERROR_UNSTABLE,
                        "the structure is unstable: its constant loads alone make it buckle");
    return SFI_FAIL(arena->context, SFEM_ERROR_NUMERICAL,
                    "the search for the buckling factors did not converge");
}
