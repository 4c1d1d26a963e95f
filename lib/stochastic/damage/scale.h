/* Scales of damage events, as they were entered. */
#ifndef SFI_STOCHASTIC_DAMAGE_SCALE_H
#define SFI_STOCHASTIC_DAMAGE_SCALE_H

#include "stochastic/problem.h"

typedef struct sfi_damage_event {
    const char *name;
    int64_t count; /* of the points of its membership function */
    const sfi_parameter *levels;
    const double *memberships;
} sfi_damage_event;

typedef struct sfi_damage_scale {
    const char *name, *text;
    sfi_expression measure;
    SFI_LIST(sfi_damage_event) events;
    const sfi_parameter *passages; /* of the standard events, or NULL */
    bool undefined_is_worst;
} sfi_damage_scale;

/* A membership function at the present constants. */
typedef struct sfi_membership {
    int64_t count;
    const double *levels, *values;
    const double *highest; /* of the values so far */
    double peak;           /* the level at which it first has its largest value; may be minus infinity */
} sfi_membership;

bool sfi_scales_use(const sfem_problem *problem, int64_t variable);

/* Refuses a scale that has no events, or whose levels are out of order at the present constants. */
sfem_status sfi_check_scales(const sfem_problem *problem);

/* One for each event, in `arena`. */
sfem_status sfi_find_memberships(sfi_arena *arena, const sfem_problem *problem, const sfi_damage_scale *scale,
                                 const sfi_membership **memberships);

/* degrees[k] is the membership of r in "exactly event k", and degrees[count + k] in "at least event k". */
void sfi_find_degrees(int64_t count, const sfi_membership *memberships, double r, double *degrees);

/* ---- scale_run.c ---- */

/* Estimates every scale. If `results` is NULL and there is a scale, they are made. */
sfem_status sfi_add_damage(const sfem_problem *problem, const sfem_analysis *analysis,
                           sfem_results **results);

#endif
