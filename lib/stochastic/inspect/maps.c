/* Where in the structure a limit state is decided. With z the standard normal values of a field, C their
 * covariance and b the gradient of the limit state by them, the field gives the linearised limit state the
 * variance b' C b. The share of value i is
 *
 *   b_i (C b)_i / (b' C b)
 *
 * and C b is A A' b, where z = z_0 + A u. */
#include "linalg/vector.h"
#include "stochastic/inspect/inspection.h"

/* `by_x` is zero where there is no gradient: that is a host's function of variables alone. */
static sfem_status differentiate(sfem_inspection *self, int64_t limit_state, double *by_x) {
    const sfi_limit_states *states = &self->criteria.states;
    const int64_t which = self->criterion_of[limit_state];
    sfi_fill(self->problem->model.responses.count, 0, self->prepared.evaluator.by_response);
    if (!states->each[which].has_gradient)
        return SFEM_OK;
    if (self->criteria.needs_model[which])
        SFI_TRY(sfi_inspection_solve(self, false));
    return states->operations->gradient(states->self, which, self->x, by_x);
}

sfem_status sfem_inspection_find_governing_response(sfem_inspection *inspection, int64_t limit_state,
                                                    int64_t *response) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    sfem_context *context = inspection->arena.context;
    SFI_REQUIRE(context, sfi_is_item(inspection, SFEM_ITEMS_LIMIT_STATES, limit_state) && response);
    double *by_x = sfi_allocate(context, inspection->prepared.joint.row_count, sizeof *by_x);
    const sfem_status status = by_x ? differentiate(inspection, limit_state, by_x) : SFEM_ERROR_MEMORY;
    sfi_release(context, by_x);
    SFI_TRY(status);
    const sfi_evaluator *evaluator = &inspection->prepared.evaluator;
    double largest = -1;
    *response = -1;
    for (int64_t i = 0; i < inspection->problem->model.responses.count; i++) {
        const double part = fabs(evaluator->by_response[i] * evaluator->responses[i]);
        if (evaluator->by_response[i] != 0 && part > largest) {
            largest = part;
            *response = i;
        }
    }
    return SFEM_OK;
}

/* Turns the gradient by x into that by one field's z, and zero elsewhere. */
static sfem_status by_standard_values(const sfem_inspection *self, const sfi_source *field,
                                      double *gradient) {
    const int64_t end = field->first_row + field->row_count;
    sfi_fill(field->first_row, 0, gradient);
    sfi_fill(self->prepared.joint.row_count - end, 0, gradient + end);
    for (int64_t i = 0; i < field->row_count; i++) {
        const double factor = field->trends ? field->factors[i] : 1;
        double x = self->x[field->first_row + i] - (field->trends ? field->trends[i] : 0), z = 0, slope = 0;
        if (factor > 0) {
            x /= factor;
            SFI_TRY(sfem_distribution_map_to_standard(field->marginal, 1, &x, &z));
        }
        if (isfinite(z))
            SFI_TRY(sfi_distribution_map_with_slope(field->marginal, z, &x, &slope));
        gradient[field->first_row + i] *= factor * slope;
    }
    return SFEM_OK;
}

static sfem_status find_shares(sfem_inspection *self, sfi_arena *arena, int64_t limit_state, int64_t field,
                               double *shares) {
    const sfi_joint *joint = &self->prepared.joint;
    const sfi_source *source = &joint->sources[joint->variable_count + field];
    double *b = SFI_NEW(arena, double, 4 * joint->row_count);
    double *u = SFI_NEW(arena, double, joint->dimension);
    double *scratch = SFI_NEW(arena, double, sfi_joint_scratch(joint));
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    double *z = b + joint->row_count, *x = z + joint->row_count, *slope = x + joint->row_count;
    SFI_TRY(differentiate(self, limit_state, b));
    SFI_TRY(by_standard_values(self, source, b));
    sfi_joint_pull_back(joint, b, scratch, u);
    const double deviation = sfi_norm(joint->dimension, u);
    if (!isfinite(deviation))
        return SFI_FAIL(arena->context, SFEM_ERROR_NUMERICAL, "the limit state has no slope at this point");
    const double scale = deviation > 0 ? 1 / deviation : 0;
    sfi_scale(joint->dimension, scale, u, u);
    SFI_TRY(sfi_joint_map_point(joint, u, scratch, z, x, slope));
    for (int64_t i = 0; i < source->row_count; i++) {
        const int64_t row = source->first_row + i;
        b[row] *= scale * (z[row] - (source->shifts ? source->shifts[i] : 0));
    }
    sfi_spread_field(self, field, b, true, shares);
    return SFEM_OK;
}

sfem_status sfem_inspection_find_field_shares(sfem_inspection *inspection, int64_t limit_state, int64_t field,
                                              double *shares) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_DEPENDENCE));
    SFI_REQUIRE(inspection->arena.context, sfi_is_item(inspection, SFEM_ITEMS_LIMIT_STATES, limit_state) &&
                                               sfi_is_item(inspection, SFEM_ITEMS_FIELDS, field) && shares);
    sfi_arena arena = {.context = inspection->arena.context};
    const sfem_status status = find_shares(inspection, &arena, limit_state, field, shares);
    sfi_arena_release(&arena);
    return status;
}

/* `counted_in` has, for each variable, one more than the last element that it was counted in. */
static double weight_of_slot(const sfi_prepared *prepared, sfi_slot slot, int32_t element,
                             const double *weights, int32_t *counted_in) {
    if (!sfi_slot_is_random(&prepared->slots, slot))
        return 0;
    const sfi_expression *formula = &prepared->formulas[prepared->slots.inputs.items[slot.input].formula];
    double sum = 0;
    for (int32_t k = 0; k < formula->symbol_count; k++) {
        const int64_t variable = sfi_index_of(formula->symbols[k]);
        if (sfi_kind_of(formula->symbols[k]) == SFI_SYMBOL_VARIABLE && counted_in[variable] != element + 1) {
            counted_in[variable] = element + 1;
            sum += weights[variable];
        }
    }
    return sum;
}

sfem_status sfem_inspection_find_variable_map(sfem_inspection *inspection, const double *weights,
                                              double *sums) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    sfem_context *context = inspection->arena.context;
    const sfi_prepared *prepared = &inspection->prepared;
    SFI_REQUIRE(context, (weights || prepared->joint.variable_count == 0) && sums);
    int32_t *counted_in = sfi_allocate(context, prepared->joint.variable_count, sizeof *counted_in);
    if (!counted_in)
        return SFEM_ERROR_MEMORY;
    for (int32_t e = 0; e < inspection->problem->model.elements.count; e++) {
        const sfi_element_slots *element = &prepared->slots.elements[e];
        sums[e] = 0;
        for (int32_t p = 0; p < element->property_count && weights; p++)
            sums[e] += weight_of_slot(prepared, element->properties[p], e, weights, counted_in);
        for (int32_t i = 0; i < element->load_count && weights; i++)
            sums[e] += weight_of_slot(prepared, element->loads[i].value, e, weights, counted_in);
    }
    sfi_release(context, counted_in);
    return SFEM_OK;
}
