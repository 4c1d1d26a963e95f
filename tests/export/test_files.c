/* The writers through the C API. check_outputs.py has other programs read what they write. */
#include "support/study.h"

#include <string.h>

typedef sfem_status writer(sfem_exporter *exporter, sfem_write_callback write, void *user);

static writer *const writers[] = {sfem_exporter_write_report, sfem_exporter_write_vtu,
                                  sfem_exporter_write_csv};

static char text[1 << 20];
static int64_t used, room;

static const char wall[] =
    "constants: {limit: 5}\n"
    "variables: {P: {distribution: normal, mean: 1, std: 0.2}}\n"
    "fields: {E: {distribution: lognormal, mean: 1, cov: 0.1, correlation: gaussian, length: 3}}\n"
    "model:\n"
    "  elements: {wall: {type: quad4, E: E, nu: 0, t: 1, grid: {origin: [0, 0], size: [2, 1], divisions: [2, "
    "1]}}}\n"
    "  supports: [{nodes: wall.left, fix: [ux, uy]}]\n"
    "  loads: [{nodes: wall.right, fx: P}]\n"
    "responses: {tip: {displacement: ux, node: wall.top_right}}\n"
    "limit_states: {stretch: limit - tip}\n";

/* R - S is normal with a standard deviation of 5. */
static const char margin[] = "constants: {r: 20}\n"
                             "variables: {R: {distribution: normal, mean: r, std: 3}, "
                             "S: {distribution: normal, mean: 5, std: 4}}\n";

static int32_t collect(void *user, const char *piece, int64_t length) {
    (void)user;
    if (used + length >= room)
        return 1;
    memcpy(text + used, piece, (size_t)length);
    used += length;
    text[used] = '\0';
    return 0;
}

static sfem_status export_within(writer *write, int64_t bytes) {
    sfem_exporter *exporter = NULL;
    used = 0;
    room = bytes;
    sfem_status status = sfem_exporter_create(context, problem, analysis, results, &exporter);
    if (status == SFEM_OK)
        status = sfem_exporter_set_title(exporter, "<b>\x1b\xff'");
    if (status == SFEM_OK)
        status = sfem_exporter_add_input(exporter, "in&put", "one\r\n</pre>two");
    if (status == SFEM_OK)
        status = sfem_exporter_set_samples(exporter, 40);
    if (status == SFEM_OK)
        status = sfem_exporter_add_sample(exporter, 3);
    if (status == SFEM_OK)
        status = write(exporter, collect, NULL);
    sfem_exporter_destroy(exporter);
    return status;
}

static sfem_status export_by(writer *write) { return export_within(write, sizeof text); }

static const char *verdict_of_run(void) {
    OK(run());
    used = 0;
    room = sizeof text;
    OK(sfem_results_write_verdict(context, results, collect, NULL));
    return text;
}

START_TEST(the_verdict_names_what_governs) {
    STUDY("%slimit_states: {far: R - S + 10, near: R - S}", margin);
    ck_assert_str_eq(verdict_of_run(),
                     "Of 2 limit states, 'near' governs: it fails with a probability of 0.00135 "
                     "(about 1 in 740), a reliability index of 3.00, by form; 'S' matters most (64%).");
    STUDY("%slimit_states: {g: R - S + 10}", margin);
    CONTAINS(verdict_of_run(), "2.87e-07 (about 1 in 3.5 million)");
    STUDY("%slimit_states: {g: R - S}\nanalysis: {method: form, solve_for: r, target_beta: 4}", margin);
    ck_assert_str_eq(verdict_of_run(), "A reliability index of 4 needs r = 25 for 'g', by form.");
    STUDY("%slimit_states: {g: R - S, never: 1 + R^2}", margin);
    CONTAINS(verdict_of_run(), "No full answer: 1 of the 2 limit states did not converge ('never').");
}
END_TEST

