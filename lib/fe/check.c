/* Finds what is wrong with a model's numbers, and says where. */
#include "fe/host/check.h"
#include "fe/gather.h"
#include "linalg/vector.h"

#include <inttypes.h>

static const double flatness_tolerance = 1e-9; /* of the element's size */
static const double negligible_load = 1e-12;   /* of the element's largest nodal load */

static sfem_status check_inputs(const sfi_slots *slots, const sfi_state *state, const char *where) {
    const sfem_model *model = slots->model;
    for (int64_t i = 1; i < slots->inputs.count; i++)
        if (!isfinite(state->inputs[i]))
            return SFI_REFUSE(model->arena.context, "the model's formula '%.200s' has no finite value %s",
                              model->formulas.items[slots->inputs.items[i].formula], where);
    return SFEM_OK;
}

static sfem_status check_bounds(const sfi_slots *slots, const sfi_state *state, const char *where) {
    static const char rules[][32] = {[SFI_POSITIVE] = "positive",
                                     [SFI_NOT_NEGATIVE] = "zero or more",
                                     [SFI_POISSON_RATIO] = "above -1 and at most 0.5",
                                     [SFI_COMPRESSIBLE] = "above -1 and below 0.5",
                                     [SFI_FRACTION] = "from 0 to 1",
                                     [SFI_ANY_VALUE] = "finite"};
    const sfem_model *model = slots->model;
    for (int64_t i = 0; i < slots->bounds.count; i++) {
        const sfi_bound *bound = &slots->bounds.items[i];
        const double value = sfi_slot_value(state, bound->slot);
        if (value > bound->low && value < bound->high)
            continue;
        char cause[SFI_MESSAGE_SIZE / 2];
        const bool random = sfi_slot_is_random(slots, bound->slot);
        sfi_format(model->arena.context, cause, sizeof cause, "has %s = %g%s%s, which must be %s",
                   bound->name, value, random ? " " : "", random ? where : "", rules[bound->range]);
        if (bound->element >= 0)
            return sfi_refuse_element(model, bound->element, "%s", cause);
        return SFI_REFUSE(model->arena.context, "node %" PRId64 " %s", model->nodes.items[bound->node].id,
                          cause);
    }
    return SFEM_OK;
}

static bool is_tilted(const sfi_element *element, int32_t node_count) {
    double size = 0;
    double rise = 0;
    for (int32_t a = 1; a < node_count; a++) {
        size = fmax(size, hypot(element->x[a][0] - element->x[0][0], element->x[a][1] - element->x[0][1]));
        rise = fmax(rise, fabs(element->x[a][2] - element->x[0][2]));
    }
    return rise > flatness_tolerance * size;
}

static sfem_status check_flatness(const sfi_slots *slots, const sfi_state *state, const char *how) {
    for (int32_t e = 0; e < slots->model->elements.count; e++) {
        sfi_element element = {0};
        const sfi_element_type *type = slots->elements[e].rules;
        sfi_gather_element(slots, state, e, &element);
        if (type->flat && is_tilted(&element, type->node_count))
            return sfi_refuse_element(slots->model, e, "must lie in the xy plane or parallel to it, but %s",
                                      how);
    }
    return SFEM_OK;
}

static sfem_status check_shapes(const sfi_slots *slots, const sfi_state *state, const char *where) {
    for (int32_t e = 0; e < slots->model->elements.count; e++) {
        if (slots->elements[e].rules->host) {
            SFI_TRY(sfi_check_host_element(slots, state, e, where));
            continue;
        }
        sfi_element element;
        const sfi_element_kernels *kernels = sfi_gather_element(slots, state, e, &element);
        const int32_t entries = sfi_entry_count(slots->elements[e].unknown_count);
        double k[SFI_MAX_ENTRIES];
        kernels->stiffness(&element, k);
        if (sfi_all_finite(entries, k))
            continue;
        /* With ordinary properties, only the shape can be at fault. */
        for (int32_t p = 0; p < slots->elements[e].property_count; p++)
            if (kernels->type.properties[sfi_property_rule_of(&slots->elements[e], p)].range != SFI_ANY_VALUE)
                element.property[p] = 0.25;
        kernels->stiffness(&element, k);
        return sfi_refuse_element(slots->model, e, "%s",
                                  sfi_all_finite(entries, k) ? "has a stiffness too large to compute"
                                                             : kernels->type.shape_fault);
    }
    return SFEM_OK;
}

