/* What a nonlinear analysis adds to a structure. It never changes, and threads share it. */
#ifndef SFI_FE_NONLINEAR_PLAN_H
#define SFI_FE_NONLINEAR_PLAN_H

#include "fe/nonlinear/rod.h"
#include "linalg/indefinite.h"

typedef struct sfi_rod_plan {
    int32_t element;
    int32_t member; /* the first rod of the piece of material that this one belongs to */
    int32_t unknowns[SFI_ROD_UNKNOWNS];
    int32_t entries[SFI_ROD_NODAL_ENTRIES]; /* in the pattern; one past its end if nowhere */
} sfi_rod_plan;

/* The rods' own unknowns come first: their inner ones, and the rotations of released ends. Those of the
 * structure follow, in its order. The pattern is that of the outer unknowns: the free ones that are not
 * inner. */
typedef struct sfi_nonlinear_plan {
    int32_t rod_count, inner_count, own_count, free_count, unknown_count;
    const struct sfi_bundle_kernel *kernel;
    int32_t width, lane_count;                     /* of a bundle, and of them all */
    int64_t outer_start, matrix_size, factor_size; /* see matrix.c */
    sfi_rod_plan *rods;
    int32_t *rod_of_element; /* -1 for a linear one */
    sfi_pattern pattern;
    sfi_indefinite_plan factor;
    bool has_linear_parts, has_moved_rods, has_capacity, has_static_responses;
} sfi_nonlinear_plan;

/* Returns the number of negative pivots, or -1 if one is zero or not finite. */
int32_t sfi_tangent_factor(const sfi_nonlinear_plan *plan, const double *matrix, double *factor);

/* On the free unknowns alone: x = inverse(K) x, y = K x, and x' K x. */
void sfi_tangent_solve(const sfi_nonlinear_plan *plan, const double *factor, double *x);
void sfi_tangent_multiply(const sfi_nonlinear_plan *plan, const double *matrix, const double *x, double *y);
double sfi_tangent_energy(const sfi_nonlinear_plan *plan, const double *matrix, const double *x);

/* Where the entry of two outer unknowns is in the pattern; one past its end if either is held. */
static inline int32_t sfi_outer_entry(const sfi_nonlinear_plan *plan, int32_t i, int32_t j) {
    return i < plan->free_count && j < plan->free_count
               ? sfi_pattern_find(&plan->pattern, i - plan->inner_count, j - plan->inner_count)
               : plan->pattern.column_start[plan->pattern.size];
}

/* Writes the unknowns of any element, and returns their number. */
int32_t sfi_nonlinear_unknowns(const sfi_structure *structure, int32_t element, int32_t *unknowns);

static inline int32_t sfi_nonlinear_unknown_of(const sfi_structure *structure,
                                               const sfi_nodal_number *entry) {
    return structure->nonlinear->own_count + sfi_unknown_of(structure, entry);
}

#endif
