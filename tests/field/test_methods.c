/* The methods of discretisation, on members. */
#include "support/study.h"

#include <stdlib.h>
#include <string.h>

/* The cantilever of Orisamolu and Liu (1993), section 5.3. */
static void read_cantilever(const char *options, int elements, double cov_of_e) {
    STUDY("variables: {E: {distribution: normal, mean: 29000, cov: %g}, I: {distribution: normal, mean: 301, "
          "cov: %g}}\n"
          "fields: {w: {distribution: normal, mean: 0.08, cov: 0.2, correlation: exponential, length: 48, "
          "%s}}\n"
          "model:\n elements: {b: {type: beam2d, E: E, A: 1, I: I, line: {from: [0, 0], to: [192, 0], "
          "divisions: %d}}}\n supports: [{nodes: 1, fix: all}]\n loads: [{elements: b, qy: -w}]\n"
          "responses: {tip: {displacement: uy, node: b.end}, root: {force: shear, element: 1, at: 0}}\n"
          "limit_states: {g: 0.96 + tip, h: root}\nanalysis: {method: fosm}",
          cov_of_e, cov_of_e * 5 / 6, options, elements);
    OK(run());
}

/* With the continuous load, the tip's first-order std is 0.219858, and 0.251241 with E and I. */
START_TEST(every_method_converges_to_the_continuous_field) {
    static const char *const options[] = {
        "method: midpoint", "method: nodal",        "method: average",         "method: interpolation",
        "method: kl",       "method: ole",          "method: eole, terms: 24", "method: legendre, order: 12",
        "variance: 0.99",   "method: kl, terms: 24"};
    double errors[2];
    for (int k = 0; k < 2; k++) {
        read_cantilever(options[_i], 24 << k, 0);
        errors[k] = number(SFEM_STD) / 0.219858 - 1;
    }
    NEAR(errors[1], 0, 1e-3);
    NEAR((4 * errors[1] - errors[0]) / 3, 0, 3e-5); /* they err as the square of the elements' length */
    ck_assert_ptr_null(warning("too coarse"));
    read_cantilever(options[_i], 48, 0.06);
    CLOSE(number(SFEM_STD), 0.251241 + 0.219858 * 0.219858 / 0.251241 * errors[1], 1e-5);
}
END_TEST

START_TEST(a_coarser_stochastic_mesh_converges_too) {
#define CELLS(method)                                                                                        \
    { "cell: 16, method: " method, "cell: 8, method: " method }
    static const char *const options[][2] = {CELLS("midpoint"),      CELLS("nodal"), CELLS("average"),
                                             CELLS("interpolation"), CELLS("kl"),    CELLS("ole")};
    double deviations[2];
    for (int k = 0; k < 2; k++) {
        read_cantilever(options[_i][k], 96 << k, 0);
        deviations[k] = number(SFEM_STD);
        NEAR(entry(SFEM_FIELD_TERMS, "w"), (12 << k) + _i % 2, 0);
    }
    CLOSE((4 * deviations[1] - deviations[0]) / 3, 0.219858, 1e-4);
    read_cantilever("cell: 64", 96, 0);
    CONTAINS(warning("too coarse"), "a side spans 1.33 lengths");
    NEAR(entry(SFEM_ERROR_VARIANCE, "w"), 2 - 3 * (1 - exp(-2.0 / 3)), 1e-4);
}
END_TEST

/* What remains is the error of 64 Gauss points on the corner of the kernel. */
START_TEST(weighted_integrals_need_no_fine_mesh) {
    read_cantilever("method: weighted_integral", 1 + 3 * _i, 0);
    CLOSE(number(SFEM_STD), 0.219858, _i ? 3e-5 : 4e-4);
    OK(sfem_results_get(results, 1, &result));
    CLOSE(number(SFEM_STD), 0.016 * 48 * sqrt(2 * (3 + exp(-4))), _i ? 3e-5 : 4e-4);
}
END_TEST

