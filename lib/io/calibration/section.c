/* The section `calibration`: the points of a sweep, and the factors to fit over them. */
#include "io/calibration/options.h"
#include "io/keys.h"
#include "io/numbers.h"

#include <math.h>
#include <sfem/calibration.h>
#include <string.h>

/* The points are stated in the results, so a formula here pins nothing, and may use the constant that it
 * sweeps. */
static sfem_status read_value(sfi_reader *reader, const sfi_value *value, double *number) {
    sfi_quantity given;
    SFI_TRY(sfi_read_quantity(reader, value, SFEM_SCOPE_PARAMETER, &given));
    *number = given.factor;
    if (given.formula)
        SFI_TRY_ON(reader, value, sfem_problem_evaluate(reader->problem, given.formula, number));
    return SFEM_OK;
}

static sfem_status read_values(sfi_reader *reader, const sfi_value *list, double **numbers) {
    if (list->kind != SFI_TEXT)
        SFI_TRY(sfi_expect_numbers(reader, list, 1, INT32_MAX, "a list of numbers"));
    *numbers = SFI_NEW(&reader->arena, double, sfi_item_count(list));
    if (!*numbers)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < sfi_item_count(list); i++)
        SFI_TRY(read_value(reader, sfi_item_at(list, i), &(*numbers)[i]));
    return SFEM_OK;
}

static sfem_status read_weights(sfi_reader *reader, const sfi_value *list) {
    double *weights = NULL;
    if (!list)
        return SFEM_OK;
    SFI_TRY(read_values(reader, list, &weights));
    SFI_TRY_ON(reader, list,
               sfem_analysis_set_sweep_weights(reader->analysis, sfi_item_count(list), weights));
    return SFEM_OK;
}

static sfem_status read_list(sfi_reader *reader, const char *name, const sfi_value *list) {
    double *values = NULL;
    SFI_TRY(read_values(reader, list, &values));
    SFI_TRY_ON(reader, list,
               sfem_analysis_add_sweep_values(reader->analysis, name, sfi_item_count(list), values));
    return SFEM_OK;
}

static sfem_status read_range(sfi_reader *reader, const char *name, const sfi_value *entry) {
    const sfi_value *from = NULL, *to = NULL, *spacing = NULL;
    double first = 0, last = 0, number = 0;
    int32_t is_step = 0;
    SFI_TRY(sfi_require(reader, entry, "from", &from));
    SFI_TRY(sfi_require(reader, entry, "to", &to));
    SFI_TRY(sfi_require_one_of(reader, entry, SFI_WORDS("count", "step"), &is_step, &spacing));
    SFI_TRY(read_value(reader, from, &first));
    SFI_TRY(read_value(reader, to, &last));
    SFI_TRY(read_value(reader, spacing, &number));
    const double count = is_step ? 1 + fabs((last - first) / number) : number;
    if (!(fabs(count - round(count)) <= 1e-6))
        return is_step ? SFI_REFUSE_AT(reader, spacing, "steps of %g do not lead from %g to %g", number,
                                       first, last)
                       : SFI_REFUSE_AT(reader, spacing, "expected a whole number, not %g", number);
    SFI_TRY_ON(reader, entry,
               sfem_analysis_add_sweep_range(reader->analysis, name, first, last,
                                             (int64_t)fmax(-1e18, fmin(round(count), 1e18))));
    return SFEM_OK;
}

static sfem_status read_axis(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    SFI_TRY(sfi_expect_constant(reader, name));
    if (entry->kind != SFI_MAPPING)
        return read_list(reader, name->text, entry);
    const sfi_value *values = sfi_find(entry, "values");
    SFI_TRY(sfi_check_keys(reader, entry,
                           &(sfi_words){.words = {"values", "from", "to", "count", "step", "weights"}}));
    if (values && entry->count > 1 + (sfi_find(entry, "weights") != NULL))
        return SFI_REFUSE_AT(reader, entry, "give 'values' or a range, not both");
    SFI_TRY(values ? read_list(reader, name->text, values) : read_range(reader, name->text, entry));
    return read_weights(reader, sfi_find(entry, "weights"));
}

