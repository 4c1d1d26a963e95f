/* The forces and the tangent of a rod: the first and second derivatives of its energy, less the work of its
 * loads. With d the movement of the second end from the first, and a, n along and across the chord:
 *
 *   any rotation         stretch = |L a0 + d| - L             b = the angle from a0 to a
 *   moderate rotations   stretch = a0 . d + L b^2 / 2         b = n0 . d / L
 *
 * The second is the strain u' + w'^2 / 2 - y w''. */
#include "fe/nonlinear/rod.h"

#include "fe/nonlinear/resultants.h"
#include "linalg/unroll.h"

enum { FIRST_K = SFI_ROD_NODAL, FIRST_C = FIRST_K + 3, MIDDLE = 2, LAST = SFI_SECTIONS - 1 };

/* From the three inner k to `slopes`, and the mean squares of those polynomials. */
static const double slope_of_k[3][3] = {{7.0 / 60, 4.0 / 15, 7.0 / 60},
                                        {-0.12729376930432887, 0, 0.12729376930432887},
                                        {7.0 / 90, -7.0 / 45, 7.0 / 90}};
static const double mean_squares[3] = {1.0 / 3, 1.0 / 5, 1.0 / 7};

static inline int32_t c_unknown(int32_t section) { return FIRST_C + section - (section > MIDDLE); }

/* The derivatives of k at the first end by that of each inner section, -w (1 - t) / w_end; and of c in the
 * middle by that of each other section, -w / w_middle. */
static const double end_shares[SFI_SECTIONS] = {0, -4.5043349924828267, -32.0 / 9, -0.94010945196161778, 0};
static const double middle_shares[SFI_SECTIONS] = {-9.0 / 64, -49.0 / 64, 0, -49.0 / 64, -9.0 / 64};

static inline double end_share(int32_t end, int32_t section) {
    return end_shares[end ? LAST - section : section];
}

static inline real if_moderate(const sfi_rod *rod, real then, real otherwise) {
    return real_if_less(real_from(0), rod->moderate, then, otherwise);
}

/* Returns the stretch. */
static real move_chord(const sfi_rod *rod, const real *u, sfi_rod_shape *shape) {
    const real length = rod->length, dx = u[3] - u[0], dy = u[4] - u[1];
    const real along = rod->axis[0] * dx + rod->axis[1] * dy, across = rod->axis[0] * dy - rod->axis[1] * dx;
    const real slope = across * rod->per_length, moderate_stretch = along + 0.5 * across * slope;
    if (rod->flags.has_moderate_rotations) {
        shape->along[0] = rod->axis[0];
        shape->along[1] = rod->axis[1];
        shape->chord = length;
        shape->turn = slope;
        return moderate_stretch;
    }
    const real chord = real_sqrt((length + along) * (length + along) + across * across);
    shape->chord = if_moderate(rod, length, chord);
    shape->along[0] = if_moderate(rod, rod->axis[0], (length * rod->axis[0] + dx) / chord);
    shape->along[1] = if_moderate(rod, rod->axis[1], (length * rod->axis[1] + dy) / chord);
    shape->turn = if_moderate(rod, slope, real_angle(across, length + along, 0.5 * (u[2] + u[5])));
    return if_moderate(rod, moderate_stretch,
                       (along * (2 * length + along) + across * across) / (chord + length));
}

