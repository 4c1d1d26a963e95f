#include "stochastic/inspect/nonlinear.h"

#include "fe/gather.h"
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

bool sfi_has_load_path(const sfi_statics *statics) {
    const sfi_nonlinear *work = statics->nonlinear;
    if (!work->plan->has_capacity)
        return work->loaded.ending == SFI_REACHED;
    return work->capacity.ending == SFI_FAILED || work->capacity.ending == SFI_OUT_OF_RANGE;
}

bool sfi_nonlinear_output(const sfi_statics *statics, int32_t element, const sfi_query *query, double at,
                          double *value) {
    const sfi_nonlinear *work = statics->nonlinear;
    const int32_t rod = work->plan->rod_of_element[element];
    if (rod < 0)
        return false;
    int32_t unknowns[SFI_MAX_UNKNOWNS];
    double u[SFI_MAX_UNKNOWNS] = {0};
    const int32_t count = sfi_nonlinear_unknowns(statics->structure, element, unknowns);
    for (int32_t i = 0; i < count; i++)
        u[i] = work->loaded.u[unknowns[i]];
    sfi_element gathered;
    const sfi_term term = {.kind = SFI_TERM_OUTPUT, .element = element, .query = *query};
    *value = sfi_rod_term(sfi_gather_element(statics->structure->slots, &work->state, element, &gathered),
                          &gathered, work->member_lengths[work->plan->rods[rod].member], &term, at, u);
    return true;
}

void sfi_bifurcation_mode(const sfi_statics *statics, double *by_node) {
    const sfi_structure *structure = statics->structure;
    const double *mode = statics->nonlinear->capacity.mode + structure->nonlinear->own_count;
    const int64_t nodes = structure->slots->model->nodes.count;
    for (int64_t i = 0; i < SFI_FREEDOMS * nodes; i++)
        by_node[i] =
            structure->node_unknowns[i] < structure->free_count ? mode[structure->node_unknowns[i]] : 0;
    double largest[2] = {0, 0}; /* translation and rotation */
    for (int64_t i = 0; i < 2 * nodes; i++)
        largest[i % 2] = fmax(largest[i % 2], sfi_norm(3, by_node + 3 * i));
    const double size = largest[0] > 1e-7 * structure->extent * largest[1] ? largest[0] : largest[1];
    for (int64_t i = 0; i < SFI_FREEDOMS * nodes && size > 0; i++)
        by_node[i] = structure->node_unknowns[i] == structure->left_out ? NAN : by_node[i] / size;
}
