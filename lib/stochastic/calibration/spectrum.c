/* Pf over a failure level from 0 to 1. Every level is a run with the same seed. Their spacing is halved until
 * the quadrature's error is small, beside the noise of sampling if there is any. */
#include "prob/normal.h"
#include "stochastic/calibration/averages.h"
#include "stochastic/calibration/view.h"
#include "stochastic/damage/scale.h"

#include <inttypes.h>
#include <string.h>

enum { FEWEST_LEVELS = 9, MOST_LEVELS_TO_REFINE = 65, WARNING_STEM = 24 };

/* Relative errors of the quadrature: the one sought, and the largest that is reported as converged. */
static const double sought_error = 1e-3, tolerable_error = 0.02;

typedef struct spectrum {
    const sfem_problem *problem;
    const sfem_analysis *analysis;
    int64_t constant;
    sfem_results *results;
    int64_t count;
    bool is_refined;                     /* only the odd levels are new */
    sfem_results *runs[SFI_MOST_LEVELS]; /* NULL until it is run */
    sfem_status failures[SFI_MOST_LEVELS];
} spectrum;

static double level_at(const spectrum *self, int64_t i) { return (double)i / (double)(self->count - 1); }

static sfem_status run_level(void *user, sfem_context *context, int64_t index) {
    spectrum *self = user;
    const int64_t i = self->is_refined ? 2 * index + 1 : index;
    const double level = level_at(self, i);
    sfi_view view;
    sfem_status status = sfi_view_start(&view, context, self->problem, self->analysis);
    view.analysis.nearby = NULL;
    view.problem.scales.count = 0;
    if (status == SFEM_OK)
        status = sfi_view_set(&view, 1, &self->constant, &level);
    if (status == SFEM_OK)
        status = sfi_run_plainly(&view.problem, &view.analysis, &self->runs[i]);
    self->failures[i] = status;
    if (sfi_is_local_failure(status))
        status = sfi_failed_results(&view.problem, &view.analysis, &self->runs[i]);
    sfi_view_release(&view);
    sfi_results_move(self->runs[i], self->analysis->context);
    return status;
}

static void find_averages(const spectrum *self, int64_t which, sfi_average averages[2]) {
    const sfem_analysis *options = self->analysis;
    const bool are_counts = sfi_estimator_of(options) == &sfi_monte_carlo && !options->antithetic &&
                            options->sampling == SFEM_SAMPLING_RANDOM;
    sfem_result *levels[SFI_MOST_LEVELS];
    for (int64_t i = 0; i < self->count; i++)
        levels[i] = (sfem_result *)self->runs[i]->shown[which];
    for (int32_t k = 0; k < 2; k++)
        averages[k] = sfi_average_of(self->count, levels, k == 1, are_counts);
}

static bool is_coarse(const sfi_average averages[2], double error) {
    return averages[0].quadrature > fmax(error, 0.5 * averages[0].noise) ||
           averages[1].quadrature > fmax(error, 0.5 * averages[1].noise);
}

static bool needs_more_levels(const spectrum *self) {
    for (int64_t which = 0; which < self->results->count && self->count <= MOST_LEVELS_TO_REFINE; which++) {
        sfi_average averages[2];
        find_averages(self, which, averages);
        if (is_coarse(averages, sought_error))
            return true;
    }
    return false;
}

static sfem_status run_levels(spectrum *self) {
    sfi_tasks tasks = {.stage = "spectrum", .count = self->count, .run = run_level, .user = self};
    SFI_TRY(sfi_run_views(self->problem, self->analysis, tasks));
    bool any_ran = false;
    for (int64_t i = 0; i < self->count; i++)
        any_ran = any_ran || self->failures[i] == SFEM_OK;
    if (!any_ran)
        return SFI_FAIL(self->analysis->context, self->failures[0], "%s", self->runs[0]->shown[0]->message);
    for (self->is_refined = true; needs_more_levels(self);) {
        for (int64_t i = self->count - 1; i > 0; i--) {
            self->runs[2 * i] = self->runs[i];
            self->runs[2 * i - 1] = NULL;
        }
        tasks.count = self->count - 1;
        self->count = 2 * self->count - 1;
        SFI_TRY(sfi_run_views(self->problem, self->analysis, tasks));
    }
    return SFEM_OK;
}

