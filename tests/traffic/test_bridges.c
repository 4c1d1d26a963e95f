/* The example of girder bridges, against the tables of Wang and Liu (2002), independent indices and statics.
 */
#include "study.h"
#include "support/harness.h"

static table rows;

static void read_family(family kind, int count) {
    ck_assert(read_table(SOURCE_ROOT "/examples/bridges/data", kind, &rows));
    ck_assert_int_eq(rows.count, count);
}

START_TEST(noncomposite_moments_agree) {
    read_family(NONCOMPOSITE, 75);
    int close = 0;
    for (int i = 0; i < rows.count; i++) {
        close += fabs(demand_error(&rows.rows[i])) <= 0.006;
        NEAR(demand_error(&rows.rows[i]), 0, 0.055); /* "up to 5%", to the nearest percent */
        design_row(&rows.rows[i]);
        ck_assert_int_eq(rows.rows[i].side, rows.rows[i].listed_side);
    }
    ck_assert_int_eq(close, 70);
}
END_TEST

START_TEST(composite_moments_agree) {
    read_family(COMPOSITE, 100);
    for (table_row *row = rows.rows; row < rows.rows + rows.count; row++) {
        NEAR(demand_error(row), 0, 0.005);
        design_row(row);
        CLOSE(row->design.resistance[row->side], factored_demand(&row->design, row->side, row->modifier),
              1e-10);
        ck_assert(row->design.resistance[!row->side] >=
                  factored_demand(&row->design, !row->side, row->modifier));
    }
}
END_TEST

START_TEST(shears_agree) {
    read_family(SHEAR, 100);
    for (const table_row *row = rows.rows; row < rows.rows + rows.count; row++) {
        NEAR(resistance_error(row), 0, 5e-4);
        if (row->listed_side == INTERIOR)
            NEAR(demand_error(row), 0, 5e-4);
    }
}
END_TEST

/* Adds the force and the moment about the axis of thin strips of a rectangle. Depths run down from the top.
 */
static void add_strips(double top, double height, double width, const double stresses[2], double axis,
                       double sums[2]) {
    enum { STRIPS = 500 };
    const double step = height / STRIPS;
    for (int i = 0; i < STRIPS; i++) {
        const double depth = top + (i + 0.5) * step;
        const double below = fmin(1, fmax(0, (depth - axis) / step + 0.5));
        const double force = width * step * (below * stresses[1] + (1 - below) * stresses[0]);
        sums[0] += force;
        sums[1] += force * (depth - axis);
    }
}

START_TEST(the_plastic_moment_is_that_of_strips) {
    const double webs[] = {[IN_WEB] = 1.2, [IN_FLANGE] = 0.8, [IN_SLAB] = 0.4};
    const double t = webs[_i], concrete[] = {-0.85 * 4, 0}, metal[] = {-36, 36};
    double low = 0, high = 8 + 43 * t, moment = 0;
    for (int step = 0; step < 40; step++) {
        const double axis = (low + high) / 2;
        double sums[2] = {0};
        add_strips(0, 8, 60, concrete, axis, sums);
        add_strips(8, 1.5 * t, 15 * t, metal, axis, sums);
        add_strips(8 + 1.5 * t, 40 * t, t, metal, axis, sums);
        add_strips(8 + 41.5 * t, 1.5 * t, 15 * t, metal, axis, sums);
        *(sums[0] > 0 ? &low : &high) = axis;
        moment = sums[1];
    }
    const plates section = built_up(t);
    neutral_axis found = IN_WEB;
    CLOSE(plastic_moment(&section, 60, &found), moment, 5e-6);
    ck_assert_int_eq(found, _i);
    ck_assert_int_eq((low < 8) + (low < 8 + 1.5 * t), _i);
}
END_TEST

/* The shapes of the source's table 5-2 are W21x83, W27x217 and W40x331. Their weights count, and Mn = Mu. */
START_TEST(single_girder_indices) {
    static const double cases[][5] = {
        {30, 21, 83, 196, 2.98}, {60, 27, 217, 708, 3.04}, {90, 40, 331, 1430, 3.08}};
    const double *c = cases[_i];
    bridge design = bridge_of(NONCOMPOSITE, c[0] * FOOT, 6 * FOOT, steel_of_shape(c[1], c[2] / 12000, c[3]));
    design.resistance[EXTERIOR] = factored_demand(&design, EXTERIOR, 0.95);
    double beta = 0;
    OK(single_girder_beta(context, &design, EXTERIOR, distribution_factor(&design, EXTERIOR), &beta));
    NEAR(beta, c[4], 0.005);
}
END_TEST

