/* Monte Carlo. With k failures in n samples:
 *
 *   Pf = k / n,   c.o.v. = sqrt((1 - Pf) / k),   beta = -Phi^-1(Pf)
 *
 * Antithetic samples are independent only as pairs. If d pairs fail on both sides, the variance over pairs
 * gives
 *
 *   c.o.v. = sqrt((1 - 2 Pf + 2 d / k) / k)
 *
 * In a Latin hypercube or Sobol design only the replicates are independent, and their scatter gives the
 * standard error (series.c). They may all happen to count alike, so the c.o.v. allows for one failure more.
 *
 * A sample with no value is not counted as a failure, but it might be one, so the upper end of the interval
 * takes it for one. */
#include "prob/proportion.h"
#include "reliability/sampling/sampling.h"

#include <inttypes.h>

/* Fewer failures say too little about their own scatter. */
enum { FEWEST_FAILURES = 10 };

static void count_outcomes(int32_t count, const double *g, const double *opposite, sfi_tally *tally) {
    int64_t failures = 0;
    int64_t undefined = 0;
    for (int32_t k = 0; k < count; k++) {
        failures += g[k] <= 0;
        undefined += isnan(g[k]) != 0;
    }
    for (int32_t k = 0; opposite && k < count; k++)
        tally->double_failures += g[k] <= 0 && opposite[k] <= 0;
    tally->samples += count;
    tally->evaluations += count;
    tally->failures += failures;
    tally->undefined += undefined;
}

/* A pair is counted once both its sides are there. */
static sfem_status score(const sfi_sampler *sampler, const sfi_sample_block *block) {
    for (int64_t i = 0; i < sampler->job->states->count; i++) {
        if (!sampler->wanted[i])
            continue;
        const double *g = block->g + i * sampler->layout.width;
        const double *opposite = block->side == 1 ? block->opposite_g + i * sampler->layout.width : NULL;
        if (opposite)
            count_outcomes(block->count, opposite, NULL, &block->tallies[i]);
        if (block->side == sampler->sides - 1)
            count_outcomes(block->count, g, opposite, &block->tallies[i]);
        double *failing = sampler->outputs[i].rows[SFI_ROW_FAILING];
        for (int32_t k = 0; failing && k < block->count; k++)
            failing[block->place + k] = g[k] <= 0;
    }
    return SFEM_OK;
}

static double cov_of(const sfi_sampler *sampler, const sfi_output *output) {
    const sfi_tally *tally = &output->tally;
    if (tally->failures == 0)
        return NAN;
    const double k = (double)tally->failures, pf = k / (double)tally->samples;
    if (sampler->has_design)
        return hypot(sfi_series_error(&output->failing) / pf, 1 / k);
    return sqrt(fmax(1 - sampler->sides * pf + 2 * (double)tally->double_failures / k, 0) / k);
}

/* A run of failures alone has a c.o.v. of 0 however short it is, hence the bound on the draws. */
static bool is_accurate(const sfi_sampler *sampler, const sfi_output *output) {
    const sfi_tally *tally = &output->tally;
    const double target = sampler->job->options->target_cov;
    return tally->failures >= FEWEST_FAILURES && cov_of(sampler, output) <= target &&
           (double)tally->samples * target >= 3 * sampler->sides;
}

/* Undefined samples are so common that no number of further ones could give an acceptable result. */
static bool is_hopeless(const sfi_tally *tally, double target) {
    return tally->undefined >= 1000 && (double)tally->undefined > 10 * target * (double)tally->failures;
}

static double samples_needed(const sfi_sampler *sampler, int64_t which) {
    const sfi_output *output = &sampler->outputs[which];
    const sfi_tally *tally = &output->tally;
    const double target = sampler->job->options->target_cov, excess = cov_of(sampler, output) / target;
    if (is_accurate(sampler, output) || is_hopeless(tally, target))
        return 0;
    return (double)tally->samples * (excess < 1 ? 1 : excess * excess);
}