/* What five Legendre terms leave of exp(-4 |x - y|) on [0, 1], by SciPy's dblquad. */
START_TEST(weighted_integrals_report_their_error) {
    read_cantilever("method: weighted_integral", 1, 0);
    NEAR(entry(SFEM_ERROR_VARIANCE, "w"), 0.193949, 1e-3);
    CONTAINS(warning("too coarse"), "a side spans 4 lengths");
}
END_TEST

#define PROFILE(name, trend)                                                                                 \
    name ": {distribution: fixed, value: 0, correlation: ar2, length: 1, method: weighted_integral, "        \
         "trend: " trend "}"

START_TEST(a_polynomial_load_is_integrated_exactly) {
    STUDY("fields: {" PROFILE("w", "x^4") ", " PROFILE(
        "rho", "x^2") "}\n"
                      "model:\n nodes: {1: [0, 0], 2: [2, 0]}\n"
                      " elements: {b: {type: beam2d, E: 1, A: 3, I: 1, density: rho, connect: {1: [1, 2]}}}\n"
                      " supports: [{nodes: 1, fix: all}]\n loads: [{elements: b, qy: w}, {elements: b, "
                      "gravity: [1, 0]}]\n"
                      "responses: {v: {displacement: uy, node: 2}, u: {displacement: ux, node: 2},\n"
                      " M: {force: moment, element: 1, at: 0.25}, N: {force: axial, element: 1, at: 0.25}}");
    OK(solve());
    CLOSE(response("v"), 256 * (3.0 / 7 - 1.0 / 8) / 6, 1e-13);
    CLOSE(response("u"), 4, 1e-13);
    CLOSE(response("M"), (64 - pow(0.5, 6)) / 6 - 0.5 * (32 - pow(0.5, 5)) / 5, 1e-13);
    CLOSE(response("N"), 8 - 0.125, 1e-13);
}
END_TEST

/* With v = a x^2 + b x^3 and E = 2 - x^2, the energy is (20 a^2 / 3 + 18 a b + 84 b^2 / 5) / 2. */
START_TEST(a_varying_stiffness_is_integrated_against_the_shapes) {
    STUDY("fields: {" PROFILE(
              "E", "2 - x^2") "}\n"
                              "model:\n nodes: {1: [0, 0], 2: [1, 0]}\n"
                              " elements: {b: {type: beam2d, E: E, A: 1, I: 1, connect: {1: [1, 2]}}}\n"
                              " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: 2, fx: 1, fy: 1}]\n%s"
                              "responses: {v: {displacement: uy, node: 2}, u: {displacement: ux, node: 2},\n"
                              " M: {force: moment, element: 1, at: 0.25}}",
          _i ? " releases: [{elements: 1, end: [moment]}]\n" : "");
    OK(solve());
    CLOSE(response("v"), (20.0 / 3 + 84.0 / 5 - 18) / (20.0 / 3 * 84 / 5 - 81), 1e-13);
    CLOSE(response("u"), 0.6, 1e-13);
    CLOSE(response("M"), 0.75, 1e-13);
}
END_TEST

/* A stepped bar, whose two groups are its two cells, with their centres 3 apart. */
START_TEST(cells_may_be_the_groups) {
    STUDY("fields: {c: {distribution: normal, mean: 1, std: 0.1, correlation: exponential, length: 3, cell: "
          "groups}}\nmodel:\n elements:\n"
          "  a: {type: bar, E: 1/c, A: 1, line: {from: [0, 0], to: [2, 0], divisions: 5}}\n"
          "  b: {type: bar, E: 1/c, A: 1, line: {from: a.end, to: [6, 0], divisions: 3}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: b.end, fx: 1}]\n"
          "responses: {u: {displacement: ux, node: b.end}}\nlimit_states: {g: 7 - u}");
    OK(run());
    CLOSE(number(SFEM_BETA), 10 / sqrt(4 + 16 + 16 / M_E), 1e-9);
    NEAR(entry(SFEM_DESIGN_POINT, "c[1]"), entry(SFEM_DESIGN_POINT, "c[5]"), 0);
    NEAR(entry(SFEM_FIELD_TERMS, "c"), 2, 0);
}
END_TEST

