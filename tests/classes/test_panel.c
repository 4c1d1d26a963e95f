/* Classes of buckling: the stiffened panel, and the example study of a frame. */
#include "../../examples/panel/studies.h"
#include "support/harness.h"

#include <string.h>

/* Thicknesses of plate, web and flange. A thin plate buckles between sound stiffeners, a thin web lets its
 * flange tip over, and with neither the panel buckles as a column. */
static const struct {
    const char *name;
    double thicknesses[3];
} clear_cut[] = {{"local plate buckling", {2.6, 2.5, 5}}, {"local plate buckling", {3, 2, 4}},
                 {"stiffener tripping", {4.5, 0.7, 5}},   {"stiffener tripping", {5.5, 0.8, 6}},
                 {"overall buckling", {6, 2.5, 3}},       {"overall buckling", {5, 2, 2}}};

/* The right class must rank first. A match may be too poor to give it, but must give no other. */
static bool has_class(sfem_classes *classes, const sfem_problem *problem, const sfem_solution *solution,
                      const char *right) {
    sfem_match *match = NULL;
    int64_t count = 0;
    const char *name = NULL, *const *ranked = NULL;
    const double *applicabilities = NULL;
    OK(sfem_classes_match_solution(classes, problem, solution, &match));
    OK(sfem_match_get_ranking(match, &count, &ranked, &applicabilities));
    OK(sfem_match_get_class(match, &name));
    ck_assert_str_eq(ranked[0], right);
    ck_assert_str_eq(name ? name : right, right);
    const bool is_matched = name != NULL;
    sfem_match_destroy(match);
    return is_matched;
}

/* The base learns from 24 random panels, and these are matched without its rule and then with it. Every
 * sample counts as a failure, and the means are moved to where the three classes are about equally common. */
START_TEST(clear_cut_panels_get_their_classes) {
    panel design = panel_widely_scattered(1);
    sfem_problem *problem = NULL;
    sfem_analysis *analysis = NULL;
    sfem_results *results = NULL;
    sfem_classes *classes = NULL, *records_alone = NULL;
    design.stiffeners = 2;
    design.size[PANEL_PLATE_THICKNESS] *= 0.8;
    design.size[PANEL_WEB_THICKNESS] *= 0.9;
    OK(panel_create(context, &design, &problem));
    OK(sfem_problem_add_limit_state(problem, "buckling", "-1"));
    OK(add_classes(&design, problem));
    OK(sfem_analysis_create(context, &analysis));
    OK(sfem_analysis_set_method(analysis, "mc"));
    OK(sfem_analysis_set_samples(analysis, 24));
    OK(sfem_problem_run(problem, analysis, &results));
    OK(sfem_problem_get_classes(problem, "buckling", &classes));
    OK(sfem_classes_create_for_shapes(problem, 1, &records_alone));
    OK(sfem_classes_merge(records_alone, classes));
    int matched = 0;
    for (int i = 0; i < COUNT(clear_cut); i++) {
        sfem_solution *solution = NULL;
        OK(sfem_problem_solve_at(problem, 3, (const char *[]){"t_plate", "t_web", "t_flange"},
                                 clear_cut[i].thicknesses, 0, &solution));
        matched += has_class(records_alone, problem, solution, clear_cut[i].name);
        ck_assert(has_class(classes, problem, solution, clear_cut[i].name));
        sfem_solution_destroy(solution);
    }
    ck_assert_int_ge(matched, COUNT(clear_cut) / 2);
    sfem_classes_destroy(records_alone);
    sfem_results_destroy(results);
    sfem_analysis_destroy(analysis);
    sfem_problem_destroy(problem);
}
END_TEST

/* The frame's strength is the least of each column's Euler load, and of H / 2 times the brace's stiffness.
 * SciPy's quadrature gives these probabilities that each is the least, and is below the load. */
START_TEST(the_frame_agrees_with_eulers_loads) {
    sfem_study *study = NULL;
    sfem_problem *problem = NULL;
    sfem_results *results = NULL;
    const sfem_result *result = NULL, *part = NULL;
    OK(sfem_study_read_file(context, SOURCE_ROOT "/examples/frame-classes.yaml", 0, NULL, NULL, &study));
    OK(sfem_study_get_problem(study, &problem));
    OK(sfem_problem_run(problem, NULL, &results));
    OK(sfem_results_get(results, 0, &result));
    for (int64_t i = 0; i < 3; i++) {
        const char *name = NULL;
        double low = NAN, high = NAN;
        OK(sfem_result_get_part(result, SFEM_PARTS_CLASSES, i, &part));
        OK(sfem_result_get_name(part, &name));
        OK(sfem_result_get_number(part, SFEM_CI_LOW, &low));
        OK(sfem_result_get_number(part, SFEM_CI_HIGH, &high));
        const double exact = strcmp(name, "sway") == 0 ? 0.01132 : 0.02339;
        ck_assert(low < exact && exact < high && high < 2 * low);
    }
    sfem_results_destroy(results);
    sfem_study_destroy(study);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, clear_cut_panels_get_their_classes);
    tcase_add_test(tests, the_frame_agrees_with_eulers_loads);
}
