#include "reliability/point/single_point.h"

#include "base/threads.h"
#include "linalg/vector.h"

#include <stdatomic.h>

sfem_status sfi_value_at(const sfi_job *job, int64_t which, const double *x, double *g) {
    sfem_result *result = &job->results->each[which];
    SFI_TRY(
        sfi_report_progress(job->context, result->method, NAN, (int64_t)result->numbers[SFEM_EVALUATIONS]));
    result->numbers[SFEM_EVALUATIONS]++;
    return job->states->operations->value(job->states->self, which, x, g);
}

/* x with one row changed. */
typedef struct shift {
    int64_t row;
    double to, g;
} shift;

typedef struct queue {
    const sfi_job *job;
    int64_t which, count;
    const double *x;
    shift *shifts;
    int32_t width;
    bool *wanted;
    double *blocks; /* for each thread, a block of x and one of outputs */
    _Atomic int64_t next, done;
    _Atomic sfem_status status;
} queue;

static int64_t block_size(const queue *work) {
    const sfi_limit_states *states = work->job->states;
    return work->width * (states->joint->row_count + states->count + states->response_count);
}

static void evaluate_shifts(void *shared, int32_t thread) {
    queue *work = shared;
    const sfi_limit_states *states = work->job->states;
    const sfem_result *result = &work->job->results->each[work->which];
    const int64_t rows = states->joint->row_count;
    double *x = work->blocks + thread * block_size(work);
    double *g = x + rows * work->width;
    while (atomic_load(&work->status) == SFEM_OK) {
        const int64_t i = atomic_fetch_add(&work->next, 1);
        if (i >= work->count)
            return;
        for (int64_t row = 0; row < rows; row++)
            sfi_fill(work->width, row == work->shifts[i].row ? work->shifts[i].to : work->x[row],
                     x + row * work->width);
        sfem_status status = states->operations->block(states->self, thread, 1, work->wanted, x, g);
        work->shifts[i].g = g[work->which * work->width];
        const int64_t done = atomic_fetch_add(&work->done, 1) + 1;
        if (status == SFEM_OK && thread == 0)
            status = sfi_report_progress(work->job->context, result->method, NAN,
                                         (int64_t)result->numbers[SFEM_EVALUATIONS] + done);
        if (status != SFEM_OK)
            atomic_store(&work->status, status);
    }
}

static sfem_status evaluate_on_threads(sfi_arena *arena, queue *work) {
    const sfi_job *job = work->job;
    const sfi_limit_states *states = job->states;
    sfi_block_layout layout;
    SFI_TRY(states->operations->open_blocks(states->self, sfi_threads_of(job), &layout));
    const int32_t threads = (int32_t)sfi_smaller(layout.threads, work->count);
    work->width = layout.width;
    work->wanted = SFI_NEW(arena, bool, states->count + states->response_count);
    work->blocks = SFI_NEW(arena, double, threads *block_size(work));
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    work->wanted[work->which] = true;
    sfi_run_threads(threads, evaluate_shifts, work);
    job->results->each[work->which].numbers[SFEM_EVALUATIONS] += (double)atomic_load(&work->done);
    const sfem_status status = atomic_load(&work->status);
    return status == SFEM_OK
               ? SFEM_OK
               : SFI_FAIL(job->context, status, "differencing stopped: %s", sfem_status_describe(status));
}

static sfem_status evaluate_in_turn(const queue *work, double *x) {
    for (shift *at = work->shifts; at < work->shifts + work->count; at++) {
        const double centre = x[at->row];
        x[at->row] = at->to;
        const sfem_status status = sfi_value_at(work->job, work->which, x, &at->g);
        x[at->row] = centre;
        SFI_TRY(status);
    }
    return SFEM_OK;
}

static void add_shifts(queue *work, int64_t row, double scale) {
    const double centre = work->x[row];
    if (!(scale > 0) || isinf(scale))
        scale = centre != 0 ? fabs(centre) : 1;
    /* Next to a bound the scale is tiny, and the step must still change x. */
    const double step = fmax(work->job->options->difference_step * scale, 1e-9 * fabs(centre));
    work->shifts[work->count++] = (shift){row, centre - step, NAN};
    work->shifts[work->count++] = (shift){row, centre + step, NAN};
}

static sfem_status difference(sfi_arena *arena, queue *work, double *x, double g, const double *scales,
                              double *by_x) {
    const sfi_limit_states *states = work->job->states;
    work->shifts = SFI_NEW(arena, shift, 2 * states->joint->row_count);
    if (!work->shifts)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < states->joint->source_count; s++) {
        const sfi_source *source = &states->joint->sources[s];
        if (states->operations->depends_on(states->self, work->which, s))
            for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++)
                add_shifts(work, row, scales[row]);
    }
    /* A host's callback gives the same bits either way. */
    const bool shares = sfi_threads_of(work->job) > 1 && work->count > 0 && !states->each[work->which].system;
    SFI_TRY(shares ? evaluate_on_threads(arena, work) : evaluate_in_turn(work, x));
    sfi_fill(states->joint->row_count, 0, by_x);
    for (shift *pair = work->shifts; pair < work->shifts + work->count; pair += 2) {
        for (int32_t side = 0; side < 2; side++)
            if (!isfinite(pair[side].g))
                pair[side] = (shift){pair->row, x[pair->row], g};
        by_x[pair->row] = (pair[1].g - pair[0].g) / (pair[1].to - pair[0].to);
    }
    return SFEM_OK;
}

sfem_status sfi_gradient_at(const sfi_job *job, int64_t which, double *x, double g, const double *scales,
                            double *by_x) {
    const sfi_limit_states *states = job->states;
    if (states->each[which].has_gradient)
        return states->operations->gradient(states->self, which, x, by_x);
    sfi_arena arena = {.context = job->context};
    queue work = {.job = job, .which = which, .x = x, .next = 0, .done = 0, .status = SFEM_OK};
    const sfem_status status = difference(&arena, &work, x, g, scales, by_x);
    sfi_arena_release(&arena);
    return status;
}
