/* The laws.
 *
 *   elastic   stress = E strain
 *   steel     the same up to fy either way, and then with the slope hardening * E
 *   timber    the same in tension; in compression up to fc (reference_length / L)^(1 / kc), with L the length
 *             of the member, and then falling with the slope m E until there is no stress left
 *
 * No law remembers its past: a fibre unloads along the curve that it came by. */
#include "fe/nonlinear/section.h"

static const double default_max_rotation = 0.1;

static void elastic_law(const real *p, real member_length, sfi_section *section) {
    (void)member_length;
    for (int32_t i = 0; i < SFI_PIECES; i++)
        section->pieces[i].slope = p[SFI_MODULUS];
}

static void steel_law(const real *p, real member_length, sfi_section *section) {
    (void)member_length;
    const real modulus = p[SFI_MODULUS], hardening = p[SFI_HARDENING], yield = p[SFI_FY] / modulus;
    section->pieces[0] = (sfi_piece){0, -p[SFI_FY] * (1 - hardening), hardening * modulus};
    section->pieces[1] = (sfi_piece){-yield, 0, modulus};
    section->pieces[2] = (sfi_piece){yield, p[SFI_FY] * (1 - hardening), hardening * modulus};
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
    section->pieces[1] =
        (sfi_piece){-yield * (falls ? 1 + 1 / fall : 1), -strength * (1 + fall), -fall * modulus};
    section->pieces[2] = (sfi_piece){-yield, 0, modulus};
    if (!falls)
        section->pieces[0] = section->pieces[1];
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
