/* The problem's interface: names, callbacks, cancellation and failing allocations. */
#include "stochastic/models.h"

#include <stdatomic.h>

START_TEST(names_are_checked) {
    OK(read_model(0, 0.1));
    double value = 0;
    REFUSED(sfem_problem_add_constant(problem, "x", 1, NULL), "already the name of a variable");
    REFUSED(sfem_problem_add_constant(problem, "u", 1, NULL), "already the name of a response");
    REFUSED(sfem_problem_add_constant(problem, "2x", 1, NULL), "cannot name a constant");
    REFUSED(sfem_problem_add_constant(problem, "pi", 3, NULL), "3.14159");
    REFUSED(sfem_problem_add_constant(problem, "z", NAN, NULL), "not a finite number");
    REFUSED(sfem_problem_evaluate(problem, "2*x", &value),
            "'x' is a variable, and only a constant may stand here");
    REFUSED(sfem_problem_add_limit_state(problem, "g", "1 - w"), "'w' is a field");
    REFUSED(sfem_problem_add_limit_state(problem, "g", "1 - misses"), "did you mean 'mises'");
    REFUSED(sfem_problem_check_formula(problem, "u", SFEM_SCOPE_ELEMENT), "'u' is a response");
    REFUSED(sfem_problem_add_correlation(problem, "x", "x", 0.5, NULL), "with itself");
    REFUSED(sfem_problem_add_correlation(problem, "x", "f", 0.5, NULL), "'f' is a field");
    REFUSED(sfem_problem_bind_parameter(problem, "x", "rate", "k"), "rate");
    REFUSED(solve_at("f[9]", 1), "'f[9]' is neither");
    REFUSED(solve_at("a", -1), "A = -1 at the given point");
    REFUSED(run(), "no limit state");
    OK(sfem_problem_add_correlation(problem, "x", "y", 0.5, NULL));
    REFUSED(sfem_problem_add_correlation(problem, "y", "x", 0.5, NULL), "given twice");
}
END_TEST

START_TEST(a_refused_constant_changes_nothing) {
    STUDY("constants: {a: 4, b: sqrt(a)}");
    double value = 0;
    REFUSED(sfem_problem_set_constant(problem, "a", -1), "constant 'b'");
    OK(sfem_problem_evaluate(problem, "a + b", &value));
    NEAR(value, 6, 0);
    OK(sfem_problem_set_constant(problem, "a", 9));
    OK(sfem_problem_evaluate(problem, "a + b", &value));
    NEAR(value, 12, 0);
}
END_TEST

static atomic_long calls;

/* `user` points to the call at which to stop. */
static int32_t margin(void *user, int64_t count, const double *x, double *g) {
    if (++calls == *(long *)user || count != 2)
        return -1;
    if (x[0] < 0)
        return 1;
    *g = sqrt(x[0]) - x[1];
    return 0;
}

static int32_t margin_gradient(void *user, int64_t count, const double *x, double *gradient) {
    (void)user;
    (void)count;
    gradient[0] = 0.5 / sqrt(x[0]);
    gradient[1] = -1;
    return 0;
}

static void read_margin(bool as_callback, sfem_limit_state_callback gradient, long stop_at) {
    static long stop;
    stop = stop_at;
    calls = 0;
    STUDY("variables: {R: {distribution: normal, mean: 10, std: 3}, S: {distribution: gumbel, mean: 1.5, "
          "std: 0.4}}\n"
          "correlations: [[R, S, 0.3]]");
    OK(as_callback ? sfem_problem_add_limit_state_callback(problem, "g", margin, gradient, &stop)
                   : sfem_problem_add_limit_state(problem, "g", "sqrt(R) - S"));
    OK(sfem_analysis_set_samples(analysis, 20001));
    OK(sfem_analysis_set_threads(analysis, 2));
}

START_TEST(a_callback_gives_what_its_formula_gives) {
    static const char *const methods[] = {"form", "fosm", "mc"};
    double beta[3];
    double evaluations[3];
    for (int kind = 0; kind < 3; kind++) {
        read_margin(kind > 0, kind == 2 ? margin_gradient : NULL, 0);
        OK(sfem_analysis_set_method(analysis, methods[_i]));
        OK(run());
        beta[kind] = number(SFEM_BETA);
        evaluations[kind] = number(SFEM_EVALUATIONS);
        if (kind > 0)
            NEAR(evaluations[kind], (double)calls, 0);
        if (_i == 2)
            ck_assert(number(SFEM_UNDEFINED) > 0);
    }
    NEAR(beta[1], beta[0], 1e-7);
    NEAR(beta[2], beta[0], 1e-12);
    ck_assert(_i == 2 || evaluations[2] < evaluations[1]);
}
END_TEST

