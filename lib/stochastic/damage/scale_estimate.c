/* With weights w and the membership mu of the measure r,
 *
 *   P(event) = the mean of w mu(r),   or   1 - the mean of w (1 - mu(r))
 *
 * The second serves the likeliest event, and each "at least" that takes it in. It is the more accurate there,
 * and makes the probabilities of events that share out the scale sum to 1. A point with no value belongs to
 * no event, but might belong to any, so it widens the upper end of every interval; unless the scale takes
 * it for the worst. */
#include "prob/normal.h"
#include "stochastic/damage/scale_sampler.h"

#include <inttypes.h>

enum { STEP = 256, FEWEST_SAMPLES = 2048, FEWEST_HITS = 10, FEWEST_EQUAL_WEIGHTS = 20, MANY_UNDEFINED = 100 };

/* The likeliest of six events that share out a scale has more than this. */
static const double likely = 0.15;

/* Of an event's "at least". */
static const double slight_share = 0.01;

typedef struct tally {
    sfi_scale_sampler *sampler;
    int64_t events;
    sfi_weights *inside, *outside; /* by event in the first reading, then in the second */
    sfi_weights undefined;
    int64_t undefined_points;
    double *degrees;
} tally;

typedef struct estimate {
    double value, beta, cov, low, high;
    bool is_reached, is_sound, is_accurate;
} estimate;

static void add_sample(tally *self, double r, double log_weight) {
    const bool is_defined = !isnan(r), counts = is_defined || self->sampler->scale->undefined_is_worst;
    if (counts)
        sfi_find_degrees(self->events, self->sampler->memberships, is_defined ? r : INFINITY, self->degrees);
    const double weight = exp(log_weight);
    for (int64_t i = 0; i < self->sampler->onsets.count; i++)
        self->sampler->onsets.items[i].weight +=
            sfi_is_beyond(&self->sampler->onsets.items[i], r) ? weight : 0;
    self->undefined_points += !is_defined;
    sfi_weights_add(&self->undefined, is_defined ? -INFINITY : log_weight, 0);
    for (int64_t i = 0; i < 2 * self->events; i++) {
        const double degree = counts ? self->degrees[i] : 0;
        const bool is_partial = degree > 0 && degree < 1;
        sfi_weights_add(&self->inside[i],
                        degree > 0 ? log_weight + (is_partial ? log(degree) : 0) : -INFINITY, 0);
        sfi_weights_add(&self->outside[i],
                        degree < 1 ? log_weight + (is_partial ? log1p(-degree) : 0) : -INFINITY, 0);
    }
}

static double mean_of(const sfi_weights *weights) { return exp(sfi_log_mean(weights)); }

/* The probability that is in no event. */
static double unplaced(const tally *self) {
    return self->sampler->scale->undefined_is_worst ? 0 : mean_of(&self->undefined);
}

static estimate estimate_mean(const tally *self, const sfi_weights *weights) {
    const sfi_scale_sampler *sampler = self->sampler;
    const double fewest = sampler->mixtures.count > 0 ? FEWEST_EQUAL_WEIGHTS : FEWEST_HITS;
    const sfi_chance chance = sfi_weights_chance(weights, fewest, sampler->measure.options->target_cov);
    const double unit = exp(chance.log_unit);
    /* With 95% confidence, what no sample has met has no more probability than this. */
    const double unseen = -expm1(log(0.05) / (double)weights->count) / sfi_plain_share(sampler);
    estimate e = {.value = fmin(unit * chance.value, 1),
                  .beta = NAN,
                  .cov = chance.cov,
                  .is_reached = chance.value > 0,
                  .is_sound = chance.is_sound,
                  .is_accurate = chance.is_accurate};
    e.low = fmin(unit * chance.low, e.value);
    e.high = fmin(fmax(unit * chance.high, e.is_sound ? 0 : e.value + unseen), 1);
    if (e.is_reached && e.value < 1)
        e.beta = -sfi_normal_of_tails(sfi_tails_from_below(sfi_log_mean(weights)));
    return e;
}

static bool is_by_complement(const tally *self, int64_t index) {
    int64_t likeliest = 0;
    for (int64_t k = 1; k < self->events; k++)
        likeliest = mean_of(&self->inside[k]) > mean_of(&self->inside[likeliest]) ? k : likeliest;
    const int64_t event = index % self->events;
    const bool takes_in_worse = index >= self->events && !isinf(self->sampler->memberships[event].peak);
    return mean_of(&self->inside[likeliest]) >= likely && mean_of(&self->outside[index]) < 1 &&
           (event == likeliest || (takes_in_worse && event < likeliest));
}

