/* The gradient of a response r(u, p) by every slot p, for one more back-substitution:
 *
 *   K_ff a = dr/du_f,   and a = 0 on held unknowns
 *   dr/dp   = (partial) dr/dp + a' (df/dp - dK/dp u)
 *   dr/du_h = (partial) dr/du_h - K_hf a
 *
 *  A buckling factor lambda, with its mode x scaled so that x' Kg(u_scaled) x = -1, changes as r = x' (K +
 * Kg(u)) x does when x is held and u is the displacement under the constant loads plus lambda times the
 * scaled ones.
 *
 * A slot touches only its own elements, so the second line is one pass over them. Their partial derivatives
 * come from the complex step (see base/real.h), which is why this file is in the complex build alone. */
#include "fe/nonlinear/nonlinear.h"
#include "fe/probe.h"
#include "linalg/vector.h"

typedef struct adjoint {
    sfi_statics *statics;
    const sfi_structure *structure;
    const sfi_slots *slots;
    sfi_variation least;
    double *gradient;
    double *multipliers; /* a on the free unknowns, and dr/du_h on the held ones */
    double *by_coordinate;
    const bool *wanted_coordinate;
    const double *displacements;
    const double *mode; /* on the free unknowns; NULL for static responses */
    double weight;
} adjoint;

static bool is_wanted(const adjoint *self, sfi_slot slot) {
    return self->slots->inputs.items[slot.input].variation >= self->least;
}

static void add_to_slot(const adjoint *self, sfi_slot slot, double derivative) {
    if (is_wanted(self, slot))
        self->gradient[slot.input] += self->weight * slot.factor * derivative;
}

static void probe_slot(const adjoint *self, probe *at, sfi_slot slot, real *number) {
    if (is_wanted(self, slot))
        add_to_slot(self, slot, slope(at, number));
}

static double if_free(const adjoint *self, const double *vector, int32_t unknown) {
    return vector && unknown < self->structure->free_count ? vector[unknown] : 0;
}

static void start_probe(const adjoint *self, int32_t e, probe *at) {
    at->index = e;
    at->count = self->slots->elements[e].unknown_count;
    at->kernels = sfi_gather_element(self->slots, &self->statics->state, e, &at->element);
    sfi_gather_vector(self->structure, e, self->displacements, at->u);
    at->has_mode = self->mode != NULL;
    for (int32_t i = 0; i < at->count && at->has_mode; i++)
        at->mode[i] = if_free(self, self->mode, sfi_unknowns_of(self->structure, e)[i]);
}

static void probe_coordinates(const adjoint *self, probe *at) {
    const int32_t *nodes = self->slots->model->elements.items[at->index].nodes;
    for (int32_t a = 0; a < self->slots->elements[at->index].node_count; a++)
        for (int32_t i = 0; i < 3; i++)
            if (self->wanted_coordinate[3 * nodes[a] + i])
                self->by_coordinate[3 * nodes[a] + i] += slope(at, &at->element.x[a][i]);
}

static void probe_load(const adjoint *self, probe *at, int32_t index, sfi_load *load) {
    const sfi_load_slots *own = &self->slots->elements[at->index].loads[index];
    probe_slot(self, at, sfi_acting(&self->statics->state, own->value, own->form.scaled), &load->value);
    probe_slot(self, at, own->at, &load->at);
}

static void add_element_term(const adjoint *self, const sfi_term *term, double weight) {
    const sfi_element_slots *own = &self->slots->elements[term->element];
    const sfi_slot position = self->slots->response_positions[term->response];
    probe at = {.term = term,
                .at = sfi_slot_value(&self->statics->state, position),
                .value = term_value,
                .weight = weight};
    start_probe(self, term->element, &at);
    for (int32_t i = 0; i < at.count; i++)
        self->multipliers[sfi_unknowns_of(self->structure, at.index)[i]] += slope(&at, &at.u[i]);
    probe_coordinates(self, &at);
    for (int32_t p = 0; p < own->property_count; p++)
        probe_slot(self, &at, own->properties[p], &at.element.property[p]);
    for (int32_t i = 0; i < own->load_count; i++)
        probe_load(self, &at, i, &at.element.loads[i]);
    probe_slot(self, &at, position, &at.at);
}

