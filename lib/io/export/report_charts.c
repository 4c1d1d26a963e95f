/* Histograms, and how an estimate converged. */
#include "io/export/charts.h"
#include "io/export/report.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_BINS = 64 };

typedef struct collector {
    sfi_page *page;
    int64_t columns, column_of[SFI_MOST_SECTIONS];
} collector;

static sfem_status keep_samples(void *user, int64_t first, int64_t count, const double *rows) {
    const collector *self = user;
    const sfi_page *page = self->page;
    for (int64_t i = page->section; i < page->section_count; i++)
        for (int64_t k = 0; k < count; k++)
            page->samples[i * page->sample_count + first + k] = rows[k * self->columns + self->column_of[i]];
    return SFEM_OK;
}

sfem_status sfi_draw_page_samples(sfi_page *page) {
    if (page->are_drawn || page->sample_count == 0)
        return SFEM_OK;
    const sfi_listing limit_states = sfi_listing_of(page->exporter->inspection, SFEM_ITEMS_LIMIT_STATES);
    collector self = {page, sfi_size_of(page->exporter->inspection, SFEM_SIZE_COLUMNS), {0}};
    for (int64_t i = page->section; i < page->section_count; i++)
        self.column_of[i] =
            self.columns - limit_states.count +
            sfi_larger(sfi_index_in(&limit_states, page->exporter->findings.items[i].name), 0);
    page->are_drawn = true;
    return sfi_stream_samples(page->job, page->sample_count, keep_samples, &self);
}

typedef struct bins {
    int64_t count;
    const double *edges;
    const int64_t *counts;
} bins;

/* A limit state's chart reaches to zero, unless that would squeeze its bars out of sight. */
static void put_bars(const sfi_page *page, const char *name, const bins *own, bool is_limit_state) {
    sfi_chart chart = {
        page->out, {name, own->edges[0], own->edges[own->count], false}, {"Samples", 0, 1, true}};
    for (int64_t i = 0; i < own->count; i++)
        chart.y.high = fmax(chart.y.high, 1.05 * (double)own->counts[i]);
    const double range = chart.x.high - chart.x.low;
    const bool shows_zero = is_limit_state && chart.x.low < 3 * range && chart.x.high > -3 * range;
    if (shows_zero) {
        chart.x.low = fmin(chart.x.low, -0.06 * range);
        chart.x.high = fmax(chart.x.high, 0.06 * range);
    }
    sfi_chart_open(&chart, "Histogram");
    for (int64_t i = 0; i < own->count; i++) {
        const double left = sfi_chart_x(&chart, own->edges[i]), floor = sfi_chart_y(&chart, 0);
        if (own->counts[i] > 0)
            sfi_print(page->out, "<path class=\"%s\" d=\"M%.1f %.1fV%.1fh%.1fV%.1fz\"/>\n",
                      is_limit_state && own->edges[i + 1] <= 0 ? "fails" : "safe", left, floor,
                      fmin(sfi_chart_y(&chart, (double)own->counts[i]), floor - 1.5),
                      fmax(sfi_chart_x(&chart, own->edges[i + 1]) - left - 0.8, 1), floor);
    }
    if (shows_zero)
        sfi_print(page->out, "<path class=\"zero\" d=\"M%.1f %.1fV%.1f\"/>\n", sfi_chart_x(&chart, 0),
                  sfi_chart_y(&chart, 0), sfi_chart_y(&chart, chart.y.high));
    sfi_put(page->out, "</svg>\n");
}

void sfi_put_sampled_histogram(const sfi_page *page, const sfem_statistics *statistics, bool is_limit_state) {
    bins own = {0};
    const char *name = "";
    double count = 0;
    sfem_statistics_get_name(statistics, &name);
    sfem_statistics_get_histogram(statistics, &own.count, &own.edges, &own.counts);
    sfem_statistics_get_number(statistics, SFEM_SAMPLE_COUNT, &count);
    if (own.count == 0)
        return;
    sfi_put(page->out, "<figure class=\"histogram\"><h3>Histogram</h3>");
    put_bars(page, name, &own, is_limit_state);
    sfi_print(page->out,
              "<figcaption>The run's own %.15G samples with a finite value.</figcaption></figure>\n", count);
}

/* Values that are not finite come last. */
static int compare_values(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    if (!isfinite(a) || !isfinite(b))
        return !isfinite(a) - !isfinite(b);
    return (a > b) - (a < b);
}

