/* The tangent matrix: those of the bundles of rods, packed, and then the sum of the linear parts on the outer
 * unknowns. A factor has the same, and then the factor of the outer matrix. */
#include "fe/nonlinear/bundle.h"
#include "linalg/vector.h"

int32_t sfi_tangent_factor(const sfi_nonlinear_plan *plan, const double *matrix, double *factor) {
    double *outer = factor + plan->outer_start;
    sfi_copy(plan->matrix_size - plan->outer_start, matrix + plan->outer_start, outer);
    const int32_t negative = plan->kernel->condense(plan, matrix, factor);
    if (negative < 0)
        return -1;
    const int32_t more = sfi_indefinite_factor(&plan->factor, outer, factor + plan->matrix_size);
    return more < 0 ? -1 : negative + more;
}

void sfi_tangent_solve(const sfi_nonlinear_plan *plan, const double *factor, double *x) {
    plan->kernel->eliminate(plan, factor, x);
    sfi_indefinite_solve(&plan->factor, factor + plan->matrix_size, x + plan->inner_count);
    plan->kernel->recover(plan, factor, x);
}

void sfi_tangent_multiply(const sfi_nonlinear_plan *plan, const double *matrix, const double *x, double *y) {
    sfi_fill(plan->free_count, 0, y);
    if (plan->has_linear_parts)
        sfi_sparse_multiply(&plan->pattern, matrix + plan->outer_start, x + plan->inner_count,
                            y + plan->inner_count);
    plan->kernel->multiply(plan, matrix, x, y);
}

double sfi_tangent_energy(const sfi_nonlinear_plan *plan, const double *matrix, const double *x) {
    const double linear =
        plan->has_linear_parts
            ? sfi_sparse_quadratic(&plan->pattern, matrix + plan->outer_start, x + plan->inner_count)
            : 0;
    return linear + plan->kernel->energy(plan, matrix, x);
}
