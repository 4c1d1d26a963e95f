#include "reliability/point/standard_space.h"

#include "linalg/vector.h"
#include "prob/random.h"
#include "reliability/point/single_point.h"

void sfi_space_start(sfi_space *space, const sfi_job *job, int64_t which) {
    *space = (sfi_space){.job = job,
                         .which = which,
                         .dimension = job->states->joint->dimension,
                         .scratch = SFI_NEW(job->scratch, double, sfi_joint_scratch(job->states->joint)),
                         .origin_value = NAN,
                         .nearest_crossing = INFINITY};
}

double *sfi_space_new_vector(const sfi_space *space) {
    return SFI_NEW(space->job->scratch, double, space->dimension);
}

sfi_point sfi_space_new_point(const sfi_space *space) {
    sfi_point point = {.u = sfi_space_new_vector(space), .normal = sfi_space_new_vector(space)};
    double **by_row[] = {&point.z, &point.x, &point.slope, &point.by_x, &point.by_z};
    for (int32_t i = 0; i < SFI_COUNT(by_row); i++)
        *by_row[i] = SFI_NEW(space->job->scratch, double, space->job->states->joint->row_count);
    return point;
}

bool sfi_space_is_exhausted(const sfi_space *space) {
    return space->job->results->each[space->which].numbers[SFEM_EVALUATIONS] + (double)space->refused >=
           (double)space->job->options->max_evaluations;
}

bool sfi_space_is_across(const sfi_space *space, double g) {
    return (g < 0 && space->origin_value > 0) || (g > 0 && space->origin_value < 0);
}

sfem_status sfi_space_evaluate(sfi_space *space, sfi_point *point) {
    const sfi_joint *joint = space->job->states->joint;
    point->g = point->steepness = NAN;
    if (sfi_space_is_exhausted(space) || !sfi_all_finite(space->dimension, point->u))
        return SFEM_OK;
    space->points_visited++;
    SFI_TRY(sfi_joint_map_point(joint, point->u, space->scratch, point->z, point->x, point->slope));
    SFI_TRY(sfi_value_at(space->job, space->which, point->x, &point->g));
    if (isinf(point->g))
        point->g = NAN;
    if (sfi_space_is_across(space, point->g))
        space->nearest_crossing = fmin(space->nearest_crossing, sfi_norm(space->dimension, point->u));
    return SFEM_OK;
}

sfem_status sfi_space_differentiate(sfi_space *space, sfi_point *point) {
    const sfi_joint *joint = space->job->states->joint;
    if (isnan(point->g))
        return SFEM_OK;
    if (!space->job->states->each[space->which].has_gradient) {
        space->refused = 2 * joint->variable_count;
        if (sfi_space_is_exhausted(space))
            return SFEM_OK;
        space->refused = 0;
    }
    SFI_TRY(sfi_gradient_at(space->job, space->which, point->x, point->g, point->slope, point->by_x));
    for (int64_t row = 0; row < joint->row_count; row++) /* either may be 0 where the other is not finite */
        point->by_z[row] =
            point->by_x[row] == 0 || point->slope[row] == 0 ? 0 : point->by_x[row] * point->slope[row];
    sfi_joint_pull_back(joint, point->by_z, space->scratch, point->normal);
    point->steepness = sfi_norm(space->dimension, point->normal);
    /* Where perfectly correlated terms cancel, what is left is rounding. */
    if (point->steepness < 1e-14 * sfi_norm(joint->row_count, point->by_z))
        point->steepness = 0;
    for (int64_t i = 0; i < space->dimension; i++)
        point->normal[i] /= point->steepness;
    return SFEM_OK;
}

void sfi_space_next_direction(sfi_space *space, double *direction) {
    const sfi_random_stream stream = {0, SFI_STREAM_DIRECTIONS};
    sfi_random_normals(stream, SFI_SCALAR, space->directions_drawn++, space->dimension, 1, direction);
    sfi_scale(space->dimension, 1 / sfi_norm(space->dimension, direction), direction, direction);
}
