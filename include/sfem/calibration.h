/* Tasks that run a problem at many values of its constants: solving for one, sweeps, the fit of several, and
 * the spectrum of failure levels. docs/calibration.md and docs/spectrum.md give the methods.
 *
 * None of them changes the problem. A constant that is varied takes its values in place of its formula, and
 * all that uses it follows. One that is unknown or pinned, or on which nothing depends, is refused when the
 * task is run. Runs go side by side on the analysis's threads, each with the whole memory budget, and give
 * the same bits on any number. So with more than one thread, the callbacks of limit states, distributions and
 * fields are called concurrently.
 */
#ifndef SFEM_CALIBRATION_H
#define SFEM_CALIBRATION_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The results at each point of a sweep. They do not refer to the problem or the analysis. */
typedef struct sfem_sweep sfem_sweep;

/* Fitted factors, and the designs that they give. It does not refer to the problem or the analysis. */
typedef struct sfem_fit sfem_fit;

/* Those of beta are over the designs, by their weights. */
typedef enum sfem_fit_figure {
    SFEM_FIT_BETA_MEAN = 0,
    SFEM_FIT_BETA_STD = 1,
    SFEM_FIT_BETA_MIN = 2,
    SFEM_FIT_BETA_MAX = 3,
    SFEM_FIT_MISFIT = 4, /* the root mean square of beta less its target */
    SFEM_FIT_EVALUATIONS = 5,
    SFEM_FIT_ITERATIONS = 6
} sfem_fit_figure;

/* Says that the present value of a formula of constants has been built into the problem, as a number of
 * elements may be. From then on its constants, and those that they follow, cannot be varied or set, and the
 * refusal gives `reason`. */
SFEM_API sfem_status sfem_problem_pin_constants(sfem_problem *problem, const char *formula,
                                                const char *reason);

/* ---- Solving for a constant ---- */

/* Makes sfem_problem_run find, for each limit state and system, the value of `constant` that gives the target
 * beta, starting from its present value. Each result is that of the run at its own SFEM_SOLVED, with the
 * evaluations of all runs. One that did not converge has no such value and no beta. NULL, the default, solves
 * for none. */
SFEM_API sfem_status sfem_analysis_set_solve_for(sfem_analysis *analysis, const char *constant);

/* From -37 to 37. A formula of constants is evaluated at each point of a sweep. */
SFEM_API sfem_status sfem_analysis_set_target_beta(sfem_analysis *analysis, double factor,
                                                   const char *formula);

/* Where to look for the constant. Either may be infinite, as both are by default. */
SFEM_API sfem_status sfem_analysis_set_solve_bounds(sfem_analysis *analysis, double lower, double upper);

/* ---- The spectrum of failure levels ---- */

/* Makes sfem_problem_run take `constant` from 0 to 1. A result's parts of SFEM_PARTS_SPECTRUM are the runs at
 * each SFEM_LEVEL, and its own Pf, beta and interval are those of SFEM_PF_ARITHMETIC. It has not converged
 * unless every level has, with a Pf above 0. NULL, the default, asks for none. */
SFEM_API sfem_status sfem_analysis_set_spectrum(sfem_analysis *analysis, const char *constant);

/* The fewest levels: one more than a multiple of 8, from 9, the default, to 257. */
SFEM_API sfem_status sfem_analysis_set_spectrum_levels(sfem_analysis *analysis, int32_t levels);

/* ---- Partial factors ---- */

/* With 1, a result that has a design point has SFEM_PARTIAL_FACTORS too: for loads and resistances alike, the
 * number that multiplies the characteristic value to give the design value. A code that divides a resistance
 * by its factor takes the reciprocal. The characteristic value is the fractile that is set below, or else the
 * "nominal" that the distribution was made with, or else the mean. 0 by default. */
SFEM_API sfem_status sfem_analysis_set_partial_factors(sfem_analysis *analysis, int32_t wanted);

/* Takes for characteristic the value that the variable stays below with this probability, and asks for the
 * factors. The name is checked when it is run. */
SFEM_API sfem_status sfem_analysis_set_fractile(sfem_analysis *analysis, const char *variable,
                                                double probability);

/* ---- Sweeps ----
 *
 * Each of the next three adds an axis. The points are every combination of the axes' rows, the last axis
 * changing fastest, and at most 100,000. sfem_problem_run ignores them. */

SFEM_API sfem_status sfem_analysis_add_sweep_values(sfem_analysis *analysis, const char *constant,
                                                    int64_t count, const double *values);

