#include "io/calibration/options.h"

#include "io/distribution.h"
#include "io/numbers.h"

#include <math.h>
#include <sfem/calibration.h>

sfem_status sfi_expect_constant(sfi_reader *reader, const sfi_value *item) {
    SFI_TRY(sfi_expect(reader, item, SFI_TEXT, "the name of one constant"));
    sfi_nearest nearest = {.word = item->text}, other = nearest;
    if (sfi_defines(reader, "constants", &nearest))
        return SFEM_OK;
    if (sfi_defines(reader, "variables", &other) || sfi_defines(reader, "fields", &other))
        return SFI_REFUSE_AT(
            reader, item, "'%.80s' is random, not a constant: give it a constant for its mean, and name that",
            item->text);
    SFI_TRY_ON(reader, item, sfi_refuse_unknown(reader->context, "constant", &nearest));
    return SFEM_OK;
}

sfem_status sfi_read_bounds(sfi_reader *reader, const sfi_value *value, double bounds[2]) {
    bounds[0] = -INFINITY;
    bounds[1] = INFINITY;
    if (sfi_is_absent(value))
        return SFEM_OK;
    SFI_TRY(sfi_expect_numbers(reader, value, 2, 2, "bounds, as [lower, upper]"));
    for (int32_t i = 0; i < 2; i++) {
        sfi_quantity bound = {0};
        SFI_TRY(sfi_read_bound(reader, &value->items[i], &bound));
        bounds[i] = bound.factor;
    }
    return SFEM_OK;
}

sfem_status sfi_read_solve_for(sfi_reader *reader, const sfi_value *item) {
    SFI_TRY(sfi_expect_constant(reader, item));
    return sfem_analysis_set_solve_for(reader->analysis, item->text);
}

sfem_status sfi_read_spectrum(sfi_reader *reader, const sfi_value *item) {
    SFI_TRY(sfi_expect_constant(reader, item));
    return sfem_analysis_set_spectrum(reader->analysis, item->text);
}

sfem_status sfi_read_target_beta(sfi_reader *reader, const sfi_value *item) {
    sfi_quantity target;
    SFI_TRY(sfi_read_quantity(reader, item, SFEM_SCOPE_PARAMETER, &target));
    SFI_TRY_ON(reader, item, sfem_analysis_set_target_beta(reader->analysis, target.factor, target.formula));
    return SFEM_OK;
}

sfem_status sfi_read_solve_bounds(sfi_reader *reader, const sfi_value *item) {
    double bounds[2];
    SFI_TRY(sfi_read_bounds(reader, item, bounds));
    SFI_TRY_ON(reader, item, sfem_analysis_set_solve_bounds(reader->analysis, bounds[0], bounds[1]));
    return SFEM_OK;
}

static sfem_status read_fractile(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    sfi_nearest nearest = {.word = name->text};
    sfi_quantity probability;
    if (!sfi_defines(reader, "variables", &nearest))
        SFI_TRY_ON(reader, name, sfi_refuse_unknown(reader->context, "variable", &nearest));
    SFI_TRY(sfi_read_parameter(reader, entry, &probability));
    SFI_TRY_ON(reader, entry, sfem_analysis_set_fractile(reader->analysis, name->text, probability.factor));
    return SFEM_OK;
}

sfem_status sfi_read_partial_factors(sfi_reader *reader, const sfi_value *item) {
    bool wanted = true;
    SFI_TRY(item->kind == SFI_MAPPING ? sfi_read_entries(reader, item, read_fractile)
                                      : sfi_read_flag(reader, item, &wanted));
    return sfem_analysis_set_partial_factors(reader->analysis, wanted);
}
