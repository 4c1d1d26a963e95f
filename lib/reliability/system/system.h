/* Systems of limit states, as the estimators meet them. */
#ifndef SFI_RELIABILITY_SYSTEM_SYSTEM_H
#define SFI_RELIABILITY_SYSTEM_SYSTEM_H

#include "reliability/point/design_point.h"

/* What the systems of one run have learnt of their members. Start it with the arenas' contexts. */
typedef struct sfi_system_memory {
    sfi_arena arena, survey_arena;
    int64_t scaling_evaluations;
    sfem_results *results;      /* of the searches that were made for systems */
    struct sfi_member *members; /* by limit state */
    struct sfi_survey *survey;  /* the latest */
} sfi_system_memory;

void sfi_system_memory_release(sfi_system_memory *memory);

/* It fails when all the members of any cut set do. Members are earlier limit states that are not systems. */
typedef struct sfi_system {
    int64_t cut_set_count;
    const int64_t *starts; /* cut set i is members[starts[i]] to members[starts[i + 1] - 1] */
    const int64_t *members;
    int64_t distinct_count;
    const int64_t *distinct; /* each member once, ascending */

    /* Set for a run. */
    const double *scales; /* by limit state: what a member's value is divided by */
    sfi_system_memory *memory;
} sfi_system;

static inline int64_t sfi_cut_set_size(const sfi_system *system, int64_t cut_set) {
    return system->starts[cut_set + 1] - system->starts[cut_set];
}

/* What an estimator makes of a system. */
typedef enum sfi_system_use {
    SFI_SYSTEM_AS_ONE,     /* it takes the system's value for that of a limit state */
    SFI_SYSTEM_COUNTED,    /* the same, at equally likely points, so that members' failures can be counted */
    SFI_SYSTEM_INTEGRATED, /* it finds the members' design points */
    SFI_SYSTEM_REFUSED
} sfi_system_use;

sfi_system_use sfi_system_use_of(const sfi_estimator *estimator);

/* The likeliest failing point of each cut set that has one, likeliest first. `points` has been started. There
 * is no nearest if a cut set that may matter has none. */
sfem_status sfi_system_design_points(sfi_space *space, sfi_design_points *points);

/* ---- value.c ---- */

/* The system's value at `count` points, where rows[i] holds those of limit state i. Any thread may call. */
void sfi_system_values(const sfi_system *system, int32_t count, const double *const *rows, double *g);

/* The member whose scaled value is nearest to `g`, the system's, at the first point of the rows. */
int64_t sfi_system_member_in_force(const sfi_system *system, const double *const *rows, double g);

/* Adds the failures of each cut set, and after those, of each distinct member. */
void sfi_system_count_failures(const sfi_system *system, int32_t count, const double *const *rows,
                               int64_t *failures);

/* Sets the scale of each limit state that `is_member`, from a few points that they share. */
sfem_status sfi_system_find_scales(sfi_arena *arena, const sfi_limit_states *states, const bool *is_member,
                                   double *scales, int64_t *evaluations);

/* ---- ranking.c ---- */

/* These list the members in the system's result: from their design points, or from the failures among the
 * result's samples. */
sfem_status sfi_system_rank_by_search(const sfi_job *job, int64_t which);
sfem_status sfi_system_rank_by_count(const sfi_limit_states *states, int64_t which, const int64_t *failures,
                                     sfem_result *result);

/* ---- first_order.c ---- */

/* Integrates over the members' tangent planes. `estimator` is FORM or SORM. */
sfem_status sfi_system_integrate(const sfi_job *job, int64_t which, const sfi_estimator *estimator);

#endif