/* At least two values, evenly spaced, both ends included. */
SFEM_API sfem_status sfem_analysis_add_sweep_range(sfem_analysis *analysis, const char *constant,
                                                   double first, double last, int64_t count);

/* Constants that move together. `values` holds `constant_count` for each row. */
SFEM_API sfem_status sfem_analysis_add_sweep_rows(sfem_analysis *analysis, int64_t constant_count,
                                                  const char *const *constants, int64_t row_count,
                                                  const double *values);

/* For a fit: a weight for each row of the axis that was added last. None is negative, and only their ratios
 * count. They are equal by default. A point's weight is the product of its rows'. */
SFEM_API sfem_status sfem_analysis_set_sweep_weights(sfem_analysis *analysis, int64_t count,
                                                     const double *weights);

/* Removes every axis. */
SFEM_API sfem_status sfem_analysis_clear_sweep(sfem_analysis *analysis);

/* Points are taken in chains of this many, each on one thread. In a chain FORM and SORM start from the design
 * point before, and a solve from the value before. 1 gives what separate runs give. With 0, the default, it
 * is the square root of the number of points, and at most 16. */
SFEM_API sfem_status sfem_analysis_set_chain_length(sfem_analysis *analysis, int64_t length);

/* Does at each point what sfem_problem_run does. Where that would fail, as with a negative standard deviation
 * or an unstable structure, the point's results have not converged, and say why. With SFEM_CANCELLED, `sweep`
 * holds what there is so far, and the caller destroys it. */
SFEM_API sfem_status sfem_problem_sweep(const sfem_problem *problem, const sfem_analysis *analysis,
                                        sfem_sweep **sweep);

SFEM_API void sfem_sweep_destroy(sfem_sweep *sweep);

SFEM_API sfem_status sfem_sweep_get_count(const sfem_sweep *sweep, int64_t *count);

/* The constants of a point, which is counted from 0. */
SFEM_API sfem_status sfem_sweep_get_point(const sfem_sweep *sweep, int64_t index, int64_t *count,
                                          const char *const **names, const double **values);

/* By point. They sum to 1. */
SFEM_API sfem_status sfem_sweep_get_weights(const sfem_sweep *sweep, int64_t *count, const double **weights);

/* Borrowed from the sweep. Every point has a result for each limit state and system. */
SFEM_API sfem_status sfem_sweep_get_results(const sfem_sweep *sweep, int64_t index,
                                            const sfem_results **results);

/* Writes one number of result `which` for each of the `count` points; NaN where it has not converged. */
SFEM_API sfem_status sfem_sweep_get_numbers(const sfem_sweep *sweep, int64_t which, sfem_quantity quantity,
                                            int64_t count, double *values);

/* ---- Fitting factors over a family of designs ---- */

/* At most 32. Either bound may be infinite. */
SFEM_API sfem_status sfem_analysis_add_factor(sfem_analysis *analysis, const char *constant, double lower,
                                              double upper);
SFEM_API sfem_status sfem_analysis_clear_factors(sfem_analysis *analysis);

/* The one limit state or system whose beta is fitted. With NULL, the default, all count alike. */
SFEM_API sfem_status sfem_analysis_set_fit_limit_state(sfem_analysis *analysis, const char *name);

/* The designs are the points of the analysis's sweep. From the factors' present values, it seeks those that
 * make the weighted sum of (beta - target)^2 least. It solves for no other constant. With SFEM_CANCELLED,
 * `fit` has no values, and the caller destroys it. */
SFEM_API sfem_status sfem_problem_fit(const sfem_problem *problem, const sfem_analysis *analysis,
                                      sfem_fit **fit);

SFEM_API void sfem_fit_destroy(sfem_fit *fit);

/* As sfem_result_get_convergence. A fit whose factors the designs do not determine has not converged, and
 * gives one of the sets of values that do equally well. Any other that has not converged gives NaN. */
SFEM_API sfem_status sfem_fit_get_convergence(const sfem_fit *fit, int32_t *converged, const char **message);

SFEM_API sfem_status sfem_fit_get_warnings(const sfem_fit *fit, int64_t *count, const char *const **warnings);

/* In the order in which they were added. */
SFEM_API sfem_status sfem_fit_get_factors(const sfem_fit *fit, int64_t *count, const char *const **names,
                                          const double **values);

SFEM_API sfem_status sfem_fit_get_number(const sfem_fit *fit, sfem_fit_figure figure, double *value);

/* The designs at the fitted factors, or where the search ended. Borrowed from the fit. */
SFEM_API sfem_status sfem_fit_get_designs(const sfem_fit *fit, const sfem_sweep **designs);

#ifdef __cplusplus
}
#endif

#endif
