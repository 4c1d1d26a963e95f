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
