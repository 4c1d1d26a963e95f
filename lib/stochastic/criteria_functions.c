/* Limit states that are functions of the host's, g = f(a_1, ..., a_m), where each a_i is a formula.
 *
 * dg/dx = sum of df/da_i da_i/dx. The second factors come from the formulas and from one adjoint solve. The
 * first come from the host, or else are (f(a_i + h_i) - f(a_i - h_i)) / 2 h_i, which solves no model. */
#include "prob/random.h"
#include "stochastic/criteria_parts.h"

enum { PROBES = 2, DIFFERENCES_AT_ONCE = 32 };

/* A probe is this many standard deviations from the medians, and h_i this share of the scatter of a_i. */
static const double probe_distance = 0.25, relative_step = 1e-4;

/* ---- Values ---- */

static int64_t work_size(const sfi_host_function *function, int32_t width) {
    int64_t most = 0;
    for (int64_t i = 0; i < function->count; i++)
        most = sfi_larger(most, sfi_larger(2 * (int64_t)function->arguments[i].step_count,
                                           (int64_t)function->arguments[i].depth * width));
    return most;
}

/* An evaluator has room for the symbols of the arguments, but not for their steps. */
static sfi_evaluator with_work(const sfi_evaluator *evaluator, double *work) {
    sfi_evaluator view = *evaluator;
    view.work = work;
    return view;
}

static sfem_status call(sfem_function_callback callback, void *user, int64_t count, const double *arguments,
                        int64_t output_count, double *output) {
    sfi_fill(output_count, NAN, output);
    const int32_t answer = callback(user, count, arguments, output);
    if (answer > 0)
        sfi_fill(output_count, NAN, output);
    return answer < 0 ? SFEM_CANCELLED : SFEM_OK;
}

/* A comparison in the host's code would turn an argument that has no value into a plausible number. */
static sfem_status call_for_values(const sfi_host_function *function, int64_t count, const double *arguments,
                                   double *g) {
    for (int64_t i = 0; count == 1 && i < function->count; i++)
        if (isnan(arguments[i])) {
            *g = NAN;
            return SFEM_OK;
        }
    SFI_TRY(call(function->value, function->user, count, arguments, count, g));
    for (int64_t i = 0; i < function->count; i++)
        for (int64_t k = 0; k < count; k++)
            g[k] = isnan(arguments[i * count + k]) ? NAN : g[k];
    return SFEM_OK;
}

sfem_status sfi_function_block(const sfi_host_function *function, const sfi_criteria_thread *own,
                               int32_t count, const double *x, double *g) {
    sfi_evaluator evaluator = with_work(&own->evaluator, own->formula_work);
    double *arguments = own->arguments;
    const int64_t most = sfi_smaller(function->most_points, count);
    for (int64_t i = 0; i < function->count; i++) {
        const double *row = sfi_evaluator_formula(&evaluator, &function->arguments[i], SFI_NO_SITE, x);
        for (int64_t first = 0; first < count; first += most) {
            const int64_t points = sfi_smaller(most, count - first);
            sfi_copy(points, row + first, arguments + first * function->count + i * points);
        }
    }
    for (int64_t first = 0; first < count; first += most)
        SFI_TRY(call_for_values(function, sfi_smaller(most, count - first),
                                arguments + first * function->count, g + first));
    return SFEM_OK;
}

static sfem_status find_arguments(sfi_criteria *self, int64_t which, const double *x, double *arguments) {
    const sfi_host_function *function = criterion_at(self, which)->function;
    if (self->needs_model[which])
        SFI_TRY(sfi_evaluator_solve_point(&self->prepared->evaluator, x));
    sfi_evaluator evaluator = with_work(&self->prepared->evaluator, self->functions[which].formula_work);
    for (int64_t i = 0; i < function->count; i++)
        arguments[i] = *sfi_evaluator_formula(&evaluator, &function->arguments[i], SFI_NO_SITE, x);
    return SFEM_OK;
}

