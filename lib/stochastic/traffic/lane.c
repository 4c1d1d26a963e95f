/* A lane load q per length, spread over a width w, has the effect
 *
 *   q integral of i(s) ds,   where i(s) is the mean of the influence across the lane at the station s.
 *
 * Both integrals take Gauss's rule between the places where the deck's shares have kinks. The adverse lengths
 * are those where q i(s) has the sign that is sought. */
#include "stochastic/traffic/stance.h"

typedef struct strip {
    sfi_stance *stance;
    double offset;
    sfi_spot_value *loads; /* or NULL */
    double effect, carried;
} strip;

static sfem_status add_point(strip *self, const double point[2], double weight) {
    const sfi_roadway *deck = &self->stance->deck;
    sfi_shares shares;
    SFI_TRY(sfi_stance_share(self->stance, "the lane", point, &shares));
    self->carried += shares.count > 0 ? weight : 0;
    if (self->stance->influence)
        self->effect += weight * sfi_effect_of(deck, self->stance->influence, &shares);
    for (const sfi_deck_share *share = shares.items; self->loads && share < shares.items + shares.count;
         share++) {
        int64_t first = 0;
        double weights[SFI_PIECE_SPOTS];
        const int32_t count = sfi_spots_of(deck, share, &first, weights);
        for (int32_t g = 0; g < count; g++) {
            self->loads[first + g].force += weight * weights[g] * share->force;
            self->loads[first + g].moment += weight * weights[g] * share->force * share->arm;
        }
    }
    return SFEM_OK;
}

static sfem_status add_section(strip *self, double station, double weight) {
    sfi_stance *stance = self->stance;
    const double width = stance->route.lane_width;
    const sfi_leg *leg = sfi_leg_at(&stance->route, station);
    sfi_leg across = {.along = {-leg->along[1], leg->along[0]}, .from = -width / 2, .to = width / 2};
    sfi_leg_point(leg, station, self->offset, across.origin);
    if (width <= stance->deck.nudge)
        return add_point(self, across.origin, weight);
    sfi_marks *marks = &stance->across;
    marks->count = 0;
    SFI_TRY(sfi_mark_crossings(stance->arena, &stance->deck, &across, 0, 0, marks));
    SFI_TRY(sfi_tidy_marks(stance->arena, (const double[]){across.from, across.to}, stance->deck.tolerance,
                           marks));
    for (int64_t i = 1; i < marks->count; i++)
        for (int32_t g = 0; g < SFI_PIECE_SPOTS; g++) {
            const double length = marks->items[i] - marks->items[i - 1];
            double point[2];
            sfi_leg_point(&across, marks->items[i - 1] + sfi_spot_at[g] * length, 0, point);
            SFI_TRY(add_point(self, point, weight * sfi_spot_weight[g] * length / width));
        }
    return SFEM_OK;
}

static sfem_status add_length(strip *self, double from, double to) {
    for (int32_t g = 0; g < SFI_PIECE_SPOTS; g++)
        SFI_TRY(add_section(self, from + sfi_spot_at[g] * (to - from), sfi_spot_weight[g] * (to - from)));
    return SFEM_OK;
}

/* The stations where an edge of the lane crosses a kink, and those of the nodes in the lane. */
static sfem_status mark_stations(sfi_stance *stance, double offset) {
    const sfi_route *route = &stance->route;
    const sfi_roadway *deck = &stance->deck;
    const double half = route->lane_width / 2;
    stance->along.count = 0;
    for (const sfi_leg *leg = route->legs; leg < route->legs + route->leg_count; leg++) {
        SFI_TRY(sfi_mark_crossings(stance->arena, deck, leg, offset - half, 0, &stance->along));
        SFI_TRY(sfi_mark_crossings(stance->arena, deck, leg, offset + half, 0, &stance->along));
        for (int64_t node = 0; node < deck->node_count; node++) {
            double place[2];
            sfi_leg_place(leg, deck->points[node], place);
            if (fabs(place[1] - offset) < half && place[0] >= leg->from && place[0] <= leg->to)
                SFI_TRY(sfi_add_mark(stance->arena, &stance->along, place[0]));
        }
    }
    return sfi_tidy_marks(stance->arena, route->ranges[SFEM_RANGE_LANE], deck->nudge, &stance->along);
}

