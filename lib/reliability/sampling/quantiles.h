/* The quantiles of any number of finite values, in fixed memory. Start one as {0}. */
#ifndef SFI_RELIABILITY_QUANTILES_H
#define SFI_RELIABILITY_QUANTILES_H

#include <stdint.h>

/* Up to this many values, the quantiles are exact. */
enum { SFI_MOST_CLUSTERS = 4096 };

/* Values that are neighbours in order. */
typedef struct sfi_cluster {
    double mean, weight;
} sfi_cluster;

typedef struct sfi_quantiles {
    int64_t total;
    int32_t cluster_count, waiting_count;
    sfi_cluster clusters[SFI_MOST_CLUSTERS];
    uint64_t waiting[SFI_MOST_CLUSTERS]; /* as keys for sorting */
} sfi_quantiles;

/* Holds nothing between calls, so that several sets of quantiles may share it. */
typedef struct sfi_quantile_work {
    sfi_cluster clusters[SFI_MOST_CLUSTERS];
    uint64_t keys[SFI_MOST_CLUSTERS];
} sfi_quantile_work;

void sfi_quantiles_add(sfi_quantiles *quantiles, int32_t count, const double *values,
                       sfi_quantile_work *work);

/* Takes in the waiting values, as sfi_quantiles_at needs. */
void sfi_quantiles_settle(sfi_quantiles *quantiles, sfi_quantile_work *work);

/* The value at a rank from 0 to `total` > 0. The ith least has rank i - 1/2. */
double sfi_quantiles_at(const sfi_quantiles *quantiles, double rank);

#endif
