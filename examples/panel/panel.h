/* The stiffened panel of Ayyub, Muhanna and Bruchman (1997), with random geometry, in N and mm.
 *
 * x runs across the panel, y along the T stiffeners, and z from the plate to the flanges. A uniform
 * compression of 1 MPa acts on both ends, so the response "strength" is the buckling stress in MPa. */
#ifndef EXAMPLES_PANEL_H
#define EXAMPLES_PANEL_H

#include <sfem/sfem.h>
#include <stdbool.h>

#define PANEL_TRY(call)                                                                                      \
    do {                                                                                                     \
        const sfem_status failure = (call);                                                                  \
        if (failure != SFEM_OK)                                                                              \
            return failure;                                                                                  \
    } while (0)

/* The groups of variables: 9 variables, and 9 more for each stiffener. */
typedef enum panel_group {
    PANEL_WIDTH,
    PANEL_PLATE_THICKNESS,
    PANEL_WEB_THICKNESS,
    PANEL_FLANGE_THICKNESS,
    PANEL_LIFT,
    PANEL_WEB_HEIGHT,
    PANEL_WEB_TILT,
    PANEL_BOW,
    PANEL_FLANGE_WIDTH,
    PANEL_FLANGE_TILT,
    PANEL_MODULUS,
    PANEL_GROUP_COUNT
} panel_group;

typedef struct panel {
    int stiffeners;
    bool quadratic; /* shell8, or else shell4 */

    /* Elements along the length; and across a bay, a free edge of the plate, a web and half a flange. */
    int along, bay, overhang, web, half_flange;

    double size[PANEL_GROUP_COUNT];    /* factors on the means, other than the width's */
    double scatter[PANEL_GROUP_COUNT]; /* factors on the standard deviations */
    bool lognormal;  /* the thicknesses are, and so stay positive however wide their scatter */
    double pressure; /* on the plate along z, in MPa; it stays constant as the panel buckles */
} panel;

/* The published panel in shell8. A `density` of 1 is the published mesh of 150 elements, and 2 halves each
 * element both ways. */
panel panel_published(int density);

/* The same panel with a thicker plate, slender stiffeners and widely scattered thicknesses, so that it may
 * buckle in any of three ways. */
panel panel_widely_scattered(int density);

/* A variable's name is its group's, then _s3 for stiffener 3, then _1 or _2 for the end at y = 0 or the far
 * one. The lifts are numbered by corner, anticlockwise from the origin. */
const char *panel_group_name(panel_group group);

/* Whether every count is at least 1, and the mesh has at most some millions of nodes. */
bool panel_is_valid(const panel *design);

int64_t panel_element_count(const panel *design);

/* Makes a problem with the variables, the model and the response "strength". The caller destroys it. */
sfem_status panel_create(sfem_context *context, const panel *design, sfem_problem **problem);

typedef enum panel_motion {
    PANEL_PLATE_BULGES,    /* out of the plane through the feet of the nearest two stiffeners */
    PANEL_STIFFENERS_TRIP, /* sideways, from their feet */
    PANEL_STIFFENERS_BEND, /* out of the plane of the plate, at their feet */
    PANEL_MOTION_COUNT
} panel_motion;

/* The greatest of each motion in a shape, which has six values for each node in the model's order. */
sfem_status panel_measure(const panel *design, const double *shape, double motions[PANEL_MOTION_COUNT]);

/* Adds the lognormal variable "load", with a c.o.v. of 10% and a mean of two thirds of `nominal_strength`,
 * and the limit state "buckling". */
sfem_status panel_add_load(sfem_context *context, sfem_problem *problem, double nominal_strength);

#endif
