/* The worst pose of a vehicle at one offset. Its effect at the station s is F(s) + R(s - d g): that of the
 * wheels before its gap g and of those behind, where d is the direction. Either the gap is at one end of its
 * range, or F and R are each at a peak of their own. */
#include "stochastic/traffic/stance.h"

/* Some of the wheels, in a pose whose station varies. */
typedef struct group {
    sfi_stance *stance;
    sfi_pose pose;
    int64_t first, end;
} group;

static double distance_behind(const sfi_route *route, const sfi_pose *pose, int64_t wheel) {
    return pose->direction *
           (route->wheels[wheel].behind + (wheel < route->traffic->wheels_before_gap ? 0 : pose->gap));
}

static double wheel_offset(const sfi_route *route, const sfi_pose *pose, int64_t wheel) {
    return pose->offset + pose->direction * route->wheels[wheel].left;
}

void sfi_wheel_point(const sfi_route *route, const sfi_pose *pose, int64_t wheel, double point[2]) {
    const double station = pose->station - distance_behind(route, pose, wheel);
    sfi_leg_point(sfi_leg_at(route, station), station, wheel_offset(route, pose, wheel), point);
}

static sfem_status adverse_effect(void *user, double station, double *value) {
    group *self = user;
    sfi_stance *stance = self->stance;
    self->pose.station = station;
    *value = 0;
    for (int64_t wheel = self->first; wheel < self->end; wheel++) {
        double point[2];
        sfi_shares shares;
        sfi_wheel_point(&stance->route, &self->pose, wheel, point);
        SFI_TRY(sfi_stance_share(stance, "a wheel", point, &shares));
        *value += stance->sign * stance->route.wheels[wheel].load *
                  sfi_effect_of(&stance->deck, stance->influence, &shares);
    }
    return SFEM_OK;
}

static sfem_status find_peaks(group self, const double range[2], sfi_peaks *peaks) {
    sfi_stance *stance = self.stance;
    const sfi_route *route = &stance->route;
    const sfi_roadway *deck = &stance->deck;
    sfi_marks *marks = &stance->along;
    marks->count = 0;
    for (int64_t wheel = self.first; wheel < self.end && range[0] < range[1]; wheel++) {
        for (int64_t leg = 0; leg < route->leg_count; leg++)
            SFI_TRY(sfi_mark_crossings(stance->arena, deck, &route->legs[leg],
                                       wheel_offset(route, &self.pose, wheel),
                                       distance_behind(route, &self.pose, wheel), marks));
        SFI_TRY(sfi_tidy_marks(stance->arena, range, deck->tolerance, marks));
    }
    /* The vehicle may be at its worst before it arrives. */
    SFI_TRY(sfi_add_mark(stance->arena, marks, marks->count > 0 ? marks->items[0] - deck->size / 1000 : 0));
    SFI_TRY(sfi_tidy_marks(stance->arena, range, deck->tolerance, marks));
    SFI_TRY(sfi_report_progress(stance->arena->context, "placing traffic", NAN, 0));
    const bool is_whole = self.end - self.first == route->traffic->wheels.count;
    return sfi_find_peaks(stance->arena,
                          (sfi_curve){adverse_effect, &self, is_whole && sfi_may_sift(deck, marks, 64)},
                          marks, deck->nudge, peaks);
}

static void consider(sfi_stance *stance, sfi_pose pose, double adverse, double *worst) {
    if (!sfi_is_clearly_above(adverse, *worst))
        return;
    *worst = adverse;
    stance->pose = pose;
    stance->vehicle_effect = stance->sign * adverse;
}

static sfem_status try_inner_gaps(sfi_stance *stance, sfi_pose pose, double *worst) {
    const sfi_route *route = &stance->route;
    const double *gaps = route->ranges[SFI_RANGE_GAP];
    const int64_t split = route->traffic->wheels_before_gap;
    pose.gap = 0;
    SFI_TRY(find_peaks((group){stance, pose, 0, split}, route->ranges[SFEM_RANGE_STATION], &stance->front));
    SFI_TRY(find_peaks((group){stance, pose, split, route->traffic->wheels.count},
                       (const double[]){-INFINITY, INFINITY}, &stance->rear));
    const double most_of_rear = sfi_highest_peak(&stance->rear).value;
    for (int64_t i = 0; i < stance->front.count; i++) {
        const sfi_peak front = stance->front.items[i];
        for (int64_t j = 0; j < stance->rear.count && front.value + most_of_rear > *worst; j++) {
            pose.station = front.at;
            pose.gap = pose.direction * (front.at - stance->rear.items[j].at);
            if (pose.gap > gaps[0] && pose.gap < gaps[1])
                consider(stance, pose, front.value + stance->rear.items[j].value, worst);
        }
    }
    return SFEM_OK;
}

static sfem_status try_direction(sfi_stance *stance, sfi_pose pose, double *worst) {
    const sfi_route *route = &stance->route;
    const double *gaps = route->ranges[SFI_RANGE_GAP];
    for (int32_t end = 0; end <= (gaps[0] < gaps[1]); end++) {
        pose.gap = gaps[end];
        SFI_TRY(find_peaks((group){stance, pose, 0, route->traffic->wheels.count},
                           route->ranges[SFEM_RANGE_STATION], &stance->front));
        const sfi_peak peak = sfi_highest_peak(&stance->front);
        pose.station = peak.at;
        consider(stance, pose, peak.value, worst);
    }
    return gaps[0] < gaps[1] ? try_inner_gaps(stance, pose, worst) : SFEM_OK;
}

sfem_status sfi_find_worst_pose(sfi_stance *stance, double offset) {
    const sfem_traffic *traffic = stance->route.traffic;
    double worst = -INFINITY;
    stance->pose = (sfi_pose){.offset = offset, .direction = 1};
    stance->vehicle_effect = 0;
    if (traffic->wheels.count > 0 && traffic->travel != SFEM_TRAVEL_BACKWARD)
        SFI_TRY(try_direction(stance, (sfi_pose){.offset = offset, .direction = 1}, &worst));
    if (traffic->wheels.count > 0 && traffic->travel != SFEM_TRAVEL_FORWARD)
        SFI_TRY(try_direction(stance, (sfi_pose){.offset = offset, .direction = -1}, &worst));
    return SFEM_OK;
}
