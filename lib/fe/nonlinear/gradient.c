/* Gradients of a nonlinear analysis. For a function G(u, p) of an equilibrium r(u, p) = 0, with K = dr/du:
 *
 *   K a = dG/du on the free unknowns,     D_p = (partial) d(G - a' r)/dp
 *
 * A static response is such a G, and D_p its derivative. A capacity is the load factor f at which some G has
 * a set value, so that df/dp = -D_p / D_f. G is
 *
 *   a fracture, a squash or a rotation    the measure of the section, or the Weibull integral of the member
 *   a bifurcation                         x' K x, with the mode x held
 *   a limit point                         none: K is singular, and a is its mode
 *
 * The partial derivatives of each element come from the complex step, as in fe/adjoint.c. */
#include "fe/gather.h"
#include "fe/nonlinear/measures.h"
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

static const double step = 0x1p-200;

typedef struct adjoint {
    sfi_nonlinear *work;
    const sfi_slots *slots;
    const sfi_outcome *outcome;
    sfi_state state; /* with the loads of the outcome */
    sfi_variation least;
    double *multipliers; /* dG/du, and then a on the free unknowns */
    double *by_coordinate;
    const bool *wanted_coordinate;
    bool has_shifts, needs_factor;
    double by_factor;
} adjoint;

/* One element, and a number that depends on it. */
typedef struct probe {
    const adjoint *owner;
    real (*value)(const struct probe *self);
    double weight;
    const sfi_term *term;
    int32_t index, rod, count, unknowns[SFI_MAX_UNKNOWNS];
    const sfi_element_kernels *kernels;
    sfi_element element;
    real u[SFI_MAX_UNKNOWNS], member_length, at;
    double vector[SFI_MAX_UNKNOWNS]; /* a or x */
} probe;

static void deform(const probe *self, sfi_rod *rod, sfi_rod_shape *shape) {
    sfi_rod_start(rod, self->kernels->type.law, &self->element, self->member_length);
    sfi_rod_deform(rod, self->u, shape);
}

static real term_value(const probe *self) {
    return self->rod < 0 ? sfi_element_term(self->kernels, &self->element, self->term, &self->at, self->u)
                         : sfi_rod_term(self->kernels, &self->element, self->member_length, self->term,
                                        self->at, self->u);
}

static real measure_value(const probe *self) {
    const sfi_event *event = &self->owner->outcome->event;
    sfi_rod rod;
    sfi_rod_shape shape;
    deform(self, &rod, &shape);
    if (event->section >= 0)
        return sfi_rod_measure(&rod, &shape, event->mode, event->section);
    real risk = 0;
    for (int32_t g = 0; g < SFI_SECTIONS; g++)
        risk += sfi_rod_risk(&rod, &shape, g);
    return risk;
}

/* Writes r, and K if the element is linear or it `needs_matrix`. */
static void find_forces(const probe *self, bool needs_matrix, real *forces, real *k) {
    if (self->rod >= 0) {
        sfi_rod rod;
        sfi_rod_shape shape;
        deform(self, &rod, &shape);
        sfi_rod_forces(&rod, &shape, SFI_ALL_LOADS, forces, needs_matrix ? k : NULL);
        return;
    }
    self->kernels->stiffness(&self->element, k);
    sfi_element_loads(self->kernels, &self->element, self->count, forces);
    for (int32_t i = 0; i < self->count; i++)
        forces[i] = sfi_row_times(self->count, k, i, self->u) - forces[i];
}

/* a' r */
static real residual_work(const probe *self) {
    real forces[SFI_MAX_UNKNOWNS], k[SFI_MAX_ENTRIES], work = 0;
    find_forces(self, false, forces, k);
    for (int32_t i = 0; i < self->count; i++)
        work += self->vector[i] * forces[i];
    return work;
}

