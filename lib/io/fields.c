/* Random fields. */
#include "io/distribution.h"
#include "io/numbers.h"

#include <math.h>

static const char *const axis_lengths[] = {"length.x", "length.y", "length.z"};

/* An axis that is left out has no variation along it. */
static sfem_status read_lengths(sfi_reader *reader, const sfi_value *value, double lengths[3]) {
    if (value->kind == SFI_SEQUENCE)
        SFI_TRY(sfi_expect_numbers(reader, value, 2, 3, "a length, or one for each axis"));
    for (int32_t axis = 0; axis < 3; axis++) {
        sfi_quantity length = {INFINITY, NULL};
        if (value->kind != SFI_SEQUENCE || axis < value->count)
            SFI_TRY(sfi_read_bound(reader, sfi_item_at(value, axis), &length));
        lengths[axis] = length.factor;
    }
    return SFEM_OK;
}

static sfem_status create_field(sfi_reader *reader, const sfi_value *entry, const sfem_distribution *marginal,
                                sfem_field **field) {
    sfi_words models = {0};
    sfi_add_names(&models, sfem_correlation_model_name);
    const sfi_value *correlation = NULL;
    int32_t index = 0;
    SFI_TRY(sfi_require(reader, entry, "correlation", &correlation));
    SFI_TRY(sfi_read_keyword(reader, correlation, "correlation", &models, &index));
    SFI_TRY_ON(reader, entry, sfem_field_create(marginal, correlation->text, 1, field));
    const bool is_full = sfi_same_keyword(correlation->text, "full");
    const sfi_value *value = sfi_find(entry, "length");
    double lengths[3] = {1, 1, 1};
    if (!is_full)
        SFI_TRY(sfi_require(reader, entry, "length", &value));
    if (value)
        SFI_TRY(read_lengths(reader, value, lengths));
    if (is_full)
        return SFEM_OK;
    if (value && value->kind == SFI_SEQUENCE && value->count == 2)
        SFI_TRY_ON(reader, value, sfem_field_set_plane_lengths(*field, lengths[0], lengths[1]));
    else
        SFI_TRY_ON(reader, value, sfem_field_set_lengths(*field, lengths[0], lengths[1], lengths[2]));
    return SFEM_OK;
}

static sfem_status read_present_value(sfi_reader *reader, const sfi_value *value, double *number) {
    sfi_quantity quantity;
    SFI_TRY(sfi_read_parameter(reader, value, &quantity));
    *number = quantity.factor;
    return SFEM_OK;
}

/* For a number that a sensitivity would have to follow if it were a formula. */
static sfem_status read_plain(sfi_reader *reader, const sfi_value *value, double *number) {
    sfi_quantity quantity;
    SFI_TRY(sfi_read_parameter(reader, value, &quantity));
    *number = quantity.factor;
    return quantity.formula ? SFI_REFUSE_AT(reader, value, "expected a plain number, not a formula")
                            : SFEM_OK;
}

static sfem_status read_measurement(sfi_reader *reader, const sfi_value *item, sfem_field *field) {
    SFI_TRY(sfi_check_keys(reader, item, &(sfi_words){.words = {"at", "value", "error"}}));
    const sfi_value *at = NULL, *value = NULL, *error = sfi_find(item, "error");
    SFI_TRY(sfi_require(reader, item, "at", &at));
    SFI_TRY(sfi_require(reader, item, "value", &value));
    SFI_TRY(sfi_expect_numbers(reader, at, 2, 3, "[x, y] or [x, y, z]"));
    double point[3] = {0, 0, 0}, measured = 0, deviation = 0;
    for (int32_t i = 0; i < at->count; i++)
        SFI_TRY(read_present_value(reader, &at->items[i], &point[i]));
    SFI_TRY(read_plain(reader, value, &measured));
    if (error)
        SFI_TRY(read_plain(reader, error, &deviation));
    SFI_TRY_ON(reader, item, sfem_field_add_measurements(field, 1, point, &measured, &deviation));
    return SFEM_OK;
}

static sfem_status read_statistics(sfi_reader *reader, const sfi_value *entry, sfem_field *field) {
    const sfi_value *space = sfi_find(entry, "space"), *smoothness = sfi_find(entry, "smoothness");
    const sfi_value *measured = sfi_find(entry, "measurements");
    if (space) {
        int32_t index = 0;
        SFI_TRY(sfi_read_choice(reader, space, "space", SFI_WORDS("physical", "gaussian"), &index));
        SFI_TRY_ON(reader, space, sfem_field_set_space(field, (sfem_space)index));
    }
    if (smoothness) {
        double number = 0;
        SFI_TRY(read_present_value(reader, smoothness, &number));
        SFI_TRY_ON(reader, smoothness, sfem_field_set_smoothness(field, number));
    }
    for (int32_t i = 0; !sfi_is_absent(measured) && i < sfi_item_count(measured); i++)
        SFI_TRY(read_measurement(reader, sfi_item_at(measured, i), field));
    return SFEM_OK;
}

