/* Polynomials of independent variables t_i(u_i), in a basis that is orthonormal for their distributions. */
#ifndef SFI_RELIABILITY_POLYNOMIAL_H
#define SFI_RELIABILITY_POLYNOMIAL_H

#include "reliability/batch.h"

enum { SFI_HIGHEST_DEGREE = 30, SFI_MOST_FACTORS = 4 };

/* b[k + 1] psi[k + 1] = (t - a[k]) psi[k] - b[k] psi[k - 1], from psi[0] = 1. */
typedef struct sfi_recurrence {
    const sfem_distribution *marginal; /* t is that variable, standardised; with NULL, t is u */
    double mean, std;
    int32_t degree; /* the highest that is accurate */
    double a[SFI_HIGHEST_DEGREE + 1], b[SFI_HIGHEST_DEGREE + 1];
} sfi_recurrence;

/* One recurrence for each coordinate of a batch. */
typedef struct sfi_basis {
    int64_t dimension;
    const sfi_recurrence **each;
} sfi_basis;

/* A product of psi's of different coordinates. */
typedef struct sfi_term {
    int32_t count;
    int32_t coordinates[SFI_MOST_FACTORS], degrees[SFI_MOST_FACTORS];
} sfi_term;

typedef struct sfi_polynomial {
    const sfi_basis *basis;
    int64_t count;
    sfi_term *terms; /* the first is the constant */
    double *coefficients;
} sfi_polynomial;

/* Gives Hermite's basis in u and, if it differs, one in the independent variables themselves. */
sfem_status sfi_bases_create(const sfi_batch *batch, sfi_basis bases[2], int32_t *count);

/* t at `count` values of u. Both arrays are contiguous, and may be the same. */
sfem_status sfi_recurrence_map(const sfi_recurrence *family, int64_t count, const double *u, double *t);

/* Row k of `psi` gets psi[k] at `count` values of t, for k up to `degree`. */
void sfi_recurrence_tabulate(const sfi_recurrence *family, int32_t degree, int64_t count, const double *t,
                             double *psi);

/* ---- surrogate.c ---- */

/* A polynomial, times a sign, ready to be evaluated. */
typedef struct sfi_surrogate {
    const sfi_batch *batch;
    const sfi_polynomial *polynomial;
    double sign;
    int32_t *degrees;   /* the highest of each coordinate */
    int64_t *first_row; /* of each in `table` */
    double *table, *slopes, *block;
} sfi_surrogate;

sfem_status sfi_surrogate_start(sfi_surrogate *surrogate, sfi_arena *arena, const sfi_batch *batch,
                                const sfi_polynomial *polynomial);

/* As sfi_batch_evaluate, but free. */
sfem_status sfi_surrogate_evaluate(const sfi_surrogate *surrogate, int64_t count, const double *u, double *g);

/* Runs "auto" on the surrogate, as a limit state of standard normal variables. On SFEM_OK the caller owns
 * `results`. */
sfem_status sfi_surrogate_estimate(sfi_surrogate *surrogate, sfi_arena *arena, sfem_results **results);

/* Tells the host how many true evaluations there have been, and lets it cancel. */
sfem_status sfi_surface_progress(const sfi_batch *batch);

#endif
