#include "io/export/exporter.h"

/* Blocks of samples divide the rows that are drawn at once, so that none is drawn twice. */
enum { NUMBERS_AT_ONCE = 1 << 17, FEWEST_ROWS = 256, FEWEST_SAMPLES = 8 };

static const int64_t most_samples = INT64_C(1) << 53;

sfem_status sfem_exporter_create(sfem_context *context, const sfem_problem *problem,
                                 const sfem_analysis *analysis, const sfem_results *results,
                                 sfem_exporter **exporter) {
    if (exporter)
        *exporter = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, problem && exporter);
    sfem_exporter *made = sfi_arena_create_owner(context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    made->problem = problem;
    made->analysis = analysis;
    made->results = results;
    made->title = "";
    const sfem_status status = sfi_rank_findings(&made->arena, results, &made->findings);
    if (status == SFEM_OK)
        *exporter = made;
    else
        sfem_exporter_destroy(made);
    return status;
}

void sfem_exporter_destroy(sfem_exporter *exporter) {
    if (!exporter)
        return;
    sfem_inspection_destroy(exporter->inspection);
    sfi_arena_release(&exporter->omission_arena);
    sfi_arena_release(&exporter->arena);
}

sfem_status sfem_exporter_set_title(sfem_exporter *exporter, const char *title) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, title);
    const char *copy = sfi_arena_string(&exporter->arena, title);
    exporter->title = copy ? copy : exporter->title;
    return copy ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static sfem_status add_texts(sfi_arena *arena, sfi_messages *list, int32_t count, const char *const *texts) {
    SFI_TRY(SFI_RESERVE(arena, *list, count));
    for (int32_t i = 0; i < count; i++) {
        list->items[list->count + i] = sfi_arena_string(arena, texts[i]);
        if (!list->items[list->count + i])
            return SFEM_ERROR_MEMORY;
    }
    list->count += count;
    return SFEM_OK;
}

sfem_status sfem_exporter_add_warning(sfem_exporter *exporter, const char *warning) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, warning);
    return add_texts(&exporter->arena, &exporter->warnings, 1, &warning);
}

sfem_status sfem_exporter_add_input(sfem_exporter *exporter, const char *name, const char *text) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, name && text);
    return add_texts(&exporter->arena, &exporter->inputs, 2, (const char *[]){name, text});
}

sfem_status sfem_exporter_set_scatter(sfem_exporter *exporter, const sfem_solution *solution) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, solution);
    uint32_t flags = 0;
    SFI_TRY(sfem_solution_get_flags(solution, &flags));
    if (!(flags & SFEM_SOLVE_MOMENTS))
        return SFI_REFUSE(exporter->arena.context,
                          "a map of scatter needs a solution with SFEM_SOLVE_MOMENTS");
    exporter->scatter = solution;
    return SFEM_OK;
}

sfem_status sfem_exporter_add_sample(sfem_exporter *exporter, int64_t sample) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, sample >= 0 && sample < most_samples);
    for (int64_t i = 0; i < exporter->chosen_samples.count; i++)
        if (exporter->chosen_samples.items[i] == sample)
            return SFEM_OK;
    SFI_TRY(SFI_RESERVE(&exporter->arena, exporter->chosen_samples, 1));
    exporter->chosen_samples.items[exporter->chosen_samples.count++] = sample;
    return SFEM_OK;
}

sfem_status sfem_exporter_set_samples(sfem_exporter *exporter, int64_t samples) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, samples >= 0 && samples <= most_samples);
    exporter->samples = samples;
    return SFEM_OK;
}

int64_t sfi_exporter_drawn(const sfem_exporter *exporter) {
    double most = 0;
    for (int64_t i = 0; i < exporter->findings.count; i++)
        most = fmax(most, sfi_number_in(exporter->findings.items[i].result, SFEM_SAMPLES));
    return (int64_t)most;
}

sfem_status sfem_exporter_count_samples(sfem_exporter *exporter, int64_t *samples) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, samples);
    SFI_TRY(sfi_exporter_inspect(exporter, NULL, SFEM_DEPTH_SAMPLES));
    const bool is_plain = exporter->findings.count > 0 && strcmp(exporter->findings.items->method, "mc") == 0;
    const int64_t choices[] = {exporter->samples, is_plain ? sfi_exporter_drawn(exporter) : 0,
                               sfi_size_of(exporter->inspection, SFEM_SIZE_ASKED_SAMPLES),
                               sfi_size_of(exporter->inspection, SFEM_SIZE_MODEST_SAMPLES), FEWEST_SAMPLES};
    *samples = 0;
    for (int32_t i = 0; i < SFI_COUNT(choices) && *samples == 0; i++)
        *samples = choices[i];
    return SFEM_OK;
}

