/* The back end that calls a host's solver, and takes nothing that it says on trust.
 *
 * With S the square root of A's diagonal, a solution of A x = b has the backward error
 *
 *   max |b - A x|_i / S_i  over  max (|b| + |A| |x|)_i / S_i
 *
 * in any units. Solving again for b - A x brings that down to rounding, where a Cholesky solve leaves it.
 *
 * A singular matrix passes that test, with a huge x or with a b that happens to be in balance. So x' b / x' S
 * S x, which is never below the lowest eigenvalue of the scaled matrix, must be clear of zero, and each
 * matrix is also tried on a b that excites every mode. */
#include "linalg/backend.h"
#include "linalg/host.h"
#include "linalg/vector.h"

#include <float.h>

static const double sought_error = 8 * DBL_EPSILON, accepted_error = 32 * DBL_EPSILON;
static const double least_eigenvalue = 10 * SFI_PIVOT_TOLERANCE;

enum { MOST_SOLVES = 16, VECTORS = 5 };

typedef struct analysis {
    int64_t *column_starts, *rows;
    double *excitation;
} analysis;

typedef struct state {
    const sfi_host_solver *host;
    void *handle;
    bool is_open;
    const double *values;
    double *scale, *right, *residual, *bound, *trial;
} state;

static sfem_status analyse(sfi_solver_plan *plan) {
    const sfi_pattern *pattern = plan->pattern;
    const int32_t entries = pattern->column_start[pattern->size];
    const analysis made = {SFI_NEW(&plan->arena, int64_t, (int64_t)pattern->size + 1),
                           SFI_NEW(&plan->arena, int64_t, entries),
                           SFI_NEW(&plan->arena, double, pattern->size)};
    plan->analysis = sfi_arena_copy(&plan->arena, &made, 1, sizeof made);
    if (plan->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t j = 0; j < pattern->size; j++) {
        made.column_starts[j + 1] = pattern->column_start[j + 1];
        made.excitation[j] = sin(1.0 + (double)j * j);
    }
    for (int32_t p = 0; p < entries; p++)
        made.rows[p] = pattern->row[p];
    plan->variant = SFI_SCALAR;
    plan->solver_bytes = VECTORS * (int64_t)pattern->size * (int64_t)sizeof(double);
    return SFEM_OK;
}

static sfem_status create(sfi_solver *solver) {
    const analysis *shared = solver->plan->analysis;
    const int64_t size = solver->plan->pattern->size;
    double *room = SFI_NEW(&solver->arena, double, VECTORS *size);
    state *own = solver->state = SFI_NEW(&solver->arena, state, 1);
    if (solver->arena.failed)
        return SFEM_ERROR_MEMORY;
    *own = (state){.host = solver->plan->host,
                   .scale = room,
                   .right = room + size,
                   .residual = room + 2 * size,
                   .bound = room + 3 * size,
                   .trial = room + 4 * size};
    const int32_t answer =
        own->host->open(own->host->user, size, shared->column_starts, shared->rows, &own->handle);
    own->is_open = answer == 0;
    if (answer < 0)
        return SFI_FAIL(solver->arena.context, SFEM_CANCELLED, "the host's solver asked to stop");
    if (answer > 0)
        return SFI_FAIL(solver->arena.context, SFEM_ERROR_NUMERICAL,
                        "the host's solver could not be opened: it returned %d", answer);
    return SFEM_OK;
}

static void release_state(void *opened) {
    const state *own = opened;
    if (own->is_open && own->host->close)
        own->host->close(own->host->user, own->handle);
}

static double scaled_size(int32_t size, const state *own, const double *forces) {
    double largest = 0;
    for (int32_t j = 0; j < size; j++) {
        const double entry = fabs(forces[j]) / own->scale[j];
        largest = entry > largest ? entry : largest;
    }
    return largest;
}

