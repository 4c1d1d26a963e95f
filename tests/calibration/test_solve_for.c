/* Solving for a constant, and partial factors. Expected values are closed forms. */
#include "support/study.h"

/* With R and S lognormal, beta is linear in log(phi). */
static const char lognormals[] = "constants: {phi: %g, Rn: 100/phi, idle: 1}\n"
                                 "variables:\n"
                                 "  R: {distribution: lognormal, nominal: Rn, bias: 1.1, cov: 0.1}\n"
                                 "  S: {distribution: lognormal, mean: 70, cov: 0.2}\n"
                                 "limit_states: {g: R - S}\n";

static double phi_for(double beta) {
    return 110.0 / 70 * sqrt(1.04 / 1.01) * exp(-beta * sqrt(log(1.01 * 1.04)));
}

static void ask(const char *constant, double beta) {
    OK(sfem_analysis_set_solve_for(analysis, constant));
    OK(sfem_analysis_set_target_beta(analysis, beta, NULL));
}

static void solve_formula(const char *formula, double start, double beta) {
    STUDY("constants: {c: %g}\nvariables: {x: {distribution: normal, mean: 0, std: 1}}\nlimit_states: {g: "
          "'%s'}\n",
          start, formula);
    ask("c", beta);
    OK(run());
}

START_TEST(form_finds_the_closed_form_from_any_start) {
    static const double starts[] = {0.9, 1e-3, 500}, targets[] = {3.5, -1, 8};
    for (int i = 0; i < COUNT(starts) * COUNT(targets); i++) {
        STUDY(lognormals, starts[i / 3]);
        ask("phi", targets[i % 3]);
        OK(run());
        CONVERGED();
        CLOSE(number(SFEM_SOLVED), phi_for(targets[i % 3]), 1e-6);
        ck_assert(entry(SFEM_SOLVED_CONSTANT, "phi") == number(SFEM_SOLVED));
        NEAR(number(SFEM_BETA), targets[i % 3], 1e-6);
        ck_assert(number(SFEM_RUNS) <= (i == 0 ? 5 : 20) && number(SFEM_EVALUATIONS) > 2 * number(SFEM_RUNS));
        double value = 0;
        OK(sfem_problem_evaluate(problem, "Rn", &value));
        ck_assert(value == 100 / starts[i / 3]);
    }
}
END_TEST

START_TEST(every_method_solves) {
    for (int32_t i = 0; sfem_method_name(i); i++) {
        STUDY("constants: {m: 3}\nvariables:\n  R: {distribution: normal, mean: m, std: 3}\n"
              "  S: {distribution: normal, mean: 10, std: 4}\nlimit_states: {g: R - S}\n");
        ask("m", 2.5);
        OK(sfem_analysis_set_condition_on(analysis, "S"));
        OK(run_by(sfem_method_name(i), 1));
        CONVERGED();
        const double width = number(SFEM_SOLVED_HIGH) - number(SFEM_SOLVED_LOW);
        ck_assert_msg(isnan(width) == isnan(number(SFEM_CI_HIGH)) && !(width > 0.5), "%s",
                      sfem_method_name(i));
        NEAR(number(SFEM_SOLVED), 22.5, isnan(width) ? 1e-5 : width + 1e-5);
    }
}
END_TEST

START_TEST(the_interval_of_a_sampled_answer_covers) {
    STUDY(lognormals, 0.9);
    ask("phi", 2);
    int covered = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        OK(run_mc(4000, seed));
        CONVERGED();
        covered += number(SFEM_SOLVED_LOW) <= phi_for(2) && phi_for(2) <= number(SFEM_SOLVED_HIGH);
        /* 91 failures give beta to 0.044, and log(phi) to 0.0097. */
        CLOSE(log(number(SFEM_SOLVED_HIGH) / number(SFEM_SOLVED_LOW)), 3.92 * 0.0097, 0.45);
    }
    ck_assert_int_ge(covered, 52);
}
END_TEST

