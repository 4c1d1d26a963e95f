/* A host's elements against the built-in ones, closed forms and differences. */
#include "../../examples/host/foundation.h"
#include "host/copies.h"

#include <string.h>

static const int64_t ids[] = {1, 2, 3, 4, 5, 6};

static void start(const char *method) {
    STUDY("variables:\n"
          "  E: {distribution: lognormal, mean: 2e8, cov: 0.1}\n"
          "  P: {distribution: gumbel, mean: 20, cov: 0.2}\n"
          "  lean: {distribution: normal, mean: 0, std: 0.05}\n"
          "  s: {distribution: normal, mean: 0.3, std: 0.02}\n"
          "fields:\n"
          "  f: {distribution: lognormal, mean: 1, cov: 0.1, correlation: exponential, length: 4, method: "
          "%s}\n",
          method);
    add_beam_types();
    add_quad_type("my_quad");
}

static void set_beams(const char *group) {
    OK(sfem_model_set_property(model, group, "E", 1, "E"));
    OK(sfem_model_set_property(model, group, "A", 5e-3, NULL));
    OK(sfem_model_set_property(model, group, "I", 6e-5, NULL));
}

/* The legs and the rafter are assembled in different ways: afresh, and by scaling. */
static void frame(const char *legs, const char *rafter) {
    start("midpoint");
    OK(sfem_model_add_nodes(model, 5, ids,
                            (const double[]){0, 0, 0, 0.5, 3, 0, 3, 4, 0, 6, 3.5, 0, 7, 0, 0}));
    OK(sfem_model_shift_nodes(model, 1, &ids[1], (const double[]){1, 0.5, 0}, "lean"));
    OK(sfem_model_add_elements(model, "legs", legs, 2, ids, (const int64_t[]){1, 2, 2, 3}));
    OK(sfem_model_add_elements(model, "rafter", rafter, 2, &ids[2], (const int64_t[]){3, 4, 4, 5}));
    set_beams("legs");
    set_beams("rafter");
    OK(sfem_model_set_property(model, "legs", "I", 6e-5, "f"));
    for (sfem_freedom freedom = SFEM_UX; freedom <= SFEM_UY; freedom++)
        OK(sfem_model_add_support(model, 1, ids, freedom, 0, NULL));
    OK(sfem_model_add_support(model, 1, &ids[4], SFEM_UX, 1e-2, "s"));
    OK(sfem_model_add_support(model, 1, &ids[4], SFEM_UY, 0, NULL));
    OK(sfem_model_add_nodal_load(model, 1, &ids[1], SFEM_UX, 1, "P"));
    OK(sfem_model_add_element_load(model, 2, &ids[1], SFEM_LOAD_UNIFORM, SFEM_UY, -0.5, "P*f"));
    OK(sfem_model_add_displacement_response(model, "r", 2, SFEM_UX));
    OK(sfem_model_add_reaction_response(model, "thrust", 1, SFEM_UX));
    OK(sfem_problem_add_limit_state(problem, "g", "0.013 - r"));
}

static void whole_frame(const char *type) {
    frame(type, type);
    OK(sfem_model_add_force_response(model, "moment", 2, "moment", 1, "s"));
    OK(sfem_model_add_force_response(model, "end", 3, "moment", 1, "1 + 0*s"));
    OK(sfem_model_add_force_response(model, "axial", 3, "axial", 0, NULL));
    OK(sfem_model_add_buckling_response(model, "factor", 1));
}

