/* The scatter of the reliability index over what is epistemic. */
#ifndef SFI_STOCHASTIC_DAMAGE_EPISTEMIC_H
#define SFI_STOCHASTIC_DAMAGE_EPISTEMIC_H

#include "reliability/results.h"
#include "stochastic/prepared.h"

/* Refuses a correlation between what is epistemic and what is not. */
sfem_status sfi_check_epistemic(const sfem_problem *problem);

/* Adds it to each result that has converged, if anything is epistemic. */
sfem_status sfi_add_epistemic(sfi_prepared *prepared, const sfem_analysis *analysis, sfem_results *results);

#endif
