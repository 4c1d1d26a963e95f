#include "reliability/sampling/sampling.h"

#include "base/threads.h"
#include "linalg/vector.h"
#include "prob/random.h"
#include "reliability/sampling/failures.h"
#include "reliability/sampling/line_search.h"

#include <inttypes.h>
#include <stdatomic.h>

_Static_assert((int)SFI_CHUNK == (int)SFI_WIDEST_BLOCK, "sums must be split where draws are");

/* Threads meet whenever the rows are full, so these should not be short. */
enum { NUMBERS_IN_ROWS = 1 << 21, SHORTEST_ROW = 1 << 10, LONGEST_ROW = 1 << 15 };

typedef struct sfi_sampling_thread {
    double *u, *scratch, *x, *g;
    sfi_tally *tallies;
    int64_t unfinished; /* the first draw of a block that it gave up */
} sfi_sampling_thread;

typedef struct sfi_sampling_queue {
    const sfi_sampler *sampler;
    int64_t first, end;
    _Atomic int64_t next;
    _Atomic sfem_status status;
} queue;

static bool keeps_row(const sfi_sampler *sampler, int64_t which, sfi_row row) {
    const bool has_statistics = sampler->outputs[which].statistics != NULL;
    if (row == SFI_ROW_VALUE)
        return has_statistics;
    if (which >= sampler->job->states->count)
        return false;
    const bool keeps_failures = sampler->job->states->each[which].failures != NULL;
    if (row == SFI_ROW_FROM || row == SFI_ROW_TO)
        return keeps_failures && sampler->method->has_scores;
    return sampler->method->has_scores ||
           ((has_statistics || sampler->has_design || keeps_failures) && row == SFI_ROW_FAILING);
}

static void start_output(sfi_sampler *sampler, int64_t which) {
    const sfem_results *results = sampler->job->results;
    sfi_output *output = &sampler->outputs[which];
    output->statistics =
        which < results->count ? results->each[which].statistics : results->responses[which - results->count];
    sampler->wanted[which] = which >= results->count || !sampler->job->states->each[which].is_hidden;
    output->failing.is_replicated = sampler->has_design;
    if (!output->statistics)
        return;
    output->statistics->mean.is_replicated = sampler->has_design;
    for (int32_t i = 0; i < SFI_HISTORY_COUNT; i++)
        output->statistics->histories[i].sides = sampler->sides;
    output->failing.history = &output->statistics->histories[SFEM_HISTORY_PF];
}

static void start_rows(sfi_sampler *sampler) {
    sfi_arena *arena = sampler->job->scratch;
    int64_t rows = 0;
    for (int64_t i = 0; i < sampler->output_count; i++)
        for (sfi_row row = 0; row < SFI_ROW_COUNT; row++)
            rows += keeps_row(sampler, i, row) ? sampler->sides : 0;
    if (rows == 0)
        return;
    const int64_t samples = sampler->job->options->samples;
    sampler->capacity = LONGEST_ROW;
    while (sampler->capacity > SHORTEST_ROW &&
           (sampler->capacity * rows > NUMBERS_IN_ROWS || (samples > 0 && sampler->capacity >= 2 * samples)))
        sampler->capacity /= 2;
    for (int64_t i = 0; i < sampler->output_count && !arena->failed; i++) {
        for (sfi_row row = 0; row < SFI_ROW_COUNT; row++)
            if (keeps_row(sampler, i, row))
                sampler->outputs[i].rows[row] = SFI_NEW(arena, double, sampler->sides * sampler->capacity);
        if (sampler->outputs[i].statistics && !sampler->quantile_work)
            sampler->quantile_work = SFI_NEW(arena, sfi_quantile_work, 1);
    }
}

