/* Looks element types up by number and by name. */
#include "base/text.h"
#include "fe/element/element.h"

const sfi_element_type *sfi_element_type_at(int32_t index) {
    for (int32_t i = 0; sfi_element_table[i]; i++)
        if (i == index)
            return &sfi_element_table[i]->type;
    return NULL;
}

static const sfi_element_type *type_named(const char *name) {
    for (int32_t i = 0; name && sfi_element_table[i]; i++)
        if (sfi_same_keyword(name, sfi_element_table[i]->type.name))
            return &sfi_element_table[i]->type;
    return NULL;
}

const char *sfem_element_type_name(int32_t index) {
    const sfi_element_type *type = sfi_element_type_at(index);
    return type ? type->name : NULL;
}

const char *sfem_element_type_property(const char *type, int32_t index) {
    const sfi_element_type *found = type_named(type);
    return found && index >= 0 && index < SFI_MAX_PROPERTIES ? found->properties[index].name : NULL;
}

int32_t sfem_element_type_node_count(const char *type) {
    const sfi_element_type *found = type_named(type);
    return found ? found->node_count : 0;
}
