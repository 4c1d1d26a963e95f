#include "stochastic/traffic/movers.h"

#include "reliability/results.h"

typedef struct finder {
    sfi_arena *arena;
    const sfem_problem *problem;
    sfi_movers *movers;
} finder;

static void note_formula(const sfi_movers *movers, const sfi_expression *formula) {
    for (int32_t i = 0; i < formula->symbol_count; i++) {
        const int64_t symbol = formula->symbols[i];
        if (sfi_kind_of(symbol) == SFI_SYMBOL_CONSTANT)
            movers->constants[sfi_index_of(symbol)] = true;
        if (sfi_kind_of(symbol) == SFI_SYMBOL_VARIABLE)
            movers->variables[sfi_index_of(symbol)] = true;
    }
}

static sfem_status note_text(void *user, const char *text) {
    const finder *self = user;
    sfi_expression formula;
    SFI_TRY(sfi_parse_in_scope(self->arena, self->problem, text, SFEM_SCOPE_ELEMENT, &formula));
    note_formula(self->movers, &formula);
    return SFEM_OK;
}

static sfem_status note_deck(finder *self, const sfem_traffic *traffic) {
    const sfem_model *model = &self->problem->model;
    bool *is_on_deck = SFI_NEW(self->arena, bool, model->nodes.count);
    bool *is_noted = SFI_NEW(self->arena, bool, model->formulas.count);
    if (!is_on_deck || !is_noted)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < traffic->deck_count; i++) {
        int32_t element = 0;
        SFI_TRY(sfi_model_find_element(model, traffic->deck[i], &element));
        for (int32_t a = 0; a < sfi_type_of(model, element)->node_count; a++)
            is_on_deck[model->elements.items[element].nodes[a]] = true;
    }
    for (int64_t i = 0; i < model->shifts.count; i++) {
        const sfi_nodal_number *shift = &model->shifts.items[i];
        const int32_t formula = shift->number.formula;
        if (!is_on_deck[shift->node] || formula == SFI_NO_FORMULA || is_noted[formula])
            continue;
        is_noted[formula] = true;
        SFI_TRY(note_text(self, model->formulas.items[formula]));
    }
    return SFEM_OK;
}

/* The worst place follows the section at which its response is taken. */
static sfem_status note_section(finder *self, const char *name) {
    const sfem_model *model = &self->problem->model;
    const int64_t index = name ? sfi_map_find_name(&model->response_index, name) : -1;
    const sfi_response *response = index >= 0 ? &model->responses.items[index] : NULL;
    if (!response || response->kind != SFI_ELEMENT_OUTPUT || response->at.formula == SFI_NO_FORMULA)
        return SFEM_OK;
    return note_text(self, model->formulas.items[response->at.formula]);
}

static void note_causes(const sfem_problem *problem, const sfi_movers *movers) {
    for (int64_t v = 0; v < problem->variables.count; v++)
        for (int64_t i = 0; movers->variables[v] && i < problem->variables.items[v].bindings.count; i++)
            note_formula(movers, &problem->variables.items[v].bindings.items[i].value.formula);
    for (int64_t i = problem->constants.count - 1; i >= 0; i--)
        if (movers->constants[i])
            note_formula(movers, &problem->constants.items[i].definition.formula);
}

sfem_status sfi_find_movers(sfi_arena *arena, const sfem_problem *problem, const sfem_traffic *traffic,
                            sfi_movers *movers) {
    finder self = {arena, problem, movers};
    if (!movers->constants)
        movers->constants = SFI_NEW(arena, bool, problem->constants.count + problem->variables.count);
    if (!movers->constants)
        return SFEM_ERROR_MEMORY;
    movers->variables = movers->constants + problem->constants.count;
    SFI_TRY(sfi_visit_places(traffic, note_text, &self));
    SFI_TRY(note_deck(&self, traffic));
    SFI_TRY(note_section(&self, traffic->response));
    note_causes(problem, movers);
    return SFEM_OK;
}

/* Returns the name of the first, or NULL. */
static const char *withhold(int64_t count, const bool *moves, sfi_table *of_beta, sfi_table *of_pf) {
    const char *first = NULL;
    for (int64_t i = 0; i < sfi_smaller(count, of_beta->count); i++)
        if (moves[i]) {
            of_beta->values[i] = of_pf->values[i] = NAN;
            first = first ? first : of_beta->names[i];
        }
    return first;
}

sfem_status sfi_withhold_sensitivities(const sfem_problem *problem, const sfi_movers *movers,
                                       sfem_result *result) {
    sfi_table *tables = result->tables;
    const char *constant = withhold(problem->constants.count, movers->constants,
                                    &tables[SFEM_DBETA_DCONSTANT], &tables[SFEM_DPF_DCONSTANT]);
    const char *variable = withhold(problem->variables.count, movers->variables, &tables[SFEM_DBETA_DMEAN],
                                    &tables[SFEM_DPF_DMEAN]);
    if (!constant && !variable)
        return SFEM_OK;
    return sfi_add_message(result->arena, &result->warnings,
                           "there is no sensitivity to what moves traffic over its deck, such as %s'%.80s'",
                           constant ? "" : "the mean of ", constant ? constant : variable);
}
