/* The mean of draws, taken in order, and how it has converged. Start one as {0}. */
#ifndef SFI_RELIABILITY_SERIES_H
#define SFI_RELIABILITY_SERIES_H

#include "reliability/sampling/sample_moments.h"

#include <stdbool.h>

/* The most draws that are added at once. */
enum { SFI_CHUNK = 128 };

/* Four entries for each doubling, up to 2^53 draws. */
enum { SFI_HISTORY_SIZE = 4 * 53 };

/* The draws of a design depend on each other, but only within each of this many interleaved replicates. */
enum { SFI_REPLICATES = 32 };

typedef struct sfi_history {
    int32_t count;
    int32_t sides; /* samples in a draw */
    int64_t samples[SFI_HISTORY_SIZE];
    double means[SFI_HISTORY_SIZE], errors[SFI_HISTORY_SIZE];
} sfi_history;

typedef struct sfi_series {
    sfi_moments moments;
    int64_t draws;
    sfi_history *history; /* may be NULL */

    bool is_replicated; /* otherwise the draws are independent */
    int64_t replicate_counts[SFI_REPLICATES];
    double replicate_means[SFI_REPLICATES];
} sfi_series;

/* A draw that is not finite is counted in `draws` alone. */
void sfi_series_add(sfi_series *series, int32_t count, const double *draws);

/* The standard error of the mean; NaN if there are too few draws. */
double sfi_series_error(const sfi_series *series);

/* Ends the history at the last draw. */
void sfi_series_finish(sfi_series *series);

#endif
