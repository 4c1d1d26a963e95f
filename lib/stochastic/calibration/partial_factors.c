/* The partial factor of a variable is x* / xk: its value at the design point over its characteristic value.
 * It is a load if the limit state falls as it grows in size, and a resistance if that rises. */
#include "stochastic/calibration/marginals.h"
#include "stochastic/calibration/view.h"

#include <string.h>

sfem_status sfi_check_fractiles(const sfem_problem *problem, const sfem_analysis *analysis) {
    for (int64_t i = 0; i < analysis->calibration.fractiles.count; i++) {
        int64_t symbol = 0;
        SFI_TRY_AT(analysis->context,
                   sfi_find_symbol(problem, analysis->calibration.fractiles.items[i].variable,
                                   SFI_BIT(SFI_SYMBOL_VARIABLE), &symbol),
                   "partial factors");
    }
    return SFEM_OK;
}

static sfem_status characteristic_value(const sfem_analysis *analysis, const char *name,
                                        const sfem_distribution *marginal, double *value) {
    for (int64_t i = analysis->calibration.fractiles.count - 1; i >= 0; i--) {
        const sfi_fractile *fractile = &analysis->calibration.fractiles.items[i];
        if (strcmp(fractile->variable, name) == 0)
            return sfem_distribution_get_quantile(marginal, SFEM_TAIL_LOWER, 1, &fractile->probability,
                                                  value);
    }
    *value = isnan(sfi_nominal_of(marginal)) ? sfi_distribution_summarise(marginal)->mean
                                             : sfi_nominal_of(marginal);
    return SFEM_OK;
}

static double sign_of(double value) { return (value > 0) - (value < 0); }

static bool is_correlated(const sfem_problem *problem, int64_t row) {
    for (int64_t i = 0; i < problem->pairs.count; i++)
        if (problem->pairs.items[i].first == row || problem->pairs.items[i].second == row)
            return true;
    return false;
}

/* Positive if the variable does harm as it rises. A system or a corner has no one gradient, but the way to
 * failure shows where the design point lies. A correlated variable may have been dragged there, so a system's
 * members speak for it. */
static double harm_of(const sfem_problem *problem, const sfem_results *results, const sfem_result *result,
                      int64_t row, double median) {
    if (result->linearisation.by_x)
        return -result->linearisation.by_x[row];
    double harm = (result->tables[SFEM_DESIGN_POINT].values[row] - median) * result->numbers[SFEM_BETA];
    const int64_t members = is_correlated(problem, row) ? result->parts[SFEM_PARTS_MEMBERS].count : 0;
    for (int64_t i = 0; i < members; i++) {
        const int64_t member =
            sfi_map_find_name(&problem->criterion_index, result->parts[SFEM_PARTS_MEMBERS].items[i]->name);
        const double *by_x = member >= 0 ? results->each[member].linearisation.by_x : NULL;
        harm = by_x ? -by_x[row] : harm;
        if (by_x && harm != 0)
            break;
    }
    return harm;
}

static void fill_row(sfem_result *result, int64_t row, double characteristic, double harm) {
    const double design = result->tables[SFEM_DESIGN_POINT].values[row];
    const bool has_ratio = isfinite(characteristic) && characteristic != 0;
    result->tables[SFEM_CHARACTERISTIC_VALUES].values[row] = characteristic;
    result->tables[SFEM_PARTIAL_FACTORS].values[row] = has_ratio ? design / characteristic : NAN;
    result->tables[SFEM_ROLES].values[row] = sign_of(characteristic < 0 ? -harm : harm);
}

static bool has_design_point(const sfem_result *result) {
    return !result->message[0] && result->tables[SFEM_DESIGN_POINT].count > 0;
}

static sfem_status add_tables(const sfem_results *results, int64_t count, sfem_result *result) {
    static const sfem_table tables[] = {SFEM_PARTIAL_FACTORS, SFEM_CHARACTERISTIC_VALUES, SFEM_ROLES};
    if (!has_design_point(result))
        return result->message[0]
                   ? SFEM_OK
                   : sfi_add_message(result->arena, &result->warnings,
                                     "there is no design point, and so no partial factors: use form");
    for (int32_t t = 0; t < SFI_COUNT(tables); t++)
        SFI_TRY(sfi_result_add_table(result, tables[t], count, results->source_names));
    if (result->parts[SFEM_PARTS_DESIGN_POINTS].count > 1)
        return sfi_add_message(result->arena, &result->warnings,
                               "the partial factors are those of the nearest design point, and do not guard "
                               "against the others");
    return SFEM_OK;
}

sfem_status sfi_add_partial_factors(const sfem_problem *problem, const sfem_analysis *analysis,
                                    sfem_results *results) {
    for (int64_t i = 0; i < results->count; i++)
        SFI_TRY(add_tables(results, problem->variables.count, &results->each[i]));
    for (int64_t row = 0; row < problem->variables.count; row++) {
        const sfi_random *variable = &problem->variables.items[row];
        sfem_distribution *marginal = NULL;
        double characteristic = NAN;
        SFI_TRY(sfi_random_marginal(problem, variable, &marginal));
        const sfem_status status = characteristic_value(analysis, variable->name, marginal, &characteristic);
        const double median = sfi_distribution_summarise(marginal)->median;
        sfem_distribution_destroy(marginal);
        SFI_TRY(status);
        for (int64_t i = 0; i < results->count; i++)
            if (has_design_point(&results->each[i]))
                fill_row(&results->each[i], row, characteristic,
                         harm_of(problem, results, &results->each[i], row, median));
    }
    return SFEM_OK;
}
