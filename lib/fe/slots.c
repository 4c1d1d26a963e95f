#include "fe/slots.h"

#include "linalg/vector.h"

#include <float.h>
#include <inttypes.h>

typedef struct binder {
    sfi_arena *arena;
    sfi_slots *slots;
    sfi_classifier classify;
    void *user;
    int32_t *input_of_formula; /* 0 until it has one */
} binder;

static sfem_status add_input(binder *self, sfi_input input, int32_t *index) {
    if (self->slots->inputs.count == INT32_MAX)
        return SFI_REFUSE(self->arena->context, "the model has too many formulas");
    SFI_TRY(SFI_RESERVE(self->arena, self->slots->inputs, 1));
    *index = (int32_t)self->slots->inputs.count++;
    self->slots->inputs.items[*index] = input;
    return SFEM_OK;
}

static sfem_status bind_at_station(binder *self, sfi_number number, int32_t site, int32_t station,
                                   sfi_slot *slot) {
    *slot = (sfi_slot){number.factor, 0};
    if (number.formula == SFI_NO_FORMULA)
        return SFEM_OK;
    sfi_variation variation = SFI_CONSTANT;
    SFI_TRY(self->classify(self->user, number.formula, site != SFI_NO_SITE, &variation));
    if (variation >= SFI_BY_SITE)
        return add_input(self, (sfi_input){number.formula, site, station, variation}, &slot->input);
    int32_t *shared = &self->input_of_formula[number.formula];
    if (*shared == 0)
        SFI_TRY(
            add_input(self, (sfi_input){number.formula, SFI_NO_SITE, SFI_MIDDLE_STATION, variation}, shared));
    slot->input = *shared;
    return SFEM_OK;
}

static sfem_status bind_number(binder *self, sfi_number number, int32_t site, sfi_slot *slot) {
    return bind_at_station(self, number, site, SFI_MIDDLE_STATION, slot);
}

/* A formula that is refused here is refused again, with its place, when it is bound. */
static sfem_status varies_along(const binder *self, sfi_number number, const sfi_element_type *type,
                                bool *varies) {
    sfi_variation variation = SFI_NUMERIC;
    const sfem_status status = number.formula != SFI_NO_FORMULA && type->shape == SFI_MEMBER
                                   ? self->classify(self->user, number.formula, true, &variation)
                                   : SFEM_OK;
    *varies = *varies || variation == SFI_BY_STATION;
    if (*varies && type->host)
        return SFI_REFUSE(
            self->arena->context,
            "%s is the host's, and takes one value of '%.80s' in each element: give its fields a "
            "method that does not vary along a member, such as average",
            type->name, self->slots->model->formulas.items[number.formula]);
    return status == SFEM_ERROR_INPUT ? SFEM_OK : status;
}

static sfem_status add_bound(binder *self, sfi_slot slot, sfi_range range, const char *name, int32_t element,
                             int32_t node) {
    /* An end that belongs to its range is moved out by a hair. */
    static const double ends[][2] = {[SFI_POSITIVE] = {0, INFINITY},
                                     [SFI_NOT_NEGATIVE] = {-DBL_MIN, INFINITY},
                                     [SFI_POISSON_RATIO] = {-1, 0.5 + DBL_EPSILON},
                                     [SFI_COMPRESSIBLE] = {-1, 0.5},
                                     [SFI_FRACTION] = {-4 * DBL_EPSILON, 1 + 4 * DBL_EPSILON},
                                     [SFI_ANY_VALUE] = {-INFINITY, INFINITY}};
    SFI_TRY(SFI_RESERVE(self->arena, self->slots->bounds, 1));
    self->slots->bounds.items[self->slots->bounds.count++] =
        (sfi_bound){slot, ends[range][0], ends[range][1], range, name, element, node};
    return SFEM_OK;
}

static sfem_status bind_nodal(binder *self, const sfi_nodal_numbers *list, const char *what,
                              sfi_slot **slots) {
    *slots = SFI_NEW(self->arena, sfi_slot, list->count);
    if (!*slots)
        return SFEM_ERROR_MEMORY;
    const sfem_model *model = self->slots->model;
    for (int64_t i = 0; i < list->count; i++) {
        const int32_t node = list->items[i].node;
        const int32_t site = list == &model->shifts ? (int32_t)model->elements.count + node : SFI_NO_SITE;
        SFI_TRY_AT(self->arena->context, bind_number(self, list->items[i].number, site, &(*slots)[i]),
                   "%s of node %" PRId64, what, model->nodes.items[node].id);
    }
    return SFEM_OK;
}

