/* Random fields. An sfem_field describes one. A problem discretises it on its model (problem.h); a host does
 * so on a domain of its own, and gets an expansion to sample and differentiate.
 *
 * A field is  trend(p) + factor(p) F^-1(Phi(Z(p))),  with F its marginal and Z a standard normal field. Every
 * method discretises Z, as a linear function of independent standard normal terms.
 */
#ifndef SFEM_FIELD_H
#define SFEM_FIELD_H

#include <sfem/probability.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sfem_field sfem_field;

/* Points, or a mesh on them. */
typedef struct sfem_domain sfem_domain;

/* Fields discretised on a domain. It refers to neither. */
typedef struct sfem_expansion sfem_expansion;

/* Where a field's correlation model holds. */
typedef enum sfem_space {
    SFEM_SPACE_PHYSICAL = 0, /* between the field's own values */
    SFEM_SPACE_GAUSSIAN = 1  /* between the standard normal values that they are mapped from */
} sfem_space;

/* Of a host's elements. The number in a name is that of its nodes; corners go round the element. */
typedef enum sfem_shape {
    SFEM_SHAPE_LINE2 = 0,
    SFEM_SHAPE_TRIANGLE3 = 1,
    SFEM_SHAPE_QUAD4 = 2,
    SFEM_SHAPE_QUAD8 = 3 /* the corners, then the midside nodes, from that between the first two */
} sfem_shape;

/* How far an expansion is from its field, as shares of the variance of Z, averaged over the domain. */
typedef enum sfem_field_figure {
    SFEM_FIGURE_VARIANCE_LOST = 0, /* in the modes that were cut off, or dropped for being negative */
    SFEM_FIGURE_ERROR_VARIANCE = 1 /* of the difference between the two, within the elements too */
} sfem_field_figure;

/* Points are x, y and z. These two are called on the thread that called the library; a point where they are
 * undefined is refused. A kernel gets `count` pairs at once, at least one, as `count` x 3 numbers in `first`
 * and in `second`, and writes the correlation of each pair. It is symmetric, and 1 where the points are the
 * same. */
typedef int32_t (*sfem_kernel_callback)(void *user, int64_t count, const double *first, const double *second,
                                        double *correlations);
typedef int32_t (*sfem_profile_callback)(void *user, const double *point, double *trend, double *factor);

/* ---- Describing a field ---- */

/* The names of the correlation models and of the methods, counted from 0; NULL past the last. */
SFEM_API const char *sfem_correlation_model_name(int32_t index);
SFEM_API const char *sfem_field_method_name(int32_t index);

/* With s the distance over `length`, the correlation is: "exponential" exp(-s), "gaussian" exp(-s^2),
 * "triangular" max(0, 1 - s), "ar2" (1 + s) exp(-s), "matern", or "full" 1, which ignores the length. The
 * field lives in the marginal's context, and keeps what it needs of it. */
SFEM_API sfem_status sfem_field_create(const sfem_distribution *marginal, const char *correlation,
                                       double length, sfem_field **field);

/* With the host's kernel, which need not be stationary. `length` serves only to judge whether a mesh is fine
 * enough. `user` must stay valid while anything made from the field is run or created. */
SFEM_API sfem_status sfem_field_create_with_kernel(const sfem_distribution *marginal,
                                                   sfem_kernel_callback kernel, void *user, double length,
                                                   sfem_field **field);

SFEM_API void sfem_field_destroy(sfem_field *field);

/* s^2 = (dx / x)^2 + (dy / y)^2 + (dz / z)^2. The field does not vary along an axis of infinite length. */
SFEM_API sfem_status sfem_field_set_lengths(sfem_field *field, double x, double y, double z);

/* The same with an infinite z, for a field in a plane of x and y. One that is not gets a warning. */
SFEM_API sfem_status sfem_field_set_plane_lengths(sfem_field *field, double x, double y);

/* The nu of "matern", from 0.1 to 50 and 1.5 by default: the correlation is 2^(1 - nu) t^nu K_nu(t) /
 * Gamma(nu), with t = sqrt(2 nu) s. */
SFEM_API sfem_status sfem_field_set_smoothness(sfem_field *field, double smoothness);

/* SFEM_SPACE_PHYSICAL by default. */
SFEM_API sfem_status sfem_field_set_space(sfem_field *field, sfem_space space);

/* Makes the mean and the scatter vary in space. The factor is not negative. NULL gives trend 0, factor 1. */
SFEM_API sfem_status sfem_field_set_profile(sfem_field *field, sfem_profile_callback profile, void *user);

/* Conditions the field on values measured at `count` points. `errors` are the standard deviations of the
 * measurements, or NULL if they are exact. */
SFEM_API sfem_status sfem_field_add_measurements(sfem_field *field, int64_t count, const double *points,
                                                 const double *values, const double *errors);

/* "midpoint" (the default), "nodal", "average", "interpolation", "kl", "ole", "eole", "legendre" or
 * "weighted_integral". */
SFEM_API sfem_status sfem_field_set_method(sfem_field *field, const char *method);

/* These truncate, with any method: to at most so many terms (0, the default, for all), and to the fewest that
 * keep this share of the variance (1 by default). With both, the smaller number holds. */
