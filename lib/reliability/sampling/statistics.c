#include "reliability/sampling/statistics.h"

#include <inttypes.h>
#include <math.h>

sfem_statistics *sfi_statistics_create(sfi_arena *arena, const char *name) {
    sfem_statistics *self = SFI_NEW(arena, sfem_statistics, 1);
    if (!self)
        return NULL;
    self->arena = arena;
    self->name = sfi_arena_string(arena, name);
    self->mean.history = &self->histories[SFEM_HISTORY_MEAN];
    return self->name ? self : NULL;
}

void sfi_statistics_add(sfem_statistics *statistics, int32_t count, const double *values,
                        sfi_quantile_work *work) {
    double finite[SFI_CHUNK];
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        if (isfinite(values[i]))
            finite[kept++] = values[i];
        else if (isnan(values[i]))
            statistics->undefined++;
        else if (values[i] < 0)
            statistics->below++;
        else
            statistics->above++;
    }
    sfi_moments_add(&statistics->moments, kept, finite);
    sfi_histogram_add(&statistics->histogram, &statistics->moments, kept, finite);
    sfi_quantiles_add(&statistics->quantiles, kept, finite, work);
}

sfem_status sfi_statistics_finish(sfem_statistics *statistics, sfi_quantile_work *work) {
    sfi_series_finish(&statistics->mean);
    sfi_histogram_finish(&statistics->histogram, &statistics->moments);
    sfi_quantiles_settle(&statistics->quantiles, work);
    const int64_t infinite = statistics->below + statistics->above;
    const int64_t samples = statistics->moments.count + infinite + statistics->undefined;
    if (statistics->undefined > 0)
        SFI_TRY(sfi_add_message(statistics->arena, &statistics->warnings,
                                "%" PRId64 " of %" PRId64 " samples have no value, and are left out",
                                statistics->undefined, samples));
    if (infinite > 0)
        SFI_TRY(sfi_add_message(statistics->arena, &statistics->warnings,
                                "%" PRId64 " of %" PRId64
                                " samples are infinite, and count in the quantiles alone",
                                infinite, samples));
    return SFEM_OK;
}

sfem_status sfem_statistics_get_name(const sfem_statistics *statistics, const char **name) {
    if (!statistics)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(statistics->arena->context, name);
    *name = statistics->name;
    return SFEM_OK;
}

sfem_status sfem_statistics_get_warnings(const sfem_statistics *statistics, int64_t *count,
                                         const char *const **warnings) {
    if (!statistics)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(statistics->arena->context, count && warnings);
    *count = statistics->warnings.count;
    *warnings = statistics->warnings.items;
    return SFEM_OK;
}

sfem_status sfem_statistics_get_number(const sfem_statistics *statistics, sfem_statistic statistic,
                                       double *value) {
    if (!statistics)
        return SFEM_ERROR_INPUT;
    const sfi_moments *moments = &statistics->moments;
    const sfi_expanded_moments *expanded = &statistics->expanded;
    const double mean = expanded->exist ? expanded->mean : sfi_moments_mean(moments);
    const double std = expanded->exist ? expanded->std : sfi_moments_std(moments);
    const double numbers[] = {[SFEM_SAMPLE_COUNT] = (double)moments->count,
                              [SFEM_SAMPLE_UNDEFINED] = (double)statistics->undefined,
                              [SFEM_SAMPLE_MINUS_INFINITE] = (double)statistics->below,
                              [SFEM_SAMPLE_PLUS_INFINITE] = (double)statistics->above,
                              [SFEM_SAMPLE_MEAN] = mean,
                              [SFEM_SAMPLE_MEAN_ERROR] = expanded->exist
                                                             ? expanded->mean_error
                                                             : sfi_series_error(&statistics->mean),
                              [SFEM_SAMPLE_STD] = std,
                              [SFEM_SAMPLE_COV] = mean != 0 ? std / fabs(mean) : NAN,
                              [SFEM_SAMPLE_SKEWNESS] = sfi_moments_skewness(moments),
                              [SFEM_SAMPLE_KURTOSIS] = sfi_moments_kurtosis(moments),
                              [SFEM_SAMPLE_MIN] = moments->count > 0 ? moments->least : NAN,
                              [SFEM_SAMPLE_MAX] = moments->count > 0 ? moments->most : NAN};
    SFI_REQUIRE(statistics->arena->context, value && (unsigned)statistic <= SFEM_SAMPLE_MAX);
    *value = numbers[statistic];
    return SFEM_OK;
}

sfem_status sfem_statistics_get_quantile(const sfem_statistics *statistics, double probability,
                                         double *value) {
    if (!statistics)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(statistics->arena->context, value && probability >= 0 && probability <= 1);
    const double finite = (double)statistics->moments.count, below = (double)statistics->below;
    const double rank = probability * (below + finite + (double)statistics->above) - below;
    if (finite > 0 && rank >= 0 && rank <= finite)
        *value = sfi_quantiles_at(&statistics->quantiles, rank);
    else if (statistics->below > 0 && rank <= 0)
        *value = -INFINITY;
    else
        *value = statistics->above > 0 ? INFINITY : NAN;
    return SFEM_OK;
}

sfem_status sfem_statistics_get_histogram(const sfem_statistics *statistics, int64_t *bin_count,
                                          const double **edges, const int64_t **counts) {
    if (!statistics)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(statistics->arena->context, bin_count && edges && counts);
    *bin_count = statistics->histogram.bin_count;
    *edges = statistics->histogram.edges;
    *counts = statistics->histogram.counts;
    return SFEM_OK;
}

sfem_status sfem_statistics_get_history(const sfem_statistics *statistics, sfem_history history,
                                        int64_t *count, const int64_t **samples, const double **values,
                                        const double **errors) {
    if (!statistics)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(statistics->arena->context,
                count && samples && values && errors && (unsigned)history < SFI_HISTORY_COUNT);
    const sfi_history *entries = &statistics->histories[history];
    *count = entries->count;
    *samples = entries->samples;
    *values = entries->means;
    *errors = entries->errors;
    return SFEM_OK;
}
