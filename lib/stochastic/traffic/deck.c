/* Makes a deck from its elements. */
#include "stochastic/traffic/deck.h"

#include "fe/element/outline.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

const double sfi_spot_at[] = {0.069431844202973712, 0.33000947820757187, 0.66999052179242813,
                              0.93056815579702629};
const double sfi_spot_weight[] = {0.17392742256872693, 0.32607257743127307, 0.32607257743127307,
                                  0.17392742256872693};

static bool is_in_one_plane(const sfi_structure *structure) {
    for (int64_t node = 0; node < structure->slots->model->nodes.count; node++)
        if (structure->mean.coordinates[3 * node + 2] != structure->mean.coordinates[2])
            return false;
    return true;
}

static bool has_offset_in_plan(const sfi_structure *structure, int32_t element) {
    const sfi_property_rule *rules = sfi_type_of(structure->slots->model, element)->properties;
    for (int32_t p = 0; rules[p].name; p++) {
        const sfi_slot slot = structure->slots->elements[element].properties[p];
        if ((sfi_same_keyword(rules[p].name, "offset_x") || sfi_same_keyword(rules[p].name, "offset_y")) &&
            slot.factor * structure->mean.inputs[slot.input] != 0)
            return true;
    }
    return false;
}

static sfem_status add_part(const sfi_structure *structure, int64_t id, bool is_flat, sfi_roadway *deck) {
    const sfem_model *model = structure->slots->model;
    sfi_deck_part *part = &deck->parts[deck->part_count++];
    SFI_TRY(sfi_model_find_element(model, id, &part->element));
    const sfi_element_type *type = sfi_type_of(model, part->element);
    const bool has_uz = type->freedoms & SFI_BIT(SFEM_UZ);
    const bool takes_moments = type->freedoms & SFI_BIT(SFEM_RX);
    if (type->shape == SFI_CONNECTOR || (type->shape == SFI_SURFACE && !has_uz))
        return sfi_refuse_element(model, part->element, "is not a member, a plate or a shell");
    if (type->shape == SFI_SURFACE)
        part->outline = type->node_count == 3   ? &sfi_triangle
                        : type->node_count == 4 ? &sfi_bilinear
                                                : &sfi_serendipity;
    const sfem_freedom vertical = has_uz && (takes_moments || !is_flat) ? SFEM_UZ : SFEM_UY;
    if (part > deck->parts && (vertical != deck->vertical || !part->outline != !deck->parts->outline))
        return sfi_refuse_element(model, part->element,
                                  "is of another kind than the first: a deck is all plates and shells, all "
                                  "members in space, or all members of a plane frame");
    deck->vertical = vertical;
    if (deck->off_deck == SFEM_OFF_DECK_CANTILEVER && !takes_moments)
        return sfi_refuse_element(model, part->element, "cannot take the moment of a cantilever");
    if (deck->sharing == SFEM_SHARE_TO_MEMBERS && has_offset_in_plan(structure, part->element))
        return sfi_refuse_element(model, part->element,
                                  "lies beside its nodes in plan: share the traffic to nodes");
    if (deck->sharing == SFEM_SHARE_TO_MEMBERS && type->host && type->shape == SFI_MEMBER)
        return sfi_refuse_element(model, part->element, "takes no point loads: share the traffic to nodes");
    part->node_count = type->node_count;
    for (int32_t a = 0; a < type->node_count; a++)
        part->nodes[a] = model->elements.items[part->element].nodes[a];
    return SFEM_OK;
}

static void bound_part(const sfi_roadway *deck, sfi_deck_part *part) {
    for (int32_t i = 0; i < 2; i++) {
        part->low[i] = part->high[i] = deck->points[part->nodes[0]][i];
        for (int32_t a = 1; a < part->node_count; a++) {
            part->low[i] = fmin(part->low[i], deck->points[part->nodes[a]][i]);
            part->high[i] = fmax(part->high[i], deck->points[part->nodes[a]][i]);
        }
        /* A curved side may bulge past its nodes. */
        const double bulge = part->outline == &sfi_serendipity ? (part->high[i] - part->low[i]) / 8 : 0;
        part->low[i] -= bulge;
        part->high[i] += bulge;
    }
}

