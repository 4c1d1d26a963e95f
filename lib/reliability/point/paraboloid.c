/* The region is y >= beta + sum kappa_i z_i^2 / 2. With D(s) = prod (1 + s kappa_i)^(-1/2), and
 * psi = phi(beta) / Phi(-beta), its probability over Phi(-beta) is about
 *
 *   Breitung       D(beta)
 *   Hohenbichler   D(psi)
 *   Tvedt          D(beta) + (beta - psi) [D(beta) - D(beta + 1) + (beta + 1) (D(beta) - Re D(beta + i))]
 *
 * The probability itself is the inverse Laplace transform
 *
 *   (1 / pi) Re int_0^inf exp(s^2 / 2 - beta s) D(s) / s dt,   s = c + i t
 *
 * for any c > 0 short of the singularities of D. Through the saddle point the integrand hardly oscillates,
 * and the trapezoidal rule converges geometrically. */
#include "reliability/point/paraboloid.h"

#include "prob/normal.h"

#include <complex.h>
#include <math.h>

enum { BISECTIONS = 60, MOST_NODES = 100000 };

/* Beyond this Phi(-beta) nears underflow, and its asymptotic series is exact to rounding. */
static const double far_tail = 35;

/* A term 1 + s kappa below this is zero to the accuracy of a fit, and D(s) means nothing. */
static const double least_term = 0.01;

double sfi_hazard(double beta) {
    if (beta < far_tail)
        return sfi_normal_pdf(beta) / sfi_normal_cdf(-beta);
    return beta + 1 / (beta + 2 / (beta + 3 / (beta + 4 / (beta + 5 / beta))));
}

double sfi_log_tail(double beta) {
    if (beta < far_tail)
        return log(sfi_normal_cdf(-beta));
    return -0.5 * (beta * beta + log(2 * M_PI)) - log(sfi_hazard(beta));
}

static double least_curvature(const sfi_paraboloid *shape) {
    double least = 0;
    for (int64_t i = 0; i < shape->count; i++)
        least = fmin(least, shape->bends[i].curvature);
    return least;
}

static double complex log_d(const sfi_paraboloid *shape, double complex s) {
    double complex sum = 0;
    for (int64_t i = 0; i < shape->count; i++) {
        const double real = 1 + creal(s) * shape->bends[i].curvature;
        const double imaginary = cimag(s) * shape->bends[i].curvature;
        sum -= 0.5 * shape->bends[i].directions * (log(hypot(real, imaginary)) + I * atan2(imaginary, real));
    }
    return sum;
}

double sfi_paraboloid_formula(const sfi_paraboloid *shape, sfi_formula formula, const char **why_not) {
    static const char *const singular[] = {"1 + (beta + 1) kappa is not above zero",
                                           "1 + kappa phi(beta) / Phi(-beta) is not above zero",
                                           "1 + beta kappa is not above zero"};
    const double beta = shape->beta;
    const double psi = sfi_hazard(beta);
    const double largest_s[] = {beta + 1, psi, beta};
    *why_not = singular[formula];
    if (!(1 + largest_s[formula] * least_curvature(shape) > least_term))
        return NAN;
    double log_factor = creal(log_d(shape, formula == SFI_HOHENBICHLER ? psi : beta));
    if (formula == SFI_TVEDT) {
        const double second = 1 - exp(creal(log_d(shape, beta + 1)) - log_factor);
        const double third = 1 - creal(cexp(log_d(shape, beta + I) - log_factor));
        log_factor += log(1 + (beta - psi) * (second + (beta + 1) * third));
    }
    const double log_probability = sfi_log_tail(beta) + log_factor;
    *why_not = "it gives a probability outside [0, 1]";
    return log_probability < 0 ? log_probability : NAN;
}

/* The first two derivatives of the logarithm of the integrand, at a real s. */
static double slope_at(const sfi_paraboloid *shape, double s, double *second) {
    double first = s - shape->beta - 1 / s;
    *second = 1 + 1 / (s * s);
    for (int64_t i = 0; i < shape->count; i++) {
        const double term = shape->bends[i].curvature / (1 + s * shape->bends[i].curvature);
        first -= 0.5 * shape->bends[i].directions * term;
        *second += 0.5 * shape->bends[i].directions * term * term;
    }
    return first;
}

static double complex log_integrand(const sfi_paraboloid *shape, double complex s) {
    return s * (0.5 * s - shape->beta) + log_d(shape, s) - clog(s);
}

double sfi_paraboloid_integral(const sfi_paraboloid *shape) {
    const double pole = 1 / fabs(least_curvature(shape));
    double second = 1;
    double low = 0;
    double high = shape->beta + 1;
    while (high < pole && slope_at(shape, high, &second) < 0)
        high *= 2;
    high = fmin(high, pole);
    for (int32_t i = 0; i < BISECTIONS; i++) {
        const double middle = 0.5 * (low + high);
        *(slope_at(shape, middle, &second) < 0 ? &low : &high) = middle;
    }
    const double step = fmin(1 / sqrt(second), pole - low) / 5;
    const double peak = creal(log_integrand(shape, low));
    double sum = 0.5;
    for (int32_t i = 1; i < MOST_NODES; i++) {
        const double complex term = cexp(log_integrand(shape, low + I * (i * step)) - peak);
        sum += creal(term);
        if (!(cabs(term) > 1e-15))
            return fmin(peak + log(sum * step / M_PI), 0);
    }
    return NAN;
}
