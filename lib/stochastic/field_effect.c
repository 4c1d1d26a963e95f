/* With a = (dG/dz) / s and b = (dG/dx) / s held at the design point, the part of beta is
 *
 *   b . (trend + factor X)  +  a . shift  -  beta var(a . z) / 2
 *
 * It is differenced by discretising the fields again, with every choice of a number of terms or of a cell
 * held. That costs no solve, and follows the modes as they turn. */
#include "stochastic/field_effect.h"

#include "linalg/vector.h"

/* Without measurements, a discretisation feels only the shape of a marginal: its Hermite coefficients. Most
 * families can change those in one direction alone, so the effects of the last change serve again. */
typedef struct sfi_shape_trial {
    double *change, *effects;
} shape_trial;

static bool feels_geometry(const sfi_field_group *group) {
    const sfi_discrete *discrete = &group->discrete;
    return !sfi_field_is_full(discrete->covariance.field) || discrete->trends;
}

static void note_movers(const sfi_field_study *self) {
    const sfi_prepared *prepared = self->prepared;
    for (int64_t i = 0; i < prepared->problem->model.shifts.count; i++) {
        const int32_t input = prepared->slots.shifts[i].input;
        const sfi_expression *formula =
            input ? &prepared->formulas[prepared->slots.inputs.items[input].formula] : NULL;
        for (int32_t k = 0; formula && k < formula->symbol_count; k++) {
            const sfi_symbol_kind kind = sfi_kind_of(formula->symbols[k]);
            const int64_t index = sfi_index_of(formula->symbols[k]);
            if (kind == SFI_SYMBOL_CONSTANT)
                self->constant_moves_nodes[index] = true;
            else
                self->source_moves_nodes[index + (kind == SFI_SYMBOL_FIELD ? prepared->joint.variable_count
                                                                           : 0)] = true;
        }
    }
}

sfem_status sfi_field_study_start(sfi_field_study *self) {
    const sfi_prepared *prepared = self->prepared;
    sfi_arena *arena = self->arena;
    self->trials = SFI_NEW(arena, shape_trial, prepared->problem->fields.count);
    self->group_matters = SFI_NEW(arena, bool, prepared->group_count);
    self->source_moves_nodes = SFI_NEW(arena, bool, prepared->joint.source_count);
    self->constant_moves_nodes = SFI_NEW(arena, bool, prepared->problem->constants.count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    bool geometry_matters = false;
    for (int64_t g = 0; g < prepared->group_count; g++) {
        const sfi_field_group *group = &prepared->groups[g];
        for (int32_t p = 0; p < group->count; p++)
            for (int64_t d = 0; d < self->count && !self->group_matters[g]; d++) {
                const sfi_source *source = sfi_group_source(prepared, group, p);
                self->group_matters[g] =
                    sfi_norm(source->row_count, self->designs[d]->by_x + source->first_row) != 0;
            }
        geometry_matters = geometry_matters || (self->group_matters[g] && feels_geometry(group));
    }
    if (geometry_matters)
        note_movers(self);
    return SFEM_OK;
}

static sfem_status add_effect(const sfi_prepared *prepared, const sfi_field_group *group,
                              const sfi_discrete *near, const sfi_linearisation *at, double *effect) {
    const double *by_z[SFI_MOST_JOINT_FIELDS];
    double sum = 0;
    for (int32_t p = 0; p < group->count; p++) {
        const sfi_source *source = sfi_group_source(prepared, group, p);
        const int64_t first = near->layout.first_value[p];
        by_z[p] = at->by_z + source->first_row;
        if (near->shifts)
            sum += sfi_dot(source->row_count, by_z[p], near->shifts + first);
        for (int64_t i = 0; i < source->row_count && near->trends; i++) {
            double x = 0, slope = 0;
            SFI_TRY(
                sfi_distribution_map_with_slope(source->marginal, at->z[source->first_row + i], &x, &slope));
            sum += at->by_x[source->first_row + i] * (near->trends[first + i] - source->trends[i] +
                                                      (near->factors[first + i] - source->factors[i]) * x);
        }
    }
    *effect += (sum - 0.5 * at->beta * sfi_image_variance(near, by_z) / at->steepness) / at->steepness;
    return SFEM_OK;
}

static sfem_status probe_in(sfi_arena *arena, const sfi_field_study *self, const sfi_field_group *group,
                            sfi_field_setting setting, bool moves_nodes, bool changes_covariance,
                            double *effects) {
    double *coordinates = self->prepared->places;
    if (moves_nodes)
        SFI_TRY(sfi_placing_coordinates(arena, self->prepared, &setting, &coordinates));
    setting.coordinates = coordinates;
    sfi_field_set set;
    sfi_discrete *near = SFI_NEW(arena, sfi_discrete, 1);
    if (!near)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_describe_group(arena, self->prepared, group, &setting, &set));
    SFI_TRY(sfi_discretise_near(arena, &set, &group->discrete, !moves_nodes && !changes_covariance, near));
    for (int64_t d = 0; d < self->count; d++)
        SFI_TRY(add_effect(self->prepared, group, near, self->designs[d], &effects[d]));
    return SFEM_OK;
}

static sfem_status probe(const sfi_field_study *self, const sfi_field_group *group, sfi_field_setting setting,
                         bool moves_nodes, bool changes_covariance, double *effects) {
    sfi_arena arena = {.context = self->prepared->arena.context};
    const sfem_status status =
        probe_in(&arena, self, group, setting, moves_nodes, changes_covariance, effects);
    sfi_arena_release(&arena);
    return status;
}

