/* What an expansion leaves out of the variance of a weighted sum of the values. With w the sum's weights on
 * the carriers, C their covariance and A the root, that is w' R w, where R = C - A A'.
 * Where the carriers are cells, the elements take their place, and A is spread over them.
 *
 * Of many carriers, each is taken independently with a probability p = min(1, c |w|), so the large weights
 * are all there. With y = w / p for those taken and 0 for the rest,
 *
 *   y' R y - sum (1 - p) y^2 R_ii
 *
 * is an unbiased estimate. Its scatter is small where R is, which is where it matters.
 *
 * A marginal with the Hermite coefficients c_k also loses scatter through its curvature. In the same unit, R
 * then gains the sum from k = 2 of (c_k / c_1)^2 (C^k - (A A')^k), with the powers taken entry by entry. */
#include "field/discrete.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"
#include "prob/nataf_marginal.h"

enum { FEWEST_TAKEN = 256, MOST_PASSES = 30, POWERS = 16 };

bool sfi_field_is_narrowed(const sfi_discrete *self) {
    const sfem_field *field = self->covariance.field;
    return self->layout.count > 0 && self->coefficients &&
           (sfi_field_is_truncated(field) || field->method != SFI_KL);
}

/* The midpoints that OLE estimates would overstate the variance of coarse elements. */
static bool looks_at_elements(const sfi_discrete *self) {
    const sfem_field *field = self->covariance.field;
    if (self->layout.anchors.weights.count == 0)
        return sfi_field_has_cells(field) && !sfi_field_is_full(field);
    bool is_coarse = false;
    for (int32_t p = 0; p < self->set.count; p++)
        is_coarse = is_coarse || self->layout.cell_sizes[p] > 0.5;
    return is_coarse && !sfi_field_has_cells(field);
}

bool sfi_field_may_lose_variance(const sfi_discrete *self) {
    return sfi_field_is_narrowed(self) || (self->layout.count > 0 && looks_at_elements(self));
}

static sfem_status list_elements(sfi_arena *scratch, const sfi_discrete *self, sfi_functionals *elements) {
    const sfi_layout *layout = &self->layout;
    const bool averages = self->covariance.field->method == SFI_AVERAGE || layout->anchors.weights.count > 0;
    for (int64_t i = 0; i < layout->count && !averages; i++)
        SFI_TRY(sfi_add_point_value(scratch, elements, layout->spots[i], 1));
    for (int32_t p = 0; p < self->set.count && averages; p++) {
        const sfi_sites *sites = &self->set.parts[p].sites;
        sfi_rules rules;
        sfi_make_rules(FEWEST_TAKEN / sfi_larger(sites->count, 1), 2, &rules);
        for (int64_t i = 0; i < sites->count; i++)
            SFI_TRY(sfi_add_site_fit(scratch, elements, sites, i, &rules, &layout->stations, p, 1));
    }
    return SFEM_OK;
}

/* A row of the spread sums to 1 until it is rescaled. */
static void weigh_carriers(const sfi_discrete *self, int32_t part, const double *v, double *w) {
    const sfi_layout *layout = &self->layout;
    for (int64_t i = layout->first_value[part]; i < layout->first_value[part + 1]; i++, v++) {
        const double own = self->scales ? self->scales[i] * *v : *v;
        if (!sfi_has_spread(layout) || looks_at_elements(self)) {
            w[i] = own;
            continue;
        }
        double scale = 0;
        SFI_EACH_SHARE(share, &layout->spread, i) { scale += share->weight; }
        const double weight = scale > 0 ? own / scale : own;
        sfi_blend_pull_back(&layout->spread, i, 1, &weight, w);
    }
}

