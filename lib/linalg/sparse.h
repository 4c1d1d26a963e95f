/* The pattern of a sparse symmetric matrix, and a fill-reducing order for it. */
#ifndef SFI_LINALG_SPARSE_H
#define SFI_LINALG_SPARSE_H

#include "base/memory.h"

/* The upper triangle by columns. Rows ascend, and every column ends in its diagonal entry. */
typedef struct sfi_pattern {
    int32_t size;
    int32_t *column_start; /* size + 1 */
    int32_t *row;
} sfi_pattern;

/* Sets of mutually coupled unknowns, such as those of each element. Set k is
 * member[start[k] ... start[k + 1] - 1]. Members outside 0 ... size - 1 are ignored. */
typedef struct sfi_cliques {
    int64_t count;
    const int64_t *start;
    const int32_t *member;
} sfi_cliques;

/* The arrays of `pattern` belong to `arena`. One with more entries than an int32_t can count is refused. */
sfem_status sfi_pattern_from_cliques(sfi_arena *arena, int32_t size, const sfi_cliques *cliques,
                                     sfi_pattern *pattern);

/* The same, with a limit of the caller's. */
sfem_status sfi_pattern_within(sfi_arena *arena, int32_t size, const sfi_cliques *cliques,
                               int32_t most_entries, sfi_pattern *pattern);

/* The index of entry (i, j) or (j, i), which must be in the pattern. */
int32_t sfi_pattern_find(const sfi_pattern *pattern, int32_t i, int32_t j);

/* Writes the new number of each unknown. The solvers take a matrix in the order given, so renumber by this
 * and build the pattern again before planning one. */
sfem_status sfi_pattern_order(sfem_context *context, const sfi_pattern *pattern, int32_t *new_number);

/* y = A x, for one sample. */
void sfi_sparse_multiply(const sfi_pattern *pattern, const double *values, const double *x, double *y);

/* x' A x */
double sfi_sparse_quadratic(const sfi_pattern *pattern, const double *values, const double *x);

#endif
