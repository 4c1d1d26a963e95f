/* What a problem holds, by name. */
#include "stochastic/damage/scale.h"
#include "stochastic/inspect/inspection.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_NAMED_MEMBERS = 8 };

static sfem_status add_copy(sfi_arena *arena, sfi_messages *list, const char *text) {
    SFI_TRY(SFI_RESERVE(arena, *list, 1));
    list->items[list->count] = sfi_arena_string(arena, text);
    return list->items[list->count++] ? SFEM_OK : SFEM_ERROR_MEMORY;
}

sfem_status sfi_add_item(sfem_inspection *self, sfem_items items, const char *name, const char *text) {
    SFI_TRY(add_copy(&self->arena, &self->items[items].names, name));
    return add_copy(&self->arena, &self->items[items].texts, text);
}

/* Adds to a text of SFI_MESSAGE_SIZE bytes. */
static void append(const sfem_inspection *self, char *text, const char *format, ...) SFI_PRINTF(3);
static void append(const sfem_inspection *self, char *text, const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(self->arena.context, text + used, SFI_MESSAGE_SIZE - used, format, arguments);
    va_end(arguments);
}

/* `formula` may be NULL. */
static void append_number(const sfem_inspection *self, char *text, double factor, const char *formula) {
    if (!formula)
        append(self, text, "%.15g", factor);
    else if (factor == 1)
        append(self, text, "%s", formula);
    else
        append(self, text, "%.15g*(%s)", factor, formula);
}

static sfem_status list_constants(sfem_inspection *self) {
    for (int64_t i = 0; i < self->problem->constants.count; i++) {
        const sfi_constant *constant = &self->problem->constants.items[i];
        char formula[SFI_MESSAGE_SIZE], scaled[SFI_MESSAGE_SIZE] = "";
        SFI_TRY(sfi_write_formula(self->problem, &constant->definition.formula, formula));
        if (formula[0])
            append_number(self, scaled, constant->definition.factor, formula);
        SFI_TRY(sfi_add_item(self, SFEM_ITEMS_CONSTANTS, constant->name, scaled));
    }
    return SFEM_OK;
}

static sfem_status list_randoms(sfem_inspection *self) {
    const sfi_joint *joint = &self->prepared.joint;
    self->parameters = SFI_NEW(&self->arena, sfi_parameter_list, joint->source_count);
    self->lengths = SFI_NEW(&self->arena, double, 3 * self->problem->fields.count);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_random *random = sfi_random_at(self->problem, s);
        SFI_TRY(sfi_list_parameters(&self->arena, joint->sources[s].marginal, &self->parameters[s]));
        SFI_TRY(sfi_add_item(self, random->field ? SFEM_ITEMS_FIELDS : SFEM_ITEMS_VARIABLES, random->name,
                             self->parameters[s].family));
        for (int32_t axis = 0; axis < 3 && random->field; axis++) {
            double *length = &self->lengths[3 * (s - joint->variable_count) + axis];
            *length = sfi_field_is_full(random->field) ? INFINITY : random->field->lengths[axis];
            if (random->lengths[axis].formula.step_count > 0)
                SFI_TRY(sfi_parameter_value(self->problem, &random->lengths[axis], length));
        }
    }
    return SFEM_OK;
}

static sfem_status list_pairs(sfem_inspection *self, const sfi_pairs *pairs, const sfi_randoms *randoms) {
    for (int64_t i = 0; i < pairs->count; i++) {
        const sfi_pair *pair = &pairs->items[i];
        SFI_TRY(sfi_parameter_value(self->problem, &pair->pearson, &self->correlations[self->firsts.count]));
        SFI_TRY(add_copy(&self->arena, &self->firsts, randoms->items[pair->first].name));
        SFI_TRY(add_copy(&self->arena, &self->seconds, randoms->items[pair->second].name));
    }
    return SFEM_OK;
}

static void describe_response(const sfem_inspection *self, const sfi_response *response, char *text) {
    const sfem_model *model = &self->problem->model;
    const int64_t output = sfi_output_of_response(self, response);
    if (response->kind == SFI_DISPLACEMENT)
        append(self, text, "displacement %s", sfi_freedom_names[response->freedom]);
    else if (response->kind == SFI_REACTION)
        append(self, text, "reaction %s", sfi_force_names[response->freedom]);
    else if (response->kind == SFI_BUCKLING)
        append(self, text, "buckling factor %d", (int)response->mode);
    else if (output >= 0)
        append(self, text, "%s", self->outputs.items[output].name);
    else
        append(self, text, "capacity");
    if (output >= 0 && self->outputs.items[output].place >= SFI_ON_TOP)
        append(self, text, " on the %s", response->surface == SFEM_SURFACE_TOP ? "top" : "bottom");
    if (response->element >= 0)
        append(self, text, " in element %" PRId64, model->elements.items[response->element].id);
    if (response->node >= 0)
        append(self, text, " at node %" PRId64, model->nodes.items[response->node].id);
    const bool has_formula = response->at.formula != SFI_NO_FORMULA;
    if (!has_formula && response->at.factor == 0.5)
        return;
    append(self, text, " at ");
    append_number(self, text, response->at.factor,
                  has_formula ? model->formulas.items[response->at.formula] : NULL);
}