/* A pair scores 0, 1/2 or 1. The error from replicates is itself uncertain, and a run tends to stop when it
 * is low: `widening` stands for Student's t, and for that. */
static void find_interval_of_draws(const sfi_sampler *sampler, const sfi_output *output, double *numbers) {
    const sfi_tally *tally = &output->tally;
    const double widening = sampler->has_design ? 1.08 : 1;
    const double pf = (double)tally->failures / (double)tally->samples;
    const double error = tally->failures > 0 ? widening * pf * cov_of(sampler, output) : 0;
    double high = 0, unused = 0, undefined = 0;
    sfi_score_interval(tally->samples / sampler->sides, pf, error, 1, &numbers[SFEM_CI_LOW], &high);
    if (tally->undefined > 0)
        sfi_proportion_interval(tally->undefined, tally->samples, &unused, &undefined);
    numbers[SFEM_CI_HIGH] = fmin(high + undefined, 1);
}

static void record(const sfi_sampler *sampler, int64_t which, double *numbers) {
    const sfi_output *output = &sampler->outputs[which];
    const sfi_tally *tally = &output->tally;
    numbers[SFEM_FAILURES] = (double)tally->failures;
    numbers[SFEM_COV] = cov_of(sampler, output);
    if (tally->undefined < tally->samples)
        numbers[SFEM_PF] = (double)tally->failures / (double)tally->samples;
    if (sampler->sides == 2 || sampler->has_design) {
        find_interval_of_draws(sampler, output, numbers);
        return;
    }
    double unused = 0;
    sfi_proportion_interval(tally->failures, tally->samples, &numbers[SFEM_CI_LOW], &unused);
    sfi_proportion_interval(tally->failures + tally->undefined, tally->samples, &unused,
                            &numbers[SFEM_CI_HIGH]);
}

static sfem_status judge(const sfi_sampler *sampler, int64_t which, sfem_result *result) {
    const sfi_output *output = &sampler->outputs[which];
    const sfi_tally *tally = &output->tally;
    const sfem_analysis *options = sampler->job->options;
    const double target = options->target_cov;
    if ((double)tally->undefined > target * (double)tally->failures)
        return sfi_result_reject(
            result,
            "the limit state is undefined at %" PRId64 " of %" PRId64 " samples, against %" PRId64
            " failures: Pf depends on whether they count as failures, and the interval allows for both",
            tally->undefined, tally->samples, tally->failures);
    if (tally->failures == 0)
        return sfi_result_reject(result,
                                 "none of %" PRId64 " samples failed: Pf is below %.3g, with 95%% confidence",
                                 tally->samples, result->numbers[SFEM_CI_HIGH]);
    if (options->samples == 0 && !is_accurate(sampler, output))
        return sfi_result_reject(result,
                                 "max_evaluations was reached: %" PRId64 " failures in %" PRId64
                                 " samples (c.o.v. %.3g) are too few for the target c.o.v. of %g",
                                 tally->failures, tally->samples, cov_of(sampler, output), target);
    sfi_result_accept(result);
    if (tally->undefined > 0)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "the limit state is undefined at %" PRId64
                                " samples: they are not counted as failures, "
                                "except in the upper end of the interval",
                                tally->undefined));
    if (tally->failures < FEWEST_FAILURES)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "only %" PRId64 " of the samples failed: rely on the interval, not on Pf",
                                tally->failures));
    return SFEM_OK;
}

static sfem_status estimate(const sfi_job *job) {
    static const sfi_sampling_method method = {false, true, 1, score, samples_needed, record, judge};
    sfi_sampler sampler;
    SFI_TRY(sfi_sampler_start(&sampler, job, &method));
    return sfi_sampler_run(&sampler);
}

const sfi_estimator sfi_monte_carlo = {.name = "mc", .estimate_all = estimate, .samples = true};
