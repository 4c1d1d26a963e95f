/* How many lanes to load, and where across the bridge. */
#include "bridge.h"

#include <math.h>

int design_lanes(const bridge *design) {
    const double roadway = (GIRDERS - 1) * design->spacing + 2 * OVERHANG;
    return roadway < 20 * FOOT ? 1 : (int)fmax(2, roadway / (12 * FOOT));
}

double multiple_presence(int lanes) {
    static const double factors[] = {1.2, 1, 0.85, 0.65};
    return factors[lanes < 4 ? lanes - 1 : 3];
}

/* The effect of one line of a truck's wheels. For shear the last axle stands just inside the span. */
static sfem_status wheel_line(const bridge *design, const surface *influence, double y, double *effect) {
    const double front = design->family == SHEAR ? 2 * AXLE_SPACING + 1e-3 : design->span / 2 + AXLE_SPACING;
    *effect = 0;
    for (int term = 0; term < influence->count; term++)
        for (int axle = 0; axle < AXLES; axle++) {
            double value = 0;
            BRIDGE_TRY(sfem_influence_evaluate(influence->terms[term], 1,
                                               (const double[]){front - axle * AXLE_SPACING, y}, &value));
            *effect += isnan(value) ? 0 : influence->weights[term] * axle_loads[axle] / 2 * value;
        }
    return SFEM_OK;
}

/* Wheels keep 2 ft from the barriers, and so between the outer girders. Steps of 6 in put each over a girder.
 */
sfem_status worst_loading(const bridge *design, const surface *influence, int most_lanes, loading *worst,
                          double *factor) {
    const double step = 6;
    *factor = -INFINITY;
    for (int lanes = 1; lanes <= most_lanes; lanes++) {
        const double width = (lanes - 1) * LANE_WIDTH + TRACK;
        for (int i = 0; i * step + width <= (GIRDERS - 1) * design->spacing; i++) {
            double total = 0;
            for (int lane = 0; lane < lanes; lane++)
                for (int right = 0; right < 2; right++) {
                    double effect = 0;
                    BRIDGE_TRY(
                        wheel_line(design, influence, i * step + lane * LANE_WIDTH + right * TRACK, &effect));
                    total += multiple_presence(lanes) * effect / truck_effect(design);
                }
            if (total > *factor) {
                *factor = total;
                *worst = (loading){.lanes = lanes, .offset = i * step + width / 2};
            }
        }
    }
    return SFEM_OK;
}
