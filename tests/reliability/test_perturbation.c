#include "support/study.h"

#include <string.h>

/* A bar of unit length and area in `n` pieces, pulled by a unit force. Its nodes are 1 to n + 1. */
#define BAR(n)                                                                                               \
    "model:\n  elements: {bar: {type: bar, E: E, A: 1, line: {from: [0, 0], to: [1, 0], divisions: " #n      \
    "}}}\n"                                                                                                  \
    "  supports: [{nodes: [1], fix: [ux]}]\n  loads: [{nodes: bar.end, fx: P}]\n"                            \
    "responses: {tip: {displacement: ux, node: bar.end}}\n"

static const char cantilever[] =
    "variables: {E: {distribution: normal, mean: 29000, cov: 0.06}, I: {distribution: normal, mean: 301, "
    "cov: 0.05}}\n"
    "fields: {w: {distribution: normal, mean: 0.08, cov: 0.2, correlation: exponential, length: 48, method: "
    "average}}\n"
    "model:\n  elements: {span: {type: beam2d, E: E, A: 7.68, I: I, line: {from: [0, 0], to: [192, 0], "
    "divisions: 48}}}\n"
    "  supports: [{nodes: [1], fix: [ux, uy, rz]}]\n  loads: [{elements: span, qy: -w}]\n"
    "responses: {tip: {displacement: uy, node: 49}, free: {force: moment, element: 48, at: 1}}\n"
    "limit_states: {g: 2.4 + tip}\n";

static sfem_status expand(void) { return run_by("perturbation", 0); }

static sfem_status solve_moments(void) {
    sfem_solution_destroy(solution);
    return sfem_problem_solve(problem, SFEM_SOLVE_MOMENTS, &solution);
}

typedef struct moments {
    double mean, std;
} moments;

static moments of_response(int64_t index) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *means = NULL, *stds = NULL;
    OK(sfem_solution_get_response_moments(solution, &count, &names, &means, &stds));
    ck_assert_int_lt(index, count);
    return (moments){means[index], stds[index]};
}

static moments of_node(int64_t node, sfem_freedom freedom) {
    int64_t count = 0;
    const int64_t *nodes = NULL;
    const double *means = NULL, *stds = NULL;
    OK(sfem_solution_get_displacement_moments(solution, &count, &nodes, &means, &stds));
    ck_assert(node <= count && nodes[node - 1] == node);
    return (moments){means[6 * (node - 1) + freedom], stds[6 * (node - 1) + freedom]};
}

static int64_t solution_warnings(const char *words) {
    int64_t count = 0, found = 0;
    const char *const *warnings = NULL;
    OK(sfem_solution_get_warnings(solution, &count, &warnings));
    for (int64_t i = 0; i < count; i++)
        found += strstr(warnings[i], words) != NULL;
    return found;
}

/* The mean of a quadratic needs the Pearson correlation, which is not that of normal space. */
START_TEST(a_quadratic_has_its_exact_mean) {
    STUDY("variables: {a: {distribution: lognormal, mean: 3, std: 1.5}, b: {distribution: gumbel, mean: 5, "
          "std: 1},\n"
          "  c: {distribution: uniform, lower: 1, upper: 3}, unused: {distribution: student_t, dof: 2}}\n"
          "correlations: [[a, b, 0.6]]\nlimit_states: {g: %s * (a*b - c^2)}",
          _i == 0 ? "1" : "1e200");
    OK(expand());
    CONVERGED();
    const double unit = _i == 0 ? 1 : 1e200, mean = 15 + 0.6 * 1.5 - 4 - 1.0 / 3;
    const double std = sqrt(7.5 * 7.5 + 9 + 2 * 0.6 * 7.5 * 3 + 16.0 / 3);
    CLOSE(number(SFEM_MEAN), unit * mean, 1e-10);
    CLOSE(number(SFEM_MEAN_FIRST_ORDER), unit * 11, 1e-14);
    CLOSE(number(SFEM_STD), unit * std, 1e-12);
    CLOSE(number(SFEM_BETA), mean / std, 1e-10);
    ck_assert_double_eq(number(SFEM_EVALUATIONS), 7 + 2 * 3);
    ck_assert_ptr_nonnull(warning("Pf can be far off"));
}
END_TEST