static estimate estimate_event(const tally *self, int64_t index) {
    estimate e = estimate_mean(self, &self->inside[index]);
    if (!is_by_complement(self, index))
        return e;
    const estimate rest = estimate_mean(self, &self->outside[index]);
    const double target = self->sampler->measure.options->target_cov;
    e.value = 1 - rest.value;
    e.beta = -rest.beta;
    e.cov = rest.is_reached ? rest.cov * rest.value / e.value : 0;
    e.low = 1 - rest.high;
    e.high = 1 - rest.low;
    e.is_accurate = e.is_sound && e.cov <= target && e.value - e.low <= 3 * target * e.value;
    return e;
}

/* The densities are fitted to all that is beyond an onset, and so seldom meet an event that most of it leaps.
 */
static bool is_leapt(const tally *self, int64_t index) {
    return index < self->events && self->sampler->mixtures.count > 0 &&
           sfi_log_mean(&self->inside[index]) <
               log(slight_share) + sfi_log_mean(&self->inside[self->events + index]);
}

/* The share of the samples that look like being needed. */
static double progress_of(const tally *self) {
    const sfi_event *measure = &self->sampler->measure;
    const double target = measure->options->target_cov, samples = (double)self->undefined.count;
    const bool gives_up = sfi_estimator_of(measure->options) != &sfi_monte_carlo || measure->dimension == 0;
    double least = samples / (FEWEST_SAMPLES * fmin(1, 0.05 / target));
    for (int64_t i = 0; i < 2 * self->events; i++) {
        const estimate e = estimate_event(self, i);
        if (e.is_accurate ||
            (self->undefined_points >= MANY_UNDEFINED && unplaced(self) > 10 * target * e.value))
            continue;
        if (e.is_reached && !(is_leapt(self, i) && e.cov > 2 * target))
            least = fmin(least, fmin(pow(target / e.cov, 2), 0.99));
        else
            least = fmin(least, gives_up ? samples / (double)sfi_patience(measure) : 0);
    }
    return fmin(least, 1);
}

static sfem_status draw(tally *self) {
    sfi_event *measure = &self->sampler->measure;
    const int64_t n = measure->dimension, samples = measure->options->samples;
    double *normals = SFI_NEW(measure->arena, double, STEP *(n + 2)),
           *u = SFI_NEW(measure->arena, double, STEP *n);
    double log_weights[STEP], measures[STEP];
    if (!normals || !u)
        return SFEM_ERROR_MEMORY;
    measure->batch.fraction = 0;
    for (int64_t done = 0, next_check = 0; measure->batch.fraction < 1;) {
        const int64_t count = sfi_event_next_step(measure, done, STEP);
        if (count == 0)
            break;
        SFI_TRY(sfi_event_draw(measure, count, n + 2, normals));
        for (int64_t k = 0; k < count; k++)
            log_weights[k] = sfi_sample_scale_density(self->sampler, normals + k * (n + 2), u + k * n);
        SFI_TRY(sfi_batch_evaluate(&measure->batch, count, u, measures));
        for (int64_t k = 0; k < count; k++)
            add_sample(self, measures[k], log_weights[k]);
        done += count;
        if (done < next_check)
            continue;
        next_check = done + done / 16;
        measure->batch.fraction = samples > 0 ? (double)done / (double)samples : progress_of(self);
    }
    return SFEM_OK;
}

