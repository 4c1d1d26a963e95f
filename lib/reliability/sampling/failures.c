/* Priority sampling. A point of weight w gets the priority w / v, with v uniform from 0 to 1, and those of
 * highest priority are kept. With t the highest priority that was not, a kept point stands for
 *
 *   W = max(w, t)
 *
 * which makes every sum of weights unbiased. A kind of failure has the share S = its sum of W over that of
 * all, and the probability S Pf. With the sum of W scaled to 1, r the sum of W (is of the kind - S) over the
 * points of one of n draws, and d that draw's whole weight,
 *
 *   variance of S Pf, over Pf^2 = S^2 c.o.v.^2 + n / (n - 1) x the sum over draws of (r^2 + 2 S r d) */
#include "reliability/sampling/failures.h"

#include "prob/normal.h"
#include "prob/random.h"
#include "reliability/sampling/score_interval.h"

#include <stdlib.h>

/* Well clear of the streams that estimator.h lists. */
enum { STREAM_PRIORITIES = 1000, STREAM_UNUSED, STREAM_PLACES };

/* Light points are thinned out for as long as that adds no more than this to the sum of squared weights. */
static const double thinning_variance = 0.02;

void sfi_failures_restart(sfi_failures *failures) {
    if (!failures)
        return;
    failures->draws = failures->offered = failures->count = 0;
    failures->log_threshold = -INFINITY;
}

static void swap(sfi_failure *first, sfi_failure *second) {
    const sfi_failure kept = *first;
    *first = *second;
    *second = kept;
}

/* The points are a heap, with the lowest priority first, but for the one at `at`. */
static void settle(sfi_failure *heap, int64_t count, int64_t at) {
    for (; at > 0 && heap[at].log_priority < heap[(at - 1) / 2].log_priority; at = (at - 1) / 2)
        swap(&heap[at], &heap[(at - 1) / 2]);
    for (int64_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].log_priority < heap[child].log_priority;
        if (heap[at].log_priority <= heap[child].log_priority)
            return;
        swap(&heap[at], &heap[child]);
    }
}

static sfem_status make_room(sfi_failures *self) {
    if (self->count < self->points.count)
        return SFEM_OK;
    SFI_TRY(SFI_RESERVE(self->arena, self->points, 1));
    double *u = SFI_NEW(self->arena, double, self->dimension);
    if (!u)
        return SFEM_ERROR_MEMORY;
    self->points.items[self->points.count++].u = u;
    return SFEM_OK;
}

static double next_normal(const sfi_failures *self, uint32_t stream) {
    double normal = 0;
    sfi_random_normals((sfi_random_stream){self->seed, stream}, SFI_SCALAR, self->offered, 1, 1, &normal);
    return normal;
}

double sfi_failures_random(const sfi_failures *failures) { return next_normal(failures, STREAM_PLACES); }

sfem_status sfi_failures_offer(sfi_failures *failures, sfi_failure_weight weight, double **u) {
    const double log_priority =
        weight.log_point - log(sfi_normal_cdf(next_normal(failures, STREAM_PRIORITIES)));
    const int64_t order = failures->offered++;
    int64_t at = 0;
    *u = NULL;
    if (failures->count < failures->most) {
        SFI_TRY(make_room(failures));
        at = failures->count++;
    } else {
        const double lowest = failures->points.items[0].log_priority;
        failures->log_threshold = fmax(failures->log_threshold, fmin(log_priority, lowest));
        if (log_priority <= lowest)
            return SFEM_OK;
    }
    *u = failures->points.items[at].u;
    failures->points.items[at] =
        (sfi_failure){.weight = weight, .order = order, .log_priority = log_priority, .u = *u};
    settle(failures->points.items, failures->count, at);
    sfi_random_normals((sfi_random_stream){failures->seed, STREAM_UNUSED}, SFI_SCALAR, order,
                       failures->dimension, 1, *u);
    return SFEM_OK;
}

