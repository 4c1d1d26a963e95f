/* A host's own linear solver: conjugate gradients, for a cantilever with a load at its tip (N, m).
 * cc solver.c $(pkg-config --cflags --libs sfem) -lm
 *
 * The tip sinks by P L^3 / (3 E I). With lognormal P and E, beta has a closed form to check against. */
#include <math.h>
#include <sfem/sfem.h>
#include <stdio.h>
#include <stdlib.h>

#define TRY(call)                                                                                            \
    if ((call) != SFEM_OK)                                                                                   \
    return 1

/* One for each thread, so that they share nothing that changes. */
typedef struct solver {
    int64_t size;
    const int64_t *starts, *rows;
    const double *values;
    double work[];
} solver;

static int32_t open_solver(void *user, int64_t size, const int64_t *starts, const int64_t *rows,
                           void **opened) {
    solver *self = *opened = malloc(sizeof *self + 3 * (size_t)size * sizeof(double));
    (void)user;
    if (self)
        *self = (solver){size, starts, rows, NULL};
    return !self;
}

static int32_t take_matrix(void *user, void *opened, const double *values) {
    (void)user;
    ((solver *)opened)->values = values;
    return 0;
}

static double diagonal(const solver *self, int64_t j) { return self->values[self->starts[j + 1] - 1]; }

/* y = A x, from the upper triangle. Returns x' y. */
static double multiply(const solver *self, const double *x, double *y) {
    double energy = 0;
    for (int64_t j = 0; j < self->size; j++) {
        y[j] = diagonal(self, j) * x[j];
        for (int64_t p = self->starts[j]; p < self->starts[j + 1] - 1; p++) {
            y[j] += self->values[p] * x[self->rows[p]];
            y[self->rows[p]] += self->values[p] * x[j];
        }
    }
    for (int64_t j = 0; j < self->size; j++)
        energy += x[j] * y[j];
    return energy;
}

/* Preconditioned by the diagonal. Eight digits are enough: the library refines the rest. */
static int32_t solve(void *user, void *opened, double *x) {
    solver *self = opened;
    double *residual = self->work, *direction = residual + self->size, *product = direction + self->size;
    double first = 0, before = 1;
    (void)user;
    for (int64_t j = 0; j < self->size; j++) {
        residual[j] = x[j];
        x[j] = direction[j] = 0;
        first += residual[j] * residual[j] / diagonal(self, j);
    }
    double now = first;
    for (int64_t iteration = 0; now > 1e-16 * first; iteration++) {
        for (int64_t j = 0; j < self->size; j++)
            direction[j] = residual[j] / diagonal(self, j) + now / before * direction[j];
        const double energy = multiply(self, direction, product);
        if (!(energy > 0) || iteration > 20 * self->size)
            return 1;
        before = now;
        now = 0;
        for (int64_t j = 0; j < self->size; j++) {
            x[j] += before / energy * direction[j];
            residual[j] -= before / energy * product[j];
            now += residual[j] * residual[j] / diagonal(self, j);
        }
    }
    return 0;
}

static void close_solver(void *user, void *opened) {
    (void)user;
    free(opened);
}

static const char study_text[] =
    "sfem: 1\n"
    "variables:\n"
    "  E: {distribution: lognormal, mean: 2.1e11, cov: 0.05}\n"
    "  P: {distribution: lognormal, mean: 1e4, cov: 0.2}\n"
    "model:\n"
    "  elements:\n"
    "    span: {type: beam2d, E: E, A: 3e-3, I: 8e-6, line: {from: [0, 0], to: [3, 0], divisions: 10}}\n"
    "  supports: [{nodes: span.start, fix: [ux, uy, rz]}]\n"
    "  loads: [{nodes: span.end, fy: -P}]\n"
    "responses: {tip: {displacement: uy, node: span.end}}\n"
    "limit_states: {deflection: 0.1 + tip}\n"
    "analysis: {method: form}\n";

static double exact_beta(void) {
    const double of_e = log(1 + 0.05 * 0.05), of_p = log(1 + 0.2 * 0.2);
    return (log(0.1 * 3 * 2.1e11 * 8e-6 / (1e4 * 27)) - of_e / 2 + of_p / 2) / sqrt(of_e + of_p);
}

static int analyse(sfem_study *study, sfem_results **results, double *beta) {
    sfem_problem *problem = NULL;
    sfem_model *model = NULL;
    sfem_analysis *analysis = NULL;
    const sfem_result *result = NULL;
    TRY(sfem_study_get_problem(study, &problem));
    TRY(sfem_study_get_analysis(study, &analysis));
    TRY(sfem_problem_get_model(problem, &model));
    TRY(sfem_model_set_host_solver(model, open_solver, take_matrix, solve, close_solver, NULL));
    TRY(sfem_problem_run(problem, analysis, results));
    return sfem_results_get(*results, 0, &result) || sfem_result_get_number(result, SFEM_BETA, beta);
}

int main(void) {
    sfem_context *context = NULL;
    sfem_study *study = NULL;
    sfem_results *results = NULL;
    double beta = NAN;
    TRY(sfem_context_create(&context));
    if (sfem_study_read_text(context, "cantilever", study_text, sizeof study_text - 1, 0, NULL, NULL,
                             &study) ||
        analyse(study, &results, &beta))
        (void)fprintf(stderr, "%s\n", sfem_context_get_error(context));
    sfem_results_destroy(results);
    sfem_study_destroy(study);
    sfem_context_destroy(context);
    return printf("beta %.5f, exact %.5f\n", beta, exact_beta()) < 0 || !(fabs(beta - exact_beta()) < 1e-5);
}
