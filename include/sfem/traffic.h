/* Vehicles and lane loads on a deck, influence lines and surfaces, and the worst place for a load.
 * docs/traffic.md has the rules.
 *
 * Traffic acts downward: along -z, or along -y in a plane frame or truss. It follows a path, drawn in the
 * plan (x, y). A station is a distance along the path from its first point, and an offset a distance to its
 * left. Angles are in degrees, anticlockwise from x.
 *
 * model.h explains the pair `factor`, `formula`. Loads may use constants and variables, and all else
 * constants. Formulas are checked when the traffic meets a problem.
 *
 * Places and influences are those of the mean structure. In every sample the loads keep their places on the
 * elements.
 */
#ifndef SFEM_TRAFFIC_H
#define SFEM_TRAFFIC_H

#include <sfem/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A vehicle, a lane load or both, with their deck and their path. */
typedef struct sfem_traffic sfem_traffic;

/* Where traffic stands. Neither this nor an influence refers to the problem or to the traffic. */
typedef struct sfem_placement sfem_placement;

/* What a unit load anywhere on a deck adds to one response. */
typedef struct sfem_influence sfem_influence;

typedef enum sfem_traffic_number {
    SFEM_TRAFFIC_LANE_LOAD = 0,  /* per length of the path; none by default */
    SFEM_TRAFFIC_LANE_WIDTH = 1, /* centred on the offset; 0, the default, makes a line load */
    SFEM_TRAFFIC_HEADING = 2,    /* of a path with fewer than two points; 0 by default */
    SFEM_TRAFFIC_LEVER = 3 /* the angle along which members share a load; square to the path by default */
} sfem_traffic_number;

typedef enum sfem_traffic_range {
    SFEM_RANGE_STATION = 0, /* of the vehicle; by default anywhere in a search, and else 0 */
    SFEM_RANGE_OFFSET = 1,  /* of the vehicle and the lane together; 0 by default */
    SFEM_RANGE_LANE = 2     /* the stations that the lane load may cover; all by default */
} sfem_traffic_range;

typedef enum sfem_travel {
    SFEM_TRAVEL_EITHER = 0, /* the worse of the two in a search, and else forward */
    SFEM_TRAVEL_FORWARD = 1,
    SFEM_TRAVEL_BACKWARD = 2
} sfem_travel;

/* What becomes of a load beside the deck. One before or beyond the deck carries nothing, but with
 * SFEM_OFF_DECK_REFUSE a wheel may be there only in a search. */
typedef enum sfem_off_deck {
    SFEM_OFF_DECK_REFUSE = 0,    /* but a single straight line of members takes it, as SFEM_OFF_DECK_EDGE */
    SFEM_OFF_DECK_IGNORE = 1,    /* likewise */
    SFEM_OFF_DECK_EDGE = 2,      /* the edge takes the force */
    SFEM_OFF_DECK_CANTILEVER = 3 /* the edge takes the force and its moment */
} sfem_off_deck;

typedef enum sfem_sharing {
    SFEM_SHARE_TO_MEMBERS = 0,
    SFEM_SHARE_TO_NODES = 1 /* a member's share goes on to its two nodes, by the lever rule again */
} sfem_sharing;

typedef enum sfem_extreme {
    SFEM_EXTREME_EITHER = 0, /* whichever changes the response more */
    SFEM_EXTREME_MAXIMUM = 1,
    SFEM_EXTREME_MINIMUM = 2
} sfem_extreme;

typedef enum sfem_placement_number {
    SFEM_PLACEMENT_STATION = 0,
    SFEM_PLACEMENT_OFFSET = 1,
    SFEM_PLACEMENT_X = 2, /* of the vehicle's reference point */
    SFEM_PLACEMENT_Y = 3,
    SFEM_PLACEMENT_DIRECTION = 4, /* 1 forward, -1 backward */
    SFEM_PLACEMENT_GAP = 5,
    SFEM_PLACEMENT_WHEELS_CARRIED = 6,
    SFEM_PLACEMENT_VEHICLE_EFFECT = 7, /* on the response, at the means; NaN unless one was named */
    SFEM_PLACEMENT_LANE_EFFECT = 8
} sfem_placement_number;

/* ---- Describing traffic. The first value of each choice is its default. ---- */

SFEM_API sfem_status sfem_traffic_create(sfem_context *context, sfem_traffic **traffic);
SFEM_API void sfem_traffic_destroy(sfem_traffic *traffic);

