/* A search ends at any point whose normal passes through the origin. Before that is taken for the design
 * point:
 *
 *   - G must change sign there, and fall in the direction that its sign at the origin implies;
 *   - the surface must not curve towards the origin faster than a sphere, or the point is a saddle;
 *   - a few probes, opposite the point and along the axes, must not find another part of the surface.
 *
 * Each finding gives a new start. This catches the common ways in which FORM is wrong; it is not a global
 * search.
 */
#include "reliability/point/design_point.h"

#include "linalg/vector.h"
#include "reliability/point/curvature.h"
#include "reliability/point/search.h"
#include "reliability/system/system.h"

enum { MOST_STARTS = 10, MOST_BLIND_SEARCHES = 3, MOST_AXES = 32, MOST_SMOOTH_AXES = 5, BISECTIONS = 8 };

static const double saddle_factor = -1e-3;

/* Components of the unit gradient. */
static const double no_slope = 1e-6, minor_slope = 0.2;

typedef struct sfi_finder {
    sfi_space *space;
    sfi_design_points *points;
    sfi_lead lead;
    sfi_search search;
    sfi_curvatures curvatures;
    sfi_point probe;
    double *ray;
    double *origin_normal; /* NULL if G has no slope there */
    double *starts[MOST_STARTS];
    int32_t starts_added, starts_taken, searches;
    SFI_LIST(double *) ends; /* the stationary points met so far */
} finder;

static const sfi_design_point *nearest(const finder *self) { return &self->points->found.items[0]; }

static sfem_status keep_vector(const finder *self, const double *u, double **copy) {
    *copy = sfi_arena_copy(self->space->job->scratch, u, self->space->dimension, sizeof *u);
    return *copy ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static sfem_status add_start(finder *self, const double *u) {
    return self->starts_added < MOST_STARTS ? keep_vector(self, u, &self->starts[self->starts_added++])
                                            : SFEM_OK;
}

static sfem_status probe_ray(finder *self, double radius) {
    sfi_scale(self->space->dimension, radius, self->ray, self->probe.u);
    return sfi_space_evaluate(self->space, &self->probe);
}

/* The ray is across the surface at `outer`. Adds a start just past a crossing. */
static sfem_status start_at_crossing(finder *self, double outer) {
    double inner = 0;
    for (int32_t i = 0; i < BISECTIONS; i++) {
        const double middle = 0.5 * (inner + outer);
        SFI_TRY(probe_ray(self, middle));
        *(sfi_space_is_across(self->space, self->probe.g) ? &outer : &inner) = middle;
    }
    sfi_scale(self->space->dimension, outer, self->ray, self->probe.u);
    return add_start(self, self->probe.u);
}

/* How far a plane could be and still add a twentieth to the probability. */
static double reach_of(const sfi_design_point *design) { return sqrt(design->beta * design->beta + 6); }

static sfem_status look_along_ray(finder *self) {
    const sfi_design_point *design = nearest(self);
    const double reach = reach_of(design);
    const double towards_known =
        -copysign(reach, design->beta) * sfi_dot(self->space->dimension, self->ray, design->point.normal);
    if (towards_known > 0.9 * fabs(design->beta) || self->starts_added == MOST_STARTS)
        return SFEM_OK;
    SFI_TRY(probe_ray(self, reach));
    return sfi_space_is_across(self->space, self->probe.g) ? start_at_crossing(self, reach) : SFEM_OK;
}

/* How much a source's axis promises. One on which G has no slope here, although it depends on it, is the
 * likeliest to hide something. */
static double promise_of(const finder *self, int64_t s) {
    const sfi_limit_states *states = self->space->job->states;
    const sfi_source *source = &states->joint->sources[s];
    if (source->row_count == 0 || sfi_distribution_summarise(source->marginal)->std == 0 ||
        !states->operations->depends_on(states->self, self->space->which, s))
        return 0;
    const double slope = fabs(nearest(self)->point.normal[source->first_coordinate]);
    return slope > no_slope ? slope : 2;
}

/* Another mode of failure often shares the loads of this one, and needs them high too. So this ray keeps most
 * of the way to the design point, and turns from there along an axis. */
static sfem_status look_beside_design_point(finder *self, int64_t coordinate, int32_t sign) {
    const int64_t n = self->space->dimension;
    const double kept = 0.8 * nearest(self)->beta;
    const double reach = reach_of(nearest(self));
    sfi_scale(n, -kept, nearest(self)->point.normal, self->ray);
    self->ray[coordinate] += sign * sqrt(reach * reach - kept * kept);
    sfi_scale(n, 1 / sfi_norm(n, self->ray), self->ray, self->ray);
    return look_along_ray(self);
}

/* A smooth G is probed only along its first few axes, on the side towards which it falls. */
static sfem_status look_along_axis(finder *self, int64_t coordinate, bool is_among_first) {
    const sfi_limit_state *traits = &self->space->job->states->each[self->space->which];
    const double slope = nearest(self)->point.normal[coordinate];
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        const bool rises = fabs(slope) > no_slope && sign * nearest(self)->beta * slope > 0;
        if (traits->may_have_kinks || (is_among_first && !rises)) {
            sfi_fill(self->space->dimension, 0, self->ray);
            self->ray[coordinate] = sign;
            SFI_TRY(look_along_ray(self));
        }
        if ((traits->may_have_kinks || traits->has_modes) && fabs(slope) < minor_slope)
            SFI_TRY(look_beside_design_point(self, coordinate, sign));
    }
    return SFEM_OK;
}

