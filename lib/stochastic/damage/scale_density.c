/* q(u) = (2 phi(u) + sum of q_k(u)) / (2 + K)
 *
 * where each of the K mixtures q_k is fitted, as the method auto would fit it, to the region beyond one
 * onset. Every sample is weighed against the whole of q, and so serves every event. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/adaptive/exploration.h"
#include "stochastic/damage/scale_sampler.h"

#include <inttypes.h>
#include <stdlib.h>

enum { PLAIN_PARTS = 2, FIRST_LOOK = 128, CAPACITY = 2048, LEAST_CAPACITY = 512, MOST_NUMBERS = 1 << 22 };

static const double common_share = 0.15, first_order_factor = 3;

/* A membership gets another onset each time that it grows by this factor. */
static const double growth = 10;

/* An onset lies this far into its ramp, so that a plateau of the measure at the foot is not beyond it. */
static const double inset = 1e-9;

static sfem_status add_onset(sfi_arena *arena, sfi_scale_sampler *self, sfi_onset onset) {
    for (int64_t i = 0; i < self->onsets.count; i++)
        if (self->onsets.items[i].level == onset.level && self->onsets.items[i].sign == onset.sign)
            return SFEM_OK;
    SFI_TRY(SFI_RESERVE(arena, self->onsets, 1));
    self->onsets.items[self->onsets.count++] = onset;
    return SFEM_OK;
}

static sfem_status add_onsets(sfi_arena *arena, sfi_scale_sampler *self, const sfi_membership *membership,
                              int32_t sign) {
    const double *levels = membership->levels, *values = membership->values;
    double served = 0;
    for (int64_t step = 1; step < membership->count; step++) {
        const int64_t far = sign > 0 ? step : membership->count - 1 - step, near = far - sign;
        served = fmin(served, values[near]);
        if (values[far] <= growth * served)
            continue;
        served = values[far];
        const double level = levels[near] + inset * (levels[far] - levels[near]);
        SFI_TRY(add_onset(arena, self, (sfi_onset){.level = level, .sign = sign}));
    }
    return SFEM_OK;
}

static int compare_onsets(const void *first, const void *second) {
    const sfi_onset *a = first, *b = second;
    if (a->sign != b->sign)
        return a->sign > b->sign ? -1 : 1;
    return (int)a->sign * ((a->level > b->level) - (a->level < b->level));
}

sfem_status sfi_list_onsets(sfi_arena *arena, sfi_scale_sampler *sampler) {
    for (int64_t k = 0; k < sampler->scale->events.count; k++)
        for (int32_t sign = -1; sign <= 1; sign += 2)
            SFI_TRY(add_onsets(arena, sampler, &sampler->memberships[k], sign));
    if (sampler->onsets.count > 0)
        qsort(sampler->onsets.items, (size_t)sampler->onsets.count, sizeof(sfi_onset), compare_onsets);
    return SFEM_OK;
}

/* Whether the design points tell the whole story, which a pilot must confirm. */
static sfem_status follow_design_points(sfi_proposal *proposal, bool *is_enough) {
    const sfi_design_points *points = &proposal->points;
    const sfi_limit_state *traits = proposal->event->traits;
    int32_t count = 0;
    SFI_TRY(sfi_proposal_find_centres(proposal));
    SFI_TRY(sfi_proposal_adopt_centres(proposal, &count));
    if (count > 0)
        SFI_TRY(sfi_send_scouts(proposal, is_enough));
    *is_enough = *is_enough && points->has_nearest && !sfi_is_overfull(proposal) &&
                 !proposal->has_irregular && isinf(points->unsettled) && !points->may_be_more &&
                 (traits->is_costly || !traits->has_branches);
    if (!*is_enough)
        return SFEM_OK;
    sfi_weights pilot;
    SFI_TRY(sfi_proposal_refine(proposal, 1, &pilot));
    const double excess = sfi_log_mean(&pilot) - sfi_log_first_order(proposal);
    *is_enough =
        excess < log(first_order_factor) && excess > -log(first_order_factor * proposal->mixture.count);
    return SFEM_OK;
}

