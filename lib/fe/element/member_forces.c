/* The loads on a member and the forces inside it.
 *
 * Nodal loads are the work of the load on the member's exact unloaded shapes. With t from 0 to 1 along it, s
 * and a the modes of constant moment and constant shear times d, and m the action's softening:
 *
 *   v(t)   = v1 (1 - t) + v2 t + t (1 - t) (m a (1 - 2 t) - s) / 2
 *   L r(t) = L r1 (1 - t) + L r2 t - 3 m a t (1 - t)
 *
 * The nodes then push on the first end with Q = k d - f, and statics gives the forces at a distance x from
 * it, with q the load per length and P, C a force and a couple at p < x:
 *
 *   N(x) = -Q - int q - P        V(x) = Q_v + int q + P
 *   M(x) = -Q_r + Q_v x + int q (x - y) dy + P (x - p) - C
 *
 * A load that is given at the stations is the polynomial through its values there. Their Gauss rule
 * integrates it exactly against the shapes, so it gives the nodes what a point load at each would.
 */
#include "fe/element/member.h"

/* Positions this close differ only by rounding. */
static const double same_position = 1e-14;

/* One load as one action feels it. */
typedef struct component {
    real first, second; /* per length, at the two ends */
    real force, couple; /* at `at`; the couple is multiplied by the length */
    real at;
} component;

static component resolve(const sfi_member *member, const sfi_action *action, const sfi_load *load,
                         int32_t station) {
    const real zero = real_from(0);
    const int32_t axis = (int32_t)load->form.direction % 3;
    const bool is_moment = load->form.direction > SFEM_UZ;
    const real size = is_moment == (action->force == SFI_TORQUE) ? load->value * action->push[axis] : zero;
    component part = {zero, zero, zero, zero, load->at};
    switch (load->form.kind) {
    case SFI_LOAD_POINT:
        part.force = size;
        if (is_moment && sfi_action_bends(action))
            part.couple = load->value * action->turn[axis];
        break;
    case SFI_LOAD_FALLING: part.first = size; break;
    case SFI_LOAD_RISING: part.second = size; break;
    case SFI_LOAD_GRAVITY:
        part.first = part.second = size * sfi_member_product(member, member->mass, station);
        break;
    default: part.first = part.second = size;
    }
    return part;
}

static bool is_at_stations(const sfi_element *element, const sfi_load *load) {
    return load->form.station > 0 || (load->form.kind == SFI_LOAD_GRAVITY && element->set_size > 0);
}

/* Of a load that is at the stations, per length. */
static real intensity(const sfi_member *member, const sfi_action *action, const sfi_load *load,
                      int32_t station) {
    if (load->form.station > 0 && load->form.station != station)
        return real_from(0);
    const component q = resolve(member, action, load, station);
    return q.first + (q.second - q.first) * sfi_station_at(station);
}

static inline void add_local_load(const sfi_member *member, const sfi_action *action, const component *q,
                                  bool is_at_point, real f[4]) {
    const real length = member->length;
    f[0] += length * (1.0 / 6) * (2 * q->first + q->second) + q->force * (1 - q->at);
    f[2] += length * (1.0 / 6) * (q->first + 2 * q->second) + q->force * q->at;
    if (!sfi_action_bends(action))
        return;
    real even = length * (-1.0 / 24) * (q->first + q->second);
    real odd = length * (1.0 / 120) * (q->first - q->second);
    if (is_at_point) {
        const real bulge = q->at * (1 - q->at);
        const real couple = q->couple / (length * length);
        even -= 0.5 * q->force * bulge;
        odd += bulge * (q->force * (0.5 - q->at) - 3 * couple);
        f[1] += couple * (1 - q->at);
        f[3] += couple * q->at;
    }
    sfi_add_bending_modes(even, action->softening * odd, f);
}

static void local_loads(const sfi_member *member, const sfi_action *action, const sfi_element *element,
                        real f[4]) {
    sfi_clear(4, f);
    for (int32_t i = 0; i < element->load_count; i++) {
        const sfi_load *load = &element->loads[i];
        if (!is_at_stations(element, load)) {
            const component q = resolve(member, action, load, SFI_MIDDLE_STATION);
            add_local_load(member, action, &q, load->form.kind == SFI_LOAD_POINT, f);
            continue;
        }
        for (int32_t g = 1; g <= SFI_STATIONS; g++) {
            const component q = {.force = sfi_station_weight(g) * member->length *
                                          intensity(member, action, load, g),
                                 .at = real_from(sfi_station_at(g))};
            if (load->form.station == 0 || load->form.station == g)
                add_local_load(member, action, &q, true, f);
        }
    }
    sfi_action_release(action, f);
}

