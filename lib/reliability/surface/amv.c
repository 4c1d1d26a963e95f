/* The advanced mean value method as an estimator: the levels that were asked for, then level 0, which gives
 * Pf. level.c has the method itself. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/point/design_point.h"
#include "reliability/surface/level.h"

#include <stdlib.h>

static const double notable_correction = 0.5, notable_alignment = 0.8, notable_bending = 0.5;

typedef struct run {
    const sfi_job *job;
    sfem_result *result;
    sfi_space space;
    sfi_level level;
    double correction;  /* the largest of any level */
    bool is_curved;     /* at any level */
    const char *unseen; /* a variable that matters and has no slope at some level's point */
} run;

static const char *const setbacks[] = {
    [SFI_LEVEL_UNDEFINED] = "the limit state has no value at the most probable point: use sampling",
    [SFI_LEVEL_FLAT] = "the limit state has no slope at the most probable point: use sampling",
    [SFI_LEVEL_TURNS_BACK] = "the limit state turns back on the way to the most probable point, so the "
                             "distribution function found is not monotonic: use sampling",
    [SFI_LEVEL_UNSETTLED] =
        "the iteration did not converge. The limit state may have a corner, a jump or noise "
        "there, or need a higher max_iterations",
    [SFI_LEVEL_OUT_OF_REACH] =
        "the limit state does not reach this value along the most probable points, which "
        "does not show that it cannot: check by sampling",
    [SFI_LEVEL_EXHAUSTED] = "max_evaluations was reached"};

/* The logarithm of the factor by which the curvature of the marginals' maps x(z) alone changes the tail's
 * probability, to first order in Breitung's formula. It takes no evaluation. */
static sfem_status find_bending(const run *self, double *bending) {
    const sfi_joint *joint = self->job->states->joint;
    const sfi_point *point = &self->level.point;
    const double beta = self->level.beta, step = 1e-3;
    double trace = 0;
    for (const sfi_source *source = joint->sources; source < joint->sources + joint->source_count; source++)
        for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++) {
            double x = NAN, slope = NAN;
            SFI_TRY(sfi_distribution_map_with_slope(source->marginal, point->z[row] + step, &x, &slope));
            if (point->by_z[row] != 0)
                trace += point->by_x[row] * (slope - point->slope[row]) / step *
                         (1 - pow(point->z[row] / beta, 2));
        }
    *bending = -0.5 * beta * trace / point->steepness;
    return SFEM_OK;
}

static sfem_status note_doubts(run *self) {
    double bending = 0;
    SFI_TRY(find_bending(self, &bending));
    self->is_curved |= fabs(bending) > notable_bending;
    const sfi_level *level = &self->level;
    const sfi_joint *joint = self->job->states->joint;
    const double alignment = sfi_dot(joint->dimension, level->point.normal, level->means.normal);
    self->correction = fmax(self->correction, level->correction);
    self->is_curved |= level->is_curved || (self->job->options->iterate && alignment < notable_alignment);
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        if (sfi_source_matters(self->job->states, self->space.which, s) &&
            sfi_norm(source->row_count, level->point.by_x + source->first_row) == 0)
            self->unseen = source->name;
    }
    return SFEM_OK;
}

static sfem_status warn(const run *self) {
    const sfi_limit_state *traits = &self->job->states->each[self->space.which];
    sfi_arena *arena = self->result->arena;
    sfi_messages *warnings = &self->result->warnings;
    const char *const lead = "AMV is a local, first-order method";
    if (traits->has_branches || traits->has_modes)
        SFI_TRY(sfi_add_message(arena, warnings,
                                "%s, and follows only one of the limit state's branches or modes: check by "
                                "sampling",
                                lead));
    else if (self->unseen)
        SFI_TRY(sfi_add_message(arena, warnings,
                                "%s, and cannot see the effect of '%.80s', by which the limit state has no "
                                "slope: check by sampling",
                                lead, self->unseen));
    if (self->is_curved)
        return sfi_add_message(
            arena, warnings,
            "%s, and the limit state is strongly curved in standard normal space: check by sampling", lead);
    if (self->correction > notable_correction && !self->job->options->iterate)
        return sfi_add_message(arena, warnings,
                               "%s, and its correction of the tangent at the means is worth %.2g in beta: "
                               "iterate, or check by sampling",
                               lead, self->correction);
    return SFEM_OK;
}

/* One of `probability` and `value` is NaN. */
static sfem_status add_level(run *self, double probability, double value) {
    sfi_level *level = &self->level;
    const int64_t rows = self->job->states->joint->row_count;
    const double spent = self->result->numbers[SFEM_EVALUATIONS];
    sfem_result *part = NULL;
    SFI_TRY(sfi_result_add_part(self->result, SFEM_PARTS_LEVELS, NULL, &part));
    double *numbers = part->numbers;
    numbers[SFEM_LEVEL] = value;
    numbers[SFEM_PF] = probability;
    if (isnan(value))
        numbers[SFEM_BETA] = 0 - sfi_normal_quantile(probability);
    SFI_TRY(isnan(value) ? sfi_level_at_index(level, numbers[SFEM_BETA]) : sfi_level_at_value(level, value));
    numbers[SFEM_EVALUATIONS] = self->result->numbers[SFEM_EVALUATIONS] - spent;
    if (level->outcome != SFI_LEVEL_FOUND)
        return sfi_result_reject(part, "%s", setbacks[level->outcome]);
    if (isnan(value)) {
        numbers[SFEM_LEVEL] = level->point.g;
    } else {
        numbers[SFEM_BETA] = level->beta;
        numbers[SFEM_PF] = sfi_normal_cdf(-level->beta);
    }
    SFI_TRY(sfi_result_add_table(part, SFEM_DESIGN_POINT, rows, self->job->results->row_names));
    sfi_copy(rows, level->point.x, part->tables[SFEM_DESIGN_POINT].values);
    SFI_TRY(note_doubts(self));
    sfi_result_accept(part);
    return SFEM_OK;
}

