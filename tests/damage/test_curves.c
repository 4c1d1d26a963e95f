/* Tabulated curves. */
#include "support/study.h"

#define TABLE "points: [[0, 0], [1, 10], [3, 14]]"

static double value_of(const char *formula) {
    double value = NAN;
    OK(sfem_problem_evaluate(problem, formula, &value));
    return value;
}

START_TEST(a_curve_runs_straight_between_its_points_and_follows_its_rule_beyond) {
    STUDY("curves: {f: {" TABLE "}, held: {" TABLE ", outside: hold}, long: {" TABLE ", outside: extend}}\n"
          "constants: {c: f(2)}");
    CLOSE(value_of("c"), 12, 1e-15);
    CLOSE(value_of("1 + 2*f(f(0.2)) - f(1)"), 15, 1e-15);
    CLOSE(value_of("f(0.1*3*10)"), 14, 1e-15); /* just past the end by rounding */
    NEAR(value_of("held(-5)") + value_of("held(1e300)"), 14, 0);
    CLOSE(value_of("long(-1)"), -10, 1e-15);
    CLOSE(value_of("long(5)"), 18, 1e-15);
    double value = 0;
    REFUSED(sfem_problem_evaluate(problem, "f(3.001)", &value), "f(3.001)");
    REFUSED(sfem_problem_evaluate(problem, "held(sqrt(-1))", &value), "held");
}

START_TEST(constants_may_come_before_those_in_the_curves_that_they_call) {
    STUDY("curves: {f: {points: [[0, a], [1, 2*b]]}, a: {points: [[0, 0], [1, 1]]}}\n"
          "constants: {c: \"f\\t(0.5) + f(1)\", b: a + 1, a: a(1)}");
    CLOSE(value_of("c"), 6.5, 1e-15);
    OK(sfem_problem_set_constant(problem, "a", 3));
    CLOSE(value_of("c"), 13.5, 1e-15);
    REFUSED(read_text("curves: {f: {points: [[0, 0], [1, c]]}}\nconstants: {c: f(0)}"),
            "'c' depends on itself, through curve 'f'");
    REFUSED(read_text("curves: {f: {points: [[0, 0], [1, c]]}}\nconstants: {b: f(0), c: f(1)}"),
            "'c' depends on itself, through curve 'f'");
}

START_TEST(a_constant_that_would_part_a_mesh_through_a_curve_is_pinned) {
    STUDY("curves: {span: {points: [[0, 0], [1, L]]}}\nconstants: {L: 6}\nmodel:\n  elements:\n"
          "    a: {type: bar, E: 1, A: 1, line: {from: [0, 0], to: [6, 0], divisions: 1}}\n"
          "    b: {type: bar, E: 1, A: 1, line: {from: [span(1), 0], to: [9, 0], divisions: 1}}");
    REFUSED(sfem_problem_set_constant(problem, "L", 7), "joined");
}

/* With c = 1.5, g = R/2 + (R + 2 k)/2 - S. */
START_TEST(ordinates_follow_constants_and_variables) {
    STUDY("curves: {M: {points: [[0, 0], [1, R], [2, R + 2*k]]}}\nconstants: {k: 1, c: 1.5}\n"
          "variables: {R: {distribution: normal, mean: 14, std: 3}, S: {distribution: normal, mean: 5, std: "
          "4}}\n"
          "limit_states: {g: M(c) - S}");
    OK(run());
    CLOSE(number(SFEM_BETA), 2, 1e-8);
    CLOSE(entry(SFEM_DBETA_DCONSTANT, "c"), 2.0 / 5, 1e-7);
    CLOSE(entry(SFEM_DBETA_DCONSTANT, "k"), 1.0 / 5, 1e-7);
    OK(sfem_problem_set_constant(problem, "k", -4));
    OK(run_mc(20000, 1));
    NEAR(number(SFEM_PF), 0.158655254, 0.008);
    double value = 0;
    REFUSED(sfem_problem_evaluate(problem, "M(1)", &value), "point 2 of curve 'M': 'R' is a variable");
}