static void add_action_loads(const sfi_member *member, const sfi_action *action, const sfi_element *element,
                             real *f) {
    real local[4];
    real nodal[SFI_MEMBER_UNKNOWNS];
    local_loads(member, action, element, local);
    sfi_member_spread(member, action, local, nodal);
    for (int32_t i = 0; i < member->unknowns; i++)
        f[i] += nodal[i];
}

void sfi_member_load(const sfi_member *member, const sfi_element *element, real *f) {
    if (member->action_count > 1) {
        for (int32_t i = 0; i < member->action_count; i++)
            add_action_loads(member, &member->actions[i], element, f);
        return;
    }
    for (int32_t axis = 0; axis < 3; axis++) { /* a bar hands even transverse loads straight to its nodes */
        sfi_action along = {.force = SFI_AXIAL, .moment = SFI_AXIAL};
        along.push[axis] = real_from(1);
        add_action_loads(member, &along, element, f);
    }
}

/* Q = k d - f */
static void end_forces(const sfi_member *member, const sfi_action *action, const sfi_element *element,
                       const real *u, real q[4]) {
    local_loads(member, action, element, q);
    for (int32_t i = 0; i < 4; i++)
        q[i] = -q[i];
    for (int32_t m = 0; m < action->mode_count; m++) {
        real row[SFI_MEMBER_UNKNOWNS];
        sfi_member_mode_row(member, action, m, row);
        real strain = real_from(0);
        for (int32_t i = 0; i < member->unknowns; i++)
            strain += row[i] * u[i];
        for (int32_t i = 0; i < 4; i++)
            q[i] += action->weight[m] * strain * action->mode[m][i];
        for (int32_t i = 0; i < 4 && action->is_coupled; i++)
            q[i] += action->coupling * strain * action->mode[1 - m][i];
    }
}

/* Adds the force and the moment at `at` of what lies before it of a load at the stations. */
static void add_stations(const sfi_member *member, const sfi_action *action, const sfi_load *load,
                         const real *at, real *force, real *moment) {
    const real x = *at * member->length;
    for (int32_t g = 1; g <= SFI_STATIONS; g++)
        for (int32_t point = 1; point <= SFI_STATIONS && (load->form.station == 0 || load->form.station == g);
             point++) {
            real part = sfi_station_weight(point) * x * intensity(member, action, load, g);
            for (int32_t k = 1; k <= SFI_STATIONS; k++)
                if (k != g)
                    part *= (sfi_station_at(point) * *at - sfi_station_at(k)) *
                            (1 / (sfi_station_at(g) - sfi_station_at(k)));
            *force += part;
            *moment += part * x * (1 - sfi_station_at(point));
        }
}

/* A point load at the section lies beyond it, unless both are at the first node. */
static real section_force(const sfi_member *member, const sfi_action *action, const sfi_element *element,
                          sfi_output wanted, real at, const real *u) {
    const real zero = real_from(0);
    const real one = real_from(1);
    const real length = member->length;
    const real x = at * length;
    real ends[4];
    end_forces(member, action, element, u, ends);
    real force = ends[0];
    real moment = length * (ends[0] * at - ends[1]);
    for (int32_t i = 0; i < element->load_count; i++) {
        if (is_at_stations(element, &element->loads[i])) {
            add_stations(member, action, &element->loads[i], &at, &force, &moment);
            continue;
        }
        const component q = resolve(member, action, &element->loads[i], SFI_MIDDLE_STATION);
        const real passed = real_if_less(q.at, at - same_position, one, real_if_less(zero, q.at, zero, one));
        const real rise = (q.second - q.first) * at;
        force += x * (q.first + 0.5 * rise) + passed * q.force;
        moment +=
            x * x * (3 * q.first + rise) / 6 + passed * (q.force * (at - q.at) * length - q.couple / length);
    }
    if (!sfi_action_bends(action))
        return -force;
    return wanted == action->force ? force : moment;
}

void sfi_member_force(const sfi_member *member, const sfi_element *element, sfi_output force, const real *at,
                      const real *u, real *value) {
    *value = real_from(0);
    for (const sfi_action *action = member->actions; action < member->actions + member->action_count;
         action++)
        if (force == action->force || force == action->moment)
            *value = section_force(member, action, element, force, *at, u);
}
