#include "stochastic/calibration/sweep.h"

enum { LONGEST_CHAIN = 16 };

int64_t sfi_point_count(const sfem_analysis *analysis) {
    int64_t count = 1;
    for (int64_t i = 0; i < analysis->calibration.axes.count; i++)
        count *= analysis->calibration.axes.items[i].row_count;
    return count;
}

static void lay_out_axis(sfem_sweep *sweep, const sfi_sweep_axis *axis, int64_t column, int64_t stride) {
    for (int64_t k = 0; k < axis->constant_count; k++)
        sweep->names[column + k] = sfi_arena_string(&sweep->arena, axis->constants[k]);
    for (int64_t point = 0; point < sweep->count; point++) {
        const int64_t row = point / stride % axis->row_count;
        for (int64_t k = 0; k < axis->constant_count; k++)
            sweep->values[point * sweep->constant_count + column + k] =
                axis->values[row * axis->constant_count + k];
        sweep->weights[point] *= axis->weights ? axis->weights[row] : 1 / (double)axis->row_count;
    }
}

sfem_status sfi_sweep_create(const sfem_problem *problem, const sfem_analysis *analysis, sfem_sweep **sweep) {
    const sfi_calibration_options *options = &analysis->calibration;
    sfem_sweep *made = *sweep = sfi_arena_create_owner(analysis->context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    const int64_t count = sfi_point_count(analysis);
    for (int64_t i = 0; i < options->axes.count; i++)
        made->constant_count += options->axes.items[i].constant_count;
    made->chain_length = options->chain_length > 0
                             ? options->chain_length
                             : sfi_smaller(LONGEST_CHAIN, (int64_t)ceil(sqrt((double)count)));
    made->names = SFI_NEW(&made->arena, const char *, made->constant_count);
    made->constants = SFI_NEW(&made->arena, int64_t, made->constant_count);
    made->values = SFI_NEW(&made->arena, double, count * made->constant_count);
    made->weights = SFI_NEW(&made->arena, double, count);
    made->results = SFI_NEW(&made->arena, sfem_results *, count);
    if (made->arena.failed)
        return SFEM_ERROR_MEMORY;
    made->count = count;
    for (int64_t point = 0; point < count; point++)
        made->weights[point] = 1;
    for (int64_t i = 0, column = 0, stride = count; i < options->axes.count; i++) {
        stride /= options->axes.items[i].row_count;
        lay_out_axis(made, &options->axes.items[i], column, stride);
        column += options->axes.items[i].constant_count;
    }
    if (made->arena.failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_check_task(problem, analysis, made->constant_count, made->names, made->constants));
    return sfi_blank_results(problem, analysis, &made->blank);
}

/* The step to a point over the step before it, if they lie on one line and are alike in length; otherwise 0.
 */
static double reach_of(const sfem_sweep *sweep, int64_t point) {
    const int64_t n = sweep->constant_count;
    const double *values = &sweep->values[point * n];
    double reach = NAN;
    for (int64_t k = 0; k < n; k++) {
        const double step = values[k] - values[k - n], before = values[k - n] - values[k - 2 * n];
        if (step == 0 && before == 0)
            continue;
        if (!(fabs(step / before) <= 2) || fabs(step / before - reach) > 1e-6)
            return 0;
        reach = step / before;
    }
    return isnan(reach) ? 0 : reach;
}

static void choose_start(const sfem_sweep *sweep, int64_t first, int64_t point, sfem_analysis *analysis) {
    analysis->reach = !sweep->earlier && point >= first + 2 ? reach_of(sweep, point) : 0;
    analysis->behind = analysis->reach != 0 ? sweep->results[point - 2] : NULL;
    analysis->nearby = point > first ? sweep->results[point - 1] : NULL;
    if (sweep->earlier)
        analysis->nearby = sweep->earlier->results[point];
}

static sfem_status run_points(sfem_sweep *sweep, sfi_view *view, int64_t first, int64_t end) {
    for (int64_t point = first; point < end; point++) {
        sfem_results *results = NULL;
        choose_start(sweep, first, point, &view->analysis);
        sfem_status status = sfi_view_set(view, sweep->constant_count, sweep->constants,
                                          &sweep->values[point * sweep->constant_count]);
        if (status == SFEM_OK)
            status = sfi_run_task(&view->problem, &view->analysis, &results);
        if (sfi_is_local_failure(status))
            status = sfi_failed_results(&view->problem, &view->analysis, &results);
        sfi_results_move(results, sweep->arena.context);
        sweep->results[point] = results;

        SFI_TRY(status);
        sfi_note_share(view->analysis.context, (double)(point + 1 - first) / (double)(end - first));
    }
    return SFEM_OK;
}

sfem_status sfi_sweep_run_chain(sfem_sweep *sweep, sfem_context *context, const sfem_problem *problem,
                                const sfem_analysis *analysis, int64_t chain) {
    const int64_t first = chain * sweep->chain_length;
    sfi_view view;
    sfem_status status = sfi_view_start(&view, context, problem, analysis);
    if (status == SFEM_OK)
        status = run_points(sweep, &view, first, sfi_smaller(first + sweep->chain_length, sweep->count));
    sfi_view_release(&view);
    return status;
}

typedef struct chains {
    sfem_sweep *sweep;
    const sfem_problem *problem;
    const sfem_analysis *analysis;
} chains;

static sfem_status run_chain(void *user, sfem_context *context, int64_t index) {
    const chains *all = user;
    return sfi_sweep_run_chain(all->sweep, context, all->problem, all->analysis, index);
}

sfem_status sfi_sweep_run(sfem_sweep *sweep, const sfem_problem *problem, const sfem_analysis *analysis) {
    chains all = {sweep, problem, analysis};
    return sfi_run_views(
        problem, analysis,
        (sfi_tasks){.stage = "sweep", .count = sfi_chain_count(sweep), .run = run_chain, .user = &all});
}

sfem_status sfem_problem_sweep(const sfem_problem *problem, const sfem_analysis *analysis,
                               sfem_sweep **sweep) {
    if (sweep)
        *sweep = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, analysis && sweep);
    SFI_TRY(sfi_check_contexts(problem, analysis));
    if (analysis->calibration.axes.count == 0)
        return SFI_REFUSE(context, "there is nothing to sweep: give a constant some values");
    sfem_status status = sfi_sweep_create(problem, analysis, sweep);
    if (status == SFEM_OK)
        status = sfi_sweep_run(*sweep, problem, analysis);
    if (status != SFEM_OK && status != SFEM_CANCELLED) {
        sfem_sweep_destroy(*sweep);
        *sweep = NULL;
    }
    return status;
}

