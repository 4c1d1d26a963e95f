/* Damage scales, against closed forms for a normal measure. */
#include "support/study.h"

#include <string.h>

#define VARIABLES                                                                                            \
    "variables: {x: {distribution: normal, mean: 0, std: 1}, y: {distribution: normal, mean: 0, std: 1}}\n"
#define STANDARD                                                                                             \
    VARIABLES "damage: {d: {measure: 0.6*x + 0.8*y, thresholds: [[1, 1.5], 2, [2.5, 3], [3, 4], [4.2, "      \
              "5]]}}\n"

static double above(double t) { return erfc(t / sqrt(2)) / 2; }
static double excess(double t) { return exp(-t * t / 2) / sqrt(2 * M_PI) - t * above(t); }

/* The mean of a membership that rises from a to b. */
static double ramp(double a, double b) { return a == b ? above(a) : (excess(a) - excess(b)) / (b - a); }

static sfem_status run_scale(void) {
    sfem_results_destroy(results);
    const sfem_status status = sfem_problem_run(problem, analysis, &results);
    if (results)
        OK(sfem_results_get_damage(results, 0, &result));
    return status;
}

static bool covers(sfem_parts reading, int event, double exact) {
    return part_number(reading, event, SFEM_CI_LOW) <= exact &&
           exact <= part_number(reading, event, SFEM_CI_HIGH);
}

static void check_event(sfem_parts reading, int event, double exact) {
    CLOSE(part_number(reading, event, SFEM_PF), exact, 4 * part_number(reading, event, SFEM_COV));
    ck_assert(part_number(reading, event, SFEM_COV) <= 0.05);
}

START_TEST(intervals_cover_the_standard_events) {
    enum { SEEDS = 8 };
    const double worse[] = {1, ramp(1, 1.5), ramp(2, 2), ramp(2.5, 3), ramp(3, 4), ramp(4.2, 5), 0};
    int covered = 0;
    STUDY(STANDARD);
    for (int seed = 0; seed < SEEDS; seed++) {
        OK(sfem_analysis_set_seed(analysis, seed));
        OK(run_scale());
        CONVERGED();
        double sum = 0;
        for (int k = 5; k >= 0; k--) {
            const double exactly = worse[k] - worse[k + 1], at_least = k > 0 ? worse[k] : exactly;
            check_event(SFEM_PARTS_EXACTLY, k, exactly);
            check_event(SFEM_PARTS_AT_LEAST, k, at_least);
            covered += covers(SFEM_PARTS_EXACTLY, k, exactly) + covers(SFEM_PARTS_AT_LEAST, k, at_least);
            sum += part_number(SFEM_PARTS_EXACTLY, k, SFEM_PF);
            CLOSE(sum, k > 0 ? part_number(SFEM_PARTS_AT_LEAST, k, SFEM_PF) : 1, 1e-12);
        }
        ck_assert(number(SFEM_EVALUATIONS) < 30000); /* plain sampling would need 1e8 */
    }
    ck_assert_int_ge(covered, 12 * SEEDS * 9 / 10);
}

START_TEST(own_events_may_be_rare_on_either_side_and_in_two_regions) {
    STUDY(VARIABLES "constants: {top: 4}\n"
                    "damage:\n  d:\n    measure: x\n    events:\n      slack: [[-4.5, 1], [-4, 0]]\n"
                    "      cracked: [[1, 0], [2, 0.5], [3, 0]]\n      broken: [[top, 0], [top, 1]]\n"
                    "  both: {measure: abs(y), events: {far: [[4, 0], [4, 1]]}}");
    OK(run_scale());
    CONVERGED();
    check_event(SFEM_PARTS_EXACTLY, 0, ramp(4, 4.5));
    check_event(SFEM_PARTS_EXACTLY, 1, (ramp(1, 2) - ramp(2, 3)) / 2);
    check_event(SFEM_PARTS_AT_LEAST, 1, (ramp(1, 2) + above(4)) / 2);
    check_event(SFEM_PARTS_AT_LEAST, 2, above(4));
    OK(sfem_results_get_damage(results, 1, &result));
    check_event(SFEM_PARTS_EXACTLY, 0, 2 * above(4));
    OK(sfem_problem_set_constant(problem, "top", 1));
    REFUSED(run_scale(), "damage scale 'd': the events are not ordered");
}

