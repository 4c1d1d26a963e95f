/* What an expansion leaves out of the variance of a weighted sum of the values. With w the sum's weights on
 * the carriers, C their covariance and A the root, that is w' R w, where R = C - A A'.
 *
 * Of many carriers, each is taken independently with a probability p = min(1, c |w|), so the large weights
 * are all there. With y = w / p for those taken and 0 for the rest,
 *
 *   y' R y - sum (1 - p) y^2 R_ii
 *
 * is an unbiased estimate. Its scatter is small where R is, which is where it matters. */
#include "field/discrete.h"

#include "linalg/vector.h"

enum { FEWEST_TAKEN = 256, MOST_PASSES = 30 };

bool sfi_field_is_narrowed(const sfi_discrete *self) {
    const sfem_field *field = self->covariance.field;
    return self->layout.count > 0 && self->coefficients &&
           (sfi_field_is_truncated(field) || field->method != SFI_KL);
}

/* A row of the spread sums to 1 until it is rescaled. */
static void weigh_carriers(const sfi_discrete *self, int32_t part, const double *v, double *w) {
    const sfi_layout *layout = &self->layout;
    for (int64_t i = layout->first_value[part]; i < layout->first_value[part + 1]; i++, v++) {
        const double own = self->scales ? self->scales[i] * *v : *v;
        if (!sfi_has_spread(layout)) {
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
static sfem_status covariance_form(sfi_arena *scratch, sfi_discrete *self, const double *y, double *form) {
    const sfi_functionals *carriers = &self->layout.carriers;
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
    sfi_root_multiply_transposed(&self->root, w, self->term_work[0]);
    return sfi_dot(self->root.rank, self->term_work[0], self->term_work[0]);
}

static sfem_status find_variance(sfi_arena *scratch, sfi_discrete *self, const double *const *v,
                                 int64_t points, double *variance) {
    const sfi_functionals *carriers = &self->layout.carriers;
    const int64_t count = sfi_functional_count(carriers), rank = self->root.rank;
    double *w = SFI_NEW(scratch, double, count);
    if (!w)
        return SFEM_ERROR_MEMORY;
    for (int32_t p = 0; p < self->set.count; p++)
        weigh_carriers(self, p, v[p], w);
    const double limit =
        certain_weight(count, w, sfi_larger(FEWEST_TAKEN, points * count / carriers->spots.count));
    double correction = limit > 0 ? root_form(self, w) : 0;
    for (int64_t i = 0; i < count && limit > 0; i++) {
        const double p = fmin(1, fabs(w[i]) / limit), *row = self->root.values + i * rank;
        w[i] = sfi_lot_of(i) < p ? w[i] / p : 0;
        if (w[i] != 0 && p < 1)
            correction -= (1 - p) * w[i] * w[i] *
                          (sfi_functional_variance(&self->covariance, carriers, i) - sfi_dot(rank, row, row));
    }
    SFI_TRY(covariance_form(scratch, self, w, variance));
    if (limit > 0)
        *variance += correction - root_form(self, w);
    return SFEM_OK;
}

sfem_status sfi_variance_left_out(sfi_discrete *self, const double *const *v, int64_t points,
                                  double *variance) {
    sfi_arena scratch = {.context = self->covariance.context};
    const sfem_status status = find_variance(&scratch, self, v, points, variance);
    sfi_arena_release(&scratch);
    SFI_TRY(status);
    *variance -= sfi_image_variance(self, v);
    return SFEM_OK;
}
