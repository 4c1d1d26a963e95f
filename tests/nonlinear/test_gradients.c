/* Gradients of nonlinear models against central differences, and sampling of such models. */
#include "nonlinear/frames.h"

#define UNIT "{distribution: normal, mean: 1, std: 0.05}"
#define TIMBER "type: timber2d, E: 1e7*a*f, fc: 3e4*b, m: 0.05*c, width: 0.05, depth: 0.1*d, density: 0.5*b"
#define STEEL                                                                                                \
    "type: steel2d, E: 2e8*a, fy: 3e5*b*f, width: 0.03*d, depth: 0.05, flange: 0.004*c, web: 0.003*d, "      \
    "density: 8"

static const struct {
    const char *mode, *properties;
    double thrust, lateral;
} cases[] = {
    {"limit_point", TIMBER ", ft: 3e5, kc: 10*c, reference_length: 2*d", 30, 0.1},
    {"fracture", TIMBER ", ft: 3e4*d", 3, 1},
    {"fracture", TIMBER ", ft: 1.5e4*d, kc: 10, kt: 5*c, reference_length: 2*b", 3, 1},
    {"squash", TIMBER ", ft: 3e4, kc: 10*c, reference_length: 0.001*d", 30, 0},
    {"bifurcation", "type: elastic2d, E: 2e8*a*f, A: 1e-4*b*c, I: 2e-7*d, density: 8", 30, 0},
    {"limit_point", STEEL, 30, 0.1},
    {"rotation", STEEL ", hardening: 0.02*a, max_rotation: 0.08*b", 1, 1},
    {"fracture", STEEL ", hardening: 0.02*a, max_strain: 0.005*b", 1, 1},
};

/* A beam-column on springs, with a hinge, a linear neighbour, a moving support and every kind of load. */
static void read_case(int index, const char *method) {
    STUDY("constants: {T: %g, Q: %g}\n"
          "variables: {a: " UNIT ", b: " UNIT ", c: " UNIT ", d: " UNIT ", L: " UNIT ", q: " UNIT ", k: " UNIT
          ", s: " UNIT "}\n"
          "fields: {f: {distribution: normal, mean: 1, std: 0.05, correlation: gaussian, length: 2, method: "
          "%s}}\n"
          "model:\n nodes: {1: [0, 0], 2: [0.9*L, 0.01*Q*s], 3: [2*L, 0], 4: [2.5, 0]}\n"
          " elements:\n  c: {%s, connect: {1: [1, 2], 2: [2, 3]}}\n"
          "  end: {type: beam2d, E: 1e7*k, A: 1e-5, I: 1e-6, connect: {3: [3, 4]}}\n"
          " releases: [{elements: [2], end: [moment]}]\n"
          " supports:\n  - {nodes: [1], fix: [ux], prescribe: {uy: 0.002*Q*s}, springs: {rz: 20*k}}\n"
          "  - {nodes: [3], springs: {uy: 1e3*k}}\n"
          "  - {nodes: [4], fix: [ux, rz], prescribe: {uy: 0.001*Q*s}, scaled: false}\n"
          " loads:\n  - {nodes: [3], fx: -T*q}\n  - {nodes: [3], fx: -q, scaled: false}\n"
          "  - {elements: [1, 3], qy: [-Q*q*f, -0.5*Q], qx: -0.1*s}\n"
          "  - {elements: [2], at: 0.3*s, fy: -Q*q, mz: 0.1*Q*k}\n"
          "  - {elements: c, gravity: [0, -10*Q*s], scaled: false}\n"
          "responses: {" CAPACITY ", w: {displacement: uy, node: 2}, R: {reaction: fy, node: 1},\n"
          " S: {reaction: fy, node: 3}, M: {force: moment, element: 2, at: 0.6*s},\n"
          " V: {force: shear, element: 1, at: 0.2}, N: {force: axial, element: 1, at: 0.7},\n"
          " end: {force: moment, element: 3, at: 1}}\n"
          "limit_states: {g: P - 2}\n",
          cases[index].thrust, cases[index].lateral, method, cases[index].properties);
}

