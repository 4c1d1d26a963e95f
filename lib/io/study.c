/* A study's sections are read in the order in which they depend on each other, whatever their order in the
 * file. */
#include "io/classes/destinations.h"
#include "io/file.h"
#include "io/keys.h"
#include "io/numbers.h"
#include "io/solution.h"

#include <math.h>
#include <sfem/study.h>

struct sfem_study {
    sfi_arena arena;
    const char *title;
    sfem_problem *problem;
    sfem_analysis *analysis;
    sfi_deck_summary deck;
    sfi_destinations destinations;
};

static sfem_status read_version(sfi_reader *reader, const sfi_value *root) {
    if (root->kind != SFI_MAPPING)
        return SFI_REFUSE_AT(reader, root, "this is not a study: a study starts with the line 'sfem: 1'");
    const sfi_value *value = NULL;
    SFI_TRY(sfi_require_deciding(reader, root, "sfem", &value));
    double version = 0;
    if (!sfi_parse_number(reader->context, value->text, &version) || version != 1)
        return SFI_REFUSE_AT(reader, value, "this version reads format 1, not '%.80s'", value->text);
    return SFEM_OK;
}

static sfem_status read_title(sfi_reader *reader, const sfi_value *value, sfem_study *study) {
    if (sfi_is_absent(value))
        return SFEM_OK;
    SFI_TRY(sfi_expect(reader, value, SFI_TEXT, "text (quote it if it holds ': ' or starts with a bracket)"));
    study->title = sfi_arena_string(&study->arena, value->text);
    return study->title ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static sfem_status read_limit_state(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    if (entry->kind == SFI_MAPPING)
        return sfi_read_element_limit_states(reader, name, entry);
    sfi_quantity checked;
    SFI_TRY(sfi_read_quantity(reader, entry, SFEM_SCOPE_LIMIT_STATE, &checked));
    SFI_TRY_ON(reader, entry, sfem_problem_add_limit_state(reader->problem, name->text, entry->text));
    return SFEM_OK;
}

static sfem_status read_sections(sfi_reader *reader, const sfi_overrides *overrides, sfem_study *study) {
    const sfi_value *root = &reader->document.root;
    const sfi_words keys = {{"sfem", "title", "constants", "variables", "correlations", "fields", "model",
                             "responses", "traffic", "limit_states", "systems", "classes", "analysis",
                             "calibration", "curves", "biases", "damage", "confidence"}};
    SFI_TRY(read_version(reader, root));
    SFI_TRY(sfi_check_keys(reader, root, &keys));
    SFI_TRY(read_title(reader, sfi_find(root, "title"), study));
    reader->curves = sfi_find(root, "curves");
    SFI_TRY(sfi_read_curves(reader, reader->problem));
    SFI_TRY(sfi_read_constants(reader, sfi_find(root, "constants"), overrides));
    SFI_TRY(sfi_read_entries(reader, sfi_find(root, "variables"), sfi_read_variable));
    SFI_TRY(sfi_read_entries(reader, sfi_find(root, "fields"), sfi_read_field));
    SFI_TRY(sfi_visit_ordinates(reader, sfi_check_ordinate));
    SFI_TRY(sfi_read_items(reader, sfi_find(root, "correlations"), sfi_read_correlation));
    SFI_TRY(sfi_read_model(reader, sfi_find(root, "model")));
    SFI_TRY(sfi_read_entries(reader, sfi_find(root, "responses"), sfi_read_response));
    SFI_TRY(sfi_read_traffic(reader, sfi_find(root, "traffic")));
    SFI_TRY(sfi_read_entries(reader, sfi_find(root, "biases"), sfi_read_response_bias));
    SFI_TRY(sfi_read_entries(reader, sfi_find(root, "limit_states"), read_limit_state));
    SFI_TRY(sfi_read_entries(reader, sfi_find(root, "systems"), sfi_read_system));
    SFI_TRY(sfi_read_entries(reader, sfi_find(root, "damage"), sfi_read_damage_scale));
    SFI_TRY(sfi_read_confidence(reader, sfi_find(root, "confidence")));
    SFI_TRY(sfi_read_classes(reader, sfi_find(root, "classes")));
    SFI_TRY(sfi_read_analysis(reader, sfi_find(root, "analysis")));
    return sfi_read_calibration(reader, sfi_find(root, "calibration"));
}

static sfem_status fill_study(sfi_reader *reader, const char *text, size_t length,
                              const sfi_overrides *overrides, sfem_study *study) {
    SFI_TRY(sfem_problem_create(reader->context, &study->problem));
    SFI_TRY(sfem_analysis_create(reader->context, &study->analysis));
    SFI_TRY(sfem_problem_get_model(study->problem, &reader->model));
    reader->problem = study->problem;
    reader->analysis = study->analysis;
    reader->destinations = &study->destinations;
    study->destinations.arena = &study->arena;
    reader->deck_summary = &study->deck;
    study->deck.arena = &study->arena;
    if (sfi_is_deck(reader->document.name, text, length))
        return sfi_read_lone_deck(reader, text, length, overrides);
    SFI_TRY(sfi_parse_document(&reader->document, &reader->arena, text, length));
    sfi_text source = {0};
    SFI_TRY(sfi_normalise_text(&reader->arena, text, length, &source));
    SFI_TRY(sfi_keep_source(&study->arena, &study->deck.sources, reader->document.name, source.bytes,
                            source.length));
    sfi_arena_discard(&reader->arena, source.bytes);
    return read_sections(reader, overrides, study);
}

static void release_reader(sfi_reader *reader) {
    for (int32_t i = 0; i < SFI_COUNT(reader->probes); i++)
        sfem_problem_destroy(reader->probes[i]);
    sfi_arena_release(&reader->arena);
}

sfem_status sfem_study_read_text(sfem_context *context, const char *name, const char *text, int64_t length,
                                 int64_t count, const char *const *constants, const double *values,
                                 sfem_study **study) {
    if (study)
        *study = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, name && text && length >= 0 && study);
    SFI_REQUIRE(context, count == 0 || (count > 0 && constants && values));
    for (int64_t i = 0; i < count; i++)
        SFI_REQUIRE(context, constants[i] && isfinite(values[i]));

    sfi_arena arena = {.context = context};
    sfem_study *made = SFI_NEW(&arena, sfem_study, 1);
    if (!made)
        return SFEM_ERROR_MEMORY;
    *made = (sfem_study){.arena = arena, .title = ""};
    sfi_reader reader = {
        .context = context, .arena = {.context = context}, .document = {.context = context, .name = name}};
    const sfem_status status =
        fill_study(&reader, text, (size_t)length, &(sfi_overrides){count, constants, values}, made);
    release_reader(&reader);
    if (status == SFEM_OK)
        *study = made;
    else
        sfem_study_destroy(made);
    return status;
}

