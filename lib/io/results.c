/* Results as JSON; docs/cli.md lists the keys. */
#include "io/results.h"
#include "base/text.h"
#include "io/calibration/output.h"
#include "io/statistics.h"

#include <math.h>

typedef struct table {
    int64_t count;
    const char *const *names;
    const double *values;
} table;

static void write_table(sfi_json *json, const char *key, const table *rows) {
    sfi_json_open(json, key, '{');
    for (int64_t i = 0; i < rows->count; i++)
        sfi_json_number(json, rows->names[i], rows->values[i]);
    sfi_json_close(json, '}');
}

static void write_texts(sfi_json *json, const char *key, int64_t count, const char *const *texts) {
    sfi_json_open(json, key, '[');
    for (int64_t i = 0; i < count; i++)
        sfi_json_string(json, NULL, texts[i]);
    sfi_json_close(json, ']');
}

static double number_of(const sfem_result *result, sfem_quantity quantity) {
    double number = NAN;
    return sfem_result_get_number(result, quantity, &number) == SFEM_OK ? number : NAN;
}

static table table_of(const sfem_result *result, sfem_table which) {
    table rows = {0};
    return sfem_result_get_table(result, which, &rows.count, &rows.names, &rows.values) == SFEM_OK
               ? rows
               : (table){0};
}

static void write_number_if_any(sfi_json *json, const char *key, const sfem_result *result,
                                sfem_quantity quantity) {
    if (!isnan(number_of(result, quantity)))
        sfi_json_number(json, key, number_of(result, quantity));
}

static void write_table_if_any(sfi_json *json, const char *key, const sfem_result *result, sfem_table which) {
    const table rows = table_of(result, which);
    if (rows.count > 0)
        write_table(json, key, &rows);
}

static void write_range_if_any(sfi_json *json, const char *key, const sfem_result *result, sfem_quantity low,
                               sfem_quantity high) {
    if (isnan(number_of(result, high)))
        return;
    sfi_json_open(json, key, '[');
    sfi_json_number(json, NULL, number_of(result, low));
    sfi_json_number(json, NULL, number_of(result, high));
    sfi_json_close(json, ']');
}

static void write_sampling(sfi_json *json, const sfem_result *result, const char *method) {
    static const char *const samplers[] = {
        "auto", "mc", "importance", "cross_entropy", "subset", "directional", "line", "conditional", NULL};
    /* A run that was cancelled before its first sample has no counts to tell it by. */
    if (isnan(number_of(result, SFEM_UNDEFINED)) &&
        sfi_keyword_index(method, sfi_keyword_from_array, samplers) < 0)
        return;
    sfi_json_number(json, "cov", number_of(result, SFEM_COV));
    sfi_json_open(json, "ci", '[');
    sfi_json_number(json, NULL, number_of(result, SFEM_CI_LOW));
    sfi_json_number(json, NULL, number_of(result, SFEM_CI_HIGH));
    sfi_json_close(json, ']');
    sfi_json_number(json, "undefined", number_of(result, SFEM_UNDEFINED));
    write_number_if_any(json, "samples", result, SFEM_SAMPLES);
    write_number_if_any(json, "solves", result, SFEM_SOLVES);
}

static void write_sensitivities(sfi_json *json, const sfem_result *result) {
    static const char *const quantities[] = {"beta", "pf"};
    static const char *const causes[] = {"mean", "std", "constants"};
    static const sfem_table tables[2][3] = {{SFEM_DBETA_DMEAN, SFEM_DBETA_DSTD, SFEM_DBETA_DCONSTANT},
                                            {SFEM_DPF_DMEAN, SFEM_DPF_DSTD, SFEM_DPF_DCONSTANT}};
    if (table_of(result, SFEM_DBETA_DMEAN).count == 0 && table_of(result, SFEM_DBETA_DCONSTANT).count == 0)
        return;
    sfi_json_open(json, "sensitivities", '{');
    for (int32_t i = 0; i < SFI_COUNT(quantities); i++) {
        sfi_json_open(json, quantities[i], '{');
        for (int32_t j = 0; j < SFI_COUNT(causes); j++) {
            const table rows = table_of(result, tables[i][j]);
            write_table(json, causes[j], &rows);
        }
        sfi_json_close(json, '}');
    }
    sfi_json_close(json, '}');
}

