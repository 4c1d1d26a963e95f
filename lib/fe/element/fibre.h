/* The properties of the beams whose analysis is nonlinear, and their cross-sections as stacks of rectangles.
 */
#ifndef SFI_FE_ELEMENT_FIBRE_H
#define SFI_FE_ELEMENT_FIBRE_H

#include "fe/element/element.h"

/* Those of every type, and then those of each law. An elastic2d has A and I for its width and depth. */
enum { SFI_MODULUS, SFI_BREADTH, SFI_DEPTH, SFI_DENSITY, SFI_FLANGE, SFI_WEB, SFI_FIRST_OF_LAW };
enum { SFI_AREA = SFI_BREADTH, SFI_INERTIA = SFI_DEPTH };
enum { SFI_FC = SFI_FIRST_OF_LAW, SFI_FT, SFI_FALL, SFI_KC, SFI_KT, SFI_REFERENCE_LENGTH };
enum { SFI_FY = SFI_FIRST_OF_LAW, SFI_HARDENING, SFI_ULTIMATE_STRAIN, SFI_MAX_ROTATION };

enum { SFI_MAX_LAYERS = 3 };

/* Symmetric about its middle. Layer i lies between levels i and i + 1, which rise. */
typedef struct sfi_profile {
    real levels[SFI_MAX_LAYERS + 1], widths[SFI_MAX_LAYERS];
    real area, inertia;
} sfi_profile;

/* An I section, whose flanges have no thickness if it is a rectangle. The area is NaN unless the parts fit.
 */
static inline void sfi_describe_profile(sfi_law law, const real *p, sfi_profile *profile) {
    const real zero = real_from(0);
    const bool has_shape = law != SFI_ELASTIC_LAW;
    const real depth = has_shape ? p[SFI_DEPTH] : real_sqrt(12 * p[SFI_INERTIA] / p[SFI_AREA]);
    const real width = has_shape ? p[SFI_BREADTH] : p[SFI_AREA] / depth;
    const real flange = has_shape ? p[SFI_FLANGE] : zero;
    const real web = has_shape ? real_if_less(zero, flange, p[SFI_WEB], width) : width;
    const real inner = real_if_less(width, web, real_from(NAN), real_require_above(depth - 2 * flange, zero));
    *profile = (sfi_profile){
        .levels = {-0.5 * depth, -0.5 * inner, 0.5 * inner, 0.5 * depth},
        .widths = {width, web, width},
        .area = 2 * width * flange + web * inner,
        .inertia = (width * depth * depth * depth - (width - web) * inner * inner * inner) * (1.0 / 12)};
}

#endif
