/* Influences against closed forms, placed loads against statics, and worst places against direct solves. */
#include "support/study.h"

#define BEAM(supports)                                                                                       \
    "model:\n"                                                                                               \
    "  elements: {b: {type: beam2d, E: 1000, A: 1, I: 2, line: {from: [0, 0], to: [60, 0], divisions: "      \
    "4}}}\n"                                                                                                 \
    "  supports: [{nodes: 1, fix: [ux]}, {nodes: " supports ", fix: [uy]}]\n"
#define SIMPLE BEAM("[1, 5]")
#define CONTINUOUS BEAM("[1, 3, 5]")
#define TRUCK "axles: [8, 32, 32], spacings: [14, [14, 30]]"

/* Skew ends, uneven panels and a triangular one. Nodes 1, 4 and 7 are the near bearings. */
#define GRILLAGE                                                                                             \
    "model:\n"                                                                                               \
    "  nodes: {1: [0, 0], 2: [13, 0], 3: [30, 0], 4: [2, 4], 5: [19, 4], 6: [32, 4], 7: [5, 10],\n"          \
    "          8: [17, 10], 9: [35, 10]}\n"                                                                  \
    "  elements:\n"                                                                                          \
    "    d: {type: grillage, E: 1000, G: 400, I: 2, J: 0.5, connect: {1: [1, 2], 2: [2, 3], 3: [4, 5],\n"    \
    "        4: [6, 5], 5: [7, 8], 6: [8, 9], 7: [1, 4], 8: [4, 7], 9: [2, 5], 10: [5, 8], 11: [3, 6],\n"    \
    "        12: [6, 9], 13: [5, 9]}}\n"                                                                     \
    "  supports: [{nodes: [1, 3, 4, 6, 7, 9], fix: [uz]}]\n"

#define SLAB(type)                                                                                           \
    "model:\n"                                                                                               \
    "  elements: {d: {type: " type ", E: 1000, nu: 0.2, t: 1, grid: {size: [30, 10], divisions: [4, 2]}}}\n" \
    "  supports: [{nodes: [d.left, d.right], fix: all}]\n"

static const char *const decks[] = {GRILLAGE, SLAB("plate4"), SLAB("shell3"), SLAB("shell4"), SLAB("shell8")};
static const char *const deck_responses[] = {
    "{force: shear, element: 3, at: 0.4}", "{resultant: mxx, element: 2}", "{reaction: fz, node: 1}",
    "{stress: sxx, node: 8, surface: top}", "{displacement: uz, node: 17}"};

