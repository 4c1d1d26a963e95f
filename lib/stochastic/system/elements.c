/* A limit state for each element of a set. The element's properties and length are written into the formula
 * as the model has them, so that they follow its constants, variables and fields, and have derivatives. */
#include "reliability/system/system.h"
#include "stochastic/problem.h"

#include <inttypes.h>
#include <sfem/system.h>
#include <string.h>

enum { ID_SIZE = 24 };

typedef struct writer {
    sfi_arena scratch;
    sfem_problem *problem;
    const sfem_model *model;
    int32_t element;
    SFI_LIST(char) text;
    char *name;                        /* room for any name in `text`, with an id */
    int64_t *first_shift, *next_shift; /* by node, and by shift; counted from 1 */
    sfi_criterion *made;
} writer;

static sfem_status append_part(writer *self, const char *text, size_t length) {
    SFI_TRY(SFI_RESERVE(&self->scratch, self->text, (int64_t)length + 1));
    memcpy(self->text.items + self->text.count, text, length);
    self->text.count += (int64_t)length;
    self->text.items[self->text.count] = '\0';
    return SFEM_OK;
}

static sfem_status append(writer *self, const char *text) { return append_part(self, text, strlen(text)); }

static sfem_status append_number(writer *self, const char *lead, sfi_number number) {
    char digits[48];
    sfi_format(self->scratch.context, digits, sizeof digits, "%s%.17g", lead, number.factor);
    SFI_TRY(append(self, digits));
    if (number.formula == SFI_NO_FORMULA || sfi_is_zero(number))
        return SFEM_OK;
    SFI_TRY(append(self, "*("));
    SFI_TRY(append(self, self->model->formulas.items[number.formula]));
    return append(self, ")");
}

static sfem_status append_shifts(writer *self, int32_t node, int32_t axis, const char *sign) {
    for (int64_t i = self->first_shift[node]; i > 0; i = self->next_shift[i - 1]) {
        const sfi_nodal_number *shift = &self->model->shifts.items[i - 1];
        if ((int32_t)shift->freedom != axis)
            continue;
        if (shift->number.formula != SFI_NO_FORMULA)
            SFI_TRY_AT(self->scratch.context,
                       sfem_problem_check_formula(self->problem,
                                                  self->model->formulas.items[shift->number.formula],
                                                  SFEM_SCOPE_NODE),
                       "element.length may follow only constants and variables");
        SFI_TRY(append_number(self, sign, shift->number));
    }
    return SFEM_OK;
}

static sfem_status append_length(writer *self) {
    const sfem_model *model = self->model;
    const int32_t *nodes = model->elements.items[self->element].nodes;
    if (sfi_type_of(model, self->element)->shape != SFI_MEMBER)
        return SFI_REFUSE(self->scratch.context, "only a bar or a beam has element.length");
    self->made->origin.shift_count = model->shifts.count;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double span =
            model->nodes.items[nodes[1]].position[axis] - model->nodes.items[nodes[0]].position[axis];
        SFI_TRY(append_number(self, axis == 0 ? "sqrt((" : ")^2+(", (sfi_number){span, SFI_NO_FORMULA}));
        SFI_TRY(append_shifts(self, nodes[1], axis, "+"));
        SFI_TRY(append_shifts(self, nodes[0], axis, "-"));
    }
    return append(self, ")^2)");
}

static const char *own_name(const void *type, int32_t index) {
    const int32_t count = sfi_property_count(type);
    if (index == count)
        return "length";
    return index < count ? ((const sfi_element_type *)type)->properties[index].name : NULL;
}

static const sfi_group *group_of(const sfem_model *model, int32_t element) {
    return &model->groups.items[model->elements.items[element].group];
}

static uint64_t fingerprint(const sfi_group *group, uint32_t properties) {
    uint64_t sum = 0;
    for (int32_t i = 0; i < SFI_MAX_PROPERTIES; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &group->properties[i].factor, sizeof bits);
        if (properties & SFI_BIT(i))
            sum =
                ((sum ^ (sum >> 29U) ^ bits) * 0x9e3779b97f4a7c15U) + (uint64_t)group->properties[i].formula;
    }
    return sum;
}

static sfem_status append_own(writer *self, const char *word, size_t length) {
    const sfi_element_type *type = sfi_type_of(self->model, self->element);
    const sfi_group *group = group_of(self->model, self->element);
    const char *name = sfi_arena_text(&self->scratch, word, length);
    int32_t index = 0;
    if (!name)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_find_keyword(self->scratch.context, "property", name, own_name, type, &index));
    if (index == sfi_property_count(type))
        return append_length(self);
    if (!(group->properties_set & SFI_BIT(index)))
        return SFI_REFUSE(self->scratch.context, "group '%.80s' has no value for '%.80s'", group->name, name);
    self->made->origin.properties |= SFI_BIT(index);
    self->made->origin.fingerprint = fingerprint(group, self->made->origin.properties);
    SFI_TRY(append_number(self, "(", group->properties[index]));
    return append(self, ")");
}

static sfem_status write_formula(writer *self, const char *formula) {
    static const char prefix[] = "element.";
    self->text.count = 0;
    SFI_TRY(append(self, ""));
    while (*formula) {
        size_t length = sfi_name_length(formula);
        char start[sizeof prefix] = "";
        if (length == strlen(prefix) - 1)
            memcpy(start, formula, length + 1);
        if (sfi_same_keyword(start, prefix)) {
            formula += length + 1;
            length = sfi_name_length(formula);
            SFI_TRY(append(self, " "));
            SFI_TRY(append_own(self, formula, length));
        } else {
            length += length == 0;
            SFI_TRY(append_part(self, formula, length));
        }
        formula += length;
    }
    return SFEM_OK;
}

