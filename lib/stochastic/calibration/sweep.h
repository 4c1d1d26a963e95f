/* A sweep's points fall into chains, which depend neither on each other nor on who runs them. */
#ifndef SFI_CALIBRATION_SWEEP_H
#define SFI_CALIBRATION_SWEEP_H

#include "stochastic/calibration/view.h"

enum { SFI_MOST_POINTS = 100000 };

struct sfem_sweep {
    sfi_arena arena;
    int64_t count, constant_count, chain_length;
    const char **names;
    int64_t *constants;
    double *values;            /* by point, then by constant */
    double *weights;           /* by point */
    sfem_results **results;    /* by point; NULL until it is run */
    sfem_results *blank;       /* what a point shows until then */
    const sfem_sweep *earlier; /* while it is run: the same points at other factors, to start from, or NULL */
};

int64_t sfi_point_count(const sfem_analysis *analysis);

/* Lays out the points, and checks their constants. The caller destroys `sweep`, even after a failure. */
sfem_status sfi_sweep_create(const sfem_problem *problem, const sfem_analysis *analysis, sfem_sweep **sweep);

static inline int64_t sfi_chain_count(const sfem_sweep *sweep) {
    return (sweep->count + sweep->chain_length - 1) / sweep->chain_length;
}

/* Runs one chain in a task's context, and sets the results of its points. */
sfem_status sfi_sweep_run_chain(sfem_sweep *sweep, sfem_context *context, const sfem_problem *problem,
                                const sfem_analysis *analysis, int64_t chain);

/* For a sweep that outlives the context of its task. */
void sfi_sweep_move(sfem_sweep *sweep, sfem_context *context);

/* Runs every chain. */
sfem_status sfi_sweep_run(sfem_sweep *sweep, const sfem_problem *problem, const sfem_analysis *analysis);

#endif
