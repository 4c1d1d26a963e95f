/* Writes each static response as a sum of terms. A reaction is what the node's equilibrium lacks: the forces
 * that it puts on its elements, less the loads on it. */
#include "fe/element/element.h"
#include "fe/structure.h"

#include <inttypes.h>

typedef struct planner {
    sfi_arena *arena;
    sfi_structure *structure;
    const sfem_model *model;
    int64_t *node_start; /* the elements at each node */
    int32_t *node_elements;
} planner;

static sfem_status list_elements_by_node(planner *self, sfi_arena *scratch) {
    const sfem_model *model = self->model;
    const sfi_element_slots *elements = self->structure->slots->elements;
    int64_t *start = self->node_start = SFI_NEW(scratch, int64_t, model->nodes.count + 2);
    self->node_elements = SFI_NEW(scratch, int32_t, SFI_MAX_NODES * model->elements.count);
    if (scratch->failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t e = 0; e < model->elements.count; e++)
        for (int32_t a = 0; a < elements[e].node_count; a++)
            start[model->elements.items[e].nodes[a] + 2]++;
    for (int64_t node = 0; node < model->nodes.count; node++)
        start[node + 2] += start[node + 1];
    for (int32_t e = 0; e < model->elements.count; e++)
        for (int32_t a = 0; a < elements[e].node_count; a++)
            self->node_elements[start[model->elements.items[e].nodes[a] + 1]++] = e;
    return SFEM_OK;
}

static sfem_status add_term(planner *self, sfi_term term) {
    SFI_TRY(SFI_RESERVE(self->arena, self->structure->terms, 1));
    self->structure->terms.items[self->structure->terms.count++] = term;
    return SFEM_OK;
}

static sfem_status plan_displacement(planner *self, const sfi_response *response, sfi_term term) {
    term.kind = SFI_TERM_DISPLACEMENT;
    term.index = sfi_unknown_at(self->structure, response->node, response->freedom);
    if (term.index == self->structure->left_out)
        return SFI_REFUSE(self->arena->context,
                          "no element stiffens %s of node %" PRId64 ", so it has no value",
                          sfi_freedom_names[response->freedom], self->model->nodes.items[response->node].id);
    return add_term(self, term);
}

static bool is_supported(const planner *self, int32_t unknown) {
    const sfi_structure *structure = self->structure;
    if (unknown >= structure->free_count)
        return unknown != structure->left_out;
    for (int64_t i = 0; i < self->model->springs.count; i++)
        if (sfi_unknown_of(structure, &self->model->springs.items[i]) == unknown)
            return true;
    return false;
}

static sfem_status plan_reaction(planner *self, const sfi_response *response, sfi_term term) {
    const sfi_structure *structure = self->structure;
    const int32_t unknown = sfi_unknown_at(structure, response->node, response->freedom);
    if (!is_supported(self, unknown))
        return SFI_REFUSE(self->arena->context,
                          "no support holds %s of node %" PRId64 ", so it has no reaction %s",
                          sfi_freedom_names[response->freedom], self->model->nodes.items[response->node].id,
                          sfi_force_names[response->freedom]);
    term.kind = SFI_TERM_END_FORCE;
    for (int64_t i = self->node_start[response->node]; i < self->node_start[response->node + 1]; i++) {
        term.element = self->node_elements[i];
        for (term.index = 0; term.index < structure->slots->elements[term.element].unknown_count;
             term.index++)
            if (sfi_unknowns_of(structure, term.element)[term.index] == unknown)
                SFI_TRY(add_term(self, term));
    }
    term.kind = SFI_TERM_NODAL_LOAD;
    term.weight = -1;
    for (term.index = 0; term.index < self->model->nodal_loads.count; term.index++)
        if (sfi_unknown_of(structure, &self->model->nodal_loads.items[term.index]) == unknown)
            SFI_TRY(add_term(self, term));
    return SFEM_OK;
}

static sfem_status plan_output(planner *self, const sfi_response *response, int32_t element, sfi_term term) {
    const int32_t *nodes = self->model->elements.items[element].nodes;
    const double *coordinates = self->structure->mean.coordinates;
    term.kind = SFI_TERM_OUTPUT;
    term.element = element;
    term.query = (sfi_query){.output = response->output,
                             .node = sfi_local_node(self->model, element, response->node),
                             .surface = response->surface};
    for (int32_t i = 0; i < 3; i++)
        term.query.mean_span[i] = coordinates[3 * nodes[1] + i] - coordinates[3 * nodes[0] + i];
    const sfi_element_type *type = sfi_type_of(self->model, element);
    if (type->shape == SFI_SURFACE) {
        double diagonals[2][3];
        for (int32_t i = 0; i < 3; i++) {
            diagonals[0][i] = coordinates[3 * nodes[2] + i] - coordinates[3 * nodes[0] + i];
            diagonals[1][i] =
                coordinates[3 * nodes[sfi_corner_count(type) - 1] + i] - coordinates[3 * nodes[1] + i];
        }
        sfi_cross3(diagonals[0], diagonals[1], term.query.mean_normal);
    }
    return add_term(self, term);
}

static bool gives_stress(const sfi_element_type *type, sfi_output output) {
    for (const sfi_output_name *stress = type->stresses; stress->name; stress++)
        if (stress->output == output)
            return true;
    return false;
}

static sfem_status plan_nodal_average(planner *self, const sfi_response *response, sfi_term term) {
    const int64_t first = self->structure->terms.count;
    for (int64_t i = self->node_start[response->node]; i < self->node_start[response->node + 1]; i++) {
        const sfi_element_type *type = sfi_type_of(self->model, self->node_elements[i]);
        if (type->shape != SFI_SURFACE)
            continue;
        if (!gives_stress(type, response->output))
            return sfi_refuse_element(self->model, self->node_elements[i],
                                      "meets the node but does not give this result: name an element");
        SFI_TRY(plan_output(self, response, self->node_elements[i], term));
    }
    for (int64_t i = first; i < self->structure->terms.count; i++)
        self->structure->terms.items[i].weight /= (double)(self->structure->terms.count - first);
    return SFEM_OK;
}

static sfem_status plan_response(planner *self, int32_t index) {
    const sfi_response *response = &self->model->responses.items[index];
    const sfi_term term = {.response = index, .weight = 1};
    if (!sfi_is_static(response))
        return SFEM_OK;
    if (response->kind == SFI_DISPLACEMENT)
        return plan_displacement(self, response, term);
    if (response->kind == SFI_REACTION)
        return plan_reaction(self, response, term);
    return response->element >= 0 ? plan_output(self, response, response->element, term)
                                  : plan_nodal_average(self, response, term);
}

static sfem_status plan_all(planner *self, sfi_arena *scratch) {
    SFI_TRY(list_elements_by_node(self, scratch));
    for (int32_t i = 0; i < self->model->responses.count; i++)
        SFI_TRY_AT(scratch->context, plan_response(self, i), "response '%s'",
                   self->model->responses.items[i].name);
    return SFEM_OK;
}

sfem_status sfi_structure_plan_responses(sfi_arena *arena, sfi_structure *structure) {
    planner self = {.arena = arena, .structure = structure, .model = structure->slots->model};
    sfi_arena scratch = {.context = arena->context};
    const sfem_status status = plan_all(&self, &scratch);
    sfi_arena_release(&scratch);
    return status;
}
