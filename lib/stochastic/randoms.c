/* Entering variables, fields and correlations. */
#include "stochastic/problem.h"

#include <sfem/uncertainty.h>

static sfem_status add_random(sfem_problem *problem, sfi_symbol_kind kind, const char *name,
                              const sfem_distribution *distribution, sfi_random random) {
    sfem_context *context = problem->arena.context;
    sfi_randoms *list = kind == SFI_SYMBOL_FIELD ? &problem->fields : &problem->variables;
    SFI_REQUIRE(context, distribution);
    if (sfi_distribution_context(distribution) != context)
        return SFI_REFUSE(context, "the distribution was made in another context");
    SFI_TRY(sfi_prepare_name(problem, kind, name, &random.name));
    SFI_TRY(SFI_RESERVE(&problem->arena, *list, 1));
    random.distribution = sfi_distribution_retain(distribution);
    sfi_map_put_name(&problem->symbols, random.name, sfi_symbol(kind, list->count));
    list->items[list->count++] = random;
    return SFEM_OK;
}

static sfem_status find_random(sfem_problem *problem, const char *name, uint32_t kinds, sfi_random **random) {
    SFI_REQUIRE(problem->arena.context, name);
    int64_t symbol = 0;
    SFI_TRY(sfi_find_symbol(problem, name, kinds, &symbol));
    *random = &(sfi_kind_of(symbol) == SFI_SYMBOL_FIELD ? &problem->fields : &problem->variables)
                   ->items[sfi_index_of(symbol)];
    return SFEM_OK;
}

sfem_status sfem_problem_add_variable(sfem_problem *problem, const char *name,
                                      const sfem_distribution *distribution) {
    return problem ? add_random(problem, SFI_SYMBOL_VARIABLE, name, distribution, (sfi_random){0})
                   : SFEM_ERROR_INPUT;
}

sfem_status sfem_problem_set_epistemic(sfem_problem *problem, const char *name, int32_t is_epistemic) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, is_epistemic == 0 || is_epistemic == 1);
    sfi_random *random = NULL;
    SFI_TRY(find_random(problem, name, SFI_BIT(SFI_SYMBOL_VARIABLE) | SFI_BIT(SFI_SYMBOL_FIELD), &random));
    random->is_epistemic = is_epistemic;
    return SFEM_OK;
}

sfem_status sfem_problem_add_field(sfem_problem *problem, const char *name, const sfem_field *field) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, field);
    SFI_TRY(sfi_check_field(problem->arena.context, field));
    sfem_field *copy = sfi_arena_copy(&problem->arena, field, 1, sizeof *field);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    copy->arena = (sfi_arena){.context = problem->arena.context};
    copy->measurements.items = sfi_arena_copy(&problem->arena, field->measurements.items,
                                              field->measurements.count, sizeof(sfi_measurement));
    if (!copy->measurements.items)
        return SFEM_ERROR_MEMORY;
    return add_random(problem, SFI_SYMBOL_FIELD, name, field->marginal, (sfi_random){.field = copy});
}

sfem_status sfi_random_marginal(const sfem_problem *problem, const sfi_random *random,
                                sfem_distribution **marginal) {
    if (random->bindings.count == 0) {
        *marginal = sfi_distribution_retain(random->distribution);
        return SFEM_OK;
    }
    const char *names[SFI_MAX_BINDINGS];
    double values[SFI_MAX_BINDINGS];
    for (int64_t i = 0; i < random->bindings.count; i++) {
        names[i] = random->bindings.items[i].name;
        SFI_TRY_AT(problem->arena.context,
                   sfi_parameter_value(problem, &random->bindings.items[i].value, &values[i]), "%s",
                   names[i]);
    }
    return sfi_distribution_with_parameters(random->distribution, (int32_t)random->bindings.count, names,
                                            values, marginal);
}

static sfem_status add_binding(sfem_problem *problem, sfi_random *random, const char *parameter,
                               sfi_parameter value) {
    for (int64_t i = 0; i < random->bindings.count; i++)
        if (sfi_same_keyword(random->bindings.items[i].name, parameter))
            return SFI_REFUSE(problem->arena.context, "'%.80s' already follows a formula", parameter);
    if (random->bindings.count == SFI_MAX_BINDINGS)
        return SFI_REFUSE(problem->arena.context, "at most %d of a distribution's parameters may be formulas",
                          SFI_MAX_BINDINGS);
    SFI_TRY(SFI_RESERVE(&problem->arena, random->bindings, 1));
    const sfi_binding binding = {sfi_arena_string(&problem->arena, parameter), value};
    if (!binding.name)
        return SFEM_ERROR_MEMORY;
    random->bindings.items[random->bindings.count++] = binding;
    sfem_distribution *trial = NULL;
    const sfem_status status = sfi_random_marginal(problem, random, &trial);
    sfem_distribution_destroy(trial);
    random->bindings.count -= status != SFEM_OK;
    return status;
}

