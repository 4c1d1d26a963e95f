/* Chooses between one run and the tasks that take many. */
#include "stochastic/calibration/view.h"

static sfem_status check_options(const sfem_problem *problem, const sfem_analysis *analysis) {
    const sfi_calibration_options *options = &analysis->calibration;
    sfem_context *context = analysis->context;
    SFI_TRY(sfi_check_fractiles(problem, analysis));
    if (options->unknown.name && isnan(options->target_factor))
        return SFI_REFUSE(context, "solve_for needs a target_beta");
    if ((options->unknown.name || options->is_fitting) && options->target_formula)
        SFI_TRY_AT(context,
                   sfem_problem_check_formula(problem, options->target_formula, SFEM_SCOPE_PARAMETER),
                   "target_beta");
    return SFEM_OK;
}

sfem_status sfi_check_task(const sfem_problem *problem, const sfem_analysis *analysis, int64_t count,
                           const char *const *swept, int64_t *constants) {
    SFI_TRY(check_options(problem, analysis));
    const char *const own[] = {analysis->calibration.unknown.name, analysis->calibration.spectrum};
    if (count == 0 && !own[0] && !own[1])
        return SFEM_OK;
    if (problem->criteria.count == 0)
        return SFI_REFUSE(analysis->context, "there is no limit state to estimate");
    sfi_arena scratch = {.context = analysis->context};
    const char **names = SFI_NEW(&scratch, const char *, count + SFI_COUNT(own));
    int64_t *found = SFI_NEW(&scratch, int64_t, count + SFI_COUNT(own)), total = 0;
    sfem_status status = SFEM_ERROR_MEMORY;
    if (names && found) {
        for (int64_t i = 0; i < count + SFI_COUNT(own); i++) {
            names[total] = i < count ? swept[i] : own[i - count];
            total += names[total] != NULL;
        }
        status = sfi_find_varied(problem, analysis, total, names, found);
    }
    for (int64_t i = 0; i < count && status == SFEM_OK; i++)
        constants[i] = found[i];
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfi_check_contexts(const sfem_problem *problem, const sfem_analysis *analysis) {
    return analysis->context == problem->arena.context
               ? SFEM_OK
               : SFI_REFUSE(problem->arena.context, "the analysis was made in another context");
}

sfem_status sfi_run_unsolved(const sfem_problem *problem, const sfem_analysis *analysis,
                             sfem_results **results) {
    return (analysis->calibration.spectrum ? sfi_run_spectrum : sfi_run_plainly)(problem, analysis, results);
}

sfem_status sfi_run_task(const sfem_problem *problem, const sfem_analysis *analysis, sfem_results **results) {
    return (analysis->calibration.unknown.name ? sfi_solve_for : sfi_run_unsolved)(problem, analysis,
                                                                                   results);
}

sfem_status sfem_problem_run(const sfem_problem *problem, const sfem_analysis *analysis,
                             sfem_results **results) {
    if (results)
        *results = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, results);
    const sfem_analysis defaults = sfi_default_analysis(context);
    analysis = analysis ? analysis : &defaults;
    SFI_TRY(sfi_check_contexts(problem, analysis));
    SFI_TRY(sfi_check_task(problem, analysis, 0, NULL, NULL));
    return sfi_run_task(problem, analysis, results);
}
