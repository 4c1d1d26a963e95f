/* Numbers the unknowns of a nonlinear analysis, and finds which rods make one member. */
#include "fe/nonlinear/bundle.h"

#include <inttypes.h>

/* Elements that meet at less than 20 degrees from a straight line are one piece. */
static const double straight_cosine = 0.94;

int32_t sfi_nonlinear_unknowns(const sfi_structure *structure, int32_t element, int32_t *unknowns) {
    const sfi_nonlinear_plan *plan = structure->nonlinear;
    const int32_t rod = plan->rod_of_element[element];
    const int32_t count = rod >= 0 ? SFI_ROD_UNKNOWNS : structure->slots->elements[element].unknown_count;
    for (int32_t i = 0; i < count; i++)
        unknowns[i] =
            rod >= 0 ? plan->rods[rod].unknowns[i] : plan->own_count + sfi_unknowns_of(structure, element)[i];
    return count;
}

static bool is_hinged(const sfem_model *model, int32_t element, int32_t end) {
    return model->elements.items[element].releases & sfi_release_bit(end, SFI_MOMENT_Z);
}

static sfem_status number_rod(const sfi_structure *structure, const sfi_nonlinear_plan *plan,
                              sfi_rod_plan *rod, int32_t *next) {
    const sfem_model *model = structure->slots->model;
    const int32_t index = (int32_t)(rod - plan->rods), lane = index % plan->width;
    for (int32_t i = 0; i < SFI_ROD_INNER; i++)
        rod->unknowns[SFI_ROD_NODAL + i] = SFI_ROD_INNER * (index - lane) + plan->width * i + lane;
    for (int32_t i = 0; i < SFI_ROD_NODAL; i++) {
        const int32_t unknown = sfi_unknowns_of(structure, rod->element)[i];
        const bool is_own = i % 3 == 2 && is_hinged(model, rod->element, i / 3);
        rod->unknowns[i] = is_own ? (*next)++ : plan->own_count + unknown;
        if (!is_own && unknown == structure->left_out)
            return sfi_refuse_element(
                model, rod->element, "can swing about its hinges: nothing holds node %" PRId64 " across it",
                model->nodes.items[model->elements.items[rod->element].nodes[i / 3]].id);
    }
    return SFEM_OK;
}

static sfem_status build_pattern(sfi_arena *arena, sfi_arena *scratch, const sfi_structure *structure,
                                 sfi_nonlinear_plan *plan) {
    const int64_t count = structure->slots->model->elements.count;
    int64_t *start = SFI_NEW(scratch, int64_t, count + 1);
    int32_t *members =
        SFI_NEW(scratch, int32_t, structure->element_start[count] + (int64_t)SFI_ROD_INNER * plan->rod_count);
    if (scratch->failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t e = 0; e < count; e++)
        start[e + 1] = start[e] + sfi_nonlinear_unknowns(structure, e, members + start[e]);
    for (int64_t i = 0; i < start[count]; i++)
        members[i] -= plan->inner_count;
    SFI_TRY(sfi_pattern_from_cliques(arena, plan->free_count - plan->inner_count,
                                     &(sfi_cliques){count, start, members}, &plan->pattern));
    for (sfi_rod_plan *rod = plan->rods; rod < plan->rods + plan->rod_count; rod++)
        for (int32_t j = 0; j < SFI_ROD_NODAL; j++)
            for (int32_t i = 0; i <= j; i++)
                rod->entries[sfi_entry(i, j)] = sfi_outer_entry(plan, rod->unknowns[i], rod->unknowns[j]);
    SFI_TRY(sfi_indefinite_plan_create(arena, &plan->pattern, &plan->factor));
    plan->outer_start = (int64_t)SFI_ROD_ENTRIES * plan->lane_count;
    plan->matrix_size = plan->outer_start + plan->pattern.column_start[plan->pattern.size] + 1;
    plan->factor_size = plan->matrix_size + plan->factor.entry_count;
    return SFEM_OK;
}

static int32_t first_of_member(sfi_rod_plan *rods, int32_t rod) {
    while (rods[rod].member != rod)
        rod = rods[rod].member = rods[rods[rod].member].member;
    return rod;
}

/* An end is twice the number of its rod, plus 0 or 1. The two ends are at one node. */
static bool runs_on(const sfi_structure *structure, const int32_t ends[2]) {
    const sfem_model *model = structure->slots->model;
    const double *x = structure->mean.coordinates;
    double away[2][2];
    int32_t groups[2];
    for (int32_t k = 0; k < 2; k++) {
        const sfi_model_element *element =
            &model->elements.items[structure->nonlinear->rods[ends[k] / 2].element];
        groups[k] = element->group;
        for (int32_t i = 0; i < 2; i++)
            away[k][i] = x[3 * element->nodes[1 - ends[k] % 2] + i] - x[3 * element->nodes[ends[k] % 2] + i];
    }
    return groups[0] == groups[1] &&
           -(away[0][0] * away[1][0] + away[0][1] * away[1][1]) >
               straight_cosine * hypot(away[0][0], away[0][1]) * hypot(away[1][0], away[1][1]);
}

