/* The method auto. Each stage is taken only if the one before leaves a doubt:
 *
 *   1. A few plain samples. If both outcomes are common, plain sampling finishes the job.
 *   2. Design points, and scouts that look for regions which those do not account for.
 *   3. A pilot of importance sampling, which must agree with the design points.
 *   4. A survey by subset simulation, to which the proposal is fitted until it misses nothing.
 *   5. Subset simulation in full, if no proposal will do.
 *
 * The estimate always comes from fresh samples, drawn after every choice has been made. */
#include "reliability/adaptive/exploration.h"

#include <inttypes.h>

enum {
    FIRST_LOOK = 64,
    CAPACITY = 2048,
    LEAST_CAPACITY = 512,
    MOST_NUMBERS = 1 << 22,
    MOST_SURVEYS = 2,
    TRIAL_RUNS = 8,
    FEWEST_TO_JUDGE = 2000
};

static const double common_share = 0.15, first_order_factor = 3;

/* Of the weights: for a proposal that rests on design points alone, and for one that a survey has checked.
 * Very uneven weights still cost less than the last stage. */
static const double simple_variance = 12, surveyed_variances[MOST_SURVEYS] = {40, 400};

typedef struct plan {
    sfi_event event;
    sfi_proposal *proposal;
    sfi_chance chance;
    const char *doubt;
    double log_guess; /* of the probability, from the design points */
    bool is_simple;   /* the design points tell the whole story */
} plan;

static sfem_status finish_plainly(plan *self) {
    sfi_event *event = &self->event;
    event->reserve = 0;
    SFI_TRY(sfi_sample_plainly(event, sfi_patience(event), &self->chance));
    return SFI_TELL(event, "estimated Pf by plain sampling, from %" PRId64 " samples", self->chance.samples);
}

static sfem_status finish_by_weights(plan *self, double most_variance, bool *is_done) {
    sfi_event *event = &self->event;
    const int64_t reserve = event->reserve;
    const sfi_chance *chance = &self->chance;
    const int count = self->proposal->mixture.count;
    event->reserve = 0;
    SFI_TRY(sfi_proposal_estimate(self->proposal, most_variance, &self->chance));
    const bool is_even = chance->cov * chance->cov * (double)chance->samples <= most_variance;
    *is_done = event->options->samples > 0 ? is_even || chance->samples < FEWEST_TO_JUDGE
                                           : chance->is_accurate || sfi_event_allowance(event) == 0;
    event->reserve = *is_done ? 0 : reserve;
    if (*is_done)
        return SFI_TELL(event,
                        "estimated Pf by importance sampling about %d centre%s, from %" PRId64 " samples",
                        count, count == 1 ? "" : "s", chance->samples);
    SFI_TRY(sfi_proposal_heed_heaviest(self->proposal, chance));
    return SFI_TELL(event,
                    "gave up importance sampling after %" PRId64 " samples: their weights were too uneven",
                    chance->samples);
}

static double log_of(const sfi_chance *chance, double value) { return chance->log_unit + log(value); }

/* Going by scatter is the safer, since no branch can hide from it, but it may not reach the event at all. */
static sfi_guide better_guide(const sfi_weights runs[2]) {
    const double shortfall = sfi_log_mean(&runs[SFI_BY_VALUE]) - sfi_log_mean(&runs[SFI_BY_SCATTER]);
    const double variance = sfi_relative_variance(&runs[SFI_BY_SCATTER]),
                 other = sfi_relative_variance(&runs[SFI_BY_VALUE]);
    if (shortfall < -log(1.5))
        return SFI_BY_SCATTER;
    return shortfall > log(1.5) || !(variance < fmax(2 * other, 0.3)) ? SFI_BY_VALUE : SFI_BY_SCATTER;
}

/* All these estimators err low when they miss a region, so one that is clearly higher shows that another did.
 */
static sfem_status finish_by_chains(plan *self) {
    sfi_event *event = &self->event;
    sfi_chains chains[2];
    sfi_weights trials[2] = {{0}}, runs = {0};
    sfi_chance tried[2] = {{0}};
    double log_least = self->chance.is_sound ? log_of(&self->chance, self->chance.low) : -INFINITY;
    event->reserve = 0;
    for (sfi_guide guide = SFI_BY_VALUE; guide <= SFI_BY_SCATTER; guide++) {
        const bool is_slow =
            guide == SFI_BY_SCATTER && event->dimension > SFI_MANY_DIMENSIONS && event->options->samples == 0;
        SFI_TRY(sfi_chains_start(&chains[guide], event, guide,
                                 sfi_larger(is_slow ? 3000 : 0, sfi_population_for(event, self->log_guess))));
        chains[guide].log_floor = log(1e-30);
        SFI_TRY(sfi_repeat_runs(&chains[guide], TRIAL_RUNS, &trials[guide], &tried[guide]));
    }
    if (trials[0].powers[0] + trials[1].powers[0] == 0)
        return finish_plainly(self);
    const sfi_guide guide = better_guide(trials);
    log_least = fmax(log_least, log_of(&tried[1 - guide], tried[1 - guide].low));
    SFI_TRY(sfi_run_to_target(&chains[guide], &runs, &self->chance));
    if (log_least > log_of(&self->chance, self->chance.high + self->chance.undefined) + 0.1)
        self->doubt = "estimates by different methods disagree, so each may be missing a part of the failure "
                      "region, and Pf may be too low";
    return SFI_TELL(event, "estimated Pf from %" PRId64 " runs of subset simulation, with levels of %s",
                    runs.count, guide == SFI_BY_VALUE ? "the limit state" : "the scatter");
}

