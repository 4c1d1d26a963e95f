/* The Karhunen-Loeve expansion by Nystrom's method, and optimal linear estimation, which is the same on other
 * points. A support of m functionals Z_s with weights W and covariance K gives
 *
 *   W^1/2 K W^1/2 = V L V',   u = L^-1/2 V' W^1/2 Z_s,   A = cov(carriers, u)
 *
 * The terms u are independent and standard normal, so A u is the best estimate of the carriers from them, and
 * what it leaves out is known exactly, however coarse the support. A large mesh is therefore clustered into a
 * support of a few points for each term, and costs n m r operations and n r numbers for r terms. */
#include "field/modes.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

#include <inttypes.h>

/* The higher modes of a support are aliased. */
enum { FIRST_SUPPORT = 400, POINTS_FOR_A_TERM = 3 };

/* Up to this many, the whole matrix is affordable, and its modes are better than those of clusters. */
enum { SMALL_COUNT = 4000 };
enum { BLOCK_ROWS = 128, SAMPLED_ROWS = 1024 };

typedef struct expansion {
    sfi_arena *arena, scratch;
    sfi_discrete *discrete;
    const sfem_field *field;
    const sfi_choices *held;
    sfi_modes modes;
    sfi_columns columns;
    double *block, *product, *variances;
    int64_t target, needed; /* points, and the fewest terms that they may be for */
    bool is_last_resort;    /* the largest support short of all the points */
} expansion;

static sfem_status solve_support(expansion *self) {
    const sfi_functionals *support = self->discrete->support;
    const int64_t size = sfi_functional_count(support);
    double *matrix = NULL;
    SFI_TRY(sfi_covariance_matrix(&self->scratch, &self->discrete->covariance, support, &matrix));
    for (int64_t i = 0; i < size; i++)
        for (int64_t j = 0; j < size; j++)
            matrix[i * size + j] *= sqrt(support->weights.items[i] * support->weights.items[j]);
    SFI_TRY(sfi_find_modes(&self->scratch, size, matrix, self->held, &self->modes));
    for (int64_t k = 0; k < size; k++) { /* the vectors become the coefficients */
        const double scale = k < self->modes.usable ? 1 / sqrt(self->modes.values[k]) : 0;
        for (int64_t j = 0; j < size; j++)
            matrix[k * size + j] *= scale * sqrt(support->weights.items[j]);
    }
    return SFEM_OK;
}

static sfem_status finish(expansion *self, int64_t rank, const double *variances) {
    self->target = 0;
    self->discrete->coefficients =
        sfi_arena_copy(self->arena, self->modes.vectors, rank * self->modes.size, sizeof(double));
    return self->discrete->coefficients
               ? sfi_cut_modes(self->arena, &self->modes, rank, variances, self->discrete)
               : SFEM_ERROR_MEMORY;
}

static int64_t rank_on_support(const expansion *self, int64_t usable) {
    return self->held ? self->held->rank
                      : sfi_terms_kept(self->field, usable, self->modes.values, self->modes.trace, NULL);
}

static sfem_status expand_support_itself(expansion *self) {
    const sfi_modes *modes = &self->modes;
    const int64_t rank = rank_on_support(self, modes->usable);
    SFI_TRY(sfi_start_root(self->arena, rank, self->discrete));
    for (int64_t i = 0; i < modes->size; i++)
        for (int64_t k = 0; k < rank; k++)
            self->discrete->root.values[i * rank + k] = modes->vectors[k * modes->size + i] *
                                                        modes->values[k] /
                                                        self->discrete->support->weights.items[i];
    return finish(self, rank, modes->values);
}

/* Finds `rank` columns of A: all their rows in `root`, or without it a sample of them. Sets the variance that
 * each term gives those rows, and `total` to the variance that they have. */
