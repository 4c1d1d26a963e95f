#include "stochastic/criteria.h"

#include "linalg/vector.h"
#include "stochastic/criteria_parts.h"
#include "stochastic/damage/bias.h"
#include "stochastic/damage/scale.h"

#include <string.h>

static int64_t use_key(int64_t which, int64_t variable) { return (which << 32) + variable + 1; }

static bool depends_on(const void *criteria, int64_t which, int64_t source) {
    const sfi_criteria *self = criteria;
    if (which >= self->states.count)
        return self->source_in_model[source] ||
               sfi_bias_uses(self->biased, which - self->states.count, source);
    if (self->calls_host[which] && source < self->prepared->joint.variable_count)
        return true;
    if (self->needs_model[which] && self->source_in_model[source])
        return true;
    return sfi_map_find_id(&self->source_uses, use_key(which, source)) >= 0;
}

static sfem_status call_host_here(const sfi_criteria *self, const sfi_criterion *criterion, bool for_gradient,
                                  const double *x, double *output) {
    const int64_t count = for_gradient ? self->prepared->joint.variable_count : 1;
    return explain_stop(self, criterion,
                        call_host(self, for_gradient ? criterion->gradient : criterion->value,
                                  criterion->user, x, count, output));
}

static sfem_status isolate(void *criteria, int64_t which, int64_t branch, bool *exists) {
    sfi_criteria *self = criteria;
    sfi_arena_release(&self->branch_arena);
    self->branch_arena.context = self->prepared->arena.context;
    self->branch = (sfi_expression){0};
    *exists = false;
    if (branch >= 0)
        SFI_TRY(sfi_expression_isolate(&self->branch_arena, &criterion_at(self, which)->formula, branch,
                                       &self->branch));
    *exists = self->branch.step_count > 0;
    return SFEM_OK;
}

static const sfi_expression *formula_of(const sfi_criteria *self, int64_t which) {
    return self->branch.step_count > 0 ? &self->branch : &criterion_at(self, which)->formula;
}

static sfem_status value(void *criteria, int64_t which, const double *x, double *g);

static sfem_status system_value(sfi_criteria *self, const sfi_system *system, const double *x, double *g) {
    const int64_t rows = self->prepared->joint.row_count;
    const sfi_member_values *members = &self->members;
    if (memcmp(self->members_x, x, (size_t)rows * sizeof *x) != 0)
        forget_members(self, members);
    sfi_copy(rows, x, self->members_x);
    for (int64_t i = 0; i < system->distinct_count; i++) {
        const int64_t member = system->distinct[i];
        if (!members->rows[member])
            SFI_TRY(value(self, member, x, &members->values[member]));
        members->rows[member] = &members->values[member];
    }
    sfi_system_values(system, 1, members->rows, g);
    return SFEM_OK;
}

static sfem_status value(void *criteria, int64_t which, const double *x, double *g) {
    sfi_criteria *self = criteria;
    const sfi_criterion *criterion = criterion_at(self, which);
    if (criterion->system)
        return system_value(self, self->states.each[which].system, x, g);
    if (criterion->value)
        return call_host_here(self, criterion, false, x, g);
    if (criterion->function)
        return sfi_function_value(self, which, x, g);
    if (self->needs_model[which])
        SFI_TRY(sfi_evaluator_solve_point(&self->prepared->evaluator, x));
    *g = *sfi_evaluator_formula(&self->prepared->evaluator, formula_of(self, which), site_of(criterion), x);
    return SFEM_OK;
}

sfem_status sfi_criteria_pull_back(sfi_criteria *criteria, int64_t which, const double *x,
                                   sfi_gradient gradient) {
    sfi_evaluator *evaluator = &criteria->prepared->evaluator;
    sfi_fill(criteria->prepared->problem->model.responses.count, 0, evaluator->by_response);
    const sfi_criterion *criterion = criterion_at(criteria, which);
    if (criterion->function) {
        SFI_TRY(sfi_function_pull_back(criteria, which, x, gradient));
    } else {
        if (criteria->needs_model[which])
            SFI_TRY(sfi_evaluator_solve_point(evaluator, x));
        sfi_evaluator_pull_formula(evaluator, formula_of(criteria, which), site_of(criterion), x, 1,
                                   gradient);
    }
    return criteria->needs_model[which] ? sfi_evaluator_pull_responses(evaluator, gradient) : SFEM_OK;
}

