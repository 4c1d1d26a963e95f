/* The design points give the first bearings. Lines along them seldom meet a failure region that lies to one
 * side, and the scatter of their scores would not show it. So scouts are drawn from N(0, s^2 I), with s so
 * large that a plane which matters is crossed by one in forty, in any dimension. A scout that is across the
 * surface, and not behind the plane of any bearing, starts another search for a design point. Where that
 * cannot settle, as at a corner or a jump, a random descent finds a near point without gradients. */
#include "reliability/sampling/bearings.h"

#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/point/design_point.h"

#include <inttypes.h>

enum { FEWEST_SCOUTS = 128, MOST_SCOUTS = 1024, NUMBERS_IN_SCOUTS = 1 << 16 };
enum {
    MOST_FRUITLESS = 4,
    MOST_BEARINGS_ADDED = 256,
    MOST_PASSES = 16,
    DESCENT_ROUNDS = 16,
    DESCENT_TRIALS = 16
};

/* Lines take draws from 0 up, and never get this far. */
static const int64_t first_draw = INT64_C(1) << 62U;

/* Farther out, probabilities underflow. */
static const double farthest = 36;

typedef struct scouting {
    const sfi_batch *batch;
    sfi_bearings *bearings;
    sfi_space space;
    sfi_design_points points;
    bool can_search;
    int64_t added; /* bearings that scouts led to */
    int64_t count, drawn, descents;
    double *scouts, *g, *trials, *vector, *whole;
} scouting;

double sfi_bearings_nearest(const sfi_bearings *bearings) {
    double nearest = INFINITY;
    for (int64_t k = 0; k < bearings->each.count; k++)
        nearest = fmin(nearest, bearings->each.items[k].distance);
    return nearest;
}

/* How far a plane could be and still add a twentieth to the probability. */
static double rival_distance(const sfi_bearings *bearings) {
    return hypot(sfi_bearings_nearest(bearings), sqrt(6));
}

static bool is_across(const scouting *self, double g) {
    return self->bearings->origin_fails ? g > 0 : g <= 0;
}

static sfem_status draw(scouting *self, int64_t count, double *u) {
    const sfi_batch *batch = self->batch;
    self->drawn += count;
    return sfi_batch_draw(batch, (sfi_random_stream){batch->job->options->seed, SFI_STREAM_LINES},
                          first_draw + self->drawn - count, count, batch->dimension, u);
}

static bool can_afford(const scouting *self, int64_t count) {
    return self->batch->job->options->samples > 0 || count <= sfi_batch_allowance(self->batch);
}

/* Adds the bearing along `vector`, unless there is one within the angle whose cosine is `alike`. */
static sfem_status add_bearing(scouting *self, double distance, double slope, double alike) {
    const int64_t n = self->batch->dimension;
    sfi_arena *arena = self->batch->job->scratch;
    sfi_bearings *bearings = self->bearings;
    const double length = sfi_norm(n, self->vector);
    if (!(length > 0 && distance < farthest))
        return SFEM_OK;
    sfi_scale(n, 1 / length, self->vector, self->vector);
    for (int64_t k = 0; k < bearings->each.count; k++)
        if (sfi_dot(n, self->vector, bearings->each.items[k].direction) > alike)
            return SFEM_OK;
    double *direction = sfi_arena_copy(arena, self->vector, n, sizeof *direction);
    if (!direction)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(SFI_RESERVE(arena, bearings->each, 1));
    bearings->each.items[bearings->each.count++] = (sfi_bearing){direction, distance, slope};
    return SFEM_OK;
}

static sfem_status add_design_points(scouting *self) {
    const double sign = self->bearings->origin_fails ? 1 : -1;
    for (int64_t i = 0; i < self->points.found.count; i++) {
        const sfi_design_point *design = &self->points.found.items[i];
        sfi_batch_gather(self->batch, design->point.normal, self->vector);
        sfi_scale(self->batch->dimension, sign, self->vector, self->vector);
        SFI_TRY(add_bearing(self, fabs(design->beta), sign * design->point.steepness, 0.999));
    }
    return SFEM_OK;
}

