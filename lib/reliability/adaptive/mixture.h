/* The density that importance sampling draws from: a mixture of normal components in standard normal space.
 */
#ifndef SFI_RELIABILITY_ADAPTIVE_MIXTURE_H
#define SFI_RELIABILITY_ADAPTIVE_MIXTURE_H

#include "base/memory.h"

#include "prob/tails.h"

enum { SFI_MOST_AXES = 12, SFI_MOST_COMPONENTS = 512 };

/* Learning takes time in proportion to the components, and adds none beyond this. */
enum { SFI_MOST_LEARNT = 96 };

/* It has standard deviations of its own along a few orthonormal axes, and one for all other directions. */
typedef struct sfi_component {
    double share;
    double *mean, *axes;
    int32_t rank;
    double pledge; /* if above 0, it keeps its shape, and this much is added to the share that it earns */
    double spreads[SFI_MOST_AXES], rest;
    double square, offsets[SFI_MOST_AXES]; /* the products of the mean with itself and with each axis */
} sfi_component;

/* Start one with its arena and dimension. */
typedef struct sfi_mixture {
    sfi_arena *arena;
    int64_t dimension;
    int32_t count;
    bool is_unsettled; /* the probabilities that its components stand for are poorly known */
    sfi_component components[SFI_MOST_COMPONENTS + 2]; /* two are for trials */
} sfi_mixture;

/* Points of an event, with weights that make them stand for it. */
typedef struct sfi_cloud {
    int64_t dimension, count, capacity;
    double *u, *log_weight;
    double redundancy; /* how many points are worth one that is independent */
} sfi_cloud;

/* Makes the component in place `index` a standard normal one about the origin. */
sfem_status sfi_mixture_prepare(sfi_mixture *mixture, int32_t index);

/* Call it after changing the mean or the axes. */
void sfi_component_settle(sfi_component *component, int64_t dimension);

/* Takes in the component that follows the last, at the expense of all the others. */
void sfi_mixture_admit(sfi_mixture *mixture, double share);

/* Sets the shares from the logarithms of the probabilities that the components stand for. */
void sfi_mixture_share_out(sfi_mixture *mixture, const double *log_masses);

/* The logarithm of a density at u over the standard normal one. */
double sfi_component_log_ratio(const sfi_component *component, int64_t dimension, const double *u);
double sfi_mixture_log_ratio(const sfi_mixture *mixture, const double *u);

/* Each component that stands clear of the origin claims the half-space that starts a little short of its
 * mean. */
bool sfi_mixture_claims(const sfi_mixture *mixture, const double *u);

/* Moves u back to the edge of each such half-space in turn. */
void sfi_mixture_hold_back(const sfi_mixture *mixture, double *u);

/* Makes a sample of the narrowest copy from standard normal values. */
void sfi_component_sample(const sfi_component *component, int64_t dimension, const double *normals,
                          double *u);

/* Makes a sample from `dimension` + 1 standard normal values. */
void sfi_mixture_sample(const sfi_mixture *mixture, const double *normals, double *u);

sfem_status sfi_cloud_start(sfi_cloud *cloud, sfi_arena *arena, int64_t dimension, int64_t capacity);

/* A full cloud takes no more. */
void sfi_cloud_add(sfi_cloud *cloud, const double *u, double log_weight);

/* The logarithm of the sum of the weights. */
double sfi_cloud_log_mass(const sfi_cloud *cloud);

/* ---- component_fit.c ---- */

/* Moves a component towards the cloud's points, which count with these `weights`. */
sfem_status sfi_component_fit(sfi_component *component, const sfi_cloud *cloud, const double *weights,
                              sfi_arena *arena);

/* ---- mixture_fit.c ---- */

/* Steps of expectation-maximisation. */
sfem_status sfi_mixture_fit(sfi_mixture *mixture, const sfi_cloud *cloud, int32_t steps);

/* Adds components where points of an event of probability exp(log_chance) would get large weights. */
sfem_status sfi_mixture_cover(sfi_mixture *mixture, const sfi_cloud *cloud, double log_chance);

/* Both. */
sfem_status sfi_mixture_learn(sfi_mixture *mixture, const sfi_cloud *cloud, double log_chance);

#endif
