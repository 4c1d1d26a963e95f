/* Groups of elements. Their keys come from the API's table of properties, where three that end in _x, _y and
 * _z make one key whose value is a list. */
#include "io/keys.h"
#include "io/lattice.h"
#include "io/numbers.h"
#include "io/selection.h"

#include <string.h>

enum { PROPERTY_SIZE = 64 };

static const char *const layout_keys[] = {"connect", "line", "grid", NULL};

static const char *property_of(const void *type, int32_t index) {
    return sfem_element_type_property(type, index);
}

static void name_component(const sfi_reader *reader, const char *vector, int32_t axis,
                           char name[PROPERTY_SIZE]) {
    sfi_format(reader->context, name, PROPERTY_SIZE, "%s_%c", vector, 'x' + axis);
}

static bool is_vector(const sfi_reader *reader, const char *type, const char *key) {
    for (int32_t axis = 0; axis < 3; axis++) {
        char name[PROPERTY_SIZE];
        name_component(reader, key, axis, name);
        if (sfi_keyword_index(name, property_of, type) < 0)
            return false;
    }
    return true;
}

sfem_status sfi_list_properties(sfi_reader *reader, const char *type, sfi_words *keys) {
    for (int32_t i = 0; property_of(type, i); i++) {
        const char *key = property_of(type, i);
        const char *suffix = strrchr(key, '_');
        if (suffix && strlen(suffix) == 2 && strchr("xyz", suffix[1])) {
            const char *stem = sfi_arena_text(&reader->arena, key, (size_t)(suffix - key));
            if (!stem)
                return SFEM_ERROR_MEMORY;
            key = is_vector(reader, type, stem) ? stem : key;
        }
        sfi_add_word(keys, key);
    }
    return SFEM_OK;
}

sfem_status sfi_declare_group(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    sfi_words types = {0};
    sfi_add_names(&types, sfem_element_type_name);
    const sfi_value *value = NULL;
    int32_t index = 0;
    SFI_TRY(sfi_require_deciding(reader, entry, "type", &value));
    SFI_TRY(sfi_read_keyword(reader, value, "element type", &types, &index));
    sfi_study_group group = {.name = name, .entry = entry, .type = types.words[index]};

    sfi_words keys = {.words = {"type"}};
    SFI_TRY(sfi_list_properties(reader, group.type, &keys));
    sfi_add_words(&keys, layout_keys);
    SFI_TRY(sfi_check_keys(reader, entry, &keys));
    SFI_TRY(sfi_require_one_of(reader, entry, layout_keys, &index, &value));
    group.connect = sfi_find(entry, "connect");
    if (!group.connect && reader->deck)
        return SFI_REFUSE_AT(reader, value, "a generated mesh cannot be joined to a deck: use 'connect'");

    sfi_mesh *mesh = reader->mesh;
    SFI_TRY(SFI_RESERVE(&reader->arena, mesh->groups, 1));
    SFI_TRY(sfi_map_reserve(&reader->arena, &mesh->group_names, 1));
    sfi_map_put_name(&mesh->group_names, name->text, mesh->groups.count);
    mesh->groups.items[mesh->groups.count++] = group;
    return SFEM_OK;
}

/* Takes the element whose nodes were just written past the end of the group's. */
static sfem_status add_element(sfi_reader *reader, const sfi_value *value, sfi_study_group *group, int64_t id,
                               int32_t node_count) {
    SFI_TRY(sfi_enrol(reader, value, &reader->mesh->elements, id));
    SFI_TRY_ON(reader, value,
               sfem_model_add_elements(reader->model, group->name->text, group->type, 1, &id,
                                       &group->nodes.items[group->nodes.count]));
    group->nodes.count += node_count;
    group->element_count++;
    return SFEM_OK;
}

static sfem_status add_listed_elements(sfi_reader *reader, sfi_study_group *group) {
    const int32_t node_count = sfem_element_type_node_count(group->type);
    SFI_TRY(sfi_expect(reader, group->connect, SFI_MAPPING, "entries of the form 'id: [nodes]'"));
    if (group->connect->count == 0)
        return SFI_REFUSE_AT(reader, group->connect, "a group needs at least one element");
    SFI_TRY(SFI_RESERVE(&reader->arena, group->nodes, (int64_t)group->connect->count * node_count));
    for (int32_t i = 0; i < group->connect->count; i++) {
        const sfi_value *list = sfi_value_at(group->connect, i);
        int64_t id = 0, index = 0;
        SFI_TRY(sfi_read_id(reader, sfi_key_at(group->connect, i), "element", &id));
        SFI_TRY(sfi_expect(reader, list, SFI_SEQUENCE, "a list of nodes"));
        if (list->count != node_count)
            return SFI_REFUSE_AT(reader, list, "a %s has %d nodes, not %d", group->type, node_count,
                                 list->count);
        for (int32_t k = 0; k < node_count; k++) {
            int64_t *node = &group->nodes.items[group->nodes.count + k];
            if (sfi_name_length(list->items[k].text) > 0)
                SFI_TRY(sfi_select_one(reader, &list->items[k], &reader->mesh->nodes, node));
            else
                SFI_TRY(sfi_read_id(reader, &list->items[k], "node", node));
            SFI_TRY(sfi_find_member(reader, list, &reader->mesh->nodes, *node, &index));
        }
        SFI_TRY(add_element(reader, list, group, id, node_count));
    }
    return SFEM_OK;
}

static sfem_status add_generated_elements(sfi_reader *reader, sfi_study_group *group) {
    const sfi_lattice *lattice = group->lattice;
    const int64_t count = sfi_lattice_element_count(lattice);
    int64_t first_id = 0;
    SFI_TRY(sfi_read_first_id(reader, lattice, "first_element", &reader->mesh->elements, &first_id));
    SFI_TRY(sfi_check_room(reader, lattice->source, &reader->mesh->elements, count));
    SFI_TRY(SFI_RESERVE(&reader->arena, group->nodes, count * lattice->nodes_per_element));
    for (int64_t i = 0; i < count; i++) {
        sfi_lattice_element(lattice, i, &group->nodes.items[group->nodes.count]);
        SFI_TRY(add_element(reader, lattice->source, group, first_id + i, lattice->nodes_per_element));
    }
    return SFEM_OK;
}

static sfem_status set_property(sfi_reader *reader, const sfi_study_group *group, const char *key,
                                const sfi_value *value) {
    const bool vector = is_vector(reader, group->type, key);
    sfi_quantity given[3];
    SFI_TRY(vector ? sfi_read_vector(reader, value, SFEM_SCOPE_ELEMENT, given)
                   : sfi_read_quantity(reader, value, SFEM_SCOPE_ELEMENT, given));
    for (int32_t axis = 0; axis < (vector ? 3 : 1); axis++) {
        char component[PROPERTY_SIZE];
        name_component(reader, key, axis, component);
        SFI_TRY_ON(reader, value,
                   sfem_model_set_property(reader->model, group->name->text, vector ? component : key,
                                           given[axis].factor, given[axis].formula));
    }
    return SFEM_OK;
}

sfem_status sfi_read_group(sfi_reader *reader, sfi_study_group *group) {
    group->first_element = reader->mesh->elements.members.count;
    SFI_TRY(group->connect ? add_listed_elements(reader, group) : add_generated_elements(reader, group));
    sfi_words properties = {0};
    SFI_TRY(sfi_list_properties(reader, group->type, &properties));
    for (const char *const *key = properties.words; *key; key++) {
        const sfi_value *value = sfi_find(group->entry, *key);
        if (value)
            SFI_TRY(set_property(reader, group, *key, value));
    }
    return SFEM_OK;
}
