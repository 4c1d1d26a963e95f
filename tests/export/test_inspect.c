/* Reading a problem back, against closed forms and against what a run does. */
#include "support/study.h"

#include <string.h>

static sfem_inspection *inspection;

/* Two bars in a row, pulled at the end: the tip moves by P (1 / E[1] + 2 / E[2]) / A. */
static const char bars[] =
    "constants: {limit: 0.5, A: 4*limit}\n"
    "variables: {P: {distribution: gumbel, mean: 10, std: 2}}\n"
    "fields: {E: {distribution: normal, mean: 100, std: 10, correlation: exponential, length: 3}}\n"
    "model:\n"
    "  nodes: {5: [0, 0], 7: [1, 0], 9: [3, 0]}\n"
    "  elements: {rod: {type: bar, E: E, A: A, connect: {1: [5, 7], 2: [7, 9]}}}\n"
    "  supports: [{nodes: [5], fix: [ux]}]\n"
    "  loads: [{nodes: [9], fx: P}]\n"
    "responses: {tip: {displacement: ux, node: 9}, N: {force: axial, element: 2}}\n"
    "limit_states: {stretch: limit - 3*tip}\n";

static void inspect(sfem_depth depth) { OK(sfem_inspection_create(problem, analysis, depth, &inspection)); }

static int64_t index_of(sfem_items items, const char *name, const char **text) {
    int64_t count = 0;
    const char *const *names = NULL, *const *texts = NULL;
    OK(sfem_inspection_get_items(inspection, items, &count, &names, &texts));
    for (int64_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0) {
            *text = texts[i];
            return i;
        }
    return -1;
}

static const char *text_of(sfem_items items, const char *name) {
    const char *text = "";
    ck_assert_int_ge(index_of(items, name, &text), 0);
    return text;
}

static double output(const char *name, int element) {
    const char *text = NULL;
    double values[8];
    OK(sfem_inspection_find_output(inspection, index_of(SFEM_ITEMS_OUTPUTS, name, &text), values));
    return values[element];
}

static double parameter(const char *variable, const char *name) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *values = NULL;
    OK(sfem_inspection_get_parameters(inspection, variable, &count, &names, &values));
    for (int64_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0)
            return values[i];
    return NAN;
}

START_TEST(items_and_parameters_are_read_back) {
    STUDY("constants: {m: 300}\n"
          "variables:\n"
          "  R: {distribution: lognormal, mean: m, std: 30}\n"
          "  Q: {distribution: gumbel, mean: 10, std: 2}\n"
          "correlations: [[R, Q, 0.25]]\n"
          "limit_states: {a: R - Q, b: R - 2*Q}\n"
          "systems: {both: {parallel: [a, b]}}\n"
          "analysis: {method: mc, seed: 18446744073709551615, samples: 500}");
    OK(sfem_problem_set_constant(problem, "m", 150));
    inspect(SFEM_DEPTH_MODEL);
    CLOSE(parameter("R", "log_std"), sqrt(log(1.04)), 1e-14);
    CLOSE(parameter("R", "log_mean"), log(150 / sqrt(1.04)), 1e-14);
    CLOSE(parameter("Q", "scale"), 2 * sqrt(6) / M_PI, 1e-14);
    ck_assert_str_eq(text_of(SFEM_ITEMS_VARIABLES, "Q"), "gumbel");
    ck_assert_str_eq(text_of(SFEM_ITEMS_LIMIT_STATES, "both"), "parallel system of a, b");
    ck_assert_str_eq(text_of(SFEM_ITEMS_SETTINGS, "seed"), "18446744073709551615");
    ck_assert_str_eq(text_of(SFEM_ITEMS_SETTINGS, "samples"), "500");
    int64_t count = 0;
    const char *const *firsts = NULL, *const *seconds = NULL;
    const double *values = NULL;
    OK(sfem_inspection_get_correlations(inspection, &count, &firsts, &seconds, &values));
    ck_assert(count == 1 && firsts[0][0] == 'R' && seconds[0][0] == 'Q' && values[0] == 0.25);
    const sfem_distribution *distribution = NULL;
    double mean = 0, std = 0;
    OK(sfem_inspection_get_distribution(inspection, "R", &distribution));
    OK(sfem_distribution_get_moments(distribution, &mean, &std));
    CLOSE(mean, 150, 1e-14);
    REFUSED(sfem_inspection_get_distribution(inspection, "m", &distribution), "is a constant");
    sfem_inspection_destroy(inspection);
}
END_TEST

