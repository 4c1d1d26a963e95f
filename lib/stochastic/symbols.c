/* The names that formulas use, and where each kind may stand. */
#include "stochastic/problem.h"

static const char kind_names[SFI_SYMBOL_KINDS][9] = {"constant", "variable", "field", "response"};

static int64_t look_up(const sfem_problem *problem, const char *name) {
    const int64_t response = sfi_map_find_name(&problem->model.response_index, name);
    return response >= 0 ? sfi_symbol(SFI_SYMBOL_RESPONSE, response)
                         : sfi_map_find_name(&problem->symbols, name);
}

sfem_status sfi_check_name_is_free(const void *problem, const char *name) {
    const int64_t symbol = look_up(problem, name);
    if (symbol < 0)
        return SFEM_OK;
    return SFI_REFUSE(((const sfem_problem *)problem)->arena.context, "'%.80s' is already the name of a %s",
                      name, kind_names[sfi_kind_of(symbol)]);
}

sfem_status sfi_prepare_name(sfem_problem *problem, sfi_symbol_kind kind, const char *name,
                             const char **copy) {
    SFI_REQUIRE(problem->arena.context, name);
    SFI_TRY(sfi_check_name(problem->arena.context, kind_names[kind], name));
    SFI_TRY(sfi_check_name_is_free(problem, name));
    SFI_TRY(sfi_map_reserve(&problem->arena, &problem->symbols, 1));
    *copy = sfi_arena_string(&problem->arena, name);
    return *copy ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static void suggest(const sfem_problem *problem, uint32_t kinds, sfi_nearest *nearest) {
    for (int64_t i = 0; i < problem->constants.count && (kinds & SFI_BIT(SFI_SYMBOL_CONSTANT)); i++)
        sfi_nearest_consider(nearest, problem->constants.items[i].name);
    for (int64_t i = 0; i < problem->variables.count && (kinds & SFI_BIT(SFI_SYMBOL_VARIABLE)); i++)
        sfi_nearest_consider(nearest, problem->variables.items[i].name);
    for (int64_t i = 0; i < problem->fields.count && (kinds & SFI_BIT(SFI_SYMBOL_FIELD)); i++)
        sfi_nearest_consider(nearest, problem->fields.items[i].name);
    for (int64_t i = 0; i < problem->model.responses.count && (kinds & SFI_BIT(SFI_SYMBOL_RESPONSE)); i++)
        sfi_nearest_consider(nearest, problem->model.responses.items[i].name);
}

sfem_status sfi_find_symbol(const sfem_problem *problem, const char *name, uint32_t kinds, int64_t *symbol) {
    sfem_context *context = problem->arena.context;
    *symbol = look_up(problem, name);
    if (*symbol >= 0 && (kinds & SFI_BIT(sfi_kind_of(*symbol))))
        return SFEM_OK;
    const char *wanted = "name";
    for (int32_t kind = 0; kind < SFI_SYMBOL_KINDS; kind++)
        if (kinds == SFI_BIT(kind))
            wanted = kind_names[kind];
    if (*symbol < 0) {
        sfi_nearest nearest = {.word = name};
        suggest(problem, kinds, &nearest);
        return sfi_refuse_unknown(context, wanted, &nearest);
    }
    const sfi_symbol_kind found = sfi_kind_of(*symbol);
    if ((kinds & (kinds - 1)) == 0)
        return SFI_REFUSE(context, "'%.80s' is a %s, and only a %s may stand here", name, kind_names[found],
                          wanted);
    if (found == SFI_SYMBOL_FIELD)
        return SFI_REFUSE(context,
                          "'%.80s' is a field, which has a value only in an element's properties and loads, "
                          "and in the positions of nodes",
                          name);
    return SFI_REFUSE(context, "'%.80s' is a %s, which cannot stand here", name, kind_names[found]);
}

typedef struct scoped_names {
    const sfem_problem *problem;
    uint32_t kinds;
} scoped_names;

static sfem_status resolve(const void *user, const char *name, int64_t *symbol) {
    const scoped_names *names = user;
    return sfi_find_symbol(names->problem, name, names->kinds, symbol);
}

sfem_status sfi_parse_in_scope(sfi_arena *arena, const sfem_problem *problem, const char *text,
                               sfem_scope scope, sfi_expression *expression) {
    scoped_names names = {problem, SFI_BIT(SFI_SYMBOL_CONSTANT)};
    if (scope != SFEM_SCOPE_PARAMETER)
        names.kinds |= SFI_BIT(SFI_SYMBOL_VARIABLE);
    if (scope == SFEM_SCOPE_ELEMENT)
        names.kinds |= SFI_BIT(SFI_SYMBOL_FIELD);
    if (scope == SFEM_SCOPE_LIMIT_STATE)
        names.kinds |= SFI_BIT(SFI_SYMBOL_RESPONSE);
    return sfi_expression_parse_with(arena, text, &problem->definitions, resolve, &names, expression);
}

bool sfi_uses_kind(const sfi_expression *expression, sfi_symbol_kind kind) {
    for (int32_t i = 0; i < expression->symbol_count; i++)
        if (sfi_kind_of(expression->symbols[i]) == kind)
            return true;
    return false;
}

bool sfi_uses_symbol(const sfi_expression *expression, sfi_symbol_kind kind, int64_t index) {
    for (int32_t i = 0; i < expression->symbol_count; i++)
        if (expression->symbols[i] == sfi_symbol(kind, index))
            return true;
    return false;
}

sfem_status sfem_problem_check_formula(const sfem_problem *problem, const char *formula, sfem_scope scope) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, formula && (unsigned)scope <= SFEM_SCOPE_LIMIT_STATE);
    sfi_arena scratch = {.context = problem->arena.context};
    sfi_expression expression;
    const sfem_status status = sfi_parse_in_scope(&scratch, problem, formula, scope, &expression);
    sfi_arena_release(&scratch);
    return status;
}
