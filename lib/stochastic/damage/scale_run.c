/* Damage scales are run on a view of the problem whose limit states are their measures and onsets. */
#include "prob/normal.h"
#include "stochastic/damage/scale_sampler.h"
#include "stochastic/truncation.h"

#include <string.h>

typedef struct damage_run {
    sfi_arena arena;
    const sfem_problem *problem;
    const sfem_analysis *analysis;
    sfem_problem view;
    sfi_prepared prepared;
    sfi_criteria criteria;
    sfem_results *view_results;
    sfi_scale_sampler *samplers;
} damage_run;

static bool is_plain(const damage_run *self) { return sfi_estimator_of(self->analysis) == &sfi_monte_carlo; }

static const char *method_of(const damage_run *self) {
    return is_plain(self) ? sfi_monte_carlo.name : sfi_importance.name;
}

static sfem_status add_to_view(damage_run *self, sfi_criterion criterion) {
    SFI_TRY(SFI_RESERVE(&self->arena, self->view.criteria, 1));
    self->view.criteria.items[self->view.criteria.count++] = criterion;
    return SFEM_OK;
}

static sfem_status add_scale_to_view(damage_run *self, sfi_scale_sampler *sampler) {
    enum { ROOM_FOR_LEVEL = 64 };
    const sfi_damage_scale *scale = sampler->scale;
    const size_t size = strlen(scale->text) + ROOM_FOR_LEVEL;
    char *text = SFI_NEW(&self->arena, char, (int64_t)size);
    if (!text)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_find_memberships(&self->arena, self->problem, scale, &sampler->memberships));
    SFI_TRY(sfi_list_onsets(&self->arena, sampler));
    sampler->which = self->view.criteria.count;
    SFI_TRY(add_to_view(self, (sfi_criterion){.name = scale->name,
                                              .formula = scale->measure,
                                              .is_hidden = true,
                                              .origin = {.element = SFI_NO_SITE}}));
    for (int64_t i = 0; i < sampler->onsets.count; i++) {
        const sfi_onset *onset = &sampler->onsets.items[i];
        sfi_criterion beyond = {.name = scale->name};
        sfi_format(self->arena.context, text, size, "%g * (%.17g - (%s))", onset->sign, onset->level,
                   scale->text);
        SFI_TRY(
            sfi_parse_in_scope(&self->arena, self->problem, text, SFEM_SCOPE_LIMIT_STATE, &beyond.formula));
        SFI_TRY(add_to_view(self, beyond));
    }
    return SFEM_OK;
}

static sfem_status prepare(damage_run *self) {
    const sfem_problem *problem = self->problem;
    self->view = *problem;
    memset(&self->view.criteria, 0, sizeof self->view.criteria);
    self->view.criterion_index = (sfi_map){0};
    self->samplers = SFI_NEW(&self->arena, sfi_scale_sampler, problem->scales.count);
    if (!self->samplers)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < problem->scales.count; i++) {
        self->samplers[i].scale = problem->scales.items[i];
        SFI_TRY(add_scale_to_view(self, &self->samplers[i]));
    }
    SFI_TRY(sfi_prepare(&self->prepared, &self->view));
    SFI_TRY(sfi_prepare_dependence(&self->prepared));
    const int64_t warnings = self->prepared.warnings.count;
    SFI_TRY(sfi_criteria_start(&self->criteria, &self->prepared));
    if (problem->criteria.count > 0) /* a variable that the view leaves unused may serve a limit state */
        self->prepared.warnings.count = warnings;
    return sfi_results_create(self->arena.context, &self->criteria.states, method_of(self),
                              &self->view_results);
}

static sfem_status start_result(const damage_run *self, sfi_scale_sampler *sampler, sfem_results *results) {
    sfi_arena *arena = &results->arena;
    SFI_TRY(SFI_RESERVE(arena, results->damage, 1));
    const sfem_result *blank = &self->view_results->each[sampler->which];
    sfem_result *result = sfi_arena_copy(arena, blank, 1, sizeof *blank);
    const char *name = sfi_arena_string(arena, blank->name);
    if (!result || !name)
        return SFEM_ERROR_MEMORY;
    result->arena = arena;
    result->name = name;
    results->damage.items[results->damage.count++] = sampler->result = result;
    SFI_TRY(sfi_copy_messages(arena, &self->problem->notes, &result->steps));
    SFI_TRY(sfi_copy_messages(arena, &self->problem->warnings, &result->warnings));
    SFI_TRY(sfi_copy_messages(arena, &self->prepared.warnings, &result->warnings));
    if (self->analysis->antithetic || self->analysis->sampling != SFEM_SAMPLING_RANDOM)
        return sfi_add_message(arena, &result->warnings,
                               "a damage scale does not use 'antithetic' or 'sampling'");
    return SFEM_OK;
}

