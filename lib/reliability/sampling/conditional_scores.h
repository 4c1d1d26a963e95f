/* Each sample's probability of failure over one variable Q. The lines of a block are searched in step. */
#ifndef SFI_RELIABILITY_CONDITIONAL_SCORES_H
#define SFI_RELIABILITY_CONDITIONAL_SCORES_H

#include "reliability/sampling/axis.h"
#include "reliability/sampling/line_search.h"
#include "reliability/sampling/sampling.h"

typedef struct sfi_conditional_scores {
    sfi_axis axis;
    const sfi_source *variable;
    double scan[SFI_SCAN_POINTS];      /* Q at the points of the scan, if it is independent */
    bool *uses_variable, *uses_others; /* by limit state: Q, and anything else that is random */
    struct sfi_conditional_lanes *threads;
} sfi_conditional_scores;

/* The caller has set `axis`. The memory belongs to the job's scratch arena. */
sfem_status sfi_conditional_scores_start(sfi_conditional_scores *self, const sfi_sampler *sampler);

/* The sampler's `user` is the sfi_conditional_scores. */
sfem_status sfi_conditional_score(const sfi_sampler *sampler, const sfi_sample_block *block);

#endif
