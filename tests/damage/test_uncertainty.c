/* Biases, epistemic variables, and the measures of uncertainty. */
#include "support/study.h"

#define NORMAL(name, mean, std) "  " name ": {distribution: normal, mean: " #mean ", std: " #std "}\n"
#define UNKNOWN(name, mean, std)                                                                             \
    "  " name ": {distribution: normal, mean: " #mean ", std: " #std ", epistemic: true}\n"

/* u = P. */
#define BAR                                                                                                  \
    "model:\n  nodes: {1: [0, 0], 2: [2, 0]}\n  elements: {b: {type: bar, E: 1, A: 2, connect: {1: [1, "     \
    "2]}}}\n"                                                                                                \
    "  supports: [{nodes: [1], fix: [ux]}]\n  loads: [{nodes: [2], fx: P}]\n"                                \
    "responses: {u: {displacement: ux, node: 2}}\n"

#define TESTS "measured: [11, 13.2, 15.1, 19.5, 24.9, 30.6], predicted: [11, 12.5, 14, 17, 21, 25]"

static const double k95 = 1.959963984540054, k90 = 1.6448536269514722;

static double statistic(sfem_statistic which) {
    const sfem_statistics *statistics = NULL;
    double value = NAN;
    OK(sfem_results_get_response(results, 0, &statistics));
    OK(sfem_statistics_get_number(statistics, which, &value));
    return value;
}

START_TEST(a_bias_acts_on_limit_states_and_their_gradients) {
    STUDY("variables:\n  P: {distribution: lognormal, log_mean: 0, log_std: 0.4}\n"
          "  B: {distribution: lognormal, log_mean: 0.5, log_std: 0.3}\nconstants: {c: 1}\n" BAR
          "biases: {u: {factor: B, offset: c - 3}}\nlimit_states: {g: exp(2) - 2 - u}");
    OK(run());
    CLOSE(number(SFEM_BETA), 3, 1e-8);
    CLOSE(entry(SFEM_IMPORTANCE, "B"), 0.36, 1e-6);
    CLOSE(entry(SFEM_DBETA_DCONSTANT, "c"), -exp(-2) / 0.5, 1e-6);
    OK(solve());
    CLOSE(response("u"), exp(0.08), 1e-12);
    REFUSED(sfem_problem_add_response_bias(problem, "u", "2", NULL), "already has a bias");
    REFUSED(sfem_problem_add_response_bias(problem, "P", "2", NULL), "only a response");
    STUDY("variables:\n" NORMAL("P", 0, 1) BAR "limit_states: {g: 1 - u}");
    REFUSED(sfem_problem_add_response_bias(problem, "u", "2", NULL), "'g' already uses 'u'");
}

START_TEST(a_bias_acts_on_a_response_in_each_element) {
    STUDY("variables:\n" NORMAL(
        "P", 0,
        1) "model:\n"
           "  elements: {b: {type: bar, E: 1, A: 1, line: {from: [0, 0], to: [2, 0], divisions: 2}}}\n"
           "  supports: [{nodes: b.start, fix: [ux]}]\n  loads: [{nodes: b.end, fx: P}]\n"
           "responses: {N: {force: axial, elements: b}}\nbiases: {N: {factor: 2, offset: 1}}\n"
           "limit_states: {g: {elements: b, formula: 7 - N}}");
    OK(run());
    CLOSE(number(SFEM_BETA), 3, 1e-5);
}

START_TEST(a_bias_acts_on_statistics) {
    STUDY("variables:\n" NORMAL("P", 10, 1) NORMAL("B", 2, 0.2) NORMAL("b", 5, 1) BAR
          "biases: {u: {factor: B, offset: b}}\nanalysis: {method: perturbation, statistics: true}");
    OK(sfem_problem_run(problem, analysis, &results));
    CLOSE(statistic(SFEM_SAMPLE_MEAN), 25, 1e-8);
    CLOSE(statistic(SFEM_SAMPLE_STD), 3, 1e-8);
    OK(sfem_problem_add_limit_state(problem, "g", "30 - u"));
    OK(sfem_analysis_set_threads(analysis, 2));
    OK(run_mc(20000, 1));
    NEAR(statistic(SFEM_SAMPLE_MEAN), 25, 0.07);
    NEAR(statistic(SFEM_SAMPLE_STD), sqrt(9.04), 0.05);
}

