/* Pf by class. For normal loads of equal scatter, A + B and A - B are independent, which gives closed forms.
 */
#include "bars.h"
#include "support/study.h"

#include <pthread.h>
#include <string.h>

#define EITHER "classes: {limit_state: g, pattern: displacements, threshold: 0.5, contrast: 1, " PROTOTYPES
#define SUM_OVER_4 LOADS(1, 0) BARS "limit_states: {g: 4 - a - b}\n"

static double below(double z) { return erfc(-z / sqrt(2)) / 2; }

static double class_number(const char *wanted, sfem_quantity quantity) {
    for (int64_t i = 0; i < part_count(SFEM_PARTS_CLASSES); i++) {
        const sfem_result *part = NULL;
        const char *name = NULL;
        OK(sfem_result_get_part(result, SFEM_PARTS_CLASSES, i, &part));
        OK(sfem_result_get_name(part, &name));
        if (strcmp(name, wanted) == 0)
            return part_number(SFEM_PARTS_CLASSES, i, quantity);
    }
    return NAN;
}

static void check_sum(void) {
    double sum = number(SFEM_UNMATCHED) * number(SFEM_PF);
    for (int64_t i = 0; i < part_count(SFEM_PARTS_CLASSES); i++) {
        sum += part_number(SFEM_PARTS_CLASSES, i, SFEM_PF);
        ck_assert(i == 0 || part_number(SFEM_PARTS_CLASSES, i, SFEM_PF) <=
                                part_number(SFEM_PARTS_CLASSES, i - 1, SFEM_PF));
    }
    CLOSE(sum, number(SFEM_PF), 1e-12);
}

static void check_class(const char *name, double exact) {
    const double pf = class_number(name, SFEM_PF), cov = class_number(name, SFEM_COV);
    ck_assert_double_lt(cov, 0.25);
    NEAR(pf, exact, 3.5 * cov * pf);
    ck_assert(class_number(name, SFEM_CI_LOW) < pf && pf < class_number(name, SFEM_CI_HIGH));
}

static const char *const samplers[] = {"method: mc, samples: 20000",
                                       "method: mc, samples: 20000, antithetic: true",
                                       "method: mc, samples: 16384, sampling: sobol",
                                       "method: auto",
                                       "method: importance",
                                       "method: cross_entropy",
                                       "method: subset, samples: 5000",
                                       "method: directional, samples: 800",
                                       "method: line, samples: 800",
                                       "method: conditional, condition_on: B, samples: 2000"};

START_TEST(every_sampler_shares_pf_rightly) {
    const double pf = below(-3 / sqrt(2)), share = below(1 / sqrt(2));
    STUDY(SUM_OVER_4 "analysis: {%s}\n", samplers[_i]);
    OK(run());
    const double without_classes = number(SFEM_PF);
    ck_assert(isnan(number(SFEM_UNMATCHED)));
    STUDY(SUM_OVER_4 EITHER "}\nanalysis: {%s}\n", samplers[_i]);
    OK(run());
    ck_assert_double_eq(number(SFEM_PF), without_classes);
    check_class("first", pf * share);
    check_class("second", pf * (1 - share));
    check_sum();
}
END_TEST

/* With a correlation of 0.5, A + B has the variance 3, and A - B 1. */
START_TEST(a_line_may_fail_at_both_ends) {
    const double above = below(-2 / sqrt(3)), beneath = below(-4 / sqrt(3));
    STUDY(LOADS(1, 0) BARS "correlations: [[A, B, 0.5]]\nlimit_states: {g: 3 - abs(a + b)}\n" EITHER
                           "}\nanalysis: {method: %s, samples: 3000}\n",
          _i ? "directional" : "conditional, condition_on: B");
    OK(run());
    check_class("first", above * below(1) + beneath * below(-1));
    check_class("second", above * below(-1) + beneath * below(1));
}
END_TEST

START_TEST(failure_may_be_the_rule) {
    STUDY(LOADS(11, 10) BARS "limit_states: {g: 17 - a - b}\n" EITHER "}\n");
    OK(run_by((const char *[]){"auto", "importance", "line"}[_i], 0));
    check_class("second", below(4 / sqrt(2)) * below(-1 / sqrt(2)));
    check_sum();
}
END_TEST

