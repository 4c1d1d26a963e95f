/* The probability of a union of events E_i, each an intersection of half-spaces. A few are split into
 * disjoint polyhedra:
 *
 *   P = sum over i of P(E_i, and no earlier event),   not (A B C) = A' + A B' + A B C'
 *
 * That takes time as the fourth power of their number. For many, points are drawn within each event, and
 *
 *   P = sum over i of P(E_i) mean(1 / S | E_i)
 *
 * with S the number of events that hold. Either way the relative error does not grow as P falls. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "prob/random.h"
#include "reliability/estimator.h"
#include "reliability/system/multinormal.h"

enum { MOST_POLYHEDRA = 48, FEWEST_ROUNDS = 256, MOST_ROUNDS = 1 << 20 };

static const double disjoint_tolerance = 1e-4, drawn_tolerance = 2e-3;
static const double most_work = 1.5e9; /* multiplications */

typedef struct splitter {
    sfi_arena *arena;
    const sfi_events *events;
    sfi_side *sides;
    int64_t count;
    sfi_polyhedron polyhedra[MOST_POLYHEDRA];
} splitter;

/* Adds the ways in which the events before `end` can all be false, given the first `size` sides. */
static sfem_status split(splitter *self, int64_t end, int64_t size) {
    if (end == 0)
        return sfi_polyhedron_start(self->arena, &self->events->planes, size, self->sides,
                                    &self->polyhedra[self->count++]);
    for (int64_t plane = self->events->starts[end - 1]; plane < self->events->starts[end]; plane++, size++) {
        self->sides[size] = (sfi_side){plane, -1};
        SFI_TRY(split(self, end - 1, size + 1));
        self->sides[size].sign = 1;
    }
    return SFEM_OK;
}

/* The number of polyhedra in the union, or in its complement; any large number if there are too many. */
static int64_t count_polyhedra(const sfi_events *events, bool is_complement) {
    int64_t ways = 1, total = 0;
    for (int64_t i = 0; i < events->count; i++) {
        total += ways;
        ways = sfi_smaller(ways * (events->starts[i + 1] - events->starts[i]), MOST_POLYHEDRA + 1);
    }
    return is_complement ? ways : total;
}

static sfem_status integrate_disjoint(sfi_arena *arena, const sfi_events *events, bool is_complement,
                                      sfi_integral *integral) {
    splitter self = {
        .arena = arena, .events = events, .sides = SFI_NEW(arena, sfi_side, events->planes.count)};
    if (!self.sides)
        return SFEM_ERROR_MEMORY;
    if (is_complement)
        SFI_TRY(split(&self, events->count, 0));
    for (int64_t i = 0; i < events->count && !is_complement; i++) {
        const int64_t size = events->starts[i + 1] - events->starts[i];
        for (int64_t k = 0; k < size; k++)
            self.sides[k] = events->planes.failing[events->starts[i] + k];
        SFI_TRY(split(&self, i, size));
    }
    return sfi_polyhedra_integrate(arena->context, self.count, self.polyhedra, disjoint_tolerance, integral);
}

/* An event, with the effect of each of its variables on alpha . u of every plane. */
typedef struct source {
    sfi_polyhedron polyhedron;
    double *effects;
    double chance; /* that it is drawn in a round */
} source;

typedef struct drawer {
    const sfi_events *events;
    sfi_polyhedron whole; /* for its factor of all the correlations */
    source *sources;
    double *normals, *free, *held; /* the last two are alpha . u of each plane */
    double work;
} drawer;

static sfem_status start_source(sfi_arena *arena, const sfi_events *events, int64_t index, source *made) {
    const sfi_planes *planes = &events->planes;
    const sfi_polyhedron *own = &made->polyhedron;
    SFI_TRY(sfi_polyhedron_start(arena, planes, events->starts[index + 1] - events->starts[index],
                                 planes->failing + events->starts[index], &made->polyhedron));
    made->chance = events->probabilities[index] / events->probabilities[0];
    made->effects = SFI_NEW(arena, double, own->rank * planes->count);
    if (!made->effects)
        return SFEM_ERROR_MEMORY;
    for (int64_t k = 0; k < own->rank; k++) {
        double *effect = made->effects + k * planes->count;
        const double *row = own->factor + k * own->count;
        sfi_copy(planes->count, planes->correlations + own->sides[k].plane * planes->count, effect);
        for (int64_t j = 0; j < k; j++)
            sfi_add_scaled(planes->count, -row[j], made->effects + j * planes->count, effect);
        sfi_scale(planes->count, 1 / row[k], effect, effect);
    }
    return SFEM_OK;
}