/* The |w| from which a carrier is always taken, for about `wanted` in all. */
static double certain_weight(int64_t count, const double *w, int64_t wanted) {
    double limit = INFINITY;
    for (int64_t pass = 0, before = -1; pass < MOST_PASSES; pass++) {
        int64_t certain = 0, others = 0;
        double rest = 0;
        for (int64_t i = 0; i < count; i++)
            if (fabs(w[i]) >= limit)
                certain++;
            else if (w[i] != 0) {
                others++;
                rest += fabs(w[i]);
            }
        if (certain + others <= wanted)
            return 0;
        if (certain == before || certain >= wanted)
            break;
        before = certain;
        limit = rest / (double)(wanted - certain);
    }
    return limit;
}

/* y' C y, from the points that make up the carriers. */
static sfem_status covariance_form(sfi_arena *scratch, sfi_discrete *self, const sfi_functionals *carriers,
                                   const double *y, double *form) {
    double *on_spots = SFI_NEW(scratch, double, carriers->spots.count);
    if (!on_spots)
        return SFEM_ERROR_MEMORY;
    sfi_blend_pull_back(&carriers->sums, 0, sfi_functional_count(carriers), y, on_spots);
    sfi_functionals points = {0};
    for (int64_t i = 0; i < carriers->spots.count; i++)
        if (on_spots[i] != 0)
            SFI_TRY(sfi_add_point_value(scratch, &points, carriers->spots.items[i], on_spots[i]));
    sfi_functionals so_far = points;
    sfi_columns columns;
    SFI_TRY(sfi_columns_start(scratch, &self->covariance, &so_far, &columns));
    const double *weights = points.weights.items;
    double *row = on_spots;
    *form = 0;
    for (int64_t i = 0; i < sfi_functional_count(&points); i++) {
        so_far.spots.count = so_far.weights.count = so_far.sums.shares.count = i + 1;
        sfi_covariance_row(&self->covariance, &points, i, &columns, row);
        *form += weights[i] * (2 * sfi_dot(i, row, weights) + row[i] * weights[i]);
    }
    return sfi_check_covariances(&self->covariance, 1, form);
}

static double root_form(const sfi_discrete *self, const double *w) {
    if (looks_at_elements(self) && sfi_has_spread(&self->layout)) {
        sfi_fill(self->root.rows, 0, self->work[0]);
        sfi_blend_pull_back(&self->layout.spread, 0, self->layout.count, w, self->work[0]);
        w = self->work[0];
    }
    sfi_root_multiply_transposed(&self->root, w, self->term_work[0]);
    return sfi_dot(self->root.rank, self->term_work[0], self->term_work[0]);
}

/* Sets c_k / c_1 from k = 2, and returns the sum of their squares. */
static double find_curvature(const sfi_nataf_marginal *marginal, double ratios[POWERS]) {
    sfi_fill(POWERS, 0, ratios);
    for (int32_t k = 0; k < POWERS && marginal; k++)
        if (marginal->closed)
            ratios[k] = (k > 0 ? ratios[k - 1] : 1) * marginal->log_std / sqrt(k + 2);
        else if (k + 1 < marginal->count)
            ratios[k] = marginal->terms[k + 1].coefficient / marginal->terms[0].coefficient;
    return sfi_dot(POWERS, ratios, ratios);
}

static double higher_powers(const double *first, const double *second, double correlation) {
    double sum = 0;
    for (int32_t k = POWERS - 1; k >= 0; k--)
        sum = sum * correlation + first[k] * second[k];
    return sum * correlation * correlation;
}

/* The variance in the higher powers. */
typedef struct curved_parts {
    double whole, kept;
} curved_parts;

