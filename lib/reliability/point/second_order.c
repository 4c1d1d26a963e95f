/* With m the means, H the Hessian there, and modes d_k whose outer products sum to the covariance C:
 *
 *   mean     = g(m) + trace(H C) / 2 = g(m) + sum of d_k' H d_k / 2
 *   variance = sum of (gradient' d_k)^2
 *
 * Both terms of a mode come from g(m + t d_k) and g(m - t d_k). Probes give the part of each sum that the
 * listed modes leave, as an average (Hutchinson's estimate). Sums are taken in order, so the bits do not
 * depend on the threads. */
#include "reliability/point/second_order.h"

#include "base/threads.h"
#include "linalg/vector.h"
#include "reliability/point/scatter_modes.h"

#include <stdatomic.h>

/* In standard deviations, of the value that moves furthest. The term is then good to a thousandth of the
 * squared c.o.v., and rounding grows 4,000 times. */
static const double usual_step = 1.0 / 32;

/* For outputs with few digits. Rounding is 64 times less, and the term is good to 1/16 of the squared c.o.v.
 */
static const double long_step = 1.0 / 4;

enum { MOST_DIRECTIONS = 512, NUMBERS_IN_ROUND = 1 << 18 };

/* Points come in opposite pairs. These come before those of the modes. */
enum { CENTRE, MIXED, MIXED_TWICE, FIRST_MODE };

typedef struct thread_memory {
    double *direction, *u, *scratch, *x;
} thread_memory;

/* Of the probes' halved second derivatives and of their slopes, each over `unit`. */
typedef struct probe_sums {
    double unit, bend, bend_squared, slope_squared, slope_fourth;
} probe_sums;

typedef struct expansion {
    const sfi_job *job;
    const bool *wanted;
    sfi_scatter_modes modes;
    sfi_block_layout layout;
    thread_memory *threads;
    int64_t output_count, point_count, round, evaluations;
    double step;
    sfi_expanded *outputs;
    probe_sums *probes;

    /* The points in hand. */
    int64_t first, end;
    double *steps, *values;
    _Atomic int64_t next;
    _Atomic sfem_status status;
} expansion;

static void set_directions(const expansion *self, const thread_memory *own, int64_t first) {
    const int64_t width = self->layout.width, size = self->modes.standard.dimension;
    for (int64_t k = 0; k < width; k++) {
        const int64_t pair = (first + k) / 2;
        if (pair == CENTRE || first + k >= self->end)
            sfi_fill(size, 0, own->direction);
        else if (k % 2 == 0)
            sfi_scatter_direction(&self->modes, pair < FIRST_MODE ? SFI_MIXED_DIRECTION : pair - FIRST_MODE,
                                  own->direction);
        for (int64_t i = 0; i < size; i++)
            own->u[i * width + k] = own->direction[i];
    }
}

/* Turns the standardised directions in `x` into points. */
static void take_steps(const expansion *self, int64_t first, double *x) {
    const sfi_scatter_modes *modes = &self->modes;
    const int64_t width = self->layout.width, rows = modes->standard.row_count;
    const double step = self->step;
    double *steps = self->steps + (first - self->first);
    sfi_fill(width, 1e-100, steps);
    for (int64_t row = 0; row < rows; row++)
        for (int64_t k = 0; k < width && modes->deviations[row] != 0; k++)
            if (fabs(x[row * width + k]) > steps[k])
                steps[k] = fabs(x[row * width + k]);
    for (int64_t k = 0; k < width; k++)
        steps[k] = ((first + k) % 2 ? -step : step) * ((first + k) / 2 == MIXED_TWICE ? 2 : 1) / steps[k];
    for (int64_t row = 0; row < rows; row++)
        for (int64_t k = 0; k < width; k++)
            x[row * width + k] = modes->means[row] + steps[k] * x[row * width + k] * modes->deviations[row];
}

static sfem_status evaluate_block(const expansion *self, int32_t thread, int64_t first) {
    const sfi_limit_states *states = self->job->states;
    const thread_memory *own = &self->threads[thread];
    const int32_t width = self->layout.width;
    set_directions(self, own, first);
    SFI_TRY(sfi_joint_map(&self->modes.standard, self->layout.variant, width, own->u, own->scratch, own->x));
    take_steps(self, first, own->x);
    return states->operations->block(states->self, thread, (int32_t)sfi_smaller(width, self->end - first),
                                     self->wanted, own->x,
                                     self->values + (first - self->first) * self->output_count);
}

