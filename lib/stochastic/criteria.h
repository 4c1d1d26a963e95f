/* Presents a prepared problem's formulas, model and callbacks to the estimators as limit states. */
#ifndef SFI_STOCHASTIC_CRITERIA_H
#define SFI_STOCHASTIC_CRITERIA_H

#include "reliability/system/system.h"
#include "stochastic/prepared.h"

/* The values of systems' members, at a point or a block. */
typedef struct sfi_member_values {
    const double **rows; /* by limit state; NULL until it is computed */
    double *values;
} sfi_member_values;

/* For a function of the host's at single points. */
typedef struct sfi_function_work {
    double *arguments, *slopes, *scatters; /* by argument */
    double *points, *formula_work;
    bool knows_scatters;
} sfi_function_work;

typedef struct sfi_criteria_thread {
    sfi_evaluator evaluator;
    double *arguments, *formula_work; /* for functions */
    bool is_solved;                   /* its responses are those of the block in hand */
    int64_t solves;
    sfi_member_values members;
    int64_t **failures; /* by system, if they are counted */
} sfi_criteria_thread;

typedef struct sfi_criteria {
    sfi_limit_states states;
    sfi_prepared *prepared;
    bool *needs_model, *calls_host; /* by limit state */
    bool *source_in_model;          /* by variable and field */
    sfi_map source_uses; /* has each pair of a limit state and a variable or field in its formulas */
    sfi_solver_plan *block_plan;
    int64_t *observed; /* the responses that `states` lists */
    int64_t observed_unknowns;
    struct sfi_biased *biased; /* those of them that have a bias; NULL unless it is to count */
    bool inputs_have_kinks;
    sfi_criteria_thread *threads;
    sfi_block_layout layout;

    sfi_function_work *functions; /* by limit state, if any is a function */

    sfi_expression branch; /* of the limit state in hand, while one is isolated */
    sfi_arena branch_arena;

    /* If there are systems. */
    bool *is_member;
    double *scales;
    bool counts_failures; /* of members and cut sets, in blocks; set it before they are opened */
    sfi_member_values members;
    double *members_x; /* where `members` were computed */
    sfi_system_memory memory;
} sfi_criteria;

/* Start `criteria` as {0}, and release it, before `prepared`, whether or not this succeeds. */
sfem_status sfi_criteria_start(sfi_criteria *criteria, sfi_prepared *prepared);
void sfi_criteria_release(sfi_criteria *criteria);

/* Adds the responses whose statistics `options` ask for to the outputs. Call it before blocks are opened. */
sfem_status sfi_criteria_observe(sfi_criteria *criteria, const sfem_analysis *options);

/* Adds the displacement of every unknown after those, with no name and no gradient. */
void sfi_criteria_observe_displacements(sfi_criteria *criteria);

/* Makes the members of systems comparable. Until then their scales are 1. */
sfem_status sfi_criteria_scale_members(sfi_criteria *criteria);

/* Lists the members in a system's result, from the failures that blocks have counted. */
sfem_status sfi_criteria_rank_members(const sfi_criteria *criteria, int64_t which, sfem_result *result);

/* The points at which blocks have solved the model. */
int64_t sfi_criteria_solves(const sfi_criteria *criteria);

/* Adds the derivatives of a formula or a function, through the model too. */
sfem_status sfi_criteria_pull_back(sfi_criteria *criteria, int64_t which, const double *x,
                                   sfi_gradient gradient);

#endif
