/* Properties and strengths of girders. */
#include "bridge.h"

#include <math.h>

plates built_up(double web) { return (plates){40 * web, web, 15 * web, 1.5 * web}; }

steel steel_of_plates(const plates *section) {
    const double d = section->web_depth, w = section->web, b = section->flange_width, f = section->flange;
    return (steel){.depth = d + 2 * f,
                   .area = d * w + 2 * b * f,
                   .inertia = (b * pow(d + 2 * f, 3) - (b - w) * pow(d, 3)) / 12,
                   .torsion = (d * pow(w, 3) + 2 * b * pow(f, 3)) / 3};
}

/* Two thin flanges at the nominal depth h and a web of area Aw have Z = h (A / 2 - Aw / 4), which gives Aw,
 * and I = h^2 (A / 4 - Aw / 6). J follows Saint-Venant's A^4 / I from the one girder that the source
 * describes. */
steel steel_of_shape(double depth, double weight, double plastic_modulus) {
    static const steel described = {40, 137, 36300, 277};
    const double area = weight / STEEL_WEIGHT;
    const double web_area = 2 * area - 4 * plastic_modulus / depth;
    const double inertia = depth * depth * (area / 4 - web_area / 6);
    return (steel){depth, area, inertia,
                   described.torsion * pow(area / described.area, 4) * described.inertia / inertia};
}

/* Each part yields with a force P. `y` runs down to the neutral axis from the top of the part that it cuts.
 */
double plastic_moment(const plates *section, double slab_width, neutral_axis *axis) {
    const double d = section->web_depth, f = section->flange, t = SLAB_THICKNESS;
    const double slab = 0.85 * CONCRETE_STRENGTH * slab_width * t;
    const double flange = STEEL_YIELD * section->flange_width * f;
    const double web = STEEL_YIELD * d * section->web;
    if (web >= slab) {
        const double y = d / 2 * (1 - slab / web);
        *axis = IN_WEB;
        return web / (2 * d) * (y * y + (d - y) * (d - y)) + slab * (y + f + t / 2) + flange * (d + f);
    }
    if (web + 2 * flange >= slab) {
        const double y = f / 2 * (1 + (web + flange - slab) / flange);
        *axis = IN_FLANGE;
        return flange / (2 * f) * (y * y + (f - y) * (f - y)) + slab * (y + t / 2) + web * (f - y + d / 2) +
               flange * (1.5 * f - y + d);
    }
    const double y = t * (web + 2 * flange) / slab;
    *axis = IN_SLAB;
    return (web + 2 * flange) * (t - y / 2 + f + d / 2);
}

/* An unstiffened web yields, or buckles inelastically, or elastically. */
double shear_strength(const plates *section) {
    const double d = section->web_depth, w = section->web;
    const double slenderness = d / w / sqrt(STEEL_MODULUS / STEEL_YIELD);
    if (slenderness <= 2.46)
        return 0.58 * STEEL_YIELD * d * w;
    if (slenderness <= 3.07)
        return 1.48 * w * w * sqrt(STEEL_MODULUS * STEEL_YIELD);
    return 4.55 * pow(w, 3) * STEEL_MODULUS / d;
}

double girder_inertia(const bridge *design, int side) {
    const steel *girder = &design->girder;
    if (design->family == NONCOMPOSITE)
        return girder->inertia;
    const double slab = effective_width(design, side) * SLAB_THICKNESS / MODULAR_RATIO;
    const double apart = (girder->depth + SLAB_THICKNESS) / 2;
    return girder->inertia + slab * SLAB_THICKNESS * SLAB_THICKNESS / 12 +
           apart * apart * slab * girder->area / (slab + girder->area);
}