static bool is_loaded(const strip *self, double length) {
    const sfi_stance *stance = self->stance;
    if (!stance->influence)
        return self->carried > 0;
    return (stance->route.lane_load < 0 ? -1 : 1) * stance->sign * self->effect > stance->negligible * length;
}

static sfem_status is_loaded_at(strip probe, double station, bool *loaded) {
    SFI_TRY(add_section(&probe, station, 1));
    *loaded = is_loaded(&probe, 1);
    return SFEM_OK;
}

static sfem_status cover_if_loaded(strip part, double from, double to) {
    sfi_stance *stance = part.stance;
    sfi_marks *lane = &stance->lane;
    SFI_TRY(add_length(&part, from, to));
    if (!is_loaded(&part, to - from))
        return SFEM_OK;
    stance->lane_effect += stance->route.lane_load * part.effect;
    if (lane->count > 0 && lane->items[lane->count - 1] >= from - 1e-6 * stance->deck.size)
        lane->count--;
    else
        SFI_TRY(sfi_add_mark(stance->arena, lane, from));
    return sfi_add_mark(stance->arena, lane, to);
}

/* Moves `low` to where the lane's state changes. */
static sfem_status bisect(strip empty, bool low_is_loaded, double *low, double high) {
    for (int32_t step = 0; step < 36; step++) {
        const double middle = (*low + high) / 2;
        bool loaded = false;
        SFI_TRY(is_loaded_at(empty, middle, &loaded));
        *(loaded == low_is_loaded ? low : &high) = middle;
    }
    return SFEM_OK;
}

static sfem_status cover_between(strip empty, double from, double to) {
    static const double fractions[] = {1e-6, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1 - 1e-6};
    double start = from;
    bool was_loaded = false;
    for (int32_t i = 0; i < SFI_COUNT(fractions) && empty.stance->influence; i++) {
        const double station = from + fractions[i] * (to - from);
        bool loaded = false;
        SFI_TRY(is_loaded_at(empty, station, &loaded));
        if (i > 0 && loaded != was_loaded) {
            double root = from + fractions[i - 1] * (to - from);
            SFI_TRY(bisect(empty, was_loaded, &root, station));
            SFI_TRY(cover_if_loaded(empty, start, root));
            start = root;
        }
        was_loaded = loaded;
    }
    return cover_if_loaded(empty, start, to);
}

sfem_status sfi_find_lane(sfi_stance *stance, double offset) {
    stance->lane.count = 0;
    stance->lane_effect = 0;
    if (!sfi_has_lane(stance->route.traffic))
        return SFEM_OK;
    SFI_TRY(sfi_report_progress(stance->arena->context, "placing traffic", NAN, 0));
    SFI_TRY(mark_stations(stance, offset));
    for (int64_t i = 1; i < stance->along.count; i++)
        SFI_TRY(cover_between((strip){.stance = stance, .offset = offset}, stance->along.items[i - 1],
                              stance->along.items[i]));
    return SFEM_OK;
}

sfem_status sfi_spread_lane(sfi_stance *stance, sfi_spot_value *loads) {
    strip whole = {.stance = stance, .offset = stance->pose.offset, .loads = loads};
    SFI_TRY(mark_stations(stance, whole.offset));
    for (int64_t part = 0; part < stance->lane.count; part += 2)
        for (int64_t i = 1; i < stance->along.count; i++) {
            const double from = fmax(stance->lane.items[part], stance->along.items[i - 1]);
            const double to = fmin(stance->lane.items[part + 1], stance->along.items[i]);
            if (from < to)
                SFI_TRY(add_length(&whole, from, to));
        }
    return SFEM_OK;
}
