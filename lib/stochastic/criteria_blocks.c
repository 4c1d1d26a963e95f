/* Limit states for blocks of points, on threads. */
#include "stochastic/block_solver.h"
#include "stochastic/criteria_parts.h"

/* A block of formula samples should stay in the second-level cache. */
enum { NUMBERS_IN_BLOCK = 16384 };

/* An interpreter takes microseconds to enter a function, which outweighs the cache. Systems keep a block on
 * the stack, and so cannot have these widths. */
enum { WIDEST_FOR_HOST = 8 * SFI_WIDEST_BLOCK, NUMBERS_FOR_HOST = 1 << 18 };

static sfem_status lay_out_for_model(sfi_criteria *self, sfi_block_layout *layout) {
    sfi_prepared *prepared = self->prepared;
    sfem_context *context = prepared->arena.context;
    SFI_TRY(sfi_plan_block_solver(prepared, &self->block_plan));
    layout->variant = sfi_solver_plan_variant(self->block_plan);
    layout->width = sfi_variant_width(layout->variant);
    const int64_t affordable =
        context->memory_budget / sfi_statics_bytes(&prepared->structure, self->block_plan);
    if (affordable < layout->threads)
        layout->threads = affordable > 1 ? (int32_t)affordable : 1;
    return SFEM_OK;
}

/* The most points that every callback takes at once, or 0 if there is none. */
static int64_t points_for_host(const sfi_criteria *self) {
    int64_t most = 0;
    for (int64_t i = 0; i < self->states.count; i++) {
        const sfi_criterion *criterion = criterion_at(self, i);
        const int64_t own = criterion->function ? criterion->function->most_points : 1;
        if (sfi_calls_host(criterion))
            most = most == 0 ? own : sfi_smaller(most, own);
    }
    return most;
}

static sfem_status lay_out_blocks(sfi_criteria *self, sfi_block_layout *layout) {
    if (self->states.response_count > 0)
        return lay_out_for_model(self, layout);
    for (int64_t i = 0; i < self->states.count; i++)
        if (self->needs_model[i])
            return lay_out_for_model(self, layout);
    const int64_t for_host = points_for_host(self);
    /* A host's function may take minutes: single points keep threads even and cancelling prompt. */
    if (for_host > 0 && for_host < SFI_MAX_WIDTH) {
        layout->variant = SFI_SCALAR;
        layout->width = 1;
        return SFEM_OK;
    }
    layout->variant = sfi_vector_variant(self->prepared->arena.context);
    layout->width = for_host > 0 && !self->is_member ? WIDEST_FOR_HOST : SFI_WIDEST_BLOCK;
    const int64_t rows = sfi_larger(1, self->prepared->joint.row_count);
    const int64_t most =
        for_host > 0 ? sfi_smaller(for_host, NUMBERS_FOR_HOST / rows) : NUMBERS_IN_BLOCK / rows;
    while (layout->width > SFI_MAX_WIDTH && layout->width > most)
        layout->width /= 2;
    return SFEM_OK;
}

static sfem_status start_thread_systems(const sfi_criteria *self, sfi_criteria_thread *own) {
    sfi_arena *arena = &self->prepared->arena;
    own->failures = SFI_NEW(arena, int64_t *, self->states.count);
    for (int64_t i = 0; i < self->states.count && self->counts_failures && !arena->failed; i++)
        if (self->states.each[i].system)
            own->failures[i] = SFI_NEW(arena, int64_t, tally_size(self->states.each[i].system));
    return start_members(self, self->layout.width, &own->members);
}

sfem_status sfi_criteria_open_blocks(void *criteria, int32_t threads, sfi_block_layout *layout) {
    sfi_criteria *self = criteria;
    if (self->threads) {
        *layout = self->layout;
        return SFEM_OK;
    }
    layout->threads = threads;
    SFI_TRY(lay_out_blocks(self, layout));
    self->threads = SFI_NEW(&self->prepared->arena, sfi_criteria_thread, layout->threads);
    if (!self->threads)
        return SFEM_ERROR_MEMORY;
    self->layout = *layout;
    for (int32_t t = 0; t < layout->threads; t++) {
        SFI_TRY(sfi_evaluator_start(&self->threads[t].evaluator, self->prepared, layout->width));
        if (self->functions)
            SFI_TRY(sfi_function_start_thread(self, &self->threads[t]));
        if (self->is_member)
            SFI_TRY(start_thread_systems(self, &self->threads[t]));
        if (self->block_plan)
            SFI_TRY(sfi_statics_start(&self->threads[t].evaluator.statics, &self->prepared->structure,
                                      self->block_plan));
        self->threads[t].evaluator.statics.needs_displacements = self->prepared->needs_displacements;
    }
    return SFEM_OK;
}

