/* What went in, and what it takes to repeat the run. */
#include "io/export/report.h"

#include <inttypes.h>

enum { MOST_ROWS = 100, MOST_UNFOLDED = 12000, MOST_CHARACTERS = 200000 };

static void put_field_facts(const sfi_page *page, int64_t field) {
    sfi_field_facts facts;
    if (sfi_find_field_facts(page->exporter->inspection, field, &facts) != SFEM_OK)
        return;
    const double *lengths = facts.lengths;
    sfi_print(page->out, "<br>%s correlation", facts.correlation);
    if (lengths[0] != lengths[1] || lengths[0] != lengths[2])
        sfi_print(page->out, ", lengths %.4G, %.4G and %.4G", lengths[0], lengths[1], lengths[2]);
    else if (isfinite(lengths[0]))
        sfi_print(page->out, ", length %.4G", lengths[0]);
    sfi_print(page->out, "; %" PRId64 " values by %s", facts.values, facts.method);
}

static void put_distributions(const sfi_page *page, sfem_items items, const char *heading) {
    const sfi_listing randoms = sfi_listing_of(page->exporter->inspection, items);
    if (randoms.count == 0)
        return;
    sfi_print(page->out,
              "<h3>%ss</h3>\n<table><tr><th>%s<th class=\"t\">Distribution<th>Mean<th>Std<th>C.o.v.<th "
              "class=\"t\">Parameters</tr>\n",
              heading, heading);
    for (int64_t i = 0; i < randoms.count && i < MOST_ROWS; i++) {
        const sfi_rows own = sfi_parameters_of(page->exporter->inspection, randoms.names[i]);
        if (own.count < 2)
            continue;
        sfi_print(page->out, "<tr><td>%.60s<td class=\"t\">%s", randoms.names[i], randoms.texts[i]);
        if (items == SFEM_ITEMS_FIELDS)
            put_field_facts(page, i);
        sfi_print(page->out, "<td>%.6G<td>%.6G<td>%.3G<td class=\"t\">", own.values[0], own.values[1],
                  own.values[0] != 0 ? own.values[1] / fabs(own.values[0]) : NAN);
        for (int64_t k = 2; k < own.count; k++)
            sfi_print(page->out, "%s%s %.6G", k > 2 ? ", " : "", own.names[k], own.values[k]);
        sfi_put(page->out, "</tr>\n");
    }
    sfi_put_remainder(page, MOST_ROWS, randoms.count);
    sfi_put(page->out, "</table>\n");
}

/* Starts entry `index` of a list that runs on as a paragraph. False once there have been enough. */
static bool start_entry(const sfi_page *page, const char *heading, int64_t index, int64_t count) {
    if (index == count || index == MOST_ROWS) {
        if (index < count)
            sfi_print(page->out, "; and %" PRId64 " more", count - index);
        sfi_put(page->out, count > 0 ? ".</p>\n" : "");
        return false;
    }
    if (index == 0)
        sfi_print(page->out, "<p><b>%s.</b> ", heading);
    sfi_put(page->out, index > 0 ? "; " : "");
    return true;
}

