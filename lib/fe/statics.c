/* The workspace of a static analysis. statics_kernel.c does the work. */
#include "fe/statics.h"

#include "fe/nonlinear/nonlinear.h"
#include "linalg/vector.h"

static sfem_status start_buckling(sfi_statics *statics, const sfi_solver_plan *plan) {
    const sfi_structure *structure = statics->structure;
    const int32_t modes = structure->slots->model->mode_count;
    const int64_t width = sfi_variant_width(statics->variant);
    const int64_t entries = ((int64_t)structure->entry_count + 1) * width;
    const int64_t unknowns = (structure->left_out + 1) * width;
    sfi_arena *arena = &statics->arena;
    statics->buckling =
        (sfi_buckling){.softening = SFI_NEW(arena, double, entries),
                       .preloaded = SFI_NEW(arena, double, structure->has_constant_loads ? entries : 0),
                       .by_constant_loads = SFI_NEW(arena, double, unknowns),
                       .by_scaled_loads = SFI_NEW(arena, double, unknowns),
                       .factors = SFI_NEW(arena, double, modes *width),
                       .critical = SFI_NEW(arena, double, width == 1 ? unknowns : 0)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_pencil_create(arena->context, &structure->pattern, plan, modes, &statics->buckling.pencil));
    if (!structure->has_constant_loads) /* the static solve then factors the same matrix */
        sfi_pencil_borrow_factor(statics->buckling.pencil, statics->solver);
    return SFEM_OK;
}

sfem_status sfi_statics_start(sfi_statics *statics, const sfi_structure *structure,
                              const sfi_solver_plan *plan) {
    const sfem_model *model = structure->slots->model;
    sfi_arena *arena = &statics->arena;
    arena->context = model->arena.context;
    statics->structure = structure;
    statics->variant = sfi_solver_plan_variant(plan);
    const int64_t width = sfi_variant_width(statics->variant);
    statics->state.coordinates = SFI_NEW(arena, double, 3 * model->nodes.count * width);
    statics->state.load_room = sfi_arena_allocate(arena, structure->slots->most_loads, SFI_LOAD_BYTES);
    statics->state.is_stopped = SFI_NEW(arena, bool, 1);
    statics->matrix = SFI_NEW(arena, double, ((int64_t)structure->entry_count + 1) * width);
    statics->displacements = SFI_NEW(arena, double, (structure->left_out + 1) * width);
    statics->forces = SFI_NEW(arena, double, (structure->left_out + 1) * width);
    statics->by_coordinate = SFI_NEW(arena, double, width == 1 ? 3 * model->nodes.count : 0);
    statics->wanted_coordinate = SFI_NEW(arena, bool, width == 1 ? 3 * model->nodes.count : 0);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < 3 * model->nodes.count; i++)
        sfi_fill(width, structure->mean.coordinates[i], statics->state.coordinates + i * width);
    SFI_TRY(sfi_solver_create(plan, &statics->solver));
    if (structure->nonlinear)
        SFI_TRY(sfi_nonlinear_start(statics));
    return model->mode_count > 0 ? start_buckling(statics, plan) : SFEM_OK;
}

void sfi_statics_release(sfi_statics *statics) {
    sfi_solver_destroy(statics->solver);
    sfi_pencil_destroy(statics->buckling.pencil);
    sfi_arena_release(&statics->arena);
    *statics = (sfi_statics){0};
}

int64_t sfi_statics_bytes(const sfi_structure *structure, const sfi_solver_plan *plan) {
    const sfem_model *model = structure->slots->model;
    const int64_t copies = model->mode_count > 0 ? 2 + structure->has_constant_loads : 1;
    const int64_t numbers =
        3 * model->nodes.count + copies * (structure->entry_count + 2 * (int64_t)structure->left_out);
    return sfi_solver_plan_bytes(plan) + (structure->nonlinear ? sfi_nonlinear_bytes(structure) : 0) +
           (model->mode_count > 0 ? sfi_pencil_bytes(&structure->pattern, plan, model->mode_count) : 0) +
           numbers * sfi_variant_width(sfi_solver_plan_variant(plan)) * (int64_t)sizeof(double);
}

sfem_status sfi_statics_solve(sfi_statics *statics, const double *inputs, double *responses) {
    statics->state.inputs = inputs;
    const sfem_status status =
        SFI_SELECT(sfi_statics_kernel, sfi_statics_kernel, statics->variant)->solve(statics, responses);
    if (status == SFEM_OK && statics->nonlinear)
        sfi_nonlinear_solve(statics, responses);
    return sfi_unless_stopped(&statics->state, status);
}

sfem_status sfi_statics_mean_matrix(const sfi_structure *structure, double *matrix) {
    sfi_statics statics = {.structure = structure, .state = structure->mean};
    statics.matrix = matrix;
    sfi_statics_kernel_scalar.assemble(&statics);
    return sfi_explain_stop(structure->slots->model->arena.context, &statics.state, SFEM_OK);
}
