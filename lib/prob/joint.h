/* The joint distribution of variables and fields, as a map from independent standard normal coordinates u:
 *
 *   z = A u,   x_i = F_i^-1(Phi(z_i))
 *
 * where A A' is the correlation matrix of z (the Nataf model). x has a row for each variable, then one for
 * each value of each field. Variable i always has coordinate i, so that adding a field or a correlation
 * leaves the random numbers of the others as they were. */
#ifndef SFI_PROB_JOINT_H
#define SFI_PROB_JOINT_H

#include "base/text.h"
#include "linalg/blend.h"
#include "linalg/dense.h"
#include "prob/nataf.h"

#include <math.h>

/* A variable, or a field with all its values. */
typedef struct sfi_source {
    const char *name;
    sfem_distribution *marginal;
    int64_t first_row, row_count, first_coordinate;

    /* Fields only. Those that are correlated with each other have the same coordinates. */
    const int64_t *labels;   /* value i is called name[labels[i]] */
    const uint8_t *stations; /* or name[labels[i]:stations[i]], where there is one that is not 0 */
    sfi_root root;
    const sfi_blend *spread; /* if there is one, z blends the root's rows */
    int64_t first_spread_row,
        first_carrier;              /* its row for the first value, and its index of the root's first */
    const double *scales, *shifts;  /* z becomes shift + scale z. These six may be NULL */
    const double *trends, *factors; /* x becomes trend + factor x */
    const double *means;
    const double *slopes; /* with measurements, the mean of dx/dz over the marginal's standard deviation */
    double variance_lost, error_variance;

    /* v' R v and v' R w, with R the covariance of the values over the marginals' standard deviations. They
     * serve the calling thread alone. */
    double (*pearson_form)(const void *field, const double *v);
    double (*pearson_product)(const void *field, const double *v, const void *other, const double *w);
    /* A root that gives that R in place of `root`, with the rows of all the fields that share these
     * coordinates. Its rank is 0 if `root` is to serve. */
    sfem_status (*pearson_root)(sfi_arena *arena, const void *field, sfi_root *root);
    const void *field;
} sfi_source;

typedef struct sfi_correlation {
    int64_t first, second; /* variables */
    double pearson;
} sfi_correlation;

/* The variables that are correlated with any other. */
typedef struct sfi_correlated {
    int64_t count;
    int64_t *variables;
    int64_t *position; /* of each variable among them, or -1 */
    const sfi_nataf_marginal **marginals;
    double *pearson; /* count x count */
    sfi_root root;
} sfi_correlated;

typedef struct sfi_joint {
    sfi_source *sources; /* the variables, then the fields */
    int64_t variable_count, source_count, row_count, dimension;
    sfi_correlated correlated;
} sfi_joint;

/* Refuses a Pearson correlation that two marginals cannot reach. */
sfem_status sfi_convert_correlation(sfem_context *context, const char *const names[2],
                                    const sfi_nataf_marginal *const marginals[2], double pearson,
                                    double *normal);

/* The derivative of the normal correlation by the Pearson one, where the former is `normal`. */
double sfi_conversion_slope(const sfi_nataf_marginal *first, const sfi_nataf_marginal *second, double normal);

/* Refuses a dense correlation matrix of `size` things that the memory budget has no room for. */
sfem_status sfi_check_root_budget(sfem_context *context, int64_t size, const char *what, const char *remedy);

/* Sets `correlated`, and refuses a matrix that is impossible before or after conversion. */
sfem_status sfi_joint_correlate(sfi_arena *arena, sfi_joint *joint, int64_t count,
                                const sfi_correlation *pairs, sfi_messages *warnings);

/* The numbers of scratch space that the maps need for each sample. */
int64_t sfi_joint_scratch(const sfi_joint *joint);

/* x for `width` samples, interleaved. Any thread may call. */
sfem_status sfi_joint_map(const sfi_joint *joint, sfi_variant variant, int32_t width, const double *u,
                          double *scratch, double *x);

/* z, x and dx/dz at one point. */
sfem_status sfi_joint_map_point(const sfi_joint *joint, const double *u, double *scratch, double *z,
                                double *x, double *slope);

/* Turns a gradient by z into one by u. */
void sfi_joint_pull_back(const sfi_joint *joint, const double *by_z, double *scratch, double *by_u);

/* The standard deviation of by_z . z from one field alone. */
double sfi_joint_field_deviation(const sfi_joint *joint, int64_t source, const double *by_z, double *scratch);

/* Whether two sources are fields with the same coordinates. */
bool sfi_joint_shares_coordinates(const sfi_joint *joint, int64_t source, int64_t other);

/* The mean, or the median if there is no mean. */
static inline double sfi_centre_of(const sfem_distribution *distribution) {
    const sfi_distribution_summary *summary = sfi_distribution_summarise(distribution);
    return isfinite(summary->mean) ? summary->mean : summary->median;
}

/* The centre of each row. */
void sfi_joint_means(const sfi_joint *joint, double *x);

/* "E" or "w[7]" for each row, in `arena`; NULL if memory runs out. */
const char **sfi_joint_row_names(sfi_arena *arena, const sfi_joint *joint);

#endif
