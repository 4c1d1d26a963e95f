/* The equations of equilibrium of one sample: r(u, loads) = 0 on the free unknowns. */
#include "fe/gather.h"
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

static void add_nodal_numbers(sfi_nonlinear *self, const sfi_nodal_numbers *list, const sfi_slot *slots,
                              bool accumulate, double *const vectors[2]) {
    for (int32_t kind = 0; kind < 2; kind++)
        sfi_fill(self->plan->unknown_count, 0, vectors[kind]);
    for (int64_t i = 0; i < list->count; i++) {
        const int32_t unknown = sfi_nonlinear_unknown_of(self->structure, &list->items[i]);
        double *entry = &vectors[list->items[i].scaled][unknown];
        *entry = (accumulate ? *entry : 0) + sfi_slot_value(&self->state, slots[i]);
    }
}

static void add_linear_element(sfi_nonlinear *self, int32_t e) {
    const sfi_nonlinear_plan *plan = self->plan;
    int32_t unknowns[SFI_MAX_UNKNOWNS];
    const int32_t count = sfi_nonlinear_unknowns(self->structure, e, unknowns);
    sfi_element element;
    double k[SFI_MAX_ENTRIES];
    sfi_gather_element(self->structure->slots, &self->state, e, &element)->stiffness(&element, k);
    for (int32_t j = 0; j < count; j++)
        for (int32_t i = 0; i <= j; i++)
            self->linear_matrix[sfi_outer_entry(plan, unknowns[i], unknowns[j])] += k[sfi_entry(i, j)];
    for (int32_t kind = 0; kind < 2; kind++) {
        sfi_state state = self->state;
        state.load_case = (sfi_load_case){1 - kind, kind};
        double f[SFI_MAX_UNKNOWNS], moves[SFI_MAX_UNKNOWNS];
        sfi_element_loads(sfi_gather_element(self->structure->slots, &state, e, &element), &element, count,
                          f);
        for (int32_t i = 0; i < count; i++)
            moves[i] = self->moves[kind][unknowns[i]];
        for (int32_t i = 0; i < count; i++)
            self->linear_forces[kind][unknowns[i]] += f[i] - sfi_row_times(count, k, i, moves);
    }
}

static void take_linear_parts(sfi_nonlinear *self) {
    const sfi_slots *slots = self->structure->slots;
    const sfem_model *model = slots->model;
    const sfi_nonlinear_plan *plan = self->plan;
    sfi_fill(plan->matrix_size - plan->outer_start, 0, self->linear_matrix);
    for (int32_t e = 0; e < model->elements.count; e++)
        if (plan->rod_of_element[e] < 0)
            add_linear_element(self, e);
    for (int64_t i = 0; i < model->springs.count; i++) {
        const int32_t unknown = sfi_nonlinear_unknown_of(self->structure, &model->springs.items[i]);
        self->linear_matrix[sfi_outer_entry(plan, unknown, unknown)] +=
            sfi_slot_value(&self->state, slots->springs[i]);
    }
}

void sfi_take_sample(sfi_nonlinear *self) {
    const sfi_slots *slots = self->structure->slots;
    const sfem_model *model = slots->model;
    const sfi_nonlinear_plan *plan = self->plan;
    sfi_slots_coordinates(slots, self->inputs, self->state.coordinates);
    add_nodal_numbers(self, &model->supports, slots->supports, false, self->moves);
    add_nodal_numbers(self, &model->nodal_loads, slots->nodal_loads, true, self->linear_forces);
    if (plan->has_linear_parts)
        take_linear_parts(self);
    sfi_fill(plan->rod_count, 0, self->member_lengths);
    for (const sfi_rod_plan *rod = plan->rods; rod < plan->rods + plan->rod_count; rod++) {
        const int32_t *nodes = model->elements.items[rod->element].nodes;
        const double *a = self->state.coordinates + 3 * nodes[0], *b = self->state.coordinates + 3 * nodes[1];
        self->member_lengths[rod->member] += hypot(b[0] - a[0], b[1] - a[1]);
    }
    double energy = 0;
    for (int32_t r = 0; r < plan->rod_count; r++) {
        sfi_rod *rod = (sfi_rod *)self->rods + r;
        sfi_element element;
        const sfi_law law =
            sfi_gather_element(slots, &self->state, plan->rods[r].element, &element)->type.law;
        sfi_rod_start(rod, law, &element, self->member_lengths[plan->rods[r].member]);
        energy += rod->sections[0].modulus * rod->sections[0].profile.area * rod->length;
        for (int32_t g = 1; g < SFI_SECTIONS && rod->flags.is_prismatic; g++)
            rod->sections[g] = rod->sections[0];
        plan->kernel->pack(self->bundles, r, rod, rod->flags);
    }
    sfi_rod spare = ((const sfi_rod *)self->rods)[plan->rod_count - 1];
    spare.loads[0] = spare.loads[1] = (sfi_rod_loads){0};
    for (int32_t r = plan->rod_count; r < plan->lane_count; r++)
        plan->kernel->pack(self->bundles, r, &spare, spare.flags);
    self->strain_scale = sqrt(energy);
}

static double combined(double *const vectors[2], sfi_load_case loads, int32_t unknown) {
    return loads.constant * vectors[0][unknown] + loads.scaled * vectors[1][unknown];
}

void sfi_move_supports(const sfi_nonlinear *self, sfi_load_case loads, double *u) {
    for (int32_t i = self->plan->free_count; i < self->plan->unknown_count; i++)
        u[i] = combined(self->moves, loads, i);
}

void sfi_assemble(sfi_nonlinear *self, sfi_load_case loads, double *u, double *matrix) {
    const sfi_nonlinear_plan *plan = self->plan;
    sfi_move_supports(self, loads, u);
    sfi_copy(plan->matrix_size - plan->outer_start, self->linear_matrix, matrix + plan->outer_start);
    sfi_fill(plan->unknown_count, 0, self->residual);
    if (plan->has_linear_parts)
        sfi_sparse_multiply(&plan->pattern, self->linear_matrix, u + plan->inner_count,
                            self->residual + plan->inner_count);
    for (int32_t i = 0; i < plan->unknown_count; i++) {
        self->residual[i] -= combined(self->linear_forces, loads, i);
        self->rate[i] = -combined(self->linear_forces, self->growth, i);
    }
    const sfi_rod_assembly assembly = {loads,  self->growth,   u,         {self->moves[0], self->moves[1]},
                                       matrix, self->residual, self->rate};
    self->move_energy = plan->kernel->assemble(plan, self->bundles, &assembly);
}
