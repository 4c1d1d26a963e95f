/* The samples that "mc" would count, copied out instead. */
#ifndef SFI_STOCHASTIC_INSPECT_TAP_H
#define SFI_STOCHASTIC_INSPECT_TAP_H

#include "reliability/estimator.h"

typedef struct sfi_tap sfi_tap;

/* Its memory belongs to `arena`, and the arguments must outlive it. `likely` samples make progress complete.
 */
sfem_status sfi_tap_create(sfi_arena *arena, const sfem_analysis *options, const sfi_limit_states *states,
                           int64_t likely, sfi_tap **tap);

/* Writes the variables, the observed responses and the limit states that are not hidden, sample by sample. */
sfem_status sfi_tap_draw(sfi_tap *tap, int64_t first, int64_t count, double *values);

/* Writes every row of x in one sample, and computes nothing else. */
sfem_status sfi_tap_locate(sfi_tap *tap, int64_t sample, double *x);

#endif
