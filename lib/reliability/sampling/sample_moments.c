/* With m_k the sum of (x - mean)^k over n numbers:
 *
 *   std = sqrt(m2 / (n - 1)),   skewness = sqrt(n) m3 / m2^1.5,   kurtosis = n m4 / m2^2
 *
 * Each batch gets its own sums in two passes. They join the total by the binomial theorem, both parts being
 * moved to the common mean, so no large terms cancel. */
#include "reliability/sampling/sample_moments.h"

#include <math.h>

enum { LEAST_EXPONENT = -1000 };

static void widen(sfi_moments *self, int32_t count, const double *values) {
    if (self->count == 0) {
        self->least = self->most = values[0];
        self->exponent = LEAST_EXPONENT;
    }
    double least = self->least, most = self->most;
    for (int32_t i = 0; i < count; i++) {
        least = values[i] < least ? values[i] : least;
        most = values[i] > most ? values[i] : most;
    }
    self->least = least;
    self->most = most;
    const double size = fmax(-least, most);
    if (size == 0 || ilogb(size) <= self->exponent)
        return;
    const int32_t change = self->exponent - ilogb(size);
    self->exponent -= change;
    self->mean = ldexp(self->mean, change);
    self->m2 = ldexp(self->m2, 2 * change);
    self->m3 = ldexp(self->m3, 3 * change);
    self->m4 = ldexp(self->m4, 4 * change);
}

/* Takes the sums about a point that is `d` below the mean. */
static void recentre(sfi_moments *self, double d) {
    const double n = (double)self->count;
    self->m4 += d * (4 * self->m3 + d * (6 * self->m2 + d * d * n));
    self->m3 += d * (3 * self->m2 + d * d * n);
    self->m2 += d * d * n;
}

void sfi_moments_add(sfi_moments *moments, int32_t count, const double *values) {
    if (count == 0)
        return;
    widen(moments, count, values);
    const double scale = ldexp(1, -moments->exponent), origin = values[0] * scale;
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += values[i] * scale - origin;
    sfi_moments batch = {.count = count, .mean = origin + sum / count};
    for (int32_t i = 0; i < count; i++) {
        const double d = values[i] * scale - batch.mean;
        batch.m2 += d * d;
        batch.m3 += d * d * d;
        batch.m4 += (d * d) * (d * d);
    }
    const double share = (double)count / (double)(moments->count + count), gap = batch.mean - moments->mean;
    recentre(moments, -share * gap);
    recentre(&batch, (1 - share) * gap);
    moments->count += count;
    moments->mean += share * gap;
    moments->m2 += batch.m2;
    moments->m3 += batch.m3;
    moments->m4 += batch.m4;
}

double sfi_moments_mean(const sfi_moments *moments) {
    return moments->count > 0 ? ldexp(moments->mean, moments->exponent) : NAN;
}

double sfi_moments_std(const sfi_moments *moments) {
    if (moments->count < 2)
        return NAN;
    return ldexp(sqrt(moments->m2 / (double)(moments->count - 1)), moments->exponent);
}

double sfi_moments_error(const sfi_moments *moments) {
    return sfi_moments_std(moments) / sqrt((double)moments->count);
}

double sfi_moments_skewness(const sfi_moments *moments) {
    return moments->m2 > 0 ? sqrt((double)moments->count / moments->m2) * moments->m3 / moments->m2 : NAN;
}

double sfi_moments_kurtosis(const sfi_moments *moments) {
    return moments->m2 > 0 ? (double)moments->count * moments->m4 / (moments->m2 * moments->m2) : NAN;
}
