/* Cholesky solvers for many matrices of one pattern, behind one table of operations.
 *
 * A plan holds the symbolic analysis; it never changes, and threads share it. A solver holds one thread's
 * factor. Both are made and destroyed on the calling thread. Factoring and solving allocate nothing from the
 * context and leave it untouched, so they may run on any thread. Matrices and vectors are interleaved at the
 * width of the plan's variant, and aligned as base/memory.h aligns them. */
#ifndef SFI_LINALG_SOLVER_H
#define SFI_LINALG_SOLVER_H

#include "base/variant.h"
#include "linalg/sparse.h"

#include <sfem/model.h>

typedef struct sfi_solver_plan sfi_solver_plan;
typedef struct sfi_solver sfi_solver;
typedef struct sfi_host_solver sfi_host_solver;

typedef enum sfi_solver_use {
    SFI_SOLVE_SINGLY, /* one matrix at a time, on the calling thread: the variant is always SFI_SCALAR */
    SFI_SOLVE_SAMPLES /* many matrices, on any threads */
} sfi_solver_use;

/* A pivot fails unless it is finite and above this share of its diagonal entry. */
#define SFI_PIVOT_TOLERANCE 1e-15

bool sfi_solver_is_available(sfem_solver choice);

/* SFEM_SOLVER_ITERATIVE gives the plan of SFEM_SOLVER_AUTO, which is always a direct one.
 *
 * `pattern` must outlive the plan, and may be of size 0. The choice of back end and variant never depends on
 * the thread count, so that the bits do not. For sampling the variant is the widest whose solver fits the
 * context's memory budget; if not even a scalar one fits, the status is SFEM_ERROR_MEMORY. */
sfem_status sfi_solver_plan_create(sfem_context *context, const sfi_pattern *pattern, sfem_solver choice,
                                   sfi_solver_use use, sfi_solver_plan **plan);

/* A plan for sampling that iterates on the factor of `reference`: one definite matrix, near those to come.
 * Its solvers have no factor of their own. They must be given a right-hand side, `values` must stay in place
 * for further solves, and they cannot solve by halves. A lane that does not converge is factored after all.
 */
sfem_status sfi_solver_plan_create_iterative(sfem_context *context, const sfi_pattern *pattern,
                                             const double *reference, sfi_solver_plan **plan);

/* A plan of width 1 for the callbacks of `host`, which must outlive it. With its solvers, `values` must stay
 * in place, and there are no solves by halves. A solve that fails gives NaN, and SFEM_CANCELLED can come
 * back. */
sfem_status sfi_solver_plan_create_host(sfem_context *context, const sfi_pattern *pattern,
                                        const sfi_host_solver *host, sfi_solver_use use,
                                        sfi_solver_plan **plan);

/* The number of iterations at which a sample would cost as much as it does with `plan`, an ensemble one. It
 * comes from counts of operations, and so is the same on every run. It is 0 if iteration does not fit the
 * memory budget. */
double sfi_solver_plan_break_even(const sfi_solver_plan *plan);

void sfi_solver_plan_destroy(sfi_solver_plan *plan);

sfi_variant sfi_solver_plan_variant(const sfi_solver_plan *plan);

/* The memory that each solver of this plan takes. */
int64_t sfi_solver_plan_bytes(const sfi_solver_plan *plan);

sfem_status sfi_solver_create(const sfi_solver_plan *plan, sfi_solver **solver);
void sfi_solver_destroy(sfi_solver *solver);

/* Factors `values`, which are in the order of the pattern and are left as they are. Bit k of `failed` is set
 * if a pivot failed in lane k; the other lanes are not affected. */
sfem_status sfi_solver_factor(sfi_solver *solver, const double *values, uint32_t *failed);

/* After a failure in a scalar solver: the unknown whose pivot failed first. */
int32_t sfi_solver_failed_unknown(const sfi_solver *solver);

/* NULL, unless a host's solver has failed on the present matrix: then what it did, as in "found no solution".
 * It knows no failed unknown. */
const char *sfi_solver_host_fault(const sfi_solver *solver);

/* The iterations of the last solve's slowest lane, and the lanes that it had to factor. */
typedef struct sfi_solver_effort {
    int32_t iterations, factorisations;
} sfi_solver_effort;

/* Zeros, unless the solver is an iterative one. */
sfi_solver_effort sfi_solver_last_effort(const sfi_solver *solver);

/* To learn what iterating would cost: from now on, a lane that needs more iterations fails, and is counted
 * among the factorisations without having one. */
void sfi_solver_start_trial(sfi_solver *solver, int32_t iterations);

/* Overwrites `x` with the solution of A x = x. Failed lanes become NaN. */
sfem_status sfi_solver_solve(sfi_solver *solver, double *x);

/* With A = L L', a solve is x = inverse(L) x, the forward half, and then x = inverse(L') x. */
typedef enum sfi_halves { SFI_FORWARD, SFI_BACKWARD, SFI_BOTH_HALVES } sfi_halves;

sfem_status sfi_solver_substitute(sfi_solver *solver, sfi_halves halves, double *x);

/* sfi_solver_factor and then sfi_solver_solve, to the bit, with one pass fewer over the factor. */
sfem_status sfi_solver_factor_and_solve(sfi_solver *solver, const double *values, double *x,
                                        uint32_t *failed);

#endif