static sfem_status judge(const tally *self, int64_t index, const estimate *e, sfem_result *part) {
    const sfem_analysis *options = self->sampler->measure.options;
    const double undefined = unplaced(self);
    if (self->sampler->doubt)
        return sfi_result_reject(part, "%s", self->sampler->doubt);
    if (undefined > options->target_cov * e->value)
        return sfi_result_reject(part,
                                 "the measure is undefined with a probability of about %.2g, which the upper "
                                 "end of the interval takes in: if that is collapse, say 'undefined: worst'",
                                 undefined);
    if (!e->is_reached)
        return sfi_result_reject(
            part, "none of %" PRId64 " samples reached it: it is below %.3g, with 95%% confidence",
            self->undefined.count, e->high);
    if (!e->is_sound)
        return sfi_result_reject(part, "too few of the %" PRId64 " samples carry weight for it",
                                 self->undefined.count);
    if (!e->is_accurate && options->samples == 0 && is_leapt(self, index) && e->cov > 2 * options->target_cov)
        return sfi_result_reject(
            part, "it is so much rarer than the worse events that sampling left it at a c.o.v. of %.3g",
            e->cov);
    if (!e->is_accurate && options->samples == 0)
        return sfi_result_reject(
            part, "max_evaluations was reached at a c.o.v. of %.3g, before the target of %g was certain",
            e->cov, options->target_cov);
    if (e->value == 0)
        return sfi_result_reject(part, "its probability is too small to be written as a number: go by beta");
    sfi_result_accept(part);
    return SFEM_OK;
}

static sfem_status record_event(const tally *self, int64_t index, bool is_cancelled, sfem_result *part) {
    const estimate e = estimate_event(self, index), undefined = estimate_mean(self, &self->undefined);
    const bool are_placed = self->sampler->scale->undefined_is_worst;
    const double unknown =
        undefined.is_reached && !are_placed ? undefined.value * (1 + 2 * undefined.cov) : 0;
    double *numbers = part->numbers;
    numbers[SFEM_PF] = are_placed || self->undefined_points < self->undefined.count ? e.value : NAN;
    numbers[SFEM_BETA] = e.beta;
    numbers[SFEM_COV] = e.cov;
    numbers[SFEM_CI_LOW] = e.low;
    numbers[SFEM_CI_HIGH] = self->sampler->doubt ? 1 : fmin(e.high + unknown, 1);
    if (self->sampler->doubt && is_by_complement(self, index))
        numbers[SFEM_CI_LOW] = 0;
    return is_cancelled
               ? sfi_result_reject(part, "cancelled after %" PRId64 " samples", self->undefined.count)
               : judge(self, index, &e, part);
}

static sfem_status record(const tally *self, bool is_cancelled) {
    sfem_result *result = self->sampler->result;
    result->numbers[SFEM_SAMPLES] = (double)self->undefined.count;
    result->numbers[SFEM_UNDEFINED] = (double)self->undefined_points;
    if (self->undefined.count == 0)
        return is_cancelled
                   ? SFEM_OK
                   : sfi_result_reject(result, "max_evaluations was reached before there was an estimate");
    sfi_result_accept(result);
    for (int64_t i = 0; i < 2 * self->events; i++) {
        const bool is_exact = i < self->events;
        sfem_result *part = NULL;
        SFI_TRY(sfi_result_add_part(result, is_exact ? SFEM_PARTS_EXACTLY : SFEM_PARTS_AT_LEAST,
                                    self->sampler->scale->events.items[i % self->events].name, &part));
        SFI_TRY(record_event(self, i, is_cancelled, part));
        if (part->message[0] && !result->message[0])
            SFI_TRY(sfi_result_reject(result, "%s '%.80s': %s", is_exact ? "exactly" : "at least", part->name,
                                      part->message));
    }
    if (self->undefined_points > 0 && self->sampler->scale->undefined_is_worst)
        return sfi_add_message(
            result->arena, &result->warnings,
            "the measure is undefined with a probability of about %.2g, which counts as the "
            "worst damage, whatever its cause",
            mean_of(&self->undefined));
    if (self->undefined_points == 0 || result->message[0])
        return SFEM_OK;
    return sfi_add_message(result->arena, &result->warnings,
                           "the measure is undefined with a probability of about %.2g, which counts in no "
                           "event, except in the upper ends of the intervals",
                           mean_of(&self->undefined));
}

sfem_status sfi_estimate_scale(sfi_scale_sampler *sampler) {
    sfi_arena *arena = sampler->measure.arena;
    const int64_t events = sampler->scale->events.count;
    tally self = {.sampler = sampler,
                  .events = events,
                  .inside = SFI_NEW(arena, sfi_weights, 2 * events),
                  .outside = SFI_NEW(arena, sfi_weights, 2 * events),
                  .degrees = SFI_NEW(arena, double, 2 * events)};
    const sfem_status status = arena->failed ? SFEM_ERROR_MEMORY : draw(&self);
    if (status == SFEM_OK || status == SFEM_CANCELLED)
        SFI_TRY(record(&self, status == SFEM_CANCELLED));
    return status;
}
