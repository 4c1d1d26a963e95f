/* What limit states at single points and in blocks have in common. */
#ifndef SFI_STOCHASTIC_CRITERIA_PARTS_H
#define SFI_STOCHASTIC_CRITERIA_PARTS_H

#include "linalg/vector.h"
#include "stochastic/criteria.h"

static inline const sfi_criterion *criterion_at(const sfi_criteria *self, int64_t which) {
    return &self->prepared->problem->criteria.items[which];
}

/* Where a limit state takes its fields. */
static inline int32_t site_of(const sfi_criterion *criterion) {
    return criterion->is_hidden ? criterion->origin.element : SFI_NO_SITE;
}

static inline sfem_status call_host(const sfi_criteria *self, sfem_limit_state_callback callback, void *user,
                                    const double *x, int64_t output_count, double *output) {
    sfi_fill(output_count, NAN, output);
    const int32_t answer = callback(user, self->prepared->joint.variable_count, x, output);
    if (answer > 0)
        sfi_fill(output_count, NAN, output);
    return answer < 0 ? SFEM_CANCELLED : SFEM_OK;
}

/* For the calling thread. */
static inline sfem_status explain_stop(const sfi_criteria *self, const sfi_criterion *criterion,
                                       sfem_status status) {
    return status == SFEM_OK ? SFEM_OK
                             : SFI_FAIL(self->prepared->arena.context, status,
                                        "the callback of limit state '%.80s' asked to stop", criterion->name);
}

static inline void forget_members(const sfi_criteria *self, const sfi_member_values *members) {
    for (int64_t i = 0; self->is_member && i < self->states.count; i++)
        members->rows[i] = NULL;
}

static inline sfem_status start_members(const sfi_criteria *self, int32_t width, sfi_member_values *members) {
    sfi_arena *arena = &self->prepared->arena;
    members->rows = SFI_NEW(arena, const double *, self->states.count);
    members->values = SFI_NEW(arena, double, self->states.count *width);
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

static inline int64_t tally_size(const sfi_system *system) {
    return system->cut_set_count + system->distinct_count;
}

/* ---- criteria_blocks.c: the operations of these names ---- */

sfem_status sfi_criteria_open_blocks(void *criteria, int32_t threads, sfi_block_layout *layout);
sfem_status sfi_criteria_block(void *criteria, int32_t thread, int32_t count, const bool *wanted,
                               const double *x, double *g);
sfem_status sfi_criteria_block_again(void *criteria, int32_t thread, int32_t count, int64_t variable,
                                     const bool *wanted, const double *x, double *g);

/* ---- criteria_functions.c ---- */

sfem_status sfi_function_start(sfi_criteria *self, int64_t which);
sfem_status sfi_function_start_thread(const sfi_criteria *self, sfi_criteria_thread *own);

/* For a block whose responses are known. */
sfem_status sfi_function_block(const sfi_host_function *function, const sfi_criteria_thread *own,
                               int32_t count, const double *x, double *g);

sfem_status sfi_function_value(sfi_criteria *self, int64_t which, const double *x, double *g);

/* As sfi_evaluator_pull_formula. It leaves the model solved at x. */
sfem_status sfi_function_pull_back(sfi_criteria *self, int64_t which, const double *x, sfi_gradient gradient);

#endif
