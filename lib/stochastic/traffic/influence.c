/* A linear response is r = c' u + d, where K u = f, and d is what a load adds directly: to the forces in the
 * member that it stands on, or to the reaction under it. With the adjoint displacements a, from K a = c,
 *
 *   r = a' f + d
 *
 * for any load. This is Mueller-Breslau's principle, and the elements' own f and d make it exact. */
#include "fe/gather.h"
#include "stochastic/prepared.h"
#include "stochastic/traffic/deck.h"

struct sfem_influence {
    sfi_arena arena;
    sfi_roadway deck;
    sfi_spot_value *values;
};

typedef struct adjoint {
    const sfi_statics *statics;
    const sfi_roadway *deck;
    const sfi_response *response;
    const sfi_term *terms, *terms_end;
} adjoint;

sfem_status sfi_prepare_for_traffic(sfi_prepared *prepared, const sfem_problem *problem) {
    prepared->arena.context = problem->arena.context;
    if (problem->model.elements.count == 0)
        return SFI_REFUSE(problem->arena.context, "traffic needs a model with elements");
    sfem_problem *view = sfi_arena_copy(&prepared->arena, problem, 1, sizeof *problem);
    if (!view)
        return SFEM_ERROR_MEMORY;
    view->traffic.count = 0;
    view->model.mode_count = 0;
    view->model.is_linearised = true;
    return sfi_prepare(prepared, view);
}

static sfem_status find_response(const sfem_problem *problem, const char *name, int32_t *index) {
    sfem_context *context = problem->arena.context;
    int64_t symbol = 0;
    SFI_TRY(sfi_find_symbol(problem, name, SFI_BIT(SFI_SYMBOL_RESPONSE), &symbol));
    *index = (int32_t)sfi_index_of(symbol);
    const sfi_response *response = &problem->model.responses.items[*index];
    if (!sfi_is_static(response))
        return SFI_REFUSE(context,
                          "response '%.80s' is a load factor, which has no influence line: place the traffic "
                          "yourself, or in a linear model by a displacement or a force",
                          name);
    if (response->output == SFI_S1 || response->output == SFI_S2 || response->output == SFI_VON_MISES)
        return SFI_REFUSE(context,
                          "response '%.80s' is not linear in the loads, and has no influence line: place the "
                          "traffic by a component of stress, such as sxx",
                          name);
    for (int32_t e = 0; e < problem->model.elements.count; e++)
        if (sfi_type_of(&problem->model, e)->law != SFI_NO_LAW)
            return sfi_refuse_element(
                &problem->model, e,
                "is nonlinear, so the model has no influence lines: place the traffic yourself");
    return SFEM_OK;
}

static double adjoint_at(const adjoint *self, int32_t unknown) {
    return unknown < self->statics->structure->free_count ? self->statics->forces[unknown] : 0;
}

static double of_nodal_load(const adjoint *self, int32_t node, sfem_freedom freedom) {
    const sfi_response *response = self->response;
    const bool is_under =
        response->kind == SFI_REACTION && response->node == node && response->freedom == freedom;
    return adjoint_at(self, sfi_unknown_at(self->statics->structure, node, freedom)) - is_under;
}

static double of_point_load(const adjoint *self, int32_t e, double at, sfem_freedom freedom) {
    const sfi_structure *structure = self->statics->structure;
    const int32_t count = structure->slots->elements[e].unknown_count;
    sfi_element element;
    const sfi_element_kernels *kernels =
        sfi_gather_element(structure->slots, &self->statics->state, e, &element);
    sfi_load load = {1, at, {.kind = SFI_LOAD_POINT, .direction = freedom}};
    element.loads = &load;
    element.load_count = 1;
    double f[SFI_MAX_UNKNOWNS];
    sfi_element_loads(kernels, &element, count, f);
    double value = 0;
    for (int32_t i = 0; i < count; i++)
        value += f[i] * adjoint_at(self, sfi_unknowns_of(structure, e)[i]);
    for (const sfi_term *term = self->terms; term < self->terms_end; term++)
        if (term->element == e && (term->kind == SFI_TERM_END_FORCE || term->kind == SFI_TERM_OUTPUT)) {
            const double at_rest[SFI_MAX_UNKNOWNS] = {0};
            const double section =
                sfi_slot_value(&self->statics->state, structure->slots->response_positions[term->response]);
            value += term->weight * sfi_element_term(kernels, &element, term, &section, at_rest);
        }
    return value;
}

static double of_unit_load(const adjoint *self, int64_t spot, sfem_freedom freedom) {
    const int64_t index = spot - self->deck->node_count;
    if (index < 0)
        return of_nodal_load(self, (int32_t)spot, freedom);
    if (self->deck->sharing == SFEM_SHARE_TO_NODES)
        return 0; /* no load stands between the nodes */
    const sfi_piece *piece = &self->deck->pieces.items[index / SFI_PIECE_SPOTS];
    return of_point_load(self, piece->element,
                         piece->from + (piece->to - piece->from) * sfi_spot_at[index % SFI_PIECE_SPOTS],
                         freedom);
}

