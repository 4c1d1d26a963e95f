/* Fields a and b have the correlation c_ab kernel(p, q) between points p and q. If that holds for their
 * values, the Nataf conversion gives the covariance k of their normal images. Measurements at points m, with
 * covariance L L', change it to
 *
 *   k(p, q) - g(p) . g(q),   and the mean to  g(p) . L^-1 z_m,   where g(p) = L^-1 k(m, p)
 */
#include "field/covariance.h"

#include "field/table.h"
#include "linalg/lapack.h"
#include "linalg/vector.h"
#include "prob/nataf_marginal.h"

/* What rounding leaves of a variance that exact measurements have removed. */
static const double no_variance = 1e-12;

enum { HOST_BATCH = 4096 };

typedef struct sfi_kernel_pair {
    const sfem_field *field;
    double correlation;
    const sfi_nataf_marginal *first, *second;
    double (*convert)(const sfi_nataf_marginal *, const sfi_nataf_marginal *, double); /* or NULL */
    sfi_function_table *table;
} kernel_pair;

static double converted(const kernel_pair *pair, double kernel) {
    const double correlation = pair->correlation * kernel;
    return pair->convert && !(kernel == 1 && pair->first == pair->second)
               ? pair->convert(pair->first, pair->second, correlation)
               : correlation;
}

static double at_square(const void *data, double square) {
    const kernel_pair *pair = data;
    return converted(pair, pair->field->kernel->correlation(sqrt(square), pair->field->smoothness));
}

static sfem_status make_pairs(sfi_arena *arena, const sfi_field_set *set, bool for_values,
                              sfi_covariance *self) {
    const int32_t count = self->part_count = set->count;
    self->context = arena->context;
    self->field = &set->parts[0].field;
    for (int32_t i = 0; i < 3; i++)
        self->inverse_lengths[i] = 1 / self->field->lengths[i];
    self->pairs = SFI_NEW(arena, kernel_pair, count * count);
    self->host_batch = self->field->kernel ? NULL : SFI_NEW(arena, double, 7 * HOST_BATCH);
    if (!self->pairs || !(self->field->kernel || self->host_batch))
        return SFEM_ERROR_MEMORY;
    const bool converts = for_values == (self->field->space == SFEM_SPACE_GAUSSIAN);
    for (int32_t a = 0; a < count; a++)
        for (int32_t b = 0; b <= a; b++) {
            kernel_pair *pair = &self->pairs[a * count + b];
            *pair = (kernel_pair){
                self->field, set->correlations[a * count + b],     self->marginals[a], self->marginals[b],
                NULL,        SFI_NEW(arena, sfi_function_table, 1)};
            if (!pair->table)
                return SFEM_ERROR_MEMORY;
            if (converts && pair->first && pair->second)
                pair->convert = for_values ? sfi_nataf_to_pearson : sfi_nataf_to_normal;
            pair->table->function = at_square;
            pair->table->data = pair;
            self->pairs[b * count + a] = *pair;
        }
    return SFEM_OK;
}

sfem_status sfi_covariance_start(sfi_arena *arena, const sfi_field_set *set, const sfi_covariance *like,
                                 sfi_covariance *self) {
    *self = (sfi_covariance){0};
    for (int32_t p = 0; p < set->count; p++) {
        const sfem_field *field = &set->parts[p].field;
        const double deviation = sfi_distribution_summarise(field->marginal)->std;
        const bool is_one_value = sfi_field_is_full(field) && set->count == 1;
        const bool converts = field->space == SFEM_SPACE_PHYSICAL && !is_one_value;
        const bool has_moments = isfinite(deviation) && !(is_one_value && field->measurements.count == 0);
        if (like && like->marginals[p] && like->marginals[p]->distribution == field->marginal)
            self->marginals[p] = like->marginals[p];
        else if (deviation != 0 && (converts || has_moments))
            SFI_TRY(sfi_nataf_prepare(arena, field->marginal, &self->marginals[p]));
    }
    return make_pairs(arena, set, false, self);
}

sfem_status sfi_pearson_start(sfi_arena *arena, const sfi_field_set *set, const sfi_covariance *normal,
                              sfi_covariance *self) {
    *self = (sfi_covariance){0};
    for (int32_t p = 0; p < set->count; p++)
        self->marginals[p] = normal->marginals[p];
    return make_pairs(arena, set, true, self);
}

