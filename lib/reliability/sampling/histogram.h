/* Exact counts of finite values in equal bins, whose range need not be known in advance. Start one as {0}. */
#ifndef SFI_RELIABILITY_HISTOGRAM_H
#define SFI_RELIABILITY_HISTOGRAM_H

#include "reliability/sampling/sample_moments.h"

enum { SFI_MOST_BINS = 64 };

typedef struct sfi_histogram {
    int32_t bin_count;
    int32_t exponent; /* a bin is 2^exponent wide */
    int64_t first;    /* the lowest edge, in widths */
    int64_t counts[SFI_MOST_BINS];
    double edges[SFI_MOST_BINS + 1]; /* once it is finished */
} sfi_histogram;

/* `moments` are those of all the values so far, these included. */
void sfi_histogram_add(sfi_histogram *histogram, const sfi_moments *moments, int32_t count,
                       const double *values);

/* Joins bins until their number suits that of the values, and sets the edges. */
void sfi_histogram_finish(sfi_histogram *histogram, const sfi_moments *moments);

#endif
