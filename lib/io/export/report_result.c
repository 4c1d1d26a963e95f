/* The section of one limit state. */
#include "io/export/report.h"

#include <inttypes.h>

enum { MOST_BARS = 20, MOST_MEMBERS = 12, MOST_PARTS = 200 };

typedef struct figure {
    const char *label;
    sfem_quantity value;
    int digits;
    sfem_quantity high; /* the other end of a range, or 0 */
} figure;

static void put_figures(const sfi_page *page, int32_t count, const figure *figures) {
    for (int32_t i = 0; i < count; i++) {
        const double value = sfi_number_in(page->found->result, figures[i].value);
        const double high = figures[i].high ? sfi_number_in(page->found->result, figures[i].high) : 0;
        if (isnan(value) || isnan(high))
            continue;
        sfi_put(page->out, "<div><dt>");
        sfi_put(page->out, figures[i].label);
        sfi_print(page->out, "<dd>%.*G", figures[i].digits, value);
        if (figures[i].high)
            sfi_print(page->out, " to %.*G", figures[i].digits, high);
        sfi_put(page->out, "</div>\n");
    }
}

static void put_estimate(const sfi_page *page) {
    static const figure headlines[] = {{"Reliability index β", SFEM_BETA, 4, 0},
                                       {"Probability of failure P<sub>f</sub>", SFEM_PF, 3, 0},
                                       {"95% interval of P<sub>f</sub>", SFEM_CI_LOW, 3, SFEM_CI_HIGH},
                                       {"Geometric average of P<sub>f</sub>", SFEM_PF_GEOMETRIC, 3, 0}};
    static const figure details[] = {
        {"Evaluations", SFEM_EVALUATIONS, 15, 0},
        {"Target β", SFEM_TARGET_BETA, 4, 0},
        {"95% interval of the constant", SFEM_SOLVED_LOW, 4, SFEM_SOLVED_HIGH},
        {"C.o.v. of P<sub>f</sub>", SFEM_COV, 2, 0},
        {"β by FORM", SFEM_BETA_FORM, 4, 0},
        {"Epistemic interval of β", SFEM_BETA_LOW, 4, SFEM_BETA_HIGH},
        {"Ditlevsen bounds of P<sub>f</sub>", SFEM_DITLEVSEN_LOW, 3, SFEM_DITLEVSEN_HIGH},
        {"Mean of the limit state", SFEM_MEAN, 4, 0},
        {"Its standard deviation", SFEM_STD, 4, 0},
        {"Lack of fit", SFEM_LACK_OF_FIT, 2, 0},
        {"Share of P<sub>f</sub> in no class", SFEM_UNMATCHED, 2, 0}};
    const sfi_rows solved = sfi_rows_in(page->found->result, SFEM_SOLVED_CONSTANT);
    sfi_put(page->out, "<dl>\n");
    if (solved.count > 0)
        sfi_print(page->out, "<div><dt>Solved for %.60s<dd>%.5G</div>\n", solved.names[0], solved.values[0]);
    put_figures(page, SFI_COUNT(headlines), headlines);
    sfi_print(page->out, "</dl>\n<dl class=\"minor\">\n<div><dt>Method<dd>%s</div>\n", page->found->method);
    put_figures(page, SFI_COUNT(details), details);
    sfi_put(page->out, "</dl>\n");
}

/* The rows of the largest importance, in order. Returns their number. */
static int32_t rank_rows(const sfi_rows *importance, int64_t order[MOST_BARS + 1]) {
    int32_t count = 0;
    for (int64_t row = 0; row < importance->count; row++) {
        int32_t place = count;
        for (; place > 0 && importance->values[order[place - 1]] < importance->values[row]; place--)
            order[place] = order[place - 1];
        order[place] = row;
        count += count < MOST_BARS;
    }
    return count;
}

static void put_absence(const sfi_page *page) {
    if (isnan(sfi_number_in(page->found->result, SFEM_PF_ARITHMETIC)))
        sfi_print(page->out, "<p class=\"note\">This run by %s gives none. Try the method form.</p></div>\n",
                  page->found->method);
    else
        sfi_put(page->out, "<p class=\"note\">An average over failure levels has none.</p></div>\n");
}

