/* The distribution of an index that is known at a few random points. */
#ifndef SFI_STOCHASTIC_DAMAGE_INDEX_FIT_H
#define SFI_STOCHASTIC_DAMAGE_INDEX_FIT_H

#include "base/memory.h"
#include "prob/random.h"

enum { SFI_MOST_FEATURES = 6 };

typedef struct sfi_index_sample {
    int64_t count;
    int64_t planned; /* the first points were placed in the tails, and are not random */
    int32_t features;
    const double
        *t; /* SFI_MOST_FEATURES for each point, of which `features` are independent standard normals */
    const double *beta;
} sfi_index_sample;

typedef struct sfi_index_scatter {
    double mean, std, low, high;
    double error; /* roughly, of `low` and `high` */
} sfi_index_scatter;

/* `tail` is the probability beyond each end. There are at least 2 (features + 1) points. */
sfem_status sfi_fit_index(sfem_context *context, const sfi_index_sample *sample, double tail,
                          sfi_random_stream stream, sfi_index_scatter *scatter);

/* The same for an index of one standard normal variable, given at `count` even steps from -reach to reach. */
sfem_status sfi_interpolate_index(sfem_context *context, int32_t count, double reach, const double *beta,
                                  double tail, sfi_index_scatter *scatter);

#endif
