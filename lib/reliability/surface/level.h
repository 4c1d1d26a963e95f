/* One point of a limit state's distribution function, by the advanced mean value method. */
#ifndef SFI_RELIABILITY_LEVEL_H
#define SFI_RELIABILITY_LEVEL_H

#include "reliability/surface/locus.h"

typedef enum sfi_level_outcome {
    SFI_LEVEL_FOUND,
    SFI_LEVEL_UNDEFINED,
    SFI_LEVEL_FLAT,
    SFI_LEVEL_TURNS_BACK,
    SFI_LEVEL_UNSETTLED,
    SFI_LEVEL_OUT_OF_REACH,
    SFI_LEVEL_EXHAUSTED
} sfi_level_outcome;

/* Its memory belongs to the job's scratch arena; check its `failed` afterwards. */
typedef struct sfi_level {
    sfi_locus locus;
    sfi_point means;       /* x, g and by_x at the means; the rest is of their tangent at the medians */
    int64_t gradient_cost; /* in evaluations */

    sfi_level_outcome outcome;
    sfi_point point; /* without iteration, its slopes are those of the tangent at the means */
    double beta;
    double correction; /* by which the first true value differed from the tangent's, in units of beta */
    bool is_curved;    /* a step of AMV+ gained much more or less than its tangent promised */
    bool crossed;      /* values were seen on both sides of a response level */
    int64_t iterations;

    sfi_point trial;
    double *direction, *turned;
    double linear_value; /* L at `point`, before it was corrected */
} sfi_level;

void sfi_level_start(sfi_level *level, sfi_space *space);

/* Takes the tangent at the means. The outcome must be SFI_LEVEL_FOUND for the other two to be called. */
sfem_status sfi_level_prepare(sfi_level *level);

sfem_status sfi_level_at_index(sfi_level *level, double beta);
sfem_status sfi_level_at_value(sfi_level *level, double value);

/* What one gradient of limit state `which` adds to the count of evaluations. */
int64_t sfi_gradient_cost(const sfi_limit_states *states, int64_t which);

#endif
