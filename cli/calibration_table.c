/* Solved constants, spectra, partial factors, sweeps and fits. */
#include "output.h"
#include "tables.h"

#include <math.h>
#include <stdio.h>

void print_solved(const sfem_result *result) {
    const table solved = table_of(result, SFEM_SOLVED_CONSTANT);
    char label[128];
    if (solved.count == 0)
        return;
    (void)snprintf(label, sizeof label, "Solved %.80s ", solved.names[0]);
    print_number(label, 6, solved.values[0]);
    print_range("95% interval of that", result, SFEM_SOLVED_LOW, SFEM_SOLVED_HIGH);
}

void print_averages(const sfem_result *result) {
    print_number("Arithmetic average of Pf", 6, number_of(result, SFEM_PF_ARITHMETIC));
    print_number("Geometric average of Pf", 6, number_of(result, SFEM_PF_GEOMETRIC));
    print_range("95% interval of that", result, SFEM_PF_GEOMETRIC_LOW, SFEM_PF_GEOMETRIC_HIGH);
    print_number("Relative quadrature error", 2, number_of(result, SFEM_QUADRATURE_ERROR));
}

void print_partial_factors(const sfem_result *result) {
    const table factors = table_of(result, SFEM_PARTIAL_FACTORS), roles = table_of(result, SFEM_ROLES);
    const table values = table_of(result, SFEM_CHARACTERISTIC_VALUES);
    if (factors.count == 0 || roles.count != factors.count || values.count != factors.count)
        return;
    const int width = widest_name(&factors, "Variable");
    print("\n  %-*s  %-10s  %12s  %12s  %12s\n", width, "Variable", "Role", "Char. value", "Factor",
          "1/factor");
    for (int64_t i = 0; i < factors.count; i++) {
        if (roles.values[i] == 0)
            continue;
        print_name(factors.names[i], width);
        print("  %-10s", roles.values[i] > 0 ? "load" : "resistance");
        print_figure(6, values.values[i]);
        print_figure(4, factors.values[i]);
        print_figure(4, roles.values[i] < 0 ? 1 / factors.values[i] : NAN);
        print("\n");
    }
}

static table point_of(const sfem_sweep *sweep, int64_t index) {
    table point = {0};
    sfem_sweep_get_point(sweep, index, &point.count, &point.names, &point.values);
    return point;
}

/* NULL past the last limit state. */
static const sfem_result *result_at(const sfem_sweep *sweep, int64_t point, int64_t which) {
    const sfem_results *results = NULL;
    const sfem_result *result = NULL;
    int64_t count = 0;
    sfem_sweep_get_results(sweep, point, &results);
    sfem_results_get_count(results, &count);
    if (which < count)
        sfem_results_get(results, which, &result);
    return result;
}

/* `weight` is NULL unless the point is a design. */
static void print_point(const table *point, const double *weight, bool solves, const sfem_result *result) {
    int32_t converged = 0;
    const char *message = "", *const *warnings = NULL;
    int64_t warning_count = 0;
    sfem_result_get_convergence(result, &converged, &message);
    sfem_result_get_warnings(result, &warning_count, &warnings);
    for (int64_t k = 0; k < point->count; k++)
        print("  %*.6g", name_width(point->names[k]) > 12 ? name_width(point->names[k]) : 12,
              point->values[k]);
    if (weight)
        print_figure(3, *weight);
    if (solves)
        print_figure(6, number_of(result, SFEM_SOLVED));
    print_figure(6, converged ? number_of(result, SFEM_BETA) : NAN);
    print_figure(4, converged ? number_of(result, SFEM_PF) : NAN);
    print_figure(12, number_of(result, SFEM_EVALUATIONS));
    if (!converged)
        print("  NOT CONVERGED: %s", message);
    for (int64_t i = 0; i < warning_count; i++)
        print("  Warning: %s", warnings[i]);
    print("\n");
}

static void print_limit_state(const sfem_sweep *sweep, int64_t which, bool are_designs) {
    int64_t count = 0;
    const double *weights = NULL;
    const char *name = "", *method = "";
    table solved = {0};
    sfem_sweep_get_weights(sweep, &count, &weights);
    for (int64_t i = 0; i < count && solved.count == 0; i++)
        solved = table_of(result_at(sweep, i, which), SFEM_SOLVED_CONSTANT);
    sfem_result_get_name(result_at(sweep, 0, which), &name);
    sfem_result_get_method(result_at(sweep, 0, which), &method);
    print("%sLimit state %s, by %s\n\n", which > 0 ? "\n" : "", name, method);
    const table first = point_of(sweep, 0);
    for (int64_t k = 0; k < first.count; k++)
        print("  %12s", first.names[k]);
    if (are_designs)
        print("  %12s", "Weight");
    if (solved.count > 0)
        print("  %12s", solved.names[0]);
    print("  %12s  %12s  %12s\n", "beta", "Pf", "Evaluations");
    for (int64_t i = 0; i < count; i++) {
        const table point = point_of(sweep, i);
        print_point(&point, are_designs ? &weights[i] : NULL, solved.count > 0, result_at(sweep, i, which));
    }
}

void print_sweep(const sfem_sweep *sweep, bool are_designs) {
    for (int64_t which = 0; result_at(sweep, 0, which); which++)
        print_limit_state(sweep, which, are_designs);
}

int64_t count_failed_points(const sfem_sweep *sweep) {
    int64_t count = 0, failed = 0;
    sfem_sweep_get_count(sweep, &count);
    for (int64_t i = 0; i < count; i++) {
        const sfem_results *results = NULL;
        sfem_sweep_get_results(sweep, i, &results);
        int32_t converged = print_damage(results, true);
        for (int64_t which = 0; converged && result_at(sweep, i, which); which++)
            sfem_result_get_convergence(result_at(sweep, i, which), &converged, NULL);
        failed += !converged;
    }
    return failed;
}

void print_fit(const sfem_fit *fit) {
    static const char *const labels[] = {"Mean of beta",         "Std of beta", "Lowest beta", "Highest beta",
                                         "Rms of beta - target", "Evaluations", "Iterations"};
    int32_t converged = 0;
    const char *message = "";
    table factors = {0}, warnings = {0};
    const sfem_sweep *designs = NULL;
    sfem_fit_get_convergence(fit, &converged, &message);
    sfem_fit_get_warnings(fit, &warnings.count, &warnings.names);
    sfem_fit_get_factors(fit, &factors.count, &factors.names, &factors.values);
    sfem_fit_get_designs(fit, &designs);
    print("Fit: %s%s\n", converged ? "ok" : "NOT CONVERGED\n  Reason: ", message);
    for (int64_t i = 0; i < warnings.count; i++)
        print("  Warning: %s\n", warnings.names[i]);
    print("\n");
    for (int64_t k = 0; k < factors.count; k++) {
        char label[128];
        (void)snprintf(label, sizeof label, "Factor %.80s ", factors.names[k]);
        print_number(label, 6, factors.values[k]);
    }
    for (int i = 0; i <= SFEM_FIT_ITERATIONS; i++) {
        double value = NAN;
        sfem_fit_get_number(fit, (sfem_fit_figure)i, &value);
        print_number(labels[i], i < SFEM_FIT_EVALUATIONS ? 5 : 17, value);
    }
    print("\n");
    print_sweep(designs, true);
}
