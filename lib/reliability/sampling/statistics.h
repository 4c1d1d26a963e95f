/* The statistics of one sampled response or limit state. */
#ifndef SFI_RELIABILITY_STATISTICS_H
#define SFI_RELIABILITY_STATISTICS_H

#include "base/text.h"
#include "reliability/sampling/histogram.h"
#include "reliability/sampling/quantiles.h"
#include "reliability/sampling/series.h"

#include <sfem/reliability.h>

enum { SFI_HISTORY_COUNT = SFEM_HISTORY_PF + 1 };

/* What the perturbation method gives in place of samples. */
typedef struct sfi_expanded_moments {
    bool exist;
    double mean, mean_error, std;
} sfi_expanded_moments;

struct sfem_statistics {
    sfi_arena *arena;
    const char *name;
    sfi_messages warnings;
    int64_t undefined, below, above; /* values that are NaN, minus infinity and plus infinity */
    sfi_moments moments;
    sfi_expanded_moments expanded;
    sfi_series mean;
    sfi_history histories[SFI_HISTORY_COUNT];
    sfi_histogram histogram;
    sfi_quantiles quantiles;
};

/* NULL if memory runs out. */
sfem_statistics *sfi_statistics_create(sfi_arena *arena, const char *name);

/* Adds at most SFI_CHUNK samples. Their means over each draw go to `mean` separately. */
void sfi_statistics_add(sfem_statistics *statistics, int32_t count, const double *values,
                        sfi_quantile_work *work);

sfem_status sfi_statistics_finish(sfem_statistics *statistics, sfi_quantile_work *work);

#endif
