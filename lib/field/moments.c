/* The marginal under averaging, truncation and conditioning. A standardised marginal is h(z) = the sum of
 * c_k He_k(z) / sqrt(k!). Where z is normal with mean a and variance v,
 *
 *   E h(z) = the sum of c_k q_k,   q_(k+1) = (a q_k - sqrt(k) (1 - v) q_(k-1)) / sqrt(k + 1),   q_0 = 1
 *
 * A discretisation gives z less variance than the field has there, which alone would move the mean of a
 * skewed marginal. It would move the mean slope E h'(z) too, which sets the scatter of sums over the field.
 * So z is shifted and scaled until both are the field's. The value then has the first two Hermite
 * coefficients of the field's expectation given the terms, and for a lognormal or a uniform it is that
 * expectation. */
#include "field/discrete.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"
#include "prob/nataf_marginal.h"

/* Variances that differ by less are the same. */
static const double rounding = 1e-12;

/* E h(z), and its derivative by `a`. */
static double expectation(const sfi_nataf_marginal *marginal, double a, double v, double *slope) {
    if (marginal->closed && marginal->log_std != 0) {
        const double s = marginal->log_std, rise = expm1(s * a + 0.5 * s * s * (v - 1));
        *slope = s * (1 + rise) / marginal->cov;
        return rise / marginal->cov;
    }
    double sum = 0, before = 0, q = 1;
    *slope = 0;
    for (int32_t k = 0; k < marginal->count; k++) {
        const double root = sqrt(k + 1), next = (a * q - sqrt(k) * (1 - v) * before) / root;
        sum += marginal->terms[k].coefficient * next;
        *slope += marginal->terms[k].coefficient * root * q;
        before = q;
        q = next;
        if ((fabs(q) + fabs(before)) * marginal->terms[k].rest < 1e-15)
            break;
    }
    return sum;
}

static sfem_status conditional_mean(sfi_discrete *self, int64_t i) {
    const int32_t part = self->layout.spots[i].part;
    const sfem_distribution *distribution = self->set.parts[part].field.marginal;
    const sfi_distribution_summary *summary = sfi_distribution_summarise(distribution);
    const sfi_nataf_marginal *marginal = self->covariance.marginals[part];
    sfi_spot_moments(&self->covariance, self->layout.spots[i], &self->image_means[i],
                     &self->image_variances[i]);
    SFI_TRY(sfi_check_covariances(&self->covariance, 1, &self->image_means[i]));
    if (marginal && self->image_variances[i] > 0) {
        self->means[i] =
            summary->mean + summary->std * expectation(marginal, self->image_means[i],
                                                       self->image_variances[i], &self->slopes[i]);
        return SFEM_OK;
    }
    SFI_TRY(sfi_distribution_map_with_slope(distribution, self->image_means[i], &self->means[i],
                                            &self->slopes[i]));
    self->slopes[i] = marginal ? self->slopes[i] / summary->std : 0;
    return SFEM_OK;
}

sfem_status sfi_find_means(sfi_arena *arena, sfi_discrete *self) {
    const int64_t count = self->layout.count;
    self->means = SFI_NEW(arena, double, count);
    if (self->covariance.measured > 0) {
        self->image_means = SFI_NEW(arena, double, count);
        self->image_variances = SFI_NEW(arena, double, count);
        self->slopes = SFI_NEW(arena, double, count);
    }
    for (int32_t p = 0; p < self->set.count; p++)
        if (self->set.parts[p].field.profile && !self->trends) {
            self->trends = SFI_NEW(arena, double, count);
            self->factors = SFI_NEW(arena, double, count);
        }
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        const sfi_field_part *part = &self->set.parts[self->layout.spots[i].part];
        self->means[i] = sfi_centre_of(part->field.marginal);
        if (self->image_means)
            SFI_TRY(conditional_mean(self, i));
        if (!self->trends)
            continue;
        SFI_TRY(sfi_profile_at(arena->context, part, self->layout.spots[i].at, &self->trends[i],
                               &self->factors[i]));
        self->means[i] = self->trends[i] + self->factors[i] * self->means[i];
    }
    return SFEM_OK;
}

