/* Damage scales and the epistemic scatter of beta as JSON; docs/damage.md and docs/model-uncertainty.md list
 * the keys. */
#include "io/results.h"

#include <math.h>
#include <sfem/damage.h>

static sfem_status write_number(sfi_json *json, const char *key, const sfem_result *result,
                                sfem_quantity quantity) {
    double number = NAN;
    SFI_TRY(sfem_result_get_number(result, quantity, &number));
    sfi_json_number(json, key, number);
    return SFEM_OK;
}

static sfem_status write_interval(sfi_json *json, const char *key, const sfem_result *result,
                                  sfem_quantity low, sfem_quantity high) {
    sfi_json_open(json, key, '[');
    SFI_TRY(write_number(json, NULL, result, low));
    SFI_TRY(write_number(json, NULL, result, high));
    sfi_json_close(json, ']');
    return SFEM_OK;
}

sfem_status sfi_write_epistemic(sfi_json *json, const sfem_result *result) {
    double mean = NAN;
    SFI_TRY(sfem_result_get_number(result, SFEM_BETA_MEAN, &mean));
    if (isnan(mean))
        return SFEM_OK;
    sfi_json_open(json, "epistemic", '{');
    SFI_TRY(write_number(json, "beta_predictive", result, SFEM_BETA));
    SFI_TRY(write_number(json, "beta_mean", result, SFEM_BETA_MEAN));
    SFI_TRY(write_number(json, "beta_std", result, SFEM_BETA_STD));
    SFI_TRY(write_interval(json, "beta_interval", result, SFEM_BETA_LOW, SFEM_BETA_HIGH));
    sfi_json_close(json, '}');
    return SFEM_OK;
}

static sfem_status open_with_status(sfi_json *json, const sfem_result *result) {
    const char *name = NULL, *message = NULL;
    int32_t converged = 0;
    SFI_TRY(sfem_result_get_name(result, &name));
    SFI_TRY(sfem_result_get_convergence(result, &converged, &message));
    sfi_json_open(json, name, '{');
    sfi_json_string(json, "status", converged ? "ok" : "not_converged");
    if (!converged)
        sfi_json_string(json, "message", message);
    return SFEM_OK;
}

static sfem_status write_events(sfi_json *json, const char *key, const sfem_result *scale,
                                sfem_parts reading) {
    int64_t count = 0;
    SFI_TRY(sfem_result_get_part_count(scale, reading, &count));
    sfi_json_open(json, key, '{');
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *event = NULL;
        SFI_TRY(sfem_result_get_part(scale, reading, i, &event));
        SFI_TRY(open_with_status(json, event));
        SFI_TRY(write_number(json, "probability", event, SFEM_PF));
        SFI_TRY(write_number(json, "beta", event, SFEM_BETA));
        SFI_TRY(write_number(json, "cov", event, SFEM_COV));
        SFI_TRY(write_interval(json, "ci", event, SFEM_CI_LOW, SFEM_CI_HIGH));
        sfi_json_close(json, '}');
    }
    sfi_json_close(json, '}');
    return SFEM_OK;
}

static sfem_status write_messages(sfi_json *json, const char *key, const sfem_result *scale,
                                  sfem_status (*get)(const sfem_result *, int64_t *, const char *const **)) {
    int64_t count = 0;
    const char *const *texts = NULL;
    SFI_TRY(get(scale, &count, &texts));
    sfi_json_open(json, key, '[');
    for (int64_t i = 0; i < count; i++)
        sfi_json_string(json, NULL, texts[i]);
    sfi_json_close(json, ']');
    return SFEM_OK;
}

static sfem_status write_scale(sfi_json *json, const sfem_result *scale) {
    const char *method = NULL;
    SFI_TRY(sfem_result_get_method(scale, &method));
    SFI_TRY(open_with_status(json, scale));
    sfi_json_string(json, "method", method);
    SFI_TRY(write_number(json, "evaluations", scale, SFEM_EVALUATIONS));
    SFI_TRY(write_number(json, "samples", scale, SFEM_SAMPLES));
    SFI_TRY(write_number(json, "undefined", scale, SFEM_UNDEFINED));
    SFI_TRY(write_events(json, "exactly", scale, SFEM_PARTS_EXACTLY));
    SFI_TRY(write_events(json, "at_least", scale, SFEM_PARTS_AT_LEAST));
    SFI_TRY(write_messages(json, "warnings", scale, sfem_result_get_warnings));
    SFI_TRY(write_messages(json, "steps", scale, sfem_result_get_steps));
    sfi_json_close(json, '}');
    return SFEM_OK;
}

sfem_status sfi_write_damage(sfi_json *json, const sfem_results *results) {
    int64_t count = 0;
    SFI_TRY(sfem_results_get_damage_count(results, &count));
    if (count == 0)
        return SFEM_OK;
    sfi_json_open(json, "damage", '{');
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *scale = NULL;
        SFI_TRY(sfem_results_get_damage(results, i, &scale));
        SFI_TRY(write_scale(json, scale));
    }
    sfi_json_close(json, '}');
    return SFEM_OK;
}
