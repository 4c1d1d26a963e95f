#include "reliability/variables.h"

#include <stdio.h>
#include <string.h>

#define THREE_STANDARD "variables:\n" TWO_STANDARD N(x3, 0, 1)

static double tail(double beta) { return 0.5 * erfc(beta * M_SQRT1_2); }

static void run_last(const char *method) {
    int64_t count = 0;
    OK(run_by(method, 1));
    OK(sfem_results_get_count(results, &count));
    OK(sfem_results_get(results, count - 1, &result));
}

static void run_system(const char *limit_states, const char *system, const char *method) {
    STUDY(THREE_STANDARD "limit_states: {%s}\nsystems: {s: {%s}}\n", limit_states, system);
    run_last(method);
}

static const char *member_name(int64_t index) {
    const sfem_result *part = NULL;
    const char *name = NULL;
    OK(sfem_result_get_part(result, SFEM_PARTS_MEMBERS, index, &part));
    OK(sfem_result_get_name(part, &name));
    return name;
}

static void check_sampled(double pf) {
    CONVERGED();
    CLOSE(number(SFEM_PF), pf, 4 * number(SFEM_COV));
}

/* Members beta - sqrt(rho) z - sqrt(1 - rho) x_i, in `sets` cut sets of `size`. */
typedef struct alike {
    int sets, size;
    double rho, beta, tolerance;
} alike;

static const alike alikes[] = {{2, 1, 0.5, 3, 1e-9},   {1, 2, 0.5, 3, 3e-4},  {4, 1, 0.9, 7.5, 3e-4},
                               {1, 4, 0.9, 7.5, 3e-4}, {1, 4, 0.2, 6, 3e-4},  {3, 1, 0.9999, 3, 3e-4},
                               {3, 2, 0.5, 2, 3e-4},   {1, 3, 0.5, -2, 3e-4}, {60, 1, 0.4, 7, 3e-3},
                               {8, 2, 0.3, 4, 5e-3}};

/* Given z they are independent. */
static double integrate_alike(const alike *given) {
    double sum = 0;
    for (int i = -15000; i <= 15000; i++) {
        const double z = 1e-3 * i;
        const double p = pow(tail((given->beta - sqrt(given->rho) * z) / sqrt(1 - given->rho)), given->size);
        sum += -expm1(given->sets * log1p(-p)) * exp(-z * z / 2) * 1e-3 / sqrt(2 * M_PI);
    }
    return sum;
}

static void add_alike(const alike *given) {
    char text[64 * 64] = "", names[64][16];
    const char *members[64];
    int64_t sizes[64];
    const int count = given->sets * given->size;
    for (int i = 0; i < count; i++)
        (void)snprintf(text + strlen(text), 64, " x%d: {distribution: normal, mean: 0, std: 1}\n", i);
    STUDY("variables:\n" N(z, 0, 1) "%s", text);
    for (int i = 0; i < count; i++) {
        (void)snprintf(names[i], sizeof names[i], "g%d", i);
        (void)snprintf(text, sizeof text, "1e%d*(%g - sqrt(%g)*z - sqrt(1 - %g)*x%d)", 3 * (i % 3) - 3,
                       given->beta, given->rho, given->rho, i);
        OK(sfem_problem_add_limit_state(problem, names[i], text));
        members[i] = names[i];
        sizes[i] = given->size;
    }
    OK(sfem_problem_add_cut_set_system(problem, "s", given->sets, sizes, members));
}

START_TEST(equicorrelated_members_match_quadrature) {
    add_alike(&alikes[_i]);
    run_last("form");
    CONVERGED();
    const double pf = integrate_alike(&alikes[_i]);
    CLOSE(number(SFEM_PF), pf, alikes[_i].tolerance);
    CLOSE(tail(number(SFEM_BETA)), pf, alikes[_i].tolerance);
    ck_assert(number(SFEM_UNIMODAL_LOW) < pf && pf < number(SFEM_UNIMODAL_HIGH));
    CLOSE(part_number(SFEM_PARTS_MEMBERS, 0, SFEM_SHARE), 1.0 / (alikes[_i].sets * alikes[_i].size), 5e-3);
    CLOSE(entry(SFEM_IMPORTANCE, "x0"), entry(SFEM_IMPORTANCE, "x1"), 1e-3);
}