static double figure(const sfem_bias *bias, sfem_bias_figure which) {
    double value = NAN;
    OK(sfem_bias_get_number(bias, which, &value));
    return value;
}

/* The figures are SciPy's. */
START_TEST(tests_give_a_bias_with_its_trend_and_its_own_uncertainty) {
    const double measured[] = {11, 13.2, 15.1, 19.5, 24.9, 30.6}, predicted[] = {11, 12.5, 14, 17, 21, 25};
    sfem_bias *bias = NULL;
    OK(sfem_bias_create(context, SFEM_BIAS_RATIO, 6, measured, predicted, &bias));
    CLOSE(figure(bias, SFEM_BIAS_MEAN), 1.11522408963585, 1e-12);
    CLOSE(figure(bias, SFEM_BIAS_COV), 0.0847844536333268 / 1.11522408963585, 1e-12);
    CLOSE(figure(bias, SFEM_BIAS_MEAN_ERROR), 0.0847844536333268 / sqrt(6), 1e-12);
    CLOSE(figure(bias, SFEM_BIAS_TREND), 0.0153234097780614, 1e-12);
    CLOSE(figure(bias, SFEM_BIAS_TREND_P_VALUE), 0.00109477241178945, 1e-9);
    sfem_bias_destroy(bias);
    OK(sfem_bias_create(context, SFEM_BIAS_DIFFERENCE, 6, measured, predicted, &bias));
    CLOSE(figure(bias, SFEM_BIAS_MEAN), 2.3, 1e-12);
    sfem_bias_destroy(bias);

    STUDY("variables: {B: {distribution: student_t, " TESTS "}}\nlimit_states: {g: 1.29975753778603 - B}");
    OK(run());
    CLOSE(number(SFEM_PF), 0.05, 1e-6);
    ck_assert(warning("rises with the predicted value") && !warning("as exact"));
    STUDY("variables: {B: {distribution: normal, error: log_ratio, " TESTS
          "}}\nlimit_states: {g: 0.106632711806758 - B}");
    OK(run());
    NEAR(number(SFEM_BETA), 0, 1e-8);
    ck_assert(warning("only 6 tests as exact"));

    REFUSED(sfem_bias_create(context, SFEM_BIAS_RATIO, 1, measured, predicted, &bias), "at least 2");
    REFUSED(sfem_bias_create(context, SFEM_BIAS_RATIO, 2, measured, (double[]){1, 0}, &bias),
            "test 2: a ratio");
    REFUSED(sfem_bias_create(context, SFEM_BIAS_DIFFERENCE, 2, (double[]){NAN, 1}, predicted, &bias),
            "test 1");
    REFUSED(read_text("variables: {B: {distribution: normal, measured: [1, 2, 3], predicted: [1, 2]}}"),
            "3 measured");
    REFUSED(read_text("variables: {B: {distribution: lognormal, error: log_ratio, " TESTS "}}"),
            "either sign");
    REFUSED(read_text("variables: {B: {distribution: weibull, error: difference, measured: [1, 9], "
                      "predicted: [2, 3]}}"),
            "either sign");
    STUDY("variables: {B: {distribution: lognormal, error: difference, " TESTS "}}");
    REFUSED(read_text("variables: {B: {distribution: normal, measured: [1.1, 2.2], predicted: [1, 2]}}"),
            "the same error");
}

static void check_scatter(double mean, double std, double k, double tolerance) {
    CONVERGED();
    NEAR(number(SFEM_BETA_MEAN), mean, tolerance);
    NEAR(number(SFEM_BETA_STD), std, tolerance);
    NEAR(number(SFEM_BETA_LOW), mean - k * std, tolerance);
    NEAR(number(SFEM_BETA_HIGH), mean + k * std, tolerance);
}