START_TEST(a_model_gives_the_same_bits_on_any_threads) {
    STUDY("variables: {P: {distribution: normal, mean: 0, std: 1}, Q: {distribution: normal, mean: 3, std: "
          "1}}\n"
          "model:\n  nodes: {1: [0, 0], 2: [2, 0]}\n  elements: {b: {type: bar, E: 1, A: 2, connect: {1: [1, "
          "2]}}}\n"
          "  supports: [{nodes: [1], fix: [ux]}]\n  loads: [{nodes: [2], fx: P}]\n"
          "responses: {u: {displacement: ux, node: 2}}\nlimit_states: {g: Q}\n"
          "damage: {d: {measure: u, thresholds: [0, 1, 2, 3, 4]}}\nanalysis: {method: form, samples: 6000}");
    double first[6];
    for (int threads = 1; threads <= 3; threads += 2) {
        OK(sfem_analysis_set_threads(analysis, threads));
        OK(run_scale());
        CONVERGED();
        ck_assert(!warning("uses"));
        NEAR(number(SFEM_SAMPLES), 6000, 0);
        for (int k = 0; k < 6; k++) {
            first[k] = threads == 1 ? part_number(SFEM_PARTS_EXACTLY, k, SFEM_PF) : first[k];
            NEAR(part_number(SFEM_PARTS_EXACTLY, k, SFEM_PF), first[k], 0);
        }
    }
    check_event(SFEM_PARTS_AT_LEAST, 5, above(4));
}

START_TEST(an_event_that_no_sample_reached_is_not_an_ok_zero) {
    STUDY(STANDARD "analysis: {method: mc, samples: 2000}");
    OK(run_scale());
    NEAR(number(SFEM_EVALUATIONS), 2000, 0);
    const sfem_result *scale = result;
    OK(sfem_result_get_part(scale, SFEM_PARTS_EXACTLY, 5, &result));
    CONTAINS(verdict(), "none of 2000 samples");
    CLOSE(number(SFEM_CI_HIGH), 1 - pow(0.05, 1 / 2000.0), 1e-9);
    OK(sfem_result_get_part(scale, SFEM_PARTS_EXACTLY, 1, &result));
    CONVERGED();
    STUDY("variables: {x: {distribution: uniform, lower: 0, upper: 1}}\n"
          "damage: {d: {measure: x, events: {never: [[2, 0], [3, 1]]}}}\nanalysis: {max_evaluations: 40000}");
    OK(run_scale());
    ck_assert_str_ne(verdict(), "");
    ck_assert(number(SFEM_EVALUATIONS) <= 40000);
}

static int32_t stop(void *user, const char *stage, double fraction, int64_t evaluations) {
    (void)user, (void)stage, (void)fraction, (void)evaluations;
    return -1;
}

START_TEST(limits_undefined_points_and_cancelling_are_reported) {
    STUDY(STANDARD "analysis: {max_evaluations: 1000}");
    OK(run_scale());
    CONTAINS(verdict(), "max_evaluations");
    ck_assert(number(SFEM_EVALUATIONS) <= 1000);
    OK(sfem_context_set_progress(context, stop, NULL));
    FAILS(run_scale(), SFEM_CANCELLED, "stop");
    CONTAINS(verdict(), "cancelled");
    OK(sfem_context_set_progress(context, NULL, NULL));
    STUDY(VARIABLES "damage: {d: {measure: x + 0*sqrt(2 - y), events: {bad: [[2, 0], [2, 1]]}}}");
    OK(run_scale());
    CONTAINS(verdict(), "undefined");
    ck_assert(part_number(SFEM_PARTS_EXACTLY, 0, SFEM_CI_HIGH) > 0.04);
}

