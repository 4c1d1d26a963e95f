/* With a = dG/dz and s = |grad G| at the design point, and R the correlation matrix of z, any parameter t
 * gives
 *
 *   d beta / dt = (dg/dt + dg/dx . dx/dt at fixed z) / s  -  beta a' (dR/dt) a / (2 s^2)
 *   d Pf / dt   = -phi(beta) d beta / dt
 *
 * R depends on marginals through the Nataf conversion, and on whatever moves a field's midpoints. Only the
 * distributions are differenced: the limit state is not evaluated at any new point. */
#include "stochastic/sensitivity.h"

#include "linalg/vector.h"
#include "prob/normal.h"

static const double relative_step = 1e-4;

typedef struct study {
    sfi_arena scratch;
    sfi_prepared *prepared;
    const sfem_problem *problem;
    const sfi_linearisation *at;
    double form_weight;  /* -beta / 2 */
    double *a;           /* over s */
    double *by_position; /* d beta / d mean of a variable, through the midpoints alone */
    double *by_constant;
} study;

static sfem_status correlation_effect(study *self, sfi_arena *arena, int64_t s,
                                      const sfem_distribution *marginal, double *effect) {
    const sfi_joint *joint = &self->prepared->joint;
    if (s >= joint->variable_count) {
        sfi_field field = self->prepared->fields[s - joint->variable_count].field;
        if (sfi_field_is_converted(&field)) {
            SFI_TRY(sfi_convert_field_marginal(arena, marginal, &field));
            *effect +=
                self->form_weight * sfi_field_normal_form(&field, self->a + joint->sources[s].first_row);
        }
        return SFEM_OK;
    }
    const sfi_correlated *group = &joint->correlated;
    const int64_t i = group->position[s];
    const sfi_nataf_marginal *nataf = NULL;
    if (i >= 0)
        SFI_TRY(sfi_nataf_prepare(arena, marginal, &nataf));
    for (int64_t j = 0; i >= 0 && j < group->count; j++) {
        const double weight = 2 * self->form_weight * self->a[s] * self->a[group->variables[j]];
        const double pearson = group->pearson[i * group->count + j];
        if (j != i && weight != 0 && pearson != 0)
            *effect += weight * sfi_nataf_to_normal(nataf, group->marginals[j], pearson);
    }
    return SFEM_OK;
}

/* The part of beta that depends on the marginal of source `s`, up to a constant. */
static sfem_status marginal_effect(study *self, int64_t s, const sfem_distribution *marginal,
                                   double *effect) {
    const sfi_source *source = &self->prepared->joint.sources[s];
    *effect = 0;
    for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++) {
        double x = 0;
        double slope = 0;
        SFI_TRY(sfi_distribution_map_with_slope(marginal, self->at->z[row], &x, &slope));
        *effect += self->at->by_x[row] / self->at->steepness * (x - self->at->x[row]) +
                   self->by_position[row] * (sfi_centre_of(marginal) - self->prepared->means[row]);
    }
    sfi_arena arena = {.context = self->scratch.context};
    const sfem_status status = correlation_effect(self, &arena, s, marginal, effect);
    sfi_arena_release(&arena);
    return status;
}

/* One number of one marginal: a parameter by name, or else a moment. */
typedef struct knob {
    int64_t source;
    const char *parameter;
    bool is_mean;
    double value, step;
} knob;

/* NaN if the distribution does not exist there. */
static sfem_status effect_at(study *self, const knob *turned, double value, double *effect) {
    const sfem_distribution *marginal = self->prepared->joint.sources[turned->source].marginal;
    const sfi_distribution_summary *summary = sfi_distribution_summarise(marginal);
    sfem_distribution *changed = NULL;
    sfem_status status =
        turned->parameter
            ? sfi_distribution_with_parameters(marginal, 1, &turned->parameter, &value, &changed)
            : sfi_distribution_with_moments(marginal, turned->is_mean ? value : summary->mean,
                                            turned->is_mean ? summary->std : value, &changed);
    if (status == SFEM_OK)
        status = marginal_effect(self, turned->source, changed, effect);
    sfem_distribution_destroy(changed);
    if (status != SFEM_ERROR_INPUT && status != SFEM_ERROR_NUMERICAL)
        return status;
    *effect = NAN;
    return SFEM_OK;
}

static bool matters(const study *self, const sfi_source *source) {
    return sfi_norm(source->row_count, self->at->by_x + source->first_row) != 0 ||
           sfi_norm(source->row_count, self->by_position + source->first_row) != 0;
}

static sfem_status turn(study *self, const knob *turned, double *derivative) {
    double at[2] = {turned->value - turned->step, turned->value + turned->step};
    double effects[2] = {0, 0};
    for (int32_t side = 0; side < 2; side++) {
        SFI_TRY(effect_at(self, turned, at[side], &effects[side]));
        if (isnan(effects[side])) { /* at the end of its range, one side serves */
            at[side] = turned->value;
            SFI_TRY(effect_at(self, turned, at[side], &effects[side]));
        }
    }
    *derivative = (effects[1] - effects[0]) / (at[1] - at[0]);
    return SFEM_OK;
}

