/* elastic2d and steel2d against closed forms and OpenSeesPy. */
#include "nonlinear/frames.h"

#include <stdio.h>

#define ROD "type: elastic2d, E: 1, A: 1e8, I: 1"
#define I_BEAM "type: steel2d, E: 210e6, fy: 300e3, width: 0.15, depth: 0.3, flange: 0.0107, web: 0.0071"
#define BAR "type: steel2d, E: 210e6, fy: 300e3, width: 0.1, depth: 0.2"
#define TIP                                                                                                  \
    "x: {displacement: ux, node: c.end}, y: {displacement: uy, node: c.end}, r: {displacement: rz, node: "   \
    "c.end}"

static const double plastic_moment = 300e3 * (0.15 * 0.0107 * 0.2893 + 0.0071 * 0.2786 * 0.2786 / 4);

START_TEST(a_rigid_rotation_of_any_size_gives_no_force) {
    OK(solve_line(ROD, 1, 3, "{nodes: c.start, fix: [ux, uy], prescribe: {rz: 7}}", "",
                  TIP ", N: {force: axial, element: 2}, M: {reaction: mz, node: c.start}"));
    NEAR(response("x"), cos(7) - 1, 1e-12);
    NEAR(response("y"), sin(7), 1e-12);
    NEAR(response("N"), 0, 1e-6);
    NEAR(response("M"), 0, 1e-9);
}
END_TEST

START_TEST(an_end_moment_rolls_a_cantilever_into_a_circle) {
    OK(solve_line(ROD, 1, 16, CANTILEVER, "{nodes: c.end, mz: 2*pi}",
                  TIP ", M: {force: moment, element: 3, at: 0.3}"));
    NEAR(response("x"), -1, 1e-9);
    NEAR(response("y"), 0, 1e-9);
    CLOSE(response("r"), 2 * M_PI, 1e-10);
    CLOSE(response("M"), 2 * M_PI, 1e-8);
}
END_TEST

/* The elliptic integrals for P L^2 / E I = 10. */
START_TEST(a_cantilever_bends_into_the_elastica) {
    OK(solve_line(ROD, 1, 12, CANTILEVER, "{nodes: c.end, fy: 10}",
                  TIP ", M: {force: moment, element: 1, at: 0}"));
    NEAR(response("x"), -0.55500, 2e-5);
    NEAR(response("y"), 0.81061, 2e-5);
    NEAR(response("r"), 1.43029, 2e-5);
    CLOSE(response("M"), 10 * (1 + response("x")), 1e-8);
}
END_TEST

/* Euler's cantilever, and Greenhill's under its own weight. */
START_TEST(perfect_columns_bifurcate) {
    OK(solve_line(ROD, 1, 4, CANTILEVER, "{nodes: c.end, fx: -1}", CAPACITY ", linear: {buckling: 1}"));
    FAILS_AT(M_PI * M_PI / 4, 1e-7, "bifurcation");
    CLOSE(response("linear"), M_PI * M_PI / 4, 1e-4);
    OK(solve_line(ROD ", density: 1e-8", 1, 8, CANTILEVER, "{elements: c, gravity: [-1, 0]}", CAPACITY));
    FAILS_AT(7.837347, 1e-4, "bifurcation");
}
END_TEST

/* Two pinned struts of slope b snap through where cos^3 of their slope is cos b. */
START_TEST(a_shallow_truss_snaps_through) {
    STUDY("model:\n nodes: {1: [0, 0], 2: [cos(0.1), sin(0.1)], 3: [2*cos(0.1), 0]}\n"
          " elements: {c: {type: elastic2d, E: 1, A: 1, I: 1, connect: {1: [1, 2], 2: [2, 3]}}}\n"
          " releases: [{elements: c, start: [moment], end: [moment]}]\n"
          " supports: [{nodes: [1, 3], fix: [ux, uy]}]\n loads: [{nodes: [2], fy: -1}]\nresponses: {" CAPACITY
          "}\n");
    OK(solve());
    FAILS_AT(2 * pow(1 - pow(cos(0.1), 2.0 / 3), 1.5), 1e-10, "limit_point");
}
END_TEST

/* The patch test past yield: a rectangle carries Mp (1 - 1 / (3 n^2)) at n times the yield curvature. */
START_TEST(a_uniform_moment_gives_a_uniform_plastic_curvature) {
    STUDY("model:\n nodes: {1: [0, 0], 2: [0.06, 0.08], 3: [0.45, 0.6], 4: [0.6, 0.8]}\n"
          " elements: {c: {" BAR ", connect: {1: [1, 2], 2: [3, 2], 3: [3, 4]}}}\n"
          " supports: [{nodes: [1], fix: [ux, uy, rz]}]\n loads: [{nodes: [4], mz: 300*(1 - 1/27)}]\n");
    OK(solve());
    const double curvature = 3 * 300e3 / 210e6 / 0.1;
    CLOSE(displacement(2, SFEM_RZ), 0.1 * curvature, 1e-9);
    CLOSE(displacement(4, SFEM_RZ), curvature, 1e-9);
}
END_TEST

