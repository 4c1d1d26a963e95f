/* Entering nodes, elements and their properties. */
#include "base/text.h"
#include "fe/element/release.h"
#include "fe/model.h"
#include "linalg/vector.h"

#include <inttypes.h>

/* Enters ids for the indices from `first` on: all of them, or none. */
static sfem_status claim_ids(sfem_model *model, sfi_map *map, const char *kind, int64_t first, int64_t count,
                             const int64_t *ids) {
    SFI_TRY(sfi_map_reserve(&model->arena, map, count));
    for (int64_t i = 0; i < count; i++) {
        if (ids[i] > 0 && sfi_map_find_id(map, ids[i]) < 0) {
            sfi_map_put_id(map, ids[i], first + i);
            continue;
        }
        for (int64_t j = 0; j < i; j++)
            sfi_map_put_id(map, ids[j], -1);
        return SFI_REFUSE(model->arena.context, "%s %" PRId64 " %s", kind, ids[i],
                          ids[i] > 0 ? "is defined twice" : "needs a positive id");
    }
    return SFEM_OK;
}

static sfem_status check_vectors(const sfem_model *model, int64_t count, const int64_t *ids,
                                 const double *vectors) {
    SFI_TRY(sfi_model_check_count(model, count, vectors, 0));
    for (int64_t i = 0; i < count; i++)
        if (!sfi_all_finite(3, vectors + 3 * i))
            return SFI_REFUSE(model->arena.context, "node %" PRId64 " has a coordinate that is not finite",
                              ids[i]);
    return SFEM_OK;
}

sfem_status sfem_model_add_nodes(sfem_model *model, int64_t count, const int64_t *ids,
                                 const double *coordinates) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_TRY(sfi_model_check_count(model, count, ids, model->nodes.count));
    SFI_TRY(check_vectors(model, count, ids, coordinates));
    SFI_TRY(SFI_RESERVE(&model->arena, model->nodes, count));
    SFI_TRY(claim_ids(model, &model->node_index, "node", model->nodes.count, count, ids));
    for (int64_t i = 0; i < count; i++) {
        sfi_node *node = &model->nodes.items[model->nodes.count++];
        node->id = ids[i];
        sfi_copy(3, coordinates + 3 * i, node->position);
    }
    return SFEM_OK;
}

sfem_status sfem_model_shift_nodes(sfem_model *model, int64_t count, const int64_t *nodes,
                                   const double *vectors, const char *formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfi_number unit;
    SFI_TRY(sfi_model_check_nodes(model, count, nodes));
    SFI_TRY(check_vectors(model, count, nodes, vectors));
    SFI_TRY(sfi_model_number(model, 1, formula, &unit));
    SFI_TRY(SFI_RESERVE(&model->arena, model->shifts, 3 * count));
    for (int64_t i = 0; i < 3 * count; i++)
        if (vectors[i] != 0)
            model->shifts.items[model->shifts.count++] =
                (sfi_nodal_number){.node = (int32_t)sfi_map_find_id(&model->node_index, nodes[i / 3]),
                                   .freedom = (sfem_freedom)(i % 3),
                                   .number = {vectors[i], unit.formula}};
    return SFEM_OK;
}

static sfem_status connect_element(const sfem_model *model, int32_t node_count, const int64_t *node_ids,
                                   sfi_model_element *element) {
    for (int32_t a = 0; a < node_count; a++) {
        SFI_TRY(sfi_model_find_node(model, node_ids[a], &element->nodes[a]));
        for (int32_t b = 0; b < a; b++)
            if (node_ids[a] == node_ids[b])
                return SFI_REFUSE(model->arena.context, "node %" PRId64 " is used twice", node_ids[a]);
    }
    return SFEM_OK;
}

/* Finds the group, or prepares one just past the end of the list, where it does not count yet. */
static sfem_status stage_group(sfem_model *model, const char *name, int32_t type, int64_t *index) {
    const sfi_element_type *rules = sfi_model_type_at(model, type);
    *index = sfi_map_find_name(&model->group_index, name);
    if (*index >= 0) {
        const sfi_element_type *held = model->groups.items[*index].rules;
        if (held != rules)
            return SFI_REFUSE(model->arena.context, "group '%.80s' holds %s elements, not %s", name,
                              held->name, rules->name);
        return SFEM_OK;
    }
    SFI_TRY(SFI_RESERVE(&model->arena, model->groups, 1));
    SFI_TRY(sfi_map_reserve(&model->arena, &model->group_index, 1));
    *index = model->groups.count;
    model->groups.items[*index] = (sfi_group){.name = sfi_arena_string(&model->arena, name),
                                              .rules = rules,
                                              .type = rules->host ? SFI_HOST_TYPE : type};
    return model->groups.items[*index].name ? SFEM_OK : SFEM_ERROR_MEMORY;
}

