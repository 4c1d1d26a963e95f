/* The main curvatures of the failure surface at a stationary point, from a few gradients. */
#ifndef SFI_RELIABILITY_CURVATURE_H
#define SFI_RELIABILITY_CURVATURE_H

#include "reliability/point/standard_space.h"

enum { SFI_CURVATURE_STEPS = 5 };

typedef struct sfi_curvatures {
    sfi_space *space;
    int32_t count;
    /* Estimates of 1 + beta kappa, ascending. A negative one means that the surface comes nearer to the
     * origin along `softest`, so that the point is a saddle. */
    double factors[SFI_CURVATURE_STEPS];
    double log_determinant; /* an estimate of the sum of their logarithms over all directions */
    double sharpest;        /* the fastest that the normal was seen to turn, along the surface */
    double *softest;
    double *basis[SFI_CURVATURE_STEPS + 1];
} sfi_curvatures;

/* Its memory belongs to the job's scratch arena; check its `failed` afterwards. */
void sfi_curvatures_start(sfi_curvatures *curvatures, sfi_space *space);

/* `work` is overwritten. */
sfem_status sfi_curvatures_find(sfi_curvatures *curvatures, const sfi_point *point, double beta,
                                sfi_point *work);

#endif
