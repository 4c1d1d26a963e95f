/* A pin-ended bar in space: axial stiffness E A / L, and geometric stiffness N / L across its axis. */
#include "fe/element/member.h"

enum { E, A, DENSITY };
enum { FREEDOMS = SFI_BIT(SFEM_UX) | SFI_BIT(SFEM_UY) | SFI_BIT(SFEM_UZ) };

static void describe(const sfi_element *element, sfi_member *member) {
    sfi_member_start(member, element, FREEDOMS, DENSITY, A);
    sfi_member_add_rod(member, SFI_AXIAL, (const int32_t[]){E, A});
}

SFI_MEMBER_KERNELS(describe)

static void output(const sfi_element *element, const sfi_query *query, const real *at, const real *u,
                   real *value) {
    sfi_member member;
    describe(element, &member);
    const real position = query->node >= 0 ? real_from(query->node) : *at;
    sfi_member_force(&member, element, SFI_AXIAL, &position, u, value);
    if (query->output != SFI_AXIAL)
        *value /= element->property[A];
    if (query->output == SFI_VON_MISES)
        *value = real_if_less(*value, real_from(0), -*value, *value);
}

static void geometric(const sfi_element *element, const real *u, real *kg) {
    sfi_member member;
    describe(element, &member);
    real stretch = real_from(0);
    for (int32_t i = 0; i < 3; i++)
        stretch += member.axis[i] * (u[3 + i] - u[i]);
    const real across = member.actions[0].weight[0] * stretch / member.length; /* from the mean axial force */
    for (int32_t j = 0; j < 6; j++)
        for (int32_t i = 0; i <= j; i++)
            *kg++ = (i / 3 == j / 3 ? across : -across) *
                    ((double)(i % 3 == j % 3) - member.axis[i % 3] * member.axis[j % 3]);
}

const sfi_element_kernels SFI_VARIANT(sfi_bar) = {
    .type = {.name = "bar",
             .shape = SFI_MEMBER,
             .node_count = 2,
             .freedoms = FREEDOMS,
             .shape_fault = "has no length",
             .properties = {[E] = {.name = "E", .range = SFI_POSITIVE, .role = SFI_SCALES_STIFFNESS},
                            [A] = {.name = "A", .range = SFI_POSITIVE, .role = SFI_SCALES_STIFFNESS},
                            [DENSITY] = {.name = "density",
                                         .range = SFI_NOT_NEGATIVE,
                                         .role = SFI_GIVES_MASS}},
             .forces = {{"axial", SFI_AXIAL}},
             .stresses = {{"sxx", SFI_SXX}, {"von_mises", SFI_VON_MISES}}},
    .stiffness = stiffness,
    .load = load,
    .output = output,
    .geometric = geometric};
