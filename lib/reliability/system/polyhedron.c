/* Genz's separation of variables. With L a Cholesky factor of the correlations, the sides read L y >= b for
 * independent normal y, so that each y_k has an interval (l_k, h_k) given the earlier ones, and
 *
 *   P = mean of the product over k of [Phi(h_k - m_k) - Phi(l_k - m_k)] exp(m_k^2 / 2 - m_k y_k)
 *
 * with y_k drawn from N(m_k, 1) within its interval. The side that is least likely to hold comes next, and
 * one that depends on earlier sides narrows the interval of its last variable. The means m are Botev's
 * minimax tilt, which keeps the relative error small in the far tail. The points are a Kronecker sequence,
 * under several shifts whose scatter gives the error. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "prob/random.h"
#include "reliability/estimator.h"
#include "reliability/system/multinormal.h"

enum { FIRST_POINTS = 32, MOST_NEWTON_STEPS = 40, MOST_HALVINGS = 20, MOST_TILTED = 1024 };

/* A side with less variance left than this depends on the earlier ones. */
static const double no_variance = 1e-11;

/* In multiplications; drawing a variable costs about as much as `variable_cost`. */
static const double most_work = 6e8, variable_cost = 100;

sfem_status sfi_planes_start(sfi_arena *arena, int64_t count, int64_t dimension, const double *alphas,
                             const double *betas, sfi_planes *planes) {
    *planes =
        (sfi_planes){count, betas, SFI_NEW(arena, double, count *count), SFI_NEW(arena, sfi_side, count)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        planes->failing[i] = (sfi_side){i, 1};
        planes->correlations[i * count + i] = 1;
        for (int64_t j = 0; j < i; j++)
            planes->correlations[i * count + j] = planes->correlations[j * count + i] =
                fmax(-1, fmin(sfi_dot(dimension, alphas + i * dimension, alphas + j * dimension), 1));
    }
    return SFEM_OK;
}

/* The mean of a standard normal variable that exceeds a. */
static double mean_beyond(double a) {
    return a < 30 ? sfi_normal_pdf(a) / sfi_normal_cdf(-a) : a + 1 / (a + 2 / (a + 3 / (a + 4 / a)));
}

static void swap_numbers(double *a, double *b) {
    const double kept = *a;
    *a = *b;
    *b = kept;
}

/* `variances` and `gaps` hold what is left of each side's, with the variables so far at their means. */
static bool choose_side(sfi_polyhedron *self, bool by_variance, double *variances, double *gaps) {
    const int64_t k = self->rank;
    int64_t best = -1;
    double largest = 0, highest = -INFINITY;
    for (int64_t i = k; i < self->count; i++)
        largest = fmax(largest, variances[i]);
    /* A pivot far smaller than the others would magnify rounding errors in them. */
    for (int64_t i = k; i < self->count; i++) {
        if (variances[i] <= fmax(no_variance, 1e-3 * largest))
            continue;
        const double key = by_variance ? variances[i] : gaps[i] / sqrt(variances[i]);
        if (key > highest) {
            highest = key;
            best = i;
        }
    }
    if (best < 0)
        return false;
    const sfi_side side = self->sides[best];
    self->sides[best] = self->sides[k];
    self->sides[k] = side;
    swap_numbers(&variances[k], &variances[best]);
    swap_numbers(&gaps[k], &gaps[best]);
    swap_numbers(&self->levels[k], &self->levels[best]);
    for (int64_t j = 0; j < k; j++)
        swap_numbers(&self->factor[k * self->count + j], &self->factor[best * self->count + j]);
    return true;
}

