/* The HTML report: its frame, and what concerns the whole run. */
#include "io/export/report.h"

#include "base/map.h"

#include <inttypes.h>

enum { MOST_SUMMARY_ROWS = 200, MOST_WARNINGS = 100, MOST_SAMPLES = 100000, MOST_REPEATED = 10000 };
enum { FEWEST_SAMPLES = 24 };

void sfi_put_remainder(const sfi_page *page, int64_t shown, int64_t count) {
    if (count > shown)
        sfi_print(page->out, "<tr><td class=\"note\" colspan=\"9\">and %" PRId64 " more</td></tr>\n",
                  count - shown);
}

static void put_head(const sfi_page *page) {
    const sfi_findings *findings = &page->exporter->findings;
    const char *title = page->exporter->title[0] ? page->exporter->title : "Reliability analysis";
    sfi_print(page->out,
              "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
              "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
              "'unsafe-inline'\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
              "<title>%.200s</title>\n<style>\n",
              title);
    sfi_put_style(page->out);
    sfi_print(page->out,
              "</style>\n</head>\n<body>\n<p class=\"kind\">Reliability report</p>\n<h1>%.400s</h1>\n",
              title);
    sfi_put(page->out, sfi_all_converged(page->exporter->results, findings)
                           ? "<p id=\"verdict\">"
                           : "<p id=\"verdict\" class=\"failed\">");
    sfi_print_verdict(page->out, page->exporter->results, findings);
    sfi_put(page->out, "</p>\n");
}

typedef struct warning {
    const char *text, *source; /* `source` is NULL if it concerns the whole run */
    int64_t uses;
} warning;

typedef struct warning_list {
    SFI_LIST(warning) each;
    sfi_map index;
} warning_list;

static sfem_status gather(const sfi_page *page, warning_list *list, const char *source, int64_t count,
                          const char *const *texts) {
    SFI_TRY(SFI_RESERVE(page->arena, list->each, count));
    SFI_TRY(sfi_map_reserve(page->arena, &list->index, count));
    for (int64_t i = 0; i < count; i++) {
        if (sfi_map_find_name(&list->index, texts[i]) < 0) {
            sfi_map_put_name(&list->index, texts[i], list->each.count);
            list->each.items[list->each.count++] = (warning){texts[i], source, 0};
        }
        list->each.items[sfi_map_find_name(&list->index, texts[i])].uses++;
    }
    return SFEM_OK;
}

static sfem_status gather_all(const sfi_page *page, warning_list *list) {
    const sfem_exporter *exporter = page->exporter;
    SFI_TRY(gather(page, list, NULL, exporter->warnings.count, exporter->warnings.items));
    for (int64_t i = 0; i < exporter->findings.count; i++) {
        const sfi_finding *found = &exporter->findings.items[i];
        SFI_TRY(gather(page, list, found->name, found->warnings.count, found->warnings.texts));
    }
    for (int64_t i = 0; sfi_damage_scale_at(exporter->results, i); i++) {
        const sfi_finding scale = sfi_finding_of(sfi_damage_scale_at(exporter->results, i));
        SFI_TRY(gather(page, list, scale.name, scale.warnings.count, scale.warnings.texts));
    }
    int64_t count = 0;
    SFI_TRY(sfem_results_get_response_count(exporter->results, &count));
    for (int64_t i = 0; i < count; i++) {
        const sfem_statistics *statistics = NULL;
        const char *name = NULL;
        sfi_listing own = {0};
        SFI_TRY(sfem_results_get_response(exporter->results, i, &statistics));
        SFI_TRY(sfem_statistics_get_name(statistics, &name));
        SFI_TRY(sfem_statistics_get_warnings(statistics, &own.count, &own.texts));
        SFI_TRY(gather(page, list, name, own.count, own.texts));
    }
    return SFEM_OK;
}

