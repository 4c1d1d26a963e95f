/* Fits a mixture q to a cloud by least cross-entropy, which is most weighted likelihood.
 *
 * The exposure of a point, phi(u) / (q(u) P), is the weight that it would get, over the mean weight. Its mean
 * over the event is one more than the relative variance of importance sampling, so points that add much to
 * that mean show where a component is missing. */
#include "linalg/vector.h"
#include "reliability/adaptive/mixture.h"

enum { MOST_FAILED_TRIALS = 4, MOST_ADDED = 24, FEWEST_HELPED = 5 };

static const double notable_exposure = 10, lone_exposure = 1000, notable_variance = 0.1;

typedef struct learner {
    sfi_mixture *mixture;
    const sfi_cloud *cloud;
    double log_chance;
    double *shares;     /* of the points in the cloud's weight */
    double *log_ratios; /* of the mixture at each */
    double *weights, *trial_ratios;
    bool *is_given_up;
} learner;

static const double *point_at(const learner *self, int64_t k) {
    return self->cloud->u + k * self->cloud->dimension;
}

static sfem_status start_learner(learner *self, sfi_arena *arena) {
    const sfi_cloud *cloud = self->cloud;
    self->shares = SFI_NEW(arena, double, cloud->count);
    self->log_ratios = SFI_NEW(arena, double, cloud->count);
    self->weights = SFI_NEW(arena, double, cloud->count);
    self->trial_ratios = SFI_NEW(arena, double, cloud->count);
    self->is_given_up = SFI_NEW(arena, bool, cloud->count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    const double log_mass = fmax(sfi_cloud_log_mass(cloud), self->log_chance);
    for (int64_t k = 0; k < cloud->count; k++)
        self->shares[k] = exp(cloud->log_weight[k] - log_mass);
    return SFEM_OK;
}

/* A few heavy points would leave nothing to fit a shape to. Lesser powers of the weights bring the others in,
 * at the price of a shape that lies between the old one and the right one. */
static void temper(learner *self, const double *logs, double points) {
    const int64_t count = self->cloud->count;
    for (int32_t quarters = 4; quarters >= 0; quarters--) {
        double sum = 0;
        for (int64_t k = 0; k < count; k++) {
            const double belonging = exp(logs[k] - self->log_ratios[k]);
            self->weights[k] = belonging > 0.01 ? belonging * pow(self->shares[k], quarters / 4.0) : 0;
            sum += self->weights[k];
        }
        if (sum > sfi_norm(count, self->weights) * sqrt(fmin(points / 3, 30)))
            return;
    }
}

/* `logs` has a row for each component. */
static sfem_status fit_once(learner *self, double *logs, sfi_arena *arena) {
    sfi_mixture *mixture = self->mixture;
    const int64_t count = self->cloud->count;
    double log_masses[SFI_MOST_COMPONENTS] = {0};
    SFI_TRY(sfi_report_progress(arena->context, "adapting", NAN, 0));
    sfi_fill(count, -INFINITY, self->log_ratios);
    for (int32_t c = 0; c < mixture->count; c++)
        for (int64_t k = 0; k < count; k++) {
            const sfi_component *component = &mixture->components[c];
            logs[c * count + k] = log(component->share) +
                                  sfi_component_log_ratio(component, mixture->dimension, point_at(self, k));
            self->log_ratios[k] = sfi_log_sum(self->log_ratios[k], logs[c * count + k]);
        }
    for (int32_t c = 0; c < mixture->count; c++) {
        double mass = 0, points = 0;
        for (int64_t k = 0; k < count; k++) {
            const double belonging = exp(logs[c * count + k] - self->log_ratios[k]);
            mass += self->shares[k] * belonging;
            points += belonging;
        }
        /* With few points to a component, its old share says more than they do. */
        const sfi_component *old = &mixture->components[c];
        log_masses[c] =
            log(mass + old->share * fmax(mixture->count - 8, 0) * 3 / (double)count + old->pledge);
        if (points < (mixture->count > SFI_MOST_LEARNT ? 20 : 5) || old->pledge > 0)
            continue;
        temper(self, logs + c * count, points);
        SFI_TRY(sfi_component_fit(&mixture->components[c], self->cloud, self->weights, arena));
    }
    sfi_mixture_share_out(mixture, log_masses);
    return SFEM_OK;
}

sfem_status sfi_mixture_fit(sfi_mixture *mixture, const sfi_cloud *cloud, int32_t steps) {
    sfi_arena arena = {.context = mixture->arena->context};
    learner self = {.mixture = mixture, .cloud = cloud, .log_chance = -INFINITY};
    double *logs = SFI_NEW(&arena, double, mixture->count * cloud->count);
    sfem_status status = start_learner(&self, &arena);
    for (int32_t step = 0; step < steps && cloud->count > 0 && status == SFEM_OK; step++)
        status = fit_once(&self, logs, &arena);
    sfi_arena_release(&arena);
    return status;
}

static double log_exposure(const learner *self, int64_t k) { return -self->log_ratios[k] - self->log_chance; }

/* The point that adds most to the variance, or -1 if none adds much. */
static int64_t most_exposed(const learner *self) {
    int64_t worst = -1;
    double most = log(notable_variance);
    for (int64_t k = 0; k < self->cloud->count; k++) {
        const double added = log(self->shares[k]) + log_exposure(self, k);
        if (!self->is_given_up[k] && log_exposure(self, k) > log(notable_exposure) && added > most) {
            most = added;
            worst = k;
        }
    }
    return worst;
}

/* The mixture's log ratio at each point if it took in the trial, and the gain in likelihood. The weights
 * become the trial's claims on the points, and its share their sum. */
static double try_out(learner *self, sfi_component *trial) {
    const double log_share = log(trial->share), log_others = log1p(-trial->share);
    double gain = 0, claimed = 0;
    for (int64_t k = 0; k < self->cloud->count; k++) {
        const double own =
            log_share + sfi_component_log_ratio(trial, self->cloud->dimension, point_at(self, k));
        self->trial_ratios[k] = sfi_log_sum(log_others + self->log_ratios[k], own);
        self->weights[k] = self->shares[k] * exp(own - self->trial_ratios[k]);
        gain += self->shares[k] * (self->trial_ratios[k] - self->log_ratios[k]);
        claimed += self->weights[k];
    }
    trial->share = fmin(fmax(claimed, 0.02), 0.9);
    return gain;
}

/* Grows a trial from one point, or from all that are exposed if `seed` is -1. */
static sfem_status grow(learner *self, int32_t place, int64_t seed, sfi_arena *arena, double *gain) {
    sfi_component *trial = &self->mixture->components[place];
    SFI_TRY(sfi_mixture_prepare(self->mixture, place));
    for (int64_t k = 0; k < self->cloud->count; k++)
        self->weights[k] =
            k == seed || (seed < 0 && log_exposure(self, k) > log(notable_exposure)) ? self->shares[k] : 0;
    trial->share = 0.1;
    for (int32_t step = 0; step < 3; step++) {
        SFI_TRY(sfi_component_fit(trial, self->cloud, self->weights, arena));
        *gain = try_out(self, trial);
    }
    return SFEM_OK;
}

static sfem_status cover_point(learner *self, int64_t point, sfi_arena *arena) {
    sfi_mixture *mixture = self->mixture;
    sfi_component *next = &mixture->components[mixture->count];
    double local = 0, global = 0;
    SFI_TRY(sfi_report_progress(arena->context, "adapting", NAN, 0));
    SFI_TRY(grow(self, mixture->count, point, arena, &local));
    SFI_TRY(grow(self, mixture->count + 1, -1, arena, &global));
    if (global > local) {
        const sfi_component kept = next[0];
        next[0] = next[1];
        next[1] = kept;
    }
    const double share = next->share, gain = try_out(self, next);
    int32_t helped = 0;
    for (int64_t k = 0; k < self->cloud->count; k++)
        helped += self->trial_ratios[k] > self->log_ratios[k] + 1;
    /* A component can be cut to fit any one point, which proves nothing unless no other comes near it. */
    const bool is_lone = log_exposure(self, point) > log(lone_exposure);
    self->is_given_up[point] =
        !(self->trial_ratios[point] > self->log_ratios[point] + 1) || (helped < FEWEST_HELPED && !is_lone);
    if (self->is_given_up[point] && !(gain > 0.2 && helped >= FEWEST_HELPED))
        return SFEM_OK;
    sfi_mixture_admit(mixture, share);
    sfi_copy(self->cloud->count, self->trial_ratios, self->log_ratios);
    return SFEM_OK;
}

/* An event that lies all round the origin needs one component with a single parameter, which a few points
 * from one side of it would never suggest. */
static sfem_status cover_all_round(learner *self) {
    sfi_mixture *mixture = self->mixture;
    sfi_component *trial = &mixture->components[mixture->count];
    double exposed = 0, square = 0, relieved = 0;
    for (int64_t k = 0; k < self->cloud->count; k++) {
        const double share = log_exposure(self, k) > log(lone_exposure) ? self->shares[k] : 0;
        exposed += share;
        square += share * sfi_dot(mixture->dimension, point_at(self, k), point_at(self, k));
    }
    if (exposed < 0.1 || !(square > 0) || mixture->dimension < 3 || mixture->count >= SFI_MOST_LEARNT)
        return SFEM_OK;
    SFI_TRY(sfi_mixture_prepare(mixture, mixture->count));
    trial->rest = sqrt(square / exposed / (double)mixture->dimension);
    trial->share = 0.5;
    trial->pledge = 0.5;
    (void)try_out(self, trial);
    for (int64_t k = 0; k < self->cloud->count; k++)
        if (log_exposure(self, k) > log(lone_exposure) &&
            -self->trial_ratios[k] - self->log_chance < log(lone_exposure / 5))
            relieved += self->shares[k];
    if (relieved > 0.9 * exposed) {
        sfi_mixture_admit(mixture, 0.5);
        sfi_copy(self->cloud->count, self->trial_ratios, self->log_ratios);
    }
    return SFEM_OK;
}

sfem_status sfi_mixture_cover(sfi_mixture *mixture, const sfi_cloud *cloud, double log_chance) {
    sfi_arena arena = {.context = mixture->arena->context};
    learner self = {.mixture = mixture, .cloud = cloud, .log_chance = log_chance};
    const int64_t most = sfi_smaller(mixture->count + MOST_ADDED, SFI_MOST_LEARNT);
    sfem_status status = start_learner(&self, &arena);
    for (int64_t k = 0; k < cloud->count && status == SFEM_OK; k++)
        self.log_ratios[k] = sfi_mixture_log_ratio(mixture, point_at(&self, k));
    if (status == SFEM_OK)
        status = cover_all_round(&self);
    for (int32_t failed = 0; failed < MOST_FAILED_TRIALS && mixture->count < most && status == SFEM_OK;) {
        const int64_t point = most_exposed(&self);
        if (point < 0)
            break;
        status = cover_point(&self, point, &arena);
        failed += self.is_given_up[point];
    }
    sfi_arena_release(&arena);
    return status;
}

sfem_status sfi_mixture_learn(sfi_mixture *mixture, const sfi_cloud *cloud, double log_chance) {
    SFI_TRY(sfi_mixture_fit(mixture, cloud, 2));
    const int32_t before = mixture->count;
    SFI_TRY(sfi_mixture_cover(mixture, cloud, log_chance));
    return mixture->count > before ? sfi_mixture_fit(mixture, cloud, 2) : SFEM_OK;
}