static void sheet(const char *first, const char *second) {
    start("midpoint");
    add_quad_type("other_quad");
    OK(sfem_model_add_nodes(model, 6, ids,
                            (const double[]){0, 0, 0, 2, 0.2, 0, 4, 0, 0, 0, 2, 0, 2.3, 1.8, 0, 4, 1.5, 0}));
    OK(sfem_model_shift_nodes(model, 1, &ids[5], (const double[]){1, -1, 0}, "lean"));
    OK(sfem_model_add_elements(model, "a", first, 1, ids, (const int64_t[]){1, 2, 5, 4}));
    OK(sfem_model_add_elements(model, "b", second, 1, &ids[1], (const int64_t[]){2, 3, 6, 5}));
    for (int i = 0; i < 2; i++) {
        OK(sfem_model_set_property(model, i ? "b" : "a", "E", 1, "E"));
        OK(sfem_model_set_property(model, i ? "b" : "a", "nu", i ? 1 : 0.25, i ? "s" : NULL));
        OK(sfem_model_set_property(model, i ? "b" : "a", "t", 0.01, "f"));
        OK(sfem_model_add_support(model, 2, (const int64_t[]){1, 4}, (sfem_freedom)i, 0, NULL));
    }
    OK(sfem_model_add_normal_edge_load(model, 2, (const int64_t[]){3, 6}, 1, "P"));
    OK(sfem_model_add_element_load(model, 2, ids, SFEM_LOAD_UNIFORM, SFEM_UY, -0.1, "P"));
    OK(sfem_model_add_displacement_response(model, "r", 6, SFEM_UY));
    OK(sfem_model_add_stress_response(model, "shear", 2, 3, "sxy", SFEM_SURFACE_MIDDLE));
    OK(sfem_model_add_stress_response(model, "mises", 0, 5, "von_mises", SFEM_SURFACE_MIDDLE));
    OK(sfem_model_add_stress_response(model, "s1", 1, 0, "s1", SFEM_SURFACE_MIDDLE));
    OK(sfem_problem_add_limit_state(problem, "g", "2400 - mises"));
}

static void build(int32_t kind, bool by_host) {
    if (kind == 0)
        whole_frame(by_host ? "MY_BEAM" : "beam2d");
    else if (kind == 1)
        frame(by_host ? "my_beam" : "beam2d", "elastic2d");
    else
        sheet(by_host ? "my_quad" : "quad4", by_host && kind == 2 ? "other_quad" : "quad4");
}

typedef struct findings {
    int64_t count, rows;
    double values[8], gradients[8][10], beta, pf;
} findings;

static findings find_all(void) {
    findings found = {0};
    const char *const *names = NULL;
    const double *values = NULL;
    OK(solve());
    OK(sfem_solution_get_responses(solution, &found.count, &names, &values));
    memcpy(found.values, values, (size_t)found.count * sizeof *values);
    for (int64_t i = 0; i < found.count; i++) {
        OK(sfem_solution_get_gradient(solution, i, &found.rows, &names, &values));
        memcpy(found.gradients[i], values, (size_t)found.rows * sizeof *values);
    }
    OK(run());
    CONVERGED();
    found.beta = number(SFEM_BETA);
    OK(run_mc(101, 3));
    found.pf = number(SFEM_PF);
    return found;
}

static double row_size(int64_t row) { return row < 2 ? (const double[]){2e8, 20}[row] : 1; }

START_TEST(a_copy_behaves_as_the_built_in_type) {
    build(_i, false);
    const findings expected = find_all();
    ck_assert(expected.pf > 0.05 && expected.pf < 0.95);
    build(_i, true);
    OK(sfem_context_set_threads(context, 2));
    const findings found = find_all();
    for (int64_t i = 0; i < found.count; i++) {
        CLOSE(found.values[i], expected.values[i], 1e-9);
        for (int64_t j = 0; j < found.rows; j++)
            NEAR(found.gradients[i][j], expected.gradients[i][j], 1e-8 * fabs(found.values[i]) / row_size(j));
    }
    NEAR(found.beta, expected.beta, 1e-6);
    NEAR(found.pf, expected.pf, 0);
    ck_assert(host.calls > 0 && !host.saw_bad_number);
}
END_TEST

static void check_by_differences(const char *name, const char *row, double mean, double step) {
    OK(solve());
    const double slope = derivative(name, row);
    OK(solve_at(row, mean + step));
    const double above = response(name);
    OK(solve_at(row, mean - step));
    CLOSE(slope, (above - response(name)) / (2 * step), 1e-6);
}

START_TEST(gradients_agree_with_differences) {
    whole_frame("my_beam");
    for (int i = 0; i < 3; i++) {
        const char *name = (const char *[]){"thrust", "moment", "factor"}[i];
        check_by_differences(name, "lean", 0, 1e-3);
        check_by_differences(name, "s", 0.3, 1e-3);
        check_by_differences(name, "f[2]", 1, 1e-3);
    }
    sheet("my_quad", "other_quad");
    OK(sfem_model_add_stress_response(model, "strain", 0, 2, "exx", SFEM_SURFACE_MIDDLE));
    check_by_differences("strain", "s", 0.3, 1e-4);
}
END_TEST