static void put_importance(const sfi_page *page, const sfi_rows *importance, int32_t count,
                           const int64_t *order) {
    sfi_put(page->out, "<div class=\"importance\"><h3>Importance</h3>\n");
    if (count == 0) {
        put_absence(page);
        return;
    }
    double rest = 1;
    sfi_put(page->out, "<table><tr><th>Variable<th class=\"share\"><th>Share</tr>\n");
    for (int32_t i = 0; i < count; i++) {
        const double share = importance->values[order[i]];
        sfi_print(
            page->out, "<tr><td>%.24s<td><div class=\"bar\" style=\"width:%.1f%%\"></div><td>%.1f%%</tr>\n",
            importance->names[order[i]], fmax(100 * share / importance->values[order[0]], 0), 100 * share);
        rest -= share;
    }
    if (importance->count > count)
        sfi_print(page->out, "<tr class=\"note\"><td colspan=\"2\">and %" PRId64 " more<td>%.1f%%</tr>\n",
                  importance->count - count, 100 * fmax(rest, 0));
    sfi_put(page->out, "</table></div>\n");
}

/* The least and the greatest of the rows called `name`, or "name[7]" and the like. */
static void find_range(const sfi_rows *rows, const char *name, double range[2]) {
    const size_t length = strlen(name);
    range[0] = range[1] = NAN;
    for (int64_t i = 0; i < rows->count; i++)
        if (strncmp(rows->names[i], name, length) == 0 &&
            (rows->names[i][length] == '\0' || rows->names[i][length] == '[')) {
            range[0] = fmin(range[0], rows->values[i]);
            range[1] = fmax(range[1], rows->values[i]);
        }
}

static void put_design_point(const sfi_page *page, const sfi_rows *importance, int32_t count,
                             const int64_t *order) {
    const sfi_rows point = sfi_rows_in(page->found->result, SFEM_DESIGN_POINT);
    const sfi_rows factors = sfi_rows_in(page->found->result, SFEM_PARTIAL_FACTORS);
    sfi_put(page->out, "<div class=\"design-point\"><h3>Design point</h3>\n");
    if (point.count == 0) {
        put_absence(page);
        return;
    }
    sfi_print(page->out, "<table><tr><th>Variable<th>Mean<th>Std<th>Design value");
    sfi_put(page->out, factors.count > 0 ? "<th>Partial factor</tr>\n" : "</tr>\n");
    for (int32_t i = 0; i < count; i++) {
        const char *name = importance->names[order[i]];
        const sfi_rows moments = sfi_parameters_of(page->exporter->inspection, name);
        double range[2];
        find_range(&point, name, range);
        sfi_print(page->out, "<tr><td>%.24s<td>%.4G<td>%.3G<td>%.4G", name,
                  moments.count > 0 ? moments.values[0] : NAN, moments.count > 1 ? moments.values[1] : NAN,
                  range[0]);
        if (range[1] > range[0])
            sfi_print(page->out, " to %.4G", range[1]);
        find_range(&factors, name, range);
        if (factors.count > 0)
            sfi_print(page->out, "<td>%.3G", range[0]);
        sfi_put(page->out, "</tr>\n");
    }
    sfi_put_remainder(page, count, importance->count);
    sfi_put(page->out, "</table></div>\n");
}

typedef struct part_table {
    sfem_parts parts;
    const char *title, *heading;
    int64_t fewest;
    figure last;
} part_table;

static void put_part(const sfi_page *page, const part_table *table, const sfem_result *result) {
    const sfi_finding part = sfi_finding_of(result);
    const double last = sfi_number_in(result, table->last.value);
    sfi_print(page->out, "<tr><td>%.80s", part.name);
    if (part.converged)
        sfi_print(page->out, "<td>%.4G<td>%.3G<td>%.*G", part.beta, part.pf, table->last.digits, last);
    else
        sfi_print(page->out, "<td class=\"bad\" colspan=\"3\">%s", part.message);
    if (part.converged && table->last.high)
        sfi_print(page->out, " to %.*G", table->last.digits, sfi_number_in(result, table->last.high));
    sfi_put(page->out, "</tr>\n");
}

