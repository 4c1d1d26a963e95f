/* The options of an analysis. */
#include "reliability/estimator.h"

#include <inttypes.h>
#include <string.h>

/* Counts are reported as doubles, which hold them exactly up to here. */
static const int64_t largest_count = INT64_C(1) << 53;

sfem_analysis sfi_default_analysis(sfem_context *context) {
    return (sfem_analysis){.context = context,
                           .max_evaluations = 10000000,
                           .target_cov = 0.05,
                           .search = SFEM_SEARCH_IMPROVED,
                           .max_iterations = 200,
                           .tolerance = 1e-8,
                           .difference_step = 1e-4,
                           .iterate = true,
                           .calibration = {.unknown = {NULL, -INFINITY, INFINITY}, .target_factor = NAN},
                           .arena = {.context = context}};
}

sfem_status sfem_analysis_create(sfem_context *context, sfem_analysis **analysis) {
    if (analysis)
        *analysis = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, analysis);
    *analysis = sfi_allocate(context, 1, sizeof **analysis);
    if (!*analysis)
        return SFEM_ERROR_MEMORY;
    **analysis = sfi_default_analysis(context);
    return SFEM_OK;
}

void sfem_analysis_destroy(sfem_analysis *analysis) {
    if (!analysis)
        return;
    sfi_arena_release(&analysis->arena);
    sfi_release(analysis->context, analysis);
}

static const char *method_name(const void *source, int32_t index) {
    (void)source;
    return sfem_method_name(index);
}

sfem_status sfem_analysis_set_method(sfem_analysis *analysis, const char *method) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, method);
    int32_t index = 0;
    SFI_TRY(sfi_find_keyword(analysis->context, "method", method, method_name, NULL, &index));
    analysis->method = index;
    return SFEM_OK;
}

static sfem_status check_count(const sfem_analysis *analysis, const char *name, int64_t value, int64_t least,
                               int64_t most) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    if (value < least || value > most)
        return SFI_REFUSE(analysis->context, "%s must be from %" PRId64 " to %" PRId64 ", not %" PRId64, name,
                          least, most, value);
    return SFEM_OK;
}

static sfem_status check_share(const sfem_analysis *analysis, const char *name, double value) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    if (!(value > 0 && value <= 1))
        return SFI_REFUSE(analysis->context, "%s must be above 0 and at most 1, not %g", name, value);
    return SFEM_OK;
}

