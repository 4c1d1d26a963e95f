/* Given the epistemic values e, the index is B(e) = -Phi^-1(Pf(e)). Its distribution comes from a loop over e
 * around whole reliability analyses:
 *
 *   - With one epistemic variable and a smooth, monotonic B, the quantiles of B are at those of e, and a
 *     five-point Gauss-Hermite rule gives the moments. Any other B of one variable is interpolated on a grid.
 *   - Otherwise e is sampled until a fit to the indices (index_fit.c) is good enough.
 *
 * The inner analysis is FORM wherever that agrees with the predictive index, and else auto. */
#include "stochastic/damage/epistemic.h"

#include "linalg/vector.h"
#include "prob/normal.h"
#include "stochastic/damage/conditional_index.h"
#include "stochastic/damage/index_fit.h"

#include <inttypes.h>
#include <sfem/uncertainty.h>

enum { FIRST_POINTS = 16, MOST_COSTLY_POINTS = 128, MOST_POINTS = 512, MOST_SLOPES = 4 };

/* Apart from those of the estimators. */
enum { STREAM_OF_POINTS = 0x45500, STREAM_OF_FIT };

/* In beta: how near FORM must be, and the error of the interval's ends that is sought and that is remarked.
 */
static const double agreement = 0.02, sought_error = 0.005, notable_error = 0.03;

/* Tails are heavy if the standard deviation is this many times a normal one's with the same interval. */
static const double heavy = 1.25;

/* A gradient gives a new direction if this share of it lies outside the known ones. */
static const double least_novelty = 0.1;

typedef struct outer_loop {
    sfi_conditional_index index;
    const sfi_joint *joint;
    const sfi_estimator *inner;
    double tail;
    int64_t rows; /* the epistemic ones that matter */
    double *u, *slope;
    double *directions; /* orthonormal, in standard normal space */
    int32_t direction_count;
    int64_t points;
    sfi_index_scatter scatter;
    bool is_found, is_lost;
} outer_loop;

sfem_status sfem_problem_set_confidence(sfem_problem *problem, double confidence) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    if (!(confidence >= 0.5 && confidence <= 0.999))
        return SFI_REFUSE(problem->arena.context, "the confidence must be from 0.5 to 0.999, not %g",
                          confidence);
    problem->confidence = confidence;
    return SFEM_OK;
}

static sfem_status check_pairs(const sfem_problem *problem, const sfi_pairs *pairs,
                               const sfi_randoms *randoms) {
    for (int64_t i = 0; i < pairs->count; i++) {
        const sfi_random *a = &randoms->items[pairs->items[i].first],
                         *b = &randoms->items[pairs->items[i].second];
        if (a->is_epistemic != b->is_epistemic && pairs->items[i].pearson.factor != 0)
            return SFI_REFUSE(problem->arena.context,
                              "'%.80s' and '%.80s' are correlated, so both must be epistemic, or neither",
                              a->name, b->name);
    }
    return SFEM_OK;
}

sfem_status sfi_check_epistemic(const sfem_problem *problem) {
    SFI_TRY(check_pairs(problem, &problem->pairs, &problem->variables));
    return check_pairs(problem, &problem->field_pairs, &problem->fields);
}

static sfem_status find_index(outer_loop *self, double *beta, double *slope) {
    SFI_TRY(sfi_conditional_index_find(&self->index, self->inner, self->u, beta, slope));
    self->points++;
    self->is_lost = isnan(*beta);
    return SFEM_OK;
}

/* Adds what is new in `slope`, if that is more than this share of it. */
static void add_direction(outer_loop *self, double least_share) {
    const int64_t n = self->joint->dimension;
    const double length = sfi_norm(n, self->slope);
    for (int32_t j = 0; j < self->direction_count; j++)
        sfi_add_scaled(n, -sfi_dot(n, self->directions + j * n, self->slope), self->directions + j * n,
                       self->slope);
    const double rest = sfi_norm(n, self->slope);
    if (rest > least_share * length)
        sfi_scale(n, 1 / rest, self->slope, self->directions + n * self->direction_count++);
}