sfem_status sfem_study_read_file(sfem_context *context, const char *path, int64_t count,
                                 const char *const *constants, const double *values, sfem_study **study) {
    if (study)
        *study = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, path && study);
    sfi_arena arena = {.context = context};
    sfi_text text = {0};
    sfem_status status = sfi_read_file(&arena, path, SFI_MAX_DECK_BYTES, &text);
    if (status == SFEM_OK)
        status = sfem_study_read_text(context, path, text.bytes, (int64_t)text.length, count, constants,
                                      values, study);
    sfi_arena_release(&arena);
    return status;
}

void sfem_study_destroy(sfem_study *study) {
    if (!study)
        return;
    sfem_analysis_destroy(study->analysis);
    sfem_problem_destroy(study->problem);
    sfi_arena_release(&study->arena);
}

sfem_status sfem_study_save_classes(const sfem_study *study) {
    return study ? sfi_save_classes(study->problem, &study->destinations) : SFEM_ERROR_INPUT;
}

sfem_status sfem_study_get_title(const sfem_study *study, const char **title) {
    if (!study)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(study->arena.context, title);
    *title = !study->title[0] && study->deck.title ? study->deck.title : study->title;
    return SFEM_OK;
}

sfem_status sfem_study_get_problem(sfem_study *study, sfem_problem **problem) {
    if (!study)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(study->arena.context, problem);
    *problem = study->problem;
    return SFEM_OK;
}

sfem_status sfem_study_get_analysis(sfem_study *study, sfem_analysis **analysis) {
    if (!study)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(study->arena.context, analysis);
    *analysis = study->analysis;
    return SFEM_OK;
}

sfem_status sfem_study_get_warnings(const sfem_study *study, int64_t *count, const char *const **warnings) {
    if (!study)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(study->arena.context, count && warnings);
    *count = study->deck.warnings.count;
    *warnings = study->deck.warnings.items;
    return SFEM_OK;
}

sfem_status sfem_study_get_sources(const sfem_study *study, int64_t *count, const char *const **names,
                                   const char *const **texts) {
    if (!study)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(study->arena.context, count && names && texts);
    *count = study->deck.sources.names.count;
    *names = study->deck.sources.names.items;
    *texts = study->deck.sources.texts.items;
    return SFEM_OK;
}

sfem_status sfem_study_get_deck(const sfem_study *study, int32_t *has_deck, int64_t *count,
                                const char *const **instances, const int64_t **offsets) {
    if (!study)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(study->arena.context, has_deck && count && instances && offsets);
    *has_deck = study->deck.present;
    *count = study->deck.instances.count;
    *instances = study->deck.instances.items;
    *offsets = study->deck.offsets.items;
    return SFEM_OK;
}

sfem_status sfem_study_write_solution_json(const sfem_study *study, const sfem_solution *solution,
                                           sfem_write_callback write, void *user) {
    return study ? sfi_write_solution(study->arena.context, solution, &study->deck, write, user)
                 : SFEM_ERROR_INPUT;
}
