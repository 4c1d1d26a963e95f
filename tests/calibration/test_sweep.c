/* Sweeps: against closed forms, and against reading the study again at each point. */
#include "support/study.h"

#include <pthread.h>
#include <string.h>

static sfem_sweep *sweep;
static double betas[64];

static sfem_status run_sweep(void) {
    sfem_sweep_destroy(sweep);
    return sfem_problem_sweep(problem, analysis, &sweep);
}

static void close_sweep(void) {
    sfem_sweep_destroy(sweep);
    sweep = NULL;
    close_study();
}

/* Runs the sweep, and keeps the first result's betas. */
static int64_t sweep_betas(void) {
    int64_t count = 0;
    before_tear_down = close_sweep;
    OK(run_sweep());
    OK(sfem_sweep_get_count(sweep, &count));
    OK(sfem_sweep_get_numbers(sweep, 0, SFEM_BETA, count, betas));
    return count;
}

static void look_at(int64_t point) {
    const sfem_results *all = NULL;
    OK(sfem_sweep_get_results(sweep, point, &all));
    OK(sfem_results_get(all, 0, &result));
}

static const char normals[] = "constants: {m: 20, s: 3, b: 3, twice: 2*m}\n"
                              "variables:\n  R: {distribution: normal, mean: twice/2, std: s}\n"
                              "  S: {distribution: normal, mean: 10, std: 4}\nlimit_states: {g: R - S}\n";

START_TEST(axes_make_a_grid_and_a_failed_point_is_a_row) {
    STUDY(normals);
    OK(sfem_analysis_add_sweep_range(analysis, "m", 20, 30, 3));
    OK(sfem_analysis_add_sweep_values(analysis, "s", 3, (const double[]){3, -1, 5}));
    ck_assert_int_eq(sweep_betas(), 9);
    for (int64_t i = 0; i < 9; i++) {
        int64_t count = 0;
        const char *const *names = NULL;
        const double *values = NULL;
        OK(sfem_sweep_get_point(sweep, i, &count, &names, &values));
        ck_assert(count == 2 && strcmp(names[1], "s") == 0 && values[0] == 20 + 5 * floor((double)i / 3));
        look_at(i);
        if (i % 3 == 1)
            CONTAINS(verdict(), "variable 'R'");
        else
            NEAR(betas[i], (values[0] - 10) / hypot(values[1], 4), 1e-9);
        ck_assert(isnan(betas[i]) == (i % 3 == 1));
    }
    OK(run());
    NEAR(number(SFEM_BETA), 2, 1e-9);
}
END_TEST

START_TEST(rows_go_with_solve_for_and_a_moving_target) {
    STUDY(normals);
    OK(sfem_analysis_add_sweep_rows(analysis, 2, (const char *[]){"s", "b"}, 3,
                                    (const double[]){3, 2, 0, 4, 7.5, 1}));
    REFUSED(run_sweep(), "nothing depends on the constant 'b'");
    OK(sfem_analysis_set_solve_for(analysis, "m"));
    OK(sfem_analysis_set_target_beta(analysis, 1, "b"));
    sweep_betas();
    double solved[3];
    OK(sfem_sweep_get_numbers(sweep, 0, SFEM_SOLVED, 3, solved));
    NEAR(solved[0], 20, 1e-5);
    NEAR(solved[1], 26, 1e-5);
    NEAR(solved[2], 18.5, 1e-5);
    OK(sfem_analysis_set_solve_for(analysis, "s"));
    REFUSED(run_sweep(), "varied in two ways");
}
END_TEST

/* A constant acts through a generator, a load, a field's length, a marginal's bound and a correlation. */
static const char beam[] =
    "constants: {L: %.17g, n: 4, h: L/2}\n"
    "variables:\n  P: {distribution: lognormal, mean: 10, std: L/2}\n"
    "  Q: {distribution: uniform, lower: 1, upper: L}\ncorrelations: [[P, Q, L/20]]\n"
    "fields: {E: {distribution: lognormal, mean: 1000, cov: 0.1, correlation: exponential, length: h%s}}\n"
    "model:\n  elements:\n"
    "    b: {type: beam2d, E: E, A: 1, I: L^2, line: {from: [0, 0], to: [L, 0], divisions: n}}\n"
    "    c: {type: beam2d, E: 1000, A: 1, I: 1, line: {from: [%s, 0], to: [%s, 1], divisions: 1}}\n"
    "  supports: [{nodes: b.start, fix: [ux, uy, rz]}]\n  loads: [{nodes: b.end, fy: P}, {nodes: c.end, fy: "
    "Q}]\n"
    "responses: {tip: {displacement: uy, node: b.end}}\nlimit_states: {g: 0.022 - tip}\n";

