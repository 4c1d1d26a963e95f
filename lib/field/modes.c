#include "field/modes.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

enum { LARGEST_TIE = 32 };

const char sfi_field_remedy[] = "keep fewer modes with 'terms' or 'variance', coarsen it with 'cell'";

static int64_t end_of_tie(const sfi_modes *modes, int64_t first) {
    const double *values = modes->values;
    int64_t end = first + 1;
    while (end < modes->usable && values[end - 1] - values[end] <= 1e-9 * values[end] + 1e-14 * values[0])
        end++;
    return end;
}

/* A symmetric domain has equal eigenvalues, and rounding decides their vectors. These are replaced by the
 * projections of fixed vectors, made orthonormal, so that a cut between them falls the same way each time. */
static void settle_tie(sfi_modes *modes, int64_t first, int64_t end) {
    const int64_t count = end - first, size = modes->size;
    if (count < 2 || count > LARGEST_TIE)
        return;
    double *vectors = modes->vectors + first * size, turn[LARGEST_TIE][LARGEST_TIE] = {{0}}, old[LARGEST_TIE];
    for (int64_t j = 0; j < count; j++) {
        for (int64_t i = 0; i < size; i++) {
            const double fixed = sin((double)((i + 1) * (i + 2 * j + 1)) + (double)j);
            for (int64_t k = 0; k < count; k++)
                turn[j][k] += fixed * vectors[k * size + i];
        }
        for (int64_t l = 0; l < 2 * j; l++) /* twice, for accuracy */
            sfi_add_scaled(count, -sfi_dot(count, turn[j], turn[l % j]), turn[l % j], turn[j]);
        sfi_scale(count, 1 / sfi_norm(count, turn[j]), turn[j], turn[j]);
    }
    for (int64_t i = 0; i < size; i++) {
        for (int64_t k = 0; k < count; k++)
            old[k] = vectors[k * size + i];
        for (int64_t j = 0; j < count; j++)
            vectors[j * size + i] = sfi_dot(count, turn[j], old);
    }
    sfi_copy(count, modes->values + first, old);
    sfi_fill(count, 0, modes->values + first);
    for (int64_t j = 0; j < count; j++)
        for (int64_t k = 0; k < count; k++)
            modes->values[first + j] += turn[j][k] * turn[j][k] * old[k];
}

sfem_status sfi_falling_eigen(sfem_context *context, int64_t size, double *matrix, double *values) {
    SFI_TRY(sfi_symmetric_eigen(context, size, matrix, values));
    for (int64_t k = 0; k < size / 2; k++) {
        cblas_dswap((blasint)size, matrix + k * size, 1, matrix + (size - 1 - k) * size, 1);
        cblas_dswap(1, values + k, 1, values + size - 1 - k, 1);
    }
    return SFEM_OK;
}

void sfi_settle_modes(sfi_modes *modes, const sfi_choices *held) {
    const double *values = modes->values;
    const double negligible = 4 * (double)modes->size * DBL_EPSILON * values[0];
    for (int64_t k = 0; k < modes->count; k++) {
        modes->trace += values[k];
        modes->usable += values[k] > negligible;
        modes->negative -= values[k] < -negligible ? values[k] : 0;
    }
    if (held)
        settle_tie(modes, held->tie[0], held->tie[1]);
    for (int64_t first = 0, end = 0; first < modes->usable && !held; first = end)
        settle_tie(modes, first, end = end_of_tie(modes, first));
}

sfem_status sfi_find_modes(sfi_arena *arena, int64_t size, double *matrix, const sfi_choices *held,
                           sfi_modes *modes) {
    double *values = SFI_NEW(arena, double, size);
    if (!values)
        return SFEM_ERROR_MEMORY;
    *modes = (sfi_modes){.size = size, .count = size, .vectors = matrix, .values = values};
    SFI_TRY(sfi_falling_eigen(arena->context, size, matrix, values));
    sfi_settle_modes(modes, held);
    return SFEM_OK;
}

int64_t sfi_terms_kept(const sfem_field *field, int64_t count, const double *variances, double total,
                       bool *is_enough) {
    int64_t kept = 0;
    bool enough = false;
    for (double sum = 0; kept < count && !enough;) {
        sum += variances[kept++];
        enough = kept == field->terms || (field->variance < 1 && sum >= field->variance * total);
    }
    if (is_enough)
        *is_enough = enough;
    return sfi_larger(kept, 1);
}

static int descending(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a < b) - (a > b);
}

sfem_status sfi_cut_modes(sfi_arena *arena, const sfi_modes *modes, int64_t rank, const double *variances,
                          sfi_discrete *self) {
    self->choices.rank = rank;
    for (int64_t first = 0, end = 0; first < rank; first = end) {
        end = end_of_tie(modes, first);
        self->choices.tie[0] = first;
        self->choices.tie[1] = end > rank ? end : first;
    }
    self->root.negative_share = modes->trace > 0 ? modes->negative / modes->trace : 0;
    self->eigenvalues = sfi_arena_copy(arena, variances, rank, sizeof(double));
    if (!self->eigenvalues)
        return SFEM_ERROR_MEMORY;
    qsort(self->eigenvalues, (size_t)rank, sizeof(double), descending);
    return SFEM_OK;
}

sfem_status sfi_start_root(sfi_arena *arena, int64_t rank, sfi_discrete *self) {
    const int64_t rows = sfi_functional_count(&self->layout.carriers);
    const double gibibytes = (double)rows * (double)rank * sizeof(double) / 0x1p30;
    const double budget = (double)arena->context->memory_budget / 0x1p30;
    if (gibibytes > budget)
        return SFI_FAIL(arena->context, SFEM_ERROR_MEMORY,
                        "%" PRId64 " terms for %" PRId64 " values need %.3g GiB, and the memory budget is "
                        "%.3g GiB: %s, or have the host program raise the budget",
                        rank, rows, gibibytes, budget, sfi_field_remedy);
    sfi_arena_discard(arena, self->root.values);
    self->root = (sfi_root){.rows = rows, .rank = rank, .values = SFI_NEW(arena, double, rows *rank)};
    return self->root.values ? SFEM_OK : SFEM_ERROR_MEMORY;
}

sfem_status sfi_choose_support(sfi_arena *arena, const sfi_functionals *all, int64_t target,
                               const sfi_choices *held, sfi_discrete *self) {
    const int64_t count = sfi_functional_count(all);
    sfi_arena_discard(arena, self->choices.cluster_of);
    self->choices.cluster_of = NULL;
    self->support = all;
    if (held ? held->cluster_of != NULL : 3 * target < 2 * count) {
        sfi_functionals *points = SFI_NEW(arena, sfi_functionals, 1);
        int32_t *cluster_of = held ? held->cluster_of : SFI_NEW(arena, int32_t, count);
        if (!points || !cluster_of)
            return SFEM_ERROR_MEMORY;
        if (!held)
            SFI_TRY(sfi_choose_clusters(arena->context, all, self->covariance.field->lengths, target,
                                        cluster_of));
        SFI_TRY(sfi_cluster_points(arena, all, cluster_of, points));
        self->choices.cluster_of = cluster_of;
        self->support = points;
    }
    return sfi_check_root_budget(arena->context, sfi_functional_count(self->support), "field values",
                                 sfi_field_remedy);
}
