/* Latin hypercubes and scrambled Sobol points in Monte Carlo. */
#include "reliability/sampling/design.h"
#include "reliability/sampling/series.h"
#include "reliability/sampling_checks.h"

static const char *const designs[] = {"latin_hypercube", "sobol"};

static void read_design(int design, const char *g, const char *options) {
    STUDY("limit_states: {g: '%s'}\nanalysis: {method: mc, sampling: %s, %s}\nvariables:\n" TWO_STANDARD, g,
          designs[design], options);
}

static double statistic(sfem_statistic which) {
    const sfem_statistics *statistics = NULL;
    double value = NAN;
    OK(sfem_result_get_statistics(result, &statistics));
    OK(sfem_statistics_get_number(statistics, which, &value));
    return value;
}

/* The first 30 bits, from scipy.stats.qmc.Sobol. */
START_TEST(direction_numbers_are_those_of_joe_and_kuo) {
    static const struct {
        int coordinate, bit;
        uint64_t number;
    } cases[] = {{0, 3, 67108864},   {1, 29, 858993459},   {2, 17, 389033984}, {6, 28, 429918270},
                 {40, 9, 678428672}, {131, 29, 776209863}, {255, 5, 50331648}, {255, 29, 502909337}};
    static uint64_t directions[SFI_SOBOL_DIMENSIONS * SFI_SOBOL_BITS];
    sfi_sobol_directions(SFI_SOBOL_DIMENSIONS, directions);
    for (int i = 0; i < COUNT(cases); i++)
        ck_assert_uint_eq(directions[cases[i].coordinate * SFI_SOBOL_BITS + cases[i].bit] >> 34U,
                          cases[i].number);
}
END_TEST

/* Past the table of direction numbers, the last hypercube of 64 points is the 16 from 48 on. */
START_TEST(each_replicate_has_one_point_in_each_stratum) {
    enum { DIMENSION = SFI_SOBOL_DIMENSIONS + 4 };
    const int points = _i ? 64 : 37;
    read_design(_i, "x1", "seed: 3");
    sfi_arena arena = {.context = context};
    const sfi_joint joint = {.dimension = DIMENSION};
    const sfi_limit_states states = {.joint = &joint};
    sfi_design design;
    OK(sfi_design_start(&design, &(sfi_job){context, &arena, analysis, &states, NULL},
                        points * SFI_REPLICATES));
    static double u[DIMENSION * SFI_REPLICATES];
    uint64_t met[DIMENSION] = {0}, squares_met = 0;
    int repeats = 0;
    for (int j = 0; j < points; j++) {
        sfi_design_draw(&design, j * SFI_REPLICATES, SFI_REPLICATES, u);
        for (int i = 0; i < DIMENSION; i++) {
            const int strata = _i && i >= SFI_SOBOL_DIMENSIONS ? 16 : points;
            const uint64_t bit = (uint64_t)(j >= points - strata)
                                 << (unsigned)(strata * PHI(u[i * SFI_REPLICATES + 5]));
            repeats += (met[i] & bit) != 0;
            met[i] |= bit;
        }
        squares_met |=
            (uint64_t)1 << (8 * (unsigned)(8 * PHI(u[0])) + (unsigned)(8 * PHI(u[SFI_REPLICATES])));
    }
    sfi_arena_release(&arena);
    ck_assert_int_eq(repeats, 0);
    ck_assert(!_i || squares_met == UINT64_MAX);
}
END_TEST

/* The variance of g is e^(1/4) (e^(1/4) - 1) + 1 + 0.01, and that of the pure product is 1. No hypercube can
 * lower the latter, but a bad permutation would raise it. */
START_TEST(variance_falls_and_its_estimate_is_honest) {
    const bool is_product = _i >= 2;
    const double mean = is_product ? 0 : exp(0.125),
                 variance = is_product ? 1 : exp(0.25) * expm1(0.25) + 1.01;
    read_design(_i % 2, is_product ? "x1*x2" : "exp(x1/2) + x2 + x1*x2/10", "statistics: true");
    const int seeds = 100, samples = _i % 2 ? 1024 : 1001;
    double actual = 0, claimed = 0;
    for (int seed = 0; seed < seeds; seed++) {
        OK(run_mc(samples, seed));
        actual += pow(statistic(SFEM_SAMPLE_MEAN) - mean, 2) / seeds;
        claimed += pow(statistic(SFEM_SAMPLE_MEAN_ERROR), 2) / seeds;
    }
    CLOSE(actual, claimed, 3 * sqrt(2.0 / seeds));
    if (_i == 2)
        CLOSE(claimed, variance / samples, 0.1);
    else
        ck_assert(claimed < variance / samples / (is_product ? 2 : 15));
}
END_TEST

