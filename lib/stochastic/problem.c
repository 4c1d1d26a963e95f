/* The life of a problem, and its limit states. */
#include "stochastic/problem.h"

sfem_status sfem_problem_create(sfem_context *context, sfem_problem **problem) {
    if (problem)
        *problem = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, problem);
    *problem = sfi_arena_create_owner(context, sizeof **problem);
    if (!*problem)
        return SFEM_ERROR_MEMORY;
    (*problem)->confidence = 0.95;
    sfi_model_start(&(*problem)->model, context, sfi_check_name_is_free, *problem);
    return SFEM_OK;
}

void sfem_problem_destroy(sfem_problem *problem) {
    if (!problem)
        return;
    for (int64_t s = 0; s < problem->variables.count + problem->fields.count; s++)
        sfem_distribution_destroy(sfi_random_at(problem, s)->distribution);
    sfi_model_release(&problem->model);
    sfi_arena_release(&problem->arena);
}

sfem_status sfem_problem_get_model(sfem_problem *problem, sfem_model **model) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, model);
    *model = &problem->model;
    return SFEM_OK;
}

/* No formula refers to a limit state, so its name may be any text. */
sfem_status sfi_check_criterion_name(const sfem_problem *problem, const char *name) {
    const int64_t index = sfi_map_find_name(&problem->criterion_index, name);
    if (index < 0)
        return SFEM_OK;
    return SFI_REFUSE(problem->arena.context, "'%.80s' is already the name of a %s", name,
                      problem->criteria.items[index].system ? "system" : "limit state");
}

sfem_status sfi_add_criterion(sfem_problem *problem, const char *name, sfi_criterion criterion) {
    SFI_TRY(sfi_check_criterion_name(problem, name));
    SFI_TRY(SFI_RESERVE(&problem->arena, problem->criteria, 1));
    SFI_TRY(sfi_map_reserve(&problem->arena, &problem->criterion_index, 1));
    criterion.name = sfi_arena_string(&problem->arena, name);
    if (!criterion.name)
        return SFEM_ERROR_MEMORY;
    sfi_map_put_name(&problem->criterion_index, criterion.name, problem->criteria.count);
    problem->criteria.items[problem->criteria.count++] = criterion;
    return SFEM_OK;
}

sfem_status sfem_problem_add_limit_state(sfem_problem *problem, const char *name, const char *formula) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && *name && formula);
    sfi_criterion criterion = {0};
    SFI_TRY(
        sfi_parse_in_scope(&problem->arena, problem, formula, SFEM_SCOPE_LIMIT_STATE, &criterion.formula));
    return sfi_add_criterion(problem, name, criterion);
}

sfem_status sfem_problem_add_limit_state_callback(sfem_problem *problem, const char *name,
                                                  sfem_limit_state_callback value,
                                                  sfem_limit_state_callback gradient, void *user) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, name && *name && value);
    return sfi_add_criterion(problem, name,
                             (sfi_criterion){.value = value, .gradient = gradient, .user = user});
}

/* Lists each symbol of the arguments once. */
static sfem_status list_symbols(sfi_arena *arena, const sfi_host_function *function, sfi_expression *all) {
    int64_t most = 0;
    for (int64_t i = 0; i < function->count; i++)
        most += function->arguments[i].symbol_count;
    int64_t *symbols = SFI_NEW(arena, int64_t, most);
    sfi_arena scratch = {.context = arena->context};
    sfi_map seen = {0};
    const sfem_status status = symbols ? sfi_map_reserve(&scratch, &seen, most) : SFEM_ERROR_MEMORY;
    all->symbols = symbols;
    for (int64_t i = 0; i < function->count && status == SFEM_OK; i++)
        for (int32_t k = 0; k < function->arguments[i].symbol_count; k++) {
            const int64_t symbol = function->arguments[i].symbols[k];
            if (sfi_map_find_id(&seen, symbol + 1) >= 0)
                continue;
            sfi_map_put_id(&seen, symbol + 1, 0);
            symbols[all->symbol_count++] = symbol;
        }
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfem_problem_add_limit_state_function(sfem_problem *problem, const char *name, int64_t count,
                                                  const char *const *arguments, int64_t most_points,
                                                  sfem_function_callback value,
                                                  sfem_function_callback gradient, void *user) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = &problem->arena;
    SFI_REQUIRE(arena->context, name && *name && arguments && value);
    SFI_REQUIRE(arena->context, count > 0 && count <= INT32_MAX && most_points > 0);
    SFI_TRY(sfi_check_criterion_name(problem, name));
    sfi_expression *parsed = SFI_NEW(arena, sfi_expression, count);
    sfi_host_function *function = SFI_NEW(arena, sfi_host_function, 1);
    if (!parsed || !function)
        return SFEM_ERROR_MEMORY;
    *function =
        (sfi_host_function){count, sfi_smaller(most_points, INT32_MAX), parsed, value, gradient, user};
    for (int64_t i = 0; i < count; i++) {
        SFI_REQUIRE(arena->context, arguments[i]);
        SFI_TRY_AT(arena->context,
                   sfi_parse_in_scope(arena, problem, arguments[i], SFEM_SCOPE_LIMIT_STATE, &parsed[i]),
                   "argument %d of limit state '%.80s'", (int)i + 1, name);
    }
    sfi_criterion criterion = {.function = function};
    SFI_TRY(sfi_parse_in_scope(arena, problem, "0/0", SFEM_SCOPE_PARAMETER, &criterion.formula));
    SFI_TRY(list_symbols(arena, function, &criterion.formula));
    return sfi_add_criterion(problem, name, criterion);
}
