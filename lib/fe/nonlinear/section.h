/* A cross-section whose stress is a piecewise linear function of the strain e - y kappa, at the height y. */
#ifndef SFI_FE_NONLINEAR_SECTION_H
#define SFI_FE_NONLINEAR_SECTION_H

#include "fe/element/fibre.h"
#include "fe/nonlinear/number.h"

enum { SFI_PIECES = 3 };

/* The stress is `offset` + `slope` times the strain, from the strain `from` to that of the next piece. */
typedef struct sfi_piece {
    real from, offset, slope;
} sfi_piece;

/* A limit is zero if there is none. */
typedef struct sfi_section {
    sfi_profile profile;
    real modulus;
    sfi_piece pieces[SFI_PIECES]; /* the first has no lower end */
    real yields[2];        /* the sizes of the strains at which it yields, in compression and in tension */
    real plastic_slope;    /* just past them, as a share of the modulus */
    real breaking_strain;  /* in tension */
    real weibull_exponent; /* of the fracture; zero if that comes when the edge breaks */
    real reference_length; /* goes with the exponent */
    real max_rotation;
} sfi_section;

#define sfi_describe_section SFI_VARIANT(sfi_describe_section)

void sfi_describe_section(sfi_law law, const real *properties, real member_length, sfi_section *section);

static inline bool sfi_has_layer(const sfi_profile *profile, int32_t layer) {
    return real_any_less(profile->levels[layer], profile->levels[layer + 1]);
}

/* How far the strain at either edge is from that at the middle. */
static inline real sfi_section_spread(const sfi_section *section, real curvature) {
    return real_abs(curvature) * section->profile.levels[SFI_MAX_LAYERS];
}

#endif
