#include "reliability/sampling_checks.h"

#include <stdio.h>
#include <string.h>

/* Within four times the target c.o.v. */
static void check_auto(double pf, uint64_t seed) {
    OK(run_by("auto", seed));
    CONVERGED();
    CLOSE(number(SFEM_PF), pf, 0.2);
    ck_assert(number(SFEM_COV) <= 0.05);
}

static bool did(const char *words) {
    const char *const *steps = NULL;
    int64_t count = 0;
    OK(sfem_result_get_steps(result, &count, &steps));
    for (int64_t i = 0; i < count; i++)
        if (strstr(steps[i], words))
            return true;
    return false;
}

static double read_benchmark(const char *name) {
    static char path[4096], text[16384];
    (void)snprintf(path, sizeof path, "%s/bench/problems/%s.yaml", SOURCE_ROOT, name);
    FILE *file = fopen(path, "r");
    ck_assert(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    (void)fclose(file);
    STUDY("%s", text + strlen("sfem: 1\n"));
    double pf = NAN;
    OK(sfem_problem_evaluate(problem, "true_pf", &pf));
    return pf;
}

static const char *const benchmarks[] = {
    "RP8",  "RP14", "RP22",  "RP24",  "RP25",  "RP28",        "RP31", "RP33",      "RP35",
    "RP38", "RP53", "RP54",  "RP55",  "RP57",  "RP60",        "RP63", "RP75",      "RP77",
    "RP89", "RP91", "RP107", "RP110", "RP111", "four-branch", "R-S",  "axial-beam"};

START_TEST(the_benchmarks_need_no_tuning) {
    const double pf = read_benchmark(benchmarks[_i]);
    check_auto(pf, 1);
    check_auto(pf, 2);
}
END_TEST

START_TEST(it_is_the_default) {
    ck_assert_str_eq(sfem_method_name(0), "auto");
    OK(FORMULA(TWO_STANDARD, "3 - x1"));
    const char *method = NULL;
    OK(sfem_problem_run(problem, NULL, &results));
    OK(sfem_results_get(results, 0, &result));
    OK(sfem_result_get_method(result, &method));
    ck_assert_str_eq(method, "auto");
    NEAR(number(SFEM_BETA_FORM), 3, 1e-7);
    NEAR(entry(SFEM_IMPORTANCE, "x1"), 1, 1e-7);
    NEAR(entry(SFEM_DBETA_DMEAN, "x1"), -1, 1e-5);
    ck_assert(did("found 1 design point") && did("importance sampling") && !did("subset"));
}
END_TEST

START_TEST(hard_shapes_are_found) {
    const struct {
        const char *g;
        double pf;
    } cases[] = {{"min(5 - x1, 30 - 10*x2)", 1.3501843e-3},
                 {"3 - x1 - x2^2/4", 6.6707572e-3},
                 {"12.25 - x1^2", 4.6525816e-4},
                 {"if(x1 < 3, 1, 4 - x1)", 3.1671242e-5},
                 {"if(x1 + x2 < 6*sqrt(2), 1, -1)", PHI(-6)},
                 {"if(max(x1 - 0.2, -x2, x3 + 0.1) < 5, 1, -1)", PHI(-5.2) + PHI(-5) + PHI(-4.9)},
                 {"min(4.5 - x1, if(min(x2, x3, x4) > 2, -1, 9))", PHI(-4.5) + pow(PHI(-2), 3)},
                 {"2 - min(x1, x2, x3, x4)", pow(PHI(-2), 4)},
                 {"40 - x1^2 - x2^2", exp(-20)},
                 {"abs(x1 - 4) - 0.05", PHI(-3.95) - PHI(-4.05)},
                 {"min(3.7 - x1, 1000*(abs(x2 + x3 - 3*sqrt(2)) - 0.02*sqrt(2)))",
                  PHI(-3.7) + PHI(-2.98) - PHI(-3.02)},
                 {"min(4.2 - x1, 100*max(1.9 - x2, 1.9 - x3, 1.9 - x4))", PHI(-4.2) + pow(PHI(-1.9), 3)},
                 /* a ball about the medians: chi-square with 2 degrees of freedom */
                 {"min(4 - x1, 100*(x2^2 + x3^2 - 0.0002))", PHI(-4) + 1e-4},
                 /* a cylinder and a disc, by SciPy's noncentral chi-square */
                 {"min(4 - x1, 100*((x2 - 2)^2 + x3^2 + x4^2 - 0.04))", PHI(-4) + 0.0002890889},
                 {"min(4.2 - x1, 100*((x1 + 2)^2 + (x2 - 3)^2 - 0.25))", PHI(-4.2) + 0.0002570076}};
    OK(FORMULA(TWO_STANDARD N(x3, 0, 1) N(x4, 0, 1), cases[_i].g));
    check_auto(cases[_i].pf, 3);
}
END_TEST

/* `g` is `before`, then `term` for each of the standard normal variables, then `after`. */
static void read_many(int count, const char *before, const char *term, const char *after) {
    static char variables[1 << 16], terms[1 << 14];
    size_t declared = 0, written = 0;
    for (int i = 1; i <= count; i++) {
        declared += snprintf(variables + declared, sizeof variables - declared,
                             " x%d: {distribution: normal, mean: 0, std: 1}\n", i);
        written += snprintf(terms + written, sizeof terms - written, "%sx%d)", term, i);
    }
    STUDY("limit_states: {g: '%s%s%s'}\nvariables:\n%s", before, terms, after, variables);
}

/* The sum exceeds its limit only where one term all but does. */
START_TEST(many_modes_of_a_smooth_function_are_all_found) {
    read_many(40, "exp(180) - (0", "+exp(40*", ")");
    check_auto(40 * PHI(-4.5), 1);
    ck_assert_int_eq(part_count(SFEM_PARTS_DESIGN_POINTS), 40);
}
END_TEST

START_TEST(every_member_of_a_long_chain_counts) {
    STUDY("variables: {F: {distribution: normal, mean: 1, std: 1e-6}}\n"
          "fields: {A: {distribution: normal, mean: 2, std: 0.21, correlation: triangular, length: 0.5}}\n"
          "model:\n elements: {b: {type: bar, E: 1, A: A, line: {from: [0, 0], to: [130, 0], divisions: "
          "130}}}\n"
          " supports: [{nodes: b.start, fix: [ux]}]\n loads: [{nodes: b.end, fx: F}]\n"
          "responses: {N: {force: axial, elements: b}}\nlimit_states: {g: {elements: b, formula: element.A - "
          "N}}\n");
    check_auto(130 * PHI(-1 / 0.21), 1);
}
END_TEST

START_TEST(a_thousand_variables_at_one_in_a_billion) {
    read_many(1000, "6*sqrt(1000) - abs(0", "+(", ")");
    check_auto(2 * PHI(-6), 1);
    ck_assert_int_eq(part_count(SFEM_PARTS_DESIGN_POINTS), 2);
}
END_TEST

START_TEST(a_discrete_variable_needs_no_design_point) {
    OK(FORMULA(N(x, 0, 1) " k: {distribution: poisson, mean: 3}\n", "14 - k - x"));
    double pf = 0, mass = exp(-3);
    for (int k = 0; k < 60; k++) {
        pf += mass * PHI(k - 14);
        mass *= 3.0 / (k + 1);
    }
    check_auto(pf, 1);
}
END_TEST

START_TEST(the_plate_at_one_in_a_million_takes_few_solves) {
    STUDY("variables:\n Px: {distribution: normal, mean: 4000, cov: 0.1}\n Py: {distribution: normal, mean: "
          "1000, cov: 0.1}\n"
          "fields: {E: {distribution: lognormal, mean: 1e6, cov: 0.1, correlation: gaussian, length: 4}}\n"
          "model:\n elements: {s: {type: quad4, E: E, nu: 0.2, t: 1, grid: {origin: [0, 0], size: [16, 16], "
          "divisions: [8, 8]}}}\n"
          " supports: [{nodes: s.left, fix: [ux]}, {nodes: s.bottom, fix: [uy]}]\n"
          " loads: [{nodes: s.top_right, fx: Px, fy: Py}]\n"
          "responses: {corner: {displacement: ux, node: s.top_right}}\nlimit_states: {g: 0.04 - corner}\n");
    OK(run());
    check_auto(number(SFEM_PF), (uint64_t)_i); /* the surface is all but flat, so FORM is right */
    ck_assert(number(SFEM_PF) < 2e-6 && number(SFEM_EVALUATIONS) < 3000);
}
END_TEST

START_TEST(it_says_when_it_could_not_finish_looking) {
    OK(FORMULA(TWO_STANDARD, "min(5 - x1, if(x2 < 4.9, 9, -1))"));
    OK(sfem_analysis_set_max_evaluations(analysis, 4000));
    OK(run_by("auto", 1));
    CONTAINS(verdict(), "max_evaluations");
    ck_assert(number(SFEM_EVALUATIONS) <= 4000);
}
END_TEST

START_TEST(a_design_point_that_misleads_is_flagged) {
    OK(FORMULA(TWO_STANDARD, "2 - x2 + 256*x1^4"));
    check_auto(3.2266812e-3, 1);
    ck_assert(warning("only part of the story") && did("subset simulation"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_benchmarks_need_no_tuning, 0, COUNT(benchmarks));
    tcase_add_test(tests, it_is_the_default);
    tcase_add_loop_test(tests, hard_shapes_are_found, 0, 15);
    tcase_add_test(tests, many_modes_of_a_smooth_function_are_all_found);
    tcase_add_test(tests, every_member_of_a_long_chain_counts);
    tcase_add_test(tests, a_thousand_variables_at_one_in_a_billion);
    tcase_add_test(tests, a_discrete_variable_needs_no_design_point);
    tcase_add_loop_test(tests, the_plate_at_one_in_a_million_takes_few_solves, 0, 2);
    tcase_add_test(tests, it_says_when_it_could_not_finish_looking);
    tcase_add_test(tests, a_design_point_that_misleads_is_flagged);
}
