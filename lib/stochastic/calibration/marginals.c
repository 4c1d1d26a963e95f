#include "stochastic/calibration/marginals.h"

#include "base/text.h"
#include "prob/family.h"

sfem_distribution *sfi_borrow_marginal(sfi_arena *arena, const sfem_distribution *distribution) {
    sfem_distribution *copy = sfi_arena_copy(arena, distribution, 1, sizeof *copy);
    if (!copy)
        return NULL;
    copy->arena = (sfi_arena){.context = arena->context};
    copy->references = 1;
    if (copy->parent)
        copy->parent = sfi_borrow_marginal(arena, copy->parent);
    return copy;
}

/* Truncation keeps the nominal value; the largest of several is another quantity. */
double sfi_nominal_of(const sfem_distribution *distribution) {
    if (distribution->law == &sfi_truncated_law)
        return sfi_nominal_of(distribution->parent);
    const sfi_recipe *recipe = &distribution->recipe;
    const int32_t index = recipe->family ? sfi_keyword_index("nominal", sfi_recipe_name, recipe->family) : -1;
    return index >= 0 ? recipe->values[index] : NAN;
}