static const sfi_placed_field *placed_at(const sfi_field_study *self, int64_t source) {
    const int64_t field = source - self->prepared->joint.variable_count;
    return field >= 0 ? &self->prepared->fields[field] : NULL;
}

bool sfi_fields_follow_source(const sfi_field_study *self, int64_t source) {
    const sfi_placed_field *placed = placed_at(self, source);
    return self->source_moves_nodes[source] ||
           (placed && self->group_matters[placed->group - self->prepared->groups]);
}

static sfem_status try_shape(const sfi_field_study *self, const sfi_field_group *group,
                             sfi_field_setting setting, bool changes_covariance, shape_trial *trial) {
    trial->effects = SFI_NEW(self->arena, double, self->count);
    if (!trial->effects)
        return SFEM_ERROR_MEMORY;
    for (int64_t d = 0; d < self->count; d++)
        SFI_TRY(add_effect(self->prepared, group, &group->discrete, self->designs[d], &trial->effects[d]));
    sfi_scale(self->count, -1, trial->effects, trial->effects);
    return probe(self, group, setting, false, changes_covariance, trial->effects);
}

static sfem_status probe_shape(const sfi_field_study *self, const sfi_placed_field *placed,
                               sfi_field_setting setting, bool changes_covariance, double *effects) {
    int32_t count = 0;
    double *change = NULL;
    SFI_TRY(sfi_change_of_shape(self->arena, placed->group->discrete.covariance.marginals[placed->part],
                                setting.marginal, &count, &change));
    const double square = sfi_dot(count, change, change);
    if (square < 1e-26)
        return SFEM_OK;
    shape_trial *trial = &self->trials[placed - self->prepared->fields];
    const double product = trial->change ? sfi_dot(count, change, trial->change) : 0;
    double multiple = trial->change ? product / sfi_dot(count, trial->change, trial->change) : 0;
    if (!(multiple * product > (1 - 1e-7) * square)) {
        trial->change = NULL;
        SFI_TRY(try_shape(self, placed->group, setting, changes_covariance, trial));
        trial->change = change;
        multiple = 1;
    }
    sfi_add_scaled(self->count, multiple, trial->effects, effects);
    return SFEM_OK;
}

sfem_status sfi_field_effects_of_marginal(const sfi_field_study *self, int64_t source,
                                          sfem_distribution *marginal, bool may_move, double *effects) {
    const sfi_prepared *prepared = self->prepared;
    const sfi_placed_field *placed = placed_at(self, source);
    const sfi_field_setting setting = {prepared->problem->constant_values.items, NULL, source, marginal};
    for (int64_t g = 0; g < prepared->group_count; g++) {
        const sfi_field_group *group = &prepared->groups[g];
        const bool is_own = placed && placed->group == group;
        const bool moves = may_move && self->source_moves_nodes[source] && feels_geometry(group);
        const bool changes = is_own && sfi_covariance_follows_marginal(&group->discrete, placed->part);
        const sfi_discrete *discrete = &group->discrete;
        if (!self->group_matters[g] || !(moves || changes || (is_own && discrete->shifts)))
            continue;
        if (is_own && !moves && discrete->coefficients && discrete->covariance.measured == 0 &&
            discrete->covariance.marginals[placed->part])
            SFI_TRY(probe_shape(self, placed, setting, changes, effects));
        else
            SFI_TRY(probe(self, group, setting, moves, changes, effects));
    }
    return SFEM_OK;
}

static bool uses(const sfi_expression *formula, int64_t constant) {
    for (int32_t k = 0; k < formula->symbol_count; k++)
        if (formula->symbols[k] == sfi_symbol(SFI_SYMBOL_CONSTANT, constant))
            return true;
    return false;
}

typedef struct reach {
    bool nodes, covariance, profile;
} reach;

static reach reach_of(const sfi_field_study *self, int64_t g, int64_t constant) {
    const sfem_problem *problem = self->prepared->problem;
    const sfi_field_group *group = &self->prepared->groups[g];
    reach found = {false, false, false};
    if (!self->group_matters[g])
        return found;
    found.nodes = self->constant_moves_nodes[constant] && feels_geometry(group);
    for (int32_t p = 0; p < group->count; p++) {
        const sfi_random *random = &problem->fields.items[group->fields[p]];
        for (int32_t axis = 0; axis < 3; axis++)
            found.covariance |= uses(&random->lengths[axis].formula, constant);
        found.profile |= uses(&random->trend, constant) || uses(&random->factor, constant);
    }
    for (int64_t i = 0; i < problem->field_pairs.count; i++)
        found.covariance |= self->prepared->fields[problem->field_pairs.items[i].first].group == group &&
                            uses(&problem->field_pairs.items[i].pearson.formula, constant);
    found.covariance |= found.profile && group->discrete.covariance.measured > 0;
    return found;
}

bool sfi_fields_follow_constant(const sfi_field_study *self, int64_t constant) {
    for (int64_t g = 0; g < self->prepared->group_count; g++) {
        const reach found = reach_of(self, g, constant);
        if (found.nodes || found.covariance || found.profile)
            return true;
    }
    return false;
}

sfem_status sfi_field_effects_of_constant(const sfi_field_study *self, int64_t constant,
                                          const double *constants, double *effects) {
    for (int64_t g = 0; g < self->prepared->group_count; g++) {
        const reach found = reach_of(self, g, constant);
        if (found.nodes || found.covariance || found.profile)
            SFI_TRY(probe(self, &self->prepared->groups[g], (sfi_field_setting){.constants = constants},
                          found.nodes, found.covariance, effects));
    }
    return SFEM_OK;
}
