/* Records and matches. */
#include "bars.h"
#include "support/study.h"

#include <stdio.h>

static sfem_classes *classes;

typedef struct outcome {
    char chosen[32], best[32];
    double first, second;
} outcome;

static outcome outcome_of(sfem_match *match) {
    outcome found = {0};
    int64_t count = 0;
    const char *chosen = NULL, *const *names = NULL;
    const double *factors = NULL;
    OK(sfem_match_get_class(match, &chosen));
    OK(sfem_match_get_ranking(match, &count, &names, &factors));
    (void)snprintf(found.chosen, sizeof found.chosen, "%s", chosen ? chosen : "");
    (void)snprintf(found.best, sizeof found.best, "%s", names[0]);
    found.first = factors[0];
    found.second = count > 1 ? factors[1] : NAN;
    REFUSED(sfem_match_set_class(match, "late"), "only the callback");
    sfem_match_destroy(match);
    return found;
}

static outcome match_of(double x, double y, double z) {
    sfem_match *match = NULL;
    OK(sfem_classes_match(classes, 3, (double[]){x, y, z}, &match));
    return outcome_of(match);
}

static int64_t record_count(void) {
    int64_t count = 0;
    OK(sfem_classes_get_record_count(classes, &count));
    return count;
}

static void start_axes(void) {
    OK(sfem_classes_create_for_values(context, 3, NULL, NULL, &classes));
    OK(sfem_classes_add(classes, "x", 3, (double[]){2, 0, 0}));
    OK(sfem_classes_add(classes, "y", 3, (double[]){0, -1e-9, 0}));
}

START_TEST(scale_and_sign_do_not_matter) {
    const double scale = (double[]){1, -1, 1e300, -1e-310}[_i];
    start_axes();
    const outcome found = match_of(scale, 4 * scale, 0);
    ck_assert_str_eq(found.chosen, "y");
    CLOSE(found.first, 16.0 / 17, 1e-12);
    CLOSE(found.second, 1.0 / 17, 1e-12);
    sfem_classes_destroy(classes);
}
END_TEST

START_TEST(poor_matches_and_near_ties_have_no_class) {
    start_axes();
    ck_assert_str_eq(match_of(0, 0, 1).chosen, "");
    ck_assert_str_eq(match_of(2, 1, 0).chosen, "");
    ck_assert_str_eq(match_of(2, 1, 0).best, "x");
    OK(sfem_classes_set_limits(classes, 0.8, 3));
    ck_assert_str_eq(match_of(2, 1, 0).chosen, "x");
    OK(sfem_classes_add(classes, "nearly x", 3, (double[]){1, 0, 0.1}));
    ck_assert_str_eq(match_of(1, 0, 0.045).chosen, "");
    ck_assert_str_eq(match_of(1, 0, 0.09).chosen, "nearly x");
    OK(sfem_classes_add(classes, "also y", 3, (double[]){0, 3, 0}));
    ck_assert_str_eq(match_of(0, 1, 0).chosen, "");
    sfem_classes_destroy(classes);
}
END_TEST

static int32_t rate(void *ratings, sfem_match *match) {
    REFUSED(sfem_match_set_impacts(match, 2, (double[]){0, 1.5}, NULL), "rating 2 must be from 0 to 1");
    REFUSED(sfem_match_set_impacts(match, 2, (double[]){NAN, 1}, NULL), "rating 1");
    REFUSED(sfem_match_set_impacts(match, 2, ratings, (double[]){1, -1}), "0 or more");
    REFUSED(sfem_match_set_impacts(match, 2, ratings, (double[]){0, 0}), "positive and finite sum");
    const sfem_status status = sfem_match_set_impacts(match, 2, ratings, (double[]){3, 1});
    if (status != SFEM_OK)
        REFUSED(status, "need classes with a severity");
    return 0;
}

START_TEST(ratings_choose_the_nearest_severity) {
    double ratings[2] = {0.2, 1};
    start_axes();
    OK(sfem_classes_set_callback(classes, rate, ratings));
    ck_assert_str_eq(match_of(0, 0, 1).chosen, "");
    OK(sfem_classes_set_severity(classes, "slight", 0.3));
    OK(sfem_classes_set_severity(classes, "grave", 0.7));
    REFUSED(sfem_classes_set_severity(classes, "x", 0.7), "cannot both have");
    ck_assert_str_eq(match_of(0, 0, 1).chosen, "slight"); /* 0.4 */
    ratings[0] = 0.5, ratings[1] = 0.5;
    ck_assert_str_eq(match_of(1, 1, 1).chosen, "grave");
    ck_assert_str_eq(match_of(0, 0.1, -1).chosen, "slight"); /* from the record */
    ck_assert_int_eq(record_count(), 4);
    sfem_classes_destroy(classes);
}
END_TEST

