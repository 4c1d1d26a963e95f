#include "reliability/sampling/series.h"

#include <math.h>

/* The history has entries at 1, 2, ..., 8, 10, 12, 14, 16, 20, ... draws. */
static int64_t next_mark(int64_t draws) {
    int64_t step = 1;
    while (8 * step <= draws)
        step *= 2;
    return (draws / step + 1) * step;
}

static void record(sfi_series *series) {
    sfi_history *history = series->history;
    if (!history || series->draws == 0)
        return;
    const int64_t samples = series->draws * history->sides;
    if (history->count > 0 && history->samples[history->count - 1] == samples)
        return;
    history->samples[history->count] = samples;
    history->means[history->count] = sfi_moments_mean(&series->moments);
    history->errors[history->count++] = sfi_moments_error(&series->moments);
}

/* The sums are split at the marks even without a history, so that keeping one changes no bit. */
void sfi_series_add(sfi_series *series, int32_t count, const double *draws) {
    for (int32_t done = 0; done < count;) {
        const int64_t to_mark = next_mark(series->draws) - series->draws;
        const int32_t part = to_mark < count - done ? (int32_t)to_mark : count - done;
        double finite[SFI_CHUNK];
        int32_t kept = 0;
        for (const int32_t end = done + part; done < end; done++) {
            finite[kept] = draws[done];
            kept += isfinite(draws[done]) != 0;
        }
        sfi_moments_add(&series->moments, kept, finite);
        series->draws += part;
        if (part == to_mark)
            record(series);
    }
}

void sfi_series_finish(sfi_series *series) { record(series); }