/* Neighbouring values share their carriers, so recent covariances are remembered. */
enum { MEMO_SIZE = 4093 };

typedef struct memo_entry {
    int64_t key;
    double covariance;
} memo_entry;

static double carrier_covariance(const sfi_discrete *self, memo_entry *memo, int64_t a, int64_t b) {
    const int64_t key = a * sfi_functional_count(&self->layout.carriers) + b, rank = self->root.rank;
    if (self->matrix)
        return self->matrix[key];
    memo_entry *entry = &memo[key % MEMO_SIZE];
    if (entry->key != key + 1)
        *entry = (memo_entry){key + 1, cblas_ddot((blasint)rank, self->root.values + a * rank, 1,
                                                  self->root.values + b * rank, 1)};
    return entry->covariance;
}

static sfem_status find_variances(sfi_arena *arena, sfi_discrete *self) {
    const sfi_layout *layout = &self->layout;
    memo_entry *memo = SFI_NEW(arena, memo_entry, MEMO_SIZE);
    self->variances = SFI_NEW(arena, double, layout->count);
    if (!memo || !self->variances)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < layout->count; i++) {
        if (!sfi_has_spread(layout)) {
            self->variances[i] = carrier_covariance(self, memo, i, i);
            continue;
        }
        SFI_EACH_SHARE(a, &layout->spread, i) {
            SFI_EACH_SHARE(b, &layout->spread, i) {
                self->variances[i] +=
                    a->weight * b->weight * carrier_covariance(self, memo, a->index, b->index);
            }
        }
    }
    sfi_arena_discard(arena, memo);
    return SFEM_OK;
}

static double wanted_variance(const sfi_discrete *self, int64_t i) {
    return self->image_variances ? self->image_variances[i] : 1;
}

static sfem_status rescale(sfi_arena *arena, sfi_discrete *self) {
    sfi_blend *spread = &self->layout.spread;
    for (int64_t i = 0; i < self->layout.count; i++) {
        if (i == spread->ends.count) {
            SFI_TRY(sfi_blend_add(arena, spread, i, 1));
            SFI_TRY(sfi_blend_end_row(arena, spread));
        }
        if (self->variances[i] < rounding)
            continue;
        for (int64_t k = i > 0 ? spread->ends.items[i - 1] : 0; k < spread->ends.items[i]; k++)
            spread->shares.items[k].weight *= sqrt(wanted_variance(self, i) / self->variances[i]);
        self->variances[i] = wanted_variance(self, i);
    }
    return SFEM_OK;
}

/* The mean of a normal with variance `v` that gives the expectation that (a, wanted) does. */
static double shift_for(const sfi_nataf_marginal *marginal, double a, double wanted, double v) {
    if (!marginal || fabs(wanted - v) < rounding)
        return a;
    if (marginal->closed)
        return a + 0.5 * marginal->log_std * (wanted - v);
    double slope = 0, shift = a;
    const double target = expectation(marginal, a, wanted, &slope);
    for (int32_t step = 0; step < 30; step++) {
        const double excess = expectation(marginal, shift, v, &slope) - target;
        const double change = fmax(-0.5, fmin(excess / slope, 0.5));
        if (!(slope > 0))
            break;
        shift -= change;
        if (fabs(change) < 1e-8)
            return shift;
    }
    return a; /* the series fails only where a marginal with jumps has almost no scatter left */
}

