#include "studies.h"

#include <stdio.h>
#include <string.h>

sfem_status read_study(const char *text, sfem_study **study) {
    return sfem_study_read_text(context, "s.yaml", text, (int64_t)strlen(text), 0, NULL, NULL, study);
}

sfem_status try_study(const char *text) {
    sfem_study *study = NULL;
    const sfem_status status = read_study(text, &study);
    ck_assert((status == SFEM_OK) == (study != NULL));
    sfem_study_destroy(study);
    return status;
}

sfem_solution *solve_study(sfem_study *study, uint32_t flags) {
    sfem_problem *problem = NULL;
    sfem_solution *solution = NULL;
    OK(sfem_study_get_problem(study, &problem));
    OK(sfem_problem_solve(problem, flags, &solution));
    sfem_study_destroy(study);
    return solution;
}

sfem_results *run_study(sfem_study *study) {
    sfem_problem *problem = NULL;
    sfem_analysis *analysis = NULL;
    sfem_results *results = NULL;
    OK(sfem_study_get_problem(study, &problem));
    OK(sfem_study_get_analysis(study, &analysis));
    OK(sfem_problem_run(problem, analysis, &results));
    sfem_study_destroy(study);
    return results;
}

static int64_t row_of(int64_t count, const char *const *names, const char *name) {
    for (int64_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0)
            return i;
    ck_abort_msg("there is no row '%s'", name);
    return 0;
}

double derivative(const char *text, const char *name, const char *variable) {
    sfem_study *study = NULL;
    OK(read_study(text, &study));
    sfem_solution *solution = solve_study(study, variable ? SFEM_SOLVE_GRADIENTS : 0);
    int64_t count = 0;
    const char *const *names = NULL;
    const double *values = NULL;
    OK(sfem_solution_get_responses(solution, &count, &names, &values));
    if (variable)
        OK(sfem_solution_get_gradient(solution, row_of(count, names, name), &count, &names, &values));
    const double value = values[row_of(count, names, variable ? variable : name)];
    sfem_solution_destroy(solution);
    return value;
}

double response(const char *text, const char *name) { return derivative(text, name, NULL); }

static sfem_results *first_result(const char *text, const sfem_result **result) {
    sfem_study *study = NULL;
    sfem_analysis *analysis = NULL;
    OK(read_study(text, &study));
    OK(sfem_study_get_analysis(study, &analysis));
    if (!strcasestr(text, "method")) /* FORM's numbers are exact */
        OK(sfem_analysis_set_method(analysis, "form"));
    sfem_results *results = run_study(study);
    OK(sfem_results_get(results, 0, result));
    return results;
}

double result_number(const char *text, sfem_quantity quantity) {
    const sfem_result *result = NULL;
    sfem_results *results = first_result(text, &result);
    double value = 0;
    OK(sfem_result_get_number(result, quantity, &value));
    sfem_results_destroy(results);
    return value;
}

double result_row(const char *text, sfem_table table, const char *name) {
    const sfem_result *result = NULL;
    sfem_results *results = first_result(text, &result);
    int64_t count = 0;
    const char *const *names = NULL;
    const double *values = NULL;
    OK(sfem_result_get_table(result, table, &count, &names, &values));
    const double value = values[row_of(count, names, name)];
    sfem_results_destroy(results);
    return value;
}

const char *joined(const char *first, const char *second) {
    static char text[8192];
    ck_assert_int_lt(snprintf(text, sizeof text, "%s%s", first, second), sizeof text);
    return text;
}
