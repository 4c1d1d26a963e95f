/* The forces, stresses and loads of every element. */
#include "fe/gather.h"
#include "linalg/vector.h"
#include "stochastic/inspect/inspection.h"
#include "stochastic/inspect/nonlinear.h"

#include <string.h>

static const sfi_output_name *find_named(const sfi_output_name *list, const char *name) {
    while (list->name && strcmp(list->name, name) != 0)
        list++;
    return list->name ? list : NULL;
}

/* NULL if the type has no such output at that place. */
static const sfi_output_name *find_in_type(const sfi_element_type *type, sfi_listed_output wanted) {
    const sfi_output_name *force = find_named(type->forces, wanted.name);
    const sfi_output_name *stress = find_named(type->stresses, wanted.name);
    if (wanted.place == SFI_AT_START || wanted.place == SFI_AT_END)
        return type->shape == SFI_MEMBER ? force : NULL;
    const bool varies_through = stress && stress->output <= SFI_VON_MISES && type->shape == SFI_SURFACE &&
                                (type->freedoms & SFI_BIT(SFEM_RX));
    if (wanted.place != SFI_AT_CENTRE)
        return varies_through ? stress : NULL;
    if (varies_through && !(type->freedoms & SFI_BIT(SFEM_UX)))
        return NULL;
    return force ? force : stress;
}

static int64_t index_of(const sfem_inspection *self, sfi_listed_output wanted) {
    for (int64_t i = 0; i < self->outputs.count; i++)
        if (self->outputs.items[i].place == wanted.place &&
            strcmp(self->outputs.items[i].name, wanted.name) == 0)
            return i;
    return -1;
}

static sfem_status list_each_place(sfem_inspection *self, const sfi_element_type *type,
                                   const sfi_output_name *list) {
    static const char *const endings[] = {"", "_start", "_end", "_top", "_bottom"};
    for (; list->name; list++)
        for (sfi_place place = SFI_AT_CENTRE; place <= SFI_ON_BOTTOM; place++) {
            const sfi_listed_output output = {list->name, place};
            if (!find_in_type(type, output) || index_of(self, output) >= 0)
                continue;
            char name[64];
            sfi_format(self->arena.context, name, sizeof name, "%s%s", list->name, endings[place]);
            SFI_TRY(SFI_RESERVE(&self->arena, self->outputs, 1));
            self->outputs.items[self->outputs.count++] = output;
            SFI_TRY(sfi_add_item(self, SFEM_ITEMS_OUTPUTS, name, ""));
        }
    return SFEM_OK;
}

sfem_status sfi_list_outputs(sfem_inspection *self) {
    const sfem_model *model = &self->problem->model;
    for (int64_t g = 0; g < model->groups.count; g++) {
        const sfi_element_type *type = model->groups.items[g].rules;
        SFI_TRY(list_each_place(self, type, type->forces));
        SFI_TRY(list_each_place(self, type, type->stresses));
    }
    return SFEM_OK;
}

static const char *name_in(const sfi_output_name *list, sfi_output output) {
    while (list->name && list->output != output)
        list++;
    return list->name;
}

int64_t sfi_output_of_response(const sfem_inspection *self, const sfi_response *response) {
    const sfem_model *model = &self->problem->model;
    for (int64_t g = 0; g < model->groups.count && response->kind == SFI_ELEMENT_OUTPUT; g++) {
        const int64_t group = response->element >= 0 ? model->elements.items[response->element].group : g;
        const sfi_element_type *type = model->groups.items[group].rules;
        const char *force = name_in(type->forces, response->output);
        sfi_listed_output output = {force ? force : name_in(type->stresses, response->output), SFI_AT_CENTRE};
        if (!output.name)
            continue;
        const int64_t at_centre = index_of(self, output);
        output.place = response->surface == SFEM_SURFACE_TOP ? SFI_ON_TOP : SFI_ON_BOTTOM;
        const int64_t on_surface = response->surface == SFEM_SURFACE_MIDDLE ? -1 : index_of(self, output);
        if (on_surface >= 0 || at_centre >= 0)
            return on_surface >= 0 ? on_surface : at_centre;
    }
    return -1;
}

