/* A branch of min or max may be in force only within its own region of failure, and then nothing leads there
 * but its own slope. */
#ifndef SFI_RELIABILITY_BRANCHES_H
#define SFI_RELIABILITY_BRANCHES_H

#include "reliability/point/design_point.h"

/* How many branches of limit state `which` are worth following. */
int64_t sfi_most_branches(const sfi_job *job, int64_t which);

/* The design points of one branch, as if it were the whole. There are none unless it `exists`. */
sfem_status sfi_branch_design_points(const sfi_job *job, int64_t which, int64_t branch,
                                     sfi_design_points *own, bool *exists);

/* Searches the whole from a branch's design point, if that lies on the whole's surface. */
sfem_status sfi_search_if_in_force(sfi_design_points *points, sfi_point *point, bool *is_in_force);

/* After sfi_design_points_find: searches from each branch's design points that could matter. */
sfem_status sfi_search_from_branches(sfi_design_points *points);

#endif
