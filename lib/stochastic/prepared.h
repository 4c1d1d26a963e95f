/* A problem prepared for one run or solve: its formulas bound to the model's slots, and its variables and
 * fields laid out as the rows of x. */
#ifndef SFI_STOCHASTIC_PREPARED_H
#define SFI_STOCHASTIC_PREPARED_H

#include "stochastic/evaluator.h"
#include "stochastic/fields.h"

typedef struct sfi_prepared {
    sfi_arena arena;
    const sfem_problem *problem;
    sfi_joint joint;
    sfi_placed_field *fields;
    sfi_field_group *groups;
    int64_t group_count;
    double *places; /* the coordinates that place the fields */
    double *means;  /* by row */
    sfi_messages warnings;

    bool has_model;
    bool needs_displacements; /* set beforehand by an owner who reads them */
    sfi_expression *formulas; /* beside the model's; no steps in one that is not used */
    sfi_slots slots;
    sfi_structure structure;
    sfi_solver_plan *plan;
    sfi_evaluator evaluator; /* for single points */
} sfi_prepared;

static inline sfi_source *sfi_group_source(const sfi_prepared *self, const sfi_field_group *group,
                                           int32_t part) {
    return &self->joint.sources[self->joint.variable_count + group->fields[part]];
}

/* Checks the model at the means. Start `prepared` as {0}, and release it whether or not this succeeds. */
sfem_status sfi_prepare(sfi_prepared *prepared, const sfem_problem *problem);

/* Completes the joint distribution: correlations and fields. A deterministic solve does without. */
sfem_status sfi_prepare_dependence(sfi_prepared *prepared);

void sfi_prepared_release(sfi_prepared *prepared);

#endif