START_TEST(each_limit_state_and_system_has_its_own_answer) {
    STUDY("constants: {c: 1}\nvariables:\n  x: {distribution: normal, mean: 0, std: 1}\n"
          "  y: {distribution: normal, mean: 0, std: 1}\nlimit_states: {a: c - x, b: c - 2*y, flat: 3 - x}\n"
          "systems: {both: {parallel: [a, b]}}\n");
    ask("c", 2);
    OK(sfem_analysis_set_threads(analysis, 3));
    OK(run());
    NEAR(number(SFEM_SOLVED), 2, 1e-6);
    OK(sfem_results_get(results, 1, &result));
    NEAR(number(SFEM_SOLVED), 4, 1e-6);
    OK(sfem_results_get(results, 2, &result));
    CONTAINS(verdict(), "beta does not change with it");
    OK(sfem_results_get(results, 3, &result));
    const double c = number(SFEM_SOLVED);
    CLOSE(erfc(c / M_SQRT2) * erfc(c / 2 / M_SQRT2) / 4, erfc(M_SQRT2) / 2, 1e-3);
}
END_TEST

START_TEST(invalid_values_make_it_step_back) {
    STUDY("constants: {s: 30}\nvariables: {x: {distribution: normal, mean: 0, std: s - 20}}\n"
          "limit_states: {g: 3 - x}\n");
    ask("s", 6);
    OK(run());
    NEAR(number(SFEM_SOLVED), 20.5, 1e-6);
    /* The tip deflects by P L^3 / (3 E I), and a Newton step makes I negative. */
    STUDY("constants: {d: 50}\nvariables: {P: {distribution: normal, mean: 10, std: 2}}\n"
          "model:\n  elements: {b: {type: beam2d, E: 1000, A: 1, I: d - 20, line: {from: [0, 0], to: [3, 0], "
          "divisions: 2}}}\n  supports: [{nodes: b.start, fix: [ux, uy, rz]}]\n  loads: [{nodes: b.end, fy: "
          "P}]\n"
          "responses: {tip: {displacement: uy, node: b.end}}\nlimit_states: {g: log(0.05) - log(tip)}\n");
    ask("d", 3);
    OK(run());
    NEAR(number(SFEM_SOLVED), 20 + 16 * 9 / 1000.0 / 0.05, 1e-5);
}
END_TEST

START_TEST(it_crosses_zero_and_leaves_a_flat) {
    solve_formula("c + 5 - x", 2, 3);
    NEAR(number(SFEM_SOLVED), -2, 1e-6);
    ck_assert(warning("changed its sign"));
    solve_formula("1 + c^2 - x", 0, 5);
    NEAR(fabs(number(SFEM_SOLVED)), 2, 1e-6);
    solve_formula("max(1, c) - x", 0.5, 3);
    NEAR(number(SFEM_SOLVED), 3, 1e-6);
    solve_formula("c/2e9 - x", 0, 3);
    CLOSE(number(SFEM_SOLVED), 6e9, 1e-6);
}
END_TEST

START_TEST(it_looks_between_its_bounds) {
    solve_formula("2 + 2*sin(c) - x", 2, 3.9);
    OK(sfem_analysis_set_solve_bounds(analysis, 2, 10));
    OK(run());
    CONVERGED();
    NEAR(sin(number(SFEM_SOLVED)), 0.95, 1e-5);
    ck_assert(number(SFEM_SOLVED) > 7);
}
END_TEST

