/* Midpoint fields, seen through a chain of unit bars under a unit force. With E = 1 / c, the stretch of a
 * bar is the field c in it. */
#include "support/study.h"

#include <stdio.h>

static void read_chain(const char *field, int count, const char *limit_state) {
    STUDY("fields: {c: {%s}}\nmodel:\n elements: {t: {type: bar, E: 1/c, A: 1, line: {from: [0, 0], to: [%d, "
          "0], divisions: %d}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: t.end, fx: 1}]\n"
          "responses: {first: {displacement: ux, node: 2}, all: {displacement: ux, node: "
          "t.end}}\nlimit_states: {g: '%s'}",
          field, count, count, limit_state);
}

START_TEST(each_model_gives_the_variance_of_a_sum) {
#define NORMAL "distribution: normal, mean: 10, std: 1, length: 1.6, correlation: "
    static const char *const fields[] = {NORMAL "exponential", NORMAL "gaussian", NORMAL "triangular",
                                         NORMAL "ar2", NORMAL "full"};
    const double near[] = {exp(-0.625), exp(-0.390625), 0.375, 1.625 * exp(-0.625), 1};
    const double far[] = {exp(-1.25), exp(-1.5625), 0, 2.25 * exp(-1.25), 1};
    const double deviation = sqrt(3 + 4 * near[_i] + 2 * far[_i]);
    read_chain(fields[_i], 3, "34 - all");
    OK(run());
    CLOSE(number(SFEM_BETA), 4 / deviation, 1e-9);
    CLOSE(entry(SFEM_DESIGN_POINT, "c[2]"), 10 + 4 * (1 + 2 * near[_i]) / (deviation * deviation), 1e-7);
    NEAR(entry(SFEM_IMPORTANCE, "c"), 1, 1e-14);
    OK(sfem_analysis_set_method(analysis, "fosm"));
    OK(run());
    CLOSE(number(SFEM_STD), deviation, 1e-12);
    OK(run_mc(100000, 1));
    CLOSE(number(SFEM_PF), 0.5 * erfc(4 / deviation / M_SQRT2), 4 * number(SFEM_COV));
}
END_TEST

/* With c.o.v. 1, log c has variance log 2, and Pearson correlation r becomes log(1 + r) / log 2. */
START_TEST(the_correlation_holds_in_the_space_asked_for) {
#define LOGNORMAL "distribution: lognormal, mean: 1, cov: 1, correlation: exponential, length: 2"
    const double r = exp(-0.5);
    const double normal = _i ? r : log1p(r) / M_LN2;
    const double pearson = _i ? exp2(r) - 1 : r;
    read_chain(_i ? LOGNORMAL ", space: gaussian" : LOGNORMAL, 2, "3 - log(first*(all - first))");
    OK(run());
    CLOSE(number(SFEM_BETA), (3 + M_LN2) / sqrt(M_LN2 * (2 + 2 * normal)), 1e-9);
    OK(sfem_analysis_set_method(analysis, "fosm"));
    OK(run());
    CLOSE(number(SFEM_STD), sqrt(2 + 2 * pearson), 1e-10);
}
END_TEST

START_TEST(any_marginal_is_kept) {
    read_chain("distribution: weibull, shape: 2, scale: 1, correlation: gaussian, length: 8", 30,
               "2 - first");
    OK(run());
    CLOSE(number(SFEM_PF), exp(-4), 1e-7);
    OK(run_mc(50000, 2));
    CLOSE(number(SFEM_PF), exp(-4), 4 * number(SFEM_COV));
}
END_TEST

static void read_sheet(const char *correlation, int divisions) {
    STUDY("fields: {E: {distribution: lognormal, mean: 1, cov: 0.1, correlation: %s, length: 3}}\n"
          "model:\n elements: {p: {type: quad4, E: E, nu: 0, t: 1, grid: {size: [10, 10], divisions: [%d, "
          "%d]}}}\n"
          " supports: [{nodes: p.left, fix: all}]\n loads: [{edge: p.right, qx: 1}]\n"
          "responses: {u: {displacement: ux, node: p.middle}}\nlimit_states: {g: 6 - u}",
          correlation, divisions, divisions);
}