/* The elements that carry it: members, or else plates and shells. */
SFEM_API sfem_status sfem_traffic_set_deck(sfem_traffic *traffic, int64_t count, const int64_t *elements);

/* A wheel at a distance behind the vehicle's reference point and to its left. A positive load acts down. */
SFEM_API sfem_status sfem_traffic_add_wheel(sfem_traffic *traffic, double behind_factor,
                                            const char *behind_formula, double left_factor,
                                            const char *left_formula, double factor, const char *formula);

/* A variable spacing: the wheels that are added from now on lie further back by any distance in this range.
 * A vehicle has at most one. */
SFEM_API sfem_status sfem_traffic_add_gap(sfem_traffic *traffic, double low_factor, const char *low_formula,
                                          double high_factor, const char *high_formula);

/* The path joins its points by straight lines, and runs on past both ends. With no point it passes through
 * the origin. */
SFEM_API sfem_status sfem_traffic_add_path_point(sfem_traffic *traffic, double x_factor,
                                                 const char *x_formula, double y_factor,
                                                 const char *y_formula);

SFEM_API sfem_status sfem_traffic_set_number(sfem_traffic *traffic, sfem_traffic_number which, double factor,
                                             const char *formula);

/* Equal ends fix a station or an offset. Other ranges of these, or of a gap, need sfem_traffic_set_worst. */
SFEM_API sfem_status sfem_traffic_set_range(sfem_traffic *traffic, sfem_traffic_range which,
                                            double low_factor, const char *low_formula, double high_factor,
                                            const char *high_formula);

SFEM_API sfem_status sfem_traffic_set_travel(sfem_traffic *traffic, sfem_travel travel);
SFEM_API sfem_status sfem_traffic_set_off_deck(sfem_traffic *traffic, sfem_off_deck rule);
SFEM_API sfem_status sfem_traffic_set_sharing(sfem_traffic *traffic, sfem_sharing sharing);

/* Asks for the place where a linear response is worst, with the lane load on the adverse lengths alone. NULL
 * withdraws the request. */
SFEM_API sfem_status sfem_traffic_set_worst(sfem_traffic *traffic, const char *response,
                                            sfem_extreme extreme);

/* ---- Loading a problem ---- */

/* The problem keeps a copy, and places it afresh for each solve or run, so that it follows the model and the
 * constants. A warning then says where a search put it. The loads are scaled or not as
 * sfem_model_set_load_scaling last said. */
SFEM_API sfem_status sfem_problem_add_traffic(sfem_problem *problem, const char *name,
                                              const sfem_traffic *traffic);

/* That copy, borrowed for the life of the problem. */
SFEM_API sfem_status sfem_problem_get_traffic(const sfem_problem *problem, const char *name,
                                              const sfem_traffic **traffic);

/* ---- Asking where it stands. The traffic need not have been added to the problem. ---- */

SFEM_API sfem_status sfem_placement_create(const sfem_problem *problem, const sfem_traffic *traffic,
                                           sfem_placement **placement);
SFEM_API void sfem_placement_destroy(sfem_placement *placement);

SFEM_API sfem_status sfem_placement_get_number(const sfem_placement *placement, sfem_placement_number which,
                                               double *value);

/* The first and the last station of each of the `count` lengths that the lane load covers. */
SFEM_API sfem_status sfem_placement_get_lane(const sfem_placement *placement, int64_t *count,
                                             const double **stations);

/* All of that in a sentence. */
SFEM_API sfem_status sfem_placement_get_description(const sfem_placement *placement, const char **text);

/* ---- Influence lines and surfaces ---- */

/* Takes one adjoint solve. `traffic` gives the deck and the way in which it shares a load, and needs no wheel
 * or lane. A model or a response that is not linear in the loads is refused. */
SFEM_API sfem_status sfem_influence_create(const sfem_problem *problem, const sfem_traffic *traffic,
                                           const char *response, sfem_influence **influence);
SFEM_API void sfem_influence_destroy(sfem_influence *influence);

/* `points` holds x and y of each point in turn. The value is NaN where the deck carries nothing. */
SFEM_API sfem_status sfem_influence_evaluate(const sfem_influence *influence, int64_t count,
                                             const double *points, double *values);

#ifdef __cplusplus
}
#endif

#endif
