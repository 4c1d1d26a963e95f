/* The mean to second order, and the standard deviation to first, of any number of outputs at once. */
#ifndef SFI_RELIABILITY_SECOND_ORDER_H
#define SFI_RELIABILITY_SECOND_ORDER_H

#include "reliability/estimator.h"

typedef struct sfi_expanded {
    double at_means;
    double mean, std;             /* NaN if a point next to the means has no value */
    double mean_error, std_error; /* standard errors, where there are probes */
    double roughness;             /* how much the mean hangs on the step of the differences */
    double step_error;            /* the same, after any second pass with a longer step */
} sfi_expanded;

typedef struct sfi_second_order {
    sfi_expanded *outputs; /* the limit states, then the observed responses */
    int64_t modes, listed, probes, evaluations;
} sfi_second_order;

/* With fewer there would be too few probes to give their error. */
enum { SFI_SECOND_ORDER_LEAST_EVALUATIONS = 70 };

/* Expands the outputs that are `wanted`. The job's results are not used. If max_evaluations allows neither
 * all the modes nor enough probes, `outputs` is NULL. Memory belongs to the job's scratch arena. */
sfem_status sfi_second_order_find(const sfi_job *job, const bool *wanted, sfi_second_order *found);

/* Whether a kink at the means, or rounding, has spoilt the second-order term. */
static inline bool sfi_is_rough(const sfi_expanded *output) {
    return output->roughness > 0.05 * output->std + 1e-6 * fabs(output->at_means) &&
           output->roughness > 0.01 * fabs(output->mean - output->at_means);
}

#endif
