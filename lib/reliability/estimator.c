/* The table of estimators, and running one. */
#include "reliability/estimator.h"

#include "reliability/sampling/statistics.h"
#include "reliability/system/system.h"

#include <inttypes.h>
#include <string.h>

/* The first is the default. */
static const sfi_estimator *const estimators[] = {&sfi_automatic,        &sfi_form,        &sfi_sorm,
                                                  &sfi_monte_carlo,      &sfi_importance,  &sfi_cross_entropy,
                                                  &sfi_subset,           &sfi_directional, &sfi_line_sampling,
                                                  &sfi_conditional,      &sfi_fosm,        &sfi_amv,
                                                  &sfi_response_surface, &sfi_perturbation};

const char *sfem_method_name(int32_t index) {
    return index >= 0 && index < SFI_COUNT(estimators) ? estimators[index]->name : NULL;
}

const sfi_estimator *sfi_estimator_of(const sfem_analysis *options) { return estimators[options->method]; }

sfi_system_use sfi_system_use_of(const sfi_estimator *estimator) {
    if (estimator == &sfi_form || estimator == &sfi_sorm)
        return SFI_SYSTEM_INTEGRATED;
    if (estimator == &sfi_fosm || estimator == &sfi_amv || estimator == &sfi_perturbation)
        return SFI_SYSTEM_REFUSED;
    return estimator == &sfi_monte_carlo ? SFI_SYSTEM_COUNTED : SFI_SYSTEM_AS_ONE;
}

static bool has_statistics(const sfi_job *job, int64_t which) {
    const sfi_limit_state *state = &job->states->each[which];
    return sfi_estimator_of(job->options)->samples && !state->is_hidden &&
           sfi_asks_statistics(job->options, state->name);
}

static sfem_status start_statistics(const sfi_job *job) {
    const sfi_limit_states *states = job->states;
    sfem_results *results = job->results;
    int64_t count = states->response_count;
    for (int64_t i = 0; i < states->count; i++)
        count += has_statistics(job, i);
    if (count == 0)
        return SFEM_OK;
    if (count * (int64_t)sizeof(sfem_statistics) > job->context->memory_budget)
        return SFI_FAIL(job->context, SFEM_ERROR_MEMORY,
                        "the statistics of %" PRId64
                        " responses and limit states do not fit in the memory budget: "
                        "name fewer, or have the host program raise the budget",
                        count);
    results->response_count = states->response_count;
    results->responses = SFI_NEW(&results->arena, sfem_statistics *, states->response_count);
    for (int64_t i = 0; i < states->response_count && !results->arena.failed; i++)
        results->responses[i] = sfi_statistics_create(&results->arena, states->response_names[i]);
    for (int64_t i = 0; i < states->count && !results->arena.failed; i++)
        if (has_statistics(job, i))
            results->each[i].statistics = sfi_statistics_create(&results->arena, states->each[i].name);
    return results->arena.failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

static sfem_status estimate_system(const sfi_job *job, const sfi_estimator *estimator, int64_t which) {
    const sfi_system_use use = sfi_system_use_of(estimator);
    if (use == SFI_SYSTEM_INTEGRATED)
        return sfi_system_integrate(job, which, estimator);
    if (use == SFI_SYSTEM_REFUSED)
        return sfi_result_reject(&job->results->each[which],
                                 "%s would see only the member that is in force at the means: for a system, "
                                 "use auto, form, sorm or sampling",
                                 estimator->name);
    job->results->each[which].numbers[SFEM_EVALUATIONS] +=
        (double)job->states->each[which].system->memory->scaling_evaluations;
    if (estimator->estimate_one)
        SFI_TRY(estimator->estimate_one(job, which));
    return use == SFI_SYSTEM_AS_ONE ? sfi_system_rank_by_search(job, which) : SFEM_OK;
}

/* The others are hidden, as the members of a system may be. */
static sfem_status single_out(sfi_arena *arena, const char *name, sfi_limit_states *states) {
    sfi_limit_state *each = sfi_arena_copy(arena, states->each, states->count, sizeof *each);
    if (!each)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < states->count; i++)
        each[i].is_hidden = strcmp(each[i].name, name) != 0;
    states->each = each;
    return SFEM_OK;
}

static sfem_status estimate_shown(const sfem_analysis *options, const sfi_limit_states *states,
                                  sfem_results **results) {
    const sfi_estimator *estimator = sfi_estimator_of(options);
    SFI_TRY(sfi_results_create(options->context, states, estimator->name, results));
    sfi_arena scratch = {.context = options->context};
    const sfi_job job = {options->context, &scratch, options, states, *results};
    sfem_status status = estimator->samples || estimator->expands ? start_statistics(&job) : SFEM_OK;
    if (status == SFEM_OK && estimator->estimate_all)
        status = estimator->estimate_all(&job);
    for (int64_t i = 0; i < states->count && status == SFEM_OK; i++) {
        if (states->each[i].is_hidden)
            continue;
        if (states->each[i].system)
            status = estimate_system(&job, estimator, i);
        else if (estimator->estimate_one)
            status = estimator->estimate_one(&job, i);
        sfi_arena_release(&scratch);
    }
    for (int64_t i = 0; i < states->count && status == SFEM_OK; i++) {
        sfem_result *result = &(*results)->each[i];
        status = sfi_trace_sampling(result, result->numbers[SFEM_SAMPLES], result->numbers);
    }
    sfi_arena_release(&scratch);
    if (status != SFEM_OK && status != SFEM_CANCELLED) {
        sfem_results_destroy(*results);
        *results = NULL;
    }
    return status;
}

sfem_status sfi_estimate(const sfem_analysis *options, const sfi_limit_states *states,
                         sfem_results **results) {
    if (!options->only)
        return estimate_shown(options, states, results);
    sfi_arena arena = {.context = options->context};
    sfi_limit_states one = *states;
    sfem_status status = single_out(&arena, options->only, &one);
    if (status == SFEM_OK)
        status = estimate_shown(options, &one, results);
    sfi_arena_release(&arena);
    return status;
}
