/* How a reliability analysis is to be run, and what it found. sfem_problem_run joins the two. */
#ifndef SFEM_RELIABILITY_H
#define SFEM_RELIABILITY_H

#include <sfem/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sfem_analysis sfem_analysis;

/* The results of one run, one for each limit state. They do not refer to the problem or the analysis. */
typedef struct sfem_results sfem_results;

/* The result for one limit state, borrowed from its sfem_results. */
typedef struct sfem_result sfem_result;

/* The statistics of one sampled response or limit state, borrowed from its sfem_results. */
typedef struct sfem_statistics sfem_statistics;

typedef enum sfem_search {
    SFEM_SEARCH_IMPROVED = 0, /* HL-RF with a line search and learnt curvature: globally convergent */
    SFEM_SEARCH_HLRF = 1      /* the plain Hasofer-Lind-Rackwitz-Fiessler step */
} sfem_search;

/* How "mc" spreads its samples. */
typedef enum sfem_sampling {
    SFEM_SAMPLING_RANDOM = 0,
    SFEM_SAMPLING_LATIN_HYPERCUBE = 1,
    SFEM_SAMPLING_SOBOL = 2 /* scrambled */
} sfem_sampling;

/* How "sorm" fits its paraboloid. */
typedef enum sfem_fitting {
    SFEM_FITTING_CURVATURES = 0, /* to the main curvatures at the design point */
    SFEM_FITTING_POINTS = 1      /* through points of the failure surface on either side of it */
} sfem_fitting;

/* What "response_surface" fits. */
typedef enum sfem_response_surface {
    SFEM_RESPONSE_SURFACE_CHAOS = 0, /* a sparse polynomial chaos */
    SFEM_RESPONSE_SURFACE_LINEAR = 1,
    SFEM_RESPONSE_SURFACE_QUADRATIC = 2
} sfem_response_surface;

typedef enum sfem_quantity {
    SFEM_BETA = 0,        /* the reliability index, negative when Pf > 0.5 */
    SFEM_PF = 1,          /* the probability of failure */
    SFEM_EVALUATIONS = 2, /* points at which the limit state was computed */
    SFEM_ITERATIONS = 3,  /* FORM: steps of the search */
    SFEM_COV = 4,         /* sampling: the coefficient of variation of Pf */
    SFEM_CI_LOW = 5,      /* sampling: the 95% interval of Pf */
    SFEM_CI_HIGH = 6,
    SFEM_FAILURES = 7,  /* Monte Carlo: points that failed */
    SFEM_UNDEFINED = 8, /* sampling: points where the limit state had no value */
    SFEM_MEAN = 9,      /* FOSM: the limit state's mean and standard deviation, to first order */
    SFEM_STD = 10,
    SFEM_SAMPLES = 11,     /* sampling: samples drawn; an antithetic pair is two */
    SFEM_SOLVES = 12,      /* sampling: solves of the model in the whole run, if the limit state uses it */
    SFEM_BETA_FORM = 13,   /* the index of the nearest design point, where `beta` is a better one */
    SFEM_PF_BREITUNG = 14, /* SORM: Pf by each formula that applies */
    SFEM_PF_HOHENBICHLER = 15,
    SFEM_PF_TVEDT = 16,
    SFEM_LACK_OF_FIT = 17,  /* response surface: cross-validated squared error, over the variance */
    SFEM_UNIMODAL_LOW = 18, /* system: bounds of Pf from the linearised members */
    SFEM_UNIMODAL_HIGH = 19,
    SFEM_DITLEVSEN_LOW = 20,
    SFEM_DITLEVSEN_HIGH = 21,
    SFEM_PF_PNET = 22,
    SFEM_SHARE = 23, /* of a part: how much of the whole's Pf it accounts for */
    SFEM_LEVEL = 24, /* of a level: the value that the limit state stays at or below with probability Pf */
    SFEM_MEAN_FIRST_ORDER = 25, /* perturbation: the value at the means; SFEM_MEAN is to second order */
    SFEM_PF_ARITHMETIC = 26,    /* spectrum: the averages of Pf over the failure level */
    SFEM_PF_GEOMETRIC = 27,
    SFEM_BETA_MEAN = 28, /* of beta over the epistemic variables: see uncertainty.h */
    SFEM_BETA_STD = 29,
    SFEM_BETA_LOW = 30,
    SFEM_BETA_HIGH = 31,
    SFEM_UNMATCHED = 32,  /* classes: the share of Pf that has none */
    SFEM_SOLVED = 33,     /* the constant that was solved for: see calibration.h */
    SFEM_SOLVED_LOW = 34, /* sampling: its 95% interval */
    SFEM_SOLVED_HIGH = 35,
    SFEM_TARGET_BETA = 36,
    SFEM_RUNS = 37,              /* of the method, in a solve for a constant or in a spectrum */
    SFEM_PF_ARITHMETIC_LOW = 38, /* spectrum: each average's interval, for sampling and quadrature together */
    SFEM_PF_ARITHMETIC_HIGH = 39,
    SFEM_PF_GEOMETRIC_LOW = 40,
    SFEM_PF_GEOMETRIC_HIGH = 41,
    SFEM_QUADRATURE_ERROR = 42 /* spectrum: the larger of the two averages' estimated relative errors */
} sfem_quantity;

