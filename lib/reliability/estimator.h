/* What an estimator is given, and where it leaves its answers. */
#ifndef SFI_RELIABILITY_ESTIMATOR_H
#define SFI_RELIABILITY_ESTIMATOR_H

#include "reliability/limit_state.h"
#include "reliability/results.h"

typedef struct sfi_levels {
    int64_t count;
    double *values;
} sfi_levels;

/* Constants that a sweep moves together. */
typedef struct sfi_sweep_axis {
    int64_t constant_count, row_count;
    const char **constants;
    const double *values;  /* by row, then by constant */
    const double *weights; /* by row, or NULL */
} sfi_sweep_axis;

typedef struct sfi_bounded_constant {
    const char *name;
    double lower, upper;
} sfi_bounded_constant;

typedef struct sfi_fractile {
    const char *variable;
    double probability;
} sfi_fractile;

/* What calibration.h sets. No estimator reads it. */
typedef struct sfi_calibration_options {
    sfi_bounded_constant unknown; /* its name is NULL if there is none */
    double target_factor;         /* NaN if there is no target */
    const char *target_formula;
    const char *spectrum;
    int32_t spectrum_levels;
    bool partial_factors;
    SFI_LIST(sfi_fractile) fractiles;
    SFI_LIST(sfi_sweep_axis) axes;
    int64_t chain_length;
    SFI_LIST(sfi_bounded_constant) factors;
    const char *fitted_state; /* NULL for all */
    bool is_fitting;
} sfi_calibration_options;

struct sfem_analysis {
    sfem_context *context;
    int32_t method;
    int64_t samples, max_evaluations;
    double target_cov;
    uint64_t seed;
    int32_t threads;
    sfem_search search;
    int32_t max_iterations;
    double tolerance, difference_step;
    int32_t starts, degree;
    sfem_sampling sampling;
    sfem_fitting fitting;
    sfem_response_surface surface;
    bool antithetic, all_statistics, iterate;
    sfi_levels probability_levels, response_levels;
    sfi_arena arena; /* of the names and levels */
    const char *condition_on;
    SFI_LIST(const char *) statistics;
    sfi_calibration_options calibration;

    /* For one of many runs. */
    const double *own_constants; /* those of the problem that this is a view of, or NULL */
    const char *only;            /* the one limit state or system to estimate, or NULL for all */
    const sfem_results *nearby;  /* those of a like problem, from whose design points FORM starts, or NULL */
    const sfem_results *behind;  /* or NULL. The start is nearby + reach (nearby - behind) */
    double reach;
};

typedef struct sfi_job {
    sfem_context *context;
    sfi_arena *scratch;
    const sfem_analysis *options;
    const sfi_limit_states *states;
    sfem_results *results;
} sfi_job;

/* An estimator has one of the two functions. Failing to converge is a result, not an error. */
typedef struct sfi_estimator {
    const char *name;
    sfem_status (*estimate_one)(const sfi_job *job, int64_t which);
    sfem_status (*estimate_all)(const sfi_job *job);
    bool samples; /* it draws from the joint distribution itself, and so can give statistics */
    bool expands; /* it gives the statistics of responses without samples */
} sfi_estimator;

extern const sfi_estimator sfi_automatic, sfi_form, sfi_sorm, sfi_monte_carlo, sfi_importance,
    sfi_cross_entropy, sfi_subset, sfi_directional, sfi_line_sampling, sfi_conditional, sfi_fosm, sfi_amv,
    sfi_response_surface, sfi_perturbation;

/* Streams of random numbers, one for each use. */
enum {
    SFI_STREAM_SAMPLES,
    SFI_STREAM_DIRECTIONS,
    SFI_STREAM_SCRAMBLING,
    SFI_STREAM_LINES,
    SFI_STREAM_SURFACE_FIT,
    SFI_STREAM_SURFACE_SAMPLES,
    SFI_STREAM_MULTINORMAL,
    SFI_STREAM_ADAPTIVE
};

static inline int32_t sfi_threads_of(const sfi_job *job) {
    return job->options->threads ? job->options->threads : job->context->threads;
}

sfem_analysis sfi_default_analysis(sfem_context *context);

const sfi_estimator *sfi_estimator_of(const sfem_analysis *options);

/* Whether the options ask for the statistics of a limit state or response. */
bool sfi_asks_statistics(const sfem_analysis *options, const char *name);

/* On SFEM_OK and SFEM_CANCELLED, the caller owns `results`. */
sfem_status sfi_estimate(const sfem_analysis *options, const sfi_limit_states *states,
                         sfem_results **results);

#endif
