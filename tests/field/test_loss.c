/* What results say of the variance that a field's terms or cells leave out. */
#include "support/study.h"

#include <stdlib.h>
#include <string.h>

/* The deck and the arm are independent, and each has the same load all along. One term holds the deck's
 * alone. The reactions D and A are then normal, with the mean 1 and the standard deviation 0.2. */
static void read_deck_and_arm(const char *rest) {
    STUDY("fields: {w: {distribution: normal, mean: 1, std: 0.2, correlation: gaussian, length: [.inf, 1], "
          "terms: 1}}\n"
          "variables: {S: {distribution: normal, mean: 0, std: 0.15}}\n"
          "model:\n elements:\n"
          "  deck: {type: bar, E: 1, A: 1, line: {from: [0, 0], to: [2, 0], divisions: 2}}\n"
          "  arm: {type: bar, E: 1, A: 1, line: {from: [0, 40], to: [1, 40], divisions: 1}}\n"
          " supports: [{nodes: [deck.start, arm.start], fix: all}]\n"
          " loads: [{elements: deck, qx: -w/2}, {elements: arm, qx: -w}]\n"
          "responses: {D: {reaction: fx, node: deck.start}, A: {reaction: fx, node: arm.start}}\n%s",
          rest);
}

static double number_after(const char *text, const char *words) {
    ck_assert_ptr_nonnull(text);
    CONTAINS(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

#define CORRECTED_BETA(text) number_after(text, "beta would be about ")

/* The deck's beta is 2.5. The arm's is 2.6, and seems to be 4.33. Phi(-2.296) is the probability of either.
 */
#define MEMBERS "limit_states: {deck: 1.5 - D, arm: 1.65 - A - S}\n"

START_TEST(a_member_that_does_not_govern_is_checked) {
    read_deck_and_arm(MEMBERS "systems: {s: {series: [deck, arm]}}");
    OK(run_by(_i ? "importance" : "form", 1));
    CONVERGED();
    ck_assert_ptr_null(warning("would be"));
    OK(sfem_results_get(results, 2, &result));
    CONTAINS(warning("would be"), "miss 64% of the variance of member 'arm'");
    NEAR(CORRECTED_BETA(warning("would be")), 2.296, _i ? 0.05 : 0.005);
}
END_TEST

/* Phi(-4.02) = Phi(-2.5) Phi(-2.6). */
START_TEST(every_member_of_a_parallel_system_counts) {
    read_deck_and_arm(MEMBERS "systems: {s: {parallel: [deck, arm]}}");
    OK(run());
    OK(sfem_results_get(results, 2, &result));
    NEAR(CORRECTED_BETA(verdict()), 4.02, 0.01);
}
END_TEST

START_TEST(a_remote_member_does_no_harm) {
    read_deck_and_arm("limit_states: {deck: 1.5 - D, arm: 2.5 - A - S}\nsystems: {s: {series: [deck, arm]}}");
    OK(run());
    OK(sfem_results_get(results, 2, &result));
    CONVERGED();
    ck_assert_ptr_null(warning("would be"));
}
END_TEST

/* The arm's beta is 1.5, and the terms show nothing of it. Either has 1.457. */
START_TEST(a_hidden_branch_is_not_accepted) {
    read_deck_and_arm("limit_states: {g: 'min(1.5 - D, 1.3 - A)'}");
    OK(_i ? run_mc(20000, 1) : run());
    CONTAINS(verdict(), "a branch of this limit state");
    NEAR(CORRECTED_BETA(verdict()), 1.457, 0.05);
}
END_TEST

/* Beta 4 would be 3.71, so Pf is 3.2 times too small; beta 1 would be 0.93. */
START_TEST(the_error_in_pf_decides) {
    read_deck_and_arm("limit_states: {far: 0.8 - (D - 1) - 0.4*(A - 1), near: 0.2 - (D - 1) - 0.4*(A - 1)}");
    OK(run());
    NEAR(CORRECTED_BETA(verdict()), 4 / sqrt(1.16), 0.005);
    OK(sfem_results_get(results, 1, &result));
    CONVERGED();
    NEAR(CORRECTED_BETA(warning("would be")), 1 / sqrt(1.16), 0.005);
}
END_TEST

START_TEST(a_sampler_is_checked_where_it_fails) {
    read_deck_and_arm("limit_states: {g: 0.2 - (D + A - 2)^2}");
    OK(run_mc(20000, 1));
    CONTAINS(verdict(), "miss 50% of this limit state's variance");
}
END_TEST

static const char *warning_among(int64_t count, const char *const *warnings, const char *words) {
    for (int64_t i = 0; i < count; i++)
        if (strstr(warnings[i], words))
            return warnings[i];
    return NULL;
}

static const char *warning_of_moments(const char *words) {
    int64_t count = 0;
    const char *const *warnings = NULL;
    sfem_solution_destroy(solution);
    OK(sfem_problem_solve(problem, SFEM_SOLVE_MOMENTS, &solution));
    OK(sfem_solution_get_warnings(solution, &count, &warnings));
    return warning_among(count, warnings, words);
}

START_TEST(the_statistics_of_responses_are_checked) {
    read_deck_and_arm("analysis: {method: mc, samples: 100, statistics: true}");
    OK(sfem_analysis_set_method(analysis, _i ? "perturbation" : "mc"));
    OK(sfem_problem_run(problem, analysis, &results));
    for (int k = 0; k < 2; k++) {
        const sfem_statistics *statistics = NULL;
        int64_t count = 0;
        const char *const *warnings = NULL;
        OK(sfem_results_get_response(results, k, &statistics));
        OK(sfem_statistics_get_warnings(statistics, &count, &warnings));
        ck_assert((warning_among(count, warnings, "miss 100% of the variance of") != NULL) == k);
    }
    CONTAINS(warning_of_moments("miss 100%"), "the variance of 'A'");
    ck_assert_ptr_null(warning_of_moments("'D'"));
}
END_TEST

/* The reaction is the mean of the load in the first two of 20 elements, whose correlation is 1 / e. */
static void read_local_reaction(const char *options) {
    STUDY(
        "fields: {w: {mean: 1, correlation: exponential, length: 1, %s}}\n"
        "model:\n elements: {b: {type: bar, E: 1, A: 1, line: {from: [0, 0], to: [20, 0], divisions: 20}}}\n"
        " supports: [{nodes: [1, 2, 3, 21], fix: all}]\n loads: [{elements: b, qx: -w}]\n"
        "responses: {R: {reaction: fx, node: 2}}\nlimit_states: {g: 1.5 - R}",
        options);
}

START_TEST(cells_are_checked_against_the_elements) {
    read_local_reaction("distribution: normal, std: 0.2, method: average, cell: 10");
    OK(run());
    CONTAINS(verdict(), "make 'cell' smaller");
    CLOSE(CORRECTED_BETA(verdict()), 2.5 / sqrt((1 + exp(-2)) / 2), 5e-3);
    read_local_reaction("distribution: normal, std: 0.2, cell: 10");
    OK(run());
    CONVERGED();
    CLOSE(CORRECTED_BETA(warning("without it")), 2.5 / sqrt((1 + exp(-1)) / 2), 2e-3);
}
END_TEST

/* One term holds all of the sum of two normal images with the correlation r. Of that of their exponentials it
 * leaves a variance in proportion to 2 (exp(s^2 (1 + r) / 2) - 1), in place of exp(s^2) + exp(s^2 r) - 2. */
START_TEST(what_a_skewed_marginal_loses_is_counted) {
    STUDY("fields: {w: {distribution: lognormal, log_mean: 0, log_std: 0.6, correlation: exponential, "
          "length: 0.5, "
          "space: gaussian, terms: 1}}\n"
          "model:\n elements: {b: {type: bar, E: 1, A: 1, line: {from: [0, 0], to: [2, 0], divisions: 2}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{elements: b, qx: -w}]\n"
          "responses: {R: {reaction: fx, node: 1}}");
    const double r = exp(-2), share = 1 - 2 * expm1(0.18 * (1 + r)) / (expm1(0.36) + expm1(0.36 * r));
    CLOSE(number_after(warning_of_moments("'R'"), "miss "), 100 * share, 2e-3);
}
END_TEST

START_TEST(every_allocation_may_fail) {
    read_deck_and_arm("limit_states: {g: 'min(1.5 - D, 1.3 - A)'}\nanalysis: {method: fosm}");
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_member_that_does_not_govern_is_checked, 0, 2);
    tcase_add_test(tests, every_member_of_a_parallel_system_counts);
    tcase_add_test(tests, a_remote_member_does_no_harm);
    tcase_add_loop_test(tests, a_hidden_branch_is_not_accepted, 0, 2);
    tcase_add_test(tests, the_error_in_pf_decides);
    tcase_add_test(tests, a_sampler_is_checked_where_it_fails);
    tcase_add_loop_test(tests, the_statistics_of_responses_are_checked, 0, 2);
    tcase_add_test(tests, cells_are_checked_against_the_elements);
    tcase_add_test(tests, what_a_skewed_marginal_loses_is_counted);
    tcase_add_test(tests, every_allocation_may_fail);
}
