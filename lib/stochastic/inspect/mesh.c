/* The mesh as bulk arrays. */
#include "stochastic/inspect/inspection.h"

static int32_t hinges_of(const sfem_model *model, int32_t element) {
    const sfi_element_type *type = sfi_type_of(model, element);
    const bool bends = type->shape == SFI_MEMBER && type->freedoms >= SFI_BIT(SFEM_RX);
    int32_t hinges = 0;
    for (int32_t end = 0; end < 2 && type->shape != SFI_SURFACE; end++) {
        const uint32_t moments = sfi_release_bit(end, SFI_MOMENT_Y) | sfi_release_bit(end, SFI_MOMENT_Z);
        if (!bends || (model->elements.items[element].releases & moments))
            hinges += end + 1;
    }
    return hinges;
}

static void mark_supports(sfem_inspection *self, const sfi_nodal_numbers *entries) {
    for (int64_t i = 0; i < entries->count; i++)
        self->supports[entries->items[i].node] |= (int32_t)SFI_BIT(entries->items[i].freedom);
}

sfem_status sfi_list_mesh(sfem_inspection *self) {
    const sfem_model *model = &self->problem->model;
    const int64_t nodes = model->nodes.count, elements = model->elements.count;
    int64_t corners = 0;
    for (int32_t e = 0; e < elements; e++)
        corners += sfi_type_of(model, e)->node_count;
    self->node_ids = SFI_NEW(&self->arena, int64_t, nodes);
    self->supports = SFI_NEW(&self->arena, int32_t, nodes);
    self->element_ids = SFI_NEW(&self->arena, int64_t, elements);
    self->groups = SFI_NEW(&self->arena, int32_t, elements);
    self->hinges = SFI_NEW(&self->arena, int32_t, elements);
    self->starts = SFI_NEW(&self->arena, int64_t, elements + 1);
    self->element_nodes = SFI_NEW(&self->arena, int64_t, corners);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < nodes; i++)
        self->node_ids[i] = model->nodes.items[i].id;
    mark_supports(self, &model->supports);
    mark_supports(self, &model->springs);
    for (int32_t e = 0; e < elements; e++) {
        const sfi_model_element *element = &model->elements.items[e];
        self->element_ids[e] = element->id;
        self->groups[e] = element->group;
        self->hinges[e] = hinges_of(model, e);
        self->starts[e + 1] = self->starts[e] + sfi_type_of(model, e)->node_count;
        for (int64_t i = self->starts[e]; i < self->starts[e + 1]; i++)
            self->element_nodes[i] = element->nodes[i - self->starts[e]];
    }
    for (int64_t g = 0; g < model->groups.count; g++)
        SFI_TRY(sfi_add_item(self, SFEM_ITEMS_GROUPS, model->groups.items[g].name,
                             model->groups.items[g].rules->name));
    return SFEM_OK;
}

sfem_status sfem_inspection_get_nodes(const sfem_inspection *inspection, int64_t *count, const int64_t **ids,
                                      const int32_t **supports) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, count && ids && supports);
    *count = inspection->problem->model.nodes.count;
    *ids = inspection->node_ids;
    *supports = inspection->supports;
    return SFEM_OK;
}

sfem_status sfem_inspection_get_elements(const sfem_inspection *inspection, int64_t *count,
                                         const int64_t **ids, const int32_t **groups,
                                         const int32_t **hinges) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, count && ids && groups && hinges);
    *count = inspection->problem->model.elements.count;
    *ids = inspection->element_ids;
    *groups = inspection->groups;
    *hinges = inspection->hinges;
    return SFEM_OK;
}

sfem_status sfem_inspection_get_connectivity(const sfem_inspection *inspection, int64_t *count,
                                             const int64_t **starts, const int64_t **nodes) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, count && starts && nodes);
    *count = inspection->problem->model.elements.count;
    *starts = inspection->starts;
    *nodes = inspection->element_nodes;
    return SFEM_OK;
}