START_TEST(many_failures_take_bounded_work) {
    STUDY(LOADS(11, 10) BARS "limit_states: {g: 21 - a - b}\n" EITHER ", max_classified: 200}\n");
    const int64_t before = allocation_count();
    OK(run_mc(40000, 1));
    ck_assert_int_lt(allocation_count() - before, 2000);
    ck_assert_double_eq(class_number("first", SFEM_FAILURES) + class_number("second", SFEM_FAILURES), 200);
    check_class("second", below(-1 / sqrt(2)) / 2);
    check_sum();
}
END_TEST

START_TEST(intervals_cover) {
    const double exact = below(-3 / sqrt(2)) * below(-1 / sqrt(2));
    int covered = 0;
    STUDY(SUM_OVER_4 EITHER "}\nanalysis: {samples: 256, condition_on: B}\n");
    for (uint64_t seed = 0; seed < 40; seed++) {
        OK(run_by(_i ? "conditional" : "importance", seed));
        covered +=
            class_number("second", SFEM_CI_LOW) <= exact && exact <= class_number("second", SFEM_CI_HIGH);
    }
    ck_assert_int_ge(covered, 35); /* which 95% intervals do 98.6% of the time */
}
END_TEST

/* Where neither load is three times the other, no record has an applicability of 0.9. */
START_TEST(what_matches_nothing_is_told) {
    STUDY(LOADS(20, 20) BARS
          "limit_states: {g: 41 - a - b}\nclasses: {limit_state: g, pattern: {responses: [a, b]}, " PROTOTYPES
          "}\n");
    OK(run_mc(500, 0));
    ck_assert_double_eq(number(SFEM_UNMATCHED), 1);
    ck_assert(warning("100% of Pf matches no class"));
    const sfem_result *part = NULL;
    int32_t converged = 1;
    OK(sfem_result_get_part(result, SFEM_PARTS_CLASSES, 0, &part));
    OK(sfem_result_get_convergence(part, &converged, NULL));
    ck_assert(!converged && class_number("first", SFEM_PF) == 0);
    CLOSE(class_number("first", SFEM_CI_HIGH), -log(0.025) / 500, 0.1);
}
END_TEST

START_TEST(other_methods_say_what_they_can) {
    STUDY(LOADS(0.5, 0) BARS "limit_states: {g: 'min(4 - a, 4 - b)', never: 1 + a^2}\n" EITHER "}\n");
    OK(run_by("form", 0));
    CLOSE(class_number("first", SFEM_SHARE), below(-3.5) / (below(-3.5) + below(-4)), 1e-6);
    ck_assert(warning("those of the design points"));
    check_sum();
    OK(run_by("fosm", 0));
    ck_assert(warning("there are no classes, as fosm") && part_count(SFEM_PARTS_CLASSES) == 0);
    OK(run_mc(10, 0));
    ck_assert(warning("no failure to classify") && isnan(number(SFEM_UNMATCHED)));
}
END_TEST

START_TEST(a_response_in_each_element_makes_a_pattern) {
    STUDY(LOADS(
        0,
        0) "model:\n  nodes: {1: [0, 0], 2: [1, 0], 3: [2, 0], 4: [3, 0]}\n"
           "  elements: {bars: {type: bar, E: 1, A: 1, connect: {7: [1, 2], 9: [3, 4]}}}\n"
           "  supports: [{nodes: [1, 3], fix: [ux]}]\n  loads: [{nodes: [2], fx: A}, {nodes: [4], fx: B}]\n"
           "responses: {N: {force: axial, elements: bars}, a: {displacement: ux, node: 2}}\n"
           "limit_states: {g: 3 - N_9}\nclasses: {limit_state: g, pattern: {responses: {N: 2, a: "
           "5}}, " PROTOTYPES "}");
    sfem_classes *own = NULL;
    int64_t count = 0;
    const char *const *names = NULL;
    const double *weights = NULL;
    OK(sfem_problem_get_classes(problem, "g", &own));
    OK(sfem_classes_get_values(own, &count, &names, &weights));
    ck_assert(count == 3 && weights[1] == 2 && weights[2] == 5);
    ck_assert_str_eq(names[1], "N_9");
    OK(run());
    NEAR(part_number(SFEM_PARTS_CLASSES, 0, SFEM_SHARE), 1, 1e-12);
}

