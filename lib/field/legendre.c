/* A series in products of Legendre polynomials on the box around the domain. With P their values at the
 * midpoints and W the weights, Q = P R^-1 is orthonormal on the domain itself, where R'R = P'WP. The
 * coefficients c = Q'W Z have the covariance V L V', and
 *
 *   u = L^-1/2 V' c,   A = Q V L^1/2
 *
 * On a large mesh, c takes Z as constant in each cluster of the support. */
#include "field/modes.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

enum { FIRST_COUNT = 64, MOST_UNASKED = 1024, FIRST_SUPPORT = 600, BLOCK_ROWS = 128 };

/* A polynomial is left out if less than this share of its square is independent of those before it. */
static const double least_independent = 1e-7;

typedef struct polynomial {
    int32_t degrees[3], part;
} polynomial;

typedef struct series {
    sfi_arena *arena, scratch;
    sfi_discrete *discrete;
    const sfi_choices *held;
    sfi_grid box;
    int32_t dimension, order;
    SFI_LIST(polynomial) basis;
    double *axis_values, *block;
    double *gram; /* becomes R' */
    double *sums; /* support x basis: P'W, and then Q'W, summed over each cluster */
} series;

static double basis_size(const series *self, int32_t order) {
    double count = self->discrete->set.count;
    for (int32_t d = 1; d <= self->dimension; d++)
        count = count * (order + d) / d;
    return count;
}

static sfem_status list_basis(series *self) {
    const int32_t *has = self->box.divisions;
    SFI_TRY(SFI_RESERVE(&self->scratch, self->basis, (int64_t)basis_size(self, self->order)));
    for (int32_t total = 0; total <= self->order; total++)
        for (int32_t i = 0; i <= (has[0] ? total : 0); i++)
            for (int32_t j = 0; j <= (has[1] ? total - i : 0); j++)
                for (int32_t p = 0; p < self->discrete->set.count && (has[2] || i + j == total); p++)
                    self->basis.items[self->basis.count++] = (polynomial){{i, j, total - i - j}, p};
    return SFEM_OK;
}

/* Puts rows of P in the block, and returns their number. */
static int64_t fill_block(const series *self, int64_t first) {
    const sfi_layout *layout = &self->discrete->layout;
    const int64_t rows = sfi_smaller(BLOCK_ROWS, layout->count - first), stride = self->order + 1;
    const double *v = self->axis_values;
    for (int64_t r = 0; r < rows; r++) {
        const sfi_spot *spot = &layout->spots[first + r];
        for (int32_t i = 0; i < 3; i++) {
            const double t = (spot->at[i] - self->box.low[i]) / (self->box.high[i] - self->box.low[i]);
            sfi_legendre_values(self->box.divisions[i] ? self->order : 0, 2 * t - 1,
                                self->axis_values + i * stride);
        }
        for (int64_t j = 0; j < self->basis.count; j++) {
            const int32_t *d = self->basis.items[j].degrees;
            self->block[r * self->basis.count + j] = self->basis.items[j].part == spot->part
                                                         ? v[d[0]] * v[stride + d[1]] * v[2 * stride + d[2]]
                                                         : 0;
        }
    }
    return rows;
}

static sfem_status integrate(series *self) {
    const sfi_layout *layout = &self->discrete->layout;
    const int32_t *cluster_of = self->discrete->choices.cluster_of;
    const int64_t size = self->basis.count;
    for (int64_t first = 0; first < layout->count; first += BLOCK_ROWS) {
        const int64_t rows = fill_block(self, first);
        for (int64_t i = first; i < first + rows; i++) {
            double *row = self->block + (i - first) * size;
            sfi_add_scaled(size, layout->weights[i], row,
                           self->sums + (cluster_of ? cluster_of[i] : i) * size);
            sfi_scale(size, sqrt(layout->weights[i]), row, row);
        }
        cblas_dsyrk(CblasRowMajor, CblasLower, CblasTrans, (blasint)size, (blasint)rows, 1, self->block,
                    (blasint)size, 1, self->gram, (blasint)size);
        SFI_TRY(sfi_report_progress(self->arena->context, "field", NAN, 0));
    }
    return SFEM_OK;
}

