/* One weighted set of samples for all the events of a damage scale. */
#ifndef SFI_STOCHASTIC_DAMAGE_SCALE_SAMPLER_H
#define SFI_STOCHASTIC_DAMAGE_SCALE_SAMPLER_H

#include "reliability/adaptive/mixture.h"
#include "reliability/adaptive/weights.h"
#include "stochastic/damage/scale.h"

/* A level of the measure beyond which some membership grows. */
typedef struct sfi_onset {
    double level;
    double sign;   /* 1 if that is above the level, and -1 if below */
    double weight; /* the sum of those of the samples beyond it */
} sfi_onset;

static inline bool sfi_is_beyond(const sfi_onset *onset, double measure) {
    return onset->sign > 0 ? measure >= onset->level : measure < onset->level;
}

typedef struct sfi_scale_sampler {
    const sfi_damage_scale *scale;
    const sfi_membership *memberships;
    SFI_LIST(sfi_onset) onsets; /* those of each sign in turn, going outwards */
    int64_t which;              /* the limit state that is the measure; one for each onset follows it */
    sfem_result *result;
    sfi_event measure;
    SFI_LIST(sfi_mixture *) mixtures;
    const char *doubt; /* why the mixtures may miss something, or NULL */
} sfi_scale_sampler;

/* ---- scale_density.c ---- */

sfem_status sfi_list_onsets(sfi_arena *arena, sfi_scale_sampler *sampler);

/* Adds a mixture for each onset that plain samples seldom pass. */
sfem_status sfi_fit_scale_density(sfi_scale_sampler *sampler);

/* The share of the samples that come from the distribution itself. No weight is above its inverse. */
double sfi_plain_share(const sfi_scale_sampler *sampler);

/* Makes a sample from `dimension` + 2 standard normal values, and gives the logarithm of its weight. */
double sfi_sample_scale_density(const sfi_scale_sampler *sampler, const double *normals, double *u);

/* ---- scale_estimate.c ---- */

/* Draws the samples, and fills in the result and its parts, also after SFEM_CANCELLED. */
sfem_status sfi_estimate_scale(sfi_scale_sampler *sampler);

#endif