void sfi_rod_deform(const sfi_rod *rod, const real *u, sfi_rod_shape *shape) {
    shape->mean_strain = move_chord(rod, u, shape) * rod->per_length;
    shape->end_rotations[0] = u[2];
    shape->end_rotations[1] = u[5];
    shape->k[0] = (shape->turn - u[2]) * (1 / sfi_section_weight(0));
    shape->k[LAST] = (u[5] - shape->turn) * (1 / sfi_section_weight(LAST));
    for (int32_t g = 1; g < LAST; g++) {
        shape->k[g] = u[FIRST_K + g - 1];
        shape->k[0] += end_share(0, g) * shape->k[g];
        shape->k[LAST] += end_share(1, g) * shape->k[g];
    }
    shape->c[MIDDLE] = real_from(0);
    for (int32_t g = 0; g < SFI_SECTIONS; g++)
        if (g != MIDDLE) {
            shape->c[g] = u[c_unknown(g)];
            shape->c[MIDDLE] += middle_shares[g] * shape->c[g];
        }
    for (int32_t n = 0; n < 3; n++) {
        const double *row = slope_of_k[n];
        shape->slopes[n] = row[0] * shape->k[1] + row[1] * shape->k[2] + row[2] * shape->k[3];
        shape->mean_strain += 0.5 * mean_squares[n] * shape->slopes[n] * shape->slopes[n];
    }
}

/* Something for each of the quantities that the energy is written in. */
typedef struct natural {
    real mean_strain, turn, k[SFI_SECTIONS], c[SFI_SECTIONS];
} natural;

/* The derivatives of e and b: by d, and of e by the inner k. */
typedef struct rates {
    real strain[2], turn[2], bowing[3];
} rates;

SFI_INLINE rates find_rates(const sfi_rod *rod, const sfi_rod_shape *shape) {
    const real *a = shape->along;
    const real lean = rod->moderate * shape->turn, per_length = rod->per_length, per_chord = 1 / shape->chord;
    rates made = {.strain = {(a[0] - lean * a[1]) * per_length, (a[1] + lean * a[0]) * per_length},
                  .turn = {-a[1] * per_chord, a[0] * per_chord}};
    for (int32_t n = 0; n < 3; n++)
        for (int32_t i = 0; i < 3; i++)
            made.bowing[i] += mean_squares[n] * slope_of_k[n][i] * shape->slopes[n];
    return made;
}

static inline real force_on_turn(const natural *f) {
    return f->turn + (f->k[0] - f->k[LAST]) * (1 / sfi_section_weight(0));
}

/* From forces on the natural quantities to those on the unknowns. */
SFI_INLINE void spread(const rates *by, const natural *f, real *forces) {
    const real on_turn = force_on_turn(f);
    for (int32_t i = 0; i < 2; i++) {
        forces[3 + i] = f->mean_strain * by->strain[i] + on_turn * by->turn[i];
        forces[i] = -forces[3 + i];
    }
    forces[2] = -f->k[0] * (1 / sfi_section_weight(0));
    forces[5] = f->k[LAST] * (1 / sfi_section_weight(LAST));
    for (int32_t g = 1; g < LAST; g++)
        forces[FIRST_K + g - 1] = f->k[g] + end_share(0, g) * f->k[0] + end_share(1, g) * f->k[LAST] +
                                  f->mean_strain * by->bowing[g - 1];
    for (int32_t g = 0; g < SFI_SECTIONS; g++)
        if (g != MIDDLE)
            forces[c_unknown(g)] = f->c[g] + middle_shares[g] * f->c[MIDDLE];
}

/* Takes the loads from `f`, and their derivative by b from `by_turn`. */
static void apply_loads(const sfi_rod *rod, const sfi_rod_shape *shape, sfi_load_case loads, natural *f,
                        natural *by_turn) {
    const real *a = shape->along;
    for (int32_t kind = 0; kind < 2; kind++) {
        const sfi_rod_loads *own = &rod->loads[kind];
        const double factor = kind ? loads.scaled : loads.constant;
        f->turn -= factor * own->couple;
        for (int32_t g = 0; g < SFI_SECTIONS && factor != 0; g++) {
            const real *bending = own->bending[g], *stretching = own->stretching[g];
            const real on_k = factor * (a[0] * bending[1] - a[1] * bending[0]);
            const real on_c = factor * (a[0] * stretching[0] + a[1] * stretching[1]);
            f->k[g] -= on_k + factor * own->turning[g];
            f->c[g] -= on_c;
            if (rod->flags.has_moderate_rotations)
                continue;
            const real turns = 1 - rod->moderate;
            const real k_by_turn = turns * factor * (a[0] * bending[0] + a[1] * bending[1]);
            const real c_by_turn = turns * factor * (a[1] * stretching[0] - a[0] * stretching[1]);
            f->turn += k_by_turn * shape->k[g] + c_by_turn * shape->c[g];
            by_turn->k[g] += k_by_turn;
            by_turn->c[g] += c_by_turn;
            by_turn->turn += turns * (on_k * shape->k[g] + on_c * shape->c[g]);
        }
    }
}

