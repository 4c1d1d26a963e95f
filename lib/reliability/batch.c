#include "reliability/batch.h"

#include "base/threads.h"
#include "linalg/vector.h"

#include <stdatomic.h>

/* Starting a thread takes about as long as this many numbers of a formula. */
enum { NUMBERS_FOR_A_THREAD = 8192, DRAWN_AT_ONCE = SFI_MAX_WIDTH };

typedef struct sfi_batch_thread {
    double *u, *scratch, *x, *g;
} sfi_batch_thread;

typedef struct queue {
    const sfi_batch *batch;
    int64_t count;
    const double *u;
    double *g;
    _Atomic int64_t next;
    _Atomic sfem_status status;
} queue;

static double *evaluations_of(const sfi_batch *batch) {
    return &batch->job->results->each[batch->which].numbers[SFEM_EVALUATIONS];
}

/* Correlated variables mix their coordinates, so one that matters brings in all of them. */
static void list_coordinates(sfi_batch *batch) {
    const sfi_limit_states *states = batch->job->states;
    const sfi_joint *joint = states->joint;
    const sfi_correlated *group = &joint->correlated;
    bool group_matters = false;
    for (int64_t i = 0; i < group->count && !group_matters; i++)
        group_matters = states->operations->depends_on(states->self, batch->which, group->variables[i]);
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        int64_t count = sfi_source_matters(states, batch->which, s);
        for (int64_t t = joint->variable_count; t < s; t++) /* correlated fields share theirs */
            if (sfi_joint_shares_coordinates(joint, s, t) && sfi_source_matters(states, batch->which, t))
                count = 0;
        if (s >= joint->variable_count)
            count *= source->root.rank;
        else if (group->count > 0 && group->position[s] >= 0)
            count = group_matters && group->position[s] < group->root.rank;
        for (int64_t i = 0; i < count; i++)
            batch->coordinates[batch->dimension++] = source->first_coordinate + i;
    }
}

