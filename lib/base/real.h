/* The number type of a kernel, chosen by the build: a double, a vector with one sample in each lane, or a
 * complex number whose imaginary part carries a derivative. + - * / work on all of them, and with doubles.
 *
 * A kernel cannot branch on a value. It marks a lane as failed by making it NaN, which reaches that lane's
 * results and no other's.
 *
 * The complex build gives derivatives by the complex step: f'(x) = Im f(x + ih) / h. Nothing is subtracted,
 * so h can be far below the rounding error, and the result is exact to working precision. */
#ifndef SFI_BASE_REAL_H
#define SFI_BASE_REAL_H

#include <math.h>
#include <stdint.h>

#if defined(SFI_BUILD_AVX512)
#define SFI_VARIANT(name) name##_avx512
#define SFI_WIDTH 8
#elif defined(SFI_BUILD_AVX2)
#define SFI_VARIANT(name) name##_avx2
#define SFI_WIDTH 4
#elif defined(SFI_BUILD_PORTABLE)
#define SFI_VARIANT(name) name##_portable
#define SFI_WIDTH 4
#elif defined(SFI_BUILD_COMPLEX)
#define SFI_VARIANT(name) name##_complex
#define SFI_WIDTH 1
#else
#define SFI_VARIANT(name) name##_scalar
#define SFI_WIDTH 1
#endif

#if SFI_WIDTH > 1

typedef double real __attribute__((vector_size(8 * SFI_WIDTH)));
typedef int64_t real_bits __attribute__((vector_size(8 * SFI_WIDTH), may_alias));

static inline real real_from(double value) { return value - (real){0}; }

static inline double real_lane(real x, int32_t lane) { return x[lane]; }

/* a < b ? then : otherwise, in each lane. */
static inline real real_if_less(real a, real b, real then, real otherwise) {
    const real_bits less = (real_bits)(a < b);
    return (real)((less & (real_bits)then) | (~less & (real_bits)otherwise));
}

static inline real real_sqrt(real x) {
#if defined(SFI_BUILD_AVX512) || defined(SFI_BUILD_AVX2)
    /* <immintrin.h> would take longer to read than most kernels take to compile. */
    __asm__("vsqrtpd %0, %0" : "+v"(x));
    return x;
#else
    return (real){sqrt(x[0]), sqrt(x[1]), sqrt(x[2]), sqrt(x[3])};
#endif
}

#elif defined(SFI_BUILD_COMPLEX)

typedef double _Complex real;

static inline real real_from(double value) { return value; }

static inline real real_if_less(real a, real b, real then, real otherwise) {
    return __real__ a < __real__ b ? then : otherwise;
}

/* The derivative at zero, where a norm has a corner, is taken as zero. */
static inline real real_sqrt(real x) {
    if (__real__ x <= 0)
        return 0;
    const double value = sqrt(__real__ x);
    real root = value;
    __imag__ root = __imag__ x / (2 * value);
    return root;
}

#else

typedef double real;

static inline real real_from(double value) { return value; }

static inline double real_lane(real x, int32_t lane) {
    (void)lane;
    return x;
}

static inline real real_if_less(real a, real b, real then, real otherwise) {
    return a < b ? then : otherwise;
}

static inline real real_sqrt(real x) { return sqrt(x); }

#endif

/* x where it exceeds `bound`, and NaN elsewhere. */
static inline real real_require_above(real x, real bound) {
    return real_if_less(bound, x, x, real_from(NAN));
}

#endif
