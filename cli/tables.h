/* Results as tables for people. JSON has everything; these show what matters most. */
#ifndef CLI_TABLES_H
#define CLI_TABLES_H

#include <sfem/sfem.h>
#include <stdbool.h>

enum { MOST_ROWS = 20 };

typedef struct table {
    int64_t count;
    const char *const *names;
    const double *values;
} table;

/* A variable's value, or a summary of a field's values. `count` is 0 if there is none. */
typedef struct summary {
    int64_t count;
    double lowest, highest, sum;
} summary;

/* Gathers the row with the first `length` characters of `name`, or that field's rows such as "w[7]". */
summary summarise(const table *rows, const char *name, size_t length);

/* The columns that a name takes, and the widest in a table but at least those of `heading`. Both stop at a
 * bracket. */
int name_width(const char *name);
int widest_name(const table *rows, const char *heading);

/* Starts a row: the name, indented, and padded to `width`. */
void print_name(const char *name, int width);

/* A line with a label. A number that does not exist gets none. */
void print_number(const char *label, int digits, double number);

/* NaN if the result has none. */
double number_of(const sfem_result *result, sfem_quantity quantity);

/* With no rows if the result has none. */
table table_of(const sfem_result *result, sfem_table which);

/* A line with a label, if the result has the range. */
void print_range(const char *label, const sfem_result *result, sfem_quantity low, sfem_quantity high);

/* A cell of 12 columns, with a dash for a number that does not exist. */
void print_figure(int digits, double number);

void print_solved(const sfem_result *result);
void print_averages(const sfem_result *result);
void print_partial_factors(const sfem_result *result);
void print_sweep(const sfem_sweep *sweep, bool are_designs);
void print_fit(const sfem_fit *fit);

/* Those where any result has not converged. */
int64_t count_failed_points(const sfem_sweep *sweep);

void print_parts(const sfem_result *result);
void print_epistemic(const sfem_result *result);
void print_classes(const sfem_result *result);

/* False if a scale did not converge. With `quietly` it prints nothing. */
bool print_damage(const sfem_results *results, bool quietly);

/* It prints nothing if it fails. */
sfem_status print_check(sfem_inspection *inspection, const char *title);

void print_steps(const sfem_result *result);
void print_result(const sfem_result *result);
void print_statistics(const char *kind, const sfem_statistics *statistics);
void print_solution(sfem_context *context, const sfem_study *study, const sfem_solution *solution);

#endif
