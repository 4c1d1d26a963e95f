/* Places traffic where it was told to stand, or where it is worst. Across the path the worst effect has kinks
 * where a wheel or an edge of the lane passes a line of nodes. */
#include "stochastic/traffic/stance.h"

#include <inttypes.h>

/* An irregular mesh has no such lines, and then this many of its nodes divide the search. */
enum { MOST_OFFSET_MARKS = 48 };

sfem_status sfi_stance_share(sfi_stance *stance, const char *what, const double point[2],
                             sfi_shares *shares) {
    const sfi_footing footing = sfi_share_load(&stance->deck, point, shares);
    stance->meets_deck = stance->meets_deck || footing == SFI_CARRIED;
    if (footing != SFI_BESIDE || stance->deck.off_deck != SFEM_OFF_DECK_REFUSE)
        return SFEM_OK;
    double xy[2];
    sfi_from_frame(stance->deck.axis, point, xy);
    return SFI_REFUSE(stance->arena->context,
                      "%s is beside the deck at (%.6g, %.6g): move it, add the members that close the deck's "
                      "outline, or set off_deck to ignore, edge or cantilever",
                      what, xy[0], xy[1]);
}

static sfem_status place_at_offset(void *user, double offset, double *adverse) {
    sfi_stance *stance = user;
    SFI_TRY(sfi_find_worst_pose(stance, offset));
    SFI_TRY(sfi_find_lane(stance, offset));
    *adverse = stance->sign * (stance->vehicle_effect + stance->lane_effect);
    return SFEM_OK;
}

static sfem_status mark_node_lines(const sfi_stance *stance, sfi_marks *lines) {
    const sfi_roadway *deck = &stance->deck;
    for (const sfi_deck_part *part = deck->parts; part < deck->parts + deck->part_count; part++)
        for (int32_t a = 0; a < part->node_count; a++) {
            double place[2] = {0};
            for (int32_t step = 0; step < 3; step++) /* towards the leg that passes the node */
                sfi_leg_place(sfi_leg_at(&stance->route, place[0]), deck->points[part->nodes[a]], place);
            SFI_TRY(sfi_add_mark(stance->arena, lines, place[1]));
        }
    return sfi_tidy_marks(stance->arena, (const double[]){-INFINITY, INFINITY}, deck->nudge, lines);
}

static sfem_status mark_offsets(const sfi_stance *stance, sfi_marks *marks) {
    const sfi_route *route = &stance->route;
    const double *range = route->ranges[SFEM_RANGE_OFFSET];
    const int64_t wheels = route->traffic->wheels.count;
    sfi_marks lines = {0};
    SFI_TRY(mark_node_lines(stance, &lines));
    for (int64_t i = 0; i < wheels + sfi_has_lane(route->traffic); i++) {
        const double left = i < wheels ? route->wheels[i].left : route->lane_width / 2;
        for (int64_t line = 0; line < lines.count; line++) {
            SFI_TRY(sfi_add_mark(stance->arena, marks, lines.items[line] - left));
            SFI_TRY(sfi_add_mark(stance->arena, marks, lines.items[line] + left));
        }
        SFI_TRY(sfi_tidy_marks(stance->arena, range, stance->deck.nudge, marks));
    }
    if (marks->count > MOST_OFFSET_MARKS) {
        for (int64_t i = 0; i < MOST_OFFSET_MARKS; i++)
            marks->items[i] = marks->items[i * (marks->count - 1) / (MOST_OFFSET_MARKS - 1)];
        marks->count = MOST_OFFSET_MARKS;
    }
    return SFEM_OK;
}

static sfem_status search(sfi_stance *stance, double sign, sfi_peak *worst) {
    const double *range = stance->route.ranges[SFEM_RANGE_OFFSET];
    stance->sign = sign;
    worst->at = range[0];
    if (range[0] < range[1]) {
        sfi_marks marks = {0};
        sfi_peaks peaks = {0};
        SFI_TRY(mark_offsets(stance, &marks));
        SFI_TRY(sfi_find_peaks(stance->arena,
                               (sfi_curve){place_at_offset, stance, sfi_may_sift(&stance->deck, &marks, 24)},
                               &marks, stance->deck.nudge, &peaks));
        *worst = sfi_highest_peak(&peaks);
    }
    return place_at_offset(stance, worst->at, &worst->value);
}