static sfem_status resolve_in_profile(const void *problem, const char *name, int64_t *symbol) {
    if (name[0] < 'x' || name[0] > 'z' || name[1] != '\0')
        return sfi_find_symbol(problem, name, SFI_BIT(SFI_SYMBOL_CONSTANT), symbol);
    if (sfi_map_find_name(&((const sfem_problem *)problem)->symbols, name) >= 0)
        return SFI_REFUSE(((const sfem_problem *)problem)->arena.context,
                          "'%s' is a coordinate here, and also one of your own names: change that one", name);
    *symbol = sfi_symbol(SFI_SYMBOL_VARIABLE, name[0] - 'x');
    return SFEM_OK;
}

static sfem_status bind_profile(sfem_problem *problem, const char *formula, sfi_expression *bound) {
    sfi_expression parsed;
    SFI_TRY(sfi_expression_parse_with(&problem->arena, formula, &problem->definitions, resolve_in_profile,
                                      problem, &parsed));
    *bound = parsed;
    return SFEM_OK;
}

sfem_status sfem_problem_bind_parameter(sfem_problem *problem, const char *name, const char *parameter,
                                        const char *formula) {
    static const char *const lengths[] = {"length.x", "length.y", "length.z", "length", NULL};
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, parameter && formula);
    sfi_random *random = NULL;
    SFI_TRY(find_random(problem, name, SFI_BIT(SFI_SYMBOL_VARIABLE) | SFI_BIT(SFI_SYMBOL_FIELD), &random));
    if (random->field && sfi_same_keyword(parameter, "trend"))
        return bind_profile(problem, formula, &random->trend);
    if (random->field && sfi_same_keyword(parameter, "factor"))
        return bind_profile(problem, formula, &random->factor);
    sfi_parameter bound;
    double value = 0;
    SFI_TRY(sfi_parse_parameter(problem, 1, formula, &bound, &value));
    const int32_t axis = random->field ? sfi_keyword_index(parameter, sfi_keyword_from_array, lengths) : -1;
    if (axis < 0)
        return add_binding(problem, random, parameter, bound);
    if (sfi_field_is_full(random->field))
        return SFEM_OK;
    SFI_TRY(sfi_check_field_lengths(problem->arena.context, (const double[3]){value, value, value}));
    for (int32_t i = 0; i < 3; i++)
        if (i == axis || axis == 3)
            random->lengths[i] = bound;
    return SFEM_OK;
}

/* Reports an unreachable correlation where it is entered. If parameters follow constants, it must wait for
 * the run. */
static sfem_status check_reach(sfem_problem *problem, sfi_random *const pair[2], double pearson) {
    sfem_context *context = problem->arena.context;
    if (pair[0]->bindings.count > 0 || pair[1]->bindings.count > 0 || pearson == 0)
        return SFEM_OK;
    problem->arena.failed = false; /* an earlier call's failure is over */
    for (int32_t i = 0; i < 2; i++)
        if (!pair[i]->nataf) {
            const sfi_nataf_marginal *nataf = NULL;
            SFI_TRY_AT(context, sfi_nataf_prepare(&problem->arena, pair[i]->distribution, &nataf),
                       "'%s' cannot be correlated", pair[i]->name);
            pair[i]->nataf = nataf;
        }
    double normal = 0;
    return sfi_convert_correlation(context, (const char *[]){pair[0]->name, pair[1]->name},
                                   (const sfi_nataf_marginal *[]){pair[0]->nataf, pair[1]->nataf}, pearson,
                                   &normal);
}

sfem_status sfem_problem_add_correlation(sfem_problem *problem, const char *first, const char *second,
                                         double factor, const char *formula) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    sfi_random *both[2] = {NULL, NULL};
    SFI_TRY(find_random(problem, first, SFI_BIT(SFI_SYMBOL_VARIABLE) | SFI_BIT(SFI_SYMBOL_FIELD), &both[0]));
    const sfem_field *field = both[0]->field;
    SFI_TRY(find_random(problem, second, SFI_BIT(field ? SFI_SYMBOL_FIELD : SFI_SYMBOL_VARIABLE), &both[1]));
    const sfi_random *all = field ? problem->fields.items : problem->variables.items;
    sfi_pairs *pairs = field ? &problem->field_pairs : &problem->pairs;
    sfi_pair pair = {.first = both[0] - all, .second = both[1] - all};
    if (pair.first == pair.second)
        return SFI_REFUSE(context, "'%.80s' cannot be correlated with itself", first);
    const int64_t key =
        ((sfi_larger(pair.first, pair.second) << 32) + sfi_smaller(pair.first, pair.second)) * 2 +
        (field != NULL);
    if (sfi_map_find_id(&problem->pair_index, key) >= 0)
        return SFI_REFUSE(context, "the correlation of '%.80s' and '%.80s' is given twice", first, second);
    double pearson = 0;
    SFI_TRY(sfi_parse_parameter(problem, factor, formula, &pair.pearson, &pearson));
    if (!field || field->space == SFEM_SPACE_PHYSICAL)
        SFI_TRY(check_reach(problem, both, pearson));
    SFI_TRY(SFI_RESERVE(&problem->arena, *pairs, 1));
    SFI_TRY(sfi_map_reserve(&problem->arena, &problem->pair_index, 1));
    sfi_map_put_id(&problem->pair_index, key, pairs->count);
    pairs->items[pairs->count++] = pair;
    return SFEM_OK;
}
