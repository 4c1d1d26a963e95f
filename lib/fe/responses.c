/* Entering responses. */
#include "base/text.h"
#include "fe/model.h"

#include <inttypes.h>

static sfem_status add_response(sfem_model *model, const char *name, sfi_response response) {
    sfem_context *context = model->arena.context;
    SFI_REQUIRE(context, name);
    SFI_TRY(sfi_check_name(context, "response", name));
    if (sfi_map_find_name(&model->response_index, name) >= 0)
        return SFI_REFUSE(context, "'%.80s' is already the name of a response", name);
    if (model->guard)
        SFI_TRY(model->guard(model->owner, name));
    SFI_TRY(SFI_RESERVE(&model->arena, model->responses, 1));
    SFI_TRY(sfi_map_reserve(&model->arena, &model->response_index, 1));
    response.name = sfi_arena_string(&model->arena, name);
    if (!response.name)
        return SFEM_ERROR_MEMORY;
    sfi_map_put_name(&model->response_index, response.name, model->responses.count);
    model->responses.items[model->responses.count++] = response;
    return SFEM_OK;
}

static sfi_response blank_response(sfi_response_kind kind) {
    return (sfi_response){.kind = kind, .node = -1, .element = -1, .at = {0.5, SFI_NO_FORMULA}};
}

static sfem_status add_nodal_response(sfem_model *model, const char *name, sfi_response_kind kind,
                                      int64_t node, sfem_freedom freedom) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfi_response response = blank_response(kind);
    response.freedom = freedom;
    SFI_TRY(sfi_model_check_freedom(model, freedom));
    SFI_TRY(sfi_model_find_node(model, node, &response.node));
    return add_response(model, name, response);
}

sfem_status sfem_model_add_displacement_response(sfem_model *model, const char *name, int64_t node,
                                                 sfem_freedom freedom) {
    return add_nodal_response(model, name, SFI_DISPLACEMENT, node, freedom);
}

sfem_status sfem_model_add_reaction_response(sfem_model *model, const char *name, int64_t node,
                                             sfem_freedom freedom) {
    return add_nodal_response(model, name, SFI_REACTION, node, freedom);
}

sfem_status sfem_model_add_force_response(sfem_model *model, const char *name, int64_t element,
                                          const char *force, double at_factor, const char *at_formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(model->arena.context, force);
    sfi_response response = blank_response(SFI_ELEMENT_OUTPUT);
    SFI_TRY(sfi_model_find_element(model, element, &response.element));
    SFI_TRY(sfi_model_find_output(model, response.element, "member force",
                                  sfi_type_of(model, response.element)->forces, force, &response.output));
    SFI_TRY(sfi_model_position(model, at_factor, at_formula, &response.at));
    return add_response(model, name, response);
}

static sfem_status find_surface_at(const sfem_model *model, int32_t node, int32_t *element) {
    for (*element = 0; *element < model->elements.count; ++*element)
        if (sfi_type_of(model, *element)->shape == SFI_SURFACE && sfi_local_node(model, *element, node) >= 0)
            return SFEM_OK;
    return SFI_REFUSE(model->arena.context, "no surface element meets node %" PRId64 ", so it has no stress",
                      model->nodes.items[node].id);
}

sfem_status sfem_model_add_stress_response(sfem_model *model, const char *name, int64_t element, int64_t node,
                                           const char *stress, sfem_surface surface) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(model->arena.context,
                stress && (element || node) && (unsigned)surface <= SFEM_SURFACE_BOTTOM);
    sfi_response response = blank_response(SFI_ELEMENT_OUTPUT);
    response.surface = surface;
    if (node != 0)
        SFI_TRY(sfi_model_find_node(model, node, &response.node));
    int32_t example = 0;
    if (element == 0) {
        SFI_TRY(find_surface_at(model, response.node, &example));
    } else {
        SFI_TRY(sfi_model_find_element(model, element, &example));
        response.element = example;
        if (node != 0 && sfi_local_node(model, example, response.node) < 0)
            return sfi_refuse_element(model, example, "does not have node %" PRId64, node);
    }
    SFI_TRY(sfi_model_find_output(model, example, "stress", sfi_type_of(model, example)->stresses, stress,
                                  &response.output));
    const sfi_element_type *type = sfi_type_of(model, example);
    if (!(type->freedoms & SFI_BIT(SFEM_UX)) && surface == SFEM_SURFACE_MIDDLE &&
        response.output <= SFI_VON_MISES)
        return sfi_refuse_element(
            model, example,
            "only bends, and has no stress on its middle surface: ask for the top or the bottom");
    return add_response(model, name, response);
}

sfem_status sfem_model_add_buckling_response(sfem_model *model, const char *name, int32_t mode) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfi_response response = blank_response(SFI_BUCKLING);
    response.mode = mode;
    SFI_TRY(sfi_model_check_mode(model, mode));
    SFI_TRY(add_response(model, name, response));
    if (mode > model->mode_count)
        model->mode_count = mode;
    return SFEM_OK;
}

sfem_status sfem_model_add_capacity_response(sfem_model *model, const char *name) {
    return model ? add_response(model, name, blank_response(SFI_CAPACITY)) : SFEM_ERROR_INPUT;
}

bool sfi_model_has_kinks(const sfem_model *model) {
    for (int64_t i = 0; i < model->responses.count; i++) {
        const sfi_output output = model->responses.items[i].output;
        if (output == SFI_S1 || output == SFI_S2 || output == SFI_VON_MISES ||
            model->responses.items[i].kind == SFI_CAPACITY)
            return true;
    }
    return false;
}