static sfem_status keep_mixture(sfi_scale_sampler *self, const sfi_mixture *mixture) {
    sfi_arena *arena = self->measure.arena;
    const int64_t n = mixture->dimension;
    SFI_TRY(SFI_RESERVE(arena, self->mixtures, 1));
    sfi_mixture *copy = sfi_arena_copy(arena, mixture, 1, sizeof *mixture);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    for (sfi_component *component = copy->components; component < copy->components + copy->count;
         component++) {
        component->mean = sfi_arena_copy(arena, component->mean, n, sizeof(double));
        component->axes = sfi_arena_copy(arena, component->axes, n * component->rank, sizeof(double));
    }
    self->mixtures.items[self->mixtures.count++] = copy;
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

static sfem_status fit_onset(sfi_scale_sampler *self, const sfi_job *job, int64_t index, bool *is_reached) {
    const sfi_onset *onset = &self->onsets.items[index];
    sfi_event event;
    sfi_proposal *proposal = NULL;
    sfi_survey survey = SFI_COVERED;
    bool is_simple = false;
    SFI_TRY(sfi_event_start(&event, job, self->which + 1 + index));
    event.drawn = self->measure.drawn; /* no random number serves twice */
    const int64_t capacity = sfi_smaller(CAPACITY, MOST_NUMBERS / (event.dimension + 1));
    SFI_TRY(sfi_proposal_create(&event, sfi_larger(capacity, LEAST_CAPACITY), &proposal));
    SFI_TRY(follow_design_points(proposal, &is_simple));
    if (!is_simple)
        SFI_TRY(sfi_survey_event(proposal, &survey));
    self->measure.drawn = event.drawn;
    if (survey == SFI_CUT_SHORT)
        self->doubt =
            "max_evaluations was reached before the search for the rare events was complete, so their "
            "probabilities may be too low";
    else if (survey == SFI_STILL_FINDING || sfi_is_overfull(proposal))
        self->doubt = "no density could be made to cover the rare events, so their probabilities may be too "
                      "low: use mc, or a limit state for each";
    const int count = proposal->mixture.count;
    const char *side = onset->sign > 0 ? "above" : "below";
    *is_reached = count > 0;
    if (!*is_reached)
        return sfi_add_message(self->result->arena, &self->result->steps,
                               "found no point with a measure %s %.6g", side, onset->level);
    SFI_TRY(keep_mixture(self, &proposal->mixture));
    return sfi_add_message(self->result->arena, &self->result->steps,
                           "fitted a density with %d centre%s to a measure %s %.6g", count,
                           count == 1 ? "" : "s", side, onset->level);
}

static bool is_rare(const sfi_onset *onset, int64_t count, const double *measures) {
    int64_t beyond = 0;
    for (int64_t k = 0; k < count; k++)
        beyond += sfi_is_beyond(onset, measures[k]);
    return (double)beyond < common_share * (double)count;
}

/* An onset's evaluations count as the measure's. */
static sfem_status fit_within(sfi_scale_sampler *self, int64_t index, int64_t allowance, bool *is_reached) {
    sfi_job job = *self->measure.batch.job;
    sfem_analysis options = *job.options;
    sfi_arena scratch = {.context = job.context};
    options.max_evaluations = sfi_larger(allowance, 1);
    options.nearby = NULL;
    job.options = &options;
    job.scratch = &scratch;
    const sfem_status status = fit_onset(self, &job, index, is_reached);
    sfi_arena_release(&scratch);
    self->measure.result->numbers[SFEM_EVALUATIONS] +=
        job.results->each[self->which + 1 + index].numbers[SFEM_EVALUATIONS];
    return status;
}

sfem_status sfi_fit_scale_density(sfi_scale_sampler *sampler) {
    sfi_event *measure = &sampler->measure;
    const int64_t most = measure->options->max_evaluations, count = sfi_smaller(FIRST_LOOK, most / 4);
    double *u = SFI_NEW(measure->arena, double, count * measure->dimension), measures[FIRST_LOOK];
    if (!u)
        return SFEM_ERROR_MEMORY;
    if (measure->dimension == 0)
        return SFEM_OK;
    SFI_TRY(sfi_event_draw(measure, count, measure->dimension, u));
    SFI_TRY(sfi_batch_evaluate(&measure->batch, count, u, measures));
    sfi_arena_discard(measure->arena, u);
    const int64_t reserve = measure->options->samples > 0 ? 0 : most / 4;
    double barren_sign = 0;
    for (int64_t i = 0; i < sampler->onsets.count; i++) {
        const sfi_onset *onset = &sampler->onsets.items[i];
        bool is_reached = true;
        if (onset->sign != barren_sign && is_rare(onset, count, measures))
            SFI_TRY(fit_within(sampler, i, sfi_event_allowance(measure) - reserve, &is_reached));
        barren_sign = is_reached ? barren_sign : onset->sign;
    }
    return SFEM_OK;
}

double sfi_plain_share(const sfi_scale_sampler *sampler) {
    return PLAIN_PARTS / (double)(PLAIN_PARTS + sampler->mixtures.count);
}

double sfi_sample_scale_density(const sfi_scale_sampler *sampler, const double *normals, double *u) {
    const int64_t n = sampler->measure.dimension, count = sampler->mixtures.count;
    const double parts = (double)(PLAIN_PARTS + count);
    const int64_t lot = count > 0 ? (int64_t)(parts * sfi_normal_cdf(normals[n + 1])) : 0;
    if (lot < count)
        sfi_mixture_sample(sampler->mixtures.items[lot], normals, u);
    else
        sfi_copy(n, normals, u);
    double log_sum = log(PLAIN_PARTS);
    for (int64_t k = 0; k < count; k++)
        log_sum = sfi_log_sum(log_sum, sfi_mixture_log_ratio(sampler->mixtures.items[k], u));
    return count > 0 ? log(parts) - log_sum : 0;
}
