/* With a the gradient by the terms u, g0 the tangent plane's value at u = 0, and D the variance left out, the
 * untruncated plane fails first where the terms are  u = -g0 a / (a'a + D). */
#include "stochastic/field_loss.h"

#include "linalg/serial.h"
#include "linalg/vector.h"

/* A check costs the square of its points. Beyond a few checks, they share that cost. */
enum { POINTS = 3000, FULL_CHECKS = 4, MOST_STEPS = 6 };

static const double furthest = 6;

static bool feels(const sfi_criteria *criteria, int64_t which, const sfi_field_group *group) {
    for (int32_t p = 0; p < group->count && sfi_field_may_lose_variance(&group->discrete); p++)
        if (sfi_source_matters(&criteria->states, which,
                               criteria->prepared->joint.variable_count + group->fields[p]))
            return true;
    return false;
}

bool sfi_may_feel_loss(const sfi_criteria *criteria, int64_t which) {
    for (int64_t g = 0; g < criteria->prepared->group_count; g++)
        if (feels(criteria, which, &criteria->prepared->groups[g]))
            return true;
    return false;
}

static sfem_status start(sfi_loss_finder *self) {
    const sfi_joint *joint = &self->criteria->prepared->joint;
    if (!self->u) {
        self->u = SFI_NEW(&self->scratch, double, joint->dimension);
        self->z = SFI_NEW(&self->scratch, double, joint->row_count);
        self->x = SFI_NEW(&self->scratch, double, joint->row_count);
        self->slopes = SFI_NEW(&self->scratch, double, joint->row_count);
        self->by_z = SFI_NEW(&self->scratch, double, joint->row_count);
        self->by_u = SFI_NEW(&self->scratch, double, joint->dimension);
        self->work = SFI_NEW(&self->scratch, double, sfi_joint_scratch(joint));
    }
    if (self->scratch.failed)
        return SFEM_ERROR_MEMORY;
    sfi_fill(joint->dimension, 0, self->u);
    return SFEM_OK;
}

static int64_t full_points(const sfi_loss_finder *self) {
    return (int64_t)(POINTS * sqrt(fmin(1, FULL_CHECKS / (double)self->checks)));
}

/* Sets all but `at_origin`. With 0 points the check is as rough as it may be. */
static sfem_status measure(const sfi_loss_finder *self, int64_t which, const double *by_z, int64_t points,
                           sfi_loss *found) {
    const sfi_prepared *prepared = self->criteria->prepared;
    sfi_joint_pull_back(&prepared->joint, by_z, self->work, self->by_u);
    *found = (sfi_loss){.kept = sfi_dot(prepared->joint.dimension, self->by_u, self->by_u),
                        .at_origin = found->at_origin};
    double most = 0;
    for (int64_t g = 0; g < prepared->group_count && isfinite(found->kept); g++) {
        sfi_field_group *group = &prepared->groups[g];
        if (!feels(self->criteria, which, group))
            continue;
        const double *v[SFI_MOST_JOINT_FIELDS];
        for (int32_t p = 0; p < group->count; p++)
            v[p] = by_z + sfi_group_source(prepared, group, p)->first_row;
        double left_out = 0;
        const sfi_serial saved = sfi_serial_begin();
        const sfem_status status = sfi_variance_left_out(&group->discrete, v, points, &left_out);
        sfi_serial_end(&saved);
        SFI_TRY(status);
        found->left_out += left_out;
        found->worst = fabs(left_out) > most ? group : found->worst;
        most = fmax(most, fabs(left_out));
    }
    return SFEM_OK;
}

sfem_status sfi_loss_along(sfi_loss_finder *self, int64_t which, const double *by_z, sfi_loss *found) {
    SFI_TRY(start(self));
    *found = (sfi_loss){.at_origin = NAN};
    return measure(self, which, by_z, full_points(self), found);
}

/* A point where the model has no value is no error of the run. */
static sfem_status unless_undefined(sfem_status status, double *g) {
    if (status != SFEM_OK)
        *g = NAN;
    return status == SFEM_ERROR_MEMORY || status == SFEM_CANCELLED ? status : SFEM_OK;
}

/* At `u`. A response gets 0. */
static sfem_status find_value(const sfi_loss_finder *self, int64_t which, double *g) {
    const sfi_limit_states *states = &self->criteria->states;
    *g = 0;
    sfem_status status =
        sfi_joint_map_point(states->joint, self->u, self->work, self->z, self->x, self->slopes);
    if (status == SFEM_OK && which < states->count)
        status = states->operations->value(states->self, which, self->x, g);
    return unless_undefined(status, g);
}

/* At `u`. If it succeeds, it sets `by_z` and `found`. */
static sfem_status linearise(const sfi_loss_finder *self, int64_t which, int64_t points, sfi_loss *found,
                             bool *succeeds) {
    const sfi_limit_states *states = &self->criteria->states;
    const sfi_joint *joint = states->joint;
    double g = NAN, *by_x = self->z;
    if (which >= states->count || states->each[which].has_gradient)
        SFI_TRY(find_value(self, which, &g));
    if (isfinite(g))
        SFI_TRY(unless_undefined(states->operations->gradient(states->self, which, self->x, by_x), &g));
    *succeeds = isfinite(g) && sfi_all_finite(joint->row_count, by_x);
    if (!*succeeds)
        return SFEM_OK;
    for (int64_t i = 0; i < joint->row_count; i++)
        self->by_z[i] = by_x[i] * self->slopes[i];
    SFI_TRY(measure(self, which, self->by_z, points, found));
    found->at_origin = g - sfi_dot(joint->dimension, self->by_u, self->u);
    return SFEM_OK;
}

static sfem_status start_beside_medians(sfi_loss_finder *self) {
    SFI_TRY(start(self));
    for (int64_t i = 0; i < self->criteria->prepared->joint.dimension; i++)
        self->u[i] = 2 * sfi_lot_of(i) - 1;
    return SFEM_OK;
}

sfem_status sfi_value_beside_medians(sfi_loss_finder *self, int64_t which, double *g) {
    SFI_TRY(start_beside_medians(self));
    return find_value(self, which, g);
}

sfem_status sfi_loss_at_medians(sfi_loss_finder *self, int64_t which, sfi_loss *found) {
    SFI_TRY(start(self));
    *found = (sfi_loss){.at_origin = NAN};
    bool succeeds = false;
    return linearise(self, which, full_points(self), found, &succeeds);
}

/* It starts beside the medians, where an even function of a field has no slope. */
sfem_status sfi_loss_near_failure(sfi_loss_finder *self, int64_t which, sfi_loss *found) {
    const int64_t dimension = self->criteria->prepared->joint.dimension;
    SFI_TRY(start_beside_medians(self));
    *found = (sfi_loss){.at_origin = NAN};
    double before = NAN;
    for (int32_t step = 0; step < MOST_STEPS; step++) {
        bool succeeds = false;
        SFI_TRY(linearise(self, which, 0, found, &succeeds));
        const double deviation = sqrt(found->kept + fmax(found->left_out, 0));
        const double index = found->at_origin / deviation;
        if (!succeeds || !isfinite(index) || fabs(index - before) < 0.003 * fabs(index))
            break;
        before = index;
        sfi_scale(dimension, -fmax(-furthest, fmin(index, furthest)) / deviation, self->by_u, self->u);
    }
    if (!(found->kept + fabs(found->left_out) > 0))
        return sfi_loss_at_medians(self, which, found);
    return measure(self, which, self->by_z, full_points(self), found);
}