/* Of length 20 and EI 1000, with a node at each `count`th, which are uneven if `wobble` is not 0. */
static void rail(int64_t count, double wobble, double modulus) {
    STUDY("variables: {k: {distribution: normal, mean: %g, std: 10}}\n", modulus);
    OK(add_foundation_type(context, model));
    for (int64_t i = 0; i <= count; i++) {
        const double x =
            20 * ((double)i + wobble * sin(M_PI * (double)(i * i * i) / (double)count)) / (double)count;
        OK(sfem_model_add_nodes(model, 1, (const int64_t[]){i + 1}, (const double[]){x, 0, 0}));
        if (i > 0)
            OK(sfem_model_add_elements(model, "rail", "foundation", 1, &i, (const int64_t[]){i, i + 1}));
    }
    OK(sfem_model_set_property(model, "rail", "EI", 1000, NULL));
    OK(sfem_model_set_property(model, "rail", "k", 1, "k"));
    OK(sfem_model_add_force_response(model, "moment", 2, "moment", 0.3, NULL));
    OK(sfem_model_add_force_response(model, "pressure", 2, "pressure", 0.3, NULL));
}

START_TEST(the_example_passes_patch_and_rigid_body_tests) {
    rail(5, 0.3, 400); /* a uniform load sinks it without bending */
    OK(sfem_model_add_element_load(model, 5, ids, SFEM_LOAD_UNIFORM, SFEM_UY, -8, NULL));
    OK(solve());
    CLOSE(displacement(3, SFEM_UY), -0.02, 1e-13);
    CLOSE(response("pressure"), 8, 1e-13);
    NEAR(response("moment"), 0, 1e-12);
    for (int is_bent = 0; is_bent < 2; is_bent++) {
        rail(5, 0.3, 0); /* with no ground, it turns freely and bends to a parabola */
        OK(sfem_model_add_support(model, 1, ids, SFEM_UY, 0.5, NULL));
        OK(sfem_model_add_support(model, 1, ids, SFEM_RZ, 0.01, NULL));
        OK(sfem_model_add_nodal_load(model, 1, &ids[5], SFEM_RZ, 3 * is_bent, NULL));
        OK(solve());
        CLOSE(displacement(6, SFEM_UY), 0.7 + 0.6 * is_bent, 1e-11);
        NEAR(response("moment"), 3 * is_bent, 1e-10);
    }
}
END_TEST

/* Hetenyi's free beam with a load at its middle. */
START_TEST(the_example_converges_as_the_fourth_power) {
    const double lambda = pow(400 / 4000.0, 0.25), span = 20 * lambda;
    const double exact = lambda / 800 * (cosh(span) + cos(span) + 2) / (sinh(span) + sin(span));
    double errors[2];
    for (int i = 0; i < 2; i++) {
        const int64_t middle = 10 * (i + 1) + 1;
        rail(2 * (middle - 1), 0, 400);
        OK(sfem_model_add_nodal_load(model, 1, &middle, SFEM_UY, 1, NULL));
        OK(solve());
        errors[i] = 1 - displacement(middle, SFEM_UY) / exact;
    }
    CLOSE(errors[0] / errors[1], 16, 0.02);
    NEAR(errors[1], 0, 1e-4);
}
END_TEST

/* A cantilever that is lifted rigidly feels k as a uniform load, and k cannot be negative. */
START_TEST(a_derivative_is_taken_on_the_side_that_exists) {
    rail(4, 0, 0);
    OK(sfem_model_add_support(model, 1, ids, SFEM_UY, 1, NULL));
    OK(sfem_model_add_support(model, 1, ids, SFEM_RZ, 0, NULL));
    OK(sfem_model_add_displacement_response(model, "tip", 5, SFEM_UY));
    OK(solve());
    CLOSE(derivative("tip", "k"), -pow(20, 4) / 8000, 1e-10);
}
END_TEST

