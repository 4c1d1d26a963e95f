/* Factors fitted over a family of designs. */
#ifndef SFI_CALIBRATION_FIT_H
#define SFI_CALIBRATION_FIT_H

#include "stochastic/calibration/sweep.h"

enum { SFI_MOST_FACTORS = 32, SFI_FIT_FIGURES = SFEM_FIT_ITERATIONS + 1 };

struct sfem_fit {
    sfi_arena arena;
    int64_t count;
    const char *names[SFI_MOST_FACTORS];
    double values[SFI_MOST_FACTORS];
    double figures[SFI_FIT_FIGURES];
    const char *message; /* empty once it has converged */
    sfi_messages warnings;
    sfem_sweep *designs;
};

/* Runs in a task's context. Unless it succeeds, it leaves the fit's designs as they were. */
sfem_status sfi_fit_search(sfem_fit *fit, sfem_context *context, const sfem_problem *problem,
                           const sfem_analysis *analysis);

/* ---- fit_step.c ---- */

/* The weighted sum of squares about some factors, to second order: |r + J d|^2 for a step d. */
typedef struct sfi_fit_model {
    int64_t count;
    double normal[SFI_MOST_FACTORS][SFI_MOST_FACTORS]; /* J' J */
    double gradient[SFI_MOST_FACTORS];                 /* J' r */
    double noise[SFI_MOST_FACTORS];                    /* a bound of the error in each column of J */

    int32_t sides[SFI_MOST_FACTORS]; /* -1 at the lower bound, 1 at the upper, or 0 */
} sfi_fit_model;

/* The step to the least, which leaves no bound that it is on, and does not move along what the designs do not
 * determine. `change` is |J d|. */
sfem_status sfi_fit_step(sfem_context *context, const sfi_fit_model *model, double *step, double *change);

/* At the least: marks the factors that can move, alone or together, without changing any beta, and counts the
 * independent ways. A bound holds a factor if leaving it would gain more than `tolerance` in beta. */
sfem_status sfi_find_loose_factors(sfem_context *context, const sfi_fit_model *model, double tolerance,
                                   bool *is_loose, int64_t *ways);

#endif
