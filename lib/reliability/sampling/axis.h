/* One variable's law when all the others are known. */
#ifndef SFI_RELIABILITY_AXIS_H
#define SFI_RELIABILITY_AXIS_H

#include "prob/joint.h"

/* The variable's normal image is z = centre + spread t, where t is standard normal and independent of the
 * other variables. */
typedef struct sfi_axis {
    const sfi_joint *joint;
    int64_t variable;
    double spread;
    double *to_centre, *to_t; /* weights on the correlated coordinates; NULL for an independent variable */
} sfi_axis;

/* Refuses a variable that is unknown, or has no scatter of its own. */
sfem_status sfi_axis_find(sfi_arena *arena, const sfi_joint *joint, const char *name, sfi_axis *axis);

/* The centre and t of `width` samples, from their coordinates. */
void sfi_axis_split(const sfi_axis *axis, int32_t width, const double *u, double *centre, double *t);

/* Moves one sample along the axis to `t`, which leaves the other variables as they are. */
void sfi_axis_move(const sfi_axis *axis, double t, double *u);

#endif