static void write_figures(sfi_json *json, const sfem_result *result) {
    static const struct {
        const char *key;
        sfem_quantity quantity;
    } figures[] = {{"level", SFEM_LEVEL},
                   {"share", SFEM_SHARE},
                   {"iterations", SFEM_ITERATIONS},
                   {"failures", SFEM_FAILURES},
                   {"mean", SFEM_MEAN},
                   {"mean_first_order", SFEM_MEAN_FIRST_ORDER},
                   {"std", SFEM_STD},
                   {"beta_form", SFEM_BETA_FORM},
                   {"pf_breitung", SFEM_PF_BREITUNG},
                   {"pf_hohenbichler", SFEM_PF_HOHENBICHLER},
                   {"pf_tvedt", SFEM_PF_TVEDT},
                   {"lack_of_fit", SFEM_LACK_OF_FIT},
                   {"pf_pnet", SFEM_PF_PNET}};
    for (int32_t i = 0; i < SFI_COUNT(figures); i++)
        write_number_if_any(json, figures[i].key, result, figures[i].quantity);
    write_range_if_any(json, "unimodal_bounds", result, SFEM_UNIMODAL_LOW, SFEM_UNIMODAL_HIGH);
    write_range_if_any(json, "ditlevsen_bounds", result, SFEM_DITLEVSEN_LOW, SFEM_DITLEVSEN_HIGH);
    write_table_if_any(json, "sobol_first", result, SFEM_SOBOL_FIRST);
    write_table_if_any(json, "sobol_total", result, SFEM_SOBOL_TOTAL);
    const table curvatures = table_of(result, SFEM_CURVATURES);
    if (curvatures.count == 0)
        return;
    sfi_json_open(json, "curvatures", '[');
    for (int64_t i = 0; i < curvatures.count; i++)
        sfi_json_number(json, NULL, curvatures.values[i]);
    sfi_json_close(json, ']');
}

static void write_partial_factors(sfi_json *json, const sfem_result *result) {
    const table factors = table_of(result, SFEM_PARTIAL_FACTORS), roles = table_of(result, SFEM_ROLES);
    const table values = table_of(result, SFEM_CHARACTERISTIC_VALUES);
    if (factors.count == 0 || roles.count != factors.count || values.count != factors.count)
        return;
    sfi_json_open(json, "partial_factors", '{');
    for (int64_t i = 0; i < factors.count; i++) {
        static const char *const names[] = {"resistance", "none", "load"};
        sfi_json_open(json, factors.names[i], '{');
        sfi_json_number(json, "factor", factors.values[i]);
        sfi_json_number(json, "characteristic", values.values[i]);
        sfi_json_string(json, "role", names[1 + (roles.values[i] > 0) - (roles.values[i] < 0)]);
        sfi_json_close(json, '}');
    }
    sfi_json_close(json, '}');
}

static void write_calibration(sfi_json *json, const sfem_result *result) {
    int64_t levels = 0;
    write_table_if_any(json, "solved", result, SFEM_SOLVED_CONSTANT);
    write_range_if_any(json, "solved_ci", result, SFEM_SOLVED_LOW, SFEM_SOLVED_HIGH);
    write_number_if_any(json, "target_beta", result, SFEM_TARGET_BETA);
    if (sfem_result_get_part_count(result, SFEM_PARTS_SPECTRUM, &levels) == SFEM_OK && levels > 0) {
        sfi_json_number(json, "pf_arithmetic", number_of(result, SFEM_PF_ARITHMETIC));
        write_range_if_any(json, "pf_arithmetic_ci", result, SFEM_PF_ARITHMETIC_LOW, SFEM_PF_ARITHMETIC_HIGH);
        sfi_json_number(json, "pf_geometric", number_of(result, SFEM_PF_GEOMETRIC));
        write_range_if_any(json, "pf_geometric_ci", result, SFEM_PF_GEOMETRIC_LOW, SFEM_PF_GEOMETRIC_HIGH);
        sfi_json_number(json, "quadrature_error", number_of(result, SFEM_QUADRATURE_ERROR));
    }
    write_number_if_any(json, "runs", result, SFEM_RUNS);
    write_partial_factors(json, result);
}

/* A level of a spectrum is a run of its own, and so has its own interval. */
typedef enum standing { WHOLE, LEVEL, PART } standing;

static sfem_status write_result(sfi_json *json, const sfem_result *result, bool is_named, standing kind);