static int32_t name_and_answer(void *answer, sfem_match *match) {
    return sfem_match_set_class(match, "z") == SFEM_OK ? *(int32_t *)answer : -1;
}

START_TEST(the_callback_may_name_decline_or_stop) {
    int32_t answer = 1;
    sfem_match *match = NULL;
    start_axes();
    OK(sfem_classes_set_callback(classes, name_and_answer, &answer));
    ck_assert_str_eq(match_of(0, 0, 1).chosen, "");
    answer = -1;
    FAILS(sfem_classes_match(classes, 3, (double[]){0, 0, 1}, &match), SFEM_CANCELLED, "asked to stop");
    ck_assert(!match && record_count() == 2);
    answer = 0;
    ck_assert_str_eq(match_of(0, 0, 1).chosen, "z");
    ck_assert_int_eq(record_count(), 3);
    sfem_classes_destroy(classes);
}
END_TEST

/* A cantilever of length L and EI = L^2, under a force P and a moment M L at its tip. */
static void read_cantilever(double length, const char *nodes) {
    STUDY("constants: {L: %g}\nvariables: {P: {distribution: normal, mean: 1, std: 1}, M: {distribution: "
          "normal, mean: 0, std: 1}}\n"
          "model:\n  nodes: {%s}\n  elements: {beam: {type: beam2d, E: 1, A: 1, I: L^2, connect: {1: [1, "
          "2]}}}\n"
          "  supports: [{nodes: [1], fix: [ux, uy, rz]}]\n  loads: [{nodes: [2], fy: P, mz: "
          "M*L}]\nlimit_states: {g: P}\n",
          length, nodes);
}

/* The tip's deflection and L times its rotation are as 1/3 to 1/2 for the force, and as 1/2 to 1 for the
 * moment. */
START_TEST(units_and_the_order_of_nodes_do_not_matter) {
    sfem_classes *copy = NULL;
    sfem_match *match = NULL;
    read_cantilever(2, "1: [0, 0], 2: [L, 0]");
    OK(sfem_classes_create_for_shapes(problem, 0, &classes));
    OK(solve());
    OK(sfem_classes_add_solution(classes, "force", problem, solution));
    read_cantilever(2000, "2: [L, 0], 1: [0, 0]");
    OK(sfem_problem_set_classes(problem, "g", classes));
    OK(sfem_problem_get_classes(problem, "g", &copy));
    OK(solve_at("M", 1e12));
    OK(sfem_classes_match_solution(copy, problem, solution, &match));
    CLOSE(outcome_of(match).first, 64.0 / 65, 1e-9);
    sfem_classes_destroy(copy);
    sfem_classes_destroy(classes);
}
END_TEST

START_TEST(another_mesh_is_refused) {
    sfem_match *match = NULL;
    sfem_solution *foreign = NULL;
    STUDY(LOADS(1, 0) BARS);
    OK(sfem_problem_solve(problem, 0, &foreign));
    OK(sfem_classes_create_for_shapes(problem, 0, &classes));
    read_cantilever(1, "1: [0, 0], 2: [L, 0]");
    OK(solve());
    REFUSED(sfem_classes_match_solution(classes, problem, solution, &match),
            "another mesh, of 4 nodes and 2 elements: this one has 2 and 1");
    REFUSED(sfem_problem_set_classes(problem, "g", classes), "another mesh");
    REFUSED(sfem_classes_match(classes, 12, (double[12]){1}, &match), "may be from another mesh");
    sfem_classes_destroy(classes);
    OK(sfem_classes_create_for_shapes(problem, 0, &classes));
    REFUSED(sfem_classes_add_solution(classes, "x", problem, foreign), "not of this problem");
    STUDY("model: {nodes: {1: [0, 0], 2: [1, 0]}, elements: {beam: {type: bar, E: 1, A: 1, connect: {1: [2, "
          "1]}}}}\nlimit_states: {g: 1}\n");
    REFUSED(sfem_problem_set_classes(problem, "g", classes), "numbered or joined otherwise");
    sfem_solution_destroy(foreign);
    sfem_classes_destroy(classes);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    sfem_classes *other = NULL;
    start_axes();
    REFUSED(sfem_classes_add(classes, "z", 3, (double[]){0, 0, 0}), "all zeros");
    REFUSED(sfem_classes_add(classes, "z", 3, (double[]){1, NAN, 0}), "value 2 of the pattern is not finite");
    REFUSED(sfem_classes_add(classes, "z", 3, NULL), "has 0 values");
    REFUSED(sfem_classes_add(classes, "two\nlines", 3, (double[]){1, 0, 0}), "on one line");
    REFUSED(sfem_classes_add(classes, NULL, 3, (double[]){1, 0, 0}), "the name of a class");
    REFUSED(sfem_classes_set_limits(classes, NAN, 3), "threshold");
    REFUSED(sfem_classes_set_limits(classes, 0.9, 0.5), "contrast");
    REFUSED(sfem_classes_set_severity(classes, "x", 2), "from 0 to 1");
    REFUSED(sfem_classes_create_for_values(context, INT64_MAX, NULL, NULL, &other), "from 2 to");
    REFUSED(sfem_classes_create_for_values(context, 2, NULL, (double[]){1, 0}, &other), "weight of value 2");
    REFUSED(sfem_classes_create_for_nodes(context, 0, 2, (int64_t[]){7, 7}, 1, &other),
            "node 7 is given twice");
    ck_assert(!other && record_count() == 2);
    STUDY(LOADS(1, 0) BARS "limit_states: {g: a}\n");
    REFUSED(sfem_problem_set_classes(problem, "g", classes), "the host's own values");
    REFUSED(sfem_problem_get_classes(problem, "g", &other), "has no classes");
    ck_assert_int_eq(sfem_classes_add(NULL, "x", 0, NULL), SFEM_ERROR_INPUT);
    sfem_classes_destroy(classes);
}
END_TEST

