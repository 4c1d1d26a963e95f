/* Orthonormal polynomials of a marginal, by Stieltjes's procedure:
 *
 *   a[k] = E[t psi[k]^2],   b[k + 1]^2 = E[((t - a[k]) psi[k] - b[k] psi[k - 1])^2]
 *
 * The expectations are trapezoidal sums over the variable's standard normal image, which converge
 * geometrically for a smooth map. The degree ends where the ends of the grid begin to count, as they soon do
 * for a heavy tail. */
#include "reliability/surface/polynomial.h"

#include "linalg/vector.h"
#include "prob/normal.h"

enum { NODES = 601 };

static const double spacing = 0.04, negligible_end = 1e-10;

sfem_status sfi_recurrence_map(const sfi_recurrence *family, int64_t count, const double *u, double *t) {
    if (!family->marginal) {
        sfi_copy(count, u, t);
        return SFEM_OK;
    }
    SFI_TRY(sfi_distribution_map(family->marginal, SFI_SCALAR, count, u, t));
    for (int64_t i = 0; i < count; i++)
        t[i] = (t[i] - family->mean) / family->std;
    return SFEM_OK;
}

void sfi_recurrence_tabulate(const sfi_recurrence *family, int32_t degree, int64_t count, const double *t,
                             double *psi) {
    sfi_fill(count, 1, psi);
    for (int32_t k = 0; k < degree; k++, psi += count) {
        const double *before = k > 0 ? psi - count : psi; /* b[0] is 0 */
        const double a = family->a[k], b = family->b[k], scale = 1 / family->b[k + 1];
        for (int64_t i = 0; i < count; i++)
            psi[count + i] = ((t[i] - a) * psi[i] - b * before[i]) * scale;
    }
}

/* Leaves the degree at 0 for a normal variable. The vectors hold psi times the root of the weight. */
static sfem_status find_recurrence(sfi_recurrence *family) {
    double z[NODES], t[NODES], psi[NODES], before[NODES] = {0};
    for (int32_t i = 0; i < NODES; i++) {
        z[i] = spacing * (i - 0.5 * (NODES - 1));
        psi[i] = sqrt(spacing * sfi_normal_pdf(z[i]));
    }
    SFI_TRY(sfi_recurrence_map(family, NODES, z, t));
    bool is_normal = true;
    for (int32_t i = 0; i < NODES; i++)
        is_normal &= fabs(t[i] - z[i]) < 1e-9;
    for (int32_t k = 0; k < SFI_HIGHEST_DEGREE && !is_normal; k++) {
        for (int32_t i = 0; i < NODES; i++)
            family->a[k] += t[i] * psi[i] * psi[i];
        for (int32_t i = 0; i < NODES; i++) {
            const double next = (t[i] - family->a[k]) * psi[i] - family->b[k] * before[i];
            before[i] = psi[i];
            psi[i] = next;
        }
        family->b[k + 1] = sfi_norm(NODES, psi);
        sfi_scale(NODES, 1 / family->b[k + 1], psi, psi);
        if (!(psi[0] * psi[0] + psi[NODES - 1] * psi[NODES - 1] < negligible_end))
            break;
        family->degree = k + 1;
    }
    return SFEM_OK;
}

sfem_status sfi_bases_create(const sfi_batch *batch, sfi_basis bases[2], int32_t *count) {
    const sfi_joint *joint = batch->job->states->joint;
    sfi_arena *arena = batch->job->scratch;
    sfi_recurrence *families = SFI_NEW(arena, sfi_recurrence, batch->dimension + 1);
    for (int32_t i = 0; i < 2; i++)
        bases[i] = (sfi_basis){batch->dimension, SFI_NEW(arena, const sfi_recurrence *, batch->dimension)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_recurrence *hermite = &families[batch->dimension];
    hermite->degree = SFI_HIGHEST_DEGREE;
    for (int32_t k = 0; k <= SFI_HIGHEST_DEGREE; k++)
        hermite->b[k] = sqrt(k);
    *count = 1;
    for (int64_t i = 0; i < batch->dimension; i++) {
        const int64_t s = batch->coordinates[i];
        bases[0].each[i] = bases[1].each[i] = hermite;
        if (s >= joint->variable_count || (joint->correlated.count > 0 && joint->correlated.position[s] >= 0))
            continue;
        const sfi_distribution_summary *summary = sfi_distribution_summarise(joint->sources[s].marginal);
        families[i] = (sfi_recurrence){
            .marginal = joint->sources[s].marginal, .mean = summary->mean, .std = summary->std};
        if (isfinite(summary->std))
            SFI_TRY(find_recurrence(&families[i]));
        if (families[i].degree >= 2) {
            bases[1].each[i] = &families[i];
            *count = 2;
        }
    }
    return SFEM_OK;
}
