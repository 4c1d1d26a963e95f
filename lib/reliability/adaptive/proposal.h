/* Importance sampling: P = the mean of phi(u) / q(u) over the samples of q that are in the event. */
#ifndef SFI_RELIABILITY_ADAPTIVE_PROPOSAL_H
#define SFI_RELIABILITY_ADAPTIVE_PROPOSAL_H

#include "reliability/adaptive/mixture.h"
#include "reliability/adaptive/weights.h"
#include "reliability/point/design_point.h"

typedef struct sfi_proposal {
    sfi_event *event;
    sfi_mixture mixture;
    int64_t capacity;
    double *normals, *u, *g; /* the last draw */
    sfi_cloud cloud;         /* its points that are being learnt from */

    double *heaviest; /* the sample with the largest weight so far */

    sfi_space space;
    sfi_design_points points;
    SFI_LIST(const double *) adopted; /* the design points that have been considered for a component */
    double left_out;                  /* their share of the probability for which there was no room */
    bool has_narrow;                  /* some part of the event is hard to hit even from its centre */
    bool has_irregular;               /* some part of the event is not described by its distance */
} sfi_proposal;

/* Its memory belongs to the job's scratch arena. A draw has at most `capacity` samples, which is 512 or more.
 */
sfem_status sfi_proposal_create(sfi_event *event, int64_t capacity, sfi_proposal **proposal);

/* Fills `u` and `g`. */
sfem_status sfi_proposal_draw(sfi_proposal *proposal, int64_t count);

/* Makes the cloud of those of the last `count` samples whose value is at most `level`, or undefined, and adds
 * all to `weights`. */
void sfi_proposal_weigh(sfi_proposal *proposal, int64_t count, double level, sfi_weights *weights);

/* Draws fresh samples to the target, and gives up once their relative variance proves above `most_variance`.
 */
sfem_status sfi_proposal_estimate(sfi_proposal *proposal, double most_variance, sfi_chance *chance);

/* After an estimate has failed: adds a component at its heaviest sample, if that needs one. */
sfem_status sfi_proposal_heed_heaviest(sfi_proposal *proposal, const sfi_chance *chance);

/* Draws pilot samples and learns from them, again while that helps. `pilot` is of the last. */
sfem_status sfi_proposal_refine(sfi_proposal *proposal, int32_t most_rounds, sfi_weights *pilot);

/* ---- centres.c ---- */

static inline bool sfi_is_overfull(const sfi_proposal *proposal) {
    return proposal->left_out > proposal->event->options->target_cov / 5;
}

/* Searches for design points, unless the limit state can have none. */
sfem_status sfi_proposal_find_centres(sfi_proposal *proposal);

/* Whether a design point lies between the origin and the event. */
bool sfi_faces_event(const sfi_event *event, const sfi_design_point *design);

/* Gives a component to each new design point that may matter, and counts those. */
sfem_status sfi_proposal_adopt_centres(sfi_proposal *proposal, int32_t *count);

/* The logarithm of the sum of the design points' first-order probabilities. */
double sfi_log_first_order(const sfi_proposal *proposal);

/* Gives the result the design points, if the nearest is known. */
sfem_status sfi_proposal_record_centres(const sfi_proposal *proposal);

#endif