/* Of at most HOST_BATCH others. */
static void add_host_kernel(sfi_covariance *self, const sfi_spot *spot, double weight, int64_t count,
                            const sfi_spot *others, double *sums) {
    double *first = self->host_batch, *second = first + 3 * count, *kernels = second + 3 * count;
    for (int64_t j = 0; j < count; j++) {
        sfi_copy(3, spot->at, first + 3 * j);
        sfi_copy(3, others[j].at, second + 3 * j);
        kernels[j] = NAN;
    }
    if (self->host_answer == 0)
        self->host_answer = self->field->host_kernel(self->field->kernel_user, count, first, second, kernels);
    for (int64_t j = 0; j < count; j++) {
        const double *p = spot->at, *q = others[j].at, kernel = kernels[j];
        const bool is_same_point = p[0] == q[0] && p[1] == q[1] && p[2] == q[2];
        if (self->host_answer == 0 &&
            !(fabs(is_same_point ? kernel - 1 : fmax(fabs(kernel), 1) - 1) < 1e-9 && isfinite(kernel)))
            self->host_answer = 1;
        const kernel_pair *pair = &self->pairs[spot->part * self->part_count + others[j].part];
        sums[j] += self->host_answer != 0
                       ? NAN
                       : weight * converted(pair, is_same_point ? 1 : fmax(-1, fmin(kernel, 1)));
    }
}

/* Adds `weight` times the prior covariance of one spot with each of the others. */
static void add_kernel(sfi_covariance *self, const sfi_spot *spot, double weight, int64_t count,
                       const sfi_spot *others, double *restrict sums) {
    const kernel_pair *pairs = self->pairs + spot->part * self->part_count;
    if (!self->field->kernel) {
        for (int64_t j = 0; j < count; j += HOST_BATCH)
            add_host_kernel(self, spot, weight, sfi_smaller(HOST_BATCH, count - j), others + j, sums + j);
        return;
    }
    const sfi_spot p = *spot;
    const double scale[3] = {self->inverse_lengths[0], self->inverse_lengths[1], self->inverse_lengths[2]};
    for (int64_t j = 0; j < count; j++) {
        const double *q = others[j].at;
        const double x = (q[0] - p.at[0]) * scale[0], y = (q[1] - p.at[1]) * scale[1],
                     z = (q[2] - p.at[2]) * scale[2];
        sums[j] += weight * sfi_table_value(pairs[others[j].part].table, x * x + y * y + z * z);
    }
}

static void at_spots(sfi_covariance *self, const sfi_functionals *set, int64_t index,
                     const sfi_functionals *others, double *sums) {
    sfi_fill(others->spots.count, 0, sums);
    SFI_EACH_SHARE(share, &set->sums, index) {
        add_kernel(self, &set->spots.items[share->index], share->weight, others->spots.count,
                   others->spots.items, sums);
    }
}

static void whiten(const sfi_covariance *self, double *vector) {
    const blasint size = (blasint)self->measured;
    cblas_dtrsv(CblasRowMajor, CblasLower, CblasNoTrans, CblasNonUnit, size, self->factor, size, vector, 1);
}

static void explain(sfi_covariance *self, const sfi_functionals *set, int64_t index, double *explained) {
    if (self->measured == 0)
        return;
    at_spots(self, set, index, &self->measurements, explained);
    whiten(self, explained);
}

sfem_status sfi_columns_start(sfi_arena *arena, sfi_covariance *self, const sfi_functionals *set,
                              sfi_columns *columns) {
    const int64_t count = sfi_functional_count(set);
    *columns = (sfi_columns){set, SFI_NEW(arena, double, set->spots.count),
                             SFI_NEW(arena, double, count * self->measured)};
    if (!columns->at_spots || !columns->explained)
        return SFEM_ERROR_MEMORY;
    for (int64_t j = 0; j < count; j++)
        explain(self, set, j, columns->explained + j * self->measured);
    return SFEM_OK;
}

void sfi_covariance_row(sfi_covariance *self, const sfi_functionals *set, int64_t index,
                        const sfi_columns *columns, double *row) {
    const int64_t count = sfi_functional_count(columns->set);
    const bool are_points = columns->set->sums.shares.count == count;
    at_spots(self, set, index, columns->set, are_points ? row : columns->at_spots);
    for (int64_t j = 0; j < count && !are_points; j++) {
        row[j] = 0;
        SFI_EACH_SHARE(share, &columns->set->sums, j) {
            row[j] += share->weight * columns->at_spots[share->index];
        }
    }
    if (self->measured == 0)
        return;
    explain(self, set, index, self->explained);
    cblas_dgemv(CblasRowMajor, CblasNoTrans, (blasint)count, (blasint)self->measured, -1, columns->explained,
                (blasint)self->measured, self->explained, 1, 1, row, 1);
}

static double less_explained(const sfi_covariance *self, double variance) {
    variance -= sfi_dot(self->measured, self->explained, self->explained);
    return variance < no_variance ? 0 : variance;
}