static sfem_status find_members(sfi_arena *scratch, const sfi_structure *structure,
                                sfi_nonlinear_plan *plan) {
    const sfem_model *model = structure->slots->model;
    int32_t *last_at_node = SFI_NEW(scratch, int32_t, model->nodes.count); /* an end + 1, or 0 for none */
    int32_t *earlier = SFI_NEW(scratch, int32_t, 2 * (int64_t)plan->rod_count);
    if (scratch->failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t end = 0; end < 2 * plan->rod_count; end++) {
        const int32_t element = plan->rods[end / 2].element;
        int32_t *last = &last_at_node[model->elements.items[element].nodes[end % 2]];
        if (is_hinged(model, element, end % 2))
            continue;
        for (int32_t other = *last - 1; other >= 0; other = earlier[other] - 1)
            if (runs_on(structure, (const int32_t[]){end, other})) {
                const int32_t a = first_of_member(plan->rods, end / 2);
                const int32_t b = first_of_member(plan->rods, other / 2);
                plan->rods[a > b ? a : b].member = a > b ? b : a;
            }
        earlier[end] = *last;
        *last = end + 1;
    }
    for (int32_t rod = 0; rod < plan->rod_count; rod++)
        plan->rods[rod].member = first_of_member(plan->rods, rod);
    return SFEM_OK;
}

static void choose_kernel(const sfem_context *context, sfi_nonlinear_plan *plan) {
    sfi_variant variant = sfi_vector_variant(context);
    if (variant == SFI_AVX512 && plan->rod_count <= sfi_variant_width(SFI_AVX2))
        variant = SFI_AVX2;
    if (plan->rod_count <= (variant == SFI_PORTABLE ? 2 : 1))
        variant = SFI_SCALAR;
    plan->kernel = SFI_SELECT(sfi_bundle_kernel, sfi_bundle_kernel, variant);
    plan->width = sfi_variant_width(variant);
    plan->lane_count = (plan->rod_count + plan->width - 1) / plan->width * plan->width;
}

static sfem_status list_rods(sfi_arena *arena, const sfi_structure *structure, int64_t rod_count,
                             sfi_nonlinear_plan *plan) {
    const sfem_model *model = structure->slots->model;
    if ((rod_count + SFI_MAX_WIDTH) * SFI_ROD_UNKNOWNS + structure->left_out >= INT32_MAX)
        return SFI_REFUSE(arena->context, "the model has too many nonlinear elements");
    plan->rods = SFI_NEW(arena, sfi_rod_plan, rod_count);
    plan->rod_of_element = SFI_NEW(arena, int32_t, model->elements.count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t e = 0; e < model->elements.count; e++) {
        plan->rod_of_element[e] = -1;
        if (sfi_type_of(model, e)->law == SFI_NO_LAW)
            continue;
        plan->rods[plan->rod_count] = (sfi_rod_plan){.element = e, .member = plan->rod_count};
        plan->rod_of_element[e] = plan->rod_count++;
        plan->own_count += is_hinged(model, e, 0) + is_hinged(model, e, 1);
        plan->has_moved_rods |= structure->elements[e].is_moved;
    }
    choose_kernel(arena->context, plan);
    int32_t next = plan->inner_count = SFI_ROD_INNER * plan->lane_count;
    plan->own_count += plan->inner_count;
    plan->free_count = plan->own_count + structure->free_count;
    plan->unknown_count = plan->own_count + structure->left_out + 1;
    plan->has_linear_parts = rod_count < model->elements.count || model->springs.count > 0;
    for (int32_t rod = 0; rod < plan->rod_count; rod++)
        SFI_TRY(number_rod(structure, plan, &plan->rods[rod], &next));
    return SFEM_OK;
}

sfem_status sfi_structure_plan_nonlinear(sfi_arena *arena, sfi_structure *structure) {
    const sfem_model *model = structure->slots->model;
    int64_t rod_count = 0;
    for (int32_t e = 0; e < model->elements.count && !model->is_linearised; e++)
        rod_count += sfi_type_of(model, e)->law != SFI_NO_LAW;
    sfi_nonlinear_plan found = {0};
    for (int64_t i = 0; i < model->responses.count; i++) {
        const sfi_response *response = &model->responses.items[i];
        if (response->kind == SFI_CAPACITY && rod_count == 0)
            return SFI_REFUSE(arena->context,
                              "response '%.80s': a linear model has no capacity. It needs elements of the "
                              "type timber2d, steel2d or elastic2d",
                              response->name);
        found.has_capacity |= response->kind == SFI_CAPACITY;
        found.has_static_responses |= sfi_is_static(response);
    }
    if (rod_count == 0)
        return SFEM_OK;
    sfi_nonlinear_plan *plan = sfi_arena_copy(arena, &found, 1, sizeof found);
    if (!plan)
        return SFEM_ERROR_MEMORY;
    structure->nonlinear = plan;
    SFI_TRY(list_rods(arena, structure, rod_count, plan));
    sfi_arena scratch = {.context = arena->context};
    sfem_status status = build_pattern(arena, &scratch, structure, plan);
    if (status == SFEM_OK)
        status = find_members(&scratch, structure, plan);
    sfi_arena_release(&scratch);
    return status;
}