static sfem_status put_warnings(const sfi_page *page) {
    warning_list list = {0};
    SFI_TRY(gather_all(page, &list));
    if (list.each.count == 0) {
        sfi_put(page->out,
                "<section id=\"warnings\"><p class=\"note\">There are no warnings.</p></section>\n");
        return SFEM_OK;
    }
    sfi_put(page->out, "<section id=\"warnings\" class=\"some\"><h2>Warnings</h2><ul>\n");
    for (int64_t i = 0; i < list.each.count && i < MOST_WARNINGS; i++) {
        const warning *own = &list.each.items[i];
        sfi_put(page->out, "<li>");
        if (own->source && own->uses != page->exporter->findings.count)
            sfi_print(page->out, "<b>%.60s</b>%s: ", own->source, own->uses > 1 ? " and others" : "");
        sfi_print(page->out, "%s</li>\n", own->text);
    }
    if (list.each.count > MOST_WARNINGS)
        sfi_print(page->out, "<li>and %" PRId64 " more</li>\n", list.each.count - MOST_WARNINGS);
    sfi_put(page->out, "</ul></section>\n");
    return SFEM_OK;
}

static void put_summary(const sfi_page *page) {
    const sfi_findings *findings = &page->exporter->findings;
    if (findings->count < 2)
        return;
    sfi_put(page->out,
            "<section id=\"summary\"><h2>Summary</h2><table>\n<tr><th>Limit state<th class=\"t\">Method"
            "<th>β<th>P<sub>f</sub><th>95% interval of P<sub>f</sub><th>Evaluations</tr>\n");
    for (int64_t i = 0; i < findings->count && i < MOST_SUMMARY_ROWS; i++) {
        const sfi_finding *found = &findings->items[i];
        const double high = sfi_number_in(found->result, SFEM_CI_HIGH);
        const sfi_rows solved = sfi_rows_in(found->result, SFEM_SOLVED_CONSTANT);
        sfi_print(page->out, "<tr><td>%.80s", found->name);
        if (found->converged && solved.count > 0)
            sfi_print(page->out, ", at %.60s = %.5G", solved.names[0], solved.values[0]);
        sfi_print(page->out, "<td class=\"t\">%s", found->method);
        if (!found->converged)
            sfi_put(page->out, "<td class=\"bad\" colspan=\"3\">did not converge");
        else if (isnan(high))
            sfi_print(page->out, "<td>%.4G<td>%.3G<td>–", found->beta, found->pf);
        else
            sfi_print(page->out, "<td>%.4G<td>%.3G<td>%.3G to %.3G", found->beta, found->pf,
                      sfi_number_in(found->result, SFEM_CI_LOW), high);
        sfi_print(page->out, "<td>%.15G</tr>\n", sfi_number_in(found->result, SFEM_EVALUATIONS));
    }
    sfi_put_remainder(page, MOST_SUMMARY_ROWS, findings->count);
    sfi_put(page->out, "</table>\n");
    if (findings->count > SFI_MOST_DRAWN)
        sfi_print(page->out,
                  "<p class=\"note\">The first %" PRId64
                  " have sections below, and the first %d any drawings.</p>\n",
                  page->section_count, SFI_MOST_DRAWN);
    sfi_put(page->out, "</section>\n");
}

static void put_damage(const sfi_page *page) {
    for (int64_t i = 0; sfi_damage_scale_at(page->exporter->results, i); i++) {
        const sfi_finding scale = sfi_finding_of(sfi_damage_scale_at(page->exporter->results, i));
        sfi_print(page->out, "<section class=\"damage\"><h2>Damage scale: %.200s</h2>\n", scale.name);
        if (!scale.converged)
            sfi_print(page->out, "<p class=\"failed\"><b>Did not converge:</b> %s</p>\n", scale.message);
        sfi_put_parts(page, scale.result);
        sfi_put(page->out, "</section>\n");
    }
}

