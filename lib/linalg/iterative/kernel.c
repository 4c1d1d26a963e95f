/* Conjugate gradients for A x = b, preconditioned with M = L L', with one sample in each lane:
 *
 *   z = inverse(M) r,   rho = r' z,   p = z + (rho / last rho) p,   alpha = rho / p' A p
 *   x += alpha p,   r -= alpha A p
 *
 * A lane stops changing once rho <= tolerance^2 b' inverse(M) b, so its answer does not depend on the others.
 *
 * While every p' A p is positive, the residual's part along a mode of negative stiffness cannot shrink. So a
 * lane converges with an indefinite A only if it had no such part to begin with, and x starts a little off
 * zero, in general position, to give it one whatever the loads are. */
#include "linalg/iterative/kernel.h"

#define SFI_SHARED_FACTOR
#include "linalg/ensemble/substitute.h"

static const double tolerance = 1e-11, size_of_start = 1e-3;

/* The error may exceed the tolerance by as much as a part of the matrix is softer than the reference. */
static const double widest_diagonal_ratio = 1e3;

typedef struct vectors {
    real *r, *z, *p, *q;
} vectors;

/* z = inverse(L) z, and its squared length. */
static real forward(const sfi_preconditioner *reference, real *z) {
    const sfi_layout *layout = &reference->layout;
    real sum = real_from(0);
    for (const sfi_panel *panel = layout->panels; panel < layout->panels + layout->panel_count; panel++) {
        forward_panel(layout, panel, reference->factor, z);
        for (int32_t j = panel->first_column; j < panel->first_column + panel->width; j++)
            sum += z[j] * z[j];
    }
    return sum;
}

static void backward(const sfi_preconditioner *reference, real *z) {
    const sfi_layout *layout = &reference->layout;
    for (int32_t s = layout->panel_count - 1; s >= 0; s--)
        backward_panel(layout, &layout->panels[s], reference->factor, z);
}

/* p = z + beta p and q = A p, in one pass: a column needs no later entry of p. Returns p' A p. */
static real turn(const sfi_pattern *pattern, const real *values, real beta, const vectors *v) {
    const int32_t *row = pattern->row;
    real *p = v->p, *q = v->q;
    real curvature = real_from(0);
    for (int32_t j = 0; j < pattern->size; j++) {
        const int32_t diagonal = pattern->column_start[j + 1] - 1;
        const real own = p[j] = v->z[j] + beta * p[j];
        real sum = real_from(0);
        for (int32_t e = pattern->column_start[j]; e < diagonal; e++) {
            prefetch(values, e + PREFETCH_DISTANCE);
            sum += values[e] * p[row[e]];
            q[row[e]] += values[e] * own;
        }
        q[j] = sum + values[diagonal] * own;
        curvature += own * (sum + q[j]);
    }
    return curvature;
}

static void advance(int32_t size, real alpha, const vectors *v, real *x) {
    for (int32_t i = 0; i < size; i++) {
        x[i] += alpha * v->p[i];
        v->z[i] = v->r[i] -= alpha * v->q[i];
    }
}

/* 1 in a lane whose diagonal is near that of the reference, and 0 in the others. */
static real is_near_reference(const sfi_preconditioner *reference, const real *values) {
    const real zero = real_from(0);
    real near = real_from(1);
    for (int32_t j = 0; j < reference->pattern->size; j++) {
        const real ratio =
            values[reference->pattern->column_start[j + 1] - 1] * reference->inverse_diagonal[j];
        near = real_if_less(real_from(1 / widest_diagonal_ratio), ratio, near, zero);
        near = real_if_less(ratio, real_from(widest_diagonal_ratio), near, zero);
    }
    return near;
}

/* Sets x, r and z, and returns b' inverse(M) b. */
static real start(const sfi_preconditioner *reference, const real *values, const real *b, const vectors *v,
                  real *x) {
    const int32_t size = reference->pattern->size;
    for (int32_t i = 0; i < size; i++)
        v->z[i] = v->r[i] = b[i];
    const real energy = forward(reference, v->z);
    for (int32_t i = 0; i < size; i++) {
        v->z[i] = real_from(reference->probe[i]);
        x[i] = v->p[i] = real_from(0);
    }
    turn(reference->pattern, values, real_from(0), v);
    advance(size, size_of_start * real_sqrt(energy), v, x);
    return energy;
}

static uint32_t lanes_at_zero(real flags) {
    uint32_t lanes = 0;
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++)
        if (real_lane(flags, lane) == 0)
            lanes |= 1U << (uint32_t)lane;
    return lanes;
}

static uint32_t solve(const sfi_preconditioner *reference, const double *matrix, const double *b,
                      double *solution, double *work, int32_t *iterations) {
    const int64_t size = reference->pattern->size;
    const real *values = (const real *)matrix, zero = real_from(0), infinity = real_from(INFINITY);
    real *x = (real *)solution, *first = (real *)work;
    const vectors v = {first, first + size, first + 2 * size, first + 3 * size};
    const real goal = tolerance * tolerance * start(reference, values, (const real *)b, &v, x);

    /* Flags of 1 and 0. A goal that has underflowed or overflowed proves nothing. */
    real active = real_if_less(real_from(1e-280), goal, is_near_reference(reference, values), zero);
    active = real_if_less(goal, infinity, active, zero);
    real converged = zero, last_rho = infinity;
    const int32_t most = *iterations;
    for (*iterations = 0;; ++*iterations) {
        const real rho = forward(reference, v.z);
        converged += real_if_less(rho, goal, active, zero);
        active = real_if_less(goal, rho, active, zero);
        if (lanes_at_zero(active) == lanes_at_zero(zero) || *iterations == most)
            return lanes_at_zero(converged);
        backward(reference, v.z);
        const real curvature =
            turn(reference->pattern, values, real_if_less(zero, active, rho / last_rho, zero), &v);
        active = real_if_less(zero, curvature, active, zero);
        advance(reference->pattern->size, real_if_less(zero, active, rho / curvature, zero), &v, x);
        last_rho = rho;
    }
}

const sfi_iterative_kernel SFI_VARIANT(sfi_iterative_kernel) = {solve};
