/* Conditional expectation and antithetic pairs. Expected values are closed forms, or SciPy's quadrature. */
#include "reliability/sampling_checks.h"

#include <stdatomic.h>

#define CONDITIONAL "analysis: {method: conditional, condition_on: Q}\n"

static void run_conditional(const char *variables, const char *g, int64_t samples) {
    STUDY(CONDITIONAL "limit_states: {g: '%s'}\nvariables:\n%s", g, variables);
    OK(sfem_analysis_set_samples(analysis, samples));
    OK(run());
}

static void check_estimate(double pf) {
    CONVERGED();
    CLOSE(number(SFEM_PF), pf, 4 * number(SFEM_COV));
    ck_assert(number(SFEM_COV) <= 0.05);
}

START_TEST(one_variable_is_integrated_exactly) {
    const struct {
        const char *variables, *g;
        double pf;
    } cases[] = {{N(Q, 0, 1), "3.3 - Q", PHI(-3.3)},
                 {N(Q, 0, 1), "Q + 3", PHI(-3)},
                 {N(Q, 0, 1), "Q - 1.5", PHI(1.5)},
                 {N(Q, 0, 1), "Q - 60", 1},
                 {N(Q, 0, 1), "12.25 - Q^2", 2 * PHI(-3.5)},
                 {N(Q, 0, 1), "Q + 30.5", PHI(-30.5)},
                 {N(Q, 0, 1), "1e-250*(2.2 - Q)", PHI(-2.2)},
                 {N(Q, 0, 1), "(Q + 2.5)*(Q + 1.2)*(Q - 1.7)*(Q - 4.4)",
                  PHI(-1.2) - PHI(-2.5) + PHI(-1.7) - PHI(-4.4)},
                 {N(Q, 0, 1), "(Q - 3.5)^2 - 1e-4", PHI(-3.49) - PHI(-3.51)},
                 {N(Q, 0, 1), "sqrt(abs(Q - 1.3)) - 0.01", PHI(-1.2999) - PHI(-1.3001)},
                 {N(Q, 0, 1), "0.01 - abs(Q - 0.2)", 1 - PHI(0.21) + PHI(0.19)},
                 {N(Q, 0, 1), "if(Q < 3, 1, 4 - Q)", PHI(-4)},
                 {N(Q, 0, 1), "max(0, 2.6 - Q)", PHI(-2.6)},
                 {N(Q, 0, 1), "5 - exp(exp(exp(Q - 6)))", PHI(-6 - log(log(log(5))))},
                 {MOMENTS(Q, gumbel, 10, 2), "80 - Q", 1.7954257e-20},
                 {MOMENTS(Q, weibull, 300, 30), "Q - 220", 1.3726006e-2},
                 {U(Q, 1, 4), "3.97 - Q", 0.01},
                 {" Q: {distribution: poisson, mean: 2}", "Q", exp(-2)},
                 {" Q: {distribution: poisson, mean: 2}", "abs(Q - 4)", exp(-2) * 16 / 24}};
    for (int i = 0; i < COUNT(cases); i++) {
        run_conditional(cases[i].variables, cases[i].g, 0);
        ck_assert_msg(fabs(number(SFEM_PF) / cases[i].pf - 1) < 1e-7 && covers(cases[i].pf) && !*verdict(),
                      "%s gives %.9g, not %.9g: %s", cases[i].g, number(SFEM_PF), cases[i].pf, verdict());
        CLOSE(number(SFEM_CI_HIGH), cases[i].pf, 2e-6);
    }
}
END_TEST

START_TEST(the_other_variables_are_sampled) {
    const struct {
        const char *variables, *g;
        double pf;
    } cases[] = {
        {LN(R, 100, 10) LN(Q, 130, 26), "R - Q", 0.86804083},
        {N(R, 10, 1) N(Q, 0, 1), "R - Q^2", 1.819001281e-3},
        {N(R, 0, 0.1) N(Q, 0, 1), "25 + R - Q", PHI(-25 / sqrt(1.01))},
        {N(R, 3, 0.5) N(Q, 0, 1), "abs(R - Q) - 0.05", PHI(-2.95 / sqrt(1.25)) - PHI(-3.05 / sqrt(1.25))},
        {N(R, 8, 1) " Q: {distribution: poisson, mean: 2}", "R - Q", 1.506527763e-3},
        {N(Q, 0, 1) N(x, 0, 1), "min(5 - Q, 30 - 10*x)", 1.3501843e-3},
        {N(Q, 0, 1) N(x, 0, 1), "2 - x", PHI(-2)}};
    run_conditional(cases[_i].variables, cases[_i].g, _i == 5 ? 50000 : 0);
    CONVERGED();
    CLOSE(number(SFEM_PF), cases[_i].pf, 4 * number(SFEM_COV));
    ck_assert(number(SFEM_COV) <= (_i == 5 ? 0.15 : 0.05));
    ck_assert((warning("plain Monte Carlo") != NULL) == (_i == 6));
}
END_TEST

