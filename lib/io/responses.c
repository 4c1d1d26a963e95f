#include "io/keys.h"
#include "io/numbers.h"
#include "io/selection.h"

#include <inttypes.h>
#include <string.h>

typedef struct response {
    sfi_reader *reader;
    const char *name;
    const sfi_value *entry, *quantity;
    int64_t element; /* the one in hand, if it is taken in each of several; otherwise 0 */
} response;

static const char *const resultants[] = {"nxx", "nyy", "nxy", "mxx", "myy", "mxy", "qx", "qy", NULL};

static sfem_status read_target(const response *given, sfi_roll *roll, int64_t *id) {
    const sfi_value *value = NULL;
    if (given->element && roll == &given->reader->mesh->elements) {
        *id = given->element;
        return SFEM_OK;
    }
    SFI_TRY(sfi_require(given->reader, given->entry, roll->kind, &value));
    return sfi_select_one(given->reader, value, roll, id);
}

static sfem_status read_at_node(const response *given, const char *kind, const char *const *choices,
                                sfem_status (*add)(sfem_model *, const char *, int64_t, sfem_freedom)) {
    sfi_reader *reader = given->reader;
    int32_t freedom = 0;
    int64_t node = 0;
    SFI_TRY(sfi_read_choice(reader, given->quantity, kind, choices, &freedom));
    SFI_TRY(read_target(given, &reader->mesh->nodes, &node));
    SFI_TRY_ON(reader, given->entry, add(reader->model, given->name, node, (sfem_freedom)freedom));
    return SFEM_OK;
}

static sfem_status read_displacement(const response *given) {
    return read_at_node(given, "freedom", sfi_freedom_keys, sfem_model_add_displacement_response);
}

static sfem_status read_reaction(const response *given) {
    return read_at_node(given, "reaction", sfi_force_keys, sfem_model_add_reaction_response);
}

/* A deck's 3-node beam is two members, and a position refers to the whole. */
static sfem_status choose_half(const response *given, int64_t *element, sfi_quantity *at) {
    const sfi_roll *roll = &given->reader->mesh->elements;
    if (at->formula)
        return sfi_refuse_halves(given->reader, given->entry, "a formula for 'at'");
    if (!roll->selection_has_halves || at->factor < 0 || at->factor > 1)
        return SFEM_OK;
    const int32_t half = at->factor > 0.5;
    *element = roll->members.items[sfi_map_find_id(&roll->indices, *element) + half].id;
    at->factor = 2 * at->factor - half;
    return SFEM_OK;
}

static sfem_status read_force(const response *given) {
    sfi_reader *reader = given->reader;
    const char *force = given->quantity->text;
    const sfi_value *position = sfi_find(given->entry, "at");
    sfi_quantity at = {0.5, NULL};
    int64_t element = 0;
    SFI_TRY(read_target(given, &reader->mesh->elements, &element));
    if (position)
        SFI_TRY(sfi_read_quantity(reader, position, SFEM_SCOPE_NODE, &at));
    SFI_TRY(choose_half(given, &element, &at));
    SFI_TRY_ON(
        reader, given->entry,
        sfem_model_add_force_response(reader->model, given->name, element, force, at.factor, at.formula));
    sfi_words steady = {.words = {"axial", "torque"}};
    sfi_add_words(&steady, sfi_force_keys);
    if (!position && sfi_keyword_index(force, sfi_keyword_from_array, steady.words) < 0)
        return SFI_REFUSE_AT(reader, given->entry,
                             "'%s' varies along a member: add 'at', from 0 (first node) to 1 (second node)",
                             force);
    return SFEM_OK;
}

static sfem_status read_surface_output(const response *given) {
    sfi_reader *reader = given->reader;
    int64_t element = 0, node = 0;
    int32_t surface = SFEM_SURFACE_MIDDLE;
    if (sfi_find(given->entry, "node"))
        SFI_TRY(read_target(given, &reader->mesh->nodes, &node));
    if (sfi_find(given->entry, "element") || node == 0)
        SFI_TRY(read_target(given, &reader->mesh->elements, &element));
    const sfi_value *value = sfi_find(given->entry, "surface");
    if (value)
        SFI_TRY(sfi_read_choice(reader, value, "surface", SFI_WORDS("middle", "top", "bottom"), &surface));
    SFI_TRY_ON(reader, given->entry,
               sfem_model_add_stress_response(reader->model, given->name, element, node,
                                              given->quantity->text, (sfem_surface)surface));
    return SFEM_OK;
}

static sfem_status read_resultant(const response *given) {
    int32_t index = 0;
    SFI_TRY(sfi_read_choice(given->reader, given->quantity, "resultant", resultants, &index));
    return read_surface_output(given);
}

static sfem_status read_stress(const response *given) {
    const char *name = given->quantity->text;
    if (sfi_keyword_index(name, sfi_keyword_from_array, resultants) >= 0)
        return SFI_REFUSE_AT(given->reader, given->quantity, "'%s' is not a stress: write 'resultant: %s'",
                             name, name);
    return read_surface_output(given);
}