/* The deflection is linear in the load, and varies as 1 / (E I). */
START_TEST(the_cantilever_has_its_continuous_figures) {
    const double at_means = 0.08 * pow(192, 4) / (8 * 29000 * 301),
                 mean = at_means * (1 + 0.06 * 0.06 + 0.05 * 0.05);
    STUDY("%s", cantilever);
    OK(expand());
    CONVERGED();
    NEAR(number(SFEM_MEAN), 2.4 - mean, 1e-6);
    CLOSE(number(SFEM_STD), 0.251241, 5e-4);
    OK(solve_moments());
    NEAR(of_response(0).mean, -mean, 1e-6);
    CLOSE(of_response(0).std, number(SFEM_STD), 1e-12);
    NEAR(of_response(1).mean, 0, 1e-4);
    ck_assert_int_eq(solution_warnings(""), 0);
    NEAR(of_node(49, SFEM_UY).mean, of_response(0).mean, 0);
    CLOSE(of_node(49, SFEM_UY).std, of_response(0).std, 1e-5);
    NEAR(of_node(1, SFEM_UY).std, 0, 0);
    ck_assert_double_nan(of_node(49, SFEM_UZ).std);
}
END_TEST

/* Of the sum of the first `count` of `pieces` flexibilities, with a c.o.v. of 0.1 and a length of 0.05. */
static double bar_std(int count, int pieces) {
    double sum = count;
    for (int apart = 1; apart < count; apart++)
        sum += 2 * (count - apart) * exp(-apart / (0.05 * pieces));
    return 0.1 * sqrt(sum) / pieces;
}

START_TEST(many_modes_are_estimated) {
    STUDY("constants: {P: 1}\nfields: {E: {distribution: normal, mean: 1, cov: 0.1, correlation: "
          "exponential, length: 0.05}}\n" BAR(530) "limit_states: {g: 1.1 - tip}");
    OK(sfem_analysis_set_max_evaluations(analysis, 200));
    OK(expand());
    CONVERGED();
    NEAR(number(SFEM_MEAN), 0.09, 5e-5);
    CLOSE(number(SFEM_STD), bar_std(530, 530), 1e-8);
    ck_assert_double_le(number(SFEM_EVALUATIONS), 200);
    ck_assert_ptr_nonnull(warning("530 modes"));
    OK(solve_moments());
    ck_assert_int_eq(solution_warnings("standard error"), 2);
    for (int count = 1; count <= 530; count *= 23) {
        CLOSE(of_node(count + 1, SFEM_UX).mean, 1.01 * count / 530, 2e-4);
        CLOSE(of_node(count + 1, SFEM_UX).std, bar_std(count, 530), 0.01);
    }
}
END_TEST

START_TEST(correlated_fields_add_up) {
    STUDY("constants: {P: 1}\nfields:\n  a: {distribution: normal, mean: 1, cov: 0.1, correlation: "
          "exponential, length: 0.05}\n"
          "  b: {distribution: normal, mean: 1, cov: 0.1, correlation: exponential, length: 0.05}\n"
          "correlations: [[a, b, 0.5]]\n"
          "model:\n  elements: {bar: {type: bar, E: a, A: b, line: {from: [0, 0], to: [1, 0], divisions: "
          "20}}}\n"
          "  supports: [{nodes: [1], fix: [ux]}]\n  loads: [{nodes: [21], fx: P}]\n"
          "responses: {tip: {displacement: ux, node: 21}}\nlimit_states: {g: 2 - tip}");
    OK(expand());
    NEAR(number(SFEM_MEAN), 1 - 0.025, 1e-6);
    CLOSE(number(SFEM_STD), sqrt(3) * bar_std(20, 20), 1e-9);
}
END_TEST

/* With a profile, a truncation and a measurement, against sampling. The terms left out are 1e-4 of the mean.
 */
