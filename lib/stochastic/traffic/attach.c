/* Gives a problem its traffic. */
#include "stochastic/traffic/stance.h"

static sfem_status register_load(sfem_problem *problem, sfi_amount load) {
    sfi_number number;
    if (load.formula)
        SFI_TRY(sfem_problem_check_formula(problem, load.formula, SFEM_SCOPE_NODE));
    return sfi_model_number(&problem->model, load.factor, load.formula, &number);
}

static sfem_status register_loads(sfem_problem *problem, const sfem_traffic *traffic) {
    for (int64_t i = 0; i < traffic->wheels.count; i++)
        SFI_TRY(register_load(problem, traffic->wheels.items[i].load));
    return register_load(problem, traffic->numbers[SFEM_TRAFFIC_LANE_LOAD]);
}

static sfem_status place_now(sfi_prepared *prepared, sfem_problem *problem, const sfem_traffic *traffic) {
    sfem_model *model = &problem->model;
    if (problem->constants.count > 0)
        return SFI_REFUSE(problem->arena.context,
                          "the problem has constants, and the traffic's place would not follow them");
    sfi_stance stance;
    SFI_TRY(register_loads(problem, traffic));
    SFI_TRY(sfi_prepare_for_traffic(prepared, problem));
    SFI_TRY(sfi_place_traffic(&prepared->arena, prepared, traffic, &stance));
    return sfi_add_traffic_loads(&model->arena, &stance, model->loads_are_scaled, model);
}

sfem_status sfem_problem_add_traffic(sfem_problem *problem, const char *name, const sfem_traffic *traffic) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && *name && traffic);
    sfem_model *model = &problem->model;
    const int64_t on_nodes = model->nodal_loads.count, on_elements = model->element_loads.count;
    sfi_prepared prepared = {0};
    const sfem_status status = place_now(&prepared, problem, traffic);
    sfi_prepared_release(&prepared);
    if (status != SFEM_OK) {
        model->nodal_loads.count = on_nodes;
        model->element_loads.count = on_elements;
        sfi_prefix_error(problem->arena.context, "traffic '%.80s'", name);
    }
    return status;
}
