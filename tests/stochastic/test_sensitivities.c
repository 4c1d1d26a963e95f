/* FORM's sensitivities against closed forms, and against central differences of whole runs. */
#include "stochastic/models.h"

#include <stdio.h>

START_TEST(linear_normal_case) {
    STUDY("constants: {c: 1}\nvariables: {R: {distribution: normal, mean: 12, std: 3}, S: {distribution: "
          "normal, mean: 1, std: 4},\n"
          " F: {distribution: fixed, value: 0}}\nlimit_states: {g: R - S - c + 2*F}");
    OK(run());
    const double density = exp(-2) / sqrt(2 * M_PI);
    CLOSE(entry(SFEM_DBETA_DMEAN, "R"), 0.2, 1e-9);
    CLOSE(entry(SFEM_DBETA_DMEAN, "F"), 0.4, 1e-9);
    CLOSE(entry(SFEM_DBETA_DSTD, "S"), -2 * 4 / 25.0, 1e-9);
    CLOSE(entry(SFEM_DBETA_DCONSTANT, "c"), -0.2, 1e-9);
    CLOSE(entry(SFEM_DPF_DMEAN, "S"), 0.2 * density, 1e-9);
    CLOSE(entry(SFEM_DPF_DSTD, "R"), 2 * 3 / 25.0 * density, 1e-9);
    CLOSE(entry(SFEM_DPF_DCONSTANT, "c"), 0.2 * density, 1e-9);
}
END_TEST

static double beta_with(const char *constant, double value) {
    OK(sfem_problem_set_constant(problem, constant, value));
    OK(run());
    CONVERGED();
    return number(SFEM_BETA);
}

/* Returns the difference quotient, having checked the sensitivity to the constant against it. */
static double check_constant(const char *name) {
    double value = 0;
    OK(sfem_problem_evaluate(problem, name, &value));
    const double step = 1e-4 * value;
    const double quotient = (beta_with(name, value + step) - beta_with(name, value - step)) / (2 * step);
    beta_with(name, value);
    ck_assert(fabs(quotient * value) > 1e-4);
    CLOSE(entry(SFEM_DBETA_DCONSTANT, name), quotient, 1e-5);
    return quotient;
}

START_TEST(correlated_variables_of_several_families) {
    STUDY(
        "constants: {mR: 30, sR: 9, mS: 6, sS: 2, mW: 2, sW: 0.7, rho: 0.5, half: rho/2, cut: 0.8, top: 3}\n"
        "variables: {R: {distribution: lognormal, mean: mR, std: sR}, S: {distribution: gumbel, mean: mS, "
        "std: sS},\n"
        " W: {distribution: weibull, mean: mW, std: sW},\n"
        " T: {distribution: truncated, of: {distribution: gamma, shape: top, scale: 0.3}, lower: cut}}\n"
        "correlations: [[R, S, rho], [W, S, -half]]\nlimit_states: {g: R - S*W - T*half}");
    static const char *const variables[] = {"R", "S", "W"};
    for (int i = 0; i < COUNT(variables); i++) {
        const double by_mean = check_constant((char[]){'m', variables[i][0], '\0'});
        CLOSE(entry(SFEM_DBETA_DMEAN, variables[i]), by_mean, 1e-5);
        const double by_std = check_constant((char[]){'s', variables[i][0], '\0'});
        CLOSE(entry(SFEM_DBETA_DSTD, variables[i]), by_std, 1e-5);
    }
    check_constant("rho");
    check_constant("cut");
    check_constant("top");
    check_constant("half");
}
END_TEST

START_TEST(a_parameter_of_any_size_against_the_spread) {
    STUDY("constants: {m: 20000, c: 0}\nvariables: {x: {distribution: truncated, lower: 20000, of: "
          "{distribution: normal, mean: m, std: 0.1}},\n"
          " y: {distribution: lognormal, log_mean: c, log_std: 3}}\nlimit_states: {g: 20000.2 - x, h: y - "
          "0.001}");
    OK(run());
    /* Pf = Phi((m - 20000.2) / 0.1) / Phi((m - 20000) / 0.1) */
    const double tail = 0.5 * erfc(M_SQRT2);
    CLOSE(entry(SFEM_DPF_DCONSTANT, "m"), (exp(-2) / 0.5 - tail / 0.25) / sqrt(2 * M_PI) / 0.1, 1e-5);
    OK(sfem_results_get(results, 1, &result));
    CLOSE(entry(SFEM_DBETA_DCONSTANT, "c"), 1.0 / 3, 1e-7);
}
END_TEST

START_TEST(a_field_on_random_geometry) {
    STUDY("constants: {mE: 10, sE: 4, mL: 4, d: 1.5, h: 1}\nvariables: {L: {distribution: normal, mean: mL, "
          "std: 0.1}}\n"
          "fields: {E: {distribution: %s, mean: mE, std: sE, correlation: exponential, length: d}}\n"
          "model:\n elements: {p: {type: quad4, E: E, nu: 0.2, t: 1, grid: {size: [L, h], divisions: [4, "
          "2]}}}\n"
          " supports: [{nodes: p.left, fix: all}]\n loads: [{edge: p.right, qx: 1}]\n"
          "responses: {u: {displacement: ux, node: p.top_right}}\nlimit_states: {g: 1 - u}",
          _i ? "gamma" : "lognormal");
    const double by_mean = check_constant("mE");
    CLOSE(entry(SFEM_DBETA_DMEAN, "E"), by_mean, 1e-5);
    const double by_std = check_constant("sE");
    CLOSE(entry(SFEM_DBETA_DSTD, "E"), by_std, 1e-5);
    const double by_length = check_constant("mL");
    CLOSE(entry(SFEM_DBETA_DMEAN, "L"), by_length, 1e-5);
    check_constant("d");
    check_constant("h");
}
END_TEST