START_TEST(each_point_is_what_reading_again_gives_on_any_threads) {
    static const char *const methods[] = {"form", "mc"};
    for (int m = 0; m < COUNT(methods); m++) {
        double expected[6], first[6];
        for (int i = 0; i < 6; i++) {
            STUDY(beam, 4 + 0.5 * i, "", "L/2", "L/2");
            OK(sfem_analysis_set_samples(analysis, 1000));
            OK(run_by(methods[m], 5));
            expected[i] = number(SFEM_BETA);
        }
        OK(sfem_analysis_add_sweep_range(analysis, "L", 4, 6.5, 6));
        for (int32_t threads = 1; threads <= 5; threads += 2) {
            OK(sfem_analysis_set_threads(analysis, threads));
            sweep_betas();
            for (int i = 0; i < 6; i++) {
                first[i] = threads == 1 ? betas[i] : first[i];
                ck_assert(betas[i] == first[i]);
                NEAR(betas[i], expected[i], m == 0 ? 1e-7 : 0);
            }
        }
    }
}
END_TEST

/* The larger of two uniform variables on [0, c] is below 0.5 with probability (0.5 / c)^2. */
START_TEST(a_constant_reaches_into_a_nested_distribution) {
    STUDY("constants: {c: 1}\nlimit_states: {g: x - 0.5}\n"
          "variables: {x: {distribution: largest, n: 2, of: {distribution: uniform, lower: 0, upper: c}}}\n"
          "analysis: {threads: 2}\ncalibration: {sweep: {c: [1, 2, 5]}}\n");
    sweep_betas();
    double pf[3];
    OK(sfem_sweep_get_numbers(sweep, 0, SFEM_PF, 3, pf));
    CLOSE(pf[1], 0.0625, 1e-7);
    CLOSE(pf[2], 0.01, 1e-7);
}
END_TEST

START_TEST(what_was_built_in_is_refused_by_name) {
    static const char *const cases[][4] = {{"n", "", "L/2", "'n' cannot be varied: 'n' on line 10"},
                                           {"L", "", "2", "'L' cannot be varied: the mesh on line 11"},
                                           {"L", ", cell: h", "L/2", "because 'h' follows it"}};
    for (int i = 0; i < COUNT(cases); i++) {
        STUDY(beam, 4.0, cases[i][1], cases[i][2], cases[i][2]);
        OK(sfem_analysis_add_sweep_range(analysis, cases[i][0], 4, 8, 2));
        REFUSED(run_sweep(), cases[i][3]);
        REFUSED(sfem_problem_set_constant(problem, cases[i][0], 8), cases[i][3]);
    }
}
END_TEST

START_TEST(nodes_that_come_to_meet_are_pointed_out) {
    STUDY(
        "constants: {gap: 1}\nvariables: {P: {distribution: normal, mean: 1, std: 1}}\nmodel:\n  elements:\n"
        "    a: {type: beam2d, E: 9, A: 1, I: 1, line: {from: [0, 0], to: [3, 0], divisions: 1}}\n"
        "    b: {type: beam2d, E: 9, A: 1, I: 1, line: {from: [6, 0], to: [3 + gap, 0], divisions: 1}}\n"
        "  supports: [{nodes: [a.start, b.start], fix: [ux, uy, rz]}]\n  loads: [{nodes: a.end, fy: P}]\n"
        "responses: {tip: {displacement: uy, node: a.end}}\nlimit_states: {g: 4 - tip}\n");
    OK(sfem_analysis_add_sweep_values(analysis, "gap", 2, (const double[]){0.5, 0}));
    sweep_betas();
    look_at(0);
    ck_assert(!warning("meet"));
    look_at(1);
    ck_assert(warning("nodes 2 and 4 meet at these constants, but are not joined"));
}
END_TEST

static const char with_damage[] =
    "constants: {c: 0.25, level: 1}\nvariables: {x: {distribution: normal, mean: c, std: 1}}\n"
    "damage: {d: {measure: x, events: {bent: [[level, 0], [level, 1]]}}}\n"
    "limit_states: {g: 3 - x%s}\nanalysis: {samples: 2000, %s}\ncalibration: {sweep: {level: [0.5, 1.5]}}\n";