sfem_status sfem_analysis_set_samples(sfem_analysis *analysis, int64_t samples) {
    SFI_TRY(check_count(analysis, "samples", samples, 0, largest_count));
    analysis->samples = samples;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_target_cov(sfem_analysis *analysis, double cov) {
    SFI_TRY(check_share(analysis, "target_cov", cov));
    analysis->target_cov = cov;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_max_evaluations(sfem_analysis *analysis, int64_t evaluations) {
    SFI_TRY(check_count(analysis, "max_evaluations", evaluations, 1, largest_count));
    analysis->max_evaluations = evaluations;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_seed(sfem_analysis *analysis, uint64_t seed) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    analysis->seed = seed;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_threads(sfem_analysis *analysis, int32_t threads) {
    SFI_TRY(check_count(analysis, "threads", threads, 0, SFI_MAX_THREADS));
    analysis->threads = threads;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_search(sfem_analysis *analysis, sfem_search search) {
    SFI_TRY(check_count(analysis, "search", search, SFEM_SEARCH_IMPROVED, SFEM_SEARCH_HLRF));
    analysis->search = search;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_max_iterations(sfem_analysis *analysis, int32_t iterations) {
    SFI_TRY(check_count(analysis, "max_iterations", iterations, 1, INT32_MAX));
    analysis->max_iterations = iterations;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_tolerance(sfem_analysis *analysis, double tolerance) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    if (!(tolerance >= 1e-12 && tolerance <= 0.1))
        return SFI_REFUSE(analysis->context, "tolerance must be from 1e-12 to 0.1, not %g", tolerance);
    analysis->tolerance = tolerance;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_difference_step(sfem_analysis *analysis, double step) {
    SFI_TRY(check_share(analysis, "the difference step", step));
    analysis->difference_step = step;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_starts(sfem_analysis *analysis, int32_t starts) {
    SFI_TRY(check_count(analysis, "starts", starts, 0, 1000));
    analysis->starts = starts;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_sampling(sfem_analysis *analysis, sfem_sampling sampling) {
    SFI_TRY(check_count(analysis, "sampling", sampling, SFEM_SAMPLING_RANDOM, SFEM_SAMPLING_SOBOL));
    analysis->sampling = sampling;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_fitting(sfem_analysis *analysis, sfem_fitting fitting) {
    SFI_TRY(check_count(analysis, "fitting", fitting, SFEM_FITTING_CURVATURES, SFEM_FITTING_POINTS));
    analysis->fitting = fitting;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_surface(sfem_analysis *analysis, sfem_response_surface surface) {
    SFI_TRY(check_count(analysis, "surface", surface, SFEM_RESPONSE_SURFACE_CHAOS,
                        SFEM_RESPONSE_SURFACE_QUADRATIC));
    analysis->surface = surface;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_degree(sfem_analysis *analysis, int32_t degree) {
    SFI_TRY(check_count(analysis, "degree", degree, 0, 30));
    analysis->degree = degree;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_iterate(sfem_analysis *analysis, int32_t iterate) {
    SFI_TRY(check_count(analysis, "iterate", iterate, 0, 1));
    analysis->iterate = iterate;
    return SFEM_OK;
}

static sfem_status set_levels(sfem_analysis *analysis, bool are_probabilities, int64_t count,
                              const double *values) {
    SFI_TRY(check_count(analysis, "the number of levels", count, 0, 10000));
    SFI_REQUIRE(analysis->context, values || count == 0);
    for (int64_t i = 0; i < count; i++) {
        if (are_probabilities && !(values[i] > 0 && values[i] < 1))
            return SFI_REFUSE(analysis->context, "a probability level must lie between 0 and 1, not %g",
                              values[i]);
        if (!isfinite(values[i]))
            return SFI_REFUSE(analysis->context, "a response level must be finite, not %g", values[i]);
    }
    double *copy = sfi_arena_copy(&analysis->arena, values, count, sizeof *values);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    sfi_levels *levels = are_probabilities ? &analysis->probability_levels : &analysis->response_levels;
    if (levels->values)
        sfi_arena_discard(&analysis->arena, levels->values);
    *levels = (sfi_levels){count, copy};
    return SFEM_OK;
}

sfem_status sfem_analysis_set_probability_levels(sfem_analysis *analysis, int64_t count,
                                                 const double *probabilities) {
    return set_levels(analysis, true, count, probabilities);
}

sfem_status sfem_analysis_set_response_levels(sfem_analysis *analysis, int64_t count, const double *values) {
    return set_levels(analysis, false, count, values);
}

sfem_status sfem_analysis_set_condition_on(sfem_analysis *analysis, const char *variable) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, variable);
    const char *copy = sfi_arena_string(&analysis->arena, variable);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    analysis->condition_on = copy;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_antithetic(sfem_analysis *analysis, int32_t antithetic) {
    SFI_TRY(check_count(analysis, "antithetic", antithetic, 0, 1));
    analysis->antithetic = antithetic;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_statistics(sfem_analysis *analysis, int32_t all) {
    SFI_TRY(check_count(analysis, "statistics", all, 0, 1));
    analysis->all_statistics = all;
    analysis->statistics.count = 0;
    return SFEM_OK;
}

sfem_status sfem_analysis_add_statistics(sfem_analysis *analysis, const char *name) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, name);
    SFI_TRY(SFI_RESERVE(&analysis->arena, analysis->statistics, 1));
    const char *copy = sfi_arena_string(&analysis->arena, name);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    analysis->statistics.items[analysis->statistics.count++] = copy;
    return SFEM_OK;
}

bool sfi_asks_statistics(const sfem_analysis *options, const char *name) {
    for (int64_t i = 0; i < options->statistics.count; i++)
        if (strcmp(options->statistics.items[i], name) == 0)
            return true;
    return options->all_statistics;
}
