/* The Karhunen-Loeve expansion by Nystrom's method, and optimal linear estimation, which is the same on other
 * points. A support of m functionals Z_s with weights W and covariance K gives
 *
 *   W^1/2 K W^1/2 = V L V',   u = L^-1/2 V' W^1/2 Z_s,   A = cov(carriers, u)
 *
 * The terms u are independent and standard normal, so A u is the best estimate of the carriers from them, and
 * what it leaves out is known exactly, however coarse the support. A large mesh is therefore clustered into a
 * support of a few points for each term, and costs n m r operations and n r numbers for r terms. A small
 * one is its own support, and its modes come from subspace.c. The matrix of all n is formed only once r is
 * n / 8 or more, when A is of that order itself. */
#include "field/modes.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

#include <inttypes.h>

/* The higher modes of a support are aliased. */
enum { FIRST_SUPPORT = 400, POINTS_FOR_A_TERM = 3 };

/* The modes of fewer values take no time. */
enum { FEWEST_TO_KEEP_ALL = 1000, SAMPLED_ROWS = 1024 };

typedef struct expansion {
    sfi_arena *arena, scratch;
    sfi_discrete *discrete;
    const sfem_field *field;
    const sfi_choices *held;
    sfi_modes modes;
    sfi_columns columns;
    double *block, *product, *variances;
    int64_t target;      /* points */
    bool is_last_resort; /* all the points have no room, and the support is the largest short of them */
} expansion;

static const sfi_functionals *candidates(const expansion *self) {
    const sfi_layout *layout = &self->discrete->layout;
    return layout->anchors.weights.count ? &layout->anchors : &layout->carriers;
}

static sfem_status find_all_modes(expansion *self) {
    const sfi_functionals *support = self->discrete->support;
    const int64_t size = sfi_functional_count(support);
    double *matrix = NULL;
    SFI_TRY(sfi_covariance_matrix(&self->scratch, &self->discrete->covariance, support, &matrix));
    for (int64_t i = 0; i < size; i++)
        for (int64_t j = 0; j < size; j++)
            matrix[i * size + j] *= sqrt(support->weights.items[i] * support->weights.items[j]);
    return sfi_find_modes(&self->scratch, size, matrix, self->held, &self->modes);
}

static sfem_status solve_support(expansion *self) {
    const sfi_functionals *support = self->discrete->support;
    const int64_t size = sfi_functional_count(support);
    sfi_modes *modes = &self->modes;
    *modes = (sfi_modes){0};
    if (support == candidates(self) && 2 * size <= 3 * FIRST_SUPPORT)
        SFI_TRY(sfi_find_leading_modes(&self->scratch, self->discrete, self->held, modes));
    if (!modes->vectors)
        SFI_TRY(find_all_modes(self));
    for (int64_t k = 0; k < modes->count; k++) { /* the vectors become the coefficients */
        const double scale = k < modes->usable ? 1 / sqrt(modes->values[k]) : 0;
        for (int64_t j = 0; j < size; j++)
            modes->vectors[k * size + j] *= scale * sqrt(support->weights.items[j]);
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
    for (int64_t first = 0; first < count; first += sfi_block_rows(all)) {
        const int64_t rows = sfi_smaller(sfi_block_rows(all), count - first);
        double weights[SFI_BLOCK_ROWS], *product = root ? root + first * rank : self->product;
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

/* For terms that are `likely` to be needed, and `fewest` at least. A guess alone does not earn all the
 * points.
 */
static void aim_support(expansion *self, double likely, double fewest) {
    const int64_t count = sfi_functional_count(candidates(self)), before = self->target;
    const int64_t largest = (2 * count - 1) / 3;
    self->target = sfi_larger(before * 3 / 2, (int64_t)(1.15 * POINTS_FOR_A_TERM * likely));
    if (self->target <= largest)
        return;
    if (sfi_root_peak_bytes(count) > (double)self->arena->context->memory_budget) {
        self->is_last_resort = before < largest;
        self->target = self->is_last_resort ? largest : INT32_MAX;
    } else if (8 * fewest < (double)count && before < count / 2)
        self->target = sfi_smaller(count / 2, sfi_larger(2 * before, (int64_t)(4 * fewest)));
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
    aim_support(self, needed,
                fmin(needed, (double)tried + fmax(left - (1 - self->field->variance), 0) / by_each));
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

static sfem_status attempt(expansion *self) {
    sfi_discrete *discrete = self->discrete;
    const sfi_functionals *carriers = &discrete->layout.carriers;
    SFI_TRY(sfi_choose_support(self->arena, candidates(self), self->target, self->held, discrete));
    if (discrete->support == carriers && !self->held && self->field->terms == 0 &&
        !sfi_method_has_modes(discrete) && sfi_functional_count(carriers) >= FEWEST_TO_KEEP_ALL)
        SFI_TRY(sfi_needs_most_modes(&self->scratch, discrete, &discrete->choices.keeps_all));
    if (discrete->choices.keeps_all) {
        self->target = 0;
        sfi_arena_discard(self->arena, discrete->root.values);
        discrete->root = (sfi_root){0};
        return SFEM_OK;
    }
    SFI_TRY(solve_support(self));
    if (discrete->support == carriers && self->modes.count == self->modes.size)
        return expand_support_itself(self);

    /* Beyond the support, a mode no larger than the negative ones is not to be trusted. */
    const sfi_modes *modes = &self->modes;
    const double least = fmax(-2 * modes->values[modes->count - 1], 1e-12 * modes->values[0]);
    int64_t usable = 1;
    while (usable < modes->usable && (discrete->support == carriers || modes->values[usable] > least))
        usable++;
    const int64_t rows = sfi_block_rows(sfi_functional_count(carriers));
    self->block = SFI_NEW(&self->scratch, double, rows * modes->size);
    self->product = SFI_NEW(&self->scratch, double, rows * modes->count);
    self->variances = SFI_NEW(&self->scratch, double, modes->count);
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
                      .target = FIRST_SUPPORT};
    if (field->variance == 1)
        work.target = field->terms > 0 ? sfi_larger(FIRST_SUPPORT, 4 * field->terms) : INT32_MAX;
    sfem_status status = SFEM_OK;
    while (status == SFEM_OK && work.target > 0) {
        status = attempt(&work);
        sfi_arena_release(&work.scratch);
    }
    const bool knows_all_modes = !self->choices.cluster_of && self->choices.width == 0;
    return status != SFEM_OK || held || knows_all_modes ? status
                                                        : sfi_probe_negative_modes(self, candidates(&work));
}
