/* timber2d against Koka (1987), an independent check of his model with 5 x 5 Gauss points, and closed forms.
 */
#include "nonlinear/frames.h"

#include <stdio.h>

#define SECTION "type: timber2d, width: 0.038, depth: 0.089, "
#define SPRUCE SECTION "E: 9660e3, fc: 32.3e3, ft: 30.35e3, m: 0.02"
#define ELASTIC SECTION "E: 9660e3, fc: 32.3e3, ft: 30.35e3, m: -1"
#define THRUST "{nodes: c.end, fx: -1}"
#define ECCENTRIC(e) "{nodes: c.start, mz: " e "}, {nodes: c.end, fx: -1, mz: -" e "}"

static const double area = 0.038 * 0.089, rigidity = 9660e3 * 0.038 * 0.089 * 0.089 * 0.089 / 12;

START_TEST(a_clamped_beam_stiffens_as_published) {
    static const double loads[] = {6.885, 20.656, 41.312, 55.082};
    static const double deflections[] = {0.01266, 0.03470, 0.05859, 0.07053};
    char load[64];
    (void)snprintf(load, sizeof load, "{elements: c, qy: %g}", loads[_i]);
    OK(solve_line(SECTION "E: 1e7, fc: 32.3e3, ft: 30.35e3, m: -1", 2, 10,
                  "{nodes: [c.start, c.end], fix: [ux, uy, rz]}", load,
                  "w: {displacement: uy, node: c.middle}"));
    CLOSE(response("w"), deflections[_i], 5e-4);
    ck_assert(solution_warns("breaks before the full loads"));
}
END_TEST

START_TEST(columns_carry_the_check_values) {
    static const double slenderness[] = {3.37, 8.99, 14.61, 20.22, 25.80, 35.96, 40.45};
    static const double capacities[][7] = {{101.72, 95.81, 80.81, 55.63, 37.20, 20.06, 15.99},
                                           {41.78, 36.81, 30.86, 24.54, 19.48, 13.20, 11.26}};
    OK(solve_line(SPRUCE, 0.089 * slenderness[_i], 10, PINNED, ECCENTRIC("0.002"), CAPACITY));
    FAILS_AT(capacities[0][_i], 0.015, "limit_point");
    OK(solve_line(SPRUCE, 0.089 * slenderness[_i], 10, PINNED, ECCENTRIC("0.039"), CAPACITY));
    FAILS_AT(capacities[1][_i], 0.015, "fracture");
    ck_assert(failure_found().element == 5 && failure_found().at == 1);
}
END_TEST

START_TEST(the_published_column_has_its_reliability) {
    sfem_study *study = NULL;
    sfem_analysis *options = NULL;
    sfem_problem *column = NULL;
    OK(sfem_study_read_file(context, SOURCE_ROOT "/examples/timber-column.yaml", 0, NULL, NULL, &study));
    OK(sfem_study_get_problem(study, &column));
    OK(sfem_study_get_analysis(study, &options));
    sfem_results *found = NULL;
    OK(sfem_problem_run(column, options, &found));
    OK(sfem_results_get(found, 0, &result));
    CONVERGED();
    NEAR(number(SFEM_BETA), 5.413, 0.02);
    CLOSE(entry(SFEM_DESIGN_POINT, "E"), 3896, 1e-3);
    sfem_results_destroy(found);
    sfem_study_destroy(study);
}
END_TEST

/* Under a triangular moment, the mean of (stress / peak)^k is 1 / (2 (k + 1)^2). */
START_TEST(form_warns_of_other_weak_places) {
    STUDY("fields: {ft: {distribution: lognormal, mean: 30e3, cov: 0.2, correlation: exponential, length: "
          "0.1}}\n"
          "model:\n  elements: {c: {" SECTION
          "E: 1e7, fc: 32e3, ft: ft, m: 0, line: {from: [0, 0], to: [3, 0], divisions: 6}}}\n"
          "  supports: [" PINNED "]\n  loads: [{nodes: c.end, fx: 1}]\n"
          "responses: {" CAPACITY "}\nlimit_states: {g: P - 60}");
    OK(run());
    ck_assert(warning("weak place"));
}
END_TEST

