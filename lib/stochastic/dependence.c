/* Builds the correlations of the variables, and the discrete fields. */
#include "linalg/vector.h"
#include "stochastic/prepared.h"

static sfem_status correlate_variables(sfi_prepared *self) {
    const sfem_problem *problem = self->problem;
    sfi_correlation *pairs = SFI_NEW(&self->arena, sfi_correlation, problem->pairs.count);
    if (!pairs)
        return SFEM_ERROR_MEMORY;
    int64_t count = 0;
    for (int64_t i = 0; i < problem->pairs.count; i++) {
        const sfi_pair *pair = &problem->pairs.items[i];
        pairs[count] = (sfi_correlation){.first = pair->first, .second = pair->second};
        SFI_TRY_AT(self->arena.context, sfi_parameter_value(problem, &pair->pearson, &pairs[count].pearson),
                   "the correlation of '%s' and '%s'", self->joint.sources[pair->first].name,
                   self->joint.sources[pair->second].name);
        count += pairs[count].pearson != 0 || pair->pearson.formula.step_count > 0;
    }
    return sfi_joint_correlate(&self->arena, &self->joint, count, pairs, &self->warnings);
}

typedef struct profile {
    const sfi_random *random;
    const double *constants;
    const double **arguments;
    double *work;
} profile;

static void evaluate_at(const profile *self, const sfi_expression *formula, const double *point,
                        double *value) {
    if (formula->step_count == 0)
        return;
    for (int32_t i = 0; i < formula->symbol_count; i++)
        self->arguments[i] =
            (sfi_kind_of(formula->symbols[i]) == SFI_SYMBOL_CONSTANT ? self->constants : point) +
            sfi_index_of(formula->symbols[i]);
    *value = *sfi_expression_evaluate(formula, 1, self->arguments, self->work);
}

static int32_t evaluate_profile(void *user, const double *point, double *trend, double *factor) {
    const profile *self = user;
    evaluate_at(self, &self->random->trend, point, trend);
    evaluate_at(self, &self->random->factor, point, factor);
    return 0;
}

static bool has_profile_formulas(const sfi_random *random) {
    return random->trend.step_count + random->factor.step_count > 0;
}

