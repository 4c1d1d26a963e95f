/* The locus of most probable points of a linear function L(x) = g0 + b'(x - x0), on the true distribution of
 * x. Its point for an index beta is u = -beta d, with the unit vector d that makes L least (for beta < 0,
 * greatest). Nothing here evaluates the limit state. */
#ifndef SFI_RELIABILITY_LOCUS_H
#define SFI_RELIABILITY_LOCUS_H

#include "reliability/point/standard_space.h"

/* Its memory belongs to the job's scratch arena; check its `failed` afterwards. */
typedef struct sfi_locus {
    sfi_space *space;
    double g0, *x0, *b;
    sfi_point point, trial; /* of L; `point` is the answer */
    double *direction, *turned;
} sfi_locus;

void sfi_locus_start(sfi_locus *locus, sfi_space *space);

/* Makes L the tangent at a point that has x, g and by_x. */
void sfi_locus_linearise(sfi_locus *locus, const sfi_point *at);

/* Sets `point` and `direction` for this index, searching from the direction that is there. */
sfem_status sfi_locus_find(sfi_locus *locus, double beta);

/* Moves `beta`, from `low` to `high`, to where L has this value, or as near as it comes. */
sfem_status sfi_locus_reach(sfi_locus *locus, double value, double low, double high, double *beta);

/* The unit vector a share of the way between two others; NaN if they cancel. */
void sfi_turn_towards(int64_t size, const double *from, const double *to, double share, double *turned);

/* A whole turn promised a gain, and this share of it gave `gained`. Returns 0 if that is enough, and
 * otherwise the share to try next. */
double sfi_shorter_turn(double share, double promised, double gained);

#endif
