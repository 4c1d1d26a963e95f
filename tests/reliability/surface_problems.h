/* What the tests of AMV and of response surfaces share. */
#ifndef TESTS_RELIABILITY_SURFACE_PROBLEMS_H
#define TESTS_RELIABILITY_SURFACE_PROBLEMS_H

#include "reliability/variables.h"

static inline void run_with(const char *options, const char *variables, const char *g) {
    STUDY("analysis: {%s}\nlimit_states: {g: '%s'}\nvariables:\n%s", options, g, variables);
    OK(run());
}

/* The tip of this bar moves by 2 P / (3 E), which is lognormal. The options and the limit state follow. */
#define BAR                                                                                                  \
    "variables:\n" LN(E, 200, 30)                                                                            \
        LN(P, 30, 9) "model:\n nodes: {1: [0, 0], 2: [2, 0]}\n"                                              \
                     " elements: {rod: {type: bar, E: E, A: 3, connect: {1: [1, 2]}}}\n"                     \
                     " supports: [{nodes: [1], fix: [ux, uy, uz]}, {nodes: [2], fix: [uy, uz]}]\n"           \
                     " loads: [{nodes: [2], fx: P}]\nresponses: {tip: {displacement: ux, node: 2}}\n"        \
                     "analysis: {%s}\nlimit_states: {g: '%s'}"

/* The movement that lies `z` standard deviations above the median, on a logarithmic scale. */
static inline double bar_tip(double z) {
    const double of_load = log(1.09), of_modulus = log(1.0225);
    return 0.1 * exp(0.5 * (of_modulus - of_load) + z * sqrt(of_load + of_modulus));
}

static inline int32_t product_less_one(void *calls, int64_t count, const double *x, double *g) {
    ++*(int64_t *)calls;
    *g = x[0] * x[count - 1] - 1;
    return 0;
}

/* A callback without a gradient, on one thread; returns its beta. */
static inline double study_callback(const char *method, int64_t *calls) {
    STUDY("analysis: {method: %s, threads: 1}\nvariables:\n%s", method, LN(a, 2, 0.4) LN(b, 1, 0.1));
    OK(sfem_problem_add_limit_state_callback(problem, "g", product_less_one, NULL, calls));
    return (log(2) - 0.5 * log(1.04 * 1.01)) / sqrt(log(1.04 * 1.01));
}

static inline int32_t stop_at_once(void *user, const char *stage, double fraction, int64_t evaluations) {
    (void)user, (void)stage, (void)fraction, (void)evaluations;
    return -1;
}

/* Counts the calls under every budget up to `most`, in steps. */
static inline void check_budgets(const int64_t *calls, int64_t most, int64_t step) {
    for (int64_t budget = 1; budget <= most; budget += step) {
        const int64_t before = *calls;
        OK(sfem_analysis_set_max_evaluations(analysis, budget));
        OK(run());
        ck_assert_int_le(*calls - before, budget);
        NEAR(number(SFEM_EVALUATIONS), (double)(*calls - before), 0);
        CONTAINS(verdict(), "max_evaluations");
    }
    OK(sfem_context_set_progress(context, stop_at_once, NULL));
    OK(sfem_analysis_set_max_evaluations(analysis, 10000));
    FAILS(run(), SFEM_CANCELLED, "");
}

#endif
