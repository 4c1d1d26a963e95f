/* The responses at the means, their gradients and their moments. */
#include "output.h"
#include "tables.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* A field gets one row: the derivative as all its values move together. Its values are neighbours. */
static void print_gradient(const char *response, const table *gradient) {
    const int width = widest_name(gradient, "Variable");
    print("\nGradient of %s\n\n  %-*s  %14s\n", response, width, "Variable", "Derivative");
    int64_t row = 0;
    for (int shown = 0; row < gradient->count && shown < 2 * MOST_ROWS; shown++) {
        const char *name = gradient->names[row];
        const size_t length = strcspn(name, "[");
        const summary slope = summarise(gradient, name, length);
        print_name(name, width);
        print("  %14.7g", slope.sum + 0.0);
        if (name[length] == '[')
            print("  (the sum over %" PRId64 " element%s)", slope.count, slope.count == 1 ? "" : "s");
        print("\n");
        row += slope.count;
    }
    if (row < gradient->count)
        print("  and %" PRId64 " more; --json lists them all\n", gradient->count - row);
}

static void print_nodal_summary(sfem_context *context, const sfem_solution *solution) {
    int64_t nodes[6] = {0};
    double largest[6] = {0}, sums[3] = {0};
    sfem_solution_summarise(context, solution, nodes, largest, sums);
    print("Largest displacements\n\n");
    for (int k = 0; k < 6; k++)
        if (nodes[k] != 0)
            print("  %c%c  %14.7g  at node %" PRId64 "\n", "ur"[k / 3], 'x' + k % 3, largest[k] + 0.0,
                  nodes[k]);
    print("\nSums of the reactions\n\n");
    for (int k = 0; k < 3; k++)
        print("  f%c  %14.7g\n", 'x' + k, sums[k] + 0.0);
}

/* False if the study has no deck. */
static bool print_deck(sfem_context *context, const sfem_study *study, const sfem_solution *solution) {
    int32_t has_deck = 0;
    int64_t count = 0, shown = 0;
    const char *const *instances = NULL;
    const int64_t *offsets = NULL;
    sfem_study_get_deck(study, &has_deck, &count, &instances, &offsets);
    if (has_deck)
        print_nodal_summary(context, solution);
    for (int64_t i = 0; i < count; i++)
        if (offsets[i] != 0 && shown++ < MOST_ROWS)
            print("%sThe ids of %s are raised by %" PRId64 ".\n", shown == 1 ? "\n" : "",
                  instances[i][0] ? instances[i] : "the assembly", offsets[i]);
    if (shown > MOST_ROWS)
        print("So are those of %" PRId64 " more; --json lists them all.\n", shown - MOST_ROWS);
    return has_deck;
}

static void print_pair(double first, double second) {
    const double both[] = {first, second};
    for (int k = 0; k < 2; k++)
        if (isnan(both[k]))
            print("  %14s", "-");
        else
            print("  %14.7g", both[k] + 0.0);
}

static void print_response_moments(const sfem_solution *solution) {
    table means = {0};
    const double *stds = NULL;
    sfem_solution_get_response_moments(solution, &means.count, &means.names, &means.values, &stds);
    const int width = widest_name(&means, "");
    if (means.count > 0)
        print("\nMeans to second order, and standard deviations to first\n\n  %*s  %14s  %14s\n", width, "",
              "Mean", "Std");
    for (int64_t i = 0; i < means.count; i++) {
        print_name(means.names[i], width);
        print_pair(means.values[i], stds[i]);
        print("\n");
    }
}