typedef enum sfem_table {
    SFEM_DESIGN_POINT = 0, /* by variable, and by field value: "w[7]" is w in element 7 */
    SFEM_IMPORTANCE = 1,   /* by variable and field; sums to 1 */
    SFEM_DBETA_DMEAN = 2,  /* by variable and field, its standard deviation held */
    SFEM_DBETA_DSTD = 3,   /* by variable and field, its mean held */
    SFEM_DBETA_DCONSTANT = 4,
    SFEM_DPF_DMEAN = 5,
    SFEM_DPF_DSTD = 6,
    SFEM_DPF_DCONSTANT = 7,
    SFEM_VARIANCE_LOST = 8,    /* by field: the share in modes that were cut off or dropped */
    SFEM_SOBOL_FIRST = 9,      /* response surface, by variable and field: its own share of the variance */
    SFEM_SOBOL_TOTAL = 10,     /* the same, with its interactions */
    SFEM_CURVATURES = 11,      /* SORM: the main ones, named "1", "2", ...; positive away from the origin */
    SFEM_ERROR_VARIANCE = 12,  /* by field: as SFEM_FIGURE_ERROR_VARIANCE of field.h */
    SFEM_FIELD_TERMS = 13,     /* by field: the number of its standard normal terms */
    SFEM_SOLVED_CONSTANT = 14, /* one row: the name of the constant that was solved for, and SFEM_SOLVED */
    SFEM_PARTIAL_FACTORS = 15, /* by variable: its design value over its characteristic value */
    SFEM_CHARACTERISTIC_VALUES = 16,
    SFEM_ROLES = 17 /* by variable: 1 for a load, -1 for a resistance, 0 if it has no effect */
} sfem_table;

/* A result may have parts, which are results themselves. */
typedef enum sfem_parts {
    SFEM_PARTS_DESIGN_POINTS = 0, /* all that were found, nearest first */
    SFEM_PARTS_MEMBERS = 1,       /* of a system: its limit states, those that govern first */
    SFEM_PARTS_LEVELS = 2,        /* AMV: points of the limit state's distribution function */
    SFEM_PARTS_SPECTRUM = 3,      /* the failure levels of a spectrum, rising */
    SFEM_PARTS_CLASSES = 4,       /* classes of failure, the likeliest first */
    SFEM_PARTS_EXACTLY = 5,       /* of a damage scale: its events, in each reading */
    SFEM_PARTS_AT_LEAST = 6
} sfem_parts;

/* All but the counts of other values are of the finite values alone. */
typedef enum sfem_statistic {
    SFEM_SAMPLE_COUNT = 0,
    SFEM_SAMPLE_UNDEFINED = 1,
    SFEM_SAMPLE_MINUS_INFINITE = 2,
    SFEM_SAMPLE_PLUS_INFINITE = 3,
    SFEM_SAMPLE_MEAN = 4,
    SFEM_SAMPLE_MEAN_ERROR =
        5, /* the standard error of the mean; over antithetic pairs, or the replicates of a design */
    SFEM_SAMPLE_STD = 6, /* with the divisor n - 1 */
    SFEM_SAMPLE_COV = 7, /* std / |mean| */
    SFEM_SAMPLE_SKEWNESS = 8,
    SFEM_SAMPLE_KURTOSIS = 9, /* 3 for a normal distribution */
    SFEM_SAMPLE_MIN = 10,
    SFEM_SAMPLE_MAX = 11
} sfem_statistic;

typedef enum sfem_history {
    SFEM_HISTORY_MEAN = 0,
    SFEM_HISTORY_PF = 1 /* limit states only */
} sfem_history;

/* How a result came about. */
typedef enum sfem_trace {
    SFEM_TRACE_SAMPLING = 0, /* by samples: Pf and its 95% interval, in the stage that gave the result */
    SFEM_TRACE_SEARCH =
        1 /* by iteration: beta, less and plus its error, in the first search for a design point */
} sfem_trace;

