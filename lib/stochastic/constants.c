/* Constants, and formulas of them. */
#include "stochastic/constants.h"

#include "expr/step.h"
#include "linalg/vector.h"

#include <sfem/calibration.h>
#include <string.h>

/* A constant's name is the tail of this record. */
typedef struct label {
    const char *pin; /* why its value may not change, or NULL */
    char name[];
} label;

static label *label_of(const sfem_problem *problem, int64_t constant) {
    return (label *)(problem->constants.items[constant].name - offsetof(label, name));
}

/* `by_constant` may be NULL. */
static sfem_status differentiate(sfem_context *context, const double *constants,
                                 const sfi_parameter *parameter, double *value, double weight,
                                 double *by_constant) {
    const sfi_expression *formula = &parameter->formula;
    *value = parameter->factor;
    if (formula->step_count == 0)
        return SFEM_OK;
    double *arguments =
        sfi_allocate(context, 2 * ((int64_t)formula->symbol_count + formula->step_count), sizeof(double));
    if (!arguments)
        return SFEM_ERROR_MEMORY;
    double *derivatives = arguments + formula->symbol_count;
    for (int32_t i = 0; i < formula->symbol_count; i++)
        arguments[i] = constants[sfi_index_of(formula->symbols[i])];
    *value *=
        sfi_expression_differentiate(formula, arguments, derivatives + formula->symbol_count, derivatives);
    for (int32_t i = 0; i < formula->symbol_count && by_constant; i++)
        by_constant[sfi_index_of(formula->symbols[i])] += weight * parameter->factor * derivatives[i];
    sfi_release(context, arguments);
    return SFEM_OK;
}

sfem_status sfi_refuse_value(sfem_context *context, const sfi_expression *formula) {
    for (int32_t i = 0; i < formula->step_count; i++) {
        const sfi_tabulation *curve = formula->steps[i].curve;
        if (formula->steps[i].operation == SFI_CURVE && !curve->holds && !curve->extends)
            return SFI_REFUSE(
                context,
                "the value is not a finite number. Curve '%.80s' has none outside %g to %g: if it is "
                "called there, lengthen its table, or set 'outside'",
                curve->name, curve->x[0], curve->x[curve->count - 1]);
    }
    return SFI_REFUSE(context, "the value is not a finite number");
}

sfem_status sfi_parameter_value_at(sfem_context *context, const double *constants,
                                   const sfi_parameter *parameter, double *value) {
    SFI_TRY(differentiate(context, constants, parameter, value, 0, NULL));
    return isfinite(*value) ? SFEM_OK : sfi_refuse_value(context, &parameter->formula);
}

sfem_status sfi_parameter_value(const sfem_problem *problem, const sfi_parameter *parameter, double *value) {
    return sfi_parameter_value_at(problem->arena.context, problem->constant_values.items, parameter, value);
}

sfem_status sfi_parameter_pull_back(const sfem_problem *problem, const sfi_parameter *parameter,
                                    double weight, double *by_constant) {
    double value = 0;
    if (weight == 0)
        return SFEM_OK;
    return differentiate(problem->arena.context, problem->constant_values.items, parameter, &value, weight,
                         by_constant);
}

static sfem_status parse_into(sfi_arena *arena, const sfem_problem *problem, double factor,
                              const char *formula, sfi_parameter *parameter, double *value) {
    *parameter = (sfi_parameter){.factor = factor};
    if (!formula)
        return sfi_parameter_value(problem, parameter, value);
    SFI_TRY(sfi_parse_in_scope(arena, problem, formula, SFEM_SCOPE_PARAMETER, &parameter->formula));
    SFI_TRY_AT(arena->context, sfi_parameter_value(problem, parameter, value), "in '%.80s'", formula);
    return SFEM_OK;
}

sfem_status sfi_parse_parameter(sfem_problem *problem, double factor, const char *formula,
                                sfi_parameter *parameter, double *value) {
    return parse_into(&problem->arena, problem, factor, formula, parameter, value);
}

