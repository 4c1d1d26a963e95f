/* What a back end of solver.h provides. A new one is a table here and a line in solver.c. */
#ifndef SFI_LINALG_BACKEND_H
#define SFI_LINALG_BACKEND_H

#include "linalg/solver.h"

typedef struct sfi_backend {
    /* Sets the plan's `analysis`, `variant` and `solver_bytes`. */
    sfem_status (*analyse)(sfi_solver_plan *plan);

    /* Sets the solver's `state`. */
    sfem_status (*create)(sfi_solver *solver);

    /* Free what the arenas do not own, even after a failure of the two above. May be NULL. */
    void (*release_analysis)(void *analysis);
    void (*release_state)(void *state);

    /* Sets the solver's `failed` and `failed_unknown`. Unless `x` is NULL, it also solves. */
    sfem_status (*factor)(sfi_solver *solver, const double *values, double *x);

    /* Neither this nor `factor` need care what a failed lane of `x` becomes. */
    sfem_status (*solve)(sfi_solver *solver, sfi_halves halves, double *x);
} sfi_backend;

struct sfi_solver_plan {
    sfi_arena arena;
    const sfi_backend *backend;
    const sfi_pattern *pattern;
    const double *reference; /* for the iterative back end, while it analyses */
    const sfi_host_solver *host;
    sfi_solver_use use;
    sfi_variant variant;
    int64_t solver_bytes;
    void *analysis;
};

struct sfi_solver {
    sfi_arena arena;
    const sfi_solver_plan *plan;
    uint32_t failed;
    int32_t failed_unknown;
    sfi_solver_effort effort;
    int32_t trial_iterations;
    const char *fault;
    void *state;
};

extern const sfi_backend sfi_cholmod_backend, sfi_ensemble_backend, sfi_iterative_backend, sfi_host_backend;

#endif