START_TEST(a_plate_agrees_with_monte_carlo) {
    STUDY(
        "fields: {E: {distribution: lognormal, mean: 1e6, cov: 0.1, correlation: gaussian, length: 4, %s}}\n"
        "model:\n  elements: {sheet: {type: quad4, E: E, nu: 0.2, t: 1, grid: {size: [16, 16], divisions: "
        "[4, 4]}}}\n"
        "  supports: [{nodes: sheet.left, fix: [ux]}, {nodes: sheet.bottom, fix: [uy]}]\n"
        "  loads: [{nodes: [25], fx: 4000, fy: 1000}]\n"
        "responses: {corner: {displacement: ux, node: 25}}\nlimit_states: {g: 0.03 - corner}\n"
        "analysis: {statistics: [corner], antithetic: true}",
        (const char *[]){"method: midpoint", "method: kl, terms: 8",
                         "measurements: [{at: [12, 12], value: 1.4e6}]"}[_i]);
    OK(solve_moments());
    OK(run_mc(8000, 1));
    const sfem_statistics *sampled = NULL;
    double mean = NAN, std = NAN, error = NAN;
    OK(sfem_results_get_response(results, 0, &sampled));
    OK(sfem_statistics_get_number(sampled, SFEM_SAMPLE_MEAN, &mean));
    OK(sfem_statistics_get_number(sampled, SFEM_SAMPLE_MEAN_ERROR, &error));
    OK(sfem_statistics_get_number(sampled, SFEM_SAMPLE_STD, &std));
    NEAR(of_response(0).mean, mean, 4 * error + 1e-4 * mean);
    ck_assert_double_gt(mean - response("corner"), 10 * error + 1e-3 * mean);
    CLOSE(of_response(0).std, std, 0.04);
    CLOSE(of_node(25, SFEM_UX).std, of_response(0).std, 1e-4);
}
END_TEST

/* The tip is linear in the load, so differences along the modes and the gradient must give one std. */
START_TEST(the_map_agrees_with_the_response) {
    static const char *const cases[][2] = {
        {"uniform", "length: 0.5, measurements: [{at: [0.8, 0], value: 2.5}]"},
        {"gamma", "length: 0.05, method: average"},
        {"lognormal", "length: 0.2, method: kl, terms: 3"},
        {"gumbel", "length: 0.2, method: legendre, order: 3"},
        {"lognormal", "length: 0.2, method: nodal, factor: 1 + x"},
        {"lognormal", "length: 30, space: gaussian"}};
    STUDY("fields:\n  v: {distribution: gamma, mean: 1, cov: 1, correlation: gaussian, %s}\n"
          "  w: {distribution: %s, mean: 1, cov: 1, correlation: gaussian, %s}\n%s"
          "model:\n  elements: {span: {type: beam2d, E: 1, A: 1, I: 1, line: {from: [0, 0], to: [1, 0], "
          "divisions: 8}}}\n"
          "  supports: [{nodes: [1], fix: [ux, uy, rz]}]\n  loads: [{elements: span, qy: 2 * w + v}]\n"
          "responses: {tip: {displacement: uy, node: 9}}",
          cases[_i / 2][1], cases[_i / 2][0], cases[_i / 2][1],
          _i % 2 && _i > 1 ? "correlations: [[v, w, 0.4]]\n" : "");
    OK(solve_moments());
    CLOSE(of_node(9, SFEM_UY).std, of_response(0).std, 1e-7);
}
END_TEST

START_TEST(a_run_gives_the_moments_of_responses) {
    STUDY("variables: {E: {distribution: normal, mean: 1, cov: 0.1}, P: {distribution: normal, mean: 2, cov: "
          "0.2}}\n" BAR(2) "analysis: {statistics: true}\n%s",
          _i == 0 ? "" : "limit_states: {g: 3 - P}");
    OK(sfem_analysis_set_method(analysis, "perturbation"));
    OK(sfem_problem_run(problem, analysis, &results));
    const sfem_statistics *expanded = NULL;
    double mean = NAN, std = NAN;
    OK(sfem_results_get_response(results, 0, &expanded));
    OK(sfem_statistics_get_number(expanded, SFEM_SAMPLE_MEAN, &mean));
    OK(sfem_statistics_get_number(expanded, SFEM_SAMPLE_STD, &std));
    CLOSE(mean, 2.02, 1e-6);
    CLOSE(std, 2 * hypot(0.1, 0.2), 1e-12);
}
END_TEST

