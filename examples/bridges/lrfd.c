/* Strength I, with a resistance factor of 1, for a load modifier eta and a distribution factor g:
 *
 *   resistance >= eta (1.25 dead + 1.5 wearing + 1.75 g (1.33 truck + lane))
 */
#include "bridge.h"

#include <math.h>

const double axle_loads[AXLES] = {8, 32, 32};

double tributary_width(const bridge *design, int side) {
    return side == EXTERIOR ? design->spacing / 2 + OVERHANG : design->spacing;
}

bridge bridge_of(family kind, double span, double spacing, steel girder) {
    const double concrete = 0.15 / 1728, asphalt = 0.1406 / 1728, barrier = 0.462 / FOOT;
    bridge design = {
        .family = kind, .span = span, .spacing = spacing, .girder = girder, .wearing = 3.5 * asphalt};
    for (int side = EXTERIOR; side <= INTERIOR; side++)
        design.dead[side] = concrete * SLAB_THICKNESS * tributary_width(&design, side) +
                            STEEL_WEIGHT * girder.area + (side == EXTERIOR ? barrier : 0);
    return design;
}

/* Half the flange's width is 7.5 / 43 of a built-up girder's depth. */
double effective_width(const bridge *design, int side) {
    const double by_slab = 12 * SLAB_THICKNESS + design->girder.depth * 7.5 / 43;
    const double limit = fmin(design->span / 4, by_slab);
    const double interior = fmin(limit, design->spacing);
    return side == INTERIOR ? interior : interior / 2 + fmin(limit / 2, OVERHANG);
}

double uniform_effect(const bridge *design) {
    return design->family == SHEAR ? design->span / 2 : design->span * design->span / 8;
}

/* The last axle is at the bearing, or the middle one at midspan. */
double truck_effect(const bridge *design) {
    double effect = 0;
    for (int axle = 0; axle < AXLES; axle++)
        effect += axle_loads[axle] * fmax(0, design->family == SHEAR
                                                 ? 1 - (2 - axle) * AXLE_SPACING / design->span
                                                 : design->span / 4 - fabs(axle - 1.0) * AXLE_SPACING / 2);
    return effect;
}

/* Outside, the lever rule with a wheel over the girder. Inside, Nowak's (1993) formulas for wheel lines. */
double distribution_factor(const bridge *design, int side) {
    const double s = design->spacing / FOOT;
    if (side == EXTERIOR)
        return multiple_presence(1) * (1 + fmax(0, 1 - TRACK / design->spacing)) / 2;
    if (design->family == SHEAR)
        return (0.4 + s / 6 - pow(s / 25, 2)) / 2;
    return (0.15 + pow(s / 3, 0.6) * pow(design->spacing / design->span, 0.2)) / 2;
}

double factored_demand(const bridge *design, int side, double modifier) {
    const double permanent =
        1.25 * design->dead[side] + 1.5 * design->wearing * tributary_width(design, side);
    const double live = (1 + IMPACT) * truck_effect(design) + LANE_LOAD * uniform_effect(design);
    return modifier * (permanent * uniform_effect(design) + 1.75 * distribution_factor(design, side) * live);
}

bridge built_up_bridge(family kind, double span, double spacing, double web) {
    const plates section = built_up(web);
    bridge design = bridge_of(kind, span, spacing, steel_of_plates(&section));
    neutral_axis axis = IN_WEB;
    for (int side = EXTERIOR; side <= INTERIOR; side++)
        design.resistance[side] = kind == SHEAR
                                      ? shear_strength(&section)
                                      : plastic_moment(&section, effective_width(&design, side), &axis);
    return design;
}

int controlling_side(const bridge *design) {
    return factored_demand(design, INTERIOR, 1) / design->resistance[INTERIOR] >
           factored_demand(design, EXTERIOR, 1) / design->resistance[EXTERIOR];
}

double design_web(family kind, double span, double spacing, double modifier) {
    double thin = 0, thick = span / 40;
    for (int step = 0; step < 50; step++) {
        const double web = (thin + thick) / 2;
        const bridge design = built_up_bridge(kind, span, spacing, web);
        const int side = controlling_side(&design);
        *(design.resistance[side] >= factored_demand(&design, side, modifier) ? &thick : &thin) = web;
    }
    return thick;
}
