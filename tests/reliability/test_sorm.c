/* Exact probabilities are by SciPy's quadrature, unless a source is named. */
#include "reliability/variables.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#define BY_POINTS "analysis: {method: sorm, fitting: points}"
#define QUARTIC "2.5 - 0.2357*(x1 - x2) + 0.00463*(x1 + x2 - 20)^4"

static void run_sorm(const char *variables, const char *g) {
    OK(FORMULA(variables, g));
    OK(run_by("sorm", 0));
}

static bool has_step(const char *words) {
    int64_t count = 0;
    const char *const *steps = NULL;
    OK(sfem_result_get_steps(result, &count, &steps));
    for (int64_t i = 0; i < count; i++)
        if (strstr(steps[i], words))
            return true;
    return false;
}

static void check_pf(double pf, double tolerance) {
    CONVERGED();
    CLOSE(number(SFEM_PF), pf, tolerance);
    CLOSE(0.5 * erfc(number(SFEM_BETA) / M_SQRT2), number(SFEM_PF), 1e-9);
}

/* By OpenTURNS 1.28. */
START_TEST(the_formulas_agree_with_another_program) {
    run_sorm(LN(x1, 120, 12) LN(x2, 120, 12) LN(x3, 120, 12) LN(x4, 120, 12) LN(x5, 50, 10) LN(x6, 40, 8),
             "x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6");
    CLOSE(number(SFEM_PF_BREITUNG), 7.836937e-4, 1e-5);
    CLOSE(number(SFEM_PF_HOHENBICHLER), 8.005710e-4, 1e-5);
    CLOSE(number(SFEM_PF_TVEDT), 7.919453e-4, 1e-5);
    NEAR(entry(SFEM_CURVATURES, "1"), -0.120982, 1e-5);
    NEAR(entry(SFEM_CURVATURES, "2"), 0.021608, 1e-5);
    check_pf(7.919453e-4, 1e-5);
    ck_assert(has_step("Tvedt") && !warning(""));
}
END_TEST

/* Either fitting, with the origin safe or failing. */
START_TEST(a_parabola_from_both_sides) {
    const double side = _i % 2 ? -1 : 1;
    STUDY("variables:\n" TWO_STANDARD
          "limit_states: {g: '%g*(2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2)'}\n%s",
          side, _i / 2 ? BY_POINTS : "analysis: {method: sorm}");
    OK(run());
    const double breitung = 0.5 * erfc(2.5 / M_SQRT2) / sqrt(1 + 2.5 * 0.4);
    NEAR(number(SFEM_BETA_FORM), side * 2.5, 1e-8);
    NEAR(entry(SFEM_CURVATURES, "1"), 0.4, 1e-6);
    NEAR(number(SFEM_PF_BREITUNG), _i % 2 ? 1 - breitung : breitung, 1e-8);
    check_pf(_i % 2 ? 1 - 4.195124e-3 : 4.195124e-3, 1e-6); /* Tvedt's, by OpenTURNS */
    ck_assert_ptr_null(warning(""));
}
END_TEST

START_TEST(planes_have_no_curvature) {
    run_sorm(LN(R, 100, 10) LN(S, 130, 26), "R - S");
    check_pf(0.86804083, 1e-7);
    check_beta(-1.1171777, 1e-7);
    run_sorm(LN(E, 2.1e11, 1.05e10) LN(I, 8e-6, 4e-7) LN(P, 1e4, 2e3) LN(idle, 4e8, 3e7), "0.1 - 9*P/(E*I)");
    check_beta(3.0497005, 1e-7);
    NEAR(entry(SFEM_CURVATURES, "1"), 0, 1e-9);
    run_sorm(LN(R, 120, 24) LN(S, 100, 20) "correlations: [[R, S, 0.999]]", "R - 1.17*S");
    check_beta(2.8866465, 1e-7);
    run_sorm(TWO_STANDARD, "x1 + x2 - 90");
    check_beta(-90 / M_SQRT2, 1e-7);
    run_sorm(TWO_STANDARD, "x1 - x2");
    check_pf(0.5, 1e-12);
}
END_TEST

