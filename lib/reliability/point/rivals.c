/* Where other design points may be. Each probe is one evaluation, on the sphere beyond which a plane would
 * add less than a twentieth to the probability. One that is across the surface, where no known design point
 * accounts for that, starts a search. */
#include "linalg/vector.h"
#include "reliability/point/finder.h"

enum { MOST_AXES = 32, MOST_SMOOTH_AXES = 5, MOST_MIRRORS = 4 };
enum { ALL_ROUND_LINES = 12, MOST_ALL_ROUND_DIMENSION = 6, CANDIDATES = 16, MOST_SPREAD_DIMENSION = 32 };

/* Components of the unit gradient. */
static const double no_slope = 1e-6, minor_slope = 0.2;

static const double nearly_linear_alignment = 0.9;

typedef sfi_finder finder;

static int32_t most_explored(const finder *self) { return self->traits->is_costly ? 4 : 16; }
static int32_t most_searches(const finder *self) { return self->traits->is_costly ? 16 : 64; }

static double reach_of(const finder *self) { return sfi_reach_of(self->points); }

static bool ray_is_accounted_for(const finder *self) {
    for (int64_t i = 0; i < self->points->found.count; i++) {
        const sfi_design_point *design = &self->points->found.items[i];
        const double along = sfi_dot(self->space->dimension, self->ray, design->point.normal);
        if (-copysign(reach_of(self), design->beta) * along > 0.9 * fabs(design->beta))
            return true;
    }
    return false;
}

/* The ray may have any length. */
static sfem_status look_along_ray(finder *self) {
    const int64_t n = self->space->dimension;
    sfi_scale(n, 1 / sfi_norm(n, self->ray), self->ray, self->ray);
    if (self->points->may_be_more || ray_is_accounted_for(self))
        return SFEM_OK;
    const double mark = sfi_dot(n, self->ray, self->marker);
    for (int64_t i = 0; i < self->marks.count; i++)
        if (fabs(mark - self->marks.items[i]) < 1e-7 / (double)n)
            return SFEM_OK;
    SFI_TRY(SFI_RESERVE(self->space->job->scratch, self->marks, 1));
    self->marks.items[self->marks.count++] = mark;
    SFI_TRY(sfi_finder_probe_ray(self, reach_of(self)));
    if (!sfi_space_is_across(self->space, self->probe.g))
        return SFEM_OK;
    if (self->rival_searches++ >= most_searches(self)) {
        self->points->may_be_more = true;
        return SFEM_OK;
    }
    SFI_TRY(sfi_finder_find_crossing(self, reach_of(self)));
    return sfi_finder_search_from(self, self->probe.u);
}

/* Another mode of failure often shares the loads of this one, and needs them high too. So this ray keeps most
 * of the way to the design point, and turns from there along an axis. */
static sfem_status look_beside(finder *self, const sfi_design_point *design, int64_t coordinate,
                               int32_t sign) {
    const double kept = 0.8 * copysign(self->points->found.items[0].beta, design->beta);
    const double reach = reach_of(self);
    sfi_scale(self->space->dimension, -kept, design->point.normal, self->ray);
    self->ray[coordinate] += sign * sqrt(reach * reach - kept * kept);
    return look_along_ray(self);
}

/* A smooth G is probed only along its first few axes, on the side towards which it falls. */
static sfem_status look_along_axis(finder *self, const sfi_design_point *design, int64_t coordinate,
                                   bool is_among_first) {
    const double slope = design->point.normal[coordinate];
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        const bool rises = fabs(slope) > no_slope && sign * design->beta * slope > 0;
        if (self->traits->may_have_kinks || (is_among_first && !rises)) {
            sfi_fill(self->space->dimension, 0, self->ray);
            self->ray[coordinate] = sign;
            SFI_TRY(look_along_ray(self));
        }
        if ((self->traits->may_have_kinks || self->traits->has_modes) && fabs(slope) < minor_slope)
            SFI_TRY(look_beside(self, design, coordinate, sign));
    }
    return SFEM_OK;
}

