/* The laws, and their integrals through the depth. These are in closed form, layer by layer and piece by
 * piece, so that the forces have continuous derivatives wherever the section is bent at all.
 *
 *   elastic   stress = E strain
 *   steel     the same up to fy either way, and then with the slope hardening * E
 *   timber    the same in tension; in compression up to fc (reference_length / L)^(1 / kc), with L the length
 *             of the member, and then falling with the slope m E until there is no stress left
 *
 * No law remembers its past: a fibre unloads along the curve that it came by. */
#include "fe/nonlinear/section.h"

static const double default_max_rotation = 0.1;

static void add_piece(sfi_section *section, real from, real offset, real slope) {
    section->pieces[section->piece_count++] = (sfi_piece){from, offset, slope};
}

static void elastic_law(const real *p, real member_length, sfi_section *section) {
    (void)member_length;
    add_piece(section, 0, 0, p[SFI_MODULUS]);
}

static void steel_law(const real *p, real member_length, sfi_section *section) {
    (void)member_length;
    const real modulus = p[SFI_MODULUS], hardening = p[SFI_HARDENING], yield = p[SFI_FY] / modulus;
    add_piece(section, 0, -p[SFI_FY] * (1 - hardening), hardening * modulus);
    add_piece(section, -yield, 0, modulus);
    add_piece(section, yield, p[SFI_FY] * (1 - hardening), hardening * modulus);
    section->yields[0] = section->yields[1] = yield;
    section->plastic_slope = hardening;
    section->breaking_strain = p[SFI_ULTIMATE_STRAIN];
    section->max_rotation = real_value(p[SFI_MAX_ROTATION]) > 0 ? p[SFI_MAX_ROTATION] : default_max_rotation;
}

static void timber_law(const real *p, real member_length, sfi_section *section) {
    const real modulus = p[SFI_MODULUS], fall = p[SFI_FALL];
    real strength = p[SFI_FC];
    if (real_value(p[SFI_KC]) > 0)
        strength *= real_power(p[SFI_REFERENCE_LENGTH] / member_length, 1 / p[SFI_KC]);
    const real yield = strength / modulus;
    const bool falls = real_value(fall) > 0;
    if (falls)
        add_piece(section, 0, 0, 0);
    add_piece(section, falls ? -yield * (1 + 1 / fall) : 0, -strength * (1 + fall), -fall * modulus);
    add_piece(section, -yield, 0, modulus);
    section->yields[0] = yield;
    section->plastic_slope = -fall;
    section->breaking_strain = p[SFI_FT] / modulus;
    section->weibull_exponent = p[SFI_KT];
    section->reference_length = p[SFI_REFERENCE_LENGTH];
}

void sfi_describe_section(sfi_law law, const real *properties, real member_length, sfi_section *section) {
    static void (*const laws[])(const real *, real, sfi_section *) = {
        [SFI_ELASTIC_LAW] = elastic_law, [SFI_STEEL_LAW] = steel_law, [SFI_TIMBER_LAW] = timber_law};
    *section = (sfi_section){.modulus = properties[SFI_MODULUS]};
    sfi_describe_profile(law, properties, &section->profile);
    laws[law](properties, member_length, section);
}

static bool has_layer(const sfi_profile *profile, int32_t layer) {
    return real_value(profile->levels[layer + 1]) > real_value(profile->levels[layer]);
}

/* For the strain e + y kappa with kappa >= 0, which rises with y as the pieces do. */
static void add_layer(const sfi_section *section, int32_t layer, real strain, real curvature,
                      sfi_resultants *sum) {
    const sfi_profile *profile = &section->profile;
    const real top = profile->levels[layer + 1];
    real low = profile->levels[layer];
    const double least = real_value(strain + low * curvature), most = real_value(strain + top * curvature);
    for (int32_t i = 0; i < section->piece_count; i++) {
        const sfi_piece *piece = &section->pieces[i];
        const bool is_last = i + 1 == section->piece_count || most < real_value(piece[1].from);
        if (!is_last && least >= real_value(piece[1].from))
            continue;
        const real high = is_last ? top : (piece[1].from - strain) / curvature;
        const real thickness = high - low, middle = 0.5 * (high + low);
        const real area = profile->widths[layer] * thickness;
        const real own_inertia = area * thickness * thickness * (1.0 / 12);
        const real force = area * (piece->offset + piece->slope * (strain + middle * curvature));
        sum->force += force;
        sum->moment += force * middle + piece->slope * own_inertia * curvature;
        sum->axial += piece->slope * area;
        sum->coupling += piece->slope * area * middle;
        sum->bending += piece->slope * (area * middle * middle + own_inertia);
        if (is_last)
            return;
        low = high;
    }
}

static bool is_elastic(const sfi_section *section, real strain, real curvature) {
    const double middle = real_value(strain), spread = real_value(sfi_section_spread(section, curvature));
    const double compression = real_value(section->yields[0]), tension = real_value(section->yields[1]);
    return (compression == 0 || spread - middle < compression) && (tension == 0 || spread + middle < tension);
}

sfi_resultants sfi_section_resultants(const sfi_section *section, real strain, real curvature) {
    if (is_elastic(section, strain, curvature)) {
        const real axial = section->modulus * section->profile.area;
        const real bending = section->modulus * section->profile.inertia;
        return (sfi_resultants){axial * strain, bending * curvature, axial, 0, bending};
    }
    /* The profile is symmetric, so it may be turned over. */
    const double sign = real_value(curvature) < 0 ? -1 : 1;
    sfi_resultants sum = {0};
    for (int32_t layer = 0; layer < SFI_MAX_LAYERS; layer++)
        if (has_layer(&section->profile, layer))
            add_layer(section, layer, strain, sign * curvature, &sum);
    sum.moment *= sign;
    sum.coupling *= sign;
    return sum;
}

/* The mean of max(x, 0)^k as x runs from `low` up to `high`. */
static real mean_power(real low, real high, real k) {
    if (real_value(high) <= 0)
        return 0;
    const real range = high - low;
    if (real_value(range) * (real_value(k) + 1) < 1e-3 * real_value(high)) { /* the difference would cancel */
        const real middle = 0.5 * (low + high);
        return real_power(middle, k) * (1 + k * (k - 1) * range * range / (24 * middle * middle));
    }
    const real below = real_value(low) > 0 ? real_power(low, k + 1) : 0;
    return (real_power(high, k + 1) - below) / ((k + 1) * range);
}

real sfi_section_risk(const sfi_section *section, real strain, real curvature) {
    const sfi_profile *profile = &section->profile;
    const real middle = strain / section->breaking_strain,
               rise = real_abs(curvature) / section->breaking_strain;
    real sum = 0;
    for (int32_t layer = 0; layer < SFI_MAX_LAYERS; layer++) {
        const real low = profile->levels[layer], high = profile->levels[layer + 1];
        if (has_layer(profile, layer))
            sum += profile->widths[layer] * (high - low) *
                   mean_power(middle + low * rise, middle + high * rise, section->weibull_exponent);
    }
    return sum / profile->area;
}
