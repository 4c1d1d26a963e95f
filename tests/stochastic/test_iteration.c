#include "support/study.h"

/* The corner-loaded plate, on a mesh that the default memory budget leaves to the ensemble. */
static void read_plate(const char *modulus, int divisions) {
    STUDY("variables: {P: {distribution: normal, mean: 4000, cov: 0.1}}\n"
          "fields: {E: {%s, mean: 1e6, correlation: gaussian, length: 8, cell: 4}}\n"
          "model:\n  elements: {sheet: {type: quad4, E: E, nu: 0.2, t: 1, grid: {size: [16, 16], divisions: "
          "[%d, %d]}}}\n"
          "  supports: [{nodes: sheet.left, fix: [ux]}, {nodes: sheet.bottom, fix: [uy]}]\n"
          "  loads: [{nodes: sheet.top_right, fx: P, fy: 1000}]\n"
          "responses: {corner: {displacement: ux, node: sheet.top_right}}\nlimit_states: {g: 0.03 - corner}\n"
          "analysis: {statistics: [corner]}",
          modulus, divisions, divisions);
}

typedef struct outcome {
    double mean, most, undefined;
} outcome;

static outcome sample(sfem_solver solver, int32_t threads, int64_t samples) {
    const sfem_statistics *statistics = NULL;
    outcome found = {0};
    OK(sfem_model_set_solver(model, solver));
    OK(sfem_analysis_set_threads(analysis, threads));
    OK(run_mc(samples, 1));
    OK(sfem_results_get_response(results, 0, &statistics));
    OK(sfem_statistics_get_number(statistics, SFEM_SAMPLE_MEAN, &found.mean));
    OK(sfem_statistics_get_number(statistics, SFEM_SAMPLE_MAX, &found.most));
    OK(sfem_statistics_get_number(statistics, SFEM_SAMPLE_UNDEFINED, &found.undefined));
    return found;
}

/* The second converges slowly or not at all, and the third has negative moduli. */
START_TEST(agrees_with_factoring) {
    read_plate((const char *[]){"distribution: lognormal, cov: 0.1", "distribution: lognormal, cov: 20",
                                "distribution: normal, cov: 0.6"}[_i],
               6);
    const outcome direct = sample(SFEM_SOLVER_ENSEMBLE, 1, 200), one = sample(SFEM_SOLVER_ITERATIVE, 1, 200);
    CLOSE(one.mean, direct.mean, 1e-9);
    CLOSE(one.most, direct.most, 1e-9);
    NEAR(one.undefined, direct.undefined, 0);
    ck_assert_int_eq(direct.undefined > 0, _i == 2);
    NEAR(sample(SFEM_SOLVER_ITERATIVE, 3, 200).mean, one.mean, 0);
}
END_TEST

/* The two solvers differ in the last bits, which tells the one that ran. */
START_TEST(auto_iterates_only_where_it_pays) {
    const bool is_narrow = _i != 1, is_short_of_memory = _i != 2;
    read_plate(is_narrow ? "distribution: lognormal, cov: 0.03" : "distribution: lognormal, cov: 1", 30);
    OK(sfem_context_set_instructions(context, SFEM_INSTRUCTIONS_PORTABLE));
    if (is_short_of_memory)
        OK(sfem_context_set_memory_budget(context, 2000000)); /* too little for four factors */
    const double direct = sample(SFEM_SOLVER_ENSEMBLE, 1, 4).mean,
                 iterated = sample(SFEM_SOLVER_ITERATIVE, 1, 4).mean;
    ck_assert(direct != iterated);
    NEAR(sample(SFEM_SOLVER_AUTO, 2, 4).mean, is_narrow && is_short_of_memory ? iterated : direct, 0);
}
END_TEST

START_TEST(buckling_is_factored) {
    STUDY("variables: {E: {distribution: normal, mean: 1, cov: 0.1}}\n"
          "model:\n  elements: {post: {type: beam2d, E: E, A: 1e3, I: 1, line: {from: [0, 0], to: [1, 0], "
          "divisions: 4}}}\n"
          "  supports: [{nodes: [1], fix: [ux, uy, rz]}]\n  loads: [{nodes: [5], fx: -1}]\n"
          "responses: {strength: {buckling: 1}}\nlimit_states: {g: strength - 2}\nanalysis: {statistics: "
          "[strength], solver: iterative}");
    const double direct = sample(SFEM_SOLVER_AUTO, 1, 16).mean;
    NEAR(sample(SFEM_SOLVER_ITERATIVE, 1, 16).mean, direct, 0);
    ck_assert_ptr_nonnull(warning("not iterative"));
}
END_TEST

static sfem_status run_once(void) {
    sfem_results *made = NULL;
    const sfem_status status = sfem_problem_run(problem, analysis, &made);
    sfem_results_destroy(made);
    return status;
}

START_TEST(survives_failed_allocations) {
    read_plate("distribution: normal, cov: 0.1", 2);
    sample(SFEM_SOLVER_ITERATIVE, 1, 8);
    fail_each_allocation(run_once);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, agrees_with_factoring, 0, 3);
    tcase_add_loop_test(tests, auto_iterates_only_where_it_pays, 0, 3);
    tcase_add_test(tests, buckling_is_factored);
    tcase_add_test(tests, survives_failed_allocations);
}
