/* The results of a scalar analysis, node by node. */
#include "fe/gather.h"
#include "fe/nonlinear/nonlinear.h"
#include "linalg/vector.h"

void sfi_statics_displacements(const sfi_statics *statics, double *by_node) {
    const sfi_structure *structure = statics->structure;
    for (int64_t i = 0; i < SFI_FREEDOMS * structure->slots->model->nodes.count; i++) {
        const int32_t unknown = structure->node_unknowns[i];
        by_node[i] = unknown == structure->left_out ? NAN : statics->displacements[unknown];
    }
}

static void add_end_forces(const sfi_statics *statics, int32_t e, double *by_node) {
    const sfi_slots *slots = statics->structure->slots;
    const int32_t count = slots->elements[e].unknown_count;
    int32_t freedoms[SFI_MAX_UNKNOWNS] = {0};
    sfi_element_freedoms(slots, e, freedoms);
    bool is_supported = false;
    for (int32_t i = 0; i < count; i++)
        is_supported = is_supported || !isnan(by_node[freedoms[i]]);
    if (!is_supported)
        return;
    sfi_element element;
    double k[SFI_MAX_ENTRIES];
    double f[SFI_MAX_UNKNOWNS] = {0};
    if (statics->nonlinear && sfi_nonlinear_end_forces(statics, e, f)) {
        for (int32_t i = 0; i < count; i++)
            by_node[freedoms[i]] += f[i];
        return;
    }
    double u[SFI_MAX_UNKNOWNS] = {0};
    const sfi_element_kernels *kernels = sfi_gather_element(slots, &statics->state, e, &element);
    kernels->stiffness(&element, k);
    sfi_element_loads(kernels, &element, count, f);
    sfi_gather_vector(statics->structure, e, statics->displacements, u);
    for (int32_t i = 0; i < count; i++)
        by_node[freedoms[i]] += sfi_row_times(count, k, i, u) - f[i];
}

sfem_status sfi_statics_reactions(const sfi_statics *statics, double *by_node) {
    const sfi_slots *slots = statics->structure->slots;
    const sfem_model *model = slots->model;
    sfi_fill(SFI_FREEDOMS * model->nodes.count, NAN, by_node);
    for (int64_t i = 0; i < model->supports.count; i++)
        by_node[sfi_freedom_of(&model->supports.items[i])] = 0;
    for (int64_t i = 0; i < model->springs.count; i++)
        by_node[sfi_freedom_of(&model->springs.items[i])] = 0;
    for (int64_t i = 0; i < model->nodal_loads.count; i++)
        by_node[sfi_freedom_of(&model->nodal_loads.items[i])] -=
            sfi_slot_value(&statics->state, slots->nodal_loads[i]);
    for (int32_t e = 0; e < model->elements.count; e++)
        add_end_forces(statics, e, by_node);
    return sfi_explain_stop(statics->arena.context, &statics->state, SFEM_OK);
}

sfem_status sfi_statics_mode_shape(const sfi_statics *statics, int32_t mode, double *by_node,
                                   bool *translates) {
    const sfi_structure *structure = statics->structure;
    const int64_t node_count = structure->slots->model->nodes.count;
    if (!isfinite(statics->buckling.factors[mode - 1]))
        return SFI_REFUSE(
            statics->arena.context,
            mode == 1 ? "there is no buckling mode %d: the scaled loads compress nothing that can buckle"
                      : "there is no buckling mode %d: the mesh has fewer modes with a positive factor",
            mode);
    const double *vector = sfi_pencil_vector(statics->buckling.pencil, mode - 1);
    for (int64_t i = 0; i < SFI_FREEDOMS * node_count; i++)
        by_node[i] =
            structure->node_unknowns[i] < structure->free_count ? vector[structure->node_unknowns[i]] : 0;
    double largest[2] = {0, 0}; /* translation and rotation */

    for (int64_t i = 0; i < 2 * node_count; i++)
        largest[i % 2] = fmax(largest[i % 2], sfi_norm(3, by_node + 3 * i));

    *translates = largest[0] > 1e-7 * structure->extent * largest[1];

    /* The sign is that of the first of the larger translations, so that it does not hang on rounding. */
    const int32_t kind = *translates ? 0 : 1;
    int64_t leading = 0;
    while (leading / 3 % 2 != kind || fabs(by_node[leading]) < 0.45 * largest[kind])
        leading++;
    sfi_scale(SFI_FREEDOMS * node_count, copysign(1 / largest[kind], by_node[leading]), by_node, by_node);
    for (int64_t i = 0; i < SFI_FREEDOMS * node_count; i++)
        if (structure->node_unknowns[i] == structure->left_out)
            by_node[i] = NAN;
    return SFEM_OK;
}