static sfem_status by_moments(study *self, int64_t s, double *by_mean, double *by_std) {
    const sfi_source *source = &self->prepared->joint.sources[s];
    const sfi_distribution_summary *summary = sfi_distribution_summarise(source->marginal);
    if (summary->std == 0) { /* beta changes only to second order in a small scatter */
        for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++)
            *by_mean += self->at->by_x[row] / self->at->steepness + self->by_position[row];
        return SFEM_OK;
    }
    if (!isfinite(summary->std)) {
        *by_mean = *by_std = NAN;
        return SFEM_OK;
    }
    const double step = relative_step * summary->std;
    SFI_TRY(turn(self, &(knob){.source = s, .is_mean = true, .value = summary->mean, .step = step}, by_mean));
    return turn(self, &(knob){.source = s, .value = summary->std, .step = step}, by_std);
}

/* A parameter may have any unit, so its step is sized by how far it moves the distribution. */
static sfem_status choose_step(const study *self, knob *turned) {
    const sfem_distribution *marginal = self->prepared->joint.sources[turned->source].marginal;
    const sfi_distribution_summary *old = sfi_distribution_summarise(marginal);
    const bool has_spread = old->std > 0 && isfinite(old->std);
    const double longest =
        relative_step * (turned->value != 0 ? fabs(turned->value) : fmax(1, has_spread ? old->std : 1));
    turned->step = longest;
    for (int32_t attempt = 0; attempt < 4 && has_spread; attempt++) {
        const double value = turned->value + turned->step;
        sfem_distribution *changed = NULL;
        const sfem_status status =
            sfi_distribution_with_parameters(marginal, 1, &turned->parameter, &value, &changed);
        if (status == SFEM_ERROR_MEMORY || status == SFEM_CANCELLED)
            return status;
        double moved = 1;
        if (changed) {
            const sfi_distribution_summary *now = sfi_distribution_summarise(changed);
            moved = fmin((fabs(now->mean - old->mean) + fabs(now->std - old->std)) / old->std, 1e4);
        }
        sfem_distribution_destroy(changed);
        if (moved < 2 * relative_step || (!changed && attempt > 0))
            break;
        turned->step *= changed ? relative_step / moved : 1e-3;
    }
    return SFEM_OK;
}

static sfem_status through_bindings(study *self, int64_t s) {
    const sfi_random *random = sfi_random_at(self->problem, s);

    for (int64_t i = 0; i < random->bindings.count; i++) {
        const sfi_binding *binding = &random->bindings.items[i];
        knob turned = {.source = s, .parameter = binding->name};
        double derivative = 0;
        SFI_TRY(sfi_parameter_value(self->problem, &binding->value, &turned.value));
        SFI_TRY(choose_step(self, &turned));
        SFI_TRY(turn(self, &turned, &derivative));
        SFI_TRY(sfi_parameter_pull_back(self->problem, &binding->value, derivative, self->by_constant));
    }
    return SFEM_OK;
}

static sfem_status through_correlations(study *self) {
    const sfi_correlated *group = &self->prepared->joint.correlated;
    for (int64_t k = 0; k < self->problem->pairs.count; k++) {
        const sfi_pair *pair = &self->problem->pairs.items[k];
        if (pair->pearson.formula.step_count == 0)
            continue;
        const int64_t i = group->position[pair->first];
        const int64_t j = group->position[pair->second];
        const double normal = sfi_nataf_to_normal(group->marginals[i], group->marginals[j],
                                                  group->pearson[i * group->count + j]);
        const double weight = 2 * self->form_weight * self->a[pair->first] * self->a[pair->second] *
                              sfi_conversion_slope(group->marginals[i], group->marginals[j], normal);
        SFI_TRY(sfi_parameter_pull_back(self->problem, &pair->pearson, weight, self->by_constant));
    }
    return SFEM_OK;
}

static sfem_status through_field_geometry(study *self, int64_t f, double *by_coordinate) {
    const sfi_prepared *prepared = self->prepared;
    const sfi_placed_field *placed = &prepared->fields[f];
    const sfi_parameter *length = &self->problem->fields.items[f].length;
    if (self->problem->model.shifts.count == 0 && length->formula.step_count == 0)
        return SFEM_OK;
    double *by_point = SFI_NEW(&self->scratch, double, 3 * placed->field.count);
    if (!by_point)
        return SFEM_ERROR_MEMORY;
    double by_length = 0;
    sfi_field_form_gradient(&placed->field,
                            self->a + prepared->joint.sources[prepared->joint.variable_count + f].first_row,
                            by_point, &by_length);
    for (int64_t i = 0; i < placed->field.count; i++) {
        int32_t nodes[SFI_MAX_NODES];
        const int32_t count = sfi_site_nodes(&prepared->slots, placed->sites[i], nodes);
        for (int32_t n = 0; n < count; n++)
            sfi_add_scaled(3, self->form_weight / count, by_point + 3 * i, by_coordinate + 3 * nodes[n]);
    }
    return sfi_parameter_pull_back(self->problem, length, self->form_weight * by_length, self->by_constant);
}