static void factorise(sfi_polyhedron *self, const sfi_planes *planes, bool by_variance, double *variances,
                      double *gaps) {
    const int64_t n = self->count;
    for (int64_t i = 0; i < n; i++) {
        variances[i] = 1;
        gaps[i] = self->levels[i] = self->sides[i].sign * planes->betas[self->sides[i].plane];
        self->next[i] = -1;
    }
    for (; choose_side(self, by_variance, variances, gaps); self->rank++) {
        const int64_t k = self->rank;
        const double pivot = self->factor[k * n + k] = sqrt(variances[k]);
        const double mean = mean_beyond(gaps[k] / pivot);
        const double *correlations = planes->correlations + self->sides[k].plane * planes->count;
        for (int64_t i = k + 1; i < n; i++) {
            if (variances[i] <= no_variance)
                continue;
            const double correlation =
                self->sides[i].sign * self->sides[k].sign * correlations[self->sides[i].plane];
            const double entry =
                (correlation - sfi_dot(k, self->factor + i * n, self->factor + k * n)) / pivot;
            self->factor[i * n + k] = entry;
            variances[i] -= entry * entry;
            gaps[i] -= entry * mean;
        }
    }
    for (int64_t i = self->rank; i < n; i++) {
        int64_t last = self->rank - 1;
        while (last > 0 && self->factor[i * n + last] == 0)
            last--;
        self->next[i] = self->next[last];
        self->next[last] = i;
    }
}

/* With M the factor scaled to a unit diagonal, c the levels likewise, and p_k = mean_beyond(a_k), the tilt is
 * m = (M' - I) p, where M M' p - c = p - a. */
typedef struct tilting {
    int64_t size;
    double *gram, *matrix, *levels, *a, *trial, *means, *residuals, *step;
} tilting;

static double find_residuals(const tilting *self, const double *a) {
    for (int64_t i = 0; i < self->size; i++)
        self->means[i] = mean_beyond(a[i]);
    for (int64_t i = 0; i < self->size; i++)
        self->residuals[i] = sfi_dot(self->size, self->gram + i * self->size, self->means) - self->levels[i] -
                             self->means[i] + a[i];
    return sfi_norm(self->size, self->residuals);
}

/* The Jacobian is a definite matrix times a diagonal one, and needs no pivoting. */
static void find_newton_step(const tilting *self) {
    const int64_t n = self->size;
    for (int64_t j = 0; j < n; j++) {
        const double slope = self->means[j] * (self->means[j] - self->a[j]);
        for (int64_t i = 0; i < n; i++)
            self->matrix[i * n + j] = self->gram[i * n + j] * slope + (i == j ? 1 - slope : 0);
        self->step[j] = -self->residuals[j];
    }
    for (int64_t k = 0; k < n; k++)
        for (int64_t i = k + 1; i < n; i++) {
            const double ratio = self->matrix[i * n + k] / self->matrix[k * n + k];
            sfi_add_scaled(n - k, -ratio, self->matrix + k * n + k, self->matrix + i * n + k);
            self->step[i] -= ratio * self->step[k];
        }
    for (int64_t k = n - 1; k >= 0; k--)
        self->step[k] =
            (self->step[k] - sfi_dot(n - k - 1, self->matrix + k * n + k + 1, self->step + k + 1)) /
            self->matrix[k * n + k];
}

static bool solve_tilting(const tilting *self) {
    double error = find_residuals(self, self->a);
    for (int32_t iteration = 0; iteration < MOST_NEWTON_STEPS && error > 1e-4; iteration++) {
        const double before = error;
        find_newton_step(self);
        for (int32_t halving = 0; halving < MOST_HALVINGS && !(error < before); halving++) {
            sfi_copy(self->size, self->a, self->trial);
            sfi_add_scaled(self->size, ldexp(1, -halving), self->step, self->trial);
            error = find_residuals(self, self->trial);
        }
        if (!(error < before))
            return false;
        sfi_copy(self->size, self->trial, self->a);
    }
    return error <= 1e-4;
}

