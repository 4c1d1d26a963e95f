/* Systems of limit states, as the estimators meet them. */
#ifndef SFI_RELIABILITY_SYSTEM_SYSTEM_H
#define SFI_RELIABILITY_SYSTEM_SYSTEM_H

#include "reliability/point/design_point.h"

/* It fails when all the members of any cut set do. Members are limit states that are not systems. */
typedef struct sfi_system {
    int64_t cut_set_count;
    const int64_t *starts; /* cut set i is members[starts[i]] to members[starts[i + 1] - 1] */
    const int64_t *members;
} sfi_system;

/* The likeliest failing point of each cut set that has one, nearest first. `points` has been started. */
sfem_status sfi_system_design_points(sfi_space *space, sfi_design_points *points);

#endif
