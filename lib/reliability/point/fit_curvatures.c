/* The curvatures are the eigenvalues of K, the Hessian of G along the tangent plane over |grad G|. A product
 * with K is one difference of gradients.
 *
 * A small K is formed whole. Of a large one, Lanczos iteration finds the main eigenvectors. The rest may be
 * many, so their spectrum is found by stochastic Lanczos quadrature (Ubaru, Chen and Saad, 2017): a few steps
 * from a random vector give nodes, and the squared first components of their vectors give the share of all
 * directions that each stands for. */
#include "linalg/vector.h"
#include "reliability/point/fit.h"

enum { MAIN_STEPS = 40, QUADRATURE_STEPS = 6, LEAST_PROBES = 4, FIRST_DRAW = 1 << 20 };

/* A curvature below this is rounding error. */
static const double flat = 1e-7;

static const double wanted_doubt = 0.005;

typedef struct lanczos {
    sfi_tangent *tangent;
    sfi_fit *fit;
    bool is_two_sided;
    int64_t draws;
    int32_t count;
    double *basis, *vectors; /* the latter are the eigenvectors of the tridiagonal matrix */
    double diagonal[MAIN_STEPS], residuals[MAIN_STEPS], values[MAIN_STEPS];
} lanczos;

static const sfi_limit_state *traits_of(const sfi_tangent *tangent) {
    return &tangent->space->job->states->each[tangent->space->which];
}

static sfem_status multiply(const lanczos *self, const double *v, double *product) {
    SFI_TRY(sfi_tangent_bend(self->tangent, v, self->is_two_sided, product));
    if (!sfi_all_finite(self->tangent->size, product))
        self->fit->failure = "the limit state has no value or no slope just beside it";
    return SFEM_OK;
}

static sfem_status fit_whole(const lanczos *self) {
    const sfi_job *job = self->tangent->space->job;
    const int64_t m = self->tangent->size;
    sfi_fit *fit = self->fit;
    double *matrix = fit->axes = SFI_NEW(job->scratch, double, m *m);
    double *v = SFI_NEW(job->scratch, double, m);
    fit->bends = SFI_NEW(job->scratch, sfi_bend, m);
    if (job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < m; i++) {
        v[i] = 1;
        SFI_TRY(multiply(self, v, matrix + i * m));
        if (fit->failure)
            return SFEM_OK;
        v[i] = 0;
        for (int64_t j = 0; j < i; j++)
            matrix[i * m + j] = matrix[j * m + i] = 0.5 * (matrix[i * m + j] + matrix[j * m + i]);
    }
    SFI_TRY(sfi_symmetric_eigen(job->context, m, matrix, v));
    for (int64_t i = 0; i < m; i++)
        fit->bends[i] = (sfi_bend){v[i], 1};
    fit->count = fit->axis_count = m;
    return SFEM_OK;
}

/* Makes the next vector of the basis a unit vector at right angles to the others and to the axes. Returns the
 * length that it had left. */
static double complete_basis(const lanczos *self) {
    const int64_t m = self->tangent->size;
    const int64_t axes = self->fit->axis_count;
    double *v = self->basis + self->count * m;
    for (int32_t pass = 0; pass < 2; pass++)
        for (int64_t i = 0; i < axes + self->count; i++) {
            const double *other = i < axes ? self->fit->axes + i * m : self->basis + (i - axes) * m;
            sfi_add_scaled(m, -sfi_dot(m, v, other), other, v);
        }
    const double length = sfi_norm(m, v);
    sfi_scale(m, 1 / length, v, v);
    return length;
}

/* Random signs give the trace of a diagonal matrix without error. */
static sfem_status draw_start(lanczos *self) {
    const int64_t m = self->tangent->size;
    double *v = self->basis + self->count * m;
    SFI_TRY(sfi_batch_draw(&self->tangent->batch, (sfi_random_stream){0, SFI_STREAM_DIRECTIONS},
                           FIRST_DRAW + self->draws++, 1, m, v));
    for (int64_t i = 0; i < m; i++)
        v[i] = copysign(1, v[i]);
    complete_basis(self);
    return SFEM_OK;
}

static sfem_status solve_tridiagonal(lanczos *self) {
    const int32_t k = self->count;
    sfi_fill(k * k, 0, self->vectors);
    for (int32_t i = 0; i < k; i++) {
        self->vectors[i * k + i] = self->diagonal[i];
        if (i > 0)
            self->vectors[i * k + i - 1] = self->vectors[(i - 1) * k + i] = self->residuals[i - 1];
    }
    return sfi_symmetric_eigen(self->tangent->space->job->context, k, self->vectors, self->values);
}

