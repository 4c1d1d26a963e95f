/* One static analysis in each lane. With subscripts f for the free unknowns and h for the held ones:
 *   K_ff u_f = f_f - K_fh u_h
 *
 * Buckling factors are the lowest positive lambda of (K + Kg(u_constant) + lambda Kg(u_scaled)) mode = 0,
 * where the two displacements are those of the constant and of the scaled loads.
 */
#include "fe/gather.h"
#include "fe/statics.h"
#include "linalg/vector.h"

static void place_nodes(sfi_statics *self) {
    const sfi_slots *slots = self->structure->slots;
    const sfi_nodal_numbers *shifts = &slots->model->shifts;
    real *coordinates = (real *)self->state.coordinates;
    for (int64_t i = 0; i < shifts->count; i++) {
        const sfi_nodal_number *shift = &shifts->items[i];
        coordinates[sfi_coordinate_of(shift)] =
            real_from(slots->model->nodes.items[shift->node].position[shift->freedom]);
    }
    for (int64_t i = 0; i < shifts->count; i++)
        coordinates[sfi_coordinate_of(&shifts->items[i])] += sfi_slot_value(&self->state, slots->shifts[i]);
}

/* Zero, or NaN in a lane where a number is out of its range. */
static real range_faults(const sfi_statics *self) {
    const real fault = real_from(NAN);
    real faults = real_from(0);
    for (int64_t i = 0; i < self->structure->random_bounds.count; i++) {
        const sfi_bound *bound = &self->structure->random_bounds.items[i];
        const real value = sfi_slot_value(&self->state, bound->slot);
        faults = real_if_less(real_from(bound->low), value, faults, fault);
        faults = real_if_less(value, real_from(bound->high), faults, fault);
    }
    return faults;
}

static void add_scaled_element(const sfi_statics *self, int32_t e, real *matrix) {
    const sfi_element_slots *own = &self->structure->slots->elements[e];
    const sfi_element_plan *plan = &self->structure->elements[e];
    real scale = real_from(1);
    for (int32_t p = 0; p < own->property_count; p++)
        if (plan->scales & SFI_BIT(p))
            scale *= sfi_slot_value(&self->state, own->properties[p]);
    const int32_t size = sfi_entry_count(own->unknown_count);
    const int32_t *entries = plan->entries;
    const double *unit = plan->unit_matrix;
    for (int32_t i = 0; i < size; i++)
        matrix[entries[i]] += scale * unit[i];
}

static void scatter(const sfi_structure *structure, int32_t e, double sign, const real *k, real *matrix) {
    const int32_t size = sfi_entry_count(structure->slots->elements[e].unknown_count);
    const int32_t *entries = structure->elements[e].entries;
    for (int32_t i = 0; i < size; i++)
        matrix[entries[i]] += sign * k[i];
}

/* NaN in a lane whose element stiffens a freedom that was left out: leaving it out there would hold it. */
static real left_out_faults(const sfi_structure *structure, int32_t e, const real *k) {
    real kept = real_from(0);
    real lost = real_from(0);
    for (int32_t i = 0; i < structure->slots->elements[e].unknown_count; i++)
        *(sfi_unknowns_of(structure, e)[i] == structure->left_out ? &lost : &kept) += k[sfi_entry(i, i)];
    return real_if_less(100 * SFI_NEGLIGIBLE_STIFFNESS * kept, lost, real_from(NAN), real_from(0));
}

static void add_element(const sfi_statics *self, int32_t e, real *matrix) {
    const sfi_slots *slots = self->structure->slots;
    sfi_element element;
    real k[SFI_MAX_ENTRIES];
    sfi_gather_element(slots, &self->state, e, &element)->stiffness(&element, k);
    scatter(self->structure, e, 1, k, matrix);
    if (self->structure->elements[e].has_left_out)
        matrix[self->structure->entry_count] += left_out_faults(self->structure, e, k);
}

