/* The options of an analysis that calibration.h sets. */
#include "stochastic/calibration/averages.h"
#include "stochastic/calibration/fit.h"

#include <inttypes.h>

/* `name` may be NULL. */
static sfem_status set_name(sfem_analysis *analysis, const char *name, const char **place) {
    const char *copy = name ? sfi_arena_string(&analysis->arena, name) : NULL;
    if (name && !copy)
        return SFEM_ERROR_MEMORY;
    *place = copy;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_solve_for(sfem_analysis *analysis, const char *constant) {
    return analysis ? set_name(analysis, constant, &analysis->calibration.unknown.name) : SFEM_ERROR_INPUT;
}

sfem_status sfem_analysis_set_target_beta(sfem_analysis *analysis, double factor, const char *formula) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, isfinite(factor));
    if (!formula)
        SFI_TRY(sfi_check_target(analysis->context, factor));
    SFI_TRY(set_name(analysis, formula, &analysis->calibration.target_formula));
    analysis->calibration.target_factor = factor;
    return SFEM_OK;
}

static sfem_status check_bounds(sfem_context *context, double lower, double upper) {
    return lower < upper
               ? SFEM_OK
               : SFI_REFUSE(context, "the lower bound must be below the upper, not %g and %g", lower, upper);
}

sfem_status sfem_analysis_set_solve_bounds(sfem_analysis *analysis, double lower, double upper) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_TRY(check_bounds(analysis->context, lower, upper));
    analysis->calibration.unknown.lower = lower;
    analysis->calibration.unknown.upper = upper;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_partial_factors(sfem_analysis *analysis, int32_t wanted) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, wanted == 0 || wanted == 1);
    analysis->calibration.partial_factors = wanted;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_fractile(sfem_analysis *analysis, const char *variable, double probability) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, variable);
    if (!(probability > 0 && probability < 1))
        return SFI_REFUSE(analysis->context, "a fractile is a probability between 0 and 1, not %g",
                          probability);
    sfi_calibration_options *options = &analysis->calibration;
    sfi_fractile fractile = {.probability = probability};
    SFI_TRY(SFI_RESERVE(&analysis->arena, options->fractiles, 1));
    SFI_TRY(set_name(analysis, variable, &fractile.variable));
    options->fractiles.items[options->fractiles.count++] = fractile;
    options->partial_factors = true;
    return SFEM_OK;
}

static sfem_status check_row_count(const sfem_analysis *analysis, int64_t count, int64_t least) {
    const int64_t most = SFI_MOST_POINTS / sfi_point_count(analysis);
    if (count < least)
        return SFI_REFUSE(analysis->context, "this axis of a sweep needs at least %s, not %" PRId64,
                          least == 1 ? "one value" : "two values", count);
    return count <= most
               ? SFEM_OK
               : SFI_REFUSE(analysis->context, "a sweep may have at most %d points", SFI_MOST_POINTS);
}

sfem_status sfem_analysis_add_sweep_rows(sfem_analysis *analysis, int64_t constant_count,
                                         const char *const *constants, int64_t row_count,
                                         const double *values) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_TRY(check_row_count(analysis, row_count, 1));
    SFI_REQUIRE(analysis->context, constants && values && constant_count > 0 && constant_count <= 1000);
    for (int64_t k = 0; k < constant_count; k++)
        SFI_REQUIRE(analysis->context, constants[k]);
    for (int64_t i = 0; i < row_count * constant_count; i++)
        if (!isfinite(values[i]))
            return SFI_REFUSE(analysis->context, "the values of '%.80s' must be finite, not %g",
                              constants[i % constant_count], values[i]);
    sfi_arena *arena = &analysis->arena;
    sfi_sweep_axis axis = {constant_count, row_count, SFI_NEW(arena, const char *, constant_count),
                           sfi_arena_copy(arena, values, row_count * constant_count, sizeof *values), NULL};
    if (!axis.constants || !axis.values)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < constant_count; k++)
        SFI_TRY(set_name(analysis, constants[k], &axis.constants[k]));
    SFI_TRY(SFI_RESERVE(arena, analysis->calibration.axes, 1));
    analysis->calibration.axes.items[analysis->calibration.axes.count++] = axis;
    return SFEM_OK;
}

sfem_status sfem_analysis_add_sweep_values(sfem_analysis *analysis, const char *constant, int64_t count,
                                           const double *values) {
    return sfem_analysis_add_sweep_rows(analysis, 1, &constant, count, values);
}

/* 0.7, and not 0.7000000000000001: the number that one would have written. */
static double tidied(const sfem_context *context, double value, double step) {
    char text[32];
    double read_back = value;
    sfi_format(context, text, sizeof text, "%.15g", value);
    sfi_read_number(context, text, &read_back);
    if (fabs(value) < 1e-10 * fabs(step))
        return 0;
    return fabs(read_back - value) < 1e-10 * fabs(step) ? read_back : value;
}