static sfem_status read_buckling(const response *given) {
    uint64_t mode = 0;
    SFI_TRY(sfi_read_integer(given->reader, given->quantity, 1, INT32_MAX, &mode));
    SFI_TRY_ON(given->reader, given->entry,
               sfem_model_add_buckling_response(given->reader->model, given->name, (int32_t)mode));
    return SFEM_OK;
}

static sfem_status read_capacity(const response *given) {
    int32_t index = 0;
    SFI_TRY(sfi_read_choice(given->reader, given->quantity, "capacity", SFI_WORDS("load_factor"), &index));
    SFI_TRY_ON(given->reader, given->entry,
               sfem_model_add_capacity_response(given->reader->model, given->name));
    return SFEM_OK;
}

static const struct {
    const char *keys[6]; /* the first names the kind */
    sfem_status (*read)(const response *given);
} kinds[] = {{{"displacement", "node"}, read_displacement},
             {{"reaction", "node"}, read_reaction},
             {{"force", "element", "elements", "at"}, read_force},
             {{"stress", "element", "elements", "node", "surface"}, read_stress},
             {{"resultant", "element", "elements", "node"}, read_resultant},
             {{"buckling"}, read_buckling},
             {{"capacity"}, read_capacity}};

/* The response N is called N_7 in element 7. */
static sfem_status name_in_element(sfi_reader *reader, const char *stem, int64_t element, const char **name) {
    const size_t size = strlen(stem) + 24;
    char *text = SFI_NEW(&reader->arena, char, (int64_t)size);
    if (!text)
        return SFEM_ERROR_MEMORY;
    sfi_format(reader->context, text, size, "%s_%" PRId64, stem, element);
    *name = text;
    return SFEM_OK;
}

static sfem_status read_in_each(response given, const sfi_value *elements,
                                sfem_status (*read)(const response *)) {
    sfi_reader *reader = given.reader;
    if (sfi_find(given.entry, "element") || sfi_find(given.entry, "node"))
        return SFI_REFUSE_AT(reader, elements, "'elements' cannot go with 'element' or 'node'");
    sfi_selection selection;
    SFI_TRY(sfi_select(reader, elements, &reader->mesh->elements, SFI_REPEATS_ALLOWED, &selection));
    SFI_TRY(sfi_refuse_halves(reader, elements, "a response in each element"));
    SFI_TRY(sfi_count_assignments(reader, elements, selection.count));
    const char *stem = given.name;
    for (int64_t i = 0; i < selection.count; i++) {
        given.element = selection.ids[i];
        SFI_TRY(name_in_element(reader, stem, given.element, &given.name));
        SFI_TRY(read(&given));
    }
    return SFEM_OK;
}

sfem_status sfi_expand_response(sfi_reader *reader, const char *name, sfi_response_names *names) {
    const sfi_value *section = sfi_find(&reader->document.root, "responses"), *elements = NULL;
    for (int32_t i = 0; !sfi_is_absent(section) && i < section->count && !elements; i++)
        if (strcmp(sfi_key_at(section, i)->text, name) == 0)
            elements = sfi_find(sfi_value_at(section, i), "elements");
    sfi_selection selection = {.count = 1};
    if (elements)
        SFI_TRY(sfi_select(reader, elements, &reader->mesh->elements, SFI_REPEATS_ALLOWED, &selection));
    SFI_TRY(SFI_RESERVE(&reader->arena, *names, selection.count));
    for (int64_t i = 0; i < selection.count; i++) {
        const char **own = &names->items[names->count++];
        *own = name;
        if (elements)
            SFI_TRY(name_in_element(reader, name, selection.ids[i], own));
    }
    return SFEM_OK;
}

sfem_status sfi_read_response(sfi_reader *reader, const sfi_value *name, const sfi_value *entry) {
    sfi_words any_key = {0};
    sfi_words kind_keys = {0}, own_keys = {0};
    for (int32_t i = 0; i < SFI_COUNT(kinds); i++) {
        sfi_add_words(&any_key, kinds[i].keys);
        sfi_add_word(&kind_keys, kinds[i].keys[0]);
    }
    response given = {.reader = reader, .name = name->text, .entry = entry};
    int32_t kind = 0;
    SFI_TRY(sfi_check_keys(reader, entry, &any_key));
    SFI_TRY(sfi_require_one_of(reader, entry, kind_keys.words, &kind, &given.quantity));
    sfi_add_words(&own_keys, kinds[kind].keys);
    SFI_TRY(sfi_check_keys(reader, entry, &own_keys));
    SFI_TRY(sfi_expect(reader, given.quantity, SFI_TEXT, "one word"));
    const sfi_value *elements = sfi_find(entry, "elements");
    return elements ? read_in_each(given, elements, kinds[kind].read) : kinds[kind].read(&given);
}
