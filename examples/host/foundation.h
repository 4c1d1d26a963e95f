/* A beam along x on an elastic foundation: E I w'''' + k w = q, with cubic shape functions. The unknowns are
 * uy and rz at each end. */
#ifndef FOUNDATION_H
#define FOUNDATION_H

#include <math.h>
#include <sfem/sfem.h>

enum { RIGIDITY, MODULUS }; /* E I and k, in the order in which they are added */

static int32_t foundation_stiffness(void *user, int64_t element, const double *x, const double *properties,
                                    double *matrix) {
    static const double bending[16] = {12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4};
    static const double bedding[16] = {156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4};
    const double length = x[3] - x[0];
    (void)user, (void)element;
    if (length <= 0 || x[4] != x[1])
        return 1; /* undefined, unless it runs along +x */
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            matrix[4 * i + j] = (properties[RIGIDITY] / (length * length * length) * bending[4 * i + j] +
                                 properties[MODULUS] * length / 420 * bedding[4 * i + j]) *
                                (i % 2 ? length : 1) * (j % 2 ? length : 1);
    return 0;
}

static int32_t foundation_load(void *user, int64_t element, const double *x, const double *properties,
                               const double *load, double *forces) {
    const double length = x[3] - x[0];
    (void)user, (void)element, (void)properties;
    forces[0] = forces[2] = load[1] * length / 2;
    forces[1] = load[1] * length * length / 12;
    forces[3] = -forces[1];
    return 0;
}

/* The pressure on the ground, and the sagging moment that balances the part before the section. */
static int32_t foundation_outputs(void *user, int64_t element, const double *x, const double *properties,
                                  const double *load, const double *u, const double *place, double *outputs) {
    const double length = x[3] - x[0], s = place[0];
    double matrix[16], ends[4];
    if (foundation_stiffness(user, element, x, properties, matrix) != 0)
        return 1;
    foundation_load(user, element, x, properties, load, ends);
    for (int i = 0; i < 8; i++)
        ends[i / 4] -= matrix[i] * u[i % 4];
    const double w[4] = {u[0], length * u[1], 3 * (u[2] - u[0]) - length * (2 * u[1] + u[3]),
                         2 * (u[0] - u[2]) + length * (u[1] + u[3])}; /* by powers of s */
    outputs[1] = ends[1] - ends[0] * length * s + load[1] * pow(length * s, 2) / 2;
    for (int n = 0; n < 4; n++) {
        const double pressure = -properties[MODULUS] * w[n] * pow(s, n);
        outputs[0] += pressure;
        outputs[1] += pressure * pow(length * s, 2) / ((n + 1) * (n + 2));
    }
    return 0;
}

/* Gives the model the type "foundation". */
static sfem_status add_foundation_type(sfem_context *context, sfem_model *model) {
    const char *const outputs[] = {"pressure", "moment"};
    sfem_host_element *type = NULL;
    sfem_status status =
        sfem_host_element_create(context, "foundation", SFEM_SHAPE_LINE2, 1U << SFEM_UY | 1U << SFEM_RZ,
                                 foundation_stiffness, NULL, &type);
    if (status == SFEM_OK)
        status = sfem_host_element_add_property(type, "EI", SFEM_PROPERTY_POSITIVE, 0);
    if (status == SFEM_OK)
        status = sfem_host_element_add_property(type, "k", SFEM_PROPERTY_NOT_NEGATIVE, 1e3);
    if (status == SFEM_OK)
        status = sfem_host_element_set_load(type, foundation_load);
    if (status == SFEM_OK)
        status = sfem_host_element_set_outputs(type, 2, outputs, foundation_outputs);
    if (status == SFEM_OK)
        status = sfem_model_add_host_element(model, type);
    sfem_host_element_destroy(type);
    return status;
}

#endif
