/* What `sfem check` prints: the study as it was understood. */
#include "output.h"
#include "tables.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct listing {
    table rows;
    const char *const *texts;
} listing;

static listing listing_of(const sfem_inspection *inspection, sfem_items items) {
    listing own = {0};
    sfem_inspection_get_items(inspection, items, &own.rows.count, &own.rows.names, &own.texts);
    return own;
}

static void print_value(int width, double value) {
    if (isnan(value))
        print("  %*s", width, "-");
    else
        print("  %*.7g", width, value + 0.0);
}

static void print_field(const sfem_inspection *inspection, int64_t field, int indent) {
    const char *correlation = "", *method = "";
    const double *lengths = NULL;
    int32_t on_nodes = 0;
    int64_t values = 0, terms = 0;
    if (sfem_inspection_get_field(inspection, field, &correlation, &lengths, &method) != SFEM_OK)
        return;
    sfem_inspection_get_field_layout(inspection, field, &on_nodes, &values, &terms);
    print("  %*s  %s correlation", indent, "", correlation);
    if (lengths[0] != lengths[1] || lengths[0] != lengths[2])
        print(", lengths %g, %g, %g", lengths[0], lengths[1], lengths[2]);
    else if (isfinite(lengths[0]))
        print(", length %g", lengths[0]);
    print("; %" PRId64 " values on %s by %s, from %" PRId64 " terms\n", values,
          on_nodes ? "nodes" : "elements", method, terms);
}

static void print_distributions(const sfem_inspection *inspection, sfem_items items, const char *heading) {
    const listing randoms = listing_of(inspection, items);
    if (randoms.rows.count == 0)
        return;
    const int width = widest_name(&randoms.rows, heading);
    const int family_width = widest_name(&(table){randoms.rows.count, randoms.texts, NULL}, "Distribution");
    print("\n  %-*s  %-*s  %13s  %13s  Parameters\n", width, heading, family_width, "Distribution", "Mean",
          "Std");
    for (int64_t i = 0; i < randoms.rows.count; i++) {
        table own = {0};
        sfem_inspection_get_parameters(inspection, randoms.rows.names[i], &own.count, &own.names,
                                       &own.values);
        print_name(randoms.rows.names[i], width);
        print("  %-*s", family_width, randoms.texts[i]);
        for (int64_t k = 0; k < own.count; k++)
            if (k < 2)
                print_value(13, own.values[k]);
            else
                print("%s %s = %.7g", k > 2 ? "," : " ", own.names[k], own.values[k]);
        print("\n");
        if (items == SFEM_ITEMS_FIELDS)
            print_field(inspection, i, width);
    }
}

static void print_correlations(const sfem_inspection *inspection) {
    table pairs = {0};
    const char *const *seconds = NULL;
    sfem_inspection_get_correlations(inspection, &pairs.count, &pairs.names, &seconds, &pairs.values);
    print("%s", pairs.count > 0 ? "\n" : "");
    for (int64_t i = 0; i < pairs.count && i < MOST_ROWS; i++)
        print("  Correlation of %s and %s: %g\n", pairs.names[i], seconds[i], pairs.values[i]);
    if (pairs.count > MOST_ROWS)
        print("  and %" PRId64 " more; --json lists them all\n", pairs.count - MOST_ROWS);
}

static void print_values(const listing *own, const char *heading, const char *value_heading) {
    if (own->rows.count == 0)
        return;
    const table shown = {own->rows.count < MOST_ROWS ? own->rows.count : MOST_ROWS, own->rows.names, NULL};
    const int width = widest_name(&shown, heading);
    print("\n  %-*s  %13s\n", width, heading, value_heading);
    for (int64_t i = 0; i < shown.count; i++) {
        print("  %-*s", width, shown.names[i]);
        print_value(13, own->rows.values[i]);
        print("%s%s\n", own->texts[i][0] ? "  " : "", own->texts[i]);
    }
    if (own->rows.count > shown.count)
        print("  and %" PRId64 " more; --json lists them all\n", own->rows.count - shown.count);
}

static void print_pairs(const sfem_inspection *inspection, sfem_items items, const char *heading) {
    const listing own = listing_of(inspection, items);
    if (own.rows.count == 0)
        return;
    print("  %s:", heading);
    for (int64_t i = 0; i < own.rows.count && i < MOST_ROWS; i++)
        print("%s %s = %s", i > 0 ? "," : "", own.rows.names[i], own.texts[i]);
    print("%s\n", own.rows.count > MOST_ROWS ? ", ..." : "");
}

static void print_summary(const sfem_inspection *inspection) {
    int64_t nodes = 0, elements = 0, unknowns = 0, dimension = 0, count = 0;
    const int64_t *ids = NULL;
    const int32_t *flags = NULL;
    const char *const *warnings = NULL;
    sfem_inspection_get_nodes(inspection, &nodes, &ids, &flags);
    sfem_inspection_get_elements(inspection, &elements, &ids, &flags, &flags);
    sfem_inspection_get_size(inspection, SFEM_SIZE_UNKNOWNS, &unknowns);
    sfem_inspection_get_size(inspection, SFEM_SIZE_DIMENSION, &dimension);
    sfem_inspection_get_warnings(inspection, &count, &warnings);
    print("The study is valid%s.\n", elements > 0 ? ", and its model is stable at the means" : "");
    for (int64_t i = 0; i < count; i++)
        print("  Warning: %s\n", warnings[i]);
    if (listing_of(inspection, SFEM_ITEMS_LIMIT_STATES).rows.count +
            listing_of(inspection, SFEM_ITEMS_DAMAGE_SCALES).rows.count ==
        0)
        print("  It has no limit state.\n");
    print("\n  Independent random terms: %" PRId64 "\n", dimension);
    if (elements > 0)
        print("  Model: %" PRId64 " nodes, %" PRId64 " elements, %" PRId64 " unknowns\n", nodes, elements,
              unknowns);
    print_pairs(inspection, SFEM_ITEMS_GROUPS, "Groups");
    print_pairs(inspection, SFEM_ITEMS_DAMAGE_SCALES, "Damage scales");
    print_pairs(inspection, SFEM_ITEMS_SETTINGS, "Analysis");
}

sfem_status print_check(sfem_inspection *inspection, const char *title) {
    static const sfem_items valued[] = {SFEM_ITEMS_CONSTANTS, SFEM_ITEMS_RESPONSES, SFEM_ITEMS_LIMIT_STATES};
    listing lists[3];
    int64_t total = 0;
    for (int i = 0; i < 3; i++) {
        lists[i] = listing_of(inspection, valued[i]);
        total += lists[i].rows.count;
    }
    double *values = calloc((size_t)total + 1, sizeof *values), *next = values;
    sfem_status status = values ? SFEM_OK : SFEM_ERROR_MEMORY;
    for (int i = 0; i < 3 && status == SFEM_OK; next += lists[i++].rows.count) {
        lists[i].rows.values = next;
        status = sfem_inspection_find_values(inspection, valued[i], next);
    }
    if (status == SFEM_OK) {
        print("%s%s", title, title[0] ? "\n\n" : "");
        print_summary(inspection);
        print_distributions(inspection, SFEM_ITEMS_VARIABLES, "Variable");
        print_distributions(inspection, SFEM_ITEMS_FIELDS, "Field");
        print_correlations(inspection);
        print_values(&lists[0], "Constant", "Value");
        print_values(&lists[1], "Response", "At the means");
        print_values(&lists[2], "Limit state", "At the means");
    }
    free(values);
    return status;
}
