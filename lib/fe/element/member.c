/* The actions and the stiffness of a member. Its modes of deformation, and their weights, are
 *
 *   stretching, twisting   (-1, 0, 1, 0)    E A / L,  G J / L
 *   constant moment        (0, -1, 0, 1)    E I / L^3
 *   constant shear         (2, 1, -2, 1)    3 E I / L^3 / (1 + 12 E I / G As L^2)
 *
 * Where the section varies, the rigidities are integrated against the strains of those same shapes. With m
 * the factor of the last line, from the mean rigidities, the curvature of constant shear is m (6 t - 3), so E
 * I has three weighted integrals: against 1, 6 t - 3 (the coupling) and its square.
 *
 * A release removes one mode: of two, there remains the combination that does not involve the released
 * unknown. Modes are whole numbers, so a stiffness that should vanish does so exactly. */
#include "fe/element/member.h"

#include <stddef.h>

void sfi_member_start(sfi_member *member, const sfi_element *element, uint32_t freedoms, int32_t density,
                      int32_t area) {
    real span[3];
    for (int32_t i = 0; i < 3; i++)
        span[i] = element->x[1][i] - element->x[0][i];
    member->length = real_require_above(real_sqrt(sfi_dot3(span, span)), real_from(0));
    const real inverse = 1 / member->length;
    for (int32_t i = 0; i < 3; i++)
        member->axis[i] = span[i] * inverse;
    member->element = element;
    member->mass[0] = density;
    member->mass[1] = area;
    member->offset = NULL;
    member->action_count = 0;
    member->unknowns = 2 * __builtin_popcount(freedoms);
    member->freedoms = freedoms;
    member->releases = element->releases;
}

static void release_unknown(sfi_action *action, int32_t r) {
    double *first = action->mode[0];
    const double *second = action->mode[1];
    real *column = action->column[action->release_count];
    action->released[action->release_count++] = r;
    if (--action->mode_count == 0) {
        for (int32_t i = 0; i < 4; i++)
            column[i] = real_from(first[i] / first[r]);
        return;
    }
    const double shares[2] = {first[r], second[r]};
    const real coupling = action->is_coupled ? action->coupling : real_from(0);
    const real forces[2] = {action->weight[0] * shares[0] + coupling * shares[1],
                            action->weight[1] * shares[1] + coupling * shares[0]};
    const real inverse = 1 / (forces[0] * shares[0] + forces[1] * shares[1]);
    for (int32_t i = 0; i < 4; i++) {
        column[i] = (forces[0] * first[i] + forces[1] * second[i]) * inverse;
        first[i] = shares[1] * first[i] - shares[0] * second[i];
    }
    action->weight[0] = action->weight[0] * (action->weight[1] * inverse) - coupling * (coupling * inverse);
    action->is_coupled = false;
}

static void finish_action(const sfi_member *member, sfi_action *action, const real *push,
                          const double modes[][4]) {
    for (int32_t i = 0; i < 3; i++)
        action->push[i] = push[i];
    for (int32_t m = 0; m < action->mode_count; m++)
        for (int32_t i = 0; i < 4; i++)
            action->mode[m][i] = modes[m][i];
    action->release_count = 0;
    for (int32_t r = 0; r < 4 && member->releases; r += sfi_action_bends(action) ? 1 : 2)
        if (member->releases & sfi_release_bit(r / 2, r % 2 ? action->moment : action->force))
            release_unknown(action, r);
}

/* The integral of a rigidity times (6 t - 3)^power. */
static real weighted_integral(const sfi_member *member, const int32_t factors[2], int32_t power) {
    real sum = real_from(0);
    for (int32_t g = 1; g <= SFI_STATIONS; g++) {
        double weight = sfi_station_weight(g);
        for (int32_t k = 0; k < power; k++)
            weight *= 6 * sfi_station_at(g) - 3;
        sum += weight * sfi_member_product(member, factors, g);
    }
    return sum;
}

static inline real mean_rigidity(const sfi_member *member, const int32_t factors[2]) {
    return member->element->set_size ? weighted_integral(member, factors, 0)
                                     : sfi_member_product(member, factors, SFI_MIDDLE_STATION);
}

