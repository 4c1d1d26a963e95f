/* One normal component from weighted points that are worth m independent ones, in n dimensions.
 *
 * An error e in the mean multiplies the variance of importance sampling by exp(|e|^2), and the sample mean
 * has |e|^2 = n / m. So only what stands out of that noise is taken: the shift along the old mean, single
 * coordinates beyond the universal threshold, and of the remainder the James-Stein share. Likewise the
 * covariance is fitted in at most SFI_MOST_AXES directions, and its eigenvalues are taken for 1 where chance
 * would explain them. */
#include "linalg/dense.h"
#include "linalg/vector.h"
#include "reliability/adaptive/mixture.h"

typedef struct fit {
    sfi_component *component;
    const sfi_cloud *cloud;
    const double *weights;
    int64_t n;
    double total, worth;
    double *shift, *variances, *direction, *basis;
    int32_t rank;
} fit;

static const double *point_at(const fit *self, int64_t k) { return self->cloud->u + k * self->n; }

/* Most points belong to other components. */
static double share_at(const fit *self, int64_t k) {
    const double share = self->weights[k] / self->total;
    return share > 1e-7 ? share : 0;
}

/* The mean and the mean square of each coordinate, about the component's mean. */
static void measure(fit *self) {
    sfi_fill(self->n, 0, self->shift);
    sfi_fill(self->n, 0, self->variances);
    for (int64_t k = 0; k < self->cloud->count; k++) {
        const double share = share_at(self, k), *u = point_at(self, k);
        for (int64_t i = 0; share > 0 && i < self->n; i++) {
            const double offset = u[i] - self->component->mean[i];
            self->shift[i] += share * offset;
            self->variances[i] += share * offset * offset;
        }
    }
}

static double threshold_of(const fit *self) { return sqrt((2 * log((double)self->n) + 4) / self->worth); }

static void move_mean(fit *self) {
    const int64_t n = self->n;
    double *mean = self->component->mean;
    double noise = 0;
    for (int64_t i = 0; i < n; i++)
        noise += self->variances[i] - self->shift[i] * self->shift[i];
    noise = (n > SFI_MOST_AXES ? 1.5 * fmax(noise, (double)n) : noise) / self->worth;
    const double length = sfi_norm(n, mean);
    if (length > 0) {
        sfi_scale(n, 1 / length, mean, self->direction);
        const double along = sfi_dot(n, self->direction, self->shift);
        sfi_add_scaled(n, along, self->direction, mean);
        sfi_add_scaled(n, -along, self->direction, self->shift);
    }
    const double threshold = threshold_of(self);
    for (int64_t i = 0; i < n; i++)
        if (fabs(self->shift[i]) >
            threshold * sqrt(fmax(self->variances[i] - self->shift[i] * self->shift[i], 1))) {
            mean[i] += self->shift[i];
            self->shift[i] = 0;
        }
    const double signal = sfi_dot(n, self->shift, self->shift);
    if (signal > noise)
        sfi_add_scaled(n, 1 - noise / signal, self->shift, mean);
}

/* Takes in the vector that follows the basis, unless little of it is new. */
static void extend_basis(fit *self) {
    double *next = self->basis + self->rank * self->n;
    const double before = sfi_norm(self->n, next);
    for (int32_t j = 0; j < self->rank; j++)
        sfi_add_scaled(self->n, -sfi_dot(self->n, next, self->basis + j * self->n), self->basis + j * self->n,
                       next);
    const double after = sfi_norm(self->n, next);
    if (after > 0.05 * before) {
        sfi_scale(self->n, 1 / after, next, next);
        self->rank++;
    }
}

static void add_coordinate(fit *self, int64_t i) {
    sfi_fill(self->n, 0, self->basis + self->rank * self->n);
    self->basis[self->rank * self->n + i] = 1;
    extend_basis(self);
}

/* The direction of the mean, and the coordinates whose variance is unlike the others'. */
static void choose_basis(fit *self) {
    const int64_t n = self->n;
    if (n <= SFI_MOST_AXES) {
        for (int64_t i = 0; i < n; i++)
            add_coordinate(self, i);
        return;
    }
    sfi_copy(n, self->component->mean, self->basis);
    extend_basis(self);
    double usual = 0;
    for (int64_t i = 0; i < n; i++)
        usual += self->variances[i] / (double)n;
    double *oddness = self->direction;
    for (int64_t i = 0; i < n; i++) { /* the deviance of a chi-square variable */
        const double ratio = self->variances[i] / usual;
        oddness[i] = ratio - 1 - log(ratio);
    }
    while (self->rank < SFI_MOST_AXES && self->worth > 3) {
        int64_t oddest = 0;
        for (int64_t i = 0; i < n; i++)
            oddest = oddness[i] > oddness[oddest] ? i : oddest;
        if (!(sqrt(oddness[oddest]) > threshold_of(self)))
            break;
        oddness[oddest] = 0;
        add_coordinate(self, oddest);
    }
}