static int by_falling_beta(const void *first, const void *second) {
    const double a = (*(sfem_result *const *)first)->numbers[SFEM_BETA];
    const double b = (*(sfem_result *const *)second)->numbers[SFEM_BETA];
    return (a < b) - (a > b);
}

/* Rejects each level that is out of order with another. */
static sfem_status check_order(const run *self) {
    sfem_result *result = self->result;
    sfem_result **sorted =
        SFI_NEW(self->job->scratch, sfem_result *, result->parts[SFEM_PARTS_LEVELS].count + 1);
    if (!sorted)
        return SFEM_ERROR_MEMORY;
    int64_t count = 0;
    for (int64_t i = 0; i < result->parts[SFEM_PARTS_LEVELS].count; i++)
        if (!*result->parts[SFEM_PARTS_LEVELS].items[i]->message)
            sorted[count++] = result->parts[SFEM_PARTS_LEVELS].items[i];
    if (!isnan(result->numbers[SFEM_BETA]))
        sorted[count++] = result;
    qsort(sorted, (size_t)count, sizeof(sfem_result *), by_falling_beta);
    const double slack = fmax(1e-4, 10 * self->job->options->tolerance) * self->level.means.steepness;
    for (int32_t sign = 1; sign >= -1; sign -= 2) {
        double extreme = -INFINITY;
        for (int64_t i = 0; i < count; i++) {
            sfem_result *each = sorted[sign > 0 ? i : count - 1 - i];
            const double value = each == result ? 0 : sign * each->numbers[SFEM_LEVEL];
            if (value < extreme - slack)
                SFI_TRY(sfi_result_reject(each,
                                          "the distribution function found is not monotonic, so the limit "
                                          "state is too nonlinear for AMV: use sampling"));
            extreme = fmax(extreme, value);
        }
    }
    return SFEM_OK;
}

static sfem_status find_pf(run *self) {
    sfi_level *level = &self->level;
    sfem_result *result = self->result;
    SFI_TRY(sfi_level_at_value(level, 0));
    result->numbers[SFEM_ITERATIONS] = (double)level->iterations;
    if (level->outcome != SFI_LEVEL_FOUND) {
        if (result->parts[SFEM_PARTS_LEVELS].count == 0 || level->crossed)
            return sfi_result_reject(result, "at level 0, %s", setbacks[level->outcome]);
        sfi_result_accept(result);
        return sfi_add_message(result->arena, &result->warnings, "there is no Pf: at level 0, %s",
                               setbacks[level->outcome]);
    }
    sfi_design_point design = {.point = level->point, .beta = level->beta};
    const sfi_design_points points = {.space = &self->space, .found = {&design, 1, 1}, .has_nearest = true};
    SFI_TRY(sfi_record_design_points(&points, result));
    if (!self->job->options->iterate) /* sensitivities need the gradient at the point itself */
        result->linearisation = (sfi_linearisation){0};
    result->numbers[SFEM_BETA] = level->beta;
    result->numbers[SFEM_PF] = sfi_normal_cdf(-level->beta);
    SFI_TRY(note_doubts(self));
    sfi_result_accept(result);
    return SFEM_OK;
}

static sfem_status find_levels(run *self) {
    const sfem_analysis *options = self->job->options;
    sfem_result *result = self->result;
    for (int64_t i = 0; i < options->probability_levels.count; i++)
        SFI_TRY(add_level(self, options->probability_levels.values[i], NAN));
    for (int64_t i = 0; i < options->response_levels.count; i++)
        SFI_TRY(add_level(self, NAN, options->response_levels.values[i]));
    SFI_TRY(find_pf(self));
    SFI_TRY(check_order(self));
    for (int64_t i = 0; i < result->parts[SFEM_PARTS_LEVELS].count && !*result->message; i++) {
        const sfem_result *part = result->parts[SFEM_PARTS_LEVELS].items[i];
        if (*part->message)
            SFI_TRY(sfi_result_reject(result, "at level number %s, %s", part->name, part->message));
    }
    return warn(self);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    const sfi_joint *joint = job->states->joint;
    run self = {.job = job, .result = &job->results->each[which]};
    for (int64_t s = 0; s < joint->source_count; s++)
        if (sfi_source_matters(job->states, which, s) &&
            sfi_distribution_summarise(joint->sources[s].marginal)->discrete)
            return sfi_result_reject(self.result,
                                     "'%.80s' is discrete, and AMV needs continuous variables: use sampling",
                                     joint->sources[s].name);
    sfi_space_start(&self.space, job, which);
    sfi_level_start(&self.level, &self.space);
    if (job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_level_prepare(&self.level));
    switch (self.level.outcome) {
    case SFI_LEVEL_FOUND: return find_levels(&self);
    case SFI_LEVEL_UNDEFINED:
        return sfi_result_reject(self.result, "the limit state has no value at the means");
    case SFI_LEVEL_FLAT:
        return sfi_result_reject(self.result, "the limit state has no slope at the means, or no finite one, "
                                              "so AMV has no direction to follow: use another method");
    default: return sfi_result_reject(self.result, "%s", setbacks[self.level.outcome]);
    }
}

const sfi_estimator sfi_amv = {.name = "amv", .estimate_one = estimate};
