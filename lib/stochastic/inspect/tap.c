#include "stochastic/inspect/tap.h"

#include "reliability/sampling/sampling.h"

static const int64_t last_sample = INT64_C(1) << 53;

struct sfi_tap {
    sfi_job job;
    sfi_sampler sampler;
    int64_t columns;

    /* The request in hand, which has one of the two arrays. */
    int64_t first, count;
    double *values, *x;
};

static void copy_sample(const sfi_tap *self, const double *x, const double *g, double *row) {
    const sfi_limit_states *states = self->job.states;
    const int64_t width = self->sampler.layout.width;
    for (int64_t i = 0; i < states->joint->variable_count; i++)
        *row++ = x[i * width];
    for (int64_t i = 0; i < states->response_count; i++)
        *row++ = g[(states->count + i) * width];
    for (int64_t i = 0; i < states->count; i++)
        if (!states->each[i].is_hidden)
            *row++ = g[i * width];
}

static sfem_status copy_block(const sfi_sampler *sampler, const sfi_sample_block *block) {
    const sfi_tap *self = sampler->user;
    for (int32_t k = 0; k < block->count; k++) {
        const int64_t place = (block->first + k) * sampler->sides + block->side - self->first;
        if (place < 0 || place >= self->count)
            continue;
        if (self->values)
            copy_sample(self, block->x + k, block->g + k, self->values + place * self->columns);
        for (int64_t row = 0; self->x && row < self->job.states->joint->row_count; row++)
            self->x[row] = block->x[row * sampler->layout.width + k];
    }
    return SFEM_OK;
}

sfem_status sfi_tap_create(sfi_arena *arena, const sfem_analysis *options, const sfi_limit_states *states,
                           int64_t likely, sfi_tap **tap) {
    static const sfi_sampling_method method = {.takes_designs = true, .score = copy_block};
    sfi_tap *self = *tap = SFI_NEW(arena, sfi_tap, 1);
    /* The sampler looks in the results for statistics to keep, and finds none. */
    sfem_results *results = SFI_NEW(arena, sfem_results, 1);
    if (!self || !results)
        return SFEM_ERROR_MEMORY;
    results->count = states->count;
    results->each = SFI_NEW(arena, sfem_result, states->count);
    results->responses = SFI_NEW(arena, sfem_statistics *, states->response_count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    self->job = (sfi_job){.context = arena->context,
                          .scratch = arena,
                          .options = options,
                          .states = states,
                          .results = results};
    self->columns = states->joint->variable_count + states->response_count;
    for (int64_t i = 0; i < states->count; i++)
        self->columns += !states->each[i].is_hidden;
    SFI_TRY(sfi_sampler_start(&self->sampler, &self->job, &method));
    self->sampler.user = self;
    self->sampler.expected = (double)likely / self->sampler.sides;
    return SFEM_OK;
}

/* Blocks start where those of a run do, so that their samples round alike. */
static sfem_status draw(sfi_tap *self, int64_t first, int64_t count, double *values, double *x) {
    sfi_sampler *sampler = &self->sampler;
    const sfi_limit_states *states = self->job.states;
    if (first < 0 || count < 0 || count > last_sample - first)
        return SFI_REFUSE(self->job.context, "samples are numbered from 0, and below 2^53");
    self->first = first;
    self->count = count;
    self->values = values;
    self->x = x;
    for (int64_t i = 0; i < sampler->output_count; i++)
        sampler->wanted[i] = values && (i >= states->count || !states->each[i].is_hidden);
    const int64_t start = first / sampler->sides, end = (first + count + sampler->sides - 1) / sampler->sides;
    return count > 0 ? sfi_sampler_draw(sampler, start - start % sampler->layout.width, end) : SFEM_OK;
}

sfem_status sfi_tap_draw(sfi_tap *tap, int64_t first, int64_t count, double *values) {
    return draw(tap, first, count, values, NULL);
}

sfem_status sfi_tap_locate(sfi_tap *tap, int64_t sample, double *x) { return draw(tap, sample, 1, NULL, x); }