/* A warning that differs between levels only in its figures is given once. */
static sfem_status pass_on_warnings(const sfem_result *level, sfem_result *result) {
    for (int64_t k = 0; k < level->warnings.count; k++) {
        const char *text = level->warnings.items[k];
        bool is_known = false;
        for (int64_t i = 0; i < result->warnings.count; i++)
            is_known =
                is_known || strncmp(strchr(result->warnings.items[i], ':') + 2, text, WARNING_STEM) == 0;
        if (!is_known)
            SFI_TRY(sfi_add_message(result->arena, &result->warnings, "first at level %g: %s",
                                    level->numbers[SFEM_LEVEL], text));
    }
    return SFEM_OK;
}

static sfem_status list_levels(const spectrum *self, int64_t which, sfem_result *result) {
    static const sfem_quantity totals[] = {SFEM_EVALUATIONS, SFEM_UNDEFINED, SFEM_SAMPLES, SFEM_SOLVES};
    for (int64_t i = 0; i < self->count; i++) {
        if (!self->runs[i])
            continue;
        sfem_result *part = NULL;
        SFI_TRY(sfi_result_add_part(result, SFEM_PARTS_SPECTRUM, NULL, &part));
        const char *name = part->name;
        *part = *self->runs[i]->shown[which];
        part->name = name;
        part->numbers[SFEM_LEVEL] = level_at(self, i);
        for (int32_t k = 0; k < SFI_COUNT(totals); k++)
            if (!isnan(part->numbers[totals[k]]))
                result->numbers[totals[k]] = fmax(0, result->numbers[totals[k]]) + part->numbers[totals[k]];
        SFI_TRY(pass_on_warnings(part, result));
    }
    result->numbers[SFEM_RUNS] = (double)result->parts[SFEM_PARTS_SPECTRUM].count;
    return SFEM_OK;
}

/* Only a rise and a fall that both go beyond the intervals count. */
static sfem_status warn_unless_monotone(sfem_result *result) {
    double greatest_low = 0, least_high = 1, rises_at = NAN, falls_at = NAN;
    for (int64_t i = 0; i < result->parts[SFEM_PARTS_SPECTRUM].count; i++) {
        const double *numbers = result->parts[SFEM_PARTS_SPECTRUM].items[i]->numbers;
        const double low = fmin(numbers[SFEM_CI_LOW], (1 - 1e-4) * numbers[SFEM_PF]);
        const double high = fmax(numbers[SFEM_CI_HIGH], (1 + 1e-4) * numbers[SFEM_PF]);
        rises_at = isnan(rises_at) && low > least_high ? numbers[SFEM_LEVEL] : rises_at;
        falls_at = isnan(falls_at) && high < greatest_low ? numbers[SFEM_LEVEL] : falls_at;
        greatest_low = fmax(greatest_low, low);
        least_high = fmin(least_high, high);
    }
    if (isnan(rises_at) || isnan(falls_at))
        return SFEM_OK;
    return sfi_add_message(
        result->arena, &result->warnings,
        "Pf is not monotone in the level: it has fallen by level %g and risen by level %g, so "
        "the levels are not ordered degrees of failure",
        falls_at, rises_at);
}

