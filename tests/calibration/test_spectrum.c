/* Spectra. With x exponential of rate 1 and g = f(alpha) - x, Pf is exp(-f), whose averages are closed forms.
 */
#include "support/study.h"

static void read_spectrum(const char *formula) {
    STUDY("constants: {alpha: 0, c: 1}\nvariables: {x: {distribution: exponential, rate: 1}}\n"
          "limit_states: {g: '%s'}\nanalysis: {spectrum: alpha}\n",
          formula);
}

START_TEST(levels_are_added_until_the_averages_are_right) {
    static const char *const formulas[] = {"2 + 2*alpha - x", "2 + 20*alpha - x"};
    for (int i = 0; i < COUNT(formulas); i++) {
        const double rate = i == 0 ? 2 : 20;
        read_spectrum(formulas[i]);
        OK(run());
        CONVERGED();
        const int64_t count = part_count(SFEM_PARTS_SPECTRUM);
        ck_assert(i == 0 ? count == 9 : count > 17);
        ck_assert(number(SFEM_QUADRATURE_ERROR) <= 1e-3 && !warning("monotone"));
        CLOSE(number(SFEM_PF_ARITHMETIC), exp(-2) * -expm1(-rate) / rate, number(SFEM_QUADRATURE_ERROR));
        CLOSE(number(SFEM_PF_GEOMETRIC), exp(-2 - rate / 2), 1e-7);
        double evaluations = 0;
        for (int64_t k = 0; k < count; k++) {
            const double level = (double)k / (double)(count - 1);
            ck_assert(part_number(SFEM_PARTS_SPECTRUM, k, SFEM_LEVEL) == level);
            CLOSE(part_number(SFEM_PARTS_SPECTRUM, k, SFEM_PF), exp(-2 - rate * level), 1e-6);
            evaluations += part_number(SFEM_PARTS_SPECTRUM, k, SFEM_EVALUATIONS);
        }
        ck_assert(number(SFEM_EVALUATIONS) == evaluations);
    }
}
END_TEST

START_TEST(where_failure_is_the_rule_survival_is_right) {
    read_spectrum("x - 8 - 12*alpha");
    OK(run());
    CONVERGED();
    CLOSE(erfc(-number(SFEM_BETA) / M_SQRT2) / 2, exp(-8) * -expm1(-12) / 12, 1e-3);
}
END_TEST

START_TEST(sampled_intervals_cover_and_are_not_wide) {
    const double arithmetic = exp(-2) * -expm1(-2) / 2, geometric = exp(-3);
    int covered[2] = {0, 0};
    double squares = 0, widths = 0;
    read_spectrum("2 + 2*alpha - x");
    for (uint64_t seed = 0; seed < 100; seed++) {
        OK(run_mc(2000, seed));
        CONVERGED();
        covered[0] +=
            number(SFEM_PF_ARITHMETIC_LOW) <= arithmetic && arithmetic <= number(SFEM_PF_ARITHMETIC_HIGH);
        covered[1] +=
            number(SFEM_PF_GEOMETRIC_LOW) <= geometric && geometric <= number(SFEM_PF_GEOMETRIC_HIGH);
        squares += pow(number(SFEM_PF_ARITHMETIC) - arithmetic, 2) / 100;
        widths += (number(SFEM_PF_ARITHMETIC_HIGH) - number(SFEM_PF_ARITHMETIC_LOW)) / 100;
        for (int64_t k = 1; k < 9; k++) /* the same samples at every level */
            if (part_number(SFEM_PARTS_SPECTRUM, k, SFEM_PF) >
                part_number(SFEM_PARTS_SPECTRUM, k - 1, SFEM_PF))
                ck_abort_msg("Pf rises");
    }
    ck_assert(covered[0] >= 90 && covered[1] >= 90);
    ck_assert_double_lt(widths, 1.5 * 3.92 * sqrt(squares));
    const double alone = number(SFEM_PF_GEOMETRIC_HIGH);
    OK(sfem_analysis_set_threads(analysis, 3));
    OK(run());
    ck_assert(number(SFEM_PF_GEOMETRIC_HIGH) == alone);
}
END_TEST

START_TEST(what_is_wrong_with_a_spectrum_is_said) {
    read_spectrum("2 + 20*alpha - x");
    OK(run_mc(2000, 0));
    CONTAINS(verdict(), "at level");
    ck_assert(isnan(number(SFEM_PF_GEOMETRIC)) && isnan(number(SFEM_PF_GEOMETRIC_HIGH)));
    ck_assert(number(SFEM_PF_ARITHMETIC_LOW) < exp(-2) / 20 &&
              exp(-2) / 20 < number(SFEM_PF_ARITHMETIC_HIGH));
    read_spectrum("2 + sqrt(0.9 - alpha) - x");
    OK(run());
    CONTAINS(verdict(), "at level 1: ");
    ck_assert(isnan(number(SFEM_PF_ARITHMETIC)) && isnan(number(SFEM_PF_GEOMETRIC)) &&
              isnan(number(SFEM_BETA)));
    read_spectrum("2 + (alpha - 0.5)^2 - x");
    OK(run());
    ck_assert(warning("not monotone"));
    read_spectrum("if(alpha < 0.01, 1, 9) - x");
    OK(run());
    CONTAINS(verdict(), "Pf jumps");
    read_spectrum("2 - x");
    REFUSED(run(), "nothing depends on the constant 'alpha'");
    read_spectrum("2 + alpha - x");
    REFUSED(run_by("conditional", 0), "condition_on");
}
END_TEST

START_TEST(a_constant_may_be_solved_for_the_average) {
    read_spectrum("c + 2*alpha - x");
    OK(sfem_analysis_set_solve_for(analysis, "c"));
    OK(sfem_analysis_set_target_beta(analysis, 3, NULL));
    OK(run());
    NEAR(number(SFEM_SOLVED), log(-expm1(-2) / erfc(3 / M_SQRT2)), 1e-5);
}
END_TEST

START_TEST(any_allocation_may_fail) {
    read_spectrum("2 + alpha - x");
    OK(sfem_analysis_set_method(analysis, "fosm"));
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, levels_are_added_until_the_averages_are_right);
    tcase_add_test(tests, where_failure_is_the_rule_survival_is_right);
    tcase_add_test(tests, sampled_intervals_cover_and_are_not_wide);
    tcase_add_test(tests, what_is_wrong_with_a_spectrum_is_said);
    tcase_add_test(tests, a_constant_may_be_solved_for_the_average);
    tcase_add_test(tests, any_allocation_may_fail);
}
