/* The workspace of a nonlinear analysis, and its responses. */
#include "fe/gather.h"
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

/* Hands out the arrays from one block or, before there is one, only counts them. */
typedef struct store {
    double *block;
    int64_t used;
} store;

static double *take(store *from, int64_t count) {
    count = (count + SFI_MAX_WIDTH - 1) / SFI_MAX_WIDTH * SFI_MAX_WIDTH; /* aligned for any vector */
    from->used += count;
    return from->block ? from->block + from->used - count : NULL;
}

static int64_t lay_out(const sfi_structure *structure, store from, sfi_nonlinear *self) {
    const sfi_nonlinear_plan *plan = structure->nonlinear;
    const int64_t gauges = SFI_GAUGES * (int64_t)plan->rod_count;
    double **const vectors[] = {
        &self->linear_forces[0], &self->linear_forces[1], &self->moves[0], &self->moves[1], &self->previous,
        &self->normal,           &self->residual,         &self->rate,     &self->mode,     &self->scratch,

        &self->capacity.u,       &self->capacity.mode,    &self->loaded.u};
    for (int32_t i = 0; i < SFI_COUNT(vectors); i++)
        *vectors[i] = take(&from, plan->unknown_count);
    sfi_point *const points[] = {&self->here, &self->trial, &self->beyond};
    for (int32_t i = 0; i < SFI_COUNT(points); i++) {
        points[i]->u = take(&from, plan->unknown_count);
        points[i]->tangent = take(&from, plan->unknown_count);
        points[i]->matrix = take(&from, plan->matrix_size);
        points[i]->decomposed = take(&from, plan->factor_size);
        points[i]->survey.gauges = take(&from, gauges);
    }
    self->bundles =
        take(&from, plan->lane_count / plan->width * plan->kernel->bundle_bytes / (int64_t)sizeof(double));
    self->linear_matrix = take(&from, plan->matrix_size - plan->outer_start);
    self->metric = take(&from, plan->matrix_size);
    self->probe.gauges = take(&from, gauges);
    self->peaks = take(&from, gauges);
    self->member_lengths = take(&from, plan->rod_count);
    self->readings =
        (sfi_reading *)take(&from, plan->rod_count * (int64_t)(sizeof(sfi_reading) / sizeof(double)));
    self->risks = take(&from, plan->rod_count);
    self->by_member = take(&from, plan->rod_count);
    self->inputs = take(&from, structure->slots->inputs.count);
    self->by_input = take(&from, structure->slots->inputs.count);
    self->state.coordinates = take(&from, 3 * structure->slots->model->nodes.count);
    return from.used;
}

int64_t sfi_nonlinear_bytes(const sfi_structure *structure) {
    return lay_out(structure, (store){0}, &(sfi_nonlinear){0}) * (int64_t)sizeof(double) +
           structure->nonlinear->rod_count * (int64_t)sizeof(sfi_rod);
}

sfem_status sfi_nonlinear_start(sfi_statics *statics) {
    const sfi_structure *structure = statics->structure;
    sfi_arena *arena = &statics->arena;
    sfi_nonlinear *self = SFI_NEW(arena, sfi_nonlinear, 1);
    double *block = SFI_NEW(arena, double, lay_out(structure, (store){0}, &(sfi_nonlinear){0}));
    sfi_rod *rods = SFI_NEW(arena, sfi_rod, structure->nonlinear->rod_count);
    if (!self || !block || !rods)
        return SFEM_ERROR_MEMORY;
    lay_out(structure, (store){.block = block}, self);
    self->structure = structure;
    self->plan = structure->nonlinear;
    self->rods = rods;
    self->state = (sfi_state){self->inputs, self->state.coordinates, statics->state.load_room, SFI_ALL_LOADS,
                              statics->state.is_stopped};
    statics->nonlinear = self;
    return SFEM_OK;
}

static double term_value(const sfi_nonlinear *self, const sfi_term *term) {
    const sfi_slots *slots = self->structure->slots;
    if (term->kind == SFI_TERM_DISPLACEMENT)
        return self->loaded.u[self->plan->own_count + term->index];
    if (term->kind == SFI_TERM_NODAL_LOAD)
        return sfi_slot_value(&self->state, slots->nodal_loads[term->index]);
    int32_t unknowns[SFI_MAX_UNKNOWNS];
    double u[SFI_MAX_UNKNOWNS] = {0};
    for (int32_t i = sfi_nonlinear_unknowns(self->structure, term->element, unknowns) - 1; i >= 0; i--)
        u[i] = self->loaded.u[unknowns[i]];
    sfi_element element;
    const sfi_element_kernels *kernels = sfi_gather_element(slots, &self->state, term->element, &element);
    const double at = term->kind == SFI_TERM_OUTPUT
                          ? sfi_slot_value(&self->state, slots->response_positions[term->response])
                          : 0;
    const int32_t rod = self->plan->rod_of_element[term->element];
    return rod < 0 ? sfi_element_term(kernels, &element, term, &at, u)
                   : sfi_rod_term(kernels, &element, self->member_lengths[self->plan->rods[rod].member], term,
                                  at, u);
}