static sfem_status judge(const sfi_average averages[2], sfem_result *result) {
    const int64_t count = result->parts[SFEM_PARTS_SPECTRUM].count;
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *level = result->parts[SFEM_PARTS_SPECTRUM].items[i];
        if (level->message[0])
            return sfi_result_reject(result, "at level %g: %s", level->numbers[SFEM_LEVEL], level->message);
        if (!(level->numbers[SFEM_PF] > 0))
            return sfi_result_reject(result, "Pf is 0 at level %g, so there is no geometric average",
                                     level->numbers[SFEM_LEVEL]);
    }
    const double error = result->numbers[SFEM_QUADRATURE_ERROR];
    if (is_coarse(averages, tolerable_error))
        return sfi_result_reject(result,
                                 "Pf jumps, or changes so sharply with the level that %" PRId64
                                 " levels give the averages only to about %.2g%%",
                                 count, 100 * error);
    sfi_result_accept(result);
    if (!is_coarse(averages, sought_error))
        return SFEM_OK;
    return sfi_add_message(
        result->arena, &result->warnings,
        "Pf changes sharply with the level, and the averages are good only to about %.2g%%", 100 * error);
}

static sfem_status conclude(const spectrum *self, int64_t which, sfem_result *result) {
    sfi_average averages[2];
    find_averages(self, which, averages);
    double *numbers = result->numbers;
    numbers[SFEM_PF] = numbers[SFEM_PF_ARITHMETIC] = averages[0].value;
    numbers[SFEM_CI_LOW] = numbers[SFEM_PF_ARITHMETIC_LOW] = averages[0].low;
    numbers[SFEM_CI_HIGH] = numbers[SFEM_PF_ARITHMETIC_HIGH] = averages[0].high;
    numbers[SFEM_PF_GEOMETRIC] = averages[1].value;
    numbers[SFEM_PF_GEOMETRIC_LOW] = averages[1].low;
    numbers[SFEM_PF_GEOMETRIC_HIGH] = averages[1].high;
    numbers[SFEM_QUADRATURE_ERROR] = fmax(averages[0].quadrature, averages[1].quadrature);
    if (averages[0].value > 0) {
        numbers[SFEM_BETA] = -sfi_normal_quantile(averages[0].value);
        numbers[SFEM_COV] = isnan(averages[0].high) ? NAN : averages[0].scatter / sfi_normal_quantile(0.975);
    }
    SFI_TRY(warn_unless_monotone(result));
    return judge(averages, result);
}

static sfem_status gather(spectrum *self, bool is_complete) {
    SFI_TRY(SFI_RESERVE(&self->results->arena, self->results->kept, self->count));
    for (int64_t which = 0; which < self->results->count; which++) {
        SFI_TRY(list_levels(self, which, &self->results->each[which]));
        if (is_complete)
            SFI_TRY(conclude(self, which, &self->results->each[which]));
    }
    if (!is_complete)
        return SFEM_OK;
    SFI_TRY(sfi_check_scales(self->problem));
    return sfi_add_damage(self->problem, self->analysis, &self->results);
}

sfem_status sfi_run_spectrum(const sfem_problem *problem, const sfem_analysis *analysis,
                             sfem_results **results) {
    const sfi_calibration_options *options = &analysis->calibration;
    spectrum self = {.problem = problem,
                     .analysis = analysis,
                     .constant = sfi_index_of(sfi_map_find_name(&problem->symbols, options->spectrum)),
                     .count = sfi_larger(FEWEST_LEVELS, options->spectrum_levels)};
    SFI_TRY(sfi_blank_results(problem, analysis, &self.results));
    sfem_status status = run_levels(&self);
    if (status == SFEM_OK || status == SFEM_CANCELLED) {
        const sfem_status gathered = gather(&self, status == SFEM_OK);
        status = gathered == SFEM_OK ? status : gathered;
    }
    const bool has_results = status == SFEM_OK || status == SFEM_CANCELLED;
    for (int64_t i = 0; i < self.count; i++)
        if (has_results)
            self.results->kept.items[self.results->kept.count++] = self.runs[i];
        else
            sfem_results_destroy(self.runs[i]);
    if (has_results)
        *results = self.results;
    else
        sfem_results_destroy(self.results);
    return status;
}