START_TEST(a_flawed_type_is_refused_by_name) {
    static const char *const words[] = {[UNSYMMETRIC] = "matrix that is not symmetric at the means",
                                        [INDEFINITE] = "not positive semidefinite",
                                        [INFINITE] = "not finite",
                                        [UNDEFINED] = "undefined at the means",
                                        [OFFSET] = "a load vector that is not linear",
                                        [ABSOLUTE] = "an output that is not linear",
                                        [SQUARED] = "not proportional to E"};
    whole_frame("my_beam");
    host.flaw = (flaw)_i;
    REFUSED(solve(), words[_i]);
    REFUSED(run(), "(my_beam in group 'legs')");
}
END_TEST

START_TEST(what_a_type_lacks_is_refused_by_name) {
    frame("my_beam", "beam2d");
    OK(sfem_model_add_elements(model, "tie", "bare_beam", 1, &ids[5], (const int64_t[]){2, 4}));
    REFUSED(solve(), "group 'tie' (bare_beam) lacks the property E");
    set_beams("tie");
    REFUSED(sfem_model_add_elements(model, "tie", "my_beam", 0, NULL, NULL), "holds bare_beam elements");
    REFUSED(sfem_model_add_elements(model, "more", "my_bean", 0, NULL, NULL), "'my_beam'");
    REFUSED(sfem_model_set_property(model, "tie", "density", 1, NULL), "unknown property");
    REFUSED(sfem_model_add_force_response(model, "n", 6, "axial", 0, NULL), "gives no member force");
    REFUSED(sfem_model_add_element_load(model, 1, &ids[5], SFEM_LOAD_UNIFORM, SFEM_UY, 1, NULL),
            "no load callback");
    REFUSED(sfem_model_add_element_load(model, 1, ids, SFEM_LOAD_RISING, SFEM_UY, 1, NULL), "only uniform");
    REFUSED(sfem_model_add_element_load(model, 1, ids, SFEM_LOAD_GRAVITY, SFEM_UY, 1, NULL), "no mass");
    REFUSED(sfem_model_add_point_load(model, 1, ids, SFEM_UY, 1, NULL, 0.5, NULL), "only uniform");
    REFUSED(sfem_model_release_ends(model, 1, ids, SFEM_END_FIRST, "moment"), "no end releases");
    OK(solve());
    ck_assert_int_eq(host.last_element, 6);
    OK(sfem_model_add_buckling_response(model, "factor", 1));
    REFUSED(solve(), "element 6 (bare_beam in group 'tie') has no geometric stiffness");
    OK(sfem_model_shift_nodes(model, 1, ids, (const double[]){0, 0, 1}, NULL));
    REFUSED(solve(), "xy plane");

    start("weighted_integral");
    OK(sfem_model_add_nodes(model, 2, ids, (const double[]){0, 0, 0, 1, 0, 0}));
    OK(sfem_model_add_elements(model, "tie", "my_beam", 1, ids, ids));
    set_beams("tie");
    OK(sfem_model_set_property(model, "tie", "I", 1, "f"));
    REFUSED(solve(), "takes one value of 'f' in each element");
}
END_TEST

START_TEST(a_sample_without_an_answer_is_undefined) {
    frame("my_beam", "my_beam");
    OK(sfem_problem_add_limit_state(problem, "soft", "s - 0.28"));
    OK(sfem_model_set_property(model, "rafter", "A", 0.1, "s - 0.27"));
    host.least_area = 1e-3; /* some areas are negative too, and the host is spared those */
    OK(run_mc(200, 1));
    const double undefined = number(SFEM_UNDEFINED);
    OK(sfem_results_get(results, 1, &result));
    ck_assert(undefined > 20 && !host.saw_bad_number);
    NEAR(undefined, 200 * number(SFEM_PF), 1e-9);
}
END_TEST

static sfem_status attempt_kind(int32_t kind) {
    host.calls = 0;
    if (kind < 2)
        return solve();
    return kind == 2 ? run_by("form", 1) : run_mc(24, 1);
}

