/* A random field as it was described. */
#ifndef SFI_FIELD_FIELD_H
#define SFI_FIELD_FIELD_H

#include "base/memory.h"
#include "field/kernel.h"
#include "prob/distribution.h"

#include <sfem/field.h>

/* In the order of their names. */
typedef enum sfi_field_method {
    SFI_MIDPOINT,
    SFI_NODAL,
    SFI_AVERAGE,
    SFI_INTERPOLATION,
    SFI_KL,
    SFI_OLE,
    SFI_EOLE,
    SFI_LEGENDRE,
    SFI_WEIGHTED_INTEGRAL
} sfi_field_method;

enum { SFI_MOST_JOINT_FIELDS = 16, SFI_MOST_POLYNOMIALS = 2048 };

typedef struct sfi_measurement {
    double at[3], value, error;
} sfi_measurement;

struct sfem_field {
    sfi_arena arena;
    sfem_distribution *marginal;
    const sfi_kernel *kernel; /* NULL for the host's */
    sfem_kernel_callback host_kernel;
    void *kernel_user;
    double lengths[3], smoothness;
    bool omits_z; /* its length is infinite because only two were given */
    sfem_space space;
    sfem_profile_callback profile;
    void *profile_user;
    SFI_LIST(sfi_measurement) measurements;

    sfi_field_method method;
    int64_t terms;
    double variance, cell_size;
    int32_t order;
    bool cells_by_group, rescale;
};

static inline bool sfi_field_is_full(const sfem_field *field) {
    return field->kernel && field->kernel->is_full;
}

static inline bool sfi_field_is_truncated(const sfem_field *field) {
    return field->terms > 0 || field->variance < 1;
}

static inline bool sfi_field_has_cells(const sfem_field *field) {
    return field->cell_size > 0 || field->cells_by_group;
}

/* Whether a member has several values along it. */
static inline bool sfi_field_has_stations(const sfem_field *field) {
    return (field->method == SFI_WEIGHTED_INTEGRAL || field->method == SFI_INTERPOLATION) &&
           !sfi_field_is_full(field);
}

sfem_status sfi_check_field_lengths(sfem_context *context, const double lengths[3]);

/* Refuses settings that contradict each other. */
sfem_status sfi_check_field(sfem_context *context, const sfem_field *field);

/* Refuses two fields that differ in more than marginal, profile and measurements. */
sfem_status sfi_check_fields_agree(sfem_context *context, const sfem_field *first, const sfem_field *second);

#endif
