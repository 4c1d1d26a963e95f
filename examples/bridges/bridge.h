/* The simply supported five-girder bridges of Wang and Liu (2002), in kip and inch.
 *
 * x runs along the span from one row of bearings, y across it from an outer girder, and z up. Girders are
 * counted from 0 at y = 0. The design rules are those of AASHTO LRFD (1998), Strength I. */
#ifndef EXAMPLES_BRIDGE_H
#define EXAMPLES_BRIDGE_H

#include <sfem/sfem.h>
#include <stdbool.h>

#define BRIDGE_TRY(call)                                                                                     \
    do {                                                                                                     \
        const sfem_status failure = (call);                                                                  \
        if (failure != SFEM_OK)                                                                              \
            return failure;                                                                                  \
    } while (0)

#define FOOT 12.0
#define OVERHANG 24.0
#define SLAB_THICKNESS 8.0
#define CONCRETE_STRENGTH 4.0 /* assumed: the source does not give it */
#define MODULAR_RATIO 8.0
#define STEEL_YIELD 36.0
#define STEEL_MODULUS 29000.0
#define STEEL_SHEAR_MODULUS 11200.0
#define STEEL_WEIGHT (0.490 / 1728)

/* HL-93. The axles weigh 8, 32 and 32 kip. */
#define TRUCK_WEIGHT 72.0
#define AXLE_SPACING 168.0
#define TRACK 72.0
#define LANE_LOAD (0.64 / FOOT)
#define LANE_WIDTH 120.0
#define IMPACT 0.33

enum { GIRDERS = 5, AXLES = 3, EXTERIOR = 0, INTERIOR = 1 };

extern const double axle_loads[AXLES];

/* What a bridge is designed for. Those for shear are composite. */
typedef enum family { NONCOMPOSITE, COMPOSITE, SHEAR, FAMILIES } family;

typedef struct steel {
    double depth, area, inertia, torsion;
} steel;

typedef struct bridge {
    family family;
    double span, spacing;
    steel girder;
    double dead[2];           /* per length, on an exterior and on an interior girder */
    double wearing;           /* per area */
    double resistance[2];     /* nominal moment or shear, likewise */
    bool one_stiff_diaphragm; /* all but that at midspan only add weight */
} bridge;

/* ---- sections.c ---- */

typedef struct plates {
    double web_depth, web, flange_width, flange;
} plates;

typedef enum neutral_axis { IN_WEB, IN_FLANGE, IN_SLAB } neutral_axis;

/* The source's section for a web thickness t: a web of 40 t by t, and flanges of 15 t by 1.5 t. */
plates built_up(double web);
steel steel_of_plates(const plates *section);

/* An estimate for a rolled shape, from its nominal depth, its weight per length and its plastic modulus. */
steel steel_of_shape(double depth, double weight, double plastic_modulus);

/* With a slab of this width on its top flange, and no reinforcement. */
double plastic_moment(const plates *section, double slab_width, neutral_axis *axis);
double shear_strength(const plates *section);

/* Of a girder with its slab if the bridge is composite, in steel. */
double girder_inertia(const bridge *design, int side);

/* ---- lrfd.c: `side` is EXTERIOR or INTERIOR ---- */

/* With its dead loads, and no resistance yet. */
bridge bridge_of(family kind, double span, double spacing, steel girder);

double tributary_width(const bridge *design, int side);
double effective_width(const bridge *design, int side);

/* The midspan moment or the end shear of a simple beam under a unit load per length, and under the truck. */
double uniform_effect(const bridge *design);
double truck_effect(const bridge *design);

/* The lanes that one girder carries, with the factor for multiple presence. */
double distribution_factor(const bridge *design, int side);

double factored_demand(const bridge *design, int side, double modifier);

/* A bridge of built-up girders, with its resistances. */
bridge built_up_bridge(family kind, double span, double spacing, double web);

/* The thinnest web that serves both sides. */
double design_web(family kind, double span, double spacing, double modifier);

/* The side with the larger ratio of demand to resistance. */
int controlling_side(const bridge *design);

/* ---- lanes.c ---- */

/* Trucks side by side, each in the middle of its lane load, and `offset` the y of the middle of them all. */
typedef struct loading {
    int lanes;
    double offset;
    bool wheels_on_nodes;
} loading;