sfem_status sfi_batch_start(sfi_batch *batch, const sfi_job *job, int64_t which) {
    const sfi_limit_states *states = job->states;
    const sfi_joint *joint = states->joint;
    sfi_arena *arena = job->scratch;
    const int64_t outputs = states->count + states->response_count;
    *batch = (sfi_batch){.job = job, .which = which, .fraction = NAN};
    SFI_TRY(states->operations->open_blocks(states->self, sfi_threads_of(job), &batch->layout));
    batch->coordinates = SFI_NEW(arena, int64_t, joint->dimension);
    batch->wanted = SFI_NEW(arena, bool, outputs);
    batch->threads = SFI_NEW(arena, sfi_batch_thread, batch->layout.threads);
    const int64_t width = batch->layout.width;
    for (int32_t t = 0; t < batch->layout.threads && !arena->failed; t++)
        batch->threads[t] =
            (sfi_batch_thread){.u = SFI_NEW(arena, double, width * joint->dimension),
                               .scratch = SFI_NEW(arena, double, width *sfi_joint_scratch(joint)),
                               .x = SFI_NEW(arena, double, width * joint->row_count),
                               .g = SFI_NEW(arena, double, width *outputs)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    batch->wanted[which] = true;
    list_coordinates(batch);
    return SFEM_OK;
}

/* A short block is filled up with its first point. */
static sfem_status evaluate_block(const queue *work, int32_t thread, int64_t first) {
    const sfi_batch *batch = work->batch;
    const sfi_limit_states *states = batch->job->states;
    const sfi_batch_thread *own = &batch->threads[thread];
    const int32_t width = batch->layout.width;
    const int32_t count = work->count - first < width ? (int32_t)(work->count - first) : width;
    for (int32_t k = 0; k < width; k++) {
        const double *u = work->u + (first + (k < count ? k : 0)) * batch->dimension;
        for (int64_t i = 0; i < batch->dimension; i++)
            own->u[batch->coordinates[i] * width + k] = u[i];
    }
    SFI_TRY(sfi_joint_map(states->joint, batch->layout.variant, width, own->u, own->scratch, own->x));
    SFI_TRY(states->operations->block(states->self, thread, count, batch->wanted, own->x, own->g));
    sfi_copy(count, own->g + batch->which * width, work->g + first);
    return SFEM_OK;
}

static void evaluate_blocks(void *shared, int32_t thread) {
    queue *work = shared;
    const sfi_batch *batch = work->batch;
    const sfi_job *job = batch->job;
    while (atomic_load(&work->status) == SFEM_OK) {
        const int64_t first = atomic_fetch_add(&work->next, batch->layout.width);
        if (first >= work->count)
            return;
        sfem_status status = evaluate_block(work, thread, first);
        if (status == SFEM_OK && thread == 0)
            status = sfi_report_progress(job->context, job->results->each[batch->which].method,
                                         batch->fraction, (int64_t)*evaluations_of(batch) + first);
        if (status != SFEM_OK)
            atomic_store(&work->status, status);
    }
}

sfem_status sfi_batch_evaluate(const sfi_batch *batch, int64_t count, const double *u, double *g) {
    const sfi_job *job = batch->job;
    queue work = {.batch = batch, .count = count, .u = u, .next = 0, .status = SFEM_OK};
    work.g = g;
    int64_t threads = (count + batch->layout.width - 1) / batch->layout.width;
    if (!job->states->each[batch->which].is_costly)
        threads = sfi_smaller(threads, count * job->states->joint->row_count / NUMBERS_FOR_A_THREAD);
    sfi_run_threads((int32_t)sfi_larger(1, sfi_smaller(threads, batch->layout.threads)), evaluate_blocks,
                    &work);
    *evaluations_of(batch) += (double)sfi_smaller(count, atomic_load(&work.next));
    const sfem_status status = atomic_load(&work.status);
    return status == SFEM_OK
               ? SFEM_OK
               : SFI_FAIL(job->context, status, "sampling stopped: %s", sfem_status_describe(status));
}

sfem_status sfi_batch_draw(const sfi_batch *batch, sfi_random_stream stream, int64_t first, int64_t count,
                           int64_t size, double *u) {
    sfem_context *context = batch->job->context;
    double *block = sfi_allocate(context, size * DRAWN_AT_ONCE, sizeof *block);
    if (!block)
        return SFEM_ERROR_MEMORY;
    for (int64_t done = 0; done < count; done += DRAWN_AT_ONCE) {
        sfi_random_normals(stream, sfi_vector_variant(context), first + done, size, DRAWN_AT_ONCE, block);
        for (int64_t k = 0; k < sfi_smaller(DRAWN_AT_ONCE, count - done); k++)
            for (int64_t i = 0; i < size; i++)
                u[(done + k) * size + i] = block[i * DRAWN_AT_ONCE + k];
    }
    sfi_release(context, block);
    return SFEM_OK;
}

void sfi_batch_gather(const sfi_batch *batch, const double *whole, double *u) {
    for (int64_t i = 0; i < batch->dimension; i++)
        u[i] = whole[batch->coordinates[i]];
}

void sfi_batch_scatter(const sfi_batch *batch, const double *u, double *whole) {
    sfi_fill(batch->job->states->joint->dimension, 0, whole);
    for (int64_t i = 0; i < batch->dimension; i++)
        whole[batch->coordinates[i]] = u[i];
}

sfem_status sfi_batch_offer(const sfi_batch *batch, sfi_failure_weight weight, const double *u) {
    double *whole = NULL;
    if (sfi_batch_failures(batch))
        SFI_TRY(sfi_failures_offer(sfi_batch_failures(batch), weight, &whole));
    for (int64_t i = 0; whole && i < batch->dimension; i++)
        whole[batch->coordinates[i]] = u[i];
    return SFEM_OK;
}

void sfi_batch_count_draws(const sfi_batch *batch, int64_t draws) {
    if (sfi_batch_failures(batch))
        sfi_batch_failures(batch)->draws = draws;
}

int64_t sfi_batch_allowance(const sfi_batch *batch) {
    return sfi_larger(0, batch->job->options->max_evaluations - (int64_t)*evaluations_of(batch));
}
