/* Reverse differentiation. The weight of a step is the derivative of the formula by that step's result; each
 * step hands its weight, times its own partial derivatives, to its operands. At a tie, min and max follow
 * their first argument. */
#include "expr/step.h"

#include <math.h>

static void pass_back(const sfi_step *step, const double *values, double result, double weight,
                      double *weights) {
    const double a = values[step->operand[0]];
    const double b = values[step->operand[1]];
    double *first = &weights[step->operand[0]];
    double *second = &weights[step->operand[1]];
    switch (step->operation) {
    case SFI_NEGATE: *first -= weight; break;
    case SFI_SQUARE: *first += weight * 2 * a; break;
    case SFI_CALL: *first += weight * sfi_functions[step->index].slope(a); break;
    case SFI_CURVE: *first += weight * sfi_tabulated_slope(step->curve, step->index, a); break;
    case SFI_ADD:
        *first += weight;
        *second += weight;
        break;
    case SFI_SUBTRACT:
        *first += weight;
        *second -= weight;
        break;
    case SFI_MULTIPLY:
        *first += weight * b;
        *second += weight * a;
        break;
    case SFI_DIVIDE:
        *first += weight / b;
        *second -= weight * result / b;
        break;
    case SFI_POWER:
        *first += b == 0 ? 0 : weight * b * pow(a, b - 1);
        *second += result == 0 ? 0 : weight * result * log(a);
        break;
    case SFI_MIN:
    case SFI_MAX: *(result == a ? first : second) += weight; break;
    case SFI_CHOOSE: weights[step->operand[a != 0 ? 1 : 2]] += weight; break;
    case SFI_NUMBER:
    case SFI_SYMBOL:
    case SFI_COMPARE: break;
    }
}

double sfi_expression_differentiate(const sfi_expression *expression, const double *arguments, double *work,
                                    double *derivatives) {
    const int32_t last = expression->step_count - 1;
    double *values = work;
    double *weights = work + expression->step_count;
    for (int32_t i = 0; i <= last; i++) {
        const sfi_step *step = &expression->steps[i];
        if (step->operation == SFI_SYMBOL)
            values[i] = arguments[step->index];
        else
            sfi_step_apply(step, 1, &values[step->operand[0]], &values[step->operand[1]],
                           &values[step->operand[2]], &values[i]);
        weights[i] = i == last;
    }
    for (int32_t i = 0; i < expression->symbol_count; i++)
        derivatives[i] = 0;
    for (int32_t i = last; i >= 0; i--) {
        const sfi_step *step = &expression->steps[i];
        if (weights[i] == 0) /* a branch that plays no part may have no value */
            continue;
        if (step->operation == SFI_SYMBOL)
            derivatives[step->index] += weights[i];
        else
            pass_back(step, values, values[i], weights[i], weights);
    }
    return values[last];
}
