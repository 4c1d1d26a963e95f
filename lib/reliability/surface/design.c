/* The design of experiments. Points are independent draws, so each new lot tests the polynomial s that was
 * chosen and fitted without it:
 *
 *   lack of fit = mean (g - s)^2 over the new lot / variance of g over all points
 *
 * and then joins the design. */
#include "linalg/vector.h"
#include "reliability/surface/fit.h"

#include <inttypes.h>

enum { MOST_DIMENSIONS = 1500, MOST_QUADRATIC_TERMS = 500, LEAST_HELD_OUT = 4, MANY_POINTS = 400 };

static const double good_fit = 1e-4, fair_fit = 3e-3, exact_fit = 1e-22;

typedef struct plan {
    int64_t least, first, most; /* points: for any fit, for the first, and in all */
    bool crosses;
} plan;

static plan plan_design(const sfi_batch *batch) {
    const sfem_analysis *options = batch->job->options;
    const int64_t n = batch->dimension;
    const int64_t affordable = options->samples ? options->samples : sfi_batch_allowance(batch) / 2;
    const int64_t all_quadratic = (n + 1) * (n + 2) / 2;
    plan made = {.crosses = true};
    int64_t terms = n + 1;
    if (options->surface == SFEM_RESPONSE_SURFACE_QUADRATIC) {
        made.crosses = all_quadratic <= MOST_QUADRATIC_TERMS && 2 * all_quadratic <= affordable;
        terms = made.crosses ? all_quadratic : 2 * n + 1;
    }
    const bool is_sparse = options->surface == SFEM_RESPONSE_SURFACE_CHAOS;
    made.least = sfi_larger(12, is_sparse ? 0 : (4 * (terms + 1) + 2) / 3);
    made.first = 2 * terms + (is_sparse ? 24 : 8);
    made.most = is_sparse ? sfi_larger(1000, sfi_smaller(20 * n, 3 * n + 1500)) : 2 * made.first + 16;
    made.most = options->samples ? options->samples : sfi_smaller(made.most, affordable);
    const int64_t trainable = made.most - sfi_larger(LEAST_HELD_OUT, made.most / 4);
    made.first = options->samples ? trainable : sfi_smaller(made.first, trainable);
    return made;
}

static sfem_status check_plan(const sfi_batch *batch, const plan *made, bool *is_possible) {
    const sfi_job *job = batch->job;
    const sfi_joint *joint = job->states->joint;
    sfem_result *result = &job->results->each[batch->which];
    const int64_t n = batch->dimension;
    for (int64_t s = 0; s < joint->source_count; s++)
        if (sfi_source_matters(job->states, batch->which, s) &&
            sfi_distribution_summarise(joint->sources[s].marginal)->discrete)
            return sfi_result_reject(
                result,
                "'%.80s' is discrete, and a response surface needs continuous variables: use sampling",
                joint->sources[s].name);
    if (n == 0)
        return sfi_result_reject(result, "the limit state depends on nothing random");
    if (n > MOST_DIMENSIONS)
        return sfi_result_reject(result,
                                 "%" PRId64
                                 " random coordinates are more than the %d that a response surface "
                                 "can take: truncate the fields, or use another method",
                                 n, MOST_DIMENSIONS);
    if (made->most < made->least)
        return sfi_result_reject(result,
                                 "this surface needs a design of at least %" PRId64 " points: raise %s",
                                 made->least, job->options->samples ? "samples" : "max_evaluations");
    if (8 * (double)made->most * (double)(sfi_most_terms(n, made->most) + 3 * n + 40) >
        (double)job->context->memory_budget)
        return sfi_result_reject(result, "a design of %" PRId64 " points does not fit in the memory budget",
                                 made->most);
    *is_possible = true;
    return SFEM_OK;
}