START_TEST(negative_modes_are_dropped_and_reported) {
    read_sheet("triangular", 16);
    OK(run());
    CONVERGED();
    CLOSE(entry(SFEM_VARIANCE_LOST, "E"), 1.61931256e-02, 1e-6); /* by NumPy's eigvalsh */
    CONTAINS(warning("negative modes"), "field 'E'");
    read_sheet("exponential", 16);
    OK(run());
    NEAR(entry(SFEM_VARIANCE_LOST, "E"), 0, 0);
    ck_assert_ptr_null(warning("negative modes"));
}
END_TEST

START_TEST(a_field_too_large_for_memory_is_refused) {
    read_sheet("exponential", 16);
    OK(sfem_context_set_memory_budget(context, 500000));
    FAILS(run(), SFEM_ERROR_MEMORY, "field 'E': the correlation matrix of 256 field values");
    OK(solve());
}
END_TEST

/* The scatter of a plate's deflection, against differences of whole solves and the kernel itself. */
START_TEST(a_field_on_each_kind_of_number) {
    static const char *const uses[][6] = {
        {"E*f", "0.3", "0.1", "1", "1", "0"}, {"E", "0.3*f", "0.1", "1", "1", "0"},
        {"E", "0.3", "0.1*f", "1", "1", "0"}, {"E", "0.3", "0.1", "f", "1", "0"},
        {"E", "0.3", "0.1", "1", "f", "0"},   {"E", "0.3", "0.1", "1", "1", "0.2*f"}};
    const char *const *use = uses[_i];
    STUDY("constants: {E: 1e5}\nfields: {f: {distribution: normal, mean: 1, std: 0.1, correlation: "
          "exponential, "
          "length: [2, 1]}}\nmodel:\n elements: {p: {type: shell4, E: %s, nu: %s, t: %s, density: %s,\n"
          "  grid: {size: [2, 2], divisions: [2, 2]}}}\n supports: [{nodes: p.left, fix: all}]\n"
          " loads: [{elements: p, gravity: [1, 0, 1]}, {elements: p, qz: %s}]\n"
          " imperfections: [{elements: p, normal: %s}]\n"
          "responses: {w: {displacement: uz, node: p.top_right}}\nlimit_states: {g: 1 - w}\nanalysis: "
          "{method: fosm}",
          use[0], use[1], use[2], use[3], use[4], use[5]);
    const int side = _i == 5 ? 3 : 2;
    double slopes[9], variance = 0;
    for (int i = 0; i < side * side; i++) {
        char name[16];
        ck_assert_int_gt(snprintf(name, sizeof name, "f[%d]", i + 1), 0);
        OK(solve_at(name, 1.0001));
        slopes[i] = response("w");
        OK(solve_at(name, 0.9999));
        slopes[i] = (slopes[i] - response("w")) / 2e-4;
        for (int j = 0; j <= i; j++) {
            const int across = i % side - j % side, up = i / side - j / side;
            variance += (j < i ? 0.02 : 0.01) * slopes[i] * slopes[j] * exp(-hypot(across / 2.0, up));
        }
    }
    OK(run());
    ck_assert(variance > 1e-12);
    CLOSE(number(SFEM_STD), sqrt(variance), 1e-5);
}
END_TEST

#define BAR_WITH(fields, rest)                                                                               \
    "fields:\n" fields                                                                                       \
    "model:\n elements: {t: {type: bar, E: 1/(c + k), A: 1, line: {from: [0, 0], to: [2, "                   \
    "0], divisions: 2}}}\n supports: [{nodes: 1, fix: all}]\n loads: [{nodes: 3, fx: 1}]\n"                  \
    "responses: {u: {displacement: ux, node: 3}}\nlimit_states: {g: 44 - u}\n" rest
#define FIELD(name, std, rest)                                                                               \
    " " name ": {distribution: normal, mean: 10, std: " std ", correlation: exponential, length: 2" rest "}" \
    "\n"

