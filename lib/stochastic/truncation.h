/* Whether the terms of the fields hold the scatter that each limit state and response feels. */
#ifndef SFI_STOCHASTIC_TRUNCATION_H
#define SFI_STOCHASTIC_TRUNCATION_H

#include "reliability/results.h"
#include "stochastic/criteria.h"

/* Warns in the results whose beta they overstate, and rejects those where it is by much. Warns in the
 * statistics of responses too. */
sfem_status sfi_judge_truncation(sfi_criteria *criteria, sfem_results *results);

/* Warns of each of the first `count` observed responses whose standard deviation they understate. */
sfem_status sfi_judge_responses(sfi_criteria *criteria, int64_t count, sfi_arena *arena,
                                sfi_messages *warnings);

#endif
