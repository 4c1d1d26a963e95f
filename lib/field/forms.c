/* Variances of weighted sums of a field's values.
 *
 * A sum v' z is y' Z_s, with Z_s the support's functionals. Second-moment methods apply the same y to the
 * field's own values, which gives y' K y with K their Pearson correlation. A conditioned field has no such K,
 * and is linearised about each value's mean. */
#include "field/discrete.h"

#include "linalg/lapack.h"
#include "linalg/serial.h"
#include "linalg/vector.h"
#include "prob/nataf_marginal.h"

/* A second root of a larger support would take seconds, and as much memory again. */
enum { MOST_IN_PEARSON_ROOT = 2048 };

static void add_to_carriers(const sfi_discrete *self, int32_t part, const double *v, bool for_values,
                            double *on_carriers) {
    const sfi_layout *layout = &self->layout;
    for (int64_t i = layout->first_value[part]; i < layout->first_value[part + 1]; i++) {
        double weight = *v++;
        if (for_values)
            weight *= (self->factors ? self->factors[i] : 1) * (self->slopes ? self->slopes[i] : 1);
        else if (self->scales)
            weight *= self->scales[i];
        if (sfi_has_spread(layout))
            sfi_blend_pull_back(&layout->spread, i, 1, &weight, on_carriers);
        else
            on_carriers[i] += weight;
    }
}

double sfi_image_variance(const sfi_discrete *self, const double *const *v) {
    const int64_t count = sfi_functional_count(&self->layout.carriers);
    double *on_carriers = self->work[0], sum = 0;
    sfi_fill(count, 0, on_carriers);
    for (int32_t p = 0; p < self->set.count; p++)
        add_to_carriers(self, p, v[p], false, on_carriers);
    if (!self->matrix) {
        sfi_root_multiply_transposed(&self->root, on_carriers, self->term_work[0]);
        return sfi_dot(self->root.rank, self->term_work[0], self->term_work[0]);
    }
    for (int64_t i = 0; i < count; i++)
        sum += on_carriers[i] * sfi_dot(count, self->matrix + i * count, on_carriers);
    return sum;
}

void sfi_weights_on_support(const sfi_discrete *self, const double *on_carriers, double *on_support) {
    const int64_t count = sfi_functional_count(sfi_support_of(self)), rank = self->root.rank;
    if (!self->coefficients) {
        sfi_copy(count, on_carriers, on_support);
        return;
    }
    sfi_root_multiply_transposed(&self->root, on_carriers, self->term_work[0]);
    sfi_root_multiply_transposed(&(sfi_root){.rows = rank, .rank = count, .values = self->coefficients},
                                 self->term_work[0], on_support);
}

double sfi_field_pearson_product(const void *view, const double *v, const void *other, const double *w) {
    const sfi_field_view *views[2] = {view, other};
    sfi_discrete *self = views[0]->whole;
    if (self != views[1]->whole || self->layout.count == 0)
        return 0;
    for (int32_t k = 0; k < 2; k++) {
        sfi_fill(sfi_functional_count(&self->layout.carriers), 0, self->work[2]);
        add_to_carriers(self, views[k]->part, k == 0 ? v : w, true, self->work[2]);
        if (self->slopes)
            sfi_root_multiply_transposed(&self->root, self->work[2], self->term_work[k]);
        else
            sfi_weights_on_support(self, self->work[2], self->work[k]);
    }
    if (self->slopes)
        return sfi_dot(self->root.rank, self->term_work[0], self->term_work[1]);
    const sfi_functionals *support = sfi_support_of(self);
    double sum = 0;
    for (int64_t i = 0; i < sfi_functional_count(support); i++) {
        if (self->work[0][i] == 0)
            continue;
        sfi_covariance_row(&self->pearson, support, i, &self->pearson_columns, self->work[2]);
        sum += self->work[0][i] * sfi_dot(sfi_functional_count(support), self->work[2], self->work[1]);
    }
    return sum;
}

double sfi_field_pearson_form(const void *view, const double *v) {
    return sfi_field_pearson_product(view, v, view, v);
}

static bool needs_pearson_root(const sfi_discrete *self) {
    bool is_normal = true;
    for (int32_t p = 0; p < self->set.count; p++) {
        const sfi_nataf_marginal *marginal = self->covariance.marginals[p];
        is_normal = is_normal && (!marginal || sfi_nataf_is_normal(marginal));
    }
    return !is_normal && !self->slopes && sfi_functional_count(sfi_support_of(self)) <= MOST_IN_PEARSON_ROOT;
}

/* With terms u = C Z_s, the carriers have the covariance A (C K C') A'. */
static sfem_status find_pearson_root(sfi_arena *arena, sfi_arena *scratch, sfi_discrete *self,
                                     sfi_root *root) {
    const int64_t count = sfi_functional_count(sfi_support_of(self)), rank = self->root.rank;
    if (!self->coefficients) {
        double *matrix = NULL;
        SFI_TRY(sfi_covariance_matrix(scratch, &self->pearson, sfi_support_of(self), &matrix));
        return sfi_root_create(arena, count, matrix, root);
    }
    double *half = SFI_NEW(scratch, double, rank *count), *of_terms = SFI_NEW(scratch, double, rank *rank);
    if (scratch->failed)
        return SFEM_ERROR_MEMORY;
    const blasint m = (blasint)count, r = (blasint)rank;
    SFI_TRY(sfi_covariance_product(&self->pearson, sfi_support_of(self), rank, self->coefficients, false,
                                   count, half));
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, r, r, m, 1, half, m, self->coefficients, m, 0,
                of_terms, r);
    sfi_root mixing = {0};
    SFI_TRY(sfi_root_create(scratch, rank, of_terms, &mixing));
    if (mixing.rank == 0)
        return SFEM_OK;
    *root = (sfi_root){.rows = self->root.rows,
                       .rank = mixing.rank,
                       .values = SFI_NEW(arena, double, self->root.rows *mixing.rank)};
    if (!root->values)
        return SFEM_ERROR_MEMORY;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (blasint)root->rows, (blasint)root->rank, r, 1,
                self->root.values, r, mixing.values, (blasint)root->rank, 0, root->values,
                (blasint)root->rank);
    return SFEM_OK;
}

sfem_status sfi_field_pearson_root(sfi_arena *arena, const void *view, sfi_root *root) {
    sfi_discrete *self = ((const sfi_field_view *)view)->whole;
    *root = (sfi_root){0};
    if (!needs_pearson_root(self))
        return SFEM_OK;
    sfi_arena scratch = {.context = arena->context};
    const sfi_serial saved = sfi_serial_begin();
    const sfem_status status = find_pearson_root(arena, &scratch, self, root);
    sfi_serial_end(&saved);
    sfi_arena_release(&scratch);
    return status;
}
