/* What can be learnt of a covariance's smallest eigenvalues without finding its modes. */
#include "field/modes.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

enum { MOST_PROBED = 400 };

/* Half the side of a patch, in correlation lengths. */
static const double widest_reach = 2;

/* Then it sets `reach` to that of a plane patch whose points could all be taken. */
static sfem_status probe(sfi_arena *scratch, sfi_discrete *self, const sfi_functionals *all, double *reach) {
    const int64_t count = sfi_functional_count(all);
    int64_t *near = SFI_NEW(scratch, int64_t, count), near_count = 0;
    if (!near)
        return SFEM_ERROR_MEMORY;
    const sfi_spot middle = sfi_functional_centre(all, count / 2);
    for (int64_t i = 0; i < count; i++) {
        const sfi_spot spot = sfi_functional_centre(all, i);
        bool is_near = true;
        for (int32_t k = 0; k < 3; k++)
            is_near =
                is_near && fabs(spot.at[k] - middle.at[k]) * self->covariance.inverse_lengths[k] <= *reach;
        if (is_near)
            near[near_count++] = i;
    }
    const int64_t taken = sfi_smaller(near_count, sfi_smaller(MOST_PROBED, count / 3));
    *reach *= sqrt((double)taken / (double)near_count);
    sfi_functionals points = {0};
    for (int64_t k = 0; k < taken; k++)
        SFI_TRY(sfi_add_point_value(
            scratch, &points, sfi_functional_centre(all, near[sfi_sampled_index(k, taken, near_count)]), 1));
    double *matrix = NULL;
    sfi_root root = {0};
    SFI_TRY(sfi_covariance_matrix(scratch, &self->covariance, &points, &matrix));
    SFI_TRY(sfi_root_create(scratch, taken, matrix, &root));
    self->root.negative_share = fmax(self->root.negative_share, root.negative_share);
    return SFEM_OK;
}

/* Points that are spread over many lengths are all but independent, whatever the kernel. */
sfem_status sfi_probe_negative_modes(sfi_discrete *self, const sfi_functionals *all) {
    sfi_arena scratch = {.context = self->covariance.context};
    double reach = widest_reach;
    sfem_status status = probe(&scratch, self, all, &reach);
    if (status == SFEM_OK && self->root.negative_share > 1e-6 && reach < widest_reach)
        status = probe(&scratch, self, all, &reach);
    sfi_arena_release(&scratch);
    return status;
}

/* If every eigenvalue exceeds s, then leaving out a quarter of n modes loses more than s n / 4. They do if
 * K - s / W has a Cholesky factor. */
sfem_status sfi_needs_most_modes(sfi_arena *arena, sfi_discrete *self, bool *needs_most) {
    const sfi_functionals *carriers = &self->layout.carriers;
    const int64_t count = sfi_functional_count(carriers);
    double *matrix = NULL, trace = 0;
    SFI_TRY(sfi_covariance_matrix(arena, &self->covariance, carriers, &matrix));
    for (int64_t i = 0; i < count; i++)
        trace += carriers->weights.items[i] * matrix[i * count + i];
    const double least = 4 * (1 - self->covariance.field->variance) * trace / (double)count;
    for (int64_t i = 0; i < count; i++)
        matrix[i * count + i] -= least / carriers->weights.items[i];
    const blasint size = (blasint)count;
    blasint info = 0;
    dpotrf_("L", &size, matrix, &size, &info, 1);
    *needs_most = info == 0;
    sfi_arena_discard(arena, matrix);
    return SFEM_OK;
}
