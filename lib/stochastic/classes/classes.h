/* Shares the probability of failure among classes. */
#ifndef SFI_STOCHASTIC_CLASSES_H
#define SFI_STOCHASTIC_CLASSES_H

#include "reliability/estimator.h"
#include "stochastic/criteria.h"

/* Before and after the estimator runs. */
sfem_status sfi_start_classes(sfi_criteria *criteria, const sfem_analysis *analysis);
sfem_status sfi_add_classes(sfi_criteria *criteria, const sfem_analysis *analysis, sfem_results *results);

#endif