START_TEST(design_points_are_added) {
    run_sorm(TWO_STANDARD, "3 - x1 - x2^2/4");
    check_pf(6.6707572e-3, 0.02);
    NEAR(part_number(SFEM_PARTS_DESIGN_POINTS, 1, SFEM_SHARE), 0.5, 1e-5);
    ck_assert(has_step("2 design points"));
    run_sorm(N(x, 0, 1), "12.25 - x^2");
    check_pf(4.6525816e-4, 1e-7);
    run_sorm(N(x, 0, 1), "x^2 - 12.25");
    check_pf(1 - 4.6525816e-4, 1e-10);
    run_sorm(TWO_STANDARD N(x3, 0, 1), "min(3*sqrt(3) - x1 - x2 - x3, 3 - x3)");
    check_pf(2.575598e-3, 1e-4); /* 5% below the sum */
}
END_TEST

START_TEST(point_fitting_sees_what_curvatures_miss) {
    run_sorm(N(x1, 10, 3) N(x2, 10, 3), QUARTIC);
    CONTAINS(warning("not its paraboloid"), "point fitting");
    run_sorm(N(x1, 10, 3) N(x2, 10, 3) BY_POINTS, QUARTIC);
    check_pf(2.859957e-3, 0.05);
    ck_assert_ptr_null(warning(""));
    run_sorm(TWO_STANDARD BY_POINTS, "3 - x1 + if(x2 > 0, 0.3, -0.05)*x2^2");
    check_pf(1.2039343e-3, 0.03);
}
END_TEST

START_TEST(what_sorm_cannot_do_it_says) {
    run_sorm(TWO_STANDARD, "3 - x1 - 0.14*x2^2");
    CONTAINS(warning("Tvedt's formula does not apply"), "1 + (beta + 1) kappa");
    ck_assert(isnan(number(SFEM_PF_TVEDT)) && number(SFEM_PF_BREITUNG) > 0);
    run_sorm(TWO_STANDARD, "16 - x1^2 - x2^2");
    check_no_answer("none of its formulas");
    run_sorm(TWO_STANDARD, "max(1 - x1, 1 - x2)");
    check_no_answer("corner");
    NEAR(number(SFEM_BETA_FORM), M_SQRT2, 1e-8);
    run_sorm(TWO_STANDARD, "3 - x1 + abs(x2)");
    check_no_answer("corner");
    run_sorm(TWO_STANDARD, "2 - x2 + 256*x1^4");
    check_no_answer("not its paraboloid");
    run_sorm(U(R, 5, 6) U(S, 1, 4), "R - S");
    check_no_answer("no design point");
}
END_TEST

typedef struct bowl {
    double beta, first, others; /* curvatures */
    long stop_at;
    atomic_long calls;
} bowl;

static int32_t bowl_value(void *user, int64_t count, const double *x, double *g) {
    bowl *self = user;
    *g = self->beta - x[0];
    for (int64_t i = 1; i < count; i++)
        *g += 0.5 * (i == 1 ? self->first : self->others) * x[i] * x[i];
    return ++self->calls == self->stop_at ? -1 : 0;
}

static int32_t bowl_gradient(void *user, int64_t count, const double *x, double *gradient) {
    const bowl *self = user;
    gradient[0] = -1;
    for (int64_t i = 1; i < count; i++)
        gradient[i] = (i == 1 ? self->first : self->others) * x[i];
    return 0;
}

static void read_bowl(bowl *shape, int count, sfem_limit_state_callback gradient) {
    STUDY("analysis: {method: sorm}");
    sfem_distribution *unit = NULL;
    OK(sfem_distribution_create_from_moments(context, "normal", 0, 1, &unit));
    for (int i = 0; i < count; i++) {
        char name[16];
        ck_assert_int_gt(snprintf(name, sizeof name, "x%d", i), 0);
        OK(sfem_problem_add_variable(problem, name, unit));
    }
    sfem_distribution_destroy(unit);
    OK(sfem_problem_add_limit_state_callback(problem, "g", bowl_value, gradient, shape));
}

START_TEST(a_thousand_equal_curvatures_all_count) {
    bowl shape = {.beta = 2, .first = _i ? -0.2 : 0.002, .others = 0.002};
    read_bowl(&shape, 1001, bowl_gradient);
    OK(run());
    check_pf(_i ? 2.1506015e-3 : 1.3631862e-3, 1e-4);
    NEAR(entry(SFEM_CURVATURES, "1"), shape.first, 1e-6);
    CLOSE(number(SFEM_PF_BREITUNG), 0.5 * erfc(M_SQRT2) / sqrt((1 + 2 * shape.first) * pow(1.004, 999)),
          1e-4);
    ck_assert(has_step("Lanczos") && number(SFEM_EVALUATIONS) < 300);
}
END_TEST

