/* What a problem holds, as JSON; docs/cli.md lists the keys. */
#include "io/export/findings.h"
#include "io/json.h"

static sfem_status write_distributions(sfi_json *json, const sfem_inspection *inspection, sfem_items items) {
    const sfi_listing randoms = sfi_listing_of(inspection, items);
    sfi_json_open(json, items == SFEM_ITEMS_FIELDS ? "fields" : "variables", '{');
    for (int64_t i = 0; i < randoms.count; i++) {
        const sfi_rows parameters = sfi_parameters_of(inspection, randoms.names[i]);
        sfi_json_open(json, randoms.names[i], '{');
        sfi_json_string(json, "distribution", randoms.texts[i]);
        for (int64_t k = 0; k < parameters.count; k++)
            sfi_json_number(json, parameters.names[k], parameters.values[k]);
        if (items == SFEM_ITEMS_FIELDS) {
            sfi_field_facts field;
            SFI_TRY(sfi_find_field_facts(inspection, i, &field));
            sfi_json_string(json, "correlation", field.correlation);
            sfi_json_open(json, "length", '[');
            for (int32_t axis = 0; axis < 3; axis++)
                sfi_json_number(json, NULL, field.lengths[axis]);
            sfi_json_close(json, ']');
            sfi_json_string(json, "method", field.method);
            sfi_json_number(json, "values", (double)field.values);
            sfi_json_number(json, "terms", (double)field.terms);
        }
        sfi_json_close(json, '}');
    }
    sfi_json_close(json, '}');
    return SFEM_OK;
}

static sfem_status write_correlations(sfi_json *json, const sfem_inspection *inspection) {
    sfi_rows pairs = {0};
    const char *const *seconds = NULL;
    SFI_TRY(
        sfem_inspection_get_correlations(inspection, &pairs.count, &pairs.names, &seconds, &pairs.values));
    sfi_json_open(json, "correlations", '[');
    for (int64_t i = 0; i < pairs.count; i++) {
        sfi_json_open(json, NULL, '[');
        sfi_json_string(json, NULL, pairs.names[i]);
        sfi_json_string(json, NULL, seconds[i]);
        sfi_json_number(json, NULL, pairs.values[i]);
        sfi_json_close(json, ']');
    }
    sfi_json_close(json, ']');
    return SFEM_OK;
}

/* With a NULL `text_key`, each item is its number alone. */
static sfem_status write_values(sfi_json *json, sfem_inspection *inspection, sfem_items items,
                                const char *key, const char *text_key) {
    const sfi_listing listing = sfi_listing_of(inspection, items);
    double *values = sfi_allocate(json->context, listing.count, sizeof *values);
    const sfem_status status =
        values ? sfem_inspection_find_values(inspection, items, values) : SFEM_ERROR_MEMORY;
    sfi_json_open(json, key, '{');
    for (int64_t i = 0; i < listing.count && status == SFEM_OK; i++) {
        if (!text_key) {
            sfi_json_number(json, listing.names[i], values[i]);
            continue;
        }
        sfi_json_open(json, listing.names[i], '{');
        sfi_json_string(json, text_key, listing.texts[i]);
        sfi_json_number(json, "value", values[i]);
        sfi_json_close(json, '}');
    }
    sfi_json_close(json, '}');
    sfi_release(json->context, values);
    return status;
}

static void write_texts(sfi_json *json, const sfem_inspection *inspection, sfem_items items,
                        const char *key) {
    const sfi_listing listing = sfi_listing_of(inspection, items);
    sfi_json_open(json, key, '{');
    for (int64_t i = 0; i < listing.count; i++)
        sfi_json_string(json, listing.names[i], listing.texts[i]);
    sfi_json_close(json, '}');
}

sfem_status sfem_inspection_write_json(sfem_context *context, sfem_inspection *inspection,
                                       sfem_write_callback write, void *user) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, inspection && write);
    sfi_mesh_view mesh;
    sfi_listing warnings = {0};
    SFI_TRY(sfi_view_mesh(inspection, &mesh));
    SFI_TRY(sfem_inspection_get_warnings(inspection, &warnings.count, &warnings.texts));
    sfi_json json = {.context = context, .write = write, .user = user};
    sfi_json_open(&json, NULL, '{');
    sfi_json_number(&json, "sfem", 1);
    SFI_TRY(write_values(&json, inspection, SFEM_ITEMS_CONSTANTS, "constants", NULL));
    SFI_TRY(write_distributions(&json, inspection, SFEM_ITEMS_VARIABLES));
    SFI_TRY(write_distributions(&json, inspection, SFEM_ITEMS_FIELDS));
    SFI_TRY(write_correlations(&json, inspection));
    sfi_json_open(&json, "model", '{');
    sfi_json_number(&json, "nodes", (double)mesh.node_count);
    sfi_json_number(&json, "elements", (double)mesh.element_count);
    sfi_json_number(&json, "unknowns", (double)sfi_size_of(inspection, SFEM_SIZE_UNKNOWNS));
    write_texts(&json, inspection, SFEM_ITEMS_GROUPS, "groups");
    sfi_json_close(&json, '}');
    SFI_TRY(write_values(&json, inspection, SFEM_ITEMS_RESPONSES, "responses", "meaning"));
    SFI_TRY(write_values(&json, inspection, SFEM_ITEMS_LIMIT_STATES, "limit_states", "formula"));
    write_texts(&json, inspection, SFEM_ITEMS_DAMAGE_SCALES, "damage");
    write_texts(&json, inspection, SFEM_ITEMS_SETTINGS, "analysis");
    sfi_json_open(&json, "warnings", '[');
    for (int64_t i = 0; i < warnings.count; i++)
        sfi_json_string(&json, NULL, warnings.texts[i]);
    sfi_json_close(&json, ']');
    sfi_json_close(&json, '}');
    return sfi_json_finish(&json);
}