static sfem_status write_parts(sfi_json *json, const char *key, const sfem_result *result, sfem_parts parts) {
    const bool are_named = parts == SFEM_PARTS_MEMBERS;
    int64_t count = 0;
    SFI_TRY(sfem_result_get_part_count(result, parts, &count));
    if (count == 0)
        return SFEM_OK;
    sfi_json_open(json, key, are_named ? '{' : '[');
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *part = NULL;
        SFI_TRY(sfem_result_get_part(result, parts, i, &part));
        SFI_TRY(write_result(json, part, are_named, parts == SFEM_PARTS_SPECTRUM ? LEVEL : PART));
    }
    sfi_json_close(json, are_named ? '}' : ']');
    return SFEM_OK;
}

/* A part leaves out the keys that would be empty, or the same as the whole's. */
static sfem_status write_result(sfi_json *json, const sfem_result *result, bool is_named, standing kind) {
    const bool is_part = kind != WHOLE;
    const char *name = NULL, *method = NULL, *message = NULL;
    const char *const *warnings = NULL, *const *steps = NULL;
    int32_t converged = 0;
    int64_t warning_count = 0, step_count = 0;
    SFI_TRY(sfem_result_get_name(result, &name));
    SFI_TRY(sfem_result_get_method(result, &method));
    SFI_TRY(sfem_result_get_convergence(result, &converged, &message));
    SFI_TRY(sfem_result_get_warnings(result, &warning_count, &warnings));
    SFI_TRY(sfem_result_get_steps(result, &step_count, &steps));

    sfi_json_open(json, is_named ? name : NULL, '{');
    if (!is_part)
        sfi_json_string(json, "method", method);
    sfi_json_string(json, "status", converged ? "ok" : "not_converged");
    if (!converged)
        sfi_json_string(json, "message", message);
    sfi_json_number(json, "beta", number_of(result, SFEM_BETA));
    sfi_json_number(json, "pf", number_of(result, SFEM_PF));
    write_number_if_any(json, "evaluations", result, SFEM_EVALUATIONS);
    write_calibration(json, result);
    write_table_if_any(json, "design_point", result, SFEM_DESIGN_POINT);
    write_table_if_any(json, "importance", result, SFEM_IMPORTANCE);
    if (kind != PART)
        write_sampling(json, result, method);
    write_figures(json, result);
    if (!is_part || warning_count > 0)
        write_texts(json, "warnings", warning_count, warnings);
    if (step_count > 0)
        write_texts(json, "steps", step_count, steps);
    SFI_TRY(write_parts(json, "design_points", result, SFEM_PARTS_DESIGN_POINTS));
    SFI_TRY(write_parts(json, "members", result, SFEM_PARTS_MEMBERS));
    SFI_TRY(write_parts(json, "levels", result, SFEM_PARTS_LEVELS));
    SFI_TRY(write_parts(json, "spectrum", result, SFEM_PARTS_SPECTRUM));
    SFI_TRY(sfi_write_epistemic(json, result));
    SFI_TRY(sfi_write_classes(json, result));
    write_table_if_any(json, "variance_lost", result, SFEM_VARIANCE_LOST);
    write_table_if_any(json, "error_variance", result, SFEM_ERROR_VARIANCE);
    write_table_if_any(json, "field_terms", result, SFEM_FIELD_TERMS);
    write_sensitivities(json, result);
    const sfem_statistics *statistics = NULL;
    SFI_TRY(sfem_result_get_statistics(result, &statistics));
    if (statistics)
        SFI_TRY(sfi_write_statistics(json, "statistics", statistics));
    sfi_json_close(json, '}');
    return SFEM_OK;
}

sfem_status sfi_write_results(sfi_json *json, const sfem_results *results) {
    int64_t count = 0;
    SFI_TRY(sfem_results_get_count(results, &count));
    sfi_json_open(json, "results", '{');
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *result = NULL;
        SFI_TRY(sfem_results_get(results, i, &result));
        SFI_TRY(write_result(json, result, true, WHOLE));
    }
    sfi_json_close(json, '}');
    SFI_TRY(sfi_write_response_statistics(json, results));
    return sfi_write_damage(json, results);
}

sfem_status sfem_results_write_json(sfem_context *context, const sfem_results *results,
                                    sfem_write_callback write, void *user) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, results && write);
    sfi_json json = sfi_start_document(context, write, user);
    SFI_TRY(sfi_write_results(&json, results));
    sfi_json_close(&json, '}');
    return sfi_json_finish(&json);
}
