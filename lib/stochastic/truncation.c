/* Along a limit state's gradient, let V be its variance as it was analysed, and D what the fields' terms
 * leave out. To first order, beta is too large by the factor sqrt(1 + D / V). The gradient is that at the
 * design point, or else at the medians. */
#include "stochastic/truncation.h"

#include "linalg/serial.h"
#include "linalg/vector.h"

static const double notable_excess = 1.01, intolerable_excess = 1.25;

/* A check costs the square of its points. Beyond a few limit states, they share that cost. */
enum { POINTS = 3000, FULL_CHECKS = 4, MOST_MEMBERS = 64 };

typedef struct loss {
    double kept, left_out;
    const sfi_field_group *worst; /* NULL if nothing is left out */
    double index;                 /* at the medians: the value over its whole deviation */
    bool is_known;
} loss;

typedef struct audit {
    sfi_arena scratch;
    sfi_criteria *criteria;
    const sfi_joint *joint;
    int64_t points;
    double *medians, *slopes, *by_z, *by_u, *work;
    loss *at_medians; /* by limit state, as are the rest */
    double *indices;
    const double **rows;
} audit;

static bool feels(const sfi_criteria *criteria, int64_t which, const sfi_field_group *group) {
    for (int32_t p = 0; p < group->count && sfi_field_is_narrowed(&group->discrete); p++)
        if (sfi_source_matters(&criteria->states, which,
                               criteria->prepared->joint.variable_count + group->fields[p]))
            return true;
    return false;
}

static bool feels_any(const sfi_criteria *criteria, int64_t which) {
    for (int64_t g = 0; g < criteria->prepared->group_count; g++)
        if (feels(criteria, which, &criteria->prepared->groups[g]))
            return true;
    return false;
}

static sfem_status loss_along(const audit *self, int64_t which, const double *by_z, loss *found) {
    const sfi_prepared *prepared = self->criteria->prepared;
    sfi_joint_pull_back(self->joint, by_z, self->work, self->by_u);
    found->kept = sfi_dot(self->joint->dimension, self->by_u, self->by_u);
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
        const sfem_status status = sfi_variance_left_out(&group->discrete, v, self->points, &left_out);
        sfi_serial_end(&saved);
        SFI_TRY(status);
        found->left_out += left_out;
        found->worst = left_out > most ? group : found->worst;
        most = fmax(most, left_out);
    }
    return SFEM_OK;
}

/* Where the model has no gradient, nothing is found and the index is NaN. */
static sfem_status find_at_medians(const audit *self, int64_t which) {
    const sfi_limit_states *states = &self->criteria->states;
    loss *found = &self->at_medians[which];
    if (found->is_known)
        return SFEM_OK;
    *found = (loss){.index = NAN, .is_known = true};
    if (!states->each[which].has_gradient)
        return SFEM_OK;
    double g = NAN;
    sfem_status status = states->operations->value(states->self, which, self->medians, &g);
    if (status == SFEM_OK && isfinite(g))
        status = states->operations->gradient(states->self, which, self->medians, self->by_z);
    if (status != SFEM_OK || !isfinite(g))
        return status == SFEM_ERROR_MEMORY || status == SFEM_CANCELLED ? status : SFEM_OK;
    for (int64_t i = 0; i < self->joint->row_count; i++)
        self->by_z[i] *= self->slopes[i];
    SFI_TRY(loss_along(self, which, self->by_z, found));
    found->index = g / sqrt(found->kept + found->left_out);
    return SFEM_OK;
}

/* The member that would govern a system if nothing were left out, or else the system itself. */
static sfem_status find_governing(const audit *self, int64_t which, int64_t *governing) {
    const sfi_system *system = self->criteria->states.each[which].system;
    *governing = which;
    if (!system || system->distinct_count > MOST_MEMBERS)
        return SFEM_OK;
    for (int64_t i = 0; i < system->distinct_count; i++) {
        const int64_t member = system->distinct[i];
        SFI_TRY(find_at_medians(self, member));
        if (isnan(self->at_medians[member].index))
            return SFEM_OK;
        self->indices[member] = self->at_medians[member].index * system->scales[member];
        self->rows[member] = &self->indices[member];
    }
    double index = NAN;
    sfi_system_values(system, 1, self->rows, &index);
    *governing = sfi_system_member_in_force(system, self->rows, index);
    return SFEM_OK;
}

