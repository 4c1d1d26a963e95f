/* A straight member, as a sum of independent actions: stretching, twisting, and bending in one or
 * two planes. bar, beam2d, beam3d and grillage differ only in which actions they have.
 *
 * An action has the local unknowns d = (v1, L r1, v2, L r2): the movement of each end along `push`, and for
 * bending the rotation r of its section. Its energy is the sum of weight (mode . d)^2 / 2 over its modes of
 * deformation, plus coupling (mode 0 . d) (mode 1 . d) where its section varies. */
#ifndef SFI_FE_ELEMENT_MEMBER_H
#define SFI_FE_ELEMENT_MEMBER_H

#include "fe/element/element.h"

enum { SFI_MEMBER_UNKNOWNS = 2 * SFI_FREEDOMS };

typedef struct sfi_action {
    real push[3];
    real turn[3];   /* bending: the member's span cross `push`, so that turn . rotation = L r */
    real softening; /* bending: 1 / (1 + 12 E I / G As L^2) */
    real weight[2], coupling;
    real column[2][4]; /* releasing unknown r takes column times f[r] from the loads f */
    double mode[2][4];
    int32_t mode_count, release_count, released[2];
    sfi_output force, moment; /* the same, unless it bends */
    bool is_coupled;
} sfi_action;

typedef struct sfi_member {
    real length, axis[3];
    sfi_action actions[4];
    const real *offset; /* from each node to the centroid, or NULL */
    const sfi_element *element;
    int32_t mass[2]; /* the properties whose product is the mass per length */
    int32_t action_count, unknowns;
    uint32_t freedoms, releases;
} sfi_member;

#define sfi_member_start SFI_VARIANT(sfi_member_start)
#define sfi_member_add_rod SFI_VARIANT(sfi_member_add_rod)
#define sfi_member_add_bending SFI_VARIANT(sfi_member_add_bending)
#define sfi_member_spread SFI_VARIANT(sfi_member_spread)
#define sfi_member_stiffness SFI_VARIANT(sfi_member_stiffness)
#define sfi_member_load SFI_VARIANT(sfi_member_load)
#define sfi_member_force SFI_VARIANT(sfi_member_force)
#define sfi_member_geometric SFI_VARIANT(sfi_member_geometric)

/* Sets the length and the axis, and leaves the member with no action or offset. `density` and `area`, like
 * the factors of the rigidities below, are indices of properties. */
void sfi_member_start(sfi_member *member, const sfi_element *element, uint32_t freedoms, int32_t density,
                      int32_t area);

/* `force` is SFI_AXIAL or SFI_TORQUE, and `rigidity` E A or G J. */
void sfi_member_add_rod(sfi_member *member, sfi_output force, const int32_t rigidity[2]);

/* `moment` is SFI_MOMENT_Z for deflection along local y, and SFI_MOMENT_Y along local z. `rigidities` are E I
 * and G As; if the second is zero, shear does not deform the member. */
void sfi_member_add_bending(sfi_member *member, sfi_output moment, const int32_t rigidities[4],
                            const real *up);

/* Writes the nodal forces that are equivalent to an action's `local` ones. By virtual work, this also turns a
 * row that acts on d into one that acts on the element's unknowns. */
void sfi_member_spread(const sfi_member *member, const sfi_action *action, const real local[4], real *nodal);

void sfi_member_stiffness(const sfi_member *member, real *k);
void sfi_member_load(const sfi_member *member, const sfi_element *element, real *f);
void sfi_member_force(const sfi_member *member, const sfi_element *element, sfi_output force, const real *at,
                      const real *u, real *value);

/* For a beam whose actions were added in the order: stretching, bending about z, and then, in space, bending
 * about y and twisting. `gyration` is (Iy + Iz) / A. */
void sfi_member_geometric(const sfi_member *member, const sfi_element *element, const real *gyration,
                          const real *u, real *kg);

/* The position of a station, from 0 to 1, and its weight. */
static inline double sfi_station_at(int32_t station) {
    static const double at[SFI_STATIONS] = {0.046910077030668004, 0.23076534494715845, 0.5,
                                            0.76923465505284155, 0.953089922969332};
    return at[station - 1];
}

static inline double sfi_station_weight(int32_t station) {
    static const double weights[SFI_STATIONS] = {0.11846344252809454, 0.23931433524968324, 64.0 / 225,
                                                 0.23931433524968324, 0.11846344252809454};
    return weights[station - 1];
}

/* The product of two properties at a station. */
static inline real sfi_member_product(const sfi_member *member, const int32_t factors[2], int32_t station) {
    const real *p = member->element->property + sfi_station_set(station) * member->element->set_size;
    return p[factors[0]] * p[factors[1]];
}

/* Whether a plane beam's moment and shear change sign, so that sagging is positive. One steeper than 10 to 1
 * is a column: "sagging" means nothing there, and being out of plumb must not turn the sign. */
static inline bool sfi_left_side_is_down(const sfi_query *query) {
    return -10 * query->mean_span[0] > fabs(query->mean_span[1]);
}

static inline bool sfi_action_bends(const sfi_action *action) { return action->force != action->moment; }

/* Mode `index` of an action, as a row that acts on the element's unknowns. */
static inline void sfi_member_mode_row(const sfi_member *member, const sfi_action *action, int32_t index,
                                       real *row) {
    const double *mode = action->mode[index];
    const real local[4] = {real_from(mode[0]), real_from(mode[1]), real_from(mode[2]), real_from(mode[3])};
    sfi_member_spread(member, action, local, row);
}

/* Turns loads on the unreleased member into those on the released one. */
static inline void sfi_action_release(const sfi_action *action, real f[4]) {
    for (int32_t k = 0; k < action->release_count; k++) {
        const real freed = f[action->released[k]];
        for (int32_t i = 0; i < 4; i++)
            f[i] -= action->column[k][i] * freed;
        f[action->released[k]] = real_from(0);
    }
}

/* Adds `even` times the mode of constant moment, and `odd` times that of constant shear. */
static inline void sfi_add_bending_modes(real even, real odd, real f[4]) {
    f[0] += 2 * odd;
    f[1] += odd - even;
    f[2] -= 2 * odd;
    f[3] += odd + even;
}

/* Defines stiffness() and load() from a function that describes the member. */
#define SFI_MEMBER_KERNELS(describe)                                                                         \
    static void stiffness(const sfi_element *element, real *k) {                                             \
        sfi_member member;                                                                                   \
        describe(element, &member);                                                                          \
        sfi_member_stiffness(&member, k);                                                                    \
    }                                                                                                        \
    static void load(const sfi_element *element, real *f) {                                                  \
        sfi_member member;                                                                                   \
        describe(element, &member);                                                                          \
        sfi_member_load(&member, element, f);                                                                \
    }

/* Defines output() for a member that has forces only, in its local axes. */
#define SFI_MEMBER_OUTPUT(describe)                                                                          \
    static void output(const sfi_element *element, const sfi_query *query, const real *at, const real *u,    \
                       real *value) {                                                                        \
        sfi_member member;                                                                                   \
        describe(element, &member);                                                                          \
        sfi_member_force(&member, element, query->output, at, u, value);                                     \
    }

#endif