START_TEST(every_response_by_every_slot) {
    static const char *const names[] = {"P", "w", "R", "S", "M", "V", "N", "end"};
    const int index = _i % COUNT(cases);
    const double step = 1e-5;
    read_case(index, _i < COUNT(cases) ? "midpoint" : "weighted_integral");
    OK(solve());
    ck_assert_str_eq(failure_found().mode, cases[index].mode);
    sfem_solution *exact = NULL;
    int64_t row_count = 0;
    const char *const *rows = NULL;
    const double *slopes = NULL;
    OK(sfem_problem_solve(problem, SFEM_SOLVE_GRADIENTS, &exact));
    OK(sfem_solution_get_gradient(exact, 0, &row_count, &rows, &slopes));
    for (int64_t row = 0; row < row_count; row += row < 8 ? 1 : 2) {
        double above[COUNT(names)];
        OK(solve_at(rows[row], 1 + step));
        for (int i = 0; i < COUNT(names); i++)
            above[i] = response(names[i]);
        OK(solve_at(rows[row], 1 - step));
        for (int i = 0; i < COUNT(names); i++) {
            OK(sfem_solution_get_gradient(exact, i, &row_count, &rows, &slopes));
            NEAR(slopes[row], (above[i] - response(names[i])) / (2 * step),
                 1e-5 * (fabs(above[i]) + fabs(slopes[row])) + 1e-12);
        }
    }
    sfem_solution_destroy(exact);
}
END_TEST

/* Buckling or crushing, whichever is less: with lognormal E and fc, each is a plane in standard space. */
static void read_column(void) {
    STUDY("constants: {P0: 1}\n"
          "variables: {E: {distribution: lognormal, log_mean: 0, log_std: 0.2}, fc: {distribution: "
          "lognormal, log_mean: 0, log_std: 0.1}}\n"
          "model:\n elements: {c: {type: timber2d, E: 1200*E/pi^2, fc: fc, ft: 1, m: 0, width: 1, depth: 1,\n"
          "  line: {from: [0, 0], to: [10, 0], divisions: 4}}}\n supports: [" PINNED
          "]\n loads: [{nodes: c.end, fx: -P0}]\n"
          "responses: {" CAPACITY "}\nlimit_states: {g: P - exp(-0.1)}\n");
}

START_TEST(samples_have_the_same_bits_on_any_threads) {
    const double survival = 0.25 * erfc(-0.5 / M_SQRT2) * erfc(-1 / M_SQRT2);
    double pf[2];
    read_column();
    for (int i = 0; i < 2; i++) {
        OK(sfem_analysis_set_threads(analysis, 1 + 2 * i));
        OK(run_mc(203, 1));
        pf[i] = number(SFEM_PF);
        NEAR(pf[i], 1 - survival, 3 * 0.5 / sqrt(203));
    }
    ck_assert(pf[0] == pf[1]);
}
END_TEST

START_TEST(sampling_allocates_nothing_for_a_sample) {
    int64_t counts[2];
    read_column();
    OK(sfem_analysis_set_threads(analysis, 1));
    for (int i = 0; i < 2; i++) {
        const int64_t before = allocation_count();
        OK(run_mc(16 << (2 * i), 1));
        counts[i] = allocation_count() - before;
    }
    ck_assert_int_le(counts[1], counts[0]);
}
END_TEST

static sfem_status solve_and_discard(void) {
    sfem_solution *made = NULL;
    const sfem_status status = sfem_problem_solve(problem, 0, &made);
    sfem_solution_destroy(made);
    return status;
}

START_TEST(every_allocation_may_fail) {
    OK(solve_line("type: elastic2d, E: 1, A: 1, I: 1", 1, 1, CANTILEVER, "{nodes: c.end, fy: 0.1}", ""));
    fail_each_allocation(solve_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_response_by_every_slot, 0, COUNT(cases) + 3);
    tcase_add_test(tests, samples_have_the_same_bits_on_any_threads);
    tcase_add_test(tests, sampling_allocates_nothing_for_a_sample);
    tcase_add_test(tests, every_allocation_may_fail);
}
