/* Uncertainty in the model itself, and measures of uncertainty. See docs/model-uncertainty.md. */
#ifndef SFEM_UNCERTAINTY_H
#define SFEM_UNCERTAINTY_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What tests say of a model's error. It never changes once it is made. */
typedef struct sfem_bias sfem_bias;

/* The error of one test. */
typedef enum sfem_bias_kind {
    SFEM_BIAS_RATIO = 0,      /* measured / predicted */
    SFEM_BIAS_DIFFERENCE = 1, /* measured - predicted */
    SFEM_BIAS_LOG_RATIO = 2   /* log(measured / predicted) */
} sfem_bias_kind;

typedef enum sfem_bias_figure {
    SFEM_BIAS_COUNT = 0,
    SFEM_BIAS_MEAN = 1,         /* of the errors: the bias */
    SFEM_BIAS_STD = 2,          /* with the divisor n - 1 */
    SFEM_BIAS_COV = 3,          /* std / |mean| */
    SFEM_BIAS_MEAN_ERROR = 4,   /* the standard error of the mean */
    SFEM_BIAS_TREND = 5,        /* the least-squares slope of the error by the predicted value */
    SFEM_BIAS_TREND_P_VALUE = 6 /* the probability of a slope as steep, if there were no trend */
} sfem_bias_figure;

/* ---- The bias of a response ---- */

/* In a run, `response` then means factor * response + offset: in limit states, damage scales and statistics.
 * A solve still gives what the model predicts. The two are formulas of constants and variables, and one may
 * be NULL. A response takes one bias, before any limit state or scale uses it. */
SFEM_API sfem_status sfem_problem_add_response_bias(sfem_problem *problem, const char *response,
                                                    const char *factor, const char *offset);

/* ---- A bias from tests ---- */

/* From two or more pairs. For a ratio or its logarithm, the two of a pair have one sign and are not 0. */
SFEM_API sfem_status sfem_bias_create(sfem_context *context, sfem_bias_kind kind, int64_t count,
                                      const double *measured, const double *predicted, sfem_bias **bias);
SFEM_API void sfem_bias_destroy(sfem_bias *bias);

/* NaN for one that does not exist, such as a trend where all predictions are equal. */
SFEM_API sfem_status sfem_bias_get_number(const sfem_bias *bias, sfem_bias_figure figure, double *value);

/* Of a trend that is significant at 5%. */
SFEM_API sfem_status sfem_bias_get_warnings(const sfem_bias *bias, int64_t *count,
                                            const char *const **warnings);

/* The family with the errors' mean and standard deviation. "student_t" instead gives the distribution of the
 * next of normal errors, which allows for how few the tests are. The caller destroys it. */
SFEM_API sfem_status sfem_bias_create_distribution(const sfem_bias *bias, const char *family,
                                                   sfem_distribution **distribution);

/* Adds a variable with that distribution. Results tell of the estimate in their steps, and carry its
 * warnings. The caller may then destroy `bias`. */
SFEM_API sfem_status sfem_problem_add_bias_variable(sfem_problem *problem, const char *name,
                                                    const sfem_bias *bias, const char *family);

/* ---- Epistemic variables ---- */

/* With 1, a variable or field stands for lack of knowledge. SFEM_BETA is the predictive index, as it was.
 * Results gain the scatter of the index that holds once the epistemic values are known: SFEM_BETA_MEAN,
 * SFEM_BETA_STD, and the interval from SFEM_BETA_LOW to SFEM_BETA_HIGH. Where those cannot be found, a
 * warning says why. A run refuses a correlation between what is epistemic and what is not. */
SFEM_API sfem_status sfem_problem_set_epistemic(sfem_problem *problem, const char *name,
                                                int32_t is_epistemic);

/* The probability in that interval, with equal tails: from 0.5 to 0.999, and 0.95 by default. */
SFEM_API sfem_status sfem_problem_set_confidence(sfem_problem *problem, double confidence);

/* ---- Measures of uncertainty, in bits ----
 *
 * Each number in an array is from 0 to 1. A sum or a maximum that must be 1 may miss it by 1e-9. */

/* log2 of the number of alternatives. */
SFEM_API sfem_status sfem_measure_hartley(sfem_context *context, int64_t count, double *bits);

/* The entropy of probabilities that sum to 1. */
SFEM_API sfem_status sfem_measure_shannon(sfem_context *context, int64_t count, const double *probabilities,
                                          double *bits);

/* Of possibilities in any order, the largest of which is 1. */
SFEM_API sfem_status sfem_measure_u_uncertainty(sfem_context *context, int64_t count,
                                                const double *possibilities, double *bits);

/* De Luca and Termini's, of a fuzzy set. */
SFEM_API sfem_status sfem_measure_fuzziness(sfem_context *context, int64_t count, const double *memberships,
                                            double *bits);

/* Of a body of evidence: `count` sets with masses that sum to 1. members[i * size + j] is 1 if set i holds
 * alternative j of `size`, and otherwise 0. An empty set has no mass. */
SFEM_API sfem_status sfem_measure_dissonance(sfem_context *context, int64_t count, const double *masses,
                                             int64_t size, const int32_t *members, double *bits);
SFEM_API sfem_status sfem_measure_confusion(sfem_context *context, int64_t count, const double *masses,
                                            int64_t size, const int32_t *members, double *bits);

#ifdef __cplusplus
}
#endif

#endif
