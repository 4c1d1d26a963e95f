/* The plane beams whose analysis is nonlinear. Here each is the beam2d that it is under a small load, which
 * serves the checks of a model and linear buckling. fe/nonlinear has the rest. */
#include "fe/element/fibre.h"

extern const sfi_element_kernels SFI_VARIANT(sfi_beam2d);

static const sfi_element_kernels *as_beam(sfi_law law, const sfi_element *element, sfi_element *beam) {
    enum { BEAM_PROPERTIES = 6 };
    for (int32_t i = 0; i < 6; i++)
        beam->x[i / 3][i % 3] = element->x[i / 3][i % 3];
    beam->set_size = element->set_size ? BEAM_PROPERTIES : 0;
    beam->loads = element->loads;
    beam->load_count = element->load_count;
    beam->releases = element->releases;
    for (int32_t set = 0; set < (element->set_size ? SFI_STATIONS : 1); set++) {
        const real *p = element->property + set * element->set_size;
        sfi_profile profile;
        sfi_describe_profile(law, p, &profile);
        const real own[BEAM_PROPERTIES] = {p[SFI_MODULUS], profile.area, profile.inertia,
                                           real_from(0),   real_from(0), p[SFI_DENSITY]};
        for (int32_t i = 0; i < BEAM_PROPERTIES; i++)
            beam->property[set * BEAM_PROPERTIES + i] = own[i];
    }
    return &SFI_VARIANT(sfi_beam2d);
}

#define KERNELS(name, law)                                                                                   \
    static void name##_stiffness(const sfi_element *element, real *k) {                                      \
        sfi_element beam;                                                                                    \
        as_beam(law, element, &beam)->stiffness(&beam, k);                                                   \
    }                                                                                                        \
    static void name##_load(const sfi_element *element, real *f) {                                           \
        sfi_element beam;                                                                                    \
        as_beam(law, element, &beam)->load(&beam, f);                                                        \
    }                                                                                                        \
    static void name##_output(const sfi_element *element, const sfi_query *query, const real *at,            \
                              const real *u, real *value) {                                                  \
        sfi_element beam;                                                                                    \
        as_beam(law, element, &beam)->output(&beam, query, at, u, value);                                    \
    }                                                                                                        \
    static void name##_geometric(const sfi_element *element, const real *u, real *kg) {                      \
        sfi_element beam;                                                                                    \
        as_beam(law, element, &beam)->geometric(&beam, u, kg);                                               \
    }

KERNELS(plain, SFI_ELASTIC_LAW)
KERNELS(shaped, SFI_STEEL_LAW)

#define OPERATIONS(name)                                                                                     \
    .stiffness = name##_stiffness, .load = name##_load, .output = name##_output, .geometric = name##_geometric

#define PLANE_BEAM                                                                                           \
    .shape = SFI_MEMBER, .node_count = 2,                                                                    \
    .freedoms = SFI_BIT(SFEM_UX) | SFI_BIT(SFEM_UY) | SFI_BIT(SFEM_RZ), .flat = true, .has_releases = true,  \
    .forces = {{"axial", SFI_AXIAL}, {"shear", SFI_SHEAR_Y}, {"moment", SFI_MOMENT_Z}}

#define REQUIRED(key)                                                                                        \
    { .name = (key), .range = SFI_POSITIVE }
#define OPTIONAL(key, others)                                                                                \
    { .name = (key), .range = SFI_POSITIVE, .optional = true, .needs = (others) }
#define MASS                                                                                                 \
    { .name = "density", .range = SFI_NOT_NEGATIVE, .role = SFI_GIVES_MASS }

#define SECTION                                                                                              \
    [SFI_MODULUS] = REQUIRED("E"), [SFI_BREADTH] = REQUIRED("width"), [SFI_DEPTH] = REQUIRED("depth"),       \
    [SFI_DENSITY] = MASS, [SFI_FLANGE] = OPTIONAL("flange", SFI_BIT(SFI_WEB)),                               \
    [SFI_WEB] = OPTIONAL("web", SFI_BIT(SFI_FLANGE))

static const char section_fault[] =
    "has no length, or flanges that fill its depth, or a web thicker than its width";

const sfi_element_kernels SFI_VARIANT(sfi_elastic2d) = {.type = {.name = "elastic2d",
                                                                 PLANE_BEAM,
                                                                 .law = SFI_ELASTIC_LAW,
                                                                 .shape_fault = "has no length",
                                                                 .properties = {[SFI_MODULUS] = REQUIRED("E"),
                                                                                [SFI_AREA] = REQUIRED("A"),
                                                                                [SFI_INERTIA] = REQUIRED("I"),
                                                                                [SFI_DENSITY] = MASS}},
                                                        OPERATIONS(plain)};

const sfi_element_kernels SFI_VARIANT(sfi_steel2d) = {
    .type = {.name = "steel2d",
             PLANE_BEAM,
             .law = SFI_STEEL_LAW,
             .shape_fault = section_fault,
             .properties = {SECTION, [SFI_FY] = REQUIRED("fy"),
                            [SFI_HARDENING] = {.name = "hardening", .range = SFI_FRACTION, .optional = true},
                            [SFI_ULTIMATE_STRAIN] = OPTIONAL("max_strain", 0),
                            [SFI_MAX_ROTATION] = OPTIONAL("max_rotation", 0)}},
    OPERATIONS(shaped)};

const sfi_element_kernels SFI_VARIANT(sfi_timber2d) = {
    .type = {.name = "timber2d",
             PLANE_BEAM,
             .law = SFI_TIMBER_LAW,
             .shape_fault = section_fault,
             .properties = {SECTION, [SFI_FC] = REQUIRED("fc"), [SFI_FT] = REQUIRED("ft"),
                            [SFI_FALL] = {.name = "m", .range = SFI_ANY_VALUE},
                            [SFI_KC] = OPTIONAL("kc", SFI_BIT(SFI_REFERENCE_LENGTH)),
                            [SFI_KT] = OPTIONAL("kt", SFI_BIT(SFI_REFERENCE_LENGTH)),
                            [SFI_REFERENCE_LENGTH] = OPTIONAL("reference_length", 0)}},
    OPERATIONS(shaped)};