static void assemble_matrix(sfi_statics *self) {
    const sfi_structure *structure = self->structure;
    const sfem_model *model = structure->slots->model;
    real *matrix = (real *)self->matrix;
    const double *fixed = structure->fixed_values;
    for (int32_t i = 0, last = structure->entry_count; i <= last; i++)
        matrix[i] = real_from(fixed[i]);
    for (int32_t e = 0; e < model->elements.count; e++) {
        if (structure->elements[e].assembly == SFI_ASSEMBLE_SCALED)
            add_scaled_element(self, e, matrix);
        else if (structure->elements[e].assembly == SFI_ASSEMBLE_AFRESH)
            add_element(self, e, matrix);
    }
    for (int64_t i = 0; i < model->springs.count; i++) {
        const int32_t unknown = sfi_unknown_of(structure, &model->springs.items[i]);
        if (unknown < structure->free_count)
            matrix[structure->pattern.column_start[unknown + 1] - 1] +=
                sfi_slot_value(&self->state, structure->slots->springs[i]);
    }
}

static void add_element_forces(const sfi_statics *self, int32_t e, const double *displacements,
                               real *forces) {
    const sfi_structure *structure = self->structure;
    const int32_t count = structure->slots->elements[e].unknown_count;
    sfi_element element;
    const sfi_element_kernels *kernels = sfi_gather_element(structure->slots, &self->state, e, &element);
    real f[SFI_MAX_UNKNOWNS];
    sfi_element_loads(kernels, &element, count, f);
    if (structure->elements[e].is_moved) {
        real k[SFI_MAX_ENTRIES];
        real held[SFI_MAX_UNKNOWNS];
        kernels->stiffness(&element, k);
        sfi_gather_vector(structure, e, displacements, held);
        for (int32_t i = 0; i < count; i++)
            f[i] -= sfi_row_times(count, k, i, held);
    }
    for (int32_t i = 0; i < count; i++)
        forces[sfi_unknowns_of(structure, e)[i]] += f[i];
}

static sfem_status find_displacements(sfi_statics *self, sfi_load_case load_case, double *displacements) {
    const sfi_structure *structure = self->structure;
    const sfi_slots *slots = structure->slots;
    const sfem_model *model = slots->model;
    self->state.load_case = load_case;
    real *u = (real *)displacements;
    real *forces = (real *)self->forces;
    sfi_clear(structure->free_count, u);
    sfi_clear(structure->left_out + 1, forces);
    for (int64_t i = 0; i < model->supports.count; i++)
        u[sfi_unknown_of(structure, &model->supports.items[i])] = sfi_slot_value(
            &self->state, sfi_acting(&self->state, slots->supports[i], model->supports.items[i].scaled));
    for (int64_t i = 0; i < model->nodal_loads.count; i++)
        forces[sfi_unknown_of(structure, &model->nodal_loads.items[i])] +=
            sfi_slot_value(&self->state, sfi_acting(&self->state, slots->nodal_loads[i],
                                                    model->nodal_loads.items[i].scaled));
    for (int32_t e = 0; e < model->elements.count; e++)
        if (slots->elements[e].load_count > 0 || structure->elements[e].is_moved)
            add_element_forces(self, e, displacements, forces);
    for (int32_t i = 0, count = structure->free_count; i < count; i++)
        u[i] = forces[i];
    if (self->is_factored)
        return sfi_solver_solve(self->solver, displacements);
    SFI_TRY(sfi_solver_factor_and_solve(self->solver, self->matrix, displacements, &self->failed_lanes));
    self->is_factored = true;
    return SFEM_OK;
}

/* Adds `sign` times the geometric matrix of the present load case. */
static void add_geometric(const sfi_statics *self, const double *displacements, double sign, double *matrix) {
    const sfi_structure *structure = self->structure;
    for (int32_t e = 0; e < structure->slots->model->elements.count; e++) {
        sfi_element element;
        const sfi_element_kernels *kernels = sfi_gather_element(structure->slots, &self->state, e, &element);
        if (!kernels->geometric)
            continue;
        real u[SFI_MAX_UNKNOWNS];
        real kg[SFI_MAX_ENTRIES];
        sfi_gather_vector(structure, e, displacements, u);
        kernels->geometric(&element, u, kg);
        scatter(structure, e, sign, kg, (real *)matrix);
    }
}

/* Where the loads compress nothing, rounding still leaves some prestress. A factor from that would move the
 * nodes by many times the structure's size before it buckled. */