START_TEST(a_linear_normal_case_has_its_closed_form_by_any_method) {
    static const char *const methods[] = {"form", "sorm", "fosm", "auto", "importance", "mc"};
    STUDY("variables:\n" NORMAL("R", 20, 3) NORMAL("S", 8, 4)
              UNKNOWN("e", 2, 2) "limit_states: {g: R - S - e}\nconfidence: 0.9");
    for (int i = 0; i < COUNT(methods); i++) {
        OK(run_by(methods[i], 1));
        check_scatter(2, 0.4, k90, 1e-7);
        NEAR(number(SFEM_BETA), 10 / sqrt(29), i < 3 ? 1e-7 : 0.07);
    }
}

START_TEST(correlations_count_within_each_kind_and_are_refused_across) {
    STUDY("variables:\n" NORMAL("R", 20, 3) UNKNOWN("e", 2, 2) NORMAL("S", 8, 4) UNKNOWN(
        "f", 0, 1) "correlations: [[R, S, 0.375], [e, f, 0.5]]\nlimit_states: {g: R - S - e - f, h: R - S}");
    OK(run());
    check_scatter(2.5, sqrt(7) / 4, k95, 1e-7);
    OK(sfem_results_get(results, 1, &result));
    check_scatter(3, 0, k95, 1e-7);
    OK(sfem_problem_set_epistemic(problem, "f", 0));
    REFUSED(run(), "'e' and 'f' are correlated");
    REFUSED(sfem_problem_set_confidence(problem, 95), "from 0.5 to 0.999");
}

/* The reaction is the sum of eight independent values. */
START_TEST(a_field_may_be_epistemic) {
    STUDY("variables:\n" NORMAL(
        "R", 20, 4) "fields: {w: {distribution: normal, mean: 1, std: 0.5, correlation: triangular, length: "
                    "0.5, epistemic: true}}\n"
                    "model:\n  elements: {b: {type: beam2d, E: 1, A: 1, I: 1, line: {from: [0, 0], to: [8, "
                    "0], divisions: 8}}}\n"
                    "  supports: [{nodes: b.start, fix: [ux, uy, rz]}]\n  loads: [{elements: b, qy: -w}]\n"
                    "responses: {V: {reaction: fy, node: b.start}}\nlimit_states: {g: R - V}");
    OK(run());
    check_scatter(3, sqrt(2) / 4, k95, 1e-6);
}

START_TEST(nonlinear_indices_are_not_taken_for_normal) {
    STUDY("variables:\n" NORMAL("x", 0, 1)
              UNKNOWN("e", 0, 1) "limit_states: {g: 2*exp(0.3*e) - x, h: 2 + e^2/2 - x}");
    OK(run());
    CLOSE(number(SFEM_BETA_LOW), 2 * exp(-0.3 * k95), 1e-7);
    CLOSE(number(SFEM_BETA_HIGH), 2 * exp(0.3 * k95), 1e-7);
    CLOSE(number(SFEM_BETA_MEAN), 2 * exp(0.045), 1e-6);
    OK(sfem_results_get(results, 1, &result)); /* chi-square, of which first order sees nothing */
    NEAR(number(SFEM_BETA_LOW), 2 + 0.000982069 / 2, 0.005);
    NEAR(number(SFEM_BETA_HIGH), 2 + 5.023886187 / 2, 0.01);
    STUDY("variables:\n" NORMAL("x", 0, 1)
              UNKNOWN("e", 0, 1) "limit_states: {g: '3 - if(e > 1.2815515655, 1, 0) - x'}");
    OK(run_by("auto", 1)); /* 2 with probability 0.1, and else 3 */
    NEAR(number(SFEM_BETA_MEAN), 2.9, 0.05);
    NEAR(number(SFEM_BETA_LOW), 2, 0.05);
    /* With two degrees of freedom it is exponential. */
    STUDY("variables:\n" NORMAL("x", 0, 1) UNKNOWN("e", 0, 1)
              UNKNOWN("f", 0, 1) "limit_states: {g: 2 + (e^2 + f^2)/8 - x}");
    OK(run());
    NEAR(number(SFEM_BETA_LOW), 2 - log(0.975) / 4, 0.005);
    NEAR(number(SFEM_BETA_HIGH), 2 - log(0.025) / 4, 0.03);
}

