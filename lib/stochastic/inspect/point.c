/* The present point, and the state of the model there. The model is solved when something asks for it. */
#include "linalg/vector.h"
#include "stochastic/inspect/inspection.h"
#include "stochastic/inspect/nonlinear.h"

static sfem_status index_rows(sfem_inspection *self) {
    const sfi_joint *joint = &self->prepared.joint;
    if (self->rows.count > 0)
        return SFEM_OK;
    self->arena.failed = false; /* an earlier call's failure is over */
    const char **names = sfi_joint_row_names(&self->arena, joint);
    if (!names)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_map_reserve(&self->arena, &self->rows, joint->row_count));
    for (int64_t row = 0; row < joint->row_count; row++)
        sfi_map_put_name(&self->rows, names[row], row);
    return SFEM_OK;
}

sfem_status sfem_inspection_move_to(sfem_inspection *inspection, int64_t count, const char *const *names,
                                    const double *values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    sfem_context *context = inspection->arena.context;
    SFI_REQUIRE(context, count == 0 || (count > 0 && names && values));
    if (count > 0)
        SFI_TRY(index_rows(inspection));
    for (int64_t i = 0; i < count; i++) {
        SFI_REQUIRE(context, names[i] && isfinite(values[i]));
        if (sfi_map_find_name(&inspection->rows, names[i]) < 0)
            return SFI_REFUSE(context, "'%.80s' is neither a variable nor a field's value", names[i]);
    }
    sfi_copy(inspection->prepared.joint.row_count, inspection->prepared.means, inspection->x);
    for (int64_t i = 0; i < count; i++)
        inspection->x[sfi_map_find_name(&inspection->rows, names[i])] = values[i];
    return SFEM_OK;
}

sfem_status sfi_inspection_solve(sfem_inspection *self, bool full_loads) {
    sfi_prepared *prepared = &self->prepared;
    const sfi_statics *statics = &prepared->evaluator.statics;
    if (!prepared->has_model)
        return SFI_REFUSE(self->arena.context, "the problem has no model");
    SFI_TRY(sfi_evaluator_solve_point(&prepared->evaluator, self->x));
    if (statics->failed_lanes == 0 && sfi_all_finite(prepared->structure.left_out, statics->displacements))
        return SFEM_OK;
    if (!full_loads && statics->nonlinear && sfi_has_load_path(statics))
        return SFEM_OK;
    const sfem_status status = sfi_check_state(&prepared->slots, &statics->state, "at this point");
    if (status == SFEM_OK)
        sfi_set_error(self->arena.context,
                      "no stable equilibrium was found under the full loads at this point");
    return status == SFEM_CANCELLED ? status : SFEM_ERROR_NUMERICAL;
}

sfem_status sfem_inspection_find_values(sfem_inspection *inspection, sfem_items items, double *values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context,
                (unsigned)items <= SFEM_ITEMS_LIMIT_STATES && items != SFEM_ITEMS_FIELDS);
    const int64_t count = sfi_item_count(inspection, items);
    SFI_REQUIRE(inspection->arena.context, values || count == 0);
    sfi_evaluator *evaluator = &inspection->prepared.evaluator;
    const sfi_limit_states *states = &inspection->criteria.states;
    if (items == SFEM_ITEMS_RESPONSES && count > 0)
        SFI_TRY(sfi_evaluator_solve_point(evaluator, inspection->x));
    const double *const sources[] = {[SFEM_ITEMS_CONSTANTS] = evaluator->constants,
                                     [SFEM_ITEMS_VARIABLES] = inspection->x,
                                     [SFEM_ITEMS_RESPONSES] = evaluator->responses};
    if (items != SFEM_ITEMS_LIMIT_STATES)
        sfi_copy(count, sources[items], values);
    for (int64_t i = 0; i < count && items == SFEM_ITEMS_LIMIT_STATES; i++)
        SFI_TRY(
            states->operations->value(states->self, inspection->criterion_of[i], inspection->x, &values[i]));
    return SFEM_OK;
}

sfem_status sfem_inspection_find_coordinates(sfem_inspection *inspection, double *coordinates) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, coordinates);
    sfi_prepared *prepared = &inspection->prepared;
    if (!prepared->has_model)
        return SFEM_OK;
    SFI_TRY(sfi_evaluator_solve_point(&prepared->evaluator, inspection->x));
    sfi_slots_coordinates(&prepared->slots, prepared->evaluator.inputs, coordinates);
    return SFEM_OK;
}

