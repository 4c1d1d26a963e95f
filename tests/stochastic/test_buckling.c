/* Buckling as a response: its gradients, its reliability, and imperfections. */
#include "support/study.h"

#define UNIT "{distribution: lognormal, mean: 1, cov: 0.05}"

static const char *const frames[] = {
    " nodes: {1: [0, 0], 2: [0.2*x, 3*y], 3: [2*x, 3.5], 4: [4, 0.1*y]}\n"
    " elements: {m: {type: beam2d, E: 900*a, A: b, I: 0.05*a*b, G: 300*b, As: 0.5*s, density: c, connect: "
    "{1: [1, 2], 2: [2, 3], 3: [3, 4]}},\n"
    "  t: {type: bar, E: 9*a, A: b, density: c, connect: {4: [2, 4]}}}\n"
    " supports: [{nodes: 1, fix: all}, {nodes: 4, fix: [ux, uz], prescribe: {uy: 0.01*d}}, {nodes: 3, "
    "springs: {ux: 2*b}}]\n"
    " releases: [{elements: 2, start: [moment]}]\n"
    " loads: [{nodes: 2, fy: -P, fx: 0.1}, {nodes: 3, fy: -Q, scaled: false}, {elements: m, gravity: [0, "
    "-0.2], scaled: false},\n"
    "  {elements: [2, 3], at: 0.3*s, fy: -P}, {elements: t, qx: 0.1*Q}]\n",

    " nodes: {1: [0, 0, 0], 2: [0.2*x, 3*y, 0.3], 3: [2*x, 3.5, y], 4: [4, 0.1*y, 0]}\n"
    " elements: {m: {type: beam3d, E: 900*a, G: 300*b, A: b, Iy: 0.05*a, Iz: 0.09*b, J: 0.03*a, Asy: 0.5*s, "
    "Asz: 0.3, density: c,\n"
    "  y_axis: [0.1*y, 0, 1], offset: [0, 0.1*s, 0.2*x], connect: {1: [1, 2], 2: [2, 3], 3: [3, 4]}}}\n"
    " supports: [{nodes: 1, fix: all}, {nodes: 4, fix: all, prescribe: {uy: 0.01*d}, scaled: false}, {nodes: "
    "3, springs: {uz: 2*b}}]\n"
    " releases: [{elements: 2, start: [moment_y]}]\n"
    " loads: [{nodes: 2, fy: -P, mx: 0.1}, {nodes: 3, fy: -Q, scaled: false}, {elements: m, gravity: [0, "
    "-0.2, 0]},\n"
    "  {elements: [2, 3], at: 0.3*s, fy: -P, scaled: false}]\n",

#define SHEET(type)                                                                                          \
    " elements: {p: {type: " type                                                                            \
    ", E: 9e4*a, nu: 0.3*b, t: 0.05*s, density: c, grid: {size: [2*x, y], divisions: [2, 2]}}}\n"            \
    " imperfections: [{elements: p, normal: 0.02*w}, {elements: 2, normal: 0.05*y}]\n"                       \
    " supports: [{nodes: p.left, fix: all}, {nodes: p.bottom_right, prescribe: {uz: 0.001*d}}, {nodes: "     \
    "p.top_right, springs: {uz: b}}]\n"                                                                      \
    " loads: [{edge: p.right, qn: -P}, {elements: p, pressure: 0.1*Q, scaled: false}, {elements: p, "        \
    "gravity: [-1, 0, 0]}]\n"
    SHEET("shell3"), SHEET("shell4"), SHEET("shell8")};

static void read_frame(int index) {
    STUDY(
        "variables: {x: " UNIT ", y: " UNIT ", a: " UNIT ", b: " UNIT ", c: " UNIT ", d: " UNIT ", s: " UNIT
        ", P: " UNIT ", Q: " UNIT "}\n"
        "fields: {w: {distribution: normal, mean: 1, std: 0.3, correlation: gaussian, length: 1}}\n"
        "model:\n%sresponses: {first: {buckling: 1}, second: {buckling: 2}, u: {displacement: ux, node: 3}}",
        frames[index]);
}

