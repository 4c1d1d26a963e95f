/* What the fields' terms leave out of the variance of one limit state or response, along its gradient. */
#ifndef SFI_STOCHASTIC_FIELD_LOSS_H
#define SFI_STOCHASTIC_FIELD_LOSS_H

#include "stochastic/criteria.h"

typedef struct sfi_loss {
    double kept, left_out;        /* variances; the second is negative if the terms overstate the whole */
    double at_origin;             /* the value of the tangent plane; NaN if none was found */
    const sfi_field_group *worst; /* NULL if no field is off */
} sfi_loss;

/* Start one with its first three members, and release `scratch`. */
typedef struct sfi_loss_finder {
    sfi_arena scratch;
    sfi_criteria *criteria;
    int64_t checks; /* about how many will be made */
    double *u, *z, *x, *slopes, *by_z, *by_u, *work;
} sfi_loss_finder;

/* Whether output `which` depends on a field that may lose variance. */
bool sfi_may_feel_loss(const sfi_criteria *criteria, int64_t which);

/* Leaves `at_origin` unknown. */
sfem_status sfi_loss_along(sfi_loss_finder *self, int64_t which, const double *by_z, sfi_loss *found);

/* At a fixed point with no symmetry. */
sfem_status sfi_value_beside_medians(sfi_loss_finder *self, int64_t which, double *g);

sfem_status sfi_loss_at_medians(sfi_loss_finder *self, int64_t which, sfi_loss *found);

/* After a few steps towards where the limit state would fail if nothing were left out. */
sfem_status sfi_loss_near_failure(sfi_loss_finder *self, int64_t which, sfi_loss *found);

#endif