static const char *const bad_sections[][2] = {
    {"limit_state: h, pattern: displacements, " PROTOTYPES, "unknown limit state 'h'"},
    {"limit_state: g, pattern: displacements", "need a 'file', or a 'pattern' and 'prototypes'"},
    {"limit_state: g, pattern: stress, " PROTOTYPES, "expected displacements, {mode: 1} or"},
    {"limit_state: g, pattern: {mode: 1}, " PROTOTYPES, "mode 1, which is not computed"},
    {"limit_state: g, pattern: {responses: [a, c]}, " PROTOTYPES, "unknown response 'c'"},
    {"limit_state: g, pattern: {responses: {a: 1, b: -1}}, " PROTOTYPES, "weight of value 2"},
    {"limit_state: g, pattern: displacements, threshold: 90, " PROTOTYPES, "at most 1, not 90"},
    {"limit_state: g, pattern: displacements, max_classified: 5, " PROTOTYPES, "from 100 to"},
    {"limit_state: g, pattern: displacements, prototypes: {x: {C: 1}}", "'C' is neither a variable"},
    {"limit_state: g, pattern: displacements, prototypes: {x: {A: 0}}", "all zeros"},
    {"limit_state: g, pattern: displacements, prototypes: {x: {A: 1}, y: [{B: 1}, {A: -2}]}",
     "'y' has the same pattern as a record of 'x'"}};

START_TEST(bad_studies_are_refused) {
    REFUSED(read_text(LOADS(1, 0) BARS "limit_states: {g: a}\nclasses: {%s}\n", bad_sections[_i][0]),
            bad_sections[_i][1]);
    CONTAINS(sfem_context_get_error(context), "s.yaml:12");
}
END_TEST

static sfem_status learn_one(void) {
    int32_t answer = 0;
    sfem_match *match = NULL;
    sfem_status status =
        sfem_classes_create_for_values(context, 2, (const char *[]){"a", "b"}, NULL, &classes);
    if (status == SFEM_OK)
        status = sfem_classes_set_callback(classes, name_and_answer, &answer);
    if (status == SFEM_OK)
        status = sfem_classes_match(classes, 2, (double[]){1, 2}, &match);
    sfem_match_destroy(match);
    sfem_classes_destroy(classes);
    return status == SFEM_CANCELLED ? SFEM_ERROR_MEMORY : status; /* the callback met it */
}

START_TEST(every_allocation_may_fail) { fail_each_allocation(learn_one); }
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, scale_and_sign_do_not_matter, 0, 4);
    tcase_add_test(tests, poor_matches_and_near_ties_have_no_class);
    tcase_add_test(tests, ratings_choose_the_nearest_severity);
    tcase_add_test(tests, the_callback_may_name_decline_or_stop);
    tcase_add_test(tests, units_and_the_order_of_nodes_do_not_matter);
    tcase_add_test(tests, another_mesh_is_refused);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_loop_test(tests, bad_studies_are_refused, 0, COUNT(bad_sections));
    tcase_add_test(tests, every_allocation_may_fail);
}