/* A gradient says nothing of a branch that is not in force, nor of a term that takes over far out, hence the
 * axes. */
static sfem_status look_along_axes(finder *self) {
    const sfi_joint *joint = self->space->job->states->joint;
    double *promises = SFI_NEW(self->space->job->scratch, double, joint->source_count);
    if (!promises)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < joint->source_count; s++)
        promises[s] = promise_of(self, s);
    for (int32_t axis = 0; axis < MOST_AXES; axis++) {
        int64_t best = 0;
        for (int64_t s = 0; s < joint->source_count; s++)
            best = promises[s] > promises[best] ? s : best;
        if (promises[best] == 0)
            break;
        SFI_TRY(look_along_axis(self, joint->sources[best].first_coordinate, axis < MOST_SMOOTH_AXES));
        promises[best] = 0;
    }
    return SFEM_OK;
}

static sfem_status look_for_rivals(finder *self) {
    sfi_scale(self->space->dimension, copysign(1, nearest(self)->beta), nearest(self)->point.normal,
              self->ray);
    SFI_TRY(look_along_ray(self));
    return self->space->dimension > 1 ? look_along_axes(self) : SFEM_OK;
}

static void note_setback(finder *self, sfi_setback setback) {
    sfi_design_points *design = self->points;
    if (setback < design->setback || (design->setback > SFI_NO_SLOPE && setback != SFI_NOT_NEAREST))
        return;
    design->setback = setback;
    design->last_radius = sfi_norm(self->space->dimension, self->search.point.u);
    design->last_value = self->search.point.g;
}

/* How far apart two points must be to count as different, given the accuracy of the search. */
static double resolution(const finder *self) {
    return fmax(1e-3, 10 * sqrt(self->search.error)) * fmax(1, 0.1 * fabs(self->search.beta));
}

static bool was_met_before(finder *self) {
    const int64_t n = self->space->dimension;
    for (int32_t i = 0; i < self->ends.count; i++) {
        sfi_copy(n, self->search.point.u, self->ray);
        sfi_add_scaled(n, -1, self->ends.items[i], self->ray);
        if (sfi_norm(n, self->ray) < 10 * resolution(self))
            return true;
    }
    return false;
}