static void measure(const sfi_structure *structure, sfi_roadway *deck) {
    for (int64_t node = 0; node < deck->node_count; node++) {
        const double *x = structure->mean.coordinates + 3 * node;
        sfi_to_frame(deck->axis, x[0], deck->vertical == SFEM_UZ ? x[1] : 0, deck->points[node]);
        deck->points[node][2] = x[deck->vertical];
    }
    deck->is_level = true;
    for (sfi_deck_part *part = deck->parts; part < deck->parts + deck->part_count; part++) {
        bound_part(deck, part);
        for (int32_t a = 0; a < part->node_count; a++)
            if (deck->points[part->nodes[a]][2] != deck->points[deck->parts->nodes[0]][2])
                deck->is_level = false;
    }
    double furthest = 0;
    for (int32_t i = 0; i < 2; i++) {
        deck->low[i] = INFINITY;
        deck->high[i] = -INFINITY;
        for (int64_t p = 0; p < deck->part_count; p++) {
            deck->low[i] = fmin(deck->low[i], deck->parts[p].low[i]);
            deck->high[i] = fmax(deck->high[i], deck->parts[p].high[i]);
        }
        deck->size = fmax(deck->size, deck->high[i] - deck->low[i]);
        furthest = fmax(furthest, fmax(-deck->low[i], deck->high[i]));
    }
    deck->tolerance = 1e-12 * deck->size + 2e-15 * furthest;
    deck->nudge = 100 * deck->tolerance;
}

/* Whether the members lie in one straight line, and if so its slope dv/du. */
static bool is_straight(const sfi_roadway *deck, double *slope) {
    const double *first = deck->points[deck->parts->nodes[0]];
    const double *far = first;
    for (int64_t i = 0; i < 2 * deck->part_count; i++) {
        const double *point = deck->points[deck->parts[i / 2].nodes[i % 2]];
        if (fabs(point[0] - first[0]) > fabs(far[0] - first[0]))
            far = point;
    }
    *slope = (far[1] - first[1]) / (far[0] - first[0]);
    for (int64_t i = 0; i < 2 * deck->part_count; i++) {
        const double *point = deck->points[deck->parts[i / 2].nodes[i % 2]];
        if (fabs(point[1] - first[1] - *slope * (point[0] - first[0])) > 1e-5 * deck->size)
            return false;
    }
    return true;
}

int64_t sfi_bin_of(const sfi_roadway *deck, double u) {
    const double bin = (u - deck->low[0]) / (deck->high[0] - deck->low[0]) * (double)deck->bin_count;
    return bin > 0 ? (int64_t)fmin(bin, (double)deck->bin_count - 1) : 0;
}

static sfem_status fill_bins(sfi_arena *arena, sfi_roadway *deck) {
    deck->bin_count = 1 + 2 * (int64_t)sqrt((double)deck->part_count);
    int64_t *start = deck->bin_start = SFI_NEW(arena, int64_t, deck->bin_count + 2);
    if (!start)
        return SFEM_ERROR_MEMORY;
    for (const sfi_deck_part *part = deck->parts; part < deck->parts + deck->part_count; part++)
        for (int64_t bin = sfi_bin_of(deck, part->low[0] - deck->nudge);
             bin <= sfi_bin_of(deck, part->high[0] + deck->nudge); bin++)
            start[bin + 2]++;
    for (int64_t bin = 0; bin < deck->bin_count; bin++)
        start[bin + 2] += start[bin + 1];
    deck->binned = SFI_NEW(arena, int64_t, start[deck->bin_count + 1]);
    if (!deck->binned)
        return SFEM_ERROR_MEMORY;
    for (int64_t p = 0; p < deck->part_count; p++)
        for (int64_t bin = sfi_bin_of(deck, deck->parts[p].low[0] - deck->nudge);
             bin <= sfi_bin_of(deck, deck->parts[p].high[0] + deck->nudge); bin++)
            deck->binned[start[bin + 1]++] = p;
    return SFEM_OK;
}

