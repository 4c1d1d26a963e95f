/* Fitting factors. Where beta is linear in them, the answers are those of linear regression. */
#include "support/study.h"

static sfem_fit *fit;
static const double *factors;
static const char *message;

static void close_fit(void) {
    sfem_fit_destroy(fit);
    fit = NULL;
    close_study();
}

/* The designs have r = 0, 1, 2, with weights 1, 2, 1. */
static void read_family(const char *limit_states, const char *options, const char *fitted) {
    sfem_fit_destroy(fit);
    fit = NULL;
    STUDY("constants: {a: 1, b: 1, c: 1, r: 0}\nvariables: {x: {distribution: normal, mean: 0, std: 1}}\n"
          "limit_states: {%s}\nanalysis: {%s}\n"
          "calibration: {rows: [{r: 0}, {r: 1}, {r: 2}], weights: [1, 2, 1], fit: %s}\n",
          limit_states, options, fitted);
    before_tear_down = close_fit;
}

static void fit_family(const char *limit_states, const char *options, const char *fitted) {
    int64_t count = 0;
    int32_t converged = 0;
    const char *const *names = NULL;
    read_family(limit_states, options, fitted);
    OK(sfem_problem_fit(problem, analysis, &fit));
    OK(sfem_fit_get_factors(fit, &count, &names, &factors));
    OK(sfem_fit_get_convergence(fit, &converged, &message));
    ck_assert(converged == !message[0]);
}

static double figure(sfem_fit_figure which) {
    double value = 0;
    OK(sfem_fit_get_number(fit, which, &value));
    return value;
}

/* r^2 regresses to 2 r - 0.5, with residuals 0.5, -0.5, 0.5. */
static const char parabola[] = "g: a + b*r + r^2 - x";

START_TEST(the_fit_is_the_weighted_regression) {
    static const char *const options[] = {"method: form, target_beta: 2",
                                          "method: fosm, target_beta: 2, threads: 2",
                                          "method: mc, samples: 50000, target_beta: 2"};
    for (int i = 0; i < COUNT(options); i++) {
        const double tolerance = i < 2 ? 1e-6 : 0.06;
        fit_family(parabola, options[i], "[a, b]");
        ck_assert_str_eq(message, "");
        NEAR(factors[0], 2.5, tolerance);
        NEAR(factors[1], -2, tolerance);
        NEAR(figure(SFEM_FIT_BETA_MEAN), 2, tolerance);
        NEAR(figure(SFEM_FIT_BETA_STD), 0.5, tolerance);
        NEAR(figure(SFEM_FIT_BETA_MIN), 1.5, tolerance);
        NEAR(figure(SFEM_FIT_MISFIT), 0.5, tolerance);
        const sfem_sweep *designs = NULL;
        double betas[3];
        OK(sfem_fit_get_designs(fit, &designs));
        OK(sfem_sweep_get_numbers(designs, 0, SFEM_BETA, 3, betas));
        NEAR(betas[2], 2.5, tolerance);
    }
}
END_TEST

START_TEST(bounds_targets_and_limit_states_count) {
    fit_family(parabola, "target_beta: 2", "{a: , b: [-1, 5]}");
    ck_assert(factors[1] == -1 && !message[0]);
    NEAR(factors[0], 1.5, 1e-6);
    fit_family(parabola, "target_beta: 3 + r^2 + r/2", "[a, b]");
    NEAR(factors[0], 3, 1e-6);
    NEAR(factors[1], 0.5, 1e-6);
    fit_family("g: a + r - x, h: a - 1 - x", "target_beta: 3", "a");
    NEAR(factors[0], 3, 1e-6);
    fit_family("g: a + r - x, h: a - 1 - x", "target_beta: 3", "a, limit_state: h");
    NEAR(factors[0], 4, 1e-6);
}
END_TEST

START_TEST(factors_that_act_only_together_are_named) {
    static const char *const options[] = {"target_beta: 2", "method: fosm, target_beta: 2"};
    for (int i = 0; i < COUNT(options); i++) {
        fit_family("g: a/c + b*r + r^2 - x", options[i], "[a, b, c]");
        CONTAINS(message, "not identifiable: 'a', 'c' can change");
        NEAR(factors[0] / factors[2], 2.5, 1e-5);
    }
    /* Bounds that both press determine them. */
    fit_family("g: a/c + r - x", "target_beta: 9", "{a: [0, 2], c: [0.5, 2]}");
    ck_assert(factors[0] == 2 && factors[1] == 0.5 && !message[0]);
}
END_TEST

START_TEST(a_failure_gives_no_factors) {
    fit_family("g: a + sqrt(1 - r) - x", "target_beta: 2", "a");
    CONTAINS(message, "'g' of design 3 has no beta");
    ck_assert(isnan(factors[0]) && isnan(figure(SFEM_FIT_BETA_MEAN)));
    fit_family("g: 3*a/(1 + a) + 0*r - x", "target_beta: 4", "a");
    CONTAINS(message, "out of reach");
    ck_assert(isnan(factors[0]));
    read_family(parabola, "target_beta: 2", "[a, r]");
    REFUSED(sfem_problem_fit(problem, analysis, &fit), "'r' is varied in two ways");
    read_family(parabola, "target_beta: 2", "c");
    REFUSED(sfem_problem_fit(problem, analysis, &fit), "nothing depends on the constant 'c'");
    read_family(parabola, "target_beta: 2*a", "a");
    REFUSED(sfem_problem_fit(problem, analysis, &fit), "depends on a factor");
    read_family(parabola, "seed: 1", "a");
    REFUSED(sfem_problem_fit(problem, analysis, &fit), "needs a target_beta");
}
END_TEST

static sfem_status fit_and_discard(void) {
    sfem_fit *made = NULL;
    const sfem_status status = sfem_problem_fit(problem, analysis, &made);
    sfem_fit_destroy(made);
    return status;
}

static int32_t stop(void *user, const char *stage, double fraction, int64_t evaluations) {
    (void)user, (void)stage, (void)fraction, (void)evaluations;
    return -1;
}

START_TEST(it_may_run_out_of_memory_or_be_cancelled) {
    read_family(parabola, "method: fosm, target_beta: 2", "{a: [0.9, 1.1]}");
    fail_each_allocation(fit_and_discard);
    OK(sfem_context_set_progress(context, stop, NULL));
    FAILS(sfem_problem_fit(problem, analysis, &fit), SFEM_CANCELLED, "asked to stop");
    ck_assert(isnan(figure(SFEM_FIT_MISFIT)));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_fit_is_the_weighted_regression);
    tcase_add_test(tests, bounds_targets_and_limit_states_count);
    tcase_add_test(tests, factors_that_act_only_together_are_named);
    tcase_add_test(tests, a_failure_gives_no_factors);
    tcase_add_test(tests, it_may_run_out_of_memory_or_be_cancelled);
}