static sfem_status place_where_worst(sfi_stance *stance) {
    const sfem_extreme extreme = stance->route.traffic->extreme;
    for (int64_t spot = 0; spot < sfi_spot_count(&stance->deck); spot++)
        stance->negligible = fmax(stance->negligible, 1e-12 * fabs(stance->influence[spot].force));
    sfi_peak lowest = {0}, highest = {0};
    if (extreme != SFEM_EXTREME_MAXIMUM)
        SFI_TRY(search(stance, -1, &lowest));
    if (extreme != SFEM_EXTREME_MINIMUM)
        SFI_TRY(search(stance, 1, &highest));
    /* Effects that are equal but for the nudge past a jump count as a maximum. */
    if (extreme != SFEM_EXTREME_EITHER || lowest.value <= highest.value + 1e-8 * fabs(highest.value))
        return SFEM_OK;
    stance->sign = -1;
    return place_at_offset(stance, lowest.at, &lowest.value);
}

static sfem_status place_as_told(sfi_stance *stance) {
    const sfi_route *route = &stance->route;
    stance->pose = (sfi_pose){.station = route->ranges[SFEM_RANGE_STATION][0],
                              .offset = route->ranges[SFEM_RANGE_OFFSET][0],
                              .gap = route->ranges[SFI_RANGE_GAP][0],
                              .direction = route->traffic->travel == SFEM_TRAVEL_BACKWARD ? -1 : 1};
    SFI_TRY(sfi_find_lane(stance, stance->pose.offset));
    stance->vehicle_effect = stance->lane_effect = NAN;
    return SFEM_OK;
}

static sfem_status count_wheels(sfi_stance *stance) {
    const sfem_traffic *traffic = stance->route.traffic;
    for (int64_t wheel = 0; wheel < traffic->wheels.count; wheel++) {
        double point[2], xy[2];
        sfi_shares shares;
        sfi_wheel_point(&stance->route, &stance->pose, wheel, point);
        sfi_from_frame(stance->deck.axis, point, xy);
        SFI_TRY(sfi_stance_share(stance, "a wheel", point, &shares));
        stance->wheels_carried += shares.count > 0;
        if (shares.count == 0 && !traffic->response && traffic->off_deck == SFEM_OFF_DECK_REFUSE)
            return SFI_REFUSE(stance->arena->context,
                              "wheel %" PRId64
                              " is off the deck at (%.6g, %.6g): move the vehicle, or set off_deck to ignore",
                              wheel + 1, xy[0], xy[1]);
    }
    return SFEM_OK;
}

sfem_status sfi_place_traffic(sfi_arena *arena, sfi_prepared *prepared, const sfem_traffic *traffic,
                              sfi_stance *stance) {
    *stance = (sfi_stance){.arena = arena};
    if (traffic->wheels.count == 0 && !sfi_has_lane(traffic))
        return SFI_REFUSE(arena->context, "there is neither a wheel nor a lane load");
    SFI_TRY(sfi_route_create(arena, prepared, traffic, &stance->route));
    SFI_TRY(sfi_roadway_create(arena, &prepared->structure, &stance->route, &stance->deck));
    if (traffic->response)
        SFI_TRY(sfi_find_influence(arena, prepared, &stance->deck, traffic->response, &stance->influence));
    SFI_TRY(traffic->response ? place_where_worst(stance) : place_as_told(stance));
    SFI_TRY(count_wheels(stance));
    /* A vehicle that was told where to stand may be on its way across. */
    if (!stance->meets_deck && (traffic->response || sfi_has_lane(traffic)))
        return SFI_REFUSE(arena->context, "the path never meets the deck");
    return SFEM_OK;
}
