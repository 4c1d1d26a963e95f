/* Directional simulation and line sampling. Expected values are closed forms, or quadrature. */
#include "reliability/sampling_checks.h"

#include <stdatomic.h>
#include <stdio.h>

#define THREE_STANDARD TWO_STANDARD N(x3, 0, 1)

static const char *const methods[] = {"directional", "line"};

typedef struct known_case {
    const char *variables, *g;
    double pf;
} known_case;

static void check_estimate(const char *what, double pf) {
    ck_assert_msg(!*verdict() && fabs(number(SFEM_PF) / pf - 1) < 4 * number(SFEM_COV) + 1e-6 &&
                      number(SFEM_COV) <= 0.12,
                  "%s gives %.9g, not %.9g: %s", what, number(SFEM_PF), pf, verdict());
}

/* The limit state is `head`, then x1, x2, ... with `joint` between, then `tail`. */
static void read_many(int count, const char *head, const char *joint, const char *tail) {
    static char variables[8192], g[2048];
    int used = 0, length = snprintf(g, sizeof g, "%s", head);
    for (int i = 1; i <= count; i++) {
        used += snprintf(variables + used, sizeof variables - used,
                         " x%d: {distribution: normal, mean: 0, std: 1}\n", i);
        length += snprintf(g + length, sizeof g - length, "x%d%s", i, i < count ? joint : tail);
    }
    OK(FORMULA(variables, g));
}

START_TEST(hard_cases_are_right) {
    const known_case cases[] = {
        {MOMENTS(Q, gumbel, 10, 2), "80 - Q", 1.7954257e-20},
        {TWO_STANDARD, "9.3 - 0.6*x1 - 0.8*x2", PHI(-9.3)},
        {LN(R, 100, 10) LN(S, 130, 26), "R - S", 0.86804083},
        {LN(E, 2.1e11, 1.05e10) LN(I, 8e-6, 4e-7) LN(P, 1e4, 2e3), "0.1 - 9*P/(E*I)", PHI(-3.0497005)},
        {TWO_STANDARD, "3 - x1 - x2^2/4", 6.6707572e-3},
        {N(x, 0, 1), "12.25 - x^2", 4.6525816e-4},
        {TWO_STANDARD, "min(5 - x1, 30 - 10*x2)", 1.3501843e-3},
        {N(R, 12, 1) N(S, 6, 1.5) LN(A, 4e8, 3e7), "R - S", PHI(-3.3282012)},
        {LN(R, 120, 24) LN(S, 100, 20) "correlations: [[R, S, 0.999]]", "R - 1.17*S", PHI(-2.8866465)},
        {N(x, 0, 1), "if(x < 3, 1, 4 - x)", 3.1671242e-5},
        {N(x, 0, 1), "x - 60", 1},
        {N(x, 0, 1), "-1", 1},
        {TWO_STANDARD, "max(2 - x1, 2 - x2)", PHI(-2) * PHI(-2)},
        {TWO_STANDARD, "if(x1 + x2 < 4*sqrt(2), 1, -1)", PHI(-4)},
        {TWO_STANDARD, "max(x1 - 1, -x1 - 1.5, x2 - 1)", (PHI(1) - PHI(-1.5)) * PHI(1)},
        {TWO_STANDARD, "abs(x1 - 3) - 0.1", PHI(-2.9) - PHI(-3.1)},
        {N(R, 8, 1) " Q: {distribution: poisson, mean: 2}", "R - Q", 1.506527763e-3}};
    for (int i = 0; i < COUNT(cases); i++) {
        OK(FORMULA(cases[i].variables, cases[i].g));
        OK(sfem_analysis_set_target_cov(analysis, _i ? 0.05 : 0.12));
        OK(run_by(methods[_i], 0));
        check_estimate(cases[i].g, cases[i].pf);
    }
}
END_TEST

/* Every direction is alike, so this tests the law of the radius. For 4 variables, P(r^2 > 2 h) = (1 + h)
 * e^-h. */