START_TEST(the_grillage_of_the_appendix) {
    const bridge design = {.span = 1080,
                           .spacing = 144,
                           .girder = {40, 137, 36300, 277},
                           .dead = {0.144, 0.1388},
                           .wearing = 0.000285,
                           .resistance = {2064 * STEEL_YIELD, 2064 * STEEL_YIELD},
                           .one_stiff_diaphragm = true};
    double beta = 0;
    OK(grillage_beta(context, &design, 0, &(loading){.lanes = 1, .offset = 36, .wheels_on_nodes = true},
                     &beta));
    NEAR(beta, 3.71606, 1e-5);
}
END_TEST

/* Two lanes on 60 ft, with diaphragms at the third points. One truck gives 800 kip ft. */
START_TEST(the_grillage_conserves_the_static_moment) {
    const bridge design = built_up_bridge(COMPOSITE, 720, 84, 0.7);
    sfem_problem *problem = NULL;
    sfem_solution *solution = NULL;
    int64_t count = 0;
    const char *const *names = NULL;
    const double *moments = NULL;
    OK(sfem_problem_create(context, &problem));
    OK(add_grillage(context, &design, problem));
    OK(load_grillage(context, &design, 0, &(loading){.lanes = 2, .offset = 96}, problem));
    OK(sfem_problem_solve(problem, 0, &solution));
    OK(sfem_solution_get_responses(solution, &count, &names, &moments));
    const double spread = 1.03 * (2 * design.dead[EXTERIOR] + 3 * design.dead[INTERIOR]) +
                          384 * design.wearing + 2 * 1.15 * 0.64 / 12;
    CLOSE(moments[0] + moments[1] + moments[2] + moments[3] + moments[4],
          spread * 720 * 720 / 8 + 1.03 * 0.003558 * 336 * 240 + 2 * 1.15 * 1.33 * 9600, 1e-9);
    sfem_solution_destroy(solution);
    sfem_problem_destroy(problem);
}
END_TEST

/* For a wheel anywhere, the five girders' shares make up the moment of a simple beam, or its reaction. */
START_TEST(the_slab_model_conserves_the_static_moment) {
    const bridge design = built_up_bridge((family)_i, 360, 96, 0.45);
    const double points[] = {180, 0, 37, -20, 301, 250, 186, 401};
    double sums[4] = {0}, values[4];
    for (int girder = 0; girder < GIRDERS; girder++) {
        surface influence;
        OK(slab_surface(context, &design, 1, girder, &influence));
        for (int term = 0; term < influence.count; term++) {
            OK(sfem_influence_evaluate(influence.terms[term], 4, points, values));
            for (int i = 0; i < 4; i++)
                sums[i] += influence.weights[term] * values[i];
        }
        release_surface(&influence);
    }
    for (int i = 0; i < 4; i++) {
        const double x = points[2 * i], at = 180 + SLAB_SECTION;
        CLOSE(sums[i], _i == SHEAR ? 1 - x / 360 : fmin(x * (360 - at), at * (360 - x)) / 360, 1e-8);
    }
}
END_TEST

/* On 60 ft with girders at 6 ft, the code's factors make an interior girder control, and the slab's an
 * exterior one. */
START_TEST(the_weaker_side_counts_under_the_slabs_factors) {
    rows = (table){.family = SHEAR, .count = 1};
    table_row *row = rows.rows;
    *row = (table_row){.listed = {.family = SHEAR, .span = 720, .spacing = 72}, .modifier = 1};
    OK(assess_table(context, 1, &rows));
    double betas[2];
    for (int side = EXTERIOR; side <= INTERIOR; side++)
        OK(single_girder_beta(context, &row->design, side, row->slab_factors[side], &betas[side]));
    ck_assert(row->side == INTERIOR && betas[EXTERIOR] < betas[INTERIOR]);
    ck_assert(row->beta[SLAB_FACTOR] == betas[EXTERIOR]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, noncomposite_moments_agree);
    tcase_add_test(tests, composite_moments_agree);
    tcase_add_test(tests, shears_agree);
    tcase_add_loop_test(tests, the_plastic_moment_is_that_of_strips, IN_WEB, IN_SLAB + 1);
    tcase_add_loop_test(tests, single_girder_indices, 0, 3);
    tcase_add_test(tests, the_weaker_side_counts_under_the_slabs_factors);
    tcase_add_test(tests, the_grillage_of_the_appendix);
    tcase_add_test(tests, the_grillage_conserves_the_static_moment);
    tcase_add_loop_test(tests, the_slab_model_conserves_the_static_moment, 0, FAMILIES);
}