static void add_partial_derivatives(const adjoint *self, const double *weights) {
    for (int64_t i = 0; i < self->structure->terms.count; i++) {
        const sfi_term *term = &self->structure->terms.items[i];
        const double weight = weights[term->response] * term->weight;
        if (weight == 0)
            continue;
        if (term->kind == SFI_TERM_DISPLACEMENT)
            self->multipliers[term->index] += weight;
        else if (term->kind == SFI_TERM_NODAL_LOAD)
            add_to_slot(self, self->slots->nodal_loads[term->index], weight);
        else
            add_element_term(self, term, weight);
    }
}

/* a' k u of an element whose matrix is kept. k is proportional to each scale p, so dk/dp = k / p. */
static double kept_work(const adjoint *self, const probe *at) {
    const sfi_element_plan *plan = &self->structure->elements[at->index];
    const double *k = plan->unit_matrix;
    double work = 0;
    for (int32_t j = 0; j < at->count; j++) {
        for (int32_t i = 0; i < j; i++)
            work += *k++ * (at->a[i] * __real__ at->u[j] + at->a[j] * __real__ at->u[i]);
        work += *k++ * at->a[j] * __real__ at->u[j];
    }
    for (int32_t p = 0; p < SFI_MAX_PROPERTIES; p++)
        if (plan->scales & SFI_BIT(p))
            work *= __real__ at->element.property[p];
    return work;
}

static void probe_properties(const adjoint *self, probe *at) {
    const sfi_element_slots *own = &self->slots->elements[at->index];
    const uint32_t scales = at->has_mode ? 0 : self->structure->elements[at->index].scales;
    const double work = scales ? kept_work(self, at) : 0;
    for (int32_t p = 0; p < own->property_count; p++) {
        const int32_t rule = sfi_property_rule_of(own, p);
        const bool scaled = scales & SFI_BIT(rule);
        if (scaled)
            add_to_slot(self, own->properties[p], -work / __real__ at->element.property[p]);
        const bool only_loads = own->rules->properties[rule].role == SFI_GIVES_MASS && !loads_prestress(at);
        at->value = scaled || only_loads ? load_work : residual_work;
        probe_slot(self, at, own->properties[p], &at->element.property[p]);
    }
}

static void add_support_forces(const adjoint *self, const probe *at) {
    const int32_t *unknowns = sfi_unknowns_of(self->structure, at->index);
    real k[SFI_MAX_ENTRIES];
    at->kernels->stiffness(&at->element, k);
    for (int32_t i = 0; i < at->count; i++)
        for (int32_t j = 0; j < at->count && unknowns[i] >= self->structure->free_count; j++)
            self->multipliers[unknowns[i]] -= __real__ k[sfi_entry(i, j)] * at->a[j];
}

static void add_element(const adjoint *self, int32_t e, probe *at) {
    start_probe(self, e, at);
    for (int32_t i = 0; i < at->count; i++)
        at->a[i] = if_free(self, self->multipliers, sfi_unknowns_of(self->structure, e)[i]);
    if (self->structure->elements[e].is_moved)
        add_support_forces(self, at);
    at->value = residual_work;
    probe_coordinates(self, at);
    probe_properties(self, at);

    /* Loads add up, so each can be probed alone. */
    sfi_load *loads = at->element.loads;
    at->value = loads_prestress(at) ? residual_work : load_work;
    at->element.load_count = 1;
    for (int32_t i = 0; i < self->slots->elements[e].load_count; i++) {
        at->element.loads = &loads[i];
        probe_load(self, at, i, &loads[i]);
    }
}

static void add_nodal_slots(const adjoint *self) {
    const sfi_slots *slots = self->slots;
    const sfem_model *model = slots->model;
    const sfi_state *state = &self->statics->state;
    for (int64_t i = 0; i < model->nodal_loads.count; i++) {
        const sfi_nodal_number *load = &model->nodal_loads.items[i];
        add_to_slot(self, sfi_acting(state, slots->nodal_loads[i], load->scaled),
                    if_free(self, self->multipliers, sfi_unknown_of(self->structure, load)));
    }
    for (int64_t i = 0; i < model->springs.count; i++) {
        const int32_t unknown = sfi_unknown_of(self->structure, &model->springs.items[i]);
        const double mode = if_free(self, self->mode, unknown);
        add_to_slot(self, slots->springs[i],
                    mode * mode - if_free(self, self->multipliers, unknown) * self->displacements[unknown]);
    }
    for (int64_t i = 0; i < model->supports.count; i++) {
        const sfi_nodal_number *support = &model->supports.items[i];
        add_to_slot(self, sfi_acting(state, slots->supports[i], support->scaled),
                    self->multipliers[sfi_unknown_of(self->structure, support)]);
    }
    for (int64_t i = 0; i < model->shifts.count; i++)
        add_to_slot(self, slots->shifts[i], self->by_coordinate[sfi_coordinate_of(&model->shifts.items[i])]);
}

