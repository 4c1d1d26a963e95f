/* The directions in which the failure surface is nearest, for line sampling. */
#ifndef SFI_RELIABILITY_BEARINGS_H
#define SFI_RELIABILITY_BEARINGS_H

#include "reliability/batch.h"

typedef struct sfi_bearing {
    double *direction; /* a unit vector in the batch's coordinates, which leads across the surface */
    double distance;
    double slope; /* of g along it at the surface, or NaN */
} sfi_bearing;

/* Its memory belongs to the job's scratch arena. */
typedef struct sfi_bearings {
    bool origin_fails;
    SFI_LIST(sfi_bearing) each; /* empty if the surface was not met */
    bool is_incomplete;         /* the search ended while it was still finding more */
} sfi_bearings;

/* Records the design points in the result, and a step that says what was found. */
sfem_status sfi_bearings_find(const sfi_batch *batch, sfi_bearings *bearings);

/* The least distance, or infinity. */
double sfi_bearings_nearest(const sfi_bearings *bearings);

#endif
