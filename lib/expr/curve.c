/* y = (1 - t) y_i + t y_i+1,   t = (x - x_i) / (x_i+1 - x_i) */
#include "expr/curve.h"

#include <math.h>

/* Of the table's span: a formula that should land on an end may miss it by rounding. */
static const double slack = 1e-12;

static double ordinate(const sfi_tabulation *curve, int32_t part, int32_t point) {
    return part == point || (part == SFI_PLAIN_PART && !curve->formulas[point]) ? curve->y[point] : 0;
}

static int32_t segment_of(const sfi_tabulation *curve, double x) {
    int32_t low = 0;
    for (int32_t high = curve->count - 1; high - low > 1;) {
        const int32_t middle = low + (high - low) / 2;
        *(x < curve->x[middle] ? &high : &low) = middle;
    }
    return low;
}

static bool covers(const sfi_tabulation *curve, double x) {
    const double first = curve->x[0], last = curve->x[curve->count - 1], margin = slack * (last - first);
    return x >= first - margin && x <= last + margin;
}

double sfi_tabulated_value(const sfi_tabulation *curve, int32_t part, double x) {
    if (isnan(x) || !(curve->holds || curve->extends || covers(curve, x)))
        return NAN;
    const int32_t i = segment_of(curve, x);
    const double left = ordinate(curve, part, i), right = ordinate(curve, part, i + 1);
    const double share = (x - curve->x[i]) / (curve->x[i + 1] - curve->x[i]);
    const double t = curve->extends ? share : fmin(fmax(share, 0), 1);
    return left == right || t == 1 ? right : left + t * (right - left);
}

double sfi_tabulated_slope(const sfi_tabulation *curve, int32_t part, double x) {
    if (!curve->extends && !covers(curve, x))
        return curve->holds ? 0 : NAN;
    const int32_t i = segment_of(curve, x);
    return (ordinate(curve, part, i + 1) - ordinate(curve, part, i)) / (curve->x[i + 1] - curve->x[i]);
}