START_TEST(gradients_match_central_differences) {
    static const char *const rows[] = {"x", "y", "a", "b", "c", "d", "s", "P", "Q", "w[3]", "w[5]"};
    static const char *const names[] = {"first", "second", "u"};
    read_frame(_i);
    for (int row = 0; row < (_i < 2 ? 9 : COUNT(rows)); row++) {
        double quotients[3] = {0};
        for (int side = -1; side <= 1; side += 2) {
            OK(solve_at(rows[row], 1 + side * 1e-4));
            for (int i = 0; i < 3; i++)
                quotients[i] += side * response(names[i]) / 2e-4;
        }
        OK(solve());
        ck_assert_msg(derivative("first", rows[row]) != 0, "%s has no effect", rows[row]);
        for (int i = 0; i < 3; i++)
            NEAR(derivative(names[i], rows[row]), quotients[i],
                 1e-6 * (fabs(response(names[i])) + fabs(quotients[i])));
    }
}
END_TEST

/* Lognormal E, I and L make the Euler load lognormal. The two planes' modes cross at the medians. */
START_TEST(a_column_whose_modes_cross) {
    STUDY("variables: {E: {distribution: lognormal, log_mean: 0, log_std: 0.1}, L: {distribution: lognormal, "
          "log_mean: 0, log_std: 0.05},\n"
          " Iy: {distribution: lognormal, log_mean: 0, log_std: 0.2}, Iz: {distribution: lognormal, "
          "log_mean: 0, log_std: %g}}\n"
          "model:\n elements: {c: {type: beam3d, E: E, G: 1, A: 1e4, Iy: Iy, Iz: Iz, J: 9, y_axis: [0, 1, "
          "0], line: {from: [0, 0], to: [L, 0], divisions: 12}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: c.end, fx: -1}]\n"
          "responses: {P: {buckling: 1}}\nlimit_states: {g: P - pi^2/4*exp(-0.5)}",
          _i ? 0.2 : 0.001);
    OK(run());
    CONVERGED();
    const double beta = 0.5 / sqrt(0.06);
    NEAR(number(SFEM_BETA), beta, 1e-5);
    if (_i) {
        CONTAINS(warning("another design point"), "by sampling");
        return;
    }
    double failures = 0;
    for (int threads = 1; threads <= 2; threads++) {
        OK(sfem_analysis_set_threads(analysis, threads));
        OK(run_mc(4000, 1));
        CLOSE(number(SFEM_PF), 0.5 * erfc(beta / M_SQRT2), 4 * number(SFEM_COV));
        NEAR(number(SFEM_UNDEFINED), 0, 0);
        ck_assert(threads == 1 || number(SFEM_FAILURES) == failures);
        failures = number(SFEM_FAILURES);
    }
}
END_TEST

/* The mode that governs at the medians has beta 4, and the other, which needs a high load too, has 0.7 /
 * 0.25. */
START_TEST(the_likeliest_mode_is_not_the_lowest) {
    STUDY("variables: {Q: {distribution: lognormal, log_mean: -0.6, log_std: 0.15}, Iz: {distribution: "
          "lognormal, log_mean: 0.1, log_std: 0.2}}\n"
          "model:\n elements: {c: {type: beam3d, E: 1, G: 1, A: 1e4, Iy: 1, Iz: Iz, J: 9, y_axis: [0, 1, 0], "
          "line: {from: [0, 0], to: [pi/2, 0], divisions: 12}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: c.end, fx: -1}]\n"
          "responses: {P: {buckling: 1}}\nlimit_states: {g: P - Q}");
    OK(run());
    NEAR(number(SFEM_BETA), 2.8, 1e-5);
    CONTAINS(warning("another design point"), "distance of 4");
}
END_TEST

START_TEST(a_sample_in_tension_does_not_buckle) {
    STUDY("variables: {P: {distribution: normal, mean: 1, std: 1}}\n"
          "model:\n nodes: {1: [0, 0], 2: [0, 1]}\n elements: {t: {type: bar, E: 1e3, A: 1, connect: {1: [1, "
          "2]}}}\n"
          " supports: [{nodes: 1, fix: all}, {nodes: 2, springs: {ux: 2}}]\n loads: [{nodes: 2, fy: -P}]\n"
          "responses: {factor: {buckling: 1}}\nlimit_states: {g: factor - 1, direct: 2 - P}");
    OK(run_mc(2000, 1));
    CONVERGED();
    const double failures = number(SFEM_FAILURES);
    OK(sfem_results_get(results, 1, &result));
    NEAR(failures, number(SFEM_FAILURES), 0);
}
END_TEST

