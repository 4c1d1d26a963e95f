/* One limit state as a function of single points, with its evaluations counted. */
#ifndef SFI_RELIABILITY_SINGLE_POINT_H
#define SFI_RELIABILITY_SINGLE_POINT_H

#include "reliability/estimator.h"

/* Counts the evaluation in the result, and reports progress. */
sfem_status sfi_value_at(const sfi_job *job, int64_t which, const double *x, double *g);

/* `g` is the value at x. Without an analytic gradient this takes central differences, on threads, with steps
 * in proportion to `scales`, and one-sided ones next to where the limit state has no value. x is left as it
 * was.
 */
sfem_status sfi_gradient_at(const sfi_job *job, int64_t which, double *x, double g, const double *scales,
                            double *by_x);

#endif
