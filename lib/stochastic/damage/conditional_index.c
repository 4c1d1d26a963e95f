/* What is epistemic is independent of the rest, so it is enough to hold its rows of x. A profile with a
 * factor of 0 does that, and leaves the prepared model as it is. */
#include "stochastic/damage/conditional_index.h"

#include "linalg/vector.h"

sfem_status sfi_conditional_index_start(sfi_conditional_index *index, sfi_arena *arena,
                                        sfi_criteria *criteria, int64_t which, const sfem_analysis *options,
                                        sfem_distribution *fixed) {
    const sfi_joint *joint = criteria->states.joint;
    *index = (sfi_conditional_index){.arena = arena,
                                     .criteria = criteria,
                                     .which = which,
                                     .options = *options,
                                     .joint = *joint,
                                     .z = SFI_NEW(arena, double, joint->row_count),
                                     .x = SFI_NEW(arena, double, joint->row_count),
                                     .slopes = SFI_NEW(arena, double, joint->row_count),
                                     .by_z = SFI_NEW(arena, double, joint->row_count),
                                     .scratch = SFI_NEW(arena, double, sfi_joint_scratch(joint))};
    index->options.samples = 0;
    index->options.only = criteria->states.each[which].name;
    index->options.nearby = NULL;
    index->joint.sources = sfi_arena_copy(arena, joint->sources, joint->source_count, sizeof(sfi_source));
    const double *zeros = SFI_NEW(arena, double, joint->row_count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < joint->source_count; s++) {
        sfi_source *source = &index->joint.sources[s];
        if (!sfi_random_at(criteria->prepared->problem, s)->is_epistemic)
            continue;
        source->marginal = fixed;
        source->trends = index->x + source->first_row;
        source->factors = zeros;
    }
    return SFEM_OK;
}

bool sfi_is_unknown(const sfi_conditional_index *index, int64_t source) {
    return sfi_random_at(index->criteria->prepared->problem, source)->is_epistemic &&
           sfi_source_matters(&index->criteria->states, index->which, source);
}

/* The index changes as the limit state does at the design point. */
static sfem_status find_slope(const sfi_conditional_index *self, const sfem_result *result, double *slope) {
    const sfi_limit_states *states = &self->criteria->states;
    const sfi_table *point = &result->tables[SFEM_DESIGN_POINT];
    const sfi_joint *joint = states->joint;
    sfi_fill(joint->dimension, 0, slope);
    if (point->count != joint->row_count || !states->each[self->which].has_gradient)
        return SFEM_OK;
    SFI_TRY(states->operations->gradient(states->self, self->which, point->values, self->by_z));
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        const bool is_unknown = sfi_is_unknown(self, s);
        for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++)
            self->by_z[row] = is_unknown ? self->by_z[row] * self->slopes[row] : 0;
    }
    if (sfi_all_finite(joint->row_count, self->by_z))
        sfi_joint_pull_back(joint, self->by_z, self->scratch, slope);
    return SFEM_OK;
}

/* What a system has learnt of its members holds for one set of epistemic values alone. */
static void forget_members(sfi_system_memory *memory, sfem_context *context) {
    sfi_system_memory_release(memory);
    *memory = (sfi_system_memory){.arena = {.context = context}, .survey_arena = {.context = context}};
}

sfem_status sfi_conditional_index_find(sfi_conditional_index *index, const sfi_estimator *estimator,
                                       const double *u, double *beta, double *slope) {
    sfem_context *context = index->arena->context;
    const sfi_joint *whole = index->criteria->states.joint;
    sfem_analysis options = index->options;
    options.max_evaluations = sfi_larger(options.max_evaluations - index->evaluations, 1);
    SFI_TRY(sfem_analysis_set_method(&options, estimator->name));
    sfi_limit_states states = index->criteria->states;
    states.joint = u ? &index->joint : whole;
    if (u)
        SFI_TRY(sfi_joint_map_point(whole, u, index->scratch, index->z, index->x, index->slopes));
    forget_members(&index->criteria->memory, context);
    sfem_results *results = NULL;
    sfem_status status = sfi_estimate(&options, &states, &results);
    if (status == SFEM_OK) {
        const sfem_result *result = &results->each[index->which];
        index->evaluations += (int64_t)result->numbers[SFEM_EVALUATIONS];
        *beta = result->message[0] == '\0' && isfinite(result->numbers[SFEM_BETA])
                    ? result->numbers[SFEM_BETA]
                    : NAN;
        sfi_format(context, index->setback, sizeof index->setback, "%s",
                   result->message[0] ? result->message : "the outcome is certain");
        if (slope)
            status = find_slope(index, result, slope);
    }
    sfem_results_destroy(results);
    return status;
}
