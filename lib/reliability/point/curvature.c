/* Lanczos iteration on B = P (beta / |grad G|) (Hessian of G) P, where P projects on the tangent plane. The
 * eigenvalues of B are beta kappa. Each product with B is one difference of gradients, and the extreme
 * eigenvalues, which are the ones that matter, show within a few steps in any dimension. */
#include "reliability/point/curvature.h"

#include "linalg/vector.h"

static const double flat_residual = 1e-4;
static const double least_factor = 1e-3;

/* Lanczos finds a repeated eigenvalue once, but the share of the random start that lies in its space tells
 * how many directions have it. A single direction seldom gets this many times its due. */
static const double chance_share = 6;

void sfi_curvatures_start(sfi_curvatures *curvatures, sfi_space *space) {
    *curvatures = (sfi_curvatures){.space = space, .softest = sfi_space_new_vector(space)};
    for (int32_t i = 0; i <= SFI_CURVATURE_STEPS; i++)
        curvatures->basis[i] = sfi_space_new_vector(space);
}

/* Makes basis vector `index` a unit vector at right angles to the normal and the earlier ones. Returns the
 * length that it had left. */
static double orthonormalise(sfi_curvatures *self, const double *normal, int32_t index) {
    const int64_t n = self->space->dimension;
    double *v = self->basis[index];
    for (int32_t pass = 0; pass < 2; pass++) {
        sfi_add_scaled(n, -sfi_dot(n, v, normal), normal, v);
        for (int32_t i = 0; i < index; i++)
            sfi_add_scaled(n, -sfi_dot(n, v, self->basis[i]), self->basis[i], v);
    }
    const double length = sfi_norm(n, v);
    sfi_scale(n, 1 / length, v, v);
    return length;
}

sfem_status sfi_curvatures_find(sfi_curvatures *curvatures, const sfi_point *point, double beta,
                                sfi_point *work) {
    sfi_space *space = curvatures->space;
    const int64_t n = space->dimension;
    const double step = space->job->states->each[space->which].has_gradient
                            ? 1e-3
                            : fmin(1, 100 * space->job->options->difference_step);
    double diagonal[SFI_CURVATURE_STEPS] = {0};
    double residuals[SFI_CURVATURE_STEPS + 1] = {0};
    int32_t count = 0;
    curvatures->sharpest = 0;
    sfi_space_next_direction(space, curvatures->basis[0]);
    while (count < SFI_CURVATURE_STEPS && count < n - 1) {
        residuals[count] = orthonormalise(curvatures, point->normal, count);
        if (!(residuals[count] > flat_residual))
            break;
        sfi_copy(n, point->u, work->u);
        sfi_add_scaled(n, step, curvatures->basis[count], work->u);
        SFI_TRY(sfi_space_evaluate(space, work));
        SFI_TRY(sfi_space_differentiate(space, work));
        if (!sfi_has_direction(work))
            break;
        double *product = curvatures->basis[count + 1];
        for (int64_t i = 0; i < n; i++)
            product[i] = (work->normal[i] - point->normal[i]) / step;
        curvatures->sharpest = fmax(curvatures->sharpest, sfi_norm(n, product));
        sfi_scale(n, beta, product, product);
        diagonal[count] = sfi_dot(n, product, curvatures->basis[count]);
        count++;
    }

    curvatures->count = count;
    curvatures->log_determinant = 0;
    if (count == 0)
        return SFEM_OK;
    double matrix[SFI_CURVATURE_STEPS * SFI_CURVATURE_STEPS] = {0};
    for (int32_t i = 0; i < count; i++) {
        matrix[i * count + i] = 1 + diagonal[i];
        if (i > 0)
            matrix[i * count + i - 1] = matrix[(i - 1) * count + i] = residuals[i];
    }
    SFI_TRY(sfi_symmetric_eigen(space->job->context, count, matrix, curvatures->factors));
    sfi_fill(n, 0, curvatures->softest);
    for (int32_t i = 0; i < count; i++) {
        sfi_add_scaled(n, matrix[i], curvatures->basis[i], curvatures->softest);
        const double directions = (double)(n - 1) * matrix[i * count] * matrix[i * count];
        curvatures->log_determinant +=
            (directions > chance_share ? directions : 1) * log(fmax(curvatures->factors[i], least_factor));
    }
    return SFEM_OK;
}
