/* What the scalar and the complex build of `real` can do and the vector builds cannot: branch on a value, and
 * call functions of it. The nonlinear elements are compiled in these two alone. */
#ifndef SFI_FE_NONLINEAR_NUMBER_H
#define SFI_FE_NONLINEAR_NUMBER_H

#include "base/real.h"

#if defined(SFI_BUILD_COMPLEX)

static inline double real_value(real x) { return __real__ x; }

/* f(x), from the value and the slope of f. */
static inline real real_function(double value, double slope, real x) {
    real result = value;
    __imag__ result = slope * __imag__ x;
    return result;
}

/* For a positive x. */
static inline real real_power(real x, real exponent) {
    const double base = real_value(x), value = pow(base, real_value(exponent));
    return real_function(value, value * real_value(exponent) / base, x) +
           real_function(0, value * log(base), exponent);
}

#else

static inline double real_value(real x) { return x; }

static inline real real_function(double value, double slope, real x) {
    (void)slope;
    (void)x;
    return value;
}

/* Weibull exponents are mostly small whole numbers, for which pow() is slow. */
static inline real real_power(real x, real exponent) {
    if (!(exponent >= 1 && exponent <= 16) || exponent != (int32_t)exponent)
        return pow(x, exponent);
    real product = x;
    for (int32_t i = 1; i < (int32_t)exponent; i++)
        product *= x;
    return product;
}

#endif

static inline real real_angle(real y, real x) {
    const double a = real_value(x), b = real_value(y), square = a * a + b * b;
    return real_function(atan2(b, a), a / square, y) + real_function(0, -b / square, x);
}

static inline real real_abs(real x) { return real_value(x) < 0 ? -x : x; }

static inline real real_max(real a, real b) { return real_value(a) < real_value(b) ? b : a; }

#endif
