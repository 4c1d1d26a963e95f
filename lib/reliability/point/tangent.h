/* The limit state around a design point, in coordinates y along the tangent plane and a height h above it,
 * away from the origin. Directions on which the limit state cannot depend are left out. */
#ifndef SFI_RELIABILITY_TANGENT_H
#define SFI_RELIABILITY_TANGENT_H

#include "reliability/batch.h"
#include "reliability/point/design_point.h"

enum { SFI_MOST_PATHS = 64 };

/* Its memory belongs to the job's scratch arena. Once `is_spent`, all that it gives is NaN. */
typedef struct sfi_tangent {
    sfi_space *space;
    sfi_batch batch;
    int64_t size;  /* of y */
    bool is_spent; /* max_evaluations has been reached */

    const sfi_design_point *design;
    double beta, side; /* its size and its sign */
    int64_t pivot;
    double *apex, *outward, *mirror;

    double *points, *gradient, *turn;
    sfi_point work;
} sfi_tangent;

sfem_status sfi_tangent_start(sfi_tangent *tangent, sfi_space *space);
void sfi_tangent_move_to(sfi_tangent *tangent, const sfi_design_point *design);

/* The point of the batch at y and h. */
void sfi_tangent_place(const sfi_tangent *tangent, const double *y, double height, double *u);

/* K v for a unit vector v, where the surface is h = y' K y / 2 to second order. NaN if it cannot be found. */
sfem_status sfi_tangent_bend(sfi_tangent *tangent, const double *v, bool is_two_sided, double *product);

/* Paths that cross the surface as s rises, s being about their length. */
typedef struct sfi_paths {
    int32_t count; /* at most SFI_MOST_PATHS */
    void (*place)(const void *owner, int32_t path, double s, double *u);
    const void *owner;
    double low, high, tolerance;
} sfi_paths;

/* From s = 0, finds where each path crosses: infinite if that is not from `low` to `high`, and NaN if the
 * limit state has no value on the way. */
sfem_status sfi_tangent_cross(sfi_tangent *tangent, const sfi_paths *paths, double *crossings);

#endif
