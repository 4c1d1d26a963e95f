/* The Gauss-Newton step d = -(J' J)^+ J' r, by the eigenvectors of J' J with the columns of J scaled to
 * length 1. Along an eigenvector whose singular value does not exceed the noise in J, the designs determine
 * nothing. */
#include "linalg/dense.h"
#include "linalg/vector.h"
#include "stochastic/calibration/fit.h"

/* A held factor stands as a column that is at right angles to all else, and has no gradient. */
typedef struct modes {
    double scales[SFI_MOST_FACTORS], values[SFI_MOST_FACTORS], vectors[SFI_MOST_FACTORS * SFI_MOST_FACTORS];
    bool is_determined[SFI_MOST_FACTORS];
} modes;

static sfem_status find_modes(sfem_context *context, const sfi_fit_model *model, const bool *is_held,
                              modes *self) {
    const int64_t n = model->count;
    for (int64_t i = 0; i < n; i++)
        self->scales[i] = model->normal[i][i] > 0 ? sqrt(model->normal[i][i]) : 1;
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++)
            self->vectors[i * n + j] =
                is_held[i] || is_held[j] ? i == j : model->normal[i][j] / self->scales[i] / self->scales[j];
    SFI_TRY(sfi_symmetric_eigen(context, n, self->vectors, self->values));
    for (int64_t m = 0; m < n; m++) {
        double noise = 1e-12;
        for (int64_t i = 0; i < n; i++)
            noise += is_held[i] ? 0 : pow(self->vectors[m * n + i] * model->noise[i] / self->scales[i], 2);
        self->is_determined[m] = self->values[m] > noise;
    }
    return SFEM_OK;
}

static sfem_status step_with(sfem_context *context, const sfi_fit_model *model, const bool *is_held,
                             double *step, double *change) {
    const int64_t n = model->count;
    modes found;
    SFI_TRY(find_modes(context, model, is_held, &found));
    sfi_fill(n, 0, step);
    *change = 0;
    for (int64_t m = 0; m < n; m++) {
        const double *vector = &found.vectors[m * n];
        double slope = 0;
        if (!found.is_determined[m])
            continue;
        for (int64_t i = 0; i < n; i++)
            slope += is_held[i] ? 0 : vector[i] * model->gradient[i] / found.scales[i];
        for (int64_t i = 0; i < n; i++)
            step[i] -= is_held[i] ? 0 : slope / found.values[m] * vector[i] / found.scales[i];
        *change = hypot(*change, slope / sqrt(found.values[m]));
    }
    return SFEM_OK;
}

sfem_status sfi_fit_step(sfem_context *context, const sfi_fit_model *model, double *step, double *change) {
    bool is_held[SFI_MOST_FACTORS] = {false};
    for (int64_t i = 0; i < model->count; i++)
        is_held[i] = model->sides[i] * model->gradient[i] < 0;
    for (;;) {
        SFI_TRY(step_with(context, model, is_held, step, change));
        int64_t leaving = 0;
        while (leaving < model->count && !(model->sides[leaving] * step[leaving] > 0))
            leaving++;
        if (leaving == model->count)
            return SFEM_OK;
        is_held[leaving] = true;
    }
}

sfem_status sfi_find_loose_factors(sfem_context *context, const sfi_fit_model *model, double tolerance,
                                   bool *is_loose, int64_t *ways) {
    const int64_t n = model->count;
    bool is_held[SFI_MOST_FACTORS] = {false};
    for (int64_t i = 0; i < n; i++) {
        is_held[i] = -model->sides[i] * model->gradient[i] > tolerance * sqrt(model->normal[i][i]);
        is_loose[i] = false;
    }
    modes found;
    SFI_TRY(find_modes(context, model, is_held, &found));
    *ways = 0;
    for (int64_t m = 0; m < n; m++) {
        *ways += !found.is_determined[m];
        for (int64_t i = 0; i < n && !found.is_determined[m]; i++)
            is_loose[i] = is_loose[i] || fabs(found.vectors[m * n + i]) > 0.02;
    }
    return SFEM_OK;
}
