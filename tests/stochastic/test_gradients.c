/* Adjoint gradients against central differences of the analysis itself. */
#include "stochastic/models.h"

enum { MOST_RESPONSES = 16 };

static void responses_at(const char *row, double value, double *copy) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *values = NULL;
    OK(solve_at(row, value));
    OK(sfem_solution_get_responses(solution, &count, &names, &values));
    ck_assert_int_le(count, MOST_RESPONSES);
    for (int64_t i = 0; i < count; i++)
        copy[i] = values[i];
}

START_TEST(every_response_by_every_slot) {
    OK(read_model_by(_i % MODEL_COUNT, 0.05, _i < MODEL_COUNT ? "midpoint" : "weighted_integral"));
    sfem_solution *exact = NULL;
    int64_t response_count = 0;
    int64_t row_count = 0;
    const char *const *rows = NULL;
    const double *values = NULL;
    OK(sfem_problem_solve(problem, SFEM_SOLVE_GRADIENTS, &exact));
    OK(sfem_solution_get_responses(exact, &response_count, &rows, &values));
    OK(sfem_solution_get_gradient(exact, 0, &row_count, &rows, &values));
    ck_assert_int_ge(row_count, 12);
    for (int64_t row = 0; row < row_count; row++) {
        double above[MOST_RESPONSES] = {0};
        double below[MOST_RESPONSES] = {0};
        double effect = 0;
        responses_at(rows[row], 1 + 1e-5, above);
        responses_at(rows[row], 1 - 1e-5, below);
        for (int64_t i = 0; i < response_count; i++) {
            OK(sfem_solution_get_gradient(exact, i, &row_count, &rows, &values));
            NEAR(values[row], (above[i] - below[i]) / 2e-5, 2e-8 * (1 + fabs(above[i]) + fabs(values[row])));
            effect += fabs(values[row]);
        }
        ck_assert_msg(effect > 1e-4, "%s has no effect, so nothing was checked", rows[row]);
    }
    sfem_solution_destroy(exact);
}
END_TEST

START_TEST(gradients_are_exact_to_rounding_in_any_units) {
    static const double lengths[] = {1e-6, 1, 1e5};
    const double length = lengths[_i];
    STUDY("variables: {L: {distribution: normal, mean: %g, cov: 0.1}, E: {distribution: normal, mean: 2e11, "
          "cov: 0.1},\n"
          " I: {distribution: normal, mean: %g, cov: 0.1}, q: {distribution: normal, mean: 0, std: 1}}\n"
          "model:\n elements: {b: {type: beam2d, E: E, A: 1, I: I, line: {from: [0, 0], to: [L, 0], "
          "divisions: 3}}}\n"
          " supports: [{nodes: 1, fix: all}]\n loads: [{nodes: 4, fy: 5}, {elements: b, qy: q}]\n"
          "responses: {tip: {displacement: uy, node: 4}}",
          length, 1e-6 * pow(length, 4));
    OK(solve());
    const double inertia = 1e-6 * pow(length, 4);
    const double tip = 5 * pow(length, 3) / (3 * 2e11 * inertia);
    CLOSE(derivative("tip", "L"), 3 * tip / length, 1e-12);
    CLOSE(derivative("tip", "E"), -tip / 2e11, 1e-12);
    CLOSE(derivative("tip", "I"), -tip / inertia, 1e-12);
    CLOSE(derivative("tip", "q"), pow(length, 4) / (8 * 2e11 * inertia), 1e-12);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_response_by_every_slot, 0, MODEL_COUNT + 4);
    tcase_add_loop_test(tests, gradients_are_exact_to_rounding_in_any_units, 0, 3);
}
