/* The summary of one limit state. */
#include "output.h"
#include "tables.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

double number_of(const sfem_result *result, sfem_quantity quantity) {
    double number = NAN;
    sfem_result_get_number(result, quantity, &number);
    return number;
}

table table_of(const sfem_result *result, sfem_table which) {
    table rows = {0};
    sfem_result_get_table(result, which, &rows.count, &rows.names, &rows.values);
    return rows;
}

static void print_label(const char *label) { print("  %-28s", label); }

void print_number(const char *label, int digits, double number) {
    if (!isfinite(number))
        return;
    print_label(label);
    print("%.*g\n", digits, number);
}

void print_range(const char *label, const sfem_result *result, sfem_quantity low, sfem_quantity high) {
    if (!isfinite(number_of(result, high)))
        return;
    print_label(label);
    print("%.4g to %.4g\n", number_of(result, low), number_of(result, high));
}

static void print_estimate(const sfem_result *result) {
    const double pf = number_of(result, SFEM_PF);
    print_solved(result);
    print_number("Reliability index beta", 6, number_of(result, SFEM_BETA));
    print_number("Probability of failure Pf", 6, pf);
    print_range("95% interval of Pf", result, SFEM_CI_LOW, SFEM_CI_HIGH);
    print_number("C.o.v. of Pf", 3, number_of(result, SFEM_COV));
    print_averages(result);
    print_number("Beta by FORM", 6, number_of(result, SFEM_BETA_FORM));
    print_number("Pf by Breitung", 6, number_of(result, SFEM_PF_BREITUNG));
    print_number("Pf by Hohenbichler", 6, number_of(result, SFEM_PF_HOHENBICHLER));
    print_number("Pf by Tvedt", 6, number_of(result, SFEM_PF_TVEDT));
    print_range("Unimodal bounds of Pf", result, SFEM_UNIMODAL_LOW, SFEM_UNIMODAL_HIGH);
    print_range("Ditlevsen bounds of Pf", result, SFEM_DITLEVSEN_LOW, SFEM_DITLEVSEN_HIGH);
    print_number("Pf by PNET", 6, number_of(result, SFEM_PF_PNET));
    print_number("Lack of fit", 3, number_of(result, SFEM_LACK_OF_FIT));
    print_number("Mean of the limit state", 6, number_of(result, SFEM_MEAN));
    print_number("Mean to first order", 6, number_of(result, SFEM_MEAN_FIRST_ORDER));
    print_number("Std of the limit state", 6, number_of(result, SFEM_STD));
    print_number("Evaluations", 17, number_of(result, SFEM_EVALUATIONS));
    if (number_of(result, SFEM_SAMPLES) != number_of(result, SFEM_EVALUATIONS)) {
        print_number("Samples", 17, number_of(result, SFEM_SAMPLES));
        print_number("Solves of the model", 17, number_of(result, SFEM_SOLVES));
    }
    print_number("Runs", 17, number_of(result, SFEM_RUNS));
    print_number("Iterations", 17, number_of(result, SFEM_ITERATIONS));
    print_number("Failures", 17, number_of(result, SFEM_FAILURES));
    if (number_of(result, SFEM_UNDEFINED) > 0)
        print_number("Points with no value", 17, number_of(result, SFEM_UNDEFINED));
}

/* One cell of a variable's row, if the result has that column. A field shows the range of its values. */
static void print_cell(const table *column, const char *name, int width) {
    if (column->count == 0)
        return;
    const summary cell = summarise(column, name, strlen(name));
    char low[32] = "-", high[32] = "-", range[80];
    if (!isnan(cell.lowest)) {
        (void)snprintf(low, sizeof low, "%.*g", cell.count > 1 ? 4 : 6, cell.lowest + 0.0);
        (void)snprintf(high, sizeof high, "%.*g", cell.count > 1 ? 4 : 6, cell.highest + 0.0);
    }
    (void)snprintf(range, sizeof range, "%s to %s", low, high);
    print("  %*s", width, strcmp(low, high) == 0 ? low : range);
}

/* The row that follows `previous` by falling value, ties in their own order; -1 gives the first. */
static int64_t next_largest(const table *rows, int64_t previous) {
    int64_t best = -1;
    for (int64_t i = 0; i < rows->count; i++) {
        const double value = rows->values[i];
        const bool later = previous < 0 || value < rows->values[previous] ||
                           (value == rows->values[previous] && i > previous);
        if (later && (best < 0 || value > rows->values[best]))
            best = i;
    }
    return best;
}

