/* In z = A u, the direction w that moves z_q alone solves A w = e_q. With a the qth row of A:
 *
 *   spread = 1 / |w|,   t = spread w . u,   centre = a . u - spread t
 *
 * If there is no such w, the other variables fix this one. */
#include "reliability/sampling/axis.h"

#include "linalg/vector.h"

#include <string.h>

static sfem_status find_variable(sfem_context *context, const sfi_joint *joint, const char *name,
                                 int64_t *variable) {
    sfi_nearest nearest = {.word = name};
    for (*variable = 0; *variable < joint->source_count; ++*variable) {
        const bool is_field = *variable >= joint->variable_count;
        if (strcmp(joint->sources[*variable].name, name) == 0)
            return is_field ? SFI_REFUSE(context, "'%.80s' is a field, not a variable", name) : SFEM_OK;
        if (!is_field)
            sfi_nearest_consider(&nearest, joint->sources[*variable].name);
    }
    return sfi_refuse_unknown(context, "variable", &nearest);
}

/* A root that is not triangular has orthogonal columns. */
static void find_direction(const sfi_root *root, int64_t q, double *w) {
    const double *a = root->values;
    const int64_t rank = root->rank;
    for (int64_t j = 0; j < rank; j++) {
        if (root->triangular) {
            w[j] = ((j == q) - sfi_dot(j, a + j * rank, w)) / a[j * rank + j];
            continue;
        }
        double squares = 0;
        for (int64_t i = 0; i < root->rows; i++)
            squares += a[i * rank + j] * a[i * rank + j];
        w[j] = a[q * rank + j] / squares;
    }
}

sfem_status sfi_axis_find(sfi_arena *arena, const sfi_joint *joint, const char *name, sfi_axis *axis) {
    *axis = (sfi_axis){.joint = joint, .spread = 1};
    SFI_TRY(find_variable(arena->context, joint, name, &axis->variable));
    if (sfi_distribution_summarise(joint->sources[axis->variable].marginal)->std == 0)
        return SFI_REFUSE(arena->context, "'%.80s' has no scatter, so there is nothing to integrate", name);
    const sfi_correlated *group = &joint->correlated;
    if (group->count == 0 || group->position[axis->variable] < 0)
        return SFEM_OK;
    const int64_t q = group->position[axis->variable], rank = group->root.rank;
    const double *row = group->root.values + q * rank;
    double *w = axis->to_t = SFI_NEW(arena, double, rank);
    axis->to_centre = sfi_arena_copy(arena, row, rank, sizeof *row);
    if (!w || !axis->to_centre)
        return SFEM_ERROR_MEMORY;
    find_direction(&group->root, q, w);
    if (!(fabs(sfi_dot(rank, row, w) - 1) < 1e-8))
        return SFI_REFUSE(arena->context,
                          "'%.80s' is fixed by the variables that it is correlated with, so there is nothing "
                          "to integrate",
                          name);
    axis->spread = 1 / sfi_norm(rank, w);
    sfi_scale(rank, axis->spread, w, w);
    sfi_add_scaled(rank, -axis->spread, w, axis->to_centre);
    return SFEM_OK;
}

void sfi_axis_split(const sfi_axis *axis, int32_t width, const double *u, double *centre, double *t) {
    const sfi_correlated *group = &axis->joint->correlated;
    sfi_fill(width, 0, centre);
    if (!axis->to_t) {
        sfi_copy(width, u + axis->variable * width, t);
        return;
    }
    sfi_fill(width, 0, t);
    for (int64_t j = 0; j < group->root.rank; j++) {
        sfi_add_scaled(width, axis->to_centre[j], u + group->variables[j] * width, centre);
        sfi_add_scaled(width, axis->to_t[j], u + group->variables[j] * width, t);
    }
}

void sfi_axis_move(const sfi_axis *axis, double t, double *u) {
    const sfi_correlated *group = &axis->joint->correlated;
    if (!axis->to_t) {
        u[axis->variable] = t;
        return;
    }
    double centre = 0, present = 0;
    sfi_axis_split(axis, 1, u, &centre, &present);
    for (int64_t j = 0; j < group->root.rank; j++)
        u[group->variables[j]] += (t - present) * axis->to_t[j];
}
