/* What the perturbation method shares with FOSM. */
#ifndef SFI_RELIABILITY_FOSM_H
#define SFI_RELIABILITY_FOSM_H

#include "reliability/estimator.h"

/* The first variable or field that output `which` depends on and that has no finite variance, or NULL. */
const char *sfi_source_without_variance(const sfi_limit_states *states, int64_t which);

/* The standard deviation of the linear function with gradient `by_x`, which is overwritten. It is 0 where
 * correlations cancel it. `shares` gets each source's own variance, in any unit. */
double sfi_linear_std(const sfi_joint *joint, double *by_x, double *shares);

/* Sets the mean, the standard deviation and the importance to first order, and accepts or rejects the result.
 */
sfem_status sfi_fosm_find_moments(const sfi_job *job, int64_t which);

/* Sets beta and Pf from the mean and the standard deviation. */
void sfi_fosm_find_index(sfem_result *result);

#endif