START_TEST(correlated_fields_add_up) {
    const double deviation = sqrt((1 + 0.25 + 2 * 0.8 * 0.5) * (2 + 2 * exp(-0.5)));
    STUDY(BAR_WITH(FIELD("c", "1", "") FIELD("k", "0.5", ""), "correlations: [[k, c, 0.8]]"));
    static const char *const methods[] = {"form", "fosm", "line"};
    for (int i = 0; i < COUNT(methods); i++) {
        OK(run_by(methods[i], 1));
        CLOSE(number(SFEM_BETA), 4 / deviation, 1e-6);
        if (i < 2)
            CLOSE(entry(SFEM_IMPORTANCE, "c"), 0.8, 1e-9);
    }
    OK(run_by("subset", 1));
    CLOSE(number(SFEM_PF), 0.5 * erfc(4 / deviation / M_SQRT2), 4 * number(SFEM_COV));
    STUDY(BAR_WITH(FIELD("c", "1", "") FIELD("k", "0.5", ", terms: 1"), "correlations: [[k, c, 0.8]]"));
    REFUSED(run(),
            "field 'c': against 'k': fields that are correlated with each other must have the same trunc");
}
END_TEST

/* Only `probe` is measured, and the model does not use it. */
START_TEST(a_measurement_of_one_field_informs_another) {
    STUDY(BAR_WITH(FIELD("c", "1", "") FIELD("k", "0", ", trend: x")
                       FIELD("probe", "2", ", measurements: [{at: [0.5, 0], value: 12}]"),
                   "correlations: [[probe, c, 0.5]]"));
    const double told = 0.5 * (1 + exp(-0.5));
    OK(solve());
    CLOSE(response("u"), 42 + told, 1e-12);
    OK(run());
    CLOSE(number(SFEM_BETA), (2 - told) / sqrt(2 + 2 * exp(-0.5) - told * told), 1e-9);
    ck_assert_ptr_null(warning("does not use"));
}
END_TEST

START_TEST(bad_keys_name_their_place) {
#define WITH(keys) BAR_WITH(FIELD("c", "1", ", " keys) FIELD("k", "1", ""), "constants: {z: 1}")
    static const char *const cases[][2] = {
        {WITH("variance: 1.5"), "s.yaml:3: fields.c.variance: the share of the variance"},
        {WITH("terms: 2.5"), "fields.c.terms: "},
        {WITH("cell: group"), "did you mean 'groups'"},
        {WITH("cell: 0"), "a cell is a positive size or 'groups'"},
        {WITH("cell: groups, method: nodal"), "needs cells with corners"},
        {WITH("smoothness: 1"), "only the matern"},
        {WITH("trend: x*q"), "fields.c.trend: "},
        {WITH("factor: z"), "'z' is a coordinate here"},
        {WITH("measurements: [{at: [0, 0], valu: 1}]"), "did you mean 'value'"},
        {WITH("measurements: [{at: [0, 0], value: z}]"), "a plain number"}};
    REFUSED(read_text("%s", cases[_i][0]), cases[_i][1]);
}
END_TEST

START_TEST(every_allocation_of_a_run_may_fail) {
    STUDY("constants: {a: 0.1}\nfields: {w: {distribution: normal, mean: 0, std: 1, correlation: ar2, "
          "length: 1, "
          "trend: a*x, terms: 1}}\nmodel:\n nodes: {1: [0, 0], 2: [1 + 0.1*w, 0]}\n"
          " elements: {t: {type: bar, E: 1, A: 1, connect: {1: [1, 2]}}}\n supports: [{nodes: 1, fix: all}]\n"
          " loads: [{nodes: 2, fx: 1}]\nresponses: {u: {displacement: ux, node: 2}}\nlimit_states: {g: 1.2 - "
          "u}");
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_model_gives_the_variance_of_a_sum, 0, 5);
    tcase_add_loop_test(tests, the_correlation_holds_in_the_space_asked_for, 0, 2);
    tcase_add_test(tests, any_marginal_is_kept);
    tcase_add_test(tests, negative_modes_are_dropped_and_reported);
    tcase_add_test(tests, a_field_too_large_for_memory_is_refused);
    tcase_add_loop_test(tests, a_field_on_each_kind_of_number, 0, 6);
    tcase_add_test(tests, correlated_fields_add_up);
    tcase_add_test(tests, a_measurement_of_one_field_informs_another);
    tcase_add_loop_test(tests, bad_keys_name_their_place, 0, 10);
    tcase_add_test(tests, every_allocation_of_a_run_may_fail);
}