static sfem_status put_responses(const sfi_page *page) {
    int64_t count = 0;
    SFI_TRY(sfem_results_get_response_count(page->exporter->results, &count));
    if (count == 0)
        return SFEM_OK;
    const sfem_statistics *statistics = NULL;
    sfi_put(page->out, "<section id=\"responses\"><h2>Responses</h2><table>\n"
                       "<tr><th>Response<th>Mean<th>Std<th>5%<th>Median<th>95%<th>Samples</tr>\n");
    for (int64_t i = 0; i < count && i < MOST_SUMMARY_ROWS; i++) {
        const char *name = NULL;
        double numbers[6] = {0};
        SFI_TRY(sfem_results_get_response(page->exporter->results, i, &statistics));
        SFI_TRY(sfem_statistics_get_name(statistics, &name));
        SFI_TRY(sfem_statistics_get_number(statistics, SFEM_SAMPLE_MEAN, &numbers[0]));
        SFI_TRY(sfem_statistics_get_number(statistics, SFEM_SAMPLE_STD, &numbers[1]));
        for (int32_t k = 0; k < 3; k++)
            SFI_TRY(sfem_statistics_get_quantile(statistics, 0.05 + 0.45 * k, &numbers[2 + k]));
        SFI_TRY(sfem_statistics_get_number(statistics, SFEM_SAMPLE_COUNT, &numbers[5]));
        sfi_print(page->out, "<tr><td>%.80s<td>%.4G<td>%.4G<td>%.4G<td>%.4G<td>%.4G<td>%.15G</tr>\n", name,
                  numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
    }
    sfi_put_remainder(page, MOST_SUMMARY_ROWS, count);
    sfi_put(page->out, "</table>\n<div class=\"pair\">\n");
    for (int64_t i = 0; i < count && i < SFI_MOST_SECTIONS; i++) {
        SFI_TRY(sfem_results_get_response(page->exporter->results, i, &statistics));
        sfi_put_sampled_histogram(page, statistics, false);
    }
    sfi_put(page->out, "</div></section>\n");
    return SFEM_OK;
}

/* The histograms cost a few seconds, or else no more than the run did. */
static sfem_status plan_samples(sfi_page *page) {
    sfem_exporter *exporter = page->exporter;
    SFI_TRY(sfi_exporter_inspect(exporter, NULL, SFEM_DEPTH_MODEL));
    const int64_t modest = sfi_larger(sfi_size_of(exporter->inspection, SFEM_SIZE_MODEST_SAMPLES),
                                      sfi_smaller(sfi_exporter_drawn(exporter), MOST_REPEATED));
    const int64_t asked = exporter->samples > 0 || sfi_exporter_drawn(exporter) > 0
                              ? exporter->samples
                              : sfi_size_of(exporter->inspection, SFEM_SIZE_ASKED_SAMPLES);
    if (asked > 0)
        page->sample_count = sfi_smaller(asked, MOST_SAMPLES);
    else if (modest >= FEWEST_SAMPLES)
        page->sample_count = modest;
    if (page->section_count == 0)
        page->sample_count = 0;
    page->samples = SFI_NEW(page->arena, double, page->sample_count * page->section_count);
    if (!page->samples)
        return SFEM_ERROR_MEMORY;
    return sfi_exporter_inspect(
        exporter, NULL, page->sample_count > 0 ? SFEM_DEPTH_SAMPLES : sfi_exporter_map_depth(exporter));
}

static sfem_status write_page(sfi_export *job) {
    sfem_exporter *exporter = job->exporter;
    if (!exporter->results)
        return SFI_REFUSE(job->arena.context, "a report needs the results of a run");
    sfi_page page = {.job = job,
                     .exporter = exporter,
                     .out = &job->out,
                     .arena = &job->arena,
                     .section_count = sfi_smaller(exporter->findings.count, SFI_MOST_SECTIONS)};
    SFI_TRY(plan_samples(&page));
    put_head(&page);
    SFI_TRY(put_warnings(&page));
    put_summary(&page);
    for (; page.section < page.section_count; page.section++) {
        page.found = &exporter->findings.items[page.section];
        SFI_TRY(sfi_report_progress(job->arena.context, "report", NAN, 0));
        SFI_TRY(sfi_put_result(&page));
        SFI_TRY(sfi_stream_check(page.out, "report"));
    }
    SFI_TRY(sfi_exporter_inspect(exporter, NULL, SFEM_DEPTH_MODEL));
    put_damage(&page);
    SFI_TRY(put_responses(&page));
    SFI_TRY(sfi_put_inputs(&page));
    sfi_print(page.out,
              "<footer>Made by libsfem %s. Units are those of the study.</footer>\n</body>\n</html>\n",
              sfem_version());
    return SFEM_OK;
}

sfem_status sfem_exporter_write_report(sfem_exporter *exporter, sfem_write_callback write, void *user) {
    return sfi_export_run(exporter, write, user, "report", write_page);
}