/* |e| + |f| is below s with the probability erf(s / 2)^2. */
START_TEST(kinks_and_heavy_tails_are_followed_and_told) {
    STUDY("variables:\n" NORMAL("x", 0, 1) UNKNOWN("e", 0, 1)
              UNKNOWN("f", 0, 1) "limit_states: {g: 4 - abs(e)/2 - abs(f)/2 - x}");
    OK(run());
    NEAR(pow(erf(4 - number(SFEM_BETA_HIGH)), 2), 0.025, 0.012);
    NEAR(pow(erf(4 - number(SFEM_BETA_LOW)), 2), 0.975, 0.008);
    ck_assert(warning("irregular") && !warning("go by the interval"));
    /* Two tests give a Cauchy variable, which has no mean. */
    STUDY("variables:\n" NORMAL("x", 0, 1) "  B: {distribution: student_t, measured: [9, 11], predicted: "
                                           "[10, 10], epistemic: true}\nlimit_states: {g: 3*B - x}");
    OK(run());
    CLOSE(number(SFEM_BETA_HIGH), 3 + 0.3 * sqrt(3) * tan(0.475 * M_PI), 0.02);
    ck_assert(warning("go by the interval"));
}

static double pf_of(double beta) { return erfc(beta / sqrt(2)) / 2; }

START_TEST(systems_and_sampling_follow_the_true_conditional_probability) {
    const double one = pf_of(3 - 0.4 * k95), other = pf_of(3);
    STUDY("variables:\n" NORMAL("x", 0, 1) NORMAL("y", 0, 1)
              UNKNOWN("e", 0, 0.4) "limit_states: {a: 3 + e - x, b: 3 - y}\nsystems: {s: {series: [a, b]}}");
    OK(run());
    OK(sfem_results_get(results, 2, &result));
    CLOSE(pf_of(number(SFEM_BETA_LOW)), one + other - one * other, 0.01);
    /* A circle, on which FORM is far off: Pf = exp(-r^2 / 2). */
    STUDY("variables:\n" NORMAL("x", 0, 1) NORMAL("y", 0, 1)
              UNKNOWN("e", 0, 1) "limit_states: {g: 8 + e - x^2 - y^2}");
    OK(run_by("mc", 1));
    CLOSE(pf_of(number(SFEM_BETA_LOW)), exp(-(8 - k95) / 2), 0.15);
    CLOSE(pf_of(number(SFEM_BETA_HIGH)), exp(-(8 + k95) / 2), 0.15);
}

START_TEST(an_interval_that_cannot_be_found_is_absent_with_a_warning) {
    STUDY("variables:\n" UNKNOWN("e", 3, 1) "  x: {distribution: uniform, lower: 0, upper: 1}\n"
                                            "limit_states: {g: e, h: e - x}");
    OK(run());
    ck_assert(isnan(number(SFEM_BETA_LOW)) && warning("all that is random is epistemic"));
    OK(sfem_results_get(results, 1, &result));
    ck_assert(isnan(number(SFEM_BETA_LOW)) && warning("gave no index"));
}

static sfem_status read_and_run(void) {
    sfem_status status = read_text(
        "variables:\n" NORMAL("P", 1, 0.1) "  B: {distribution: normal, epistemic: true, " TESTS "}\n" BAR
                                           "biases: {u: {factor: B}}\nlimit_states: {g: 1.5 - u}");
    if (status == SFEM_OK)
        status = run_and_discard();
    close_study();
    return status;
}