START_TEST(any_call_can_stop_the_work) {
    if (_i == 0 || _i == 3)
        whole_frame("my_beam");
    else
        frame("my_beam", _i == 1 ? "elastic2d" : "my_beam");
    OK(sfem_context_set_threads(context, _i == 3 ? 2 : 1));
    OK(sfem_model_set_solver(model, _i == 4 ? SFEM_SOLVER_ITERATIVE : SFEM_SOLVER_AUTO));
    OK(attempt_kind(_i));
    const int64_t calls = host.calls;
    for (host.stop_at = 1; host.stop_at <= calls; host.stop_at += host.stop_at < 80 ? 1 : 1 + calls / 40) {
        FAILS(attempt_kind(_i), SFEM_CANCELLED, "asked to stop");
        ck_assert(_i == 3 || host.calls == host.stop_at);
    }
}
END_TEST

static int32_t find_text(void *user, const char *text, int64_t length) {
    static char window[1 << 20];
    static size_t used;
    ck_assert(used + (size_t)length < sizeof window);
    memcpy(window + used, text, (size_t)length);
    used += (size_t)length;
    *(const char **)user = window;
    return 0;
}

START_TEST(the_model_is_drawn_and_exported) {
    const char *text = "";
    sfem_exporter *exporter = NULL;
    build(2 * _i, true);
    OK(run());
    OK(sfem_exporter_create(context, problem, analysis, results, &exporter));
    OK(sfem_exporter_set_samples(exporter, 16));
    OK(sfem_exporter_write_vtu(exporter, find_text, (void *)&text));
    CONTAINS(text, _i ? "NumberOfCells=\"2\"" : "NumberOfCells=\"4\"");
    CONTAINS(text, _i ? "exx" : "moment_end");
    OK(sfem_exporter_write_report(exporter, find_text, (void *)&text));
    CONTAINS(text, "<svg");
    sfem_exporter_destroy(exporter);
}
END_TEST

START_TEST(traffic_is_shared_to_the_nodes_of_a_line) {
    sfem_traffic *traffic = NULL;
    sfem_influence *influence = NULL;
    double value = 0;
    rail(4, 0, 0);
    OK(sfem_model_add_support(model, 2, (const int64_t[]){1, 5}, SFEM_UY, 0, NULL));
    OK(sfem_traffic_create(context, &traffic));
    OK(sfem_traffic_set_deck(traffic, 4, ids));
    OK(sfem_traffic_set_sharing(traffic, SFEM_SHARE_TO_MEMBERS));
    REFUSED(sfem_influence_create(problem, traffic, "moment", &influence), "share the traffic to nodes");
    OK(sfem_traffic_set_sharing(traffic, SFEM_SHARE_TO_NODES));
    OK(sfem_influence_create(problem, traffic, "moment", &influence));
    OK(sfem_influence_evaluate(influence, 1, (const double[]){12, 0}, &value));
    CLOSE(value, 6.5 * 8 / 20, 1e-12);
    sfem_influence_destroy(influence);
    sfem_traffic_destroy(traffic);
}
END_TEST

static sfem_status create(const char *name, int shape, uint32_t freedoms, sfem_host_element **type) {
    return sfem_host_element_create(context, name, (sfem_shape)shape, freedoms, beam_stiffness, NULL, type);
}