void sfi_put_parts(const sfi_page *page, const sfem_result *result) {
    static const part_table tables[] = {
        {SFEM_PARTS_MEMBERS, "Members of the system", "Member", 1, {"Share", SFEM_SHARE, 3, 0}},
        {SFEM_PARTS_CLASSES, "Classes of failure", "Class", 1, {"Share", SFEM_SHARE, 3, 0}},
        {SFEM_PARTS_DESIGN_POINTS, "All design points", "Point", 2, {"Share", SFEM_SHARE, 3, 0}},
        {SFEM_PARTS_LEVELS, "Levels", "Level", 1, {"Value", SFEM_LEVEL, 5, 0}},
        {SFEM_PARTS_SPECTRUM, "Spectrum", "Level", 1, {"Failure level", SFEM_LEVEL, 4, 0}},
        {SFEM_PARTS_EXACTLY,
         "Exactly this damage",
         "Event",
         1,
         {"95% interval", SFEM_CI_LOW, 3, SFEM_CI_HIGH}},
        {SFEM_PARTS_AT_LEAST,
         "At least this damage",
         "Event",
         1,
         {"95% interval", SFEM_CI_LOW, 3, SFEM_CI_HIGH}}};
    for (const part_table *table = tables; table < tables + SFI_COUNT(tables); table++) {
        int64_t count = 0;
        sfem_result_get_part_count(result, table->parts, &count);
        if (count < table->fewest)
            continue;
        const int64_t shown = table->parts == SFEM_PARTS_MEMBERS ? MOST_MEMBERS : MOST_PARTS;
        sfi_print(page->out, "<h3>%s</h3>\n<table><tr><th>%s<th>β<th>Probability<th>%s</tr>\n", table->title,
                  table->heading, table->last.label);
        for (int64_t i = 0; i < count && i < shown; i++) {
            const sfem_result *part = NULL;
            sfem_result_get_part(result, table->parts, i, &part);
            put_part(page, table, part);
        }
        sfi_put_remainder(page, shown, count);
        sfi_put(page->out, "</table>\n");
    }
}

static void put_steps(const sfi_page *page) {
    sfi_listing steps = {0};
    sfem_result_get_steps(page->found->result, &steps.count, &steps.texts);
    if (steps.count == 0)
        return;
    sfi_put(page->out, "<h3>What was done</h3><ol>\n");
    for (int64_t i = 0; i < steps.count; i++)
        sfi_print(page->out, "<li>%s</li>\n", steps.texts[i]);
    sfi_put(page->out, "</ol>\n");
}

sfem_status sfi_put_result(sfi_page *page) {
    const sfi_finding *found = page->found;
    const int64_t inspections = page->exporter->inspections;
    SFI_TRY(sfi_exporter_inspect(page->exporter, found, page->exporter->depth));
    page->are_drawn = page->are_drawn && page->exporter->inspections == inspections;
    const sfi_listing limit_states = sfi_listing_of(page->exporter->inspection, SFEM_ITEMS_LIMIT_STATES);
    page->limit_state = sfi_index_in(&limit_states, found->name);
    if (page->limit_state < 0)
        return SFI_REFUSE(page->arena->context, "the result '%.80s' is not of this problem", found->name);
    SFI_TRY(sfi_draw_page_samples(page));
    sfi_print(page->out,
              "<section class=\"limit-state\"><h2>Limit state: %.200s</h2>\n<p class=\"note\">Defined as "
              "<code>%s</code>, "
              "which fails at zero or less.</p>\n",
              found->name, limit_states.texts[page->limit_state]);
    const sfi_listing settings = sfi_listing_of(page->exporter->inspection, SFEM_ITEMS_SETTINGS);
    const int64_t spectrum = sfi_index_in(&settings, "spectrum");
    if (spectrum >= 0)
        sfi_print(page->out,
                  "<p class=\"note\">P<sub>f</sub> is the arithmetic average as <code>%.60s</code> goes from "
                  "0 to 1. "
                  "Drawings and the histogram are at its value under Inputs.</p>\n",
                  settings.texts[spectrum]);
    if (found->converged)
        put_estimate(page);
    else
        sfi_print(page->out, "<p class=\"failed\"><b>No result: %s did not converge.</b> Reason: %s</p>\n",
                  found->method, found->message);
    if (page->section < SFI_MOST_DRAWN)
        SFI_TRY(sfi_put_structure(page));
    sfi_put(page->out, "<div class=\"pair\">\n");
    if (found->converged) {
        const sfi_rows importance = sfi_rows_in(found->result, SFEM_IMPORTANCE);
        int64_t order[MOST_BARS + 1] = {0};
        const int32_t count = rank_rows(&importance, order);
        put_importance(page, &importance, count, order);
        put_design_point(page, &importance, count, order);
    }
    sfi_put(page->out, "</div>\n<div class=\"pair\">\n");
    sfi_put_convergence(page);
    sfi_put_histogram(page);
    sfi_put(page->out, "</div>\n");
    if (found->converged)
        sfi_put_parts(page, found->result);
    put_steps(page);
    sfi_put(page->out, "</section>\n");
    return SFEM_OK;
}