START_TEST(shells_about_the_origin_are_exact) {
    const struct {
        int count;
        const char *head, *tail;
        double pf;
    } cases[] = {{2, "92 - (", "^2)", exp(-46)},
                 {3, "16 - (", "^2)", 2 * PHI(-4) + 8 * sfi_normal_pdf(4)},
                 {4, "-2 + (", "^2)", 1 - 2 * exp(-1)},
                 {4, "-16 + (-16 + ", "^2)^2", 7 * exp(-6) - 11 * exp(-10)},
                 {100, "190 - (", "^2)", 1.48646637e-7}};
    for (int i = 0; i < COUNT(cases); i++) {
        read_many(cases[i].count, cases[i].head, "^2 + ", cases[i].tail);
        OK(run_by("directional", 0));
        CONVERGED();
        CLOSE(number(SFEM_PF), cases[i].pf, 1e-5);
    }
}
END_TEST

START_TEST(many_variables_defeat_directions_but_not_lines) {
    read_many(100, "45 - ", " - ", "");
    OK(run_by("line", 0));
    check_estimate("a plane", PHI(-4.5));
    NEAR(number(SFEM_BETA_FORM), 4.5, 1e-6);
    OK(sfem_analysis_set_samples(analysis, 300));
    OK(run_by("directional", 0));
    ck_assert(*verdict() && number(SFEM_CI_HIGH) > PHI(-4.5));

    /* Every direction meets the sphere, and hardly any the plane, which is as likely. */
    read_many(100, "min(4 - x1, 165 - ", "^2 - ", "^2)");
    OK(sfem_analysis_set_samples(analysis, 100));
    OK(run_by("directional", 0));
    ck_assert(*verdict());
}
END_TEST

START_TEST(every_region_gets_its_own_lines) {
    read_many(40, "4.5 - max(", ", ", ")");
    OK(run_by("line", 0));
    CONVERGED();
    /* Few lines meet the overlaps of the planes, which take 7e-5 from the sum. */
    CLOSE(number(SFEM_PF), 1 - pow(PHI(4.5), 40), 1e-3);
    ck_assert_int_eq(part_count(SFEM_PARTS_DESIGN_POINTS), 40);

    /* These two overlap much: their union is far below the sum. */
    OK(FORMULA(THREE_STANDARD, "min(3*sqrt(3) - x1 - x2 - x3, 3 - x3)"));
    OK(sfem_analysis_set_target_cov(analysis, 0.003));
    OK(run_by("line", 0));
    check_estimate("two planes", 2.575598e-3);

    /* The noncentral chi-square distribution gives the island's probability. */
    OK(FORMULA(TWO_STANDARD, "min(4.2 - x1, 100*((x1 + 2)^2 + (x2 - 3)^2 - 0.25))"));
    OK(run_by("line", 0));
    check_estimate("an island", 2.703534e-4);
}
END_TEST

START_TEST(doubtful_results_are_not_ok) {
    OK(FORMULA(U(R, 5, 6) U(S, 1, 4), "R - S"));
    OK(sfem_analysis_set_max_evaluations(analysis, 30000));
    OK(run_by(methods[_i], 0));
    CONTAINS(verdict(), "none of");
    CLOSE(number(SFEM_CI_HIGH), -log(0.025) / number(SFEM_SAMPLES), 1e-6);

    OK(FORMULA(N(R, 10, 2), "sqrt(R) - 1"));
    OK(sfem_analysis_set_max_evaluations(analysis, 30000));
    OK(run_by(methods[_i], 0));
    CONTAINS(verdict(), "undefined with probability 2.87e-07");
    CLOSE(number(SFEM_PF), PHI(-4.5) - PHI(-5), 1e-4);
    ck_assert(number(SFEM_UNDEFINED) > 0);

    OK(FORMULA(TWO_STANDARD, "sqrt(-1 - x1^2 - x2^2)"));
    OK(run_by(methods[_i], 0));
    check_no_answer("undefined");

    OK(FORMULA(TWO_STANDARD, "4 - x1 + x2^2"));
    OK(sfem_analysis_set_target_cov(analysis, 0.001));
    for (int64_t most = 1; most < 20000; most *= 5) {
        OK(sfem_analysis_set_max_evaluations(analysis, most));
        OK(run_by(methods[_i], 0));
        CONTAINS(verdict(), "max_evaluations");
        ck_assert(number(SFEM_EVALUATIONS) <= (double)most);
    }
}
END_TEST