START_TEST(a_callback_without_a_gradient_on_any_threads) {
    bowl shape = {.beta = 1, .first = 0.3, .others = 0.3};
    read_bowl(&shape, 20, NULL);
    OK(sfem_analysis_set_fitting(analysis, (sfem_fitting)_i));
    OK(run());
    check_pf(1.1406118e-3, 1e-3);
    CONTAINS(warning("disagree"), "by sampling");
    NEAR(number(SFEM_EVALUATIONS), (double)shape.calls, 0);
    const double pf = number(SFEM_PF);
    OK(sfem_analysis_set_threads(analysis, 3));
    OK(run());
    NEAR(number(SFEM_PF), pf, 0);
    NEAR(2 * number(SFEM_EVALUATIONS), (double)shape.calls, 0);
}
END_TEST

START_TEST(it_can_be_stopped_at_any_evaluation) {
    bowl shape = {.beta = 2, .first = 0.3, .others = -0.1};
    read_bowl(&shape, 3, _i % 2 ? bowl_gradient : NULL);
    OK(sfem_analysis_set_fitting(analysis, (sfem_fitting)(_i / 2)));
    OK(run());
    const long needed = shape.calls;
    for (long limit = 1; limit < needed; limit++) {
        shape.calls = 0;
        shape.stop_at = limit;
        OK(sfem_analysis_set_max_evaluations(analysis, needed + 1));
        FAILS(run(), SFEM_CANCELLED, "asked to stop");
        check_no_answer("cancelled");
        shape.stop_at = 0;
        OK(sfem_analysis_set_max_evaluations(analysis, limit));
        OK(run());
        check_no_answer("max_evaluations");
        ck_assert(number(SFEM_EVALUATIONS) <= (double)limit);
    }
}
END_TEST

/* The bar's stretch is P / (E A). */
START_TEST(a_model_gives_what_its_formula_gives) {
#define BAR N(E, 10, 1.5) N(A, 2, 0.2) MOMENTS(P, gumbel, 5, 1)
    run_sorm(BAR, "0.6 - P/(E*A)");
    const double pf = number(SFEM_PF);
    ck_assert(number(SFEM_BETA) < number(SFEM_BETA_FORM) - 0.01);
    STUDY("variables:\n" BAR
          "model:\n elements: {t: {type: bar, E: E, A: A, line: {from: [0, 0], to: [1, 0], divisions: 2}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: t.end, fx: P}]\n"
          "responses: {u: {displacement: ux, node: t.end}}\nlimit_states: {g: 0.6 - u}");
    OK(run_by("sorm", 0));
    check_pf(pf, 1e-6);
}
END_TEST

START_TEST(every_allocation_may_fail) {
    bowl shape = {.beta = 2};
    if (_i == 0)
        OK(FORMULA(TWO_STANDARD "analysis: {method: sorm, starts: 2}", "min(3 - x1, max(3 + x1, 2 + x2))"));
    else
        read_bowl(&shape, _i == 1 ? 160 : 2, _i == 1 ? bowl_gradient : NULL);
    OK(sfem_analysis_set_fitting(analysis, _i == 2 ? SFEM_FITTING_POINTS : SFEM_FITTING_CURVATURES));
    OK(sfem_analysis_set_threads(analysis, _i == 2 ? 2 : 1));
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_formulas_agree_with_another_program);
    tcase_add_loop_test(tests, a_parabola_from_both_sides, 0, 4);
    tcase_add_test(tests, planes_have_no_curvature);
    tcase_add_test(tests, design_points_are_added);
    tcase_add_test(tests, point_fitting_sees_what_curvatures_miss);
    tcase_add_test(tests, what_sorm_cannot_do_it_says);
    tcase_add_loop_test(tests, a_thousand_equal_curvatures_all_count, 0, 2);
    tcase_add_loop_test(tests, a_callback_without_a_gradient_on_any_threads, 0, 2);
    tcase_add_loop_test(tests, it_can_be_stopped_at_any_evaluation, 0, 4);
    tcase_add_test(tests, a_model_gives_what_its_formula_gives);
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, 3);
}