sfem_status sfem_analysis_add_sweep_range(sfem_analysis *analysis, const char *constant, double first,
                                          double last, int64_t count) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, isfinite(last - first));
    SFI_TRY(check_row_count(analysis, count, 2));
    double *values = sfi_allocate(analysis->context, count, sizeof *values);
    if (!values)
        return SFEM_ERROR_MEMORY;
    const double step = (last - first) / (double)(count - 1);
    for (int64_t i = 1; i < count - 1; i++)
        values[i] = tidied(analysis->context, first + step * (double)i, step);
    values[0] = first;
    values[count - 1] = last;
    const sfem_status status = sfem_analysis_add_sweep_values(analysis, constant, count, values);
    sfi_release(analysis->context, values);
    return status;
}

sfem_status sfem_analysis_clear_sweep(sfem_analysis *analysis) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    for (int64_t i = 0; i < analysis->calibration.axes.count; i++) {
        const sfi_sweep_axis *axis = &analysis->calibration.axes.items[i];
        sfi_arena_discard(&analysis->arena, (void *)axis->constants);
        sfi_arena_discard(&analysis->arena, (void *)axis->values);
        sfi_arena_discard(&analysis->arena, (void *)axis->weights);
    }
    analysis->calibration.axes.count = 0;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_chain_length(sfem_analysis *analysis, int64_t length) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    if (length < 0 || length > SFI_MOST_POINTS)
        return SFI_REFUSE(analysis->context, "the length of a chain must be from 0 to %d, not %" PRId64,
                          SFI_MOST_POINTS, length);
    analysis->calibration.chain_length = length;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_sweep_weights(sfem_analysis *analysis, int64_t count, const double *weights) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, weights && analysis->calibration.axes.count > 0);
    sfi_sweep_axis *axis = &analysis->calibration.axes.items[analysis->calibration.axes.count - 1];
    if (count != axis->row_count)
        return SFI_REFUSE(analysis->context, "expected %" PRId64 " weights, not %" PRId64, axis->row_count,
                          count);
    double sum = 0;
    for (int64_t i = 0; i < count; i++) {
        if (!(weights[i] >= 0 && weights[i] <= 1e300))
            return SFI_REFUSE(analysis->context, "a weight must be from 0 to 1e300, not %g", weights[i]);
        sum += weights[i];
    }
    if (sum == 0)
        return SFI_REFUSE(analysis->context, "the weights are all 0");
    double *shares = SFI_NEW(&analysis->arena, double, count);
    if (!shares)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        shares[i] = weights[i] / sum;
    sfi_arena_discard(&analysis->arena, (void *)axis->weights);
    axis->weights = shares;
    return SFEM_OK;
}

sfem_status sfem_analysis_add_factor(sfem_analysis *analysis, const char *constant, double lower,
                                     double upper) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(analysis->context, constant);
    SFI_TRY(check_bounds(analysis->context, lower, upper));
    sfi_calibration_options *options = &analysis->calibration;
    if (options->factors.count == SFI_MOST_FACTORS)
        return SFI_REFUSE(analysis->context, "at most %d factors can be fitted at once", SFI_MOST_FACTORS);
    sfi_bounded_constant factor = {NULL, lower, upper};
    SFI_TRY(SFI_RESERVE(&analysis->arena, options->factors, 1));
    SFI_TRY(set_name(analysis, constant, &factor.name));
    options->factors.items[options->factors.count++] = factor;
    return SFEM_OK;
}

sfem_status sfem_analysis_clear_factors(sfem_analysis *analysis) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    analysis->calibration.factors.count = 0;
    return SFEM_OK;
}

sfem_status sfem_analysis_set_fit_limit_state(sfem_analysis *analysis, const char *name) {
    return analysis ? set_name(analysis, name, &analysis->calibration.fitted_state) : SFEM_ERROR_INPUT;
}

sfem_status sfem_analysis_set_spectrum(sfem_analysis *analysis, const char *constant) {
    return analysis ? set_name(analysis, constant, &analysis->calibration.spectrum) : SFEM_ERROR_INPUT;
}

sfem_status sfem_analysis_set_spectrum_levels(sfem_analysis *analysis, int32_t levels) {
    if (!analysis)
        return SFEM_ERROR_INPUT;
    if (levels < 9 || levels > SFI_MOST_LEVELS || levels % 8 != 1)
        return SFI_REFUSE(
            analysis->context,
            "the levels of a spectrum must number 9, 17, 25 and so on in eights, up to %d, not %d",
            SFI_MOST_LEVELS, levels);
    analysis->calibration.spectrum_levels = levels;
    return SFEM_OK;
}