START_TEST(bounds_and_pnet_follow_their_formulas) {
    add_alike(&(alike){3, 1, 0.5, 3, 0});
    run_last("form");
    const double p = tail(3), both = integrate_alike(&(alike){1, 2, 0.5, 3, 0});
    CLOSE(number(SFEM_DITLEVSEN_LOW), 3 * p - 3 * both, 1e-7);
    CLOSE(number(SFEM_DITLEVSEN_HIGH), 3 * p - 2 * both, 1e-7);
    CLOSE(number(SFEM_UNIMODAL_HIGH), 1 - pow(1 - p, 3), 1e-7);
    CLOSE(number(SFEM_PF_PNET), 1 - pow(1 - p, 3), 1e-7);
    add_alike(&(alike){3, 1, 0.8, 3, 0});
    run_last("form");
    CLOSE(number(SFEM_PF_PNET), p, 1e-7);
}

START_TEST(bounds_allow_for_negative_correlation) {
    run_system("a: 1 - x1, b: 1 + x1", "series: [a, b]", "form");
    CLOSE(number(SFEM_PF), 2 * tail(1), 1e-7);
    CLOSE(number(SFEM_UNIMODAL_HIGH), 2 * tail(1), 1e-7);
    CLOSE(number(SFEM_DITLEVSEN_LOW), 2 * tail(1), 1e-7);
    run_system("a: 1 - x1, b: x1 - 1.1", "parallel: [a, b]", "form");
    CLOSE(number(SFEM_PF), tail(1) - tail(1.1), 1e-7);
    NEAR(number(SFEM_UNIMODAL_LOW), tail(1) - tail(1.1), 1e-7);
}

START_TEST(closed_forms_hold) {
    const struct {
        const char *limit_states, *system;
        double pf;
    } cases[] = {{"a: 3 - x1, b: 6 - 2*x1, c: 4 - x1", "series: [a, b, c]", tail(3)},
                 {"a: 3 - x1, b: 6 - 2*x1, c: 4 - x1", "parallel: [a, b, c]", tail(4)},
                 {"a: 2 - x1, b: 2 - x2, c: 3 - x1 - x2", "parallel: [a, b, c]", tail(2) * tail(2)},
                 {"a: 2 - x1, b: 2 - x2, c: 1 - x3", "cut_sets: [[a, c], [b, c], [a, b, c]]",
                  tail(1) * tail(2) * (2 - tail(2))},
                 {"a: exp(3) - exp(x1), b: exp(-1) - exp(x2)", "parallel: [a, b]", tail(3) * tail(-1)},
                 {"a: 3 - abs(x1), b: 2 - abs(x2)", "parallel: [a, b]", 4 * tail(3) * tail(2)},
                 {"a: 9 - x1^2, b: 3 - x2", "series: [a, b]", 1 - (1 - 2 * tail(3)) * (1 - tail(3))},
                 {"a: 3 - x1, b: 2 + x1, c: 4 - x2", "cut_sets: [[a, b], [c]]", tail(4)},
                 {"a: 3 - x1, b: 1 + exp(x2), c: 5", "series: [a, b, c]", tail(3)},
                 {"a: 3 - x1, b: -1", "parallel: [a, b]", tail(3)}};
    for (int i = 0; i < COUNT(cases); i++) {
        run_system(cases[i].limit_states, cases[i].system, "form");
        CONVERGED();
        CLOSE(number(SFEM_PF), cases[i].pf, 3e-4);
    }
}

START_TEST(beta_keeps_its_digits_when_failure_is_all_but_certain) {
    run_system("a: -7 - x1, b: -7 - x2", "series: [a, b]", "form");
    CLOSE(tail(-number(SFEM_BETA)), tail(7) * tail(7), 1e-6);
    run_system("a: -9 - x1, b: -9 - x2", "parallel: [a, b]", "form");
    CLOSE(tail(-number(SFEM_BETA)), 2 * tail(9), 1e-4);
}

