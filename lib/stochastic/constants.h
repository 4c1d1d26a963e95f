/* Changing constants. */
#ifndef SFI_STOCHASTIC_CONSTANTS_H
#define SFI_STOCHASTIC_CONSTANTS_H

#include "stochastic/problem.h"

/* Computes the `values` after that of `changed`, which may be -1, from their definitions. */
sfem_status sfi_follow_change(const sfem_problem *problem, int64_t changed, double *values);

/* `follower` is `changed` itself, or a constant that follows it. */
sfem_status sfi_refuse_if_pinned(const sfem_problem *problem, int64_t changed, int64_t follower);

/* Refuses a formula that gave no finite number, and names a curve that may be the cause. */
sfem_status sfi_refuse_value(sfem_context *context, const sfi_expression *formula);

#endif
