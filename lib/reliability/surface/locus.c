/* At the point sought, d is the unit gradient n of L by u. The search turns d towards n, by less than the
 * whole way if the distributions bend L so much that it would overshoot. Along the locus dL/dbeta = -|grad
 * L|. */
#include "reliability/surface/locus.h"

#include "linalg/vector.h"

enum { MOST_TURNS = 200, MOST_ROOT_STEPS = 60 };

static const double least_share = 1e-4, settled = 1e-13;

void sfi_locus_start(sfi_locus *locus, sfi_space *space) {
    const int64_t rows = space->job->states->joint->row_count;
    *locus = (sfi_locus){.space = space,
                         .x0 = SFI_NEW(space->job->scratch, double, rows),
                         .b = SFI_NEW(space->job->scratch, double, rows),
                         .point = sfi_space_new_point(space),
                         .trial = sfi_space_new_point(space),
                         .direction = sfi_space_new_vector(space),
                         .turned = sfi_space_new_vector(space)};
}

void sfi_locus_linearise(sfi_locus *locus, const sfi_point *at) {
    const int64_t rows = locus->space->job->states->joint->row_count;
    locus->g0 = at->g;
    sfi_copy(rows, at->x, locus->x0);
    for (int64_t row = 0; row < rows; row++) /* the slope by a fixed value need not be finite */
        locus->b[row] = at->slope[row] == 0 && !isfinite(at->by_x[row]) ? 0 : at->by_x[row];
}

static sfem_status place(const sfi_locus *locus, double beta, const double *direction, sfi_point *point) {
    const sfi_space *space = locus->space;
    const sfi_joint *joint = space->job->states->joint;
    point->g = point->steepness = NAN;
    sfi_scale(space->dimension, -beta, direction, point->u);
    if (!sfi_all_finite(space->dimension, point->u))
        return SFEM_OK;
    SFI_TRY(sfi_joint_map_point(joint, point->u, space->scratch, point->z, point->x, point->slope));
    point->g = locus->g0;
    for (int64_t row = 0; row < joint->row_count; row++) {
        const double b = point->by_x[row] = locus->b[row];
        point->g += b == 0 ? 0 : b * (point->x[row] - locus->x0[row]);
        point->by_z[row] = b == 0 ? 0 : b * point->slope[row];
    }
    sfi_joint_pull_back(joint, point->by_z, space->scratch, point->normal);
    point->steepness = sfi_norm(space->dimension, point->normal);
    if (point->steepness < 1e-14 * sfi_norm(joint->row_count, point->by_z)) /* correlations cancel */
        point->steepness = 0;
    sfi_scale(space->dimension, 1 / point->steepness, point->normal, point->normal);
    return SFEM_OK;
}

void sfi_turn_towards(int64_t size, const double *from, const double *to, double share, double *turned) {
    for (int64_t i = 0; i < size; i++)
        turned[i] = (1 - share) * from[i] + share * to[i];
    sfi_scale(size, 1 / sfi_norm(size, turned), turned, turned);
}

/* By the parabola that starts with the slope 2 `promised`. */
double sfi_shorter_turn(double share, double promised, double gained) {
    if (gained >= 0.5 * share * promised)
        return 0;
    if (isnan(gained))
        return 0.5 * share;
    return fmax(0.1 * share, promised * share * share / (2 * promised * share - gained));
}

sfem_status sfi_locus_find(sfi_locus *locus, double beta) {
    const int64_t n = locus->space->dimension;
    sfi_point *point = &locus->point;
    SFI_TRY(place(locus, beta, locus->direction, point));
    if (beta == 0 && sfi_has_direction(point))
        sfi_copy(n, point->normal, locus->direction);
    for (int32_t turn = 0; turn < MOST_TURNS && sfi_has_direction(point); turn++) {
        const double promised = fabs(beta) * (1 - sfi_dot(n, locus->direction, point->normal));
        double share = 1;
        if (promised < settled)
            break;
        while (share > least_share) {
            sfi_turn_towards(n, locus->direction, point->normal, share, locus->turned);
            SFI_TRY(place(locus, beta, locus->turned, &locus->trial));
            const double gained = copysign(1, beta) * (point->g - locus->trial.g) / point->steepness;
            share = sfi_shorter_turn(share, promised, gained);
        }
        if (share > 0)
            break;
        sfi_copy(n, locus->turned, locus->direction);
        sfi_swap_points(point, &locus->trial);
    }
    return SFEM_OK;
}

sfem_status sfi_locus_reach(sfi_locus *locus, double value, double low, double high, double *beta) {
    for (int32_t step = 0; step < MOST_ROOT_STEPS && high - low > 1e-12; step++) {
        SFI_TRY(sfi_locus_find(locus, *beta));
        const double gap = (locus->point.g - value) / locus->point.steepness;
        if (fabs(gap) < 1e-12)
            break;
        *(gap > 0 || (isnan(gap) && *beta < 0) ? &low : &high) = *beta;
        *beta = *beta + gap > low && *beta + gap < high ? *beta + gap : 0.5 * (low + high);
    }
    return SFEM_OK;
}
