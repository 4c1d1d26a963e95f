/* A beam in the xy plane: stretching E A, and bending E I about z, with shear G As if that is given. */
#include "fe/element/member.h"

enum { E, A, INERTIA, G, SHEAR_AREA, DENSITY };
enum { FREEDOMS = SFI_BIT(SFEM_UX) | SFI_BIT(SFEM_UY) | SFI_BIT(SFEM_RZ) };

static void describe(const sfi_element *element, sfi_member *member) {
    sfi_member_start(member, element, FREEDOMS, DENSITY, A);
    sfi_member_add_rod(member, SFI_AXIAL, (const int32_t[]){E, A});
    const real left[3] = {-member->axis[1], member->axis[0], real_from(0)};
    sfi_member_add_bending(member, SFI_MOMENT_Z, (const int32_t[]){E, INERTIA, G, SHEAR_AREA}, left);
}

SFI_MEMBER_KERNELS(describe)

static void output(const sfi_element *element, const sfi_query *query, const real *at, const real *u,
                   real *value) {
    sfi_member member;
    describe(element, &member);
    sfi_member_force(&member, element, query->output, at, u, value);
    if (sfi_left_side_is_down(query) && query->output != SFI_AXIAL)
        *value = -*value;
}

static void geometric(const sfi_element *element, const real *u, real *kg) {
    sfi_member member;
    describe(element, &member);
    const real no_gyration = real_from(0);
    sfi_member_geometric(&member, element, &no_gyration, u, kg);
}

const sfi_element_kernels SFI_VARIANT(sfi_beam2d) = {
    .type = {.name = "beam2d",
             .shape = SFI_MEMBER,
             .node_count = 2,
             .freedoms = FREEDOMS,
             .flat = true,
             .has_releases = true,
             .shape_fault = "has no length",
             .properties = {[E] = {.name = "E", .range = SFI_POSITIVE},
                            [A] = {.name = "A", .range = SFI_POSITIVE},
                            [INERTIA] = {.name = "I", .range = SFI_POSITIVE},
                            [G] = {.name = "G", .range = SFI_POSITIVE, .optional = true},
                            [SHEAR_AREA] = {.name = "As",
                                            .range = SFI_POSITIVE,
                                            .optional = true,
                                            .needs = SFI_BIT(G)},
                            [DENSITY] =
                                {.name = "density", .range = SFI_NOT_NEGATIVE, .role = SFI_GIVES_MASS}},
             .forces = {{"axial", SFI_AXIAL}, {"shear", SFI_SHEAR_Y}, {"moment", SFI_MOMENT_Z}}},
    .stiffness = stiffness,
    .load = load,
    .output = output,
    .geometric = geometric};
