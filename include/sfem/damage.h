/* Degrees of failure: tabulated curves, and scales of named damage events. See docs/damage.md.
 *
 * Arrays are copied. Where numbers come as `factors` and `formulas`, each is a pair as in model.h, and
 * `formulas` itself may be NULL.
 */
#ifndef SFEM_DAMAGE_H
#define SFEM_DAMAGE_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What a curve is beyond the ends of its table. */
typedef enum sfem_outside {
    SFEM_OUTSIDE_UNDEFINED = 0, /* it has no value */
    SFEM_OUTSIDE_HOLD = 1,      /* the value at the end */
    SFEM_OUTSIDE_EXTEND = 2     /* the last segment goes on */
} sfem_outside;

/* What a damage scale makes of a sample whose measure has no value, as after a collapse. */
typedef enum sfem_undefined_damage {
    SFEM_UNDEFINED_DAMAGE_UNKNOWN = 0, /* it is in no event, and those that it could sway do not converge */
    SFEM_UNDEFINED_DAMAGE_WORST = 1    /* its measure is above every level */
} sfem_undefined_damage;

/* ---- Curves ---- */

/* Defines the function `name(x)` for later formulas: straight lines through two or more points with rising
 * `x`. The formula of an ordinate cannot call a curve. Its names are looked up where the curve is called, and
 * must be in scope there. */
SFEM_API sfem_status sfem_problem_add_curve(sfem_problem *problem, const char *name, int64_t count,
                                            const double *x, const double *factors,
                                            const char *const *formulas, sfem_outside outside);

/* ---- Damage scales ---- */

/* `formula` is the measure of damage, which rises as things get worse. It may use what a limit state may. A
 * scale needs events before it is run; a problem with a scale needs no limit state. */
SFEM_API sfem_status sfem_problem_add_damage_scale(sfem_problem *problem, const char *name,
                                                   const char *formula);

/* Gives a scale with no events these six: "survival", "low_serviceability", "serviceability",
 * "high_serviceability", "partial_collapse" and "complete_collapse". The ten levels are the start and the end
 * of each of the five passages from one to the next, in order; a crisp one ends where it starts. Their
 * formulas may use constants, and their order is checked again when the problem is run. */
SFEM_API sfem_status sfem_problem_add_standard_damage_events(sfem_problem *problem, const char *scale,
                                                             const double *factors,
                                                             const char *const *formulas);

/* Adds an event that is worse than those before it. Its membership function runs straight through `count`
 * points, and is constant beyond them. Memberships are from 0 to 1. Levels do not fall; two that are equal
 * make a step, where the second membership holds. */
SFEM_API sfem_status sfem_problem_add_damage_event(sfem_problem *problem, const char *scale, const char *name,
                                                   int64_t count, const double *factors,
                                                   const char *const *formulas, const double *memberships);

/* The default is SFEM_UNDEFINED_DAMAGE_UNKNOWN. */
SFEM_API sfem_status sfem_problem_set_undefined_damage(sfem_problem *problem, const char *scale,
                                                       sfem_undefined_damage rule);

/* A scale's result is borrowed from `results`. It has the counts of the samples, and has converged if all its
 * events have. Those are its SFEM_PARTS_EXACTLY and SFEM_PARTS_AT_LEAST, with the probability as SFEM_PF. */
SFEM_API sfem_status sfem_results_get_damage_count(const sfem_results *results, int64_t *count);
SFEM_API sfem_status sfem_results_get_damage(const sfem_results *results, int64_t index,
                                             const sfem_result **scale);

#ifdef __cplusplus
}
#endif

#endif
