/* Sweeps and fits as JSON; docs/calibration.md lists the keys. */
#include "io/calibration/output.h"

sfi_json sfi_start_document(sfem_context *context, sfem_write_callback write, void *user) {
    sfi_json json = {.context = context, .write = write, .user = user};
    sfi_json_open(&json, NULL, '{');
    sfi_json_number(&json, "sfem", 1);
    return json;
}

typedef struct named_values {
    int64_t count;
    const char *const *names;
    const double *values;
} named_values;

static void write_values(sfi_json *json, const char *key, const named_values *list) {
    sfi_json_open(json, key, '{');
    for (int64_t i = 0; i < list->count; i++)
        sfi_json_number(json, list->names[i], list->values[i]);
    sfi_json_close(json, '}');
}

static sfem_status write_points(sfi_json *json, const sfem_sweep *sweep, bool are_designs) {
    int64_t count = 0;
    const double *weights = NULL;
    SFI_TRY(sfem_sweep_get_weights(sweep, &count, &weights));
    sfi_json_open(json, are_designs ? "designs" : "sweep", '[');
    for (int64_t i = 0; i < count; i++) {
        named_values constants = {0};
        const sfem_results *results = NULL;
        SFI_TRY(sfem_sweep_get_point(sweep, i, &constants.count, &constants.names, &constants.values));
        SFI_TRY(sfem_sweep_get_results(sweep, i, &results));
        sfi_json_open(json, NULL, '{');
        write_values(json, "constants", &constants);
        if (are_designs)
            sfi_json_number(json, "weight", weights[i]);
        SFI_TRY(sfi_write_results(json, results));
        sfi_json_close(json, '}');
    }
    sfi_json_close(json, ']');
    return SFEM_OK;
}

sfem_status sfem_sweep_write_json(sfem_context *context, const sfem_sweep *sweep, sfem_write_callback write,
                                  void *user) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, sweep && write);
    sfi_json json = sfi_start_document(context, write, user);
    SFI_TRY(write_points(&json, sweep, false));
    sfi_json_close(&json, '}');
    return sfi_json_finish(&json);
}

static sfem_status write_fit(sfi_json *json, const sfem_fit *fit) {
    static const char *const figures[] = {"beta_mean", "beta_std",    "beta_min",  "beta_max",
                                          "misfit",    "evaluations", "iterations"};
    int32_t converged = 0;
    const char *message = NULL;
    named_values factors = {0}, warnings = {0};
    SFI_TRY(sfem_fit_get_convergence(fit, &converged, &message));
    SFI_TRY(sfem_fit_get_factors(fit, &factors.count, &factors.names, &factors.values));
    SFI_TRY(sfem_fit_get_warnings(fit, &warnings.count, &warnings.names));
    sfi_json_open(json, "fit", '{');
    sfi_json_string(json, "status", converged ? "ok" : "not_converged");
    if (!converged)
        sfi_json_string(json, "message", message);
    write_values(json, "factors", &factors);
    for (int32_t i = 0; i < SFI_COUNT(figures); i++) {
        double value = 0;
        SFI_TRY(sfem_fit_get_number(fit, (sfem_fit_figure)i, &value));
        sfi_json_number(json, figures[i], value);
    }
    sfi_json_open(json, "warnings", '[');
    for (int64_t i = 0; i < warnings.count; i++)
        sfi_json_string(json, NULL, warnings.names[i]);
    sfi_json_close(json, ']');
    sfi_json_close(json, '}');
    return SFEM_OK;
}

sfem_status sfem_fit_write_json(sfem_context *context, const sfem_fit *fit, sfem_write_callback write,
                                void *user) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, fit && write);
    const sfem_sweep *designs = NULL;
    SFI_TRY(sfem_fit_get_designs(fit, &designs));
    sfi_json json = sfi_start_document(context, write, user);
    SFI_TRY(write_fit(&json, fit));
    SFI_TRY(write_points(&json, designs, true));
    sfi_json_close(&json, '}');
    return sfi_json_finish(&json);
}