/* Each trial turns the point at random and draws it in. The first that is still across is the boldest. */
static sfem_status descend(scouting *self, const double *start) {
    const int64_t n = self->batch->dimension;
    double *best = self->vector, g[DESCENT_TRIALS];
    sfi_copy(n, start, best);
    for (int32_t round = 0; round < DESCENT_ROUNDS && can_afford(self, DESCENT_TRIALS); round++) {
        const double radius = sfi_norm(n, best);
        SFI_TRY(draw(self, DESCENT_TRIALS, self->trials));
        for (int32_t k = 0; k < DESCENT_TRIALS; k++) {
            double *trial = self->trials + k * n;
            const double gain = 0.4 * pow(0.75, k);
            sfi_scale(n, radius * fmin(3 * gain, 0.4) / sqrt((double)n), trial, trial);
            sfi_add_scaled(n, 1, best, trial);
            sfi_scale(n, radius * (1 - gain) / sfi_norm(n, trial), trial, trial);
        }
        SFI_TRY(sfi_batch_evaluate(self->batch, DESCENT_TRIALS, self->trials, g));
        for (int32_t k = DESCENT_TRIALS - 1; k >= 0; k--)
            if (is_across(self, g[k]))
                sfi_copy(n, self->trials + k * n, best);
    }
    const int64_t before = self->bearings->each.count;
    const double distance = sfi_norm(n, best), nearest = sfi_bearings_nearest(self->bearings);
    if (distance * distance < nearest * nearest + 14)
        SFI_TRY(add_bearing(self, distance, NAN, 0.95));
    self->descents += self->bearings->each.count - before;
    return SFEM_OK;
}

static bool is_explained(const scouting *self, const double *u) {
    for (int64_t k = 0; k < self->bearings->each.count; k++) {
        const sfi_bearing *bearing = &self->bearings->each.items[k];
        if (sfi_dot(self->batch->dimension, u, bearing->direction) > 0.9 * bearing->distance)
            return true;
    }
    return false;
}

/* Takes the nearest scout that is across for no known reason; NULL if there is none. */
static const double *take_stray(scouting *self) {
    const int64_t n = self->batch->dimension;
    int64_t best = -1;
    double least = INFINITY;
    for (int64_t i = 0; i < self->count; i++) {
        const double *u = self->scouts + i * n;
        if (is_across(self, self->g[i]) && sfi_norm(n, u) < least && !is_explained(self, u)) {
            best = i;
            least = sfi_norm(n, u);
        }
    }
    if (best < 0)
        return NULL;
    self->g[best] = NAN;
    return self->scouts + best * n;
}

static sfem_status follow(scouting *self, const double *stray) {
    sfi_lead lead = SFI_LEAD_LOST;
    if (self->can_search) {
        sfi_batch_scatter(self->batch, stray, self->whole);
        SFI_TRY(sfi_design_points_search_from(&self->points, self->whole, &lead));
        SFI_TRY(add_design_points(self));
    }
    if (lead == SFI_LEAD_LOST)
        return descend(self, stray);
    if (lead == SFI_LEAD_NEW || !can_afford(self, 1))
        return SFEM_OK;
    /* The search may have jumped out of a region of its own. That matters if the region is near. */
    const int64_t n = self->batch->dimension;
    double g = NAN;
    sfi_scale(n, fmin(1, rival_distance(self->bearings) / sfi_norm(n, stray)), stray, self->whole);
    SFI_TRY(sfi_batch_evaluate(self->batch, 1, self->whole, &g));
    return is_across(self, g) ? descend(self, self->whole) : SFEM_OK;
}

