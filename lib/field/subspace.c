/* The leading modes of M = W^1/2 K W^1/2, without storing it. A few orthonormal vectors Q are multiplied by
 * M, a block of its rows at a time, and turned into the eigenvectors of Q'MQ. Each pass brings mode k nearer
 * by the ratio of the first eigenvalue beyond Q to its own. */
#include "field/modes.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

/* Q has three vectors for each term, and these. */
enum { SPARE_VECTORS = 16, FIRST_WIDTH = 40, PASSES_FOR_A_CHECK = 3, FEWEST_PASSES = 5, MOST_PASSES = 100 };

/* The values of the kernel that passes beyond the fewest may cost. */
static const double most_work = 3e7;
static const double tolerance = 1e-6;

typedef struct subspace {
    sfi_arena arena;
    sfi_discrete *discrete;
    int64_t size, width;
    double trace, *roots;       /* of the weights */
    double *vectors, *products; /* Q and M Q, a row for each */
    double *spare, *turn, *values;
} subspace;

static int64_t width_for(int64_t terms) { return 3 * terms + SPARE_VECTORS; }

static void orthonormalise(const subspace *self) {
    const blasint size = (blasint)self->size;
    for (blasint k = 0; k < self->width; k++) {
        double *vector = self->vectors + k * self->size;
        for (int32_t again = 0; again < 2; again++) {
            cblas_dgemv(CblasRowMajor, CblasNoTrans, k, size, 1, self->vectors, size, vector, 1, 0,
                        self->spare, 1);
            cblas_dgemv(CblasRowMajor, CblasTrans, k, size, -1, self->vectors, size, self->spare, 1, 1,
                        vector, 1);
            sfi_scale(size, 1 / sfi_norm(size, vector), vector, vector);
        }
    }
}

static void weigh(const subspace *self, const double *from, double *to) {
    for (int64_t k = 0; k < self->width; k++)
        for (int64_t i = 0; i < self->size; i++)
            to[k * self->size + i] = from[k * self->size + i] * self->roots[i];
}

static void rotate(const subspace *self, double *rows) {
    const blasint size = (blasint)self->size, width = (blasint)self->width;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, width, size, width, 1, self->turn, width, rows,
                size, 0, self->spare, size);
    sfi_copy(self->width * self->size, self->spare, rows);
}

static sfem_status multiply(const subspace *self, bool is_first) {
    /* The shift keeps the vectors independent where M has a low rank. */
    const double shift = 1e-11 * self->trace;
    for (int64_t i = 0; i < self->width * self->size; i++)
        self->vectors[i] = is_first    ? sfi_lot_of(i) - 0.5
                           : shift > 0 ? self->products[i] + shift * self->vectors[i]
                                       : self->vectors[i];
    orthonormalise(self);
    weigh(self, self->vectors, self->spare);
    SFI_TRY(sfi_covariance_product(&self->discrete->covariance, self->discrete->support, self->width,
                                   self->spare, false, self->size, self->products));
    weigh(self, self->products, self->products);
    return SFEM_OK;
}

/* It leaves the space that the vectors span as it is. */
static sfem_status turn_into_modes(const subspace *self) {
    const blasint size = (blasint)self->size, width = (blasint)self->width;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, width, width, size, 1, self->vectors, size,
                self->products, size, 0, self->turn, width);
    SFI_TRY(sfi_falling_eigen(self->arena.context, self->width, self->turn, self->values));
    rotate(self, self->vectors);
    rotate(self, self->products);
    return SFEM_OK;
}

static bool has_converged(const subspace *self, int64_t count) {
    for (int64_t k = 0; k < count; k++) {
        sfi_copy(self->size, self->products + k * self->size, self->spare);
        sfi_add_scaled(self->size, -self->values[k], self->vectors + k * self->size, self->spare);
        if (sfi_norm(self->size, self->spare) > tolerance * fabs(self->values[k]) + 1e-13 * self->trace)
            return false;
    }
    return true;
}

