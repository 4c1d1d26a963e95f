/* The bridge as a grillage: girders, diaphragms, and a strip of slab at each of the other panel lines. The
 * variables I1 to J3 are ratios to the nominal values. */
#include "bridge.h"

static const char *const responses[GIRDERS] = {"S0", "S1", "S2", "S3", "S4"};
static const char *const girder_groups[] = {[EXTERIOR] = "exterior", [INTERIOR] = "interior"};

static sfem_status add_stiffness_variables(sfem_context *context, sfem_problem *problem) {
    static const char *const ratios[] = {"I1", "I2", "I3", "J1", "J2", "J3"};
    for (int i = 0; i < 6; i++)
        BRIDGE_TRY(add_variable(context, problem, ratios[i], "lognormal", 1, 0.05));
    BRIDGE_TRY(add_variable(context, problem, "E", "lognormal", STEEL_MODULUS, 0.06));
    BRIDGE_TRY(add_variable(context, problem, "G", "lognormal", STEEL_SHEAR_MODULUS, 0.06));
    BRIDGE_TRY(add_variable(context, problem, "DL3", "normal", 1.03 * 0.002825, 0.08));
    return add_variable(context, problem, "DL4", "normal", 1.03 * 0.003558, 0.08);
}

static sfem_status set_section(sfem_model *model, const char *group, double inertia,
                               const char *inertia_ratio, double torsion, const char *torsion_ratio) {
    return set_properties(
        model, group,
        (const property[]){
            {"E", 1, "E"}, {"G", 1, "G"}, {"I", inertia, inertia_ratio}, {"J", torsion, torsion_ratio}, {0}});
}

static sfem_status load_down(sfem_model *model, int64_t count, const int64_t *elements, double factor,
                             const char *formula) {
    return sfem_model_add_element_load(model, count, elements, SFEM_LOAD_UNIFORM, SFEM_UZ, -factor, formula);
}

static sfem_status add_girders(const bridge *design, const lattice *lines, sfem_model *model) {
    for (int girder = 0; girder < GIRDERS; girder++) {
        const bool is_shear = design->family == SHEAR;
        BRIDGE_TRY(add_girder(model, lines, girder_groups[girder % (GIRDERS - 1) != 0], "grillage", girder));
        BRIDGE_TRY(sfem_model_add_force_response(
            model, responses[girder], element_id(ROLE_GIRDER, is_shear ? 0 : lines->rows / 2, girder),
            is_shear ? "shear" : "moment", 0, NULL));
    }
    for (int side = EXTERIOR; side <= INTERIOR; side++) {
        int64_t count = 0;
        const int64_t *elements = NULL;
        BRIDGE_TRY(set_section(model, girder_groups[side], girder_inertia(design, side), "I1",
                               design->girder.torsion, "J1"));
        BRIDGE_TRY(sfem_model_get_group(model, girder_groups[side], &count, &elements));
        BRIDGE_TRY(load_down(model, count, elements, 1, side == EXTERIOR ? "DL1" : "DL2"));
        BRIDGE_TRY(load_down(model, count, elements, tributary_width(design, side), "WS"));
    }
    return SFEM_OK;
}

static sfem_status add_cross_members(const bridge *design, const lattice *lines, int row, sfem_model *model) {
    const double strip = lines->x[1] * SLAB_THICKNESS * SLAB_THICKNESS * SLAB_THICKNESS / 12 / MODULAR_RATIO;
    const bool is_end = row == 0 || row == lines->rows - 1;
    if (is_end) {
        BRIDGE_TRY(add_cross_beam(model, lines, "ends", "grillage", row));
        BRIDGE_TRY(set_section(model, "ends", end_diaphragm.inertia, "I2", end_diaphragm.torsion, "J2"));
    } else if (has_stiff_diaphragm(design, row)) {
        BRIDGE_TRY(add_cross_beam(model, lines, "diaphragms", "grillage", row));
        BRIDGE_TRY(
            set_section(model, "diaphragms", inner_diaphragm.inertia, "I3", inner_diaphragm.torsion, "J3"));
    } else {
        BRIDGE_TRY(add_cross_beam(model, lines, "slab", "grillage", row));
        BRIDGE_TRY(set_section(model, "slab", strip, NULL, 0.01, NULL));
    }
    for (int bay = 0; bay + 1 < GIRDERS && (is_end || has_diaphragm(design, row)); bay++)
        BRIDGE_TRY(load_down(model, 1, (const int64_t[]){element_id(ROLE_CROSS, row, bay)}, 1,
                             is_end ? "DL3" : "DL4"));
    return SFEM_OK;
}

