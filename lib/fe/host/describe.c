/* Describing a host's element type. */
#include "base/text.h"
#include "fe/host/type.h"

#include <math.h>
#include <string.h>

static sfem_status copy_name(sfem_context *context, const char *kind, const char *name, char *copy) {
    SFI_TRY(sfi_check_name(context, kind, name));
    if (strlen(name) >= SFI_HOST_NAME_SIZE)
        return SFI_REFUSE(context, "the name of the %s '%.80s' has more than %d bytes", kind, name,
                          SFI_HOST_NAME_SIZE - 1);
    memcpy(copy, name, strlen(name) + 1);
    return SFEM_OK;
}

sfem_status sfem_host_element_create(sfem_context *context, const char *name, sfem_shape shape,
                                     uint32_t freedoms, sfem_stiffness_callback stiffness, void *user,
                                     sfem_host_element **type) {
    static const sfi_outline *const outlines[] = {[SFEM_SHAPE_TRIANGLE3] = &sfi_triangle,
                                                  [SFEM_SHAPE_QUAD4] = &sfi_bilinear,
                                                  [SFEM_SHAPE_QUAD8] = &sfi_serendipity};
    if (type)
        *type = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, name && stiffness && type);
    SFI_REQUIRE(context, (unsigned)shape <= SFEM_SHAPE_QUAD8 && freedoms > 0 && freedoms < 64);
    sfem_host_element made = {.context = context,
                              .outline = outlines[shape],
                              .freedoms = freedoms,
                              .stiffness = stiffness,
                              .user = user};
    SFI_TRY(copy_name(context, "element type", name, made.name));
    *type = sfi_allocate(context, 1, sizeof made);
    if (!*type)
        return SFEM_ERROR_MEMORY;
    **type = made;
    return SFEM_OK;
}

void sfem_host_element_destroy(sfem_host_element *type) {
    if (type)
        sfi_release(type->context, type);
}

sfem_status sfem_host_element_add_property(sfem_host_element *type, const char *name, sfem_property_kind kind,
                                           double typical) {
    if (!type)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(type->context, name && (unsigned)kind <= SFEM_PROPERTY_ANY);
    if (type->property_count == SFI_MAX_PROPERTIES)
        return SFI_REFUSE(type->context, "%s can have at most %d properties", type->name, SFI_MAX_PROPERTIES);
    const bool may_be_zero = kind >= SFEM_PROPERTY_NOT_NEGATIVE;
    if (may_be_zero && !(isnormal(typical) && typical > 0))
        return SFI_REFUSE(type->context,
                          "the property '%.80s' may be zero, so it needs a positive typical size, not %g",
                          name, typical);
    for (int32_t p = 0; p < type->property_count; p++)
        if (sfi_same_keyword(name, type->properties[p].name))
            return SFI_REFUSE(type->context, "%s already has the property '%s'", type->name, name);
    sfi_host_property property = {.kind = kind, .typical = may_be_zero ? typical : 0};
    SFI_TRY(copy_name(type->context, "property", name, property.name));
    type->properties[type->property_count++] = property;
    return SFEM_OK;
}

sfem_status sfem_host_element_set_load(sfem_host_element *type, sfem_load_callback load) {
    if (!type)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(type->context, load);
    type->load = load;
    return SFEM_OK;
}

sfem_status sfem_host_element_set_outputs(sfem_host_element *type, int32_t count, const char *const *names,
                                          sfem_output_callback output) {
    static const char *const measures[] = {"s1", "s2", "von_mises", NULL};
    if (!type)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(type->context, names && output);
    if (count < 1 || count > SFI_MAX_HOST_OUTPUTS)
        return SFI_REFUSE(type->context, "%s can have 1 to %d outputs, not %d", type->name,
                          SFI_MAX_HOST_OUTPUTS, count);
    char copies[SFI_MAX_HOST_OUTPUTS][SFI_HOST_NAME_SIZE] = {0};
    for (int32_t i = 0; i < count; i++) {
        SFI_REQUIRE(type->context, names[i]);
        SFI_TRY(copy_name(type->context, "output", names[i], copies[i]));
        if (type->outline && sfi_keyword_index(names[i], sfi_keyword_from_array, measures) >= 0)
            return SFI_REFUSE(type->context, "'%s' is not linear: give sxx, syy and sxy, and it follows",
                              names[i]);
        for (int32_t j = 0; j < i; j++)
            if (sfi_same_keyword(names[i], names[j]))
                return SFI_REFUSE(type->context, "%s has the output '%s' twice", type->name, names[i]);
    }
    memcpy(type->output_names, copies, sizeof copies);
    type->output_count = count;
    type->output = output;
    return SFEM_OK;
}

sfem_status sfem_host_element_set_geometric(sfem_host_element *type, sfem_geometric_callback geometric) {
    if (!type)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(type->context, geometric);
    type->geometric = geometric;
    return SFEM_OK;
}
