/* The work on the rods that every iteration repeats. Rods are taken in bundles, one in each lane of a vector.
 * A bundle's matrix and its inner unknowns are interleaved, as base/variant.h describes. The spare lanes of
 * the last one hold unloaded rods that are joined to nothing, and whose unknowns stay zero. */
#ifndef SFI_FE_NONLINEAR_BUNDLE_H
#define SFI_FE_NONLINEAR_BUNDLE_H

#include "base/variant.h"
#include "fe/nonlinear/plan.h"

/* For each rod: the strains at both edges of each section, and the rotations of its ends and its chord. */
enum { SFI_EDGES = 2 * SFI_SECTIONS, SFI_GAUGES = SFI_EDGES + 3 };

/* A rod's measures at each section, and its part of the Weibull integral. */
typedef struct sfi_reading {
    double fracture[SFI_SECTIONS], rotation[SFI_SECTIONS], squash[SFI_SECTIONS], risk, mean_strain;
} sfi_reading;

typedef struct sfi_rod_assembly {
    sfi_load_case loads, growth;
    const double *u;
    const double *moves[2]; /* of the supports: constant and scaled */
    double *matrix, *residual, *rate;
} sfi_rod_assembly;

typedef struct sfi_bundle_kernel {
    int64_t bundle_bytes;

    /* Puts a rod of the scalar build in a lane. The lanes of a bundle are filled in order. */
    void (*pack)(void *bundles, int32_t place, const void *rod, sfi_rod_flags flags);

    /* Writes the rods' matrices and adds to the vectors. Returns the energy of the supports' growth. */
    double (*assemble)(const sfi_nonlinear_plan *plan, const void *bundles, const sfi_rod_assembly *assembly);

    /* Writes the gauges and the reading of each rod. */
    void (*read)(const sfi_nonlinear_plan *plan, const void *bundles, const double *u, double *gauges,
                 sfi_reading *readings);

    /* Eliminates the inner unknowns, and adds what is left to the outer matrix in `factor`. Returns the
     * number of negative pivots, or -1 if one is zero. */
    int32_t (*condense)(const sfi_nonlinear_plan *plan, const double *matrix, double *factor);

    /* The parts of a solve before and after that of the outer unknowns. */
    void (*eliminate)(const sfi_nonlinear_plan *plan, const double *factor, double *x);
    void (*recover)(const sfi_nonlinear_plan *plan, const double *factor, double *x);

    /* The rods' parts of y += K x and of x' K x. */
    void (*multiply)(const sfi_nonlinear_plan *plan, const double *matrix, const double *x, double *y);
    double (*energy)(const sfi_nonlinear_plan *plan, const double *matrix, const double *x);
} sfi_bundle_kernel;

SFI_DECLARE_VARIANTS(sfi_bundle_kernel, sfi_bundle_kernel);

#endif
