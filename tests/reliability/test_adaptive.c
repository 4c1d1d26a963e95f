/* What importance sampling, cross-entropy, subset simulation and auto must all do. */
#include "reliability/sampling_checks.h"

static const char *const methods[] = {"importance", "cross_entropy", "subset", "auto"};

static void run_on(const char *variables, const char *g, int method) {
    OK(FORMULA(variables, g));
    OK(sfem_analysis_set_target_cov(analysis, 0.1));
    OK(run_by(methods[method], 1));
}

static void check_pf(double pf) {
    CONVERGED();
    CLOSE(number(SFEM_PF), pf, 0.35);
}

/* A true 95% gives at least 90 of 100 in all but 1 case in 90. */
START_TEST(the_interval_covers_the_truth) {
    const double pf = 4.207306e-3;
    OK(FORMULA(TWO_STANDARD, "2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2"));
    OK(sfem_analysis_set_target_cov(analysis, 0.15));
    int covered = 0;
    double mean = 0, width = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        OK(run_by(methods[_i], seed));
        CONVERGED();
        covered += covers(pf);
        mean += number(SFEM_PF) / 100;
        width += (number(SFEM_CI_HIGH) - number(SFEM_CI_LOW)) / (number(SFEM_PF) * number(SFEM_COV)) / 100;
    }
    ck_assert_int_ge(covered, 90);
    ck_assert_double_lt(width, 7);
    CLOSE(mean, pf, 0.03);
}
END_TEST

START_TEST(the_far_tail_is_reached) {
    run_on(MOMENTS(Q, gumbel, 10, 2), "80 - Q", _i);
    check_pf(1.7954257e-20);
    NEAR(number(SFEM_BETA), 9.1996597, 0.04);
}
END_TEST

START_TEST(a_failing_median_gives_a_negative_index) {
    run_on(LN(R, 100, 10) LN(S, 130, 26), "R - S", _i);
    check_beta(-1.1171777, 0.15);
    NEAR(number(SFEM_PF), 0.86804083, 0.035);
}
END_TEST

START_TEST(both_sides_are_counted) {
    run_on(N(x, 0, 1), "12.25 - x^2", _i);
    check_pf(4.6525816e-4);
    run_on(TWO_STANDARD, "3 - x1 - x2^2/4", _i);
    check_pf(6.6707572e-3);
}
END_TEST

START_TEST(certain_failure_gives_one) {
    run_on(N(x, 0, 1), "x - 60", _i);
    CONVERGED();
    ck_assert(number(SFEM_PF) == 1 && number(SFEM_CI_HIGH) == 1);
    run_on(U(x, 0, 1), "x - 2", _i);
    CONVERGED();
    ck_assert(number(SFEM_PF) == 1 && number(SFEM_CI_LOW) > 0.99);
}
END_TEST

START_TEST(no_failure_domain_gives_a_bound) {
    run_on(U(R, 5, 6) U(S, 1, 4), "R - S", _i);
    CONTAINS(verdict(), "Pf is below");
    ck_assert(number(SFEM_PF) == 0 && number(SFEM_CI_HIGH) > 0 && number(SFEM_CI_HIGH) < 1e-4);
    run_on(N(x, 0, 1), "1", _i);
    CONTAINS(verdict(), "Pf is below");
}
END_TEST

/* R is negative with probability Phi(-5), a tenth of that of failure. */
START_TEST(undefined_points_are_counted_and_allowed_for) {
    OK(FORMULA(N(R, 10, 2), "sqrt(R) - 1"));
    OK(run_by(methods[_i], 1));
    CONTAINS(verdict(), "undefined");
    ck_assert(number(SFEM_UNDEFINED) > 0 && covers(PHI(-4.5)) && covers(PHI(-4.5) - PHI(-5)));
    run_on(N(x, 0, 1), "sqrt(-1 - x^2)", _i);
    check_no_answer("undefined");
}
END_TEST

