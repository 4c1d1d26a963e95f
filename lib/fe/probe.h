/* The derivatives of one element's forces and work, by the complex step. In the notation of adjoint.c, which
 * alone includes this, a is the adjoint displacement and x a buckling mode. */
#ifndef SFI_FE_PROBE_H
#define SFI_FE_PROBE_H

#include "fe/gather.h"

static const double step = 0x1p-200;

/* One element, and a number that depends on it. */
typedef struct probe {
    int32_t index, count;
    bool has_mode;
    double mode[SFI_MAX_UNKNOWNS];
    const sfi_element_kernels *kernels;
    sfi_element element;
    real u[SFI_MAX_UNKNOWNS];
    double a[SFI_MAX_UNKNOWNS];
    const sfi_term *term;
    real at;
    real (*value)(const struct probe *self);
    double weight;
} probe;

static inline real term_value(const probe *self) {
    return sfi_element_term(self->kernels, &self->element, self->term, &self->at, self->u);
}

/* a' f */
static inline real load_work(const probe *self) {
    real f[SFI_MAX_UNKNOWNS];
    sfi_element_loads(self->kernels, &self->element, self->count, f);
    real work = 0;
    for (int32_t i = 0; i < self->count; i++)
        work += self->a[i] * f[i];
    return work;
}

static inline real quadratic_form(int32_t count, const real *k, const double *x) {
    real sum = 0;
    for (int32_t j = 0; j < count; j++)
        for (int32_t i = 0; i <= j; i++)
            sum += (i < j ? 2 : 1) * x[i] * x[j] * *k++;
    return sum;
}

/* x' kg(u) x */
static inline real geometric_work(const probe *self) {
    if (!self->kernels->geometric)
        return 0;
    real kg[SFI_MAX_ENTRIES];
    self->kernels->geometric(&self->element, self->u, kg);
    return quadratic_form(self->count, kg, self->mode);
}

/* a' (f - k u) + x' (k + kg(u)) x */
static inline real residual_work(const probe *self) {
    real work = 0;
    if (self->kernels->work) {
        double against[SFI_MAX_UNKNOWNS];
        double u[SFI_MAX_UNKNOWNS];
        for (int32_t i = 0; i < self->count; i++) {
            against[i] = -self->a[i];
            u[i] = __real__ self->u[i];
        }
        self->kernels->work(&self->element, against, u, self->has_mode ? self->mode : NULL, &work);
        return work + load_work(self);
    }
    real k[SFI_MAX_ENTRIES];
    self->kernels->stiffness(&self->element, k);
    for (int32_t i = 0; i < self->count; i++)
        work -= self->a[i] * sfi_row_times(self->count, k, i, self->u);
    if (self->has_mode)
        work += quadratic_form(self->count, k, self->mode) + geometric_work(self);
    return work + load_work(self);
}

/* Loads along a member change the forces in it, and so its geometric stiffness. A host's surface sees them
 * too. */
static inline bool loads_prestress(const probe *self) {
    return self->has_mode && (self->element.type->shape == SFI_MEMBER || self->element.type->host);
}

/* The weighted derivative of the probe's value by one of its numbers. */
static inline double slope(probe *self, real *number) {
    __imag__ *number = step;
    const double change = __imag__ self->value(self);
    __imag__ *number = 0;
    return self->weight * (change / step);
}

#endif
