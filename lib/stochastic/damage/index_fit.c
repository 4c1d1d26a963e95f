/* beta = p(t) + e
 *
 * where p is a polynomial whose degree leave-one-out cross-validation chooses, and e is drawn from the errors
 * of that validation. Many cheap samples of this give the distribution. The linear part of p is normal, and
 * takes out their noise as a control variate, so that a linear index comes out exactly.
 *
 * Where the points have all the coordinates that matter, what p misses is no noise, but a jump or a kink in
 * some place. e is then the residual of the nearest point, and the gap between the two ways tells the error.
 */
#include "stochastic/damage/index_fit.h"

#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/adaptive/event.h"

enum { MOST_TERMS = 96, MOST_DEGREE = 6, CHEAP_SAMPLES = 1 << 15 };

static const double least_reach = 3, negligible = 1e-3;

/* A term is an earlier one times a feature. */
typedef struct term {
    int32_t parent, feature;
} term;

typedef struct fit {
    sfi_arena arena;
    const sfi_index_sample *sample;
    term terms[MOST_TERMS];
    int32_t count; /* of those that are used */
    double coefficients[MOST_TERMS];
    double reach;              /* of the features: beyond it p goes on along its linear part */
    double *errors, deviation; /* of the validation */
    double *residuals;
} fit;

static void find_terms(const fit *self, int32_t count, const double *t, double *values) {
    values[0] = 1;
    for (int32_t j = 1; j < count; j++) {
        const term *own = &self->terms[j];
        values[j] = values[own->parent] * fmin(fmax(t[own->feature], -self->reach), self->reach);
    }
}

/* ends[d] counts the terms of degree d or less. Gives the highest degree that the points can bear. */
static int32_t list_terms(fit *self, int32_t *ends) {
    const int32_t most = (int32_t)sfi_smaller(MOST_TERMS, self->sample->count / 2);
    int32_t count = ends[0] = 1;
    for (int32_t degree = 1; degree <= MOST_DEGREE; degree++) {
        for (int32_t parent = degree > 1 ? ends[degree - 2] : 0; parent < ends[degree - 1]; parent++)
            for (int32_t f = self->terms[parent].feature; f < self->sample->features; f++) {
                if (count == most)
                    return degree - 1;
                self->terms[count++] = (term){parent, f};
            }
        ends[degree] = count;
    }
    return MOST_DEGREE;
}

/* Keeps the first `count` terms if they predict clearly better than fewer did. */
static void validate(fit *self, int32_t count, const double *residuals, const double *leverages) {
    const int64_t n = self->sample->count;
    double sum = 0;
    for (int64_t i = 0; i < n; i++)
        sum += pow(residuals[i] / (1 - leverages[i]), 2);
    const double deviation = sqrt(sum / (double)n);
    if (self->count > 0 && !(deviation < 0.95 * self->deviation))
        return;
    self->count = count;
    self->deviation = deviation;
    sfi_copy(n, residuals, self->residuals);
    for (int64_t i = 0; i < n; i++)
        self->errors[i] = residuals[i] / (1 - leverages[i]);
}

/* By Gram-Schmidt, which gives the fit of each degree on the way. */
static sfem_status regress(fit *self) {
    const int64_t n = self->sample->count;
    int32_t ends[MOST_DEGREE + 1];
    const int32_t highest = list_terms(self, ends), count = ends[highest];
    double *q = SFI_NEW(&self->arena, double, n *count), *r = SFI_NEW(&self->arena, double, count *count);
    double *residuals = sfi_arena_copy(&self->arena, self->sample->beta, n, sizeof(double));
    double *leverages = SFI_NEW(&self->arena, double, n), values[MOST_TERMS];
    self->errors = SFI_NEW(&self->arena, double, n);
    self->residuals = SFI_NEW(&self->arena, double, n);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < n * SFI_MOST_FEATURES; i++)
        self->reach = fmax(self->reach, fabs(self->sample->t[i]));
    for (int64_t i = 0; i < n; i++) {
        find_terms(self, count, self->sample->t + i * SFI_MOST_FEATURES, values);
        for (int32_t j = 0; j < count; j++)
            q[j * n + i] = values[j];
    }
    for (int32_t j = 0, degree = 0; j < count; j++) {
        double *column = q + j * n;
        for (int32_t k = 0; k < j; k++) {
            r[k * count + j] = sfi_dot(n, q + k * n, column);
            sfi_add_scaled(n, -r[k * count + j], q + k * n, column);
        }
        r[j * count + j] = sfi_norm(n, column);
        sfi_scale(n, 1 / r[j * count + j], column, column);
        self->coefficients[j] = sfi_dot(n, column, residuals);
        sfi_add_scaled(n, -self->coefficients[j], column, residuals);
        for (int64_t i = 0; i < n; i++)
            leverages[i] += column[i] * column[i];
        if (j + 1 == ends[degree]) {
            validate(self, j + 1, residuals, leverages);
            degree++;
        }
    }
    for (int32_t j = self->count - 1; j >= 0; j--) {
        for (int32_t k = j + 1; k < self->count; k++)
            self->coefficients[j] -= r[j * count + k] * self->coefficients[k];
        self->coefficients[j] /= r[j * count + j];
    }
    return SFEM_OK;
}

