/* What a run found, in a sentence. It never says that a structure is safe: that takes a target. */
#include "io/export/findings.h"

#include <inttypes.h>
#include <stdlib.h>

static int compare_findings(const void *first, const void *second) {
    const sfi_finding *a = first, *b = second;
    if (a->converged != b->converged)
        return a->converged - b->converged;
    /* Pf underflows where beta does not, and beta does not exist where Pf is 0 or 1. */
    const double risks[2][2] = {
        {isnan(a->pf) ? -1 : a->pf, isnan(b->pf) ? -1 : b->pf},
        {isnan(a->beta) ? -INFINITY : -a->beta, isnan(b->beta) ? -INFINITY : -b->beta}};
    for (int32_t i = 0; i < 2 && a->converged; i++)
        if (risks[i][0] != risks[i][1])
            return risks[i][0] > risks[i][1] ? -1 : 1;
    return strcmp(a->name, b->name);
}

sfem_status sfi_rank_findings(sfi_arena *arena, const sfem_results *results, sfi_findings *findings) {
    int64_t count = 0;
    if (results)
        SFI_TRY(sfem_results_get_count(results, &count));
    SFI_TRY(SFI_RESERVE(arena, *findings, count + 1));
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *result = NULL;
        SFI_TRY(sfem_results_get(results, i, &result));
        findings->items[findings->count++] = sfi_finding_of(result);
    }
    qsort(findings->items, (size_t)count, sizeof *findings->items, compare_findings);
    return SFEM_OK;
}

/* A terminal gets ASCII. */
static void print_figure(sfi_stream *out, int digits, double number) {
    if (out->escape != SFI_ESCAPE_PLAIN)
        sfi_print(out, "%.*G", digits, number);
    else
        sfi_print(out, "%.*g", digits, number);
}

static void print_odds(sfi_stream *out, double pf) {
    static const char *const scales[] = {"", ",000", " million", " billion"};
    if (!(pf <= 0.5 && pf > 1.01e-12))
        return;
    const double unit = pow(10, floor(log10(1 / pf)) - 1), odds = unit * round(1 / pf / unit);
    const int32_t scale = odds < 1e4 ? 0 : (int32_t)(log10(odds * 1.001) / 3);
    sfi_print(out, " (about 1 in %.6g%s)", odds / pow(1000, scale), scales[scale]);
}

static void print_risk(sfi_stream *out, const sfi_finding *found) {
    if (isnan(found->pf)) {
        sfi_print(out, "gets no probability of failure from %s", found->method);
        return;
    }
    sfi_put(out, "fails with a probability ");
    if (found->pf == 0 && isfinite(found->beta)) {
        sfi_put(out, "below ");
        print_figure(out, 1, 1e-300);
    } else {
        sfi_put(out, "of ");
        print_figure(out, found->pf > 0.999 ? 6 : 3, found->pf);
    }
    print_odds(out, found->pf);
    if (isfinite(found->beta))
        sfi_print(out, ", a reliability index of %.2f", found->beta);
    if (!isnan(sfi_number_in(found->result, SFEM_PF_ARITHMETIC)))
        sfi_put(out, ", averaged over the failure levels");
    sfi_print(out, ", by %s", found->method);
}

static void print_cause(sfi_stream *out, const sfi_finding *found) {
    const sfi_rows importance = sfi_rows_in(found->result, SFEM_IMPORTANCE);
    int64_t first = 0;
    for (int64_t i = 1; i < importance.count; i++)
        first = importance.values[i] > importance.values[first] ? i : first;
    if (importance.count > 1 && importance.values[first] > 0)
        sfi_print(out, "; '%.60s' matters most (%.0f%%)", importance.names[first],
                  100 * importance.values[first]);
}

static void print_failure(sfi_stream *out, const sfi_findings *findings, int64_t failed) {
    const sfi_finding *first = findings->items;
    if (findings->count == 1)
        sfi_print(out, "No answer: the analysis of '%.60s' by %s did not converge.", first->name,
                  first->method);
    else if (failed == findings->count)
        sfi_print(out, "No answer: none of the %" PRId64 " limit states converged.", failed);
    else
        sfi_print(out,
                  "No full answer: %" PRId64 " of the %" PRId64 " limit states did not converge ('%.60s'%s).",
                  failed, findings->count, first->name, failed > 1 ? " among them" : "");
}

/* Each limit state has a value of its own, and which of them a design needs depends on what the constant is.
 */