START_TEST(a_failure_never_looks_like_a_number) {
    STUDY("%slimit_states: {g: R - S}\nanalysis: {method: mc, max_evaluations: 5000}", margin);
    ck_assert_str_eq(verdict_of_run(), "No answer: the analysis of 'g' by mc did not converge.");
    ck_assert(isfinite(number(SFEM_BETA)));
    OK(export_by(sfem_exporter_write_report));
    CONTAINS(text, "<p id=\"verdict\" class=\"failed\">");
    CONTAINS(text, "max_evaluations was reached");
    ck_assert_ptr_null(strstr(text, "Reliability index"));
}
END_TEST

START_TEST(text_stays_text) {
    STUDY("%s", wall);
    OK(sfem_problem_add_limit_state(problem, "=1+\"<i>\n\xc0", "6 - tip"));
    OK(sfem_problem_add_limit_state(problem, "tip", "7 - tip"));
    OK(run());
    OK(export_by(sfem_exporter_write_report));
    CONTAINS(text, "<h1>&lt;b&gt;␛\xef\xbf\xbd&#39;</h1>");
    CONTAINS(text, "in&amp;put</summary>\n<pre>\none\n&lt;/pre&gt;two</pre>");
    ck_assert_ptr_null(strstr(text, "<i>"));
    OK(export_by(sfem_exporter_write_vtu));
    CONTAINS(text, "Name=\"displacement@=1+&quot;&lt;i&gt;␊\xef\xbf\xbd\"");
    CONTAINS(text, "Name=\"field.E#3\"");
    OK(export_by(sfem_exporter_write_csv));
    CONTAINS(text, "sample,P,tip,stretch,\"'=1+\"\"<i>␊\xef\xbf\xbd\",tip (limit state)\r\n0,");
    CONTAINS(text, "\n39,");
}
END_TEST

START_TEST(a_solved_result_is_shown_at_its_own_constant) {
    STUDY("%slimit_states: {g: R - S}\nanalysis: {method: form, solve_for: r, target_beta: 4}", margin);
    OK(run());
    OK(export_by(sfem_exporter_write_report));
    CONTAINS(text, "<tr><td>R<td>25<td>3<td>17.8</tr>");
    CONTAINS(text, "r = 20");
}
END_TEST

/* The exact Pf is Phi(-3). */
START_TEST(each_sampler_leaves_a_trace_that_ends_at_its_result) {
    static const char *const methods[] = {"auto",
                                          "mc",
                                          "mc, samples: 40000",
                                          "importance",
                                          "cross_entropy",
                                          "subset, target_cov: 0.2",
                                          "directional",
                                          "conditional, condition_on: S"};
    STUDY("%slimit_states: {g: R - S}\nanalysis: {method: %s}", margin, methods[_i]);
    OK(run());
    int64_t count = 0;
    const double *steps = NULL, *values = NULL, *lows = NULL, *highs = NULL;
    OK(sfem_result_get_trace(result, SFEM_TRACE_SAMPLING, &count, &steps, &values, &lows, &highs));
    ck_assert(count >= 3 && count <= 32);
    for (int64_t i = 1; i < count; i++)
        ck_assert(steps[i - 1] < steps[i] && lows[i] <= values[i] && values[i] <= highs[i]);
    ck_assert(steps[count - 1] == number(SFEM_SAMPLES) && values[count - 1] == number(SFEM_PF));
    CLOSE(values[count - 2], 1.349898e-3, 0.6);
    OK(export_by(sfem_exporter_write_report));
    CONTAINS(text, "class=\"band\"");
}
END_TEST

