/* A = L D L' without pivoting, for a matrix that may have a few negative eigenvalues: there are as many as
 * there are negative pivots. Threads share the plan; a factor is an array of `entry_count` numbers. */
#ifndef SFI_LINALG_INDEFINITE_H
#define SFI_LINALG_INDEFINITE_H

#include "linalg/sparse.h"

/* L by columns. Each column starts with its diagonal entry, which holds 1 / D. */
typedef struct sfi_indefinite_plan {
    const sfi_pattern *pattern;
    int64_t entry_count;
    int64_t *column_start;
    int32_t *row;
    int64_t *place; /* in L, of each entry of the pattern */
} sfi_indefinite_plan;

/* The arrays belong to `arena`, and `pattern` must outlive them. */
sfem_status sfi_indefinite_plan_create(sfi_arena *arena, const sfi_pattern *pattern,
                                       sfi_indefinite_plan *plan);

/* Returns the number of negative pivots, or -1 if one is zero or not finite. */
int32_t sfi_indefinite_factor(const sfi_indefinite_plan *plan, const double *values, double *factor);

/* Overwrites `x` with the solution of A x = x. */
void sfi_indefinite_solve(const sfi_indefinite_plan *plan, const double *factor, double *x);

#endif