static void print_solved(sfi_stream *out, int64_t count, const sfi_finding *first) {
    enum { MOST_NAMED = 4 };
    sfi_print(out,
              "A reliability index of %.4g needs %.60s = ", sfi_number_in(first->result, SFEM_TARGET_BETA),
              sfi_rows_in(first->result, SFEM_SOLVED_CONSTANT).names[0]);
    for (int64_t i = 0; i < count && i < MOST_NAMED; i++) {
        sfi_put(out, i > 0 ? ", " : "");
        print_figure(out, 4, sfi_number_in(first[i].result, SFEM_SOLVED));
        sfi_print(out, " for '%.60s'", first[i].name);
    }
    if (count > MOST_NAMED)
        sfi_print(out, ", and other values for %" PRId64 " more", count - MOST_NAMED);
    sfi_print(out, ", by %s.", first->method);
}

static void print_limit_states(sfi_stream *out, const sfi_findings *findings) {
    int64_t failed = 0;
    for (int64_t i = 0; i < findings->count; i++)
        failed += !findings->items[i].converged;
    if (failed > 0)
        print_failure(out, findings, failed);
    if (failed == findings->count)
        return;
    const sfi_finding *worst = &findings->items[failed];
    sfi_put(out, failed > 0 ? " " : "");
    if (sfi_rows_in(worst->result, SFEM_SOLVED_CONSTANT).count > 0) {
        print_solved(out, findings->count - failed, worst);
        return;
    }
    if (failed > 0)
        sfi_print(out, "Of the rest, '%.60s' is the likeliest: it ", worst->name);
    else if (findings->count > 1)
        sfi_print(out, "Of %" PRId64 " limit states, '%.60s' governs: it ", findings->count, worst->name);
    else
        sfi_print(out, "Limit state '%.60s' ", worst->name);
    print_risk(out, worst);
    print_cause(out, worst);
    sfi_put(out, ".");
}

static void print_scale(sfi_stream *out, const sfi_finding *scale) {
    int64_t count = 0;
    const sfem_result *worst = NULL;
    sfem_result_get_part_count(scale->result, SFEM_PARTS_AT_LEAST, &count);
    if (!scale->converged || count == 0) {
        sfi_print(out, "The damage scale '%.60s' did not converge.", scale->name);
        return;
    }
    sfem_result_get_part(scale->result, SFEM_PARTS_AT_LEAST, count - 1, &worst);
    const sfi_finding event = sfi_finding_of(worst);
    sfi_print(out, "On the damage scale '%.60s', the worst event, '%.60s', has a probability of ",
              scale->name, event.name);
    print_figure(out, 3, event.pf);
    sfi_put(out, ".");
}

bool sfi_all_converged(const sfem_results *results, const sfi_findings *findings) {
    bool all = findings->count == 0 || findings->items->converged;
    for (int64_t i = 0; sfi_damage_scale_at(results, i); i++)
        all = all && sfi_finding_of(sfi_damage_scale_at(results, i)).converged;
    return all;
}

void sfi_print_verdict(sfi_stream *out, const sfem_results *results, const sfi_findings *findings) {
    int64_t warnings = 0, told = findings->count;
    for (int64_t i = 0; i < findings->count; i++)
        warnings += findings->items[i].converged ? findings->items[i].warnings.count : 0;
    print_limit_states(out, findings);
    for (int64_t i = 0; sfi_damage_scale_at(results, i); i++) {
        const sfi_finding scale = sfi_finding_of(sfi_damage_scale_at(results, i));
        warnings += scale.converged ? scale.warnings.count : 0;
        if (told > 0 && scale.converged)
            continue;
        sfi_put(out, told++ > 0 ? " " : "");
        print_scale(out, &scale);
    }
    if (told == 0)
        sfi_put(out,
                "There is no limit state, and so no probability of failure: the run gives statistics alone.");
    sfi_put(out, warnings > 0 ? " Read the warnings before relying on this." : "");
}

sfem_status sfem_results_write_verdict(sfem_context *context, const sfem_results *results,
                                       sfem_write_callback write, void *user) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, results && write);
    sfi_stream out = {.context = context, .write = write, .user = user, .escape = SFI_ESCAPE_PLAIN};
    sfi_arena arena = {.context = context};
    sfi_findings findings = {0};
    const sfem_status status = sfi_rank_findings(&arena, results, &findings);
    if (status == SFEM_OK)
        sfi_print_verdict(&out, results, &findings);
    sfi_arena_release(&arena);
    return status == SFEM_OK ? sfi_stream_finish(&out, "verdict") : status;
}
