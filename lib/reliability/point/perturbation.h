/* The second moments of the observed responses, for a run and for a deterministic solution. */
#ifndef SFI_RELIABILITY_PERTURBATION_H
#define SFI_RELIABILITY_PERTURBATION_H

#include "reliability/point/second_order.h"

/* Takes the standard deviation of output `which` from its gradient, as FOSM does, and leaves NaN, with a
 * warning, in what cannot be trusted. */
sfem_status sfi_finish_response(const sfi_job *job, int64_t which, sfi_expanded *output, sfi_arena *arena,
                                sfi_messages *warnings);

#endif
