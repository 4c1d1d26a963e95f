/* Entering tabulated curves. */
#include "reliability/results.h"
#include "stochastic/problem.h"

#include <inttypes.h>
#include <sfem/damage.h>

enum { MOST_POINTS = 1 << 24, MOST_WARNINGS = 4 };

static sfem_status accept_any_name(const void *user, const char *name, int64_t *symbol) {
    (void)user, (void)name;
    *symbol = 0;
    return SFEM_OK;
}

static sfem_status check_syntax(sfem_context *context, const char *formula) {
    sfi_arena scratch = {.context = context};
    sfi_expression parsed;
    const sfem_status status = sfi_expression_parse(&scratch, formula, accept_any_name, NULL, &parsed);
    sfi_arena_release(&scratch);
    return status;
}

static sfem_status check_point(sfem_context *context, const double *x, const double *y, int64_t i,
                               const char *formula) {
    if (!isfinite(x[i] - x[0]) || !isfinite(y[i] - y[i > 0 ? i - 1 : 0]))
        return SFI_REFUSE(context, "(%g, %g) is not finite, or is too large", x[i], y[i]);
    if (i > 0 && x[i] <= x[i - 1])
        return SFI_REFUSE(context, "x must rise, but %.10g follows %.10g", x[i], x[i - 1]);
    return formula ? check_syntax(context, formula) : SFEM_OK;
}

sfem_status sfem_problem_add_curve(sfem_problem *problem, const char *name, int64_t count, const double *x,
                                   const double *factors, const char *const *formulas, sfem_outside outside) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = &problem->arena;
    sfem_context *context = arena->context;
    sfi_definitions *definitions = &problem->definitions;
    SFI_REQUIRE(context, name && x && factors && (unsigned)outside <= SFEM_OUTSIDE_EXTEND);
    SFI_TRY(sfi_check_name(context, "curve", name));
    if (sfi_is_function_name(name) || sfi_map_find_name(&definitions->curve_index, name) >= 0)
        return SFI_REFUSE(context, "'%.80s' is already the name of a function", name);
    if (count < 2 || count > MOST_POINTS)
        return SFI_REFUSE(context, "curve '%.80s' needs from 2 to %d points, not %" PRId64, name, MOST_POINTS,
                          count);
    for (int64_t i = 0; i < count; i++)
        SFI_TRY_AT(context, check_point(context, x, factors, i, formulas ? formulas[i] : NULL),
                   "point %" PRId64 " of curve '%.80s'", i + 1, name);
    SFI_TRY(SFI_RESERVE(arena, definitions->curves, 1));
    SFI_TRY(sfi_map_reserve(arena, &definitions->curve_index, 1));
    arena->failed = false; /* an earlier call's failure is over */
    sfi_tabulation *curve = SFI_NEW(arena, sfi_tabulation, 1);
    const char **copies = SFI_NEW(arena, const char *, count);
    for (int64_t i = 0; i < count && formulas && !arena->failed; i++)
        copies[i] = formulas[i] ? sfi_arena_string(arena, formulas[i]) : NULL;
    const sfi_tabulation made = {.name = sfi_arena_string(arena, name),
                                 .count = (int32_t)count,
                                 .x = sfi_arena_copy(arena, x, count, sizeof *x),
                                 .y = sfi_arena_copy(arena, factors, count, sizeof *factors),
                                 .formulas = copies,
                                 .holds = outside == SFEM_OUTSIDE_HOLD,
                                 .extends = outside == SFEM_OUTSIDE_EXTEND};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    *curve = made;
    sfi_map_put_name(&definitions->curve_index, curve->name, definitions->curves.count);
    definitions->curves.items[definitions->curves.count++] = curve;
    return SFEM_OK;
}

sfem_status sfi_warn_of_curves(const sfem_problem *problem, sfem_result *result) {
    const double undefined = result->numbers[SFEM_UNDEFINED];
    const bool may_matter = isnan(undefined) ? result->message[0] != '\0' : undefined > 0;
    int32_t given = 0;
    for (int64_t i = 0; i < problem->definitions.curves.count && may_matter; i++) {
        const sfi_tabulation *curve = problem->definitions.curves.items[i];
        if (!curve->holds && !curve->extends && given++ < MOST_WARNINGS)
            SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                    "curve '%.80s' has no value outside %g to %g: if it is called there, "
                                    "lengthen its table, or set 'outside'",
                                    curve->name, curve->x[0], curve->x[curve->count - 1]));
    }
    return SFEM_OK;
}