sfem_status sfem_problem_evaluate(const sfem_problem *problem, const char *formula, double *value) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, formula && value);
    sfi_arena scratch = {.context = problem->arena.context};
    sfi_parameter parameter;
    const sfem_status status = parse_into(&scratch, problem, 1, formula, &parameter, value);
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfem_problem_add_constant(sfem_problem *problem, const char *name, double factor,
                                      const char *formula) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfi_constant constant;
    double value = 0;
    SFI_TRY(sfi_prepare_name(problem, SFI_SYMBOL_CONSTANT, name, &constant.name));
    SFI_TRY(sfi_parse_parameter(problem, factor, formula, &constant.definition, &value));
    SFI_TRY(SFI_RESERVE(&problem->arena, problem->constants, 1));
    SFI_TRY(SFI_RESERVE(&problem->arena, problem->constant_values, 1));
    label *made = sfi_arena_allocate(&problem->arena, 1, sizeof *made + strlen(name) + 1);
    if (!made)
        return SFEM_ERROR_MEMORY;
    constant.name = memcpy(made->name, name, strlen(name) + 1);
    sfi_map_put_name(&problem->symbols, constant.name,
                     sfi_symbol(SFI_SYMBOL_CONSTANT, problem->constants.count));
    problem->constants.items[problem->constants.count++] = constant;
    problem->constant_values.items[problem->constant_values.count++] = value;
    return SFEM_OK;
}

sfem_status sfem_problem_pin_constants(sfem_problem *problem, const char *formula, const char *reason) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, formula && reason);
    sfi_arena scratch = {.context = problem->arena.context};
    sfi_expression parsed = {0};
    sfem_status status = sfi_parse_in_scope(&scratch, problem, formula, SFEM_SCOPE_PARAMETER, &parsed);
    const char *copy = NULL;
    for (int32_t i = 0; status == SFEM_OK && i < parsed.symbol_count; i++) {
        label *used = label_of(problem, sfi_index_of(parsed.symbols[i]));
        if (used->pin)
            continue;
        used->pin = copy = copy ? copy : sfi_arena_string(&problem->arena, reason);
        status = copy ? SFEM_OK : SFEM_ERROR_MEMORY;
    }
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfi_refuse_if_pinned(const sfem_problem *problem, int64_t changed, int64_t follower) {
    const label *held = label_of(problem, follower);
    if (!held->pin)
        return SFEM_OK;
    if (changed == follower)
        return SFI_REFUSE(problem->arena.context, "the constant '%.80s' cannot be varied: %s", held->name,
                          held->pin);
    return SFI_REFUSE(problem->arena.context,
                      "the constant '%.80s' cannot be varied, because '%.80s' follows it and cannot: %s",
                      problem->constants.items[changed].name, held->name, held->pin);
}

sfem_status sfi_follow_change(const sfem_problem *problem, int64_t changed, double *values) {
    for (int64_t i = changed + 1; i < problem->constants.count; i++)
        SFI_TRY_AT(problem->arena.context,
                   sfi_parameter_value_at(problem->arena.context, values,
                                          &problem->constants.items[i].definition, &values[i]),
                   "constant '%s'", problem->constants.items[i].name);
    return SFEM_OK;
}

sfem_status sfem_problem_set_constant(sfem_problem *problem, const char *name, double value) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, name);
    if (!isfinite(value))
        return SFI_REFUSE(context, "constant '%.80s' must be finite, not %g", name, value);
    int64_t symbol = 0;
    SFI_TRY(sfi_find_symbol(problem, name, SFI_BIT(SFI_SYMBOL_CONSTANT), &symbol));
    const int64_t index = sfi_index_of(symbol);
    double *values = sfi_allocate(context, problem->constants.count, sizeof *values);
    if (!values)
        return SFEM_ERROR_MEMORY;
    sfi_copy(problem->constants.count, problem->constant_values.items, values);
    values[index] = value;
    sfem_status status = sfi_follow_change(problem, index, values);
    for (int64_t i = index; i < problem->constants.count && status == SFEM_OK; i++)
        if (values[i] != problem->constant_values.items[i])
            status = sfi_refuse_if_pinned(problem, index, i);
    if (status == SFEM_OK) {
        sfi_copy(problem->constants.count, values, problem->constant_values.items);
        problem->constants.items[index].definition = (sfi_parameter){.factor = value};
    }
    sfi_release(context, values);
    return status;
}