static sfem_status read_cell(sfi_reader *reader, const sfi_value *cell, sfem_field *field) {
    if (sfi_same_keyword(cell->text, "groups"))
        return sfem_field_set_cells_by_group(field, 1);
    sfi_quantity size;
    const sfem_status status = sfi_read_parameter(reader, cell, &size);
    if (status == SFEM_ERROR_INPUT && cell->kind == SFI_TEXT) {
        sfi_nearest nearest = {.word = cell->text};
        sfi_nearest_consider(&nearest, "groups");
        if (nearest.best && nearest.distance <= 2)
            return SFI_REFUSE_AT(reader, cell, "'%.80s' is not a size; did you mean 'groups'?", cell->text);
    }
    SFI_TRY(status);
    if (!(size.factor > 0))
        return SFI_REFUSE_AT(reader, cell, "a cell is a positive size or 'groups', not %g", size.factor);
    SFI_TRY_ON(reader, cell, sfem_field_set_cell_size(field, size.factor));
    return SFEM_OK;
}

static sfem_status read_discretisation(sfi_reader *reader, const sfi_value *entry, sfem_field *field) {
    const sfi_value *method = sfi_find(entry, "method"), *terms = sfi_find(entry, "terms");
    const sfi_value *variance = sfi_find(entry, "variance"), *order = sfi_find(entry, "order");
    uint64_t integer = 0;
    if (method) {
        sfi_words methods = {0};
        int32_t index = 0;
        sfi_add_names(&methods, sfem_field_method_name);
        SFI_TRY(sfi_read_keyword(reader, method, "field method", &methods, &index));
        SFI_TRY_ON(reader, method, sfem_field_set_method(field, method->text));
    }
    if (terms) {
        SFI_TRY(sfi_read_integer(reader, terms, 1, INT32_MAX, &integer));
        SFI_TRY_ON(reader, terms, sfem_field_set_terms(field, (int64_t)integer));
    }
    if (variance) {
        sfi_quantity share;
        SFI_TRY(sfi_read_parameter(reader, variance, &share));
        SFI_TRY_ON(reader, variance, sfem_field_set_variance(field, share.factor));
    }
    if (order) {
        SFI_TRY(sfi_read_integer(reader, order, 0, 2047, &integer));
        SFI_TRY_ON(reader, order, sfem_field_set_order(field, (int32_t)integer));
    }
    if (sfi_find(entry, "cell"))
        SFI_TRY(read_cell(reader, sfi_find(entry, "cell"), field));
    bool rescale = false;
    SFI_TRY(sfi_read_flag(reader, sfi_find(entry, "rescale"), &rescale));
    return sfem_field_set_rescale(field, rescale);
}

static sfem_status add_field(sfi_reader *reader, const char *name, const sfi_value *entry,
                             const sfem_distribution *marginal, sfem_field **field) {
    SFI_TRY(create_field(reader, entry, marginal, field));
    SFI_TRY(read_statistics(reader, entry, *field));
    SFI_TRY(read_discretisation(reader, entry, *field));
    SFI_TRY_ON(reader, entry, sfem_problem_add_field(reader->problem, name, *field));
    SFI_TRY_ON(reader, entry, sfi_note_mean(reader, name, marginal));
    return SFEM_OK;
}

static sfem_status bind_formulas(sfi_reader *reader, const char *name, const sfi_value *entry) {
    const sfi_value *length = sfi_find(entry, "length");
    if (!sfi_same_keyword(sfi_find(entry, "correlation")->text, "full"))
        for (int32_t axis = 0; axis < 3 && axis < sfi_item_count(length); axis++)
            SFI_TRY(sfi_bind_parameter(reader, name,
                                       length->kind == SFI_SEQUENCE ? axis_lengths[axis] : "length",
                                       sfi_item_at(length, axis)));
    for (const char *const *key = SFI_WORDS("trend", "factor"); *key; key++) {
        const sfi_value *formula = sfi_find(entry, *key);
        if (!formula)
            continue;
        SFI_TRY(sfi_expect(reader, formula, SFI_TEXT, "a formula of x, y and z"));
        SFI_TRY_ON(reader, formula, sfem_problem_bind_parameter(reader->problem, name, *key, formula->text));
    }
    return sfi_bind_distribution(reader, name, entry);
}

sfem_status sfi_read_field(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    const sfi_words keys = {.words = {"correlation", "length", "smoothness", "space", "trend", "factor",
                                      "measurements", "method", "terms", "variance", "order", "cell",
                                      "rescale"}};
    sfem_distribution *marginal = NULL;
    sfem_field *field = NULL;
    SFI_TRY(sfi_read_distribution(reader, entry, &keys, &marginal));
    const sfem_status status = add_field(reader, name->text, entry, marginal, &field);
    sfem_field_destroy(field);
    sfem_distribution_destroy(marginal);
    SFI_TRY(status);
    return bind_formulas(reader, name->text, entry);
}
