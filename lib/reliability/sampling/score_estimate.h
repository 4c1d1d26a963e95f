/* Pf as the mean of independent scores, and whether it can be trusted. */
#ifndef SFI_RELIABILITY_SCORE_ESTIMATE_H
#define SFI_RELIABILITY_SCORE_ESTIMATE_H

#include "reliability/estimator.h"
#include "reliability/sampling/score_interval.h"

typedef struct sfi_score_estimate {
    int64_t samples;
    double pf, cov, low, high; /* `high` without the undefined part */
    double undefined;          /* a probability */
    bool is_exact;             /* every sample gave the same, and nothing is left to chance */
    bool is_accurate;          /* enough for the target c.o.v. */
} sfi_score_estimate;

/* What a method knows of its scores. */
typedef struct sfi_score_traits {
    int32_t sides;          /* samples in a draw */
    int64_t fewest_samples; /* whose scatter is believed */
    bool is_one_line;       /* all the samples search the same line */
    bool doubts_level;      /* equal scores say nothing of those that have not come */
} sfi_score_traits;

/* From one or more draws. */
sfi_score_estimate sfi_estimate_from_scores(const sfem_analysis *options, const sfi_score_traits *traits,
                                            const sfi_series *failing, const sfi_series *undefined,
                                            const sfi_score_tail *tail);

/* The samples that look like being needed in all, NaN if there is no telling, or 0 to stop. */
double sfi_scores_needed(const sfem_analysis *options, const sfi_score_estimate *e);

/* Sets Pf, its c.o.v. and its interval. */
void sfi_scores_record(const sfi_score_estimate *e, double *numbers);

/* Accepts the result, with any warnings, or rejects it. It is rejected if an end of the interval is further
 * than a factor `widest` from Pf, with `advice` on what else to do than draw more. */
sfem_status sfi_scores_judge(const sfem_analysis *options, const sfi_score_estimate *e, double widest,
                             const char *advice, sfem_result *result);

#endif
