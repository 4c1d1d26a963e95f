/* Whether the terms of the fields hold the scatter that each limit state feels. */
#ifndef SFI_STOCHASTIC_TRUNCATION_H
#define SFI_STOCHASTIC_TRUNCATION_H

#include "reliability/results.h"
#include "stochastic/criteria.h"

/* Warns in the results whose beta they overstate, and rejects those where it is by much. */
sfem_status sfi_judge_truncation(sfi_criteria *criteria, sfem_results *results);

#endif
