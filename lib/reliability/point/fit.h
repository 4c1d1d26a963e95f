/* A paraboloid that stands for the failure surface around a design point. */
#ifndef SFI_RELIABILITY_FIT_H
#define SFI_RELIABILITY_FIT_H

#include "reliability/point/paraboloid.h"
#include "reliability/point/tangent.h"

/* Its memory belongs to the job's scratch arena. */
typedef struct sfi_fit {
    const char *failure; /* why there is no fit, or NULL */
    int64_t count;
    sfi_bend *bends; /* first one for each axis; any others stand for the directions that remain */
    int64_t axis_count;
    double *axes;  /* unit vectors of y, one after another; NULL for the axes of y itself */
    double *sides; /* point fitting: the curvatures on the two sides of each axis */
    double doubt;  /* the relative standard error that the remaining directions give the probability */
} sfi_fit;

sfem_status sfi_fit_curvatures(sfi_tangent *tangent, sfi_fit *fit);
sfem_status sfi_fit_points(sfi_tangent *tangent, sfi_fit *fit);

/* Compares the fit with the surface on a few lines. `ratio` is the probability beyond the surface over that
 * beyond the fit, with its standard error; NaN if the limit state has no value on most of them. */
sfem_status sfi_fit_check(sfi_tangent *tangent, const sfi_fit *fit, const sfi_design_points *points,
                          double *ratio, double *error);

#endif
