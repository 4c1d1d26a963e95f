/* Probabilities of events that are bounded by planes in standard normal space. The same input always gives
 * the same bits. */
#ifndef SFI_RELIABILITY_SYSTEM_MULTINORMAL_H
#define SFI_RELIABILITY_SYSTEM_MULTINORMAL_H

#include "base/memory.h"

enum { SFI_MOST_PLANES = 4096, SFI_SHIFTS = 8 };

/* One side of a plane: sign (alpha . u - beta) >= 0. */
typedef struct sfi_side {
    int64_t plane;
    double sign;
} sfi_side;

typedef struct sfi_planes {
    int64_t count;
    const double *betas;
    double *correlations; /* alpha_i . alpha_j; may be singular */
    sfi_side *failing;    /* the positive side of each */
} sfi_planes;

typedef struct sfi_integral {
    double value, error; /* three standard errors */
} sfi_integral;

/* The intersection of some sides, as bounds on independent normal variables, each given the earlier ones. */
typedef struct sfi_polyhedron {
    int64_t count, rank;
    sfi_side *sides; /* the first `rank` define the variables */
    double *factor;  /* count x count; side i is factor_i . y >= levels[i] */
    double *levels;
    int64_t *next; /* another side whose last variable is the same, or -1 */
    double *tilts; /* the means with which the variables are drawn */
    double *steps, *shifts, *uniforms, *y;
    double sums[SFI_SHIFTS];
    int64_t points;
} sfi_polyhedron;

/* ---- polyhedron.c ---- */

/* `alphas` holds a unit vector for each plane. `betas` is kept by reference. */
sfem_status sfi_planes_start(sfi_arena *arena, int64_t count, int64_t dimension, const double *alphas,
                             const double *betas, sfi_planes *planes);

sfem_status sfi_polyhedron_start(sfi_arena *arena, const sfi_planes *planes, int64_t count,
                                 const sfi_side *sides, sfi_polyhedron *polyhedron);

/* For a factor of all the correlations, pivoted for accuracy. */
sfem_status sfi_planes_factorise(sfi_arena *arena, const sfi_planes *planes, sfi_polyhedron *polyhedron);

/* Turns the polyhedron's `uniforms` into a point `y` within it, and returns a weight whose mean is its
 * probability. */
double sfi_polyhedron_draw(sfi_polyhedron *polyhedron);

/* The sum of their probabilities, to a relative `tolerance` or until a fixed amount of work is done. */
sfem_status sfi_polyhedra_integrate(sfem_context *context, int64_t count, sfi_polyhedron *polyhedra,
                                    double tolerance, sfi_integral *integral);

/* ---- union.c ---- */

/* Event i is the failure of all the planes from starts[i] to starts[i + 1] - 1. The likeliest come first. */
typedef struct sfi_events {
    sfi_planes planes;
    int64_t count;
    const int64_t *starts;
    const double *probabilities;
} sfi_events;

/* The probability of any event, or, if it sets `is_complement`, of none. */
sfem_status sfi_union_integrate(sfi_arena *arena, const sfi_events *events, sfi_integral *integral,
                                bool *is_complement);

/* ---- bounds.c ---- */

/* Sets the bounds and PNET among a result's `numbers`. `left_out` is the probability of further events. */
sfem_status sfi_union_bound(sfi_arena *arena, const sfi_events *events, double left_out, double *numbers);

#endif