static sfem_status enlarge(sfi_fitter *fitter, sfi_arena *arena, int64_t total) {
    const sfi_batch *batch = fitter->batch;
    double *numbers = batch->job->results->each[batch->which].numbers;
    const sfi_random_stream stream = {batch->job->options->seed, SFI_STREAM_SURFACE_FIT};
    const int64_t drawn = (int64_t)numbers[SFEM_SAMPLES], count = total - drawn;
    double *g = SFI_NEW(arena, double, count *(batch->dimension + 1));
    if (!g)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_batch_draw(batch, stream, drawn, count, batch->dimension, g + count));
    SFI_TRY(sfi_batch_evaluate(batch, count, g + count, g));
    SFI_TRY(sfi_fitter_add(fitter, count, g + count, g, 1));
    numbers[SFEM_SAMPLES] = (double)total;
    numbers[SFEM_UNDEFINED] = (double)(total - fitter->data.g.count);
    return SFEM_OK;
}

/* Of `best`, on the points from `first` on; NaN if g has no scatter. */
static sfem_status find_lack_of_fit(const sfi_fitter *fitter, sfi_arena *arena, int64_t first, double *lack) {
    const int64_t count = fitter->data.g.count, held_out = count - first;
    const double *g = fitter->data.g.items;
    double *work = SFI_NEW(arena, double, count);
    sfi_surrogate surrogate;
    SFI_TRY(sfi_surrogate_start(&surrogate, arena, fitter->batch, &fitter->best));
    SFI_TRY(sfi_surrogate_evaluate(&surrogate, held_out,
                                   fitter->data.u.items + first * fitter->batch->dimension, work));
    sfi_add_scaled(held_out, -1, g + first, work);
    const double missed = sfi_norm(held_out, work);
    double mean = 0;
    for (int64_t i = 0; i < count; i++)
        mean += (g[i] - g[0]) / (double)count;
    for (int64_t i = 0; i < count; i++)
        work[i] = g[i] - g[0] - mean;
    const double scatter = sfi_norm(count, work);
    *lack = scatter > 0 ? pow(missed / scatter, 2) * (double)(count - 1) / (double)held_out : NAN;
    return SFEM_OK;
}

static sfem_status grow(sfi_fitter *fitter, sfi_arena *arena, const plan *made, bool *fitted) {
    const sfi_batch *batch = fitter->batch;
    sfem_result *result = &batch->job->results->each[batch->which];
    double *lack = &result->numbers[SFEM_LACK_OF_FIT];
    result->numbers[SFEM_SAMPLES] = 0;
    int64_t total = made->first;
    SFI_TRY(enlarge(fitter, arena, total));
    for (bool is_done = false;;) {
        const int64_t known = fitter->data.g.count;
        if (2 * known < total)
            return sfi_result_reject(result, "the limit state has no value at most points of the design");
        if (!is_done || *lack > exact_fit)
            SFI_TRY(sfi_fitter_fit(fitter));
        if (is_done)
            break;
        total += sfi_larger(16, total / 2);
        if (batch->job->options->samples || total + total / 4 > made->most)
            total = made->most;
        SFI_TRY(enlarge(fitter, arena, total));
        SFI_TRY(find_lack_of_fit(fitter, arena, known, lack));
        is_done = *lack <= (total < MANY_POINTS ? good_fit : fair_fit) || total == made->most ||
                  fitter->work > 0.2 * sfi_most_fitting_work;
    }
    *fitted = !isnan(*lack);
    return *fitted ? SFEM_OK
                   : sfi_result_reject(result, "the limit state has no scatter over the design, so there is "
                                               "nothing to fit: use sampling");
}

sfem_status sfi_fit_to_design(sfi_fitter *fitter, const sfi_batch *batch, bool *fitted) {
    const plan made = plan_design(batch);
    bool is_possible = *fitted = false;
    SFI_TRY(check_plan(batch, &made, &is_possible));
    if (!is_possible)
        return SFEM_OK;
    SFI_TRY(sfi_fitter_start(fitter, batch));
    fitter->crosses = made.crosses;
    sfi_arena arena = {.context = batch->job->context};
    const sfem_status status = grow(fitter, &arena, &made, fitted);
    sfi_arena_release(&arena);
    return status;
}
