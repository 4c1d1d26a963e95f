/* Limit states that are functions of the host's, against the same ones as formulas. */
#include "support/study.h"

#include <stdatomic.h>

typedef struct host {
    _Atomic int64_t calls, widest, undefined;
    int32_t answer;
} host;

static host seen;

/* c - sqrt(a + b^2) */
static int32_t margin(void *user, int64_t count, const double *arguments, double *g) {
    host *self = user;
    self->calls++;
    if (count > self->widest)
        self->widest = count;
    for (int64_t k = 0; k < count; k++) {
        const double a = arguments[k], b = arguments[count + k], c = arguments[2 * count + k];
        self->undefined += isnan(a) != 0;
        g[k] = c - sqrt(fmax(a, 0) + b * b);
    }
    return self->answer;
}

static int32_t margin_gradient(void *user, int64_t count, const double *arguments, double *slopes) {
    const double root = sqrt(arguments[0] + arguments[1] * arguments[1]);
    slopes[0] = -0.5 / root;
    slopes[1] = -arguments[1] / root;
    slopes[2] = 1;
    return user == &seen && count == 1 ? 0 : -1;
}

/* The middle of the beam does not turn at the means, and 1e-9 is no usual unit. */
static void read_beam(void) {
    seen = (host){0};
    STUDY("constants: {c: 4, k: 1}\n"
          "variables: {x: {distribution: lognormal, mean: 9, cov: 0.2}, y: {distribution: normal, mean: 0, "
          "std: 1}}\n"
          "fields: {w: {distribution: normal, mean: 1, std: 0.3, correlation: exponential, length: 9}}\n"
          "model:\n"
          "  elements: {span: {type: beam2d, E: 1e9*k, A: 1, I: 1, line: {from: [0, 0], to: [4, 0], "
          "divisions: 4}}}\n"
          "  supports: [{nodes: [1, 5], fix: [ux, uy]}]\n"
          "  loads: [{elements: span, qy: -w}, {nodes: [3], mz: 3*y}]\n"
          "responses: {turn: {displacement: rz, node: 3}, sag: {displacement: uy, node: 3}}");
}

typedef struct usage {
    const char *arguments[3], *formula;
} usage;

static const usage usages[] = {
    {{"x", "y + 1", "c"}, "c - sqrt(x + (y + 1)^2)"},
    {{"-1e9*sag + x", "1e9*turn + 1", "c*k"}, "c*k - sqrt(x - 1e9*sag + (1e9*turn + 1)^2)"}};

static sfem_status add(const char *const *arguments, int64_t most_points, sfem_function_callback gradient) {
    return sfem_problem_add_limit_state_function(problem, "g", 3, arguments, most_points, margin, gradient,
                                                 &seen);
}

START_TEST(form_gives_what_the_formula_gives) {
    const usage *own = &usages[_i % 2];
    read_beam();
    OK(sfem_problem_add_limit_state(problem, "g", own->formula));
    OK(run());
    const double beta = number(SFEM_BETA), by_c = entry(SFEM_DBETA_DCONSTANT, "c");
    const double by_k = entry(SFEM_DBETA_DCONSTANT, "k"), by_w = entry(SFEM_DBETA_DMEAN, "w");
    read_beam();
    OK(add(own->arguments, _i / 2 == 0 ? 1 : 5, _i / 2 == 2 ? margin_gradient : NULL));
    OK(run());
    CONVERGED();
    NEAR(number(SFEM_BETA), beta, 1e-7);
    NEAR(entry(SFEM_DBETA_DCONSTANT, "c"), by_c, 1e-4);
    NEAR(entry(SFEM_DBETA_DCONSTANT, "k"), by_k, 1e-4);
    NEAR(entry(SFEM_DBETA_DMEAN, "w"), by_w, 1e-4);
}
END_TEST

static int32_t linear(void *user, int64_t count, const double *arguments, double *g) {
    const int64_t size = *(const int64_t *)user;
    for (int64_t k = 0; k < count; k++) {
        g[k] = 3;
        for (int64_t i = 0; i < size; i++)
            g[k] -= 1e9 * arguments[i * count + k] / (double)size;
    }
    return 0;
}

/* The turn is M L / 12 EI = 1e-9 y, with a little from the field. */
START_TEST(many_responses_that_are_zero_take_one_solve_for_a_gradient) {
    enum { MANY = 70 };
    const char *arguments[MANY];
    int64_t size = MANY;
    for (int i = 0; i < MANY; i++)
        arguments[i] = "turn";
    read_beam();
    OK(sfem_problem_add_limit_state(problem, "g", "3 - 1e9*turn"));
    OK(run_by("fosm", 0));
    const double std = number(SFEM_STD);
    NEAR(std, 1, 0.01);
    read_beam();
    OK(sfem_problem_add_limit_state_function(problem, "g", MANY, arguments, 1000, linear, NULL, &size));
    OK(run_by("fosm", 0));
    CLOSE(number(SFEM_STD), std, 1e-8);
    ck_assert(number(SFEM_EVALUATIONS) < 10);
}
END_TEST