/* a.x is normal with variance a'Ca. The second matrix is singular, since A and B are one. */
START_TEST(correlation_is_exact) {
    static const char *const pairs[] = {"[[A, Q, 0.6], [Q, B, -0.3], [A, B, 0.2]]",
                                        "[[A, Q, 0.6], [Q, B, 0.6], [A, B, 1]]"};
    const double ab = _i ? 1 : 0.2, qb = _i ? 0.6 : -0.3;
    STUDY(CONDITIONAL
          "limit_states: {g: 9 + A - 3*Q + 0.5*B, alone: 2 - Q}\ncorrelations: %s\nvariables:\n" N(
              unused, 0, 1) N(A, 0, 1) N(Q, 0, 1) N(B, 0, 1),
          pairs[_i]);
    OK(sfem_analysis_set_target_cov(analysis, 0.02));
    OK(run());
    check_estimate(PHI(-9 / sqrt(10.25 - 6 * 0.6 - 3 * qb + ab)));
    OK(sfem_results_get(results, 1, &result));
    check_estimate(PHI(-2));
}
END_TEST

START_TEST(a_stretch_that_the_search_misses_is_corrected) {
    run_conditional(N(Q, 0, 1), "if(abs(Q - 2.4) < 0.1, -1, 1)", 0);
    check_estimate(PHI(-2.3) - PHI(-2.5));
    ck_assert(warning("random check"));
    run_conditional(N(Q, 0, 1), "sin(20*Q)", 0);
    check_estimate(0.5);
}
END_TEST

START_TEST(doubtful_results_are_not_ok) {
    run_conditional(U(R, 5, 6) U(Q, 1, 4), "R - Q", 1000);
    CONTAINS(verdict(), "none of 1000 samples");
    ck_assert(number(SFEM_PF) == 0 && number(SFEM_CI_HIGH) > 3e-3 && number(SFEM_CI_HIGH) < 4e-3);

    run_conditional(N(Q, 0, 1) N(x, 0, 1), "6 - 0.3*Q - x", 200);
    CONTAINS(verdict(), "too rare");

    /* The samples that fail are too rare to have come, and until then all give 2.9e-7. */
    run_conditional(N(Q, 0, 1) N(x, 0, 1), "min(5 - Q, 40 - 10*x)", 300);
    ck_assert(*verdict() && covers(PHI(-4) + PHI(-5)));

    run_conditional(N(Q, 0, 1), "sqrt(-1 - Q^2)", 0);
    check_no_answer("undefined");

    run_conditional(N(Q, 0, 1) N(x, 0, 1), "4 - Q - x", 2);
    OK(sfem_analysis_set_samples(analysis, 0));
    for (int64_t most = 1000; most < 20000; most *= 4) {
        OK(sfem_analysis_set_max_evaluations(analysis, most));
        OK(run());
        CONTAINS(verdict(), "max_evaluations");
        ck_assert(number(SFEM_EVALUATIONS) <= (double)most && number(SFEM_EVALUATIONS) > (double)most / 2);
    }
}
END_TEST

START_TEST(the_probability_of_no_value_is_found) {
    run_conditional(N(Q, 10, 2), "sqrt(Q) - 1", 0);
    CONTAINS(verdict(), "undefined with probability 2.87e-07");
    CLOSE(number(SFEM_PF), PHI(-4.5) - PHI(-5), 1e-7);
    CLOSE(number(SFEM_CI_HIGH), PHI(-4.5), 2e-6);
    run_conditional(N(Q, 10, 2), "sqrt(Q) - 2", 0);
    CONVERGED();
    ck_assert(warning("undefined") && number(SFEM_UNDEFINED) > 0);
}
END_TEST

