/* Edges are multiples of a power of two. When the values outgrow the bins, the width doubles and neighbours
 * join, so no count is ever shared out by guess. */
#include "reliability/sampling/histogram.h"

#include <math.h>

/* Bins no finer than this many bits of the largest value have edges that a double holds exactly. */
enum { FINEST_BITS = 48 };

/* The floor of value x scale, even where the product underflows. */
static int64_t bin_of(double value, double scale) {
    const int64_t truncated = (int64_t)(value * scale);
    return truncated - (value * scale < (double)truncated || (value < 0 && truncated == 0));
}

static void fit(sfi_histogram *self, const sfi_moments *moments, int32_t most_bins) {
    int32_t exponent = moments->exponent - FINEST_BITS < -1022 ? -1022 : moments->exponent - FINEST_BITS;
    if (self->bin_count > 0 && self->exponent > exponent)
        exponent = self->exponent;
    int64_t first = 0, last = 0;
    for (;; exponent++) {
        first = bin_of(moments->least, ldexp(1, -exponent));
        last = bin_of(moments->most, ldexp(1, -exponent));
        if (last - first < most_bins)
            break;
    }
    if (exponent == self->exponent && first == self->first && last - first + 1 == self->bin_count)
        return;
    sfi_histogram fitted = {.bin_count = (int32_t)(last - first + 1), .exponent = exponent, .first = first};
    const double shrink = ldexp(1, self->exponent - exponent);
    for (int32_t i = 0; i < self->bin_count; i++)
        fitted.counts[bin_of((double)(self->first + i), shrink) - first] += self->counts[i];
    *self = fitted;
}

void sfi_histogram_add(sfi_histogram *histogram, const sfi_moments *moments, int32_t count,
                       const double *values) {
    if (count == 0)
        return;
    fit(histogram, moments, SFI_MOST_BINS);
    const double scale = ldexp(1, -histogram->exponent);
    const int64_t first = histogram->first;
    for (int32_t i = 0; i < count; i++)
        histogram->counts[bin_of(values[i], scale) - first]++;
}

/* Rice's rule asks for 2 n^(1/3) bins, and doubling leaves from half the bound to all of it. */
void sfi_histogram_finish(sfi_histogram *histogram, const sfi_moments *moments) {
    if (moments->count == 0)
        return;
    fit(histogram, moments, (int32_t)fmin(3 * cbrt((double)moments->count), SFI_MOST_BINS));
    for (int32_t i = 0; i <= histogram->bin_count; i++)
        histogram->edges[i] = ldexp((double)(histogram->first + i), histogram->exponent);
}