sfem_status add_grillage(sfem_context *context, const bridge *design, sfem_problem *problem) {
    lattice lines = {.rows = panel_count(design) + 1, .columns = GIRDERS};
    if (lines.rows > MOST_LINES)
        return SFEM_ERROR_INPUT;
    for (int row = 0; row < lines.rows; row++)
        lines.x[row] = design->span * row / (lines.rows - 1);
    for (int girder = 0; girder < GIRDERS; girder++) {
        lines.y[girder] = girder * design->spacing;
        lines.girder_column[girder] = girder;
    }
    sfem_model *model = NULL;
    BRIDGE_TRY(add_load_variables(context, design, problem));
    BRIDGE_TRY(add_stiffness_variables(context, problem));
    BRIDGE_TRY(sfem_problem_get_model(problem, &model));
    BRIDGE_TRY(add_lattice(model, &lines));
    BRIDGE_TRY(add_girders(design, &lines, model));
    for (int row = 0; row < lines.rows; row++)
        BRIDGE_TRY(add_cross_members(design, &lines, row, model));
    return SFEM_OK;
}

/* The girders are the deck. As in the source, the outer one takes what stands on the overhang. */
static sfem_status create_traffic(sfem_context *context, const bridge *design, sfem_traffic **traffic) {
    int64_t deck[GIRDERS * MOST_LINES];
    const int panels = panel_count(design);
    for (int i = 0; i < GIRDERS * panels; i++)
        deck[i] = element_id(ROLE_GIRDER, i % panels, i / panels);
    BRIDGE_TRY(sfem_traffic_create(context, traffic));
    BRIDGE_TRY(sfem_traffic_set_off_deck(*traffic, SFEM_OFF_DECK_EDGE));
    return sfem_traffic_set_deck(*traffic, GIRDERS * panels, deck);
}

static sfem_status describe_trucks(const loading *lanes, sfem_traffic *traffic) {
    for (int axle = 0; axle < AXLES; axle++)
        for (int lane = 0; lane < lanes->lanes; lane++)
            for (int side = -1; side <= 1; side += 2)
                BRIDGE_TRY(sfem_traffic_add_wheel(
                    traffic, axle * AXLE_SPACING, NULL,
                    (lane - (lanes->lanes - 1) / 2.0) * LANE_WIDTH + side * TRACK / 2, NULL,
                    multiple_presence(lanes->lanes) * axle_loads[axle] / 2 / TRUCK_WEIGHT, "TL * (1 + IM)"));
    BRIDGE_TRY(sfem_traffic_set_travel(traffic, SFEM_TRAVEL_FORWARD));
    return sfem_traffic_set_sharing(traffic,
                                    lanes->wheels_on_nodes ? SFEM_SHARE_TO_NODES : SFEM_SHARE_TO_MEMBERS);
}

static sfem_status describe_lanes(const loading *lanes, sfem_traffic *traffic) {
    BRIDGE_TRY(sfem_traffic_set_number(traffic, SFEM_TRAFFIC_LANE_WIDTH, lanes->lanes * LANE_WIDTH, NULL));
    return sfem_traffic_set_number(traffic, SFEM_TRAFFIC_LANE_LOAD,
                                   lanes->lanes * multiple_presence(lanes->lanes), "LNL");
}

static sfem_status add_where_worst(const char *name, int girder, double offset, sfem_traffic *traffic,
                                   sfem_problem *problem) {
    BRIDGE_TRY(sfem_traffic_set_range(traffic, SFEM_RANGE_OFFSET, offset, NULL, offset, NULL));
    BRIDGE_TRY(sfem_traffic_set_worst(traffic, responses[girder], SFEM_EXTREME_MAXIMUM));
    return sfem_problem_add_traffic(problem, name, traffic);
}

sfem_status load_grillage(sfem_context *context, const bridge *design, int girder, const loading *traffic,
                          sfem_problem *problem) {
    sfem_status status = SFEM_OK;
    for (int is_lane = 0; is_lane < 2 && status == SFEM_OK; is_lane++) {
        sfem_traffic *part = NULL;
        status = create_traffic(context, design, &part);
        if (status == SFEM_OK)
            status = (is_lane ? describe_lanes : describe_trucks)(traffic, part);
        if (status == SFEM_OK)
            status = add_where_worst(is_lane ? "lanes" : "trucks", girder, traffic->offset, part, problem);
        sfem_traffic_destroy(part);
    }
    return status;
}

sfem_status grillage_loading(sfem_context *context, const bridge *design, const sfem_problem *grillage,
                             int girder, int most_lanes, loading *worst, double *factor) {
    sfem_traffic *deck = NULL;
    surface influence = {.count = 1, .weights = {1}};
    sfem_status status = create_traffic(context, design, &deck);
    if (status == SFEM_OK)
        status = sfem_influence_create(grillage, deck, responses[girder], &influence.terms[0]);
    if (status == SFEM_OK)
        status = worst_loading(design, &influence, most_lanes, worst, factor);
    release_surface(&influence);
    sfem_traffic_destroy(deck);
    return status;
}