sfem_status sfem_inspection_find_shape(sfem_inspection *inspection, int32_t mode, double *values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context,
                mode >= 0 && mode <= inspection->problem->model.mode_count && values);
    SFI_TRY(sfi_inspection_solve(inspection, mode == 0));
    const sfi_statics *statics = &inspection->prepared.evaluator.statics;
    bool translates = false;
    if (mode > 0)
        return sfi_statics_mode_shape(statics, mode, values, &translates) == SFEM_OK ? SFEM_OK
                                                                                     : SFEM_ERROR_NUMERICAL;
    sfi_statics_displacements(statics, values);
    return SFEM_OK;
}

static sfem_status trace(sfem_inspection *self, sfi_load_path *path) {
    sfi_statics *statics = &self->prepared.evaluator.statics;
    *path = (sfi_load_path){.load_factor = NAN, .at = NAN};
    if (!statics->nonlinear)
        return SFEM_OK;
    SFI_TRY(sfi_inspection_solve(self, false));
    if (!sfi_has_load_path(statics))
        return SFI_FAIL(self->arena.context, SFEM_ERROR_NUMERICAL,
                        "the capacity was not found at this point");
    sfi_arena_release(&self->path_arena);
    self->path_arena = (sfi_arena){.context = self->arena.context};
    return sfi_nonlinear_trace(statics, &self->path_arena, path);
}

sfem_status sfem_inspection_find_load_path(sfem_inspection *inspection, int64_t *count,
                                           const double **load_factors, const double **displacements) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, count && load_factors && displacements);
    sfi_load_path path;
    SFI_TRY(trace(inspection, &path));
    *count = path.count;
    *load_factors = path.load_factors;
    *displacements = path.displacements;
    return SFEM_OK;
}

sfem_status sfem_inspection_find_failure(sfem_inspection *inspection, sfem_failure_mode *mode,
                                         double *load_factor, int64_t *element, double *at, double *shape) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, mode && load_factor && element && at && shape);
    const sfem_model *model = &inspection->problem->model;
    const int64_t size = SFI_FREEDOMS * model->nodes.count;
    sfi_load_path path;
    SFI_TRY(trace(inspection, &path));
    *mode = path.mode;
    *load_factor = path.load_factor;
    *at = path.at;
    *element = path.mode == SFEM_FAILURE_NONE ? -1 : sfi_map_find_id(&model->element_index, path.element);
    if (path.mode == SFEM_FAILURE_BIFURCATION)
        sfi_bifurcation_mode(&inspection->prepared.evaluator.statics, shape);
    else if (path.mode != SFEM_FAILURE_NONE)
        sfi_copy(size, path.displacements + (path.count - 1) * size, shape);
    return SFEM_OK;
}

void sfi_spread_field(const sfem_inspection *self, int64_t field, const double *by_row, bool adds_stations,
                      double *values) {
    const sfem_model *model = &self->problem->model;
    const sfi_placed_field *placed = &self->prepared.fields[field];
    const sfi_source *source = &self->prepared.joint.sources[self->prepared.joint.variable_count + field];
    const int64_t first = placed->is_on_nodes ? model->elements.count : 0;
    const int64_t count = placed->is_on_nodes ? model->nodes.count : model->elements.count;
    by_row += source->first_row;
    for (int64_t i = 0; i < count; i++) {
        const int32_t row = placed->row_of_site[first + i];
        values[i] = row < 0 ? NAN : by_row[row];
        const bool has_stations = row > 0 && source->stations[row - 1] == SFI_MIDDLE_STATION - 1;
        for (int32_t k = 1; k < SFI_MIDDLE_STATION && adds_stations && has_stations; k++)
            values[i] += by_row[row - k] + by_row[row + k];
    }
}

sfem_status sfem_inspection_find_field(sfem_inspection *inspection, int64_t field, double *values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, sfi_is_item(inspection, SFEM_ITEMS_FIELDS, field) && values);
    sfi_spread_field(inspection, field, inspection->x, false, values);
    return SFEM_OK;
}