void sfi_member_add_rod(sfi_member *member, sfi_output force, const int32_t rigidity[2]) {
    static const double modes[][4] = {{-1, 0, 1, 0}};
    sfi_action *action = &member->actions[member->action_count++];
    action->force = action->moment = force;
    action->mode_count = 1;
    action->is_coupled = false;
    action->weight[0] = mean_rigidity(member, rigidity) / member->length;
    finish_action(member, action, member->axis, modes);
}

void sfi_member_add_bending(sfi_member *member, sfi_output moment, const int32_t rigidities[4],
                            const real *up) {
    static const double modes[][4] = {{0, -1, 0, 1}, {2, 1, -2, 1}};
    sfi_action *action = &member->actions[member->action_count++];
    const real length = member->length;
    const real bending = mean_rigidity(member, rigidities);
    const real shear = mean_rigidity(member, rigidities + 2) * length * length;
    action->force = moment == SFI_MOMENT_Z ? SFI_SHEAR_Y : SFI_SHEAR_Z;
    action->moment = moment;
    action->mode_count = 2;
    action->softening = real_if_less(real_from(0), shear, shear / (shear + 12 * bending), real_from(1));
    action->weight[0] = bending / (length * length * length);
    action->weight[1] = 3 * action->softening * action->weight[0];
    action->is_coupled = member->element->set_size != 0;
    if (action->is_coupled) {
        const real scale = action->softening / (length * length * length);
        action->coupling = scale * weighted_integral(member, rigidities, 1);
        action->weight[1] +=
            scale * action->softening * (weighted_integral(member, rigidities, 2) - 3 * bending);
    }
    sfi_cross3(member->axis, up, action->turn);
    for (int32_t i = 0; i < 3; i++)
        action->turn[i] *= length;
    finish_action(member, action, up, modes);
}

void sfi_member_spread(const sfi_member *member, const sfi_action *action, const real local[4], real *nodal) {
    const bool twists = action->force == SFI_TORQUE;
    for (int32_t end = 0; end < 2; end++) {
        real all[SFI_FREEDOMS];
        for (int32_t i = 0; i < 3; i++) {
            const real along = local[2 * end] * action->push[i];
            all[i] = twists ? real_from(0) : along;
            all[3 + i] = twists ? along : real_from(0);
            if (sfi_action_bends(action))
                all[3 + i] = local[2 * end + 1] * action->turn[i];
        }
        if (member->offset) {
            real couple[3];
            sfi_cross3(member->offset, all, couple);
            for (int32_t i = 0; i < 3; i++)
                all[3 + i] += couple[i];
        }
        for (int32_t freedom = 0; freedom < SFI_FREEDOMS; freedom++)
            if (member->freedoms & SFI_BIT(freedom))
                *nodal++ = all[freedom];
    }
}

static void add_coupling(const sfi_member *member, const sfi_action *action, real *k) {
    real rows[2][SFI_MEMBER_UNKNOWNS];
    for (int32_t m = 0; m < 2; m++)
        sfi_member_mode_row(member, action, m, rows[m]);
    for (int32_t j = 0; j < member->unknowns; j++)
        for (int32_t i = 0; i <= j; i++)
            *k++ += action->coupling * (rows[0][i] * rows[1][j] + rows[1][i] * rows[0][j]);
}

void sfi_member_stiffness(const sfi_member *member, real *k) {
    for (int32_t i = 0; i < sfi_entry_count(member->unknowns); i++)
        k[i] = 0 * member->length; /* NaN without a length, even if every mode is released */
    for (const sfi_action *action = member->actions; action < member->actions + member->action_count;
         action++)
        for (int32_t m = 0; m < action->mode_count; m++) {
            real row[SFI_MEMBER_UNKNOWNS];
            sfi_member_mode_row(member, action, m, row);
            real *entry = k;
            for (int32_t j = 0; j < member->unknowns; j++) {
                const real weighted = action->weight[m] * row[j];
                for (int32_t i = 0; i <= j; i++)
                    *entry++ += weighted * row[i];
            }
        }
    for (int32_t i = 0; i < member->action_count; i++)
        if (member->actions[i].is_coupled)
            add_coupling(member, &member->actions[i], k);
}