sfem_status sfi_find_influence(sfi_arena *arena, sfi_prepared *prepared, const sfi_roadway *deck,
                               const char *response, sfi_spot_value **influence) {
    const sfem_model *model = &prepared->problem->model;
    int32_t index = 0;
    SFI_TRY(find_response(prepared->problem, response, &index));
    double *weights = SFI_NEW(&prepared->arena, double, model->responses.count);
    sfi_spot_value *values = *influence = SFI_NEW(arena, sfi_spot_value, sfi_spot_count(deck));
    if (!weights || !values)
        return SFEM_ERROR_MEMORY;
    weights[index] = 1;
    /* The gradient is not wanted, but finding it leaves a in the workspace's forces. */
    sfi_statics *statics = &prepared->evaluator.statics;
    SFI_TRY(sfi_statics_gradient(statics, weights, SFI_BY_STATION, prepared->evaluator.by_input));

    const sfi_term *last = prepared->structure.terms.items + prepared->structure.terms.count;
    adjoint self = {statics, deck, &model->responses.items[index], prepared->structure.terms.items, NULL};
    while (self.terms < last && self.terms->response != index)
        self.terms++;
    for (self.terms_end = self.terms; self.terms_end < last && self.terms_end->response == index;)
        self.terms_end++;
    for (int64_t spot = 0; spot < sfi_spot_count(deck); spot++) {
        values[spot].force = -of_unit_load(&self, spot, deck->vertical);
        if (deck->off_deck == SFEM_OFF_DECK_CANTILEVER)
            values[spot].moment = -deck->axis[0] * of_unit_load(&self, spot, SFEM_RX) -
                                  deck->axis[1] * of_unit_load(&self, spot, SFEM_RY);
        if (!isfinite(values[spot].force + values[spot].moment))
            return SFI_FAIL(arena->context, SFEM_ERROR_NUMERICAL, "response '%.80s' has no finite influence",
                            response);
    }
    return SFEM_OK;
}

double sfi_effect_of(const sfi_roadway *deck, const sfi_spot_value *influence, const sfi_shares *shares) {
    double effect = 0;
    for (const sfi_deck_share *share = shares->items; share < shares->items + shares->count; share++) {
        int64_t first = 0;
        double weights[SFI_PIECE_SPOTS];
        const int32_t count = sfi_spots_of(deck, share, &first, weights);
        for (int32_t g = 0; g < count; g++)
            effect += share->force * weights[g] *
                      (influence[first + g].force + share->arm * influence[first + g].moment);
    }
    return effect;
}

static sfem_status fill_influence(sfi_prepared *prepared, const sfem_problem *problem,
                                  const sfem_traffic *traffic, const char *response, sfem_influence *made) {
    sfi_route route;
    SFI_TRY(sfi_prepare_for_traffic(prepared, problem));
    SFI_TRY(sfi_route_create(&prepared->arena, prepared, traffic, &route));
    SFI_TRY(sfi_roadway_create(&made->arena, &prepared->structure, &route, &made->deck));
    return sfi_find_influence(&made->arena, prepared, &made->deck, response, &made->values);
}

sfem_status sfem_influence_create(const sfem_problem *problem, const sfem_traffic *traffic,
                                  const char *response, sfem_influence **influence) {
    if (influence)
        *influence = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, traffic && response && influence);
    sfem_influence *made = sfi_arena_create_owner(problem->arena.context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    sfi_prepared prepared = {0};
    const sfem_status status = fill_influence(&prepared, problem, traffic, response, made);
    sfi_prepared_release(&prepared);
    if (status == SFEM_OK)
        *influence = made;
    else
        sfem_influence_destroy(made);
    return status;
}

void sfem_influence_destroy(sfem_influence *influence) {
    if (influence)
        sfi_arena_release(&influence->arena);
}

sfem_status sfem_influence_evaluate(const sfem_influence *influence, int64_t count, const double *points,
                                    double *values) {
    if (!influence)
        return SFEM_ERROR_INPUT;
    sfem_context *context = influence->arena.context;
    SFI_REQUIRE(context, count == 0 || (count > 0 && count <= INT32_MAX && points && values));
    for (int64_t i = 0; i < 2 * count; i++)
        SFI_REQUIRE(context, isfinite(points[i]));
    for (int64_t i = 0; i < count; i++) {
        double point[2];
        sfi_shares shares;
        sfi_to_frame(influence->deck.axis, points[2 * i], points[2 * i + 1], point);
        values[i] = sfi_share_load(&influence->deck, point, &shares) == SFI_CARRIED
                        ? sfi_effect_of(&influence->deck, influence->values, &shares)
                        : NAN;
    }
    return SFEM_OK;
}