static sfem_status through_fields(study *self) {
    sfi_prepared *prepared = self->prepared;
    const sfem_model *model = &self->problem->model;
    double *by_coordinate = SFI_NEW(&self->scratch, double, 3 * model->nodes.count);
    if (!by_coordinate)
        return SFEM_ERROR_MEMORY;
    for (int64_t f = 0; f < self->problem->fields.count; f++)
        SFI_TRY(through_field_geometry(self, f, by_coordinate));
    double *by_input = prepared->evaluator.by_input;
    sfi_fill(prepared->slots.inputs.count, 0, by_input);
    for (int64_t i = 0; i < model->shifts.count; i++)
        by_input[prepared->slots.shifts[i].input] +=
            prepared->slots.shifts[i].factor * by_coordinate[sfi_coordinate_of(&model->shifts.items[i])];
    sfi_evaluator_pull_inputs(&prepared->evaluator, prepared->means,
                              (sfi_gradient){self->by_position, self->by_constant});
    return SFEM_OK;
}

static sfem_status find_sensitivities(study *self, sfi_criteria *criteria, int64_t which,
                                      sfem_result *result) {
    const sfi_joint *joint = &self->prepared->joint;
    const sfem_problem *problem = self->problem;
    self->a = SFI_NEW(&self->scratch, double, joint->row_count);
    self->by_position = SFI_NEW(&self->scratch, double, joint->row_count);
    if (self->scratch.failed)
        return SFEM_ERROR_MEMORY;
    sfi_scale(joint->row_count, 1 / self->at->steepness, self->at->by_z, self->a);
    if (problem->constants.count > 0 && !problem->criteria.items[which].value) {
        SFI_TRY(sfi_criteria_pull_back(criteria, which, self->at->x,
                                       (sfi_gradient){.by_constant = self->by_constant}));
        sfi_scale(problem->constants.count, 1 / self->at->steepness, self->by_constant, self->by_constant);
    }
    SFI_TRY(through_fields(self));
    SFI_TRY(through_correlations(self));
    for (int64_t s = 0; s < joint->source_count; s++) {
        if (!matters(self, &joint->sources[s]))
            continue;
        SFI_TRY(by_moments(self, s, &result->tables[SFEM_DBETA_DMEAN].values[s],
                           &result->tables[SFEM_DBETA_DSTD].values[s]));
        SFI_TRY(through_bindings(self, s));
    }
    for (int64_t i = problem->constants.count - 1; i >= 0; i--) /* a constant may follow earlier ones */
        SFI_TRY(sfi_parameter_pull_back(problem, &problem->constants.items[i].definition,
                                        self->by_constant[i], self->by_constant));
    return SFEM_OK;
}

static sfem_status add_to_result(sfi_criteria *criteria, sfem_results *results, int64_t which,
                                 const char *const *constant_names) {
    static const sfem_table of_beta[] = {SFEM_DBETA_DMEAN, SFEM_DBETA_DSTD, SFEM_DBETA_DCONSTANT};
    static const sfem_table of_pf[] = {SFEM_DPF_DMEAN, SFEM_DPF_DSTD, SFEM_DPF_DCONSTANT};
    sfi_prepared *prepared = criteria->prepared;
    sfem_result *result = &results->each[which];
    for (int32_t i = 0; i < SFI_COUNT(of_beta); i++) {
        const bool by_constant = of_beta[i] == SFEM_DBETA_DCONSTANT;
        const int64_t count = by_constant ? prepared->problem->constants.count : prepared->joint.source_count;
        const char *const *names = by_constant ? constant_names : results->source_names;
        SFI_TRY(sfi_result_add_table(result, of_beta[i], count, names));
        SFI_TRY(sfi_result_add_table(result, of_pf[i], count, names));
    }
    study self = {.scratch = {.context = prepared->arena.context},
                  .prepared = prepared,
                  .problem = prepared->problem,
                  .at = &result->linearisation,
                  .form_weight = -0.5 * result->linearisation.beta,
                  .by_constant = result->tables[SFEM_DBETA_DCONSTANT].values};
    const sfem_status status = find_sensitivities(&self, criteria, which, result);
    sfi_arena_release(&self.scratch);
    for (int32_t i = 0; i < SFI_COUNT(of_beta); i++) {
        sfi_table *table = &result->tables[of_pf[i]];
        sfi_add_scaled(table->count, -sfi_normal_pdf(result->numbers[SFEM_BETA]),
                       result->tables[of_beta[i]].values, table->values);
        if (status != SFEM_OK)
            table->count = result->tables[of_beta[i]].count = 0;
    }
    return status;
}

sfem_status sfi_add_sensitivities(sfi_criteria *criteria, sfem_results *results) {
    const sfem_problem *problem = criteria->prepared->problem;
    const char **names = SFI_NEW(&results->arena, const char *, problem->constants.count);
    for (int64_t i = 0; i < problem->constants.count && !results->arena.failed; i++)
        names[i] = sfi_arena_string(&results->arena, problem->constants.items[i].name);
    if (results->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < results->count; i++)
        if (results->each[i].linearisation.z)
            SFI_TRY(add_to_result(criteria, results, i, names));
    return SFEM_OK;
}
