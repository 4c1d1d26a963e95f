#include "fe/structure.h"

#include <math.h>

static sfi_state make_state(sfi_arena *arena, const sfi_slots *slots, const double *inputs,
                            bool *is_stopped) {
    sfi_state state = {inputs, SFI_NEW(arena, double, 3 * slots->model->nodes.count),
                       sfi_arena_allocate(arena, slots->most_loads, SFI_LOAD_BYTES), SFI_ALL_LOADS, NULL};
    state.is_stopped = is_stopped;
    if (state.coordinates)
        sfi_slots_coordinates(slots, inputs, state.coordinates);
    return state;
}

static bool has_constant_loads(const sfem_model *model) {
    bool found = false;
    for (int64_t i = 0; i < model->nodal_loads.count; i++)
        found = found || !model->nodal_loads.items[i].scaled;
    for (int64_t i = 0; i < model->supports.count; i++)
        found = found || (!model->supports.items[i].scaled && !sfi_is_zero(model->supports.items[i].number));
    for (int64_t i = 0; i < model->element_loads.count; i++)
        found = found || !model->element_loads.items[i].form.scaled;
    return found;
}

static sfem_status take_steps(sfi_arena *arena, const sfi_state states[2], sfi_structure *structure) {
    SFI_TRY(sfi_structure_check(structure->slots, states));
    SFI_TRY(sfi_structure_number(arena, states, structure));
    SFI_TRY(sfi_structure_check_loads(structure, states));
    sfi_arena_discard(arena, states[1].coordinates);
    SFI_TRY(sfi_structure_plan_assembly(arena, structure));
    SFI_TRY(sfi_structure_plan_responses(arena, structure));
    return sfi_structure_plan_nonlinear(arena, structure);
}

sfem_status sfi_structure_create(sfi_arena *arena, const sfi_slots *slots, const double *mean_inputs,
                                 const double *nearby_inputs, sfi_structure *structure) {
    bool *is_stopped = SFI_NEW(arena, bool, 1);
    const sfi_state states[2] = {make_state(arena, slots, mean_inputs, is_stopped),
                                 make_state(arena, slots, nearby_inputs, is_stopped)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    *structure = (sfi_structure){
        .slots = slots, .mean = states[0], .has_constant_loads = has_constant_loads(slots->model)};
    for (int64_t i = 0; i < 3 * slots->model->nodes.count; i++)
        structure->extent =
            fmax(structure->extent, fabs(states[0].coordinates[i] - states[0].coordinates[i % 3]));
    return sfi_explain_stop(arena->context, states, take_steps(arena, states, structure));
}

sfem_status sfi_structure_plan_solver(const sfi_structure *structure, sfi_solver_use use,
                                      sfi_solver_plan **plan) {
    const sfem_model *model = structure->slots->model;
    if (sfi_uses_host_solver(structure))
        return sfi_solver_plan_create_host(model->arena.context, &structure->pattern, model->host_solver, use,
                                           plan);
    return sfi_solver_plan_create(model->arena.context, &structure->pattern,
                                  model->solver == SFEM_SOLVER_HOST ? SFEM_SOLVER_AUTO : model->solver, use,
                                  plan);
}

void sfi_element_freedoms(const sfi_slots *slots, int32_t element, int32_t *freedoms) {
    const sfi_element_type *type = slots->elements[element].rules;
    for (int32_t a = 0; a < type->node_count; a++)
        for (int32_t freedom = 0; freedom < SFI_FREEDOMS; freedom++)
            if (type->freedoms & SFI_BIT(freedom))
                *freedoms++ = SFI_FREEDOMS * slots->model->elements.items[element].nodes[a] + freedom;
}