static sfem_status bind_property(binder *self, const sfi_group *group, int32_t property, int32_t element,
                                 int32_t station, sfi_slot *slot) {
    const sfi_property_rule *rule = &group->rules->properties[property];
    if (!(group->properties_set & SFI_BIT(property))) {
        *slot = (sfi_slot){0, 0};
        if (rule->optional || rule->role == SFI_GIVES_MASS)
            return SFEM_OK;
        return SFI_REFUSE(self->arena->context, "group '%.80s' (%s) lacks the property %s", group->name,
                          group->rules->name, rule->name);
    }
    const uint32_t lacking = rule->needs & ~group->properties_set;
    if (lacking)
        return SFI_REFUSE(self->arena->context, "group '%.80s' has %s, and so needs %s too", group->name,
                          rule->name, group->rules->properties[__builtin_ctz(lacking)].name);
    SFI_TRY_AT(self->arena->context,
               bind_at_station(self, group->properties[property], element, station, slot), "%s of group '%s'",
               rule->name, group->name);
    return add_bound(self, *slot, rule->range, rule->name, element, -1);
}

/* `own` has the first element's slots, unless it `is_first`. They serve where a property does not vary. */
static sfem_status bind_element(binder *self, const sfi_group *group, int32_t element, bool is_first,
                                int32_t count, bool has_stations, sfi_slot *own) {
    for (int32_t p = 0; p < count; p++) {
        if (is_first || self->slots->inputs.items[own[p].input].variation >= SFI_BY_SITE)
            SFI_TRY(bind_property(self, group, p, element, SFI_MIDDLE_STATION, &own[p]));
        for (int32_t g = 1; g <= SFI_STATIONS && has_stations; g++) {
            sfi_slot *slot = &own[sfi_station_set(g) * count + p];
            *slot = own[p];
            if (g != SFI_MIDDLE_STATION && self->slots->inputs.items[slot->input].variation == SFI_BY_STATION)
                SFI_TRY(bind_property(self, group, p, element, g, slot));
        }
    }
    return SFEM_OK;
}

static sfem_status bind_group(binder *self, const sfi_group *group) {
    const sfi_element_type *type = group->rules;
    const int32_t count = sfi_property_count(type);
    bool has_stations = false;
    for (int32_t p = 0; p < count; p++)
        if (group->properties_set & SFI_BIT(p))
            SFI_TRY(varies_along(self, group->properties[p], type, &has_stations));
    const int32_t all = has_stations ? SFI_STATIONS * count : count;
    sfi_slot *properties = SFI_NEW(self->arena, sfi_slot, all * group->element_ids.count);
    if (!properties)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < group->element_ids.count; i++) {
        const int32_t element =
            (int32_t)sfi_map_find_id(&self->slots->model->element_index, group->element_ids.items[i]);
        sfi_slot *own = properties + i * all;
        for (int32_t p = 0; p < count; p++)
            own[p] = properties[p];
        SFI_TRY(bind_element(self, group, element, i == 0, count, has_stations, own));
        self->slots->elements[element] = (sfi_element_slots){.properties = own,
                                                             .rules = type,
                                                             .type = group->type,
                                                             .node_count = type->node_count,
                                                             .property_count = all,
                                                             .unknown_count = sfi_unknown_count(type),
                                                             .set_size = has_stations ? count : 0};
    }
    return SFEM_OK;
}

static sfem_status check_mass(const sfem_model *model, int32_t element) {
    const sfi_property_rule *rules = sfi_type_of(model, element)->properties;
    const sfi_group *group = &model->groups.items[model->elements.items[element].group];
    for (int32_t p = 0; rules[p].name; p++)
        if (rules[p].role == SFI_GIVES_MASS && !(group->properties_set & SFI_BIT(p)))
            return sfi_refuse_element(model, element, "needs the property %s for its self-weight",
                                      rules[p].name);
    return SFEM_OK;
}

/* A distributed load that varies along a member becomes one for each station. */
static sfem_status count_parts(const binder *self, const sfi_model_load *load, int32_t *count) {
    bool varies = false;
    if (load->form.kind != SFI_LOAD_POINT)
        SFI_TRY(varies_along(self, load->value, self->slots->elements[load->element].rules, &varies));
    *count = varies ? SFI_STATIONS : 1;
    return SFEM_OK;
}

static sfem_status bind_load(binder *self, const sfi_model_load *load) {
    sfi_element_slots *element = &self->slots->elements[load->element];
    int32_t count = 0;
    SFI_TRY(count_parts(self, load, &count));
    for (int32_t g = 1; g <= count; g++) {
        sfi_load_slots *bound = &element->loads[element->load_count++];
        bound->form = load->form;
        bound->form.station = count > 1 ? g : 0;
        SFI_TRY(bind_at_station(self, load->value, load->element, count > 1 ? g : SFI_MIDDLE_STATION,
                                &bound->value));
        SFI_TRY(bind_number(self, load->at, load->element, &bound->at));
        if (load->at.formula != SFI_NO_FORMULA)
            SFI_TRY(add_bound(self, bound->at, SFI_FRACTION, "a point load's position", load->element, -1));
    }
    return SFEM_OK;
}

