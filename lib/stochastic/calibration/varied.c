/* Which constants may be varied, and the target that they are varied for. */
#include "stochastic/calibration/view.h"
#include "stochastic/damage/scale.h"

typedef struct survey {
    sfi_arena scratch;
    const sfem_problem *problem;
    bool *is_used; /* by something other than a constant */
    bool *is_varied, *follows;
} survey;

static void note_formula(const survey *self, const sfi_expression *formula) {
    for (int32_t i = 0; i < formula->symbol_count; i++)
        if (sfi_kind_of(formula->symbols[i]) == SFI_SYMBOL_CONSTANT)
            self->is_used[sfi_index_of(formula->symbols[i])] = true;
}

/* For a formula that is parsed only when the problem is run. One that is at fault is refused then, with its
 * place, and until then may use anything. */
static sfem_status note_text(survey *self, const char *text) {
    sfi_expression formula = {0};
    const sfem_status status =
        text ? sfi_parse_in_scope(&self->scratch, self->problem, text, SFEM_SCOPE_ELEMENT, &formula)
             : SFEM_OK;
    if (status == SFEM_OK)
        note_formula(self, &formula);
    for (int64_t i = 0; status == SFEM_ERROR_INPUT && i < self->problem->constants.count; i++)
        self->is_used[i] = true;
    return status == SFEM_ERROR_INPUT ? SFEM_OK : status;
}

static void note_scale(const survey *self, const sfi_damage_scale *scale) {
    note_formula(self, &scale->measure);
    for (int64_t e = 0; e < scale->events.count; e++)
        for (int64_t i = 0; i < scale->events.items[e].count; i++)
            note_formula(self, &scale->events.items[e].levels[i].formula);
}

static sfem_status note_uses(survey *self) {
    const sfem_problem *problem = self->problem;
    for (int64_t s = 0; s < problem->variables.count + problem->fields.count; s++) {
        const sfi_random *random = sfi_random_at(problem, s);
        for (int64_t i = 0; i < random->bindings.count; i++)
            note_formula(self, &random->bindings.items[i].value.formula);
        for (int32_t axis = 0; axis < 3; axis++)
            note_formula(self, &random->lengths[axis].formula);
        note_formula(self, &random->trend);
        note_formula(self, &random->factor);
    }
    for (int64_t i = 0; i < problem->pairs.count; i++)
        note_formula(self, &problem->pairs.items[i].pearson.formula);
    for (int64_t i = 0; i < problem->field_pairs.count; i++)
        note_formula(self, &problem->field_pairs.items[i].pearson.formula);
    for (int64_t i = 0; i < problem->criteria.count; i++)
        note_formula(self, &problem->criteria.items[i].formula);
    for (int64_t i = 0; i < problem->biases.count; i++)
        note_formula(self, &problem->biases.items[i].formula);
    for (int64_t i = 0; i < problem->scales.count; i++)
        note_scale(self, problem->scales.items[i]);
    for (int64_t i = 0; i < problem->model.formulas.count; i++)
        SFI_TRY(note_text(self, problem->model.formulas.items[i]));
    return SFEM_OK;
}

static sfem_status check_one(const survey *self, int64_t constant) {
    const sfem_problem *problem = self->problem;
    bool matters = false;
    for (int64_t i = 0; i < problem->constants.count; i++) {
        const sfi_expression *formula = &problem->constants.items[i].definition.formula;
        self->follows[i] = i == constant;
        for (int32_t k = 0; k < formula->symbol_count && !self->is_varied[i]; k++)
            self->follows[i] = self->follows[i] || self->follows[sfi_index_of(formula->symbols[k])];
        if (self->follows[i])
            SFI_TRY(sfi_refuse_if_pinned(problem, constant, i));
        matters = matters || (self->follows[i] && self->is_used[i]);
    }
    return matters
               ? SFEM_OK
               : SFI_REFUSE(self->scratch.context,
                            "nothing depends on the constant '%.80s', so varying it would change no result",
                            problem->constants.items[constant].name);
}

static sfem_status find(survey *self, const sfem_analysis *analysis, int64_t count, const char *const *names,
                        int64_t *constants) {
    const int64_t all = self->problem->constants.count;
    self->is_used = SFI_NEW(&self->scratch, bool, 3 * all);
    if (!self->is_used)
        return SFEM_ERROR_MEMORY;
    self->is_varied = self->is_used + all;
    self->follows = self->is_varied + all;
    for (int64_t i = 0; i < count; i++) {
        int64_t symbol = 0;
        SFI_TRY(sfi_find_symbol(self->problem, names[i], SFI_BIT(SFI_SYMBOL_CONSTANT), &symbol));
        constants[i] = sfi_index_of(symbol);
        if (self->is_varied[constants[i]])
            return SFI_REFUSE(self->scratch.context, "the constant '%.80s' is varied in two ways at once",
                              names[i]);
        self->is_varied[constants[i]] = true;
    }
    SFI_TRY(note_uses(self));
    if (analysis->calibration.unknown.name || analysis->calibration.is_fitting)
        SFI_TRY(note_text(self, analysis->calibration.target_formula));
    for (int64_t i = 0; i < count; i++)
        SFI_TRY(check_one(self, constants[i]));
    return SFEM_OK;
}

sfem_status sfi_find_varied(const sfem_problem *problem, const sfem_analysis *analysis, int64_t count,
                            const char *const *names, int64_t *constants) {
    survey self = {.scratch = {.context = analysis->context}, .problem = problem};
    const sfem_status status = find(&self, analysis, count, names, constants);
    sfi_arena_release(&self.scratch);
    return status;
}

sfem_status sfi_check_target(sfem_context *context, double beta) {
    return fabs(beta) <= 37 ? SFEM_OK
                            : SFI_REFUSE(context, "the target beta must be from -37 to 37, not %g", beta);
}

sfem_status sfi_target_beta(const sfem_problem *problem, const sfem_analysis *analysis, double *beta) {
    const sfi_calibration_options *options = &analysis->calibration;
    *beta = 1;
    if (options->target_formula)
        SFI_TRY_AT(analysis->context, sfem_problem_evaluate(problem, options->target_formula, beta),
                   "target_beta");
    *beta *= options->target_factor;
    return sfi_check_target(analysis->context, *beta);
}
