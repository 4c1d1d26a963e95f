/* Conditional expectation. For each sample x of the other variables, the probability over the variable Q is
 * found by a search along Q's axis (axis.h, line_search.h), and
 *
 *   p(x) = P(g(x, Q) <= 0 | x),   Pf = the mean of p,   c.o.v. = its standard error / Pf
 *
 * As in Monte Carlo, the probability that g has no value is added to the upper end of the interval alone. */
#include "reliability/sampling/conditional_scores.h"

#include <inttypes.h>

/* The scatter of p says nothing of a mode of failure that Q plays no part in, until a sample meets it. So a
 * run does not stop before this many samples, and takes more where the formula shows several modes. */
enum { FEWEST_SAMPLES = 256, FEWEST_WITH_BRANCHES = 4096 };

typedef struct estimate {
    int64_t samples;
    double pf, cov, low, high; /* `high` without the undefined part */
    double undefined;          /* a probability */
    bool is_level;             /* every sample gave the same */
    bool is_exact;             /* and nothing else is random */
} estimate;

static estimate estimate_of(const sfi_sampler *sampler, int64_t which) {
    const sfi_conditional_scores *self = sampler->user;
    const sfi_output *output = &sampler->outputs[which];
    const sfi_moments *scores = &output->failing.moments;
    estimate e = {.samples = output->failing.draws * sampler->sides,
                  .pf = fmin(fmax(sfi_moments_mean(scores), 0), 1),
                  .undefined = fmax(sfi_moments_mean(&output->undefined.moments), 0),
                  .is_level = scores->most - scores->least <= 1e-7 * scores->most};
    e.is_exact = e.is_level && !self->uses_others[which];
    e.cov = e.pf > 0 ? sfi_moments_error(scores) / e.pf : NAN;
    if (e.is_exact && e.pf > 0) {
        /* What the search leaves out. */
        const double margin = 1e-6 * fmin(e.pf, fmax(1 - e.pf, 1e-9));
        e.low = e.pf - margin;
        e.high = fmin(e.pf + margin, 1);
    } else {
        /* An antithetic pair scores from half of its larger side to all of it. */
        const double unseen = e.is_level ? 1 : sfi_unseen_score(&output->tail, e.samples);
        const double share = unseen < 1 ? scores->most / output->tail.scores[0] : 1;
        sfi_score_interval(scores->count, e.pf, sfi_moments_error(scores), share * unseen, &e.low, &e.high);
    }
    return e;
}

static int64_t fewest_samples(const sfi_sampler *sampler, int64_t which) {
    return sampler->job->states->each[which].has_branches ? FEWEST_WITH_BRANCHES : FEWEST_SAMPLES;
}

/* A small c.o.v. may only mean that the samples which matter have not come yet. The interval knows better. */
static bool is_accurate(const sfi_sampler *sampler, int64_t which, const estimate *e) {
    const double target = sampler->job->options->target_cov;
    return e->samples >= fewest_samples(sampler, which) && e->cov <= target &&
           e->high <= e->pf * (1 + 3 * target);
}

static double samples_needed(const sfi_sampler *sampler, int64_t which) {
    const estimate e = estimate_of(sampler, which);
    const double target = sampler->job->options->target_cov, samples = (double)e.samples;
    const bool is_hopeless = e.undefined * samples >= 100 && e.undefined > 10 * target * e.pf;
    if (is_accurate(sampler, which, &e) || is_hopeless || (e.is_exact && e.samples >= FEWEST_WITH_BRANCHES))
        return 0;
    return e.pf > 0 ? samples * fmax(e.cov * e.cov / (target * target), 1) : NAN;
}

static void record(const sfi_sampler *sampler, int64_t which, double *numbers) {
    const estimate e = estimate_of(sampler, which);
    numbers[SFEM_PF] = e.undefined < 1 || e.pf > 0 ? e.pf : NAN;
    numbers[SFEM_COV] = e.cov;
    numbers[SFEM_CI_LOW] = e.low;
    numbers[SFEM_CI_HIGH] = fmin(e.high + e.undefined, 1);
}