/* The load rises a little above that of simple plastic theory, since the span shortens. */
START_TEST(beams_collapse_at_their_plastic_loads_on_any_mesh) {
    const int divisions = 2 << (2 * _i);
    OK(solve_line(I_BEAM, 6, divisions, PINNED, "{nodes: c.middle, fy: -1}", CAPACITY));
    FAILS_AT(1.004 * 4 * plastic_moment / 6, 0.004, "rotation");
    OK(solve_line(I_BEAM, 6, divisions, CANTILEVER ", {nodes: c.end, fix: [uy, rz]}", "{elements: c, qy: -1}",
                  CAPACITY));
    FAILS_AT(1.004 * 16 * plastic_moment / 36, 0.004, "rotation");
}
END_TEST

START_TEST(a_tie_yields_hardens_and_breaks) {
    const char *pull = "{nodes: c.end, fx: 1}";
    OK(solve_line(BAR, 2, 2, PINNED, pull, CAPACITY));
    FAILS_AT(6000, 1e-10, "squash");
    OK(solve_line(BAR ", hardening: 0.01, max_strain: 0.05", 2, 2, PINNED, pull, CAPACITY));
    FAILS_AT(0.02 * (0.99 * 300e3 + 0.01 * 210e6 * 0.05), 1e-10, "fracture");
    OK(solve_line(BAR ", hardening: 0.01", 2, 2, PINNED, pull, CAPACITY));
    ck_assert(response("P") == INFINITY && solution_warns("nothing fails"));
    ck_assert_str_eq(failure_found().mode, "none");
    OK(solve_line(BAR, 2, 2, PINNED, "{nodes: c.end, fx: 1, scaled: false}", CAPACITY));
    ck_assert(response("P") == INFINITY && solution_warns("no scaled load"));
}
END_TEST

/* Its tangent modulus load is below the squash load, and its Euler load above. */
START_TEST(a_strut_that_hardens_too_little_fails_as_it_yields) {
    OK(solve_line(BAR ", hardening: 0.01", 2, 4, PINNED, "{nodes: c.end, fx: -1}", CAPACITY));
    FAILS_AT(6000, 1e-8, "squash");
}
END_TEST

/* From tests/reference/frames.py, whose steel unloads elastically. */
START_TEST(a_sway_frame_agrees_with_opensees) {
#define COLUMN                                                                                               \
    "type: steel2d, E: 210e6, fy: 300e3, width: 0.2, depth: 0.2, flange: 0.015, web: 0.009, hardening: 0.01"
    STUDY("model:\n elements:\n"
          "  a: {" COLUMN ", line: {from: [0, 0], to: [0, 4], divisions: 8}}\n"
          "  b: {" COLUMN ", line: {from: [8, 0], to: [8, 4], divisions: 8}}\n"
          "  c: {" I_BEAM ", hardening: 0.01, line: {from: a.end, to: b.end, divisions: 16}}\n"
          " supports: [{nodes: [a.start, b.start], fix: [ux, uy, rz]}]\n"
          " loads: [{nodes: a.end, fx: 90}, {nodes: [a.end, b.end], fy: -600}, {nodes: c.middle, fy: -80}]\n"
          "responses: {" CAPACITY
          ", sway: {displacement: ux, node: a.end}, base: {reaction: mz, node: a.start}}\n");
    OK(solve());
    FAILS_AT(1.17347, 2e-3, "limit_point");
    CLOSE(response("sway"), 0.0396865, 2e-3);
    CLOSE(response("base"), 95.9512, 2e-3);
}
END_TEST

START_TEST(unloading_is_reported) {
    const char *supports = PINNED, *bend = "{nodes: c.middle, fy: -280, scaled: false}";
    char loads[128];
    for (int sign = -1; sign <= 1; sign += 2) {
        (void)snprintf(loads, sizeof loads, "%s, {nodes: c.middle, fy: %d}", bend, sign);
        OK(solve_line(BAR, 4, 4, supports, loads, CAPACITY));
        ck_assert(solution_warns("unloads") == (sign > 0));
    }
}
END_TEST

