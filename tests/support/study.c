#include "support/study.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

sfem_problem *problem;
sfem_model *model;
sfem_analysis *analysis;
sfem_solution *solution;
sfem_results *results;
const sfem_result *result;

static sfem_study *study;

void close_study(void) {
    sfem_results_destroy(results);
    sfem_solution_destroy(solution);
    sfem_study_destroy(study);
    results = NULL;
    solution = NULL;
    study = NULL;
}

sfem_status read_text(const char *format, ...) {
    static char text[1 << 17] = "sfem: 1\n";
    const size_t start = strlen("sfem: 1\n");
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text + start, sizeof text - start, format, arguments);
    va_end(arguments);
    ck_assert(length >= 0 && (size_t)length < sizeof text - start);
    close_study();
    before_tear_down = close_study;
    const sfem_status status =
        sfem_study_read_text(context, "s.yaml", text, (int64_t)strlen(text), 0, NULL, NULL, &study);
    if (status == SFEM_OK) {
        OK(sfem_study_get_problem(study, &problem));
        OK(sfem_study_get_analysis(study, &analysis));
        OK(sfem_problem_get_model(problem, &model));
        if (!strstr(text, "analysis") || !strstr(strstr(text, "analysis"), "method"))
            OK(sfem_analysis_set_method(analysis, "form"));
    }
    return status;
}

sfem_status solve(void) {
    sfem_solution_destroy(solution);
    return sfem_problem_solve(problem, SFEM_SOLVE_GRADIENTS, &solution);
}

sfem_status solve_at(const char *name, double value) {
    sfem_solution_destroy(solution);
    return sfem_problem_solve_at(problem, 1, &name, &value, 0, &solution);
}

sfem_status run(void) {
    sfem_results_destroy(results);
    const sfem_status status = sfem_problem_run(problem, analysis, &results);
    result = NULL;
    if (results)
        OK(sfem_results_get(results, 0, &result));
    return status;
}

sfem_status run_and_discard(void) {
    sfem_results *made = NULL;
    const sfem_status status = sfem_problem_run(problem, analysis, &made);
    ck_assert((status == SFEM_OK) == (made != NULL));
    sfem_results_destroy(made);
    return status;
}

sfem_status run_by(const char *method, uint64_t seed) {
    OK(sfem_analysis_set_method(analysis, method));
    OK(sfem_analysis_set_seed(analysis, seed));
    return run();
}

int64_t part_count(sfem_parts parts) {
    int64_t count = 0;
    OK(sfem_result_get_part_count(result, parts, &count));
    return count;
}

double part_number(sfem_parts parts, int64_t index, sfem_quantity quantity) {
    const sfem_result *part = NULL;
    double value = NAN;
    OK(sfem_result_get_part(result, parts, index, &part));
    OK(sfem_result_get_number(part, quantity, &value));
    return value;
}

sfem_status run_mc(int64_t samples, uint64_t seed) {
    OK(sfem_analysis_set_method(analysis, "mc"));
    OK(sfem_analysis_set_samples(analysis, samples));
    OK(sfem_analysis_set_seed(analysis, seed));
    return run();
}

typedef struct named_values {
    int64_t count;
    const char *const *names;
    const double *values;
} named_values;

static int64_t position(const named_values *list, const char *name) {
    for (int64_t i = 0; i < list->count; i++)
        if (strcmp(list->names[i], name) == 0)
            return i;
    ck_abort_msg("nothing is named %s", name);
    return 0;
}

static named_values responses(void) {
    named_values list = {0};
    OK(sfem_solution_get_responses(solution, &list.count, &list.names, &list.values));
    return list;
}

double response(const char *name) {
    const named_values list = responses();
    return list.values[position(&list, name)];
}

double derivative(const char *response_name, const char *row) {
    named_values list = responses();
    OK(sfem_solution_get_gradient(solution, position(&list, response_name), &list.count, &list.names,
                                  &list.values));
    return list.values[position(&list, row)];
}

double displacement(int64_t node, sfem_freedom freedom) {
    int64_t count = 0;
    const int64_t *nodes = NULL;
    const double *values = NULL;
    OK(sfem_solution_get_displacements(solution, &count, &nodes, &values));
    for (int64_t i = 0; i < count; i++)
        if (nodes[i] == node)
            return values[6 * i + freedom];
    ck_abort_msg("there is no node %ld", (long)node);
    return NAN;
}

double number(sfem_quantity quantity) {
    double value = NAN;
    OK(sfem_result_get_number(result, quantity, &value));
    return value;
}

double entry(sfem_table table, const char *name) {
    named_values list = {0};
    OK(sfem_result_get_table(result, table, &list.count, &list.names, &list.values));
    return list.values[position(&list, name)];
}

const char *verdict(void) {
    int32_t converged = 0;
    const char *message = "";
    OK(sfem_result_get_convergence(result, &converged, &message));
    ck_assert_int_eq(converged, message[0] == '\0');
    return message;
}

const char *warning(const char *words) {
    int64_t count = 0;
    const char *const *warnings = NULL;
    OK(sfem_result_get_warnings(result, &count, &warnings));
    for (int64_t i = 0; i < count; i++)
        if (strstr(warnings[i], words))
            return warnings[i];
    return NULL;
}
