/* The life of a model, and the look-ups and checks that its setters share. */
#include "fe/model.h"

#include "base/text.h"
#include "linalg/pencil.h"

#include <inttypes.h>
#include <math.h>

const char sfi_freedom_names[SFI_FREEDOMS][3] = {"ux", "uy", "uz", "rx", "ry", "rz"};
const char sfi_force_names[SFI_FREEDOMS][3] = {"fx", "fy", "fz", "mx", "my", "mz"};

void sfi_model_start(sfem_model *model, sfem_context *context, sfi_name_guard guard, const void *owner) {
    *model =
        (sfem_model){.arena = {.context = context}, .guard = guard, .owner = owner, .loads_are_scaled = true};
}

void sfi_model_release(sfem_model *model) { sfi_arena_release(&model->arena); }

bool sfi_model_is_empty(const sfem_model *model) {
    return model->nodes.count == 0 && model->responses.count == 0;
}

const sfi_element_type *sfi_model_type_at(const sfem_model *model, int32_t index) {
    int32_t built_in = 0;
    while (sfi_element_type_at(built_in))
        built_in++;
    if (index < built_in)
        return sfi_element_type_at(index);
    return index - built_in < model->host_types.count ? model->host_types.items[index - built_in] : NULL;
}

const char *sfi_model_type_name(const void *model, int32_t index) {
    const sfi_element_type *type = sfi_model_type_at(model, index);
    return type ? type->name : NULL;
}

sfem_status sfi_model_number(sfem_model *model, double factor, const char *formula, sfi_number *number) {
    if (!isfinite(factor))
        return SFI_REFUSE(model->arena.context, "a number in the model must be finite, not %g", factor);
    int64_t index = formula ? sfi_map_find_name(&model->formula_index, formula) : SFI_NO_FORMULA;
    if (formula && index < 0) {
        SFI_TRY(SFI_RESERVE(&model->arena, model->formulas, 1));
        SFI_TRY(sfi_map_reserve(&model->arena, &model->formula_index, 1));
        const char *copy = sfi_arena_string(&model->arena, formula);
        if (!copy)
            return SFEM_ERROR_MEMORY;
        index = model->formulas.count++;
        model->formulas.items[index] = copy;
        sfi_map_put_name(&model->formula_index, copy, index);
    }
    *number = (sfi_number){factor, (int32_t)index};
    return SFEM_OK;
}

sfem_status sfi_model_position(sfem_model *model, double factor, const char *formula, sfi_number *number) {
    if (!formula && !(factor >= 0 && factor <= 1))
        return SFI_REFUSE(model->arena.context, "'at' runs from 0 to 1 along the member, and cannot be %g",
                          factor);
    return sfi_model_number(model, factor, formula, number);
}

sfem_status sfi_model_find_node(const sfem_model *model, int64_t id, int32_t *node) {
    *node = (int32_t)sfi_map_find_id(&model->node_index, id);
    return *node >= 0 ? SFEM_OK : SFI_REFUSE(model->arena.context, "node %" PRId64 " does not exist", id);
}

sfem_status sfi_model_find_element(const sfem_model *model, int64_t id, int32_t *element) {
    *element = (int32_t)sfi_map_find_id(&model->element_index, id);
    return *element >= 0 ? SFEM_OK
                         : SFI_REFUSE(model->arena.context, "element %" PRId64 " does not exist", id);
}

sfem_status sfi_model_check_count(const sfem_model *model, int64_t count, const void *items,
                                  int64_t present) {
    if (count < 0 || count > SFI_MAX_MODEL_COUNT - present)
        return SFI_REFUSE(model->arena.context,
                          "a count of %" PRId64 " is negative, or takes the model past %d", count,
                          SFI_MAX_MODEL_COUNT);
    if (count > 0 && !items)
        return SFI_REFUSE(model->arena.context, "an array of %" PRId64 " items is NULL", count);
    return SFEM_OK;
}

sfem_status sfi_model_check_nodes(const sfem_model *model, int64_t count, const int64_t *ids) {
    SFI_TRY(sfi_model_check_count(model, count, ids, 0));
    int32_t node = 0;
    for (int64_t i = 0; i < count; i++)
        SFI_TRY(sfi_model_find_node(model, ids[i], &node));
    return SFEM_OK;
}

sfem_status sfi_model_check_freedom(const sfem_model *model, sfem_freedom freedom) {
    if ((unsigned)freedom >= SFI_FREEDOMS)
        return SFI_REFUSE(model->arena.context, "%d is not an sfem_freedom", (int)freedom);
    return SFEM_OK;
}

sfem_status sfi_model_check_mode(const sfem_model *model, int32_t mode) {
    if (mode < 1 || mode > SFI_MAX_MODES)
        return SFI_REFUSE(model->arena.context, "buckling modes are numbered from 1 to %d, not %d",
                          SFI_MAX_MODES, mode);
    return SFEM_OK;
}

static const char *output_name(const void *names, int32_t index) {
    return ((const sfi_output_name *)names)[index].name;
}

sfem_status sfi_model_find_output(const sfem_model *model, int32_t element, const char *kind,
                                  const sfi_output_name *names, const char *name, sfi_output *output) {
    sfem_context *context = model->arena.context;
    if (!names[0].name)
        return sfi_refuse_element(model, element, "gives no %s", kind);
    int32_t index = 0;
    if (sfi_find_keyword(context, kind, name, output_name, names, &index) != SFEM_OK)
        return sfi_refuse_element(model, element, "has an %s", context->error);
    *output = names[index].output;
    return SFEM_OK;
}

sfem_status sfi_refuse_element(const sfem_model *model, int32_t element, const char *format, ...) {
    char cause[SFI_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(model->arena.context, cause, sizeof cause, format, arguments);
    va_end(arguments);
    const sfi_model_element *entry = &model->elements.items[element];
    return SFI_REFUSE(model->arena.context, "element %" PRId64 " (%s in group '%.80s') %s", entry->id,
                      sfi_type_of(model, element)->name, model->groups.items[entry->group].name, cause);
}

int32_t sfi_local_node(const sfem_model *model, int32_t element, int32_t node) {
    const int32_t node_count = sfi_type_of(model, element)->node_count;
    for (int32_t i = 0; i < node_count; i++)
        if (model->elements.items[element].nodes[i] == node)
            return i;
    return -1;
}

sfem_status sfem_model_set_solver(sfem_model *model, sfem_solver solver) {
    if (!model)
        return SFEM_ERROR_INPUT;
    if (solver == SFEM_SOLVER_HOST && !model->host_solver)
        return SFI_REFUSE(model->arena.context, "the host's solver is given by sfem_model_set_host_solver");
    if (solver != SFEM_SOLVER_HOST && !sfi_solver_is_available(solver))
        return SFI_REFUSE(model->arena.context, "this build lacks the solver asked for");
    model->solver = solver;
    return SFEM_OK;
}
