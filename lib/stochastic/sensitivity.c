/* With a = dG/dz and s = |grad G| at the design point, and R the correlation matrix of z, any parameter t
 * gives
 *
 *   d beta / dt = (dg/dt + dg/dx . dx/dt at fixed z) / s  -  beta a' (dR/dt) a / (2 s^2)
 *   d Pf / dt   = -phi(beta) d beta / dt
 *
 * R depends on marginals through the Nataf conversion; field_effect.c has the share of the fields. Only the
 * distributions are differenced, once for all design points: no limit state is evaluated at a new point. */
#include "stochastic/sensitivity.h"

#include "linalg/vector.h"
#include "prob/normal.h"
#include "stochastic/field_effect.h"

static const double relative_step = 1e-4;

static const sfem_table of_beta[] = {SFEM_DBETA_DMEAN, SFEM_DBETA_DSTD, SFEM_DBETA_DCONSTANT};
static const sfem_table of_pf[] = {SFEM_DPF_DMEAN, SFEM_DPF_DSTD, SFEM_DPF_DCONSTANT};

/* The arrays have an entry for each design point. */
typedef struct study {
    sfi_arena scratch;
    sfi_prepared *prepared;
    const sfem_problem *problem;
    int64_t count;
    sfem_result **results;
    sfi_field_study fields;
    double *effects[2], *derivatives;
    double *constants; /* a copy, to change */
} study;

static double *by_constant_of(const study *self, int64_t design) {
    return self->results[design]->tables[SFEM_DBETA_DCONSTANT].values;
}

/* The derivative of beta by the normal correlation of two variables. */
static double by_correlation(const study *self, int64_t design, int64_t first, int64_t second) {
    const sfi_linearisation *at = &self->results[design]->linearisation;
    return -at->beta * (at->by_z[first] / at->steepness) * (at->by_z[second] / at->steepness);
}

static sfem_status correlation_effects(const study *self, sfi_arena *arena, int64_t s,
                                       const sfem_distribution *marginal, double *effects) {
    const sfi_correlated *group = &self->prepared->joint.correlated;
    const int64_t i = s < self->prepared->joint.variable_count ? group->position[s] : -1;
    const sfi_nataf_marginal *nataf = NULL;
    if (i >= 0)
        SFI_TRY(sfi_nataf_prepare(arena, marginal, &nataf));
    for (int64_t j = 0; i >= 0 && j < group->count; j++) {
        const double pearson = group->pearson[i * group->count + j];
        const double normal = j != i ? sfi_nataf_to_normal(nataf, group->marginals[j], pearson) : 0;
        for (int64_t d = 0; d < self->count && normal != 0; d++) {
            const double weight = by_correlation(self, d, s, group->variables[j]);
            effects[d] += weight != 0 ? weight * normal : 0;
        }
    }
    return SFEM_OK;
}

static sfem_status map_effect(const sfi_source *source, const sfi_linearisation *at,
                              const sfem_distribution *marginal, double *effect) {
    for (int64_t i = 0, row = source->first_row; i < source->row_count; i++, row++) {
        double x = 0, slope = 0;
        if (at->by_x[row] == 0)
            continue;
        SFI_TRY(sfi_distribution_map_with_slope(marginal, at->z[row], &x, &slope));
        if (source->trends)
            x = source->trends[i] + source->factors[i] * x;
        *effect += at->by_x[row] / at->steepness * (x - at->x[row]);
    }
    return SFEM_OK;
}

/* One number: of a marginal, a parameter by name or else a moment; or without a source, a constant. */
typedef struct knob {
    int64_t source, constant;
    const char *parameter;
    bool is_mean;
    double value, step;
} knob;

