/* A beam in space: stretching E A, twisting G J, bending E Iz in the local xy plane and E Iy in the local xz
 * plane. Local z is along the member's axis cross `y_axis`. Shear along y and z has the stiffness G Asy and G
 * Asz if those are given. Rigid links along `offset` join the nodes to the centroid. */
#include "fe/element/member.h"

enum { E, G, A, IY, IZ, J, Y_AXIS_X, Y_AXIS_Y, Y_AXIS_Z, ASY, ASZ, OFFSET_X, OFFSET_Y, OFFSET_Z, DENSITY };
enum { FREEDOMS = SFI_BIT(SFI_FREEDOMS) - 1 };

/* The square of the least sine between `y_axis` and the member: below it, rounding would pick the axes. */
static const double least_sine_squared = 1e-12;

static void describe(const sfi_element *element, sfi_member *member) {
    const real *p = element->property;
    sfi_member_start(member, element, FREEDOMS, DENSITY, A);
    member->offset = &p[OFFSET_X];

    const real *guide = &p[Y_AXIS_X];
    real y[3];
    real z[3];
    sfi_cross3(member->axis, guide, z);
    const real inverse =
        1 / real_sqrt(real_require_above(sfi_dot3(z, z), least_sine_squared * sfi_dot3(guide, guide)));
    for (int32_t i = 0; i < 3; i++)
        z[i] *= inverse;
    sfi_cross3(z, member->axis, y);
    sfi_member_add_rod(member, SFI_AXIAL, (const int32_t[]){E, A});
    sfi_member_add_bending(member, SFI_MOMENT_Z, (const int32_t[]){E, IZ, G, ASY}, y);
    sfi_member_add_bending(member, SFI_MOMENT_Y, (const int32_t[]){E, IY, G, ASZ}, z);
    sfi_member_add_rod(member, SFI_TORQUE, (const int32_t[]){G, J});
}

SFI_MEMBER_KERNELS(describe)
SFI_MEMBER_OUTPUT(describe)

static void geometric(const sfi_element *element, const real *u, real *kg) {
    sfi_member member;
    describe(element, &member);
    const real gyration = (element->property[IY] + element->property[IZ]) / element->property[A];
    sfi_member_geometric(&member, element, &gyration, u, kg);
}

const sfi_element_kernels SFI_VARIANT(sfi_beam3d) = {
    .type = {.name = "beam3d",
             .shape = SFI_MEMBER,
             .node_count = 2,
             .freedoms = FREEDOMS,
             .has_releases = true,
             .shape_fault = "has no length, or its y_axis is zero or lies along it",
             .properties = {[E] = {.name = "E", .range = SFI_POSITIVE},
                            [G] = {.name = "G", .range = SFI_POSITIVE},
                            [A] = {.name = "A", .range = SFI_POSITIVE},
                            [IY] = {.name = "Iy", .range = SFI_POSITIVE},
                            [IZ] = {.name = "Iz", .range = SFI_POSITIVE},
                            [J] = {.name = "J", .range = SFI_NOT_NEGATIVE},
                            [Y_AXIS_X] = {.name = "y_axis_x", .range = SFI_ANY_VALUE},
                            [Y_AXIS_Y] = {.name = "y_axis_y", .range = SFI_ANY_VALUE},
                            [Y_AXIS_Z] = {.name = "y_axis_z", .range = SFI_ANY_VALUE},
                            [ASY] = {.name = "Asy", .range = SFI_POSITIVE, .optional = true},
                            [ASZ] = {.name = "Asz", .range = SFI_POSITIVE, .optional = true},
                            [OFFSET_X] = {.name = "offset_x", .range = SFI_ANY_VALUE, .optional = true},
                            [OFFSET_Y] = {.name = "offset_y", .range = SFI_ANY_VALUE, .optional = true},
                            [OFFSET_Z] = {.name = "offset_z", .range = SFI_ANY_VALUE, .optional = true},
                            [DENSITY] = {.name = "density",
                                         .range = SFI_NOT_NEGATIVE,
                                         .role = SFI_GIVES_MASS}},
             .forces = {{"axial", SFI_AXIAL},
                        {"shear", SFI_SHEAR_Y},
                        {"moment", SFI_MOMENT_Z},
                        {"torque", SFI_TORQUE},
                        {"shear_y", SFI_SHEAR_Y},
                        {"shear_z", SFI_SHEAR_Z},
                        {"moment_y", SFI_MOMENT_Y},
                        {"moment_z", SFI_MOMENT_Z}}},
    .stiffness = stiffness,
    .load = load,
    .output = output,
    .geometric = geometric};
