/* What a nonlinear analysis adds to a structure. It never changes, and threads share it. */
#ifndef SFI_FE_NONLINEAR_PLAN_H
#define SFI_FE_NONLINEAR_PLAN_H

#include "fe/nonlinear/rod.h"
#include "linalg/indefinite.h"

typedef struct sfi_rod_plan {
    int32_t element;
    int32_t member; /* the first rod of the piece of material that this one belongs to */
    int32_t unknowns[SFI_ROD_UNKNOWNS];
    int32_t entries[SFI_ROD_ENTRIES]; /* in the matrix; one past its end if nowhere */
} sfi_rod_plan;

/* The rods' own unknowns come first: their inner ones, and the rotations of released ends. Those of the
 * structure follow, in its order. */
typedef struct sfi_nonlinear_plan {
    int32_t rod_count, own_count, free_count, unknown_count, entry_count;
    sfi_rod_plan *rods;
    int32_t *rod_of_element; /* -1 for a linear one */
    sfi_pattern pattern;
    sfi_indefinite_plan factor;
    bool has_linear_parts, has_capacity, has_static_responses;
} sfi_nonlinear_plan;

/* Writes the unknowns of any element, and returns their number. */
int32_t sfi_nonlinear_unknowns(const sfi_structure *structure, int32_t element, int32_t *unknowns);

static inline int32_t sfi_nonlinear_unknown_of(const sfi_structure *structure,
                                               const sfi_nodal_number *entry) {
    return structure->nonlinear->own_count + sfi_unknown_of(structure, entry);
}

#endif
