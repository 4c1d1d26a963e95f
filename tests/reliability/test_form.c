#include "reliability/variables.h"

#include <stdio.h>
#include <string.h>

START_TEST(importance_under_correlation_ignores_the_order) {
#define PAIRS "correlations: [[R, S, 0.5], [idle, R, 0.6]]"
    run_form(_i ? N(idle, 0, 1) N(S, 4, 2) N(R, 10, 1) PAIRS : N(R, 10, 1) N(S, 4, 2) N(idle, 0, 1) PAIRS,
             "R - S");
    for (int method = 0; method < 2; method++) {
        check_beta(6 / sqrt(3), 1e-9);
        NEAR(entry(SFEM_IMPORTANCE, "R"), 0.2, 1e-12);
        NEAR(entry(SFEM_IMPORTANCE, "S"), 0.8, 1e-12);
        NEAR(entry(SFEM_IMPORTANCE, "idle"), 0, 0);
        OK(sfem_analysis_set_method(analysis, "fosm"));
        OK(run());
    }
}
END_TEST

START_TEST(a_singular_matrix_without_a_perfect_pair) {
    run_form(N(a, 0, 1) N(b, 0, 1) N(c, 0, 1) "correlations: [[a, b, -0.5], [a, c, -0.5], [b, c, -0.5]]",
             "3 - a - b");
    check_beta(3, 1e-9);
    NEAR(entry(SFEM_DESIGN_POINT, "c"), -3, 1e-8);
    OK(run_mc(200000, 0));
    check_sampled_pf(1.349898e-3);
}
END_TEST

/* The nearest point of this parabola is (3, 0) in turned axes, and beta kappa is 6. */
START_TEST(the_improved_search_converges_where_hlrf_does_not) {
    run_form(TWO_STANDARD, "exp(0.2*x1)*(3 - (0.6*x1 + 0.8*x2) + (0.8*x1 - 0.6*x2)^2)");
    check_beta(3, 1e-8);
    NEAR(entry(SFEM_DESIGN_POINT, "x1"), 1.8, 1e-6);
    ck_assert(number(SFEM_EVALUATIONS) < 40);
    CONTAINS(warning("strongly curved"), "0.38 times");
    OK(sfem_analysis_set_search(analysis, SFEM_SEARCH_HLRF));
    OK(run());
    check_no_answer("use the improved search");
}
END_TEST

/* Quadratics in up to 12 variables, distorted by a positive factor, with the nearest point at x0 = beta. */
START_TEST(random_curved_surfaces) {
    uint64_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        char variables[1024] = "";
        char g[1024];
        const double beta = random_between(&seed, 0.5, 8);
        const int count = 2 + trial % 11;
        int used = snprintf(g, sizeof g, "%g*exp(%g*x0 + %g*x1)*(%.17g - x0",
                            pow(10, random_between(&seed, -20, 20)) * (trial % 2 ? 1 : -1),
                            random_between(&seed, -0.5, 0.1), random_between(&seed, -0.2, 0.2), beta);
        for (int i = 0; i < count; i++) {
            const size_t length = strlen(variables);
            ck_assert_int_gt(snprintf(variables + length, sizeof variables - length,
                                      " x%d: {distribution: normal, mean: 0, std: 1}\n", i),
                             0);
            if (i > 0)
                used += snprintf(g + used, sizeof g - (size_t)used, " + %g*x%d^2",
                                 random_between(&seed, -0.8, 5) / (2 * beta), i);
        }
        ck_assert_int_gt(snprintf(g + used, sizeof g - (size_t)used, ")"), 0);
        run_form(variables, g);
        ck_assert_msg(fabs(number(SFEM_BETA) - (trial % 2 ? beta : -beta)) < 1e-7, "%s: %g %s", g,
                      number(SFEM_BETA), verdict());
    }
}
END_TEST

START_TEST(the_far_side_of_a_region_is_not_taken) {
    run_form(N(x, 0, 1), "1.2 - 0.28*x - 3*exp(-(x - 3)^2)");
    check_beta(1.7925181250, 1e-8); /* the first root, by SciPy's brentq */
}
END_TEST

/* The true Pf of the first is 1/56 of FORM's, from 19 equal curvatures; that of the second is twice FORM's.
 */
START_TEST(a_poor_first_order_pf_is_flagged) {
    STUDY("title: sum");
    sfem_distribution *unit = NULL;
    OK(sfem_distribution_create_from_moments(context, "exponential", 1, 1, &unit));
    for (int i = 0; i < 20; i++)
        OK(sfem_problem_add_variable(problem, (char[]){(char)('a' + i), '\0'}, unit));
    sfem_distribution_destroy(unit);
    OK(sfem_problem_add_limit_state(problem, "g", "a+b+c+d+e+f+g+h+i+j+k+l+m+n+o+p+q+r+s+t - 8.951"));
    OK(run());
    CONTAINS(warning("strongly curved"), "times FORM's");
    run_form(TWO_STANDARD N(x3, 0, 1), "min(3*sqrt(3) - x1 - x2 - x3, 3 - x3)");
    CONTAINS(warning("by sampling"), "counts only");
}
END_TEST