START_TEST(sampling_fills_blocks_as_far_as_the_host_allows) {
    static const struct {
        int usage;
        bool has_system;
        int64_t most_points, least_width, most_width;
    } cases[] = {{0, false, INT64_MAX, 1024, 1024},
                 {0, true, 5000, 128, 128},
                 {0, false, 100, 64, 64},
                 {0, false, 1, 1, 1},
                 {1, false, 5000, 1, 8},
                 {1, true, 3, 1, 3}};
    read_beam();
    OK(add(usages[cases[_i].usage].arguments, cases[_i].most_points, NULL));
    OK(sfem_problem_add_limit_state(problem, "formula", usages[cases[_i].usage].formula));
    if (cases[_i].has_system)
        OK(sfem_problem_add_parallel_system(problem, "both", 2, (const char *[]){"g", "formula"}));
    OK(run_mc(16501, 1));
    ck_assert(seen.widest >= cases[_i].least_width && seen.widest <= cases[_i].most_width);
    const double failures = number(SFEM_FAILURES);
    ck_assert(failures > 100);
    OK(sfem_analysis_set_threads(analysis, 3));
    OK(run_mc(16501, 1));
    for (int i = 0; i < 2 + cases[_i].has_system; i++) {
        OK(sfem_results_get(results, i, &result));
        NEAR(number(SFEM_FAILURES), failures, 0);
    }
}
END_TEST

/* Blocks for a host are wider than any other. The margin x + 40 - y has the mean 5 and the std 5. */
START_TEST(every_method_takes_the_widest_blocks) {
    seen = (host){0};
    STUDY("variables: {x: {distribution: normal, mean: 5, std: 3}, y: {distribution: normal, mean: 40, std: "
          "4}}\n"
          "analysis: {condition_on: y, statistics: true, antithetic: true, sampling: sobol, samples: 1280}");
    OK(add((const char *[]){"0", "y", "x + 40"}, INT64_MAX, NULL));
    for (int32_t i = 0; sfem_method_name(i); i++) {
        OK(run_by(sfem_method_name(i), 0));
        NEAR(number(SFEM_BETA), 1, 0.1);
    }
    ck_assert_int_eq(seen.widest, 1024);
}
END_TEST

START_TEST(an_argument_without_a_value_leaves_none) {
    read_beam();
    OK(add((const char *[]){"sqrt(y)", "0", "1"}, _i ? 64 : 1, NULL));
    OK(run_mc(1000, 0));
    NEAR(number(SFEM_UNDEFINED), 500, 60);
    NEAR((double)seen.undefined, _i ? number(SFEM_UNDEFINED) : 0, 0);
    seen.answer = 1;
    OK(run_mc(1000, 0));
    NEAR(number(SFEM_UNDEFINED), 1000, 0);
}
END_TEST

START_TEST(a_function_can_stop_the_run) {
    read_beam();
    OK(add(usages[1].arguments, 64, NULL));
    seen.answer = -1;
    FAILS(_i ? run_mc(1000, 0) : run(), SFEM_CANCELLED, "asked to stop");
    ck_assert_int_eq(seen.calls, 1);
}
END_TEST

START_TEST(bad_functions_are_refused) {
    read_beam();
    REFUSED(add((const char *[]){"x", "w", "c"}, 1, NULL), "argument 2 of limit state 'g': in 'w'");
    REFUSED(add((const char *[]){"x", "y", NULL}, 1, NULL), "arguments[i]");
    REFUSED(add(NULL, 1, NULL), "arguments");
    REFUSED(add(usages[0].arguments, 0, NULL), "most_points");
    REFUSED(sfem_problem_add_limit_state_function(problem, "g", INT64_MAX, usages[0].arguments, 1, margin,
                                                  NULL, NULL),
            "count");
    OK(add(usages[1].arguments, 1, NULL));
    REFUSED(add(usages[0].arguments, 1, NULL), "already the name");
    REFUSED(sfem_problem_add_response_bias(problem, "sag", "2", NULL), "sag");
}
END_TEST

static sfem_status add_and_run(void) {
    sfem_problem *own = NULL;
    sfem_distribution *normal = NULL;
    sfem_results *found = NULL;
    sfem_status status = sfem_problem_create(context, &own);
    if (status == SFEM_OK)
        status = sfem_distribution_create_from_moments(context, "normal", 3, 1, &normal);
    if (status == SFEM_OK)
        status = sfem_problem_add_variable(own, "x", normal);
    if (status == SFEM_OK)
        status = sfem_problem_add_constant(own, "c", 4, NULL);
    if (status == SFEM_OK)
        status = sfem_problem_add_limit_state_function(own, "g", 3, (const char *[]){"1", "x", "c"}, 8,
                                                       margin, NULL, &seen);
    if (status == SFEM_OK)
        status = sfem_problem_run(own, analysis, &found);
    sfem_results_destroy(found);
    sfem_distribution_destroy(normal);
    sfem_problem_destroy(own);
    return status;
}

START_TEST(every_allocation_may_fail) {
    read_beam();
    OK(sfem_analysis_set_method(analysis, _i ? "mc" : "form"));
    OK(sfem_analysis_set_samples(analysis, 16));
    fail_each_allocation(add_and_run);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, form_gives_what_the_formula_gives, 0, 6);
    tcase_add_test(tests, many_responses_that_are_zero_take_one_solve_for_a_gradient);
    tcase_add_loop_test(tests, sampling_fills_blocks_as_far_as_the_host_allows, 0, 6);
    tcase_add_test(tests, every_method_takes_the_widest_blocks);
    tcase_add_loop_test(tests, an_argument_without_a_value_leaves_none, 0, 2);
    tcase_add_loop_test(tests, a_function_can_stop_the_run, 0, 2);
    tcase_add_test(tests, bad_functions_are_refused);
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, 2);
}
