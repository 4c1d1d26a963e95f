#include "reliability/sampling/conditional_scores.h"

#include "linalg/vector.h"

typedef struct sfi_conditional_lanes {
    sfi_line *lines;
    double *centre, *t, *z;
    bool *asking;
    bool *only; /* by output: the one limit state that is being searched */
} lanes;

/* Lanes that have finished keep their last t. */
static sfem_status move_variable(const sfi_sampler *sampler, const sfi_sample_block *block) {
    const sfi_conditional_scores *self = sampler->user;
    const lanes *own = &self->threads[block->thread];
    const int32_t width = sampler->layout.width;
    for (int32_t k = 0; k < width; k++)
        own->z[k] = own->centre[k] + self->axis.spread * own->t[k];
    return sfi_distribution_map(self->variable->marginal, sampler->layout.variant, width, own->z,
                                block->x + self->axis.variable * width);
}

static sfem_status evaluate(const sfi_sampler *sampler, const sfi_sample_block *block, int64_t which) {
    const sfi_conditional_scores *self = sampler->user;
    const sfi_limit_states *states = sampler->job->states;
    const lanes *own = &self->threads[block->thread];
    SFI_TRY(sfi_sampler_poll(sampler, block));
    own->only[which] = true;
    const sfem_status status = states->operations->block_again(
        states->self, block->thread, block->count, self->axis.variable, own->only, block->x, block->g);
    own->only[which] = false;
    const double *g = block->g + which * sampler->layout.width;
    int64_t evaluations = 0, undefined = 0;
    for (int32_t k = 0; k < block->count && status == SFEM_OK; k++) {
        evaluations += own->asking[k];
        undefined += own->asking[k] && isnan(g[k]);
    }
    block->tallies[which].evaluations += evaluations;
    block->tallies[which].undefined += undefined;
    return status;
}

static sfem_status scan_lines(const sfi_sampler *sampler, const sfi_sample_block *block, int64_t which) {
    const sfi_conditional_scores *self = sampler->user;
    const lanes *own = &self->threads[block->thread];
    const int32_t width = sampler->layout.width;
    for (int32_t index = 0; index < SFI_SCAN_POINTS; index++) {
        bool any = false;
        for (int32_t k = 0; k < block->count; k++) {
            own->asking[k] = sfi_line_wants(&own->lines[k], index);
            any = any || own->asking[k];
        }
        if (!any)
            break;
        sfi_fill(width, sfi_scan_position(index), own->t);
        if (self->axis.to_t)
            SFI_TRY(move_variable(sampler, block));
        else
            sfi_fill(width, self->scan[index], block->x + self->axis.variable * width);
        SFI_TRY(evaluate(sampler, block, which));
        for (int32_t k = 0; k < block->count; k++)
            if (own->asking[k])
                sfi_line_scan(&own->lines[k], index, block->g[which * width + k]);
    }
    return SFEM_OK;
}

static sfem_status search_lines(const sfi_sampler *sampler, const sfi_sample_block *block, int64_t which) {
    const sfi_conditional_scores *self = sampler->user;
    const lanes *own = &self->threads[block->thread];
    const int32_t width = sampler->layout.width;
    sfi_axis_split(&self->axis, width, block->u, own->centre, own->t);
    for (int32_t k = 0; k < block->count; k++)
        sfi_line_start(&own->lines[k], own->t[k]);
    SFI_TRY(scan_lines(sampler, block, which));
    sfi_fill(width, 0, own->t);
    for (;;) {
        bool any = false;
        for (int32_t k = 0; k < block->count; k++) {
            own->asking[k] = sfi_line_next(&own->lines[k], &own->t[k]);
            any = any || own->asking[k];
        }
        if (!any)
            return SFEM_OK;
        SFI_TRY(move_variable(sampler, block));
        SFI_TRY(evaluate(sampler, block, which));
        for (int32_t k = 0; k < block->count; k++)
            if (own->asking[k])
                sfi_line_tell(&own->lines[k], block->g[which * width + k]);
    }
}