static int compare_elements(int32_t a, int32_t b) { return (a > b) - (a < b); }

static int by_element(const void *a, const void *b) {
    return compare_elements(((const sfi_deck_part *)a)->element, ((const sfi_deck_part *)b)->element);
}

static int by_element_and_end(const void *first, const void *second) {
    const sfi_piece *a = first, *b = second;
    return a->element != b->element ? compare_elements(a->element, b->element)
                                    : (a->to > b->to) - (a->to < b->to);
}

static sfem_status cut_members(sfi_arena *arena, const sfi_structure *structure, sfi_roadway *deck) {
    const double shortest = 1e-13;
    const sfem_model *model = structure->slots->model;
    const int64_t count = model->responses.count;
    sfi_piece *cuts = SFI_NEW(arena, sfi_piece, count);
    if (!cuts)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        const sfi_slot at = structure->slots->response_positions[i];
        cuts[i] =
            (sfi_piece){model->responses.items[i].element, 0, at.factor * structure->mean.inputs[at.input]};
    }
    qsort(cuts, (size_t)count, sizeof *cuts, by_element_and_end);
    SFI_TRY(SFI_RESERVE(arena, deck->pieces, deck->part_count + count));
    const sfi_piece *cut = cuts;
    for (sfi_deck_part *part = deck->parts; part < deck->parts + deck->part_count; part++) {
        double from = 0;
        part->first_piece = deck->pieces.count;
        for (; cut < cuts + count && cut->element <= part->element; cut++)
            if (cut->element == part->element && cut->to > from + shortest && cut->to < 1 - shortest) {
                deck->pieces.items[deck->pieces.count++] = (sfi_piece){part->element, from, cut->to};
                from = cut->to;
            }
        deck->pieces.items[deck->pieces.count++] = (sfi_piece){part->element, from, 1};
        part->piece_count = deck->pieces.count - part->first_piece;
    }
    return SFEM_OK;
}

sfem_status sfi_roadway_create(sfi_arena *arena, const sfi_structure *structure, const sfi_route *route,
                               sfi_roadway *deck) {
    const sfem_traffic *traffic = route->traffic;
    if (traffic->deck_count == 0)
        return SFI_REFUSE(arena->context, "there is no deck: name the elements that carry the traffic");
    *deck = (sfi_roadway){.axis = {route->axis[0], route->axis[1]},
                          .node_count = structure->slots->model->nodes.count,
                          .parts = SFI_NEW(arena, sfi_deck_part, traffic->deck_count),
                          .off_deck = traffic->off_deck,
                          .sharing = traffic->sharing};
    deck->points = sfi_arena_allocate(arena, deck->node_count, sizeof *deck->points);
    if (!deck->parts || !deck->points)
        return SFEM_ERROR_MEMORY;
    const bool is_flat = is_in_one_plane(structure);
    for (int64_t i = 0; i < traffic->deck_count; i++)
        SFI_TRY_AT(arena->context, add_part(structure, traffic->deck[i], is_flat, deck), "the deck");
    qsort(deck->parts, (size_t)deck->part_count, sizeof *deck->parts, by_element);
    measure(structure, deck);
    double slope = 0;
    const bool has_length = deck->high[0] - deck->low[0] > deck->nudge;
    deck->is_line = has_length && !deck->parts->outline && is_straight(deck, &slope);
    if (!has_length || (deck->is_line && fabs(slope) > 1e-3))
        return SFI_REFUSE(arena->context, "the deck does not run along the path, square to the lever");
    if (!deck->parts->outline)
        SFI_TRY(cut_members(arena, structure, deck));
    return fill_bins(arena, deck);
}