START_TEST(damage_is_estimated_at_each_point_and_at_the_answer) {
    static const char *const tasks[] = {"", "spectrum: c", "solve_for: c, target_beta: 2"};
    STUDY(with_damage, "", tasks[_i]);
    sweep_betas();
    for (int i = 0; i < 2; i++) {
        const sfem_results *point = NULL;
        OK(sfem_sweep_get_results(sweep, i, &point));
        OK(sfem_results_get_damage(point, 0, &result));
        CLOSE(part_number(SFEM_PARTS_AT_LEAST, 0, SFEM_PF),
              erfc((0.5 + i - (_i == 2 ? 1 : 0.25)) / M_SQRT2) / 2,
              4 * part_number(SFEM_PARTS_AT_LEAST, 0, SFEM_COV));
    }
}
END_TEST

START_TEST(several_answers_leave_no_damage_and_say_so) {
    STUDY(with_damage, ", h: 4 - x", "solve_for: c, target_beta: 2");
    OK(run());
    int64_t count = -1;
    OK(sfem_results_get_damage_count(results, &count));
    ck_assert(count == 0 && warning("no damage events"));
}
END_TEST

static char csv[1024];

static int32_t keep_csv(void *user, const char *text, int64_t length) {
    (void)user;
    strncat(csv, text, (size_t)length);
    return 0;
}

static sfem_status write_csv(void) {
    csv[0] = '\0';
    return sfem_sweep_write_csv(context, sweep, keep_csv, NULL);
}

START_TEST(csv_keeps_names_as_text) {
    STUDY("constants: {beta: 1}\nvariables: {x: {distribution: normal, mean: 0, std: beta}}\n"
          "limit_states: {'=a,\"b\"': x}\nanalysis: {method: fosm}\n"
          "calibration: {sweep: {beta: {from: -0.1, to: 0.3, step: 0.2}}}\n");
    sweep_betas();
    OK(write_csv());
    CONTAINS(csv, "constant:beta,limit_state,status,beta,pf,evaluations,message,warnings\r\n"
                  "-0.1,\"'=a,\"\"b\"\"\",not_converged,,,0,\"variable 'x': ");
    CONTAINS(csv, "\r\n0.1,\"'=a,\"\"b\"\"\",ok,0,0.5,");
}
END_TEST

START_TEST(the_reader_names_the_place_of_a_fault) {
    static const char *const cases[][2] = {
        {"analysis: {solve_for: x}", "'x' is random"},
        {"analysis: {spectrum: cc}", "analysis.spectrum: unknown constant 'cc'; did you mean 'c'"},
        {"analysis: {spectrum_levels: 11}", "9, 17, 25"},
        {"analysis: {bounds: [2, 1]}", "analysis.bounds: the lower bound"},
        {"analysis: {partial_factors: {x: 5}}", "partial_factors.x: a fractile is a probability"},
        {"calibration: {sweep: {c: []}}", "the list has 0 items"},
        {"calibration: {sweep: {c: [0,5, 1]}}", "decimal comma"},
        {"calibration: {sweep: {c: {from: 0, to: 1, step: 0.3}}}", "do not lead from 0 to 1"},
        {"calibration: {sweep: {c: {from: 0, to: 1, step: 0}}}", "do not lead"},
        {"calibration: {sweep: {c: {from: 0, to: 1, count: 1e300}}}", "at most 100000 points"},
        {"calibration: {sweep: {c: {values: [1], to: 1}}}", "not both"},
        {"calibration: {sweep: {c: {values: [1, 2], weights: [1]}}}", "expected 2 weights"},
        {"calibration: {rows: [{c: 1}, {d: 2}]}", "rows[2]: every row must give the same"},
        {"calibration: {rows: []}", "at least one value"},
        {"calibration: {rows: [{c: 1}], weights: [0]}", "all 0"},
        {"calibration: {fit: {c: 1}}", "bounds, as [lower, upper]"},
        {"calibration: {limit_state: h}", "unknown limit state"}};
    for (int i = 0; i < COUNT(cases); i++)
        REFUSED(read_text("constants: {c: 1, d: 2}\nvariables: {x: {distribution: normal, mean: 0, std: 1}}\n"
                          "limit_states: {g: c - x}\n%s\n",
                          cases[i][0]),
                cases[i][1]);
}
END_TEST

START_TEST(a_warm_start_leaves_a_point_that_is_no_longer_nearest) {
    static const char *const formulas[] = {"min(3 - x, c - y)", "(3 - x)*(c - y)*exp(0.1*x)"};
    for (int f = 0; f < COUNT(formulas); f++) {
        STUDY("constants: {c: 9}\nvariables:\n  x: {distribution: normal, mean: 0, std: 1}\n"
              "  y: {distribution: normal, mean: 0, std: 1}\nlimit_states: {g: '%s'}\n",
              formulas[f]);
        const double values[] = {9, 5, 3.2, 2.8, 1, 2.9, 3.1, 8};
        OK(sfem_analysis_add_sweep_values(analysis, "c", COUNT(values), values));
        OK(sfem_analysis_set_chain_length(analysis, COUNT(values)));
        sweep_betas();
        for (int i = 0; i < COUNT(values); i++)
            NEAR(betas[i], fmin(3, values[i]), 1e-6);
    }
}
END_TEST