/* The spots of a functional mostly follow each other, and each run of them is taken at once. */
static double prior(sfi_covariance *self, const sfi_functionals *first, int64_t i,
                    const sfi_functionals *second, int64_t j) {
    const sfi_share *start = sfi_blend_row(&second->sums, j), *end = sfi_blend_row(&second->sums, j + 1);
    if (first == second && i == j && end - start == 1)
        return start->weight * start->weight;
    double sum = 0, kernels[SFI_MOST_SITE_POINTS];
    for (int64_t count = 0; start < end; start += count) {
        count = 1;
        while (start + count < end && count < SFI_COUNT(kernels) &&
               start[count].index == start->index + count)
            count++;
        sfi_fill(count, 0, kernels);
        SFI_EACH_SHARE(a, &first->sums, i) {
            add_kernel(self, &first->spots.items[a->index], a->weight, count,
                       second->spots.items + start->index, kernels);
        }
        for (int64_t k = 0; k < count; k++)
            sum += start[k].weight * kernels[k];
    }
    return sum;
}

double sfi_functional_covariance(sfi_covariance *self, const sfi_functionals *set, int64_t index,
                                 const sfi_columns *columns, int64_t column) {
    explain(self, set, index, self->explained);
    return prior(self, set, index, columns->set, column) -
           sfi_dot(self->measured, self->explained, columns->explained + column * self->measured);
}

double sfi_functional_variance(sfi_covariance *self, const sfi_functionals *set, int64_t index) {
    explain(self, set, index, self->explained);
    return less_explained(self, prior(self, set, index, set, index));
}

void sfi_spot_moments(sfi_covariance *self, sfi_spot spot, double *mean, double *variance) {
    if (self->measured > 0) {
        sfi_fill(self->measured, 0, self->explained);
        add_kernel(self, &spot, 1, self->measured, self->measurements.spots.items, self->explained);
        whiten(self, self->explained);
    }
    *mean = sfi_dot(self->measured, self->explained, self->whitened);
    *variance = less_explained(self, 1);
}

sfem_status sfi_check_covariances(const sfi_covariance *self, int64_t count, const double *values) {
    if (self->host_answer < 0)
        return SFI_FAIL(self->context, SFEM_CANCELLED, "the kernel's callback asked to stop");
    if (self->host_answer > 0)
        return SFI_REFUSE(self->context, "the host's kernel must have a value from -1 to 1 for every pair of "
                                         "points, and 1 where they are the same");
    if (!sfi_all_finite(count, values))
        return SFI_REFUSE(self->context,
                          "a correlation cannot be converted accurately to normal space, since the marginal "
                          "has jumps or cannot reach it: let the correlation hold in Gaussian space");
    return sfi_report_progress(self->context, "field", NAN, 0);
}

sfem_status sfi_covariance_matrix(sfi_arena *arena, sfi_covariance *self, const sfi_functionals *set,
                                  double **matrix) {
    const int64_t count = sfi_functional_count(set);
    sfi_columns columns;
    SFI_TRY(sfi_columns_start(arena, self, set, &columns));
    double *c = *matrix = SFI_NEW(arena, double, count *count);
    if (!c)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        sfi_covariance_row(self, set, i, &columns, c + i * count);
        SFI_TRY(sfi_check_covariances(self, count, c + i * count));
    }
    for (int64_t i = 0; i < count; i++) {
        const bool is_known = c[i * count + i] < no_variance;
        for (int64_t j = 0; j < count && is_known; j++)
            c[i * count + j] = c[j * count + i] = 0;
    }
    sfi_arena_discard(arena, columns.explained);
    return SFEM_OK;
}

static sfem_status multiply(sfi_arena *scratch, sfi_covariance *self, const sfi_functionals *set,
                            int64_t count, const double *vectors, bool are_columns, int64_t stride,
                            double *product) {
    const int64_t size = sfi_functional_count(set), most = sfi_block_rows(size);
    sfi_columns columns;
    SFI_TRY(sfi_columns_start(scratch, self, set, &columns));
    double *block = SFI_NEW(scratch, double, most *size);
    if (!block)
        return SFEM_ERROR_MEMORY;
    for (int64_t first = 0; first < size; first += most) {
        const int64_t rows = sfi_smaller(most, size - first);
        for (int64_t i = 0; i < rows; i++) {
            double *row = block + i * size;
            sfi_covariance_row(self, set, first + i, &columns, row);
            if (row[first + i] < no_variance)
                sfi_fill(size, 0, row);
        }
        SFI_TRY(sfi_check_covariances(self, rows * size, block));
        cblas_dgemm(CblasRowMajor, are_columns ? CblasTrans : CblasNoTrans, CblasTrans, (blasint)count,
                    (blasint)rows, (blasint)size, 1, vectors, (blasint)stride, block, (blasint)size, 0,
                    product + first, (blasint)size);
    }
    return SFEM_OK;
}

sfem_status sfi_covariance_product(sfi_covariance *self, const sfi_functionals *set, int64_t count,
                                   const double *vectors, bool are_columns, int64_t stride, double *product) {
    sfi_arena scratch = {.context = self->context};
    const sfem_status status = multiply(&scratch, self, set, count, vectors, are_columns, stride, product);
    sfi_arena_release(&scratch);
    return status;
}