/* A weighted sum of influences. */
enum { MOST_TERMS = 40 };
typedef struct surface {
    int count;
    sfem_influence *terms[MOST_TERMS];
    double weights[MOST_TERMS];
} surface;

int design_lanes(const bridge *design);
double multiple_presence(int lanes);

/* The loading of up to `most_lanes` that is worst on a surface, with the trucks where they are worst on a
 * simple beam. `factor` is its effect over that of one truck on such a beam. */
sfem_status worst_loading(const bridge *design, const surface *influence, int most_lanes, loading *worst,
                          double *factor);

/* ---- mesh.c ---- */

/* Lines of nodes at some x and some y. Each has its own id, as has each element. */
enum { MOST_LINES = 200 };
typedef struct lattice {
    int rows, columns; /* of x, and of y */
    double x[MOST_LINES], y[MOST_LINES];
    int girder_column[GIRDERS];
} lattice;

typedef enum role { ROLE_GIRDER = 1, ROLE_CROSS = 2, ROLE_SLAB = 3 } role;

/* The element of a role that starts at a node. */
static inline int64_t element_id(role kind, int row, int column) {
    return 1000000 * (int64_t)kind + 1000 * (int64_t)column + row + 1;
}

static inline int64_t node_id(int row, int column) { return element_id(0, row, column); }

/* The span is cut into an even number of panels of about 5 ft. */
int panel_count(const bridge *design);
bool has_diaphragm(const bridge *design, int panel_line);
bool has_stiff_diaphragm(const bridge *design, int panel_line);

/* The source's diaphragms. */
extern const steel end_diaphragm, inner_diaphragm;

/* Adds the nodes, and holds the ends of the girders up. */
sfem_status add_lattice(sfem_model *model, const lattice *lines);
sfem_status add_girder(sfem_model *model, const lattice *lines, const char *group, const char *type,
                       int girder);

/* From one outer girder to the other. */
sfem_status add_cross_beam(sfem_model *model, const lattice *lines, const char *group, const char *type,
                           int row);

typedef struct property {
    const char *name;
    double factor;
    const char *formula;
} property;

/* The list ends at a NULL name. */
sfem_status set_properties(sfem_model *model, const char *group, const property *list);

/* ---- grillage.c ---- */

/* Adds the grillage with its variables and dead loads. The responses S0 to S4 are the girders' midspan
 * moments, or their end shears. */
sfem_status add_grillage(sfem_context *context, const bridge *design, sfem_problem *problem);

/* Adds the trucks and lane loads, placed along the span where they are worst for a girder. */
sfem_status load_grillage(sfem_context *context, const bridge *design, int girder, const loading *traffic,
                          sfem_problem *problem);

/* The worst loading of up to `most_lanes` for a girder, and the lanes that it then carries. */
sfem_status grillage_loading(sfem_context *context, const bridge *design, const sfem_problem *grillage,
                             int girder, int most_lanes, loading *worst, double *factor);

/* ---- slab.c ---- */

/* The slab model gives its moments this far past midspan. */
#define SLAB_SECTION 3.0

/* The influence surface of a girder's moment with its strip of slab, or of its reaction in a bridge for
 * shear. The mesh has `density` elements to a panel and twice as many to a bay. Release it even after a
 * failure. */
sfem_status slab_surface(sfem_context *context, const bridge *design, int density, int girder,
                         surface *influence);
void release_surface(surface *influence);

/* The distribution factor of a side, by the slab model. */
sfem_status slab_factor(sfem_context *context, const bridge *design, int density, int side, double *factor);

/* ---- reliability.c: beta is NaN if FORM does not converge ---- */

sfem_status add_variable(sfem_context *context, sfem_problem *problem, const char *name, const char *law,
                         double mean, double cov);

/* DL1, DL2, WS, LNL, TL and IM. */
sfem_status add_load_variables(sfem_context *context, const bridge *design, sfem_problem *problem);

sfem_status single_girder_beta(sfem_context *context, const bridge *design, int side, double factor,
                               double *beta);
sfem_status grillage_beta(sfem_context *context, const bridge *design, int girder, const loading *traffic,
                          double *beta);

#endif