static sfem_status read_row(sfi_reader *reader, const sfi_value *row, int32_t count, const char **names,
                            double *values) {
    SFI_TRY(sfi_expect(reader, row, SFI_MAPPING, "constants and their values, as {L: 30, S: 6}"));
    for (int32_t i = 0; i < row->count; i++) {
        const sfi_value *name = sfi_key_at(row, i);
        int32_t k = 0;
        while (k < count && names[k] && strcmp(names[k], name->text) != 0)
            k++;
        if (k == count || !names[k])
            SFI_TRY(sfi_expect_constant(reader, name));
        if (k == count || row->count != count)
            return SFI_REFUSE_AT(reader, row, "every row must give the same constants as the first");
        names[k] = name->text;
        SFI_TRY(read_value(reader, sfi_value_at(row, i), &values[k]));
    }
    return row->count > 0 ? SFEM_OK : SFI_REFUSE_AT(reader, row, "this row gives no constant");
}

static sfem_status read_rows(sfi_reader *reader, const sfi_value *rows) {
    SFI_TRY(sfi_expect(reader, rows, SFI_SEQUENCE, "a list of rows"));
    const int32_t width = rows->count > 0 ? rows->items[0].count : 0;
    if (width > 1000)
        return SFI_REFUSE_AT(reader, rows, "a row may give at most 1000 constants");
    const char **names = SFI_NEW(&reader->arena, const char *, width);
    SFI_LIST(double) values = {0};
    if (!names)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < rows->count; i++, values.count += width) {
        SFI_TRY(SFI_RESERVE(&reader->arena, values, width + 1));
        SFI_TRY(read_row(reader, &rows->items[i], width, names, values.items + values.count));
    }
    SFI_TRY_ON(reader, rows,
               sfem_analysis_add_sweep_rows(reader->analysis, width, names, rows->count, values.items));
    return SFEM_OK;
}

static sfem_status read_factor(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    double bounds[2];
    SFI_TRY(sfi_expect_constant(reader, name));
    SFI_TRY(sfi_read_bounds(reader, entry, bounds));
    SFI_TRY_ON(reader, name, sfem_analysis_add_factor(reader->analysis, name->text, bounds[0], bounds[1]));
    return SFEM_OK;
}

static sfem_status read_factors(sfi_reader *reader, const sfi_value *factors) {
    if (sfi_is_absent(factors) || factors->kind == SFI_MAPPING)
        return sfi_read_entries(reader, factors, read_factor);
    for (int32_t i = 0; i < sfi_item_count(factors); i++)
        SFI_TRY(read_factor(reader, sfi_item_at(factors, i), NULL));
    return SFEM_OK;
}

static sfem_status read_limit_state(sfi_reader *reader, const sfi_value *name) {
    SFI_TRY(sfi_expect(reader, name, SFI_TEXT, "the name of one limit state or system"));
    sfi_nearest nearest = {.word = name->text};
    if (!sfi_defines(reader, "limit_states", &nearest) && !sfi_defines(reader, "systems", &nearest))
        SFI_TRY_ON(reader, name, sfi_refuse_unknown(reader->context, "limit state or system", &nearest));
    return sfem_analysis_set_fit_limit_state(reader->analysis, name->text);
}

sfem_status sfi_read_calibration(sfi_reader *reader, const sfi_value *section) {
    if (sfi_is_absent(section))
        return SFEM_OK;
    const sfi_words keys = {.words = {"rows", "weights", "sweep", "chain_length", "fit", "limit_state"}};
    SFI_TRY(sfi_check_keys(reader, section, &keys));
    const sfi_value *rows = sfi_find(section, "rows"), *weights = sfi_find(section, "weights");
    const sfi_value *chain = sfi_find(section, "chain_length"), *state = sfi_find(section, "limit_state");
    if (weights && !rows)
        return SFI_REFUSE_AT(
            reader, weights,
            "these are the weights of 'rows': a swept constant takes {values: [...], weights: [...]}");
    if (rows)
        SFI_TRY(read_rows(reader, rows));
    SFI_TRY(read_weights(reader, weights));
    SFI_TRY(sfi_read_entries(reader, sfi_find(section, "sweep"), read_axis));
    if (chain) {
        uint64_t length = 0;
        SFI_TRY(sfi_read_integer(reader, chain, 1, INT32_MAX, &length));
        SFI_TRY_ON(reader, chain, sfem_analysis_set_chain_length(reader->analysis, (int64_t)length));
    }
    SFI_TRY(read_factors(reader, sfi_find(section, "fit")));
    return state ? read_limit_state(reader, state) : SFEM_OK;
}
