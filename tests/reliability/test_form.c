#include "reliability/point/design_point.h"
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

static void check_design_points(int count, const double *betas, double tolerance) {
    check_beta(betas[0], tolerance);
    ck_assert_int_eq(part_count(SFEM_PARTS_DESIGN_POINTS), count);
    double total = 0;
    for (int i = 0; i < count; i++)
        total += erfc(betas[i] / M_SQRT2);
    for (int i = 0; i < count; i++) {
        NEAR(part_number(SFEM_PARTS_DESIGN_POINTS, i, SFEM_BETA), betas[i], tolerance);
        CLOSE(part_number(SFEM_PARTS_DESIGN_POINTS, i, SFEM_SHARE), erfc(betas[i] / M_SQRT2) / total, 1e-4);
    }
    CONTAINS(warning("another design point"), "too low");
}

START_TEST(every_design_point_is_reported) {
    run_form(TWO_STANDARD, "12.5 - abs(x1*x2)");
    check_design_points(4, (double[]){5, 5, 5, 5}, 1e-7);
    run_form(TWO_STANDARD N(x3, 0, 1), "8 - x1*x2*x3");
    check_design_points(4, (double[]){sqrt(12), sqrt(12), sqrt(12), sqrt(12)}, 1e-7);
    run_form(N(x1, 78064, 11710) N(x2, 0.0104, 0.00156), "x1*x2 - 146.14");
    check_design_points(2, (double[]){5.3331239, 5.3332745}, 1e-6); /* by SciPy's minimize_scalar */
}
END_TEST

START_TEST(the_four_branches_are_found_however_they_are_turned) {
    for (int degrees = 0; degrees < 90; degrees += 9) {
        STUDY("constants: {c: cos(%d*pi/180), s: sin(%d*pi/180)}\nvariables:\n" TWO_STANDARD
              "limit_states: {g: 'min(3 + 0.2*(c*x2 - s*x1)^2 - abs(c*x1 + s*x2), 7 - 2*abs(c*x2 - s*x1))'}",
              degrees, degrees);
        OK(run());
        check_design_points(4, (double[]){3, 3, 3.5, 3.5}, 1e-7);
    }
}
END_TEST

/* No probe falls in the small disc. */
#define DISC "(x1 + 1.5)^2 + (x2 - 2)^2 - 0.01"

START_TEST(each_branch_of_a_minimum_is_followed) {
    run_form(TWO_STANDARD, "min(3 - x1, " DISC ")");
    check_design_points(2, (double[]){2.4, 3}, 1e-7);
}
END_TEST

START_TEST(more_starts_find_more_whatever_the_seed) {
    run_form(TWO_STANDARD, "if(3 - x1 < " DISC ", 3 - x1, " DISC ")");
    check_beta(3, 1e-8);
    OK(sfem_analysis_set_starts(analysis, 12));
    OK(run());
    check_design_points(2, (double[]){2.4, 3}, 1e-7);
    const double evaluations = number(SFEM_EVALUATIONS);
    OK(run_by("form", 99));
    NEAR(number(SFEM_EVALUATIONS), evaluations, 0);
}
END_TEST

START_TEST(corners_are_settled_with_a_warning) {
    const double x1 = 64 - sqrt(3824); /* where both branches of the first are zero */
    const struct {
        const char *g;
        double beta;
    } corners[] = {{"max(x1^2 - 8*x2 + 16, -16*x1 + x2 + 32)", hypot(x1, 16 * x1 - 32)},
                   {"max(1 - x1, 50*(2 - x2), exp(2) - exp(x3))", 3},
                   {"min(x1 - 1, x2 - 2)", -sqrt(5)},
                   {"3 - x1 + abs(x2 - 0.2)", hypot(3, 0.2)},
                   {"max(2 - x1 + (0.6*x2 - 0.8*x3)^2, 1 - 0.8*x2 - 0.6*x3)*exp(0.1*x3)", sqrt(5)}};
    run_form(TWO_STANDARD N(x3, 0, 1), corners[_i].g);
    check_beta(corners[_i].beta, 1e-7);
    CONTAINS(warning("corner"), "overstates");
    CLOSE(entry(SFEM_IMPORTANCE, "x1"), pow(entry(SFEM_DESIGN_POINT, "x1") / corners[_i].beta, 2), 1e-4);
    ck_assert(number(SFEM_EVALUATIONS) < 150);
}
END_TEST

static int32_t wedge(void *user, int64_t count, const double *x, double *g) {
    (void)user;
    *g = fmax(x[0] * x[0] - 8 * x[count - 1] + 16, -16 * x[0] + x[count - 1] + 32);
    return 0;
}

