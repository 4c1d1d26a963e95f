/* A field lives on the elements that use it, or on the nodes that it moves. */
#include "linalg/vector.h"
#include "stochastic/prepared.h"

_Static_assert((int)SFI_SITE_NODES == (int)SFI_MAX_NODES, "a site holds any element");
_Static_assert((int)SFI_STATION_COUNT == (int)SFI_STATIONS, "fields and members have the same stations");

static bool has_stations_at(const sfem_model *model, const sfi_placed_field *placed, int32_t site) {
    return placed->has_stations && !sfi_site_is_node(model, site) &&
           sfi_type_of(model, site)->shape == SFI_MEMBER;
}

/* Gives a field rows for each site whose `row_of_site` has been set to 1. */
static sfem_status number_field(sfi_prepared *self, sfi_placed_field *placed, sfi_source *source) {
    const sfem_model *model = &self->problem->model;
    int64_t count = 0, on_nodes = 0;
    for (int32_t site = 0; site < sfi_site_count(model); site++) {
        const int32_t used = placed->row_of_site[site];
        const int32_t rows = has_stations_at(model, placed, site) ? SFI_STATION_COUNT : 1;
        placed->row_of_site[site] = used ? (int32_t)count + rows / 2 : -1;
        placed->site_count += used;
        count += used * rows;
        on_nodes += used && sfi_site_is_node(model, site);
    }
    placed->is_on_nodes = on_nodes > 0;
    if (on_nodes > 0 && on_nodes < count)
        return SFI_REFUSE(
            self->arena.context,
            "field '%.80s' both moves nodes and is used by elements: it can live on only one of the two",
            source->name);
    int64_t *labels = SFI_NEW(&self->arena, int64_t, count);
    uint8_t *stations = SFI_NEW(&self->arena, uint8_t, count);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t site = 0; site < sfi_site_count(model); site++) {
        const int32_t row = placed->row_of_site[site];
        const int32_t reach = row >= 0 && has_stations_at(model, placed, site) ? SFI_STATION_COUNT / 2 : 0;
        for (int32_t k = -reach; k <= reach && row >= 0; k++) {
            labels[row + k] = placed->is_on_nodes ? model->nodes.items[site - model->elements.count].id
                                                  : model->elements.items[site].id;
            stations[row + k] = (uint8_t)(k == 0 ? 0 : k + reach + 1);
        }
    }
    source->labels = labels;
    source->stations = stations;
    source->first_row = self->joint.row_count;
    source->row_count = count;
    self->joint.row_count += count;
    return SFEM_OK;
}

sfem_status sfi_place_fields(sfi_prepared *self) {
    const int64_t count = self->problem->fields.count;
    self->fields = SFI_NEW(&self->arena, sfi_placed_field, count);
    for (int64_t f = 0; f < count && !self->arena.failed; f++) {
        self->fields[f].row_of_site = SFI_NEW(&self->arena, int32_t, sfi_site_count(&self->problem->model));
        self->fields[f].has_stations = sfi_field_has_stations(self->problem->fields.items[f].field);
    }
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 1; i < self->slots.inputs.count; i++) {
        const sfi_input *input = &self->slots.inputs.items[i];
        const sfi_expression *formula = &self->formulas[input->formula];
        for (int32_t k = 0; k < formula->symbol_count; k++)
            if (sfi_kind_of(formula->symbols[k]) == SFI_SYMBOL_FIELD)
                self->fields[sfi_index_of(formula->symbols[k])].row_of_site[input->site] = 1;
    }
    for (int64_t f = 0; f < count; f++)
        SFI_TRY(number_field(self, &self->fields[f], &self->joint.sources[self->joint.variable_count + f]));
    return SFEM_OK;
}

sfem_status sfi_placing_coordinates(sfi_arena *arena, sfi_prepared *self, const sfi_field_setting *setting,
                                    double **coordinates) {
    const sfi_slots *slots = &self->slots;
    const sfem_model *model = slots->model;
    double *x = SFI_NEW(arena, double, self->joint.row_count);
    double *inputs = SFI_NEW(arena, double, slots->inputs.count);
    *coordinates = SFI_NEW(arena, double, 3 * model->nodes.count);
    if (!x || !inputs || !*coordinates)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < self->joint.source_count; s++) {
        const sfi_source *source = &self->joint.sources[s];
        const bool is_moved = setting->marginal && s == setting->source;
        sfi_fill(source->row_count, sfi_centre_of(is_moved ? setting->marginal : source->marginal),
                 x + source->first_row);
    }
    sfi_copy(self->problem->constants.count, setting->constants, self->evaluator.constants);
    inputs[0] = 1;
    for (int64_t i = 0; i < model->shifts.count; i++) {
        const int32_t index = slots->shifts[i].input;
        const sfi_input *input = &slots->inputs.items[index];
        if (index > 0)
            inputs[index] =
                *sfi_evaluator_formula(&self->evaluator, &self->formulas[input->formula], input->site, x);
    }
    sfi_copy(self->problem->constants.count, self->problem->constant_values.items, self->evaluator.constants);
    sfi_slots_coordinates(slots, inputs, *coordinates);
    sfi_arena_discard(arena, x);
    sfi_arena_discard(arena, inputs);
    return sfi_all_finite(3 * model->nodes.count, *coordinates)
               ? SFEM_OK
               : SFI_REFUSE(arena->context, "the position of a node has no finite value at the means");
}