/* 300 seeds; a true 95% gives at least 273 in all but 1 case in 1,000. In the third and the last two, the
 * samples that carry most of Pf come once in some thousands. */
START_TEST(the_interval_covers_skewed_probabilities) {
    const struct {
        const char *g;
        double pf;
        int64_t samples;
        int32_t antithetic;
    } cases[] = {{"3.25 - 0.8*Q - 0.6*x", PHI(-3.25), 100, 0}, {"5 - 0.8*Q - 0.6*x", PHI(-5), 200, 1},
                 {"4.5 - 0.6*Q - 0.8*x", PHI(-4.5), 200, 0},   {"3.25 - 0.8*Q - 0.6*x", PHI(-3.25), 0, 0},
                 {"30 + 3*Q - G", 9.613358747e-6, 400, 0},     {"30 + 3*Q - G", 9.613358747e-6, 30, 0}};
    run_conditional(N(Q, 0, 1) N(x, 0, 1) MOMENTS(G, gumbel, 10, 2), cases[_i].g, 2);
    OK(sfem_analysis_set_samples(analysis, cases[_i].samples));
    OK(sfem_analysis_set_target_cov(analysis, 0.3));
    OK(sfem_analysis_set_antithetic(analysis, cases[_i].antithetic));
    int covered = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        OK(sfem_analysis_set_seed(analysis, seed));
        OK(run());
        covered += covers(cases[_i].pf);
    }
    ck_assert_int_ge(covered, 273);
}
END_TEST

/* A pair of the first fails on at most one side, and one of the second on both or neither. */
START_TEST(antithetic_variance_is_taken_over_pairs) {
    const double pf = _i ? 2 * PHI(-1.5) : PHI(-0.25), pairs = 500;
    const double variance = _i ? pf * (1 - pf) : pf * (0.5 - pf);
    OK(FORMULA(N(x, 0, 1) "analysis: {antithetic: true}", _i ? "2.25 - x^2" : "0.25 - x"));
    int covered = 0;
    double error = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        OK(run_mc(2 * (int64_t)pairs, seed));
        covered += covers(pf);
        error += number(SFEM_COV) * number(SFEM_PF) / 300;
    }
    ck_assert_int_ge(covered, 273);
    CLOSE(error, sqrt(variance / pairs), 0.015);
    NEAR(number(SFEM_EVALUATIONS), 2 * pairs, 0);
    REFUSED(run_mc(1001, 0), "pairs");
}
END_TEST

START_TEST(a_model_is_solved_again_only_if_it_uses_the_variable) {
    STUDY("%sanalysis: {method: conditional, condition_on: %s, samples: 3001, statistics: [u]}", random_bar,
          _i ? "P" : "D");
    OK(run());
    check_estimate(random_bar_pf());
    NEAR(number(SFEM_SAMPLES), 3001, 0);
    if (_i)
        ck_assert(number(SFEM_SOLVES) > number(SFEM_EVALUATIONS));
    else
        NEAR(number(SFEM_SOLVES), 3001, 0);
}
END_TEST

static atomic_long calls;

/* `user` points to the call at which to stop. */
static int32_t margin(void *user, int64_t count, const double *x, double *g) {
    *g = x[0] - x[count - 1];
    return ++calls == *(long *)user ? -1 : 0;
}

START_TEST(a_callback_is_searched_and_can_stop) {
    static long stop;
    run_conditional(N(R, 5, 0.5) MOMENTS(Q, gumbel, 2, 0.5), "R - Q", 500);
    const double pf = number(SFEM_PF);
    STUDY("analysis: {method: conditional, condition_on: Q, samples: 500, threads: 2}\nvariables:\n" N(
        R, 5, 0.5) MOMENTS(Q, gumbel, 2, 0.5));
    OK(sfem_problem_add_limit_state_callback(problem, "g", margin, NULL, &stop));
    calls = stop = 0;
    OK(run());
    CLOSE(number(SFEM_PF), pf, 1e-8);
    NEAR(number(SFEM_EVALUATIONS), (double)calls, 0);
    ck_assert(calls < 25L * 500);

    /* What is left is the start of the full run. */
    OK(sfem_analysis_set_threads(analysis, 1));
    stop = calls + 4000;
    FAILS(run(), SFEM_CANCELLED, "asked to stop");
    CONTAINS(verdict(), "cancelled after");
    const double so_far = number(SFEM_PF);
    OK(sfem_analysis_set_samples(analysis, (int64_t)number(SFEM_SAMPLES)));
    OK(run());
    NEAR(number(SFEM_PF), so_far, 0);
}
END_TEST