/* With few rows, their directions span all that the index depends on. */
static void span_rows(outer_loop *self) {
    const sfi_joint *joint = self->joint;
    for (int64_t s = 0; s < joint->source_count; s++)
        for (int64_t i = 0; i < joint->sources[s].row_count && sfi_is_unknown(&self->index, s); i++) {
            sfi_fill(joint->row_count, 0, self->index.by_z);
            self->index.by_z[joint->sources[s].first_row + i] = 1;
            sfi_joint_pull_back(joint, self->index.by_z, self->index.scratch, self->slope);
            add_direction(self, 1e-6);
        }
}

static sfem_status find_along(outer_loop *self, double t, double *beta) {
    sfi_scale(self->joint->dimension, t, self->directions, self->u);
    return self->is_lost ? SFEM_OK : find_index(self, beta, NULL);
}

static sfem_status follow_grid(outer_loop *self) {
    enum { POINTS = 29 };
    const double reach = 3.5;
    double beta[POINTS] = {0};
    for (int32_t i = 0; i < POINTS; i++)
        SFI_TRY(find_along(self, reach * (2.0 * i / (POINTS - 1) - 1), &beta[i]));
    self->is_found = !self->is_lost;
    return self->is_found ? sfi_interpolate_index(self->index.arena->context, POINTS, reach, beta, self->tail,
                                                  &self->scatter)
                          : SFEM_OK;
}

/* The value at `at` of the polynomial through these points. */
static double interpolate(int32_t count, const double *t, const double *beta, double at) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        double term = beta[i];
        for (int32_t j = 0; j < count; j++)
            term *= i == j ? 1 : (at - t[j]) / (t[i] - t[j]);
        sum += term;
    }
    return sum;
}

static sfem_status follow_one_direction(outer_loop *self) {
    enum { NODES = 5, POINTS = NODES + 2 };
    static const double weights[NODES] = {0.011257411327720689, 0.22207592200561266, 8.0 / 15,
                                          0.22207592200561266, 0.011257411327720689};
    const double k = -sfi_normal_quantile(self->tail), near = sqrt(5 - sqrt(10)), far = sqrt(5 + sqrt(10));
    const double t[POINTS] = {-far, -near, 0, near, far, -k, k};
    double beta[POINTS] = {0}, mean = 0, variance = 0;
    for (int32_t i = 0; i < POINTS; i++)
        SFI_TRY(find_along(self, t[i], &beta[i]));
    if (self->is_lost)
        return SFEM_OK;
    const double rise = beta[NODES - 1] - beta[0],
                 noise = self->inner == &sfi_automatic ? 2 * agreement : 1e-6;
    for (int32_t i = 0; i < POINTS; i++)
        for (int32_t j = 0; j < POINTS; j++)
            if (t[i] < t[j] && copysign(1, rise) * (beta[j] - beta[i]) < -noise)
                return follow_grid(self);
    for (int32_t i = 0; i < NODES; i++)
        mean += weights[i] * beta[i];
    for (int32_t i = 0; i < NODES; i++)
        variance += weights[i] * (beta[i] - mean) * (beta[i] - mean);
    self->scatter = (sfi_index_scatter){.mean = mean, .std = sqrt(variance)};
    self->is_found = true;
    /* The rule holds only if B is close to the polynomial through its nodes. */
    for (int32_t i = NODES; i < POINTS; i++)
        self->is_found &=
            fabs(interpolate(NODES, t, beta, t[i]) - beta[i]) <= noise + 0.05 * self->scatter.std;
    self->scatter.low = fmin(beta[NODES], beta[NODES + 1]);
    self->scatter.high = fmax(beta[NODES], beta[NODES + 1]);
    return self->is_found ? SFEM_OK : follow_grid(self);
}

static sfi_random_stream stream_of(const outer_loop *self, uint32_t stream) {
    return (sfi_random_stream){self->index.options.seed, stream};
}

/* Random points may all miss a bend in the tails, so the first go far out along each known direction. */
static int64_t planned_points(const outer_loop *self) {
    return self->rows <= SFI_MOST_FEATURES ? 2 * (int64_t)self->direction_count : 0;
}

static void draw_point(outer_loop *self, int64_t point) {
    const int64_t n = self->joint->dimension;
    const double far = fmax(0.5 - sfi_normal_quantile(self->tail), 2.8);
    if (point < planned_points(self))
        sfi_scale(n, point % 2 ? far : -far, self->directions + point / 2 * n, self->u);
    else
        sfi_random_normals(stream_of(self, STREAM_OF_POINTS), SFI_SCALAR, point, self->joint->dimension, 1,
                           self->u);
}