/* Absolute values and products repeat a design point with some of its signs changed. */
static sfem_status look_in_mirror(finder *self, const sfi_design_point *design, int64_t coordinate) {
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        sfi_scale(self->space->dimension, sign, design->point.normal, self->ray);
        self->ray[coordinate] *= -1;
        SFI_TRY(look_along_ray(self));
    }
    return SFEM_OK;
}

static sfem_status look_at_right_angles(finder *self, const sfi_design_point *design) {
    const int64_t n = self->space->dimension;
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        sfi_scale(n, sign, self->marker, self->ray);
        sfi_add_scaled(n, -sfi_dot(n, self->ray, design->point.normal), design->point.normal, self->ray);
        SFI_TRY(look_along_ray(self));
    }
    return SFEM_OK;
}

/* How much a source's axis promises. One on which G has no slope here, although it depends on it, is the
 * likeliest to hide something. */
static double promise_of(const finder *self, const sfi_design_point *design, int64_t s) {
    const sfi_limit_states *states = self->space->job->states;
    if (!sfi_source_matters(states, self->space->which, s))
        return 0;
    const double slope = fabs(design->point.normal[states->joint->sources[s].first_coordinate]);
    return slope > no_slope ? slope : 2;
}

static bool is_irregular(const finder *self, const sfi_design_point *design) {
    return self->traits->has_branches || (self->traits->may_have_kinks && !self->traits->is_costly) ||
           !self->origin_normal || design->alignment < nearly_linear_alignment ||
           self->points->found.count > 1;
}

/* A gradient says nothing of a branch that is not in force, nor of a term that takes over far out, hence the
 * axes. */
static sfem_status explore(finder *self, const sfi_design_point *design) {
    const sfi_joint *joint = self->space->job->states->joint;
    sfi_scale(self->space->dimension, copysign(1, design->beta), design->point.normal, self->ray);
    SFI_TRY(look_along_ray(self));
    if (self->space->dimension == 1)
        return SFEM_OK;
    int32_t mirrors = is_irregular(self, design) ? MOST_MIRRORS : 0;
    double *promises = self->promises;
    for (int64_t s = 0; s < joint->source_count; s++)
        promises[s] = promise_of(self, design, s);
    for (int32_t axis = 0; axis < MOST_AXES; axis++) {
        int64_t best = 0;
        for (int64_t s = 0; s < joint->source_count; s++)
            best = promises[s] > promises[best] ? s : best;
        if (promises[best] == 0)
            break;
        const int64_t coordinate = joint->sources[best].first_coordinate;
        SFI_TRY(look_along_axis(self, design, coordinate, axis < MOST_SMOOTH_AXES));
        if (fabs(design->point.normal[coordinate]) > minor_slope && mirrors-- > 0)
            SFI_TRY(look_in_mirror(self, design, coordinate));
        promises[best] = 0;
    }
    return is_irregular(self, design) ? look_at_right_angles(self, design) : SFEM_OK;
}

/* A direction among the sources that matter. */
static void draw_direction(finder *self, double *direction) {
    const sfi_limit_states *states = self->space->job->states;
    const sfi_joint *joint = states->joint;
    const int64_t n = self->space->dimension;
    sfi_space_next_direction(self->space, direction);
    for (int64_t s = 0; s < joint->source_count; s++) {
        const bool is_field = s >= joint->variable_count;
        if (!sfi_source_matters(states, self->space->which, s) &&
            (is_field || joint->correlated.count == 0 || joint->correlated.position[s] < 0))
            sfi_fill(is_field ? joint->sources[s].root.rank : 1, 0,
                     direction + joint->sources[s].first_coordinate);
    }
    sfi_scale(n, 1 / sfi_norm(n, direction), direction, direction);
}