/* 200 seeds; a true 95% gives at least 180 in all but 1 case in 800. */
START_TEST(the_interval_covers_the_truth) {
    const struct {
        const char *method, *g;
        double pf;
        int64_t samples;
    } cases[] = {{"directional", "3 - 0.6*x1 - 0.8*x2", PHI(-3), 20},
                 {"directional", "2.5 - (x1 + x2 + x3)/sqrt(3)", PHI(-2.5), 40},
                 {"line", "2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2", 4.207306e-3, 0},
                 {"line", "3 - x1*x2", 9.819299e-3, 60}};
    OK(FORMULA(THREE_STANDARD, cases[_i].g));
    OK(sfem_analysis_set_samples(analysis, cases[_i].samples));
    OK(sfem_analysis_set_target_cov(analysis, 0.3));
    int covered = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        OK(run_by(cases[_i].method, seed));
        covered += covers(cases[_i].pf);
    }
    ck_assert_int_ge(covered, 180);
}
END_TEST

START_TEST(a_model_gives_the_same_bits_on_any_threads) {
    STUDY("%sanalysis: {method: %s, samples: 200}", random_bar, methods[_i]);
    check_threads_change_no_bit();
    check_estimate("the bar", random_bar_pf());
    NEAR(number(SFEM_SAMPLES), 200, 0);
    ck_assert(number(SFEM_EVALUATIONS) < 200 * (_i ? 5 : 25));
}
END_TEST

static atomic_long calls;

/* `user` points to the call at which to stop. */
static int32_t margin(void *user, int64_t count, const double *x, double *g) {
    *g = 3 - x[0] - x[count - 1] * x[count - 1] / 4;
    return ++calls == *(long *)user ? -1 : 0;
}

START_TEST(a_callback_is_counted_and_can_stop) {
    static long stop;
    STUDY("analysis: {method: %s, threads: 1}\nvariables:\n" TWO_STANDARD, methods[_i]);
    OK(sfem_problem_add_limit_state_callback(problem, "g", margin, NULL, &stop));
    calls = stop = 0;
    OK(run());
    check_estimate("a callback", 6.6707572e-3);
    NEAR(number(SFEM_EVALUATIONS), (double)calls, 0);
    stop = 2 * calls - 1;
    FAILS(run(), SFEM_CANCELLED, "stop");
    CONTAINS(verdict(), "cancelled after");
    CLOSE(number(SFEM_PF), 6.6707572e-3, 4 * number(SFEM_COV));
    stop = calls + 2;
    FAILS(run(), SFEM_CANCELLED, "stop");
    check_no_answer("cancelled");
}
END_TEST

START_TEST(allocations_may_fail) {
    OK(FORMULA(TWO_STANDARD, "3 - x1*x2"));
    OK(sfem_analysis_set_method(analysis, methods[_i]));
    OK(sfem_analysis_set_samples(analysis, 8));
    fail_each_allocation(run_and_discard);
}
END_TEST

START_TEST(a_limit_state_that_stays_at_zero_has_one_crossing) {
    OK(FORMULA(TWO_STANDARD, "max(0, 4 - x1) + 0*x2"));
    int covered = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        OK(run_by("line", seed));
        covered += covers(PHI(-4));
    }
    ck_assert_int_ge(covered, 26);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_limit_state_that_stays_at_zero_has_one_crossing);
    tcase_add_loop_test(tests, hard_cases_are_right, 0, 2);
    tcase_add_test(tests, shells_about_the_origin_are_exact);
    tcase_add_test(tests, many_variables_defeat_directions_but_not_lines);
    tcase_add_test(tests, every_region_gets_its_own_lines);
    tcase_add_loop_test(tests, doubtful_results_are_not_ok, 0, 2);
    tcase_add_loop_test(tests, the_interval_covers_the_truth, 0, 4);
    tcase_add_loop_test(tests, a_model_gives_the_same_bits_on_any_threads, 0, 2);
    tcase_add_loop_test(tests, a_callback_is_counted_and_can_stop, 0, 2);
    tcase_add_loop_test(tests, allocations_may_fail, 0, 2);
}
