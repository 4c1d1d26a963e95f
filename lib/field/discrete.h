/* Fields in their discrete form. With u the terms, A the root and S the layout's spread:
 *
 *   z = shift + scale S A u,   value = trend + factor F^-1(Phi(z))
 */
#ifndef SFI_FIELD_DISCRETE_H
#define SFI_FIELD_DISCRETE_H

#include "field/layout.h"
#include "prob/joint.h"

/* What was decided by comparing numbers. It is held while a discretisation is differenced. */
typedef struct sfi_choices {
    int32_t *cluster_of; /* NULL if the support is not clustered */
    int64_t rank;
    int64_t width, passes; /* of the iteration for the modes; the width is 0 if there was none */
    bool keeps_all;        /* the truncation would save next to nothing, and there is no expansion */
    int64_t tie[2];        /* the modes of equal eigenvalue that the cut divides */
    int32_t order;
    bool *is_independent; /* each polynomial, of those before it */
} sfi_choices;

/* What a source of the joint distribution points to. */
typedef struct sfi_field_view {
    struct sfi_discrete *whole;
    int32_t part;
} sfi_field_view;

typedef struct sfi_discrete {
    sfi_field_set set;
    sfi_covariance covariance, pearson;
    sfi_layout layout;

    /* For each value. The first three are NULL without measurements, the next two without a profile. */
    double *image_means, *image_variances, *slopes;
    double *trends, *factors;
    double *means;
    double *shifts;    /* NULL if all are 0 */
    double *scales;    /* NULL if all are 1; otherwise there are shifts too */
    double *variances; /* of S A u */

    sfi_root root;
    double *matrix; /* A A', in place of the root, where only sensitivities need it */
    sfi_choices choices;

    /* For an expansion in modes: u = coefficients times the support's functionals. Otherwise NULL. */
    const sfi_functionals *support;
    double *coefficients, *eigenvalues;

    sfi_columns pearson_columns;
    double *work[3], *term_work[2];
    sfi_field_view views[SFI_MOST_JOINT_FIELDS];
} sfi_discrete;

static inline const sfi_functionals *sfi_support_of(const sfi_discrete *self) {
    return self->support ? self->support : &self->layout.carriers;
}

static inline bool sfi_method_has_modes(const sfi_discrete *self) {
    return self->covariance.field->method == SFI_KL || self->layout.anchors.weights.count > 0;
}

/* ---- discrete.c. `self` must not move afterwards, and what `set` points to must outlive it. ---- */

/* Only the places and the means of the values. */
sfem_status sfi_find_field_means(sfi_arena *arena, const sfi_field_set *set, sfi_discrete *self);

sfem_status sfi_discretise(sfi_arena *arena, const sfi_field_set *set, sfi_discrete *self);

/* The same for fields that differ a little from those of `base`, good only for sfi_image_variance. */
sfem_status sfi_discretise_near(sfi_arena *arena, const sfi_field_set *set, const sfi_discrete *base,
                                bool has_same_covariance, sfi_discrete *self);

/* Whether the covariance of the normal images depends on a part's marginal. */
bool sfi_covariance_follows_marginal(const sfi_discrete *self, int32_t part);

/* Fills in a source, but for its name, labels and first row and coordinate, and adds its warnings. */
sfem_status sfi_present_field(sfi_arena *arena, sfi_discrete *self, int32_t part, sfi_source *source,
                              sfi_messages *warnings);

/* ---- forms.c ---- */

/* The variance of v' z, with v in pieces for each part. */
double sfi_image_variance(const sfi_discrete *self, const double *const *v);

/* The operations of sfi_source. */
double sfi_field_pearson_form(const void *view, const double *v);
double sfi_field_pearson_product(const void *view, const double *v, const void *other, const double *w);
sfem_status sfi_field_pearson_root(sfi_arena *arena, const void *view, sfi_root *root);

/* Turns weights on the carriers into those on the support that give the same variable. */
void sfi_weights_on_support(const sfi_discrete *self, const double *on_carriers, double *on_support);

/* ---- moments.c ---- */

sfem_status sfi_find_means(sfi_arena *arena, sfi_discrete *self);

/* Sets the variances, then the shifts and scales that keep the means and slopes; or rescales. */
sfem_status sfi_restore_marginals(sfi_arena *arena, sfi_discrete *self);

/* How the Hermite coefficients of `marginal` differ from the `count` of `old`. */
sfem_status sfi_change_of_shape(sfi_arena *arena, const sfi_nataf_marginal *old,
                                const sfem_distribution *marginal, int32_t *count, double **change);

/* ---- accuracy.c ---- */

sfem_status sfi_judge_field(sfi_arena *arena, sfi_discrete *self, int32_t part, sfi_source *source,
                            sfi_messages *warnings);

/* ---- measurements.c ---- */

/* Warns of a part's measurements that are improbable, or that inform no value. */
sfem_status sfi_judge_measurements(sfi_arena *arena, sfi_discrete *self, int32_t part,
                                   sfi_messages *warnings);

/* ---- residual.c ---- */

/* Whether the terms may leave out some of the carriers' variance. */
bool sfi_field_is_narrowed(const sfi_discrete *self);

/* The same, or whether cells stand in for the elements. */
bool sfi_field_may_lose_variance(const sfi_discrete *self);

/* How far sfi_image_variance falls short for such a field. Beyond about `points` values it is an estimate. */
sfem_status sfi_variance_left_out(sfi_discrete *self, const double *const *v, int64_t points,
                                  double *variance);

/* ---- karhunen.c and legendre.c set the root, the support and the choices. `held` may be NULL. ---- */

/* It may set `keeps_all` instead. */
sfem_status sfi_expand_in_modes(sfi_arena *arena, sfi_discrete *self, const sfi_choices *held);
sfem_status sfi_expand_in_polynomials(sfi_arena *arena, sfi_discrete *self, const sfi_choices *held);

#endif