START_TEST(a_beam_breaks_by_the_weibull_integral) {
    const double modulus = 0.038 * 0.089 * 0.089 / 6, plain = 4 * 30.35e3 * modulus / 3.2;
    OK(solve_line(ELASTIC, 3.2, 2, PINNED, "{nodes: c.middle, fy: -1}", CAPACITY));
    FAILS_AT(plain, 1e-10, "fracture");
    OK(solve_line(ELASTIC ", kt: 5, reference_length: 2", 3.2, 2, PINNED, "{nodes: c.middle, fy: -1}",
                  CAPACITY));
    FAILS_AT(plain * pow(72 * 2 / 3.2, 0.2), 1e-10, "fracture");
    NEAR(response("P"), 4.075, 5e-4);
}
END_TEST

/* The secant formula, for the load at which the edge breaks. */
START_TEST(an_elastic_column_converges_fast) {
    double errors[2];
    for (int i = 0; i < 2; i++) {
        OK(solve_line(ELASTIC, 3, 2 << i, PINNED, ECCENTRIC("0.039"), CAPACITY));
        const double load = response("P"), moment = load * 0.039 / cos(1.5 * sqrt(load / rigidity));
        errors[i] = fabs((moment * 6 / 0.089 - load) / area / 30.35e3 - 1);
    }
    ck_assert(errors[0] < 1e-4 && errors[1] < errors[0] / 50);
}
END_TEST

START_TEST(a_perfect_column_buckles_or_is_crushed) {
    OK(solve_line(SPRUCE, 3.2, 10, PINNED, THRUST, CAPACITY));
    FAILS_AT(M_PI * M_PI * rigidity / (3.2 * 3.2), 1e-9, "bifurcation");
    OK(solve_line(SPRUCE ", kc: 10, reference_length: 2", 0.3, 3, PINNED, THRUST, CAPACITY));
    FAILS_AT(32.3e3 * pow(2 / 0.3, 0.1) * area, 1e-10, "squash");
}
END_TEST

START_TEST(the_capacity_tends_to_that_of_the_perfect_column) {
    const double length = _i ? 3.2 : 0.3,
                 perfect = fmin(32.3e3 * area, M_PI * M_PI * rigidity / (length * length));
    for (int power = 5; power < 15; power++) {
        const double e = pow(10, -power);
        char loads[128];
        (void)snprintf(loads, sizeof loads, ECCENTRIC("%g"), e, e);
        OK(solve_line(SPRUCE, length, 8, PINNED, loads, CAPACITY));
        CLOSE(response("P"), perfect, 70 * e + 1e-8);
    }
}
END_TEST

/* Ties of 4 m and 1 m in one group: in line and unbroken, they are one member of 5 m. */
START_TEST(a_member_ends_at_a_hinge_or_a_gap) {
    static const struct {
        const char *second, *releases;
        double length;
    } cases[] = {{"[2, 3]", "", 5}, {"[3, 2]", "{elements: [1], end: [moment]}", 4}, {"[4, 3]", "", 4}};
    STUDY("model:\n nodes: {1: [0, 0], 2: [4, 0], 3: [5, 0], 4: [4, 0]}\n"
          " elements:\n  c: {" SPRUCE ", kt: 5, reference_length: 2, connect: {1: [1, 2], 2: %s}}\n"
          "  link: {type: spring, kx: 1e6, connect: {3: [2, 4]}}\n releases: [%s]\n"
          " supports: [{nodes: [1], fix: [ux]}, {nodes: 1..4, fix: [uy]}]\n loads: [{nodes: [3], fx: 1}]\n"
          "responses: {" CAPACITY "}\n",
          cases[_i].second, cases[_i].releases);
    OK(solve());
    FAILS_AT(30.35e3 * area * pow(2 / cases[_i].length, 0.2), 1e-10, "fracture");
}
END_TEST

START_TEST(constant_loads_that_are_too_much_give_a_negative_capacity) {
    OK(solve_line(SPRUCE, 3.2, 10, PINNED, THRUST ", {nodes: c.end, fx: -30, scaled: false}", CAPACITY));
    FAILS_AT(M_PI * M_PI * rigidity / (3.2 * 3.2) / 30 - 1, 1e-8, "bifurcation");
    ck_assert(solution_warns("of the constant loads alone"));
}
END_TEST

