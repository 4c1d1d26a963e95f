/* Warns of what a model asks for that its elements give only roughly. */
#include "fe/structure.h"

#include <inttypes.h>

static bool has_pressure(const sfem_model *model) {
    for (int64_t i = 0; i < model->element_loads.count; i++)
        if (model->element_loads.items[i].form.kind == SFI_LOAD_PRESSURE)
            return true;
    return false;
}

static sfem_status nonlinear_caveats(sfi_arena *arena, const sfem_model *model, sfi_messages *warnings) {
    for (int32_t e = 0; e < model->elements.count; e++) {
        const sfi_element_type *type = sfi_type_of(model, e);
        if (type->law == SFI_NO_LAW && type->shape != SFI_CONNECTOR) {
            SFI_TRY(sfi_add_message(
                arena, warnings,
                "the %s elements of group '%.80s' stay linear: they neither yield nor buckle, and "
                "their forces have no second-order effect. An elastic2d has that effect",
                type->name, model->groups.items[model->elements.items[e].group].name));
            break;
        }
    }
    for (int64_t i = 0; i < model->element_loads.count; i++) {
        const sfi_model_load *load = &model->element_loads.items[i];
        const bool is_at_end =
            load->at.formula == SFI_NO_FORMULA && (load->at.factor == 0 || load->at.factor == 1);
        if (load->form.kind == SFI_LOAD_POINT && !is_at_end &&
            sfi_type_of(model, load->element)->law > SFI_ELASTIC_LAW)
            return sfi_add_message(arena, warnings,
                                   "element %" PRId64
                                   " smooths the peak of the forces under its point load, so it "
                                   "yields or breaks late: put a node there",
                                   model->elements.items[load->element].id);
    }
    return SFEM_OK;
}

static sfem_status solver_caveat(sfi_arena *arena, const sfi_structure *structure, sfi_messages *warnings) {
    const sfem_model *model = structure->slots->model;
    if (!sfi_uses_host_solver(structure))
        return sfi_add_message(arena, warnings,
                               "the host's solver is not used: %s needs the library's own factors",
                               structure->nonlinear ? "a nonlinear analysis" : "buckling");
    for (int64_t i = 0; i < model->imperfections.count; i++)
        if (model->imperfections.items[i].mode > 0)
            return sfi_add_message(
                arena, warnings,
                "the host's solver is not used to find the buckling modes that shift the nodes");
    return SFEM_OK;
}

sfem_status sfi_structure_caveats(sfi_arena *arena, const sfi_structure *structure, sfi_messages *warnings) {
    const sfem_model *model = structure->slots->model;
    if (structure->nonlinear)
        SFI_TRY(nonlinear_caveats(arena, model, warnings));
    if (model->solver == SFEM_SOLVER_HOST)
        SFI_TRY(solver_caveat(arena, structure, warnings));
    if (model->mode_count > 0 && has_pressure(model))
        SFI_TRY(sfi_add_message(arena, warnings,
                                "pressure keeps its direction as the structure buckles; for a ring or a long "
                                "cylinder under fluid pressure, the factor is then up to a third too high"));
    for (int64_t i = 0; i < structure->terms.count; i++) {
        const sfi_term *term = &structure->terms.items[i];
        const sfi_element_type *type =
            term->kind == SFI_TERM_OUTPUT ? sfi_type_of(model, term->element) : NULL;
        if (type && type->rough_outputs && (type->rough_outputs & SFI_BIT(term->query.output)))
            return sfi_add_message(arena, warnings,
                                   "response '%.80s' is one that %s gives only roughly, however fine the "
                                   "mesh: use quadrilaterals there",
                                   model->responses.items[term->response].name, type->name);
    }
    return SFEM_OK;
}