static void add_prestress_derivatives(const adjoint *self) {
    probe at = {.value = geometric_work, .weight = 1};
    for (int32_t e = 0; e < self->slots->model->elements.count; e++) {
        start_probe(self, e, &at);
        real by_u[SFI_MAX_UNKNOWNS] = {0};
        if (at.kernels->work_by_prestress)
            at.kernels->work_by_prestress(&at.element, at.mode, by_u);
        for (int32_t i = 0; i < at.count; i++)
            self->multipliers[sfi_unknowns_of(self->structure, e)[i]] +=
                at.kernels->work_by_prestress ? __real__ by_u[i] : slope(&at, &at.u[i]);
    }
}

/* Adds the gradient of the static responses with these `weights`, or else that of the adjoint's mode. */
static sfem_status add_gradient(const adjoint *self, const double *weights) {
    const sfem_model *model = self->slots->model;
    sfi_fill(self->structure->left_out + 1, 0, self->multipliers);
    for (int64_t i = 0; i < model->shifts.count; i++)
        self->by_coordinate[sfi_coordinate_of(&model->shifts.items[i])] = 0;
    if (weights)
        add_partial_derivatives(self, weights);
    else
        add_prestress_derivatives(self);
    SFI_TRY(sfi_solver_solve(self->statics->solver, self->multipliers));
    probe at = {.weight = 1};
    for (int32_t e = 0; e < model->elements.count; e++)
        add_element(self, e, &at);
    add_nodal_slots(self);
    return SFEM_OK;
}

static sfem_status add_buckling_gradient(adjoint self, int32_t mode, double weight) {
    sfi_statics *statics = self.statics;
    const sfi_buckling *buckling = &statics->buckling;
    const double factor = buckling->factors[mode - 1];
    if (!isfinite(factor))
        return SFEM_OK;
    sfi_copy(self.structure->left_out, buckling->by_constant_loads, buckling->critical);
    sfi_add_scaled(self.structure->left_out, factor, buckling->by_scaled_loads, buckling->critical);
    self.displacements = buckling->critical;
    self.mode = sfi_pencil_vector(buckling->pencil, mode - 1);
    self.weight = weight;
    statics->state.load_case = (sfi_load_case){1, factor};
    const sfem_status status = add_gradient(&self, NULL);
    statics->state.load_case = SFI_ALL_LOADS;
    return status;
}

static sfem_status find_gradient(sfi_statics *statics, const double *weights, sfi_variation least,
                                 double *gradient) {
    const sfi_structure *structure = statics->structure;
    const sfem_model *model = structure->slots->model;
    const adjoint self = {.statics = statics,
                          .structure = structure,
                          .slots = structure->slots,
                          .least = least,
                          .gradient = gradient,
                          .multipliers = statics->forces,
                          .by_coordinate = statics->by_coordinate,
                          .wanted_coordinate = statics->wanted_coordinate,
                          .displacements = statics->displacements,
                          .weight = 1};
    sfi_fill(structure->slots->inputs.count, 0, gradient);
    for (int64_t i = 0; i < model->shifts.count; i++)
        statics->wanted_coordinate[sfi_coordinate_of(&model->shifts.items[i])] = false;
    for (int64_t i = 0; i < model->shifts.count; i++)
        if (is_wanted(&self, self.slots->shifts[i]))
            statics->wanted_coordinate[sfi_coordinate_of(&model->shifts.items[i])] = true;

    bool has_static = false;
    for (int64_t i = 0; i < model->responses.count; i++) {
        const sfi_response *response = &model->responses.items[i];
        if (weights[i] != 0 && response->kind == SFI_BUCKLING)
            SFI_TRY(add_buckling_gradient(self, response->mode, weights[i]));
        else if (weights[i] != 0)
            has_static = true;
    }
    if (statics->nonlinear)
        sfi_nonlinear_gradient(statics, weights, least, gradient);
    return has_static && !statics->nonlinear ? add_gradient(&self, weights) : SFEM_OK;
}

sfem_status sfi_statics_gradient(sfi_statics *statics, const double *weights, sfi_variation least,
                                 double *gradient) {
    return sfi_explain_stop(statics->arena.context, &statics->state,
                            find_gradient(statics, weights, least, gradient));
}
