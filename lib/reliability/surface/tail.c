/* Subset simulation on the surrogate. The lowest quarter of a population sets the next level, and each of its
 * points starts a chain
 *
 *   u' = sqrt(1 - s^2) u + s w,   w standard normal
 *
 * that stays below that level. Between levels, the logarithm of the probability is taken as linear. */
#include "reliability/surface/tail.h"

#include "linalg/vector.h"

#include <stdlib.h>

enum { CHAIN = 4, LEVELS_PAST_ZERO = 2 };

typedef struct ranked {
    double key;
    int64_t index;
} ranked;

typedef struct population {
    sfi_surrogate *surrogate;
    int64_t size, dimension, drawn;
    double *u, *g, *seeds;
    ranked *order;
    double spread;
} population;

static int by_key(const void *first, const void *second) {
    const ranked *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->index > b->index) - (a->index < b->index);
}

static void sort(population *self, bool by_size) {
    for (int64_t i = 0; i < self->size; i++) {
        const double g = isnan(self->g[i]) ? INFINITY : self->g[i];
        self->order[i] = (ranked){by_size ? fabs(g) : g, i};
    }
    qsort(self->order, (size_t)self->size, sizeof *self->order, by_key);
}

static sfem_status draw(population *self, int64_t count, double *u) {
    const sfi_batch *batch = self->surrogate->batch;
    const sfi_random_stream stream = {batch->job->options->seed, SFI_STREAM_SURFACE_SAMPLES};
    self->drawn += count;
    return sfi_batch_draw(batch, stream, self->drawn - count, count, self->dimension, u);
}

/* Replaces the sorted population by one below `level`. */
static sfem_status descend(population *self, double level) {
    const int64_t n = self->dimension, chains = self->size / CHAIN;
    for (int64_t i = 0; i < chains; i++) {
        sfi_copy(n, self->u + self->order[i].index * n, self->seeds + i * n);
        self->g[i] = self->order[i].key;
    }
    sfi_copy(chains * n, self->seeds, self->u);
    for (int64_t link = 1; link < CHAIN; link++) {
        double *u = self->u + link * chains * n, *g = self->g + link * chains;
        SFI_TRY(draw(self, chains, u));
        sfi_scale(chains * n, self->spread, u, u);
        sfi_add_scaled(chains * n, sqrt(1 - self->spread * self->spread), u - chains * n, u);
        SFI_TRY(sfi_surrogate_evaluate(self->surrogate, chains, u, g));
        int64_t moved = chains;
        for (int64_t i = 0; i < chains; i++) {
            if (g[i] <= level)
                continue;
            sfi_copy(n, u + (i - chains) * n, u + i * n);
            g[i] = g[i - chains];
            moved--;
        }
        self->spread = fmin(1, self->spread * exp((double)moved / (double)chains - 0.44));
    }
    return SFEM_OK;
}

static void keep(const population *self, int64_t index, sfi_tail *tail, int64_t place) {
    sfi_copy(self->dimension, self->u + index * self->dimension, tail->u + place * self->dimension);
    tail->g[place] = self->g[index];
}

/* From the sorted population, of which at least a quarter fails. A chain that stood still repeats a point. */
static void pick_points(population *self, sfi_tail *tail) {
    int64_t failures = 0;
    while (failures < self->size && self->order[failures].key <= 0)
        failures++;
    for (int64_t i = 0; i < tail->inside; i++)
        keep(self, self->order[(2 * i + 1) * failures / (4 * tail->inside)].index, tail,
             tail->on_boundary + i);
    sort(self, true);
    int64_t kept = 0;
    for (int64_t i = 0; kept < tail->on_boundary; i++)
        if (i == 0 || self->order[i].key != self->order[i - 1].key ||
            self->size - i <= tail->on_boundary - kept)
            keep(self, self->order[i].index, tail, kept++);
    tail->reaches_zero = true;
}

static void add_level(sfi_tail *tail, double level, double log_probability) {
    tail->levels[tail->count] = level;
    tail->log_probabilities[tail->count++] = log_probability;
}

sfem_status sfi_tail_find(sfi_tail *tail, sfi_arena *arena, sfi_surrogate *surrogate, int32_t round) {
    const int64_t n = surrogate->batch->dimension;
    const int64_t size = 2000, points = tail->on_boundary + tail->inside;
    population self = {.surrogate = surrogate,
                       .size = size,
                       .dimension = n,
                       .drawn = (int64_t)round << 32,
                       .u = SFI_NEW(arena, double, size *n),
                       .g = SFI_NEW(arena, double, size),
                       .seeds = SFI_NEW(arena, double, size / CHAIN * n),
                       .order = SFI_NEW(arena, ranked, size),
                       .spread = 0.7};
    tail->u = SFI_NEW(arena, double, points *n);
    tail->g = SFI_NEW(arena, double, points);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(draw(&self, size, self.u));
    SFI_TRY(sfi_surrogate_evaluate(surrogate, size, self.u, self.g));
    sort(&self, false);
    if (self.order[size / 2].key < 0) {
        surrogate->sign = -surrogate->sign;
        sfi_scale(size, -1, self.g, self.g);
        sort(&self, false);
    }
    add_level(tail, self.order[3 * size / 4].key, log(0.75));
    add_level(tail, self.order[size / 2].key, log(0.5));
    for (int32_t step = 1, past = 0; tail->count <= SFI_MOST_TAIL_LEVELS; step++) {
        const double level = self.order[size / CHAIN - 1].key;
        if (!(level < tail->levels[tail->count - 1]))
            break;
        add_level(tail, level, -step * log(CHAIN));
        if (level <= 0 && !tail->reaches_zero) {
            pick_points(&self, tail);
            sort(&self, false);
        }
        if (level <= 0 && ++past == LEVELS_PAST_ZERO)
            break;
        SFI_TRY(descend(&self, level));
        sort(&self, false);
    }
    return SFEM_OK;
}

double sfi_tail_log_probability(const sfi_tail *tail, double value) {
    int32_t i = 1;
    while (i < tail->count - 1 && tail->levels[i] > value)
        i++;
    const double share = (value - tail->levels[i]) / (tail->levels[i - 1] - tail->levels[i]);
    return fmin(0, (1 - share) * tail->log_probabilities[i] + share * tail->log_probabilities[i - 1]);
}
