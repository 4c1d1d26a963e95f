/* q(u) = a phi(u) + (1 - a) sum of share_k component_k(u)
 *
 * A normal density that fits the event closely has tails too light for it, and would give a few enormous
 * weights. So a component is three copies of it, the widest nowhere narrower than phi along its axes, and phi
 * itself bounds every weight (defensive sampling). */
#include "reliability/adaptive/mixture.h"

#include "linalg/vector.h"
#include "prob/normal.h"

enum { NARROW, MIDDLE, WIDE, COPIES };

static const double plain_share = 0.03, copy_shares[COPIES] = {0.55, 0.25, 0.2}, claim_start = 0.8;

static double widened(double spread, int32_t copy) {
    const double wide = 1.2 * spread > 1.1 ? 1.2 * spread : 1.1;
    if (copy == MIDDLE)
        return 2.5 * spread < wide ? 2.5 * spread : wide;
    return copy == WIDE ? wide : spread;
}

/* Four sums at once, which the processor can overlap. */
static double quick_dot(int64_t size, const double *x, const double *y) {
    double a = 0, b = 0, c = 0, d = 0;
    int64_t i = 0;
    for (; i + 4 <= size; i += 4) {
        a += x[i] * y[i];
        b += x[i + 1] * y[i + 1];
        c += x[i + 2] * y[i + 2];
        d += x[i + 3] * y[i + 3];
    }
    return (a + b) + (c + d) + sfi_dot(size - i, x + i, y + i);
}

void sfi_component_settle(sfi_component *component, int64_t dimension) {
    component->square = quick_dot(dimension, component->mean, component->mean);
    for (int32_t j = 0; j < component->rank; j++)
        component->offsets[j] = quick_dot(dimension, component->mean, component->axes + j * dimension);
}

sfem_status sfi_mixture_prepare(sfi_mixture *mixture, int32_t index) {
    sfi_component *component = &mixture->components[index];
    const int64_t n = mixture->dimension;
    if (!component->mean)
        component->mean = SFI_NEW(mixture->arena, double, (1 + SFI_MOST_AXES) * n);
    if (!component->mean)
        return SFEM_ERROR_MEMORY;
    *component = (sfi_component){.mean = component->mean, .axes = component->mean + n, .rest = 1};
    sfi_fill(n, 0, component->mean);
    return SFEM_OK;
}

void sfi_mixture_admit(sfi_mixture *mixture, double share) {
    for (int32_t k = 0; k < mixture->count; k++)
        mixture->components[k].share *= 1 - share;
    mixture->components[mixture->count].share = mixture->count > 0 ? share : 1;
    mixture->count++;
}

void sfi_mixture_share_out(sfi_mixture *mixture, const double *log_masses) {
    /* Some is shared equally, so that a component whose probability was underrated is still heard from. */
    const double even_share = mixture->is_unsettled ? 0.5 : 0.15;
    double log_total = -INFINITY;
    for (int32_t k = 0; k < mixture->count; k++)
        log_total = sfi_log_sum(log_total, log_masses[k]);
    for (int32_t k = 0; k < mixture->count && isfinite(log_total); k++)
        mixture->components[k].share =
            (1 - even_share) * exp(log_masses[k] - log_total) + even_share / mixture->count;
}

double sfi_component_log_ratio(const sfi_component *component, int64_t dimension, const double *u) {
    double squares[COPIES] = {0}, volumes[COPIES] = {1, 1, 1};
    const double *mean = component->mean;
    /* Where the other directions have a spread of 1, |u|^2 cancels. */
    const double radius = component->rest == 1 ? 0 : quick_dot(dimension, u, u);
    double off_axes = radius - 2 * quick_dot(dimension, u, mean) + component->square;
    for (int32_t j = 0; j < component->rank; j++) {
        const double along = quick_dot(dimension, u, component->axes + j * dimension) - component->offsets[j];
        off_axes -= along * along;
        for (int32_t copy = 0; copy < COPIES; copy++) {
            const double spread = widened(component->spreads[j], copy);
            squares[copy] += along * along / (spread * spread);
            volumes[copy] *= spread;
        }
    }
    const double rest = component->rest;
    double sum = copy_shares[WIDE] / volumes[WIDE];
    for (int32_t copy = 0; copy < WIDE; copy++)
        sum += copy_shares[copy] / volumes[copy] * exp((squares[WIDE] - squares[copy]) / 2);
    return log(sum) + (radius - squares[WIDE] - off_axes / (rest * rest)) / 2 -
           (rest == 1 ? 0 : (double)(dimension - component->rank) * log(rest));
}

