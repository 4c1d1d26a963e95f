/* The knowledge bases that a problem keeps for its limit states. */
#include "stochastic/classes/base.h"

enum { USUAL_CLASSIFIED = 10000, FEWEST_CLASSIFIED = 100, MOST_CLASSIFIED = 10000000 };

/* `entry` is NULL if the limit state has no classes. */
static sfem_status find_entry(const sfem_problem *problem, const char *name, int64_t *which,
                              sfi_classification **entry) {
    sfem_context *context = problem->arena.context;
    *which = sfi_map_find_name(&problem->criterion_index, name);
    if (*which < 0) {
        sfi_nearest nearest = {.word = name};
        for (int64_t i = 0; i < problem->criteria.count; i++)
            sfi_nearest_consider(&nearest, problem->criteria.items[i].name);
        return sfi_refuse_unknown(context, "limit state", &nearest);
    }
    if (problem->criteria.items[*which].is_hidden)
        return SFI_REFUSE(context, "'%.80s' has no result of its own: name its system instead", name);
    *entry = problem->classification;
    while (*entry && (*entry)->which != *which)
        *entry = (*entry)->next;
    return SFEM_OK;
}

static sfem_status require_entry(const sfem_problem *problem, const char *name, sfi_classification **entry) {
    int64_t which = 0;
    SFI_TRY(find_entry(problem, name, &which, entry));
    return *entry ? SFEM_OK : SFI_REFUSE(problem->arena.context, "'%.80s' has no classes", name);
}

/* An empty base like `classes`, but in the problem's order of nodes and unit of length. */
static sfem_status create_alike(const sfem_problem *problem, const sfem_classes *classes,
                                sfem_classes **made) {
    sfi_arena scratch = {.context = problem->arena.context};
    int64_t *places = NULL;
    const sfem_status status = sfi_locate_pattern(&scratch, classes, &problem->model, &places);
    sfi_arena_release(&scratch);
    SFI_TRY(status);
    return classes->nodes ? sfem_classes_create_for_shapes(problem, classes->mode, made)
                          : sfem_classes_create_for_responses(problem, classes->size, classes->names,
                                                              classes->weights, made);
}

/* Copies an empty base into the problem's arena. NULL if memory runs out. */
static sfem_classes *adopt(sfi_arena *arena, const sfem_classes *empty) {
    sfem_classes *copy = sfi_arena_copy(arena, empty, 1, sizeof *empty);
    if (!copy)
        return NULL;
    copy->own = (sfi_arena){0};
    copy->arena = arena;
    copy->weights = sfi_arena_copy(arena, empty->weights, empty->size, sizeof(double));
    if (empty->nodes) {
        copy->nodes = sfi_arena_copy(arena, empty->nodes, empty->node_count, sizeof(int64_t));
        return copy->nodes && copy->weights ? copy : NULL;
    }
    copy->names = SFI_NEW(arena, const char *, empty->size);
    bool is_whole = copy->names && copy->weights;
    for (int64_t i = 0; i < empty->size && is_whole; i++) {
        copy->names[i] = sfi_arena_string(arena, empty->names[i]);
        is_whole = copy->names[i] != NULL;
    }
    return is_whole ? copy : NULL;
}

sfem_status sfem_problem_set_classes(sfem_problem *problem, const char *limit_state,
                                     const sfem_classes *classes) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, limit_state && classes);
    int64_t which = 0;
    sfi_classification *entry = NULL;
    sfem_classes *empty = NULL;
    SFI_TRY(find_entry(problem, limit_state, &which, &entry));
    SFI_TRY(create_alike(problem, classes, &empty));
    sfem_classes *copy = adopt(&problem->arena, empty);
    sfem_classes_destroy(empty);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfem_classes_merge(copy, classes));
    if (!entry) {
        entry = SFI_NEW(&problem->arena, sfi_classification, 1);
        if (!entry)
            return SFEM_ERROR_MEMORY;
        *entry =
            (sfi_classification){.next = problem->classification, .which = which, .most = USUAL_CLASSIFIED};
        problem->classification = entry;
    }
    entry->classes = copy;
    return sfem_classes_set_callback(copy, classes->callback, classes->user);
}

sfem_status sfem_problem_get_classes(sfem_problem *problem, const char *limit_state, sfem_classes **classes) {
    if (classes)
        *classes = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, limit_state && classes);
    sfi_classification *entry = NULL;
    SFI_TRY(require_entry(problem, limit_state, &entry));
    *classes = entry->classes;
    return SFEM_OK;
}

sfem_status sfem_problem_set_max_classified(sfem_problem *problem, const char *limit_state, int64_t count) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, limit_state);
    if (count < FEWEST_CLASSIFIED || count > MOST_CLASSIFIED)
        return SFI_REFUSE(problem->arena.context, "the most failures to classify must be from %d to %d",
                          FEWEST_CLASSIFIED, MOST_CLASSIFIED);
    sfi_classification *entry = NULL;
    SFI_TRY(require_entry(problem, limit_state, &entry));
    entry->most = count;
    return SFEM_OK;
}