static sfem_status follow_constants(sfi_arena *arena, const sfi_random *random, const double *constants,
                                    sfem_field *field) {
    for (int32_t axis = 0; axis < 3; axis++)
        if (random->lengths[axis].formula.step_count > 0)
            SFI_TRY(sfi_parameter_value_at(arena->context, constants, &random->lengths[axis],
                                           &field->lengths[axis]));
    SFI_TRY(sfi_check_field_lengths(arena->context, field->lengths));
    if (!has_profile_formulas(random))
        return SFEM_OK;
    const profile made = {
        random, constants,
        SFI_NEW(arena, const double *, random->trend.symbol_count + random->factor.symbol_count),
        SFI_NEW(arena, double, random->trend.depth + random->factor.depth)};
    field->profile = evaluate_profile;
    field->profile_user = sfi_arena_copy(arena, &made, 1, sizeof made);
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

sfem_status sfi_describe_group(sfi_arena *arena, const sfi_prepared *self, const sfi_field_group *group,
                               const sfi_field_setting *setting, sfi_field_set *set) {
    const sfem_problem *problem = self->problem;
    const int32_t count = group->count;
    sfi_field_part *parts = SFI_NEW(arena, sfi_field_part, count);
    double *correlations = SFI_NEW(arena, double, count *count);
    if (!parts || !correlations)
        return SFEM_ERROR_MEMORY;
    *set = (sfi_field_set){count, parts, correlations};
    for (int32_t p = 0; p < count; p++) {
        const sfi_random *random = &problem->fields.items[group->fields[p]];
        const int64_t source = problem->variables.count + group->fields[p];
        parts[p] = (sfi_field_part){random->name, *random->field, self->fields[group->fields[p]].sites};
        parts[p].sites.coordinates = setting->coordinates;
        parts[p].field.marginal = setting->marginal && setting->source == source
                                      ? setting->marginal
                                      : self->joint.sources[source].marginal;
        SFI_TRY(follow_constants(arena, random, setting->constants, &parts[p].field));
        correlations[p * count + p] = 1;
    }
    for (int64_t i = 0; i < problem->field_pairs.count; i++) {
        const sfi_pair *pair = &problem->field_pairs.items[i];
        const sfi_placed_field *a = &self->fields[pair->first], *b = &self->fields[pair->second];
        if (a->group != group || b->group != group)
            continue;
        double value = 0;
        SFI_TRY(sfi_parameter_value_at(arena->context, setting->constants, &pair->pearson, &value));
        if (fabs(value) > 1)
            return SFI_REFUSE(arena->context, "'%.80s' and '%.80s' cannot have a correlation of %g",
                              parts[a->part].name, parts[b->part].name, value);
        correlations[a->part * count + b->part] = correlations[b->part * count + a->part] = value;
    }
    return SFEM_OK;
}

static sfem_status describe_as_given(sfi_arena *arena, const sfi_prepared *self, const sfi_field_group *group,
                                     sfi_field_set *set) {
    const sfi_field_setting setting = {.constants = self->problem->constant_values.items,
                                       .coordinates = self->places};
    SFI_TRY(sfi_describe_group(arena, self, group, &setting, set));
    for (int32_t p = 1; p < set->count; p++)
        SFI_TRY_AT(arena->context,
                   sfi_check_fields_agree(arena->context, &set->parts[0].field, &set->parts[p].field),
                   "against '%.80s'", set->parts[p].name);
    return SFEM_OK;
}

static sfem_status find_group_means(sfi_arena *scratch, sfi_prepared *self, sfi_field_group *group) {
    sfi_field_set set;
    SFI_TRY(describe_as_given(scratch, self, group, &set));
    SFI_TRY(sfi_find_field_means(scratch, &set, &group->discrete));
    for (int32_t p = 0; p < group->count; p++)
        sfi_copy(sfi_group_source(self, group, p)->row_count,
                 group->discrete.means + group->discrete.layout.first_value[p],
                 self->means + sfi_group_source(self, group, p)->first_row);
    return SFEM_OK;
}

sfem_status sfi_find_local_means(sfi_prepared *self) {
    for (int64_t f = 0; f < self->problem->fields.count; f++) {
        const sfi_random *random = &self->problem->fields.items[f];
        if (!random->field->profile && !has_profile_formulas(random) &&
            random->field->measurements.count == 0)
            continue;
        SFI_TRY(sfi_locate_fields(self));
        sfi_arena scratch = {.context = self->arena.context};
        const sfem_status status = find_group_means(&scratch, self, self->fields[f].group);
        sfi_arena_release(&scratch);
        SFI_TRY_AT(self->arena.context, status, "field '%s'", random->name);
    }
    return SFEM_OK;
}

static sfem_status discretise_group(sfi_prepared *self, sfi_field_group *group) {
    sfi_field_set set;
    SFI_TRY(describe_as_given(&self->arena, self, group, &set));
    SFI_TRY(sfi_discretise(&self->arena, &set, &group->discrete));
    for (int32_t p = 0; p < group->count; p++) {
        sfi_source *source = sfi_group_source(self, group, p);
        source->first_coordinate = self->joint.dimension;
        SFI_TRY(sfi_present_field(&self->arena, &group->discrete, p, source, &self->warnings));
        if (source->row_count == 0 && (group->count == 1 || set.parts[p].field.measurements.count == 0))
            SFI_TRY(sfi_add_message(&self->arena, &self->warnings, "the model does not use field '%.80s'",
                                    source->name));
    }
    self->joint.dimension += group->discrete.root.rank;
    return SFEM_OK;
}

sfem_status sfi_prepare_dependence(sfi_prepared *prepared) {
    prepared->joint.dimension = prepared->joint.variable_count;
    SFI_TRY(correlate_variables(prepared));
    SFI_TRY(sfi_locate_fields(prepared));
    for (int64_t g = 0; g < prepared->group_count; g++)
        SFI_TRY_AT(prepared->arena.context, discretise_group(prepared, &prepared->groups[g]), "field '%s'",
                   sfi_group_source(prepared, &prepared->groups[g], 0)->name);
    return SFEM_OK;
}