START_TEST(a_corner_is_settled_by_differences_too) {
    const double x1 = 64 - sqrt(3824);
    STUDY("variables:\n" TWO_STANDARD);
    OK(sfem_problem_add_limit_state_callback(problem, "g", wedge, NULL, NULL));
    OK(run());
    check_beta(hypot(x1, 16 * x1 - 32), 1e-5);
    CONTAINS(warning("corner"), "overstates");
}
END_TEST

START_TEST(a_surface_that_bends_late_is_flagged) {
    run_form(N(x1, 10, 3) N(x2, 10, 3), "2.5 - 0.2357*(x1 - x2) + 0.00463*(x1 + x2 - 20)^4");
    CONTAINS(warning("leaves its tangent plane"), "too high");
}
END_TEST

enum { WIDE = 70 };

static bool depends_on_all(const void *self, int64_t which, int64_t source) {
    return self && which + source >= 0;
}

/* Design points at x0 = 2, x1 = +-2, and a saddle between them. Where x2 is far below zero, noise. */
static sfem_status saddle_value(void *self, int64_t which, const double *x, double *g) {
    *g = self && which == 0 && x[2] < -9 ? -2 + sin(1e3 * x[2]) : 3 - x[0] - x[1] * x[1] / 4;
    return SFEM_OK;
}

static sfem_status saddle_gradient(void *self, int64_t which, const double *x, double *by_x) {
    const bool is_noise = self && which == 0 && x[2] < -9;
    memset(by_x, 0, WIDE * sizeof *by_x);
    by_x[0] = is_noise ? 0 : -1;
    by_x[1] = is_noise ? 0 : -x[1] / 2;
    by_x[2] = is_noise ? 1e3 * cos(1e3 * x[2]) : 0;
    return SFEM_OK;
}

static void check_lead(sfi_design_points *points, const double *u, sfi_lead expected,
                       int64_t most_evaluations) {
    const int64_t before = points->space->points_visited;
    sfi_lead lead = SFI_LEAD_NEW;
    OK(sfi_design_points_search_from(points, u, &lead));
    ck_assert_int_eq(lead, expected);
    ck_assert_int_le(points->space->points_visited - before, most_evaluations);
}

START_TEST(a_given_start_says_where_it_led) {
    static const sfi_limit_state_operations operations = {
        .depends_on = depends_on_all, .value = saddle_value, .gradient = saddle_gradient};
    sfem_distribution *unit = NULL;
    OK(sfem_distribution_create_from_moments(context, "normal", 0, 1, &unit));
    sfi_source sources[WIDE];
    for (int i = 0; i < WIDE; i++)
        sources[i] = (sfi_source){
            .name = "x", .marginal = unit, .first_row = i, .row_count = 1, .first_coordinate = i};
    const sfi_joint joint = {sources, WIDE, WIDE, WIDE, WIDE, {0}};
    const sfi_limit_state traits = {.name = "g", .has_gradient = true, .is_costly = true};
    const sfi_limit_states states = {
        .joint = &joint, .count = 1, .each = &traits, .operations = &operations, .self = unit};
    const sfem_analysis options = sfi_default_analysis(context);
    sfi_arena scratch = {.context = context};
    sfi_job job = {context, &scratch, &options, &states, NULL};
    OK(sfi_results_create(context, &states, "form", &job.results));
    sfi_space space;
    sfi_design_points points;
    sfi_space_start(&space, &job, 0);
    OK(sfi_design_points_find(&space, &points));
    uint64_t seed = 1;
    double u[WIDE];
    for (int trial = 0; trial < 50; trial++) {
        for (int i = 0; i < WIDE; i++)
            u[i] = random_between(&seed, -6, 6);
        u[1] += copysign(1, u[1]);
        check_lead(&points, u, SFI_LEAD_KNOWN, 12);
    }
    u[1] = 0;
    check_lead(&points, u, SFI_LEAD_LOST, 12);
    u[2] = -30;
    check_lead(&points, u, SFI_LEAD_LOST, 100);
    ck_assert(points.has_nearest && points.found.count == 2);
    sfi_arena_release(&scratch);
    sfem_results_destroy(job.results);
    sfem_distribution_destroy(unit);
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
    tcase_add_test(tests, every_design_point_is_reported);
    tcase_add_test(tests, the_four_branches_are_found_however_they_are_turned);
    tcase_add_test(tests, each_branch_of_a_minimum_is_followed);
    tcase_add_test(tests, more_starts_find_more_whatever_the_seed);
    tcase_add_loop_test(tests, corners_are_settled_with_a_warning, 0, 5);
    tcase_add_test(tests, a_corner_is_settled_by_differences_too);
    tcase_add_test(tests, a_surface_that_bends_late_is_flagged);
    tcase_add_test(tests, a_given_start_says_where_it_led);
}