/* Signs follow the mean geometry, as those of responses do. */
static sfi_query query_for(const sfi_structure *structure, int32_t element, sfi_output output,
                           sfi_place place) {
    const sfem_model *model = structure->slots->model;
    const int32_t *nodes = model->elements.items[element].nodes;
    const int32_t corners = sfi_corner_count(sfi_type_of(model, element));
    const double *at = structure->mean.coordinates;
    sfi_query query = {.output = output, .node = -1};
    if (place >= SFI_ON_TOP)
        query.surface = place == SFI_ON_TOP ? SFEM_SURFACE_TOP : SFEM_SURFACE_BOTTOM;
    double diagonals[2][3] = {{0}};
    for (int32_t i = 0; i < 3; i++) {
        query.mean_span[i] = at[3 * nodes[1] + i] - at[3 * nodes[0] + i];
        diagonals[0][i] = corners > 2 ? at[3 * nodes[2] + i] - at[3 * nodes[0] + i] : 0;
        diagonals[1][i] = at[3 * nodes[corners - 1] + i] - at[3 * nodes[1] + i];
    }
    sfi_cross3(diagonals[0], diagonals[1], query.mean_normal);
    return query;
}

sfem_status sfem_inspection_find_output(sfem_inspection *inspection, int64_t output, double *values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, sfi_is_item(inspection, SFEM_ITEMS_OUTPUTS, output) && values);
    SFI_TRY(sfi_inspection_solve(inspection, true));
    const sfi_statics *statics = &inspection->prepared.evaluator.statics;
    const sfi_slots *slots = statics->structure->slots;
    const sfi_listed_output wanted = inspection->outputs.items[output];
    const double at =
        wanted.place == SFI_AT_START || wanted.place == SFI_AT_END ? wanted.place == SFI_AT_END : 0.5;
    const sfi_element_type *type = NULL;
    const sfi_output_name *own = NULL;
    for (int32_t e = 0; e < slots->model->elements.count; e++) {
        if (sfi_type_of(slots->model, e) != type) {
            type = sfi_type_of(slots->model, e);
            own = find_in_type(type, wanted);
        }
        values[e] = NAN;
        if (!own)
            continue;
        sfi_element element;
        double u[SFI_MAX_UNKNOWNS] = {0};
        const sfi_query query = query_for(statics->structure, e, own->output, wanted.place);
        if (statics->nonlinear && sfi_nonlinear_output(statics, e, &query, at, &values[e]))
            continue;
        sfi_gather_vector(statics->structure, e, statics->displacements, u);
        sfi_gather_element(slots, &statics->state, e, &element)->output(&element, &query, &at, u, &values[e]);
    }
    return sfi_explain_stop(inspection->arena.context, &statics->state, SFEM_OK);
}

sfem_status sfem_inspection_find_loads(sfem_inspection *inspection, double *values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, values);
    SFI_TRY(sfi_inspection_solve(inspection, false));
    const sfi_state *state = &inspection->prepared.evaluator.statics.state;
    const sfi_slots *slots = &inspection->prepared.slots;
    const sfem_model *model = slots->model;
    sfi_fill(SFI_FREEDOMS * model->nodes.count, 0, values);
    for (int64_t i = 0; i < model->nodal_loads.count; i++) {
        const sfi_nodal_number *load = &model->nodal_loads.items[i];
        values[sfi_freedom_of(load)] +=
            sfi_slot_value(state, sfi_acting(state, slots->nodal_loads[i], load->scaled));
    }
    for (int32_t e = 0; e < model->elements.count; e++) {
        const int32_t count = slots->elements[e].unknown_count;
        if (slots->elements[e].load_count == 0)
            continue;
        sfi_element element;
        double f[SFI_MAX_UNKNOWNS] = {0};
        int32_t freedoms[SFI_MAX_UNKNOWNS] = {0};
        sfi_element_freedoms(slots, e, freedoms);
        sfi_element_loads(sfi_gather_element(slots, state, e, &element), &element, count, f);
        for (int32_t i = 0; i < count; i++)
            values[freedoms[i]] += f[i];
    }
    return sfi_explain_stop(inspection->arena.context, state, SFEM_OK);
}
