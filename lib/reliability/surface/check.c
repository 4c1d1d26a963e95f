/* With F the distribution function of the surface s, and e = g - s its error, the limit state fails where
 * s <= -e. So, to first order,
 *
 *   Pf(g) / Pf(s) = E[r | s = 0],   r = F(-e) / F(0)
 *
 * which points of the surface's failure boundary estimate. They cannot show a region where only g fails. For
 * that there are scouts, drawn with a standard deviation so large that several fall beyond any plane that
 * matters, in any number of dimensions. One that fails where the surface does not starts a search for the
 * nearest point of its region, at a distance b, which is then taken to hold the probability Phi(-b). */
#include "reliability/surface/check.h"

#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/surface/level.h"

enum { SMOOTH_SCOUTS = 48, KINKED_SCOUTS = 192, MOST_PURSUITS = 4, BISECTIONS = 7, MOST_DESIGN_POINTS = 16 };

/* In the fit, against 1 for a point of the design. */
static const double boundary_weight = 5, design_point_weight = 10;

/* Of the mean size of r - 1, for what first order leaves out. */
static const double second_order_share = 0.3;

sfem_status sfi_checker_start(sfi_checker *checker, sfi_fitter *fitter) {
    const sfi_batch *batch = fitter->batch;
    const sfi_job *job = batch->job;
    const sfi_limit_state *traits = &job->states->each[batch->which];
    const int64_t scouts = traits->has_branches || traits->has_modes ? KINKED_SCOUTS : SMOOTH_SCOUTS;
    *checker = (sfi_checker){.fitter = fitter,
                             .nearest_gap = INFINITY,
                             .scout_count = scouts,
                             .scout_beta = NAN,
                             .scout_u = SFI_NEW(job->scratch, double, scouts * batch->dimension),
                             .scout_g = SFI_NEW(job->scratch, double, scouts),
                             .surprises = SFI_NEW(job->scratch, double, scouts),
                             .options = *job->options,
                             .job = *job,
                             .u = SFI_NEW(job->scratch, double, batch->dimension)};
    checker->options.search = SFEM_SEARCH_IMPROVED;
    checker->options.tolerance = 0.01;
    checker->options.max_iterations = 12;
    checker->options.max_evaluations -= sfi_gradient_cost(job->states, batch->which);
    checker->job.options = &checker->options;
    sfi_space_start(&checker->space, &checker->job, batch->which);
    sfi_search_start(&checker->search, &checker->space);
    return job->scratch->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

/* Leaves NaN if there are too few evaluations left. */
static sfem_status evaluate(sfi_checker *self, int64_t count, const double *u, double *g) {
    sfi_fill(count, NAN, g);
    self->is_exhausted |= sfi_batch_allowance(self->fitter->batch) < count;
    return self->is_exhausted ? SFEM_OK : sfi_batch_evaluate(self->fitter->batch, count, u, g);
}

static bool is_rare(const sfi_checker *self, double g) { return self->surrogate->sign > 0 ? g <= 0 : g > 0; }

/* r, from the true value and the signed surface's. */
static double ratio_at(const sfi_checker *self, double g, double surface) {
    return exp(sfi_tail_log_probability(self->tail, surface - self->surrogate->sign * g) -
               sfi_tail_log_probability(self->tail, 0));
}

sfem_status sfi_check_boundary(sfi_checker *checker, sfi_arena *arena, double *error) {
    const sfi_tail *tail = checker->tail;
    const int64_t count = tail->on_boundary + tail->inside;
    const double n = (double)tail->on_boundary;
    double *g = SFI_NEW(arena, double, count);
    if (!g)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(evaluate(checker, count, tail->u, g));
    double sum = 0, sizes = 0, squares = 0, wrong = 0;
    for (int64_t i = 0; i < count; i++) {
        checker->undefined += !isfinite(g[i]) && !checker->is_exhausted;
        if (i >= tail->on_boundary) { /* these stand for the deeper half of the region */
            wrong += is_rare(checker, g[i]) ? 0 : 0.5 / (double)tail->inside;
            continue;
        }
        const double change = ratio_at(checker, g[i], tail->g[i]) - 1;
        sum += change;
        sizes += fabs(change);
        squares += change * change;
    }
    const double standard_error = sqrt(fmax(0, squares - sum * sum / n) / (n * (n - 1)));
    *error = sfi_all_finite(tail->on_boundary, g)
                 ? fabs(sum / n) + 2 * standard_error + second_order_share * sizes / n + wrong
                 : INFINITY;
    return sfi_fitter_add(checker->fitter, count, tail->u, g, boundary_weight);
}

/* What the surface loses or gains at a point `u` that stands for the probability of a plane through it. */
static sfem_status weigh_point(sfi_checker *self, const double *u, double g, double *error) {
    double surface = NAN;
    SFI_TRY(sfi_surrogate_evaluate(self->surrogate, 1, u, &surface));
    *error = INFINITY;
    if (self->tail->reaches_zero && isfinite(g)) {
        const double share = sfi_normal_cdf(-sfi_norm(self->fitter->batch->dimension, u)) /
                             exp(sfi_tail_log_probability(self->tail, 0));
        const double ratio = ratio_at(self, g, surface);
        *error = share * (1 - fmin(ratio, 1 / ratio));
    }
    return *error > 1e-3 ? sfi_fitter_add(self->fitter, 1, u, &g, design_point_weight) : SFEM_OK;
}

/* Goes back along the scout's ray to the true boundary, and from there along the boundary. */
static sfem_status pursue(sfi_checker *self, int64_t scout, double *error) {
    const sfi_batch *batch = self->fitter->batch;
    const int64_t n = batch->dimension;
    double inner = 0, outer = 1, outer_g = self->scout_g[scout];
    for (int32_t i = 0; i < BISECTIONS; i++) {
        const double middle = 0.5 * (inner + outer);
        double g = NAN;
        sfi_scale(n, middle, self->scout_u + scout * n, self->u);
        SFI_TRY(evaluate(self, 1, self->u, &g));
        *(is_rare(self, g) ? &outer : &inner) = middle;
        outer_g = is_rare(self, g) ? g : outer_g;
    }
    sfi_scale(n, outer, self->scout_u + scout * n, self->u);
    SFI_TRY(weigh_point(self, self->u, outer_g, error));
    sfi_point *point = &self->search.point;
    sfi_batch_scatter(batch, self->u, point->u);
    SFI_TRY(sfi_space_evaluate(&self->space, point));
    SFI_TRY(sfi_space_differentiate(&self->space, point));
    if (sfi_has_direction(point)) {
        double at_end = 0;
        SFI_TRY(sfi_search_run(&self->search));
        sfi_batch_gather(batch, point->u, self->u);
        if (is_rare(self, point->g) || fabs(point->g) < 0.3 * point->steepness)
            SFI_TRY(weigh_point(self, self->u, point->g, &at_end));
        *error = fmax(*error, at_end);
    } else {
        *error = INFINITY; /* a plateau of failure, of which nothing says how near it comes */
    }
    self->is_exhausted |= sfi_space_is_exhausted(&self->space);
    return SFEM_OK;
}

/* A plane at the distance `reach` holds a twentieth of the probability of one at beta. */
static sfem_status send_scouts(sfi_checker *self, double beta) {
    const sfi_batch *batch = self->fitter->batch;
    const int64_t n = batch->dimension, count = self->scout_count;
    const sfi_random_stream stream = {batch->job->options->seed, SFI_STREAM_SURFACE_FIT};
    const double reach = sqrt(beta * beta + 6);
    SFI_TRY(
        sfi_batch_draw(batch, stream, (INT64_C(1) << 40) + self->scouts_drawn, count / 2, n, self->scout_u));
    self->scouts_drawn += count / 2;
    self->scout_beta = beta;
    for (int64_t i = 0; i < count / 2; i++) {
        double *u = self->scout_u + i * n;
        sfi_scale(n, reach / (i % 3 ? 1.1 : 1.8), u, u);
        sfi_scale(n, -1, u, u + count / 2 * n);
    }
    SFI_TRY(evaluate(self, count, self->scout_u, self->scout_g));
    for (int64_t i = 0; i < count && !self->is_exhausted; i++)
        if (isnan(self->scout_g[i]) && sfi_norm(n, self->scout_u + i * n) < reach)
            self->nearest_gap = fmin(self->nearest_gap, sfi_norm(n, self->scout_u + i * n));
    return SFEM_OK;
}

sfem_status sfi_check_elsewhere(sfi_checker *checker, double *error) {
    const int64_t n = checker->fitter->batch->dimension, count = checker->scout_count;
    const sfi_tail *tail = checker->tail;
    const double beta = tail->reaches_zero ? -sfi_normal_quantile(exp(sfi_tail_log_probability(tail, 0))) : 5;
    if (!(fabs(beta - checker->scout_beta) < 0.7))
        SFI_TRY(send_scouts(checker, beta));
    double *surprises = checker->surprises;
    SFI_TRY(sfi_surrogate_evaluate(checker->surrogate, count, checker->scout_u, surprises));
    *error = 0;
    for (int32_t pursuit = 0; pursuit < MOST_PURSUITS && !checker->is_exhausted; pursuit++) {
        int64_t best = -1; /* by turns the nearest, and the one that the surface takes for the safest */
        double most = 0;
        for (int64_t i = 0; i < count; i++) {
            const double merit = pursuit % 2 ? surprises[i] : 1 / sfi_norm(n, checker->scout_u + i * n);
            if (surprises[i] > 0 && is_rare(checker, checker->scout_g[i]) && merit > most) {
                best = i;
                most = merit;
            }
        }
        if (best < 0)
            break;
        double lost = 0;
        SFI_TRY(pursue(checker, best, &lost));
        surprises[best] = 0;
        *error += lost;
    }
    return SFEM_OK;
}

sfem_status sfi_check_design_points(sfi_checker *checker, const sfem_result *estimate, double *error) {
    const int64_t count = sfi_smaller(estimate->parts[SFEM_PARTS_DESIGN_POINTS].count, MOST_DESIGN_POINTS);
    *error = 0;
    for (int64_t i = 0; i < count; i++) {
        const sfi_table *point =
            &estimate->parts[SFEM_PARTS_DESIGN_POINTS].items[i]->tables[SFEM_DESIGN_POINT];
        double g = NAN, lost = 0;
        if (point->count == 0 ||
            sfi_normal_cdf(-sfi_norm(point->count, point->values)) < 1e-3 * estimate->numbers[SFEM_PF])
            continue;
        SFI_TRY(evaluate(checker, 1, point->values, &g));
        SFI_TRY(weigh_point(checker, point->values, g, &lost));
        *error = fmax(*error, lost);
    }
    return SFEM_OK;
}