static sfem_status call_host_for_block(const sfi_criteria *self, sfi_evaluator *evaluator,
                                       const sfi_criterion *criterion, int32_t count, const double *x,
                                       double *g) {
    for (int32_t k = 0; k < count; k++) {
        for (int64_t v = 0; v < self->prepared->joint.variable_count; v++)
            evaluator->values[v] = x[v * evaluator->width + k];
        SFI_TRY(call_host(self, criterion->value, criterion->user, evaluator->values, 1, &g[k]));
    }
    return SFEM_OK;
}

static sfem_status solve_block(sfi_criteria_thread *own, int32_t count, const double *x) {
    if (own->is_solved)
        return SFEM_OK;
    own->evaluator.statics.idle_lanes = own->evaluator.width - count;
    SFI_TRY(sfi_evaluator_solve(&own->evaluator, x));
    own->is_solved = true;
    own->solves += count;
    return SFEM_OK;
}

static sfem_status find_row(const sfi_criteria *self, sfi_criteria_thread *own, int64_t which, int32_t count,
                            const double *x, double *g) {
    const sfi_criterion *criterion = criterion_at(self, which);
    sfi_evaluator *evaluator = &own->evaluator;
    if (self->is_member)
        own->members.rows[which] = g;
    if (self->needs_model[which])
        SFI_TRY(solve_block(own, count, x));
    if (criterion->value)
        return call_host_for_block(self, evaluator, criterion, count, x, g);
    if (criterion->function)
        return sfi_function_block(criterion->function, own, count, x, g);
    if (!criterion->system) {
        sfi_copy(evaluator->width,
                 sfi_evaluator_formula(evaluator, &criterion->formula, site_of(criterion), x), g);
        return SFEM_OK;
    }
    const sfi_system *system = self->states.each[which].system;
    for (int64_t i = 0; i < system->distinct_count; i++) {
        const int64_t member = system->distinct[i];
        if (!own->members.rows[member])
            SFI_TRY(find_row(self, own, member, count, x, own->members.values + member * evaluator->width));
    }
    sfi_system_values(system, count, own->members.rows, g);
    if (self->counts_failures)
        sfi_system_count_failures(system, count, own->members.rows, own->failures[which]);
    return SFEM_OK;
}

static sfem_status find_outputs(const sfi_criteria *self, sfi_criteria_thread *own, int32_t count,
                                const bool *wanted, const double *x, double *g) {
    sfi_evaluator *evaluator = &own->evaluator;
    const int32_t width = evaluator->width;
    forget_members(self, &own->members);
    for (int64_t i = 0; i < self->states.count; i++, g += width)
        if (wanted[i])
            SFI_TRY(find_row(self, own, i, count, x, g));
    for (int64_t i = 0; i < self->states.response_count; i++, g += width)
        if (wanted[self->states.count + i]) {
            SFI_TRY(solve_block(own, count, x));
            const int64_t unknown = i - (self->states.response_count - self->observed_unknowns);
            sfi_copy(width,
                     unknown < 0 ? evaluator->responses + self->observed[i] * width
                                 : evaluator->statics.displacements + unknown * width,
                     g);
        }
    return SFEM_OK;
}

sfem_status sfi_criteria_block(void *criteria, int32_t thread, int32_t count, const bool *wanted,
                               const double *x, double *g) {
    const sfi_criteria *self = criteria;
    self->threads[thread].is_solved = false;
    return find_outputs(self, &self->threads[thread], count, wanted, x, g);
}

sfem_status sfi_criteria_block_again(void *criteria, int32_t thread, int32_t count, int64_t variable,
                                     const bool *wanted, const double *x, double *g) {
    const sfi_criteria *self = criteria;
    if (self->source_in_model[variable])
        self->threads[thread].is_solved = false;
    return find_outputs(self, &self->threads[thread], count, wanted, x, g);
}