/* The part of beta that depends on the marginal, up to a constant. */
static sfem_status marginal_effects(study *self, const knob *turned, sfem_distribution *marginal,
                                    double *effects) {
    const int64_t s = turned->source;
    for (int64_t d = 0; d < self->count; d++)
        SFI_TRY(map_effect(&self->prepared->joint.sources[s], &self->results[d]->linearisation, marginal,
                           &effects[d]));
    SFI_TRY(sfi_field_effects_of_marginal(&self->fields, s, marginal, turned->parameter || turned->is_mean,
                                          effects));
    sfi_arena arena = {.context = self->scratch.context};
    const sfem_status status = correlation_effects(self, &arena, s, marginal, effects);
    sfi_arena_release(&arena);
    return status;
}

static sfem_status change_marginal(const study *self, const knob *turned, double value,
                                   sfem_distribution **changed) {
    const sfem_distribution *marginal = self->prepared->joint.sources[turned->source].marginal;
    const sfi_distribution_summary *summary = sfi_distribution_summarise(marginal);
    return turned->parameter
               ? sfi_distribution_with_parameters(marginal, 1, &turned->parameter, &value, changed)
               : sfi_distribution_with_moments(marginal, turned->is_mean ? value : summary->mean,
                                               turned->is_mean ? summary->std : value, changed);
}

/* NaN if the problem does not exist there. */
static sfem_status effects_at(study *self, const knob *turned, double value, double *effects) {
    sfi_fill(self->count, 0, effects);
    sfem_status status = SFEM_OK;
    if (turned->source < 0) {
        self->constants[turned->constant] = value;
        status = sfi_field_effects_of_constant(&self->fields, turned->constant, self->constants, effects);
        self->constants[turned->constant] = turned->value;
    } else {
        sfem_distribution *changed = NULL;
        status = change_marginal(self, turned, value, &changed);
        if (status == SFEM_OK)
            status = marginal_effects(self, turned, changed, effects);
        sfem_distribution_destroy(changed);
    }
    if (status != SFEM_ERROR_INPUT && status != SFEM_ERROR_NUMERICAL)
        return status;
    sfi_fill(self->count, NAN, effects);
    return SFEM_OK;
}

/* Sets the derivatives. */
static sfem_status turn(study *self, const knob *turned) {
    double at[2] = {turned->value - turned->step, turned->value + turned->step};
    for (int32_t side = 0; side < 2; side++) {
        SFI_TRY(effects_at(self, turned, at[side], self->effects[side]));
        if (!sfi_all_finite(self->count,
                            self->effects[side])) { /* at the end of its range, one side serves */
            at[side] = turned->value;
            SFI_TRY(effects_at(self, turned, at[side], self->effects[side]));
        }
    }
    for (int64_t d = 0; d < self->count; d++)
        self->derivatives[d] = (self->effects[1][d] - self->effects[0][d]) / (at[1] - at[0]);
    return SFEM_OK;
}

/* A number without scatter has no scale of its own. Its step must not move a node far. */
static sfem_status choose_bare_step(study *self, bool moves_nodes, knob *turned) {
    sfi_prepared *prepared = self->prepared;
    turned->step = 0.1 * relative_step * (turned->value != 0 ? fabs(turned->value) : 1);
    if (!moves_nodes)
        return SFEM_OK;
    sfi_field_setting setting = {.constants = self->constants, .source = turned->source};
    if (turned->source < 0)
        self->constants[turned->constant] += turned->step;
    else
        SFI_TRY(change_marginal(self, turned, turned->value + turned->step, &setting.marginal));
    double *moved = NULL;
    const sfem_status status = sfi_placing_coordinates(&self->scratch, prepared, &setting, &moved);
    sfem_distribution_destroy(setting.marginal);
    sfi_copy(self->problem->constants.count, self->problem->constant_values.items, self->constants);
    double furthest = 0;
    for (int64_t i = 0; i < 3 * self->problem->model.nodes.count && status == SFEM_OK; i++)
        furthest = fmax(furthest, fabs(moved[i] - prepared->places[i]));
    sfi_arena_discard(&self->scratch, moved);
    if (furthest > 0.1 * relative_step * prepared->structure.extent && prepared->structure.extent > 0)
        turned->step *= 0.1 * relative_step * prepared->structure.extent / furthest;
    return status == SFEM_ERROR_INPUT ? SFEM_OK : status;
}