static void discard_spurious_factors(const sfi_statics *self) {
    const double most_sizes_moved = 1e6;
    const sfi_structure *structure = self->structure;
    const sfem_model *model = structure->slots->model;
    real largest = real_from(0);
    for (int64_t i = 0; i < 3 * model->nodes.count; i++) {
        const real u =
            ((const real *)
                 self->buckling.by_scaled_loads)[structure->node_unknowns[i / 3 * SFI_FREEDOMS + i % 3]];
        largest = real_if_less(largest, u * u, u * u, largest);
    }
    real *factors = (real *)self->buckling.factors;
    for (int32_t i = 0; i < model->mode_count; i++)
        factors[i] = real_if_less(real_from(most_sizes_moved * structure->extent),
                                  factors[i] * real_sqrt(largest), real_from(INFINITY), factors[i]);
}

static sfem_status find_buckling_factors(sfi_statics *self) {
    const sfi_structure *structure = self->structure;
    const sfi_buckling *buckling = &self->buckling;
    const double *stiffness = self->matrix;
    if (structure->has_constant_loads) {
        stiffness = buckling->preloaded;
        sfi_copy(((int64_t)structure->entry_count + 1) * SFI_WIDTH, self->matrix, buckling->preloaded);
        SFI_TRY(find_displacements(self, (sfi_load_case){.constant = 1}, buckling->by_constant_loads));
        add_geometric(self, buckling->by_constant_loads, 1, buckling->preloaded);
        SFI_TRY(find_displacements(self, (sfi_load_case){.scaled = 1}, buckling->by_scaled_loads));
    } else {
        sfi_copy((structure->left_out + 1) * SFI_WIDTH, self->displacements, buckling->by_scaled_loads);
    }
    sfi_clear(structure->entry_count + 1, (real *)buckling->softening);
    add_geometric(self, buckling->by_scaled_loads, -1, buckling->softening);
    self->state.load_case = SFI_ALL_LOADS;
    return sfi_pencil_solve(buckling->pencil, stiffness, buckling->softening, structure->guide,
                            buckling->factors);
}

static real term_value(const sfi_statics *self, const sfi_term *term) {
    const sfi_slots *slots = self->structure->slots;
    if (term->kind == SFI_TERM_DISPLACEMENT)
        return ((const real *)self->displacements)[term->index];
    if (term->kind == SFI_TERM_NODAL_LOAD)
        return sfi_slot_value(&self->state, slots->nodal_loads[term->index]);
    sfi_element element;
    real u[SFI_MAX_UNKNOWNS] = {0};
    const real at = sfi_slot_value(&self->state, slots->response_positions[term->response]);
    sfi_gather_vector(self->structure, term->element, self->displacements, u);
    return sfi_element_term(sfi_gather_element(slots, &self->state, term->element, &element), &element, term,
                            &at, u);
}

/* Zero, or NaN in a lane that the solver or an element with no free unknown has failed. */
static real matrix_faults(const sfi_statics *self) {
    _Alignas(real) double faults[SFI_WIDTH];
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++)
        faults[lane] = self->failed_lanes & SFI_BIT(lane) ? NAN : 0;
    return *(const real *)faults + 0 * ((const real *)self->matrix)[self->structure->entry_count];
}

static sfem_status solve(sfi_statics *self, double *values) {
    const sfi_structure *structure = self->structure;
    if (structure->geometry_is_random)
        place_nodes(self);
    if (structure->stiffness_is_random || !self->is_factored) {
        assemble_matrix(self);
        self->is_factored = false;
    }
    SFI_TRY(find_displacements(self, SFI_ALL_LOADS, self->displacements));

    real *responses = (real *)values;
    const int64_t count = structure->slots->model->responses.count;
    const real faults = range_faults(self) + matrix_faults(self);
    for (int64_t i = 0; i < count; i++)
        responses[i] = faults;
    for (int64_t i = 0; i < structure->terms.count; i++) {
        const sfi_term *term = &structure->terms.items[i];
        responses[term->response] += term->weight * term_value(self, term);
    }
    for (int64_t i = 0; i < count; i++)
        responses[i] += 0 * responses[i]; /* an infinite static response has no value either */
    if (!self->buckling.pencil)
        return SFEM_OK;
    SFI_TRY(find_buckling_factors(self));
    discard_spurious_factors(self);
    for (int64_t i = 0; i < count; i++) {
        const sfi_response *response = &structure->slots->model->responses.items[i];
        if (response->kind == SFI_BUCKLING)
            responses[i] += ((const real *)self->buckling.factors)[response->mode - 1];
    }
    return SFEM_OK;
}

const sfi_statics_kernel SFI_VARIANT(sfi_statics_kernel) = {solve, assemble_matrix};