/* Moves the free point into an event along that event's own variables, and scores it. */
static double score(drawer *self, int64_t index, const double *normals) {
    const sfi_events *events = self->events;
    const int64_t n = events->planes.count;
    source *from = &self->sources[index];
    sfi_polyhedron *own = &from->polyhedron;
    for (int64_t k = 0; k < own->rank; k++)
        own->uniforms[k] = sfi_normal_cdf(normals[k]);
    const double weight = sfi_polyhedron_draw(own);
    if (weight == 0)
        return 0;
    double *present = own->uniforms;
    sfi_copy(n, self->free, self->held);
    for (int64_t k = 0; k < own->rank; k++) {
        const double *row = own->factor + k * own->count;
        present[k] = (self->free[own->sides[k].plane] - sfi_dot(k, row, present)) / row[k];
        sfi_add_scaled(n, own->y[k] - present[k], from->effects + k * n, self->held);
    }
    int64_t holding = 0;
    for (int64_t i = 0; i < events->count; i++) {
        int64_t plane = events->starts[i];
        while (plane < events->starts[i + 1] && self->held[plane] >= events->planes.betas[plane])
            plane++;
        holding += plane == events->starts[i + 1] || i == index;
    }
    self->work += (double)((own->rank + 3) * n + 100 * own->rank);
    return weight / (double)holding;
}

/* One free point serves many events, which are picked systematically in proportion to their probability. */
static double draw_round(drawer *self, int64_t round, double rate) {
    const sfi_events *events = self->events;
    const sfi_polyhedron *whole = &self->whole;
    const int64_t n = events->planes.count;
    sfi_random_normals((sfi_random_stream){1, SFI_STREAM_MULTINORMAL}, SFI_SCALAR, round, whole->rank + n, 1,
                       self->normals);
    for (int64_t i = 0; i < n; i++)
        self->free[whole->sides[i].plane] =
            sfi_dot(sfi_smaller(i + 1, whole->rank), whole->factor + i * n, self->normals);
    self->work += (double)(n * (whole->rank + 50));
    double sum = 0, place = fmod((double)round * M_SQRT2, 1);
    for (int64_t i = 0; i < events->count; i++) {
        const double chance = rate * self->sources[i].chance;
        place += chance;
        if (place < 1)
            continue;
        place -= 1;
        sum += score(self, i, self->normals + whole->rank + events->starts[i]) / chance;
    }
    return sum;
}

static sfem_status integrate_by_drawing(sfi_arena *arena, const sfi_events *events, sfi_integral *integral) {
    const int64_t n = events->planes.count;
    drawer self = {.events = events,
                   .sources = SFI_NEW(arena, source, events->count),
                   .normals = SFI_NEW(arena, double, 2 * n),
                   .free = SFI_NEW(arena, double, n),
                   .held = SFI_NEW(arena, double, n)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_planes_factorise(arena, &events->planes, &self.whole));
    double chances = 0;
    for (int64_t i = 0; i < events->count; i++) {
        SFI_TRY(start_source(arena, events, i, &self.sources[i]));
        chances += self.sources[i].chance;
    }
    /* Enough events a round to repay the free point. */
    const double rate = fmin(1, (16 + 0.25 * (double)self.whole.rank) / chances);
    const double unit = events->probabilities[0];
    double mean = 0, squares = 0;
    for (int64_t round = 1; round <= MOST_ROUNDS; round++) {
        const double value = draw_round(&self, round, rate) / unit, deviation = value - mean;
        mean += deviation / (double)round;
        squares += deviation * (value - mean);
        *integral = (sfi_integral){unit * mean, 3 * unit * sqrt(squares) / (double)round};
        if (round % FEWEST_ROUNDS != 0)
            continue;
        if (self.work > most_work ||
            (round > FEWEST_ROUNDS && integral->error < drawn_tolerance * integral->value))
            break;
        SFI_TRY(sfi_report_progress(arena->context, "multinormal integration", NAN, 0));
    }
    return SFEM_OK;
}

sfem_status sfi_union_integrate(sfi_arena *arena, const sfi_events *events, sfi_integral *integral,
                                bool *is_complement) {
    *is_complement = events->probabilities[0] > 0.5 && count_polyhedra(events, true) <= MOST_POLYHEDRA;
    if (*is_complement || count_polyhedra(events, false) <= MOST_POLYHEDRA)
        return integrate_disjoint(arena, events, *is_complement, integral);
    SFI_TRY(integrate_by_drawing(arena, events, integral));
    *is_complement = integral->value > 0.5 && count_polyhedra(events, true) <= MOST_POLYHEDRA;
    return *is_complement ? integrate_disjoint(arena, events, true, integral) : SFEM_OK;
}