static void describe_system(const sfem_inspection *self, const sfi_system *system, char *text) {
    if (system->starts[system->cut_set_count] == system->cut_set_count)
        append(self, text, "series system of ");
    else if (system->cut_set_count == 1)
        append(self, text, "parallel system of ");
    else
        append(self, text, "system with %" PRId64 " cut sets, of ", system->cut_set_count);
    for (int64_t i = 0; i < system->distinct_count && i < MOST_NAMED_MEMBERS; i++)
        append(self, text, "%s%.80s", i > 0 ? ", " : "",
               self->problem->criteria.items[system->distinct[i]].name);
    if (system->distinct_count > MOST_NAMED_MEMBERS)
        append(self, text, " and %" PRId64 " more", system->distinct_count - MOST_NAMED_MEMBERS);
}

static sfem_status list_limit_states(sfem_inspection *self) {
    self->criterion_of = SFI_NEW(&self->arena, int64_t, self->problem->criteria.count);
    if (!self->criterion_of)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < self->problem->criteria.count; i++) {
        const sfi_criterion *criterion = &self->problem->criteria.items[i];
        char text[SFI_MESSAGE_SIZE] = "";
        if (criterion->is_hidden)
            continue;
        if (criterion->system)
            describe_system(self, criterion->system, text);
        else if (sfi_calls_host(criterion))
            append(self, text, "a function of the host program");
        else
            SFI_TRY(sfi_write_formula(self->problem, &criterion->formula, text));
        self->criterion_of[sfi_item_count(self, SFEM_ITEMS_LIMIT_STATES)] = i;
        SFI_TRY(sfi_add_item(self, SFEM_ITEMS_LIMIT_STATES, criterion->name, text));
    }
    return SFEM_OK;
}

static sfem_status list_settings(sfem_inspection *self, const sfem_analysis *given) {
    static const char *const solvers[] = {NULL, "cholmod", "ensemble", "iterative"};
    static const char *const designs[] = {NULL, "latin_hypercube", "sobol"};
    static const char *const surfaces[] = {NULL, "linear", "quadratic"};
    const sfem_analysis usual = sfi_default_analysis(self->arena.context);
    const sfem_solver solver = self->problem->model.solver;
    char seed[SFI_MESSAGE_SIZE] = "";
    append(self, seed, "%" PRIu64, given->seed);
    const sfi_calibration_options *task = &given->calibration;
    char target[SFI_MESSAGE_SIZE] = "";
    append_number(self, target, task->target_factor, task->target_formula);
    const char *const words[][2] = {
        {"method", sfem_method_name(given->method)},
        {"seed", seed},
        {"solve_for", task->unknown.name},
        {"target_beta", isnan(task->target_factor) ? NULL : target},
        {"spectrum", task->spectrum},
        {"condition_on", given->condition_on},
        {"sampling", designs[given->sampling]},
        {"antithetic", given->antithetic ? "true" : NULL},
        {"search", given->search == SFEM_SEARCH_HLRF ? "hlrf" : NULL},
        {"fitting", given->fitting == SFEM_FITTING_POINTS ? "points" : NULL},
        {"surface", surfaces[given->surface]},
        {"iterate", given->iterate ? NULL : "false"},
        {"solver", (int32_t)solver < SFI_COUNT(solvers) ? solvers[solver] : "host"}};
    for (int32_t i = 0; i < SFI_COUNT(words); i++)
        if (words[i][1])
            SFI_TRY(sfi_add_item(self, SFEM_ITEMS_SETTINGS, words[i][0], words[i][1]));
    const struct {
        const char *name;
        double value, usual;
    } numbers[] = {{"samples", (double)given->samples, (double)usual.samples},
                   {"target_cov", given->target_cov, usual.target_cov},
                   {"max_evaluations", (double)given->max_evaluations, (double)usual.max_evaluations},
                   {"max_iterations", given->max_iterations, usual.max_iterations},
                   {"tolerance", given->tolerance, usual.tolerance},
                   {"difference_step", given->difference_step, usual.difference_step},
                   {"starts", given->starts, usual.starts},
                   {"degree", given->degree, usual.degree}};
    for (int32_t i = 0; i < SFI_COUNT(numbers); i++) {
        char text[SFI_MESSAGE_SIZE] = "";
        append(self, text, "%.15g", numbers[i].value);
        if (numbers[i].value != numbers[i].usual)
            SFI_TRY(sfi_add_item(self, SFEM_ITEMS_SETTINGS, numbers[i].name, text));
    }
    return SFEM_OK;
}

