/* A beam in the xy plane, loaded across it: bending E I, with shear G As if that is given, and twisting G J.
 */
#include "fe/element/member.h"

enum { E, G, INERTIA, J, SHEAR_AREA, A, DENSITY };
enum { FREEDOMS = SFI_BIT(SFEM_UZ) | SFI_BIT(SFEM_RX) | SFI_BIT(SFEM_RY) };

static void describe(const sfi_element *element, sfi_member *member) {
    const real up[3] = {real_from(0), real_from(0), real_from(1)};
    sfi_member_start(member, element, FREEDOMS, DENSITY, A);
    sfi_member_add_bending(member, SFI_MOMENT_Y, (const int32_t[]){E, INERTIA, G, SHEAR_AREA}, up);
    sfi_member_add_rod(member, SFI_TORQUE, (const int32_t[]){G, J});
}

SFI_MEMBER_KERNELS(describe)
SFI_MEMBER_OUTPUT(describe)

const sfi_element_kernels SFI_VARIANT(sfi_grillage) = {
    .type = {.name = "grillage",
             .shape = SFI_MEMBER,
             .node_count = 2,
             .freedoms = FREEDOMS,
             .flat = true,
             .has_releases = true,
             .shape_fault = "has no length",
             .properties = {[E] = {.name = "E", .range = SFI_POSITIVE},
                            [G] = {.name = "G", .range = SFI_POSITIVE},
                            [INERTIA] = {.name = "I", .range = SFI_POSITIVE},
                            [J] = {.name = "J", .range = SFI_NOT_NEGATIVE},
                            [SHEAR_AREA] = {.name = "As", .range = SFI_POSITIVE, .optional = true},
                            [A] = {.name = "A", .range = SFI_POSITIVE, .role = SFI_GIVES_MASS},
                            [DENSITY] = {.name = "density",
                                         .range = SFI_NOT_NEGATIVE,
                                         .role = SFI_GIVES_MASS}},
             .forces = {{"shear", SFI_SHEAR_Z}, {"moment", SFI_MOMENT_Y}, {"torque", SFI_TORQUE}}},
    .stiffness = stiffness,
    .load = load,
    .output = output};