static void evaluate_blocks(void *shared, int32_t thread) {
    expansion *self = shared;
    while (atomic_load(&self->status) == SFEM_OK) {
        const int64_t first = atomic_fetch_add(&self->next, self->layout.width);
        if (first >= self->end)
            return;
        sfem_status status = evaluate_block(self, thread, first);
        if (status == SFEM_OK && thread == 0)
            status = sfi_report_progress(self->job->context, "perturbation",
                                         (double)first / (double)self->point_count, first);
        if (status != SFEM_OK)
            atomic_store(&self->status, status);
    }
}

static void add_probe(const sfi_expanded *output, double bend, double slope, probe_sums *sums) {
    if (sums->unit == 0)
        sums->unit = output->std + fabs(bend) + fabs(slope);
    if (sums->unit == 0)
        return;
    bend /= sums->unit;
    slope /= sums->unit;
    sums->bend += bend;
    sums->bend_squared += bend * bend;
    sums->slope_squared += slope * slope;
    sums->slope_fourth += slope * slope * slope * slope;
}

/* Until the end, `mean` holds the second-order term alone. */
static void add_pair(const expansion *self, int64_t point) {
    const int64_t width = self->layout.width, pair = point / 2, at = point - self->first;
    const double *ahead = self->values + at / width * width * self->output_count + at % width;
    const double *behind = width == 1 ? ahead + self->output_count : ahead + 1;
    const double step = self->steps[at];
    for (int64_t i = 0; i < self->output_count; i++) {
        sfi_expanded *output = &self->outputs[i];
        if (pair == CENTRE)
            output->at_means = ahead[i * width];
        const double rise = ahead[i * width] - output->at_means, fall = behind[i * width] - output->at_means;
        const double bend = (rise + fall) / (2 * step) / step, slope = (rise - fall) / (2 * step);
        if (pair < FIRST_MODE) {
            output->roughness = pair == MIXED ? bend : fabs(output->roughness - bend);
        } else if (pair - FIRST_MODE < self->modes.listed) {
            output->mean += bend;
            output->std = hypot(output->std, slope);
        } else {
            add_probe(output, bend, slope, &self->probes[i]);
        }
    }
}

static double standard_error(double count, double sum, double sum_of_squares) {
    return sqrt(fmax(sum_of_squares - sum * sum / count, 0) / (count * (count - 1)));
}

static void conclude(const expansion *self, int64_t i) {
    sfi_expanded *output = &self->outputs[i];
    const double count = (double)self->modes.probes;
    if (count > 0 && self->probes[i].unit != 0) {
        const probe_sums *sums = &self->probes[i];
        output->mean += sums->unit * sums->bend / count;
        output->mean_error = sums->unit * standard_error(count, sums->bend, sums->bend_squared);
        output->std = hypot(output->std, sums->unit * sqrt(sums->slope_squared / count));
        if (output->std > 0)
            output->std_error = sums->unit * standard_error(count, sums->slope_squared, sums->slope_fourth) *
                                (sums->unit / (2 * output->std));
    }
    output->mean += output->at_means;
    output->step_error = output->roughness;
    if (!isfinite(output->mean + output->std + output->roughness))
        output->mean = output->std = NAN;
}

/* Returns the number of points in a round. */
static int64_t allocate(expansion *self) {
    sfi_arena *arena = self->job->scratch;
    const sfi_joint *joint = &self->modes.standard;
    const int64_t width = self->layout.width, span = sfi_larger(width, 2);
    const int64_t spans =
        sfi_smaller((self->point_count + span - 1) / span,
                    sfi_larger(self->layout.threads, NUMBERS_IN_ROUND / (span * self->output_count)));
    self->layout.threads = (int32_t)sfi_smaller(self->layout.threads, spans * span / width);
    self->steps = SFI_NEW(arena, double, spans *span);
    self->values = SFI_NEW(arena, double, spans *span * self->output_count);
    self->threads = SFI_NEW(arena, thread_memory, self->layout.threads);
    for (int32_t t = 0; t < self->layout.threads && !arena->failed; t++)
        self->threads[t] = (thread_memory){.direction = SFI_NEW(arena, double, joint->dimension),
                                           .u = SFI_NEW(arena, double, width * joint->dimension),
                                           .scratch = SFI_NEW(arena, double, width *sfi_joint_scratch(joint)),
                                           .x = SFI_NEW(arena, double, width * joint->row_count)};
    return spans * span;
}