START_TEST(ties_give_the_truth_or_no_answer) {
    OK(FORMULA(N(x, 0, 1), "if(x < 3, 1, 4 - x)"));
    OK(sfem_analysis_set_target_cov(analysis, 0.2));
    OK(sfem_analysis_set_max_evaluations(analysis, 300000));
    OK(run_by(methods[_i], 1));
    ck_assert(verdict()[0] || covers(3.1671242e-5));
}
END_TEST

START_TEST(unused_variables_change_nothing) {
    run_on(N(R, 12, 1) N(S, 6, 1.5), "R - S", _i);
    check_pf(PHI(-3.3282012));
    const double pf = number(SFEM_PF);
    run_on(N(R, 12, 1) LN(A, 4e8, 3e7) N(S, 6, 1.5), "R - S", _i);
    CLOSE(number(SFEM_PF), pf, 1e-6);
}
END_TEST

START_TEST(correlated_variables_and_models_work) {
    run_on(LN(R, 120, 24) LN(S, 100, 20) "correlations: [[R, S, 0.999]]\n", "R - 1.17*S", _i);
    check_pf(PHI(-2.8866465));
    STUDY("%s", random_bar);
    OK(sfem_analysis_set_target_cov(analysis, 0.1));
    OK(run_by(methods[_i], 1));
    check_pf(random_bar_pf());
}
END_TEST

static int32_t far_plane(void *user, int64_t count, const double *x, double *g) {
    int64_t *calls_left = user;
    *g = 4 * sqrt((double)count) - x[0] - x[1];
    return (*calls_left)-- == 0 ? -1 : 0;
}

START_TEST(a_callback_is_counted_and_can_stop_the_run) {
    int64_t calls_left = -1;
    STUDY("variables:\n" TWO_STANDARD "analysis: {threads: 1, target_cov: 0.1}\n");
    OK(sfem_problem_add_limit_state_callback(problem, "g", far_plane, NULL, &calls_left));
    OK(run_by(methods[_i], 1));
    check_pf(PHI(-4));
    ck_assert(number(SFEM_EVALUATIONS) == (double)(-1 - calls_left));
    calls_left = (int64_t)number(SFEM_EVALUATIONS) - 10;
    ck_assert_int_eq(run(), SFEM_CANCELLED);
    CONTAINS(verdict(), "cancelled after");
}
END_TEST

START_TEST(the_counts_of_the_options_hold) {
    OK(FORMULA(TWO_STANDARD, "3.5 - x1"));
    OK(sfem_analysis_set_samples(analysis, 5000));
    OK(run_by(methods[_i], 1));
    check_pf(PHI(-3.5));
    ck_assert(number(SFEM_SAMPLES) == 5000);
    OK(sfem_analysis_set_samples(analysis, 0));
    OK(sfem_analysis_set_target_cov(analysis, 0.001));
    for (int64_t most = 1; most < 100000; most *= 7) {
        OK(sfem_analysis_set_max_evaluations(analysis, most));
        OK(run());
        ck_assert(verdict()[0] && number(SFEM_EVALUATIONS) <= (double)most);
    }
}
END_TEST

START_TEST(each_allocation_may_fail) {
    OK(FORMULA(TWO_STANDARD, "min(2.5 - x1, 2.5 + x2)"));
    OK(sfem_analysis_set_method(analysis, methods[_i]));
    OK(sfem_analysis_set_target_cov(analysis, 0.5));
    OK(sfem_analysis_set_max_evaluations(analysis, 5000));
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    const TTest *const all[] = {the_interval_covers_the_truth,
                                the_far_tail_is_reached,
                                a_failing_median_gives_a_negative_index,
                                both_sides_are_counted,
                                certain_failure_gives_one,
                                no_failure_domain_gives_a_bound,
                                undefined_points_are_counted_and_allowed_for,
                                ties_give_the_truth_or_no_answer,
                                unused_variables_change_nothing,
                                correlated_variables_and_models_work,
                                a_callback_is_counted_and_can_stop_the_run,
                                the_counts_of_the_options_hold,
                                each_allocation_may_fail};
    for (int i = 0; i < COUNT(all); i++)
        tcase_add_loop_test(tests, all[i], 0, COUNT(methods));
}