static sfem_status check_crossing(finder *self, bool *crosses) {
    const sfi_point *point = &self->search.point;
    /* Seen from a failing origin, what matters is that G turns positive. */
    const double side = self->search.beta < 0 ? 1 : -1;
    sfi_copy(self->space->dimension, point->u, self->probe.u);
    sfi_add_scaled(self->space->dimension, side * fmax(1e-3, 30 * self->search.error), point->normal,
                   self->probe.u);
    SFI_TRY(sfi_space_evaluate(self->space, &self->probe));
    *crosses = side * self->probe.g > 0;
    return SFEM_OK;
}

static sfem_status leave_saddle(finder *self) {
    for (int32_t sign = 1; sign >= -1; sign -= 2) {
        sfi_copy(self->space->dimension, self->search.point.u, self->probe.u);
        sfi_add_scaled(self->space->dimension, sign * 0.3 * fabs(self->search.beta), self->curvatures.softest,
                       self->probe.u);
        SFI_TRY(add_start(self, self->probe.u));
    }
    return SFEM_OK;
}

static sfem_status adopt(finder *self) {
    sfi_design_points *points = self->points;
    sfi_arena *arena = self->space->job->scratch;
    sfi_design_point design = {.point = sfi_space_new_point(self->space),
                               .beta = self->search.beta,
                               .error = self->search.error,
                               .curvature_factor =
                                   exp(-0.5 * self->curvatures.log_determinant)}; /* Breitung's formula */
    SFI_TRY(SFI_RESERVE(arena, points->found, 1));
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_swap_points(&design.point, &self->search.point);
    design.alignment =
        self->origin_normal ? sfi_dot(self->space->dimension, self->origin_normal, design.point.normal) : 1;
    int64_t place = points->found.count++;
    for (; place > 0 && fabs(design.beta) < fabs(points->found.items[place - 1].beta) - 1e-6; place--)
        points->found.items[place] = points->found.items[place - 1];
    points->found.items[place] = design;
    self->lead = SFI_LEAD_NEW;
    return points->found.count == 1 ? look_for_rivals(self) : SFEM_OK;
}

static sfem_status examine_stationary_point(finder *self) {
    const sfi_search *search = &self->search;
    if (was_met_before(self)) {
        self->lead = self->lead == SFI_LEAD_NEW ? SFI_LEAD_NEW : SFI_LEAD_KNOWN;
        return SFEM_OK;
    }
    SFI_TRY(SFI_RESERVE(self->space->job->scratch, self->ends, 1));
    SFI_TRY(keep_vector(self, search->point.u, &self->ends.items[self->ends.count++]));
    bool crosses = false;
    SFI_TRY(check_crossing(self, &crosses));
    if (!crosses) {
        note_setback(self, SFI_ONLY_TOUCHES);
        return SFEM_OK;
    }
    if (fabs(search->beta) > resolution(self) && sfi_space_is_across(self->space, search->beta)) {
        note_setback(self, SFI_NOT_NEAREST); /* this is the far side of a region */
        sfi_scale(self->space->dimension, 1 / fabs(search->beta), search->point.u, self->ray);
        return start_at_crossing(self, fabs(search->beta));
    }
    SFI_TRY(sfi_curvatures_find(&self->curvatures, &search->point, search->beta, &self->probe));
    if (self->curvatures.count > 0 && self->curvatures.factors[0] < saddle_factor) {
        note_setback(self, SFI_NOT_NEAREST);
        return leave_saddle(self);
    }
    return adopt(self);
}

/* Searches from the search's point, which has been evaluated. */
static sfem_status search_from_here(finder *self) {
    sfi_search *search = &self->search;
    SFI_TRY(sfi_space_differentiate(self->space, &search->point));
    if (!sfi_has_direction(&search->point)) {
        note_setback(self, isnan(search->point.g) ? SFI_NO_VALUE : SFI_NO_SLOPE);
        return SFEM_OK;
    }
    if (sfi_norm(self->space->dimension, search->point.u) == 0)
        SFI_TRY(keep_vector(self, search->point.normal, &self->origin_normal));
    self->searches++;
    SFI_TRY(sfi_search_run(search));
    if (search->outcome == SFI_SEARCH_CONVERGED)
        return examine_stationary_point(self);
    note_setback(self, search->outcome == SFI_SEARCH_STALLED ? SFI_STALLED : SFI_TOO_LONG);
    return SFEM_OK;
}