START_TEST(a_skewed_field_is_told_what_happens_to_it) {
    STUDY("fields: {E: {distribution: lognormal, mean: 1, cov: 0.3, correlation: exponential, length: 1, "
          "method: "
          "kl, terms: 1}}\nmodel:\n elements: {a: {type: bar, E: E, A: 1, line: {from: [0, 0], to: [2, 0], "
          "divisions: 4}}}\n supports: [{nodes: 1, fix: all}]\n loads: [{nodes: a.end, fx: 1}]\n"
          "responses: {u: {displacement: ux, node: a.end}}\nlimit_states: {g: 3 - u}");
    OK(run());
    CONTAINS(warning("not Gaussian"), "the right mean, and a narrower distribution");
    CONTAINS(warning("leave out"), "understates the scatter of local responses");
}
END_TEST

/* A bar of unit length under the axial load w, whose reaction is the mean of w. */
static void read_total_load(const char *options, int elements, const char *method) {
    STUDY("fields: {w: {distribution: normal, mean: 1, std: 0.2, %s}}\n"
          "model:\n elements: {b: {type: bar, E: 1, A: 1, line: {from: [0, 0], to: [1, 0], divisions: %d}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{elements: b, qx: -w}]\n"
          "responses: {R: {reaction: fx, node: 1}}\nlimit_states: {g: 1.1 - R}\nanalysis: {method: %s}",
          options, elements, method);
}

/* The arm holds 1% of the domain, and its true beta is 2.5. */
START_TEST(a_part_that_the_terms_miss_is_not_accepted) {
    STUDY(
        "fields: {w: {distribution: normal, mean: 1, cov: 0.2, correlation: gaussian, length: 20, variance: "
        "0.98}}\n"
        "model:\n elements:\n"
        "  deck: {type: beam2d, E: 1, A: 1, I: 1, line: {from: [0, 0], to: [100, 0], divisions: 20}}\n"
        "  arm: {type: beam2d, E: 1, A: 1, I: 1, line: {from: [0, 40], to: [1, 40], divisions: 1}}\n"
        " supports: [{nodes: [deck.start, arm.start], fix: all}]\n loads: [{elements: [deck, arm], qy: -w}]\n"
        "responses: {R: {reaction: fy, node: arm.start}}\nlimit_states: {g: 1.5 - R}\nanalysis: {method: %s}",
        _i ? "fosm" : "form");
    OK(run());
    CONTAINS(verdict(), "beta would be about 2.5 with it: raise 'terms' or 'variance'");
    CONTAINS(warning("keeps only"), "w[21], at (0.5, 40, 0)");
}
END_TEST

/* Three terms leave out much of the field, and next to nothing of its total. Nodes 10 lengths apart lose
 * nearly all of both. */
START_TEST(the_loss_is_judged_along_the_limit_state) {
    read_total_load("correlation: exponential, length: 0.25, terms: 3", 50, "form");
    OK(run());
    ck_assert_str_eq(verdict(), "");
    ck_assert_ptr_null(warning("this limit state's variance"));
    read_total_load("correlation: exponential, length: 0.025, method: eole", 4, "form");
    OK(run());
    CONTAINS(verdict(), "with it: refine the mesh");
    CLOSE(strtod(strstr(verdict(), "about ") + 6, NULL), 0.5 / sqrt(0.05 * 0.975), 5e-3);
    CONTAINS(warning("too coarse"), "unsafe");
}
END_TEST

/* The mean of an exponential field of length d has the variance 2 d (1 - d). */
START_TEST(the_loss_is_estimated_on_a_large_mesh) {
    read_total_load("correlation: exponential, length: 0.002, method: eole, cell: 0.02", 8000, "fosm");
    OK(run());
    const char *estimate = strstr(verdict(), "about ");
    ck_assert_ptr_nonnull(estimate);
    CLOSE(strtod(estimate + 6, NULL), 0.5 / sqrt(0.004 * 0.998), 0.03);
}
END_TEST