static sfem_status warn(const sfi_sampler *sampler, int64_t which, const estimate *e, sfem_result *result) {
    const sfi_conditional_scores *self = sampler->user;
    const sfi_tally *tally = &sampler->outputs[which].tally;
    const char *name = self->variable->name;
    sfi_arena *arena = result->arena;
    if (!self->uses_variable[which])
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "the limit state does not depend on '%.80s', so this is plain Monte Carlo",
                                name));
    if (tally->surprises > 0)
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "in %" PRId64
                                " samples, a random check met a change of sign along '%.80s' that "
                                "the search had missed: Pf is corrected for these, and scatters more",
                                tally->surprises, name));
    if (result->message[0] != '\0')
        return SFEM_OK;
    if (tally->undefined > 0)
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "the limit state is undefined with probability %.3g: that is not counted as "
                                "failure, except in the upper end of the interval",
                                e->undefined));
    if (e->high > 2 * e->pf)
        SFI_TRY(
            sfi_add_message(arena, &result->warnings,
                            "a few samples carry most of Pf: rely on the interval, not on Pf or its c.o.v."));
    const double overlooked = 3 / (double)e->samples;
    if (sampler->job->states->each[which].has_branches && self->uses_variable[which] &&
        self->uses_others[which] && overlooked > e->high - e->pf)
        SFI_TRY(
            sfi_add_message(arena, &result->warnings,
                            "the limit state has branches: one that fails whatever '%.80s' is, with a "
                            "probability below %.2g, may not have been sampled, and is not in the interval",
                            name, overlooked));
    return SFEM_OK;
}

static sfem_status give_verdict(const sfi_sampler *sampler, int64_t which, const estimate *e,
                                sfem_result *result) {
    const sfem_analysis *options = sampler->job->options;
    const char *name = ((const sfi_conditional_scores *)sampler->user)->variable->name;
    if (e->undefined > options->target_cov * (e->pf > 0 ? e->pf : e->high))
        return sfi_result_reject(
            result,
            "the limit state is undefined with probability %.3g, against %.3g for failure: Pf "
            "depends on whether that counts as failure, and the interval allows for both",
            e->undefined, e->pf);
    if (e->pf == 0)
        return sfi_result_reject(
            result,
            "none of %" PRId64
            " samples failed at any value of '%.80s': Pf is below %.3g, with 95%% confidence",
            e->samples, name, result->numbers[SFEM_CI_HIGH]);
    if (options->samples == 0 && !is_accurate(sampler, which, e))
        return sfi_result_reject(result,
                                 "max_evaluations was reached: %" PRId64
                                 " samples (c.o.v. %.3g, upper end %.3g times Pf) are too few for the target "
                                 "c.o.v. of %g",
                                 e->samples, e->cov, e->high / e->pf, options->target_cov);
    if (e->high > 10 * e->pf)
        return sfi_result_reject(result,
                                 "most of Pf may lie in samples too rare to be among %" PRId64
                                 ": draw more, or condition on a variable that matters more than '%.80s'",
                                 e->samples, name);
    sfi_result_accept(result);
    return SFEM_OK;
}

static sfem_status judge(const sfi_sampler *sampler, int64_t which, sfem_result *result) {
    const estimate e = estimate_of(sampler, which);
    SFI_TRY(give_verdict(sampler, which, &e, result));
    return warn(sampler, which, &e, result);
}

static sfem_status estimate_all(const sfi_job *job) {
    static const sfi_sampling_method method = {true,           SFI_SCAN_POINTS, sfi_conditional_score,
                                               samples_needed, record,          judge};
    if (!job->options->condition_on)
        return SFI_REFUSE(
            job->context,
            "the conditional method needs condition_on: the variable to integrate exactly, best the "
            "one that FORM finds most important");
    sfi_conditional_scores self = {0};
    SFI_TRY_AT(job->context,
               sfi_axis_find(job->scratch, job->states->joint, job->options->condition_on, &self.axis),
               "condition_on");
    sfi_sampler sampler;
    SFI_TRY(sfi_sampler_start(&sampler, job, &method));
    sampler.user = &self;
    SFI_TRY(sfi_conditional_scores_start(&self, &sampler));
    return sfi_sampler_run(&sampler);
}

const sfi_estimator sfi_conditional = {.name = "conditional", .estimate_all = estimate_all, .samples = true};
