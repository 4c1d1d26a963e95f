/* How near a rod is to failing. */
#ifndef SFI_FE_NONLINEAR_MEASURES_H
#define SFI_FE_NONLINEAR_MEASURES_H

#include "fe/nonlinear/rod.h"

static inline real sfi_share_of(real value, real limit) {
    const real zero = real_from(0);
    if (!real_any_less(zero, limit))
        return zero;
    return real_if_less(zero, limit, value / real_if_less(zero, limit, limit, real_from(1)), zero);
}

/* How near a section is to a fracture of its edge, to yielding throughout, or to its greatest rotation: 1
 * when it is there, and 0 if it cannot fail so. */
static inline real sfi_rod_measure(const sfi_rod *rod, const sfi_rod_shape *shape, sfem_failure_mode mode,
                                   int32_t section) {
    const sfi_section *own = sfi_rod_section(rod, section);
    const real zero = real_from(0);
    if (mode == SFEM_FAILURE_ROTATION) {
        const bool is_end = section == 0 || section == SFI_SECTIONS - 1;
        const real rotation = is_end ? shape->end_rotations[section > 0]
                                     : shape->turn + sfi_rod_slope(shape, real_from(sfi_section_at(section)));
        return sfi_share_of(real_abs(rotation), own->max_rotation);
    }
    const real strain = shape->mean_strain + shape->c[section];
    const real spread = sfi_section_spread(own, sfi_rod_curvature(rod, shape, section));
    if (mode == SFEM_FAILURE_FRACTURE)
        return sfi_share_of(strain + spread,
                            real_if_less(zero, own->weibull_exponent, zero, own->breaking_strain));
    /* A curvature that is only rounding must not give the measure a corner. */
    const real least = real_abs(strain) - real_if_less(1e-10 * real_abs(strain), spread, spread, zero);
    return sfi_share_of(least, real_if_less(zero, strain, own->yields[1], own->yields[0]));
}

/* The mean of max(x, 0)^k as x runs from `low` up to `high`. */
static inline real sfi_mean_power(real low, real high, real k) {
    const real zero = real_from(0), one = real_from(1);
    const real top = real_if_less(zero, high, high, one), range = high - low;
    const real cancels = real_if_less(range * (k + 1), 1e-3 * top, one, zero);
    real mean = real_power(top, k + 1);
    if (real_any_less(zero, low))
        mean -= real_if_less(zero, low, real_power(real_if_less(zero, low, low, one), k + 1), zero);
    mean /= real_if_less(zero, cancels, one, (k + 1) * range);
    if (real_any_less(zero, cancels)) {
        const real middle = top - 0.5 * cancels * range;
        const real series =
            real_power(middle, k) * (1 + k * (k - 1) * range * range / (24 * middle * middle));
        mean = real_if_less(zero, cancels, series, mean);
    }
    return real_if_less(zero, high, mean, zero);
}

/* A section's part of the Weibull integral, which is that of (tensile strain / breaking strain) to the
 * Weibull exponent, over the volume of a piece of the reference length. A member breaks when its parts add up
 * to 1. */
static inline real sfi_rod_risk(const sfi_rod *rod, const sfi_rod_shape *shape, int32_t section) {
    const sfi_section *own = sfi_rod_section(rod, section);
    const sfi_profile *profile = &own->profile;
    const real zero = real_from(0), k = own->weibull_exponent;
    const real strain = shape->mean_strain + shape->c[section],
               curvature = sfi_rod_curvature(rod, shape, section);
    if (!real_any_less(zero, k * (strain + sfi_section_spread(own, curvature))))
        return zero;
    const real scale = sfi_share_of(real_from(1), real_if_less(zero, k, own->breaking_strain, zero));
    const real middle = strain * scale, rise = real_abs(curvature) * scale;
    real sum = zero;
    for (int32_t layer = 0; layer < SFI_MAX_LAYERS; layer++) {
        const real low = profile->levels[layer], high = profile->levels[layer + 1];
        if (sfi_has_layer(profile, layer))
            sum += profile->widths[layer] * (high - low) *
                   sfi_mean_power(middle + low * rise, middle + high * rise, k);
    }
    return sfi_share_of(sfi_section_weight(section) * rod->length * sum,
                        own->reference_length * profile->area);
}

#endif