/* Cholesky's method, passing over the dependent polynomials. It packs what remains of the basis, of R' and of
 * the rows of `sums`, which all keep their stride. Returns their number. */
static int64_t orthonormalise(series *self, int64_t support_count, bool *is_independent) {
    const int64_t size = self->basis.count;
    const double least_square = 1e-6 * self->gram[0];
    int64_t kept = 0;
    for (int64_t j = 0; j < size; j++) {
        double *row = self->gram + kept * size;
        const double square = self->gram[j * size + j];
        for (int64_t l = 0, k = 0; l < j; l++)
            if (is_independent[l])
                row[k++] = self->gram[j * size + l];
        cblas_dtrsv(CblasRowMajor, CblasLower, CblasNoTrans, CblasNonUnit, (blasint)kept, self->gram,
                    (blasint)size, row, 1);
        const double rest = square - sfi_dot(kept, row, row);
        is_independent[j] = self->held ? self->held->is_independent[j]
                                       : rest > least_independent * fmax(square, least_square);
        if (!is_independent[j])
            continue;
        row[kept] = sqrt(fmax(rest, 0.5 * least_independent * square));
        self->basis.items[kept] = self->basis.items[j];
        for (int64_t s = 0; s < support_count; s++)
            self->sums[s * size + kept] = self->sums[s * size + j];
        kept++;
    }
    cblas_dtrsm(CblasRowMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, (blasint)support_count,
                (blasint)kept, 1, self->gram, (blasint)size, self->sums, (blasint)size);
    return kept;
}

static sfem_status find_modes(series *self, blasint stride, sfi_modes *modes) {
    sfi_discrete *discrete = self->discrete;
    const blasint m = (blasint)sfi_functional_count(discrete->support), size = (blasint)self->basis.count;
    double *half = SFI_NEW(&self->scratch, double, (int64_t)m *size);
    double *matrix = SFI_NEW(&self->scratch, double, (int64_t)size *size);
    if (!half || !matrix)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_covariance_product(&discrete->covariance, discrete->support, size, self->sums, true, stride,
                                   half));
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, size, size, m, 1, half, m, self->sums, stride, 0,
                matrix, size);
    return sfi_find_modes(&self->scratch, size, matrix, self->held, modes);
}

static sfem_status make_root(series *self, blasint stride, const sfi_modes *modes, blasint rank) {
    sfi_discrete *discrete = self->discrete;
    const blasint m = (blasint)sfi_functional_count(discrete->support), size = (blasint)self->basis.count;
    SFI_TRY(sfi_start_root(self->arena, rank, discrete));
    double *coefficients = discrete->coefficients = SFI_NEW(self->arena, double, (int64_t)rank *m);
    if (!coefficients)
        return SFEM_ERROR_MEMORY;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, rank, m, size, 1, modes->vectors, size, self->sums,
                stride, 0, coefficients, m);
    for (int64_t k = 0; k < rank; k++) {
        const double deviation = k < modes->usable ? sqrt(modes->values[k]) : 0;
        cblas_dscal(m, deviation > 0 ? 1 / deviation : 0, coefficients + k * m, 1);
        cblas_dscal(size, deviation, modes->vectors + k * size, 1);
    }
    cblas_dtrsm(CblasRowMajor, CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, rank, size, 1, self->gram,
                stride, modes->vectors, size);
    for (int64_t first = 0; first < discrete->layout.count; first += BLOCK_ROWS)
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (blasint)fill_block(self, first), rank, size, 1,
                    self->block, size, modes->vectors, size, 0, discrete->root.values + first * rank, rank);
    return sfi_cut_modes(self->arena, modes, rank, modes->values, discrete);
}