/* The measure has no value past 4.5, nor in a second mode that it gives no sign of. */
START_TEST(a_measure_with_no_value_may_count_as_collapse) {
    STUDY(VARIABLES "damage: {d: {measure: x + 0*sqrt(4.5 - x) + 0*sqrt(4.2 - y), undefined: worst,\n"
                    "  thresholds: [1, 2, 3, 4, 5]}}\nanalysis: {method: auto}");
    OK(run_scale());
    CONVERGED();
    ck_assert(warning("counts as the worst damage"));
    check_event(SFEM_PARTS_EXACTLY, 5, above(4.5) + above(4.2));
    check_event(SFEM_PARTS_EXACTLY, 4, above(4) - above(4.5));
    check_event(SFEM_PARTS_AT_LEAST, 4, above(4) + above(4.2));
    OK(sfem_problem_set_undefined_damage(problem, "d", SFEM_UNDEFINED_DAMAGE_UNKNOWN));
    OK(run_scale());
    CONTAINS(verdict(), "undefined: worst");
    REFUSED(sfem_problem_set_undefined_damage(problem, "e", SFEM_UNDEFINED_DAMAGE_WORST), "'d'");
}

START_TEST(an_event_that_damage_leaps_does_not_use_up_the_evaluations) {
    STUDY(VARIABLES
          "damage: {d: {measure: 'if(y > 3, 20, x)', events: {bent: [[6, 0], [6, 1], [9, 1], [9, 0]],\n"
          "  broken: [[9, 0], [9, 1]]}}}\nanalysis: {method: auto, target_cov: 0.01}");
    OK(run_scale());
    check_event(SFEM_PARTS_AT_LEAST, 0, above(3));
    CONTAINS(verdict(), "much rarer than the worse events");
    ck_assert(number(SFEM_EVALUATIONS) < 300000);
}

/* V is the sum of 20 values, with a standard deviation of 10.16. One term has 97% of its variance, and
 * less of that of the moment M. */
START_TEST(a_field_that_is_cut_short_is_judged_at_the_thresholds) {
    static const char study[] =
        "fields: {w: {distribution: normal, mean: 0, std: 1, correlation: exponential, length: 3, method: "
        "kl, terms: %d}}\n"
        "model:\n  elements: {b: {type: beam2d, E: 1, A: 1, I: 1, line: {from: [0, 0], to: [20, 0], "
        "divisions: 20}}}\n"
        "  supports: [{nodes: b.start, fix: [ux, uy, rz]}]\n  loads: [{elements: b, qy: -w}]\n"
        "responses: {V: {reaction: fy, node: b.start}, M: {reaction: mz, node: b.start}}\n"
        "damage: {d: {measure: %s, events: {bad: [[%d, 0], [%d, 1]]}}}\nanalysis: {samples: 2000}";
    STUDY(study, 1, "V", 40, 40);
    OK(run_scale());
    CONVERGED();
    ck_assert(warning("with a measure above 40 as the limit state") && warning("would be about 3.9"));
    STUDY(study, 1, "M", 500, 500);
    OK(run_scale());
    CONTAINS(verdict(), "raise 'terms'");
}