sfem_status sfi_function_value(sfi_criteria *self, int64_t which, const double *x, double *g) {
    const sfi_criterion *criterion = criterion_at(self, which);
    double *arguments = self->functions[which].arguments;
    SFI_TRY(find_arguments(self, which, x, arguments));
    return explain_stop(self, criterion, call_for_values(criterion->function, 1, arguments, g));
}

/* ---- Gradients ---- */

/* The size of an argument is no guide to its step: a response may be 0 by symmetry, and still scatter. */
static sfem_status probe_scatter(sfi_criteria *self, int64_t which, sfi_arena *scratch) {
    const sfi_joint *joint = &self->prepared->joint;
    const int64_t count = criterion_at(self, which)->function->count;
    sfi_function_work *work = &self->functions[which];
    double *u = SFI_NEW(scratch, double, joint->dimension), *x = SFI_NEW(scratch, double, joint->row_count);
    double *space = SFI_NEW(scratch, double, sfi_joint_scratch(joint));
    double *centre = SFI_NEW(scratch, double, count);
    if (scratch->failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t probe = 0; probe <= PROBES && joint->dimension > 0; probe++) {
        const sfi_random_stream stream = {0, SFI_STREAM_DIRECTIONS};
        sfi_random_normals(stream, SFI_SCALAR, probe, joint->dimension, 1, u);
        sfi_scale(joint->dimension, probe == 0 ? 0 : probe_distance, u, u);
        const sfem_status mapped = sfi_joint_map(joint, SFI_SCALAR, 1, u, space, x);
        if (mapped != SFEM_OK)
            return SFI_FAIL(scratch->context, mapped, "%s", sfem_status_describe(mapped));
        SFI_TRY(find_arguments(self, which, x, probe == 0 ? centre : work->arguments));
        for (int64_t i = 0; i < count && probe > 0; i++) {
            const double scatter = fabs(work->arguments[i] - centre[i]) / probe_distance;
            if (isfinite(scatter))
                work->scatters[i] = fmax(work->scatters[i], scatter);
        }
    }
    work->knows_scatters = true;
    return SFEM_OK;
}

static double step_of(double argument, double scatter) {
    if (scatter == 0)
        scatter = argument != 0 ? fabs(argument) : 1;
    return fmax(relative_step * scatter, 1e-8 * fabs(argument));
}

static bool matters(const sfi_expression *argument, sfi_gradient gradient) {
    return sfi_uses_kind(argument, SFI_SYMBOL_RESPONSE) ||
           (gradient.by_x && sfi_uses_kind(argument, SFI_SYMBOL_VARIABLE)) ||
           (gradient.by_constant && sfi_uses_kind(argument, SFI_SYMBOL_CONSTANT));
}

/* By the `count` arguments in `chosen`. Point 2j has the jth of them lowered, and point 2j + 1 raised. */
static sfem_status difference(const sfi_host_function *function, const sfi_function_work *work, int64_t count,
                              const int64_t *chosen) {
    double shifted[2 * DIFFERENCES_AT_ONCE] = {0}, g[2 * DIFFERENCES_AT_ONCE] = {0};
    for (int64_t k = 0; k < 2 * count; k++) {
        const int64_t i = chosen[k / 2];
        shifted[k] = work->arguments[i] + (k % 2 ? 1 : -1) * step_of(work->arguments[i], work->scatters[i]);
    }
    for (int64_t first = 0; first < 2 * count; first += function->most_points) {
        const int64_t points = sfi_smaller(function->most_points, 2 * count - first);
        for (int64_t i = 0; i < function->count; i++)
            sfi_fill(points, work->arguments[i], work->points + i * points);
        for (int64_t k = 0; k < points; k++)
            work->points[chosen[(first + k) / 2] * points + k] = shifted[first + k];
        SFI_TRY(call_for_values(function, points, work->points, g + first));
    }
    for (int64_t k = 0; k < 2 * count; k++)
        if (!isfinite(g[k])) { /* one side may still have a value */
            shifted[k] = work->arguments[chosen[k / 2]];
            SFI_TRY(call_for_values(function, 1, work->arguments, &g[k]));
        }
    for (int64_t j = 0; j < count; j++)
        work->slopes[chosen[j]] = (g[2 * j + 1] - g[2 * j]) / (shifted[2 * j + 1] - shifted[2 * j]);
    return SFEM_OK;
}

