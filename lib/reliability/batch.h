/* One limit state at many points of standard normal space, in blocks and on threads. A point's value has the
 * same bits on any number of threads. */
#ifndef SFI_RELIABILITY_BATCH_H
#define SFI_RELIABILITY_BATCH_H

#include "prob/random.h"
#include "reliability/estimator.h"
#include "reliability/sampling/failures.h"

/* Points have only the coordinates on which the limit state may depend. The others are held at 0. */
typedef struct sfi_batch {
    const sfi_job *job;
    int64_t which, dimension;
    int64_t *coordinates; /* the place of each among all those of the joint distribution */
    double fraction;      /* of the work that is done, for progress; NaN unless the caller sets it */
    sfi_block_layout layout;
    bool *wanted;
    struct sfi_batch_thread *threads;
} sfi_batch;

/* Its memory belongs to the job's scratch arena. `dimension` may be 0. */
sfem_status sfi_batch_start(sfi_batch *batch, const sfi_job *job, int64_t which);

/* Point i starts at u[i * dimension]. Counts the evaluations in the result, and reports progress. */
sfem_status sfi_batch_evaluate(const sfi_batch *batch, int64_t count, const double *u, double *g);

/* Draws `first` to `first + count - 1` of a stream, as standard normal points of `size` coordinates. */
sfem_status sfi_batch_draw(const sfi_batch *batch, sfi_random_stream stream, int64_t first, int64_t count,
                           int64_t size, double *u);

/* Picks a point's coordinates out of a vector that has all those of the joint distribution. */
void sfi_batch_gather(const sfi_batch *batch, const double *whole, double *u);
void sfi_batch_scatter(const sfi_batch *batch, const double *u, double *whole);

/* The limit state's sample of failures, or NULL if none is wanted. */
static inline sfi_failures *sfi_batch_failures(const sfi_batch *batch) {
    return batch->job->states->each[batch->which].failures;
}

/* Offers it a point, if there is one. */
sfem_status sfi_batch_offer(const sfi_batch *batch, sfi_failure_weight weight, const double *u);

/* Tells it, if there is one, how many draws the points come from. */
void sfi_batch_count_draws(const sfi_batch *batch, int64_t draws);

/* What is left of max_evaluations; 0 or more. */
int64_t sfi_batch_allowance(const sfi_batch *batch);

#endif