static sfem_status project(expansion *self, int64_t rank, double *root, double *total) {
    sfi_covariance *covariance = &self->discrete->covariance;
    const sfi_functionals *carriers = &self->discrete->layout.carriers;
    const int64_t all = sfi_functional_count(carriers), size = self->modes.size;
    const int64_t count = root ? all : sfi_smaller(all, SAMPLED_ROWS);
    sfi_fill(rank, 0, self->variances);
    *total = 0;
    for (int64_t first = 0; first < count; first += BLOCK_ROWS) {
        const int64_t rows = sfi_smaller(BLOCK_ROWS, count - first);
        double weights[BLOCK_ROWS], *product = root ? root + first * rank : self->product;
        for (int64_t i = 0; i < rows; i++) {
            const int64_t row = sfi_sampled_index(first + i, count, all);
            sfi_covariance_row(covariance, carriers, row, &self->columns, self->block + i * size);
            weights[i] = carriers->weights.items[row];
            *total += weights[i] * sfi_functional_variance(covariance, carriers, row);
        }
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (blasint)rows, (blasint)rank, (blasint)size, 1,
                    self->block, (blasint)size, self->modes.vectors, (blasint)size, 0, product,
                    (blasint)rank);
        SFI_TRY(sfi_check_covariances(covariance, rows * rank, product));
        for (int64_t i = 0; i < rows; i++)
            for (int64_t k = 0; k < rank; k++)
                self->variances[k] += weights[i] * product[i * rank + k] * product[i * rank + k];
    }
    return SFEM_OK;
}

static sfem_status project_all(expansion *self, int64_t rank, double *total) {
    SFI_TRY(sfi_start_root(self->arena, rank, self->discrete));
    return project(self, rank, self->discrete->root.values, total);
}

static double share_left(const expansion *self, int64_t rank, double total) {
    double left = total;
    for (int64_t k = 0; k < rank; k++)
        left -= self->variances[k];
    return fmax(left / total, 1e-16);
}

/* What is left falls as a power of the number of terms for a rough kernel, and faster for a smooth one. */
static sfem_status enlarge_support(expansion *self, int64_t tried, double total) {
    const double left = share_left(self, tried, total), half = share_left(self, tried / 2, total);
    const double fall = log(half / left), earlier = log(share_left(self, tried / 4, total) / half);
    const double steps = fmax(log(left / (1 - self->field->variance)) / fmax(fall, 1e-9), 0);
    double needed = (double)tried * (fall < 1.25 * earlier ? exp2(fmin(steps, 30)) : 1 + steps / 2);
    if (self->field->terms > 0)
        needed = fmin(needed, (double)self->field->terms);
    const int64_t rows = sfi_functional_count(&self->discrete->layout.carriers);
    needed = fmin(needed, (double)rows);
    const int64_t points = sfi_smaller(rows, (int64_t)(POINTS_FOR_A_TERM * needed));
    const double budget = (double)self->arena->context->memory_budget;
    if (sfi_root_peak_bytes(points) > budget || needed * (double)rows * sizeof(double) > budget)
        return SFI_FAIL(self->arena->context, SFEM_ERROR_MEMORY,
                        "keeping %.6g%% of the variance takes roughly %.0f terms, too many for the memory "
                        "budget on %" PRId64 " values; %" PRId64
                        " terms keep %.3g%%: %s, or have the host program raise the budget",
                        100 * self->field->variance, needed, rows, tried, 100 * (1 - left), sfi_field_remedy);
    /* That estimate can be several times too high. No later term keeps more than the last ones tried. */
    const double by_each = 2 * fmax(half - left, 1e-16) / (double)tried;
    self->needed =
        (int64_t)fmin(needed, (double)tried + fmax(left - (1 - self->field->variance), 0) / by_each);
    self->target = sfi_larger(self->target * 3 / 2, (int64_t)(1.15 * POINTS_FOR_A_TERM * needed));
    return SFEM_OK;
}

/* The support's own eigenvalues overstate what its modes give the carriers, so that is measured: first on a
 * sample of them, to know how many columns to find. */
