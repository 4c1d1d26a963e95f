#include "reliability/adaptive/event.h"

#include "prob/proportion.h"

#include <float.h>

enum { PLAIN_STEP = 256, FEWEST_PLAIN = 2048, FEWEST_HITS = 10 };

double sfi_order_statistic(int64_t count, double *values, int64_t place) {
    for (int64_t low = 0, high = count - 1; low < high;) {
        const double pivot = values[place];
        int64_t i = low, j = high;
        while (i <= j) {
            if (values[i] < pivot)
                i++;
            else if (values[j] > pivot)
                j--;
            else {
                const double kept = values[i];
                values[i++] = values[j];
                values[j--] = kept;
            }
        }
        low = j < place ? i : low;
        high = place < i ? j : high;
    }
    return values[place];
}

sfem_status sfi_event_start(sfi_event *event, const sfi_job *job, int64_t which) {
    *event = (sfi_event){.arena = job->scratch,
                         .options = job->options,
                         .traits = &job->states->each[which],
                         .result = &job->results->each[which]};
    SFI_TRY(sfi_batch_start(&event->batch, job, which));
    event->dimension = event->batch.dimension;
    return SFEM_OK;
}

sfem_status sfi_event_draw(sfi_event *event, int64_t count, int64_t size, double *u) {
    const sfi_random_stream stream = {event->options->seed, SFI_STREAM_ADAPTIVE};
    event->drawn += count;
    return sfi_batch_draw(&event->batch, stream, event->drawn - count, count, size, u);
}

sfem_status sfi_event_evaluate(sfi_event *event, int64_t count, const double *u, double *g) {
    SFI_TRY(sfi_batch_evaluate(&event->batch, count, u, g));
    for (int64_t k = 0; k < count; k++) {
        event->undefined += isnan(g[k]) != 0;
        if (event->is_survival)
            g[k] = g[k] == 0 ? DBL_MIN : -g[k];
    }
    return SFEM_OK;
}

int64_t sfi_event_allowance(const sfi_event *event) {
    return sfi_larger(0, sfi_batch_allowance(&event->batch) - event->reserve);
}

int64_t sfi_event_next_step(const sfi_event *event, int64_t done, int64_t step) {
    const int64_t samples = event->options->samples;
    return sfi_smaller(step, samples > 0 ? samples - done : sfi_event_allowance(event));
}

/* The c.o.v. is held to the target for the rarer outcome, so that beta is as good on either side of 0. */
static void assess_counts(const sfi_event *event, int64_t hits, int64_t undefined, sfi_chance *chance) {
    const double n = (double)chance->samples, all = (double)(hits + undefined);
    const double rarer = fmin(all, n - all), target = event->options->target_cov;
    chance->value = (double)hits / n;
    chance->undefined = (double)undefined / n;
    chance->cov = sqrt((1 - all / n) / all);
    chance->is_sound = all > 0;
    chance->is_accurate = all >= FEWEST_HITS && chance->cov <= target &&
                          n >= FEWEST_PLAIN * fmin(1, 0.05 / target) &&
                          (rarer < 0.1 * n || sqrt((1 - rarer / n) / rarer) <= target);
}

/* `first` is the number of the first of these draws. */
static sfem_status offer_failures(const sfi_event *event, int64_t first, int64_t count, const double *u,
                                  const double *g) {
    for (int64_t k = 0; k < count && sfi_batch_failures(&event->batch); k++)
        if (event->is_survival ? g[k] > 0 : g[k] <= 0)
            SFI_TRY(sfi_batch_offer(&event->batch, (sfi_failure_weight){.draw = first + k},
                                    u + k * event->dimension));
    sfi_batch_count_draws(&event->batch, first + count);
    return SFEM_OK;
}

static void find_interval(int64_t hits, sfi_chance *chance) {
    if (chance->samples > 0)
        sfi_proportion_interval(hits, chance->samples, &chance->low, &chance->high);
    if (hits > 0 && hits < chance->samples) {
        chance->low = chance->value * pow(chance->low / chance->value, SFI_INTERVAL_MARGIN);
        chance->high = chance->value * pow(chance->high / chance->value, SFI_INTERVAL_MARGIN);
    }
}

static sfem_status trace_counts(const sfi_event *event, int64_t hits, sfi_chance *chance) {
    const bool is_first = chance->samples <= PLAIN_STEP;
    if (event->is_aside || !(is_first || sfi_trace_is_due(event->result, (double)chance->samples)))
        return SFEM_OK;
    find_interval(hits, chance);
    return sfi_event_trace(event, chance, is_first);
}

sfem_status sfi_sample_plainly(sfi_event *event, int64_t patience, sfi_chance *chance) {
    double *u = SFI_NEW(event->arena, double, PLAIN_STEP * event->dimension);
    double g[PLAIN_STEP];
    int64_t hits = 0, undefined = 0;
    *chance = (sfi_chance){.is_plain = true};
    sfi_failures_restart(sfi_batch_failures(&event->batch));
    sfem_status status = u ? SFEM_OK : SFEM_ERROR_MEMORY;
    while (status == SFEM_OK) {
        const int64_t count = sfi_event_next_step(event, chance->samples, PLAIN_STEP);
        const bool has_ended = chance->is_accurate || (hits + undefined == 0 && chance->samples >= patience);
        if (count == 0 || (has_ended && event->options->samples == 0))
            break;
        status = sfi_event_draw(event, count, event->dimension, u);
        if (status == SFEM_OK)
            status = sfi_event_evaluate(event, count, u, g);
        if (status == SFEM_OK)
            status = offer_failures(event, chance->samples, count, u, g);
        if (status != SFEM_OK)
            break;
        for (int64_t k = 0; k < count; k++) {
            hits += g[k] <= 0;
            undefined += isnan(g[k]) != 0;
        }
        chance->samples += count;
        assess_counts(event, hits, undefined, chance);
        if (status == SFEM_OK)
            status = trace_counts(event, hits, chance);
    }
    find_interval(hits, chance);
    return status;
}