static void keep_derivatives(const study *self, sfem_table table, int64_t index) {
    for (int64_t d = 0; d < self->count; d++)
        self->results[d]->tables[table].values[index] += self->derivatives[d];
}

static sfem_status by_moments(study *self, int64_t s) {
    const sfi_source *source = &self->prepared->joint.sources[s];
    const sfi_distribution_summary *summary = sfi_distribution_summarise(source->marginal);
    if (!isfinite(summary->std)) {
        for (int64_t d = 0; d < self->count; d++)
            self->derivatives[d] =
                sfi_norm(source->row_count, self->results[d]->linearisation.by_x + source->first_row) != 0
                    ? NAN
                    : 0;
        keep_derivatives(self, SFEM_DBETA_DMEAN, s);
        keep_derivatives(self, SFEM_DBETA_DSTD, s);
        return SFEM_OK;
    }
    knob turned = {
        .source = s, .is_mean = true, .value = summary->mean, .step = relative_step * summary->std};
    if (summary->std == 0)
        SFI_TRY(choose_bare_step(self, self->fields.source_moves_nodes[s], &turned));
    SFI_TRY(turn(self, &turned));
    keep_derivatives(self, SFEM_DBETA_DMEAN, s);
    if (summary->std == 0) /* beta changes only to second order in a small scatter */
        return SFEM_OK;
    SFI_TRY(turn(self, &(knob){.source = s, .value = summary->std, .step = turned.step}));
    keep_derivatives(self, SFEM_DBETA_DSTD, s);
    return SFEM_OK;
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
        if (binding->value.formula.symbol_count == 0)
            continue;
        SFI_TRY(sfi_parameter_value(self->problem, &binding->value, &turned.value));
        SFI_TRY(choose_step(self, &turned));
        SFI_TRY(turn(self, &turned));
        for (int64_t d = 0; d < self->count; d++)
            SFI_TRY(sfi_parameter_pull_back(self->problem, &binding->value, self->derivatives[d],
                                            by_constant_of(self, d)));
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
        const double slope = sfi_conversion_slope(group->marginals[i], group->marginals[j], normal);
        for (int64_t d = 0; d < self->count; d++)
            SFI_TRY(sfi_parameter_pull_back(self->problem, &pair->pearson,
                                            slope * by_correlation(self, d, pair->first, pair->second),
                                            by_constant_of(self, d)));
    }
    return SFEM_OK;
}

static sfem_status through_fields(study *self) {
    for (int64_t i = 0; i < self->problem->constants.count; i++) {
        if (!sfi_fields_follow_constant(&self->fields, i))
            continue;
        knob turned = {.source = -1, .constant = i, .value = self->constants[i]};
        SFI_TRY(choose_bare_step(self, self->fields.constant_moves_nodes[i], &turned));
        SFI_TRY(turn(self, &turned));
        keep_derivatives(self, SFEM_DBETA_DCONSTANT, i);
    }
    return SFEM_OK;
}

static bool matters(const study *self, int64_t s) {
    const sfi_source *source = &self->prepared->joint.sources[s];
    for (int64_t d = 0; d < self->count; d++)
        if (sfi_norm(source->row_count, self->results[d]->linearisation.by_x + source->first_row) != 0)
            return true;
    return sfi_fields_follow_source(&self->fields, s);
}