/* Any tilt gives the right mean, so it stays 0 if the best cannot be found. */
static sfem_status tilt(sfi_arena *arena, sfi_polyhedron *polyhedron) {
    const int64_t n = polyhedron->rank, stride = polyhedron->count;
    if (n < 2 || n > MOST_TILTED)
        return SFEM_OK;
    double *work = SFI_NEW(arena, double, (2 * n + 6) * n);
    if (!work)
        return SFEM_ERROR_MEMORY;
    double *vectors = work + 2 * n * n;
    const tilting self = {n,
                          work,
                          work + n * n,
                          vectors,
                          vectors + n,
                          vectors + 2 * n,
                          vectors + 3 * n,
                          vectors + 4 * n,
                          vectors + 5 * n};
    const double *factor = polyhedron->factor;
    for (int64_t i = 0; i < n; i++) {
        const double *row = factor + i * stride;
        self.levels[i] = polyhedron->levels[i] / row[i];
        self.a[i] = self.levels[i] - sfi_dot(i, row, self.means) / row[i];
        self.means[i] = mean_beyond(self.a[i]);
        for (int64_t j = 0; j <= i; j++)
            self.gram[i * n + j] = self.gram[j * n + i] =
                sfi_dot(j + 1, row, factor + j * stride) / (row[i] * factor[j * stride + j]);
    }
    /* Where the sides all but exclude each other, a tilt would overflow, and the probability is nothing. */
    if (solve_tilting(&self)) {
        for (int64_t i = 1; i < n; i++)
            sfi_add_scaled(i, self.means[i] / factor[i * stride + i], factor + i * stride, polyhedron->tilts);
        for (int64_t i = 0; i < n; i++)
            if (self.a[i] > 25)
                sfi_fill(n, 0, polyhedron->tilts);
    }
    sfi_arena_discard(arena, work);
    return SFEM_OK;
}

static void lay_out_points(sfi_polyhedron *self, int64_t label) {
    for (int64_t k = 0, prime = 1; k < self->rank; k++) {
        for (int64_t divisor = 0; divisor == 0 || divisor * divisor <= prime;) {
            prime++;
            for (divisor = 2; divisor * divisor <= prime && prime % divisor != 0;)
                divisor++;
        }
        self->steps[k] = fmod(sqrt((double)prime), 1);
    }
    sfi_random_normals((sfi_random_stream){0, SFI_STREAM_MULTINORMAL}, SFI_SCALAR, label,
                       SFI_SHIFTS * self->rank, 1, self->shifts);
    for (int64_t i = 0; i < SFI_SHIFTS * self->rank; i++)
        self->shifts[i] = sfi_normal_cdf(self->shifts[i]);
}

