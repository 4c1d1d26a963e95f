/* The operations of an element type, in the build's number type (see base/real.h). An element states only its
 * values: the complex build of the same code gives their derivatives. */
#ifndef SFI_FE_ELEMENT_ELEMENT_H
#define SFI_FE_ELEMENT_ELEMENT_H

#include "base/real.h"
#include "fe/element/type.h"

typedef struct sfi_load {
    real value, at;
    sfi_load_form form;
} sfi_load;

/* Every number that one element depends on. */
typedef struct sfi_element {
    real x[SFI_MAX_NODES][3];
    real property[SFI_STATIONS * SFI_MAX_PROPERTIES];
    int32_t set_size; /* from one station's properties to the next; 0 if they do not vary */
    sfi_load *loads;
    int32_t load_count;
    uint32_t releases;
    const sfi_element_type *type;
    sfi_host_site host; /* if the type is a host's */
} sfi_element;

typedef struct sfi_element_kernels {
    sfi_element_type type;

    /* Writes the packed matrix in global axes: NaN where the shape is not valid. */
    void (*stiffness)(const sfi_element *element, real *k);

    /* Adds the nodal forces that are equivalent to the element's loads. NULL for a connector. */
    void (*load)(const sfi_element *element, real *f);

    /* A force or a stress for the displacements `u`. `at` is the position along a member. */
    void (*output)(const sfi_element *element, const sfi_query *query, const real *at, const real *u,
                   real *value);

    /* Writes the packed geometric stiffness kg of the stresses that `u` and the element's loads give it. It
     * is linear in them, and stiffens under tension. NULL if the element has none. */
    void (*geometric)(const sfi_element *element, const real *u, real *kg);

    /* The rest are optional short cuts for gradients, and only builds of width 1 need them. */

    /* a' k u, plus mode' (k + kg(u)) mode unless `mode` is NULL, without forming a matrix. */
    void (*work)(const sfi_element *element, const double *a, const double *u, const double *mode,
                 real *value);

    /* Writes the derivative of mode' kg(u) mode by each entry of u. */
    void (*work_by_prestress)(const sfi_element *element, const double *mode, real *by_u);
} sfi_element_kernels;

/* In the order of sfi_element_type_at, and ending in NULL. */
#define sfi_element_table SFI_VARIANT(sfi_element_table)
extern const sfi_element_kernels *const sfi_element_table[];

/* These serve every type of a host's, so their own `type` describes none. */
#define sfi_host_kernels SFI_VARIANT(sfi_host_kernels)
extern const sfi_element_kernels sfi_host_kernels;

static inline real sfi_dot3(const real *a, const real *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

static inline void sfi_cross3(const real *a, const real *b, real *product) {
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

static inline void sfi_clear(int32_t count, real *values) {
    for (int32_t i = 0; i < count; i++)
        values[i] = real_from(0);
}

/* Row `i` of a packed matrix times `u`. */
static inline real sfi_row_times(int32_t unknowns, const real *k, int32_t i, const real *u) {
    real sum = real_from(0);
    for (int32_t j = 0; j < unknowns; j++)
        sum += k[sfi_entry(i, j)] * u[j];
    return sum;
}

#endif
