/* Finds the points of the failure surface that are nearer to the origin than those around them. */
#ifndef SFI_RELIABILITY_DESIGN_POINT_H
#define SFI_RELIABILITY_DESIGN_POINT_H

#include "reliability/point/standard_space.h"

typedef enum sfi_setback {
    SFI_NO_VALUE,     /* at any start */
    SFI_NO_SLOPE,     /* at any start that has a value */
    SFI_STALLED,      /* the search could not go on */
    SFI_TOO_LONG,     /* it ran out of iterations */
    SFI_ONLY_TOUCHES, /* G reaches zero but does not cross it */
    SFI_NOT_NEAREST   /* the surface comes nearer than the point found */
} sfi_setback;

typedef struct sfi_design_point {
    sfi_point point;
    double beta, error;
    double curvature_factor; /* by which the curvatures seen would change the smaller of Pf and 1 - Pf */
    double alignment;        /* the cosine between the gradients there and at the origin */
    bool is_corner;          /* the surface has no one normal there; `point` has that of the sphere */
    bool is_explored;        /* its rivals have been looked for */
} sfi_design_point;

/* Its memory belongs to the job's scratch arena. */
typedef struct sfi_design_points {
    sfi_space *space;
    SFI_LIST(sfi_design_point) found; /* nearest first */
    bool has_nearest;                 /* one was found, and the surface was not seen to come nearer */
    double unsettled; /* the distance of a part of the surface on which no search could settle, or infinity */
    bool may_be_more; /* there were more leads than the effort allowed */
    int64_t iterations;

    /* Why there is no nearest, and where the first search that failed ended. */
    sfi_setback setback;
    double last_radius, last_value;

    struct sfi_finder *finder;
} sfi_design_points;

/* The distance beyond which a plane would add less than a twentieth to the probability. */
static inline double sfi_reach_of(const sfi_design_points *points) {
    const double beta = points->found.count > 0 ? points->found.items[0].beta : 3;
    return sqrt(beta * beta + 6);
}

/* Where a search led. */
typedef enum sfi_lead { SFI_LEAD_LOST, SFI_LEAD_KNOWN, SFI_LEAD_NEW } sfi_lead;

/* After SFEM_CANCELLED, `last_radius` and `last_value` say how far the search had come. A system's design
 * points are those of its cut sets. */
sfem_status sfi_design_points_find(sfi_space *space, sfi_design_points *points);

/* Searches once more, from u, after sfi_design_points_find. It gives up after about 90 points, not counting
 * those for differences. A new design point has its rivals looked for as well. */
sfem_status sfi_design_points_search_from(sfi_design_points *points, const double *u, sfi_lead *lead);

/* ---- design_record.c ---- */

/* Why limit state `which` can have no design point, if it depends on a discrete variable or on nothing
 * random; otherwise NULL. The text is written to `reason`. */
const char *sfi_why_no_design_point(const sfi_job *job, int64_t which, char reason[SFI_MESSAGE_SIZE]);

/* The first-order probability of design point i, over that of the nearest. */
double sfi_weight_of(const sfi_design_points *points, int64_t i);

/* Gives the result the tables and the linearisation of the nearest point, and a part for each point, with
 * its share to first order. */
sfem_status sfi_record_design_points(const sfi_design_points *points, sfem_result *result);

/* Rejects the result, saying why there is no nearest point. */
sfem_status sfi_explain_setback(const sfi_design_points *points, sfem_result *result);

#endif