START_TEST(formulas_come_back_as_written) {
    static const char *const formulas[] = {
        "a - (b - 1) + a*(b + 2)/(a*b)", "-a^2 + (-a)^3 - (a^b)^0.5*2^(-b)",
        "min(a, b, max(1e-07, pi)) + sqrt(abs(a))", "if(a + 1 <= b, -(a + b), 3)", "2*f(a - 1) + b"};
    STUDY("variables: {a: {distribution: normal, mean: 1, std: 1}, b: {distribution: normal, mean: 2, std: "
          "1}}");
    OK(sfem_problem_add_curve(problem, "f", 2, (double[]){0, 1}, (double[]){1, 2},
                              (const char *[]){NULL, "b"}, SFEM_OUTSIDE_HOLD));
    for (int i = 0; i < COUNT(formulas); i++)
        OK(sfem_problem_add_limit_state(problem, formulas[i], formulas[i]));
    char long_sum[4002] = "a";
    for (int i = 0; i < 2000; i++)
        memcpy(long_sum + 1 + 2 * i, "+b", 3);
    OK(sfem_problem_add_limit_state(problem, "long", long_sum));
    inspect(SFEM_DEPTH_MODEL);
    for (int i = 0; i < COUNT(formulas); i++)
        ck_assert_str_eq(text_of(SFEM_ITEMS_LIMIT_STATES, formulas[i]), formulas[i]);
    CONTAINS(text_of(SFEM_ITEMS_LIMIT_STATES, "long"), "...");
    sfem_inspection_destroy(inspection);
}
END_TEST

START_TEST(the_mesh_and_a_point) {
    STUDY("%s", bars);
    inspect(SFEM_DEPTH_MODEL);
    int64_t count = 0;
    const int64_t *ids = NULL, *starts = NULL, *nodes = NULL;
    const int32_t *supports = NULL, *groups = NULL, *hinges = NULL;
    OK(sfem_inspection_get_nodes(inspection, &count, &ids, &supports));
    ck_assert(count == 3 && ids[2] == 9 && supports[0] == 1 && supports[1] == 0);
    OK(sfem_inspection_get_elements(inspection, &count, &ids, &groups, &hinges));
    OK(sfem_inspection_get_connectivity(inspection, &count, &starts, &nodes));
    ck_assert(count == 2 && ids[1] == 2 && hinges[1] == 3 && starts[2] == 4 && nodes[2] == 1 &&
              nodes[3] == 2);
    ck_assert_str_eq(text_of(SFEM_ITEMS_CONSTANTS, "A"), "4*limit");
    ck_assert_str_eq(text_of(SFEM_ITEMS_RESPONSES, "tip"), "displacement ux at node 9");

    double values[18];
    OK(sfem_inspection_move_to(inspection, 2, (const char *[]){"P", "E[2]"}, (double[]){12, 50}));
    OK(sfem_inspection_find_field(inspection, 0, values));
    ck_assert(values[0] == 100 && values[1] == 50);
    OK(sfem_inspection_find_shape(inspection, 0, values));
    CLOSE(values[12], 6 * (0.01 + 0.04), 1e-13);
    CLOSE(output("sxx", 1), 6, 1e-13);
    OK(sfem_inspection_find_loads(inspection, values));
    ck_assert(values[12] == 12 && values[6] == 0);
    OK(sfem_inspection_find_values(inspection, SFEM_ITEMS_LIMIT_STATES, values));
    CLOSE(values[0], -0.4, 1e-13);
    OK(sfem_inspection_find_governing_response(inspection, 0, &count));
    ck_assert_int_eq(count, 0);

    OK(sfem_inspection_move_to(inspection, 1, (const char *[]){"E[1]"}, (double[]){-1}));
    FAILS(sfem_inspection_find_shape(inspection, 0, values), SFEM_ERROR_NUMERICAL, "element 1");
    OK(sfem_inspection_find_values(inspection, SFEM_ITEMS_RESPONSES, values));
    ck_assert(isnan(values[0]));
    sfem_inspection_destroy(inspection);

    OK(sfem_inspection_create_at(problem, NULL, SFEM_DEPTH_MODEL, 1, (const char *[]){"limit"}, (double[]){1},
                                 &inspection));
    CLOSE(output("sxx", 0), 2.5, 1e-13);
    sfem_inspection_destroy(inspection);
}
END_TEST