static sfem_status start_untilted(sfi_arena *arena, const sfi_planes *planes, int64_t count,
                                  const sfi_side *sides, bool by_variance, sfi_polyhedron *polyhedron) {
    double *vectors = SFI_NEW(arena, double, (5 + SFI_SHIFTS) * count);
    *polyhedron = (sfi_polyhedron){.count = count,
                                   .sides = sfi_arena_copy(arena, sides, count, sizeof *sides),
                                   .factor = SFI_NEW(arena, double, count *count),
                                   .next = SFI_NEW(arena, int64_t, count)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    double **parts[] = {&polyhedron->levels,   &polyhedron->tilts, &polyhedron->steps,
                        &polyhedron->uniforms, &polyhedron->y,     &polyhedron->shifts};
    for (int32_t i = 0; i < SFI_COUNT(parts); i++)
        *parts[i] = vectors + i * count;
    factorise(polyhedron, planes, by_variance, polyhedron->uniforms, polyhedron->y);
    return SFEM_OK;
}

sfem_status sfi_planes_factorise(sfi_arena *arena, const sfi_planes *planes, sfi_polyhedron *polyhedron) {
    return start_untilted(arena, planes, planes->count, planes->failing, true, polyhedron);
}

sfem_status sfi_polyhedron_start(sfi_arena *arena, const sfi_planes *planes, int64_t count,
                                 const sfi_side *sides, sfi_polyhedron *polyhedron) {
    SFI_TRY(start_untilted(arena, planes, count, sides, false, polyhedron));
    return tilt(arena, polyhedron);
}

double sfi_polyhedron_draw(sfi_polyhedron *polyhedron) {
    double *y = polyhedron->y;
    double weight = 1, exponent = 0;
    for (int64_t k = 0; k < polyhedron->rank; k++) {
        const double mean = polyhedron->tilts[k];
        double low = -INFINITY, high = INFINITY;
        for (int64_t i = k; i >= 0; i = polyhedron->next[i]) {
            const double *row = polyhedron->factor + i * polyhedron->count;
            const double bound = (polyhedron->levels[i] - sfi_dot(k, row, y)) / row[k] - mean;
            low = row[k] > 0 && bound > low ? bound : low;
            high = row[k] < 0 && bound < high ? bound : high;
        }
        /* Work in the tail that the interval lies in, unless it is open above. */
        const double sign = isinf(high) || low > -high ? -1 : 1;
        const double outer = isinf(high) ? 0 : sfi_normal_cdf(sign < 0 ? -high : low);
        const double mass = sfi_normal_cdf(sign < 0 ? -low : high) - outer;
        if (!(mass > 1e-305))
            return 0;
        const double share = sign < 0 ? polyhedron->uniforms[k] : 1 - polyhedron->uniforms[k];
        y[k] = mean + sign * sfi_normal_quantile(fmin(fmax(outer + share * mass, 1e-307), 1 - 0x1p-53));
        weight *= mass;
        exponent += mean * (0.5 * mean - y[k]);
        if (weight < 1e-100) {
            exponent += log(weight);
            weight = 1;
        }
    }
    return weight * exp(exponent);
}

static void add_points(sfi_polyhedron *self, int64_t count) {
    for (int32_t shift = 0; shift < SFI_SHIFTS; shift++)
        for (int64_t point = self->points; point < self->points + count; point++) {
            for (int64_t k = 0; k < self->rank; k++) {
                const double t = (double)point * self->steps[k] + self->shifts[shift * self->rank + k];
                self->uniforms[k] = fabs(2 * (t - floor(t)) - 1);
            }
            self->sums[shift] += sfi_polyhedron_draw(self);
        }
    self->points += count;
}

static sfi_integral integral_of(const sfi_polyhedron *self) {
    double mean = 0, deviations[SFI_SHIFTS];
    for (int32_t shift = 0; shift < SFI_SHIFTS; shift++)
        mean += self->sums[shift] / SFI_SHIFTS;
    for (int32_t shift = 0; shift < SFI_SHIFTS; shift++)
        deviations[shift] = self->sums[shift] - mean;
    return (sfi_integral){mean / (double)self->points, 3 * sfi_norm(SFI_SHIFTS, deviations) /
                                                           sqrt(SFI_SHIFTS * (SFI_SHIFTS - 1)) /
                                                           (double)self->points};
}

static double work_of(const sfi_polyhedron *self) {
    return (double)(SFI_SHIFTS * self->points * self->rank) * (variable_cost + (double)self->count);
}

sfem_status sfi_polyhedra_integrate(sfem_context *context, int64_t count, sfi_polyhedron *polyhedra,
                                    double tolerance, sfi_integral *integral) {
    for (int64_t i = 0; i < count; i++) {
        lay_out_points(&polyhedra[i], i);
        add_points(&polyhedra[i], polyhedra[i].rank > 1 ? FIRST_POINTS : 1);
    }
    for (;;) {
        sfi_polyhedron *worst = NULL;
        double work = 0, most_gain = 0;
        *integral = (sfi_integral){0};
        for (int64_t i = 0; i < count; i++) {
            const sfi_integral part = integral_of(&polyhedra[i]);
            const double gain = part.error / sqrt(work_of(&polyhedra[i]));
            integral->value += part.value;
            integral->error = hypot(integral->error, part.error);
            work += work_of(&polyhedra[i]);
            if (gain > most_gain) {
                most_gain = gain;
                worst = &polyhedra[i];
            }
        }
        if (!worst || integral->error <= tolerance * integral->value || work + work_of(worst) > most_work)
            return SFEM_OK;
        SFI_TRY(sfi_report_progress(context, "multinormal integration", NAN, 0));
        add_points(worst, worst->points);
    }
}