/* Leaves the root unset if the order is too low for the truncation and `may_rise`. */
static sfem_status attempt(series *self, double total, bool may_rise) {
    sfi_discrete *discrete = self->discrete;
    SFI_TRY(list_basis(self));
    const int64_t size = self->basis.count;
    SFI_TRY(sfi_choose_support(self->arena, &discrete->layout.carriers, sfi_larger(FIRST_SUPPORT, 4 * size),
                               self->held, discrete));
    const int64_t support_count = sfi_functional_count(discrete->support);
    self->axis_values = SFI_NEW(&self->scratch, double, 3 * (self->order + 1));
    self->block = SFI_NEW(&self->scratch, double, BLOCK_ROWS *size);
    self->gram = SFI_NEW(&self->scratch, double, size *size);
    self->sums = SFI_NEW(&self->scratch, double, support_count *size);
    discrete->choices.order = self->order;
    discrete->choices.is_independent = SFI_NEW(self->arena, bool, size);
    if (self->scratch.failed || !discrete->choices.is_independent)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(integrate(self));
    self->basis.count = orthonormalise(self, support_count, discrete->choices.is_independent);
    sfi_modes modes;
    SFI_TRY(find_modes(self, (blasint)size, &modes));
    bool is_enough = false;
    const int64_t rank =
        sfi_terms_kept(discrete->covariance.field, modes.usable, modes.values, total, &is_enough);
    if (may_rise && !is_enough && modes.usable == modes.size && modes.size < discrete->layout.count)
        return SFEM_OK;
    return make_root(self, (blasint)size, &modes, (blasint)(self->held ? self->held->rank : rank));
}

sfem_status sfi_expand_in_polynomials(sfi_arena *arena, sfi_discrete *self, const sfi_choices *held) {
    const sfem_field *field = self->covariance.field;
    series start = {.arena = arena, .scratch = {.context = arena->context}, .discrete = self, .held = held};
    sfi_grid deciding = start.box = sfi_empty_grid();
    for (int32_t p = 0; p < self->set.count; p++)
        for (int64_t i = 0; i < self->set.parts[p].sites.count; i++) {
            const sfi_sites *sites = &self->set.parts[p].sites;
            sfi_grid_include_site(&start.box, &sites->each[i], sites->coordinates);
            sfi_grid_include_site(&deciding, &sites->each[i], sites->reference);
        }
    start.dimension = sfi_grid_divide(&deciding, field->lengths);
    for (int32_t i = 0; i < 3; i++)
        start.box.divisions[i] = deciding.divisions[i];
    double total = 0;
    for (int64_t i = 0; i < self->layout.count; i++)
        total +=
            self->layout.weights[i] * sfi_functional_variance(&self->covariance, &self->layout.carriers, i);

    const int32_t order = held ? held->order : field->order;
    if (basis_size(&start, order) > SFI_MOST_POLYNOMIALS)
        return SFI_REFUSE(arena->context, "the order %d gives %.0f polynomials, and at most %d are allowed",
                          order, basis_size(&start, order), SFI_MOST_POLYNOMIALS);
    const int64_t most = sfi_smaller(MOST_UNASKED, 8 * self->layout.count);
    int64_t wanted = sfi_larger(FIRST_COUNT * self->set.count, field->variance < 1 ? 0 : 2 * field->terms);
    sfem_status status = SFEM_OK;
    for (; status == SFEM_OK && !self->root.values; wanted *= 2) {
        series work = start;
        work.order = order > 0 ? order : 0;
        while (order < 0 && start.dimension > 0 &&
               basis_size(&start, work.order) < (double)sfi_smaller(wanted, most))
            work.order++;
        status = attempt(&work, total, order < 0 && sfi_field_is_truncated(field) && wanted < most);
        sfi_arena_release(&work.scratch);
    }
    return status;
}
