/* Conditional expectation. For each sample x of the other variables, the probability over the variable Q is
 * found by a search along Q's axis (axis.h, line_search.h), and
 *
 *   p(x) = P(g(x, Q) <= 0 | x),   Pf = the mean of p */
#include "reliability/sampling/conditional_scores.h"
#include "reliability/sampling/score_estimate.h"

#include <inttypes.h>

/* The scatter of p says nothing of a mode of failure that Q plays no part in, until a sample meets it. So a
 * run does not stop before this many samples, and takes more where the formula shows several modes. */
enum { FEWEST_SAMPLES = 256, FEWEST_WITH_BRANCHES = 4096 };

static sfi_score_estimate estimate_of(const sfi_sampler *sampler, int64_t which) {
    const sfi_conditional_scores *self = sampler->user;
    const sfi_output *output = &sampler->outputs[which];
    const bool has_branches = sampler->job->states->each[which].has_branches;
    const sfi_score_traits traits = {.sides = sampler->sides,
                                     .fewest_samples = has_branches ? FEWEST_WITH_BRANCHES : FEWEST_SAMPLES,
                                     .is_one_line = !self->uses_others[which],
                                     .doubts_level = true};
    return sfi_estimate_from_scores(sampler->job->options, &traits, &output->failing, &output->undefined,
                                    &output->tail);
}

static double samples_needed(const sfi_sampler *sampler, int64_t which) {
    const sfi_score_estimate e = estimate_of(sampler, which);
    return sfi_scores_needed(sampler->job->options, &e);
}

static void record(const sfi_sampler *sampler, int64_t which, double *numbers) {
    const sfi_score_estimate e = estimate_of(sampler, which);
    sfi_scores_record(&e, numbers);
}

static sfem_status warn(const sfi_sampler *sampler, int64_t which, const sfi_score_estimate *e,
                        sfem_result *result) {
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

static sfem_status judge(const sfi_sampler *sampler, int64_t which, sfem_result *result) {
    const sfi_conditional_scores *self = sampler->user;
    const sfi_score_estimate e = estimate_of(sampler, which);
    char advice[SFI_MESSAGE_SIZE];
    sfi_format(sampler->job->context, advice, sizeof advice,
               "condition on a variable that matters more than '%.80s'", self->variable->name);
    SFI_TRY(sfi_scores_judge(sampler->job->options, &e, 10, advice, result));
    return warn(sampler, which, &e, result);
}

static sfem_status estimate_all(const sfi_job *job) {
    static const sfi_sampling_method method = {
        true, false, SFI_SCAN_POINTS, sfi_conditional_score, samples_needed, record, judge};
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
    sampler.axis = &self.axis;
    SFI_TRY(sfi_conditional_scores_start(&self, &sampler));
    return sfi_sampler_run(&sampler);
}

const sfi_estimator sfi_conditional = {.name = "conditional", .estimate_all = estimate_all, .samples = true};