static sfem_status bind_element_loads(binder *self) {
    sfi_slots *slots = self->slots;
    const sfem_model *model = slots->model;
    int64_t total = 0;
    for (int64_t i = 0; i < model->element_loads.count; i++) {
        int32_t count = 0;
        SFI_TRY(count_parts(self, &model->element_loads.items[i], &count));
        slots->elements[model->element_loads.items[i].element].load_count += count;
        total += count;
    }
    sfi_load_slots *next = SFI_NEW(self->arena, sfi_load_slots, total);
    if (!next)
        return SFEM_ERROR_MEMORY;
    for (int64_t e = 0; e < model->elements.count; e++) {
        sfi_element_slots *element = &slots->elements[e];
        if (element->load_count > slots->most_loads)
            slots->most_loads = element->load_count;
        element->loads = next;
        next += element->load_count;
        element->load_count = 0;
    }
    for (int64_t i = 0; i < model->element_loads.count; i++) {
        const sfi_model_load *load = &model->element_loads.items[i];
        if (load->form.kind == SFI_LOAD_GRAVITY)
            SFI_TRY(check_mass(model, load->element));
        SFI_TRY_AT(self->arena->context, bind_load(self, load), "a load on element %" PRId64,
                   model->elements.items[load->element].id);
    }
    return SFEM_OK;
}

static sfem_status bind_responses(binder *self) {
    const sfem_model *model = self->slots->model;
    for (int64_t i = 0; i < model->responses.count; i++) {
        const sfi_response *response = &model->responses.items[i];
        sfi_slot *at = &self->slots->response_positions[i];
        SFI_TRY_AT(self->arena->context, bind_number(self, response->at, SFI_NO_SITE, at), "response '%s'",
                   response->name);
        if (response->at.formula != SFI_NO_FORMULA)
            SFI_TRY(add_bound(self, *at, SFI_FRACTION, "a response's position", response->element, -1));
    }
    return SFEM_OK;
}

sfem_status sfi_slots_create(sfi_arena *arena, const sfem_model *model, sfi_classifier classify, void *user,
                             sfi_slots *slots) {
    *slots = (sfi_slots){.model = model,
                         .elements = SFI_NEW(arena, sfi_element_slots, model->elements.count),
                         .response_positions = SFI_NEW(arena, sfi_slot, model->responses.count)};
    binder self = {arena, slots, classify, user, SFI_NEW(arena, int32_t, model->formulas.count)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    int32_t one = 0;
    SFI_TRY(
        add_input(&self, (sfi_input){SFI_NO_FORMULA, SFI_NO_SITE, SFI_MIDDLE_STATION, SFI_NUMERIC}, &one));
    SFI_TRY(bind_nodal(&self, &model->shifts, "the position", &slots->shifts));
    SFI_TRY(bind_nodal(&self, &model->supports, "the support", &slots->supports));
    SFI_TRY(bind_nodal(&self, &model->springs, "the spring support", &slots->springs));
    SFI_TRY(bind_nodal(&self, &model->nodal_loads, "the load", &slots->nodal_loads));
    for (int64_t i = 0; i < model->springs.count; i++)
        SFI_TRY(add_bound(&self, slots->springs[i], SFI_NOT_NEGATIVE, "the spring support's stiffness", -1,
                          model->springs.items[i].node));
    for (int64_t i = 0; i < model->groups.count; i++)
        SFI_TRY(bind_group(&self, &model->groups.items[i]));
    SFI_TRY(bind_element_loads(&self));
    return bind_responses(&self);
}

void sfi_slots_coordinates(const sfi_slots *slots, const double *inputs, double *coordinates) {
    const sfem_model *model = slots->model;
    for (int64_t node = 0; node < model->nodes.count; node++)
        sfi_copy(3, model->nodes.items[node].position, coordinates + 3 * node);
    for (int64_t i = 0; i < model->shifts.count; i++)
        coordinates[sfi_coordinate_of(&model->shifts.items[i])] +=
            slots->shifts[i].factor * inputs[slots->shifts[i].input];
}

int32_t sfi_site_nodes(const sfi_slots *slots, int32_t site, int32_t nodes[SFI_MAX_NODES]) {
    if (sfi_site_is_node(slots->model, site)) {
        nodes[0] = site - (int32_t)slots->model->elements.count;
        return 1;
    }
    for (int32_t a = 0; a < slots->elements[site].node_count; a++)
        nodes[a] = slots->model->elements.items[site].nodes[a];
    return slots->elements[site].node_count;
}