bool sfi_nonlinear_end_forces(const sfi_statics *statics, int32_t element, double *forces) {
    const sfi_nonlinear *self = statics->nonlinear;
    if (self->plan->rod_of_element[element] < 0)
        return false;
    for (int32_t i = 0; i < SFI_ROD_NODAL; i++)
        forces[i] =
            sfi_nonlinear_carries_loads(statics)
                ? term_value(self, &(sfi_term){.kind = SFI_TERM_END_FORCE, .index = i, .element = element})
                : NAN;
    return true;
}

bool sfi_nonlinear_carries_loads(const sfi_statics *statics) {
    return statics->nonlinear->loaded.ending == SFI_REACHED;
}

static double capacity_of(const sfi_outcome *outcome) {
    if (outcome->ending == SFI_FAILED)
        return outcome->load_factor;
    return outcome->ending == SFI_OUT_OF_RANGE && outcome->load_factor >= 0 ? INFINITY : NAN;
}

/* The linear analysis has left NaN in a sample that is not valid. */
static bool is_valid(const sfi_statics *statics, int32_t lane, const double *responses) {
    const sfem_model *model = statics->structure->slots->model;
    const int32_t width = sfi_variant_width(statics->variant);
    for (int64_t i = 0; i < model->responses.count; i++)
        if (model->responses.items[i].kind != SFI_BUCKLING && isnan(responses[i * width + lane]))
            return false;
    return !(statics->failed_lanes & SFI_BIT(lane));
}

static void follow_paths(sfi_statics *statics, int32_t lane) {
    sfi_nonlinear *self = statics->nonlinear;
    const int32_t width = sfi_variant_width(statics->variant);
    const bool needs_loaded = self->plan->has_static_responses || statics->needs_displacements;
    /* Points often differ only in variables that the model does not use. */
    bool is_known = self->plan->has_capacity == (self->capacity.ending != SFI_NOT_TRIED) &&
                    needs_loaded == (self->loaded.ending != SFI_NOT_TRIED);
    for (int64_t i = 0; i < self->structure->slots->inputs.count; i++) {
        is_known &= self->inputs[i] == statics->state.inputs[i * width + lane];
        self->inputs[i] = statics->state.inputs[i * width + lane];
    }
    if (is_known)
        return;
    self->loaded.ending = SFI_NOT_TRIED;
    sfi_take_sample(self);
    if (self->plan->has_capacity)
        sfi_find_outcome(self, INFINITY, true, &self->capacity);
    if (needs_loaded)
        sfi_find_outcome(self, 1, false, &self->loaded);
}

void sfi_nonlinear_solve(sfi_statics *statics, double *responses) {
    sfi_nonlinear *self = statics->nonlinear;
    const sfi_structure *structure = self->structure;
    const sfem_model *model = structure->slots->model;
    const int64_t width = sfi_variant_width(statics->variant);
    for (int32_t lane = 0; lane < width; lane++) {
        if (lane < width - statics->idle_lanes && is_valid(statics, lane, responses))
            follow_paths(statics, lane);
        else
            self->capacity.ending = self->loaded.ending = SFI_NOT_TRIED;
        const bool carries = sfi_nonlinear_carries_loads(statics);
        for (int32_t i = 0; i < structure->left_out; i++)
            statics->displacements[i * width + lane] =
                carries ? self->loaded.u[self->plan->own_count + i] : NAN;
        for (int64_t i = 0; i < model->responses.count; i++)
            if (model->responses.items[i].kind == SFI_CAPACITY)
                responses[i * width + lane] = capacity_of(&self->capacity);
            else if (sfi_is_static(&model->responses.items[i]))
                responses[i * width + lane] = carries ? 0 : NAN;
        for (int64_t i = 0; i < structure->terms.count && carries; i++) {
            const sfi_term *term = &structure->terms.items[i];
            responses[term->response * width + lane] += term->weight * term_value(self, term);
        }
    }
}