START_TEST(every_allocation_may_fail) { fail_each_allocation(read_and_run); }

START_TEST(measures_have_their_closed_forms) {
    const double shares[] = {0.5, 0.25, 0.25};
    const int32_t apart[] = {1, 0, 0, 0, 1, 0, 0, 0, 1}, nested[] = {1, 0, 0, 1, 1, 0, 1, 1, 1},
                  chain[] = {1, 0, 0, 1, 1, 0, 0, 1, 1};
    double bits = NAN;
#define MEASURE(call, expected) (OK(call), NEAR(bits, expected, 1e-14))
    MEASURE(sfem_measure_hartley(context, 8, &bits), 3);
    MEASURE(sfem_measure_shannon(context, 3, shares, &bits), 1.5);
    MEASURE(sfem_measure_shannon(context, 2, (double[]){0, 1}, &bits), 0);
    MEASURE(sfem_measure_u_uncertainty(context, 5, (double[]){1, 0, 1, 1, 1}, &bits), 2);
    MEASURE(sfem_measure_u_uncertainty(context, 3, (double[]){0.2, 1, 0.7}, &bits), 0.5 + 0.2 * log2(3));
    MEASURE(sfem_measure_fuzziness(context, 4, (double[]){0, 0.5, 0.25, 1}, &bits), 3 - 0.75 * log2(3));
    MEASURE(sfem_measure_dissonance(context, 3, shares, 3, apart, &bits), 1.5);
    MEASURE(sfem_measure_confusion(context, 3, shares, 3, apart, &bits), 1.5);
    MEASURE(sfem_measure_dissonance(context, 3, shares, 3, nested, &bits), 0);
    MEASURE(sfem_measure_confusion(context, 3, shares, 3, nested, &bits), 0.5 - 0.25 * log2(0.75));
    MEASURE(sfem_measure_dissonance(context, 3, shares, 3, chain, &bits), 0.25 - 0.5 * log2(0.75));
    REFUSED(sfem_measure_hartley(context, 0, &bits), "count >= 1");
    REFUSED(sfem_measure_shannon(context, 2, shares, &bits), "is 0.75, and must be 1");
    REFUSED(sfem_measure_u_uncertainty(context, 3, shares, &bits), "largest possibility is 0.5");
    REFUSED(sfem_measure_fuzziness(context, 2, (double[]){0.5, 1.2}, &bits),
            "membership 2 is 1.2, which is outside [0, 1]");
    REFUSED(sfem_measure_fuzziness(context, 1, (double[]){NAN}, &bits), "outside");
    REFUSED(sfem_measure_fuzziness(context, 1, NULL, &bits), "numbers");
    REFUSED(sfem_measure_confusion(context, 3, shares, 1, apart, &bits), "set 2 is empty");
    REFUSED(sfem_measure_dissonance(context, 3, shares, 1, (int32_t[]){1, 2, 1}, &bits), "0 or 1");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_bias_acts_on_limit_states_and_their_gradients);
    tcase_add_test(tests, a_bias_acts_on_a_response_in_each_element);
    tcase_add_test(tests, a_bias_acts_on_statistics);
    tcase_add_test(tests, tests_give_a_bias_with_its_trend_and_its_own_uncertainty);
    tcase_add_test(tests, a_linear_normal_case_has_its_closed_form_by_any_method);
    tcase_add_test(tests, correlations_count_within_each_kind_and_are_refused_across);
    tcase_add_test(tests, a_field_may_be_epistemic);
    tcase_add_test(tests, nonlinear_indices_are_not_taken_for_normal);
    tcase_add_test(tests, kinks_and_heavy_tails_are_followed_and_told);
    tcase_add_test(tests, systems_and_sampling_follow_the_true_conditional_probability);
    tcase_add_test(tests, an_interval_that_cannot_be_found_is_absent_with_a_warning);
    tcase_add_test(tests, every_allocation_may_fail);
    tcase_add_test(tests, measures_have_their_closed_forms);
}