void sfi_sweep_move(sfem_sweep *sweep, sfem_context *context) {
    sweep->arena.context = context;
    sfi_results_move(sweep->blank, context);
    for (int64_t point = 0; point < sweep->count; point++)
        sfi_results_move(sweep->results[point], context);
}

void sfem_sweep_destroy(sfem_sweep *sweep) {
    if (!sweep)
        return;
    for (int64_t point = 0; point < sweep->count; point++)
        sfem_results_destroy(sweep->results[point]);
    sfem_results_destroy(sweep->blank);
    sfi_arena_release(&sweep->arena);
}

sfem_status sfem_sweep_get_count(const sfem_sweep *sweep, int64_t *count) {
    if (!sweep)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(sweep->arena.context, count);
    *count = sweep->count;
    return SFEM_OK;
}

sfem_status sfem_sweep_get_point(const sfem_sweep *sweep, int64_t index, int64_t *count,
                                 const char *const **names, const double **values) {
    if (!sweep)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(sweep->arena.context, count && names && values && index >= 0 && index < sweep->count);
    *count = sweep->constant_count;
    *names = sweep->names;
    *values = &sweep->values[index * sweep->constant_count];
    return SFEM_OK;
}

sfem_status sfem_sweep_get_weights(const sfem_sweep *sweep, int64_t *count, const double **weights) {
    SFI_TRY(sfem_sweep_get_count(sweep, count));
    SFI_REQUIRE(sweep->arena.context, weights);
    *weights = sweep->weights;
    return SFEM_OK;
}

sfem_status sfem_sweep_get_results(const sfem_sweep *sweep, int64_t index, const sfem_results **results) {
    if (!sweep)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(sweep->arena.context, results && index >= 0 && index < sweep->count);
    *results = sweep->results[index] ? sweep->results[index] : sweep->blank;
    return SFEM_OK;
}

sfem_status sfem_sweep_get_numbers(const sfem_sweep *sweep, int64_t which, sfem_quantity quantity,
                                   int64_t count, double *values) {
    if (!sweep)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(sweep->arena.context,
                values && count == sweep->count && (unsigned)quantity < SFI_QUANTITY_COUNT);
    SFI_REQUIRE(sweep->arena.context, which >= 0 && which < sweep->blank->shown_count);
    for (int64_t point = 0; point < count; point++) {
        const sfem_result *result = sweep->results[point] ? sweep->results[point]->shown[which] : NULL;
        values[point] = result && !result->message[0] ? result->numbers[quantity] : NAN;
    }
    return SFEM_OK;
}