static void print_variables(const sfem_result *result) {
    const table importance = table_of(result, SFEM_IMPORTANCE);
    if (importance.count == 0)
        return;
    const struct {
        const char *heading;
        int width;
        table rows;
    } columns[] = {{"Design point", 24, table_of(result, SFEM_DESIGN_POINT)},
                   {"dbeta/dmean", 12, table_of(result, SFEM_DBETA_DMEAN)},
                   {"dbeta/dstd", 12, table_of(result, SFEM_DBETA_DSTD)},
                   {"Sobol, first", 12, table_of(result, SFEM_SOBOL_FIRST)},
                   {"Sobol, total", 12, table_of(result, SFEM_SOBOL_TOTAL)}};
    const size_t column_count = sizeof columns / sizeof *columns;
    const int width = widest_name(&importance, "Variable");
    print("\n  %-*s  Importance", width, "Variable");
    for (size_t k = 0; k < column_count; k++)
        if (columns[k].rows.count > 0)
            print("  %*s", columns[k].width, columns[k].heading);
    print("\n");
    int64_t shown = 0;
    double rest = 1;
    for (int64_t row = next_largest(&importance, -1); row >= 0 && shown < MOST_ROWS;
         row = next_largest(&importance, row), shown++) {
        print_name(importance.names[row], width);
        print("  %9.2f%%", 100 * importance.values[row]);
        rest -= importance.values[row];
        for (size_t k = 0; k < column_count; k++)
            print_cell(&columns[k].rows, importance.names[row], columns[k].width);
        print("\n");
    }
    if (shown < importance.count)
        print("  and %" PRId64 " more, with %.2f%% together; --json lists them all\n",
              importance.count - shown, 100 * fmax(rest, 0));
}

static void print_constants(const sfem_result *result) {
    const table slopes = table_of(result, SFEM_DBETA_DCONSTANT);
    if (slopes.count == 0)
        return;
    const int width = widest_name(&slopes, "Constant");
    print("\n  %-*s  %15s\n", width, "Constant", "dbeta/dconstant");
    for (int64_t i = 0; i < slopes.count && i < MOST_ROWS; i++) {
        print_name(slopes.names[i], width);
        print_cell(&slopes, slopes.names[i], 15);
        print("\n");
    }
    if (slopes.count > MOST_ROWS)
        print("  and %" PRId64 " more; --json lists them all\n", slopes.count - MOST_ROWS);
}

static void print_fields(const sfem_result *result) {
    const table terms = table_of(result, SFEM_FIELD_TERMS), lost = table_of(result, SFEM_VARIANCE_LOST),
                errors = table_of(result, SFEM_ERROR_VARIANCE);
    if (terms.count == 0 || lost.count != terms.count || errors.count != terms.count)
        return;
    const int width = widest_name(&terms, "Field");
    print("\n  %-*s     Terms  Variance lost  Error variance\n", width, "Field");
    for (int64_t i = 0; i < terms.count; i++) {
        print_name(terms.names[i], width);
        print("  %8.0f  %12.2f%%  %13.2f%%\n", terms.values[i], 100 * lost.values[i], 100 * errors.values[i]);
    }
}

void print_result(const sfem_result *result) {
    const char *name = "", *method = "", *message = "";
    const char *const *warnings = NULL;
    int32_t converged = 0;
    int64_t warning_count = 0;
    sfem_result_get_name(result, &name);
    sfem_result_get_method(result, &method);
    sfem_result_get_convergence(result, &converged, &message);
    sfem_result_get_warnings(result, &warning_count, &warnings);

    print("Limit state %s, by %s: %s\n", name, method, converged ? "ok" : "NOT CONVERGED");
    if (!converged)
        print("  Reason: %s\n", message);
    for (int64_t i = 0; i < warning_count; i++)
        print("  Warning: %s\n", warnings[i]);
    print("\n");
    print_estimate(result);
    print_epistemic(result);
    print_parts(result);
    print_classes(result);
    print_variables(result);
    print_partial_factors(result);
    print_constants(result);
    print_steps(result);
    print_fields(result);
    const sfem_statistics *statistics = NULL;
    sfem_result_get_statistics(result, &statistics);
    if (statistics) {
        print("\n");
        print_statistics("limit state", statistics);
    }
}
