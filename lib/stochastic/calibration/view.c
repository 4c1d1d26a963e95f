#include "stochastic/calibration/view.h"

#include "linalg/serial.h"
#include "prob/normal.h"
#include "stochastic/calibration/marginals.h"
#include "stochastic/run.h"
#include "stochastic/traffic/attach.h"

#include <string.h>

static void borrow_randoms(sfi_arena *arena, sfi_randoms *list) {
    list->items = sfi_arena_copy(arena, list->items, list->count, sizeof *list->items);
    for (int64_t i = 0; i < list->count && !arena->failed; i++) {
        sfi_random *random = &list->items[i];
        random->distribution = sfi_borrow_marginal(arena, random->distribution);
        if (random->field)
            random->field = sfi_arena_copy(arena, random->field, 1, sizeof *random->field);
        if (random->field) {
            random->field->arena = (sfi_arena){.context = arena->context};
            random->field->marginal = random->distribution;
        }
    }
}

sfem_status sfi_view_start(sfi_view *view, sfem_context *context, const sfem_problem *problem,
                           const sfem_analysis *analysis) {
    *view = (sfi_view){*problem, *analysis};
    sfem_problem *own = &view->problem;
    own->arena = own->model.arena = view->analysis.arena = (sfi_arena){.context = context};
    view->analysis.context = context;
    view->analysis.threads = 0;
    if (!analysis->own_constants)
        view->analysis.own_constants = problem->constant_values.items;
    own->constants.items =
        sfi_arena_copy(&own->arena, own->constants.items, own->constants.count, sizeof(sfi_constant));
    own->constant_values.items =
        sfi_arena_copy(&own->arena, own->constant_values.items, own->constants.count, sizeof(double));
    borrow_randoms(&own->arena, &own->variables);
    borrow_randoms(&own->arena, &own->fields);
    return own->arena.failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

void sfi_view_release(sfi_view *view) { sfi_arena_release(&view->problem.arena); }

bool sfi_view_keep_to_beta(sfi_view *view) {
    sfem_problem *own = &view->problem;
    bool had_more = own->classification || own->scales.count > 0;
    own->classification = NULL;
    own->scales.count = 0;
    for (int64_t s = 0; s < own->variables.count + own->fields.count; s++) {
        sfi_random *random = (sfi_random *)sfi_random_at(own, s);
        had_more = had_more || random->is_epistemic;
        random->is_epistemic = false;
    }
    return had_more;
}

sfem_status sfi_view_set(sfi_view *view, int64_t count, const int64_t *constants, const double *values) {
    for (int64_t i = 0; i < count; i++)
        view->problem.constants.items[constants[i]].definition = (sfi_parameter){.factor = values[i]};
    return sfi_follow_change(&view->problem, -1, view->problem.constant_values.items);
}

double sfi_evaluations_of(const sfem_results *results) {
    double sum = 0;
    for (int64_t i = 0; results && i < results->shown_count; i++)
        sum += results->shown[i]->numbers[SFEM_EVALUATIONS];
    return sum;
}

double sfi_beta_error(const sfem_result *result) {
    if (isnan(result->numbers[SFEM_CI_HIGH]))
        return 0;
    const double beta = result->numbers[SFEM_BETA];
    const double below = beta + sfi_normal_quantile(result->numbers[SFEM_CI_HIGH]);
    const double above = -sfi_normal_quantile(result->numbers[SFEM_CI_LOW]) - beta;
    const double half = isfinite(below + above) ? 0.5 * (below + above) : fmin(below, above);
    return isfinite(half) ? half / sfi_normal_quantile(0.975) : NAN;
}

static sfem_status add_findings(const sfem_problem *problem, const sfem_analysis *analysis,
                                sfem_results *results) {
    SFI_TRY(sfi_judge_traffic_sensitivities(problem, results));
    if (analysis->calibration.partial_factors)
        SFI_TRY(sfi_add_partial_factors(problem, analysis, results));
    if (!analysis->own_constants)
        return SFEM_OK;
    for (int64_t i = 0; i < results->count; i++)
        if (!isnan(results->each[i].numbers[SFEM_UNMATCHED]))
            SFI_TRY(sfi_add_message(
                &results->arena, &results->each[i].warnings,
                "the patterns of the knowledge base do not follow the constants that are varied"));
    return sfi_warn_of_meeting(problem, analysis->own_constants, results);
}

sfem_status sfi_run_plainly(const sfem_problem *problem, const sfem_analysis *analysis,
                            sfem_results **results) {
    *results = NULL;
    sfem_status status = sfi_run_once(problem, analysis, results);
    sfi_count_evaluations(analysis->context, (int64_t)sfi_evaluations_of(*results));
    if (status == SFEM_OK && *results)
        status = add_findings(problem, analysis, *results);
    if (status != SFEM_OK && status != SFEM_CANCELLED) {
        sfem_results_destroy(*results);
        *results = NULL;
    }
    return status;
}

sfem_status sfi_run_views(const sfem_problem *problem, const sfem_analysis *analysis, sfi_tasks tasks) {
    tasks.threads = analysis->threads ? analysis->threads : analysis->context->threads;
    /* A classification learns from each run, and asks the host on the calling thread. */
    tasks.in_turn = problem->classification != NULL;
    /* BLAS's count of threads is the process's: no task may put the host's back while another runs. */
    const sfi_serial saved = sfi_serial_begin();
    const sfem_status status = sfi_run_tasks(analysis->context, &tasks);
    sfi_serial_end(&saved);
    return status;
}

sfem_status sfi_blank_results(const sfem_problem *problem, const sfem_analysis *analysis,
                              sfem_results **results) {
    const char **names = sfi_allocate(analysis->context, problem->criteria.count, sizeof *names);
    if (!names)
        return SFEM_ERROR_MEMORY;
    int64_t count = 0;
    for (int64_t i = 0; i < problem->criteria.count; i++)
        if (analysis->only ? strcmp(problem->criteria.items[i].name, analysis->only) == 0
                           : !problem->criteria.items[i].is_hidden)
            names[count++] = problem->criteria.items[i].name;
    const sfem_status status =
        sfi_results_create_bare(analysis->context, count, names, sfi_estimator_of(analysis)->name, results);
    sfi_release(analysis->context, (void *)names);
    return status;
}

sfem_status sfi_failed_results(const sfem_problem *problem, const sfem_analysis *analysis,
                               sfem_results **results) {
    SFI_TRY(sfi_blank_results(problem, analysis, results));
    for (int64_t i = 0; i < (*results)->count; i++)
        SFI_TRY(sfi_result_reject(&(*results)->each[i], "%s", analysis->context->error));
    return SFEM_OK;
}

bool sfi_is_noisy(const sfem_analysis *analysis) {
    const sfi_estimator *method = sfi_estimator_of(analysis);
    return method != &sfi_form && method != &sfi_sorm && method != &sfi_fosm && method != &sfi_amv &&
           method != &sfi_perturbation;
}

void sfi_choose_rough_form(sfem_analysis *analysis) {
    sfem_analysis_set_method(analysis, sfi_form.name);
    analysis->tolerance = fmax(analysis->tolerance, 1e-5);
    analysis->max_iterations = (int32_t)sfi_smaller(analysis->max_iterations, 30);
    analysis->starts = 0;
}