static sfem_status sample_points(outer_loop *self) {
    const int64_t n = self->joint->dimension;
    const bool is_costly = self->index.criteria->states.each[self->index.which].is_costly;
    const int64_t most = is_costly || self->inner == &sfi_automatic ? MOST_COSTLY_POINTS : MOST_POINTS;
    const double sought = self->inner == &sfi_automatic ? 2 * sought_error : sought_error;
    double *t = SFI_NEW(self->index.arena, double, most *SFI_MOST_FEATURES),
           *beta = SFI_NEW(self->index.arena, double, most);
    if (!t || !beta)
        return SFEM_ERROR_MEMORY;
    const int64_t first = planned_points(self) > 0 ? FIRST_POINTS : 2 * FIRST_POINTS;
    for (int64_t count = first, done = 0; count <= most && !self->is_found; count *= 2) {
        for (; done < count; done++) {
            const bool learns = self->rows > SFI_MOST_FEATURES && self->direction_count < MOST_SLOPES;
            draw_point(self, done);
            SFI_TRY(find_index(self, &beta[done], learns ? self->slope : NULL));
            if (self->is_lost)
                return SFEM_OK;
            if (learns)
                add_direction(self, least_novelty);
        }
        for (int64_t i = 0; i < count; i++) {
            draw_point(self, i);
            for (int32_t j = 0; j < self->direction_count; j++)
                t[i * SFI_MOST_FEATURES + j] = sfi_dot(n, self->directions + j * n, self->u);
        }
        const sfi_index_sample sample = {count, planned_points(self), self->direction_count, t, beta};
        SFI_TRY(sfi_fit_index(self->index.arena->context, &sample, self->tail, stream_of(self, STREAM_OF_FIT),
                              &self->scatter));
        /* Few points say little of their own error, unless they fit to the last digits. */
        self->is_found = count == most || self->scatter.error <= (count > first ? sought : sought / 10);
    }
    return SFEM_OK;
}

static sfem_status loop_with(outer_loop *self, const sfi_estimator *inner) {
    self->inner = inner;
    self->is_lost = false;
    self->points = 0;
    if (inner == &sfi_automatic)
        SFI_TRY(sfi_criteria_scale_members(self->index.criteria));
    if (self->rows > SFI_MOST_FEATURES || self->direction_count != 1)
        return sample_points(self);
    return follow_one_direction(self);
}

static sfem_status run_loop(outer_loop *self, const sfem_result *result) {
    const sfi_estimator *method = sfi_estimator_of(&self->index.options);
    const double beta = result->numbers[SFEM_BETA], cov = result->numbers[SFEM_COV];
    if (self->rows <= SFI_MOST_FEATURES)
        span_rows(self);
    if (isnan(cov) || method == &sfi_form || method == &sfi_sorm)
        return loop_with(self, method == &sfi_sorm ? method : &sfi_form);
    double by_form = NAN;
    SFI_TRY(sfi_conditional_index_find(&self->index, &sfi_form, NULL, &by_form, NULL));
    const double error = cov * result->numbers[SFEM_PF] / sfi_normal_pdf(beta);
    if (fabs(by_form - beta) <= agreement + fmin(2 * error, 2 * agreement))
        SFI_TRY(loop_with(self, &sfi_form));
    return self->is_found ? SFEM_OK : loop_with(self, &sfi_automatic);
}