/* x' K x */
static real mode_stiffness(const probe *self) {
    real forces[SFI_MAX_UNKNOWNS], k[SFI_MAX_ENTRIES], work = 0;
    find_forces(self, true, forces, k);
    for (int32_t j = 0; j < self->count; j++)
        for (int32_t i = 0; i < self->count; i++)
            work += self->vector[i] * self->vector[j] * k[sfi_entry(i, j)];
    return work;
}

static double slope(probe *self, real *number) {
    __imag__ *number = step;
    const double change = __imag__ self->value(self);
    __imag__ *number = 0;
    return self->weight * (change / step);
}

static bool is_wanted(const adjoint *self, sfi_slot slot) {
    return self->slots->inputs.items[slot.input].variation >= self->least;
}

static void add_to_slot(const adjoint *self, sfi_slot slot, double derivative) {
    if (is_wanted(self, slot))
        self->work->by_input[slot.input] += slot.factor * derivative;
}

/* `derivative` is by the load, or the support's displacement, as it acts. */
static void add_to_load(adjoint *self, sfi_slot slot, bool scaled, double derivative) {
    const sfi_load_case growth = self->outcome->growth;
    add_to_slot(self, sfi_acting(&self->state, slot, scaled), derivative);
    self->by_factor += (scaled ? growth.scaled : growth.constant) *
                       real_value(sfi_slot_value(&self->state, slot)) * derivative;
}

static void probe_slot(const adjoint *self, probe *at, sfi_slot slot, real *number) {
    if (is_wanted(self, slot))
        add_to_slot(self, slot, slope(at, number));
}

static double if_free(const adjoint *self, const double *vector, int32_t unknown) {
    return vector && unknown < self->work->plan->free_count ? vector[unknown] : 0;
}

/* Adds the partial derivatives of the probe's value in one element: by every slot, and by the unknowns from
 * `first_unknown` on. */
static void differentiate(adjoint *self, probe *at, int32_t e, const double *vector, int32_t first_unknown) {
    const sfi_nonlinear *work = self->work;
    const sfi_element_slots *own = &self->slots->elements[e];
    const int32_t *nodes = self->slots->model->elements.items[e].nodes;
    at->owner = self;
    at->rod = work->plan->rod_of_element[e];
    at->count = sfi_nonlinear_unknowns(work->structure, e, at->unknowns);
    at->kernels = sfi_gather_element(self->slots, &self->state, e, &at->element);
    at->member_length = at->rod >= 0 ? work->member_lengths[work->plan->rods[at->rod].member] : 0;
    for (int32_t i = 0; i < at->count; i++) {
        at->u[i] = self->outcome->u[at->unknowns[i]];
        at->vector[i] = if_free(self, vector, at->unknowns[i]);
    }
    for (int32_t i = 0; i < at->count; i++)
        if (at->unknowns[i] >= first_unknown &&
            (at->unknowns[i] < work->plan->free_count || work->structure->elements[e].is_moved))
            self->multipliers[at->unknowns[i]] += slope(at, &at->u[i]);
    for (int32_t i = 0; i < 3 * own->node_count && self->has_shifts; i++)
        if (self->wanted_coordinate[3 * nodes[i / 3] + i % 3])
            self->by_coordinate[3 * nodes[i / 3] + i % 3] += slope(at, &at->element.x[i / 3][i % 3]);
    if (at->rod >= 0 && self->has_shifts)
        work->by_member[work->plan->rods[at->rod].member] += slope(at, &at->member_length);
    for (int32_t p = 0; p < own->property_count; p++)
        probe_slot(self, at, own->properties[p], &at->element.property[p]);
    for (int32_t i = 0; i < own->load_count; i++) {
        const sfi_load_slots *load = &own->loads[i];
        if (self->needs_factor || is_wanted(self, load->value))
            add_to_load(self, load->value, load->form.scaled, slope(at, &at->element.loads[i].value));
        probe_slot(self, at, load->at, &at->element.loads[i].at);
    }
}

