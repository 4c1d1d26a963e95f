/* One study at a time, given as text, with its latest solution and results. The harness destroys them. */
#ifndef TESTS_SUPPORT_STUDY_H
#define TESTS_SUPPORT_STUDY_H

#include "support/harness.h"

#include <sfem/sfem.h>

extern sfem_problem *problem;
extern sfem_model *model;
extern sfem_analysis *analysis;
extern sfem_solution *solution;
extern sfem_results *results;
extern const sfem_result *result; /* the first of `results` */

/* Reads "sfem: 1" and the formatted text, under the name "s.yaml". Unless it names a method, that is FORM. */
sfem_status read_text(const char *format, ...) __attribute__((format(printf, 1, 2)));
#define STUDY(...) OK(read_text(__VA_ARGS__))

/* With gradients. */
sfem_status solve(void);
sfem_status solve_at(const char *name, double value);
sfem_status run(void);
sfem_status run_by(const char *method, uint64_t seed);
sfem_status run_mc(int64_t samples, uint64_t seed);

/* For a run that is not cancelled. It leaves `results` as they are. */
sfem_status run_and_discard(void);

/* Destroys all of the above now. */
void close_study(void);

double response(const char *name);
double derivative(const char *response_name, const char *row);
double displacement(int64_t node, sfem_freedom freedom);

double number(sfem_quantity quantity);
double entry(sfem_table table, const char *name);
int64_t part_count(sfem_parts parts);
double part_number(sfem_parts parts, int64_t index, sfem_quantity quantity);

/* Why the result has not converged; empty if it has. */
const char *verdict(void);

/* The warning of the result that contains `words`, or NULL. */
const char *warning(const char *words);

#define CONVERGED() ck_assert_str_eq(verdict(), "")

#endif