static sfi_index_scatter summarise(double *values, double tail) {
    sfi_index_scatter found = {0};
    for (int64_t k = 0; k < CHEAP_SAMPLES; k++)
        found.mean += values[k] / CHEAP_SAMPLES;
    for (int64_t k = 0; k < CHEAP_SAMPLES; k++)
        found.std += (values[k] - found.mean) * (values[k] - found.mean) / CHEAP_SAMPLES;
    found.std = sqrt(found.std);
    const int64_t place = (int64_t)(tail * CHEAP_SAMPLES);
    found.low = sfi_order_statistic(CHEAP_SAMPLES, values, place);
    found.high = sfi_order_statistic(CHEAP_SAMPLES, values, CHEAP_SAMPLES - 1 - place);
    return found;
}

static double nearest_residual(const fit *self, const double *t) {
    const sfi_index_sample *sample = self->sample;
    double least = INFINITY, residual = 0;
    for (int64_t i = 0; i < sample->count; i++) {
        const double *point = sample->t + i * SFI_MOST_FEATURES;
        double distance = 0;
        for (int32_t f = 0; f < sample->features; f++)
            distance += (t[f] - point[f]) * (t[f] - point[f]);
        residual = distance < least ? self->residuals[i] : residual;
        least = distance < least ? distance : least;
    }
    return residual;
}

static sfem_status simulate(fit *self, double tail, sfi_random_stream stream, bool is_local,
                            sfi_index_scatter *scatter) {
    const int32_t slopes = self->count > 1 ? self->sample->features : 0;
    const int64_t n = self->sample->count - self->sample->planned;
    const double *c = self->coefficients, *errors = self->errors + self->sample->planned;
    double *whole = SFI_NEW(&self->arena, double, CHEAP_SAMPLES),
           *linear = SFI_NEW(&self->arena, double, CHEAP_SAMPLES);
    double *t = SFI_NEW(&self->arena, double, SFI_MOST_FEATURES), values[MOST_TERMS] = {0}, drift = 0;
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < n; i++)
        drift += errors[i] / (double)n;
    for (int64_t k = 0; k < CHEAP_SAMPLES; k++) {
        sfi_random_normals(stream, SFI_SCALAR, k, self->sample->features, 1, t);
        find_terms(self, self->count, t, values);
        linear[k] = sfi_dot(slopes, c + 1, t);
        whole[k] = c[0] + linear[k] + (is_local ? nearest_residual(self, t) : errors[k % n] - drift) +
                   sfi_dot(self->count - 1 - slopes, c + 1 + slopes, values + 1 + slopes);
    }
    const sfi_index_scatter sampled = summarise(whole, tail), control = summarise(linear, tail);
    const double std = sfi_norm(slopes, c + 1), k = -sfi_normal_quantile(tail);
    *scatter = (sfi_index_scatter){
        .mean = sampled.mean - control.mean,
        .std = sampled.std + std - control.std,
        .low = sampled.low - k * std - control.low,
        .high = sampled.high + k * std - control.high,
        /* As for a quantile of normal values; but no count of points makes up for a poor p. */
        .error = self->deviation * fmax(sqrt(tail / (double)n) / sfi_normal_pdf(k), 0.25)};
    return SFEM_OK;
}

sfem_status sfi_fit_index(sfem_context *context, const sfi_index_sample *sample, double tail,
                          sfi_random_stream stream, sfi_index_scatter *scatter) {
    fit self = {.arena = {.context = context}, .sample = sample, .reach = least_reach};
    sfem_status status = regress(&self);
    if (status == SFEM_OK)
        status = simulate(&self, tail, stream, false, scatter);
    if (status == SFEM_OK && sample->planned > 0 && self.deviation > negligible) {
        const sfi_index_scatter spread = *scatter;
        status = simulate(&self, tail, stream, true, scatter);
        scatter->error =
            fmax(spread.error, fmax(fabs(scatter->low - spread.low), fabs(scatter->high - spread.high)) / 2);
    }
    sfi_arena_release(&self.arena);
    return status;
}

sfem_status sfi_interpolate_index(sfem_context *context, int32_t count, double reach, const double *beta,
                                  double tail, sfi_index_scatter *scatter) {
    double *values = sfi_allocate(context, CHEAP_SAMPLES, sizeof *values);
    if (!values)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < CHEAP_SAMPLES; k++) {
        const double place =
            (sfi_normal_quantile(((double)k + 0.5) / CHEAP_SAMPLES) / reach + 1) * (count - 1) / 2;
        const int32_t i = (int32_t)fmin(fmax(place, 0), count - 2);
        values[k] = beta[i] + (place - i) * (beta[i + 1] - beta[i]);
    }
    *scatter = summarise(values, tail);
    sfi_release(context, values);
    return SFEM_OK;
}