#define GAUGED(list) "correlation: gaussian, length: 0.5, measurements: [" list "]"

START_TEST(doubtful_measurements_are_named) {
    read_total_load(GAUGED("{at: [0.5, 0], value: 1.1}, {at: [0.51, 0], value: 0.9}"), 8, "fosm");
    REFUSED(run(), "measurement 2 of 'w', at (0.51, 0, 0), is 35.4 standard deviations");
    read_total_load(GAUGED("{at: [0.5, 0], value: 1}, {at: [0.51, 0], value: 0.97}"), 8, "fosm");
    OK(run());
    CONTAINS(warning("distorts"), "measurement 2 of 'w' is 5.3 standard deviations");
    read_total_load(GAUGED("{at: [0.5, 0], value: 1}, {at: [500, 0], value: 1}"), 8, "fosm");
    OK(run());
    CONTAINS(warning("next to no correlation"), "measurement 2 of 'w', at (500, 0, 0)");
    read_total_load(GAUGED("{at: [0.25, 0], value: 1}, {at: [0.75, 0], value: 1}"), 2, "fosm");
    OK(run());
    CONTAINS(warning("error variance"), "is 100%");
}
END_TEST

START_TEST(an_error_explains_a_value_far_in_a_tail) {
    read_total_load("correlation: full, measurements: [{at: [0, 0], value: 4, error: 1}]", 2, "fosm");
    OK(run());
    CLOSE(number(SFEM_MEAN), 0.1 - 3 * 0.04 / 1.04, 1e-9);
    read_total_load("correlation: full, measurements: [{at: [0, 0], value: 4, error: 0.1}]", 2, "fosm");
    REFUSED(run(), "too far in a tail");
}
END_TEST

START_TEST(settings_that_fall_short_are_told) {
    STUDY("constants: {L: 2, nu: 0.5}\nfields: {w: {distribution: normal, mean: 1, std: 0.2, correlation: "
          "matern, "
          "smoothness: nu, length: [1, 1%s], terms: 9, measurements: [{at: [L/2, 0], value: 1, error: 1}]}}\n"
          "model:\n elements: {b: {type: bar, E: 1, A: 1, line: {from: [0, 0, 0], to: [L, 0, 3], divisions: "
          "4}}}\n"
          " supports: [{nodes: [1, 2, 3, 4, 5], fix: all}]\n loads: [{elements: b, qx: -w}]\n"
          "responses: {R: {reaction: fx, node: 1}}\nlimit_states: {g: 1.1 - R}\nanalysis: {method: fosm}",
          _i ? ", .inf" : "");
    OK(run());
    CONTAINS(warning("asked for"), "has 4 terms, not the 9");
    ck_assert((warning("extends 3 along z") == NULL) == _i);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, weighted_integrals_report_their_error);
    tcase_add_loop_test(tests, settings_that_fall_short_are_told, 0, 2);
    tcase_add_loop_test(tests, a_part_that_the_terms_miss_is_not_accepted, 0, 2);
    tcase_add_test(tests, the_loss_is_judged_along_the_limit_state);
    tcase_add_test(tests, the_loss_is_estimated_on_a_large_mesh);
    tcase_add_test(tests, doubtful_measurements_are_named);
    tcase_add_test(tests, an_error_explains_a_value_far_in_a_tail);
    tcase_add_loop_test(tests, every_method_converges_to_the_continuous_field, 0, 10);
    tcase_add_loop_test(tests, a_coarser_stochastic_mesh_converges_too, 0, 6);
    tcase_add_loop_test(tests, weighted_integrals_need_no_fine_mesh, 0, 2);
    tcase_add_test(tests, a_polynomial_load_is_integrated_exactly);
    tcase_add_loop_test(tests, a_varying_stiffness_is_integrated_against_the_shapes, 0, 2);
    tcase_add_test(tests, cells_may_be_the_groups);
    tcase_add_test(tests, a_skewed_field_is_told_what_happens_to_it);
}
