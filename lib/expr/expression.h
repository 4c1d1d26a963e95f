/* Formulas: parsed once, then evaluated for blocks of points or differentiated at one. */
#ifndef SFI_EXPR_EXPRESSION_H
#define SFI_EXPR_EXPRESSION_H

#include "base/map.h"
#include "expr/curve.h"

enum { SFI_MAX_FORMULA_DEPTH = 200 };

typedef struct sfi_expression {
    const struct sfi_step *steps; /* operands come before their operation, and the result last */
    int32_t step_count;
    int32_t depth;          /* intermediate values alive at once */
    const int64_t *symbols; /* what the resolver gave for each distinct name: the arguments, in order */
    int32_t symbol_count;
    bool has_branches; /* uses min, max or if */
    bool has_kinks;    /* uses those, abs or a curve */
} sfi_expression;

/* Gives a number that is not negative for a name, or refuses it. */
typedef sfem_status (*sfi_resolver)(const void *user, const char *name, int64_t *symbol);

/* The expression's arrays belong to `arena`. */
sfem_status sfi_expression_parse(sfi_arena *arena, const char *text, sfi_resolver resolve, const void *user,
                                 sfi_expression *expression);

/* A symbol that stands for factor * symbol + offset. Either formula may be NULL. */
typedef struct sfi_correction {
    const char *factor, *offset;
} sfi_correction;

/* What the user has added to the language. Start one as {0}. */
typedef struct sfi_definitions {
    SFI_LIST(const sfi_tabulation *) curves;
    SFI_LIST(sfi_correction) corrections;
    sfi_map curve_index, correction_index; /* by name, and by symbol + 1 */
} sfi_definitions;

/* The formulas of a definition are written into the expression, and their names resolved as its own are. The
 * curves must last as long as the expression. */
sfem_status sfi_expression_parse_with(sfi_arena *arena, const char *text, const sfi_definitions *definitions,
                                      sfi_resolver resolve, const void *user, sfi_expression *expression);

/* Whether the language has a function of this name, in any letter case. */
bool sfi_is_function_name(const char *name);

/* Evaluates `count` points; arguments[i] holds the values of symbol i. `work` has room for depth x count
 * numbers. Returns the results, which are in `work` or are one of the arguments. A point where the formula
 * has no value gets NaN; the branch that `if` does not take is ignored. */
const double *sfi_expression_evaluate(const sfi_expression *expression, int64_t count,
                                      const double *const *arguments, double *work);

/* The value at one point and, by a reverse pass, the derivative by each argument. `work` has room for
 * 2 x step_count numbers. */
double sfi_expression_differentiate(const sfi_expression *expression, const double *arguments, double *work,
                                    double *derivatives);

/* The formula as it would be if one argument of an outermost min or max were always chosen. Such branches are
 * counted from 0; past the last, `isolated` has no steps. */
sfem_status sfi_expression_isolate(sfi_arena *arena, const sfi_expression *expression, int64_t branch,
                                   sfi_expression *isolated);

#endif