/* It is a small part of the whole, so fewer carriers serve. */
static sfem_status find_curved_parts(sfi_arena *scratch, sfi_discrete *self, const double *w, int64_t wanted,
                                     curved_parts *parts) {
    const sfi_functionals *carriers = &self->layout.carriers;
    const int64_t count = sfi_functional_count(carriers), rank = self->root.rank;
    double ratios[SFI_MOST_JOINT_FIELDS][POWERS], most = 0;
    for (int32_t p = 0; p < self->set.count; p++)
        most = fmax(most, find_curvature(self->covariance.marginals[p], ratios[p]));
    if (most < 0.01 || looks_at_elements(self) || self->covariance.measured > 0 ||
        self->covariance.field->rescale)
        return SFEM_OK;
    struct taken {
        int64_t index;
        double weight;
        const double *ratios;
    } *taken = SFI_NEW(scratch, struct taken, count);
    if (!taken)
        return SFEM_ERROR_MEMORY;
    const double limit = certain_weight(count, w, wanted);
    const sfi_columns columns = {.set = carriers, .explained = self->work[0]};
    for (int64_t i = 0, last = 0; i < count; i++) {
        if (w[i] == 0 || sfi_lot_of(i) * limit >= fabs(w[i]))
            continue;
        const struct taken own = {i, copysign(fmax(fabs(w[i]), limit), w[i]),
                                  ratios[sfi_functional_centre(carriers, i).part]};
        taken[last++] = own;
        for (const struct taken *other = taken; other < taken + last; other++) {
            const double whole =
                sfi_functional_covariance(&self->covariance, carriers, i, &columns, other->index);
            const double kept = cblas_ddot((blasint)rank, self->root.values + i * rank, 1,
                                           self->root.values + other->index * rank, 1);
            const double weight = own.weight * (other->index == i ? w[i] : 2 * other->weight);
            parts->whole += weight * higher_powers(own.ratios, other->ratios, whole);
            parts->kept += weight * higher_powers(own.ratios, other->ratios, kept);
        }
    }
    return SFEM_OK;
}

static sfem_status find_variance(sfi_arena *scratch, sfi_discrete *self, const double *const *v,
                                 int64_t points, double *variance) {
    sfi_functionals elements = {0};
    if (looks_at_elements(self))
        SFI_TRY(list_elements(scratch, self, &elements));
    const sfi_functionals *carriers = looks_at_elements(self) ? &elements : &self->layout.carriers;
    const int64_t count = sfi_functional_count(carriers), rank = self->root.rank;
    double *w = SFI_NEW(scratch, double, count);
    if (!w)
        return SFEM_ERROR_MEMORY;
    for (int32_t p = 0; p < self->set.count; p++)
        weigh_carriers(self, p, v[p], w);
    const int64_t wanted = sfi_larger(FEWEST_TAKEN, points * count / sfi_larger(carriers->spots.count, 1));
    const double limit = certain_weight(count, w, wanted);
    double correction = limit > 0 ? root_form(self, w) : 0;
    curved_parts curved = {0, 0};
    if (points > 0)
        SFI_TRY(find_curved_parts(scratch, self, w, sfi_larger(FEWEST_TAKEN, wanted / 5), &curved));
    for (int64_t i = 0; i < count && limit > 0; i++) {
        const double p = fmin(1, fabs(w[i]) / limit);
        w[i] = sfi_lot_of(i) < p ? w[i] / p : 0;
        if (w[i] == 0 || p == 1)
            continue;
        const double kept = looks_at_elements(self)
                                ? self->variances[i]
                                : sfi_dot(rank, self->root.values + i * rank, self->root.values + i * rank);
        correction -=
            (1 - p) * w[i] * w[i] * (sfi_functional_variance(&self->covariance, carriers, i) - kept);
    }
    SFI_TRY(covariance_form(scratch, self, carriers, w, variance));
    *variance += correction - (limit > 0 ? root_form(self, w) : 0) + curved.whole - curved.kept;
    const double linear = sfi_image_variance(self, v);
    *variance -= linear;
    if (curved.kept > 0) /* the caller compares it with the linear part alone */
        *variance *= linear / (linear + curved.kept);
    return SFEM_OK;
}

sfem_status sfi_variance_left_out(sfi_discrete *self, const double *const *v, int64_t points,
                                  double *variance) {
    sfi_arena scratch = {.context = self->covariance.context};
    const sfem_status status = find_variance(&scratch, self, v, points, variance);
    sfi_arena_release(&scratch);
    return status;
}
