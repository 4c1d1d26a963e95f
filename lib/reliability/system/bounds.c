/* Bounds from the probabilities P_i of events, likeliest first, and P_ij of their pairs:
 *
 *   unimodal    max P_i <= P <= sum of P_i, or 1 - product of (1 - P_i) if no correlation is negative
 *   Ditlevsen   sum of max(0, P_i - sum over j < i of P_ij) <= P <= sum of (P_i - max over j < i of P_ij)
 *
 * The unimodal bounds of one intersection are those of the union of the complements. PNET lets an event stand
 * for all later ones whose correlation with it is 0.7 or more, and takes those left for independent. */
#include "prob/normal.h"
#include "prob/numerics.h"
#include "reliability/system/multinormal.h"

#include <math.h>
#include <sfem/reliability.h>

/* Later events are paired only with the one that they are most correlated with, which still gives bounds. */
enum { MOST_PAIRED = 256 };

static const double demarcation = 0.7, rounding = 1e-12;

/* P(X > a, Y > b) = Phi(-a) Phi(-b) + s / (2 pi) times the integral, from acos |rho| to pi / 2, of
 * exp(-(a - s b)^2 / (2 sin^2 t) - s a b / (1 + cos t)), where s is the sign of rho. */
static double pair_probability(double a, double b, double rho) {
    const double sign = rho < 0 ? -1 : 1, end = fmax(acos(fabs(rho)), 1e-9), gap = a - sign * b;
    double sum = 0, high = M_PI_2;
    while (high > end) {
        const double low = fmax(end, high / 2);
        for (int32_t i = 0; i < SFI_GAUSS_POINTS; i++) {
            double weight = 0;
            const double t = sfi_gauss_point(i, low, high, &weight);
            sum += weight * exp(-0.5 * gap * gap / (sin(t) * sin(t)) - sign * a * b / (1 + cos(t)));
        }
        high = low;
    }
    const double first = sfi_normal_cdf(-a), second = sfi_normal_cdf(-b);
    return fmax(0, fmin(first * second + sign * sum / (2 * M_PI), fmin(first, second)));
}

static bool has_negative_correlation(const sfi_planes *planes) {
    for (int64_t i = 0; i < planes->count * planes->count; i++)
        if (planes->correlations[i] < -rounding)
            return true;
    return false;
}

static void bound_intersection(const sfi_planes *planes, double *numbers) {
    double least = 1, product = 1, complements = 0;
    for (int64_t i = 0; i < planes->count; i++) {
        least = fmin(least, sfi_normal_cdf(-planes->betas[i]));
        product *= sfi_normal_cdf(-planes->betas[i]);
        complements += sfi_normal_cdf(planes->betas[i]);
    }
    numbers[SFEM_UNIMODAL_LOW] = has_negative_correlation(planes) ? fmax(0, 1 - complements) : product;
    numbers[SFEM_UNIMODAL_HIGH] = least;
}

static void bound_union(const sfi_events *events, double *numbers) {
    double sum = 0, log_safe = 0;
    for (int64_t i = 0; i < events->count; i++) {
        sum += events->probabilities[i];
        log_safe += log1p(-events->probabilities[i]);
    }
    numbers[SFEM_UNIMODAL_LOW] = events->probabilities[0];
    numbers[SFEM_UNIMODAL_HIGH] = has_negative_correlation(&events->planes) ? sum : -expm1(log_safe);
}

static void bound_by_pairs(const sfi_events *events, double *numbers) {
    const sfi_planes *planes = &events->planes;
    double low = 0, high = 0;
    for (int64_t i = 0; i < events->count; i++) {
        const double *correlations = planes->correlations + i * planes->count;
        int64_t closest = 0;
        double sum = 0, largest = 0;
        for (int64_t j = 0; j < i; j++)
            closest = correlations[j] > correlations[closest] ? j : closest;
        for (int64_t j = 0; j < i; j++)
            if (i < MOST_PAIRED || j == closest) {
                const double both = pair_probability(planes->betas[i], planes->betas[j], correlations[j]);
                sum += both;
                largest = fmax(largest, both);
            }
        low += i < MOST_PAIRED ? fmax(0, events->probabilities[i] - sum) : 0;
        high += events->probabilities[i] - largest;
    }
    numbers[SFEM_DITLEVSEN_LOW] = low;
    numbers[SFEM_DITLEVSEN_HIGH] = high;
}

static double pnet(const sfi_events *events, bool *is_represented) {
    double log_safe = 0;
    for (int64_t i = 0; i < events->count; i++) {
        if (is_represented[i])
            continue;
        log_safe += log1p(-events->probabilities[i]);
        for (int64_t j = i + 1; j < events->count; j++)
            is_represented[j] |= events->planes.correlations[i * events->count + j] >= demarcation;
    }
    return -expm1(log_safe);
}

sfem_status sfi_union_bound(sfi_arena *arena, const sfi_events *events, double left_out, double *numbers) {
    if (events->count == 1)
        bound_intersection(&events->planes, numbers);
    else
        bound_union(events, numbers);
    numbers[SFEM_UNIMODAL_HIGH] = fmin(numbers[SFEM_UNIMODAL_HIGH] + left_out, 1);
    if (events->count < events->planes.count)
        return SFEM_OK;
    bool *is_represented = SFI_NEW(arena, bool, events->count);
    if (!is_represented)
        return SFEM_ERROR_MEMORY;
    bound_by_pairs(events, numbers);
    numbers[SFEM_DITLEVSEN_HIGH] = fmin(numbers[SFEM_DITLEVSEN_HIGH] + left_out, 1);
    numbers[SFEM_PF_PNET] = pnet(events, is_represented);
    return SFEM_OK;
}