static sfem_status scout(scouting *self, double spread) {
    SFI_TRY(draw(self, self->count, self->scouts));
    sfi_scale(self->count * self->batch->dimension, spread, self->scouts, self->scouts);
    SFI_TRY(sfi_batch_evaluate(self->batch, self->count, self->scouts, self->g));
    int32_t fruitless = 0;
    for (const double *stray = take_stray(self); stray && fruitless < MOST_FRUITLESS;
         stray = take_stray(self)) {
        if (self->added >= MOST_BEARINGS_ADDED) {
            self->bearings->is_incomplete = true;
            break;
        }
        const int64_t before = self->bearings->each.count;
        SFI_TRY(follow(self, stray));
        self->added += self->bearings->each.count - before;
        fruitless += self->bearings->each.count == before;
    }
    return SFEM_OK;
}

/* A scout behind a known plane shows nothing, so with many planes the scouts must stay nearer. */
static double spread_for(const sfi_bearings *bearings) {
    double spread = rival_distance(bearings) / 2;
    while (spread > 1) {
        double planes_crossed = 0;
        for (int64_t k = 0; k < bearings->each.count; k++)
            planes_crossed += sfi_normal_cdf(-bearings->each.items[k].distance / spread);
        if (planes_crossed < 0.6)
            break;
        spread *= 0.97;
    }
    return spread;
}

/* Scouts go out until a whole party finds nothing new. */
static sfem_status explore(scouting *self) {
    static const double blind_spreads[] = {1, 2, 3, 5, 8, 14};
    sfi_bearings *bearings = self->bearings;
    for (int32_t i = 0;
         i < SFI_COUNT(blind_spreads) && bearings->each.count == 0 && can_afford(self, self->count); i++)
        SFI_TRY(scout(self, blind_spreads[i]));
    for (int64_t pass = 0, known = 0; bearings->each.count > known && !bearings->is_incomplete; pass++) {
        known = bearings->each.count;
        bearings->is_incomplete = pass == MOST_PASSES || !can_afford(self, self->count);
        if (!bearings->is_incomplete)
            SFI_TRY(scout(self, spread_for(bearings)));
    }
    return SFEM_OK;
}

sfem_status sfi_bearings_find(const sfi_batch *batch, sfi_bearings *bearings) {
    const sfi_job *job = batch->job;
    const sfi_limit_state *traits = &job->states->each[batch->which];
    sfem_result *result = &job->results->each[batch->which];
    const int64_t n = batch->dimension;
    *bearings = (sfi_bearings){0};
    if (n == 0)
        return SFEM_OK;
    char reason[SFI_MESSAGE_SIZE];
    const int64_t plenty = sfi_larger(FEWEST_SCOUTS, sfi_smaller(MOST_SCOUTS, NUMBERS_IN_SCOUTS / n));
    scouting self = {.batch = batch,
                     .bearings = bearings,
                     .can_search = !sfi_why_no_design_point(job, batch->which, reason),
                     .count = traits->is_costly && !traits->has_branches ? FEWEST_SCOUTS : plenty};
    self.scouts = SFI_NEW(job->scratch, double, self.count *n);
    self.g = SFI_NEW(job->scratch, double, self.count);
    self.trials = SFI_NEW(job->scratch, double, DESCENT_TRIALS *n);
    self.vector = SFI_NEW(job->scratch, double, n);
    self.whole = SFI_NEW(job->scratch, double, job->states->joint->dimension);
    sfi_space_start(&self.space, job, batch->which);
    if (job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_batch_evaluate(batch, 1, self.vector, self.g));
    bearings->origin_fails = self.g[0] <= 0;
    if (self.can_search)
        SFI_TRY(sfi_design_points_find(&self.space, &self.points));
    SFI_TRY(add_design_points(&self));
    SFI_TRY(explore(&self));
    if (self.points.has_nearest) {
        SFI_TRY(sfi_record_design_points(&self.points, result));
        result->numbers[SFEM_BETA_FORM] = self.points.found.items[0].beta;
    }
    return sfi_add_message(result->arena, &result->steps,
                           "Directions for the lines: %" PRId64 " from design points, and %" PRId64
                           " from a search without gradients.",
                           bearings->each.count - self.descents, self.descents);
}