/* A repeated eigenvalue shows once for each start. With `restarts`, a run that has used up its start takes
 * another, unless all that is left is flat. */
static sfem_status iterate(lanczos *self, int32_t steps, bool restarts) {
    const int64_t m = self->tangent->size;
    double largest = 0; /* since the last start */
    self->count = 0;
    SFI_TRY(draw_start(self));
    while (self->count < steps) {
        double *v = self->basis + self->count * m;
        SFI_TRY(multiply(self, v, v + m));
        if (self->fit->failure)
            return SFEM_OK;
        const int32_t i = self->count++;
        largest = fmax(largest, sfi_norm(m, v + m));
        self->diagonal[i] = sfi_dot(m, v, v + m);
        self->residuals[i] = complete_basis(self);
        if (self->residuals[i] > flat + 1e-4 * largest)
            continue;
        self->residuals[i] = 0;
        if (!restarts || largest < flat)
            break;
        largest = 0;
        SFI_TRY(draw_start(self));
    }
    return solve_tridiagonal(self);
}

/* Keeps the eigenvectors that have converged, and the one that curves most in any case. */
static void keep_main_axes(const lanczos *self) {
    const int64_t m = self->tangent->size;
    const int32_t k = self->count;
    const int32_t sharpest = -self->values[0] > self->values[k - 1] ? 0 : k - 1;
    sfi_fit *fit = self->fit;
    for (int32_t i = 0; i < k; i++) {
        const double residual = fabs(self->residuals[k - 1] * self->vectors[i * k + k - 1]);
        if (i != sharpest && !(residual < 0.01 * fabs(self->values[i]) && fabs(self->values[i]) > flat))
            continue;
        for (int32_t j = 0; j < k; j++)
            sfi_add_scaled(m, self->vectors[i * k + j], self->basis + j * m, fit->axes + fit->axis_count * m);
        fit->bends[fit->axis_count++] = (sfi_bend){self->values[i], 1};
    }
    fit->count = fit->axis_count;
}

/* Probes until the logarithm of Hohenbichler's factor is known well enough. */
static sfem_status add_remaining_directions(lanczos *self, int32_t most_probes) {
    sfi_fit *fit = self->fit;
    const double remaining = (double)(self->tangent->size - fit->axis_count);
    const double psi = sfi_hazard(self->tangent->beta);
    double mean = 0;
    double squares = 0;
    int32_t probes = 0;
    while (probes < LEAST_PROBES || (probes < most_probes && fit->doubt > wanted_doubt)) {
        SFI_TRY(iterate(self, QUADRATURE_STEPS, false));
        if (fit->failure)
            return SFEM_OK;
        double log_factor = 0;
        for (int32_t i = 0; i < self->count; i++) {
            const double first = self->vectors[i * self->count];
            fit->bends[fit->count++] = (sfi_bend){self->values[i], remaining * first * first};
            log_factor += 0.5 * remaining * first * first * log(fmax(1 + psi * self->values[i], 0.01));
        }
        const double change = log_factor - mean;
        mean += change / ++probes;
        squares += change * (log_factor - mean);
        fit->doubt = probes > 1 ? sqrt(squares / (probes * (probes - 1))) : INFINITY;
    }
    for (int64_t i = fit->axis_count; i < fit->count; i++)
        fit->bends[i].directions /= probes;
    return SFEM_OK;
}

sfem_status sfi_fit_curvatures(sfi_tangent *tangent, sfi_fit *fit) {
    const sfi_limit_state *traits = traits_of(tangent);
    const int64_t m = tangent->size;
    sfi_arena *arena = tangent->space->job->scratch;
    lanczos self = {.tangent = tangent, .fit = fit, .is_two_sided = !traits->is_costly || m <= 20};
    if (m <= (traits->is_costly ? 150 : 300))
        return fit_whole(&self);
    const int32_t most_probes = traits->is_costly ? 20 : 200;
    self.basis = SFI_NEW(arena, double, (MAIN_STEPS + 1) * m);
    self.vectors = SFI_NEW(arena, double, MAIN_STEPS *MAIN_STEPS);
    fit->axes = SFI_NEW(arena, double, MAIN_STEPS *m);
    fit->bends = SFI_NEW(arena, sfi_bend, MAIN_STEPS + most_probes * QUADRATURE_STEPS);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(iterate(&self, MAIN_STEPS, true));
    if (fit->failure)
        return SFEM_OK;
    keep_main_axes(&self);
    return add_remaining_directions(&self, most_probes);
}