static const char *remedy_for(const sfem_field *field) {
    if (field->method == SFI_LEGENDRE)
        return "raise 'order', 'terms' or 'variance'";
    if (field->method != SFI_OLE && field->method != SFI_EOLE)
        return "raise 'terms' or 'variance'";
    return sfi_field_is_truncated(field) ? "raise 'terms' or 'variance', or refine the mesh"
                                         : "refine the mesh, or use the method average";
}

static sfem_status report(const audit *self, const loss *found, sfem_result *result) {
    const double excess = sqrt(1 + found->left_out / found->kept), beta = result->numbers[SFEM_BETA];
    if (!found->worst || !(excess > notable_excess))
        return SFEM_OK;
    const sfi_field_part *part = &found->worst->discrete.set.parts[0];
    char effect[64] = "", text[SFI_MESSAGE_SIZE];
    sfem_context *context = self->scratch.context;
    if (isfinite(beta) && isfinite(excess))
        sfi_format(context, effect, sizeof effect, ", and beta would be about %.3g with it", beta / excess);
    sfi_format(context, text, sizeof text,
               "the terms of field '%.80s' miss %.3g%% of this limit state's variance%s: %s", part->name,
               100 * found->left_out / (found->kept + found->left_out), effect, remedy_for(&part->field));
    if (excess > intolerable_excess && result->message[0] == '\0')
        return sfi_result_reject(result, "%s", text);
    return sfi_add_message(result->arena, &result->warnings, "%s", text);
}

static sfem_status start(audit *self) {
    const sfi_joint *joint = self->joint;
    const int64_t count = self->criteria->states.count;
    self->medians = SFI_NEW(&self->scratch, double, joint->row_count);
    self->slopes = SFI_NEW(&self->scratch, double, joint->row_count);
    self->by_z = SFI_NEW(&self->scratch, double, joint->row_count);
    self->by_u = SFI_NEW(&self->scratch, double, joint->dimension);
    self->work = SFI_NEW(&self->scratch, double, sfi_joint_scratch(joint));
    self->at_medians = SFI_NEW(&self->scratch, loss, count);
    self->indices = SFI_NEW(&self->scratch, double, count);
    self->rows = SFI_NEW(&self->scratch, const double *, count);
    if (self->scratch.failed)
        return SFEM_ERROR_MEMORY;
    self->points = (int64_t)(POINTS * sqrt(fmin(1, FULL_CHECKS / (double)count)));
    return sfi_joint_map_point(joint, self->by_u, self->work, self->by_z, self->medians, self->slopes);
}

static sfem_status judge_each(audit *self, sfem_results *results) {
    for (int64_t i = 0; i < results->count; i++) {
        sfem_result *result = &results->each[i];
        if (self->criteria->states.each[i].is_hidden || !feels_any(self->criteria, i))
            continue;
        if (!self->medians)
            SFI_TRY(start(self));
        loss found = {0};
        if (result->linearisation.by_z)
            SFI_TRY(loss_along(self, i, result->linearisation.by_z, &found));
        else {
            int64_t governing = i;
            SFI_TRY(find_governing(self, i, &governing));
            SFI_TRY(find_at_medians(self, governing));
            found = self->at_medians[governing];
        }
        SFI_TRY(report(self, &found, result));
    }
    return SFEM_OK;
}

sfem_status sfi_judge_truncation(sfi_criteria *criteria, sfem_results *results) {
    audit self = {.scratch = {.context = criteria->prepared->arena.context},
                  .criteria = criteria,
                  .joint = &criteria->prepared->joint};
    const sfem_status status = judge_each(&self, results);
    sfi_arena_release(&self.scratch);
    return status;
}
