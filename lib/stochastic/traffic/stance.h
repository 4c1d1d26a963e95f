/* The work of placing some traffic on its deck. */
#ifndef SFI_STOCHASTIC_TRAFFIC_STANCE_H
#define SFI_STOCHASTIC_TRAFFIC_STANCE_H

#include "stochastic/prepared.h"
#include "stochastic/traffic/peaks.h"

typedef struct sfi_pose {
    double station, offset, gap;
    double direction; /* 1 or -1 */
} sfi_pose;

typedef struct sfi_stance {
    sfi_arena *arena;
    sfi_route route;
    sfi_roadway deck;
    sfi_spot_value *influence; /* NULL unless the worst place is sought */
    double sign;               /* 1 for a maximum, -1 for a minimum */
    double negligible;         /* an influence that is rounding */
    bool meets_deck;

    /* What was found. */
    sfi_pose pose;
    sfi_marks lane; /* the first and the last station of each loaded length */
    double vehicle_effect, lane_effect;
    int64_t wheels_carried;

    /* Workspace. */
    sfi_marks along, across;
    sfi_peaks front, rear;
} sfi_stance;

/* ---- worst.c ---- */

/* Everything belongs to `arena`. `prepared` comes from sfi_prepare_for_traffic. */
sfem_status sfi_place_traffic(sfi_arena *arena, sfi_prepared *prepared, const sfem_traffic *traffic,
                              sfi_stance *stance);

/* Shares out a unit load, and refuses one beside the deck if the traffic asks for that. */
sfem_status sfi_stance_share(sfi_stance *stance, const char *what, const double point[2], sfi_shares *shares);

static inline bool sfi_has_lane(const sfem_traffic *traffic) {
    return traffic->numbers[SFEM_TRAFFIC_LANE_LOAD].is_set;
}

/* ---- vehicle.c ---- */

void sfi_wheel_point(const sfi_route *route, const sfi_pose *pose, int64_t wheel, double point[2]);

/* Sets `pose` and `vehicle_effect` to the worst at an offset. */
sfem_status sfi_find_worst_pose(sfi_stance *stance, double offset);

/* ---- lane.c ---- */

/* Sets `lane` and `lane_effect` for an offset. */
sfem_status sfi_find_lane(sfi_stance *stance, double offset);

/* Adds to each spot its part of a unit load per length on `lane`. */
sfem_status sfi_spread_lane(sfi_stance *stance, sfi_spot_value *loads);

/* ---- report.c ---- */

void sfi_describe_stance(const sfi_stance *stance, char *text, size_t size);

/* ---- loads.c ---- */

/* Appends to the model's two lists of loads, which belong to `arena`. It must know the loads' formulas. */
sfem_status sfi_add_traffic_loads(sfi_arena *arena, sfi_stance *stance, bool scaled, sfem_model *model);

#endif