/* Sets `wanted` to the width that the truncation needs, if that is more. */
static sfem_status iterate(subspace *self, const sfi_choices *held, int64_t *wanted) {
    const sfem_field *field = self->discrete->covariance.field;
    const double spots = (double)self->discrete->support->spots.count;
    const int64_t most =
        held ? held->passes : (int64_t)fmax(FEWEST_PASSES, fmin(most_work / (spots * spots), MOST_PASSES));
    int64_t *passes = &self->discrete->choices.passes;
    for (*passes = 0; *passes < most;) {
        SFI_TRY(multiply(self, (*passes)++ == 0));
        if (*passes < most && (held || *passes % PASSES_FOR_A_CHECK != 0))
            continue;
        SFI_TRY(turn_into_modes(self));
        if (held)
            break;
        bool is_enough = false;
        const int64_t rank = sfi_terms_kept(field, self->width, self->values, self->trace, &is_enough);
        const int64_t needed = is_enough ? width_for(rank) : 3 * self->width;
        if (needed > self->width) {
            *wanted = field->terms > 0 ? sfi_smaller(needed, width_for(field->terms)) : needed;
            return SFEM_OK;
        }
        if (has_converged(self, rank + 1))
            break;
    }
    return SFEM_OK;
}

static sfem_status start(subspace *self) {
    const sfi_functionals *support = self->discrete->support;
    self->roots = SFI_NEW(&self->arena, double, self->size);
    self->vectors = SFI_NEW(&self->arena, double, self->width * self->size);
    self->products = SFI_NEW(&self->arena, double, self->width * self->size);
    self->spare = SFI_NEW(&self->arena, double, self->width * self->size);
    self->turn = SFI_NEW(&self->arena, double, self->width * self->width);
    self->values = SFI_NEW(&self->arena, double, self->width);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < self->size; i++) {
        self->roots[i] = sqrt(support->weights.items[i]);
        self->trace +=
            support->weights.items[i] * sfi_functional_variance(&self->discrete->covariance, support, i);
    }
    return SFEM_OK;
}

static sfem_status try_width(sfi_arena *arena, subspace *self, const sfi_choices *held, int64_t *wanted,
                             sfi_modes *modes) {
    SFI_TRY(start(self));
    SFI_TRY(iterate(self, held, wanted));
    if (*wanted > self->width)
        return SFEM_OK;
    *modes =
        (sfi_modes){.size = self->size,
                    .count = self->width,
                    .vectors = sfi_arena_copy(arena, self->vectors, self->width * self->size, sizeof(double)),
                    .values = sfi_arena_copy(arena, self->values, self->width, sizeof(double))};
    if (!modes->vectors || !modes->values)
        return SFEM_ERROR_MEMORY;
    for (double *vector = modes->vectors; vector < modes->vectors + self->width * self->size;
         vector += self->size)
        sfi_scale(self->size, sfi_leading_sign(self->size, vector, 1), vector, vector);
    sfi_settle_modes(modes, held);
    modes->trace = self->trace;
    self->discrete->choices.width = self->width;
    return SFEM_OK;
}

sfem_status sfi_find_leading_modes(sfi_arena *arena, sfi_discrete *discrete, const sfi_choices *held,
                                   sfi_modes *modes) {
    const sfem_field *field = discrete->covariance.field;
    const int64_t size = sfi_functional_count(discrete->support);
    const int64_t for_terms = field->terms > 0 ? width_for(sfi_smaller(field->terms, size)) : size;
    int64_t wanted = held                  ? held->width
                     : field->variance < 1 ? sfi_smaller(for_terms, sfi_smaller(FIRST_WIDTH, size / 3))
                                           : for_terms;
    *modes = (sfi_modes){0};
    while (!modes->vectors && wanted >= width_for(1) && wanted <= size / 3) {
        subspace work = {
            .arena = {.context = arena->context}, .discrete = discrete, .size = size, .width = wanted};
        const sfem_status status = try_width(arena, &work, held, &wanted, modes);
        sfi_arena_release(&work.arena);
        SFI_TRY(status);
        if (work.width < size / 3)
            wanted = sfi_smaller(wanted, size / 3);
    }
    return SFEM_OK;
}
