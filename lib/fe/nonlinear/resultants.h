/* The integrals of a law through the depth. These are in closed form, layer by layer and piece by piece, so
 * that the forces have continuous derivatives wherever the section is bent at all. */
#ifndef SFI_FE_NONLINEAR_RESULTANTS_H
#define SFI_FE_NONLINEAR_RESULTANTS_H

#include "fe/nonlinear/section.h"

/* The axial force and the sagging moment, and their derivatives by e and kappa. */
typedef struct sfi_resultants {
    real force, moment, axial, coupling, bending;
} sfi_resultants;

/* For the strain e + y kappa with kappa >= 0, which rises with y as the pieces do. A piece that the layer
 * does not reach has no thickness. */
static inline void sfi_add_layer(const sfi_section *section, int32_t layer, real strain, real curvature,
                                 sfi_resultants *sum) {
    const sfi_profile *profile = &section->profile;
    const real top = profile->levels[layer + 1];
    real low = profile->levels[layer];
    const real least = strain + low * curvature, most = strain + top * curvature;
    const real radius = 1 / real_if_less(least, most, curvature, real_from(1));
    for (int32_t i = 0; i < SFI_PIECES; i++) {
        const sfi_piece *piece = &section->pieces[i];
        real high = top;
        if (i + 1 < SFI_PIECES) {
            const real end = piece[1].from;
            high = real_if_less(most, end, top, real_if_less(least, end, (end - strain) * radius, low));
        }
        const real thickness = high - low, middle = 0.5 * (high + low);
        const real area = profile->widths[layer] * thickness;
        const real own_inertia = area * thickness * thickness * (1.0 / 12);
        const real force = area * (piece->offset + piece->slope * (strain + middle * curvature));
        sum->force += force;
        sum->moment += force * middle + piece->slope * own_inertia * curvature;
        sum->axial += piece->slope * area;
        sum->coupling += piece->slope * area * middle;
        sum->bending += piece->slope * (area * middle * middle + own_inertia);
        low = high;
    }
}

static inline bool sfi_has_yielded(const sfi_section *section, real strain, real curvature) {
    const real zero = real_from(0), spread = sfi_section_spread(section, curvature);
    const real *yields = section->yields;
    const real past = real_if_less(zero, yields[0], spread - strain - yields[0], zero);
    return real_any_less(
        zero,
        real_if_less(zero, past, past, real_if_less(zero, yields[1], spread + strain - yields[1], zero)));
}

static inline sfi_resultants sfi_section_resultants(const sfi_section *section, real strain, real curvature) {
    const sfi_profile *profile = &section->profile;
    if (!sfi_has_yielded(section, strain, curvature)) {
        const real axial = section->modulus * profile->area, bending = section->modulus * profile->inertia;
        return (sfi_resultants){axial * strain, bending * curvature, axial, real_from(0), bending};
    }
    /* The profile is symmetric, so it may be turned over. */
    const real sign = real_if_less(curvature, real_from(0), real_from(-1), real_from(1));
    sfi_resultants sum = {0};
    for (int32_t layer = 0; layer < SFI_MAX_LAYERS; layer++)
        if (sfi_has_layer(profile, layer))
            sfi_add_layer(section, layer, strain, sign * curvature, &sum);
    sum.moment *= sign;
    sum.coupling *= sign;
    return sum;
}

#endif