/* 200 seeds; a true 95% gives at least 180 in all but 1 case in 800. In the third, few samples fail or
 * none. In the fourth, nearly every replicate has just one failure. */
START_TEST(the_interval_covers_the_truth) {
    static const struct {
        const char *g, *options;
        double beta;
    } cases[] = {{"1.5 - 0.6*x1 - 0.8*x2", "samples: 700", 1.5},
                 {"1.3 - 0.6*x1 - 0.8*x2", "target_cov: 0.1", 1.3},
                 {"2.5 - 0.6*x1 - 0.8*x2", "samples: 300", 2.5},
                 {"1.1 - x1", "samples: 256", 1.1},
                 {"-1 - 0.6*x1 - 0.8*x2", "samples: 300, antithetic: true", -1}};
    read_design(_i % 2, cases[_i / 2].g, cases[_i / 2].options);
    int covered = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        OK(run_by("mc", seed));
        covered += covers(PHI(-cases[_i / 2].beta));
    }
    ck_assert_int_ge(covered, 180);
}
END_TEST

/* Independent samples would need (1 - Pf) / (Pf 0.01^2), which is 140,000. */
START_TEST(the_target_is_reached_sooner) {
    read_design(_i, "1.5 - 0.96*x1 - 0.28*x2", "target_cov: 0.01");
    OK(run());
    CONVERGED();
    CLOSE(number(SFEM_PF), PHI(-1.5), 0.04);
    ck_assert(number(SFEM_SAMPLES) < (_i ? 25000 : 80000));
}
END_TEST

START_TEST(no_failure_gives_a_bound) {
    read_design(_i, "7 - x1", "samples: 1000");
    OK(run());
    CONTAINS(verdict(), "none of 1000");
    CLOSE(number(SFEM_CI_HIGH), -log(0.025) / 1000, 1e-6);
    fail_each_allocation(run_and_discard);
}
END_TEST

START_TEST(a_longer_sobol_run_extends_a_shorter_one) {
    read_design(1, "1 - x1*x2", "statistics: true");
    OK(run_mc(640, 1));
    const double mean = statistic(SFEM_SAMPLE_MEAN), error = statistic(SFEM_SAMPLE_MEAN_ERROR);
    OK(run_mc(3000, 1));
    const sfem_statistics *statistics = NULL;
    const int64_t *samples = NULL;
    const double *means = NULL, *errors = NULL;
    int64_t count = 0, at = 0;
    OK(sfem_result_get_statistics(result, &statistics));
    OK(sfem_statistics_get_history(statistics, SFEM_HISTORY_MEAN, &count, &samples, &means, &errors));
    while (at < count - 1 && samples[at] != 640)
        at++;
    CLOSE(means[at], mean, 1e-14);
    NEAR(errors[at], error, 0);
}
END_TEST

START_TEST(a_model_gives_the_same_bits_on_any_threads) {
    STUDY("%sanalysis: {method: mc, sampling: %s, statistics: true, max_evaluations: 2000}", random_bar,
          designs[_i]);
    check_threads_change_no_bit();
    CLOSE(number(SFEM_PF), random_bar_pf(), 4 * number(SFEM_COV));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, direction_numbers_are_those_of_joe_and_kuo);
    tcase_add_loop_test(tests, each_replicate_has_one_point_in_each_stratum, 0, 2);
    tcase_add_loop_test(tests, variance_falls_and_its_estimate_is_honest, 0, 4);
    tcase_add_loop_test(tests, the_interval_covers_the_truth, 0, 10);
    tcase_add_loop_test(tests, the_target_is_reached_sooner, 0, 2);
    tcase_add_loop_test(tests, no_failure_gives_a_bound, 0, 2);
    tcase_add_test(tests, a_longer_sobol_run_extends_a_shorter_one);
    tcase_add_loop_test(tests, a_model_gives_the_same_bits_on_any_threads, 0, 2);
}
