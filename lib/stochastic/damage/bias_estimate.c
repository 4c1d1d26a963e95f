/* From the errors e of n tests, with mean m and standard deviation s, and the predicted values p:
 *
 *   the next error = m + s sqrt(1 + 1 / n) T(n - 1),   with T(k) Student's variable
 *   no trend:  r sqrt((n - 2) / (1 - r^2)) = T(n - 2),   with r the correlation of e and p */
#include "linalg/vector.h"
#include "stochastic/problem.h"

#include <inttypes.h>
#include <sfem/uncertainty.h>

enum { FIGURE_COUNT = SFEM_BIAS_TREND_P_VALUE + 1, MANY_TESTS = 30, MOST_TESTS = 1 << 30 };

static const double significance = 0.05;

/* Scatter below this share of the numbers is their rounding. */
static const double rounding = 1e-13;

static const char *const kinds[] = {"measured / predicted", "measured - predicted",
                                    "log(measured / predicted)"};

struct sfem_bias {
    sfi_arena arena;
    sfem_bias_kind kind;
    bool has_negative; /* among its errors */
    double figures[FIGURE_COUNT];
    sfi_messages warnings;
};

static sfem_status error_of(const sfem_bias *bias, double measured, double predicted, double *error) {
    sfem_context *context = bias->arena.context;
    const bool is_difference = bias->kind == SFEM_BIAS_DIFFERENCE;
    *error = is_difference ? measured - predicted : measured / predicted;
    if (!is_difference && isfinite(measured) && isfinite(predicted) && (*error <= 0 || predicted == 0))
        return SFI_REFUSE(context, "a ratio needs values of one sign that are not 0, not %g and %g", measured,
                          predicted);
    if (!isfinite(*error) || !isfinite(predicted))
        return SFI_REFUSE(context, "%g against %g gives no finite error", measured, predicted);
    if (bias->kind == SFEM_BIAS_LOG_RATIO)
        *error = log(*error);
    return SFEM_OK;
}

/* Takes out the mean, and scales what is left to length 1. Gives that length, or 0 if it is only rounding. */
static double standardise(int64_t count, double *values, double *mean) {
    const double size = sfi_norm(count, values);
    *mean = 0;
    for (int64_t i = 0; i < count; i++)
        *mean += (values[i] - *mean) / (double)(i + 1);
    for (int64_t i = 0; i < count; i++)
        values[i] -= *mean;
    const double length = sfi_norm(count, values);
    if (length <= rounding * size && isfinite(length))
        return 0;
    for (int64_t i = 0; i < count; i++)
        values[i] /= length;
    return length;
}

static sfem_status create_student(sfem_context *context, double dof, double location, double scale,
                                  sfem_distribution **made) {
    return sfem_distribution_create(context, "student_t", 3, (const char *[]){"dof", "location", "scale"},
                                    (const double[]){dof, location, scale}, made);
}

static sfem_status test_trend(sfem_bias *bias, double correlation) {
    const double dof = bias->figures[SFEM_BIAS_COUNT] - 2;
    const double t = fabs(correlation) * sqrt(dof / fmax(1 - correlation * correlation, 0));
    double *p = &bias->figures[SFEM_BIAS_TREND_P_VALUE];
    sfem_distribution *student = NULL;
    SFI_TRY(create_student(bias->arena.context, dof, 0, 1, &student));
    const sfem_status status = sfem_distribution_get_probability(student, SFEM_TAIL_UPPER, 1, &t, p);
    sfem_distribution_destroy(student);
    *p *= 2;
    if (status != SFEM_OK || *p >= significance)
        return status;
    return sfi_add_message(&bias->arena, &bias->warnings,
                           "the error %s with the predicted value (correlation %.2f, p = %.2g), so one bias "
                           "does not fit all the tests",
                           correlation > 0 ? "rises" : "falls", correlation, *p);
}

static sfem_status estimate(sfem_bias *bias, int64_t count, const double *measured, const double *predicted) {
    double *errors = SFI_NEW(&bias->arena, double, count), *figures = bias->figures;
    double *sizes = sfi_arena_copy(&bias->arena, predicted, count, sizeof *sizes), centre = 0;
    if (!errors || !sizes)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        SFI_TRY_AT(bias->arena.context, error_of(bias, measured[i], predicted[i], &errors[i]),
                   "test %" PRId64, i + 1);
    for (int64_t i = 0; i < count; i++)
        bias->has_negative = bias->has_negative || errors[i] < 0;
    sfi_fill(FIGURE_COUNT, NAN, figures);
    const double n = (double)count, scatter = standardise(count, errors, &figures[SFEM_BIAS_MEAN]);
    const double span = standardise(count, sizes, &centre), correlation = sfi_dot(count, errors, sizes);
    sfi_arena_discard(&bias->arena, errors);
    sfi_arena_discard(&bias->arena, sizes);
    if (!isfinite(scatter + span))
        return SFI_REFUSE(bias->arena.context, "the values are too large");
    figures[SFEM_BIAS_COUNT] = n;
    figures[SFEM_BIAS_STD] = scatter / sqrt(n - 1);
    figures[SFEM_BIAS_MEAN_ERROR] = figures[SFEM_BIAS_STD] / sqrt(n);
    if (figures[SFEM_BIAS_MEAN] != 0)
        figures[SFEM_BIAS_COV] = figures[SFEM_BIAS_STD] / fabs(figures[SFEM_BIAS_MEAN]);
    if (span > 0)
        figures[SFEM_BIAS_TREND] = correlation * scatter / span;
    return span > 0 && scatter > 0 && count > 2 ? test_trend(bias, correlation) : SFEM_OK;
}

