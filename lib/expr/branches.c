/* The branches of a formula are the arguments of its outermost min and max. Nested calls of one kind count as
 * one. */
#include "expr/step.h"

enum { NO_PARENT = -1 };

static int32_t operand_count(sfi_operation operation) {
    if (operation == SFI_NUMBER || operation == SFI_SYMBOL)
        return 0;
    if (operation == SFI_NEGATE || operation == SFI_SQUARE || operation == SFI_CALL || operation == SFI_CURVE)
        return 1;
    return operation == SFI_CHOOSE ? 3 : 2;
}

typedef struct place {
    int32_t
        chooser; /* the outermost min or max that takes this step, directly or through others of its kind */
    bool is_buried; /* inside a branch */
} place;

/* The step that ends branch `branch`, or -1. */
static int32_t find_branch(const sfi_expression *expression, int64_t branch, place *places) {
    const sfi_step *steps = expression->steps;
    places[expression->step_count - 1] = (place){NO_PARENT, false};
    for (int32_t i = expression->step_count - 1; i >= 0; i--) {
        const sfi_operation operation = steps[i].operation;
        const place here = places[i];
        const bool is_branch = here.chooser != NO_PARENT && steps[here.chooser].operation != operation;
        if (is_branch && operation != SFI_NUMBER && branch-- == 0)
            return i;
        const bool is_buried = here.is_buried || is_branch;
        const bool chooses = !is_buried && (operation == SFI_MIN || operation == SFI_MAX);
        for (int32_t k = 0; k < operand_count(operation); k++)
            places[steps[i].operand[k]] = (place){chooses ? i : NO_PARENT, is_buried};
    }
    return -1;
}

sfem_status sfi_expression_isolate(sfi_arena *arena, const sfi_expression *expression, int64_t branch,
                                   sfi_expression *isolated) {
    *isolated = (sfi_expression){0};
    if (!expression->has_branches)
        return SFEM_OK;
    place *places = SFI_NEW(arena, place, expression->step_count);
    sfi_step *steps = sfi_arena_copy(arena, expression->steps, expression->step_count, sizeof *steps);
    if (!places || !steps)
        return SFEM_ERROR_MEMORY;
    int32_t step = find_branch(expression, branch, places);
    if (step < 0)
        return SFEM_OK;
    for (; places[step].chooser != NO_PARENT; step = places[step].chooser)
        steps[places[step].chooser].operand[0] = steps[places[step].chooser].operand[1] = step;
    *isolated = *expression;
    isolated->steps = steps;
    return SFEM_OK;
}