sfem_status sfi_check_state(const sfi_slots *slots, const sfi_state *state, const char *where) {
    SFI_TRY(check_inputs(slots, state, where));
    SFI_TRY(check_bounds(slots, state, where));
    SFI_TRY(check_flatness(slots, state, "its nodes differ in z"));
    return sfi_explain_stop(slots->model->arena.context, state, check_shapes(slots, state, where));
}

sfem_status sfi_structure_check(const sfi_slots *slots, const sfi_state states[2]) {
    if (slots->model->elements.count == 0 && slots->model->springs.count == 0)
        return SFI_REFUSE(slots->model->arena.context, "the model has no elements");
    SFI_TRY(sfi_check_state(slots, &states[0], "at the means"));
    return check_flatness(slots, &states[1], "the z of its nodes is random");
}

/* A random load may be zero at both states and not in a sample, so it is also tried alone with the value 1.
 * `load` is -1 for all of them as they are. */
static sfem_status check_element_load(const sfi_structure *structure, const sfi_state *state, int32_t e,
                                      int32_t load) {
    const sfi_slots *slots = structure->slots;
    const int32_t count = slots->elements[e].unknown_count;
    sfi_element element;
    double f[SFI_MAX_UNKNOWNS];
    int32_t freedoms[SFI_MAX_UNKNOWNS] = {0};
    const sfi_element_kernels *kernels = sfi_gather_element(slots, state, e, &element);
    if (load >= 0) {
        element.loads += load;
        element.loads->value = element.load_count = 1;
    }
    sfi_element_loads(kernels, &element, count, f);
    sfi_element_freedoms(slots, e, freedoms);
    const double threshold = negligible_load * sfi_norm(count, f);
    for (int32_t i = 0; i < count; i++)
        if (structure->node_unknowns[freedoms[i]] == structure->left_out && fabs(f[i]) > threshold)
            return sfi_refuse_element(slots->model, e,
                                      "puts a load on %s of node %" PRId64 ", which no element stiffens",
                                      sfi_freedom_names[freedoms[i] % SFI_FREEDOMS],
                                      slots->model->nodes.items[freedoms[i] / SFI_FREEDOMS].id);
    return SFEM_OK;
}

static sfem_status check_element_loads(const sfi_structure *structure, const sfi_state states[2], int32_t e) {
    const sfi_element_slots *own = &structure->slots->elements[e];
    bool has_left_out = false;
    for (int32_t i = 0; i < own->unknown_count; i++)
        has_left_out = has_left_out || sfi_unknowns_of(structure, e)[i] == structure->left_out;
    for (int32_t i = 0; i < 2 && has_left_out; i++) {
        SFI_TRY(check_element_load(structure, &states[i], e, -1));
        for (int32_t load = 0; load < own->load_count; load++)
            if (sfi_slot_is_random(structure->slots, own->loads[load].value))
                SFI_TRY(check_element_load(structure, &states[i], e, load));
    }
    return SFEM_OK;
}

sfem_status sfi_structure_check_loads(const sfi_structure *structure, const sfi_state states[2]) {
    const sfi_slots *slots = structure->slots;
    const sfem_model *model = slots->model;
    for (int64_t i = 0; i < model->nodal_loads.count; i++) {
        const sfi_nodal_number *load = &model->nodal_loads.items[i];
        const sfi_slot slot = slots->nodal_loads[i];
        if (sfi_unknown_of(structure, load) == structure->left_out &&
            (sfi_slot_is_random(slots, slot) || sfi_slot_value(&states[0], slot) != 0))
            return SFI_REFUSE(model->arena.context,
                              "the load %s on node %" PRId64 " acts on %s, which no element stiffens",
                              sfi_force_names[load->freedom], model->nodes.items[load->node].id,
                              sfi_freedom_names[load->freedom]);
    }
    for (int32_t e = 0; e < model->elements.count; e++)
        if (slots->elements[e].load_count > 0)
            SFI_TRY(check_element_loads(structure, states, e));
    return SFEM_OK;
}