START_TEST(a_nearer_point_that_the_gradient_hides) {
    run_form(TWO_STANDARD, "4 - x1 - 0.2*x2^3");
    check_beta(2.63989, 1e-5); /* by SciPy's SLSQP */
    STUDY("variables: {p: {distribution: normal, mean: 100, std: 5}, q: {distribution: normal, mean: 60, "
          "std: 30}}\n"
          "model:\n elements: {s: {type: quad4, E: 1, nu: 0.3, t: 1, grid: {size: [1, 1], divisions: [1, "
          "1]}}}\n"
          " supports: [{nodes: s.left, fix: [ux]}, {nodes: s.bottom, fix: [uy]}]\n"
          " loads: [{edge: s.right, qx: p}, {edge: s.top, qy: q}]\n"
          "responses: {s1: {stress: s1, element: 1}}\nlimit_states: {g: 130 - s1}");
    OK(run());
    check_beta(7.0 / 3, 1e-7);
}
END_TEST

START_TEST(weak_links_are_flagged) {
    STUDY(
        "fields: {E: {distribution: normal, mean: 1, cov: 0.2, correlation: exponential, length: 0.5}}\n"
        "model:\n elements: {t: {type: bar, E: E, A: 1, line: {from: [0, 0], to: [20, 0], divisions: 20}}}\n"
        " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: t.end, fx: 1}]\n"
        "responses: {u: {displacement: ux, node: t.end}}\nlimit_states: {g: 30 - u}");
    OK(run());
    CONTAINS(warning("design point"), "by sampling");
}
END_TEST

START_TEST(the_origin_on_the_surface) {
    run_form(TWO_STANDARD, "x1 - x2");
    check_beta(0, 0);
    NEAR(number(SFEM_PF), 0.5, 0);
}
END_TEST

START_TEST(a_noisy_limit_state_is_settled_with_a_warning) {
    run_form(TWO_STANDARD, "3 - x1 + 0.1*x2^2 + if(x1 < 3, 2e-6, -2e-6)");
    check_beta(3, 1e-5);
    CONTAINS(warning("settled beta only"), "noisy");
}
END_TEST

START_TEST(what_form_cannot_do_it_says) {
    run_form(N(x, 0, 1), "(3 - x)^2");
    check_no_answer("does not cross");
    run_form(TWO_STANDARD, "if(x1 < 2, 3 - x1, -1 - x1)");
    check_no_answer("a jump");
    run_form(N(x, 0, 1), "if(x < 2, 1, -1)");
    check_no_answer("no slope");
    run_form(N(x, 0, 1), "sqrt(-1 - x^2)");
    check_no_answer("no value");
    run_form(N(x, 0, 1), "3");
    check_no_answer("nothing random");
    run_form(N(x, 9, 1) " n: {distribution: poisson, mean: 3}", "x - n");
    check_no_answer("'n' is discrete");
    run_form(LN(x, 1, 1), "x - 0.01");
    OK(sfem_analysis_set_max_evaluations(analysis, 3));
    OK(run());
    check_no_answer("max_evaluations");
    NEAR(number(SFEM_EVALUATIONS), 3, 0);
}
END_TEST

START_TEST(the_cost_does_not_grow_with_the_variables) {
    STUDY("title: many");
    static char g[60000] = "0";
    sfem_distribution *unit = NULL;
    OK(sfem_distribution_create_from_moments(context, "lognormal", 1, 0.2, &unit));
    for (int i = 0, used = 1; i < 3000; i++) {
        char name[16];
        ck_assert_int_gt(snprintf(name, sizeof name, "x%d", i), 0);
        OK(sfem_problem_add_variable(problem, name, unit));
        used += snprintf(g + used, sizeof g - (size_t)used, " + %s - 0.97", name);
    }
    sfem_distribution_destroy(unit);
    OK(sfem_problem_add_limit_state(problem, "g", g));
    OK(run());
    check_beta(sqrt(3000) * (-log(0.97) - 0.5 * log(1.04)) / sqrt(log(1.04)), 1e-8);
    ck_assert(number(SFEM_EVALUATIONS) < 15);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, importance_under_correlation_ignores_the_order, 0, 2);
    tcase_add_test(tests, a_singular_matrix_without_a_perfect_pair);
    tcase_add_test(tests, the_improved_search_converges_where_hlrf_does_not);
    tcase_add_test(tests, random_curved_surfaces);
    tcase_add_test(tests, the_far_side_of_a_region_is_not_taken);
    tcase_add_test(tests, a_poor_first_order_pf_is_flagged);
    tcase_add_test(tests, a_nearer_point_that_the_gradient_hides);
    tcase_add_test(tests, weak_links_are_flagged);
    tcase_add_test(tests, the_origin_on_the_surface);
    tcase_add_test(tests, a_noisy_limit_state_is_settled_with_a_warning);
    tcase_add_test(tests, what_form_cannot_do_it_says);
    tcase_add_test(tests, the_cost_does_not_grow_with_the_variables);
}
