/* With R independent replicates, of n_r draws and mean m_r each, the mean m of all n draws has
 *
 *   standard error = sqrt(R / (R - 1) x the sum of (n_r (m_r - m) / n)^2) */
#include "reliability/sampling/series.h"

#include <math.h>

/* The history has entries at 1, 2, ..., 8, 10, 12, 14, 16, 20, ... draws. */
static int64_t next_mark(int64_t draws) {
    int64_t step = 1;
    while (8 * step <= draws)
        step *= 2;
    return (draws / step + 1) * step;
}

double sfi_series_error(const sfi_series *series) {
    if (!series->is_replicated)
        return sfi_moments_error(&series->moments);
    const double mean = sfi_moments_mean(&series->moments);
    double spread = 0, used = 0;
    for (int32_t r = 0; r < SFI_REPLICATES; r++) {
        const double share = (double)series->replicate_counts[r] / (double)series->moments.count;
        spread = hypot(spread, share * series->replicate_means[r] - share * mean);
        used += share > 0;
    }
    return used > 1 ? spread * sqrt(used / (used - 1)) : NAN;
}

static void add_to_replicates(sfi_series *series, int32_t count, const double *draws) {
    for (int32_t i = 0; i < count; i++) {
        if (!isfinite(draws[i]))
            continue;
        const int64_t r = (series->draws + i) % SFI_REPLICATES;
        const double share = 1 / (double)++series->replicate_counts[r];
        series->replicate_means[r] += share * draws[i] - share * series->replicate_means[r];
    }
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
    history->errors[history->count++] = sfi_series_error(series);
}

/* The sums are split at the marks even without a history, so that keeping one changes no bit. */
void sfi_series_add(sfi_series *series, int32_t count, const double *draws) {
    for (int32_t done = 0; done < count;) {
        const int64_t to_mark = next_mark(series->draws) - series->draws;
        const int32_t part = to_mark < count - done ? (int32_t)to_mark : count - done;
        if (series->is_replicated)
            add_to_replicates(series, part, draws + done);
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