static void print_widest_scatter(const sfem_solution *solution) {
    int64_t count = 0;
    const int64_t *nodes = NULL;
    const double *means = NULL, *stds = NULL;
    sfem_solution_get_displacement_moments(solution, &count, &nodes, &means, &stds);
    if (count > 0)
        print("\nDisplacements with the most scatter; --json lists them all\n\n      %14s  %14s\n", "Mean",
              "Std");
    for (int k = 0; k < 6; k++) {
        int64_t widest = -1;
        for (int64_t i = k; i < 6 * count; i += 6)
            if (stds[i] > (widest < 0 ? -1 : stds[widest]))
                widest = i;
        if (widest < 0)
            continue;
        print("  %c%c", "ur"[k / 3], 'x' + k % 3);
        print_pair(means[widest], stds[widest]);
        print("  at node %" PRId64 "\n", nodes[widest / 6]);
    }
}

static void print_failure(const sfem_solution *solution) {
    static const char *const modes[] = {[SFEM_FAILURE_LIMIT_POINT] = "a limit point",
                                        [SFEM_FAILURE_BIFURCATION] = "a bifurcation",
                                        [SFEM_FAILURE_FRACTURE] = "fracture in tension",
                                        [SFEM_FAILURE_SQUASH] = "yield of a whole section",
                                        [SFEM_FAILURE_ROTATION] = "rotation by max_rotation"};
    sfem_failure_mode mode = SFEM_FAILURE_NONE;
    int64_t element = 0;
    double load_factor = NAN, at = NAN;
    sfem_solution_get_failure(solution, &mode, &load_factor, &element, &at);
    if (mode != SFEM_FAILURE_NONE)
        print("\nFailure at load factor %.7g: %s, in element %" PRId64 " at %.2g of its length\n",
              load_factor, modes[mode], element, at);
}

static void print_path(const sfem_solution *solution) {
    int64_t count = 0, node = 0;
    sfem_freedom freedom = SFEM_UX;
    const double *load_factors = NULL;
    sfem_solution_get_load_path(solution, &count, &load_factors);
    sfem_solution_get_path_freedom(solution, &node, &freedom);
    if (count > 0)
        print("\nLoad path; --json lists more points\n\n  %14s  %14s of node %" PRId64 "\n", "Load factor",
              (const char *[]){"ux", "uy", "uz"}[freedom], node);
    for (int64_t point = (count + 2) % 3, row = 0; point < count; point += 3) {
        int64_t node_count = 0;
        const int64_t *nodes = NULL;
        const double *values = NULL;
        sfem_solution_get_path_displacements(solution, point, &node_count, &nodes, &values);
        while (nodes[row] != node)
            row++;
        print_pair(load_factors[point], values[6 * row + freedom]);
        print("\n");
    }
}

void print_solution(sfem_context *context, const sfem_study *study, const sfem_solution *solution) {
    table responses = {0};
    const char *const *warnings = NULL;
    int64_t warning_count = 0;
    sfem_solution_get_responses(solution, &responses.count, &responses.names, &responses.values);
    sfem_solution_get_warnings(solution, &warning_count, &warnings);

    const bool has_deck = print_deck(context, study, solution);
    if (responses.count > 0)
        print("%sResponses with every variable at its mean\n", has_deck ? "\n" : "");
    else if (!has_deck)
        print("The study has no responses.\n");
    for (int64_t i = 0; i < warning_count; i++)
        print("  Warning: %s\n", warnings[i]);
    const int width = widest_name(&responses, "");
    for (int64_t i = 0; i < responses.count; i++) {
        print("%s", i == 0 ? "\n" : "");
        print_name(responses.names[i], width);
        if (isnan(responses.values[i]))
            print("  %14s\n", "-");
        else
            print("  %14.7g\n", responses.values[i] + 0.0);
    }
    print_failure(solution);
    print_path(solution);
    print_response_moments(solution);
    print_widest_scatter(solution);
    for (int64_t i = 0; i < responses.count; i++) {
        table gradient = {0};
        sfem_solution_get_gradient(solution, i, &gradient.count, &gradient.names, &gradient.values);
        if (gradient.count > 0)
            print_gradient(responses.names[i], &gradient);
    }
}