static void find_shares(sfi_failures *self) {
    sfi_failure *points = self->points.items;
    double log_unit = self->log_threshold, total = 0;
    for (int64_t i = 0; i < self->count; i++)
        log_unit = fmax(log_unit, points[i].weight.log_point);
    for (int64_t i = 0; i < self->count; i++) {
        points[i].share = exp(fmax(points[i].weight.log_point, self->log_threshold) - log_unit);
        total += points[i].share;
    }
    for (int64_t i = 0; i < self->count; i++) {
        points[i].share /= total;
        points[i].draw_share = exp(points[i].weight.log_draw - log_unit) / total;
    }
}

static int by_order(const void *first, const void *second) {
    const int64_t a = ((const sfi_failure *)first)->order, b = ((const sfi_failure *)second)->order;
    return (a > b) - (a < b);
}

void sfi_failures_close(sfi_failures *failures) {
    sfi_failure *points = failures->points.items;
    if (failures->count == 0)
        return;
    qsort(points, (size_t)failures->count, sizeof *points, by_order);
    find_shares(failures);
    double log_heaviest = -INFINITY, typical = 0;
    for (int64_t i = 0; i < failures->count; i++)
        log_heaviest = fmax(log_heaviest, points[i].weight.log_point);
    for (int64_t i = 0; i < failures->count; i++)
        typical += points[i].share * exp(points[i].weight.log_point - log_heaviest);
    failures->log_threshold = fmax(failures->log_threshold, log_heaviest + log(thinning_variance * typical));
    int64_t kept = 0;
    for (int64_t i = 0; i < failures->count; i++)
        if (points[i].log_priority >= failures->log_threshold)
            swap(&points[kept++], &points[i]);
    failures->count = kept;
    find_shares(failures);
}

/* The standard error of the kind's probability, over Pf. */
static double error_of(const sfi_failures *self, const int64_t *kinds, int64_t kind, double share,
                       double cov) {
    const sfi_failure *points = self->points.items;
    const double n = (double)self->draws, correction = n / fmax(n - 1, 1);
    double squares = 0, products = 0, residual = 0;
    for (int64_t i = 0; i < self->count; i++) {
        residual += points[i].share * ((kinds[i] == kind) - share);
        if (i + 1 < self->count && points[i + 1].weight.draw == points[i].weight.draw)
            continue;
        squares += correction * residual * residual;
        products += correction * residual * points[i].draw_share;
        residual = 0;
    }
    /* The c.o.v. may come from other samples, or be less than theirs, as with a design. */
    const double most = cov * sqrt(squares);
    return sqrt(fmax(share * share * cov * cov + squares + 2 * share * fmin(fmax(products, -most), most), 0));
}

void sfi_failures_estimate(const sfi_failures *failures, const int64_t *kinds, int64_t kind,
                           const sfem_result *whole, sfem_result *part) {
    const double *all = whole->numbers, pf = all[SFEM_PF], cov = all[SFEM_COV] > 0 ? all[SFEM_COV] : 0;
    double *numbers = part->numbers;
    double own = 0, total = 0, heaviest = 0, hits = 0;
    for (int64_t i = 0; i < failures->count; i++) {
        const double share = failures->points.items[i].share;
        total += share;
        own += kinds[i] == kind ? share : 0;
        hits += kinds[i] == kind;
        heaviest = fmax(heaviest, share);
    }
    const double share = own / total, error = error_of(failures, kinds, kind, share, cov);
    numbers[SFEM_SHARE] = share;
    numbers[SFEM_PF] = share * pf;
    numbers[SFEM_FAILURES] = hits;
    numbers[SFEM_COV] = hits > 0 ? error / share : NAN;

    /* One more point as heavy as any may have been missed. Where the whole's interval is wider than this
     * formula makes it, its method knows of more that may be missing, and that may be of any kind. */
    const double unseen = (double)failures->draws * heaviest * pf;
    double low = 0, high = 0, whole_low = 0, whole_high = 0;
    sfi_score_interval(failures->draws, share * pf, error * pf, unseen, &low, &high);
    sfi_score_interval(failures->draws, pf, cov * pf, unseen, &whole_low, &whole_high);
    numbers[SFEM_CI_LOW] = whole_low > all[SFEM_CI_LOW] ? low * (all[SFEM_CI_LOW] / whole_low) : low;
    numbers[SFEM_CI_HIGH] = fmin(high + fmax(all[SFEM_CI_HIGH] - whole_high, 0), all[SFEM_CI_HIGH]);
}
