/* A fitted polynomial as a function of u, and as a limit state for another estimator. */
#include "linalg/vector.h"
#include "reliability/surface/polynomial.h"

enum { WIDTH = 32 };

sfem_status sfi_surface_progress(const sfi_batch *batch) {
    const sfem_result *result = &batch->job->results->each[batch->which];
    return sfi_report_progress(batch->job->context, result->method, NAN,
                               (int64_t)result->numbers[SFEM_EVALUATIONS]);
}

sfem_status sfi_surrogate_start(sfi_surrogate *surrogate, sfi_arena *arena, const sfi_batch *batch,
                                const sfi_polynomial *polynomial) {
    const int64_t n = batch->dimension;
    int32_t *degrees = SFI_NEW(arena, int32_t, n);
    int64_t *first_row = SFI_NEW(arena, int64_t, n + 1);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (const sfi_term *term = polynomial->terms; term < polynomial->terms + polynomial->count; term++)
        for (int32_t f = 0; f < term->count; f++)
            degrees[term->coordinates[f]] =
                (int32_t)sfi_larger(degrees[term->coordinates[f]], term->degrees[f]);
    for (int64_t i = 0; i < n; i++)
        first_row[i + 1] = first_row[i] + degrees[i] + 1;
    *surrogate = (sfi_surrogate){.batch = batch,
                                 .polynomial = polynomial,
                                 .sign = 1,
                                 .degrees = degrees,
                                 .first_row = first_row,
                                 .table = SFI_NEW(arena, double, first_row[n] * WIDTH),
                                 .slopes = SFI_NEW(arena, double, first_row[n]),
                                 .block = SFI_NEW(arena, double, n *WIDTH)};
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

/* Coordinate i of point k is u[i * stride + k]. */
static sfem_status evaluate_block(const sfi_surrogate *self, int64_t count, int64_t stride, const double *u,
                                  double *g) {
    const sfi_polynomial *polynomial = self->polynomial;
    double work[WIDTH];
    for (int64_t i = 0; i < polynomial->basis->dimension; i++) {
        if (self->degrees[i] == 0)
            continue;
        SFI_TRY(sfi_recurrence_map(polynomial->basis->each[i], count, u + i * stride, work));
        sfi_recurrence_tabulate(polynomial->basis->each[i], self->degrees[i], count, work,
                                self->table + self->first_row[i] * count);
    }
    sfi_fill(count, 0, g);
    for (int64_t j = 0; j < polynomial->count; j++) {
        const sfi_term *term = &polynomial->terms[j];
        sfi_fill(count, polynomial->coefficients[j], work);
        for (int32_t f = 0; f < term->count; f++) {
            const double *psi =
                self->table + (self->first_row[term->coordinates[f]] + term->degrees[f]) * count;
            for (int64_t k = 0; k < count; k++)
                work[k] *= psi[k];
        }
        sfi_add_scaled(count, self->sign, work, g);
    }
    return SFEM_OK;
}

sfem_status sfi_surrogate_evaluate(const sfi_surrogate *surrogate, int64_t count, const double *u,
                                   double *g) {
    const int64_t n = surrogate->batch->dimension;
    for (int64_t first = 0; first < count; first += WIDTH) {
        const int64_t size = sfi_smaller(WIDTH, count - first);
        for (int64_t k = 0; k < size; k++)
            for (int64_t i = 0; i < n; i++)
                surrogate->block[i * WIDTH + k] = u[(first + k) * n + i];
        SFI_TRY(evaluate_block(surrogate, size, WIDTH, surrogate->block, g + first));
    }
    return sfi_surface_progress(surrogate->batch);
}

static bool depends_on(const void *self, int64_t which, int64_t source) {
    (void)which;
    return ((const sfi_surrogate *)self)->degrees[source] > 0;
}

static sfem_status value(void *self, int64_t which, const double *x, double *g) {
    (void)which;
    return evaluate_block(self, 1, 1, x, g);
}

/* The derivatives by u of one coordinate's psi's, which are in the table. */
static sfem_status tabulate_slopes(const sfi_surrogate *self, int64_t i, double u) {
    const sfi_recurrence *family = self->polynomial->basis->each[i];
    const double *psi = self->table + self->first_row[i];
    double *slopes = self->slopes + self->first_row[i];
    double t = u, by_u = 1;
    if (family->marginal) {
        SFI_TRY(sfi_distribution_map_with_slope(family->marginal, u, &t, &by_u));
        t = (t - family->mean) / family->std;
        by_u /= family->std;
    }
    for (int32_t k = 0; k < self->degrees[i]; k++)
        slopes[k + 1] =
            (by_u * psi[k] + (t - family->a[k]) * slopes[k] - (k ? family->b[k] * slopes[k - 1] : 0)) /
            family->b[k + 1];
    return SFEM_OK;
}

static sfem_status gradient(void *surrogate, int64_t which, const double *x, double *by_x) {
    const sfi_surrogate *self = surrogate;
    const sfi_polynomial *polynomial = self->polynomial;
    double g = NAN;
    SFI_TRY(value(surrogate, which, x, &g));
    for (int64_t i = 0; i < polynomial->basis->dimension; i++) {
        by_x[i] = 0;
        SFI_TRY(tabulate_slopes(self, i, x[i]));
    }
    for (int64_t j = 0; j < polynomial->count; j++) {
        const sfi_term *term = &polynomial->terms[j];
        for (int32_t by = 0; by < term->count; by++) {
            double product = self->sign * polynomial->coefficients[j];
            for (int32_t f = 0; f < term->count; f++)
                product *= (f == by ? self->slopes
                                    : self->table)[self->first_row[term->coordinates[f]] + term->degrees[f]];
            by_x[term->coordinates[by]] += product;
        }
    }
    return SFEM_OK;
}

static sfem_status open_blocks(void *self, int32_t threads, sfi_block_layout *layout) {
    (void)threads;
    *layout = (sfi_block_layout){1, WIDTH, sfi_vector_variant(((sfi_surrogate *)self)->batch->job->context)};
    return SFEM_OK;
}

static sfem_status block(void *self, int32_t thread, int32_t count, const bool *wanted, const double *x,
                         double *g) {
    (void)thread;
    return wanted[0] ? evaluate_block(self, count, WIDTH, x, g) : SFEM_OK;
}

static sfem_status block_again(void *self, int32_t thread, int32_t count, int64_t variable,
                               const bool *wanted, const double *x, double *g) {
    (void)variable;
    return block(self, thread, count, wanted, x, g);
}

static const sfi_limit_state_operations operations = {.depends_on = depends_on,
                                                      .value = value,
                                                      .gradient = gradient,
                                                      .open_blocks = open_blocks,
                                                      .block = block,
                                                      .block_again = block_again};

/* The host hears of true evaluations alone. */
static int32_t pass_on_progress(void *user, const char *stage, double fraction, int64_t evaluations) {
    (void)stage, (void)fraction, (void)evaluations;
    return sfi_surface_progress(((const sfi_surrogate *)user)->batch) == SFEM_OK ? 0 : -1;
}

static sfem_status estimate_on(sfi_surrogate *self, const sfi_joint *joint, sfem_results **results) {
    const sfi_job *job = self->batch->job;
    sfem_context *context = job->context;
    sfem_context *inner = sfi_arena_copy(job->scratch, context, 1, sizeof *context); /* outlives `results` */
    if (!inner)
        return SFEM_ERROR_MEMORY;
    inner->progress = context->progress ? pass_on_progress : NULL;
    inner->progress_user = self;
    const sfi_limit_state traits = {.name = "surface", .has_gradient = true};
    const sfi_limit_states states = {
        .joint = joint, .count = 1, .each = &traits, .operations = &operations, .self = self};
    sfem_analysis options = sfi_default_analysis(inner);
    options.seed = job->options->seed;
    options.threads = 1;
    options.target_cov = 0.4 * job->options->target_cov;
    options.max_evaluations =
        sfi_larger(100000, 400000000 / (joint->dimension + self->polynomial->count + 100));
    sfem_status status = sfem_analysis_set_method(&options, "auto");
    if (status == SFEM_OK)
        status = sfi_estimate(&options, &states, results);
    if (status == SFEM_OK)
        return SFEM_OK;
    sfem_results_destroy(*results);
    *results = NULL;
    return SFI_FAIL(context, status, "%s", inner->error);
}

sfem_status sfi_surrogate_estimate(sfi_surrogate *surrogate, sfi_arena *arena, sfem_results **results) {
    const int64_t n = surrogate->batch->dimension;
    const sfi_joint joint = {.sources = SFI_NEW(arena, sfi_source, n),
                             .variable_count = n,
                             .source_count = n,
                             .row_count = n,
                             .dimension = n};
    *results = NULL;
    if (!joint.sources)
        return SFEM_ERROR_MEMORY;
    sfem_distribution *normal = NULL;
    SFI_TRY(sfem_distribution_create(arena->context, "normal", 2, (const char *const[]){"mean", "std"},
                                     (const double[]){0, 1}, &normal));
    for (int64_t i = 0; i < n; i++)
        joint.sources[i] = (sfi_source){
            .name = "u", .marginal = normal, .first_row = i, .row_count = 1, .first_coordinate = i};
    const sfem_status status = estimate_on(surrogate, &joint, results);
    sfem_distribution_destroy(normal);
    return status;
}
