/* A reliability run from end to end. */
#include "stochastic/run.h"
#include "reliability/estimator.h"
#include "reliability/sampling/statistics.h"
#include "stochastic/classes/classes.h"
#include "stochastic/damage/bias.h"
#include "stochastic/damage/epistemic.h"
#include "stochastic/damage/scale.h"
#include "stochastic/sensitivity.h"
#include "stochastic/truncation.h"

/* What was noticed in preparing the problem concerns every result. */
static sfem_status add_shared_findings(const sfi_prepared *prepared, sfem_results *results) {
    static const sfem_table of_fields[] = {SFEM_VARIANCE_LOST, SFEM_ERROR_VARIANCE, SFEM_FIELD_TERMS};
    const sfi_joint *joint = &prepared->joint;
    const int64_t field_count = joint->source_count - joint->variable_count;
    for (int64_t i = 0; i < results->count; i++) {
        sfem_result *result = &results->each[i];
        if (prepared->problem->criteria.items[i].is_hidden)
            continue;
        SFI_TRY(sfi_copy_messages(&results->arena, &prepared->warnings, &result->warnings));
        SFI_TRY(sfi_copy_messages(&results->arena, &prepared->problem->notes, &result->steps));
        SFI_TRY(sfi_warn_of_curves(prepared->problem, result));
        for (int32_t t = 0; t < SFI_COUNT(of_fields); t++)
            SFI_TRY(sfi_result_add_table(result, of_fields[t], field_count,
                                         results->source_names + joint->variable_count));
        for (int64_t f = 0; f < field_count; f++) {
            const sfi_source *field = &joint->sources[joint->variable_count + f];
            result->tables[SFEM_VARIANCE_LOST].values[f] = field->variance_lost;
            result->tables[SFEM_ERROR_VARIANCE].values[f] = field->error_variance;
            result->tables[SFEM_FIELD_TERMS].values[f] = (double)field->root.rank;
        }
    }
    return SFEM_OK;
}

static bool asks_any_statistics(const sfem_analysis *analysis) {
    return analysis->all_statistics || analysis->statistics.count > 0;
}

static bool gives_statistics(const sfi_estimator *estimator) {
    return estimator->samples || estimator->expands;
}

static sfem_status add_sampling_findings(const sfi_criteria *criteria, const sfem_analysis *analysis,
                                         sfem_results *results) {
    const sfi_estimator *estimator = sfi_estimator_of(analysis);
    for (int64_t i = 0; i < results->count; i++) {
        sfem_result *result = &results->each[i];
        if (estimator->samples && criteria->needs_model[i])
            result->numbers[SFEM_SOLVES] = (double)sfi_criteria_solves(criteria);
        if (!gives_statistics(estimator) && asks_any_statistics(analysis))
            SFI_TRY(sfi_add_message(&results->arena, &result->warnings, "%s gives no statistics: use mc",
                                    estimator->name));
        if (analysis->antithetic && !estimator->samples)
            SFI_TRY(sfi_add_message(&results->arena, &result->warnings, "%s does not use antithetic pairs",
                                    estimator->name));
        if (analysis->sampling != SFEM_SAMPLING_RANDOM && estimator != &sfi_monte_carlo)
            SFI_TRY(sfi_add_message(&results->arena, &result->warnings,
                                    "%s does not use the design that 'sampling' names: use mc",
                                    estimator->name));
    }
    /* With no limit state, the statistics are the only place for warnings. */
    for (int64_t i = 0; i < results->response_count && results->count == 0; i++)
        SFI_TRY(sfi_copy_messages(&results->arena, &criteria->prepared->warnings,
                                  &results->responses[i]->warnings));
    return SFEM_OK;
}

static sfem_status add_system_findings(const sfi_criteria *criteria, bool is_complete,
                                       sfem_results *results) {
    for (int64_t i = 0; i < results->count; i++) {
        sfem_result *result = &results->each[i];
        if (!criteria->states.each[i].system)
            continue;
        result->linearisation = (sfi_linearisation){0}; /* no one plane gives a system's sensitivities */
        if (is_complete && criteria->counts_failures && result->numbers[SFEM_SAMPLES] > 0)
            SFI_TRY(sfi_criteria_rank_members(criteria, i, result));
    }
    return SFEM_OK;
}

