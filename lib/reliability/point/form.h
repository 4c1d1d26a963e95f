/* The steps of FORM that SORM takes too. */
#ifndef SFI_RELIABILITY_FORM_H
#define SFI_RELIABILITY_FORM_H

#include "reliability/point/design_point.h"

/* Finds the design points and records them. Where `has_nearest` comes back false, the result has been
 * rejected. */
sfem_status sfi_form_locate(const sfi_job *job, int64_t which, sfi_space *space, sfi_design_points *points);

/* Warns of what may lie away from the design points that were found. */
sfem_status sfi_warn_of_other_regions(const sfi_design_points *points, sfem_result *result);

/* Warns of what was wrong with the limit state where the search went. */
sfem_status sfi_warn_of_search(const sfi_design_points *points, sfem_result *result);

#endif