SFEM_API sfem_status sfem_field_set_terms(sfem_field *field, int64_t terms);
SFEM_API sfem_status sfem_field_set_variance(sfem_field *field, double share);

/* The highest total degree of "legendre". With -1, the default, the truncation decides. */
SFEM_API sfem_status sfem_field_set_order(sfem_field *field, int32_t order);

/* A stochastic mesh coarser than the elements: boxes with sides of at most `size`, or one cell for each group
 * of elements. 0 is the default of both, and at most one may be set. */
SFEM_API sfem_status sfem_field_set_cell_size(sfem_field *field, double size);
SFEM_API sfem_status sfem_field_set_cells_by_group(sfem_field *field, int32_t by_group);

/* Averaging and truncation narrow each value's distribution about its mean. With 1, each is scaled back to
 * the exact marginal, which overstates the scatter of sums over the domain. 0 by default. */
SFEM_API sfem_status sfem_field_set_rescale(sfem_field *field, int32_t rescale);

/* ---- A host's own domain ---- */

/* Until it has elements, a field has one value at each of its points. */
SFEM_API sfem_status sfem_domain_create(sfem_context *context, int64_t count, const double *points,
                                        sfem_domain **domain);
SFEM_API void sfem_domain_destroy(sfem_domain *domain);

/* The length, area or volume that each point stands for, if there are no elements. 1 by default. */
SFEM_API sfem_status sfem_domain_set_weights(sfem_domain *domain, const double *weights);

/* Adds a group of `count` elements of one shape. `nodes` are indices of points, from 0, for one element after
 * the other. Elements count from 0 in the order added, through all groups. A field then has its values in
 * the elements. */
SFEM_API sfem_status sfem_domain_add_elements(sfem_domain *domain, sfem_shape shape, int64_t count,
                                              const int64_t *nodes);

/* ---- Expansions ----
 *
 * An expansion lives in its domain's context. No call changes it, but even those that take it as const
 * allocate, report progress and record errors there, so it serves one thread at a time, like the context.
 * To sample in parallel, give each thread a context and an expansion of its own, and a range of the samples.
 * The arrays that the getters give last as long as the expansion, and any thread may read them. */

SFEM_API sfem_status sfem_expansion_create(const sfem_field *field, const sfem_domain *domain,
                                           sfem_expansion **expansion);

/* Up to 16 fields with the `count` x `count` correlations of their values at one point. They must agree in
 * their correlation model and discretisation. Their values follow each other, and they share the terms. */
SFEM_API sfem_status sfem_expansion_create_joint(int32_t count, const sfem_field *const *fields,
                                                 const double *correlations, const sfem_domain *domain,
                                                 sfem_expansion **expansion);

SFEM_API void sfem_expansion_destroy(sfem_expansion *expansion);

/* The place of each value, and its mean. A point has one value. An element has one, or several with
 * "interpolation" and "weighted_integral": sfem_expansion_get_owners says whose each is. */
SFEM_API sfem_status sfem_expansion_get_values(const sfem_expansion *expansion, int64_t *count,
                                               const double **points, const double **means);

/* For each value, its field among those expanded together, and its element, or its point if the domain has no
 * elements. Both count from 0. Values are in order of field, then of element or point. */
SFEM_API sfem_status sfem_expansion_get_owners(const sfem_expansion *expansion, int64_t *count,
                                               const int32_t **fields, const int64_t **sites);

/* For each value, the variance of the discrete Z over that of Z at its place, given any measurements. It is 1
 * where Z has none, and may exceed 1 for an average around a measurement. */
SFEM_API sfem_status sfem_expansion_get_kept_variances(const sfem_expansion *expansion, int64_t *count,
                                                       const double **shares);

SFEM_API sfem_status sfem_expansion_get_terms(const sfem_expansion *expansion, int64_t *terms);

/* Those of the correlation of Z, largest first, one for each term and in the unit of the weights. `count` is
 * 0 unless there is a truncation, or the method is "kl", "ole", "eole" or "legendre". A truncation that would
 * keep nearly all may be dropped, with a warning. */
SFEM_API sfem_status sfem_expansion_get_eigenvalues(const sfem_expansion *expansion, int64_t *count,
                                                    const double **eigenvalues);

/* `field` counts from 0 among those that were expanded together. */
SFEM_API sfem_status sfem_expansion_get_figure(const sfem_expansion *expansion, int32_t field,
                                               sfem_field_figure figure, double *value);

SFEM_API sfem_status sfem_expansion_get_warnings(const sfem_expansion *expansion, int64_t *count,
                                                 const char *const **warnings);

/* The values where the terms are `u`. */
SFEM_API sfem_status sfem_expansion_evaluate(const sfem_expansion *expansion, const double *u,
                                             double *values);

/* Turns the gradient of any function by the values, at `u`, into its gradient by the terms. */
SFEM_API sfem_status sfem_expansion_pull_back(const sfem_expansion *expansion, const double *u,
                                              const double *by_values, double *by_u);

/* Writes samples `first` to `first + count - 1`, one after the other. Each depends on its number and the seed
 * alone. */
SFEM_API sfem_status sfem_expansion_sample(const sfem_expansion *expansion, uint64_t seed, int64_t first,
                                           int64_t count, double *values);

#ifdef __cplusplus
}
#endif

#endif