/* Also sets the residual. */
static double backward_error(const sfi_pattern *pattern, const state *own, const double *x) {
    for (int32_t j = 0; j < pattern->size; j++) {
        const int32_t diagonal = pattern->column_start[j + 1] - 1;
        double sum = own->values[diagonal] * x[j];
        double bound = fabs(sum);
        for (int32_t p = pattern->column_start[j]; p < diagonal; p++) {
            const int32_t i = pattern->row[p];
            sum += own->values[p] * x[i];
            bound += fabs(own->values[p] * x[i]);
            own->residual[i] -= own->values[p] * x[j];
            own->bound[i] += fabs(own->values[p] * x[j]);
        }
        own->residual[j] = own->right[j] - sum;
        own->bound[j] = fabs(own->right[j]) + bound;
    }
    if (!sfi_all_finite(pattern->size, own->bound))
        return NAN;
    return scaled_size(pattern->size, own, own->residual) / scaled_size(pattern->size, own, own->bound);
}

static bool is_resisted(int32_t size, const state *own, double load_size, const double *x) {
    double work = 0;
    double length = 0;
    for (int32_t j = 0; j < size; j++) {
        const double moved = x[j] * own->scale[j] / load_size;
        work += moved * (own->right[j] / own->scale[j] / load_size);
        length += moved * moved;
    }
    return work > least_eigenvalue * length;
}

static sfem_status reject(sfi_solver *solver, const char *fault, double *x) {
    solver->fault = fault;
    sfi_fill(solver->plan->pattern->size, NAN, x);
    return SFEM_OK;
}

/* A solve that fails gives NaN, and leaves the factor to serve other right-hand sides. */
static sfem_status solve(sfi_solver *solver, sfi_halves halves, double *x) {
    const sfi_pattern *pattern = solver->plan->pattern;
    const int32_t size = pattern->size;
    const state *own = solver->state;
    if (halves != SFI_BOTH_HALVES)
        return SFEM_ERROR_INPUT;
    if (solver->failed || !sfi_all_finite(size, x))
        return reject(solver, solver->fault, x);
    const double load_size = scaled_size(size, own, x);
    if (load_size == 0)
        return SFEM_OK;
    sfi_copy(size, x, own->right);
    sfi_copy(size, x, own->residual);
    sfi_fill(size, 0, x);
    double error = INFINITY;
    bool is_falling = true;
    for (int32_t i = 0; i < MOST_SOLVES && is_falling && error > sought_error; i++) {
        /* As large as the loads, a residual does not fall under an absolute tolerance of the host's. */
        const double share = i == 0 ? 1 : scaled_size(size, own, own->residual) / load_size;
        for (int32_t j = 0; j < size; j++)
            own->residual[j] /= share;
        const int32_t answer = own->host->solve(own->host->user, own->handle, own->residual);
        if (answer < 0)
            return SFEM_CANCELLED;
        if (answer > 0)
            return reject(solver, "found no solution", x);
        sfi_add_scaled(size, share, own->residual, x);
        const double before = error;
        error = backward_error(pattern, own, x);
        is_falling = error < before;
    }
    if (!(error <= accepted_error))
        return reject(solver, "gave a solution that does not satisfy the equations", x);
    return is_resisted(size, own, load_size, x) ? SFEM_OK
                                                : reject(solver, "solved a matrix too near to singular", x);
}

static bool take_matrix(const sfi_pattern *pattern, const double *values, state *own) {
    own->values = values;
    for (int32_t j = 0; j < pattern->size; j++) {
        const double diagonal = values[pattern->column_start[j + 1] - 1];
        if (!(diagonal > 0))
            return false;
        own->scale[j] = sqrt(diagonal);
    }
    return sfi_all_finite(pattern->column_start[pattern->size], values);
}

static sfem_status factor(sfi_solver *solver, const double *values, double *x) {
    const sfi_pattern *pattern = solver->plan->pattern;
    const analysis *shared = solver->plan->analysis;
    state *own = solver->state;
    const int32_t answer =
        take_matrix(pattern, values, own) ? own->host->factor(own->host->user, own->handle, values) : 1;
    if (answer < 0)
        return SFEM_CANCELLED;
    solver->fault = answer > 0 ? "could not factor the matrix" : NULL;
    if (answer == 0) {
        for (int32_t j = 0; j < pattern->size; j++)
            own->trial[j] = own->scale[j] * shared->excitation[j];
        SFI_TRY(solve(solver, SFI_BOTH_HALVES, own->trial));
    }
    solver->failed = solver->fault != NULL;
    return x ? solve(solver, SFI_BOTH_HALVES, x) : SFEM_OK;
}

const sfi_backend sfi_host_backend = {
    .analyse = analyse, .create = create, .release_state = release_state, .factor = factor, .solve = solve};