START_TEST(no_answer_is_no_number) {
    static const char *const cases[][2] = {{"3*c^2/(1 + c^2) - x", "beta came no higher than 3"},
                                           {"3 - (c - 2)^2 - x", "beta came no higher than 3"},
                                           {"if(c < 2, c, c + 3) - x", "beta jumps from 2 to 5 at 2"},
                                           {"c - x + 0*sqrt((c - 3)*(c - 5))", "where runs fail"},
                                           {"c^2 + 1 + x^2", "there was no beta at any value tried"}};
    for (int i = 0; i < COUNT(cases); i++) {
        solve_formula(cases[i][0], 1, 4);
        CONTAINS(verdict(), cases[i][1]);
        ck_assert(isnan(number(SFEM_SOLVED)) && isnan(number(SFEM_BETA)) && isnan(number(SFEM_PF)));
        ck_assert(isnan(entry(SFEM_SOLVED_CONSTANT, "c")) && number(SFEM_EVALUATIONS) > 0);
    }
    solve_formula("c - x", 1, 4);
    OK(run_mc(1000, 0));
    ck_assert(verdict()[0] && isnan(number(SFEM_SOLVED)));
    OK(sfem_analysis_set_solve_bounds(analysis, 0, 3));
    OK(run_by("form", 0));
    CONTAINS(verdict(), "no higher than 3, at 3, which is a bound");
}
END_TEST

/* The tip deflects by f P / k. */
START_TEST(a_constant_acts_through_a_curve_or_a_bias) {
    STUDY("constants: {k: 1, f: 1, idle: 1, at: 0.5}\n"
          "curves: {rise: {points: [[0, 0], [1, 2*k]]}, unused: {points: [[0, 0], [1, idle]]}, mean: "
          "{points: [[0, 1], [1, 1]]}}\n"
          "variables: {P: {distribution: normal, mean: mean(at), std: 1}}\n"
          "model:\n  elements: {b: {type: beam2d, E: 9, A: 1, I: rise(0.5), line: {from: [0, 0], to: [3, 0], "
          "divisions: 1}}}\n"
          "  supports: [{nodes: 1, fix: [ux, uy, rz]}]\n  loads: [{nodes: 2, fy: P}]\n"
          "responses: {tip: {displacement: uy, node: 2}}\nbiases: {tip: {factor: f}}\nlimit_states: {g: 2 - "
          "tip}\n");
    ask("k", 4);
    OK(run());
    NEAR(number(SFEM_SOLVED), 2.5, 1e-5);
    ask("f", 4);
    OK(run());
    NEAR(number(SFEM_SOLVED), 0.4, 1e-5);
    ask("idle", 4);
    REFUSED(run(), "nothing depends on the constant 'idle'");
    ask("k", 4);
    OK(sfem_problem_set_constant(problem, "at", 2));
    REFUSED(run(), "Curve 'mean' has none outside 0 to 1");
}
END_TEST

START_TEST(bad_requests_are_refused) {
    STUDY(lognormals, 0.9);
    OK(sfem_analysis_set_solve_for(analysis, "phi"));
    REFUSED(run(), "needs a target_beta");
    ask("Phi", 3);
    REFUSED(run(), "did you mean 'phi'");
    ask("R", 3);
    REFUSED(run(), "'R' is a variable");
    ask("idle", 3);
    REFUSED(run(), "nothing depends on the constant 'idle'");
    ask("phi", 3);
    REFUSED(run_by("conditional", 0), "condition_on");
    OK(sfem_analysis_set_target_beta(analysis, 4, "phi"));
    REFUSED(run_by("form", 0), "target_beta depends on 'phi'");
    REFUSED(sfem_analysis_set_target_beta(analysis, 40, NULL), "from -37 to 37");
    REFUSED(sfem_analysis_set_target_beta(analysis, NAN, NULL), "isfinite");
    REFUSED(sfem_analysis_set_solve_bounds(analysis, 1, NAN), "lower bound");
    REFUSED(sfem_analysis_set_fractile(analysis, "R", 1), "between 0 and 1");
    OK(sfem_analysis_set_fractile(analysis, "T", 0.5));
    REFUSED(run_by("form", 0), "partial factors");
}
END_TEST

