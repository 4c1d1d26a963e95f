/* The eigenpairs of a covariance matrix, largest first, and where to cut them off. */
#ifndef SFI_FIELD_MODES_H
#define SFI_FIELD_MODES_H

#include "field/discrete.h"

typedef struct sfi_modes {
    int64_t size, count;      /* of a vector, and of the vectors */
    int64_t usable;           /* the others are lost in rounding, or negative */
    double *vectors, *values; /* a row for each */
    double trace, negative;   /* minus the sum of the negative values */
} sfi_modes;

/* `matrix` becomes the vectors. `held` may be NULL. */
sfem_status sfi_find_modes(sfi_arena *arena, int64_t size, double *matrix, const sfi_choices *held,
                           sfi_modes *modes);

/* Its two steps. The second fills in the rest from `size`, `count`, the vectors and the values. */
sfem_status sfi_falling_eigen(sfem_context *context, int64_t size, double *matrix, double *values);
void sfi_settle_modes(sfi_modes *modes, const sfi_choices *held);

/* How many of `count` variances the field's truncation keeps, where all of the field has `total`. At least 1.
 * `is_enough`, which may be NULL, says whether it would keep no more if there were more. */
int64_t sfi_terms_kept(const sfem_field *field, int64_t count, const double *variances, double total,
                       bool *is_enough);

/* Notes a cut after `rank` modes, and keeps `variances` as the eigenvalues. */
sfem_status sfi_cut_modes(sfi_arena *arena, const sfi_modes *modes, int64_t rank, const double *variances,
                          sfi_discrete *self);

/* Makes room for the root of the carriers, unless the memory budget has none. */
sfem_status sfi_start_root(sfi_arena *arena, int64_t rank, sfi_discrete *self);

/* Sets the support to about `target` clusters of `all`, or to `all` if that is not much more. */
sfem_status sfi_choose_support(sfi_arena *arena, const sfi_functionals *all, int64_t target,
                               const sfi_choices *held, sfi_discrete *self);

/* ---- subspace.c ---- */

/* Enough of the support's modes for the truncation, or no vectors if that is about a ninth of them or more.
 */
sfem_status sfi_find_leading_modes(sfi_arena *arena, sfi_discrete *discrete, const sfi_choices *held,
                                   sfi_modes *modes);

/* ---- spectrum.c ---- */

/* Raises the root's negative share to that in a patch of `all`. */
sfem_status sfi_probe_negative_modes(sfi_discrete *self, const sfi_functionals *all);

/* Whether `variance` surely takes more than three quarters of the carriers' modes. It forms their matrix. */
sfem_status sfi_needs_most_modes(sfi_arena *arena, sfi_discrete *self, bool *needs_most);

/* Ends a message about too large a matrix. */
extern const char sfi_field_remedy[];

#endif