START_TEST(sorm_moves_the_planes) {
    run_system("a: 3 - x1 + 0.1*x2^2, b: 3 - x3 + 0.1*x2^2", "series: [a, b]", "sorm");
    CLOSE(number(SFEM_PF), 2.08601e-3, 5e-3); /* SciPy's quadrature over x2 */
}

START_TEST(a_member_without_an_answer_is_not_ignored) {
    run_system("a: 3 - x1, b: 'if(x2 > 2, -1, 1)'", "series: [a, b]", "form");
    check_no_answer("member 'b'");
    run_system("a: 3 - x1, b: 'if(x2 > -0.1, -1, 1)'", "parallel: [a, b]", "form");
    check_no_answer("member 'b'");
    run_system("a: 3 - x1, b: 2 + x1", "parallel: [a, b]", "form");
    check_no_answer("fail together");
    run_system("a: 3 - x1, b: 3 - x2", "series: [a, b]", "fosm");
    check_no_answer("for a system");
    run_system("a: 3 - x1 + x2^2, b: 3 - x3", "series: [a, b]", "form");
    ck_assert(warning("member 'a', taken alone: the failure surface is strongly curved"));
}

START_TEST(a_member_without_a_value_matters_only_if_it_could_decide) {
    run_system("a: x1, b: 1 + sqrt(x1)", "series: [a, b]", "mc");
    check_sampled(0.5);
    NEAR(number(SFEM_UNDEFINED), 0, 0);
    run_system("a: 1 - x1, b: -1 - sqrt(x1)", "parallel: [a, b]", "mc");
    check_sampled(tail(1));
    NEAR(number(SFEM_UNDEFINED), 0, 0);
    run_system("a: 1 - x1, b: 1 + sqrt(x1)", "series: [a, b]", "mc");
    CONTAINS(verdict(), "undefined");
}

static const char nested[] =
    THREE_STANDARD "limit_states: {a: 1e6*(2 - x1), b: 1e-6*(1.5 - x2), c: 0.5 - x3, d: 2.5 + x3}\n"
                   "systems: {either: {series: [a, b]}, s: {cut_sets: [[either, c], [d]]}}\n"
                   "analysis: {condition_on: x3}\n";

START_TEST(samplers_take_a_system_and_rank_its_members) {
    static const char *const methods[] = {"form", "mc", "conditional", "directional", "importance", "auto"};
    STUDY("%s", nested);
    run_last(methods[_i]);
    const double pf = (1 - tail(-2) * tail(-1.5)) * tail(0.5) + tail(2.5);
    CLOSE(number(SFEM_PF), pf, _i == 0 ? 3e-4 : 4 * number(SFEM_COV));
    ck_assert_int_eq(part_count(SFEM_PARTS_MEMBERS), 4);
    ck_assert_str_eq(member_name(0), "c");
    CLOSE(part_number(SFEM_PARTS_MEMBERS, 0, SFEM_PF), tail(0.5), 0.05);
    const double joint = (tail(2) + tail(1.5)) * tail(0.5);
    CLOSE(part_number(SFEM_PARTS_MEMBERS, 0, SFEM_SHARE), joint / 2 / (joint + tail(2.5)), 0.1);

    const double first[] = {number(SFEM_PF), number(SFEM_EVALUATIONS),
                            part_number(SFEM_PARTS_MEMBERS, 1, SFEM_SHARE)};
    OK(sfem_analysis_set_threads(analysis, 3));
    run_last(methods[_i]);
    NEAR(number(SFEM_PF), first[0], 0);
    NEAR(number(SFEM_EVALUATIONS), first[1], 0);
    NEAR(part_number(SFEM_PARTS_MEMBERS, 1, SFEM_SHARE), first[2], 0);
}