double sfi_mixture_log_ratio(const sfi_mixture *mixture, const double *u) {
    double logs[SFI_MOST_COMPONENTS], largest = 0;
    for (int32_t k = 0; k < mixture->count; k++) {
        logs[k] = sfi_component_log_ratio(&mixture->components[k], mixture->dimension, u);
        largest = logs[k] > largest ? logs[k] : largest;
    }
    double sum = plain_share * exp(-largest);
    for (int32_t k = 0; k < mixture->count; k++)
        sum += (1 - plain_share) * mixture->components[k].share * exp(logs[k] - largest);
    return mixture->count > 0 ? largest + log(sum) : 0;
}

/* How far u is inside the claim, in units of the mean. */
static double depth_in(const sfi_component *component, int64_t dimension, const double *u) {
    return component->square > 2 ? quick_dot(dimension, component->mean, u) / component->square - claim_start
                                 : 0;
}

bool sfi_mixture_claims(const sfi_mixture *mixture, const double *u) {
    for (int32_t k = 0; k < mixture->count; k++)
        if (depth_in(&mixture->components[k], mixture->dimension, u) > 0)
            return true;
    return false;
}

void sfi_mixture_hold_back(const sfi_mixture *mixture, double *u) {
    for (int32_t k = 0; k < mixture->count; k++) {
        const double depth = depth_in(&mixture->components[k], mixture->dimension, u);
        if (depth > 0)
            sfi_add_scaled(mixture->dimension, -depth, mixture->components[k].mean, u);
    }
}

static void sample_copy(const sfi_component *component, int64_t n, int32_t copy, const double *normals,
                        double *u) {
    sfi_copy(n, component->mean, u);
    sfi_add_scaled(n, component->rest, normals, u);
    for (int32_t j = 0; j < component->rank; j++) {
        const double *axis = component->axes + j * n;
        const double spread = widened(component->spreads[j], copy);
        sfi_add_scaled(n, (spread - component->rest) * sfi_dot(n, axis, normals), axis, u);
    }
}

void sfi_component_sample(const sfi_component *component, int64_t dimension, const double *normals,
                          double *u) {
    sample_copy(component, dimension, NARROW, normals, u);
}

void sfi_mixture_sample(const sfi_mixture *mixture, const double *normals, double *u) {
    const int64_t n = mixture->dimension;
    double lot = (sfi_normal_cdf(normals[n]) - plain_share) / (1 - plain_share);
    if (lot < 0 || mixture->count == 0) {
        sfi_copy(n, normals, u);
        return;
    }
    const sfi_component *component = mixture->components;
    for (; component < mixture->components + mixture->count - 1 && lot >= component->share; component++)
        lot -= component->share;
    int32_t copy = NARROW;
    for (lot /= component->share; copy < WIDE && lot >= copy_shares[copy]; copy++)
        lot -= copy_shares[copy];
    sample_copy(component, n, copy, normals, u);
}

sfem_status sfi_cloud_start(sfi_cloud *cloud, sfi_arena *arena, int64_t dimension, int64_t capacity) {
    *cloud = (sfi_cloud){.dimension = dimension,
                         .capacity = capacity,
                         .redundancy = 1,
                         .u = SFI_NEW(arena, double, dimension *capacity),
                         .log_weight = SFI_NEW(arena, double, capacity)};
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

void sfi_cloud_add(sfi_cloud *cloud, const double *u, double log_weight) {
    if (cloud->count == cloud->capacity)
        return;
    sfi_copy(cloud->dimension, u, cloud->u + cloud->count * cloud->dimension);
    cloud->log_weight[cloud->count++] = log_weight;
}

double sfi_cloud_log_mass(const sfi_cloud *cloud) {
    double sum = -INFINITY;
    for (int64_t k = 0; k < cloud->count; k++)
        sum = sfi_log_sum(sum, cloud->log_weight[k]);
    return sum;
}