static sfem_status response_gradient(const sfi_criteria *self, int64_t output, const double *x,
                                     double *by_x) {
    sfi_evaluator *evaluator = &self->prepared->evaluator;
    SFI_TRY(sfi_evaluator_solve_point(evaluator, x));
    sfi_fill(self->prepared->joint.row_count, 0, by_x);
    sfi_fill(self->prepared->problem->model.responses.count, 0, evaluator->by_response);
    evaluator->by_response[self->observed[output]] = sfi_bias_pull_back(self->biased, output, x, by_x);
    return sfi_evaluator_pull_responses(evaluator, (sfi_gradient){.by_x = by_x});
}

static sfem_status gradient(void *criteria, int64_t which, const double *x, double *by_x) {
    sfi_criteria *self = criteria;
    if (which >= self->states.count)
        return response_gradient(self, which - self->states.count, x, by_x);
    const sfi_criterion *criterion = criterion_at(self, which);
    if (criterion->system) {
        const sfi_system *system = self->states.each[which].system;
        double g = NAN;
        SFI_TRY(system_value(self, system, x, &g));
        const int64_t member = sfi_system_member_in_force(system, self->members.rows, g);
        SFI_TRY(gradient(self, member, x, by_x));
        sfi_scale(self->prepared->joint.row_count, 1 / self->scales[member], by_x, by_x);
        return SFEM_OK;
    }
    sfi_fill(self->prepared->joint.row_count, 0, by_x);
    if (criterion->value)
        return call_host_here(self, criterion, true, x, by_x);
    return sfi_criteria_pull_back(self, which, x, (sfi_gradient){.by_x = by_x});
}

static sfem_status open_blocks(void *criteria, int32_t threads, sfi_block_layout *layout) {
    SFI_TRY(sfi_criteria_open_blocks(criteria, threads, layout));
    return sfi_bias_open_blocks(((sfi_criteria *)criteria)->biased);
}

static sfem_status block(void *criteria, int32_t thread, int32_t count, const bool *wanted, const double *x,
                         double *g) {
    SFI_TRY(sfi_criteria_block(criteria, thread, count, wanted, x, g));
    sfi_bias_block(((sfi_criteria *)criteria)->biased, thread, wanted, x, g);
    return SFEM_OK;
}

static sfem_status block_again(void *criteria, int32_t thread, int32_t count, int64_t variable,
                               const bool *wanted, const double *x, double *g) {
    SFI_TRY(sfi_criteria_block_again(criteria, thread, count, variable, wanted, x, g));
    sfi_bias_block(((sfi_criteria *)criteria)->biased, thread, wanted, x, g);
    return SFEM_OK;
}

static const sfi_limit_state_operations operations = {depends_on, value,       gradient, open_blocks,
                                                      block,      block_again, isolate};

/* Marks the sources that the model uses, and says whether its formulas have kinks. */
static bool survey_model(sfi_criteria *self) {
    const sfi_prepared *prepared = self->prepared;
    bool has_kinks = false;
    for (int64_t i = 0; i < prepared->problem->model.formulas.count; i++) {
        const sfi_expression *formula = &prepared->formulas[i];
        has_kinks = has_kinks || formula->has_kinks;
        for (int32_t k = 0; k < formula->symbol_count; k++) {
            const sfi_symbol_kind kind = sfi_kind_of(formula->symbols[k]);
            if (kind != SFI_SYMBOL_CONSTANT)
                self->source_in_model[sfi_index_of(formula->symbols[k]) +
                                      (kind == SFI_SYMBOL_FIELD ? prepared->joint.variable_count : 0)] = true;
        }
    }
    return has_kinks;
}

/* Notes that limit state `which` uses the variables and fields that `criterion` does. */
static sfem_status note_sources(sfi_criteria *self, int64_t which, const sfi_criterion *criterion) {
    sfi_prepared *prepared = self->prepared;
    const sfi_expression *formula = &criterion->formula;
    SFI_TRY(sfi_map_reserve(&prepared->arena, &self->source_uses, formula->symbol_count));
    for (int32_t k = 0; k < formula->symbol_count; k++) {
        const sfi_symbol_kind kind = sfi_kind_of(formula->symbols[k]);
        const int64_t index = sfi_index_of(formula->symbols[k]);
        const int64_t source = index + (kind == SFI_SYMBOL_FIELD ? prepared->joint.variable_count : 0);
        if (kind == SFI_SYMBOL_FIELD && prepared->fields[index].row_of_site[site_of(criterion)] < 0)
            return SFI_REFUSE(
                prepared->arena.context,
                "limit state '%.80s' uses the field '%.80s', which has no value in that element: "
                "a field lives where the model's properties and loads use it",
                criterion->name, prepared->joint.sources[source].name);
        if (kind == SFI_SYMBOL_VARIABLE || kind == SFI_SYMBOL_FIELD)
            sfi_map_put_id(&self->source_uses, use_key(which, source), 0);
    }
    return SFEM_OK;
}