static int32_t count_calls(void *user, int64_t count, const double *x, double *g) {
    ++*(int64_t *)user;
    *g = 1 - x[count - 1];
    return 0;
}

START_TEST(a_callback_is_called_once_a_point) {
    int64_t calls = 0;
    STUDY(THREE_STANDARD "limit_states: {a: 1 - x1}\nanalysis: {samples: 200, threads: 1}\n");
    OK(sfem_problem_add_limit_state_callback(problem, "b", count_calls, NULL, &calls));
    OK(sfem_problem_add_series_system(problem, "either", 2, (const char *[]){"a", "b"}));
    OK(sfem_problem_add_parallel_system(problem, "both", 2, (const char *[]){"a", "b"}));
    run_last("mc");
    ck_assert_int_eq(calls, 200);
    run_last("form");
    CLOSE(number(SFEM_PF), tail(1) * tail(1), 1e-5);
    OK(sfem_results_get(results, 2, &result));
    NEAR(number(SFEM_EVALUATIONS), 0, 0);
}

/* From tests/reference/braced_frame.py; its standard error is 0.2%. */
START_TEST(the_braced_frame_matches_its_statics) {
    static char text[4096];
    FILE *file = fopen(SOURCE_ROOT "/examples/braced-frame.yaml", "r");
    ck_assert(file && fread(text, 1, sizeof text - 1, file) > 0 && fclose(file) == 0);
    STUDY("%s", strstr(text, "title:"));
    run_last("sorm");
    CONVERGED();
    CLOSE(number(SFEM_PF), 7.149e-4, 0.015);
    ck_assert_str_eq(member_name(0), "stability[21]");
    ck_assert_str_eq(member_name(1), "yield[2]");
    OK(sfem_results_get(results, 1, &result));
    CLOSE(number(SFEM_PF), 6.402e-4, 0.005);
}

/* A rod in which bar i carries i P. Only the last few can matter, and the first,
 * which looks safest at the medians. */
START_TEST(most_of_many_members_are_not_searched) {
    STUDY("variables:\n" N(P, 1, 0.1) N(
        Q, 0,
        1) "model:\n"
           " elements: {rod: {type: bar, E: 1, A: 1, line: {from: [0, 0], to: [200, 0], divisions: 200}}}\n"
           " supports: [{nodes: rod.end, fix: [ux]}, {nodes: rod, fix: [uy]}]\n"
           " loads: [{nodes: rod, fx: -P}]\n"
           "responses: {N: {force: axial, elements: rod}}\n"
           "limit_states: {g: {elements: rod, formula: 'if(N < 1.9*P, 3 - Q^3/9, 260 - N)'}}\n");
    run_last("form");
    CONVERGED();
    CLOSE(number(SFEM_PF), tail(3) * (2 - tail(3)), 1e-4);
    ck_assert_int_lt(part_count(SFEM_PARTS_MEMBERS), 60);
}

START_TEST(a_member_has_its_own_length_properties_and_field) {
    STUDY("variables:\n" N(
        H, 4,
        0.5) "fields: {w: {distribution: normal, mean: 10, std: 1, correlation: exponential, length: 1e-3}}\n"
             "model:\n nodes: {1: [0, 0], 2: [3, H], 3: [6, 0]}\n"
             " elements: {legs: {type: bar, E: 1, A: 2*w, connect: {7: [1, 2], 9: [2, 3]}}}\n"
             " supports: [{nodes: [1, 3], fix: [ux, uy]}]\n"
             "limit_states:\n long: {elements: 7, formula: sqrt(34) - element.length}\n"
             " thin: {elements: legs, formula: element.A - w - 7}\n"
             "systems: {s: {parallel: ['thin[7]', 'thin[9]']}}\n");
    run_last("form");
    CLOSE(number(SFEM_PF), tail(3) * tail(3), 1e-4);
    OK(sfem_results_get(results, 0, &result));
    check_beta(2, 1e-6);
    OK(sfem_results_get(results, 1, &result));
    CLOSE(number(SFEM_PF), tail(3) * (2 - tail(3)), 1e-4);
    OK(sfem_model_set_property(model, "legs", "E", 2, NULL));
    OK(run());
    OK(sfem_model_set_property(model, "legs", "A", 3, "w"));
    REFUSED(run(), "'thin[7]' uses its element's properties or length");
}