START_TEST(threads_change_no_bit) {
    STUDY("%sanalysis: {method: %s, condition_on: D, statistics: true, antithetic: %s, max_evaluations: 7e4}",
          random_bar, _i % 2 ? "mc" : "conditional", _i / 2 ? "true" : "false");
    check_threads_change_no_bit();
}
END_TEST

START_TEST(the_variable_is_checked) {
    OK(FORMULA(N(R, 5, 1) N(Q, 2, 1) N(twin, 2, 1) N(level, 1, 0) "correlations: [[Q, twin, 1]]", "R - Q"));
    OK(sfem_analysis_set_method(analysis, "conditional"));
    REFUSED(run(), "needs condition_on");
    static const char *const cases[][2] = {
        {"twn", "did you mean 'twin'"}, {"level", "no scatter"}, {"Q", "is fixed by"}};
    for (int i = 0; i < COUNT(cases); i++) {
        OK(sfem_analysis_set_condition_on(analysis, cases[i][0]));
        REFUSED(run(), cases[i][1]);
    }
    REFUSED(sfem_analysis_set_condition_on(analysis, NULL), "variable");
    REFUSED(sfem_analysis_set_antithetic(analysis, 2), "antithetic");
    REFUSED(read_text("variables:\n" N(load, 2, 1) "analysis: {condition_on: laod}"), "s.yaml:4");
    REFUSED(read_text("variables:\n" N(Q, 2, 1) "analysis: {condition_on: [Q]}"), "one variable");
}
END_TEST

static sfem_status configure_and_run(void) {
    sfem_analysis *options = NULL;
    sfem_results *made = NULL;
    sfem_status status = sfem_analysis_create(context, &options);
    if (status == SFEM_OK)
        status = sfem_analysis_set_condition_on(options, "D");
    if (status == SFEM_OK)
        status = sfem_analysis_add_statistics(options, "u");
    if (status == SFEM_OK)
        status = sfem_analysis_add_statistics(options, "g");
    if (status == SFEM_OK) {
        OK(sfem_analysis_set_method(options, "conditional"));
        OK(sfem_analysis_set_samples(options, 8));
        status = sfem_problem_run(problem, options, &made);
    }
    sfem_results_destroy(made);
    sfem_analysis_destroy(options);
    return status;
}

START_TEST(allocations_may_fail_and_do_not_grow) {
    STUDY("%scorrelations: [[E, D, 0.2]]\nanalysis: {method: conditional, condition_on: D, statistics: true}",
          random_bar);
    fail_each_allocation(configure_and_run);
    int64_t used[2];
    for (int i = 0; i < 2; i++) {
        OK(sfem_analysis_set_samples(analysis, i ? 10000 : 2000));
        used[i] = -allocation_count();
        OK(run());
        used[i] += allocation_count();
    }
    ck_assert_int_le(used[1], used[0]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, one_variable_is_integrated_exactly);
    tcase_add_loop_test(tests, the_other_variables_are_sampled, 0, 7);
    tcase_add_loop_test(tests, correlation_is_exact, 0, 2);
    tcase_add_test(tests, a_stretch_that_the_search_misses_is_corrected);
    tcase_add_test(tests, doubtful_results_are_not_ok);
    tcase_add_test(tests, the_probability_of_no_value_is_found);
    tcase_add_loop_test(tests, the_interval_covers_skewed_probabilities, 0, 6);
    tcase_add_loop_test(tests, antithetic_variance_is_taken_over_pairs, 0, 2);
    tcase_add_loop_test(tests, a_model_is_solved_again_only_if_it_uses_the_variable, 0, 2);
    tcase_add_test(tests, a_callback_is_searched_and_can_stop);
    tcase_add_loop_test(tests, threads_change_no_bit, 0, 4);
    tcase_add_test(tests, the_variable_is_checked);
    tcase_add_test(tests, allocations_may_fail_and_do_not_grow);
}