static sfem_status check_statistic(const sfem_problem *problem, const char *name) {
    const int64_t criterion = sfi_map_find_name(&problem->criterion_index, name);
    if (criterion >= 0 && problem->criteria.items[criterion].is_hidden)
        return SFI_REFUSE(problem->arena.context, "'%.80s' has no result of its own: name a response instead",
                          name);
    if (criterion >= 0 || sfi_map_find_name(&problem->model.response_index, name) >= 0)
        return SFEM_OK;
    sfi_nearest nearest = {.word = name};
    for (int64_t i = 0; i < problem->criteria.count; i++)
        sfi_nearest_consider(&nearest, problem->criteria.items[i].name);
    for (int64_t i = 0; i < problem->model.responses.count; i++)
        sfi_nearest_consider(&nearest, problem->model.responses.items[i].name);
    return sfi_refuse_unknown(problem->arena.context, "response or limit state", &nearest);
}

static sfem_status check_task(const sfem_problem *problem, const sfem_analysis *analysis) {
    sfem_context *context = problem->arena.context;
    for (int64_t i = 0; i < analysis->statistics.count; i++)
        SFI_TRY_AT(context, check_statistic(problem, analysis->statistics.items[i]), "statistics");
    for (int64_t i = 0; i < problem->criteria.count; i++)
        SFI_TRY(sfi_check_criterion_origin(problem, &problem->criteria.items[i]));
    if (problem->criteria.count > 0)
        return SFEM_OK;
    if (!asks_any_statistics(analysis) || problem->model.responses.count == 0)
        return SFI_REFUSE(context, "there is no limit state to estimate");
    const sfi_estimator *estimator = sfi_estimator_of(analysis);
    if (!estimator->expands && (!estimator->samples || analysis->samples == 0))
        return SFI_REFUSE(context,
                          "with no limit state, statistics need the method mc and a number of samples");
    return SFEM_OK;
}

static sfem_status run(const sfem_problem *problem, const sfem_analysis *analysis, sfi_prepared *prepared,
                       sfi_criteria *criteria, sfem_results **results) {
    SFI_TRY(check_task(problem, analysis));
    SFI_TRY(sfi_check_epistemic(problem));
    SFI_TRY(sfi_prepare(prepared, problem));
    SFI_TRY(sfi_copy_messages(&prepared->arena, &problem->warnings, &prepared->warnings));
    SFI_TRY(sfi_prepare_dependence(prepared));
    SFI_TRY(sfi_criteria_start(criteria, prepared));
    if (gives_statistics(sfi_estimator_of(analysis)) && asks_any_statistics(analysis))
        SFI_TRY(sfi_criteria_observe(criteria, analysis));
    SFI_TRY(sfi_observe_biases(criteria));
    SFI_TRY(sfi_start_classes(criteria, analysis));
    sfi_restart_progress(problem->arena.context);
    const sfi_system_use use = sfi_system_use_of(sfi_estimator_of(analysis));
    criteria->counts_failures = use == SFI_SYSTEM_COUNTED;
    if (use == SFI_SYSTEM_AS_ONE || (use == SFI_SYSTEM_COUNTED && asks_any_statistics(analysis)))
        SFI_TRY(sfi_criteria_scale_members(criteria));
    const sfem_status status = sfi_estimate(analysis, &criteria->states, results);
    if (!*results)
        return status;
    SFI_TRY(add_system_findings(criteria, status == SFEM_OK, *results));
    SFI_TRY(add_shared_findings(prepared, *results));
    SFI_TRY(add_sampling_findings(criteria, analysis, *results));
    SFI_TRY(status);
    SFI_TRY(sfi_add_classes(criteria, analysis, *results));
    SFI_TRY(sfi_add_sensitivities(criteria, *results));
    SFI_TRY(sfi_judge_truncation(criteria, *results));
    return sfi_add_epistemic(prepared, analysis, *results);
}

sfem_status sfi_run_once(const sfem_problem *problem, const sfem_analysis *analysis, sfem_results **results) {
    sfem_context *context = problem->arena.context;
    sfi_prepared prepared = {0};
    sfi_criteria criteria = {0};
    const bool has_only_damage =
        problem->scales.count > 0 && problem->criteria.count == 0 && !asks_any_statistics(analysis);
    *results = NULL;
    sfem_status status = sfi_check_scales(problem);
    if (status == SFEM_OK && !has_only_damage)
        status = run(problem, analysis, &prepared, &criteria, results);
    sfi_criteria_release(&criteria);
    sfi_prepared_release(&prepared);
    if (status == SFEM_OK)
        status = sfi_add_damage(problem, analysis, results);
    if (status == SFEM_CANCELLED)
        sfi_set_error(context, "a callback asked to stop");
    if (status != SFEM_OK && status != SFEM_CANCELLED) {
        sfem_results_destroy(*results);
        *results = NULL;
    }
    return status;
}