/* A sloping member, drawn backwards, with every kind of load and a hinge. */
START_TEST(small_loads_give_the_linear_forces) {
    static const char *const names[] = {"N", "V", "M", "R", "r"};
    double linear[COUNT(names)] = {0};
    for (int k = 0; k < 2; k++) {
        STUDY(
            "model:\n nodes: {1: [0, 0], 2: [3, 1], 3: [5, 1]}\n"
            " elements: {c: {type: %s, E: 1e12, A: 2, I: 0.1, density: 1, connect: {1: [2, 1], 2: [2, 3]}}}\n"
            " releases: [{elements: [2], end: [moment]}]\n"
            " supports: [{nodes: [1], fix: [ux, uy], springs: {rz: 1e11}}, {nodes: [3], fix: [ux], "
            "prescribe: {uy: 1e-11}}]\n"
            " loads: [{elements: c, qy: [1, -3], qx: 2}, {elements: c, at: 0.3, fx: 1, fy: 2, mz: 3},\n"
            "  {elements: c, gravity: [0, -1], scaled: false}]\n"
            "responses: {N: {force: axial, element: 1, at: 0.6}, V: {force: shear, element: 1, at: 0.6},\n"
            " M: {force: moment, element: 1, at: 0.6}, R: {reaction: fy, node: 3}, r: {displacement: rz, "
            "node: 2}}\n",
            k ? "elastic2d" : "beam2d");
        OK(solve());
        for (int i = 0; i < COUNT(names); i++) {
            linear[i] = k ? linear[i] : response(names[i]);
            CLOSE(response(names[i]), linear[i], 1e-8);
        }
    }
}
END_TEST

/* A bow in the shape of the mode grows by 1 / (1 - P / Pcr), and so does the moment. */
START_TEST(an_imperfection_is_amplified) {
    STUDY("model:\n elements: {c: {" ROD
          ", line: {from: [0, 0], to: [1, 0], divisions: 32}}}\n supports: [" PINNED "]\n"
          " loads: [{nodes: c.end, fx: -pi^2/2}]\n imperfections: [{mode: 1, amplitude: 1e-3}]\n"
          "responses: {M: {force: moment, element: 16, at: 1}}\n");
    OK(solve());
    CLOSE(fabs(response("M")), M_PI * M_PI * 1e-3, 1e-3);
}
END_TEST

/* With A L^2 / I = 1e18, the rounding of a displacement is an axial force far above the buckling load. */
START_TEST(a_solver_that_does_not_converge_is_not_a_failure) {
    const char *rigid = "type: elastic2d, E: 1, A: 1e18, I: 1", *loads = "{nodes: c.end, fx: -1, fy: 0.01}";
    const char *const responses[] = {CAPACITY, TIP};
    for (int i = 0; i < COUNT(responses); i++)
        FAILS(solve_line(rigid, 1, 2, CANTILEVER, loads, responses[i]), SFEM_ERROR_NUMERICAL,
              "the solver did not converge");
}
END_TEST

/* Where the solver converges, this column is far from failing. */
START_TEST(a_sample_that_does_not_converge_is_undefined) {
    STUDY("variables: {z: {distribution: normal, mean: 0, std: 1}}\n"
          "model:\n elements: {c: {type: elastic2d, E: 1, A: 'if(z > 0.5, 1e18, 1e4)', I: 1,\n"
          "  line: {from: [0, 0], to: [1, 0], divisions: 2}}}\n supports: [" CANTILEVER "]\n"
          " loads: [{nodes: c.end, fx: -1, fy: 0.01}]\nresponses: {" TIP "}\nlimit_states: {g: 1 - y}\n");
    OK(run_mc(40, 1));
    NEAR(number(SFEM_UNDEFINED), 40 * 0.3085, 9);
    ck_assert(number(SFEM_FAILURES) == 0);
    CONTAINS(verdict(), "undefined");
}
END_TEST

/* The elastica for P L^2 / E I = 1. Rounding must not pass for a limit point. */
START_TEST(a_nearly_inextensible_rod_is_right_or_not_known) {
    char properties[64];
    (void)snprintf(properties, sizeof properties, "type: elastic2d, E: 1, A: 1e%d, I: 1", 10 + 2 * _i);
    const sfem_status status = solve_line(properties, 1, 4, CANTILEVER, "{nodes: c.end, fy: 1}", TIP);
    if (_i < 2 || status == SFEM_OK) {
        OK(status);
        NEAR(response("y"), 0.30172, 2e-5);
    } else {
        ck_assert_int_eq(status, SFEM_ERROR_NUMERICAL);
    }
}
END_TEST

/* The middle bar yields at 1 + 1 / sqrt(2) times its own yield load, and the truss collapses at 1 + sqrt(2).
 */
