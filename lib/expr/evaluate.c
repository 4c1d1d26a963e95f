/* Evaluation of a formula, an operation at a time over a block of points. NaN means "no value", and every
 * operation passes it on, which pow, fmin and fmax would not. */
#include "expr/step.h"

#include <math.h>

static double power(double a, double b) { return isunordered(a, b) ? NAN : pow(a, b); }
static double lesser(double a, double b) { return a <= b || isnan(a) ? a : b; }
static double greater(double a, double b) { return a >= b || isnan(a) ? a : b; }

static double compare(int32_t outcomes, double a, double b) {
    if (isunordered(a, b))
        return NAN;
    const int32_t outcome = (a < b) * SFI_IF_LESS + (a == b) * SFI_IF_EQUAL + (a > b) * SFI_IF_GREATER;
    return (outcomes & outcome) != 0;
}

static double choose(double condition, double then, double otherwise) {
    if (isnan(condition))
        return NAN;
    return condition != 0 ? then : otherwise;
}

#define EACH_POINT(value)                                                                                    \
    for (int64_t i = 0; i < count; i++)                                                                      \
        result[i] = (value);                                                                                 \
    return

void sfi_step_apply(const sfi_step *step, int64_t count, const double *a, const double *b, const double *c,
                    double *result) {
    const double number = step->number;
    switch (step->operation) {
    case SFI_NUMBER: EACH_POINT(number);
    case SFI_NEGATE: EACH_POINT(-a[i]);
    case SFI_SQUARE: EACH_POINT(a[i] * a[i]);
    case SFI_CALL: EACH_POINT(sfi_functions[step->index].value(a[i]));
    case SFI_CURVE: EACH_POINT(sfi_tabulated_value(step->curve, step->index, a[i]));
    case SFI_ADD: EACH_POINT(a[i] + b[i]);
    case SFI_SUBTRACT: EACH_POINT(a[i] - b[i]);
    case SFI_MULTIPLY: EACH_POINT(a[i] * b[i]);
    case SFI_DIVIDE: EACH_POINT(a[i] / b[i]);
    case SFI_POWER: EACH_POINT(power(a[i], b[i]));
    case SFI_MIN: EACH_POINT(lesser(a[i], b[i]));
    case SFI_MAX: EACH_POINT(greater(a[i], b[i]));
    case SFI_COMPARE: EACH_POINT(compare(step->index, a[i], b[i]));
    case SFI_CHOOSE: EACH_POINT(choose(a[i], b[i], c[i]));
    case SFI_SYMBOL: return;
    }
}

static const double *values_of(const sfi_step *step, int64_t count, const double *const *arguments,
                               const double *work) {
    return step->operation == SFI_SYMBOL ? arguments[step->index] : work + step->level * count;
}

const double *sfi_expression_evaluate(const sfi_expression *expression, int64_t count,
                                      const double *const *arguments, double *work) {
    const sfi_step *steps = expression->steps;
    for (const sfi_step *step = steps; step < steps + expression->step_count; step++)
        if (step->operation != SFI_SYMBOL)
            sfi_step_apply(step, count, values_of(&steps[step->operand[0]], count, arguments, work),
                           values_of(&steps[step->operand[1]], count, arguments, work),
                           values_of(&steps[step->operand[2]], count, arguments, work),
                           work + step->level * count);
    return values_of(&steps[expression->step_count - 1], count, arguments, work);
}