/* Sets line `count` to the one of several candidates that is farthest from the lines before it. */
static void choose_line(finder *self, int32_t count, double *lines) {
    const int64_t n = self->space->dimension;
    double best = INFINITY;
    for (int32_t candidate = 0; candidate < (count > 0 ? CANDIDATES : 1); candidate++) {
        draw_direction(self, self->ray);
        double closeness = 0;
        for (int32_t i = 0; i < count; i++)
            closeness = fmax(closeness, fabs(sfi_dot(n, self->ray, lines + i * n)));
        if (closeness < best)
            sfi_copy(n, self->ray, lines + count * n);
        best = fmin(best, closeness);
    }
}

/* A formula is cheap enough to be probed all round, where the dimension is low enough for that to tell. */
static sfem_status look_all_round(finder *self) {
    const int64_t n = self->space->dimension;
    double lines[ALL_ROUND_LINES * MOST_ALL_ROUND_DIMENSION];
    for (int32_t i = 0; i < 2 * ALL_ROUND_LINES; i++) {
        if (i % 2 == 0)
            choose_line(self, i / 2, lines);
        sfi_scale(n, i % 2 ? -1 : 1, lines + i / 2 * n, self->ray);
        SFI_TRY(look_along_ray(self));
    }
    return SFEM_OK;
}

static sfi_design_point *next_to_explore(const finder *self) {
    for (int64_t i = 0; i < self->points->found.count; i++) {
        sfi_design_point *design = &self->points->found.items[i];
        if (!design->is_explored && fabs(design->beta) < reach_of(self))
            return design;
    }
    return NULL;
}

sfem_status sfi_look_for_rivals(finder *self) {
    sfi_space *space = self->space;
    if (!self->marker) {
        self->marker = sfi_space_new_vector(space);
        self->promises = SFI_NEW(space->job->scratch, double, space->job->states->joint->source_count);
        if (space->job->scratch->failed)
            return SFEM_ERROR_MEMORY;
        sfi_space_next_direction(space, self->marker);
    }
    for (; self->explored < most_explored(self) && next_to_explore(self); self->explored++) {
        sfi_design_point *listed = next_to_explore(self);
        listed->is_explored = true;
        const sfi_design_point design = *listed; /* the list may move */
        SFI_TRY(explore(self, &design));
        if (self->explored == 0 && (self->traits->may_have_kinks || self->points->found.count > 1) &&
            !self->traits->is_costly && space->dimension > 1 && space->dimension <= MOST_ALL_ROUND_DIMENSION)
            SFI_TRY(look_all_round(self));
    }
    return SFEM_OK;
}

/* Starts come in opposite pairs. In many dimensions any directions are far apart. */
sfem_status sfi_search_all_round(finder *self) {
    const int64_t n = self->space->dimension;
    const int32_t starts = self->space->job->options->starts;
    const bool spreads = n <= MOST_SPREAD_DIMENSION;
    if (starts == 0)
        return SFEM_OK;
    double *lines = SFI_NEW(self->space->job->scratch, double, spreads ? n *(starts + 1) / 2 : n);
    if (!lines)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < starts && !sfi_space_is_exhausted(self->space); i++) {
        const int32_t line = spreads ? i / 2 : 0;
        if (i % 2 == 0)
            choose_line(self, line, lines);
        sfi_scale(n, i % 2 ? -1 : 1, lines + line * n, self->ray);
        /* Every third pair starts farther out, where a branch that is steep or late has taken over. */
        const double radius = reach_of(self) * (i / 2 % 3 == 2 ? 2 : 1);
        SFI_TRY(sfi_finder_probe_ray(self, radius));
        if (sfi_space_is_across(self->space, self->probe.g))
            SFI_TRY(sfi_finder_find_crossing(self, radius));
        SFI_TRY(sfi_finder_search_from(self, self->probe.u));
    }
    return SFEM_OK;
}
