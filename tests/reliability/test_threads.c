/* Every method gives the same bits on any number of threads. */
#include "reliability/sampling_checks.h"

static int32_t wedge(void *user, int64_t count, const double *x, double *g) {
    (void)user;
    *g = fmax(1 - x[0], 1.5 - x[count - 1]);
    return 0;
}

static void check_method(int32_t index) {
    OK(sfem_analysis_set_method(analysis, sfem_method_name(index)));
    OK(sfem_analysis_set_target_cov(analysis, 0.3));
    OK(sfem_analysis_set_max_evaluations(analysis, 6000));
    check_threads_change_no_bit();
}

START_TEST(on_a_model_with_a_system) {
    STUDY("%ssystems: {either: {series: [g, h]}}\nanalysis: {condition_on: D}\n", random_bar);
    check_method(_i);
}
END_TEST

START_TEST(on_a_callback) {
    STUDY("variables:\n" TWO_STANDARD "analysis: {condition_on: x1}\n");
    OK(sfem_problem_add_limit_state_callback(problem, "g", wedge, NULL, NULL));
    check_method(_i);
}
END_TEST

void add_tests(TCase *tests) {
    int count = 0;
    while (sfem_method_name(count))
        count++;
    tcase_add_loop_test(tests, on_a_model_with_a_system, 0, count);
    tcase_add_loop_test(tests, on_a_callback, 0, count);
}
