/* What the nonlinear elements need of `real` beyond base/real.h. The vector builds hold one rod in each
 * lane, and have no real_value to branch on. */
#ifndef SFI_FE_NONLINEAR_NUMBER_H
#define SFI_FE_NONLINEAR_NUMBER_H

#include "base/real.h"

#include <stdbool.h>

/* That of (x, y), and within half a turn of `near`. */
static inline double sfi_angle_near(double y, double x, double near) {
    const double angle = atan2(y, x), lag = near - angle;
    return fabs(lag) > M_PI ? angle + 2 * M_PI * round(lag / (2 * M_PI)) : angle;
}

/* Weibull exponents are mostly small whole numbers, for which pow() is slow. */
static inline bool sfi_is_small_whole(double exponent) {
    return exponent >= 1 && exponent <= 16 && exponent == (int32_t)exponent;
}

static inline real real_whole_power(real x, int32_t exponent) {
    real product = x;
    for (int32_t i = 1; i < exponent; i++)
        product *= x;
    return product;
}

#if SFI_WIDTH > 1

static inline real real_angle(real y, real x, real near) {
    real angle = near;
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++)
        angle[lane] = sfi_angle_near(y[lane], x[lane], near[lane]);
    return angle;
}

/* Whether a < b in any lane. */
static inline bool real_any_less(real a, real b) {
#if defined(SFI_BUILD_AVX512)
    enum { LESS = 1, ALL_LANES = 0xFF, CURRENT_ROUNDING = 4 };
    return __builtin_ia32_cmppd512_mask(a, b, LESS, ALL_LANES, CURRENT_ROUNDING) != 0;
#elif defined(SFI_BUILD_AVX2)
    return __builtin_ia32_movmskpd256((real)(a < b)) != 0;
#else
    return (a[0] < b[0]) | (a[1] < b[1]) | (a[2] < b[2]) | (a[3] < b[3]);
#endif
}

static inline real real_power(real x, real exponent) {
    if (sfi_is_small_whole(exponent[0]) &&
        !real_any_less(real_from(0), (exponent - exponent[0]) * (exponent - exponent[0])))
        return real_whole_power(x, (int32_t)exponent[0]);
    for (int32_t lane = 0; lane < SFI_WIDTH; lane++)
        x[lane] = pow(x[lane], exponent[lane]);
    return x;
}

#elif defined(SFI_BUILD_COMPLEX)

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

static inline real real_power(real x, real exponent) {
    return sfi_is_small_whole(exponent) ? real_whole_power(x, (int32_t)exponent) : pow(x, exponent);
}

#endif

#if SFI_WIDTH == 1

static inline real real_angle(real y, real x, real near) {
    const double a = real_value(x), b = real_value(y), square = a * a + b * b;
    return real_function(sfi_angle_near(b, a, real_value(near)), a / square, y) +
           real_function(0, -b / square, x);
}

static inline bool real_any_less(real a, real b) { return real_value(a) < real_value(b); }

#endif

static inline real real_abs(real x) { return real_if_less(x, real_from(0), -x, x); }

#endif