/* ---- Options ---- */

/* The name of method `index`, counted from 0, or NULL past the last. */
SFEM_API const char *sfem_method_name(int32_t index);

SFEM_API sfem_status sfem_analysis_create(sfem_context *context, sfem_analysis **analysis);
SFEM_API void sfem_analysis_destroy(sfem_analysis *analysis);

/* One of the names that sfem_method_name gives, in any letter case. "auto" by default. */
SFEM_API sfem_status sfem_analysis_set_method(sfem_analysis *analysis, const char *method);

/* Draws exactly this many samples. With 0, the default, sampling stops at the target c.o.v. */
SFEM_API sfem_status sfem_analysis_set_samples(sfem_analysis *analysis, int64_t samples);

/* The coefficient of variation of Pf at which sampling stops: above 0 and at most 1; 0.05 by default. */
SFEM_API sfem_status sfem_analysis_set_target_cov(sfem_analysis *analysis, double cov);

/* Gives up on a limit state after this many points, unless `samples` is set. Ten million by default. */
SFEM_API sfem_status sfem_analysis_set_max_evaluations(sfem_analysis *analysis, int64_t evaluations);

/* The variable that "conditional" integrates exactly, for each sample of the others. That method needs it,
 * and checks it when it is run. Limit states are then also computed far into the variable's tails, as far as
 * a probability of 1e-300. */
SFEM_API sfem_status sfem_analysis_set_condition_on(sfem_analysis *analysis, const char *variable);

/* With 1, samples come in pairs that are opposite in standard normal space, and a run with an odd number of
 * `samples` is refused. 0 by default. */
SFEM_API sfem_status sfem_analysis_set_antithetic(sfem_analysis *analysis, int32_t antithetic);

/* With 1, sampling gives the statistics of every response and limit state; with 0, the default, of none.
 * Either forgets the names that were added. A problem with no limit state can be run for its statistics, with
 * a number of `samples`. "perturbation" gives the mean and the standard deviation of responses alone. */
SFEM_API sfem_status sfem_analysis_set_statistics(sfem_analysis *analysis, int32_t all);

/* Asks for the statistics of the response or limit state of this name, which is checked when it is run. */
SFEM_API sfem_status sfem_analysis_add_statistics(sfem_analysis *analysis, const char *name);

/* 0 by default. One seed gives the same bits on any number of threads. */
SFEM_API sfem_status sfem_analysis_set_seed(sfem_analysis *analysis, uint64_t seed);

/* Overrides the context's thread count for this analysis; 0, the default, does not. */
SFEM_API sfem_status sfem_analysis_set_threads(sfem_analysis *analysis, int32_t threads);

SFEM_API sfem_status sfem_analysis_set_search(sfem_analysis *analysis, sfem_search search);

/* FORM gives up on a search after this many steps. 200 by default. */
SFEM_API sfem_status sfem_analysis_set_max_iterations(sfem_analysis *analysis, int32_t iterations);

/* The accuracy that FORM seeks in beta, from 1e-12 to 0.1; 1e-8 by default. Raise it for a limit state that
 * is computed to few digits. */
SFEM_API sfem_status sfem_analysis_set_tolerance(sfem_analysis *analysis, double tolerance);

/* The step of central differences, in standard deviations, for a callback that gives no gradient: above 0
 * and at most 1; 1e-4 by default. */
SFEM_API sfem_status sfem_analysis_set_difference_step(sfem_analysis *analysis, double step);

/* Searches for design points from this many starts in all directions, beside the origin and the leads that
 * it finds by itself: 0, the default, to 1000. */
SFEM_API sfem_status sfem_analysis_set_starts(sfem_analysis *analysis, int32_t starts);

/* The first value of each enumeration is its default. */
SFEM_API sfem_status sfem_analysis_set_sampling(sfem_analysis *analysis, sfem_sampling sampling);
SFEM_API sfem_status sfem_analysis_set_fitting(sfem_analysis *analysis, sfem_fitting fitting);
SFEM_API sfem_status sfem_analysis_set_surface(sfem_analysis *analysis, sfem_response_surface surface);

/* The highest degree of a polynomial chaos, from 1 to 30. With 0, the default, cross-validation chooses. */
SFEM_API sfem_status sfem_analysis_set_degree(sfem_analysis *analysis, int32_t degree);

/* "amv" finds the value that each limit state stays below with these probabilities, which lie between 0 and
 * 1, and the probability that it stays below these values. Each call replaces its list, which is copied. */
SFEM_API sfem_status sfem_analysis_set_probability_levels(sfem_analysis *analysis, int64_t count,
                                                          const double *probabilities);