START_TEST(bad_scales_are_refused) {
    static const char *const cases[][2] = {
        {"thresholds: [1, 2, 4, 3, 5]", "not ordered: 3 follows 4 in the threshold of partial_collapse"},
        {"thresholds: [[1, 3], 2, 4, 5, 6]", "not ordered"},
        {"thresholds: [1, 2, 2, 4, 5]", "both start at 2"},
        {"thresholds: [1, 2, 3, 4]", "five thresholds"},
        {"thresholds: [1, 2, 3, 4, y]", "'y' is a variable"},
        {"events: {a: [[0, 0], [1, 1.5]]}", "1.5, which is outside [0, 1]"},
        {"events: {a: [[0, -0.1], [1, 1]]}", "outside [0, 1]"},
        {"events: {a: [[1, 0], [0, 1]]}", "event 'a': the levels are not ordered"},
        {"events: {a: [[0, 0], [1, 0]]}", "0 everywhere"},
        {"events: {a: [[2, 0], [3, 1]], b: [[0, 0], [1, 1]]}", "the events are not ordered"},
        {"events: {a: [[2, 0], [2, 1], [2, 0]]}", "has no width"},
        {"events: {a: [[0, 1], [1, 0]], b: [[-3, 0.5], [-2, 0], [2, 0], [3, 1]]}", "'b' lies at both ends"},
        {"thresholds: [1, 2, 3, 4, 5], undefined: collapse", "unknown, worst"},
        {"events: {}", "at least one event"}};
    for (int i = 0; i < COUNT(cases); i++)
        REFUSED(read_text(VARIABLES "damage: {d: {measure: x, %s}}", cases[i][0]), cases[i][1]);
    STUDY(VARIABLES);
    OK(sfem_problem_add_damage_scale(problem, "hull", "x"));
    REFUSED(run_scale(), "no events");
    REFUSED(sfem_problem_add_damage_event(problem, "hul", "a", 2, (double[]){0, 1}, NULL, (double[]){0, 1}),
            "'hull'");
    REFUSED(
        sfem_problem_add_damage_event(problem, "hull", "a", 2, (double[]){0, 1}, NULL, (double[]){0, NAN}),
        "outside");
    REFUSED(
        sfem_problem_add_damage_event(problem, "hull", "a", 2, (double[]){0, NAN}, NULL, (double[]){0, 1}),
        "finite");
}

static int32_t append(void *text, const char *bytes, int64_t length) {
    strncat(text, bytes, (size_t)length);
    return 0;
}

START_TEST(json_has_both_readings) {
    char text[1 << 14] = "";
    STUDY(STANDARD);
    OK(run_scale());
    OK(sfem_results_write_json(context, results, append, text));
    CONTAINS(strstr(text, "\"at_least\": {"), "\"complete_collapse\": {");
    CONTAINS(strstr(text, "\"exactly\": {"), "\"probability\": 0.");
}

static void read_example(const char *path, sfem_study **study) {
    before_tear_down = close_study;
    OK(sfem_study_read_file(context, path, 0, NULL, NULL, study));
    OK(sfem_study_get_problem(*study, &problem));
    OK(sfem_study_get_analysis(*study, &analysis));
}

START_TEST(the_examples_converge) {
    static const char *const paths[] = {SOURCE_ROOT "/examples/damage-events.yaml",
                                        SOURCE_ROOT "/examples/moment-curvature.yaml",
                                        SOURCE_ROOT "/examples/model-uncertainty.yaml"};
    sfem_study *study = NULL;
    read_example(paths[_i], &study);
    OK(_i == 0 ? run_scale() : run());
    sfem_study_destroy(study);
    CONVERGED();
}

static sfem_status read_and_run(void) {
    sfem_status status = read_text("curves: {f: {points: [[0, 0], [1, y]], outside: hold}}\n" VARIABLES
                                   "damage: {d: {measure: x + f(0), events: {bad: [[2, 0], [3, "
                                   "1]]}}}\nanalysis: {samples: 64, max_evaluations: 3000}");
    if (status == SFEM_OK)
        status = run_and_discard();
    close_study();
    return status;
}

START_TEST(every_allocation_may_fail) { fail_each_allocation(read_and_run); }

void add_tests(TCase *tests) {
    tcase_add_test(tests, intervals_cover_the_standard_events);
    tcase_add_test(tests, own_events_may_be_rare_on_either_side_and_in_two_regions);
    tcase_add_test(tests, a_model_gives_the_same_bits_on_any_threads);
    tcase_add_test(tests, an_event_that_no_sample_reached_is_not_an_ok_zero);
    tcase_add_test(tests, limits_undefined_points_and_cancelling_are_reported);
    tcase_add_test(tests, a_measure_with_no_value_may_count_as_collapse);
    tcase_add_test(tests, an_event_that_damage_leaps_does_not_use_up_the_evaluations);
    tcase_add_test(tests, a_field_that_is_cut_short_is_judged_at_the_thresholds);
    tcase_add_test(tests, bad_scales_are_refused);
    tcase_add_test(tests, json_has_both_readings);
    tcase_add_loop_test(tests, the_examples_converge, 0, 3);
    tcase_add_test(tests, every_allocation_may_fail);
}
