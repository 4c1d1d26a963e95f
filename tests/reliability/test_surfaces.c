#include "reliability/surface_problems.h"

#include <stdio.h>

#define CHAOS "method: response_surface"

static double tail(double beta) { return 0.5 * erfc(beta / sqrt(2)); }

static void check_pf(double pf) {
    CONVERGED();
    CLOSE(number(SFEM_PF), pf, 0.12);
    ck_assert(number(SFEM_CI_LOW) <= number(SFEM_PF) && number(SFEM_PF) <= number(SFEM_CI_HIGH));
}

START_TEST(ishigami) {
    run_with(CHAOS, U(x1, -pi, pi) U(x2, -pi, pi) U(x3, -pi, pi) N(idle, 0, 1),
             "sin(x1) + 7*sin(x2)^2 + 0.1*x3^4*sin(x1)");
    const double pi4 = pow(acos(-1), 4);
    const double first = 0.5 * pow(1 + 0.1 * pi4 / 5, 2), second = 49.0 / 8, both = 0.08 * pi4 * pi4 / 225;
    const double variance = first + second + both;
    CONVERGED();
    ck_assert(number(SFEM_LACK_OF_FIT) < 1e-4 && number(SFEM_SAMPLES) < 400);
    NEAR(number(SFEM_MEAN), 3.5, 2e-3);
    CLOSE(number(SFEM_STD), sqrt(variance), 1e-3);
    const char *const names[] = {"x1", "x2", "x3", "idle"};
    const double own[] = {first, second, 0, 0}, shared[] = {both, 0, both, 0};
    for (int i = 0; i < COUNT(names); i++) {
        NEAR(entry(SFEM_SOBOL_FIRST, names[i]), own[i] / variance, 1e-3);
        NEAR(entry(SFEM_SOBOL_TOTAL, names[i]), (own[i] + shared[i]) / variance, 1e-3);
        NEAR(entry(SFEM_IMPORTANCE, names[i]), (own[i] + shared[i]) / (variance + both), 1e-3);
    }
}
END_TEST

static const struct {
    const char *options, *variables, *g;
    double pf;
} known[] = {
    {CHAOS ", surface: linear", LN(R, 100, 10) LN(S, 130, 26), "R - S", 0.86804083},
    {CHAOS ", surface: quadratic", TWO_STANDARD, "3 - x1*x2", 9.819299e-3},
    {CHAOS ", degree: 2", TWO_STANDARD, "3 - x1 - x2^2/4", 6.6707572e-3},
    {CHAOS, MOMENTS(Q, gumbel, 10, 2), "80 - Q", 1.7954257e-20},
    {CHAOS, N(x, 0, 1), "12.25 - x^2", 4.6525816e-4},
    {CHAOS, TWO_STANDARD, "exp(1.2) - exp(0.12*x1 + 0.16*x2)", 9.8658765e-10},
};

START_TEST(known_probabilities) {
    run_with(known[_i].options, known[_i].variables, known[_i].g);
    check_pf(known[_i].pf);
    CLOSE(tail(number(SFEM_BETA)), number(SFEM_PF), 1e-9);
    ck_assert(number(SFEM_EVALUATIONS) < 400);
}
END_TEST

START_TEST(a_model_on_any_number_of_threads) {
    char g[64];
    ck_assert_int_gt(snprintf(g, sizeof g, "%.17g - tip", bar_tip(4)), 0);
    STUDY(BAR, CHAOS ", samples: 40, threads: 1", g);
    OK(run());
    check_pf(tail(4));
    NEAR(number(SFEM_SAMPLES), 40, 0);
    CLOSE(number(SFEM_MEAN), bar_tip(4) - 0.1 * 1.0225, 1e-3);
    const double pf = number(SFEM_PF);
    OK(sfem_analysis_set_threads(analysis, 3));
    OK(run());
    NEAR(number(SFEM_PF), pf, 0);
}
END_TEST

/* The tip moves by 2 P + 0.5 w[1] + 1.5 w[2]. */
START_TEST(a_field_is_one_source) {
    STUDY("analysis: {" CHAOS "}\nvariables:\n" N(
        P, 1,
        0.1) "fields: {w: {distribution: normal, mean: 1, std: 0.1, correlation: exponential, length: 1}}\n"
             "model:\n nodes: {1: [0, 0], 2: [1, 0], 3: [2, 0]}\n"
             " elements: {rod: {type: bar, E: 1, A: 1, connect: {1: [1, 2], 2: [2, 3]}}}\n"
             " supports: [{nodes: [1], fix: [ux]}, {nodes: [1, 2, 3], fix: [uy, uz]}]\n"
             " loads: [{nodes: [3], fx: P}, {elements: rod, qx: w}]\n"
             "responses: {tip: {displacement: ux, node: 3}}\nlimit_states: {g: 4.8 - tip}");
    OK(run());
    const double of_field = 0.01 * (0.25 + 2.25 + 1.5 * exp(-1)), variance = 0.04 + of_field;
    check_pf(tail(0.8 / sqrt(variance)));
    NEAR(entry(SFEM_SOBOL_FIRST, "w"), of_field / variance, 1e-9);
    NEAR(entry(SFEM_SOBOL_TOTAL, "P"), 0.04 / variance, 1e-9);
}
END_TEST

