/* Turns the steps of a formula back into text, with the brackets that its order needs. */
#include "expr/step.h"
#include "stochastic/inspect/inspection.h"

#include <string.h>

typedef enum binding { SUM, PRODUCT, SIGNED, POWER, ATOM } binding;

typedef struct phrase {
    binding holds;
    sfi_operation operation;
    bool is_ordinate; /* the part of a curve that one formula gives, which the curve's name already stands for
                       */
    char text[SFI_MESSAGE_SIZE];
} phrase;

static const char *name_of(const sfem_problem *problem, int64_t symbol) {
    const int64_t index = sfi_index_of(symbol);
    switch (sfi_kind_of(symbol)) {
    case SFI_SYMBOL_CONSTANT: return problem->constants.items[index].name;
    case SFI_SYMBOL_VARIABLE: return problem->variables.items[index].name;
    case SFI_SYMBOL_FIELD: return problem->fields.items[index].name;
    default: return problem->model.responses.items[index].name;
    }
}

static void append(const sfem_context *context, phrase *made, const char *text) {
    const size_t used = strlen(made->text);
    sfi_format(context, made->text + used, sizeof made->text - used, "%s", text);
}

static void append_operand(const sfem_context *context, phrase *made, const phrase *operand, binding least) {
    append(context, made, operand->holds < least ? "(" : "");
    append(context, made, operand->text);
    append(context, made, operand->holds < least ? ")" : "");
}

static void write_infix(const sfem_context *context, phrase *made, const phrase *operands, const char *sign,
                        binding holds) {
    made->holds = holds;
    append_operand(context, made, &operands[0], holds == POWER ? ATOM : holds);
    append(context, made, sign);
    append_operand(context, made, &operands[1], holds == SUM ? PRODUCT : POWER);
}

static void write_call(const sfem_context *context, phrase *made, const phrase *operands, int32_t count,
                       const char *name) {
    /* min(a, b, c) was parsed as min(min(a, b), c). */
    const bool continues = count == 2 && operands[0].operation == made->operation;
    append(context, made, continues ? operands[0].text : name);
    if (continues)
        made->text[strlen(made->text) - 1] = '\0';
    for (int32_t i = continues; i < count; i++) {
        append(context, made, i == 0 ? "(" : ", ");
        append(context, made, operands[i].text);
    }
    append(context, made, ")");
}

static phrase write_step(const sfem_problem *problem, const sfi_expression *formula, const sfi_step *step,
                         const phrase *operands) {
    static const char *const comparisons[] = {"", " < ", " == ", " <= ", " > ", " != ", " >= "};
    const sfem_context *context = problem->arena.context;
    phrase made = {.holds = ATOM, .operation = step->operation};
    if (step->operation == SFI_MULTIPLY && operands[0].is_ordinate)
        return operands[0];
    if (step->operation == SFI_ADD && operands[1].is_ordinate)
        return operands[0];
    switch (step->operation) {
    case SFI_NUMBER:
        if (step->number == M_PI)
            append(context, &made, "pi");
        else
            sfi_format(context, made.text, sizeof made.text, "%.15g", step->number);
        break;
    case SFI_SYMBOL: append(context, &made, name_of(problem, formula->symbols[step->index])); break;
    case SFI_NEGATE:
        made.holds = SIGNED;
        append(context, &made, "-");
        append_operand(context, &made, operands, POWER);
        break;
    case SFI_SQUARE:
        made.holds = POWER;
        append_operand(context, &made, operands, ATOM);
        append(context, &made, "^2");
        break;
    case SFI_CALL: write_call(context, &made, operands, 1, sfi_functions[step->index].name); break;
    case SFI_CURVE:
        write_call(context, &made, operands, 1, step->curve->name);
        made.is_ordinate = step->index != SFI_PLAIN_PART;
        break;
    case SFI_ADD: write_infix(context, &made, operands, " + ", SUM); break;
    case SFI_SUBTRACT: write_infix(context, &made, operands, " - ", SUM); break;
    case SFI_MULTIPLY: write_infix(context, &made, operands, "*", PRODUCT); break;
    case SFI_DIVIDE: write_infix(context, &made, operands, "/", PRODUCT); break;
    case SFI_POWER: write_infix(context, &made, operands, "^", POWER); break;
    case SFI_MIN: write_call(context, &made, operands, 2, "min"); break;
    case SFI_MAX: write_call(context, &made, operands, 2, "max"); break;
    case SFI_COMPARE: write_infix(context, &made, operands, comparisons[step->index], SUM); break;
    case SFI_CHOOSE: write_call(context, &made, operands, 3, "if"); break;
    }
    return made;
}

sfem_status sfi_write_formula(const sfem_problem *problem, const sfi_expression *formula, char *text) {
    enum { LONGEST = SFI_MESSAGE_SIZE - 24 };
    sfem_context *context = problem->arena.context;
    phrase *stack = sfi_allocate(context, formula->depth + 3, sizeof *stack);
    if (!stack)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < formula->step_count; i++) {
        const sfi_step *step = &formula->steps[i];
        stack[step->level] =
            write_step(problem, formula, step, &stack[formula->steps[step->operand[0]].level]);
    }
    sfi_format(context, text, LONGEST, "%s", stack->text);
    const size_t used = strlen(text);
    sfi_format(context, text + used, SFI_MESSAGE_SIZE - used, "%s", stack->text[used] ? "..." : "");
    sfi_release(context, stack);
    return SFEM_OK;
}