START_TEST(nothing_has_a_value_beyond_the_limit) {
    const char *load = "{nodes: c.end, fx: -25, mz: -0.05}";
    FAILS(solve_line(SPRUCE, 3.2, 4, PINNED, load, "w: {displacement: uy, node: c.middle}"),
          SFEM_ERROR_UNSTABLE, "the full loads are not reached: the structure reaches a limit point");
    OK(solve_line(SPRUCE, 3.2, 4, PINNED, load, CAPACITY ", w: {displacement: uy, node: c.middle}"));
    ck_assert(response("P") < 1 && isnan(response("w")) && isnan(displacement(3, SFEM_UY)));
    ck_assert(solution_warns("displacements and forces have no value"));
}
END_TEST

START_TEST(the_path_follows_the_secant_formula_to_the_failure) {
    OK(solve_line(ELASTIC, 3, 4, PINNED, ECCENTRIC("0.039"), CAPACITY));
    int64_t count = 0, node_count = 0, node = 0;
    const double *factors = NULL, *values = NULL;
    const int64_t *nodes = NULL;
    sfem_freedom freedom = SFEM_UX;
    OK(sfem_solution_get_load_path(solution, &count, &factors));
    OK(sfem_solution_get_path_freedom(solution, &node, &freedom));
    ck_assert(count > 20 && factors[0] == 0 && factors[count - 1] == response("P"));
    ck_assert(node == 3 && freedom == SFEM_UY);
    for (int64_t i = 1; i < count; i++) {
        OK(sfem_solution_get_path_displacements(solution, i, &node_count, &nodes, &values));
        ck_assert(factors[i] > factors[i - 1]);
        CLOSE(values[6 * 2 + SFEM_UY], 0.039 * (1 / cos(1.5 * sqrt(factors[i] / rigidity)) - 1), 1e-6);
    }
    REFUSED(sfem_solution_get_path_displacements(solution, count, &node_count, &nodes, &values), "point <");
    ck_assert_ptr_null(sfem_failure_mode_name((sfem_failure_mode)6));
}
END_TEST

START_TEST(what_cannot_be_analysed_is_refused) {
    REFUSED(solve_line("type: beam2d, E: 1, A: 1, I: 1", 1, 1, PINNED, THRUST, CAPACITY),
            "a linear model has no capacity");
    REFUSED(solve_line(SPRUCE, 1, 1, PINNED, THRUST, "P: {capacity: force}"), "load_factor");
    REFUSED(solve_line(SPRUCE ", kt: 5", 1, 1, PINNED, THRUST, CAPACITY), "needs reference_length");
    REFUSED(solve_line(SPRUCE ", flange: 0.05, web: 0.01", 1, 1, PINNED, THRUST, CAPACITY), "fill its depth");
    OK(solve_line(SPRUCE, 1, 1, "{nodes: c.start, fix: [ux, uy, rz]}", THRUST, CAPACITY));
    const int64_t element = 1;
    REFUSED(sfem_model_release_ends(model, 1, &element, SFEM_END_FIRST, "axial"), "only its moment");
    OK(sfem_model_release_ends(model, 1, &element, SFEM_END_FIRST, "moment"));
    OK(sfem_model_release_ends(model, 1, &element, SFEM_END_SECOND, "moment"));
    REFUSED(solve(), "can swing about its hinges");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_clamped_beam_stiffens_as_published, 0, 4);
    tcase_add_loop_test(tests, columns_carry_the_check_values, 0, 7);
    tcase_add_test(tests, the_published_column_has_its_reliability);
    tcase_add_test(tests, form_warns_of_other_weak_places);
    tcase_add_test(tests, a_beam_breaks_by_the_weibull_integral);
    tcase_add_test(tests, an_elastic_column_converges_fast);
    tcase_add_test(tests, a_perfect_column_buckles_or_is_crushed);
    tcase_add_loop_test(tests, the_capacity_tends_to_that_of_the_perfect_column, 0, 2);
    tcase_add_loop_test(tests, a_member_ends_at_a_hinge_or_a_gap, 0, 3);
    tcase_add_test(tests, constant_loads_that_are_too_much_give_a_negative_capacity);
    tcase_add_test(tests, nothing_has_a_value_beyond_the_limit);
    tcase_add_test(tests, the_path_follows_the_secant_formula_to_the_failure);
    tcase_add_test(tests, what_cannot_be_analysed_is_refused);
}