START_TEST(a_system_has_classes) {
    STUDY(LOADS(1, 0) BARS
          "limit_states: {p: 4 - a - b, q: 5 - a - b}\nsystems: {g: {series: [p, q]}}\n" EITHER "}\n");
    OK(run_mc(20000, 0));
    ck_assert_int_eq(part_count(SFEM_PARTS_CLASSES), 0);
    OK(sfem_results_get(results, 2, &result));
    check_class("first", below(-3 / sqrt(2)) * below(1 / sqrt(2)));
}
END_TEST

/* The beam and its two loads are symmetric, so each side has half of Pf. No sample that fails carries its
 * loads. */
START_TEST(a_nonlinear_model_is_classed_by_its_shape_at_failure) {
    STUDY(LOADS(4, 4) "model:\n  elements: {beam: {type: timber2d, E: 1e4, fc: 30, ft: 40, m: 0, width: 50, "
                      "depth: 100,\n"
                      "    line: {from: [0, 0], to: [1500, 0], divisions: 3}}}\n"
                      "  supports: [{nodes: beam.start, fix: [ux, uy]}, {nodes: beam.end, fix: [uy]}]\n"
                      "  loads: [{nodes: [2], fy: -2000*A}, {nodes: [3], fy: -2000*B}]\n"
                      "responses: {c: {capacity: load_factor}}\nlimit_states: {g: c - 1}\n"
                      "classes: {limit_state: g, pattern: displacements, contrast: 1, " PROTOTYPES "}\n");
    OK(run_mc(48, 0));
    ck_assert_double_eq(number(SFEM_UNMATCHED), 0);
    check_class("first", number(SFEM_PF) / 2);
}
END_TEST

/* ---- Learning ---- */

typedef struct teacher {
    pthread_t thread;
    int calls, stop_at;
    double trace; /* depends on the order of the points */
} teacher;

static int32_t teach(void *user, sfem_match *match) {
    teacher *self = user;
    int64_t count = 0;
    const char *const *names = NULL;
    const double *x = NULL, *pattern = NULL;
    ck_assert(pthread_equal(self->thread, pthread_self()));
    OK(sfem_match_get_point(match, &count, &names, &x));
    OK(sfem_match_get_pattern(match, &count, &pattern));
    ck_assert_str_eq(names[1], "B");
    NEAR(pattern[0] * x[1], pattern[1] * x[0], 1e-12);
    ck_assert_double_ge(x[0] + x[1], 4 - 1e-6);
    self->trace = self->trace / 2 + x[0];
    if (++self->calls == self->stop_at)
        return -1;
    return sfem_match_set_class(match, x[0] > x[1] ? "first" : "second") == SFEM_OK ? 0 : -1;
}

static sfem_classes *start_learning(teacher *host, const char *options) {
    sfem_classes *classes = NULL;
    STUDY(SUM_OVER_4 "analysis: {%s}\n", options);
    host->thread = pthread_self();
    OK(sfem_classes_create_for_responses(problem, 2, (const char *[]){"a", "b"}, NULL, &classes));
    OK(sfem_classes_set_callback(classes, teach, host));
    OK(sfem_problem_set_classes(problem, "g", classes));
    sfem_classes_destroy(classes);
    OK(sfem_problem_get_classes(problem, "g", &classes));
    return classes;
}

START_TEST(learning_is_the_same_on_any_threads) {
    teacher hosts[2] = {{0}};
    double pf[2];
    for (int i = 0; i < 2; i++) {
        int64_t records = 0;
        sfem_classes *classes = start_learning(&hosts[i], samplers[3 * (int64_t)_i]);
        OK(sfem_analysis_set_threads(analysis, 1 + 2 * i));
        OK(run());
        OK(sfem_classes_get_record_count(classes, &records));
        ck_assert(records == hosts[i].calls && records > 2 && records < 60);
        ck_assert_double_eq(number(SFEM_UNMATCHED), 0);
        pf[i] = class_number("second", SFEM_PF);
        check_class("second", below(-3 / sqrt(2)) * below(-1 / sqrt(2)));
    }
    ck_assert(pf[0] == pf[1] && hosts[0].trace == hosts[1].trace);
}
END_TEST