/* From the origin, the first estimate is g over the length of its gradient. */
START_TEST(form_leaves_its_iterations) {
    STUDY("variables: {x: {distribution: normal, mean: 0, std: 1}}\nlimit_states: {g: 4 - exp(x)}");
    OK(run());
    int64_t count = 0;
    const double *steps = NULL, *values = NULL, *lows = NULL, *highs = NULL;
    OK(sfem_result_get_trace(result, SFEM_TRACE_SEARCH, &count, &steps, &values, &lows, &highs));
    ck_assert(count > 3 && steps[0] == 0 && steps[count - 1] == (double)count - 1);
    CLOSE(values[0], 3, 1e-12);
    CLOSE(values[count - 1], log(4), 1e-8);
    REFUSED(sfem_result_get_trace(result, (sfem_trace)2, &count, &steps, &values, &lows, &highs), "trace");
}
END_TEST

START_TEST(a_large_mesh_is_drawn_coarser) {
    STUDY("variables: {P: {distribution: normal, mean: 1, std: 0.2}}\n"
          "model:\n"
          "  elements: {w: {type: quad4, E: 1, nu: 0, t: 1, grid: {origin: [0, 0], size: [300, 20], "
          "divisions: [300, 20]}}}\n"
          "  supports: [{nodes: w.left, fix: [ux, uy]}]\n"
          "  loads: [{nodes: w.right, fx: P}]\n"
          "responses: {tip: {displacement: ux, node: w.top_right}}\n"
          "limit_states: {stretch: 500 - tip}");
    OK(run());
    OK(export_by(sfem_exporter_write_report));
    CONTAINS(text, "drawn coarser");
    ck_assert(used > 50000 && used < 400000);
}
END_TEST

START_TEST(odd_samples_make_sound_charts) {
    static const char *const formulas[] = {"3 + 0*R",  "0*R",      "sqrt(-1 - R^2)", "1e300*R",
                                           "1e-310*R", "exp(R^2)", "1e15 + R"};
    STUDY("%slimit_states: {g: '%s'}\nanalysis: {method: mc, samples: 100}", margin, formulas[_i]);
    OK(run());
    OK(export_by(sfem_exporter_write_report));
    CONTAINS(text, "40 plain Monte Carlo samples");
    ck_assert(!strstr(text, "nan") && !strstr(text, "inf"));
}
END_TEST

START_TEST(lost_text_and_misuse_are_errors) {
    STUDY("%s", wall);
    REFUSED(export_by(sfem_exporter_write_report), "needs the results");
    OK(run());
    for (int i = 0; i < COUNT(writers); i++)
        FAILS(export_within(writers[i], 1000), SFEM_ERROR_FILE, "could not be written");
    sfem_exporter *exporter = NULL;
    OK(solve());
    OK(sfem_exporter_create(context, problem, NULL, NULL, &exporter));
    REFUSED(sfem_exporter_set_scatter(exporter, solution), "SFEM_SOLVE_MOMENTS");
    REFUSED(sfem_exporter_set_samples(exporter, -1), "samples");
    REFUSED(sfem_exporter_write_csv(exporter, NULL, NULL), "callback");
    sfem_exporter_destroy(exporter);
    STUDY("%s", margin);
    REFUSED(export_by(sfem_exporter_write_vtu), "no elements");
}
END_TEST

static writer *tried;
static sfem_status try_writer(void) { return export_by(tried); }

START_TEST(every_allocation_may_fail) {
    STUDY("%s", wall);
    OK(run());
    tried = writers[_i];
    fail_each_allocation(try_writer);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_verdict_names_what_governs);
    tcase_add_test(tests, a_failure_never_looks_like_a_number);
    tcase_add_test(tests, text_stays_text);
    tcase_add_test(tests, a_solved_result_is_shown_at_its_own_constant);
    tcase_add_loop_test(tests, each_sampler_leaves_a_trace_that_ends_at_its_result, 0, 8);
    tcase_add_test(tests, form_leaves_its_iterations);
    tcase_add_test(tests, a_large_mesh_is_drawn_coarser);
    tcase_add_loop_test(tests, odd_samples_make_sound_charts, 0, 7);
    tcase_add_test(tests, lost_text_and_misuse_are_errors);
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, COUNT(writers));
}
