/* The section `classes` of a study. */
#include "io/classes/destinations.h"
#include "io/classes/format.h"
#include "io/keys.h"
#include "io/numbers.h"

/* Two patterns that are more alike than this are one. */
static const double same_pattern = 1 - 1e-9;

typedef struct handles {
    sfem_classes *classes, *loaded;
    sfem_solution *solution;
    sfem_match *match;
} handles;

/* A list of names, or names with their weights. */
static sfem_status read_responses(sfi_reader *reader, const sfi_value *list, sfem_classes **classes) {
    const bool has_weights = list->kind == SFI_MAPPING;
    if (!has_weights)
        SFI_TRY(
            sfi_expect(reader, list, SFI_SEQUENCE, "a list of responses, or responses with their weights"));
    if (list->count == 0)
        return SFI_REFUSE_AT(reader, list, "a pattern needs two or more responses");
    sfi_response_names names = {0};
    SFI_LIST(double) weights = {0};
    for (int32_t i = 0; i < list->count; i++) {
        const sfi_value *name = has_weights ? sfi_key_at(list, i) : &list->items[i];
        sfi_quantity weight = {1, NULL};
        SFI_TRY(sfi_expect(reader, name, SFI_TEXT, "the name of a response"));
        if (has_weights)
            SFI_TRY(sfi_read_parameter(reader, sfi_value_at(list, i), &weight));
        SFI_TRY(sfi_expand_response(reader, name->text, &names));
        SFI_TRY(SFI_RESERVE(&reader->arena, weights, names.count - weights.count));
        while (weights.count < names.count)
            weights.items[weights.count++] = weight.factor;
    }
    SFI_TRY_ON(
        reader, list,
        sfem_classes_create_for_responses(reader->problem, names.count, names.items, weights.items, classes));
    return SFEM_OK;
}

static sfem_status read_pattern(sfi_reader *reader, const sfi_value *pattern, sfem_classes **classes) {
    const sfi_words keys = {.words = {"mode", "responses"}};
    const sfi_value *value = pattern;
    int32_t key = 0;
    uint64_t mode = 0;
    if (pattern->kind != SFI_TEXT || !sfi_same_keyword(pattern->text, "displacements")) {
        SFI_TRY(sfi_expect(reader, pattern, SFI_MAPPING, "displacements, {mode: 1} or {responses: [a, b]}"));
        SFI_TRY(sfi_check_keys(reader, pattern, &keys));
        SFI_TRY(sfi_require_one_of(reader, pattern, keys.words, &key, &value));
        if (key == 1)
            return read_responses(reader, value, classes);
        SFI_TRY(sfi_read_integer(reader, value, 1, INT32_MAX, &mode));
    }
    SFI_TRY_ON(reader, value, sfem_classes_create_for_shapes(reader->problem, (int32_t)mode, classes));
    return SFEM_OK;
}

static sfem_status read_path(sfi_reader *reader, const sfi_value *value, const char **path) {
    SFI_TRY(sfi_expect(reader, value, SFI_TEXT, "the name of a file"));
    *path = sfi_path_beside(&reader->arena, reader->document.name, value->text);
    return *path ? SFEM_OK : SFEM_ERROR_MEMORY;
}

/* Gives the problem the base of the `pattern`, the `file` or both. */
static sfem_status start_base(sfi_reader *reader, const sfi_value *entry, const sfi_value *name,
                              handles *own) {
    const sfi_value *pattern = sfi_find(entry, "pattern"), *file = sfi_find(entry, "file");
    if (!file && (!pattern || sfi_is_absent(sfi_find(entry, "prototypes"))))
        return SFI_REFUSE_AT(reader, entry, "classes need a 'file', or a 'pattern' and 'prototypes'");
    if (pattern)
        SFI_TRY(read_pattern(reader, pattern, &own->classes));
    if (file) {
        const char *path = NULL;
        SFI_TRY(read_path(reader, file, &path));
        SFI_TRY_ON(reader, file, sfem_classes_read_file(reader->context, path, &own->loaded));
    }
    if (file && pattern)
        SFI_TRY_ON(reader, file, sfem_classes_merge(own->classes, own->loaded));
    SFI_TRY_ON(reader, name,
               sfem_problem_set_classes(reader->problem, name->text, pattern ? own->classes : own->loaded));
    return SFEM_OK;
}

static sfem_status solve_prototype(sfi_reader *reader, const sfi_value *point, sfem_solution **solution) {
    SFI_TRY(sfi_expect(reader, point, SFI_MAPPING, "variables with their values, such as {t: 2.5}"));
    const char **names = SFI_NEW(&reader->arena, const char *, point->count);
    double *values = SFI_NEW(&reader->arena, double, point->count);
    if (!names || !values)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < point->count; i++) {
        sfi_quantity value;
        SFI_TRY(sfi_read_parameter(reader, sfi_value_at(point, i), &value));
        names[i] = sfi_key_at(point, i)->text;
        values[i] = value.factor;
    }
    SFI_TRY_ON(reader, point,
               sfem_problem_solve_at(reader->problem, point->count, names, values, 0, solution));
    return SFEM_OK;
}

