/* The mean of independent weights that are not negative and may be very uneven, with its interval. */
#ifndef SFI_RELIABILITY_ADAPTIVE_WEIGHTS_H
#define SFI_RELIABILITY_ADAPTIVE_WEIGHTS_H

#include "reliability/adaptive/event.h"

/* Start one as {0}. */
typedef struct sfi_weights {
    int64_t count;
    double log_unit;  /* of the largest weight */
    double powers[4]; /* the sums of the first four */
    double undefined; /* the part of the first sum that is from points with no value */
} sfi_weights;

/* `log_weight` is minus infinity for a weight of 0. */
void sfi_weights_add(sfi_weights *weights, double log_weight, double undefined_share);

static inline double sfi_log_mean(const sfi_weights *weights) {
    return weights->powers[0] > 0 ? weights->log_unit + log(weights->powers[0] / (double)weights->count)
                                  : -INFINITY;
}

/* The variance of one weight over the square of their mean; infinite if all are 0. */
double sfi_relative_variance(const sfi_weights *weights);

/* It is sound if the weights are worth at least `fewest` equal ones. */
sfi_chance sfi_weights_chance(const sfi_weights *weights, double fewest, double target_cov);

#endif