START_TEST(says_what_it_cannot_expand) {
    static const char *const cases[][2] = {{"3 + y - abs(x)", "kink at the means"},
                                           {"3 + max(x, y)", "kink at the means"},
                                           {"3 + y + sqrt(x + 0.01)", "no value right beside"},
                                           {"log(x - 1)", "no value at the means"},
                                           {"3 + t", "'t' has no finite variance"},
                                           {"12.25 - x^2", "no slope"}};
    STUDY("variables: {x: {distribution: normal, mean: 0, std: 1}, y: {distribution: normal, mean: 0, std: "
          "1},\n"
          "  t: {distribution: student_t, dof: 2}}\nlimit_states: {g: '%s'}",
          cases[_i][0]);
    OK(expand());
    CONTAINS(verdict(), cases[_i][1]);
    ck_assert_double_nan(number(SFEM_BETA));
    if (_i == 5)
        CLOSE(number(SFEM_MEAN), 11.25, 1e-10);
    else
        ck_assert_double_nan(number(SFEM_MEAN));
}
END_TEST

/* A post that is as weak about either axis, with a moment that is zero but for rounding. */
START_TEST(tells_a_kink_from_rounding) {
    STUDY("variables: {a: {distribution: normal, mean: 1, cov: 0.1}, b: {distribution: normal, mean: 1, cov: "
          "0.1}}\n"
          "model:\n  elements:\n    post: {type: beam3d, E: 1, G: 1, A: 1e3, Iy: a, Iz: b, J: 100, y_axis: "
          "[0, 1, 0],\n"
          "           line: {from: [0, 0], to: [1, 0], divisions: 3}}\n"
          "  supports: [{nodes: [1], fix: [ux, uy, uz, rx, ry, rz]}]\n  loads: [{nodes: [4], fx: -1, fy: "
          "1e-3}]\n"
          "responses: {strength: {buckling: 1}, free: {force: moment, element: 3, at: 1}}");
    OK(solve_moments());
    ck_assert_double_nan(of_response(0).mean);
    NEAR(of_response(1).mean, 0, 1e-10);
    ck_assert_int_eq(solution_warnings("kink"), 1);
}
END_TEST

/* Adding the offset rounds to 4e-6 or 8e-6, which the usual step would magnify a thousand times. */
START_TEST(few_digits_get_a_longer_step) {
    STUDY("constants: {offset: %s}\nvariables: {x: {distribution: normal, mean: 1.1, cov: 0.2}}\n"
          "limit_states: {g: (1 / x + offset) - offset}",
          _i ? "6e10" : "3e10");
    OK(expand());
    CONVERGED();
    NEAR(number(SFEM_MEAN), 1.04 / 1.1, 2e-4);
    ck_assert_double_eq(number(SFEM_EVALUATIONS), 1 + 2 * 8);
    ck_assert_ptr_null(warning("may be off"));
    OK(sfem_analysis_set_max_evaluations(analysis, 10));
    OK(expand());
    ck_assert_ptr_nonnull(warning("may be off"));
}
END_TEST