static sfem_status put_definitions(const sfi_page *page) {
    sfem_inspection *inspection = page->exporter->inspection;
    sfi_rows pairs = {0};
    const char *const *seconds = NULL;
    SFI_TRY(
        sfem_inspection_get_correlations(inspection, &pairs.count, &pairs.names, &seconds, &pairs.values));
    for (int64_t i = 0; start_entry(page, "Correlations", i, pairs.count); i++)
        sfi_print(page->out, "%.60s and %.60s: %.6G", pairs.names[i], seconds[i], pairs.values[i]);

    const sfi_listing constants = sfi_listing_of(inspection, SFEM_ITEMS_CONSTANTS);
    double *values = SFI_NEW(page->arena, double, constants.count);
    if (!values)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfem_inspection_find_values(inspection, SFEM_ITEMS_CONSTANTS, values));
    for (int64_t i = 0; start_entry(page, "Constants", i, constants.count); i++)
        sfi_print(page->out, "%.60s = %.12G", constants.names[i], values[i]);

    sfi_mesh_view mesh;
    SFI_TRY(sfi_view_mesh(inspection, &mesh));
    const sfi_listing groups = sfi_listing_of(inspection, SFEM_ITEMS_GROUPS);
    for (int64_t i = 0; start_entry(page, "Model", i, groups.count); i++) {
        if (i == 0)
            sfi_print(page->out,
                      "%" PRId64 " nodes, %" PRId64 " elements and %" PRId64 " unknowns, in the groups ",
                      mesh.node_count, mesh.element_count, sfi_size_of(inspection, SFEM_SIZE_UNKNOWNS));
        sfi_print(page->out, "%.60s (%s)", groups.names[i], groups.texts[i]);
    }
    const sfi_listing responses = sfi_listing_of(inspection, SFEM_ITEMS_RESPONSES);
    for (int64_t i = 0; start_entry(page, "Responses", i, responses.count); i++)
        sfi_print(page->out, "%.60s: %s", responses.names[i], responses.texts[i]);
    const sfi_listing scales = sfi_listing_of(inspection, SFEM_ITEMS_DAMAGE_SCALES);
    for (int64_t i = 0; start_entry(page, "Measures of damage", i, scales.count); i++)
        sfi_print(page->out, "%.60s: <code>%.1000s</code>", scales.names[i], scales.texts[i]);
    return SFEM_OK;
}

static sfem_status put_settings(const sfi_page *page) {
    static const char *const sets[] = {"auto", "portable", "AVX2", "AVX-512"};
    const sfi_listing settings = sfi_listing_of(page->exporter->inspection, SFEM_ITEMS_SETTINGS);
    sfem_instructions instructions = SFEM_INSTRUCTIONS_AUTO;
    SFI_TRY(sfem_context_get_instructions(page->arena->context, &instructions));
    sfi_print(page->out, "<dl class=\"minor\">\n<div><dt>libsfem version<dd>%s</div>\n", sfem_version());
    for (int64_t i = 0; i < settings.count; i++)
        sfi_print(page->out, "<div><dt>%s<dd>%s</div>\n", settings.names[i], settings.texts[i]);
    sfi_print(page->out,
              "<div><dt>instructions<dd>%s</div>\n</dl>\n<p class=\"note\">Other options are at their "
              "defaults. The "
              "number of threads changes nothing; another processor may change the last digits.</p>\n",
              sets[instructions]);
    return SFEM_OK;
}

sfem_status sfi_put_inputs(const sfi_page *page) {
    const sfi_messages *inputs = &page->exporter->inputs;
    sfi_put(page->out, "<section id=\"inputs\"><h2>Inputs</h2>\n");
    put_distributions(page, SFEM_ITEMS_VARIABLES, "Variable");
    put_distributions(page, SFEM_ITEMS_FIELDS, "Field");
    SFI_TRY(put_definitions(page));
    sfi_put(page->out, "</section>\n<section id=\"repeat\"><h2>To repeat this run</h2>\n");
    SFI_TRY(put_settings(page));
    for (int64_t i = 0; i < inputs->count; i += 2) {
        const size_t length = strlen(inputs->items[i + 1]);
        sfi_print(page->out, "<details%s><summary>%.400s%s</summary>\n<pre>\n",
                  length < MOST_UNFOLDED ? " open" : "", inputs->items[i],
                  length > MOST_CHARACTERS ? " (only its start)" : "");
        page->out->escape = SFI_ESCAPE_LINES;
        sfi_print(page->out, "%.*s</pre></details>\n", MOST_CHARACTERS, inputs->items[i + 1]);
        page->out->escape = SFI_ESCAPE_MARKUP;
    }
    sfi_put(page->out, "</section>\n");
    return SFEM_OK;
}