static sfem_status score_one(const sfi_sampler *sampler, const sfi_sample_block *block, int64_t which) {
    const sfi_conditional_scores *self = sampler->user;
    const lanes *own = &self->threads[block->thread];
    const double *g = block->g + which * sampler->layout.width;
    double *failing = sampler->outputs[which].rows[SFI_ROW_FAILING] + block->place;
    double *undefined = sampler->outputs[which].rows[SFI_ROW_UNDEFINED] + block->place;
    double *const *rows = sampler->outputs[which].rows;
    sfi_tally *tally = &block->tallies[which];
    for (int32_t k = 0; k < block->count; k++) {
        own->asking[k] = true;
        tally->evaluations += sampler->computed[which];
        tally->undefined += sampler->computed[which] && isnan(g[k]);
    }
    if (self->uses_variable[which])
        SFI_TRY(search_lines(sampler, block, which));
    else if (!sampler->computed[which])
        SFI_TRY(evaluate(sampler, block, which));
    for (int32_t k = 0; k < block->count; k++) {
        const sfi_line *line = self->uses_variable[which] ? &own->lines[k] : NULL;
        failing[k] = line ? line->probability[SFI_FAILING] : g[k] <= 0;
        undefined[k] = line ? line->probability[SFI_UNDEFINED] : isnan(g[k]) != 0;
        tally->surprises += line && line->hid_a_stretch;
        if (rows[SFI_ROW_FROM]) {
            rows[SFI_ROW_FROM][block->place + k] = line ? line->failing_from : NAN;
            rows[SFI_ROW_TO][block->place + k] = line ? line->failing_to : NAN;
        }
    }
    tally->samples += block->count;
    return SFEM_OK;
}

sfem_status sfi_conditional_score(const sfi_sampler *sampler, const sfi_sample_block *block) {
    for (int64_t i = 0; i < sampler->job->states->count; i++)
        if (sampler->wanted[i])
            SFI_TRY(score_one(sampler, block, i));
    return SFEM_OK;
}

static void survey(sfi_conditional_scores *self, const sfi_limit_states *states, int64_t which) {
    const sfi_joint *joint = states->joint;
    self->uses_variable[which] = states->operations->depends_on(states->self, which, self->axis.variable);
    bool others = self->uses_variable[which] && self->axis.to_t;
    for (int64_t s = 0; s < joint->source_count && !others; s++)
        others = s != self->axis.variable &&
                 sfi_distribution_summarise(joint->sources[s].marginal)->std != 0 &&
                 states->operations->depends_on(states->self, which, s);
    self->uses_others[which] = others;
}

sfem_status sfi_conditional_scores_start(sfi_conditional_scores *self, const sfi_sampler *sampler) {
    const sfi_limit_states *states = sampler->job->states;
    sfi_arena *arena = sampler->job->scratch;
    const int32_t width = sampler->layout.width;
    self->variable = &states->joint->sources[self->axis.variable];
    self->uses_variable = SFI_NEW(arena, bool, states->count);
    self->uses_others = SFI_NEW(arena, bool, states->count);
    self->threads = SFI_NEW(arena, lanes, sampler->layout.threads);
    for (int32_t t = 0; t < sampler->layout.threads && !arena->failed; t++)
        self->threads[t] = (lanes){.lines = SFI_NEW(arena, sfi_line, width),
                                   .centre = SFI_NEW(arena, double, width),
                                   .t = SFI_NEW(arena, double, width),
                                   .z = SFI_NEW(arena, double, width),
                                   .asking = SFI_NEW(arena, bool, width),
                                   .only = SFI_NEW(arena, bool, sampler->output_count)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < states->count; i++)
        survey(self, states, i);
    for (int32_t i = 0; i < SFI_SCAN_POINTS; i++)
        self->scan[i] = sfi_scan_position(i);
    return sfi_distribution_map(self->variable->marginal, SFI_SCALAR, SFI_SCAN_POINTS, self->scan,
                                self->scan);
}