static void apply_end_loads(const sfi_rod *rod, sfi_load_case loads, real *forces) {
    for (int32_t end = 0; end < 2; end++)
        for (int32_t i = 0; i < 2; i++)
            forces[3 * end + i] -=
                loads.constant * rod->loads[0].ends[end][i] + loads.scaled * rod->loads[1].ends[end][i];
}

void sfi_rod_load_rate(const sfi_rod *rod, const sfi_rod_shape *shape, sfi_load_case loads, real *forces) {
    const rates by = find_rates(rod, shape);
    natural f = {0}, by_turn = {0};
    apply_loads(rod, shape, loads, &f, &by_turn);
    spread(&by, &f, forces);
    apply_end_loads(rod, loads, forces);
}

/* The second derivatives of the energy by the natural quantities. */
typedef struct stiffness {
    real axial[SFI_SECTIONS], coupling[SFI_SECTIONS], bending[SFI_SECTIONS];
    natural by_strain, by_turn;
} stiffness;

static inline natural multiple_of(real multiple, const natural *of) {
    natural f;
    f.mean_strain = multiple * of->mean_strain;
    f.turn = multiple * of->turn;
    for (int32_t g = 0; g < SFI_SECTIONS; g++) {
        f.k[g] = multiple * of->k[g];
        f.c[g] = multiple * of->c[g];
    }
    return f;
}

static inline void add_multiple(natural *f, real multiple, const natural *of) {
    f->mean_strain += multiple * of->mean_strain;
    f->turn += multiple * of->turn;
    for (int32_t g = 0; g < SFI_SECTIONS; g++) {
        f->k[g] += multiple * of->k[g];
        f->c[g] += multiple * of->c[g];
    }
}

/* These add the forces that come of a change in one section's k or c. */
static inline void bend(const stiffness *s, int32_t g, real change, natural *f) {
    f->k[g] += s->bending[g] * change;
    f->c[g] += s->coupling[g] * change;
    f->mean_strain += s->coupling[g] * change;
    f->turn += s->by_turn.k[g] * change;
}

static inline void stretch(const stiffness *s, int32_t g, real change, natural *f) {
    f->k[g] += s->coupling[g] * change;
    f->c[g] += s->axial[g] * change;
    f->mean_strain += s->axial[g] * change;
    f->turn += s->by_turn.c[g] * change;
}

/* The part of the tangent that the material and the loads give, column by column. */
SFI_INLINE void material_tangent(const stiffness *s, const rates *by, real columns[][SFI_ROD_UNKNOWNS]) {
    const double per_end = 1 / sfi_section_weight(0);
    SFI_UNROLL for (int32_t i = 0; i < 2; i++) {
        natural moved = multiple_of(by->strain[i], &s->by_strain), turned = {0};
        add_multiple(&moved, by->turn[i], &s->by_turn);
        bend(s, 0, per_end * by->turn[i], &moved);
        bend(s, LAST, -per_end * by->turn[i], &moved);
        spread(by, &moved, columns[3 + i]);
        bend(s, i * LAST, real_from(i ? per_end : -per_end), &turned);
        spread(by, &turned, columns[2 + 3 * i]);
    }
    SFI_UNROLL for (int32_t g = 1; g < LAST; g++) {
        natural f = multiple_of(by->bowing[g - 1], &s->by_strain);
        bend(s, g, real_from(1), &f);
        bend(s, 0, real_from(end_share(0, g)), &f);
        bend(s, LAST, real_from(end_share(1, g)), &f);
        spread(by, &f, columns[FIRST_K + g - 1]);
    }
    SFI_UNROLL for (int32_t g = 0; g < SFI_SECTIONS; g++) if (g != MIDDLE) {
        natural f = {0};
        stretch(s, g, real_from(1), &f);
        stretch(s, MIDDLE, real_from(middle_shares[g]), &f);
        spread(by, &f, columns[c_unknown(g)]);
    }
}

