/* A problem and its analysis as one task sees them: in the task's context, and at constants of its own. */
#ifndef SFI_CALIBRATION_VIEW_H
#define SFI_CALIBRATION_VIEW_H

#include "base/tasks.h"
#include "reliability/estimator.h"
#include "stochastic/constants.h"

#include <sfem/calibration.h>

/* It shares all that a run only reads. Views of one problem may be run at once, while that itself is not. */
typedef struct sfi_view {
    sfem_problem problem; /* its arena holds what is the view's own */
    sfem_analysis analysis;
} sfi_view;

/* Release `view` whether or not this succeeds. */
sfem_status sfi_view_start(sfi_view *view, sfem_context *context, const sfem_problem *problem,
                           const sfem_analysis *analysis);
void sfi_view_release(sfi_view *view);

/* Leaves out of its runs what costs much and does not bear on beta: classes, damage scales and the epistemic
 * interval. False if there is none of them. */
bool sfi_view_keep_to_beta(sfi_view *view);

/* After a failure the view must be set again before it is run. */
sfem_status sfi_view_set(sfi_view *view, int64_t count, const int64_t *constants, const double *values);

/* One run, which solves for nothing, with its partial factors. As sfem_problem_run in all else. */
sfem_status sfi_run_plainly(const sfem_problem *problem, const sfem_analysis *analysis,
                            sfem_results **results);

/* Whether a failure belongs to the values of the constants, so that others may do. */
static inline bool sfi_is_local_failure(sfem_status status) {
    return status == SFEM_ERROR_INPUT || status == SFEM_ERROR_UNSTABLE || status == SFEM_ERROR_NUMERICAL;
}

/* Runs tasks that each make a view. Its `threads` and `in_turn` are chosen here. */
sfem_status sfi_run_views(const sfem_problem *problem, const sfem_analysis *analysis, sfi_tasks tasks);

/* A result for each limit state and system, with no numbers. */
sfem_status sfi_blank_results(const sfem_problem *problem, const sfem_analysis *analysis,
                              sfem_results **results);

/* The same, each with the context's error text for its message. */
sfem_status sfi_failed_results(const sfem_problem *problem, const sfem_analysis *analysis,
                               sfem_results **results);

/* Whether the method draws samples. Far from an answer it may then see no failure at all, and at great cost,
 * so a search starts from what a rough FORM finds. */
bool sfi_is_noisy(const sfem_analysis *analysis);
void sfi_choose_rough_form(sfem_analysis *analysis);

/* Of every result. `results` may be NULL. */
double sfi_evaluations_of(const sfem_results *results);

/* The standard error of beta that the result's interval implies: 0 without an interval, and NaN for one that
 * is open on both sides. */
double sfi_beta_error(const sfem_result *result);

/* ---- varied.c ---- */

/* Finds constants that are to be varied together, and refuses those that cannot be. */
sfem_status sfi_find_varied(const sfem_problem *problem, const sfem_analysis *analysis, int64_t count,
                            const char *const *names, int64_t *constants);

sfem_status sfi_check_target(sfem_context *context, double beta);

/* At the problem's present constants. */
sfem_status sfi_target_beta(const sfem_problem *problem, const sfem_analysis *analysis, double *beta);

/* ---- meetings.c ---- */

/* `before` are the constants at which the mesh was made. */
sfem_status sfi_warn_of_meeting(const sfem_problem *problem, const double *before, sfem_results *results);

/* ---- partial_factors.c ---- */

sfem_status sfi_check_fractiles(const sfem_problem *problem, const sfem_analysis *analysis);
sfem_status sfi_add_partial_factors(const sfem_problem *problem, const sfem_analysis *analysis,
                                    sfem_results *results);

/* ---- task.c, and the tasks that it chooses between ---- */

/* Refuses options that do not fit together or with the problem. The constants of `swept` are varied too, and
 * their indices are written to `constants`. */
sfem_status sfi_check_task(const sfem_problem *problem, const sfem_analysis *analysis, int64_t count,
                           const char *const *swept, int64_t *constants);

/* As sfem_problem_run, after sfi_check_task. */
typedef sfem_status sfi_runner(const sfem_problem *problem, const sfem_analysis *analysis,
                               sfem_results **results);
sfi_runner sfi_run_task, sfi_solve_for, sfi_run_spectrum;

/* A spectrum if the analysis asks for one, or else one run. */
sfi_runner sfi_run_unsolved;

sfem_status sfi_check_contexts(const sfem_problem *problem, const sfem_analysis *analysis);

#endif