static sfem_status resolve(const void *user, const char *name, int64_t *symbol) {
    const writer *self = user;
    const sfem_model *model = self->model;
    sfi_format(self->scratch.context, self->name, strlen(name) + ID_SIZE, "%s_%" PRId64, name,
               model->elements.items[self->element].id);
    const int64_t response = sfi_map_find_name(&model->response_index, self->name);
    if (response < 0 || model->responses.items[response].element != self->element)
        return sfi_find_symbol(self->problem, name, SFI_BIT(SFI_SYMBOL_KINDS) - 1, symbol);
    SFI_TRY_AT(self->scratch.context, sfi_check_name_is_free(self->problem, name),
               "the response '%.80s' cannot go by its short name", self->name);
    *symbol = sfi_symbol(SFI_SYMBOL_RESPONSE, response);
    return SFEM_OK;
}

static sfem_status make_member(writer *self, const char *name, const char *formula) {
    sfem_problem *problem = self->problem;
    *self->made = (sfi_criterion){.is_hidden = true, .origin = {.element = self->element, .shift_count = -1}};
    SFI_TRY(write_formula(self, formula));
    const size_t room = (size_t)self->text.count + strlen(name) + ID_SIZE;
    self->name = SFI_NEW(&self->scratch, char, (int64_t)room);
    if (!self->name)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_expression_parse_with(&problem->arena, self->text.items, &problem->definitions, resolve, self,
                                      &self->made->formula));
    sfi_format(self->scratch.context, self->name, room, "%s[%" PRId64 "]", name,
               self->model->elements.items[self->element].id);
    SFI_TRY(sfi_check_criterion_name(problem, self->name));
    self->made->name = sfi_arena_string(&problem->arena, self->name);
    sfi_arena_discard(&self->scratch, self->name);
    return self->made->name ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static sfem_status make_series(sfem_problem *problem, const char *name, int64_t count, sfi_criterion *made) {
    sfi_system *system = SFI_NEW(&problem->arena, sfi_system, 1);
    int64_t *starts = SFI_NEW(&problem->arena, int64_t, 2 * count + 1);
    *made = (sfi_criterion){.name = sfi_arena_string(&problem->arena, name), .system = system};
    if (!system || !starts || !made->name)
        return SFEM_ERROR_MEMORY;
    int64_t *members = starts + count + 1;
    for (int64_t i = 0; i < count; i++) {
        starts[i + 1] = i + 1;
        members[i] = problem->criteria.count + i;
    }
    *system = (sfi_system){.cut_set_count = count,
                           .starts = starts,
                           .members = members,
                           .distinct_count = count,
                           .distinct = members};
    return SFEM_OK;
}

static sfem_status add_all(writer *self, const char *name, int64_t count, const int64_t *elements,
                           const char *formula) {
    sfem_problem *problem = self->problem;
    const sfem_model *model = self->model;
    bool *is_taken = SFI_NEW(&self->scratch, bool, model->elements.count);
    self->first_shift = SFI_NEW(&self->scratch, int64_t, model->nodes.count);
    self->next_shift = SFI_NEW(&self->scratch, int64_t, model->shifts.count);
    if (self->scratch.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < model->shifts.count; i++) {
        self->next_shift[i] = self->first_shift[model->shifts.items[i].node];
        self->first_shift[model->shifts.items[i].node] = i + 1;
    }
    SFI_TRY(SFI_RESERVE(&problem->arena, problem->criteria, count + 1));
    SFI_TRY(sfi_map_reserve(&problem->arena, &problem->criterion_index, count + 1));
    sfi_criterion *made = problem->criteria.items + problem->criteria.count;
    for (int64_t i = 0; i < count; i++) {
        SFI_TRY(sfi_model_find_element(model, elements[i], &self->element));
        if (is_taken[self->element])
            return SFI_REFUSE(self->scratch.context, "element %" PRId64 " is given twice", elements[i]);
        is_taken[self->element] = true;
        self->made = &made[i];
        SFI_TRY_AT(self->scratch.context, make_member(self, name, formula), "element %" PRId64, elements[i]);
    }
    SFI_TRY(make_series(problem, name, count, &made[count]));
    for (int64_t i = 0; i <= count; i++)
        sfi_map_put_name(&problem->criterion_index, made[i].name, problem->criteria.count++);
    return SFEM_OK;
}

sfem_status sfem_problem_add_element_limit_states(sfem_problem *problem, const char *name, int64_t count,
                                                  const int64_t *elements, const char *formula) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context,
                name && *name && count > 0 && count <= SFI_MAX_MODEL_COUNT && elements && formula);
    SFI_TRY(sfi_check_criterion_name(problem, name));
    writer self = {
        .scratch = {.context = problem->arena.context}, .problem = problem, .model = &problem->model};
    const sfem_status status = add_all(&self, name, count, elements, formula);
    sfi_arena_release(&self.scratch);
    return status;
}

sfem_status sfi_check_criterion_origin(const sfem_problem *problem, const sfi_criterion *criterion) {
    const sfi_criterion_origin *origin = &criterion->origin;
    if (!criterion->is_hidden ||
        ((origin->shift_count < 0 || origin->shift_count == problem->model.shifts.count) &&
         origin->fingerprint == fingerprint(group_of(&problem->model, origin->element), origin->properties)))
        return SFEM_OK;
    return SFI_REFUSE(problem->arena.context,
                      "limit state '%.80s' uses its element's properties or length, and the model's were "
                      "changed after it was added",
                      criterion->name);
}