START_TEST(first_yield_of_a_redundant_truss_is_not_called_its_collapse) {
    for (int hardens = 0; hardens < 2; hardens++) {
        STUDY("model:\n nodes: {1: [-1, 1], 2: [0, 1], 3: [1, 1], 4: [0, 0]}\n"
              " elements: {c: {" BAR "%s, connect: {1: [1, 4], 2: [2, 4], 3: [3, 4]}}}\n"
              " releases: [{elements: c, start: [moment], end: [moment]}]\n"
              " supports: [{nodes: [1, 2, 3], fix: [ux, uy]}]\n loads: [{nodes: [4], fy: -1}]\n"
              "responses: {" CAPACITY "}\n",
              hardens ? ", hardening: 1e-4, max_strain: 0.004" : "");
        OK(solve());
        CLOSE(response("P"), 6000 * (1 + (hardens ? M_SQRT2 : M_SQRT1_2)), 2e-3);
        ck_assert(solution_warns("redundant") == !hardens);
    }
    OK(solve_line(BAR, 2, 2, PINNED, "{nodes: c.end, fx: 1}", CAPACITY));
    ck_assert(!solution_warns("redundant"));
}
END_TEST

/* Under a triangular load the moment peaks at 0.577 of the span, 2.6% above that in the middle. */
START_TEST(a_peak_between_sections_is_reported) {
    const char *timber = "type: timber2d, E: 1e4, fc: 9, ft: 6, m: 0, width: 1, depth: 1";
    OK(solve_line(timber, 1, 1, PINNED, "{elements: c, qy: [0, -1]}", CAPACITY));
    FAILS_AT(16, 1e-8, "fracture");
    ck_assert(solution_warns("between its sections, 2.6% higher"));
    OK(solve_line(timber, 1, 1, PINNED, "{elements: c, qy: -1}", CAPACITY));
    ck_assert(!solution_warns("between"));
}
END_TEST

/* Rods of every law share the lanes of a vector. In pure bending each has the curvature M / E I. */
START_TEST(every_instruction_set_bends_a_mixed_beam) {
    if (sfem_context_set_instructions(context, (sfem_instructions)_i) != SFEM_OK)
        return;
    STUDY("model:\n elements:\n  a: {" BAR ", line: {from: [0, 0], to: [1, 0], divisions: 3}}\n"
          "  b: {type: elastic2d, E: 2e8, A: 1, I: 1e-3, line: {from: a.end, to: [2, 0], divisions: 3}}\n"
          "  c: {type: timber2d, E: 1e7, fc: 3e4, ft: 1e4, m: 0, kt: 5, reference_length: 1, width: 0.5, "
          "depth: 0.6,\n"
          "   line: {from: b.end, to: [3, 0], divisions: 3}}\n"
          " supports: [{nodes: c.end, fix: [ux, uy, rz]}]\n loads: [{nodes: a.start, mz: 300*(1 - 1/27)}]\n"
          "responses: {r: {displacement: rz, node: a.start}}\n");
    OK(solve());
    CLOSE(response("r"), 3 * 300e3 / 210e6 / 0.1 + 300 * (26.0 / 27) * (1 / 2e5 + 1 / 9e4), 1e-9);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_solver_that_does_not_converge_is_not_a_failure);
    tcase_add_test(tests, a_sample_that_does_not_converge_is_undefined);
    tcase_add_loop_test(tests, a_nearly_inextensible_rod_is_right_or_not_known, 0, 4);
    tcase_add_test(tests, first_yield_of_a_redundant_truss_is_not_called_its_collapse);
    tcase_add_test(tests, a_peak_between_sections_is_reported);
    tcase_add_loop_test(tests, every_instruction_set_bends_a_mixed_beam, SFEM_INSTRUCTIONS_PORTABLE,
                        SFEM_INSTRUCTIONS_AVX512 + 1);
    tcase_add_test(tests, a_rigid_rotation_of_any_size_gives_no_force);
    tcase_add_test(tests, an_end_moment_rolls_a_cantilever_into_a_circle);
    tcase_add_test(tests, a_cantilever_bends_into_the_elastica);
    tcase_add_test(tests, perfect_columns_bifurcate);
    tcase_add_test(tests, a_shallow_truss_snaps_through);
    tcase_add_test(tests, a_uniform_moment_gives_a_uniform_plastic_curvature);
    tcase_add_loop_test(tests, beams_collapse_at_their_plastic_loads_on_any_mesh, 0, 3);
    tcase_add_test(tests, a_tie_yields_hardens_and_breaks);
    tcase_add_test(tests, a_strut_that_hardens_too_little_fails_as_it_yields);
    tcase_add_test(tests, a_sway_frame_agrees_with_opensees);
    tcase_add_test(tests, unloading_is_reported);
    tcase_add_test(tests, small_loads_give_the_linear_forces);
    tcase_add_test(tests, an_imperfection_is_amplified);
}