sfem_status sfi_list_items(sfem_inspection *self, const sfem_analysis *analysis) {
    const sfem_problem *problem = self->problem;
    SFI_TRY(list_constants(self));
    SFI_TRY(list_randoms(self));
    self->correlations = SFI_NEW(&self->arena, double, problem->pairs.count + problem->field_pairs.count);
    if (!self->correlations)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(list_pairs(self, &problem->pairs, &problem->variables));
    SFI_TRY(list_pairs(self, &problem->field_pairs, &problem->fields));
    for (int64_t i = 0; i < problem->model.responses.count; i++) {
        char text[SFI_MESSAGE_SIZE] = "";
        describe_response(self, &problem->model.responses.items[i], text);
        SFI_TRY(sfi_add_item(self, SFEM_ITEMS_RESPONSES, problem->model.responses.items[i].name, text));
    }
    SFI_TRY(list_limit_states(self));
    for (int64_t i = 0; i < problem->scales.count; i++)
        SFI_TRY(sfi_add_item(self, SFEM_ITEMS_DAMAGE_SCALES, problem->scales.items[i]->name,
                             problem->scales.items[i]->text));
    return list_settings(self, analysis);
}

sfem_status sfem_inspection_get_items(const sfem_inspection *inspection, sfem_items items, int64_t *count,
                                      const char *const **names, const char *const **texts) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, (unsigned)items < SFI_ITEM_KINDS && count && names && texts);
    *count = sfi_item_count(inspection, items);
    *names = inspection->items[items].names.items;
    *texts = inspection->items[items].texts.items;
    return SFEM_OK;
}

static sfem_status find_source(const sfem_inspection *self, const char *name, int64_t *source) {
    SFI_REQUIRE(self->arena.context, name);
    int64_t symbol = 0;
    SFI_TRY(sfi_find_symbol(self->problem, name, SFI_BIT(SFI_SYMBOL_VARIABLE) | SFI_BIT(SFI_SYMBOL_FIELD),
                            &symbol));
    *source =
        sfi_index_of(symbol) + (sfi_kind_of(symbol) == SFI_SYMBOL_FIELD ? self->problem->variables.count : 0);
    return SFEM_OK;
}

sfem_status sfem_inspection_get_distribution(const sfem_inspection *inspection, const char *name,
                                             const sfem_distribution **distribution) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, distribution);
    int64_t source = 0;
    SFI_TRY(find_source(inspection, name, &source));
    *distribution = inspection->prepared.joint.sources[source].marginal;
    return SFEM_OK;
}

sfem_status sfem_inspection_get_parameters(const sfem_inspection *inspection, const char *name,
                                           int64_t *count, const char *const **names, const double **values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, count && names && values);
    int64_t source = 0;
    SFI_TRY(find_source(inspection, name, &source));
    *count = inspection->parameters[source].names.count;
    *names = inspection->parameters[source].names.items;
    *values = inspection->parameters[source].values.items;
    return SFEM_OK;
}

sfem_status sfem_inspection_get_correlations(const sfem_inspection *inspection, int64_t *count,
                                             const char *const **firsts, const char *const **seconds,
                                             const double **values) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, count && firsts && seconds && values);
    *count = inspection->firsts.count;
    *firsts = inspection->firsts.items;
    *seconds = inspection->seconds.items;
    *values = inspection->correlations;
    return SFEM_OK;
}

sfem_status sfem_inspection_get_field(const sfem_inspection *inspection, int64_t field,
                                      const char **correlation, const double **lengths, const char **method) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context,
                sfi_is_item(inspection, SFEM_ITEMS_FIELDS, field) && correlation && lengths && method);
    const sfem_field *described = inspection->problem->fields.items[field].field;
    *correlation = described->kernel ? described->kernel->name : "callback";
    *lengths = inspection->lengths + 3 * field;
    *method = sfem_field_method_name((int32_t)described->method);
    return SFEM_OK;
}

sfem_status sfem_inspection_get_field_layout(const sfem_inspection *inspection, int64_t field,
                                             int32_t *on_nodes, int64_t *values, int64_t *terms) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context,
                sfi_is_item(inspection, SFEM_ITEMS_FIELDS, field) && on_nodes && values && terms);
    const sfi_joint *joint = &inspection->prepared.joint;
    *on_nodes = inspection->prepared.fields[field].is_on_nodes;
    *values = joint->sources[joint->variable_count + field].row_count;
    *terms = joint->sources[joint->variable_count + field].root.rank;
    return SFEM_OK;
}

sfem_status sfem_inspection_get_response(const sfem_inspection *inspection, int64_t response, int64_t *node,
                                         int64_t *element, double *at, int64_t *output, int32_t *mode) {
    SFI_TRY(sfi_inspection_check(inspection, SFEM_DEPTH_MODEL));
    SFI_REQUIRE(inspection->arena.context, sfi_is_item(inspection, SFEM_ITEMS_RESPONSES, response) && node &&
                                               element && at && output && mode);
    const sfi_response *entered = &inspection->problem->model.responses.items[response];
    *node = entered->node;
    *element = entered->element;
    const sfi_slot position = inspection->prepared.slots.response_positions[response];
    *at = position.factor * inspection->prepared.structure.mean.inputs[position.input];
    *output = sfi_output_of_response(inspection, entered);
    *mode = entered->kind == SFI_BUCKLING ? entered->mode : 0;
    return SFEM_OK;
}