static void differentiate_responses(adjoint *self, const double *weights) {
    const sfi_structure *structure = self->work->structure;
    for (int64_t i = 0; i < structure->terms.count; i++) {
        const sfi_term *term = &structure->terms.items[i];
        const double weight = weights[term->response] * term->weight;
        if (weight == 0)
            continue;
        if (term->kind == SFI_TERM_DISPLACEMENT) {
            self->multipliers[self->work->plan->own_count + term->index] += weight;
        } else if (term->kind == SFI_TERM_NODAL_LOAD) {
            add_to_slot(self, self->slots->nodal_loads[term->index], weight);
        } else {
            const sfi_slot position = self->slots->response_positions[term->response];
            probe at = {.value = term_value,
                        .weight = weight,
                        .term = term,
                        .at = sfi_slot_value(&self->state, position)};
            differentiate(self, &at, term->element, NULL, 0);
            probe_slot(self, &at, position, &at.at);
        }
    }
}

static void differentiate_failure(adjoint *self) {
    const sfi_nonlinear_plan *plan = self->work->plan;
    const sfem_model *model = self->slots->model;
    const sfi_event *event = &self->outcome->event;
    if (event->mode != SFEM_FAILURE_BIFURCATION) {
        probe at = {.value = measure_value, .weight = 1};
        for (int32_t r = 0; r < plan->rod_count; r++)
            if ((event->section >= 0 ? r : plan->rods[r].member) == event->rod)
                differentiate(self, &at, plan->rods[r].element, NULL, 0);
        return;
    }
    probe at = {.value = mode_stiffness, .weight = 1};
    for (int32_t e = 0; e < model->elements.count; e++)
        differentiate(self, &at, e, self->outcome->mode, plan->rod_of_element[e] < 0 ? INT32_MAX : 0);
    for (int64_t i = 0; i < model->springs.count; i++) {
        const double x = if_free(self, self->outcome->mode,
                                 sfi_nonlinear_unknown_of(self->work->structure, &model->springs.items[i]));
        add_to_slot(self, self->slots->springs[i], x * x);
    }
}

static void solve_for_multipliers(const adjoint *self) {
    sfi_nonlinear *work = self->work;
    sfi_assemble(work, self->outcome->loads, self->outcome->u, work->trial.matrix);
    if (sfi_tangent_factor(work->plan, work->trial.matrix, work->trial.decomposed) < 0)
        sfi_fill(work->plan->free_count, NAN, self->multipliers);
    else
        sfi_tangent_solve(work->plan, work->trial.decomposed, self->multipliers);
}

static void add_member_lengths(const adjoint *self) {
    const sfi_nonlinear_plan *plan = self->work->plan;
    for (const sfi_rod_plan *rod = plan->rods; rod < plan->rods + plan->rod_count; rod++) {
        const int32_t *nodes = self->slots->model->elements.items[rod->element].nodes;
        const double *a = self->state.coordinates + 3 * nodes[0], *b = self->state.coordinates + 3 * nodes[1];
        const double weight = self->work->by_member[rod->member] / hypot(b[0] - a[0], b[1] - a[1]);
        for (int32_t i = 0; i < 2; i++) {
            self->by_coordinate[3 * nodes[0] + i] -= weight * (b[i] - a[i]);
            self->by_coordinate[3 * nodes[1] + i] += weight * (b[i] - a[i]);
        }
    }
}