static sfi_site site_at(const sfi_prepared *self, const sfi_placed_field *placed, int32_t index) {
    const sfem_model *model = &self->problem->model;
    sfi_site site = {.has_stations = has_stations_at(model, placed, index)};
    site.node_count = sfi_site_nodes(&self->slots, index, site.nodes);
    site.group = sfi_site_is_node(model, index) ? 0 : model->elements.items[index].group;
    return site;
}

/* A node stands for its share of the elements around it, and is in the group of the first. */
static sfem_status weigh_nodes(sfi_prepared *self, sfi_placed_field *placed, sfi_site *nodes) {
    const int32_t count = (int32_t)self->problem->model.elements.count;
    double *weights = SFI_NEW(&self->arena, double, placed->site_count);
    double *measures = SFI_NEW(&self->arena, double, count);
    sfi_site *elements = SFI_NEW(&self->arena, sfi_site, count);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t e = 0; e < count; e++)
        elements[e] = site_at(self, placed, e);
    sfi_weigh_sites(&(sfi_sites){.count = count, .each = elements, .coordinates = self->places}, measures);
    for (int32_t e = count - 1; e >= 0; e--)
        for (int32_t a = 0; a < elements[e].node_count; a++) {
            const int32_t row = placed->row_of_site[count + elements[e].nodes[a]];
            if (row >= 0) {
                weights[row] += measures[e] / elements[e].node_count;
                nodes[row].group = elements[e].group;
            }
        }
    for (int32_t row = 0; row < placed->site_count; row++)
        if (weights[row] == 0)
            weights[row] = count > 0 ? measures[0] : 1;
    placed->sites.weights = weights;
    sfi_arena_discard(&self->arena, measures);
    sfi_arena_discard(&self->arena, elements);
    return SFEM_OK;
}

static sfem_status make_sites(sfi_prepared *self, sfi_placed_field *placed) {
    sfi_site *each = SFI_NEW(&self->arena, sfi_site, placed->site_count);
    if (!each)
        return SFEM_ERROR_MEMORY;
    placed->sites = (sfi_sites){.each = each, .coordinates = self->places, .reference = self->places};
    for (int32_t site = 0; site < sfi_site_count(&self->problem->model); site++)
        if (placed->row_of_site[site] >= 0)
            each[placed->sites.count++] = site_at(self, placed, site);
    return placed->is_on_nodes ? weigh_nodes(self, placed, each) : SFEM_OK;
}

static sfem_status join(sfi_prepared *self, sfi_field_group *group, int64_t field) {
    if (self->fields[field].group)
        return SFEM_OK;
    if (group->count == SFI_MOST_JOINT_FIELDS)
        return SFI_REFUSE(self->arena.context, "at most %d fields may be correlated with each other",
                          SFI_MOST_JOINT_FIELDS);
    self->fields[field].group = group;
    self->fields[field].part = group->count;
    group->fields[group->count++] = field;
    for (int64_t i = 0; i < self->problem->field_pairs.count; i++) {
        const sfi_pair *pair = &self->problem->field_pairs.items[i];
        if ((pair->first == field || pair->second == field) &&
            (pair->pearson.factor != 0 || pair->pearson.formula.step_count > 0))
            SFI_TRY(join(self, group, pair->first + pair->second - field));
    }
    return SFEM_OK;
}

sfem_status sfi_locate_fields(sfi_prepared *self) {
    const sfem_problem *problem = self->problem;
    if (self->places || problem->fields.count == 0)
        return SFEM_OK;
    SFI_TRY(sfi_placing_coordinates(&self->arena, self,
                                    &(sfi_field_setting){.constants = problem->constant_values.items},
                                    &self->places));
    self->groups = SFI_NEW(&self->arena, sfi_field_group, problem->fields.count);
    if (!self->groups)
        return SFEM_ERROR_MEMORY;
    for (int64_t f = 0; f < problem->fields.count; f++) {
        SFI_TRY(make_sites(self, &self->fields[f]));
        if (!self->fields[f].group)
            SFI_TRY(join(self, &self->groups[self->group_count++], f));
    }
    return SFEM_OK;
}
