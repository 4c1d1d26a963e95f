/* Pf = the mean of the scores,   c.o.v. = its standard error / Pf
 *
 * As in Monte Carlo, the probability that g has no value is added to the upper end of the interval alone. */
#include "reliability/sampling/score_estimate.h"

#include <inttypes.h>

/* After this many, the random checks of a single line have met any stretch that is not very short. */
enum { MOST_CHECKS_OF_ONE_LINE = 4096 };

sfi_score_estimate sfi_estimate_from_scores(const sfem_analysis *options, const sfi_score_traits *traits,
                                            const sfi_series *failing, const sfi_series *undefined,
                                            const sfi_score_tail *tail) {
    const sfi_moments *scores = &failing->moments;
    const bool is_level = scores->most - scores->least <= 1e-7 * scores->most;
    sfi_score_estimate e = {.samples = failing->draws * traits->sides,
                            .pf = fmin(fmax(sfi_moments_mean(scores), 0), 1),
                            .undefined = fmax(sfi_moments_mean(&undefined->moments), 0),
                            .is_exact = is_level && traits->is_one_line};
    e.cov = e.pf > 0 ? sfi_moments_error(scores) / e.pf : NAN;
    if (e.is_exact && e.pf > 0) {
        /* What the search leaves out. */
        const double margin = 1e-6 * fmin(e.pf, fmax(1 - e.pf, 1e-9));
        e.low = e.pf - margin;
        e.high = fmin(e.pf + margin, 1);
    } else {
        /* An antithetic pair scores from half of its larger side to all of it. */
        const double unseen = is_level && traits->doubts_level ? 1 : sfi_unseen_score(tail, e.samples);
        const double share = unseen < 1 ? scores->most / tail->scores[0] : 1;
        sfi_score_interval(scores->count, e.pf, sfi_moments_error(scores), share * unseen, &e.low, &e.high);
    }
    /* A small c.o.v. may only mean that the samples which matter have not come yet. The interval knows. */
    e.is_accurate = e.samples >= traits->fewest_samples && e.cov <= options->target_cov &&
                    e.high <= e.pf * (1 + 3 * options->target_cov);
    return e;
}

double sfi_scores_needed(const sfem_analysis *options, const sfi_score_estimate *e) {
    const double target = options->target_cov, samples = (double)e->samples;
    const bool is_hopeless = e->undefined * samples >= 100 && e->undefined > 10 * target * e->pf;
    if (e->is_accurate || is_hopeless || (e->is_exact && e->samples >= MOST_CHECKS_OF_ONE_LINE))
        return 0;
    return e->pf > 0 ? samples * fmax(e->cov * e->cov / (target * target), 1) : NAN;
}

void sfi_scores_record(const sfi_score_estimate *e, double *numbers) {
    numbers[SFEM_PF] = e->undefined < 1 || e->pf > 0 ? e->pf : NAN;
    numbers[SFEM_COV] = e->cov;
    numbers[SFEM_CI_LOW] = e->low;
    numbers[SFEM_CI_HIGH] = fmin(e->high + e->undefined, 1);
}

sfem_status sfi_scores_judge(const sfem_analysis *options, const sfi_score_estimate *e, double widest,
                             const char *advice, sfem_result *result) {
    if (e->undefined > options->target_cov * (e->pf > 0 ? e->pf : e->high))
        return sfi_result_reject(
            result,
            "the limit state is undefined with probability %.3g, against %.3g for failure: Pf "
            "depends on whether that counts as failure, and the interval allows for both",
            e->undefined, e->pf);
    if (e->pf == 0)
        return sfi_result_reject(result,
                                 "none of %" PRId64
                                 " samples failed anywhere on its line: Pf is below %.3g, with 95%% "
                                 "confidence, unless the search stepped over a thin region",
                                 e->samples, result->numbers[SFEM_CI_HIGH]);
    if (options->samples == 0 && !e->is_accurate)
        return sfi_result_reject(result,
                                 "max_evaluations was reached: %" PRId64
                                 " samples (c.o.v. %.3g, upper end %.3g times Pf) are too few for the target "
                                 "c.o.v. of %g",
                                 e->samples, e->cov, e->high / e->pf, options->target_cov);
    if (e->high > widest * e->pf)
        return sfi_result_reject(
            result, "most of Pf may lie in samples too rare to be among %" PRId64 ": draw more, or %s",
            e->samples, advice);
    if (widest * e->low < e->pf)
        return sfi_result_reject(result,
                                 "Pf rests on very few of the %" PRId64
                                 " samples, and may be far too high: draw more, or %s",
                                 e->samples, advice);
    sfi_result_accept(result);
    if (result->numbers[SFEM_UNDEFINED] > 0)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "the limit state is undefined with probability %.3g: that is not counted as "
                                "failure, except in the upper end of the interval",
                                e->undefined));
    if (e->high > 2 * e->pf)
        SFI_TRY(
            sfi_add_message(result->arena, &result->warnings,
                            "a few samples carry most of Pf: rely on the interval, not on Pf or its c.o.v."));
    return SFEM_OK;
}