SFEM_API sfem_status sfem_analysis_set_response_levels(sfem_analysis *analysis, int64_t count,
                                                       const double *values);

/* With 1, the default, "amv" linearises again until each level settles (AMV+). With 0 it does not. */
SFEM_API sfem_status sfem_analysis_set_iterate(sfem_analysis *analysis, int32_t iterate);

/* ---- Results ---- */

SFEM_API void sfem_results_destroy(sfem_results *results);

SFEM_API sfem_status sfem_results_get_count(const sfem_results *results, int64_t *count);

/* Results are counted from 0, in the order in which the limit states and systems were added. */
SFEM_API sfem_status sfem_results_get(const sfem_results *results, int64_t index, const sfem_result **result);

/* The name of the limit state. */
SFEM_API sfem_status sfem_result_get_name(const sfem_result *result, const char **name);

SFEM_API sfem_status sfem_result_get_method(const sfem_result *result, const char **method);

/* `converged` is 1 or 0. When it is 0, `message` says why; otherwise it is empty. `message` may be NULL. */
SFEM_API sfem_status sfem_result_get_convergence(const sfem_result *result, int32_t *converged,
                                                 const char **message);

/* What the user should know before relying on the result. */
SFEM_API sfem_status sfem_result_get_warnings(const sfem_result *result, int64_t *count,
                                              const char *const **warnings);

/* What a method that makes choices did, in order, a sentence for each step. */
SFEM_API sfem_status sfem_result_get_steps(const sfem_result *result, int64_t *count,
                                           const char *const **steps);

/* Parts are counted from 0, and borrowed as their result is. */
SFEM_API sfem_status sfem_result_get_part_count(const sfem_result *result, sfem_parts parts, int64_t *count);
SFEM_API sfem_status sfem_result_get_part(const sfem_result *result, sfem_parts parts, int64_t index,
                                          const sfem_result **part);

/* NaN for a number that does not exist: one that the method does not give, or beta and Pf of a failed
 * search. Sampling that did not converge still gives what it has, with its interval. */
SFEM_API sfem_status sfem_result_get_number(const sfem_result *result, sfem_quantity quantity, double *value);

/* `count` is 0 for a table that the result does not have. */
SFEM_API sfem_status sfem_result_get_table(const sfem_result *result, sfem_table table, int64_t *count,
                                           const char *const **names, const double **values);

/* Up to 32 points, by rising steps, the last one included. `count` is 0 if the method has no such trace. */
SFEM_API sfem_status sfem_result_get_trace(const sfem_result *result, sfem_trace trace, int64_t *count,
                                           const double **steps, const double **values, const double **lows,
                                           const double **highs);

/* ---- Statistics ---- */

/* NULL if the limit state's statistics were not asked for, or the method draws no samples. */
SFEM_API sfem_status sfem_result_get_statistics(const sfem_result *result,
                                                const sfem_statistics **statistics);

/* The responses that have statistics, counted from 0 in the order of the model. */
SFEM_API sfem_status sfem_results_get_response_count(const sfem_results *results, int64_t *count);
SFEM_API sfem_status sfem_results_get_response(const sfem_results *results, int64_t index,
                                               const sfem_statistics **statistics);

SFEM_API sfem_status sfem_statistics_get_name(const sfem_statistics *statistics, const char **name);

SFEM_API sfem_status sfem_statistics_get_warnings(const sfem_statistics *statistics, int64_t *count,
                                                  const char *const **warnings);

/* NaN where there are too few values, or too little scatter. */
SFEM_API sfem_status sfem_statistics_get_number(const sfem_statistics *statistics, sfem_statistic statistic,
                                                double *value);

/* For a probability from 0 to 1, among the n values that are defined, infinite ones included; NaN if there
 * are none. The ith least stands at (i - 1/2) / n, with straight lines between. Past some thousands of values
 * it comes from a summary of fixed size. */
SFEM_API sfem_status sfem_statistics_get_quantile(const sfem_statistics *statistics, double probability,
                                                  double *value);

/* counts[i] finite values are at least edges[i] and below edges[i + 1]. With no such value there is no bin.
 */
SFEM_API sfem_status sfem_statistics_get_histogram(const sfem_statistics *statistics, int64_t *bin_count,
                                                   const double **edges, const int64_t **counts);

/* The estimate and its standard error after rising numbers of samples, ending with all of them. */
SFEM_API sfem_status sfem_statistics_get_history(const sfem_statistics *statistics, sfem_history history,
                                                 int64_t *count, const int64_t **samples,
                                                 const double **values, const double **errors);

#ifdef __cplusplus
}
#endif

#endif