static sfem_status expand_clusters(expansion *self, int64_t usable) {
    const int64_t size = self->modes.size;
    const bool is_complete = 10 * size < 9 * self->target || usable <= size / POINTS_FOR_A_TERM;
    const int64_t most = is_complete || self->is_last_resort ? usable : size / POINTS_FOR_A_TERM;
    double total = 0;
    bool is_enough = false;
    SFI_TRY(project(self, most, NULL, &total));
    sfi_terms_kept(self->field, most, self->variances, total, &is_enough);
    if (!is_enough && !is_complete)
        return enlarge_support(self, most, total);
    sfem_field generous = *self->field;
    generous.variance = 1 - 0.85 * (1 - generous.variance);
    const int64_t found = sfi_terms_kept(&generous, most, self->variances, total, NULL);
    SFI_TRY(project_all(self, found, &total));
    const int64_t rank = sfi_terms_kept(self->field, found, self->variances, total, &is_enough);
    if (!is_enough && !(is_complete && found == most)) {
        if (!is_complete)
            return enlarge_support(self, found, total);
        SFI_TRY(project_all(self, most, &total));
        return finish(self, most, self->variances);
    }
    sfi_root *root = &self->discrete->root;
    for (int64_t i = 1; i < root->rows && rank < found; i++)
        sfi_copy(rank, root->values + i * found, root->values + i * rank);
    root->rank = rank;
    return finish(self, rank, self->variances);
}

/* A large mesh gets its whole matrix only if it needs more terms than half its points, or a smaller support
 * has fallen short. */
static void limit_support(expansion *self, int64_t count) {
    const int64_t largest = (2 * count - 1) / 3;
    if (self->is_last_resort) {
        self->is_last_resort = false;
        self->target = INT32_MAX;
    } else if (count > SMALL_COUNT && self->target > largest && self->needed <= count / 2) {
        self->is_last_resort = true;
        self->target = largest;
    }
}

static sfem_status attempt(expansion *self) {
    sfi_discrete *discrete = self->discrete;
    const sfi_layout *layout = &discrete->layout;
    const sfi_functionals *all = layout->anchors.weights.count ? &layout->anchors : &layout->carriers;
    limit_support(self, sfi_functional_count(all));
    SFI_TRY(sfi_choose_support(self->arena, all, self->target, self->held, discrete));
    SFI_TRY(solve_support(self));
    if (discrete->support == &layout->carriers)
        return expand_support_itself(self);

    /* Beyond the support, a mode no larger than the negative ones is not to be trusted. */
    const sfi_modes *modes = &self->modes;
    const double least = fmax(-2 * modes->values[modes->size - 1], 1e-12 * modes->values[0]);
    int64_t usable = 1;
    while (usable < modes->usable && modes->values[usable] > least)
        usable++;
    self->block = SFI_NEW(&self->scratch, double, BLOCK_ROWS * modes->size);
    self->product = SFI_NEW(&self->scratch, double, BLOCK_ROWS * modes->size);
    self->variances = SFI_NEW(&self->scratch, double, modes->size);
    if (self->scratch.failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_columns_start(&self->scratch, &discrete->covariance, discrete->support, &self->columns));
    if (discrete->choices.cluster_of && !self->held)
        return expand_clusters(self, usable);
    const int64_t rank = rank_on_support(self, usable);
    double total = 0;
    SFI_TRY(project_all(self, rank, &total));
    return finish(self, rank, self->variances);
}

sfem_status sfi_expand_in_modes(sfi_arena *arena, sfi_discrete *self, const sfi_choices *held) {
    const sfem_field *field = self->covariance.field;
    expansion work = {.arena = arena,
                      .scratch = {.context = arena->context},
                      .discrete = self,
                      .field = field,
                      .held = held,
                      .target = FIRST_SUPPORT,
                      .needed = field->terms > 0 ? field->terms : INT32_MAX};
    if (field->variance == 1)
        work.target = field->terms > 0 ? sfi_larger(FIRST_SUPPORT, 4 * field->terms) : INT32_MAX;
    sfem_status status = SFEM_OK;
    while (status == SFEM_OK && work.target > 0) {
        status = attempt(&work);
        sfi_arena_release(&work.scratch);
    }
    return status;
}
