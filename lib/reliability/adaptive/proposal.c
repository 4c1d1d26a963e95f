#include "reliability/adaptive/proposal.h"

#include "linalg/vector.h"

enum { STEP = 128, FEWEST_COSTLY = 1024, FEWEST_CHEAP = 3072, FEWEST_EQUAL_WEIGHTS = 20 };
enum { PILOT = 448, PILOT_FOR_EACH = 64, SHORTEST_PILOT = 64 };

static const double settled_variance = 4;

sfem_status sfi_proposal_create(sfi_event *event, int64_t capacity, sfi_proposal **proposal) {
    sfi_arena *arena = event->arena;
    const int64_t n = event->dimension;
    sfi_proposal *self = *proposal = SFI_NEW(arena, sfi_proposal, 1);
    if (!self)
        return SFEM_ERROR_MEMORY;
    self->event = event;
    self->mixture.arena = arena;
    self->mixture.dimension = n;
    self->capacity = capacity;
    self->normals = SFI_NEW(arena, double, STEP *(n + 1));
    self->u = SFI_NEW(arena, double, n *capacity);
    self->g = SFI_NEW(arena, double, capacity);
    self->heaviest = SFI_NEW(arena, double, n);
    return sfi_cloud_start(&self->cloud, arena, n, capacity);
}

sfem_status sfi_proposal_draw(sfi_proposal *proposal, int64_t count) {
    const int64_t n = proposal->event->dimension;
    for (int64_t first = 0; first < count; first += STEP) {
        const int64_t step = sfi_smaller(STEP, count - first);
        SFI_TRY(sfi_event_draw(proposal->event, step, n + 1, proposal->normals));
        for (int64_t k = 0; k < step; k++)
            sfi_mixture_sample(&proposal->mixture, proposal->normals + k * (n + 1),
                               proposal->u + (first + k) * n);
    }
    return sfi_event_evaluate(proposal->event, count, proposal->u, proposal->g);
}

void sfi_proposal_weigh(sfi_proposal *proposal, int64_t count, double level, sfi_weights *weights) {
    proposal->cloud.count = 0;
    for (int64_t k = 0; k < count; k++) {
        const double *u = proposal->u + k * proposal->event->dimension, g = proposal->g[k];
        const double log_weight = g > level ? -INFINITY : -sfi_mixture_log_ratio(&proposal->mixture, u);
        sfi_weights_add(weights, log_weight, isnan(g) != 0);
        if (log_weight == weights->log_unit)
            sfi_copy(proposal->event->dimension, u, proposal->heaviest);
        if (!(g > level))
            sfi_cloud_add(&proposal->cloud, u, log_weight);
    }
}

sfem_status sfi_proposal_refine(sfi_proposal *proposal, int32_t most_rounds, sfi_weights *pilot) {
    *pilot = (sfi_weights){0};
    for (int32_t round = 0; round < most_rounds; round++) {
        const int64_t wanted =
            sfi_smaller(PILOT + PILOT_FOR_EACH * (int64_t)(proposal->mixture.count - 1), proposal->capacity);
        const int64_t count = sfi_smaller(wanted, sfi_event_allowance(proposal->event) / 2);
        if (count < SHORTEST_PILOT)
            break;
        *pilot = (sfi_weights){0};
        SFI_TRY(sfi_proposal_draw(proposal, count));
        sfi_proposal_weigh(proposal, count, 0, pilot);
        if (proposal->cloud.count == 0)
            break;
        const bool is_even = sfi_relative_variance(pilot) < settled_variance;
        proposal->mixture.is_unsettled = !is_even || proposal->has_narrow;
        SFI_TRY(sfi_mixture_learn(&proposal->mixture, &proposal->cloud, sfi_log_mean(pilot)));
        if (is_even && !(proposal->has_narrow && round < 2))
            break;
    }
    return SFEM_OK;
}

static bool has_ended(const sfi_event *event, const sfi_weights *weights, const sfi_chance *chance,
                      double most_variance) {
    const double drawn = (double)weights->count;
    const double fewest = event->traits->is_costly ? FEWEST_COSTLY : FEWEST_CHEAP;
    if (drawn < fewest * fmax(fmin(1, 0.05 / event->options->target_cov), 0.5))
        return false;
    /* One large weight raises the variance only for a while, hence the wait. */
    return chance->is_accurate ||
           (drawn > 100 * most_variance + 2000 && sfi_relative_variance(weights) > most_variance);
}

/* Offers those of the last `count` samples that failed. `first` is the number of the first. */
static sfem_status offer_failures(sfi_proposal *proposal, int64_t first, int64_t count) {
    const sfi_event *event = proposal->event;
    for (int64_t k = 0; k < count && sfi_batch_failures(&event->batch) && !event->is_survival; k++)
        if (proposal->g[k] <= 0) {
            const double *u = proposal->u + k * event->dimension;
            const double log_weight = -sfi_mixture_log_ratio(&proposal->mixture, u);
            SFI_TRY(
                sfi_batch_offer(&event->batch, (sfi_failure_weight){first + k, log_weight, log_weight}, u));
        }
    sfi_batch_count_draws(&event->batch, first + count);
    return SFEM_OK;
}

sfem_status sfi_proposal_estimate(sfi_proposal *proposal, double most_variance, sfi_chance *chance) {
    sfi_event *event = proposal->event;
    const double target = event->options->target_cov;
    sfi_weights weights = {0};
    *chance = (sfi_chance){0};
    sfi_failures_restart(sfi_batch_failures(&event->batch));
    while (event->options->samples > 0 || !has_ended(event, &weights, chance, most_variance)) {
        const int64_t step = sfi_smaller(STEP * (1 + weights.count / (16 * STEP)), proposal->capacity);
        const int64_t count = sfi_event_next_step(event, weights.count, step);
        if (count == 0)
            break;
        SFI_TRY(sfi_proposal_draw(proposal, count));
        SFI_TRY(offer_failures(proposal, weights.count, count));
        sfi_proposal_weigh(proposal, count, 0, &weights);
        *chance = sfi_weights_chance(&weights, FEWEST_EQUAL_WEIGHTS, target);
        SFI_TRY(sfi_event_trace(event, chance, weights.count == count));
        event->batch.fraction = event->options->samples > 0
                                    ? (double)weights.count / (double)event->options->samples
                                    : fmin(pow(target / chance->cov, 2), 1);
    }
    event->batch.fraction = NAN;
    return SFEM_OK;
}

sfem_status sfi_proposal_heed_heaviest(sfi_proposal *proposal, const sfi_chance *chance) {
    proposal->cloud.count = 0;
    if (!(chance->cov > 0))
        return SFEM_OK;
    sfi_cloud_add(&proposal->cloud, proposal->heaviest, chance->log_unit - log((double)chance->samples));
    return sfi_mixture_cover(&proposal->mixture, &proposal->cloud,
                             chance->log_unit + log(chance->value + chance->undefined));
}
