/* One panel's part in the two triangular solves. Part of a kernel, which defines SFI_SHARED_FACTOR if its
 * lanes all have the same L.
 *
 *   forward   y(i) = (x(i) - sum over k < i of L(i, k) y(k)) / L(i, i)
 *   backward  z(k) = (y(k) - sum over i > k of L(i, k) z(i)) / L(k, k) */
#ifndef SFI_LINALG_ENSEMBLE_SUBSTITUTE_H
#define SFI_LINALG_ENSEMBLE_SUBSTITUTE_H

#include "linalg/ensemble/prefetch.h"
#include "linalg/part.h"
#include "linalg/unroll.h"

#ifdef SFI_SHARED_FACTOR
typedef double factor_entry;
#define FACTOR_PART(a, index, h) ((a)[index])
#else
typedef real factor_entry;
#define FACTOR_PART(a, index, h) PART(a, index, h)
#endif

SFI_INLINE void forward_rows(int m, const factor_entry *a, int64_t width, const real *own,
                             const int32_t *rows, real *x) {
    part sum[4][PARTS];
    SFI_EACH(i, m)
        SFI_EACH(h, PARTS)
            sum[i][h] = PART(x, rows[i], h);
    for (int64_t k = 0; k < width; k++) {
#ifdef SFI_SHARED_FACTOR
        prefetch((const real *)(a + k * m), PREFETCH_DISTANCE);
#endif
        SFI_EACH(i, m)
            SFI_EACH(h, PARTS)
                sum[i][h] -= FACTOR_PART(a, i * width + k, h) * PART(own, k, h);
    }
    SFI_EACH(i, m)
        SFI_EACH(h, PARTS)
            PART(x, rows[i], h) = sum[i][h];
}

static inline void forward_panel(const sfi_layout *layout, const sfi_panel *panel, const factor_entry *factor,
                                 real *x) {
    const int64_t width = panel->width, below = panel->height - width;
    const int32_t *rows = layout->rows + panel->row_start;
    const factor_entry *a = factor + panel->value_start;
    real *own = x + panel->first_column;
    for (int64_t i = 0; i < width; i++, a += width)
        SFI_EACH(h, PARTS) {
            part sum = PART(own, i, h);
            for (int64_t k = 0; k < i; k++)
                sum -= FACTOR_PART(a, k, h) * PART(own, k, h);
            PART(own, i, h) = sum * FACTOR_PART(a, i, h);
        }
    int64_t i = 0;
    for (; i + 4 <= below; i += 4)
        forward_rows(4, a + i * width, width, own, rows + i, x);
    for (; i < below; i++)
        forward_rows(1, a + i * width, width, own, rows + i, x);
}

SFI_INLINE void backward_rows(int m, bool early, const factor_entry *a, int64_t width, real *own,
                              const int32_t *rows, const real *x) {
    real known[4];
    SFI_EACH(i, m)
        known[i] = x[rows[i]];
    for (int64_t k = width - 1; k >= 0; k--) {
#ifdef SFI_SHARED_FACTOR
        if (early)
            prefetch((const real *)(a + k * m), -PREFETCH_DISTANCE);
#else
        if (early)
            SFI_EACH(i, m)
                prefetch(a, k * m + i - PREFETCH_DISTANCE);
#endif
        real sum = a[k] * known[0];
        SFI_EACH(i, m - 1)
            sum += a[(i + 1) * width + k] * known[i + 1];
        own[k] -= sum;
    }
}

static inline void backward_panel(const sfi_layout *layout, const sfi_panel *panel,
                                  const factor_entry *factor, real *x) {
    const int64_t width = panel->width;
    const int32_t *rows = layout->rows + panel->row_start;
    const factor_entry *triangle = factor + panel->value_start, *a = triangle + width * width;
    real *own = x + panel->first_column;
    const bool early = should_prefetch(layout);
    int64_t i = panel->height - width;
    for (; i >= 4; i -= 4)
        backward_rows(4, early, a + (i - 4) * width, width, own, rows + i - 4, x);
    for (; i >= 1; i--)
        backward_rows(1, early, a + (i - 1) * width, width, own, rows + i - 1, x);
    for (i = width - 1; i >= 0; i--) {
        const real known = own[i] *= triangle[i * width + i];
        for (int64_t k = i - 1; k >= 0; k--)
            own[k] -= triangle[i * width + k] * known;
    }
}

#endif