/* Adds the forces times the second derivatives of e and b, and completes the columns of the first end. */
SFI_INLINE void geometric_tangent(const sfi_rod *rod, const sfi_rod_shape *shape, const rates *by,
                                  const natural *f, real columns[][SFI_ROD_UNKNOWNS]) {
    const real across = f->mean_strain * shape->chord * rod->per_length;
    const real mixed = (rod->moderate - 1) * force_on_turn(f) / shape->chord;
    for (int32_t j = 0; j < 2; j++) {
        for (int32_t i = 0; i < 2; i++) {
            const real entry = across * by->turn[i] * by->turn[j] +
                               mixed * (shape->along[i] * by->turn[j] + by->turn[i] * shape->along[j]);
            columns[3 + j][3 + i] += entry;
            columns[3 + j][i] -= entry;
        }
        for (int32_t i = 0; i < 2; i++)
            columns[j][i] = -columns[3 + j][i];
    }
    for (int32_t j = 0; j < 3; j++)
        for (int32_t i = 0; i <= j; i++) {
            double bowing = 0;
            for (int32_t n = 0; n < 3; n++)
                bowing += mean_squares[n] * slope_of_k[n][i] * slope_of_k[n][j];
            columns[FIRST_K + j][FIRST_K + i] += bowing * f->mean_strain;
        }
}

void sfi_rod_forces(const sfi_rod *rod, const sfi_rod_shape *shape, sfi_load_case loads, real *forces,
                    real *tangent) {
    const real length = rod->length, inverse = rod->per_length;
    natural f;
    stiffness s;
    f.mean_strain = f.turn = s.by_strain.mean_strain = s.by_strain.turn = real_from(0);
    s.by_turn.mean_strain = s.by_turn.turn = real_from(0);
    for (int32_t g = 0; g < SFI_SECTIONS; g++) {
        const double weight = sfi_section_weight(g);
        const sfi_resultants section = sfi_section_resultants(
            sfi_rod_section(rod, g), shape->mean_strain + shape->c[g], shape->k[g] * inverse);
        f.k[g] = weight * section.moment;
        f.c[g] = weight * length * section.force;
        f.mean_strain += f.c[g];
        s.by_strain.c[g] = s.axial[g] = weight * length * section.axial;
        s.by_strain.k[g] = s.coupling[g] = weight * section.coupling;
        s.by_strain.mean_strain += s.axial[g];
        s.bending[g] = weight * inverse * section.bending;
        s.by_turn.k[g] = s.by_turn.c[g] = real_from(0);
    }
    if (rod->flags.is_loaded)
        apply_loads(rod, shape, loads, &f, &s.by_turn);
    const rates by = find_rates(rod, shape);
    spread(&by, &f, forces);
    if (rod->flags.is_loaded)
        apply_end_loads(rod, loads, forces);
    if (!tangent)
        return;
    real columns[SFI_ROD_UNKNOWNS][SFI_ROD_UNKNOWNS];
    material_tangent(&s, &by, columns);
    geometric_tangent(rod, shape, &by, &f, columns);
    SFI_EACH_UNKNOWN(j, SFI_ROD_UNKNOWNS) {
        SFI_EACH_UNKNOWN(i, j + 1) tangent[j * (j + 1) / 2 + i] = columns[j][i];
    }
}
