/* The numbers of some traffic, at the present constants and with variables at their means. Points are in the
 * frame of the lever: u square to it, and v along it. */
#ifndef SFI_STOCHASTIC_TRAFFIC_ROUTE_H
#define SFI_STOCHASTIC_TRAFFIC_ROUTE_H

#include "stochastic/traffic/traffic.h"

struct sfi_prepared;

typedef struct sfi_wheel {
    double behind, left, load;
} sfi_wheel;

/* A straight part of the path, between the stations `from` and `to`. The outer ends are infinite. */
typedef struct sfi_leg {
    double origin[2]; /* where station 0 would be on its line */
    double along[2];
    double from, to;
} sfi_leg;

typedef struct sfi_route {
    const sfem_traffic *traffic;
    double axis[2]; /* u, in x and y */
    int64_t leg_count;
    sfi_leg *legs;
    sfi_wheel *wheels;
    double lane_load, lane_width;
    double ranges[SFI_TRAFFIC_RANGES][2];
} sfi_route;

sfem_status sfi_route_create(sfi_arena *arena, const struct sfi_prepared *prepared,
                             const sfem_traffic *traffic, sfi_route *route);

const sfi_leg *sfi_leg_at(const sfi_route *route, double station);

static inline void sfi_to_frame(const double axis[2], double x, double y, double point[2]) {
    point[0] = axis[0] * x + axis[1] * y;
    point[1] = axis[0] * y - axis[1] * x;
}

static inline void sfi_from_frame(const double axis[2], const double point[2], double xy[2]) {
    sfi_to_frame((const double[]){axis[0], -axis[1]}, point[0], point[1], xy);
}

static inline void sfi_leg_point(const sfi_leg *leg, double station, double offset, double point[2]) {
    point[0] = leg->origin[0] + station * leg->along[0] - offset * leg->along[1];
    point[1] = leg->origin[1] + station * leg->along[1] + offset * leg->along[0];
}

/* The station and the offset of a point. */
static inline void sfi_leg_place(const sfi_leg *leg, const double point[2], double place[2]) {
    sfi_to_frame(leg->along, point[0] - leg->origin[0], point[1] - leg->origin[1], place);
}

#endif
