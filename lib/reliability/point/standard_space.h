/* One limit state as a function G(u) of independent standard normal coordinates. */
#ifndef SFI_RELIABILITY_STANDARD_SPACE_H
#define SFI_RELIABILITY_STANDARD_SPACE_H

#include "reliability/estimator.h"

typedef struct sfi_point {
    double *u, *z, *x, *slope;
    double g;
    /* Set by sfi_space_differentiate. */
    double *by_x, *by_z;
    double *normal;   /* the gradient by u, over its length */
    double steepness; /* that length */
} sfi_point;

typedef struct sfi_space {
    const sfi_job *job;
    int64_t which, dimension;
    double *scratch;
    double origin_value;
    double nearest_crossing; /* the least |u| seen where G and `origin_value` differ in sign */
    int64_t directions_drawn;
    int64_t points_visited; /* evaluations, without those for differences */
    int64_t refused;        /* evaluations that a gradient needed and could not have */
} sfi_space;

/* All their memory belongs to the job's scratch arena; check its `failed` afterwards. */
void sfi_space_start(sfi_space *space, const sfi_job *job, int64_t which);
sfi_point sfi_space_new_point(const sfi_space *space);
double *sfi_space_new_vector(const sfi_space *space);

/* Sets z, x and g from u. g is NaN if it is not finite, or if the evaluations have run out. */
sfem_status sfi_space_evaluate(sfi_space *space, sfi_point *point);
sfem_status sfi_space_differentiate(sfi_space *space, sfi_point *point);

bool sfi_space_is_exhausted(const sfi_space *space);

/* Whether g is on the other side of the surface from the origin. */
bool sfi_space_is_across(const sfi_space *space, double g);

/* The next of a fixed sequence of unit vectors in general position. */
void sfi_space_next_direction(sfi_space *space, double *direction);

static inline bool sfi_has_direction(const sfi_point *point) {
    return point->steepness > 0 && isfinite(point->steepness) && isfinite(point->g / point->steepness);
}

static inline void sfi_swap_points(sfi_point *first, sfi_point *second) {
    const sfi_point kept = *first;
    *first = *second;
    *second = kept;
}

#endif