static sfem_status sample(const damage_run *self, sfi_scale_sampler *sampler) {
    sfi_arena scratch = {.context = self->arena.context};
    const sfi_job job = {scratch.context, &scratch, self->analysis, &self->criteria.states,
                         self->view_results};
    sfem_status status = sfi_event_start(&sampler->measure, &job, sampler->which);
    if (status == SFEM_OK && !is_plain(self))
        status = sfi_fit_scale_density(sampler);
    if (status == SFEM_OK)
        status = sfi_estimate_scale(sampler);
    sampler->result->numbers[SFEM_EVALUATIONS] =
        self->view_results->each[sampler->which].numbers[SFEM_EVALUATIONS];
    sfi_arena_release(&scratch);
    return status == SFEM_OK ? sfi_warn_of_curves(self->problem, sampler->result) : status;
}

static sfem_result *result_of_onset(const damage_run *self, const sfi_scale_sampler *sampler, int64_t index) {
    return &self->view_results->each[sampler->which + 1 + index];
}

/* Passes on what was found of the rarest onset that was rejected, or else of the rarest with a warning. */
static sfem_status report_truncation(const damage_run *self, const sfi_scale_sampler *sampler) {
    const sfi_onset *worst = NULL;
    const char *finding = NULL;
    bool rejects = false;
    for (int64_t i = 0; i < sampler->onsets.count; i++) {
        const sfem_result *judged = result_of_onset(self, sampler, i);
        const sfi_onset *onset = &sampler->onsets.items[i];
        const bool is_rejected = judged->message[0] != '\0';
        if (!is_rejected && (rejects || judged->warnings.count == 0))
            continue;
        if (worst && is_rejected == rejects && onset->weight >= worst->weight)
            continue;
        worst = onset;
        rejects = is_rejected;
        finding = is_rejected ? judged->message : judged->warnings.items[judged->warnings.count - 1];
    }
    if (!worst)
        return SFEM_OK;
    sfem_result *result = sampler->result;
    char text[SFI_MESSAGE_SIZE];
    sfi_format(self->arena.context, text, sizeof text, "with a measure %s %.6g as the limit state, %s",
               worst->sign > 0 ? "above" : "below", worst->level, finding);
    if (!rejects)
        return sfi_add_message(result->arena, &result->warnings, "%s", text);
    SFI_TRY(sfi_result_reject(result, "%s", text));
    for (sfem_parts parts = SFEM_PARTS_EXACTLY; parts <= SFEM_PARTS_AT_LEAST; parts++)
        for (int64_t k = 0; k < result->parts[parts].count; k++)
            result->parts[parts].items[k]->message = result->message;
    return SFEM_OK;
}

/* A field that is cut short makes each onset too rare, as it does the failure of a limit state. */
static sfem_status judge_truncation(damage_run *self) {
    const sfi_scale_sampler *end = self->samplers + self->problem->scales.count;
    for (const sfi_scale_sampler *sampler = self->samplers; sampler < end; sampler++)
        for (int64_t i = 0; i < sampler->onsets.count; i++) {
            sfem_result *result = result_of_onset(self, sampler, i);
            const double p = sampler->onsets.items[i].weight / sampler->result->numbers[SFEM_SAMPLES];
            sfi_result_accept(result);
            result->warnings.count = 0;
            result->numbers[SFEM_BETA] = p > 0 && p < 0.9 ? -sfi_normal_quantile(p) : NAN;
        }
    SFI_TRY(sfi_judge_truncation(&self->criteria, self->view_results));
    for (const sfi_scale_sampler *sampler = self->samplers; sampler < end; sampler++)
        SFI_TRY(report_truncation(self, sampler));
    return SFEM_OK;
}

static sfem_status run(damage_run *self, sfem_results **results) {
    SFI_TRY(prepare(self));
    if (!*results) {
        const sfi_limit_states none = {.joint = &self->prepared.joint};
        SFI_TRY(sfi_results_create(self->arena.context, &none, method_of(self), results));
    }
    for (int64_t i = 0; i < self->problem->scales.count; i++)
        SFI_TRY(start_result(self, &self->samplers[i], *results));
    sfi_restart_progress(self->arena.context);
    for (int64_t i = 0; i < self->problem->scales.count; i++)
        SFI_TRY(sample(self, &self->samplers[i]));
    return judge_truncation(self);
}

sfem_status sfi_add_damage(const sfem_problem *problem, const sfem_analysis *analysis,
                           sfem_results **results) {
    if (problem->scales.count == 0)
        return SFEM_OK;
    damage_run self = {
        .arena = {.context = problem->arena.context}, .problem = problem, .analysis = analysis};
    const sfem_status status = run(&self, results);
    sfem_results_destroy(self.view_results);
    sfi_criteria_release(&self.criteria);
    sfi_prepared_release(&self.prepared);
    sfi_arena_release(&self.arena);
    return status;
}