START_TEST(warm_starts_save_evaluations) {
    double totals[2] = {0, 0};
    STUDY(beam, 4.0, "", "L/2", "L/2");
    OK(sfem_analysis_add_sweep_range(analysis, "L", 4, 4.2, 16));
    for (int warm = 0; warm < 2; warm++) {
        OK(sfem_analysis_set_chain_length(analysis, warm ? 16 : 1));
        sweep_betas();
        OK(sfem_sweep_get_numbers(sweep, 0, SFEM_EVALUATIONS, 16, betas));
        for (int i = 0; i < 16; i++)
            totals[warm] += betas[i];
    }
    ck_assert_double_lt(totals[1], totals[0]);
}
END_TEST

static int32_t stop_on_this_thread(void *user, const char *stage, double fraction, int64_t evaluations) {
    ck_assert(pthread_equal(*(pthread_t *)user, pthread_self()) && strcmp(stage, "sweep") == 0);
    ck_assert(!(fraction > 1));
    return evaluations > 0 ? -1 : 0;
}

START_TEST(cancelling_keeps_the_rows) {
    STUDY(normals);
    pthread_t caller = pthread_self();
    OK(sfem_context_set_progress(context, stop_on_this_thread, &caller));
    OK(sfem_analysis_add_sweep_range(analysis, "m", 20, 30, 50));
    OK(sfem_analysis_set_method(analysis, "mc"));
    OK(sfem_analysis_set_samples(analysis, INT64_C(1) << 40));
    OK(sfem_analysis_set_threads(analysis, 2));
    before_tear_down = close_sweep;
    FAILS(run_sweep(), SFEM_CANCELLED, "asked to stop");
    look_at(49);
    CONTAINS(verdict(), "cancelled");
}
END_TEST

static sfem_status sweep_and_discard(void) {
    sfem_sweep *made = NULL;
    const sfem_status status = sfem_problem_sweep(problem, analysis, &made);
    sfem_sweep_destroy(made);
    return status;
}

START_TEST(bad_axes_are_refused_and_any_allocation_may_fail) {
    STUDY(normals);
    REFUSED(run_sweep(), "nothing to sweep");
    REFUSED(sfem_analysis_add_sweep_range(analysis, "m", 0, 1, 1), "at least two values");
    REFUSED(sfem_analysis_add_sweep_range(analysis, "m", 0, INFINITY, 3), "isfinite");
    REFUSED(sfem_analysis_add_sweep_range(analysis, "m", 0, 1, INT64_MAX), "at most 100000 points");
    REFUSED(sfem_analysis_add_sweep_values(analysis, "m", 1, &(double){NAN}), "'m' must be finite");
    REFUSED(sfem_analysis_add_sweep_values(analysis, NULL, 1, &(double){1}), "constants[k]");
    REFUSED(sfem_analysis_set_chain_length(analysis, -1), "length of a chain");
    OK(sfem_analysis_add_sweep_values(analysis, "S", 1, &(double){1}));
    REFUSED(run_sweep(), "'S' is a variable");
    OK(sfem_analysis_clear_sweep(analysis));
    OK(sfem_analysis_add_sweep_values(analysis, "s", 3, (const double[]){3, 4, -1}));
    fail_each_allocation(sweep_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, axes_make_a_grid_and_a_failed_point_is_a_row);
    tcase_add_test(tests, rows_go_with_solve_for_and_a_moving_target);
    tcase_add_test(tests, each_point_is_what_reading_again_gives_on_any_threads);
    tcase_add_test(tests, a_constant_reaches_into_a_nested_distribution);
    tcase_add_test(tests, what_was_built_in_is_refused_by_name);
    tcase_add_test(tests, a_warm_start_leaves_a_point_that_is_no_longer_nearest);
    tcase_add_test(tests, warm_starts_save_evaluations);
    tcase_add_test(tests, nodes_that_come_to_meet_are_pointed_out);
    tcase_add_loop_test(tests, damage_is_estimated_at_each_point_and_at_the_answer, 0, 3);
    tcase_add_test(tests, several_answers_leave_no_damage_and_say_so);
    tcase_add_test(tests, csv_keeps_names_as_text);
    tcase_add_test(tests, the_reader_names_the_place_of_a_fault);
    tcase_add_test(tests, cancelling_keeps_the_rows);
    tcase_add_test(tests, bad_axes_are_refused_and_any_allocation_may_fail);
}