START_TEST(member_forces_and_surface_stresses) {
    STUDY("variables: {w: {distribution: normal, mean: 3, std: 1}}\n"
          "model:\n"
          "  nodes: {1: [0, 0], 2: [2, 0], 3: [0, 1], 4: [1, 1], 5: [1, 2], 6: [0, 2]}\n"
          "  elements:\n"
          "    beam: {type: beam2d, E: 1, A: 1, I: 1, connect: {1: [1, 2]}}\n"
          "    slab: {type: shell4, E: 1000, nu: 0, t: 0.1, connect: {2: [3, 4, 5, 6]}}\n"
          "  supports: [{nodes: [1], fix: [ux, uy, rz]}, {nodes: [3, 6], fix: [ux, uy, uz, rx, ry, rz]}]\n"
          "  loads: [{elements: beam, qy: -w}, {nodes: [4, 5], my: 0.5}]");
    inspect(SFEM_DEPTH_MODEL);
    CLOSE(output("moment_start", 0), -6, 1e-12);
    CLOSE(output("moment", 0), -1.5, 1e-12);
    NEAR(output("moment_end", 0), 0, 1e-12);
    CLOSE(output("sxx_top", 1), 6 / 0.01, 1e-9);
    CLOSE(output("sxx_bottom", 1), -6 / 0.01, 1e-9);
    ck_assert(isnan(output("moment", 1)) && isnan(output("von_mises_top", 0)));
    double sums[2];
    OK(sfem_inspection_find_variable_map(inspection, (double[]){0.7}, sums));
    ck_assert(sums[0] == 0.7 && sums[1] == 0);
    sfem_inspection_destroy(inspection);
}
END_TEST

/* A pinned column of length 2 with E I = 1, under half its Euler load and equal end moments of 0.001. */
START_TEST(a_nonlinear_column) {
    STUDY("constants: {M: 0.001}\n"
          "variables: {P: {distribution: normal, mean: pi^2/8, std: 1}}\n"
          "model:\n"
          "  elements: {c: {type: elastic2d, E: 1, A: 1e7, I: 1, line: {from: [0, 0], to: [2, 0], divisions: "
          "8}}}\n"
          "  supports: [{nodes: 1, fix: [ux, uy]}, {nodes: 9, fix: [uy]}]\n"
          "  loads: [{nodes: 9, fx: -P, mz: M}, {nodes: 1, mz: -M}]");
    inspect(SFEM_DEPTH_MODEL);
    CLOSE(output("moment_end", 3), 0.001 / cos(M_PI / sqrt(8)), 1e-4);
    sfem_inspection_destroy(inspection);

    OK(sfem_problem_set_constant(problem, "M", 0));
    OK(sfem_model_add_capacity_response(model, "capacity"));
    inspect(SFEM_DEPTH_MODEL);
    OK(sfem_inspection_move_to(inspection, 1, (const char *[]){"P"}, (double[]){M_PI * M_PI}));
    sfem_failure_mode mode = SFEM_FAILURE_NONE;
    double shape[54], factor = 0, at = 0;
    const double *factors = NULL, *displacements = NULL;
    int64_t index = 0;
    FAILS(sfem_inspection_find_shape(inspection, 0, shape), SFEM_ERROR_NUMERICAL, "full loads");
    OK(sfem_inspection_find_failure(inspection, &mode, &factor, &index, &at, shape));
    ck_assert_int_eq(mode, SFEM_FAILURE_BIFURCATION);
    CLOSE(factor, 0.25, 1e-4);
    CLOSE(fabs(shape[6 * 2 + SFEM_UY]), sqrt(0.5), 1e-4);
    OK(sfem_inspection_find_load_path(inspection, &index, &factors, &displacements));
    ck_assert(index > 2 && factors[index - 1] == factor);
    sfem_inspection_destroy(inspection);
}
END_TEST