/* The plate is square, so two terms cut between modes of equal eigenvalue. */
START_TEST(every_discretisation_of_a_field) {
    static const char *const options[] = {
        "method: kl, terms: 2",
        "method: nodal, cell: 1.7",
        "method: average, cell: 1.7, space: gaussian",
        "method: interpolation, variance: 0.9",
        "method: ole",
        "method: eole, terms: 5, rescale: true",
        "method: legendre, order: 2",
        "measurements: [{at: [1, 1], value: 8, error: 1}, {at: [3, 2], value: 13}]"};
    STUDY("constants: {mE: 10, sE: 3, L: 3, d: 2, slope: 0.1}\n"
          "fields: {E: {distribution: %s, mean: mE, std: sE, correlation: ar2, length: d,\n"
          " trend: slope*y, factor: 1 + slope*x, %s}}\n"
          "model:\n elements: {p: {type: quad4, E: E, nu: 0.2, t: 1, grid: {size: [L, L], divisions: [3, "
          "3]}}}\n"
          " supports: [{nodes: p.left, fix: all}]\n loads: [{edge: p.right, qx: 1}]\n"
          "responses: {u: {displacement: ux, node: p.top_right}}\nlimit_states: {g: 0.35 - u}",
          _i == 4 ? "gumbel" : "lognormal", options[_i]);
    static const char *const constants[] = {"mE", "sE", "L", "d", "slope"};
    static const double values[] = {10, 3, 3, 2, 0.1}, weights[] = {1, -2, 0.7, 1.6, 3};
    OK(run());
    double slope = 0, betas[2];
    for (int i = 0; i < COUNT(constants); i++) /* along one direction, in which a fault in any would show */
        slope += weights[i] * values[i] * entry(SFEM_DBETA_DCONSTANT, constants[i]);
    CLOSE(entry(SFEM_DBETA_DSTD, "E"), entry(SFEM_DBETA_DCONSTANT, "sE"), 1e-6);
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < COUNT(constants); i++)
            OK(sfem_problem_set_constant(problem, constants[i],
                                         values[i] * (1 + (side ? 2e-5 : -2e-5) * weights[i])));
        OK(run());
        betas[side] = number(SFEM_BETA);
    }
    NEAR(slope, (betas[1] - betas[0]) / 4e-5, 2e-6);
}
END_TEST

START_TEST(correlated_fields_along_members) {
    STUDY("constants: {rho: 0.6, d: 2, s: 0.2, L: 3}\nfields:\n"
          " E: {distribution: lognormal, mean: 10, cov: s, correlation: ar2, length: [d, 1], method: %s}\n"
          " w: {distribution: normal, mean: 1, cov: 0.2, correlation: ar2, length: [d, 1], method: %s}\n"
          "correlations: [[E, w, -rho]]\n"
          "model:\n elements: {b: {type: beam2d, E: E, A: 1, I: 1, line: {from: [0, 0], to: [L, 1], "
          "divisions: 2}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{elements: b, qy: w}]\n"
          "responses: {u: {displacement: uy, node: b.end}}\nlimit_states: {g: 2 - u}",
          _i ? "interpolation" : "kl, terms: 3", _i ? "interpolation" : "kl, terms: 3");
    check_constant("rho");
    check_constant("d");
    check_constant("s");
    check_constant("L");
}
END_TEST

START_TEST(a_field_on_a_clustered_support) {
    STUDY("constants: {d: 20}\n"
          "fields: {E: {distribution: normal, mean: 1, cov: 0.2, correlation: exponential, length: d, terms: "
          "4}}\n"
          "model:\n elements: {t: {type: bar, E: E, A: 1, line: {from: [0, 0], to: [100, 0], divisions: "
          "610}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: t.end, fx: 1}]\n"
          "responses: {u: {displacement: ux, node: 200}}\nlimit_states: {g: 50 - u}");
    check_constant("d");
}
END_TEST

START_TEST(constants_in_every_model) {
    OK(read_model(_i, 0.03));
    OK(solve());
    char formula[64];
    ck_assert_int_gt(snprintf(formula, sizeof formula, "1.1*k - u/(%.17g)", response("u")), 0);
    OK(sfem_problem_add_limit_state(problem, "g", formula));
    check_constant("k");
    check_constant("cov");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, linear_normal_case);
    tcase_add_test(tests, correlated_variables_of_several_families);
    tcase_add_test(tests, a_parameter_of_any_size_against_the_spread);
    tcase_add_loop_test(tests, a_field_on_random_geometry, 0, 2);
    tcase_add_loop_test(tests, every_discretisation_of_a_field, 0, 8);
    tcase_add_loop_test(tests, correlated_fields_along_members, 0, 2);
    tcase_add_test(tests, a_field_on_a_clustered_support);
    tcase_add_loop_test(tests, constants_in_every_model, 0, MODEL_COUNT);
}
