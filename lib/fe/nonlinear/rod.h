/* The nonlinear plane beam: five sections at the Lobatto points of a chord that turns with the nodes.
 *
 * Each section has an axial strain and a curvature of its own, so the element is in equilibrium at every one
 * of them, as a force-based element is. It cannot lock, and a plastic hinge forms at the plastic moment
 * however long the element is. With t the place of a section, w its weight, L the length, b the turn of the
 * chord and k = L kappa:
 *
 *   r1 - b = -sum w (1 - t) k        r2 - b = sum w t k        which give k at the two ends
 *   strain = e + c,   sum w c = 0,   e = (stretch of the chord) / L + mean(slope^2) / 2
 *
 * The slope, from the chord, is that of the parabola through the three inner curvatures. A hinge at an end
 * then bows nothing, as it should not.
 *
 * The unknowns are ux, uy and r of each end, the three inner k, and c of all sections but the middle one. */
#ifndef SFI_FE_NONLINEAR_ROD_H
#define SFI_FE_NONLINEAR_ROD_H

#include "fe/nonlinear/section.h"
#include "fe/structure.h"

enum { SFI_SECTIONS = 5, SFI_ROD_NODAL = 6, SFI_ROD_INNER = 7, SFI_ROD_UNKNOWNS = 13 };
enum { SFI_ROD_NODAL_ENTRIES = 21, SFI_ROD_ENTRIES = 91 }; /* of a packed matrix */

/* A loop over a rod's unknowns that is unrolled in full, so that every index is a constant. */
// NOLINTBEGIN(bugprone-macro-parentheses): a declaration
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
#define SFI_EACH_UNKNOWN(index, count) for (int64_t index = 0; index < (count); index++)
#else
#define SFI_EACH_UNKNOWN(index, count)                                                                       \
    _Pragma("GCC unroll 13") for (int64_t index = 0; index < (count); index++)
#endif
// NOLINTEND(bugprone-macro-parentheses)

static inline double sfi_section_at(int32_t section) {
    static const double at[SFI_SECTIONS] = {0, 0.17267316464601143, 0.5, 0.82732683535398857, 1};
    return at[section];
}

static inline double sfi_section_weight(int32_t section) {
    static const double weights[SFI_SECTIONS] = {0.05, 49.0 / 180, 16.0 / 45, 49.0 / 180, 0.05};
    return weights[section];
}

/* The polynomial that is 1 at one section and 0 at the others. */
static inline real sfi_section_cardinal(int32_t section, real t) {
    real product = real_from(1);
    double scale = 1;
    for (int32_t g = 0; g < SFI_SECTIONS; g++)
        if (g != section) {
            product *= t - sfi_section_at(g);
            scale *= sfi_section_at(section) - sfi_section_at(g);
        }
    return product * (1 / scale);
}

/* Loads that keep their direction. With a and n the unit vectors along and across the chord, their work is
 * ends . (displacements of the ends) + couple b + sum (n . bending + turning) k + (a . stretching) c. */
typedef struct sfi_rod_loads {
    real ends[2][2], couple;
    real bending[SFI_SECTIONS][2], stretching[SFI_SECTIONS][2], turning[SFI_SECTIONS];
} sfi_rod_loads;

/* In a vector build the first two hold of every lane, and the last of any. */
typedef struct sfi_rod_flags {
    bool has_moderate_rotations, is_prismatic, is_loaded;
} sfi_rod_flags;

/* All that does not change along the load path. Before the flags there are only numbers of the type `real`.
 */
typedef struct sfi_rod {
    real length, per_length, axis[2];
    real moderate;                      /* 1 if its rotations are, or else 0 */
    sfi_section sections[SFI_SECTIONS]; /* the first serves for all if it is prismatic */
    sfi_rod_loads loads[2];             /* the constant and the scaled ones */
    sfi_rod_flags flags;
} sfi_rod;

/* With moderate rotations, `along` and `chord` stay as they were. */
typedef struct sfi_rod_shape {
    real along[2], chord, turn, mean_strain, end_rotations[2];
    real k[SFI_SECTIONS], c[SFI_SECTIONS];
    real slopes[3]; /* the multiples of the Legendre polynomials 1 to 3 in the slope */
} sfi_rod_shape;

#define sfi_rod_start SFI_VARIANT(sfi_rod_start)
#define sfi_rod_deform SFI_VARIANT(sfi_rod_deform)
#define sfi_rod_forces SFI_VARIANT(sfi_rod_forces)
#define sfi_rod_load_rate SFI_VARIANT(sfi_rod_load_rate)
#define sfi_rod_term SFI_VARIANT(sfi_rod_term)

/* `member_length` is that of the size effect. */
void sfi_rod_start(sfi_rod *rod, sfi_law law, const sfi_element *element, real member_length);

void sfi_rod_deform(const sfi_rod *rod, const real *u, sfi_rod_shape *shape);

/* Writes the internal forces less the loads, and, unless `tangent` is NULL, their packed derivatives. */
void sfi_rod_forces(const sfi_rod *rod, const sfi_rod_shape *shape, sfi_load_case loads, real *forces,
                    real *tangent);

/* Writes what `loads` add to those forces. */
void sfi_rod_load_rate(const sfi_rod *rod, const sfi_rod_shape *shape, sfi_load_case loads, real *forces);

/* The value of a term of a response, under the element's loads as they are given. */
real sfi_rod_term(const sfi_element_kernels *kernels, const sfi_element *element, real member_length,
                  const sfi_term *term, real at, const real *u);

static inline const sfi_section *sfi_rod_section(const sfi_rod *rod, int32_t section) {
    return &rod->sections[rod->flags.is_prismatic ? 0 : section];
}

static inline real sfi_rod_curvature(const sfi_rod *rod, const sfi_rod_shape *shape, int32_t section) {
    return shape->k[section] * rod->per_length;
}

static inline real sfi_rod_slope(const sfi_rod_shape *shape, real at) {
    const real x = 2 * at - 1;
    return shape->slopes[0] * x + shape->slopes[1] * (1.5 * x * x - 0.5) +
           shape->slopes[2] * x * (2.5 * x * x - 1.5);
}

#endif