START_TEST(a_model_and_its_generated_mesh_may_call_curves) {
    STUDY("curves: {span: {points: [[0, 0], [2, 2*L]]}, area: {points: [[0, 1], [4, 3]]}}\n"
          "variables: {L: {distribution: normal, mean: 6, std: 0.1}, a: {distribution: normal, mean: 2, std: "
          "0.1}}\n"
          "model:\n"
          "  elements: {b: {type: beam2d, E: 10, A: area(a), I: 1, line: {from: [0, 0], to: [span(1), 0], "
          "divisions: 2}}}\n"
          "  supports: [{nodes: b.start, fix: [ux, uy, rz]}]\n  loads: [{nodes: b.end, fx: 5}]\n"
          "responses: {u: {displacement: ux, node: b.end}, N: {force: axial, elements: b}}\n"
          "limit_states: {g: {elements: b, formula: 3*area(a) - N}}");
    OK(solve());
    CLOSE(response("u"), 5 * 6 / 20.0, 1e-12);
    CLOSE(derivative("u", "L"), 5 / 20.0, 1e-10);
    CLOSE(derivative("u", "a"), -1.5 / 2 * 0.5, 1e-10);
    OK(run());
    CLOSE(number(SFEM_BETA), 1 / 0.15, 1e-4);
}

START_TEST(samples_beyond_a_table_are_undefined_and_the_curve_is_named) {
    STUDY("curves: {f: {" TABLE
          "}}\nvariables: {x: {distribution: normal, mean: 2, std: 1}}\nlimit_states: {g: 13 - f(x)}");
    OK(run_mc(1000, 1));
    CONTAINS(verdict(), "undefined");
    ck_assert(warning("curve 'f' has no value outside 0 to 3"));
}

/* Ayyub's hull girder. The averages are by quadrature in SciPy. */
START_TEST(a_resistance_from_a_curve_follows_the_failure_level) {
    STUDY(
        "constants: {alpha: 0.5}\ncurves: {moment: {points: [[0.2, 200000], [0.3, 244000], [0.4, 270000]]}}\n"
        "variables: {M: {distribution: normal, mean: moment(0.2 + 0.2*alpha), cov: 0.1}, L: {distribution: "
        "gumbel, mean: 100000, cov: 0.3}}\n"
        "limit_states: {g: M - L}\nanalysis: {method: importance, target_cov: 0.03, spectrum: alpha, "
        "threads: 2}");
    OK(run());
    CONVERGED();
    ck_assert(number(SFEM_CI_LOW) < 0.00332464 && 0.00332464 < number(SFEM_CI_HIGH));
    CLOSE(number(SFEM_PF_GEOMETRIC), 0.00243619, 0.09);
}

START_TEST(bad_curves_are_refused) {
    static const char *const cases[][2] = {
        {"f: {points: [[0, 0], [0, 1]]}", "point 2 of curve 'f': x must rise"},
        {"f: {points: [[0, 0]]}", "needs from 2"},
        {"f: {points: [[0, 0], [1, 1e999]]}", "not finite"},
        {"f: {points: [[0, 0], [a, 1]]}", "plain number"},
        {"f: {points: [[0, 0], [1, 2, 3]]}", "[x, y]"},
        {"f: {points: [[0, 0], [1, nobody]]}", "nobody"},
        {"f: {points: [[0, 0], [1, f(1)]]}", "function 'f'"},
        {"f: {" TABLE ", outside: wrap}", "undefined, hold, extend"},
        {"Sqrt: {" TABLE "}", "already the name of a function"},
        {"moment: {" TABLE "}}\nconstants: {c: Moment(1)", "did you mean 'moment'"},
        {"f: {" TABLE "}}\nconstants: {c: 'f(1, 2)'", "one argument"}};
    for (int i = 0; i < COUNT(cases); i++)
        REFUSED(read_text("curves: {%s}", cases[i][0]), cases[i][1]);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_curve_runs_straight_between_its_points_and_follows_its_rule_beyond);
    tcase_add_test(tests, constants_may_come_before_those_in_the_curves_that_they_call);
    tcase_add_test(tests, a_constant_that_would_part_a_mesh_through_a_curve_is_pinned);
    tcase_add_test(tests, ordinates_follow_constants_and_variables);
    tcase_add_test(tests, a_model_and_its_generated_mesh_may_call_curves);
    tcase_add_test(tests, samples_beyond_a_table_are_undefined_and_the_curve_is_named);
    tcase_add_test(tests, a_resistance_from_a_curve_follows_the_failure_level);
    tcase_add_test(tests, bad_curves_are_refused);
}