/* Zero is an edge, and a bin holds its upper edge, so no bar mixes failures with the rest. Returns the number
 * of the sorted values that are too far out to be shown. */
static int64_t put_sorted(const sfi_page *page, int64_t count, const double *g) {
    const double spread = g[count - 1 - count / 100] / 2 - g[count / 100] / 2;
    const double low = spread > 0 ? fmax(g[0], g[count / 100] - 3 * spread) : g[0];
    const double high =
        spread > 0 ? fmin(g[count - 1], g[count - 1 - count / 100] + 3 * spread) : g[count - 1];
    const double wanted = fmin(2.5 * cbrt((double)count) + 4, MOST_BINS - 3);
    const double least = fmax(fabs(low), fabs(high)) * (high > low ? 1e-12 : 0.02);
    const double width =
        sfi_round_step(fmax(fmax(high / wanted - low / wanted, least), high > low || low != 0 ? 1e-300 : 1));
    const double first = ceil(low / width) - 1;
    double edges[MOST_BINS + 1];
    int64_t counts[MOST_BINS] = {0}, outside = 0;
    const bins own = {(int64_t)fmin(ceil(high / width) - first, MOST_BINS), edges, counts};
    for (int64_t i = 0; i <= MOST_BINS; i++)
        edges[i] = (first + (double)i) * width;
    for (int64_t k = 0; k < count; k++) {
        const double bin = ceil(g[k] / width) - 1 - first;
        if (bin >= 0 && bin < (double)own.count)
            counts[(int64_t)bin]++;
        else
            outside++;
    }
    put_bars(page, page->found->name, &own, true);
    return outside;
}

void sfi_put_histogram(const sfi_page *page) {
    const sfem_statistics *statistics = NULL;
    double sampled = 0;
    sfem_result_get_statistics(page->found->result, &statistics);
    if (statistics && sfem_statistics_get_number(statistics, SFEM_SAMPLE_COUNT, &sampled) == SFEM_OK &&
        sampled > 0) {
        sfi_put_sampled_histogram(page, statistics, true);
        return;
    }
    sfi_put(page->out, "<figure class=\"histogram\"><h3>Histogram</h3>");
    if (page->sample_count == 0) {
        sfi_put(page->out,
                "<p class=\"note\">Samples of this model are costly, so none were drawn. Give a number of "
                "samples to have them.</p></figure>\n");
        return;
    }
    double *g = sfi_samples_of(page);
    int64_t finite = 0, failures = 0, undefined = 0;
    for (int64_t k = 0; k < page->sample_count; k++) {
        finite += isfinite(g[k]) != 0;
        failures += g[k] <= 0;
        undefined += isnan(g[k]) != 0;
    }
    qsort(g, (size_t)page->sample_count, sizeof *g, compare_values);
    const int64_t hidden =
        (finite > 0 ? put_sorted(page, finite, g) : 0) + page->sample_count - finite - undefined;
    sfi_print(page->out,
              "<figcaption>%" PRId64 " plain Monte Carlo samples, drawn for this chart; %" PRId64 " failed.",
              page->sample_count, failures);
    if (undefined > 0)
        sfi_print(page->out, " %" PRId64 " had no value.", undefined);
    if (hidden > 0)
        sfi_print(page->out, " The chart leaves out %" PRId64 " far from the rest.", hidden);
    sfi_put(page->out, "</figcaption></figure>\n");
}

typedef struct course {
    int64_t count;
    const double *steps, *values, *lows, *highs; /* the last two may be NULL */
} course;

