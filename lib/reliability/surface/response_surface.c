/* Pf from a polynomial. One that is fitted to a random design gives the moments and the Sobol indices. A good
 * fit there says little of the tail, so it is then checked where it fails, and fitted again with those
 * points, until the error that a fresh check finds in Pf is small. Pf itself is that of the last polynomial.
 */
#include "prob/normal.h"
#include "reliability/surface/check.h"

#include <inttypes.h>

enum { MOST_ROUNDS = 8, POINTS_INSIDE = 8 };

static const double poor_fit = 0.05, notable_fit = 0.01;

/* With a larger error there is no Pf to show. */
static const double rough_error = 0.5;

typedef struct run {
    sfi_batch batch;
    sfem_result *result;
    sfi_fitter fitter;
    sfi_checker checker;
    double goal, limit; /* for the error in Pf: to stop at, and to accept */
    double error;
    bool is_done;
    const char *trouble; /* with the surface's own Pf, or NULL */
} run;

static void record_pf(run *self, const sfem_result *estimate, double sign) {
    double *numbers = self->result->numbers;
    const double rare = estimate->numbers[SFEM_PF];
    const double low = estimate->numbers[SFEM_CI_LOW] * fmax(0, 1 - self->error);
    const double high = fmin(1, estimate->numbers[SFEM_CI_HIGH] * (1 + self->error));
    numbers[SFEM_PF] = sign > 0 ? rare : 1 - rare;
    numbers[SFEM_BETA] = -sign * sfi_normal_quantile(rare);
    if (!(self->error <= self->limit)) /* too large for the estimate of it to be a bound */
        return;
    numbers[SFEM_COV] = hypot(estimate->numbers[SFEM_COV], 0.5 * self->error) * rare / numbers[SFEM_PF];
    numbers[SFEM_CI_LOW] = sign > 0 ? low : 1 - high;
    numbers[SFEM_CI_HIGH] = sign > 0 ? high : 1 - low;
}

/* The tail's own rough Pf drifts with each level. If it is farther off than that, the points that were
 * checked are not typical of the surface's failures. */
static bool agrees(const sfi_tail *tail, double pf) {
    return fabs(log(pf) - sfi_tail_log_probability(tail, 0)) < 0.7 + 0.07 * tail->count;
}

static sfem_status use_estimate(run *self, const sfem_result *estimate, bool is_last) {
    sfi_checker *checker = &self->checker;
    double error = 0;
    SFI_TRY(sfi_check_design_points(checker, estimate, &error));
    self->error = fmax(self->error, error);
    self->is_done = is_last || self->error <= self->limit || checker->is_exhausted;
    if (!self->is_done || !(self->error <= rough_error))
        return SFEM_OK;
    record_pf(self, estimate, checker->surrogate->sign);
    if (!(self->error <= self->limit))
        return SFEM_OK;
    if (*estimate->message)
        self->trouble = "sampling it did not reach the accuracy asked for";
    else if (!agrees(checker->tail, estimate->numbers[SFEM_PF]))
        self->trouble = "its failure regions are too scattered to be checked";
    return SFEM_OK;
}

static sfem_status check_once(run *self, sfi_arena *arena, int32_t round, sfi_surrogate *surrogate,
                              sfi_tail *tail) {
    sfi_checker *checker = &self->checker;
    const sfi_polynomial *polynomial = &self->fitter.best;
    SFI_TRY(sfi_surrogate_start(surrogate, arena, &self->batch, polynomial));
    SFI_TRY(sfi_tail_find(tail, arena, surrogate, round));
    bool is_last = round == MOST_ROUNDS || self->fitter.work > sfi_most_fitting_work;
    double elsewhere = 0;
    if (!tail->reaches_zero) {
        SFI_TRY(sfi_check_elsewhere(checker, &elsewhere));
        self->error = INFINITY;
        self->is_done = is_last || elsewhere == 0 || checker->is_exhausted;
        if (self->is_done)
            self->trouble = elsewhere > 0 ? "it does not change sign, although the limit state does"
                                          : "it does not change sign with any probability above 1e-40, which "
                                            "does not show that the limit state cannot";
        return SFEM_OK;
    }
    SFI_TRY(sfi_check_boundary(checker, arena, &self->error));
    is_last |=
        sfi_batch_allowance(&self->batch) < 2 * (tail->on_boundary + tail->inside) + checker->scout_count;
    const double wanted = is_last ? rough_error : self->goal;
    if (self->error <= wanted)
        SFI_TRY(sfi_check_elsewhere(checker, &elsewhere));
    self->error += elsewhere;
    SFI_TRY(sfi_add_message(self->result->arena, &self->result->steps,
                            "checked a surface of %" PRId64
                            " terms where it fails: its error in Pf may be %.3g%%",
                            polynomial->count, 100 * self->error));
    self->is_done = is_last || checker->is_exhausted;
    if (checker->is_exhausted || !(self->error <= wanted))
        return SFEM_OK;
    sfem_results *estimates = NULL;
    SFI_TRY(sfi_surrogate_estimate(surrogate, arena, &estimates));
    const sfem_status status = use_estimate(self, estimates->each, is_last);
    sfem_results_destroy(estimates);
    return status;
}