static sfem_status look_first(plan *self, bool *is_common) {
    sfi_event *event = &self->event;
    const int64_t count = sfi_smaller(FIRST_LOOK, sfi_event_allowance(event) / 4);
    int64_t failures = 0, survivals = 0;
    SFI_TRY(sfi_proposal_draw(self->proposal, count));
    for (int64_t k = 0; k < count; k++) {
        failures += self->proposal->g[k] <= 0;
        survivals += self->proposal->g[k] > 0;
    }
    *is_common = (double)sfi_larger(failures, survivals) <= (1 - common_share) * (double)count ||
                 event->dimension == 0;
    event->is_survival = failures > survivals && (!*is_common || failures == count);
    return SFI_TELL(event, "%" PRId64 " of %" PRId64 " plain samples failed%s", failures, count,
                    event->is_survival ? ", so it is survival that is sought" : "");
}

static sfem_status follow_design_points(plan *self) {
    sfi_event *event = &self->event;
    sfi_proposal *proposal = self->proposal;
    const sfi_design_points *points = &proposal->points;
    int32_t count = 0;
    SFI_TRY(sfi_proposal_find_centres(proposal));
    SFI_TRY(sfi_proposal_adopt_centres(proposal, &count));
    if (count == 0)
        return SFI_TELL(event, "found no design point to sample about");
    SFI_TRY(SFI_TELL(event, "found %" PRId64 " design point%s, at a distance of %.4g%s", points->found.count,
                     points->found.count == 1 ? "" : "s", fabs(points->found.items[0].beta),
                     points->found.count == 1 ? "" : " or more"));
    SFI_TRY(sfi_send_scouts(proposal, &self->is_simple));
    self->log_guess = fmax(sfi_log_first_order(proposal), log(1e-12));
    /* A survey is cheap insurance where evaluations cost next to nothing. */
    self->is_simple = self->is_simple && points->has_nearest && !sfi_is_overfull(proposal) &&
                      !proposal->has_irregular && isinf(points->unsettled) && !points->may_be_more &&
                      (event->traits->is_costly || !event->traits->has_branches);
    return SFEM_OK;
}

static sfem_status try_simple(plan *self, bool *is_done) {
    sfi_weights pilot;
    SFI_TRY(sfi_proposal_refine(self->proposal, 1, &pilot));
    const double log_factor = sfi_log_mean(&pilot) - sfi_log_first_order(self->proposal);
    /* The modes of a system overlap, which their sum does not allow for. */
    const double overlap = log(self->proposal->mixture.count);
    self->is_simple = log_factor < log(first_order_factor) && log_factor > -log(first_order_factor) - overlap;
    if (self->is_simple)
        return finish_by_weights(self, simple_variance, is_done);
    return pilot.count > 0
               ? SFI_TELL(&self->event,
                          "a pilot of importance sampling gave %.2g times the design points' probability",
                          exp(log_factor))
               : SFEM_OK;
}

static sfem_status try_survey(plan *self) {
    sfi_survey survey = SFI_COVERED;
    bool is_done = false;
    for (int32_t attempt = 0; attempt < MOST_SURVEYS && survey == SFI_COVERED && !is_done; attempt++) {
        SFI_TRY(sfi_survey_event(self->proposal, &survey));
        if (self->proposal->mixture.count == 0)
            return finish_plainly(self);
        if (survey != SFI_STILL_FINDING)
            SFI_TRY(finish_by_weights(self, surveyed_variances[attempt], &is_done));
    }
    if (survey == SFI_CUT_SHORT)
        self->doubt = "max_evaluations was reached before the search for failure regions was complete, so Pf "
                      "may be too low";
    return is_done || self->doubt ? SFEM_OK : finish_by_chains(self);
}

static sfem_status sample(plan *self) {
    sfi_event *event = &self->event;
    const int64_t capacity = sfi_smaller(CAPACITY, MOST_NUMBERS / (event->dimension + 1));
    bool is_done = false;
    event->reserve = event->options->samples > 0 ? 0 : event->options->max_evaluations / 4;
    SFI_TRY(sfi_proposal_create(event, sfi_larger(capacity, LEAST_CAPACITY), &self->proposal));
    SFI_TRY(look_first(self, &is_done));
    if (is_done)
        return finish_plainly(self);
    SFI_TRY(follow_design_points(self));
    if (self->is_simple)
        SFI_TRY(try_simple(self, &is_done));
    if (is_done)
        return SFEM_OK;
    return self->proposal->mixture.count > 2 * SFI_MOST_LEARNT / 3 ? finish_by_chains(self)
                                                                   : try_survey(self);
}

/* Even where plain sampling gave Pf, the design point is what says why. */
static sfem_status explain(plan *self) {
    sfem_result *result = self->event.result;
    const sfi_design_points *points = &self->proposal->points;
    if (!points->space && self->chance.value > 0)
        SFI_TRY(sfi_proposal_find_centres(self->proposal));
    SFI_TRY(sfi_proposal_record_centres(self->proposal));
    const double beta = result->numbers[SFEM_BETA], nearest = result->numbers[SFEM_BETA_FORM];
    if (!(fabs(beta - nearest) * fmax(fabs(beta), 1) > log(2) + 2 * self->chance.cov))
        return SFEM_OK;
    return sfi_add_message(
        result->arena, &result->warnings,
        "the design point, importance and sensitivities are those of FORM, whose beta of %.4g is "
        "not close to the true one: they tell only part of the story",
        nearest);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    plan self = {0};
    SFI_TRY(sfi_event_start(&self.event, job, which));
    const sfem_status status = sample(&self);
    SFI_TRY(sfi_event_conclude(&self.event, &self.chance, self.doubt, status));
    return explain(&self);
}

const sfi_estimator sfi_automatic = {.name = "auto", .estimate_one = estimate};
