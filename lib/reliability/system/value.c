/* A system as one limit state:
 *
 *   g = min over cut sets of (max over their members of g_i / s_i)
 *
 * The scale s_i is about the slope of g_i in standard normal space, so that members in any units compare. It
 * has no effect on where g fails. A member with no value leaves g without one only if it could decide the
 * sign. */
#include "linalg/vector.h"
#include "prob/random.h"
#include "reliability/system/system.h"

enum { MOST_STEPS = 16 };

static void find_cut_set_values(const sfi_system *system, int64_t cut_set, int32_t count,
                                const double *const *rows, double *g) {
    bool lacks[SFI_WIDEST_BLOCK];
    for (int32_t k = 0; k < count; k++) {
        g[k] = -INFINITY;
        lacks[k] = false;
    }
    for (int64_t i = system->starts[cut_set]; i < system->starts[cut_set + 1]; i++) {
        const double *row = rows[system->members[i]];
        const double factor = 1 / system->scales[system->members[i]];
        for (int32_t k = 0; k < count; k++) {
            const double value = row[k] * factor;
            g[k] = value > g[k] ? value : g[k];
            lacks[k] |= isnan(value) != 0;
        }
    }
    for (int32_t k = 0; k < count; k++)
        g[k] = lacks[k] && g[k] <= 0 ? NAN : g[k];
}

void sfi_system_values(const sfi_system *system, int32_t count, const double *const *rows, double *g) {
    double values[SFI_WIDEST_BLOCK];
    bool lacks[SFI_WIDEST_BLOCK] = {false};
    sfi_fill(count, INFINITY, g);
    for (int64_t c = 0; c < system->cut_set_count; c++) {
        find_cut_set_values(system, c, count, rows, values);
        for (int32_t k = 0; k < count; k++) {
            g[k] = values[k] < g[k] ? values[k] : g[k];
            lacks[k] |= isnan(values[k]) != 0;
        }
    }
    for (int32_t k = 0; k < count; k++)
        g[k] = lacks[k] && g[k] > 0 ? NAN : g[k];
}

int64_t sfi_system_member_in_force(const sfi_system *system, const double *const *rows, double g) {
    int64_t best = system->distinct[0];
    double least = INFINITY;
    for (int64_t c = 0; c < system->cut_set_count; c++) {
        double value = NAN;
        find_cut_set_values(system, c, 1, rows, &value);
        for (int64_t i = system->starts[c]; value == g && i < system->starts[c + 1]; i++) {
            const int64_t member = system->members[i];
            const double gap = fabs(*rows[member] / system->scales[member] - g);
            if (gap < least) {
                least = gap;
                best = member;
            }
        }
    }
    return best;
}

static int64_t failures_among(int32_t count, const double *g) {
    int64_t failures = 0;
    for (int32_t k = 0; k < count; k++)
        failures += g[k] <= 0;
    return failures;
}

void sfi_system_count_failures(const sfi_system *system, int32_t count, const double *const *rows,
                               int64_t *failures) {
    double values[SFI_WIDEST_BLOCK];
    for (int64_t c = 0; c < system->cut_set_count; c++) {
        const bool is_single = sfi_cut_set_size(system, c) == 1;
        if (!is_single)
            find_cut_set_values(system, c, count, rows, values);
        failures[c] += failures_among(count, is_single ? rows[system->members[system->starts[c]]] : values);
    }
    for (int64_t i = 0; i < system->distinct_count; i++)
        failures[system->cut_set_count + i] += failures_among(count, rows[system->distinct[i]]);
}

static sfem_status evaluate_members(const sfi_limit_states *states, const bool *is_member, const double *x,
                                    double *g) {
    for (int64_t i = 0; i < states->count; i++)
        if (is_member[i])
            SFI_TRY(states->operations->value(states->self, i, x, &g[i]));
    return SFEM_OK;
}

/* Each step from the medians moves every 16th coordinate by 1, with a random sign. For a linear member the
 * squares of the changes sum to that of the slope: exactly up to 16 coordinates, and beyond on average. */
sfem_status sfi_system_find_scales(sfi_arena *arena, const sfi_limit_states *states, const bool *is_member,
                                   double *scales, int64_t *evaluations) {
    const sfi_joint *joint = states->joint;
    double *signs = SFI_NEW(arena, double, joint->dimension), *u = SFI_NEW(arena, double, joint->dimension);
    double *scratch = SFI_NEW(arena, double, sfi_joint_scratch(joint));
    double *x = SFI_NEW(arena, double, joint->row_count);
    double *medians = SFI_NEW(arena, double, states->count), *g = SFI_NEW(arena, double, states->count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_random_normals((sfi_random_stream){0, SFI_STREAM_DIRECTIONS}, SFI_SCALAR, 0, joint->dimension, 1,
                       signs);
    sfi_fill(states->count, 0, scales);
    *evaluations = 1 + sfi_smaller(joint->dimension, MOST_STEPS);
    for (int64_t step = 0; step < *evaluations; step++) {
        for (int64_t i = 0; i < joint->dimension; i++)
            u[i] = i % MOST_STEPS == step - 1 ? copysign(1, signs[i]) : 0;
        SFI_TRY(sfi_report_progress(arena->context, "scaling members", NAN, step));
        SFI_TRY(sfi_joint_map(joint, SFI_SCALAR, 1, u, scratch, x));
        SFI_TRY(evaluate_members(states, is_member, x, step == 0 ? medians : g));
        for (int64_t i = 0; i < states->count && step > 0; i++)
            if (isfinite(g[i] - medians[i]))
                scales[i] = hypot(scales[i], g[i] - medians[i]);
    }
    /* A member with next to no slope is placed far from failure, yet not so far as to drown its changes. */
    for (int64_t i = 0; i < states->count; i++) {
        scales[i] = fmax(scales[i], fabs(medians[i]) / 40);
        scales[i] = isnormal(scales[i]) && isnormal(1 / scales[i]) ? scales[i] : 1;
    }
    return SFEM_OK;
}
