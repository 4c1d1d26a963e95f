/* From an estimate of the event's probability to a result. A point with no value is not counted as a failure,
 * but it might be one, so the upper end of the interval takes it for one. */
#include "prob/normal.h"
#include "prob/tails.h"
#include "reliability/adaptive/event.h"

#include <inttypes.h>

static void record(const sfi_event *event, const sfi_chance *chance, double *numbers) {
    const double unit = exp(chance->log_unit);
    const double undefined = chance->undefined * (1 + 2 * chance->cov);
    const double widest = fmin(unit * (chance->high + (chance->undefined > 0 ? undefined : 0)), 1);
    const double all = chance->value + chance->undefined;
    const double log_tail = chance->log_unit + log(event->is_survival ? all : chance->value);
    const double tail = fmin(exp(log_tail), 1);
    numbers[SFEM_SAMPLES] = (double)chance->samples;
    numbers[SFEM_PF] = event->is_survival ? 1 - tail : tail;
    numbers[SFEM_CI_LOW] = event->is_survival ? 1 - widest : unit * chance->low;
    numbers[SFEM_CI_HIGH] = event->is_survival ? 1 - unit * chance->low : widest;
    if (all > 0)
        numbers[SFEM_COV] = event->is_survival ? chance->cov * tail / (1 - tail) : chance->cov;
    else if (event->is_survival)
        numbers[SFEM_COV] = 0;
    if (log_tail < 0 && isfinite(log_tail))
        numbers[SFEM_BETA] =
            (event->is_survival ? 1 : -1) * sfi_normal_of_tails(sfi_tails_from_below(log_tail));
    if (chance->is_plain && chance->undefined == 1)
        numbers[SFEM_PF] = NAN;
}

sfem_status sfi_event_trace(const sfi_event *event, const sfi_chance *chance, bool is_first) {
    double numbers[SFI_QUANTITY_COUNT] = {0};
    if (event->is_aside)
        return SFEM_OK;
    if (is_first)
        sfi_trace_restart(event->result, SFEM_TRACE_SAMPLING);
    if (isnan(chance->high) || !sfi_trace_is_due(event->result, (double)chance->samples))
        return SFEM_OK;
    record(event, chance, numbers);
    return sfi_trace_sampling(event->result, (double)chance->samples, numbers);
}

static sfem_status judge(const sfi_event *event, const sfi_chance *chance) {
    sfem_result *result = event->result;
    const double target = event->options->target_cov, undefined = exp(chance->log_unit) * chance->undefined;
    const bool is_empty = chance->value + chance->undefined == 0;
    if (chance->undefined > target * chance->value)
        return sfi_result_reject(
            result,
            "the limit state is undefined with a probability of about %.2g: Pf depends on "
            "whether that counts as failure, and the interval allows for both",
            undefined);
    if (is_empty && chance->is_plain && !event->is_survival)
        return sfi_result_reject(result,
                                 "none of %" PRId64 " samples failed: Pf is below %.3g, with 95%% confidence",
                                 chance->samples, chance->high);
    if (!chance->is_sound && !(is_empty && chance->is_plain))
        return sfi_result_reject(
            result, "too few of the %" PRId64 " samples carry weight for an estimate to be relied on",
            chance->samples);
    if (!chance->is_accurate && !is_empty && event->options->samples == 0)
        return sfi_result_reject(result, "%s at a c.o.v. of %.3g, before the target of %g was certain",
                                 sfi_event_allowance(event) < event->options->max_evaluations / 8
                                     ? "max_evaluations was reached"
                                     : "sampling was given up as too slow",
                                 chance->cov, target);
    sfi_result_accept(result);
    if (result->numbers[SFEM_PF] == 0)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "Pf is too small to be written as a number: go by beta"));
    if (chance->undefined > 0)
        return sfi_add_message(result->arena, &result->warnings,
                               "the limit state is undefined with a probability of about %.2g, which is not "
                               "counted as failure, except in the upper end of the interval",
                               undefined);
    return SFEM_OK;
}

/* Samples that were drawn to find survival say little of failure. That is then common, so plain ones do. */
static sfem_status sample_common_failure(const sfi_event *event, const sfi_chance *chance) {
    if (!sfi_batch_failures(&event->batch) || !event->is_survival || chance->is_plain)
        return SFEM_OK;
    sfi_event failure = *event;
    sfi_chance unused;
    failure.is_survival = false;
    failure.is_aside = true;
    failure.reserve = 0;
    return sfi_sample_plainly(&failure, sfi_patience(event), &unused);
}

sfem_status sfi_event_conclude(const sfi_event *event, const sfi_chance *chance, const char *doubt,
                               sfem_status status) {
    sfem_result *result = event->result;
    if (status != SFEM_OK && status != SFEM_CANCELLED)
        return status;
    result->numbers[SFEM_UNDEFINED] = (double)event->undefined;
    if (chance->samples > 0)
        record(event, chance, result->numbers);
    if (!chance->is_plain && chance->value + chance->undefined == 0) /* nothing bounds what was not seen */
        result->numbers[SFEM_PF] = result->numbers[SFEM_CI_LOW] = result->numbers[SFEM_CI_HIGH] = NAN;
    if (status == SFEM_CANCELLED && chance->samples > 0)
        SFI_TRY(sfi_result_reject(result, "cancelled after %" PRId64 " samples", chance->samples));
    SFI_TRY(status);
    SFI_TRY(sample_common_failure(event, chance));
    if (doubt) {
        result->numbers[event->is_survival ? SFEM_CI_LOW : SFEM_CI_HIGH] = event->is_survival ? 0 : 1;
        return sfi_result_reject(result, "%s", doubt);
    }
    if (chance->samples == 0)
        return sfi_result_reject(result, "max_evaluations was reached before there was an estimate");
    return judge(event, chance);
}

sfem_status sfi_warn_of_branches(const sfi_event *event) {
    if (!event->traits->has_branches)
        return SFEM_OK;
    return sfi_add_message(event->result->arena, &event->result->warnings,
                           "the limit state has branches, and this method may miss one that takes over "
                           "abruptly: the method auto looks for those");
}