START_TEST(partial_factors_follow_the_convention) {
    STUDY("variables:\n  R: {distribution: normal, nominal: 20, bias: 1.25, cov: 0.12}\n"
          "  S: {distribution: normal, mean: -10, std: 4}\n  idle: {distribution: normal, mean: 0, std: 1}\n"
          "limit_states: {g: R + S}\n");
    OK(sfem_analysis_set_partial_factors(analysis, 1));
    OK(run());
    /* beta = 3, with direction cosines 0.6 and 0.8. */
    NEAR(entry(SFEM_PARTIAL_FACTORS, "R"), (25 - 3 * 0.6 * 3) / 20, 1e-9);
    NEAR(entry(SFEM_PARTIAL_FACTORS, "S"), (10 + 3 * 0.8 * 4) / 10, 1e-9);
    ck_assert(entry(SFEM_ROLES, "R") == -1 && entry(SFEM_ROLES, "S") == 1 && entry(SFEM_ROLES, "idle") == 0);
    ck_assert(isnan(entry(SFEM_PARTIAL_FACTORS, "idle")));
    OK(sfem_analysis_set_fractile(analysis, "R", 0.05));
    OK(run());
    NEAR(entry(SFEM_CHARACTERISTIC_VALUES, "R"), 25 - 1.6448536269514722 * 3, 1e-9);
    NEAR(entry(SFEM_PARTIAL_FACTORS, "R"), 19.6 / (25 - 1.6448536269514722 * 3), 1e-9);
    OK(run_mc(20000, 0));
    ck_assert(warning("no partial factors"));
}
END_TEST

/* D falls with R on the way to failure, and so does the variable that no limit state uses. */
START_TEST(correlation_does_not_change_a_role_in_a_system) {
    STUDY("variables:\n  R: {distribution: normal, mean: 20, std: 4}\n  D: {distribution: normal, mean: 8, "
          "std: 1}\n"
          "  idle: {distribution: normal, mean: 5, std: 1}\ncorrelations: [[R, D, 0.6], [R, idle, 0.3]]\n"
          "limit_states: {a: R - D, b: R - 0.5*D}\nsystems: {s: {series: [a, b]}}\n"
          "analysis: {partial_factors: true}\n");
    OK(run());
    OK(sfem_results_get(results, 2, &result));
    CLOSE(entry(SFEM_PARTIAL_FACTORS, "D"), 1 - 12 * 1.4 / 12.2 / 8, 1e-6);
    ck_assert(entry(SFEM_ROLES, "R") == -1 && entry(SFEM_ROLES, "D") == 1 && entry(SFEM_ROLES, "idle") == 0);
}
END_TEST

START_TEST(any_allocation_may_fail) {
    STUDY(
        "constants: {c: 1}\nvariables: {x: {distribution: normal, mean: c, std: 1}}\nlimit_states: {g: x}\n");
    ask("c", 1.5);
    OK(sfem_analysis_set_partial_factors(analysis, 1));
    fail_each_allocation(run_and_discard);
    OK(run_mc(200, 0));
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, form_finds_the_closed_form_from_any_start);
    tcase_add_test(tests, every_method_solves);
    tcase_add_test(tests, the_interval_of_a_sampled_answer_covers);
    tcase_add_test(tests, each_limit_state_and_system_has_its_own_answer);
    tcase_add_test(tests, invalid_values_make_it_step_back);
    tcase_add_test(tests, it_crosses_zero_and_leaves_a_flat);
    tcase_add_test(tests, it_looks_between_its_bounds);
    tcase_add_test(tests, no_answer_is_no_number);
    tcase_add_test(tests, a_constant_acts_through_a_curve_or_a_bias);
    tcase_add_test(tests, bad_requests_are_refused);
    tcase_add_test(tests, partial_factors_follow_the_convention);
    tcase_add_test(tests, correlation_does_not_change_a_role_in_a_system);
    tcase_add_test(tests, any_allocation_may_fail);
}
