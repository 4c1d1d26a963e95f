#include "stochastic/traffic/attach.h"

#include "reliability/results.h"
#include "stochastic/traffic/movers.h"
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

static sfem_status register_formula(void *model, const char *formula) {
    sfi_number unused;
    return sfi_model_number(model, 1, formula, &unused);
}

/* A view cannot add the loads to the model's table of formulas. That table also tells which constants are in
 * use. */
static sfem_status register_formulas(sfem_model *model, const sfem_traffic *traffic) {
    for (int64_t i = 0; i < traffic->wheels.count; i++)
        SFI_TRY(register_formula(model, traffic->wheels.items[i].load.formula));
    SFI_TRY(register_formula(model, traffic->numbers[SFEM_TRAFFIC_LANE_LOAD].formula));
    return sfi_visit_places(traffic, register_formula, model);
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
    SFI_TRY(register_formulas(&problem->model, traffic));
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

static sfem_status tell_user(sfi_prepared *prepared, const sfem_problem *problem, const char *name,
                             const sfi_stance *stance) {
    const sfem_traffic *traffic = stance->route.traffic;
    char place[SFI_MESSAGE_SIZE];
    sfi_describe_stance(stance, place, sizeof place);
    if (traffic->response || stance->wheels_carried < traffic->wheels.count)
        SFI_TRY(sfi_add_message(&prepared->arena, &prepared->warnings, "traffic '%.80s': %s", name, place));
    sfi_movers movers = {0};
    SFI_TRY(sfi_find_movers(stance->arena, problem, traffic, &movers));
    for (int64_t v = 0; v < problem->variables.count; v++)
        if (movers.variables[v])
            return sfi_add_message(
                &prepared->arena, &prepared->warnings,
                "traffic '%.80s' is placed with '%.80s' at its mean: as that varies, the loads "
                "keep their places on the elements, and not their stations or spacings",
                name, problem->variables.items[v].name);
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
        status = tell_user(prepared, bare->problem, entry->name, &stance);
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

sfem_status sfi_judge_traffic_sensitivities(const sfem_problem *problem, sfem_results *results) {
    sfi_arena scratch = {.context = problem->arena.context};
    sfi_movers movers = {0};
    sfem_status status = SFEM_OK;
    for (int64_t i = 0; i < problem->traffic.count && status == SFEM_OK; i++)
        status = sfi_find_movers(&scratch, problem, problem->traffic.items[i].traffic, &movers);
    for (int64_t i = 0; i < results->count && movers.constants && status == SFEM_OK; i++)
        if (problem->criteria.items[i].value ||
            sfi_uses_kind(&problem->criteria.items[i].formula, SFI_SYMBOL_RESPONSE))
            status = sfi_withhold_sensitivities(problem, &movers, &results->each[i]);
    sfi_arena_release(&scratch);
    return status;
}
