/* A sparse matrix by rows: each row blends a few entries of a vector. */
#ifndef SFI_LINALG_BLEND_H
#define SFI_LINALG_BLEND_H

#include "base/memory.h"

typedef struct sfi_share {
    int64_t index;
    double weight;
} sfi_share;

/* Start as {0}. */
typedef struct sfi_blend {
    SFI_LIST(sfi_share) shares;
    SFI_LIST(int64_t) ends; /* of each row among the shares */
} sfi_blend;

static inline const sfi_share *sfi_blend_row(const sfi_blend *blend, int64_t row) {
    return blend->shares.items + (row > 0 ? blend->ends.items[row - 1] : 0);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): a declaration */
#define SFI_EACH_SHARE(share, blend, row)                                                                    \
    for (const sfi_share *share = sfi_blend_row(blend, row), *share##_end = sfi_blend_row(blend, (row) + 1); \
         share < share##_end; share++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Adds to the row that is being built. */
static inline sfem_status sfi_blend_add(sfi_arena *arena, sfi_blend *blend, int64_t index, double weight) {
    SFI_TRY(SFI_RESERVE(arena, blend->shares, 1));
    blend->shares.items[blend->shares.count++] = (sfi_share){index, weight};
    return SFEM_OK;
}

static inline sfem_status sfi_blend_end_row(sfi_arena *arena, sfi_blend *blend) {
    SFI_TRY(SFI_RESERVE(arena, blend->ends, 1));
    blend->ends.items[blend->ends.count++] = blend->shares.count;
    return SFEM_OK;
}

/* Adds to `sums` the transpose of `count` rows from `first`, times `v`. */
static inline void sfi_blend_pull_back(const sfi_blend *blend, int64_t first, int64_t count, const double *v,
                                       double *sums) {
    for (int64_t i = 0; i < count; i++)
        SFI_EACH_SHARE(share, blend, first + i) { sums[share->index] += share->weight * v[i]; }
}

#endif