/* The gradient by the two moduli is as 1 to 2, and their centres are 1.5 apart. */
START_TEST(shares_of_a_field) {
    STUDY("%s", bars);
    inspect(SFEM_DEPTH_DEPENDENCE);
    const double rho = exp(-0.5);
    double shares[2];
    OK(sfem_inspection_find_field_shares(inspection, 0, 0, shares));
    CLOSE(shares[0], (1 + 2 * rho) / (5 + 4 * rho), 1e-9);
    CLOSE(shares[1], (4 + 2 * rho) / (5 + 4 * rho), 1e-9);
    sfem_inspection_destroy(inspection);
}
END_TEST

START_TEST(samples_are_those_of_mc) {
    enum { SAMPLES = 600, COLUMNS = 4 };
    static const char *const options[] = {"threads: 1", "threads: 3, antithetic: true", "sampling: sobol"};
    STUDY("%sanalysis: {method: mc, samples: 600, seed: 5, statistics: true, %s}", bars, options[_i]);
    OK(run());
    inspect(SFEM_DEPTH_SAMPLES);
    double rows[SAMPLES][COLUMNS], least = INFINITY, expected = 0, failures = 0, variable = 0;
    OK(sfem_inspection_draw(inspection, 0, 133, rows[0]));
    OK(sfem_inspection_draw(inspection, 133, SAMPLES - 133, rows[133]));
    for (int k = 0; k < SAMPLES; k++) {
        CLOSE(rows[k][2], rows[k][0], 1e-12);
        failures += rows[k][3] <= 0;
        least = fmin(least, rows[k][3]);
    }
    const sfem_statistics *statistics = NULL;
    OK(sfem_result_get_statistics(result, &statistics));
    OK(sfem_statistics_get_number(statistics, SFEM_SAMPLE_MIN, &expected));
    ck_assert(failures > 50 && failures == number(SFEM_FAILURES) && least == expected);
    OK(sfem_inspection_move_to_sample(inspection, 277));
    OK(sfem_inspection_find_values(inspection, SFEM_ITEMS_VARIABLES, &variable));
    OK(sfem_inspection_find_values(inspection, SFEM_ITEMS_LIMIT_STATES, &expected));
    ck_assert(variable == rows[277][0]);
    NEAR(expected, rows[277][3], 1e-13);
    sfem_inspection_destroy(inspection);
}
END_TEST

START_TEST(misuse_is_refused) {
    STUDY("%s", bars);
    double values[18];
    int64_t count = 0;
    REFUSED(sfem_inspection_create(problem, NULL, (sfem_depth)3, &inspection), "depth");
    inspect(SFEM_DEPTH_MODEL);
    ck_assert_int_eq(sfem_inspection_find_loads(NULL, values), SFEM_ERROR_INPUT);
    REFUSED(sfem_inspection_draw(inspection, 0, 1, values), "SFEM_DEPTH_SAMPLES");
    REFUSED(sfem_inspection_find_field_shares(inspection, 0, 0, values), "SFEM_DEPTH_DEPENDENCE");
    REFUSED(sfem_inspection_find_field(inspection, 1, values), "field");
    REFUSED(sfem_inspection_find_shape(inspection, 1, values), "mode");
    REFUSED(sfem_inspection_find_output(inspection, -1, values), "output");
    REFUSED(sfem_inspection_move_to(inspection, 1, (const char *[]){"E[3]"}, (double[]){1}), "neither");
    OK(sfem_problem_add_constant(problem, "more", 1, NULL));
    REFUSED(sfem_inspection_get_size(inspection, SFEM_SIZE_MODES, &count), "has changed");
    sfem_inspection_destroy(inspection);
    inspect(SFEM_DEPTH_SAMPLES);
    REFUSED(sfem_inspection_draw(inspection, INT64_MAX, 1, values), "numbered from 0");
    REFUSED(sfem_inspection_move_to_sample(inspection, -1), "numbered from 0");
    sfem_inspection_destroy(inspection);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, items_and_parameters_are_read_back);
    tcase_add_test(tests, formulas_come_back_as_written);
    tcase_add_test(tests, the_mesh_and_a_point);
    tcase_add_test(tests, member_forces_and_surface_stresses);
    tcase_add_test(tests, a_nonlinear_column);
    tcase_add_test(tests, shares_of_a_field);
    tcase_add_loop_test(tests, samples_are_those_of_mc, 0, 3);
    tcase_add_test(tests, misuse_is_refused);
}
