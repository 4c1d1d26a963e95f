/* The reliability index of one limit state, given the values of the epistemic variables and fields. */
#ifndef SFI_STOCHASTIC_DAMAGE_CONDITIONAL_INDEX_H
#define SFI_STOCHASTIC_DAMAGE_CONDITIONAL_INDEX_H

#include "stochastic/criteria.h"

typedef struct sfi_conditional_index {
    sfi_arena *arena;
    sfi_criteria *criteria;
    int64_t which;
    sfem_analysis options;
    sfi_joint joint; /* with the epistemic rows held at `x` */
    double *z, *x, *slopes, *scratch, *by_z;
    int64_t evaluations;
    char setback[SFI_MESSAGE_SIZE / 2]; /* why the latest index is NaN */
} sfi_conditional_index;

/* `fixed` is any distribution with no scatter. It and `arena` outlast `index`. */
sfem_status sfi_conditional_index_start(sfi_conditional_index *index, sfi_arena *arena,
                                        sfi_criteria *criteria, int64_t which, const sfem_analysis *options,
                                        sfem_distribution *fixed);

/* Whether a variable or field is epistemic, and the limit state may depend on it. */
bool sfi_is_unknown(const sfi_conditional_index *index, int64_t source);

/* By `estimator`, at the epistemic values of the point u; with a NULL `u`, the predictive index. A `slope`
 * that is not NULL gets a vector along the gradient of the index by u, or zeros if there is none. */
sfem_status sfi_conditional_index_find(sfi_conditional_index *index, const sfi_estimator *estimator,
                                       const double *u, double *beta, double *slope);

#endif