sfem_status sfi_sampler_start(sfi_sampler *sampler, const sfi_job *job, const sfi_sampling_method *method) {
    const sfi_limit_states *states = job->states;
    sfi_arena *arena = job->scratch;
    const int64_t count = states->count + states->response_count;
    *sampler = (sfi_sampler){
        .job = job, .method = method, .sides = job->options->antithetic ? 2 : 1, .output_count = count};
    if (job->options->samples % sampler->sides != 0)
        return SFI_REFUSE(job->context,
                          "antithetic samples come in pairs, so their number cannot be %" PRId64,
                          job->options->samples);
    sampler->has_design = method->takes_designs && job->options->sampling != SFEM_SAMPLING_RANDOM;
    if (sampler->has_design)
        SFI_TRY(sfi_design_start(&sampler->design, job, job->options->samples / sampler->sides));
    SFI_TRY(states->operations->open_blocks(states->self, sfi_threads_of(job), &sampler->layout));
    sampler->threads = SFI_NEW(arena, sfi_sampling_thread, sampler->layout.threads);
    sampler->wanted = SFI_NEW(arena, bool, count);
    sampler->computed = SFI_NEW(arena, bool, count);
    sampler->outputs = SFI_NEW(arena, sfi_output, count);
    const int64_t width = sampler->layout.width;
    for (int32_t t = 0; t < sampler->layout.threads && !arena->failed; t++)
        sampler->threads[t] =
            (sfi_sampling_thread){.u = SFI_NEW(arena, double, states->joint->dimension *width),
                                  .scratch = SFI_NEW(arena, double, sfi_joint_scratch(states->joint) * width),
                                  .x = SFI_NEW(arena, double, states->joint->row_count *width),
                                  .g = SFI_NEW(arena, double, sampler->sides *count *width),
                                  .tallies = SFI_NEW(arena, sfi_tally, states->count)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        start_output(sampler, i);
    start_rows(sampler);
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

sfem_status sfi_sampler_poll(const sfi_sampler *sampler, const sfi_sample_block *block) {
    if (block->thread != 0)
        return atomic_load(&block->queue->status);
    const sfi_job *job = sampler->job;
    return sfi_report_progress(job->context, sfem_method_name(job->options->method),
                               (double)block->first / fmax(sampler->expected, (double)block->queue->end),
                               block->first * sampler->sides);
}

static void draw_normals(const sfi_sampler *sampler, sfi_variant variant, int64_t first, int32_t width,
                         double *u) {
    const sfi_random_stream stream = {sampler->job->options->seed, SFI_STREAM_SAMPLES};
    if (sampler->has_design)
        sfi_design_draw(&sampler->design, first, width, u);
    else
        sfi_random_normals(stream, variant, first, sampler->job->states->joint->dimension, width, u);
}

/* A short last block is drawn in full, so that its samples round as they would in a longer run. */
static sfem_status draw_block(const sfi_sampler *sampler, sfi_sample_block block) {
    const sfi_limit_states *states = sampler->job->states;
    const sfi_variant variant = sampler->layout.variant;
    const int32_t width = sampler->layout.width;
    const sfi_sampling_thread *own = &sampler->threads[block.thread];
    draw_normals(sampler, variant, block.first, width, own->u);
    for (; block.side < sampler->sides; block.side++) {
        if (block.side == 1) {
            sfi_scale(states->joint->dimension * width, -1, own->u, own->u);
            block.opposite_g = block.g;
            block.g += sampler->output_count * width;
            block.place += sampler->capacity;
        }
        SFI_TRY(sfi_joint_map(states->joint, variant, width, own->u, own->scratch, own->x));
        SFI_TRY(states->operations->block(states->self, block.thread, block.count, sampler->computed, own->x,
                                          block.g));
        for (int64_t i = 0; i < sampler->output_count; i++)
            if (sampler->wanted[i] && sampler->outputs[i].statistics)
                sfi_copy(block.count, block.g + i * width,
                         sampler->outputs[i].rows[SFI_ROW_VALUE] + block.place);
        SFI_TRY(sampler->method->score(sampler, &block));
    }
    return SFEM_OK;
}

static void draw_blocks(void *shared, int32_t thread) {
    queue *work = shared;
    const sfi_sampler *sampler = work->sampler;
    sfi_sampling_thread *own = &sampler->threads[thread];
    const int32_t width = sampler->layout.width;
    sfi_sample_block block = {
        .thread = thread, .u = own->u, .x = own->x, .g = own->g, .tallies = own->tallies, .queue = work};
    while (atomic_load(&work->status) == SFEM_OK) {
        block.first = atomic_fetch_add(&work->next, width);
        if (block.first >= work->end)
            return;
        block.count = work->end - block.first < width ? (int32_t)(work->end - block.first) : width;
        block.place = block.first - work->first;
        sfem_status status = draw_block(sampler, block);
        if (status != SFEM_OK)
            own->unfinished = block.first;
        else if (thread == 0)
            status = sfi_sampler_poll(sampler, &block);
        if (status != SFEM_OK)
            atomic_store(&work->status, status);
    }
}

static const double *mean_of_sides(const sfi_sampler *sampler, const double *row, int32_t count,
                                   double *means) {
    if (sampler->sides == 1)
        return row;
    for (int32_t k = 0; k < count; k++)
        means[k] = row[k] / 2 + row[sampler->capacity + k] / 2;
    return means;
}

static void sum_chunk(const sfi_sampler *sampler, sfi_output *output, int64_t place, int32_t count) {
    double means[SFI_CHUNK];
    if (output->rows[SFI_ROW_FAILING]) {
        const double *scores = output->rows[SFI_ROW_FAILING] + place;
        sfi_series_add(&output->failing, count, mean_of_sides(sampler, scores, count, means));
        for (int32_t side = 0; side < sampler->sides && sampler->method->has_scores; side++)
            sfi_score_tail_add(&output->tail, count, scores + side * sampler->capacity);
    }
    if (output->rows[SFI_ROW_UNDEFINED])
        sfi_series_add(&output->undefined, count,
                       mean_of_sides(sampler, output->rows[SFI_ROW_UNDEFINED] + place, count, means));
    if (!output->statistics)
        return;
    const double *values = output->rows[SFI_ROW_VALUE] + place;
    sfi_series_add(&output->statistics->mean, count, mean_of_sides(sampler, values, count, means));
    for (int32_t side = 0; side < sampler->sides; side++)
        sfi_statistics_add(output->statistics, count, values + side * sampler->capacity,
                           sampler->quantile_work);
}

/* The few points that are kept are drawn again, so that threads need store none. */
static sfem_status offer_failures(const sfi_sampler *sampler, int64_t which, int64_t draw, int64_t place) {
    sfi_failures *failures = sampler->job->states->each[which].failures;
    double *const *rows = sampler->outputs[which].rows;
    double total = 0;
    for (int32_t side = 0; side < sampler->sides; side++)
        total += fmax(rows[SFI_ROW_FAILING][place + side * sampler->capacity], 0);
    failures->draws = draw + 1;
    for (int32_t side = 0; side < sampler->sides; side++, place += sampler->capacity) {
        if (!(rows[SFI_ROW_FAILING][place] > 0))
            continue;
        double *u = NULL;
        SFI_TRY(sfi_failures_offer(
            failures, (sfi_failure_weight){draw, log(rows[SFI_ROW_FAILING][place]), log(total)}, &u));
        if (!u)
            continue;
        draw_normals(sampler, SFI_SCALAR, draw, 1, u);
        sfi_scale(failures->dimension, side == 0 ? 1 : -1, u, u);
        if (rows[SFI_ROW_FROM] && !isnan(rows[SFI_ROW_FROM][place]))
            sfi_axis_move(sampler->axis,
                          sfi_normal_within(rows[SFI_ROW_FROM][place], rows[SFI_ROW_TO][place],
                                            sfi_failures_random(failures)),
                          u);
    }
    return SFEM_OK;
}

static void move_tally(sfi_tally *part, sfi_tally *total) {
    total->samples += part->samples;
    total->evaluations += part->evaluations;
    total->failures += part->failures;
    total->undefined += part->undefined;
    total->double_failures += part->double_failures;
    total->surprises += part->surprises;
    *part = (sfi_tally){0};
}

/* As many draws as the rows hold. They are summed up to the first that is missing. */
static sfem_status draw_batch(sfi_sampler *sampler, int64_t first, int64_t end) {
    queue work = {.sampler = sampler, .first = first, .end = end, .next = first, .status = SFEM_OK};
    const int64_t blocks = (end - first + sampler->layout.width - 1) / sampler->layout.width;
    const int32_t threads = blocks < sampler->layout.threads ? (int32_t)blocks : sampler->layout.threads;
    for (int32_t t = 0; t < threads; t++)
        sampler->threads[t].unfinished = end;
    sfi_run_threads(threads, draw_blocks, &work);
    int64_t reached = atomic_load(&work.next);
    for (int32_t t = 0; t < threads; t++) {
        reached = sampler->threads[t].unfinished < reached ? sampler->threads[t].unfinished : reached;
        for (int64_t i = 0; i < sampler->job->states->count; i++)
            move_tally(&sampler->threads[t].tallies[i], &sampler->outputs[i].tally);
    }
    for (int64_t i = 0; i < sampler->output_count && sampler->capacity > 0; i++)
        for (int64_t at = first; at < reached && sampler->wanted[i]; at += SFI_CHUNK)
            sum_chunk(sampler, &sampler->outputs[i], at - first,
                      reached - at < SFI_CHUNK ? (int32_t)(reached - at) : SFI_CHUNK);
    const sfi_limit_states *states = sampler->job->states;
    for (int64_t i = 0; i < states->count; i++)
        for (int64_t at = first; states->each[i].failures && sampler->wanted[i] && at < reached; at++)
            SFI_TRY(offer_failures(sampler, i, at, at - first));
    return atomic_load(&work.status);
}

sfem_status sfi_sampler_draw(sfi_sampler *sampler, int64_t first, int64_t end) {
    for (int64_t i = 0; i < sampler->output_count; i++)
        sampler->computed[i] =
            sampler->wanted[i] && (!sampler->method->has_scores || sampler->outputs[i].statistics);
    const int64_t batch = sampler->capacity > 0 ? sampler->capacity : end - first;
    for (; first < end; first += batch) {
        const sfem_status status = draw_batch(sampler, first, end - first < batch ? end : first + batch);
        if (status != SFEM_OK)
            return SFI_FAIL(sampler->job->context, status, "sampling stopped: %s",
                            sfem_status_describe(status));
    }
    return SFEM_OK;
}