static sfem_status follow_leads(finder *self) {
    while (self->starts_taken < self->starts_added) {
        const double *start = self->starts[self->starts_taken++];
        const bool is_rival = self->points->found.count > 0;
        sfi_copy(self->space->dimension, start, self->search.point.u);
        SFI_TRY(sfi_space_evaluate(self->space, &self->search.point));
        const bool is_across = sfi_space_is_across(self->space, self->search.point.g);
        self->search.outcome = SFI_SEARCH_STALLED;
        SFI_TRY(search_from_here(self));
        /* The surface is there, even if no search can settle on it. */
        if (is_rival && is_across && self->search.outcome != SFI_SEARCH_CONVERGED)
            self->points->unsettled = fmin(self->points->unsettled, sfi_norm(self->space->dimension, start));
    }
    return SFEM_OK;
}

/* Starts at the origin, then, while nothing is found, at points ever farther to either side of it. */
static sfem_status find(finder *self) {
    static const double radii[] = {0, 0.5, -0.5, 1, -1, 2, -2, 3, -3, 4, -4, 6, -6};
    sfi_space *space = self->space;
    sfi_point *point = &self->search.point;
    double *direction = sfi_space_new_vector(space);
    if (space->job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0;
         i < SFI_COUNT(radii) && self->points->found.count == 0 && self->searches < MOST_BLIND_SEARCHES;
         i++) {
        if (radii[i] > 0)
            sfi_space_next_direction(space, direction);
        sfi_scale(space->dimension, radii[i], direction, point->u);
        SFI_TRY(sfi_space_evaluate(space, point));
        if (i == 0)
            space->origin_value = point->g;
        SFI_TRY(search_from_here(self));
        SFI_TRY(follow_leads(self));
    }
    return SFEM_OK;
}

static sfem_status conclude(finder *self, sfem_status status) {
    sfi_design_points *points = self->points;
    const sfi_space *space = self->space;
    points->iterations = self->search.iterations;
    points->has_nearest = points->found.count > 0;
    if (status == SFEM_CANCELLED) {
        const sfi_point *last = points->has_nearest ? &nearest(self)->point : &self->search.point;
        points->last_radius = sfi_norm(space->dimension, last->u);
        points->last_value = last->g;
    } else if (points->has_nearest &&
               space->nearest_crossing < fabs(nearest(self)->beta) - fmax(1e-3, 10 * nearest(self)->error)) {
        points->has_nearest = false;
        points->setback = SFI_NOT_NEAREST;
        points->last_radius = fabs(nearest(self)->beta);
    }
    return status;
}

static sfem_status start_finder(sfi_design_points *points) {
    sfi_space *space = points->space;
    finder *self = points->finder = SFI_NEW(space->job->scratch, finder, 1);
    if (!self)
        return SFEM_ERROR_MEMORY;
    *self = (finder){.space = space,
                     .points = points,
                     .probe = sfi_space_new_point(space),
                     .ray = sfi_space_new_vector(space)};
    sfi_search_start(&self->search, space);
    sfi_curvatures_start(&self->curvatures, space);
    return space->job->scratch->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

sfem_status sfi_design_points_find(sfi_space *space, sfi_design_points *points) {
    *points = (sfi_design_points){.space = space, .unsettled = INFINITY, .last_value = NAN};
    SFI_TRY(start_finder(points));
    if (space->job->states->each[space->which].system)
        return sfi_system_design_points(space, points);
    return conclude(points->finder, find(points->finder));
}

sfem_status sfi_design_points_search_from(sfi_design_points *points, const double *u, sfi_lead *lead) {
    finder *self = points->finder;
    self->starts_added = self->starts_taken = 0;
    self->lead = SFI_LEAD_LOST;
    SFI_TRY(add_start(self, u));
    const sfem_status status = conclude(self, follow_leads(self));
    *lead = self->lead;
    return status;
}