START_TEST(bad_arguments_are_refused) {
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "h",
                                        "i", "j", "k", "l", "m", "n", "o"};
    sfem_host_element *type = NULL;
    start("midpoint");
    REFUSED(create(NULL, 0, 1, &type), "name");
    REFUSED(create("a b", 0, 1, &type), "a b");
    REFUSED(create("a_name_that_is_one_byte_longer_than_forty", 0, 1, &type), "more than 40");
    REFUSED(create("a", 4, 1, &type), "shape");
    REFUSED(create("a", 0, 0, &type), "freedoms");
    REFUSED(create("a", 0, 64, &type), "freedoms");
    REFUSED(create("a", 0, 1, NULL), "type");
    REFUSED(sfem_host_element_create(context, "a", SFEM_SHAPE_LINE2, 1, NULL, NULL, &type), "stiffness");
    ck_assert(sfem_host_element_create(NULL, "a", SFEM_SHAPE_LINE2, 1, beam_stiffness, NULL, &type) &&
              sfem_host_element_add_property(NULL, "a", SFEM_PROPERTY_ANY, 1) &&
              sfem_host_element_set_load(NULL, beam_load) &&
              sfem_host_element_set_outputs(NULL, 1, names, beam_outputs) &&
              sfem_host_element_set_geometric(NULL, beam_geometric) &&
              sfem_model_add_host_element(NULL, NULL));
    sfem_host_element_destroy(NULL);
    OK(create("Quad8", SFEM_SHAPE_QUAD8, 63, &type));
    REFUSED(sfem_host_element_add_property(type, NULL, SFEM_PROPERTY_ANY, 1), "name");
    REFUSED(sfem_host_element_add_property(type, "a", (sfem_property_kind)5, 1), "kind");
    for (int i = 0; i < 4; i++)
        REFUSED(sfem_host_element_add_property(type, "a", SFEM_PROPERTY_ANY,
                                               (const double[]){0, -1, NAN, INFINITY}[i]),
                "typical size");
    for (int i = 0; i < COUNT(names); i++) {
        OK(sfem_host_element_add_property(type, names[i], SFEM_PROPERTY_ANY, 1));
        REFUSED(sfem_host_element_add_property(type, "A", SFEM_PROPERTY_ANY, 1),
                i < 14 ? "already" : "at most 15");
    }
    REFUSED(sfem_host_element_set_load(type, NULL), "load");
    REFUSED(sfem_host_element_set_geometric(type, NULL), "geometric");
    REFUSED(sfem_host_element_set_outputs(type, 1, names, NULL), "output");
    REFUSED(sfem_host_element_set_outputs(type, 0, names, beam_outputs), "1 to 13");
    REFUSED(sfem_host_element_set_outputs(type, 14, names, beam_outputs), "1 to 13");
    REFUSED(sfem_host_element_set_outputs(type, 2, (const char *[]){"a", NULL}, beam_outputs), "names");
    REFUSED(sfem_host_element_set_outputs(type, 2, (const char *[]){"a", "A"}, beam_outputs), "twice");
    REFUSED(sfem_host_element_set_outputs(type, 1, (const char *[]){"von_mises"}, beam_outputs),
            "not linear");
    REFUSED(sfem_model_add_host_element(model, NULL), "type");
    REFUSED(sfem_model_add_host_element(model, type), "already the name");
    sfem_host_element_destroy(type);
    ck_assert(!sfem_element_type_name(-1));
}
END_TEST

static sfem_status attempt_setters(void) {
    sfem_problem *made = NULL;
    sfem_model *own = NULL;
    sfem_status status = sfem_problem_create(context, &made);
    if (status == SFEM_OK) {
        OK(sfem_problem_get_model(made, &own));
        status = add_foundation_type(context, own);
        ck_assert(status == SFEM_OK ||
                  sfem_model_add_elements(own, "g", "foundation", 0, NULL, NULL) == SFEM_ERROR_INPUT);
    }
    sfem_problem_destroy(made);
    return status;
}

START_TEST(each_allocation_may_fail) {
    frame("my_beam", "my_beam");
    OK(sfem_analysis_set_method(analysis, "mc"));
    OK(sfem_analysis_set_samples(analysis, 4));
    fail_each_allocation(attempt_setters);
    fail_each_allocation(run_and_discard);
}
END_TEST

static void mend_host(void) { memset(&host, 0, sizeof host); }

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, mend_host, NULL);
    tcase_add_loop_test(tests, a_copy_behaves_as_the_built_in_type, 0, 4);
    tcase_add_test(tests, gradients_agree_with_differences);
    tcase_add_test(tests, the_example_passes_patch_and_rigid_body_tests);
    tcase_add_test(tests, the_example_converges_as_the_fourth_power);
    tcase_add_test(tests, a_derivative_is_taken_on_the_side_that_exists);
    tcase_add_loop_test(tests, a_flawed_type_is_refused_by_name, UNSYMMETRIC, SQUARED + 1);
    tcase_add_test(tests, what_a_type_lacks_is_refused_by_name);
    tcase_add_test(tests, a_sample_without_an_answer_is_undefined);
    tcase_add_loop_test(tests, any_call_can_stop_the_work, 0, 5);
    tcase_add_loop_test(tests, the_model_is_drawn_and_exported, 0, 2);
    tcase_add_test(tests, traffic_is_shared_to_the_nodes_of_a_line);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_test(tests, each_allocation_may_fail);
}