START_TEST(correlated_variables_have_no_indices) {
    run_with(CHAOS, N(R, 10, 1) N(S, 4, 2) "correlations: [[R, S, 0.5]]", "R - S");
    check_pf(tail(6 / sqrt(3)));
    CLOSE(number(SFEM_STD), sqrt(3), 1e-9);
    int64_t count = 1;
    const char *const *names = NULL;
    const double *values = NULL;
    OK(sfem_result_get_table(result, SFEM_SOBOL_FIRST, &count, &names, &values));
    ck_assert(count == 0 && warning("no Sobol indices"));
}
END_TEST

/* Each is a plane wherever the design is likely to fall. */
START_TEST(a_perfect_fit_is_not_trusted_in_the_tail) {
    const char *const g[] = {"min(5 - x1, 400 - 100*x2)", "if(x2 < 3.3, 4 - x1, -1)",
                             "max(3.3 - x1, 100*x1 - 332)"};
    run_with(CHAOS ", surface: linear", TWO_STANDARD, g[_i]);
    ck_assert(number(SFEM_LACK_OF_FIT) < 1e-20);
    ck_assert_str_ne(verdict(), "");
}
END_TEST

START_TEST(says_what_is_wrong) {
    run_with(CHAOS ", surface: linear", TWO_STANDARD, "3 - x1*x2");
    check_no_answer("lack of fit");
    /* Selection can fit noise, but cannot predict it. */
    run_with(CHAOS ", samples: 60", TWO_STANDARD, "2 + sin(1000*x1*x2)");
    ck_assert(number(SFEM_LACK_OF_FIT) > 0.5);
    run_with(CHAOS, U(R, 5, 6) U(S, 1, 4), "R - S");
    check_no_answer("does not change sign");
    NEAR(entry(SFEM_SOBOL_FIRST, "S"), 0.9, 1e-9);
    run_with(CHAOS ", surface: linear", N(x, 1, 1), "sqrt(x) - 0.5");
    check_no_answer("no finite value");
    run_with(CHAOS ", surface: linear", N(x, 0, 1), "if(x < 9, 1, -1)");
    check_no_answer("no scatter");
    run_with(CHAOS ", samples: 5", N(x, 0, 1), "3 - x");
    check_no_answer("raise samples");
    run_with(CHAOS ", samples: 1000000000000", N(x, 0, 1), "3 - x");
    check_no_answer("memory budget");
    run_with(CHAOS, N(x, 0, 1), "3");
    check_no_answer("nothing random");
}
END_TEST

/* A plane is not quite this limit state, so the interval must allow for more than sampling. */
START_TEST(the_interval_allows_for_the_surface) {
    int covered = 0;
    run_with(CHAOS ", surface: linear, target_cov: 0.1", TWO_STANDARD, "exp(0.2) - exp(0.06*x1 + 0.08*x2)");
    for (uint64_t seed = 0; seed < 20; seed++) {
        OK(run_by("response_surface", seed));
        CONVERGED();
        covered += number(SFEM_CI_LOW) <= tail(2) && tail(2) <= number(SFEM_CI_HIGH);
    }
    ck_assert_int_ge(covered, 18);
}
END_TEST

START_TEST(a_callback_within_its_budget) {
    int64_t calls = 0;
    const double beta = study_callback("response_surface", &calls);
    OK(run());
    check_pf(tail(beta));
    check_budgets(&calls, 100, 11);
}
END_TEST

START_TEST(allocations_may_fail) {
    run_with(CHAOS ", surface: linear, target_cov: 1", U(x, 0, 1), "x - 0.4");
    CONVERGED();
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, ishigami);
    tcase_add_loop_test(tests, known_probabilities, 0, COUNT(known));
    tcase_add_test(tests, a_model_on_any_number_of_threads);
    tcase_add_test(tests, a_field_is_one_source);
    tcase_add_test(tests, correlated_variables_have_no_indices);
    tcase_add_loop_test(tests, a_perfect_fit_is_not_trusted_in_the_tail, 0, 3);
    tcase_add_test(tests, says_what_is_wrong);
    tcase_add_test(tests, the_interval_allows_for_the_surface);
    tcase_add_test(tests, a_callback_within_its_budget);
    tcase_add_test(tests, allocations_may_fail);
}
