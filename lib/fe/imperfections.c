/* Imperfections: shifts of the nodes whose shape comes from the perfect structure. */
#include "fe/imperfections.h"

#include "fe/element/element.h"
#include "linalg/vector.h"

#include <inttypes.h>

static sfem_status add_imperfection(sfem_model *model, sfi_imperfection entry, double factor,
                                    const char *formula) {
    SFI_TRY(sfi_model_number(model, factor, formula, &entry.size));
    SFI_TRY(SFI_RESERVE(&model->arena, model->imperfections, 1));
    model->imperfections.items[model->imperfections.count++] = entry;
    return SFEM_OK;
}

sfem_status sfem_model_shift_along_normal(sfem_model *model, int64_t count, const int64_t *elements,
                                          double factor, const char *formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_TRY(sfi_model_check_count(model, count, elements, 0));
    for (int64_t i = 0; i < count; i++) {
        int32_t element = 0;
        SFI_TRY(sfi_model_find_element(model, elements[i], &element));
        const sfi_element_type *type = sfi_type_of(model, element);
        if (type->shape != SFI_SURFACE || type->flat)
            return sfi_refuse_element(model, element, "is not a shell, so it cannot move along a normal");
    }
    const sfi_imperfection entry = {.element_count = count,
                                    .element_ids =
                                        sfi_arena_copy(&model->arena, elements, count, sizeof *elements)};
    return entry.element_ids ? add_imperfection(model, entry, factor, formula) : SFEM_ERROR_MEMORY;
}

sfem_status sfem_model_shift_by_mode(sfem_model *model, int32_t mode, double factor, const char *formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_TRY(sfi_model_check_mode(model, mode));
    return add_imperfection(model, (sfi_imperfection){.mode = mode}, factor, formula);
}

/* The unit normal at node `a`, from its neighbours along the outline or, midway along a side, the centre. */
static void normal_at(const sfi_element_type *type, const int32_t *nodes, const double *coordinates,
                      int32_t a, double *normal) {
    const int32_t corners = sfi_corner_count(type);
    const int32_t first_neighbour = type->midside_count > 0 ? corners : 0;
    double along[3];
    double inward[3];
    for (int32_t i = 0; i < 3; i++) {
        double x[SFI_MAX_NODES] = {0};
        double centre = 0;
        for (int32_t b = 0; b < type->node_count; b++) {
            x[b] = coordinates[3 * nodes[b] + i];
            centre += (b < corners ? -1.0 : 2.0) * x[b] / corners;
        }
        if (a >= corners) {
            along[i] = x[(a + 1) % corners] - x[a - corners];
            inward[i] = centre - x[a];
        } else {
            along[i] = x[first_neighbour > 0 ? corners + a : (a + 1) % corners] - x[a];
            inward[i] = x[first_neighbour + (a + corners - 1) % corners] - x[a];
        }
    }
    sfi_cross3(along, inward, normal);
    const double length = sfi_norm(3, normal);
    sfi_scale(3, length > 0 ? 1 / length : 0, normal, normal);
}

/* Writes six numbers a node, as a mode has. */
static sfem_status find_normals(const sfi_structure *structure, const sfi_imperfection *entry,
                                double *shape) {
    const sfem_model *model = structure->slots->model;
    sfi_fill(SFI_FREEDOMS * model->nodes.count, 0, shape);
    for (int64_t i = 0; i < entry->element_count; i++) {
        const int32_t e = (int32_t)sfi_map_find_id(&model->element_index, entry->element_ids[i]);
        const sfi_element_type *type = sfi_type_of(model, e);
        const int32_t *nodes = model->elements.items[e].nodes;
        for (int32_t a = 0; a < type->node_count; a++) {
            double normal[3];
            double *sum = shape + SFI_FREEDOMS * nodes[a];
            normal_at(type, nodes, structure->mean.coordinates, a, normal);
            if (sfi_dot(3, normal, sum) < -0.7 * sfi_norm(3, sum))
                return sfi_refuse_element(model, e,
                                          "faces the other way from its neighbours at node %" PRId64
                                          ", so there is no one normal to move it along",
                                          model->nodes.items[nodes[a]].id);
            sfi_add_scaled(3, 1, normal, sum);
        }
    }
    for (double *sum = shape; sum < shape + SFI_FREEDOMS * model->nodes.count; sum += SFI_FREEDOMS)
        if (sfi_norm(3, sum) > 0)
            sfi_scale(3, 1 / sfi_norm(3, sum), sum, sum);
    return SFEM_OK;
}

static sfem_status find_mode(const sfi_statics *perfect, int32_t mode, double *shape) {
    bool translates = false;
    SFI_TRY(sfi_statics_mode_shape(perfect, mode, shape, &translates));
    if (!translates)
        return SFI_REFUSE(perfect->arena.context,
                          "buckling mode %d only turns the nodes, so it cannot move them: divide the members",
                          mode);
    return SFEM_OK;
}

sfem_status sfi_shift_by_imperfections(sfi_arena *arena, const sfi_statics *perfect,
                                       sfi_nodal_numbers *shifts) {
    const double negligible = 1e-12;
    const sfem_model *model = perfect->structure->slots->model;
    double *shape = SFI_NEW(arena, double, SFI_FREEDOMS * model->nodes.count);
    *shifts = (sfi_nodal_numbers){
        .items = sfi_arena_copy(arena, model->shifts.items, model->shifts.count, sizeof *shifts->items),
        .count = model->shifts.count,
        .capacity = model->shifts.count};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < model->imperfections.count; k++) {
        const sfi_imperfection *entry = &model->imperfections.items[k];
        SFI_TRY(entry->mode > 0 ? find_mode(perfect, entry->mode, shape)
                                : find_normals(perfect->structure, entry, shape));
        SFI_TRY(SFI_RESERVE(arena, *shifts, 3 * model->nodes.count));
        for (int32_t i = 0; i < SFI_FREEDOMS * model->nodes.count; i++)
            if (i % SFI_FREEDOMS < 3 && fabs(shape[i]) > negligible)
                shifts->items[shifts->count++] =
                    (sfi_nodal_number){.node = i / SFI_FREEDOMS,
                                       .freedom = (sfem_freedom)(i % SFI_FREEDOMS),
                                       .number = {entry->size.factor * shape[i], entry->size.formula}};
    }
    sfi_arena_discard(arena, shape);
    return SFEM_OK;
}

sfem_model sfi_perfect_model(const sfem_model *model) {
    sfem_model perfect = *model;
    perfect.responses.count = 0;
    perfect.mode_count = 0;
    perfect.is_linearised = true;
    for (int64_t i = 0; i < model->imperfections.count; i++)
        if (model->imperfections.items[i].mode > perfect.mode_count)
            perfect.mode_count = model->imperfections.items[i].mode;
    return perfect;
}
