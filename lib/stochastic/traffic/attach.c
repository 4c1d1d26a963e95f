#include "stochastic/traffic/attach.h"

#include "stochastic/traffic/stance.h"

#include <string.h>

typedef struct sfi_named_traffic {
    const char *name;
    sfem_traffic *traffic;
    bool scaled;
} sfi_named_traffic;

static const sfem_traffic *find_traffic(const sfem_problem *problem, const char *name) {
    for (int64_t i = 0; i < problem->traffic.count; i++)
        if (strcmp(problem->traffic.items[i].name, name) == 0)
            return problem->traffic.items[i].traffic;
    return NULL;
}

/* A view cannot add to the model's table of formulas, so those of the loads go in now. */
static sfem_status register_loads(sfem_model *model, const sfem_traffic *traffic) {
    sfi_number unused;
    for (int64_t i = 0; i < traffic->wheels.count; i++)
        SFI_TRY(sfi_model_number(model, 1, traffic->wheels.items[i].load.formula, &unused));
    return sfi_model_number(model, 1, traffic->numbers[SFEM_TRAFFIC_LANE_LOAD].formula, &unused);
}

sfem_status sfem_problem_add_traffic(sfem_problem *problem, const char *name, const sfem_traffic *traffic) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = &problem->arena;
    SFI_REQUIRE(arena->context, name && *name && traffic);
    if (find_traffic(problem, name))
        return SFI_REFUSE(arena->context, "'%.80s' is already the name of some traffic", name);
    sfi_named_traffic entry = {.name = sfi_arena_string(arena, name),
                               .scaled = problem->model.loads_are_scaled};
    if (!entry.name)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_copy_traffic(arena, traffic, &entry.traffic));
    SFI_TRY(register_loads(&problem->model, traffic));
    SFI_TRY(SFI_RESERVE(arena, problem->traffic, 1));
    problem->traffic.items[problem->traffic.count++] = entry;
    return SFEM_OK;
}

sfem_status sfem_problem_get_traffic(const sfem_problem *problem, const char *name,
                                     const sfem_traffic **traffic) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && traffic);
    *traffic = find_traffic(problem, name);
    return *traffic ? SFEM_OK : SFI_REFUSE(problem->arena.context, "there is no traffic '%.80s'", name);
}

static sfem_status tell_user(sfi_prepared *prepared, const char *name, const sfi_stance *stance) {
    const sfem_traffic *traffic = stance->route.traffic;
    char place[SFI_MESSAGE_SIZE];
    sfi_describe_stance(stance, place, sizeof place);
    if (traffic->response || stance->wheels_carried < traffic->wheels.count)
        SFI_TRY(sfi_add_message(&prepared->arena, &prepared->warnings, "traffic '%.80s': %s", name, place));
    if (stance->route.follows_constants)
        SFI_TRY(
            sfi_add_message(&prepared->arena, &prepared->warnings,
                            "traffic '%.80s' moves with constants, but derivatives by them hold its loads at "
                            "their places on the elements",
                            name));
    return SFEM_OK;
}

static sfem_status add_entry(sfi_prepared *prepared, sfi_prepared *bare, const sfi_named_traffic *entry,
                             sfem_model *model) {
    sfi_arena scratch = {.context = prepared->arena.context};
    sfi_stance stance;
    sfem_status status = sfi_place_traffic(&scratch, bare, entry->traffic, &stance);
    if (status == SFEM_OK)
        status = sfi_add_traffic_loads(&prepared->arena, &stance, entry->scaled, model);
    if (status == SFEM_OK)
        status = tell_user(prepared, entry->name, &stance);
    if (status != SFEM_OK)
        sfi_prefix_error(scratch.context, "traffic '%.80s'", entry->name);
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfi_view_with_traffic(sfi_prepared *prepared, const sfem_problem **problem) {
    const sfem_problem *given = *problem;
    if (given->traffic.count == 0)
        return SFEM_OK;
    sfi_arena *arena = &prepared->arena;
    arena->context = given->arena.context;
    sfem_problem *view = sfi_arena_copy(arena, given, 1, sizeof *given);
    if (!view)
        return SFEM_ERROR_MEMORY;
    *problem = view;
    view->traffic.count = 0;
    sfem_model *model = &view->model;
    model->nodal_loads.capacity = model->nodal_loads.count;
    model->nodal_loads.items =
        sfi_arena_copy(arena, model->nodal_loads.items, model->nodal_loads.count, sizeof(sfi_nodal_number));
    model->element_loads.capacity = model->element_loads.count;
    model->element_loads.items =
        sfi_arena_copy(arena, model->element_loads.items, model->element_loads.count, sizeof(sfi_model_load));
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_prepared bare = {0};
    sfem_status status = sfi_prepare_for_traffic(&bare, given);
    for (int64_t i = 0; i < given->traffic.count && status == SFEM_OK; i++)
        status = add_entry(prepared, &bare, &given->traffic.items[i], model);
    sfi_prepared_release(&bare);
    return status;
}
