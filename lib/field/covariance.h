/* The covariance of the standard normal images Z of some fields, given their measurements. It fills tables
 * and scratch space as it goes, so it serves one thread. */
#ifndef SFI_FIELD_COVARIANCE_H
#define SFI_FIELD_COVARIANCE_H

#include "field/field.h"
#include "field/functionals.h"
#include "prob/nataf.h"

enum { SFI_BLOCK_ROWS = 128 };

/* One of the fields that are discretised together. */
typedef struct sfi_field_part {
    const char *name;
    sfem_field field;
    sfi_sites sites;
} sfi_field_part;

typedef struct sfi_field_set {
    int32_t count;
    const sfi_field_part *parts;
    const double *correlations; /* count x count, at one point */
} sfi_field_set;

/* A set of functionals, ready to be the columns of a covariance matrix. */
typedef struct sfi_columns {
    const sfi_functionals *set;
    double *at_spots;
    double *explained; /* for each, its covariance with each whitened measurement */
} sfi_columns;

typedef struct sfi_covariance {
    sfem_context *context;
    const sfem_field *field; /* the first, whose kernel they all have */
    int32_t part_count;
    const sfi_nataf_marginal *marginals[SFI_MOST_JOINT_FIELDS]; /* NULL where there is no variance */
    struct sfi_kernel_pair *pairs;
    double inverse_lengths[3];
    double *host_batch;  /* the arguments of its kernel */
    int32_t host_answer; /* the first that was not 0 */

    int64_t measured;
    sfi_functionals measurements;
    double *factor;   /* L, with L L' the covariance of the measurements */
    double *whitened; /* L^-1 times their normal images */
    double *explained;
} sfi_covariance;

/* `like`, which may be NULL, lends what it knows of the marginals that it shares. `self` must not move
 * afterwards. */
sfem_status sfi_covariance_start(sfi_arena *arena, const sfi_field_set *set, const sfi_covariance *like,
                                 sfi_covariance *self);

/* The Pearson correlation of the fields' own values instead, without regard to measurements. */
sfem_status sfi_pearson_start(sfi_arena *arena, const sfi_field_set *set, const sfi_covariance *normal,
                              sfi_covariance *self);

sfem_status sfi_covariance_condition(sfi_arena *arena, const sfi_field_set *set, sfi_covariance *self);

sfem_status sfi_columns_start(sfi_arena *arena, sfi_covariance *self, const sfi_functionals *set,
                              sfi_columns *columns);

/* The covariances of functional `index` of `set` with all the columns. NaN where the kernel fails. */
void sfi_covariance_row(sfi_covariance *self, const sfi_functionals *set, int64_t index,
                        const sfi_columns *columns, double *row);

/* One entry of that row. */
double sfi_functional_covariance(sfi_covariance *self, const sfi_functionals *set, int64_t index,
                                 const sfi_columns *columns, int64_t column);

double sfi_functional_variance(sfi_covariance *self, const sfi_functionals *set, int64_t index);

/* The mean and the variance of Z at a spot. */
void sfi_spot_moments(sfi_covariance *self, sfi_spot spot, double *mean, double *variance);

/* Says why some covariances are not finite, if so, and reports progress. */
sfem_status sfi_check_covariances(const sfi_covariance *self, int64_t count, const double *values);

/* The whole matrix of a set, in `arena`. */
sfem_status sfi_covariance_matrix(sfi_arena *arena, sfi_covariance *self, const sfi_functionals *set,
                                  double **matrix);

/* Its product with `count` vectors, a row for each, without storing it. The vectors are the rows of a matrix
 * with this `stride`, or its columns. */
sfem_status sfi_covariance_product(sfi_covariance *self, const sfi_functionals *set, int64_t count,
                                   const double *vectors, bool are_columns, int64_t stride, double *product);

/* How many rows of a matrix of this size to hold at once. */
static inline int64_t sfi_block_rows(int64_t size) { return sfi_smaller(SFI_BLOCK_ROWS, size / 8 + 1); }

/* The trend and the factor of a field at a point. */
sfem_status sfi_profile_at(sfem_context *context, const sfi_field_part *part, const double at[3],
                           double *trend, double *factor);

#endif