static void put_course(const sfi_page *page, const course *own, sfi_chart chart, const char *title) {
    chart.y.low = chart.y.high = own->values[own->count - 1];
    for (int64_t i = 0; i < own->count; i++) {
        /* The first intervals are so wide that they would hide the rest. */
        const bool is_settled = own->lows && own->steps[i] >= own->steps[own->count - 1] / 5;
        chart.x.high = fmax(chart.x.high, own->steps[i]);
        chart.y.low = fmin(chart.y.low, is_settled ? own->lows[i] : own->values[i]);
        chart.y.high = fmax(chart.y.high, is_settled ? own->highs[i] : own->values[i]);
    }
    const double margin = 0.08 * (chart.y.high - chart.y.low);
    chart.y.low = chart.y.low >= 0 ? fmax(chart.y.low - margin, 0) : chart.y.low - margin;
    chart.y.high += margin;
    chart.x.high = fmax(1.02 * chart.x.high, chart.x.is_whole);
    sfi_chart_open(&chart, title);
    for (int64_t i = 0; i < 2 * own->count && own->lows; i++) {
        const int64_t k = i < own->count ? i : 2 * own->count - 1 - i;
        sfi_put(page->out, i == 0 ? "<path class=\"band\" d=\"M" : " ");
        sfi_print(page->out, "%.1f %.1f", sfi_chart_x(&chart, own->steps[k]),
                  sfi_chart_y(&chart, i < own->count ? own->lows[k] : own->highs[k]));
    }
    sfi_put(page->out, own->lows ? "z\"/>\n<path class=\"line\" d=\"M" : "<path class=\"line\" d=\"M");
    for (int64_t i = 0; i < own->count; i++)
        sfi_print(page->out, " %.1f %.1f", sfi_chart_x(&chart, own->steps[i]),
                  sfi_chart_y(&chart, own->values[i]));
    sfi_put(page->out, "\"/>\n");
    for (int64_t i = own->count > 30 ? own->count - 1 : 0; i < own->count; i++)
        sfi_print(page->out, "<circle class=\"dot\" cx=\"%.1f\" cy=\"%.1f\" r=\"2.6\"/>\n",
                  sfi_chart_x(&chart, own->steps[i]), sfi_chart_y(&chart, own->values[i]));
    sfi_put(page->out, "</svg>\n");
}

void sfi_put_convergence(const sfi_page *page) {
    course sampling = {0}, search = {0};
    sfem_result_get_trace(page->found->result, SFEM_TRACE_SAMPLING, &sampling.count, &sampling.steps,
                          &sampling.values, &sampling.lows, &sampling.highs);
    sfem_result_get_trace(page->found->result, SFEM_TRACE_SEARCH, &search.count, &search.steps,
                          &search.values, &search.lows, &search.highs);
    search.lows = search.highs = NULL;
    sfi_put(page->out, "<figure class=\"convergence\"><h3>Convergence</h3>");
    if (sampling.count > 1) {
        put_course(page, &sampling,
                   (sfi_chart){page->out,
                               {.label = "Samples", .is_whole = true},
                               {.label = "Probability of failure"}},
                   "Convergence");
        sfi_put(page->out, "<figcaption>The estimate as samples were added, with its 95% interval.");
    } else if (search.count > 0) {
        put_course(
            page, &search,
            (sfi_chart){page->out, {.label = "Iteration", .is_whole = true}, {.label = "Reliability index"}},
            "Convergence");
        sfi_put(page->out,
                "<figcaption>The first-order index at each step of the first search for a design point.");
    } else {
        sfi_print(page->out, "<figcaption>This run by %s has no history to draw.", page->found->method);
    }
    sfi_put(page->out, page->found->converged
                           ? "</figcaption></figure>\n"
                           : " <span class=\"bad\">It did not converge.</span></figcaption></figure>\n");
}

sfem_status sfi_put_load_path(const sfi_page *page, const sfi_mesh_view *mesh) {
    course path = {0};
    const double *shapes = NULL;
    SFI_TRY(sfem_inspection_find_load_path(page->exporter->inspection, &path.count, &path.values, &shapes));
    if (path.count < 2)
        return SFEM_OK;
    const int64_t size = 6 * mesh->node_count;
    const double *last = shapes + (path.count - 1) * size;
    int64_t largest = 0;
    for (int64_t i = 0; i < size; i++)
        if (i % 6 < SFEM_RX && (fabs(last[i]) > fabs(last[largest]) || isnan(last[largest])))
            largest = i;
    double *sizes = SFI_NEW(page->arena, double, path.count);
    if (!sizes)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < path.count; k++)
        sizes[k] = fabs(shapes[k * size + largest]);
    path.steps = sizes;
    char label[64];
    sfi_format(page->arena->context, label, sizeof label, "Size of u%c at node %" PRId64,
               (int)('x' + largest % 6), mesh->node_ids[largest / 6]);
    sfi_put(page->out, "<div class=\"pair\"><figure class=\"load-path\"><h3>Load path</h3>");
    put_course(page, &path, (sfi_chart){page->out, {.label = label}, {.label = "Load factor"}}, "Load path");
    sfi_put(page->out, "<figcaption>At the same point as the drawing.</figcaption></figure></div>\n");
    return SFEM_OK;
}