static sfem_status refine(run *self) {
    SFI_TRY(sfi_checker_start(&self->checker, &self->fitter));
    for (int32_t round = 1; !self->is_done; round++) {
        if (round > 1)
            SFI_TRY(sfi_fitter_fit(&self->fitter));
        sfi_arena arena = {.context = self->batch.job->context};
        sfi_surrogate surrogate;
        sfi_tail tail = {.on_boundary = sfi_smaller(16 + 8 * round + self->batch.dimension / 2, 200),
                         .inside = POINTS_INSIDE};
        self->checker.surrogate = &surrogate;
        self->checker.tail = &tail;
        const sfem_status status = check_once(self, &arena, round, &surrogate, &tail);
        self->checker.surrogate = NULL;
        self->checker.tail = NULL;
        sfi_arena_release(&arena);
        SFI_TRY(status);
    }
    return SFEM_OK;
}

static sfem_status warn(const run *self) {
    sfem_result *result = self->result;
    const sfi_limit_state *traits = &self->batch.job->states->each[self->batch.which];
    if (result->numbers[SFEM_LACK_OF_FIT] > notable_fit)
        SFI_TRY(
            sfi_add_message(result->arena, &result->warnings,
                            "the surface misses %.2g%% of the variance, so its standard deviation and Sobol "
                            "indices are rough",
                            100 * result->numbers[SFEM_LACK_OF_FIT]));
    if (!self->fitter.crosses)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "the quadratic has no cross terms: they would need too many points"));
    if (isfinite(self->checker.nearest_gap) || self->checker.undefined > 0)
        SFI_TRY(
            sfi_add_message(result->arena, &result->warnings,
                            "the limit state has no value at some points about as likely as failure, and the "
                            "surface stands in for it there"));
    if (traits->has_branches || traits->has_modes)
        SFI_TRY(
            sfi_add_message(result->arena, &result->warnings,
                            "the limit state has branches or modes, and a polynomial has no corners: a small "
                            "failure region may have escaped the checks"));
    return SFEM_OK;
}

static sfem_status judge(const run *self) {
    sfem_result *result = self->result;
    if (self->checker.is_exhausted)
        return sfi_result_reject(result, "max_evaluations was reached before the surface was checked");
    if (self->trouble)
        return sfi_result_reject(result, "the surface gives no sound Pf: %s", self->trouble);
    if (isinf(self->error))
        return sfi_result_reject(result,
                                 "the limit state has no value, or no slope, at points that decide Pf, "
                                 "so the surface cannot be checked there: use another method");
    if (!(self->error <= self->limit))
        return sfi_result_reject(
            result,
            "the surface does not follow the limit state where it fails, and Pf may be off "
            "by %.3g%% or more: use another method",
            100 * self->error);
    sfi_result_accept(result);
    return SFEM_OK;
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    const double goal = fmin(job->options->target_cov, 0.125);
    run self = {.result = &job->results->each[which], .goal = goal, .limit = 2 * goal};
    sfem_result *result = self.result;
    const double *numbers = result->numbers;
    bool fitted = false;
    SFI_TRY(sfi_batch_start(&self.batch, job, which));
    SFI_TRY(sfi_fit_to_design(&self.fitter, &self.batch, &fitted));
    if (!fitted)
        return SFEM_OK;
    SFI_TRY(sfi_record_variance(&self.batch, &self.fitter.best));
    SFI_TRY(sfi_add_message(result->arena, &result->steps, "fitted %" PRId64 " terms to %.0f points",
                            self.fitter.best.count, numbers[SFEM_SAMPLES]));
    if (numbers[SFEM_UNDEFINED] > 0)
        return sfi_result_reject(
            result,
            "the limit state has no finite value at %.0f of the design's %.0f points, and a "
            "surface cannot say what happens there",
            numbers[SFEM_UNDEFINED], numbers[SFEM_SAMPLES]);
    if (!(numbers[SFEM_LACK_OF_FIT] <= poor_fit))
        return sfi_result_reject(result,
                                 "the lack of fit is %.2g, and more than %g is too poor: try more samples, a "
                                 "richer surface or another method",
                                 numbers[SFEM_LACK_OF_FIT], poor_fit);
    SFI_TRY(refine(&self));
    result->numbers[SFEM_UNDEFINED] = (double)self.checker.undefined;
    SFI_TRY(warn(&self));
    return judge(&self);
}

const sfi_estimator sfi_response_surface = {.name = "response_surface", .estimate_one = estimate};
