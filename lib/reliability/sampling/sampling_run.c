/* When sampling stops. The rule is tried only at numbers of draws that are fixed in advance, which keeps a
 * result the same on any number of threads and beside any other limit states. */
#include "prob/normal.h"
#include "reliability/sampling/sampling.h"

#include <inttypes.h>

static int64_t next_check(int64_t drawn) {
    return drawn + SFI_WIDEST_BLOCK * (1 + drawn / (16 * SFI_WIDEST_BLOCK));
}

/* Where a sample takes many evaluations, a step that would overrun their limit is not begun. */
static bool can_afford_more(const sfi_sampler *sampler, const sfi_tally *tally, int64_t drawn) {
    return tally->evaluations == tally->samples ||
           (double)tally->evaluations * (double)next_check(drawn) / (double)drawn <=
               (double)sampler->job->options->max_evaluations;
}

/* Says whether any limit state still wants samples. */
static bool review(sfi_sampler *sampler, int64_t drawn) {
    const double most = (double)sampler->job->options->max_evaluations;
    sampler->expected = 0;
    for (int64_t i = 0; i < sampler->job->states->count; i++) {
        if (!sampler->wanted[i])
            continue;
        const sfi_tally *tally = &sampler->outputs[i].tally;
        const double needed = sampler->method->samples_needed(sampler, i);
        const double affordable = most * (double)tally->samples / (double)tally->evaluations;
        sampler->wanted[i] = needed != 0 && can_afford_more(sampler, tally, drawn);
        if (sampler->wanted[i])
            sampler->expected = fmax(sampler->expected, fmin(needed, affordable) / sampler->sides);
    }
    return sampler->expected > 0;
}

static sfem_status draw_and_trace(sfi_sampler *sampler, int64_t first, int64_t end) {
    SFI_TRY(sfi_sampler_draw(sampler, first, end));
    for (int64_t i = 0; i < sampler->job->states->count; i++) {
        sfem_result *result = &sampler->job->results->each[i];
        const double samples = (double)(end * sampler->sides);
        double numbers[SFI_QUANTITY_COUNT] = {[SFEM_PF] = NAN};
        if (!sampler->wanted[i] || !sfi_trace_is_due(result, samples))
            continue;
        sampler->method->record(sampler, i, numbers);
        SFI_TRY(sfi_trace_sampling(result, samples, numbers));
    }
    return SFEM_OK;
}

/* In a few stages, for the trace. Each is long enough to keep many threads busy. */
static sfem_status sample_exactly(sfi_sampler *sampler, int64_t draws) {
    const int64_t stage = SFI_WIDEST_BLOCK * sfi_larger(4, 1 + draws / (16 * SFI_WIDEST_BLOCK));
    for (int64_t first = 0; first < draws; first += stage)
        SFI_TRY(draw_and_trace(sampler, first, sfi_smaller(first + stage, draws)));
    return SFEM_OK;
}

static sfem_status sample_to_target(sfi_sampler *sampler) {
    const int64_t most = sampler->job->options->max_evaluations / sampler->sides;
    const int64_t affordable = most / sampler->method->typical_evaluations;
    sampler->expected = (double)affordable;
    int64_t drawn = sfi_smaller(next_check(0), affordable > 0 ? affordable : 1);
    SFI_TRY(draw_and_trace(sampler, 0, drawn));
    while (drawn < most && drawn % SFI_WIDEST_BLOCK == 0 && review(sampler, drawn)) {
        const int64_t end = sfi_smaller(next_check(drawn), most);
        SFI_TRY(draw_and_trace(sampler, drawn, end));
        drawn = end;
    }
    return SFEM_OK;
}

static sfem_status conclude(const sfi_sampler *sampler, int64_t which, bool cancelled) {
    const sfi_output *output = &sampler->outputs[which];
    const int64_t samples =
        sampler->method->has_scores ? output->failing.draws * sampler->sides : output->tally.samples;
    if (samples == 0)
        return SFEM_OK;
    sfem_result *result = &sampler->job->results->each[which];
    double *numbers = result->numbers;
    numbers[SFEM_SAMPLES] = (double)samples;
    numbers[SFEM_EVALUATIONS] = (double)output->tally.evaluations;
    numbers[SFEM_UNDEFINED] = (double)output->tally.undefined;
    sampler->method->record(sampler, which, numbers);
    if (numbers[SFEM_PF] > 0 && numbers[SFEM_PF] < 1)
        numbers[SFEM_BETA] = -sfi_normal_quantile(numbers[SFEM_PF]);
    if (cancelled && sampler->wanted[which])
        return sfi_result_reject(result, "cancelled after %" PRId64 " samples", samples);
    return sampler->method->judge(sampler, which, result);
}

sfem_status sfi_sampler_run(sfi_sampler *sampler) {
    const int64_t draws = sampler->job->options->samples / sampler->sides;
    sampler->expected = (double)draws;
    const sfem_status status = draws > 0 ? sample_exactly(sampler, draws) : sample_to_target(sampler);
    if (status != SFEM_OK && status != SFEM_CANCELLED)
        return status;
    for (int64_t i = 0; i < sampler->output_count; i++) {
        sfi_output *output = &sampler->outputs[i];
        sfi_series_finish(&output->failing);
        if (output->statistics)
            SFI_TRY(sfi_statistics_finish(output->statistics, sampler->quantile_work));
        if (i < sampler->job->states->count)
            SFI_TRY(conclude(sampler, i, status == SFEM_CANCELLED));
    }
    return status;
}