/* Makes a result's tables, with what the constants do to its limit state directly. */
static sfem_status add_design(study *self, sfi_criteria *criteria, sfem_results *results, int64_t which,
                              const char *const *constant_names) {
    sfem_result *result = self->results[self->count] = &results->each[which];
    const int64_t constant_count = self->problem->constants.count;
    self->fields.designs[self->count++] = &result->linearisation;
    for (int32_t i = 0; i < SFI_COUNT(of_beta); i++) {
        const bool by_constant = of_beta[i] == SFEM_DBETA_DCONSTANT;
        const int64_t count = by_constant ? constant_count : self->prepared->joint.source_count;
        const char *const *names = by_constant ? constant_names : results->source_names;
        SFI_TRY(sfi_result_add_table(result, of_beta[i], count, names));
        SFI_TRY(sfi_result_add_table(result, of_pf[i], count, names));
    }
    if (constant_count == 0 || self->problem->criteria.items[which].value)
        return SFEM_OK;
    double *by_constant = by_constant_of(self, self->count - 1);
    SFI_TRY(sfi_criteria_pull_back(criteria, which, result->linearisation.x,
                                   (sfi_gradient){.by_constant = by_constant}));
    sfi_scale(constant_count, 1 / result->linearisation.steepness, by_constant, by_constant);
    return SFEM_OK;
}

static sfem_status find_sensitivities(study *self, sfi_criteria *criteria, sfem_results *results) {
    const sfem_problem *problem = self->problem;
    const char **names = SFI_NEW(&results->arena, const char *, problem->constants.count);
    for (int64_t i = 0; i < problem->constants.count && !results->arena.failed; i++)
        names[i] = sfi_arena_string(&results->arena, problem->constants.items[i].name);
    self->results = SFI_NEW(&self->scratch, sfem_result *, results->count);
    self->fields.designs = SFI_NEW(&self->scratch, const sfi_linearisation *, results->count);
    self->derivatives = SFI_NEW(&self->scratch, double, results->count);
    for (int32_t side = 0; side < 2; side++)
        self->effects[side] = SFI_NEW(&self->scratch, double, results->count);
    self->constants = sfi_arena_copy(&self->scratch, problem->constant_values.items, problem->constants.count,
                                     sizeof(double));
    if (results->arena.failed || self->scratch.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < results->count; i++)
        if (results->each[i].linearisation.z)
            SFI_TRY(add_design(self, criteria, results, i, names));
    self->fields.count = self->count;
    if (self->count == 0)
        return SFEM_OK;
    self->fields.arena = &self->scratch;
    SFI_TRY(sfi_field_study_start(&self->fields));
    SFI_TRY(through_fields(self));
    SFI_TRY(through_correlations(self));
    for (int64_t s = 0; s < self->prepared->joint.source_count; s++)
        if (matters(self, s)) {
            SFI_TRY(by_moments(self, s));
            SFI_TRY(through_bindings(self, s));
        }
    for (int64_t d = 0; d < self->count; d++)
        for (int64_t i = problem->constants.count - 1; i >= 0; i--) /* a constant may follow earlier ones */
            SFI_TRY(sfi_parameter_pull_back(problem, &problem->constants.items[i].definition,
                                            by_constant_of(self, d)[i], by_constant_of(self, d)));
    return SFEM_OK;
}

sfem_status sfi_add_sensitivities(sfi_criteria *criteria, sfem_results *results) {
    sfi_prepared *prepared = criteria->prepared;
    study self = {.scratch = {.context = prepared->arena.context},
                  .prepared = prepared,
                  .problem = prepared->problem,
                  .fields = {.prepared = prepared}};
    const sfem_status status = find_sensitivities(&self, criteria, results);
    for (int64_t d = 0; d < self.count; d++)
        for (int32_t i = 0; i < SFI_COUNT(of_beta); i++) {
            sfem_result *result = self.results[d];
            sfi_table *table = &result->tables[of_pf[i]];
            if (status != SFEM_OK)
                table->count = result->tables[of_beta[i]].count = 0;
            sfi_add_scaled(table->count, -sfi_normal_pdf(result->numbers[SFEM_BETA]),
                           result->tables[of_beta[i]].values, table->values);
        }
    sfi_arena_release(&self.scratch);
    return status;
}
