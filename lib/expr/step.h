/* The operations that a formula is made of. */
#ifndef SFI_EXPR_STEP_H
#define SFI_EXPR_STEP_H

#include "expr/expression.h"

typedef enum sfi_operation {
    SFI_NUMBER,
    SFI_SYMBOL,
    SFI_NEGATE,
    SFI_SQUARE,
    SFI_CALL,
    SFI_CURVE,
    SFI_ADD,
    SFI_SUBTRACT,
    SFI_MULTIPLY,
    SFI_DIVIDE,
    SFI_POWER,
    SFI_MIN,
    SFI_MAX,
    SFI_COMPARE, /* 1, 0, or NaN if an operand is */
    SFI_CHOOSE
} sfi_operation;

/* The outcomes for which a comparison holds. */
enum { SFI_IF_LESS = 1, SFI_IF_EQUAL = 2, SFI_IF_GREATER = 4 };

typedef struct sfi_step {
    sfi_operation operation;
    int32_t operand[3]; /* earlier steps; those not needed are 0 */
    int32_t index;      /* the argument, the function, the part of a curve, or the outcomes of a comparison */
    int32_t level;      /* the row of the workspace that takes the result */
    double number;
    const sfi_tabulation *curve;
} sfi_step;

typedef struct sfi_function {
    const char *name;
    double (*value)(double x);
    double (*slope)(double x);
    bool has_kink;
} sfi_function;

/* The functions of one argument. The table ends in an empty entry. */
extern const sfi_function sfi_functions[];

/* The result of any step but a symbol, for `count` points. `result` may be an operand. */
void sfi_step_apply(const sfi_step *step, int64_t count, const double *a, const double *b, const double *c,
                    double *result);

#endif