static sfem_status start_systems(sfi_criteria *self) {
    sfi_arena *arena = &self->prepared->arena;
    self->memory.arena.context = self->memory.survey_arena.context = arena->context;
    self->is_member = SFI_NEW(arena, bool, self->states.count);
    self->scales = SFI_NEW(arena, double, self->states.count);
    self->members_x = SFI_NEW(arena, double, self->prepared->joint.row_count);
    SFI_TRY(start_members(self, 1, &self->members));
    sfi_fill(self->states.count, 1, self->scales);
    return SFEM_OK;
}

/* A system has the traits of all its members. */
static sfem_status describe_system(sfi_criteria *self, int64_t which, sfi_limit_state *traits) {
    if (!self->is_member)
        SFI_TRY(start_systems(self));
    sfi_system *system =
        sfi_arena_copy(&self->prepared->arena, criterion_at(self, which)->system, 1, sizeof *system);
    if (!system)
        return SFEM_ERROR_MEMORY;
    system->scales = self->scales;
    system->memory = &self->memory;
    traits->system = system;
    traits->has_branches = traits->may_have_kinks = system->distinct_count > 1;
    for (int64_t i = 0; i < system->distinct_count; i++) {
        const int64_t member = system->distinct[i];
        const sfi_limit_state *own = &self->states.each[member];
        self->is_member[member] = true;
        self->needs_model[which] |= self->needs_model[member];
        self->calls_host[which] |= self->calls_host[member];
        traits->has_gradient &= own->has_gradient;
        traits->has_modes |= own->has_modes;
        traits->has_branches |= own->has_branches;
        traits->may_have_kinks |= own->may_have_kinks;
        traits->is_costly |= own->is_costly;
        SFI_TRY(note_sources(self, which, criterion_at(self, member)));
    }
    return SFEM_OK;
}

/* A buckling factor is the least of several. So is a capacity with a field: one for each weak place. */
static bool has_modes(const sfem_problem *problem, const sfi_expression *formula) {
    for (int32_t k = 0; k < formula->symbol_count; k++) {
        if (sfi_kind_of(formula->symbols[k]) != SFI_SYMBOL_RESPONSE)
            continue;
        const sfi_response_kind kind = problem->model.responses.items[sfi_index_of(formula->symbols[k])].kind;
        if (kind == SFI_BUCKLING || (kind == SFI_CAPACITY && problem->fields.count > 0))
            return true;
    }
    return false;
}

/* With no model to solve, the estimators take the differences: they know the user's step, and have threads.
 */
static bool has_gradient(const sfi_criterion *criterion, bool needs_model) {
    if (criterion->function)
        return criterion->function->gradient || needs_model;
    return !criterion->value || criterion->gradient;
}

/* A misspelt name in a deck would otherwise drop a variable without a word. */
static sfem_status warn_of_unused_variables(sfi_criteria *self) {
    sfi_prepared *prepared = self->prepared;
    char names[SFI_MESSAGE_SIZE / 4] = "";
    for (int64_t v = 0; v < prepared->joint.variable_count; v++) {
        bool used = self->source_in_model[v] || sfi_scales_use(prepared->problem, v) ||
                    sfi_biases_use(prepared->problem, v);
        for (int64_t i = 0; i < self->states.count && !used; i++)
            used = depends_on(self, i, v);
        const size_t length = strlen(names);
        if (!used)
            sfi_format(prepared->arena.context, names + length, sizeof names - length, "%s'%s'",
                       length ? ", " : "", prepared->joint.sources[v].name);
    }
    return names[0] ? sfi_add_message(&prepared->arena, &prepared->warnings,
                                      "neither the model nor a limit state uses %s", names)
                    : SFEM_OK;
}