sfem_status sfem_exporter_get_omissions(const sfem_exporter *exporter, int64_t *count,
                                        const char *const **omissions) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(exporter->arena.context, count && omissions);
    *count = exporter->omissions.count;
    *omissions = exporter->omissions.items;
    return SFEM_OK;
}

sfem_status sfi_exporter_inspect(sfem_exporter *exporter, const sfi_finding *found, sfem_depth depth) {
    const sfi_rows solved =
        found && found->converged ? sfi_rows_in(found->result, SFEM_SOLVED_CONSTANT) : (sfi_rows){0};
    const bool is_there = solved.count > 0 ? solved.values[0] == exporter->solved : isnan(exporter->solved);
    int64_t unknowns = 0;
    if (exporter->inspection && exporter->depth >= depth && is_there) /* this notices a changed problem */
        return sfem_inspection_get_size(exporter->inspection, SFEM_SIZE_UNKNOWNS, &unknowns);
    sfem_inspection_destroy(exporter->inspection);
    exporter->depth = depth;
    exporter->solved = solved.count > 0 ? solved.values[0] : NAN;
    exporter->inspections++;
    return sfem_inspection_create_at(exporter->problem, exporter->analysis, depth, solved.count, solved.names,
                                     solved.values, &exporter->inspection);
}

sfem_depth sfi_exporter_map_depth(const sfem_exporter *exporter) {
    for (int64_t i = 0; i < exporter->findings.count; i++) {
        const sfem_result *result = exporter->findings.items[i].result;
        if (sfi_rows_in(result, SFEM_FIELD_TERMS).count > 0 &&
            sfi_rows_in(result, SFEM_DESIGN_POINT).count > 0)
            return SFEM_DEPTH_DEPENDENCE;
    }
    return SFEM_DEPTH_MODEL;
}

sfem_status sfi_move_to_design_point(sfem_exporter *exporter, const sfi_finding *found, bool *has_moved) {
    const sfi_rows point = sfi_rows_in(found->result, SFEM_DESIGN_POINT);
    *has_moved = found->converged && point.count > 0;
    for (int64_t i = 0; i < point.count; i++)
        *has_moved = *has_moved && isfinite(point.values[i]);
    return *has_moved ? sfem_inspection_move_to(exporter->inspection, point.count, point.names, point.values)
                      : SFEM_OK;
}

sfem_status sfi_stream_samples(sfi_export *job, int64_t count, sfi_sample_taker *take, void *user) {
    sfem_inspection *inspection = job->exporter->inspection;
    const int64_t columns = sfi_size_of(inspection, SFEM_SIZE_COLUMNS);
    const int64_t step = FEWEST_ROWS * (1 + NUMBERS_AT_ONCE / FEWEST_ROWS / (columns + 1));
    double *rows = SFI_NEW(&job->arena, double, sfi_smaller(step, count) * columns);
    if (!rows)
        return SFEM_ERROR_MEMORY;
    for (int64_t first = 0; first < count; first += step) {
        SFI_TRY(sfem_inspection_draw(inspection, first, sfi_smaller(step, count - first), rows));
        SFI_TRY(take(user, first, sfi_smaller(step, count - first), rows));
    }
    sfi_arena_discard(&job->arena, rows);
    return SFEM_OK;
}

sfem_status sfi_export_run(sfem_exporter *exporter, sfem_write_callback write, void *user, const char *what,
                           sfem_status (*fill)(sfi_export *job)) {
    if (!exporter)
        return SFEM_ERROR_INPUT;
    sfem_context *context = exporter->arena.context;
    if (!write)
        return SFI_REFUSE(context, "the %s needs a write callback", what);
    sfi_arena_release(&exporter->omission_arena);
    exporter->omission_arena = (sfi_arena){.context = context};
    exporter->omissions = (sfi_messages){0};
    sfi_export job = {.exporter = exporter,
                      .arena = {.context = context},
                      .out = {.context = context, .write = write, .user = user, .escape = SFI_ESCAPE_MARKUP}};
    const sfem_status status = fill(&job);
    sfi_arena_release(&job.arena);
    return status == SFEM_OK ? sfi_stream_finish(&job.out, what) : status;
}
