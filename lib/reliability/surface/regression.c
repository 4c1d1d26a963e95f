/* Sparse least squares by orthogonal matching pursuit. The columns most like the residual r join a QR
 * factorisation, which also gives each point's leverage h, and so the leave-one-out error
 *
 *   e = sum (r_i / (1 - h_i))^2 / sum r0_i^2
 *
 * with r0 the residual of the constant. The best of P useless columns lowers log e by about
 * 2 log(P / k) / (N - k) at step k on N points. The score adds most of that back, and the answer is the step
 * with the least score. */
#include "linalg/vector.h"
#include "reliability/surface/fit.h"

#include <float.h>

static const double exact_fit = 1e-24, least_new_part = 1e-7;

typedef struct pursuit {
    sfi_regression *problem;
    int64_t count, most;
    double *lengths;  /* of the columns; 0 once one has been tried */
    double *likeness; /* of each to the residual */
    double *leverages;
    double *triangle; /* R, packed by columns */
    double total, penalty;
} pursuit;

/* Nearly all the time goes in these two loops, which a compiler may not reorder by itself. */
typedef double pair __attribute__((vector_size(16), aligned(8), may_alias));

static double dot(int64_t size, const double *x, const double *y) {
    pair first = {0}, second = {0}, third = {0}, fourth = {0};
    int64_t i = 0;
    for (; i + 8 <= size; i += 8) {
        const pair *a = (const pair *)(x + i), *b = (const pair *)(y + i);
        first += a[0] * b[0];
        second += a[1] * b[1];
        third += a[2] * b[2];
        fourth += a[3] * b[3];
    }
    const pair sum = (first + second) + (third + fourth);
    return sum[0] + sum[1] + sfi_dot(size - i, x + i, y + i);
}

static void subtract(int64_t size, double times, const double *x, double *y) {
    int64_t i = 0;
    for (; i + 4 <= size; i += 4) {
        *(pair *)(y + i) -= times * *(const pair *)(x + i);
        *(pair *)(y + i + 2) -= times * *(const pair *)(x + i + 2);
    }
    sfi_add_scaled(size - i, -times, x + i, y + i);
}

/* Makes a column orthonormal to those chosen, in place. False if nothing is left of it. */
static bool orthonormalise(pursuit *self, int64_t j) {
    sfi_regression *problem = self->problem;
    const int64_t n = problem->rows;
    double *column = problem->matrix + j * n;
    double *r = self->triangle + self->count * (self->count + 1) / 2;
    double left = 0;
    sfi_fill(self->count, 0, r);
    for (int32_t pass = 0; pass < 2 && left < 0.1 * self->lengths[j]; pass++) {
        for (int64_t k = 0; k < self->count; k++) {
            const double *q = problem->matrix + problem->chosen[k] * n;
            const double along = dot(n, q, column);
            subtract(n, along, q, column);
            r[k] += along;
        }
        left = sqrt(dot(n, column, column));
        problem->work += 2 * (double)(n * self->count);
    }
    r[self->count] = left;
    sfi_scale(n, 1 / left, column, column);
    return left > least_new_part * self->lengths[j];
}

static void take(pursuit *self, int64_t j) {
    sfi_regression *problem = self->problem;
    const int64_t n = problem->rows;
    const double *q = problem->matrix + j * n;
    const bool is_new = orthonormalise(self, j);
    self->lengths[j] = self->likeness[j] = 0;
    if (!is_new)
        return;
    const double along = problem->coefficients[self->count] = dot(n, q, problem->y);
    problem->chosen[self->count++] = j;
    double error = 0;
    for (int64_t i = 0; i < n; i++) {
        problem->y[i] -= along * q[i];
        self->leverages[i] += q[i] * q[i];
        const double missed = problem->y[i] / fmax(1 - self->leverages[i], 1e-9);
        error += missed * missed;
    }
    if (self->count == 1)
        self->total = fmax(error, DBL_MIN);
    else if (problem->patience > 0)
        self->penalty +=
            1.5 * log((double)problem->columns / (double)self->count) / (double)(n - self->count);
    const double score = error / self->total < exact_fit ? 0 : error / self->total * exp(self->penalty);
    if (score < problem->score || problem->patience == 0) {
        problem->score = score;
        problem->count = self->count;
    }
}

static bool is_done(const pursuit *self) {
    const sfi_regression *problem = self->problem;
    return self->count == self->most || problem->score == 0 ||
           self->count > problem->count + problem->patience;
}

/* One pass over the matrix serves for several columns, once there are many. False if none is left. */
static bool take_likeliest(pursuit *self) {
    sfi_regression *problem = self->problem;
    const int64_t n = problem->rows;
    for (int64_t j = 0; j < problem->columns; j++)
        if (self->lengths[j] > 0)
            self->likeness[j] = fabs(dot(n, problem->matrix + j * n, problem->y)) / self->lengths[j];
    problem->work += (double)(n * problem->columns);
    double first = 0;
    for (int64_t left = 1 + self->count / 4; left > 0 && !is_done(self); left--) {
        int64_t best = 0;
        for (int64_t j = 0; j < problem->columns; j++)
            best = self->likeness[j] > self->likeness[best] ? j : best;
        if (!(self->likeness[best] > 0.5 * first))
            break;
        first = fmax(first, self->likeness[best]);
        take(self, best);
    }
    return first > 0;
}

sfem_status sfi_regress(const sfi_batch *batch, sfi_arena *arena, sfi_regression *problem) {
    const int64_t n = problem->rows;
    /* Taking k columns costs n k^2. There is always room for a plane. */
    const int64_t affordable =
        sfi_larger(batch->dimension + 1, (int64_t)sqrt(0.1 * sfi_most_fitting_work / (double)n));
    const int64_t most =
        sfi_smaller(problem->columns, problem->patience > 0 ? sfi_smaller(3 * n / 4, affordable) : n);
    pursuit self = {.problem = problem,
                    .most = most,
                    .lengths = SFI_NEW(arena, double, 2 * problem->columns + n + most * (most + 1) / 2)};
    problem->chosen = SFI_NEW(arena, int64_t, most);
    problem->coefficients = SFI_NEW(arena, double, most);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    self.likeness = self.lengths + problem->columns;
    self.leverages = self.likeness + problem->columns;
    self.triangle = self.leverages + n;
    for (int64_t j = 0; j < problem->columns; j++) {
        const double length = sqrt(dot(n, problem->matrix + j * n, problem->matrix + j * n));
        self.lengths[j] = isfinite(length) ? length : 0;
    }
    problem->score = INFINITY;
    take(&self, 0);
    for (int64_t j = 1; problem->patience == 0 && j < problem->columns && self.count < most; j++) {
        take(&self, j);
        SFI_TRY(sfi_surface_progress(batch));
    }
    while (problem->patience > 0 && !is_done(&self) && take_likeliest(&self))
        SFI_TRY(sfi_surface_progress(batch));
    for (int64_t k = problem->count - 1; k >= 0; k--) {
        const double *r = self.triangle + k * (k + 1) / 2;
        problem->coefficients[k] /= r[k];
        sfi_add_scaled(k, -problem->coefficients[k], r, problem->coefficients);
    }
    return SFEM_OK;
}