START_TEST(a_sweep_learns_on_the_calling_thread) {
    teacher hosts[2] = {{0}};
    for (int i = 0; i < 2; i++) {
        sfem_sweep *sweep = NULL;
        start_learning(&hosts[i], "method: mc, samples: 200");
        OK(sfem_problem_add_constant(problem, "c", 0, NULL));
        OK(sfem_problem_add_limit_state(problem, "swept", "c + A"));
        OK(sfem_analysis_add_sweep_range(analysis, "c", 0, 1, 20));
        OK(sfem_analysis_set_threads(analysis, 1 + 2 * i));
        OK(sfem_problem_sweep(problem, analysis, &sweep));
        sfem_sweep_destroy(sweep);
    }
    ck_assert(hosts[0].calls > 0 && hosts[0].trace == hosts[1].trace);
}
END_TEST

START_TEST(the_callback_may_stop_a_run) {
    teacher host = {.stop_at = 3};
    int64_t records = 0;
    const sfem_classes *classes = start_learning(&host, samplers[0]);
    ck_assert_int_eq(run(), SFEM_CANCELLED);
    OK(sfem_results_get(results, 0, &result));
    ck_assert(number(SFEM_PF) > 0 && part_count(SFEM_PARTS_CLASSES) == 0);
    OK(sfem_classes_get_record_count(classes, &records));
    ck_assert_int_eq(records, 2);
}
END_TEST

START_TEST(a_model_that_has_changed_is_refused) {
    STUDY(SUM_OVER_4 EITHER "}\n");
    OK(sfem_model_add_elements(model, "bars", "bar", 1, (int64_t[]){3}, (int64_t[]){2, 3}));
    REFUSED(run(), "the classes of 'g': the knowledge base is for another mesh");
}
END_TEST

static int32_t gather(void *user, const char *text, int64_t length) {
    strncat(user, text, (size_t)length);
    return strlen(user) > 4000;
}

START_TEST(json_has_the_classes) {
    char text[9000] = "";
    STUDY(LOADS(20, 0) BARS "limit_states: {g: -a}\n" EITHER "}\n");
    OK(run_mc(100, 0));
    OK(sfem_results_write_json(context, results, gather, text));
    CONTAINS(text, "\"classes\": {\n        \"first\": {\n          \"status\": \"ok\",\n          \"beta\": "
                   "null,\n          \"pf\": 1,");
    CONTAINS(text, "\"message\": \"none of 100 classified failures is of this class\"");
    CONTAINS(text, "\"unmatched\": 0");
}
END_TEST

START_TEST(every_allocation_may_fail) {
    STUDY(LOADS(1, 0) BARS "limit_states: {g: 2 - a - b}\n" EITHER "}\nanalysis: {method: %s, samples: 16}\n",
          _i ? "line" : "mc");
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_sampler_shares_pf_rightly, 0, COUNT(samplers));
    tcase_add_loop_test(tests, a_line_may_fail_at_both_ends, 0, 2);
    tcase_add_loop_test(tests, failure_may_be_the_rule, 0, 3);
    tcase_add_test(tests, many_failures_take_bounded_work);
    tcase_add_loop_test(tests, intervals_cover, 0, 2);
    tcase_add_test(tests, what_matches_nothing_is_told);
    tcase_add_test(tests, other_methods_say_what_they_can);
    tcase_add_test(tests, a_response_in_each_element_makes_a_pattern);
    tcase_add_test(tests, a_system_has_classes);
    tcase_add_test(tests, a_nonlinear_model_is_classed_by_its_shape_at_failure);
    tcase_add_loop_test(tests, learning_is_the_same_on_any_threads, 0, 4);
    tcase_add_test(tests, a_sweep_learns_on_the_calling_thread);
    tcase_add_test(tests, the_callback_may_stop_a_run);
    tcase_add_test(tests, a_model_that_has_changed_is_refused);
    tcase_add_test(tests, json_has_the_classes);
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, 2);
}
