/* Subset simulation: Markov chains that carry a population of points, level by level, into the event. */
#ifndef SFI_RELIABILITY_ADAPTIVE_CHAINS_H
#define SFI_RELIABILITY_ADAPTIVE_CHAINS_H

#include "reliability/adaptive/mixture.h"
#include "reliability/adaptive/weights.h"

enum { SFI_MANY_DIMENSIONS = 50 };

/* What the levels are levels of. */
typedef enum sfi_guide {
    SFI_BY_VALUE,  /* the limit state */
    SFI_BY_SCATTER /* a factor on all the scatter, which falls to 1: blind to plateaus and to units */
} sfi_guide;

typedef struct sfi_chains {
    sfi_event *event;
    sfi_guide guide;
    int64_t count, size;      /* of the population, and of a point in it */
    int64_t movers;           /* the points that a level keeps, if there are no ties */
    double log_floor;         /* a run is abandoned once its probability must be below this */
    const sfi_mixture *known; /* by scatter: leave out what lies beyond its components' means; or NULL */
    double *u, *g, *height;   /* a point has arrived when its height is 0 or less */

    /* Of the last run. The points that have arrived are distributed as the event is. */
    double log_chance; /* minus infinity if none did */
    int64_t arrived, undefined;
    int64_t fewest_kept; /* that a level started from; ties can make it small */
    bool is_cut_short;   /* by max_evaluations */

    int64_t starved_runs; /* of those that were repeated: some level started from a handful of points */

    double reach, factor_reach; /* of a move */
    double *trial, *scaled, *trial_g, *sorted;
} sfi_chains;

/* Its memory belongs to the job's scratch arena. `count` is at least 32. */
sfem_status sfi_chains_start(sfi_chains *chains, sfi_event *event, sfi_guide guide, int64_t count);

sfem_status sfi_chains_run(sfi_chains *chains);

/* ---- subset.c ---- */

/* Adds runs until there are `count`, or the evaluations run out, and gives their estimate. */
sfem_status sfi_repeat_runs(sfi_chains *chains, int64_t count, sfi_weights *runs, sfi_chance *chance);

/* The same, until the target c.o.v. is met or the options' samples are drawn. */
sfem_status sfi_run_to_target(sfi_chains *chains, sfi_weights *runs, sfi_chance *chance);

/* The size of population for an event of about this probability, which is minus infinity if unknown. */
int64_t sfi_population_for(const sfi_event *event, double log_chance);

#endif