/* One that the base has already is left out, so that a study may save to the file that it reads. */
static sfem_status add_prototype(sfi_reader *reader, const char *label, const sfi_value *point,
                                 sfem_classes *classes, handles *own) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *applicabilities = NULL;
    sfem_solution_destroy(own->solution);
    sfem_match_destroy(own->match);
    own->solution = NULL;
    own->match = NULL;
    SFI_TRY(solve_prototype(reader, point, &own->solution));
    SFI_TRY_ON(reader, point,
               sfem_classes_match_solution(classes, reader->problem, own->solution, &own->match));
    SFI_TRY(sfem_match_get_ranking(own->match, &count, &names, &applicabilities));
    if (count == 0 || applicabilities[0] < same_pattern)
        SFI_TRY_ON(reader, point, sfem_classes_add_solution(classes, label, reader->problem, own->solution));
    else if (strcmp(names[0], label) != 0)
        return SFI_REFUSE_AT(reader, point,
                             "this prototype of '%.80s' has the same pattern as a record of '%.80s'", label,
                             names[0]);
    return SFEM_OK;
}

static sfem_status read_prototypes(sfi_reader *reader, const sfi_value *section, sfem_classes *classes,
                                   handles *own) {
    if (sfi_is_absent(section))
        return SFEM_OK;
    SFI_TRY(
        sfi_expect(reader, section, SFI_MAPPING, "classes with their prototypes, such as 'sway: {I: 2e-5}'"));
    for (int32_t c = 0; c < section->count; c++) {
        const sfi_value *label = sfi_key_at(section, c), *points = sfi_value_at(section, c);
        SFI_TRY_ON(reader, label, sfem_classes_add_class(classes, label->text));
        for (int32_t i = 0; i < sfi_item_count(points); i++)
            SFI_TRY(add_prototype(reader, label->text, sfi_item_at(points, i), classes, own));
    }
    return SFEM_OK;
}

static sfem_status read_limits(sfi_reader *reader, const sfi_value *entry, const char *name,
                               sfem_classes *classes) {
    static const char *const keys[] = {"threshold", "contrast"};
    double limits[2];
    SFI_TRY(sfem_classes_get_limits(classes, &limits[0], &limits[1]));
    for (int32_t i = 0; i < SFI_COUNT(keys); i++) {
        const sfi_value *value = sfi_find(entry, keys[i]);
        sfi_quantity limit;
        if (!value)
            continue;
        SFI_TRY(sfi_read_parameter(reader, value, &limit));
        limits[i] = limit.factor;
        SFI_TRY_ON(reader, value, sfem_classes_set_limits(classes, limits[0], limits[1]));
    }
    const sfi_value *most = sfi_find(entry, "max_classified");
    uint64_t count = 0;
    if (!most)
        return SFEM_OK;
    SFI_TRY(sfi_read_integer(reader, most, 0, INT64_MAX, &count));
    SFI_TRY_ON(reader, most, sfem_problem_set_max_classified(reader->problem, name, (int64_t)count));
    return SFEM_OK;
}

static sfem_status read_destination(sfi_reader *reader, const sfi_value *value, const char *limit_state) {
    sfi_destinations *all = reader->destinations;
    const char *path = NULL;
    SFI_TRY(read_path(reader, value, &path));
    if (!value->text[0])
        return SFI_REFUSE_AT(reader, value, "expected the name of a file");
    for (int64_t i = 0; i < all->each.count; i++)
        if (strcmp(all->each.items[i].path, path) == 0)
            return SFI_REFUSE_AT(reader, value, "the classes of '%.80s' are saved to that file",
                                 all->each.items[i].limit_state);
    SFI_TRY(SFI_RESERVE(all->arena, all->each, 1));
    const sfi_destination kept = {sfi_arena_string(all->arena, limit_state),
                                  sfi_arena_string(all->arena, path)};
    all->each.items[all->each.count++] = kept;
    return kept.limit_state && kept.path ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static sfem_status read_entry(sfi_reader *reader, const sfi_value *entry, handles *own) {
    const sfi_words keys = {.words = {"limit_state", "pattern", "file", "prototypes", "threshold", "contrast",
                                      "max_classified", "save"}};
    const sfi_value *name = NULL;
    sfem_classes *classes = NULL;
    SFI_TRY(sfi_check_keys(reader, entry, &keys));
    SFI_TRY(sfi_require(reader, entry, "limit_state", &name));
    SFI_TRY(sfi_expect(reader, name, SFI_TEXT, "the name of a limit state or a system"));
    if (sfem_problem_get_classes(reader->problem, name->text, &classes) == SFEM_OK)
        return SFI_REFUSE_AT(reader, name, "'%.80s' has classes already", name->text);
    SFI_TRY(start_base(reader, entry, name, own));
    SFI_TRY(sfem_problem_get_classes(reader->problem, name->text, &classes));
    SFI_TRY(read_prototypes(reader, sfi_find(entry, "prototypes"), classes, own));
    SFI_TRY(read_limits(reader, entry, name->text, classes));
    return sfi_find(entry, "save") ? read_destination(reader, sfi_find(entry, "save"), name->text) : SFEM_OK;
}

sfem_status sfi_read_classes(sfi_reader *reader, const sfi_value *section) {
    for (int32_t i = 0; !sfi_is_absent(section) && i < sfi_item_count(section); i++) {
        handles own = {0};
        const sfem_status status = read_entry(reader, sfi_item_at(section, i), &own);
        sfem_classes_destroy(own.classes);
        sfem_classes_destroy(own.loaded);
        sfem_solution_destroy(own.solution);
        sfem_match_destroy(own.match);
        SFI_TRY(status);
    }
    return SFEM_OK;
}
