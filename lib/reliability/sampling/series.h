/* The mean of independent draws, taken in order, and how it has converged. Start one as {0}. */
#ifndef SFI_RELIABILITY_SERIES_H
#define SFI_RELIABILITY_SERIES_H

#include "reliability/sampling/sample_moments.h"

/* The most draws that are added at once. */
enum { SFI_CHUNK = 128 };

/* Four entries for each doubling, up to 2^53 draws. */
enum { SFI_HISTORY_SIZE = 4 * 53 };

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
} sfi_series;

/* A draw that is not finite is counted in `draws` alone. */
void sfi_series_add(sfi_series *series, int32_t count, const double *draws);

/* Ends the history at the last draw. */
void sfi_series_finish(sfi_series *series);

#endif
