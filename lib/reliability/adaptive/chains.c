/* P(h <= 0) = P(h < b_1) P(h < b_2 | h < b_1) ...   (Au and Beck, 2001)
 *
 * Each level b keeps the lowest fifth of the population, or twelfth of a large one. Only points strictly
 * below it are kept, and the factor is the share that they really are, so ties do not bias the product: on a
 * plateau a run may die out, and then counts as 0. The population is refilled by the moves
 *
 *   u' = sqrt(1 - s^2) u + s e,   e standard normal
 *
 * which leave the normal distribution as it is and are taken if they stay below the level; s is tuned so that
 * about 38% are (Papaioannou and others, 2015).
 *
 * By value, h is the limit state. By scatter, a point has one more coordinate v, uniform from -a to 1 - a,
 * which sets a factor f = 10^max(0, v), and h = v where f u is in the event. Then P(h <= 0) = a P(event). To
 * leave known regions out, f u is held back from them, and u itself may not enter them. */
#include "reliability/adaptive/chains.h"

#include "linalg/vector.h"
#include "prob/normal.h"

enum { LARGE_POPULATION = 1000, FEWEST_CHAINS = 8, FREE_STEPS = 10 };

static const double unscaled_share = 0.025, wanted_acceptance = 0.38;

sfem_status sfi_chains_start(sfi_chains *chains, sfi_event *event, sfi_guide guide, int64_t count) {
    sfi_arena *arena = event->arena;
    const int64_t size = event->dimension + (guide == SFI_BY_SCATTER),
                  movers = count / (count > LARGE_POPULATION ? 12 : 5);
    *chains = (sfi_chains){.event = event,
                           .guide = guide,
                           .count = count,
                           .size = size,
                           .movers = movers,
                           .log_floor = log(1e-50),
                           .u = SFI_NEW(arena, double, size *count),
                           .g = SFI_NEW(arena, double, count),
                           .height = SFI_NEW(arena, double, count),
                           .trial = SFI_NEW(arena, double, size *movers),
                           .scaled = SFI_NEW(arena, double, sfi_larger(size, 3 * FREE_STEPS) * movers),
                           .trial_g = SFI_NEW(arena, double, movers),
                           .sorted = SFI_NEW(arena, double, count)};
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

static double excess_of(const sfi_chains *self, const double *u) {
    const double excess = u[self->size - 1];
    return excess > -unscaled_share && excess < 1 - unscaled_share ? excess : INFINITY;
}

static double log_factor(double excess) { return M_LN10 * fmin(fmax(excess, 0), 1); }

static bool is_known(const sfi_chains *self, const double *u) {
    return self->known && sfi_mixture_claims(self->known, u);
}

static double height_of(const sfi_chains *self, const double *u, double g) {
    if (self->guide == SFI_BY_SCATTER)
        return sfi_in_event(g) && !is_known(self, u) ? excess_of(self, u) : INFINITY;
    return isnan(g) ? -INFINITY : g;
}

/* At most `movers` at once. */
static sfem_status evaluate(sfi_chains *self, int64_t count, const double *u, double *g) {
    if (self->guide == SFI_BY_VALUE)
        return sfi_event_evaluate(self->event, count, u, g);
    const int64_t n = self->event->dimension;
    for (int64_t k = 0; k < count; k++) {
        sfi_scale(n, exp(log_factor(u[k * self->size + n])), u + k * self->size, self->scaled + k * n);
        if (self->known)
            sfi_mixture_hold_back(self->known, self->scaled + k * n);
    }
    return sfi_event_evaluate(self->event, count, self->scaled, g);
}

static sfem_status populate(sfi_chains *self) {
    const int64_t step = self->movers;
    SFI_TRY(sfi_event_draw(self->event, self->count, self->size, self->u));
    for (int64_t k = 1; k <= self->count && self->guide == SFI_BY_SCATTER; k++)
        self->u[k * self->size - 1] = sfi_normal_cdf(self->u[k * self->size - 1]) - unscaled_share;
    for (int64_t first = 0; first < self->count; first += step)
        SFI_TRY(evaluate(self, sfi_smaller(step, self->count - first), self->u + first * self->size,
                         self->g + first));
    for (int64_t k = 0; k < self->count; k++)
        self->height[k] = height_of(self, self->u + k * self->size, self->g[k]);
    return SFEM_OK;
}

static void place(sfi_chains *self, int64_t k, const double *u, double g, double height) {
    sfi_copy(self->size, u, self->u + k * self->size);
    self->g[k] = g;
    self->height[k] = height;
}

static void copy_point(sfi_chains *self, int64_t from, int64_t to) {
    place(self, to, self->u + from * self->size, self->g[from], self->height[from]);
}

/* Moves the points below the level, and those that have arrived, to the front. */
static int64_t keep_below(sfi_chains *self, double level) {
    int64_t kept = 0;
    for (int64_t k = 0; k < self->count; k++)
        if (self->height[k] < level || self->height[k] <= 0)
            copy_point(self, k, kept++);
    return kept;
}

static double next_level(sfi_chains *self) {
    sfi_copy(self->count, self->height, self->sorted);
    return fmax(sfi_order_statistic(self->count, self->sorted, self->movers), 0);
}

/* Some moves change the factor alone. In many dimensions its free moves are short, so more of them do. */
static int32_t factor_period(const sfi_chains *self) { return self->size > SFI_MANY_DIMENSIONS ? 2 : 4; }

static bool moves_factor_alone(const sfi_chains *self, int64_t k, int64_t generation) {
    return self->guide == SFI_BY_SCATTER && (k + generation) % factor_period(self) == 0;
}

static sfem_status propose(sfi_chains *self, const double *parents, int64_t count, int64_t generation) {
    const int64_t size = self->size, n = self->event->dimension;
    const double retained = sqrt(1 - self->reach * self->reach);
    SFI_TRY(sfi_event_draw(self->event, count, size, self->trial));
    for (int64_t k = 0; k < count; k++) {
        const double *parent = parents + k * size;
        double *trial = self->trial + k * size;
        const bool is_alone = moves_factor_alone(self, k, generation);
        for (int64_t i = 0; i < n; i++)
            trial[i] = is_alone ? parent[i] : retained * parent[i] + self->reach * trial[i];
        if (size > n)
            trial[n] = parent[n] + (is_alone ? self->factor_reach * trial[n] : 0);
    }
    return SFEM_OK;
}

/* Points `first` onwards become the successors of those `stride` before them. */
static sfem_status move(sfi_chains *self, int64_t first, int64_t stride, double level) {
    const int64_t count = sfi_smaller(stride, self->count - first), size = self->size;
    SFI_TRY(propose(self, self->u + (first - stride) * size, count, first / stride));
    SFI_TRY(evaluate(self, count, self->trial, self->trial_g));
    double surplus[2] = {0};
    for (int64_t k = 0; k < count; k++) {
        const double height = height_of(self, self->trial + k * size, self->trial_g[k]);
        surplus[moves_factor_alone(self, k, first / stride)] +=
            ((height < level) - wanted_acceptance) / (double)self->movers;
        if (height < level)
            place(self, first + k, self->trial + k * size, self->trial_g[k], height);
        else
            copy_point(self, first + k - stride, first + k);
    }
    self->reach = fmin(self->reach * exp(1.5 * surplus[0]), 1);
    self->factor_reach = fmin(self->factor_reach * exp(1.5 * factor_period(self) * surplus[1]), 1);
    return SFEM_OK;
}

/* Metropolis steps of the factor that keep f u where it is, and so cost no evaluation. */
static void trade_factor(sfi_chains *self, int64_t k, const double *normals, double level) {
    const int64_t n = self->event->dimension;
    double *u = self->u + k * self->size;
    const double square = sfi_dot(n, u, u), start = log_factor(u[n]);
    double excess = u[n], log_density = -square / 2;
    for (int32_t step = 0; step < FREE_STEPS; step++, normals += 3) {
        const double next = excess + 0.03 * normals[0] * normals[0] * normals[0]; /* of many sizes */
        if (!(next > -unscaled_share && next < fmin(level, 1 - unscaled_share)))
            continue;
        const double growth = start - log_factor(next);
        const double proposed = (double)n * growth - square * exp(2 * growth) / 2;
        if (log_density - proposed < (normals[1] * normals[1] + normals[2] * normals[2]) / 2) {
            excess = next;
            log_density = proposed;
        }
    }
    sfi_scale(n, exp(start - log_factor(excess)), u, self->trial);
    self->trial[n] = excess;
    if (!is_known(self, self->trial))
        place(self, k, self->trial, self->g[k], excess);
}

static sfem_status trade_factors(sfi_chains *self, int64_t first, int64_t count, double level) {
    SFI_TRY(sfi_event_draw(self->event, count, 3 * FREE_STEPS, self->scaled));
    for (int64_t k = 0; k < count; k++)
        trade_factor(self, first + k, self->scaled + k * 3 * FREE_STEPS, level);
    return SFEM_OK;
}

static sfem_status refill(sfi_chains *self, int64_t kept, double level) {
    /* Few points need long chains to forget where they began. Each gets as many. */
    const int64_t stride = kept * sfi_larger(1, sfi_smaller(FEWEST_CHAINS, self->movers) / kept);
    for (int64_t k = kept; k < stride; k++)
        copy_point(self, k - kept, k);
    for (int64_t first = stride; first < self->count; first += stride) {
        SFI_TRY(move(self, first, stride, level));
        if (self->guide == SFI_BY_SCATTER)
            SFI_TRY(trade_factors(self, first, sfi_smaller(stride, self->count - first), level));
    }
    return SFEM_OK;
}

static bool have_arrived(const sfi_chains *self, int64_t count) {
    for (int64_t k = 0; k < count; k++)
        if (self->height[k] > 0)
            return false;
    return true;
}

static bool can_go_on(sfi_chains *self) {
    self->is_cut_short = self->event->options->samples == 0 && sfi_event_allowance(self->event) < self->count;
    return !self->is_cut_short;
}

sfem_status sfi_chains_run(sfi_chains *chains) {
    double log_chance = chains->guide == SFI_BY_SCATTER ? -log(unscaled_share) : 0;
    chains->log_chance = -INFINITY;
    chains->arrived = chains->undefined = 0;
    chains->fewest_kept = chains->count;
    chains->reach = 0.8;
    chains->factor_reach = 0.2;
    if (!can_go_on(chains))
        return SFEM_OK;
    SFI_TRY(populate(chains));
    for (;;) {
        const double level = next_level(chains);
        const int64_t kept = keep_below(chains, level);
        const bool is_deep = log_chance < log(1e-15); /* there, ties come from rounding */
        log_chance += log((double)kept / (double)chains->count);
        if ((kept == 0 || !have_arrived(chains, kept)) && !is_deep)
            chains->fewest_kept = sfi_smaller(chains->fewest_kept, kept);
        if (have_arrived(chains, kept)) {
            chains->log_chance = log_chance;
            chains->arrived = kept;
            break;
        }
        if (log_chance < chains->log_floor || !can_go_on(chains))
            break;
        SFI_TRY(refill(chains, kept, level));
    }
    for (int64_t k = 0; k < chains->arrived; k++)
        chains->undefined += isnan(chains->g[k]) != 0;
    return SFEM_OK;
}
