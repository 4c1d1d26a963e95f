/* Fits a polynomial to true values of a limit state. */
#ifndef SFI_RELIABILITY_SURFACE_FIT_H
#define SFI_RELIABILITY_SURFACE_FIT_H

#include "reliability/surface/polynomial.h"

/* The points at which the limit state has a value, and how much each counts. */
typedef struct sfi_observations {
    SFI_LIST(double) u, g, weights;
} sfi_observations;

/* Its memory belongs to the job's scratch arena. */
typedef struct sfi_fitter {
    const sfi_batch *batch;
    sfi_basis bases[2];
    int32_t basis_count;
    sfi_observations data;
    bool crosses;        /* a quadratic has its cross terms */
    int32_t degrees[2];  /* the best so far in each basis */
    int32_t *ranking;    /* the coordinates, those that matter most first */
    double work;         /* multiplications so far: a measure of time that is the same on every machine */
    sfi_polynomial best; /* of the last fit */
} sfi_fitter;

sfem_status sfi_fitter_start(sfi_fitter *fitter, const sfi_batch *batch);

/* Keeps those of the points whose value is finite. */
sfem_status sfi_fitter_add(sfi_fitter *fitter, int64_t count, const double *u, const double *g,
                           double weight);

/* Sets `best`. There must be at least two points. */
sfem_status sfi_fitter_fit(sfi_fitter *fitter);

/* The work after which a fitter is given no more points: tens of seconds. */
static const double sfi_most_fitting_work = 1.2e10;

/* The most terms that are tried at once on this many points. */
int64_t sfi_most_terms(int64_t dimension, int64_t points);

/* ---- design.c ---- */

/* Fits `best` to points drawn from the joint distribution, and gives the result its samples, undefined points
 * and lack of fit. Rejects the result, with `fitted` false, if there can be no fit. */
sfem_status sfi_fit_to_design(sfi_fitter *fitter, const sfi_batch *batch, bool *fitted);

/* ---- variance.c ---- */

/* Gives the result its mean, standard deviation, Sobol indices and importance. */
sfem_status sfi_record_variance(const sfi_batch *batch, const sfi_polynomial *polynomial);

/* ---- terms.c ---- */

/* Lists at most `room` terms up to `degree`, the constant first, and returns their number. */
int64_t sfi_list_terms(const sfi_basis *basis, const int32_t *ranking, int32_t degree, bool crosses,
                       int64_t room, sfi_term *terms);

/* ---- regression.c ---- */

typedef struct sfi_regression {
    int64_t rows, columns;
    double *matrix;   /* by columns; overwritten */
    double *y;        /* overwritten */
    int64_t patience; /* it stops after this many useless columns; with 0 it takes all, without choosing */

    int64_t count, *chosen; /* column 0 comes first */
    double *coefficients;
    double score; /* the leave-one-out error, raised to allow for the choice */
    double work;
} sfi_regression;

/* The answer's memory belongs to `arena`. */
sfem_status sfi_regress(const sfi_batch *batch, sfi_arena *arena, sfi_regression *problem);

#endif