sfem_status sfem_bias_create(sfem_context *context, sfem_bias_kind kind, int64_t count,
                             const double *measured, const double *predicted, sfem_bias **bias) {
    if (bias)
        *bias = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, (unsigned)kind <= SFEM_BIAS_LOG_RATIO && count <= MOST_TESTS && measured &&
                             predicted && bias);
    if (count < 2)
        return SFI_REFUSE(context, "a bias and its scatter need at least 2 tests, not %" PRId64, count);
    sfem_bias *made = sfi_arena_create_owner(context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    made->kind = kind;
    const sfem_status status = estimate(made, count, measured, predicted);
    if (status == SFEM_OK)
        *bias = made;
    else
        sfem_bias_destroy(made);
    return status;
}

void sfem_bias_destroy(sfem_bias *bias) {
    if (bias)
        sfi_arena_release(&bias->arena);
}

sfem_status sfem_bias_get_number(const sfem_bias *bias, sfem_bias_figure figure, double *value) {
    if (!bias)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(bias->arena.context, value && (unsigned)figure < FIGURE_COUNT);
    *value = bias->figures[figure];
    return SFEM_OK;
}

sfem_status sfem_bias_get_warnings(const sfem_bias *bias, int64_t *count, const char *const **warnings) {
    if (!bias)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(bias->arena.context, count && warnings);
    *count = bias->warnings.count;
    *warnings = bias->warnings.items;
    return SFEM_OK;
}

static const char *parameter_of(const void *family, int32_t index) {
    return sfem_distribution_family_parameter(family, index);
}

/* By its parameters, since it has several names. */
static bool is_student(const char *family) {
    return sfi_keyword_index("dof", parameter_of, family) >= 0 &&
           sfi_keyword_index("scale", parameter_of, family) >= 0;
}

/* A logarithm of a ratio has either sign: "lognormal" for one would make every factor larger than 1. */
static sfem_status check_signs(const sfem_bias *bias, const char *family) {
    sfem_context *context = bias->arena.context;
    if (bias->kind != SFEM_BIAS_LOG_RATIO && !bias->has_negative)
        return SFEM_OK;
    sfem_distribution *trial = NULL;
    const double zero = 0;
    double below = 1;
    sfem_status status = sfem_distribution_create_from_moments(context, family, 1, 2, &trial);
    if (status == SFEM_OK)
        status = sfem_distribution_get_probability(trial, SFEM_TAIL_LOWER, 1, &zero, &below);
    sfem_distribution_destroy(trial);
    if (status == SFEM_ERROR_MEMORY)
        return status;
    return below > 0 ? SFEM_OK
                     : SFI_REFUSE(context,
                                  "%s may have either sign, and a %.40s variable cannot: use normal or "
                                  "student_t, or take the ratio as the error",
                                  kinds[bias->kind], family);
}

sfem_status sfem_bias_create_distribution(const sfem_bias *bias, const char *family,
                                          sfem_distribution **distribution) {
    if (distribution)
        *distribution = NULL;
    if (!bias)
        return SFEM_ERROR_INPUT;
    sfem_context *context = bias->arena.context;
    SFI_REQUIRE(context, family && distribution);
    const double n = bias->figures[SFEM_BIAS_COUNT], mean = bias->figures[SFEM_BIAS_MEAN],
                 std = bias->figures[SFEM_BIAS_STD];
    if (std == 0)
        return SFI_REFUSE(
            context, "all %.0f tests have the same error, %.6g, so they say nothing of its scatter", n, mean);
    if (is_student(family))
        return create_student(context, n - 1, mean, std * sqrt(1 + 1 / n), distribution);
    SFI_TRY(check_signs(bias, family));
    return sfem_distribution_create_from_moments(context, family, mean, std, distribution);
}

static sfem_status describe(sfem_problem *problem, const char *name, const sfem_bias *bias,
                            bool is_predictive) {
    const double *figures = bias->figures, n = figures[SFEM_BIAS_COUNT];
    const bool is_ratio = bias->kind == SFEM_BIAS_RATIO;
    SFI_TRY(sfi_add_message(&problem->arena, &problem->notes,
                            "took '%.80s' from %.0f tests: %s has mean %.5g and %s %.4g", name, n,
                            kinds[bias->kind], figures[SFEM_BIAS_MEAN], is_ratio ? "c.o.v." : "std",
                            figures[is_ratio ? SFEM_BIAS_COV : SFEM_BIAS_STD]));
    for (int64_t i = 0; i < bias->warnings.count; i++)
        SFI_TRY(sfi_add_message(&problem->arena, &problem->warnings, "variable '%.80s': %s", name,
                                bias->warnings.items[i]));
    if (is_predictive || n >= MANY_TESTS)
        return SFEM_OK;
    return sfi_add_message(
        &problem->arena, &problem->warnings,
        "variable '%.80s' takes the moments of only %.0f tests as exact, though their mean "
        "has a standard error of %.2g: the distribution student_t allows for that",
        name, n, figures[SFEM_BIAS_MEAN_ERROR]);
}

sfem_status sfem_problem_add_bias_variable(sfem_problem *problem, const char *name, const sfem_bias *bias,
                                           const char *family) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && bias);
    if (bias->arena.context != problem->arena.context)
        return SFI_REFUSE(problem->arena.context, "the bias was made in another context");
    const int64_t notes = problem->notes.count, warnings = problem->warnings.count;
    sfem_distribution *distribution = NULL;
    SFI_TRY(sfem_bias_create_distribution(bias, family, &distribution));
    sfem_status status = describe(problem, name, bias, is_student(family));
    if (status == SFEM_OK)
        status = sfem_problem_add_variable(problem, name, distribution);
    sfem_distribution_destroy(distribution);
    if (status != SFEM_OK) {
        problem->notes.count = notes;
        problem->warnings.count = warnings;
    }
    return status;
}