/* E h(z) and its first three derivatives by `a`. The derivative by `v` is half the second by `a`. */
static void expectations(const sfi_nataf_marginal *marginal, double a, double v, double e[4]) {
    /* The derivative of q_k is sqrt(k) q_(k-1). */
    double q[4] = {1, 0, 0, 0}, before = 0, root_before = 0;
    sfi_fill(4, 0, e);
    for (int32_t k = 0; k < marginal->count; k++) {
        const double root = sqrt(k + 1), next = (a * q[0] - root_before * (1 - v) * before) / root;
        before = q[0];
        root_before = root;
        for (int32_t d = 3; d > 0; d--)
            q[d] = root * q[d - 1];
        q[0] = next;
        for (int32_t d = 0; d < 4; d++)
            e[d] += marginal->terms[k].coefficient * q[d];
        if (k >= 2 && (fabs(next) + fabs(before)) * marginal->terms[k].rest < 1e-15)
            break;
    }
}

/* Newton's method for the shift and the scale that give a normal of variance `v` the mean and the slope that
 * (a, wanted) has. `shift` comes as that for a scale of 1, and both stay if the series fails. */
static double scale_for(const sfi_nataf_marginal *marginal, double a, double wanted, double v,
                        double *shift) {
    if (!marginal || marginal->closed || v < rounding || wanted - v < rounding)
        return 1;
    double target[4], e[4], b = *shift, c = 1;
    expectations(marginal, a, wanted, target);
    for (int32_t step = 0; step < 30; step++) {
        expectations(marginal, b, c * c * v, e);
        const double mean_excess = e[0] - target[0], slope_excess = c * e[1] - target[1];
        const double mean_by_c = c * v * e[2], slope_by_b = c * e[2], slope_by_c = e[1] + c * c * v * e[3];
        const double determinant = e[1] * slope_by_c - mean_by_c * slope_by_b;
        if (!(determinant > 0 && e[1] > 0))
            break;
        const double b_change = (mean_excess * slope_by_c - slope_excess * mean_by_c) / determinant;
        const double c_change = (slope_excess * e[1] - mean_excess * slope_by_b) / determinant;
        const double size = fmax(fabs(b_change), fabs(c_change) / c), damping = fmax(1, 2 * size);
        b -= b_change / damping;
        c = fmin(c - c_change / damping, sqrt(wanted / v));
        if (size < 1e-8) {
            *shift = b;
            return c;
        }
    }
    return 1;
}

sfem_status sfi_restore_marginals(sfi_arena *arena, sfi_discrete *self) {
    SFI_TRY(find_variances(arena, self));
    if (self->covariance.field->rescale)
        SFI_TRY(rescale(arena, self));
    for (int64_t i = 0; i < self->layout.count; i++) {
        const sfi_nataf_marginal *marginal = self->covariance.marginals[self->layout.spots[i].part];
        const double a = self->image_means ? self->image_means[i] : 0, wanted = wanted_variance(self, i);
        double shift = shift_for(marginal, a, wanted, self->variances[i]);
        const double scale = scale_for(marginal, a, wanted, self->variances[i], &shift);
        if (scale != 1 && !self->scales) {
            self->scales = SFI_NEW(arena, double, self->layout.count);
            if (!self->scales)
                return SFEM_ERROR_MEMORY;
            sfi_fill(self->layout.count, 1, self->scales);
        }
        if (self->scales)
            self->scales[i] = scale;
        if (shift == 0 && scale == 1)
            continue;
        if (!self->shifts)
            self->shifts = SFI_NEW(arena, double, self->layout.count);
        if (!self->shifts)
            return SFEM_ERROR_MEMORY;
        self->shifts[i] = shift;
    }
    return SFEM_OK;
}

sfem_status sfi_change_of_shape(sfi_arena *arena, const sfi_nataf_marginal *old,
                                const sfem_distribution *marginal, int32_t *count, double **change) {
    const sfi_nataf_marginal *now = NULL;
    SFI_TRY(sfi_nataf_prepare(arena, marginal, &now));
    *count = old->count;
    *change = SFI_NEW(arena, double, old->count);
    for (int32_t k = 0; k < old->count && *change; k++)
        (*change)[k] = (k < now->count ? now->terms[k].coefficient : 0) - old->terms[k].coefficient;
    return *change ? SFEM_OK : SFEM_ERROR_MEMORY;
}