/* Of the first `count` elements. */
static sfem_traffic *traffic_on(int64_t count) {
    static const int64_t ids[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
    sfem_traffic *traffic = NULL;
    OK(sfem_traffic_create(context, &traffic));
    OK(sfem_traffic_set_deck(traffic, count, ids));
    return traffic;
}

static double influence_at(int64_t elements, const char *name, double x, double y) {
    sfem_traffic *traffic = traffic_on(elements);
    sfem_influence *influence = NULL;
    double value = 0;
    OK(sfem_influence_create(problem, traffic, name, &influence));
    sfem_traffic_destroy(traffic);
    OK(sfem_influence_evaluate(influence, 1, (const double[]){x, y}, &value));
    sfem_influence_destroy(influence);
    return value;
}

static double solved(const char *name) {
    OK(solve());
    return response(name);
}

START_TEST(influence_lines_of_a_simple_beam) {
    STUDY(SIMPLE
          "responses: {M: {force: moment, element: 2, at: 0.4}, V: {force: shear, element: 2, at: 0.4},\n"
          "            R: {reaction: fy, node: 1}, w: {displacement: uy, node: 3}}");
    const double places[] = {0, 7, 15, 18, 21 - 1e-9, 21 + 1e-9, 26, 30, 52, 60};
    for (int i = 0; i < COUNT(places); i++) {
        const double x = places[i], near = fmin(x, 60 - x);
        NEAR(influence_at(4, "M", x, 5), fmin(x * 39, 21 * (60 - x)) / 60, 1e-11);
        NEAR(influence_at(4, "V", x, 0), (x > 21) - x / 60, 1e-12);
        NEAR(influence_at(4, "R", x, 0), 1 - x / 60, 1e-12);
        NEAR(influence_at(4, "w", x, 0), -near * (3 * 3600 - 4 * near * near) / (48 * 2000), 1e-12);
    }
    ck_assert(isnan(influence_at(4, "M", 61, 0)));
}
END_TEST

/* The second is Mueller-Breslau's: the beam's shape when the middle support is lifted by one. */
START_TEST(influence_lines_of_a_continuous_beam) {
    STUDY(CONTINUOUS "responses: {M: {force: moment, element: 2, at: 1}, R: {reaction: fy, node: 3}}");
    for (int i = 0; i <= 8; i++) {
        const double x = 7.5 * i - (i % 2) * 1.3, t = fmin(x, 60 - x) / 30;
        NEAR(influence_at(4, "M", x, 0), -30 * t * (1 - t * t) / 4, 1e-12);
        NEAR(influence_at(4, "R", x, 0), t * (3 - t * t) / 2, 1e-12);
    }
}
END_TEST

START_TEST(a_truck_is_worst_at_kinks_and_jumps) {
    STUDY(SIMPLE "responses: {r: {force: moment, element: 3, at: 0}}\n"
                 "traffic: {t: {deck: b, " TRUCK ", track: 6, worst: r}}");
    CLOSE(solved("r"), 32 * 15 + 40 * 8, 1e-12);
    STUDY(SIMPLE "responses: {r: {force: shear, element: 1, at: 0}}\n"
                 "traffic: {t: {deck: b, " TRUCK ", worst: r}}");
    CLOSE(solved("r"), 32 + 32 * 46 / 60.0 + 8 * 32 / 60.0, 1e-9);
    STUDY(SIMPLE "responses: {r: {force: shear, element: 1, at: 0}}\n"
                 "traffic: {t: {deck: b, " TRUCK ", worst: r, travel: backward}}");
    CLOSE(solved("r"), 32 + 32 * 46 / 60.0, 1e-9);
    STUDY(SIMPLE "responses: {r: {force: shear, element: 2, at: 0.4}}\n"
                 "traffic: {t: {deck: b, " TRUCK ", lane: {load: 2}, worst: r, extreme: minimum}}");
    CLOSE(solved("r"), -32 * (21 + 7) / 60.0 - 21 * 21 / 60.0, 1e-9);
    STUDY(SIMPLE "responses: {r: {force: moment, element: 3, at: 0}}\n"
                 "traffic: {t: {deck: b, " TRUCK ", worst: r, extreme: minimum}}");
    NEAR(solved("r"), 0, 1e-10);
}
END_TEST

/* Over the middle support the influence is least at L / sqrt(3) from each end, where it is -L / (6 sqrt(3)).
 */
START_TEST(a_variable_spacing_finds_both_spans) {
    STUDY(CONTINUOUS "responses: {r: {force: moment, element: 2, at: 1}}");
    sfem_traffic *traffic = traffic_on(4);
    sfem_placement *placement = NULL;
    OK(sfem_traffic_add_wheel(traffic, 0, NULL, 0, NULL, 10, NULL));
    OK(sfem_traffic_add_gap(traffic, 14, NULL, 30, NULL));
    OK(sfem_traffic_add_wheel(traffic, 0, NULL, 0, NULL, 20, NULL));
    OK(sfem_traffic_set_worst(traffic, "r", SFEM_EXTREME_EITHER));
    OK(sfem_placement_create(problem, traffic, &placement));
    double found[SFEM_PLACEMENT_LANE_EFFECT + 1];
    for (int i = 0; i < COUNT(found); i++)
        OK(sfem_placement_get_number(placement, (sfem_placement_number)i, &found[i]));
    NEAR(found[SFEM_PLACEMENT_X], 60 - 30 / sqrt(3), 1e-5);
    NEAR(found[SFEM_PLACEMENT_GAP], 60 - 60 / sqrt(3), 1e-5);
    CLOSE(found[SFEM_PLACEMENT_VEHICLE_EFFECT], -30 * 5 / sqrt(3), 1e-12);
    const char *text = NULL;
    OK(sfem_placement_get_description(placement, &text));
    CONTAINS(text, "minimum of r on the mean structure");
    CONTAINS(text, "station 42.679");
    OK(sfem_problem_add_traffic(problem, "t", traffic));
    sfem_placement_destroy(placement);
    sfem_traffic_destroy(traffic);
    CLOSE(solved("r"), -30 * 5 / sqrt(3), 1e-12);
}
END_TEST

/* At 0.9 L the influence in the first span is L t (0.225 t^2 - 0.125) up to the section: zero at t^2 = 5/9.
 */
START_TEST(a_lane_covers_the_adverse_lengths) {
    STUDY(CONTINUOUS "responses: {r: {force: moment, element: 2, at: 0.8}}");
    sfem_traffic *traffic = traffic_on(4);
    sfem_placement *placement = NULL;
    int64_t count = 0;
    const double *stations = NULL;
    OK(sfem_traffic_set_number(traffic, SFEM_TRAFFIC_LANE_LOAD, 2, NULL));
    OK(sfem_traffic_set_worst(traffic, "r", SFEM_EXTREME_MINIMUM));
    OK(sfem_placement_create(problem, traffic, &placement));
    OK(sfem_placement_get_lane(placement, &count, &stations));
    ck_assert_int_eq(count, 2);
    const double expected[] = {0, 10 * sqrt(5), 30, 60};
    for (int i = 0; i < 4; i++)
        NEAR(stations[i], expected[i], 1e-8);
    OK(sfem_problem_add_traffic(problem, "t", traffic));
    sfem_placement_destroy(placement);
    sfem_traffic_destroy(traffic);
    CLOSE(solved("r"), 2 * 900 * (0.225 * 25 / 324 - 0.125 * 5 / 18 - 0.9 / 16), 1e-10);
}
END_TEST

/* The reactions balance a downward force at (x, y). */
static void check_balance(int deck, double force, double x, double y) {
    static const double grillage[][2] = {{0, 0},  {13, 0}, {30, 0},  {2, 4},  {19, 4},
                                         {32, 4}, {5, 10}, {17, 10}, {35, 10}};
    int64_t count = 0;
    const int64_t *nodes = NULL;
    const double *reactions = NULL;
    double sums[3] = {0};
    OK(solve());
    OK(sfem_solution_get_reactions(solution, &count, &nodes, &reactions));
    for (int64_t i = 0, supported = 0; i < count; i++) {
        const double *r = reactions + 6 * i;
        if (isnan(r[SFEM_UZ]))
            continue;
        const int64_t row = supported / 2;
        const double slab[] = {30.0 * (double)(supported++ % 2), (deck == 4 ? 2.5 : 5) * (double)row};
        const double *at = deck == 0 ? grillage[nodes[i] - 1] : slab;
        sums[0] += r[SFEM_UZ];
        sums[1] += r[SFEM_UZ] * at[0] - (deck == 0 ? 0 : r[SFEM_RY]);
        sums[2] += r[SFEM_UZ] * at[1] + (deck == 0 ? 0 : r[SFEM_RX]);
    }
    CLOSE(sums[0], force, 1e-10);
    CLOSE(sums[1], force * x, 1e-10);
    CLOSE(sums[2], force * y, 1e-10);
}

START_TEST(placed_loads_are_statically_equivalent) {
    const double c = cos(0.4), s = sin(0.4);
    STUDY("%straffic: {t: {deck: d, wheels: [[0, 1, 3], [9, -2, 1]], at: [22, 7], heading: 0.4*180/pi}}",
          decks[_i]);
    check_balance(_i, 4, 22 - 2.25 * c - 0.25 * s, 7 - 2.25 * s + 0.25 * c);
    STUDY("%straffic: {t: {deck: d, lane: {load: 2, width: 3, stations: [-5, 12]}, at: [14, 4], heading: "
          "0.2*180/pi,\n"
          "              lever: 90}}",
          decks[_i]);
    check_balance(_i, 34, 14 + 3.5 * cos(0.2), 4 + 3.5 * sin(0.2));
    STUDY("%straffic: {t: {deck: d, axles: 4, track: 6, at: [11, 9], off_deck: cantilever,\n"
          "              lane: {load: 1, width: 5, stations: [-3, 3]}}}",
          decks[_i]);
    check_balance(_i, 10, 11, 9);
    STUDY("%straffic: {t: {deck: d, axles: 4, track: 6, at: [11, 9], off_deck: edge}}", decks[_i]);
    check_balance(_i, 4, 11, 8);
    STUDY("%straffic: {t: {deck: d, axles: 4, track: 6, at: [11, 9], off_deck: ignore}}", decks[_i]);
    check_balance(_i, 2, 11, 6);
    STUDY("%straffic: {t: {deck: d, lane: {load: 1, width: 4}, offset: 5}}", decks[_i]);
    check_balance(_i, 30, _i == 0 ? 17.5 : 15, 5);
    STUDY("%straffic: {t: {deck: d, axles: [1, 1], spacings: 10, path: [[6, 2], [16, 2], [20, 5]], station: "
          "15}}",
          decks[_i]);
    check_balance(_i, 2, 15.5, 3.5);
}
END_TEST

START_TEST(an_influence_surface_is_what_a_direct_solve_gives) {
    const int64_t elements[] = {13, 8, 16, 8, 8};
    uint64_t state = 1;
    for (int i = 0; i < 6; i++) {
        const double x = i == 0 ? 0 : random_between(&state, 5, 30),
                     y = i == 0 ? 0 : random_between(&state, 0, 10);
        STUDY("%sresponses: {r: %s}\ntraffic: {t: {deck: d, axles: 1, at: [%.17g, %.17g]}}", decks[_i],
              deck_responses[_i], x, y);
        NEAR(influence_at(elements[_i], "r", x, y), solved("r"), 1e-11);
    }
}
END_TEST

/* A direct solve gives what the search promised, and no place on a grid is worse. */
START_TEST(the_worst_place_on_a_deck) {
    const int64_t elements[] = {13, 8, 16, 8, 8};
    const double wheels[][3] = {{0, 1.5, 1}, {0, -1.5, 2}, {7, 0.5, 4}};
    STUDY("%sresponses: {r: %s}", decks[_i], deck_responses[_i]);
    sfem_traffic *traffic = traffic_on(elements[_i]);
    for (int w = 0; w < COUNT(wheels); w++)
        OK(sfem_traffic_add_wheel(traffic, wheels[w][0], NULL, wheels[w][1], NULL, wheels[w][2], NULL));
    OK(sfem_traffic_set_range(traffic, SFEM_RANGE_OFFSET, 2, NULL, 8, NULL));
    OK(sfem_traffic_set_worst(traffic, "r", SFEM_EXTREME_EITHER));
    sfem_placement *placement = NULL;
    sfem_influence *influence = NULL;
    double promised = 0, on_grid = 0;
    OK(sfem_placement_create(problem, traffic, &placement));
    OK(sfem_placement_get_number(placement, SFEM_PLACEMENT_VEHICLE_EFFECT, &promised));
    OK(sfem_influence_create(problem, traffic, "r", &influence));
    for (int along = -70; along <= 420; along += 2)
        for (int across = 0; across < 26; across++) {
            const double direction = across % 2 ? -1 : 1;
            double sum = 0, value = 0;
            for (int w = 0; w < COUNT(wheels); w++) {
                const double point[] = {0.1 * along - direction * wheels[w][0],
                                        2 + 0.25 * (across - across % 2) + direction * wheels[w][1]};
                sfem_influence_evaluate(influence, 1, point, &value);
                sum += isnan(value) ? 0 : wheels[w][2] * value;
            }
            on_grid = fmax(on_grid, fabs(sum));
        }
    ck_assert(fabs(promised) >= on_grid * (1 - 1e-9) && fabs(promised) < 1.05 * on_grid);
    OK(sfem_problem_add_traffic(problem, "t", traffic));
    sfem_influence_destroy(influence);
    sfem_placement_destroy(placement);
    sfem_traffic_destroy(traffic);
    CLOSE(solved("r"), promised, 1e-10);
}
END_TEST

/* By Maxwell's theorem the influence of a deflection is the deflected shape, which is lowest in the middle.
 */
START_TEST(the_worst_place_on_a_fine_mesh) {
    static const char slab[] =
        "model:\n"
        "  elements: {d: {type: plate4, E: 1000, nu: 0.2, t: 1, grid: {size: [33, 12], divisions: [22, "
        "12]}}}\n"
        "  supports: [{nodes: [d.left, d.right, d.top, d.bottom], fix: [uz]}]\n"
        "responses: {r: {displacement: uz, node: d.middle}}\n"
        "traffic: {t: {deck: d, wheels: [[0, 0, 9], [2.2, 0.3, 1], [-2.9, -0.3, 1]], travel: forward, %s}}";
    STUDY(slab, "at: [16.5, 6]");
    const double centred = solved("r");
    STUDY(slab, "offset: [0.4, 11.1], worst: r, extreme: minimum");
    CLOSE(solved("r"), centred, 1e-10);
}
END_TEST

START_TEST(a_line_of_members_takes_wheels_and_lanes_of_any_width) {
    static const char *const rules[] = {"ignore", "edge"};
    for (int i = 0; i < COUNT(rules); i++) {
        STUDY(SIMPLE
              "responses: {r: {force: moment, element: 3, at: 0}}\n"
              "traffic: {t: {deck: b, axles: [8, 32], spacings: 40, track: 6, station: 30, offset: 1,\n"
              "              lane: {load: 1, width: 10}, off_deck: %s}}",
              rules[i]);
        CLOSE(solved("r"), 8 * 15 + 450, 1e-12);
    }
}
END_TEST

START_TEST(loads_may_be_random) {
    STUDY("variables: {P: {distribution: normal, mean: 2, std: 0.3}, q: {distribution: normal, mean: 1, std: "
          "0.1}}\n" SIMPLE "responses: {r: {force: moment, element: 3, at: 0}}\n"
          "traffic: {t: {deck: b, axles: [4, P + 1], spacings: 10, size: P, lane: {load: q}, worst: r}}");
    CLOSE(solved("r"), 8 * 15 + 6 * 10 + 450, 1e-12);
    CLOSE(derivative("r", "P"), 4 * 15 + 5 * 10, 1e-12);
    CLOSE(derivative("r", "q"), 450, 1e-12);
}
END_TEST

START_TEST(traffic_follows_constants) {
    STUDY(
        "constants: {L: 60, s: 10}\n"
        "model:\n"
        "  elements: {b: {type: beam2d, E: 1, A: 1, I: 1, line: {from: [0, 0], to: [L, 0], divisions: 4}}}\n"
        "  supports: [{nodes: 1, fix: [ux]}, {nodes: [1, 5], fix: [uy]}]\n"
        "responses: {r: {force: moment, element: 3, at: 0}}\n"
        "traffic: {fixed: {deck: b, axles: 2, station: s},\n"
        "          moving: {deck: b, axles: [32, 8], spacings: s, worst: r, travel: forward}}");
    CLOSE(solved("r"), 10 + 32 * 15 + 8 * 10, 1e-12);
    OK(sfem_problem_set_constant(problem, "L", 100));
    OK(sfem_problem_set_constant(problem, "s", 30));
    CLOSE(solved("r"), 30 + 32 * 25 + 8 * 10, 1e-12);
    int64_t count = 0;
    const char *const *warnings = NULL;
    OK(sfem_solution_get_warnings(solution, &count, &warnings));
    ck_assert_int_eq(count, 1);
    CONTAINS(warnings[0], "the vehicle is at station 50 ");
    const sfem_traffic *kept = NULL;
    REFUSED(sfem_problem_get_traffic(problem, "other", &kept), "there is no traffic 'other'");
    OK(sfem_problem_get_traffic(problem, "moving", &kept));
    REFUSED(sfem_problem_add_traffic(problem, "fixed", kept), "already the name");
}
END_TEST

/* The limit state is normal: beta = (100 - 2 m) / (0.5 m), where m is the moment of the unit loads. */
static const char moving_study[] =
    "constants: {c: %g, start: %g, twice: 2*c, limit: 100}\n"
    "variables: {P: {distribution: normal, mean: 2, std: 0.5}, L: {distribution: normal, mean: %s, std: 0}}\n"
    "model:\n"
    "  elements: {b: {type: beam2d, E: 1, A: 1, I: 1, line: {from: [0, 0], to: [%s, 0], divisions: 4}}}\n"
    "  supports: [{nodes: 1, fix: [ux]}, {nodes: [1, 5], fix: [uy]}]\n"
    "responses: {r: {force: moment, element: 3, at: %s}}\n"
    "traffic: {t: {deck: b, %s}}\nlimit_states: {g: limit - r, plain: c - start + 5 - P}\n";

static const struct {
    double start, answer; /* at which m = 20 */
    const char *mean, *span, *section, *traffic;
} moving[] = {{12, 20, "60", "60", "0", "axles: [P, P], spacings: twice/2, worst: r"},
              {8, 10, "60", "60", "0", "axles: 4*P, station: c"},
              {8, 10, "60", "60", "0", "axles: 4*P, at: [c, 0]"},
              {8, 10, "60", "60", "0", "lane: {load: 0.8*P, stations: [0, c]}"},
              {8, 10, "60", "60", "0", "wheels: [[c, 0, 4*P]], station: 20"},
              {50, 60, "60", "c", "0", "axles: [P, P], spacings: 20, worst: r"},
              {50, 60, "c", "L", "0", "axles: [P, P], spacings: 20, worst: r"},
              {0.5, 2.0 / 3, "60", "60", "c", "axles: 1.5*P, worst: r"}};

START_TEST(what_moves_traffic_is_solved_for_and_has_no_sensitivity) {
    STUDY(moving_study, moving[_i].start, moving[_i].start, moving[_i].mean, moving[_i].span,
          moving[_i].section, moving[_i].traffic);
    OK(sfem_analysis_set_solve_for(analysis, "c"));
    OK(sfem_analysis_set_target_beta(analysis, 6, NULL));
    OK(run());
    CONVERGED();
    CLOSE(number(SFEM_SOLVED), moving[_i].answer, 1e-5);
    ck_assert(isnan(entry(SFEM_DBETA_DCONSTANT, "c")) && isnan(entry(SFEM_DPF_DCONSTANT, "c")));
    ck_assert(warning("no sensitivity to what moves traffic over its deck, such as 'c'"));
    CLOSE(entry(SFEM_DBETA_DCONSTANT, "limit"), 0.1, 1e-5);
    CLOSE(entry(SFEM_DBETA_DMEAN, "P"), -2, 1e-5);
    const bool has_random_span = moving[_i].span[0] == 'L';
    ck_assert(!isnan(entry(SFEM_DBETA_DMEAN, "L")) == !has_random_span);
    ck_assert(!warning("placed with 'L' at its mean") == !has_random_span);
    OK(sfem_results_get(results, 1, &result));
    CLOSE(entry(SFEM_DBETA_DCONSTANT, "c"), 2, 1e-9);
}
END_TEST

START_TEST(each_point_of_a_sweep_reports_its_own_misplaced_wheel) {
    static const char *const places[] = {"(61, 0)", NULL, "(-3, 0)", "(75, 0)", NULL, "(90, 0)"};
    STUDY("constants: {s: 1}\nvariables: {P: {distribution: normal, mean: 2, std: 0.5}}\n" SIMPLE
          "responses: {r: {force: moment, element: 3, at: 0}}\nlimit_states: {g: 25 - r}\n"
          "traffic: {t: {deck: b, axles: P, station: s}}\nanalysis: {threads: 3}\n"
          "calibration: {sweep: {s: [61, 10, -3, 75, 50, 90]}, chain_length: 1}\n");
    sfem_sweep *sweep = NULL;
    OK(sfem_problem_sweep(problem, analysis, &sweep));
    for (int i = 0; i < COUNT(places); i++) {
        const sfem_results *point = NULL;
        OK(sfem_sweep_get_results(sweep, i, &point));
        OK(sfem_results_get(point, 0, &result));
        if (places[i])
            CONTAINS(verdict(), places[i]);
        else
            CLOSE(number(SFEM_BETA), 6, 1e-9);
    }
    sfem_sweep_destroy(sweep);
}
END_TEST

#define NONLINEAR                                                                                            \
    "model:\n"                                                                                               \
    "  elements: {b: {type: elastic2d, E: 1e9, A: 1, I: 2, line: {from: [0, 0], to: [60, 0], divisions: "    \
    "4}}}\n"                                                                                                 \
    "  supports: [{nodes: 1, fix: [ux]}, {nodes: [1, 5], fix: [uy]}]\n"                                      \
    "responses: {r: {reaction: fy, node: 1}}\n"

START_TEST(a_nonlinear_model_takes_traffic_only_where_it_is_told) {
    STUDY(NONLINEAR "traffic: {t: {deck: b, axles: 6, station: 20, lane: {load: 1, stations: [0, 24]}}}");
    CLOSE(solved("r"), 4 + 24 * 0.8, 1e-6);
    const sfem_status status = read_text(NONLINEAR "traffic: {t: {deck: b, axles: 6, worst: r}}");
    REFUSED(status == SFEM_OK ? solve() : status, "is nonlinear, so the model has no influence lines");
}
END_TEST

/* A flat truss is loaded along -y, and its bars hand a wheel on to their nodes. */
START_TEST(a_truss_takes_traffic_on_its_chord) {
    STUDY("model:\n"
          "  nodes: {1: [0, 0], 2: [4, 0], 3: [8, 0], 4: [4, 3]}\n"
          "  elements: {t: {type: bar, E: 100, A: 1, connect: {1: [1, 2], 2: [2, 3], 3: [1, 4], 4: [4, 3], "
          "5: [2, 4]}}}\n"
          "  supports: [{nodes: 1, fix: [ux, uy]}, {nodes: 3, fix: [uy]}]\n"
          "responses: {r: {force: axial, element: 3}}\n"
          "traffic: {t: {deck: [1, 2], axles: [6, 3], spacings: 2, worst: r}}");
    CLOSE(solved("r"), -(6 + 1.5) / 2 * 5 / 3, 1e-12);
}
END_TEST

static const char *const refusals[][2] = {
    {"deck: d, axles: 1, track: 6, at: [11, 9]", "a wheel is beside the deck at (11, 12)"},
    {"deck: d, axles: 1, at: [-1, 5]", "wheel 1 is off the deck at (-1, 5)"},
    {"deck: d, lane: {load: 1, width: 4}, offset: 1", "the lane is beside the deck"},
    {"deck: d, axles: 1, offset: [2, 11], worst: w", "a wheel is beside the deck"},
    {"deck: d, axles: 1, offset: 20, off_deck: ignore, worst: w", "never meets the deck"},
    {"deck: d, axles: 1, offset: 5, worst: s", "not linear in the loads"},
    {"deck: d, axles: 1, offset: 5, worst: f", "is a load factor"},
    {"deck: d, axles: 1, offset: 5, worst: ww", "did you mean 'w'"},
    {"deck: d, axles: 1, offset: [1, 5]", "the offset is a range"},
    {"deck: d, axles: 1, station: [5, 1], worst: w", "lower end first"},
    {"deck: d, axles: [1, 1, 1], spacings: [[1, 2], [1, 2]], worst: w", "at most one variable spacing"},
    {"deck: d, axles: [1, 1]", "need a list of 1 'spacings'"},
    {"deck: d, axles: -1", "its loads are positive"},
    {"deck: d, axles: 1, path: [[0, 0], [0, 0], [1, 1]]", "of the path are the same"},
    {"deck: d, axles: 1, path: [[0, 0], [1, 1]], heading: 3", "takes no heading"},
    {"deck: d, axles: 1, station: 1e200", "too large"},
    {"deck: d, lane: {load: 1}, track: 6", "'track' goes with 'axles'"},
    {"deck: d", "neither a wheel nor a lane load"},
    {"axles: 1", "'deck' is missing"}};

START_TEST(bad_traffic_is_refused) {
    const sfem_status status =
        read_text(SLAB("shell4") "responses: {w: {displacement: uz, node: 8}, f: {buckling: 1},\n"
                                 "            s: {stress: von_mises, element: 1, surface: top}}\n"
                                 "traffic: {t: {%s}}",
                  refusals[_i][0]);
    REFUSED(status == SFEM_OK ? solve() : status, refusals[_i][1]);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    STUDY(SIMPLE "responses: {r: {reaction: fy, node: 1}}");
    sfem_traffic *traffic = traffic_on(5);
    sfem_influence *influence = NULL;
    double value = 0;
    REFUSED(sfem_traffic_add_wheel(traffic, NAN, NULL, 0, NULL, 1, NULL), "must be finite");
    REFUSED(sfem_traffic_set_number(traffic, (sfem_traffic_number)9, 1, NULL), "must satisfy");
    REFUSED(sfem_traffic_set_deck(traffic, 1, NULL), "must satisfy");
    REFUSED(sfem_problem_add_traffic(problem, "t", NULL), "must satisfy");
    REFUSED(sfem_influence_create(problem, traffic, "r", &influence), "element 5 does not exist");
    OK(sfem_traffic_set_deck(traffic, 1, (const int64_t[]){2}));
    OK(sfem_influence_create(problem, traffic, "r", &influence));
    REFUSED(sfem_influence_evaluate(influence, 1, (const double[]){INFINITY, 0}, &value), "must satisfy");
    sfem_influence_destroy(influence);
    sfem_traffic_destroy(traffic);
}
END_TEST

static sfem_status place_and_solve(void) {
    sfem_status status = read_text(SIMPLE "responses: {r: {force: moment, element: 2, at: 0.5}}\n"
                                          "traffic: {t: {deck: b, " TRUCK ", size: 2*pi, lane: {load: 1},\n"
                                          "              worst: r, extreme: maximum, travel: forward}}");
    if (status == SFEM_OK)
        status = solve();
    close_study();
    return status;
}

START_TEST(any_allocation_may_fail) {
    fail_each_allocation(place_and_solve);
    STUDY(moving_study, 60.0, 60.0, "c", "L", "0", "axles: P, station: c/2");
    fail_each_allocation(run_and_discard);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, influence_lines_of_a_simple_beam);
    tcase_add_test(tests, influence_lines_of_a_continuous_beam);
    tcase_add_test(tests, a_truck_is_worst_at_kinks_and_jumps);
    tcase_add_test(tests, a_variable_spacing_finds_both_spans);
    tcase_add_test(tests, a_lane_covers_the_adverse_lengths);
    tcase_add_loop_test(tests, placed_loads_are_statically_equivalent, 0, COUNT(decks));
    tcase_add_loop_test(tests, an_influence_surface_is_what_a_direct_solve_gives, 0, COUNT(decks));
    tcase_add_loop_test(tests, the_worst_place_on_a_deck, 0, COUNT(decks));
    tcase_add_test(tests, the_worst_place_on_a_fine_mesh);
    tcase_add_test(tests, a_line_of_members_takes_wheels_and_lanes_of_any_width);
    tcase_add_test(tests, loads_may_be_random);
    tcase_add_test(tests, traffic_follows_constants);
    tcase_add_loop_test(tests, what_moves_traffic_is_solved_for_and_has_no_sensitivity, 0, COUNT(moving));
    tcase_add_test(tests, each_point_of_a_sweep_reports_its_own_misplaced_wheel);
    tcase_add_test(tests, a_nonlinear_model_takes_traffic_only_where_it_is_told);
    tcase_add_test(tests, a_truss_takes_traffic_on_its_chord);
    tcase_add_loop_test(tests, bad_traffic_is_refused, 0, COUNT(refusals));
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_test(tests, any_allocation_may_fail);
}
