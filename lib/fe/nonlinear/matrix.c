/* The tangent matrix: that of each rod, packed, and then the sum of the linear parts on the outer unknowns.
 *
 * A rod's inner unknowns are eliminated within its own matrix, from the last to the first, by code of fixed
 * size. What is left of it joins the sparse matrix of the outer unknowns. */
#include "fe/nonlinear/plan.h"
#include "linalg/vector.h"

#include <string.h>

/* A loop that is unrolled in full, so that every index is a constant. */
// NOLINTBEGIN(bugprone-macro-parentheses): a declaration
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
#define EACH(index, count) for (int64_t index = 0; index < (count); index++)
#else
#define EACH(index, count) _Pragma("GCC unroll 13") for (int64_t index = 0; index < (count); index++)
#endif
// NOLINTEND(bugprone-macro-parentheses)

enum { ALL = SFI_ROD_UNKNOWNS, NODAL = SFI_ROD_NODAL };

static inline void gather(const sfi_nonlinear_plan *plan, int32_t r, const double *x, double *part) {
    const int32_t *unknowns = plan->rods[r].unknowns;
    EACH(i, NODAL) part[i] = unknowns[i] < plan->free_count ? x[unknowns[i]] : 0;
    EACH(i, SFI_ROD_INNER) part[NODAL + i] = x[SFI_ROD_INNER * r + i];
}

/* Each eliminated column is left holding its multipliers, and 1 / pivot on the diagonal. */
static inline int32_t condense(double *restrict k) {
    int32_t negative = 0;
    EACH(step, SFI_ROD_INNER) {
        const int64_t p = ALL - 1 - step;
        double *column = k + p * (p + 1) / 2;
        const double inverse = 1 / column[p];
        double multipliers[ALL] = {0};
        negative += inverse < 0;
        EACH(i, p) multipliers[i] = column[i] * inverse;
        EACH(j, p) {
            const double entry = column[j];
            EACH(i, j + 1) k[j * (j + 1) / 2 + i] -= multipliers[i] * entry;
        }
        EACH(i, p) column[i] = multipliers[i];
        column[p] = inverse;
    }
    return negative;
}

int32_t sfi_tangent_factor(const sfi_nonlinear_plan *plan, const double *matrix, double *factor) {
    double *outer = factor + plan->outer_start;
    int32_t negative = 0;
    memcpy(factor, matrix, (size_t)plan->matrix_size * sizeof *factor);
    for (int32_t r = 0; r < plan->rod_count; r++) {
        double *k = factor + (int64_t)SFI_ROD_ENTRIES * r;
        negative += condense(k);
        if (!isfinite(k[0])) /* as any zero pivot has made it */
            return -1;
        for (int32_t i = 0; i < SFI_ROD_NODAL_ENTRIES; i++)
            outer[plan->rods[r].entries[i]] += k[i];
    }
    const int32_t more = sfi_indefinite_factor(&plan->factor, outer, factor + plan->matrix_size);
    return more < 0 ? -1 : negative + more;
}

static void eliminate(const sfi_nonlinear_plan *plan, int32_t r, const double *k, double *x) {
    double part[ALL] = {0};
    EACH(i, SFI_ROD_INNER) part[NODAL + i] = x[SFI_ROD_INNER * r + i];
    EACH(step, SFI_ROD_INNER) {
        const int64_t p = ALL - 1 - step;
        EACH(i, p) part[i] -= k[p * (p + 1) / 2 + i] * part[p];
        x[SFI_ROD_INNER * r + p - NODAL] = part[p] * k[p * (p + 1) / 2 + p];
    }
    for (int32_t i = 0; i < NODAL; i++)
        if (plan->rods[r].unknowns[i] < plan->free_count)
            x[plan->rods[r].unknowns[i]] += part[i];
}

static void recover(const sfi_nonlinear_plan *plan, int32_t r, const double *k, double *x) {
    double part[ALL];
    gather(plan, r, x, part);
    EACH(step, SFI_ROD_INNER) {
        const int64_t p = NODAL + step;
        EACH(i, p) part[p] -= k[p * (p + 1) / 2 + i] * part[i];
        x[SFI_ROD_INNER * r + step] = part[p];
    }
}

void sfi_tangent_solve(const sfi_nonlinear_plan *plan, const double *factor, double *x) {
    for (int32_t r = 0; r < plan->rod_count; r++)
        eliminate(plan, r, factor + (int64_t)SFI_ROD_ENTRIES * r, x);
    sfi_indefinite_solve(&plan->factor, factor + plan->matrix_size, x + plan->inner_count);
    for (int32_t r = 0; r < plan->rod_count; r++)
        recover(plan, r, factor + (int64_t)SFI_ROD_ENTRIES * r, x);
}

void sfi_tangent_multiply(const sfi_nonlinear_plan *plan, const double *matrix, const double *x, double *y) {
    sfi_fill(plan->free_count, 0, y);
    if (plan->has_linear_parts)
        sfi_sparse_multiply(&plan->pattern, matrix + plan->outer_start, x + plan->inner_count,
                            y + plan->inner_count);
    for (int32_t r = 0; r < plan->rod_count; r++, matrix += SFI_ROD_ENTRIES) {
        double part[ALL], product[ALL];
        gather(plan, r, x, part);
        EACH(j, ALL) {
            const double *column = matrix + j * (j + 1) / 2;
            product[j] = column[j] * part[j];
            EACH(i, j) {
                product[j] += column[i] * part[i];
                product[i] += column[i] * part[j];
            }
        }
        for (int32_t i = 0; i < ALL; i++)
            if (plan->rods[r].unknowns[i] < plan->free_count)
                y[plan->rods[r].unknowns[i]] += product[i];
    }
}

double sfi_tangent_energy(const sfi_nonlinear_plan *plan, const double *matrix, const double *x) {
    double total = plan->has_linear_parts ? sfi_sparse_quadratic(&plan->pattern, matrix + plan->outer_start,
                                                                 x + plan->inner_count)
                                          : 0;
    for (int32_t r = 0; r < plan->rod_count; r++, matrix += SFI_ROD_ENTRIES) {
        double part[ALL], sums[ALL], energy = 0;
        gather(plan, r, x, part);
        EACH(j, ALL) {
            const double *column = matrix + j * (j + 1) / 2;
            sums[j] = 0.5 * column[j] * part[j];
            EACH(i, j) sums[i] += column[i] * part[j];
        }
        EACH(i, ALL) energy += sums[i] * part[i];
        total += 2 * energy;
    }
    return total;
}