START_TEST(bad_arguments_are_refused) {
    STUDY("%s", nested);
    const char *names[] = {"a", NULL};
    REFUSED(sfem_problem_add_series_system(problem, "t", 2, names), "name");
    REFUSED(sfem_problem_add_series_system(problem, "t", 0, names), "empty");
    REFUSED(sfem_problem_add_parallel_system(problem, "t", -1, names), "count");
    REFUSED(sfem_problem_add_parallel_system(problem, "s", 1, names), "already the name of a system");
    REFUSED(sfem_problem_add_cut_set_system(problem, "t", 1, (int64_t[]){-1}, names), "empty");
    REFUSED(sfem_problem_add_cut_set_system(problem, "t", 1, NULL, names), "sizes");
    REFUSED(sfem_problem_add_element_limit_states(problem, "t", 1, (int64_t[]){5}, "1"), "element 5");
    ck_assert_int_eq(sfem_problem_add_series_system(NULL, "t", 1, names), SFEM_ERROR_INPUT);
    OK(sfem_problem_add_series_system(problem, "t", 1, names));

    char pairs[14][16];
    const char *all[14];
    for (int i = 0; i < COUNT(all); i++) {
        (void)snprintf(pairs[i], sizeof pairs[i], "p%d", i);
        OK(sfem_problem_add_series_system(problem, all[i] = pairs[i], 2, (const char *[]){"a", "b"}));
    }
    REFUSED(sfem_problem_add_parallel_system(problem, "u", COUNT(all), all), "more than 10000 cut sets");
}

static const char *attempted_method;

static sfem_status attempt(void) {
    sfem_status status = read_text(
        "variables:\n" TWO_STANDARD "model:\n nodes: {1: [0, 0], 2: [1, 0]}\n"
        " elements: {rod: {type: bar, E: 1, A: 2, connect: {1: [1, 2]}}}\n"
        " supports: [{nodes: 1, fix: [ux, uy]}, {nodes: 2, fix: [uy]}]\n loads: [{nodes: 2, fx: x1}]\n"
        "responses: {N: {force: axial, elements: rod}}\n"
        "limit_states: {a: {elements: rod, formula: element.A - N}, b: 1 - x2, c: 2 + x2}\n"
        "systems: {s: {cut_sets: [[a, b], [c]]}}\nanalysis: {samples: 16, threads: 1, statistics: true}\n");
    if (status == SFEM_OK)
        status = run_by(attempted_method, 0);
    close_study();
    return status;
}

START_TEST(each_allocation_may_fail) {
    attempted_method = _i == 0 ? "form" : "mc";
    fail_each_allocation(attempt);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, equicorrelated_members_match_quadrature, 0, COUNT(alikes));
    tcase_add_test(tests, bounds_and_pnet_follow_their_formulas);
    tcase_add_test(tests, bounds_allow_for_negative_correlation);
    tcase_add_test(tests, closed_forms_hold);
    tcase_add_test(tests, beta_keeps_its_digits_when_failure_is_all_but_certain);
    tcase_add_test(tests, sorm_moves_the_planes);
    tcase_add_test(tests, a_member_without_an_answer_is_not_ignored);
    tcase_add_test(tests, a_member_without_a_value_matters_only_if_it_could_decide);
    tcase_add_loop_test(tests, samplers_take_a_system_and_rank_its_members, 0, 6);
    tcase_add_test(tests, a_callback_is_called_once_a_point);
    tcase_add_test(tests, the_braced_frame_matches_its_statics);
    tcase_add_test(tests, most_of_many_members_are_not_searched);
    tcase_add_test(tests, a_member_has_its_own_length_properties_and_field);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_loop_test(tests, each_allocation_may_fail, 0, 2);
}