sfem_status sfem_model_add_elements(sfem_model *model, const char *group, const char *type, int64_t count,
                                    const int64_t *ids, const int64_t *nodes) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfem_context *context = model->arena.context;
    SFI_REQUIRE(context, group && *group && type);
    SFI_TRY(sfi_model_check_count(model, count, ids, model->elements.count));
    SFI_TRY(sfi_model_check_count(model, count, nodes, 0));
    int32_t type_index = 0;
    int64_t group_index = 0;
    SFI_TRY(sfi_find_keyword(context, "element type", type, sfi_model_type_name, model, &type_index));
    SFI_TRY(stage_group(model, group, type_index, &group_index));
    sfi_group *entry = &model->groups.items[group_index];
    SFI_TRY(SFI_RESERVE(&model->arena, entry->element_ids, count));
    SFI_TRY(SFI_RESERVE(&model->arena, model->elements, count));

    const int32_t node_count = entry->rules->node_count;
    for (int64_t i = 0; i < count; i++) {
        sfi_model_element *element = &model->elements.items[model->elements.count + i];
        *element = (sfi_model_element){.id = ids[i], .group = (int32_t)group_index};
        SFI_TRY_AT(context, connect_element(model, node_count, nodes + i * node_count, element),
                   "element %" PRId64, ids[i]);
    }
    SFI_TRY(claim_ids(model, &model->element_index, "element", model->elements.count, count, ids));
    model->elements.count += count;
    for (int64_t i = 0; i < count; i++)
        entry->element_ids.items[entry->element_ids.count++] = ids[i];
    if (group_index == model->groups.count)
        sfi_map_put_name(&model->group_index, entry->name, model->groups.count++);
    return SFEM_OK;
}

static sfem_status find_group(const sfem_model *model, const char *name, sfi_group **group) {
    const int64_t index = sfi_map_find_name(&model->group_index, name);
    if (index >= 0) {
        *group = &model->groups.items[index];
        return SFEM_OK;
    }
    sfi_nearest nearest = {.word = name};
    for (int64_t i = 0; i < model->groups.count; i++)
        sfi_nearest_consider(&nearest, model->groups.items[i].name);
    return sfi_refuse_unknown(model->arena.context, "element group", &nearest);
}

sfem_status sfem_model_get_group(const sfem_model *model, const char *group, int64_t *count,
                                 const int64_t **elements) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(model->arena.context, group && count && elements);
    sfi_group *entry = NULL;
    SFI_TRY(find_group(model, group, &entry));
    *count = entry->element_ids.count;
    *elements = entry->element_ids.items;
    return SFEM_OK;
}

static const char *property_name(const void *type, int32_t index) {
    return ((const sfi_element_type *)type)->properties[index].name;
}

sfem_status sfem_model_set_property(sfem_model *model, const char *group, const char *property, double factor,
                                    const char *formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfem_context *context = model->arena.context;
    SFI_REQUIRE(context, group && property);
    sfi_group *entry = NULL;
    int32_t index = 0;
    SFI_TRY(find_group(model, group, &entry));
    SFI_TRY_AT(context, sfi_find_keyword(context, "property", property, property_name, entry->rules, &index),
               "group '%s'", group);
    SFI_TRY(sfi_model_number(model, factor, formula, &entry->properties[index]));
    entry->properties_set |= SFI_BIT(index);
    return SFEM_OK;
}

static sfem_status add_release(const sfem_model *model, int32_t element, sfem_member_end end,
                               const char *force, uint32_t *releases) {
    const sfi_element_type *type = sfi_type_of(model, element);
    if (type->host)
        return sfi_refuse_element(model, element, "is the host's, and has no end releases");
    if (!type->has_releases)
        return sfi_refuse_element(model, element, "is not a beam, and has no end releases");
    sfi_output output = SFI_AXIAL;
    SFI_TRY(sfi_model_find_output(model, element, "force", type->forces, force, &output));
    if (type->law != SFI_NO_LAW && output != SFI_MOMENT_Z)
        return sfi_refuse_element(model, element, "is nonlinear, and only its moment can be released");
    *releases |= sfi_release_bit((int32_t)end, output);
    if (sfi_releases_are_loose(*releases))
        return sfi_refuse_element(model, element,
                                  "would be free to move between its nodes if its %s were released "
                                  "at this end too",
                                  force);
    return SFEM_OK;
}

sfem_status sfem_model_release_ends(sfem_model *model, int64_t count, const int64_t *elements,
                                    sfem_member_end end, const char *force) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(model->arena.context, force && (end == SFEM_END_FIRST || end == SFEM_END_SECOND));
    SFI_TRY(sfi_model_check_count(model, count, elements, 0));
    for (int32_t apply = 0; apply < 2; apply++) /* the first pass only checks */
        for (int64_t i = 0; i < count; i++) {
            int32_t element = 0;
            SFI_TRY(sfi_model_find_element(model, elements[i], &element));
            uint32_t releases = model->elements.items[element].releases;
            SFI_TRY(add_release(model, element, end, force, &releases));
            if (apply)
                model->elements.items[element].releases = releases;
        }
    return SFEM_OK;
}
