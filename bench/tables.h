/* Each function measures one table and prints it in Markdown. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include <sfem/base.h>

void print_sample_table(sfem_context *context);
void print_solver_table(sfem_context *context);
void print_thread_table(sfem_context *context);
void print_gradient_table(sfem_context *context);
void print_buckling_table(sfem_context *context);
void print_buckling_gradient_table(sfem_context *context);
void print_iteration_table(sfem_context *context);
void print_scale_table(sfem_context *context);
void print_million_table(sfem_context *context);

/* The plates that are sampled, by their elements along a side. */
static const int32_t sampled_sides[] = {8, 32};

static const char *const instruction_names[] = {"", "portable", "AVX2", "AVX-512"};

/* How closely the two sides of a comparison must agree. */
static const double agreement = 1e-9;

#endif