START_TEST(warns_and_refuses) {
    STUDY("variables: {x: {distribution: normal, mean: 0.1, std: 1}}\nlimit_states: {g: 9 - x^2}");
    OK(expand());
    ck_assert_ptr_nonnull(warning("far from linear"));
    OK(sfem_analysis_set_max_evaluations(analysis, 5));
    OK(expand());
    CONTAINS(verdict(), "max_evaluations");

    STUDY("constants: {E: 1}\nvariables: {P: {distribution: student_t, dof: 2}}\n" BAR(2));
    OK(solve_moments());
    ck_assert(isnan(of_response(0).std) && isnan(of_node(3, SFEM_UX).std));
    ck_assert_int_eq(solution_warnings("no finite variance"), 2);
    sfem_solution *elsewhere = NULL;
    REFUSED(sfem_problem_solve_at(problem, 1, (const char *[]){"P"}, (const double[]){1}, SFEM_SOLVE_MOMENTS,
                                  &elsewhere),
            "at the means");
    REFUSED(sfem_solution_get_displacement_moments(solution, NULL, NULL, NULL, NULL), "must satisfy");
}
END_TEST

static int32_t quotient(void *user, int64_t count, const double *x, double *g) {
    (void)user;
    *g = x[0] / x[count - 1];
    return 0;
}

START_TEST(threads_change_no_bit) {
    double means[2][2];
    for (int k = 0; k < 2; k++) {
        STUDY("constants: {P: 1}\n"
              "fields: {E: {distribution: lognormal, mean: 1, cov: 0.1, correlation: exponential, length: "
              "0.2}}\n" BAR(60) "limit_states: {g: 2 - tip}\nanalysis: {threads: %d}",
              1 + 2 * k);
        OK(expand());
        means[0][k] = number(SFEM_MEAN);
        STUDY("variables: {a: {distribution: normal, mean: 2, std: 1}, b: {distribution: normal, mean: 4, "
              "std: 0.4}}\n"
              "analysis: {threads: %d}",
              1 + 2 * k);
        OK(sfem_problem_add_limit_state_callback(problem, "g", quotient, NULL, NULL));
        OK(expand());
        means[1][k] = number(SFEM_MEAN);
    }
    NEAR(means[0][0], means[0][1], 0);
    NEAR(means[1][0], means[1][1], 0);
    CLOSE(means[1][0], 0.505, 1e-6);
}
END_TEST

static sfem_status run_and_solve(void) {
    sfem_results *made = NULL;
    sfem_solution *solved = NULL;
    sfem_status status = sfem_problem_run(problem, analysis, &made);
    if (status == SFEM_OK)
        status = sfem_problem_solve(problem, SFEM_SOLVE_MOMENTS, &solved);
    sfem_results_destroy(made);
    sfem_solution_destroy(solved);
    return status;
}

START_TEST(survives_failed_allocations) {
    STUDY("variables: {E: {distribution: normal, mean: 1, cov: 0.1}, P: {distribution: normal, mean: 1, cov: "
          "0.1}}\n"
          "correlations: [[E, P, 0.3]]\n" BAR(
              2) "limit_states: {g: 2 - tip}\nanalysis: {method: perturbation}");
    fail_each_allocation(run_and_solve);
    STUDY("constants: {P: 1}\nfields: {E: {distribution: lognormal, mean: 1, cov: 0.1, correlation: "
          "exponential, "
          "length: 1, terms: 1}}\n" BAR(2) "limit_states: {g: 2 - tip}\nanalysis: {method: perturbation}");
    fail_each_allocation(run_and_solve);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_quadratic_has_its_exact_mean, 0, 2);
    tcase_add_test(tests, the_cantilever_has_its_continuous_figures);
    tcase_add_test(tests, many_modes_are_estimated);
    tcase_add_test(tests, correlated_fields_add_up);
    tcase_add_loop_test(tests, a_plate_agrees_with_monte_carlo, 0, 3);
    tcase_add_loop_test(tests, the_map_agrees_with_the_response, 0, 12);
    tcase_add_loop_test(tests, a_run_gives_the_moments_of_responses, 0, 2);
    tcase_add_loop_test(tests, says_what_it_cannot_expand, 0, 6);
    tcase_add_test(tests, tells_a_kink_from_rounding);
    tcase_add_loop_test(tests, few_digits_get_a_longer_step, 0, 2);
    tcase_add_test(tests, warns_and_refuses);
    tcase_add_test(tests, threads_change_no_bit);
    tcase_add_test(tests, survives_failed_allocations);
}