static sfem_status find_slopes(const sfi_host_function *function, const sfi_function_work *work,
                               sfi_gradient gradient) {
    if (function->gradient)
        return call(function->gradient, function->user, 1, work->arguments, function->count, work->slopes);
    sfi_fill(function->count, 0, work->slopes);
    int64_t chosen[DIFFERENCES_AT_ONCE], count = 0;
    for (int64_t i = 0; i < function->count; i++) {
        if (matters(&function->arguments[i], gradient) && !isinf(work->arguments[i]))
            chosen[count++] = i;
        if (count == DIFFERENCES_AT_ONCE || i == function->count - 1) {
            SFI_TRY(difference(function, work, count, chosen));
            count = 0;
        }
    }
    return SFEM_OK;
}

sfem_status sfi_function_pull_back(sfi_criteria *self, int64_t which, const double *x,
                                   sfi_gradient gradient) {
    const sfi_criterion *criterion = criterion_at(self, which);
    const sfi_host_function *function = criterion->function;
    const sfi_function_work *work = &self->functions[which];
    if (!matters(&criterion->formula, gradient))
        return SFEM_OK;
    if (!function->gradient && !work->knows_scatters) {
        sfi_arena scratch = {.context = self->prepared->arena.context};
        const sfem_status status = probe_scatter(self, which, &scratch);
        sfi_arena_release(&scratch);
        SFI_TRY(status);
    }
    SFI_TRY(find_arguments(self, which, x, work->arguments));
    SFI_TRY(explain_stop(self, criterion, find_slopes(function, work, gradient)));
    sfi_evaluator evaluator = with_work(&self->prepared->evaluator, work->formula_work);
    for (int64_t i = 0; i < function->count; i++)
        if (work->slopes[i] != 0)
            sfi_evaluator_pull_formula(&evaluator, &function->arguments[i], SFI_NO_SITE, x, work->slopes[i],
                                       gradient);
    return SFEM_OK;
}

sfem_status sfi_function_start(sfi_criteria *self, int64_t which) {
    const sfi_host_function *function = criterion_at(self, which)->function;
    sfi_arena *arena = &self->prepared->arena;
    if (!self->functions)
        self->functions = SFI_NEW(arena, sfi_function_work, self->states.count);
    if (!self->functions)
        return SFEM_ERROR_MEMORY;
    const int64_t points = sfi_smaller(function->most_points, 2 * (int64_t)DIFFERENCES_AT_ONCE);
    self->functions[which] =
        (sfi_function_work){.arguments = SFI_NEW(arena, double, function->count),
                            .slopes = SFI_NEW(arena, double, function->count),
                            .scatters = SFI_NEW(arena, double, function->count),
                            .points = SFI_NEW(arena, double, points * function->count),
                            .formula_work = SFI_NEW(arena, double, work_size(function, 1))};
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

sfem_status sfi_function_start_thread(const sfi_criteria *self, sfi_criteria_thread *own) {
    sfi_arena *arena = &self->prepared->arena;
    int64_t arguments = 0, work = 0;
    for (int64_t i = 0; i < self->states.count; i++) {
        const sfi_host_function *function = criterion_at(self, i)->function;
        if (function) {
            arguments = sfi_larger(arguments, function->count * self->layout.width);
            work = sfi_larger(work, work_size(function, self->layout.width));
        }
    }
    own->arguments = SFI_NEW(arena, double, arguments);
    own->formula_work = SFI_NEW(arena, double, work);
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}