static void measure_covariance(const fit *self, double *covariance) {
    const int32_t r = self->rank;
    for (int64_t k = 0; k < self->cloud->count; k++) {
        const double share = share_at(self, k);
        if (share == 0)
            continue;
        double along[SFI_MOST_AXES] = {0};
        sfi_copy(self->n, point_at(self, k), self->direction);
        sfi_add_scaled(self->n, -1, self->component->mean, self->direction);
        for (int32_t j = 0; j < r; j++)
            along[j] = sfi_dot(self->n, self->basis + j * self->n, self->direction);
        for (int32_t j = 0; j < r * r; j++)
            covariance[j] += share * along[j / r] * along[j % r];
    }
}

static double spread_from(const fit *self, double variance) {
    const double chance = sqrt(self->rank / self->worth), plenty = self->worth / (5 * self->rank + 5);
    const double prior = (0.5 + 0.25 * self->rank) / (1 + plenty * plenty); /* points' worth of variance 1 */
    if (sqrt(variance) > fmin(1 - chance, 0.8) && sqrt(variance) < 1 + chance)
        return 1;
    const double spread = sqrt((self->worth * fmax(variance, 0) + prior) / (self->worth + prior));
    return spread < 1 ? fmin(1.05 * spread, 1) : spread;
}

/* The variance that most directions have, if it is clearly not 1. The least, which comes first, is left out.
 */
static double usual_variance(const fit *self, const double *variances) {
    double mean = 0;
    for (int32_t j = 1; j < self->rank; j++)
        mean += variances[j] / (self->rank - 1);
    const bool is_clear = self->rank == self->n && self->rank > 2 && self->worth > 3 && mean > 0 &&
                          fabs(log(mean)) > 0.25 + 3 / sqrt(self->worth * self->rank);
    return is_clear ? mean : 1;
}

static sfem_status fit_spreads(fit *self, sfem_context *context) {
    sfi_component *component = self->component;
    const int32_t r = self->rank;
    double covariance[SFI_MOST_AXES * SFI_MOST_AXES] = {0}, variances[SFI_MOST_AXES] = {0};
    measure_covariance(self, covariance);
    SFI_TRY(sfi_symmetric_eigen(context, r, covariance, variances));
    double rest = 0;
    for (int64_t i = 0; i < self->n; i++)
        rest += self->variances[i];
    for (int32_t j = 0; j < r; j++)
        rest -= variances[j];
    const double others = (double)(self->n - r);
    const bool stands_out = others > 0 && fabs(rest / others - 1) > 1.5 * sqrt(2 / (others * self->worth));
    component->rest = stands_out ? sqrt(fmax(rest / others, 1e-4)) : 1;
    const double usual = usual_variance(self, variances);
    component->rank = 0;
    for (int32_t j = 0; j < r; j++) {
        const double spread = sqrt(usual) * spread_from(self, variances[j] / usual);
        double *axis = component->axes + component->rank * self->n;
        if (spread == component->rest && r > 3) /* an axis takes time */
            continue;
        component->spreads[component->rank++] = spread;
        sfi_fill(self->n, 0, axis);
        for (int32_t i = 0; i < r; i++)
            sfi_add_scaled(self->n, covariance[j * r + i], self->basis + i * self->n, axis);
    }
    return SFEM_OK;
}

sfem_status sfi_component_fit(sfi_component *component, const sfi_cloud *cloud, const double *weights,
                              sfi_arena *arena) {
    const int64_t n = cloud->dimension;
    fit self = {.component = component, .cloud = cloud, .weights = weights, .n = n};
    for (int64_t k = 0; k < cloud->count; k++)
        self.total += weights[k];
    if (!(self.total > 1e-100))
        return SFEM_OK;
    const double evenness = self.total / sfi_norm(cloud->count, weights);
    self.worth = fmax(evenness * evenness / cloud->redundancy, 1);
    self.shift = SFI_NEW(arena, double, (3 + SFI_MOST_AXES) * n);
    if (!self.shift)
        return SFEM_ERROR_MEMORY;
    self.variances = self.shift + n;
    self.direction = self.shift + 2 * n;
    self.basis = self.shift + 3 * n;
    measure(&self);
    move_mean(&self);
    measure(&self);
    choose_basis(&self);
    const sfem_status status = fit_spreads(&self, arena->context);
    sfi_component_settle(component, n);
    sfi_arena_discard(arena, self.shift);
    return status;
}