/* Adds the partial derivatives of -a' r, and hands those by supports and coordinates on to their slots. */
static void differentiate_equilibrium(adjoint *self) {
    const sfi_structure *structure = self->work->structure;
    const sfi_slots *slots = self->slots;
    const sfem_model *model = slots->model;
    probe at = {.value = residual_work, .weight = -1};
    for (int32_t e = 0; e < model->elements.count; e++)
        differentiate(self, &at, e, self->multipliers, self->work->plan->free_count);
    for (int64_t i = 0; i < model->nodal_loads.count; i++) {
        const sfi_nodal_number *load = &model->nodal_loads.items[i];
        add_to_load(self, slots->nodal_loads[i], load->scaled,
                    if_free(self, self->multipliers, sfi_nonlinear_unknown_of(structure, load)));
    }
    for (int64_t i = 0; i < model->springs.count; i++) {
        const int32_t unknown = sfi_nonlinear_unknown_of(structure, &model->springs.items[i]);
        add_to_slot(self, slots->springs[i],
                    -if_free(self, self->multipliers, unknown) * self->outcome->u[unknown]);
    }
    for (int64_t i = 0; i < model->supports.count; i++) {
        const sfi_nodal_number *support = &model->supports.items[i];
        add_to_load(self, slots->supports[i], support->scaled,
                    self->multipliers[sfi_nonlinear_unknown_of(structure, support)]);
    }
    add_member_lengths(self);
    for (int64_t i = 0; i < model->shifts.count; i++)
        add_to_slot(self, slots->shifts[i], self->by_coordinate[sfi_coordinate_of(&model->shifts.items[i])]);
}

static adjoint start_adjoint(const sfi_statics *statics, const sfi_outcome *outcome, sfi_variation least) {
    sfi_nonlinear *work = statics->nonlinear;
    const sfi_slots *slots = work->structure->slots;
    adjoint self = {.work = work,
                    .slots = slots,
                    .outcome = outcome,
                    .state = work->state,
                    .least = least,
                    .multipliers = work->scratch,
                    .by_coordinate = statics->by_coordinate,
                    .wanted_coordinate = statics->wanted_coordinate,
                    .needs_factor = outcome == &work->capacity};
    self.state.load_case = outcome->loads;
    for (int64_t i = 0; i < slots->model->shifts.count; i++)
        self.has_shifts |= is_wanted(&self, slots->shifts[i]);
    sfi_fill(work->plan->unknown_count, 0, self.multipliers);
    sfi_fill(3 * slots->model->nodes.count, 0, self.by_coordinate);
    sfi_fill(work->plan->rod_count, 0, work->by_member);
    sfi_fill(slots->inputs.count, 0, work->by_input);
    return self;
}

/* Leaves the gradient of the capacity in `by_input`, but for the factor that it returns. */
static double differentiate_capacity(const sfi_statics *statics, sfi_variation least) {
    const sfi_outcome *outcome = &statics->nonlinear->capacity;
    adjoint self = start_adjoint(statics, outcome, least);
    if (outcome->ending != SFI_FAILED)
        return outcome->ending == SFI_OUT_OF_RANGE ? 0 : NAN;
    if (outcome->event.mode == SFEM_FAILURE_LIMIT_POINT) {
        sfi_copy(self.work->plan->free_count, outcome->mode, self.multipliers);
    } else {
        differentiate_failure(&self);
        solve_for_multipliers(&self);
    }
    differentiate_equilibrium(&self);
    return -1 / self.by_factor;
}

static double differentiate_statics(const sfi_statics *statics, const double *weights, sfi_variation least) {
    adjoint self = start_adjoint(statics, &statics->nonlinear->loaded, least);
    if (!sfi_nonlinear_carries_loads(statics))
        return NAN;
    differentiate_responses(&self, weights);
    solve_for_multipliers(&self);
    differentiate_equilibrium(&self);
    return 1;
}

void sfi_nonlinear_gradient(sfi_statics *statics, const double *weights, sfi_variation least,
                            double *gradient) {
    const sfi_slots *slots = statics->structure->slots;
    const double *by_input = statics->nonlinear->by_input;
    double capacity_weight = 0;
    bool has_static = false;
    for (int64_t i = 0; i < slots->model->responses.count; i++) {
        const sfi_response *response = &slots->model->responses.items[i];
        capacity_weight += response->kind == SFI_CAPACITY ? weights[i] : 0;
        has_static |= sfi_is_static(response) && weights[i] != 0;
    }
    if (capacity_weight != 0)
        sfi_add_scaled(slots->inputs.count, capacity_weight * differentiate_capacity(statics, least),
                       by_input, gradient);
    if (has_static)
        sfi_add_scaled(slots->inputs.count, differentiate_statics(statics, weights, least), by_input,
                       gradient);
}
