#include "reliability/surface_problems.h"

#define PLUS "method: amv"
#define PLAIN "method: amv, iterate: false"

static double level(int64_t index, sfem_quantity quantity) {
    return part_number(SFEM_PARTS_LEVELS, index, quantity);
}

static const struct {
    const char *variables, *g;
    double beta;
} known[] = {
    {LN(R, 100, 10) LN(S, 130, 26), "R - S", -1.1171777},
    {MOMENTS(Q, gumbel, 10, 2), "80 - Q", 9.1996597},
    {N(R, 10, 2), "sqrt(R) - 1", 4.5},
    {N(R, 12, 1) N(S, 6, 1.5) LN(A, 4e8, 3e7), "R - S", 3.3282012},
    {LN(R, 120, 24) LN(S, 100, 20) "correlations: [[R, S, 0.999]]", "R - 1.17*S", 2.8866465},
    /* The tangent at the mean of this one never reaches zero. */
    {" R: {distribution: lognormal, log_mean: 0, log_std: 0.5}\n", "log(R) + 3", 6},
};

START_TEST(known_indices) {
    for (int plain = 0; plain < 2; plain++) {
        run_with(plain ? PLAIN : PLUS, known[_i].variables, known[_i].g);
        check_beta(known[_i].beta, 1e-7);
        CLOSE(number(SFEM_PF), 0.5 * erfc(known[_i].beta / sqrt(2)), 1e-5);
        ck_assert_int_eq(part_count(SFEM_PARTS_LEVELS), 0);
    }
}
END_TEST

START_TEST(the_distribution_of_a_response) {
    STUDY(BAR, PLUS, "tip");
    OK(sfem_analysis_set_probability_levels(analysis, 3,
                                            (const double[]){1.349898031630095e-3, 0.5, 0.9772498680518208}));
    OK(sfem_analysis_set_response_levels(analysis, 2, (const double[]){bar_tip(4), bar_tip(-1)}));
    OK(run());
    CONVERGED();
    ck_assert(isnan(number(SFEM_PF)) && warning("there is no Pf"));
    const double z[] = {-3, 0, 2, 4, -1};
    ck_assert_int_eq(part_count(SFEM_PARTS_LEVELS), COUNT(z));
    for (int i = 0; i < COUNT(z); i++) {
        CLOSE(level(i, SFEM_LEVEL), bar_tip(z[i]), 1e-7);
        NEAR(level(i, SFEM_BETA), -z[i], 1e-7);
        ck_assert(level(i, SFEM_EVALUATIONS) <= 10);
    }
}
END_TEST

/* The tangent at the means rises along (1, 2), so the points are +-2 (1, 2) / sqrt(5). */
START_TEST(plain_amv_takes_one_evaluation_a_level) {
    run_with(PLAIN ", probability_levels: [0.02275013194817921, 0.9772498680518208]", TWO_STANDARD,
             "9 + x1 + 2*x2 + 0.1*x1*x2");
    CONVERGED();
    for (int i = 0; i < 2; i++) {
        NEAR(level(i, SFEM_LEVEL), 9.16 + (i ? 2 : -2) * sqrt(5), 1e-10);
        NEAR(level(i, SFEM_EVALUATIONS), 1, 0);
    }
}
END_TEST

/* The nearest point of this parabola is (3, 0) in turned axes. Whole steps would oscillate about it. */
START_TEST(amv_plus_settles_on_a_curved_surface) {
    const char *const g = "exp(0.2*x1)*(3 - (0.6*x1 + 0.8*x2) + (0.8*x1 - 0.6*x2)^2)";
    run_with(PLUS, TWO_STANDARD, g);
    check_beta(3, 1e-7);
    NEAR(entry(SFEM_DESIGN_POINT, "x1"), 1.8, 1e-3);
    NEAR(entry(SFEM_IMPORTANCE, "x2"), 0.64, 1e-3);
    ck_assert(warning("strongly curved"));
    run_with(PLUS ", max_iterations: 1", TWO_STANDARD, g);
    check_no_answer("did not converge");
}
END_TEST

START_TEST(says_what_is_wrong) {
    const char *const options = _i ? PLAIN : PLUS;
    run_with(options, N(x, 0, 1), "12.25 - x^2");
    check_no_answer("no slope at the means");
    run_with(options, N(x, 0, 1), "sqrt(x - 1)");
    check_no_answer("no value at the means");
    run_with(options, N(x, 4, 1), "sqrt(x) + 1");
    check_no_answer("no value at the most probable point");
    run_with(options, U(R, 5, 6) U(S, 1, 4), "R - S");
    check_no_answer("does not reach");
    run_with(options, U(R, 5, 6), "R - 5");
    check_no_answer("at level 0");
    run_with(options, N(x, 0, 1), "(x - 3)^2");
    check_no_answer("turns back");
    run_with(_i ? PLAIN ", probability_levels: [0.8, 0.99]" : PLUS ", probability_levels: [0.8, 0.99]",
             N(x, 0, 1), "5 + x - 0.4*x^2");
    CONTAINS(verdict(), "not monotonic");
}
END_TEST

START_TEST(warns_where_first_order_is_poor) {
    run_with(PLUS, TWO_STANDARD, "min(5 - x1, 30 - 10*x2)");
    ck_assert(warning("branches"));
    run_with(PLUS, TWO_STANDARD, "3 - x1 - x2^2/4");
    ck_assert(warning("'x2'"));
    run_with(PLAIN, TWO_STANDARD, "3 - exp(0.4*x1) - 0.3*x2");
    ck_assert(warning("its correction"));
    run_with(PLUS, U(a, 0, 1) U(b, 0, 1) U(c, 0, 1) U(d, 0, 1), "a + b + c + d - 0.3");
    ck_assert(warning("strongly curved"));
    run_with(PLUS, TWO_STANDARD, "3 - x1 - x2");
    ck_assert(!warning(""));
}
END_TEST

START_TEST(a_callback_within_its_budget) {
    int64_t calls = 0;
    const double beta = study_callback("amv", &calls);
    OK(run());
    check_beta(beta, 1e-7);
    check_budgets(&calls, calls - 1, 1);
}
END_TEST

START_TEST(allocations_may_fail) {
    run_with(PLUS ", probability_levels: [0.1], response_levels: [1, 99]", U(R, 1, 6) U(S, 1, 2), "R - S");
    CONTAINS(verdict(), "at level number 3");
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, known_indices, 0, COUNT(known));
    tcase_add_test(tests, the_distribution_of_a_response);
    tcase_add_test(tests, plain_amv_takes_one_evaluation_a_level);
    tcase_add_test(tests, amv_plus_settles_on_a_curved_surface);
    tcase_add_loop_test(tests, says_what_is_wrong, 0, 2);
    tcase_add_test(tests, warns_where_first_order_is_poor);
    tcase_add_test(tests, a_callback_within_its_budget);
    tcase_add_test(tests, allocations_may_fail);
}
