/* A weighted sample, of bounded size, of the points at which an estimator found failure. It says how Pf is
 * shared among kinds of failure that can be told apart only afterwards. */
#ifndef SFI_RELIABILITY_FAILURES_H
#define SFI_RELIABILITY_FAILURES_H

#include "reliability/results.h"

/* Draws are independent of each other. One has several points if it is a pair, or a run of chains. */
typedef struct sfi_failure_weight {
    int64_t draw;
    double log_point, log_draw; /* of this point, and of all the draw's points together */
} sfi_failure_weight;

typedef struct sfi_failure {
    sfi_failure_weight weight;
    int64_t order;
    double log_priority;
    double *u; /* all the coordinates of the joint distribution */

    /* Once the sample is closed: the shares of Pf that it stands for, and that its draw had. */
    double share, draw_share;
} sfi_failure;

/* Start one with its first four members, and restart it. Only the calling thread uses it. */
typedef struct sfi_failures {
    sfi_arena *arena;
    uint64_t seed;
    int64_t dimension, most;

    int64_t draws; /* the estimator sets it, counting those without failure too */
    int64_t offered, count;
    double log_threshold;
    SFI_LIST(sfi_failure) points; /* the first `count` are in use */
} sfi_failures;

/* Forgets every point. `failures` may be NULL. */
void sfi_failures_restart(sfi_failures *failures);

/* Points come in the order of their draws. Unless `u` comes back NULL, the caller writes the point there. It
 * holds random values, for the coordinates that the estimator has no use for. */
sfem_status sfi_failures_offer(sfi_failures *failures, sfi_failure_weight weight, double **u);

/* A standard normal value that is fresh after each offer, for choosing the place of a point on a line. */
double sfi_failures_random(const sfi_failures *failures);

/* Drops the points that hardly matter, puts the others back in order, and gives them their shares. */
void sfi_failures_close(sfi_failures *failures);

/* Gives `part` its numbers from those of the `whole`. It is the points whose entry in `kinds` is `kind`. */
void sfi_failures_estimate(const sfi_failures *failures, const int64_t *kinds, int64_t kind,
                           const sfem_result *whole, sfem_result *part);

#endif