sfem_status sfi_criteria_start(sfi_criteria *criteria, sfi_prepared *prepared) {
    const int64_t count = prepared->problem->criteria.count;
    sfi_limit_state *each = SFI_NEW(&prepared->arena, sfi_limit_state, count);
    criteria->states =
        (sfi_limit_states){&prepared->joint, count, each, &operations, criteria, 0, NULL, NULL};
    criteria->prepared = prepared;
    criteria->needs_model = SFI_NEW(&prepared->arena, bool, count);
    criteria->calls_host = SFI_NEW(&prepared->arena, bool, count);
    criteria->source_in_model = SFI_NEW(&prepared->arena, bool, prepared->joint.source_count);
    if (prepared->arena.failed)
        return SFEM_ERROR_MEMORY;
    criteria->inputs_have_kinks = survey_model(criteria);
    const bool model_has_kinks =
        criteria->inputs_have_kinks || sfi_model_has_kinks(&prepared->problem->model);
    for (int64_t i = 0; i < count; i++) {
        const sfi_criterion *criterion = criterion_at(criteria, i);
        SFI_TRY(note_sources(criteria, i, criterion));
        criteria->calls_host[i] = criterion->value != NULL;
        criteria->needs_model[i] = sfi_uses_kind(&criterion->formula, SFI_SYMBOL_RESPONSE);
        each[i] =
            (sfi_limit_state){.name = criterion->name,
                              .has_gradient = has_gradient(criterion, criteria->needs_model[i]),
                              .has_modes = has_modes(prepared->problem, &criterion->formula),
                              .is_hidden = criterion->is_hidden,
                              .has_branches = criterion->formula.has_branches,
                              .is_costly = sfi_calls_host(criterion) || criteria->needs_model[i],
                              .may_have_kinks = sfi_calls_host(criterion) || criterion->formula.has_kinks ||
                                                (criteria->needs_model[i] && model_has_kinks)};
        if (criterion->function)
            SFI_TRY(sfi_function_start(criteria, i));
        if (criterion->system)
            SFI_TRY(describe_system(criteria, i, &each[i]));
    }
    return warn_of_unused_variables(criteria);
}

static bool response_has_kinks(const sfem_model *model, int64_t index) {
    sfem_model alone = *model;
    alone.responses.items += index;
    alone.responses.count = 1;
    return alone.responses.items->kind == SFI_BUCKLING || sfi_model_has_kinks(&alone);
}

sfem_status sfi_criteria_observe(sfi_criteria *criteria, const sfem_analysis *options) {
    sfi_prepared *prepared = criteria->prepared;
    const sfem_model *model = &prepared->problem->model;
    const char **names = SFI_NEW(&prepared->arena, const char *, model->responses.count);
    criteria->observed = SFI_NEW(&prepared->arena, int64_t, model->responses.count);
    bool *kinks = SFI_NEW(&prepared->arena, bool, model->responses.count);
    if (!names || !criteria->observed || !kinks)
        return SFEM_ERROR_MEMORY;
    criteria->states.response_names = names;
    criteria->states.response_may_have_kinks = kinks;
    for (int64_t i = 0; i < model->responses.count; i++)
        if (sfi_asks_statistics(options, model->responses.items[i].name)) {
            names[criteria->states.response_count] = model->responses.items[i].name;
            kinks[criteria->states.response_count] =
                criteria->inputs_have_kinks || response_has_kinks(model, i);
            criteria->observed[criteria->states.response_count++] = i;
        }
    return SFEM_OK;
}

void sfi_criteria_observe_displacements(sfi_criteria *criteria) {
    criteria->observed_unknowns = criteria->prepared->structure.left_out;
    criteria->states.response_count += criteria->observed_unknowns;
}

sfem_status sfi_criteria_scale_members(sfi_criteria *criteria) {
    return criteria->is_member
               ? sfi_system_find_scales(&criteria->prepared->arena, &criteria->states, criteria->is_member,
                                        criteria->scales, &criteria->memory.scaling_evaluations)
               : SFEM_OK;
}

sfem_status sfi_criteria_rank_members(const sfi_criteria *criteria, int64_t which, sfem_result *result) {
    int64_t *failures = criteria->threads[0].failures[which];
    for (int32_t t = 1; t < criteria->layout.threads; t++)
        for (int64_t i = 0; i < tally_size(criteria->states.each[which].system); i++)
            failures[i] += criteria->threads[t].failures[which][i];
    return sfi_system_rank_by_count(&criteria->states, which, failures, result);
}

int64_t sfi_criteria_solves(const sfi_criteria *criteria) {
    int64_t solves = 0;
    for (int32_t t = 0; t < criteria->layout.threads; t++)
        solves += criteria->threads[t].solves;
    return solves;
}

void sfi_criteria_release(sfi_criteria *criteria) {
    for (int32_t t = 0; t < criteria->layout.threads; t++)
        sfi_evaluator_release(&criteria->threads[t].evaluator);
    sfi_solver_plan_destroy(criteria->block_plan);
    sfi_arena_release(&criteria->branch_arena);
    sfi_system_memory_release(&criteria->memory);
}
