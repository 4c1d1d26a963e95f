/* The forces in a rod.
 *
 * The forces are those of a clamped linear beam that lies along the chord and carries the same loads, plus
 * those of what the rod's end forces Q have over that beam's, plus the axial force N on the deflection v:
 *
 *   M(t) = M_beam(t) - (1 - t) Q_r1 + t Q_r2 + N v(t) */
#include "fe/element/member.h"
#include "fe/nonlinear/rod.h"

/* From the chord, as a share of the length. */
static real deflection(const sfi_rod_shape *shape, real at) {
    const real x = 2 * at - 1;
    return -at * (1 - at) *
           (shape->slopes[0] + shape->slopes[1] * x + shape->slopes[2] * (1.25 * x * x - 0.25));
}

real sfi_rod_term(const sfi_element_kernels *kernels, const sfi_element *element, real member_length,
                  const sfi_term *term, real at, const real *u) {
    sfi_rod rod;
    sfi_rod_shape shape;
    real q[SFI_ROD_UNKNOWNS];
    sfi_rod_start(&rod, kernels->type.law, element, member_length);
    sfi_rod_deform(&rod, u, &shape);
    sfi_rod_forces(&rod, &shape, SFI_ALL_LOADS, q, NULL);
    if (term->kind == SFI_TERM_END_FORCE)
        return q[term->index];

    sfi_element beam = *element;
    const real held[SFI_ROD_NODAL] = {0};
    beam.releases = 0;
    for (int32_t i = 0; i < 2; i++)
        beam.x[1][i] = beam.x[0][i] + rod.length * shape.along[i];
    kernels->load(&beam, q);
    real axial = 0, value = 0;
    kernels->output(&beam, &(sfi_query){.output = SFI_AXIAL}, &at, held, &axial);
    axial -= q[0] * shape.along[0] + q[1] * shape.along[1];
    if (term->query.output == SFI_AXIAL)
        return axial;
    kernels->output(&beam, &(sfi_query){.output = term->query.output}, &at, held, &value);
    if (term->query.output == SFI_MOMENT_Z)
        value += at * q[5] - (1 - at) * q[2] + axial * rod.length * deflection(&shape, at);
    else
        value += (q[2] + q[5]) / rod.length + axial * sfi_rod_slope(&shape, at);
    return sfi_left_side_is_down(&term->query) ? -value : value;
}
