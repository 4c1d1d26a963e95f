/* Between two marks an influence is a cubic, or close to one. Seven samples show where it has a maximum, two
 * of them by giving the slopes at the ends, and golden sections find it. */
#include "stochastic/traffic/peaks.h"

#include <stdlib.h>

static int ascending(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

sfem_status sfi_tidy_marks(sfi_arena *arena, const double range[2], double tolerance, sfi_marks *marks) {
    SFI_TRY(SFI_RESERVE(arena, *marks, 2));
    double *items = marks->items;
    int64_t count = 0;
    for (int64_t i = 0; i < marks->count; i++)
        if (items[i] > range[0] + tolerance && items[i] < range[1] - tolerance &&
            (count == 0 || items[i] != items[count - 1]))
            items[count++] = items[i];
    for (int32_t i = 0; i < 2; i++)
        if (isfinite(range[i]))
            items[count++] = range[i];
    qsort(items, (size_t)count, sizeof *items, ascending);
    marks->count = 0;
    for (int64_t i = 0; i < count; i++)
        if (i == 0 || items[i] > items[marks->count - 1] + tolerance)
            items[marks->count++] = items[i];
    return SFEM_OK;
}

static sfem_status sample(sfi_curve curve, double at, sfi_peak *peak) {
    peak->at = at;
    return curve.evaluate(curve.user, at, &peak->value);
}

/* `top` lies between the ends, and is no lower than they are. */
static sfem_status climb(sfi_curve curve, double low, double high, sfi_peak *top) {
    const double golden = 0.3819660112501051;
    for (int32_t step = 0; step < 40; step++) {
        const bool goes_up = high - top->at > top->at - low;
        sfi_peak trial;
        SFI_TRY(sample(curve, top->at + golden * ((goes_up ? high : low) - top->at), &trial));
        if (trial.value > top->value) {
            *(goes_up ? &low : &high) = top->at;
            *top = trial;
        } else {
            *(goes_up ? &high : &low) = trial.at;
        }
    }
    return SFEM_OK;
}

static sfem_status search_between(sfi_arena *arena, sfi_curve curve, double low, double high,
                                  sfi_peaks *peaks) {
    static const double fractions[] = {0, 1e-4, 0.25, 0.5, 0.75, 1 - 1e-4, 1};
    enum { LAST = SFI_COUNT(fractions) - 1 };
    sfi_peak samples[LAST + 1];
    SFI_TRY(SFI_RESERVE(arena, *peaks, LAST + 1));
    for (int32_t i = 0; i <= LAST; i++)
        SFI_TRY(sample(curve, low + fractions[i] * (high - low), &samples[i]));
    peaks->items[peaks->count++] = samples[0];
    peaks->items[peaks->count++] = samples[LAST];
    for (int32_t i = 1; i < LAST; i++) {
        const double before = samples[i - 1].value, after = samples[i + 1].value;
        sfi_peak top = samples[i];
        if (top.value >= fmax(before, after) && sfi_is_clearly_above(top.value, fmin(before, after))) {
            SFI_TRY(climb(curve, samples[i - 1].at, samples[i + 1].at, &top));
            peaks->items[peaks->count++] = top;
        }
    }
    return SFEM_OK;
}

/* Whether the curve could reach `best` before mark `i`, at twice the steepest slope that is seen near it. */
static bool is_promising(const sfi_peak *at_marks, int64_t count, int64_t i, double best) {
    double slope = 0;
    for (int64_t k = sfi_larger(i - 2, 1); k <= sfi_smaller(i + 2, count - 1); k++)
        slope = fmax(slope,
                     fabs(at_marks[k].value - at_marks[k - 1].value) / (at_marks[k].at - at_marks[k - 1].at));
    const double rise = slope * (at_marks[i].at - at_marks[i - 1].at);
    return fmax(at_marks[i - 1].value, at_marks[i].value) + rise >= best;
}

sfem_status sfi_find_peaks(sfi_arena *arena, sfi_curve curve, const sfi_marks *marks, double nudge,
                           sfi_peaks *peaks) {
    peaks->count = 0;
    SFI_TRY(SFI_RESERVE(arena, *peaks, marks->count));
    for (int64_t i = 0; i < marks->count; i++)
        SFI_TRY(sample(curve, marks->items[i], &peaks->items[peaks->count++]));
    const double best = sfi_highest_peak(peaks).value;
    for (int64_t i = 1; i < marks->count; i++)
        if (marks->items[i] - marks->items[i - 1] > 2 * nudge &&
            (!curve.is_sifted || is_promising(peaks->items, marks->count, i, best)))
            SFI_TRY(
                search_between(arena, curve, marks->items[i - 1] + nudge, marks->items[i] - nudge, peaks));
    return SFEM_OK;
}

sfi_peak sfi_highest_peak(const sfi_peaks *peaks) {
    sfi_peak highest = {0, -INFINITY};
    for (int64_t i = 0; i < peaks->count; i++)
        if (sfi_is_clearly_above(peaks->items[i].value, highest.value))
            highest = peaks->items[i];
    return highest;
}