static sfem_status record(const outer_loop *self, sfem_result *result) {
    if (!self->is_found)
        return sfi_add_message(result->arena, &result->warnings,
                               "there is no confidence interval of beta, since %s gave no index at some "
                               "epistemic values: %s",
                               self->inner->name, self->index.setback);
    result->numbers[SFEM_BETA_MEAN] = self->scatter.mean;
    result->numbers[SFEM_BETA_STD] = self->scatter.std;
    result->numbers[SFEM_BETA_LOW] = self->scatter.low;
    result->numbers[SFEM_BETA_HIGH] = self->scatter.high;
    if (self->points == 0)
        return sfi_add_message(result->arena, &result->steps, "found that nothing epistemic bears on beta");
    if (self->scatter.error > notable_error)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "beta is an irregular function of the epistemic values, and the ends of its "
                                "confidence interval have a standard error of about %.1g",
                                self->scatter.error));
    const double normal_std =
        (self->scatter.low - self->scatter.high) / (2 * sfi_normal_quantile(self->tail));
    if (self->scatter.std > heavy * normal_std + agreement)
        SFI_TRY(
            sfi_add_message(result->arena, &result->warnings,
                            "the mean and standard deviation of beta hang on rare epistemic values, and may "
                            "not exist: go by the interval"));
    return sfi_add_message(result->arena, &result->steps,
                           "found the %g%% confidence interval of beta by %s at %" PRId64
                           " epistemic points, with %" PRId64 " evaluations",
                           100 * (1 - 2 * self->tail), self->inner->name, self->points,
                           self->index.evaluations);
}

static sfem_status add_scatter(outer_loop *self, sfem_result *result) {
    const sfi_joint *joint = self->joint;
    const double beta = result->numbers[SFEM_BETA];
    sfi_arena *arena = self->index.arena;
    bool has_aleatory = false;
    for (int64_t s = 0; s < joint->source_count; s++)
        if (sfi_is_unknown(&self->index, s))
            self->rows += joint->sources[s].row_count;
        else
            has_aleatory |= sfi_source_matters(&self->index.criteria->states, self->index.which, s);
    if (self->rows == 0) {
        self->scatter = (sfi_index_scatter){beta, 0, beta, beta, 0};
        self->is_found = true;
        return record(self, result);
    }
    if (!has_aleatory)
        return sfi_add_message(result->arena, &result->warnings,
                               "there is no confidence interval of beta: all that is random is epistemic, so "
                               "once that is known the outcome is certain");
    self->u = SFI_NEW(arena, double, joint->dimension);
    self->slope = SFI_NEW(arena, double, joint->dimension);
    self->directions = SFI_NEW(arena, double, SFI_MOST_FEATURES * joint->dimension);
    const sfem_status status = arena->failed ? SFEM_ERROR_MEMORY : run_loop(self, result);
    result->numbers[SFEM_EVALUATIONS] += (double)self->index.evaluations;
    return status == SFEM_OK ? record(self, result) : status;
}

static sfem_status add_to_each(sfi_criteria *criteria, const sfem_analysis *analysis,
                               sfem_distribution *fixed, sfem_results *results) {
    sfem_status status = SFEM_OK;
    for (int64_t i = 0; i < results->count && status == SFEM_OK; i++) {
        sfem_result *result = &results->each[i];
        if (criteria->states.each[i].is_hidden || result->message[0] || !isfinite(result->numbers[SFEM_BETA]))
            continue;
        sfi_arena scratch = {.context = analysis->context};
        outer_loop self = {.joint = criteria->states.joint,
                           .tail = (1 - criteria->prepared->problem->confidence) / 2};
        status = sfi_conditional_index_start(&self.index, &scratch, criteria, i, analysis, fixed);
        self.index.options.max_evaluations -=
            analysis->samples > 0 ? 0 : (int64_t)result->numbers[SFEM_EVALUATIONS];
        if (status == SFEM_OK)
            status = add_scatter(&self, result);
        sfi_arena_release(&scratch);
    }
    return status;
}

sfem_status sfi_add_epistemic(sfi_prepared *prepared, const sfem_analysis *analysis, sfem_results *results) {
    bool has_any = false;
    for (int64_t s = 0; s < prepared->joint.source_count; s++)
        has_any |= sfi_random_at(prepared->problem, s)->is_epistemic;
    if (!has_any || prepared->problem->confidence == 0)
        return SFEM_OK;
    sfem_distribution *fixed = NULL;
    SFI_TRY(sfem_distribution_create_from_moments(prepared->arena.context, "normal", 0, 0, &fixed));
    sfi_criteria criteria = {0}; /* of its own, since the run's may count or classify what they evaluate */
    sfem_status status = sfi_criteria_start(&criteria, prepared);
    if (status == SFEM_OK)
        status = add_to_each(&criteria, analysis, fixed, results);
    sfi_criteria_release(&criteria);
    sfem_distribution_destroy(fixed);
    return status;
}