/* A bow of amplitude a gives the midspan moment P a. */
START_TEST(an_imperfection_shaped_like_a_mode) {
    STUDY("variables: {a: {distribution: normal, mean: 0, std: 0.01}}\n"
          "model:\n elements: {c: {type: beam2d, E: 1, A: 1e3, I: 1, line: {from: [0, 0], to: [4, 0], "
          "divisions: 8}}}\n"
          " supports: [{nodes: 1, fix: [ux, uy]}, {nodes: 9, fix: [uy]}]\n loads: [{nodes: 9, fx: -3}]\n"
          " imperfections: [{mode: %d, amplitude: a}]\n"
          "responses: {M: {force: moment, element: 3, at: 0}}\nlimit_states: {g: 0.06 + M}",
          _i + 1);
    const double lever = _i ? 1 : M_SQRT1_2; /* at the quarter point */
    OK(solve());
    CLOSE(derivative("M", "a"), -3 * lever, 1e-6);
    OK(run());
    CLOSE(number(SFEM_BETA), 2 / lever, 1e-6);
}
END_TEST

/* Pushing a cylinder's nodes out along the normal gives a cylinder of larger radius. */
static double ring_stretch(double radius, double shift) {
    STUDY("title: ring");
    for (int64_t i = 0; i < 16; i++)
        for (int64_t z = 0; z < 2; z++)
            OK(sfem_model_add_nodes(model, 1, &(int64_t){1 + i + 16 * z},
                                    (double[]){radius * cos(M_PI * (double)i / 8),
                                               radius * sin(M_PI * (double)i / 8), (double)z}));
    int64_t ids[16];
    for (int64_t i = 1; i <= 16; i++) {
        ids[i - 1] = i;
        OK(sfem_model_add_elements(model, "ring", "shell4", 1, &i,
                                   (int64_t[]){i, i % 16 + 1, i % 16 + 17, i + 16}));
    }
    OK(sfem_model_set_property(model, "ring", "E", 100, NULL));
    OK(sfem_model_set_property(model, "ring", "nu", 0.3, NULL));
    OK(sfem_model_set_property(model, "ring", "t", 0.1, NULL));
    for (int freedom = 0; freedom < 6; freedom++)
        OK(sfem_model_add_support(model, 16, ids, (sfem_freedom)freedom, 0, NULL));
    OK(sfem_model_add_element_load(model, 16, ids, SFEM_LOAD_PRESSURE, SFEM_UZ, 1, NULL));
    OK(sfem_model_shift_along_normal(model, 16, ids, shift, NULL));
    OK(solve());
    return displacement(17, SFEM_UX);
}

START_TEST(an_imperfection_along_the_normal) {
    const double shifted = ring_stretch(2, 0.5);
    const double direct = ring_stretch(2.5, 0);
    ck_assert(direct > 0.1);
    CLOSE(shifted, direct, 1e-10);
}
END_TEST

START_TEST(every_allocation_may_fail) {
    read_frame(0);
    OK(sfem_model_shift_by_mode(model, 1, 0.01, "x"));
    OK(sfem_problem_add_limit_state(problem, "g", "first - 1"));
    OK(sfem_analysis_set_method(analysis, "mc"));
    OK(sfem_analysis_set_samples(analysis, 8));
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, gradients_match_central_differences, 0, COUNT(frames));
    tcase_add_loop_test(tests, a_column_whose_modes_cross, 0, 2);
    tcase_add_test(tests, the_likeliest_mode_is_not_the_lowest);
    tcase_add_test(tests, a_sample_in_tension_does_not_buckle);
    tcase_add_loop_test(tests, an_imperfection_shaped_like_a_mode, 0, 2);
    tcase_add_test(tests, an_imperfection_along_the_normal);
    tcase_add_test(tests, every_allocation_may_fail);
}
