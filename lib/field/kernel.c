/* Matern's kernel is a mixture of Gaussian ones. With x = sqrt(2 nu) s,
 *
 *   2^(1 - nu) x^nu K_nu(x) / Gamma(nu) = int t^nu exp(-t - x^2 / 4t) d(log t) / Gamma(nu)
 *
 * and the trapezoidal rule converges geometrically on that integral. */
#include "field/kernel.h"

#include "base/context.h"

#include <math.h>

#define UNUSED __attribute__((unused))

static double exponential(double s, UNUSED double nu) { return exp(-s); }
static double gaussian(double s, UNUSED double nu) { return exp(-s * s); }
static double triangular(double s, UNUSED double nu) { return s < 1 ? 1 - s : 0; }
static double ar2(double s, UNUSED double nu) { return s < 800 ? (1 + s) * exp(-s) : 0; }
static double full(UNUSED double s, UNUSED double nu) { return 1; }

static double matern(double s, double nu) {
    const double x = sqrt(2 * nu) * s;
    if (x < 1e-100 || x > 400)
        return x < 1 ? 1 : 0;
    const double curvature = hypot(nu, x), peak = log(0.5 * (nu + curvature));
    const double step = fmin(0.2, 0.5 / sqrt(curvature));
    double sum = 0;
    for (int32_t side = -1; side <= 1; side += 2) {
        double term = INFINITY;
        for (int32_t k = side > 0; term > 1e-18 * sum; k++) {
            const double log_t = peak + side * k * step, t = exp(log_t);
            term = exp(nu * log_t - t - x * x / (4 * t));
            sum += term;
        }
    }
    return fmin(1, sum * step / tgamma(nu));
}

static const sfi_kernel kernels[] = {
    {"exponential", exponential, false, false},
    {"gaussian", gaussian, false, false},
    {"triangular", triangular, false, false},
    {"ar2", ar2, false, false},
    {"matern", matern, true, false},
    {"full", full, false, true},
};

const sfi_kernel *sfi_kernel_at(int32_t index) {
    return index >= 0 && index < SFI_COUNT(kernels) ? &kernels[index] : NULL;
}