START_TEST(a_callback_can_stop_the_run) {
    read_margin(true, NULL, _i ? 5000 : 8);
    OK(sfem_analysis_set_method(analysis, _i ? "mc" : "form"));
    FAILS(run(), SFEM_CANCELLED, "asked to stop");
    CONTAINS(verdict(), "cancelled");
    if (_i)
        NEAR(number(SFEM_EVALUATIONS), (double)calls - 1, 0);
    else
        ck_assert(isnan(number(SFEM_BETA)));
}
END_TEST

static int32_t stop_on_second_report(void *user, const char *stage, double fraction, int64_t evaluations) {
    ck_assert_str_eq(stage, "mc");
    ck_assert(fraction >= 0 && fraction < 1 && evaluations >= 0);
    return ++*(int *)user == 2 ? -1 : 0;
}

START_TEST(cancelling_keeps_what_was_drawn) {
    int reports = 0;
    STUDY("variables: {x: {distribution: normal, mean: 1, std: 1}}\nlimit_states: {g: x}\nanalysis: "
          "{threads: 2}");
    OK(sfem_context_set_progress(context, stop_on_second_report, &reports));
    FAILS(run_mc(INT64_C(1) << 50, 0), SFEM_CANCELLED, "asked to stop");
    CONTAINS(verdict(), "cancelled after");
    NEAR(number(SFEM_PF), 0.158655253931457, 5 * sqrt(0.134 / number(SFEM_EVALUATIONS)));
    ck_assert(number(SFEM_CI_LOW) < number(SFEM_PF) && number(SFEM_PF) < number(SFEM_CI_HIGH));
}
END_TEST

static sfem_status solve_and_discard(void) {
    sfem_solution *made = NULL;
    const sfem_status status =
        sfem_problem_solve_at(problem, 1, (const char *[]){"x"}, &(double){1.1}, SFEM_SOLVE_GRADIENTS, &made);
    ck_assert((status == SFEM_OK) == (made != NULL));
    sfem_solution_destroy(made);
    return status;
}

START_TEST(every_allocation_of_an_analysis_may_fail) {
    OK(read_model(5, 0.1));
    fail_each_allocation(solve_and_discard);
    STUDY("constants: {k: 1}\nvariables: {x: {distribution: lognormal, mean: k, cov: 0.1}, y: {distribution: "
          "lognormal, mean: 1, cov: 0.1}}\ncorrelations: [[x, y, k/2]]\n"
          "fields: {f: {distribution: normal, mean: 1, cov: 0.1, correlation: full}}\n"
          "model:\n elements: {t: {type: bar, E: f, A: 1, line: {from: [0, 0], to: [x, 0], divisions: 2}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: 3, fx: y}]\n"
          "responses: {u: {displacement: ux, node: 3}}\nlimit_states: {g: 'min(1.1 - u, 9*y)'}");
    OK(sfem_analysis_set_samples(analysis, 40));
    OK(sfem_analysis_set_max_evaluations(analysis, 200));
    OK(sfem_analysis_set_threads(analysis, 2));
    OK(sfem_analysis_set_condition_on(analysis, "x"));
    for (int method = 0; sfem_method_name(method); method++) {
        OK(sfem_analysis_set_method(analysis, sfem_method_name(method)));
        fail_each_allocation(run_and_discard);
    }
}
END_TEST

static sfem_status read_and_discard(void) {
    const sfem_status status = read_model(5, 0.1);
    close_study();
    return status;
}

START_TEST(every_allocation_of_a_model_may_fail) { fail_each_allocation(read_and_discard); }
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, names_are_checked);
    tcase_add_test(tests, a_refused_constant_changes_nothing);
    tcase_add_loop_test(tests, a_callback_gives_what_its_formula_gives, 0, 3);
    tcase_add_loop_test(tests, a_callback_can_stop_the_run, 0, 2);
    tcase_add_test(tests, cancelling_keeps_what_was_drawn);
    tcase_add_test(tests, every_allocation_of_an_analysis_may_fail);
    tcase_add_test(tests, every_allocation_of_a_model_may_fail);
}
