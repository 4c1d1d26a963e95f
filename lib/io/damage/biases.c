/* The biases of responses, variables that come from tests, and the settings for what is epistemic. */
#include "io/damage/points.h"
#include "io/distribution.h"

#include <sfem/uncertainty.h>

sfem_status sfi_read_response_bias(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    SFI_TRY(sfi_check_keys(reader, entry, &(sfi_words){.words = {"factor", "offset"}}));
    const sfi_value *factor = sfi_find(entry, "factor"), *offset = sfi_find(entry, "offset");
    sfi_quantity checked;
    if (!factor && !offset)
        return SFI_REFUSE_AT(reader, entry, "a bias needs 'factor', 'offset' or both");
    if (factor)
        SFI_TRY(sfi_read_quantity(reader, factor, SFEM_SCOPE_NODE, &checked));
    if (offset)
        SFI_TRY(sfi_read_quantity(reader, offset, SFEM_SCOPE_NODE, &checked));
    sfi_response_names names = {0};
    SFI_TRY(sfi_expand_response(reader, name->text, &names));
    for (int64_t i = 0; i < names.count; i++)
        SFI_TRY_ON(reader, name,
                   sfem_problem_add_response_bias(reader->problem, names.items[i],
                                                  factor ? factor->text : NULL,
                                                  offset ? offset->text : NULL));
    return SFEM_OK;
}

static sfem_status read_tests(sfi_reader *reader, const sfi_value *entry, sfem_bias **bias) {
    const sfi_value *lists[2] = {NULL, NULL}, *error = sfi_find(entry, "error");
    double *values[2] = {NULL, NULL};
    int32_t kind = SFEM_BIAS_RATIO;
    if (error)
        SFI_TRY(
            sfi_read_choice(reader, error, "error", SFI_WORDS("ratio", "difference", "log_ratio"), &kind));
    for (int32_t side = 0; side < 2; side++) {
        SFI_TRY(sfi_require(reader, entry, side == 0 ? "measured" : "predicted", &lists[side]));
        SFI_TRY(sfi_expect_numbers(reader, lists[side], 2, INT32_MAX, "a list of two or more numbers"));
        values[side] = SFI_NEW(&reader->arena, double, lists[side]->count);
        if (!values[side])
            return SFEM_ERROR_MEMORY;
        for (int32_t i = 0; i < lists[side]->count; i++)
            SFI_TRY(sfi_read_plain_number(reader, &lists[side]->items[i], &values[side][i]));
    }
    if (lists[0]->count != lists[1]->count)
        return SFI_REFUSE_AT(reader, lists[1], "there are %d measured values, but %d predicted ones",
                             lists[0]->count, lists[1]->count);
    SFI_TRY_ON(
        reader, entry,
        sfem_bias_create(reader->context, (sfem_bias_kind)kind, lists[0]->count, values[0], values[1], bias));
    return SFEM_OK;
}

static sfem_status add_tested(sfi_reader *reader, const char *name, const sfem_bias *bias,
                              const char *family) {
    sfem_distribution *distribution = NULL;
    SFI_TRY(sfem_bias_create_distribution(bias, family, &distribution));
    const sfem_status status = sfi_note_mean(reader, name, distribution);
    sfem_distribution_destroy(distribution);
    return status == SFEM_OK ? sfem_problem_add_bias_variable(reader->problem, name, bias, family) : status;
}

sfem_status sfi_read_tested_variable(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    const sfi_value *family = NULL;
    sfem_bias *bias = NULL;
    SFI_TRY(sfi_check_keys(
        reader, entry,
        &(sfi_words){.words = {"distribution", "measured", "predicted", "error", "epistemic"}}));
    SFI_TRY(sfi_require(reader, entry, "distribution", &family));
    SFI_TRY(sfi_expect(reader, family, SFI_TEXT, "the name of a distribution"));
    SFI_TRY(read_tests(reader, entry, &bias));
    const sfem_status status = add_tested(reader, name->text, bias, family->text);
    sfem_bias_destroy(bias);
    SFI_TRY_ON(reader, entry, status);
    return sfi_bind_distribution(reader, name->text, entry);
}

sfem_status sfi_read_confidence(sfi_reader *reader, const sfi_value *value) {
    sfi_quantity confidence;
    if (!value)
        return SFEM_OK;
    SFI_TRY(sfi_read_parameter(reader, value, &confidence));
    SFI_TRY_ON(reader, value, sfem_problem_set_confidence(reader->problem, confidence.factor));
    return SFEM_OK;
}