static sfem_status evaluate_in_rounds(expansion *self, double step) {
    const sfi_job *job = self->job;
    self->step = step;
    self->evaluations += self->point_count;
    self->outputs = SFI_NEW(job->scratch, sfi_expanded, self->output_count);
    self->probes = SFI_NEW(job->scratch, probe_sums, self->modes.probes > 0 ? self->output_count : 0);
    if (job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    for (self->first = 0; self->first < self->point_count; self->first = self->end) {
        self->end = sfi_smaller(self->first + self->round, self->point_count);
        atomic_store(&self->next, self->first);
        sfi_run_threads(self->layout.threads, evaluate_blocks, self);
        const sfem_status status = atomic_load(&self->status);
        if (status != SFEM_OK)
            return SFI_FAIL(job->context, status, "differencing stopped: %s", sfem_status_describe(status));
        for (int64_t point = self->first; point < self->end; point += 2)
            add_pair(self, point);
    }
    for (int64_t i = 0; i < self->output_count; i++)
        conclude(self, i);
    return SFEM_OK;
}

/* A longer step would hide a kink, so what is rough stays so. */
static bool wants_longer_step(const sfi_expanded *output) {
    return !sfi_is_rough(output) && output->roughness > 1e-3 * fabs(output->mean - output->at_means) &&
           output->roughness > 1e-4 * output->std + 1e-9 * fabs(output->at_means);
}

static sfem_status retry_with_long_step(expansion *self) {
    sfi_expanded *outputs = self->outputs;
    bool is_wanted = false;
    for (int64_t i = 0; i < self->output_count; i++)
        is_wanted = is_wanted || (self->wanted[i] && wants_longer_step(&outputs[i]));
    if (!is_wanted)
        return SFEM_OK;
    SFI_TRY(evaluate_in_rounds(self, long_step));
    for (int64_t i = 0; i < self->output_count; i++) {
        const sfi_expanded *again = &self->outputs[i];
        /* Roughness that comes from higher derivatives grows with the square of the step. */
        if (isnan(again->mean) || !wants_longer_step(&outputs[i]) ||
            !(again->roughness < outputs[i].roughness * long_step / usual_step))
            continue;
        outputs[i].mean = again->mean;
        outputs[i].mean_error = again->mean_error;
        outputs[i].step_error = again->step_error;
    }
    self->outputs = outputs;
    return SFEM_OK;
}

static sfem_status expand(expansion *self, sfi_second_order *found) {
    const sfi_job *job = self->job;
    const sfi_limit_states *states = job->states;
    bool *varies = SFI_NEW(job->scratch, bool, states->joint->source_count);
    if (!varies)
        return SFEM_ERROR_MEMORY;
    /* The responses all depend on the same sources. */
    for (int64_t s = 0; s < states->joint->source_count; s++)
        for (int64_t i = 0; i < sfi_smaller(self->output_count, states->count + 1) && !varies[s]; i++)
            varies[s] = self->wanted[i] && states->operations->depends_on(states->self, i, s);
    const int64_t allowed = job->options->max_evaluations - 1; /* one is for the gradient */
    const int64_t most = sfi_larger(allowed, SFI_SECOND_ORDER_LEAST_EVALUATIONS) / 2 - FIRST_MODE;
    SFI_TRY(sfi_scatter_modes_start(&self->modes, job->scratch, states->joint, varies,
                                    sfi_smaller(most, MOST_DIRECTIONS),
                                    (sfi_random_stream){job->options->seed, SFI_STREAM_DIRECTIONS}));
    self->point_count = 2 * (FIRST_MODE + self->modes.listed + self->modes.probes);
    if (self->point_count > allowed)
        return SFEM_OK;
    SFI_TRY(states->operations->open_blocks(states->self, sfi_threads_of(job), &self->layout));
    self->round = allocate(self);
    SFI_TRY(evaluate_in_rounds(self, fmax(usual_step, job->options->difference_step)));
    if (self->step == usual_step && 2 * self->point_count <= allowed)
        SFI_TRY(retry_with_long_step(self));
    *found = (sfi_second_order){self->outputs, self->modes.count, self->modes.listed, self->modes.probes,
                                self->evaluations};
    return SFEM_OK;
}

sfem_status sfi_second_order_find(const sfi_job *job, const bool *wanted, sfi_second_order *found) {
    *found = (sfi_second_order){0};
    expansion self = {.job = job,
                      .wanted = wanted,
                      .output_count = job->states->count + job->states->response_count,
                      .next = 0,
                      .status = SFEM_OK};
    const sfem_status status = expand(&self, found);
    sfi_scatter_modes_release(&self.modes);
    return status;
}
