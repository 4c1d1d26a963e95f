/* Turns placed traffic into loads of the model. */
#include "stochastic/traffic/stance.h"

typedef struct loader {
    sfi_arena *arena;
    sfem_model *model;
    const sfi_roadway *deck;
    sfi_number size;
    bool scaled;
} loader;

static sfi_number number_of(const sfem_model *model, sfi_amount load) {
    return (sfi_number){load.factor, load.formula
                                         ? (int32_t)sfi_map_find_name(&model->formula_index, load.formula)
                                         : SFI_NO_FORMULA};
}

static sfem_status add_on_member(const loader *self, int64_t piece, sfi_load_kind kind, sfem_freedom freedom,
                                 double at, double multiple) {
    sfem_model *model = self->model;
    SFI_TRY(SFI_RESERVE(self->arena, model->element_loads, 1));
    model->element_loads.items[model->element_loads.count++] =
        (sfi_model_load){.element = self->deck->pieces.items[piece].element,
                         .form = {.kind = kind, .direction = freedom, .scaled = self->scaled},
                         .value = {multiple * self->size.factor, self->size.formula},
                         .at = {at, SFI_NO_FORMULA}};
    return SFEM_OK;
}

static sfem_status add_component(const loader *self, const sfi_deck_share *place, sfem_freedom freedom,
                                 double multiple) {
    sfem_model *model = self->model;
    if (multiple * self->size.factor == 0)
        return SFEM_OK;
    if (place->node < 0)
        return add_on_member(self, place->piece, SFI_LOAD_POINT, freedom, place->at, multiple);
    SFI_TRY(SFI_RESERVE(self->arena, model->nodal_loads, 1));
    model->nodal_loads.items[model->nodal_loads.count++] = (sfi_nodal_number){
        place->node, freedom, {multiple * self->size.factor, self->size.formula}, self->scaled};
    return SFEM_OK;
}

static sfem_status add_load(const loader *self, const sfi_deck_share *place, sfi_spot_value load) {
    SFI_TRY(add_component(self, place, self->deck->vertical, -load.force));
    SFI_TRY(add_component(self, place, SFEM_RX, -load.moment * self->deck->axis[0]));
    return add_component(self, place, SFEM_RY, -load.moment * self->deck->axis[1]);
}

/* The sum of the forces at a member's spots if they are those of a uniform load, and else NaN. */
static double uniform_total(const sfi_roadway *deck, const sfi_deck_part *part, const sfi_spot_value *loads) {
    const int64_t count = SFI_PIECE_SPOTS * part->piece_count;
    double total = 0;
    for (int64_t i = 0; i < count; i++)
        total += loads[i].force;
    for (int64_t i = 0; i < count; i++) {
        const sfi_piece *piece = &deck->pieces.items[part->first_piece + i / SFI_PIECE_SPOTS];
        const double share = (piece->to - piece->from) * sfi_spot_weight[i % SFI_PIECE_SPOTS];
        if (loads[i].moment != 0 || fabs(loads[i].force - share * total) > 1e-12 * fabs(total))
            return NAN;
    }
    return total;
}

/* One uniform load is quicker to sample than four point loads. */
static sfem_status add_member_lane(const loader *self, const sfi_deck_part *part,
                                   const sfi_spot_value *loads) {
    const sfi_roadway *deck = self->deck;
    const double total = uniform_total(deck, part, loads);
    const double *a = deck->points[part->nodes[0]], *b = deck->points[part->nodes[1]];
    if (total == 0)
        return SFEM_OK;
    if (!isnan(total))
        return add_on_member(self, part->first_piece, SFI_LOAD_UNIFORM, deck->vertical, 0,
                             -total / hypot(hypot(b[0] - a[0], b[1] - a[1]), b[2] - a[2]));
    for (int64_t i = 0; i < SFI_PIECE_SPOTS * part->piece_count; i++) {
        sfi_deck_share place = {.node = -1, .piece = part->first_piece + i / SFI_PIECE_SPOTS};
        const sfi_piece *piece = &deck->pieces.items[place.piece];
        place.at = piece->from + (piece->to - piece->from) * sfi_spot_at[i % SFI_PIECE_SPOTS];
        SFI_TRY(add_load(self, &place, loads[i]));
    }
    return SFEM_OK;
}

static sfem_status add_lane(const loader *self, sfi_stance *stance) {
    const sfi_roadway *deck = self->deck;
    sfi_spot_value *loads = SFI_NEW(stance->arena, sfi_spot_value, sfi_spot_count(deck));
    if (!loads)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_spread_lane(stance, loads));
    for (int32_t node = 0; node < deck->node_count; node++)
        SFI_TRY(add_load(self, &(sfi_deck_share){.node = node}, loads[node]));
    for (const sfi_deck_part *part = deck->parts; part < deck->parts + deck->part_count; part++)
        SFI_TRY(add_member_lane(self, part, loads + deck->node_count + SFI_PIECE_SPOTS * part->first_piece));
    return SFEM_OK;
}

sfem_status sfi_add_traffic_loads(sfi_arena *arena, sfi_stance *stance, bool scaled, sfem_model *model) {
    const sfem_traffic *traffic = stance->route.traffic;
    loader self = {.arena = arena, .model = model, .deck = &stance->deck, .scaled = scaled};
    for (int64_t wheel = 0; wheel < traffic->wheels.count; wheel++) {
        double point[2];
        sfi_shares shares;
        sfi_wheel_point(&stance->route, &stance->pose, wheel, point);
        sfi_share_load(&stance->deck, point, &shares);
        self.size = number_of(model, traffic->wheels.items[wheel].load);
        for (const sfi_deck_share *share = shares.items; share < shares.items + shares.count; share++)
            SFI_TRY(add_load(&self, share, (sfi_spot_value){share->force, share->force * share->arm}));
    }
    self.size = number_of(model, traffic->numbers[SFEM_TRAFFIC_LANE_LOAD]);
    return sfi_has_lane(traffic) ? add_lane(&self, stance) : SFEM_OK;
}
