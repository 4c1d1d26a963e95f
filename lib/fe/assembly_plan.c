/* Works out, once, as much of the stiffness matrix as does not vary between analyses. */
#include "fe/gather.h"
#include "linalg/vector.h"

#include <string.h>

static void classify_element(const sfi_structure *structure, const bool *node_is_random, int32_t e) {
    const sfi_slots *slots = structure->slots;
    const sfi_element_slots *own = &slots->elements[e];
    const sfi_property_rule *rules = own->rules->properties;
    sfi_element_plan *plan = &structure->elements[e];
    bool reshaped = false;
    for (int32_t a = 0; a < own->node_count; a++)
        reshaped = reshaped || node_is_random[slots->model->elements.items[e].nodes[a]];
    for (int32_t p = 0; p < own->property_count; p++) {
        if (!sfi_slot_is_random(slots, own->properties[p]))
            continue;
        const int32_t rule = sfi_property_rule_of(own, p);
        if (rules[rule].role == SFI_SCALES_STIFFNESS)
            plan->scales |= SFI_BIT(rule);
        reshaped =
            reshaped || rules[rule].role == SFI_SHAPES_STIFFNESS || (plan->scales && own->set_size > 0);
    }
    plan->assembly = plan->scales ? SFI_ASSEMBLE_SCALED : SFI_ASSEMBLE_ONCE;
    if (reshaped) {
        plan->assembly = SFI_ASSEMBLE_AFRESH;
        plan->scales = 0;
    }
}

static sfem_status classify_elements(sfi_arena *arena, sfi_structure *structure) {
    const sfi_slots *slots = structure->slots;
    const sfem_model *model = slots->model;
    bool *node_is_random = SFI_NEW(arena, bool, model->nodes.count);
    bool *unknown_is_moved = SFI_NEW(arena, bool, structure->left_out + 1);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < model->shifts.count; i++)
        if (sfi_slot_is_random(slots, slots->shifts[i]))
            structure->geometry_is_random = node_is_random[model->shifts.items[i].node] = true;
    for (int64_t i = 0; i < model->supports.count; i++)
        unknown_is_moved[sfi_unknown_of(structure, &model->supports.items[i])] =
            slots->supports[i].factor != 0;
    for (int64_t i = 0; i < model->springs.count; i++)
        if (sfi_slot_is_random(slots, slots->springs[i]))
            structure->stiffness_is_random = true;
    for (int32_t e = 0; e < model->elements.count; e++) {
        classify_element(structure, node_is_random, e);
        if (structure->elements[e].assembly != SFI_ASSEMBLE_ONCE)
            structure->stiffness_is_random = true;
        for (int32_t i = 0; i < slots->elements[e].unknown_count; i++) {
            structure->elements[e].is_moved |= unknown_is_moved[sfi_unknowns_of(structure, e)[i]];
            structure->elements[e].has_left_out |= sfi_unknowns_of(structure, e)[i] == structure->left_out;
        }
    }
    sfi_arena_discard(arena, node_is_random);
    sfi_arena_discard(arena, unknown_is_moved);
    return SFEM_OK;
}

static void locate_entries(const sfi_structure *structure, int32_t e, int32_t *entries) {
    const int32_t *unknowns = sfi_unknowns_of(structure, e);
    for (int32_t j = 0; j < structure->slots->elements[e].unknown_count; j++)
        for (int32_t i = 0; i <= j; i++)
            *entries++ = unknowns[i] < structure->free_count && unknowns[j] < structure->free_count
                             ? sfi_pattern_find(&structure->pattern, unknowns[i], unknowns[j])
                             : structure->entry_count;
}

static void unit_stiffness(const sfi_structure *structure, int32_t e, double *k) {
    sfi_element element;
    const sfi_element_kernels *kernels = sfi_gather_element(structure->slots, &structure->mean, e, &element);
    for (int32_t p = 0; p < SFI_MAX_PROPERTIES; p++)
        if (structure->elements[e].scales & SFI_BIT(p))
            element.property[p] = 1;
    kernels->stiffness(&element, k);
}

/* Keeps copies of matrices in large blocks. On a regular mesh, neighbours share one. */
typedef struct matrix_store {
    double *next;
    const double *last;
    int32_t room, last_size;
} matrix_store;

static const double *keep_matrix(sfi_arena *arena, matrix_store *store, int32_t size, const double *k) {
    enum { BLOCK_SIZE = 64 * SFI_MAX_ENTRIES };
    if (store->last && size == store->last_size && memcmp(store->last, k, (size_t)size * sizeof *k) == 0)
        return store->last;
    if (!store->next || store->room < size) {
        store->next = SFI_NEW(arena, double, BLOCK_SIZE);
        store->room = BLOCK_SIZE;
        if (!store->next)
            return NULL;
    }
    sfi_copy(size, k, store->next);
    *store = (matrix_store){store->next + size, store->next, store->room - size, size};
    return store->last;
}

/* Buckling assembles a geometric matrix for every element. */
static bool is_assembled_again(const sfi_structure *structure, int32_t e) {
    return structure->elements[e].assembly != SFI_ASSEMBLE_ONCE || structure->slots->model->mode_count > 0;
}

static sfem_status plan_elements(sfi_arena *arena, sfi_structure *structure) {
    const sfi_slots *slots = structure->slots;
    int64_t varying_entries = SFI_MAX_ENTRIES; /* the surplus serves each element that is assembled once */
    for (int32_t e = 0; e < slots->model->elements.count; e++)
        if (is_assembled_again(structure, e))
            varying_entries += sfi_entry_count(slots->elements[e].unknown_count);
    int32_t *entries = SFI_NEW(arena, int32_t, varying_entries);
    matrix_store store = {0};
    for (int32_t e = 0; e < slots->model->elements.count && !arena->failed; e++) {
        sfi_element_plan *plan = &structure->elements[e];
        const int32_t size = sfi_entry_count(slots->elements[e].unknown_count);
        double k[SFI_MAX_ENTRIES];
        locate_entries(structure, e, entries);
        if (plan->assembly != SFI_ASSEMBLE_AFRESH)
            unit_stiffness(structure, e, k);
        for (int32_t i = 0; i < size && plan->assembly == SFI_ASSEMBLE_ONCE; i++)
            structure->fixed_values[entries[i]] += k[i];
        if (!is_assembled_again(structure, e))
            continue;
        if (plan->assembly == SFI_ASSEMBLE_SCALED)
            plan->unit_matrix = keep_matrix(arena, &store, size, k);
        plan->entries = entries;
        entries += size;
    }
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

sfem_status sfi_structure_plan_assembly(sfi_arena *arena, sfi_structure *structure) {
    const sfi_slots *slots = structure->slots;
    structure->elements = SFI_NEW(arena, sfi_element_plan, slots->model->elements.count);
    structure->fixed_values = SFI_NEW(arena, double, (int64_t)structure->entry_count + 1);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < slots->bounds.count; i++)
        if (sfi_slot_is_random(slots, slots->bounds.items[i].slot)) {
            SFI_TRY(SFI_RESERVE(arena, structure->random_bounds, 1));
            structure->random_bounds.items[structure->random_bounds.count++] = slots->bounds.items[i];
        }
    SFI_TRY(classify_elements(arena, structure));
    return plan_elements(arena, structure);
}
