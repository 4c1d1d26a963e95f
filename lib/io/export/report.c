/* The HTML report: its frame, and what concerns the whole run. */
#include "io/export/report.h"

#include "base/map.h"

#include <inttypes.h>

enum { MOST_SUMMARY_ROWS = 200, MOST_WARNINGS = 100, MOST_SAMPLES = 100000, MOST_REPEATED = 10000 };
enum { FEWEST_SAMPLES = 24 };

static const char *const style[] = {
    "*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}",
    "body{margin:0 auto;max-width:980px;padding:28px 30px;color:#1c2530;background:#fff;"
    "font:14px/1.45 system-ui,'Segoe UI',Roboto,Helvetica,Arial,sans-serif;overflow-wrap:break-word}",
    "h1{font-size:24px;line-height:1.2;margin:2px 0 14px}",
    "h2{font-size:18px;margin:28px 0 10px;padding-bottom:4px;border-bottom:1px solid #c9d1da}",
    "h3{font-size:14px;margin:18px 0 6px}h2,h3{break-after:avoid}p,ul,ol{margin:6px "
    "0}ul,ol{padding-left:22px}",
    ".kind,.note,figcaption,dt,footer{color:#586574;font-size:12px}",
    ".kind{text-transform:uppercase;letter-spacing:.08em;margin:0}",
    "#verdict,.failed,#warnings.some{padding:10px 14px;border-left:4px solid #1f5fa8;background:#eef4fb}",
    "#verdict{font-size:16px}#verdict.failed,.failed{border-color:#b3261e;background:#fcefee}",
    "#warnings.some{border-color:#c98500;background:#fdf6e4;margin-top:10px}",
    "#warnings h2{font-size:14px;margin:0;padding:0;border:0}#warnings{margin-top:12px}",
    "dl{display:flex;flex-wrap:wrap;gap:8px 34px;margin:10px 0}dd{margin:0;font-size:19px;font-weight:600}",
    "dl.minor dd{font-size:14px;font-weight:400}",
    ".pair{display:grid;grid-template-columns:minmax(0,1fr) minmax(0,1fr);gap:0 32px}",
    "figure{margin:0}figure,.pair>*,tr,dl{break-inside:avoid}svg{display:block;width:100%}",
    "table{border-collapse:collapse;width:100%;font-size:13px;font-variant-numeric:tabular-nums}",
    "th,td{padding:3px 8px;text-align:right;vertical-align:top;border-bottom:1px solid #e4e8ed}",
    "th{color:#586574;font-weight:600;border-color:#c9d1da}",
    "th:first-child,td:first-child,.t{text-align:left}th:first-child,td:first-child{padding-left:0}",
    ".bad{color:#b3261e;font-weight:600}.share{width:62%}",
    ".bar{height:12px;margin-top:3px;min-width:1px;background:#2f6fb5}",
    "code,pre{font:12px/1.4 ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace}",
    "pre{margin:0;padding:10px;background:#f5f7f9;white-space:pre-wrap}footer{margin-top:24px}sub{line-"
    "height:0}",
    "text{font-size:11px;fill:#3d4956}.axis,.grid{fill:none;stroke:#7b8794}.grid{stroke:#e4e8ed}",
    ".safe{fill:#7fa6d1}.fails{fill:#c8402f}.zero{stroke:#b3261e;stroke-dasharray:4 3}",
    ".band{fill:#d5e3f3}.line{fill:none;stroke:#1f5fa8;stroke-width:1.8;stroke-linejoin:round}.dot{fill:#"
    "1f5fa8}",
    ".f,.m{color:#c3cad2;fill:currentColor;stroke:currentColor;stroke-width:.6;stroke-linejoin:round}",
    ".m{stroke-width:3;stroke-linecap:round}.e{stroke:#1c2530;stroke-opacity:.5;stroke-width:.6}.shade{fill:#"
    "10182a;opacity:.32}",
    ".e:not(.f),.rest,.mark{fill:none}.rest{stroke:#7b8794;stroke-width:.8;stroke-dasharray:3 2}",
    ".support{fill:#fff;stroke:#1c2530}.load{fill:#1c2530;stroke:#1c2530}.mark{stroke:#d0109a;stroke-width:2."
    "2}",
    ".c0{color:#7391dc}.c1{color:#54a3e4}.c2{color:#3cb6dc}.c3{color:#36c2bf}.c4{color:#52c88f}.c5{color:#"
    "8acd5e}",
    ".c6{color:#c6cc40}.c7{color:#efb734}.c8{color:#f48d2a}.c9{color:#e35a22}.c10{color:#b92a1b}",
    "@media screen and (max-width:700px){.pair{display:block}body{padding:14px}section{overflow-x:auto}}",
    "@media print{body{padding:0;max-width:none;font-size:12px}table{font-size:11px}}@page{margin:16mm}"};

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
    for (int32_t i = 0; i < SFI_COUNT(style); i++) {
        sfi_put(page->out, style[i]);
        sfi_put(page->out, "\n");
    }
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
    if (exporter->samples > 0)
        page->sample_count = sfi_smaller(exporter->samples, MOST_SAMPLES);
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
