/* A search ends at any point whose normal passes through the origin. Before that is taken for a design point:
 *
 *   - G must change sign there, and fall in the direction that its sign at the origin implies;
 *   - the surface must not curve towards the origin faster than a sphere, or the point is a saddle.
 *
 * Each finding gives a new start, and so do the probes of rivals.c. This catches the common ways in which
 * FORM is wrong; it is not a global search.
 */
#include "linalg/vector.h"
#include "reliability/point/finder.h"
#include "reliability/system/system.h"

#include <string.h>

enum { MOST_BLIND_SEARCHES = 3, POINTS_FOR_A_GIVEN_START = 90, POINTS_FOR_A_RIVAL = 300 };

static const double saddle_factor = -1e-3;

/* No smooth surface that matters has a curvature like this. */
static const double kink_curvature = 20;

static const double warm_alignment = 0.9;

typedef sfi_finder finder;

static const sfi_design_point *nearest(const finder *self) { return &self->points->found.items[0]; }

static sfem_status keep_vector(const finder *self, const double *u, double **copy) {
    *copy = sfi_arena_copy(self->space->job->scratch, u, self->space->dimension, sizeof *u);
    return *copy ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static sfem_status add_start(finder *self, const double *u) {
    return self->starts_added < SFI_MOST_STARTS ? keep_vector(self, u, &self->starts[self->starts_added++])
                                                : SFEM_OK;
}

sfem_status sfi_finder_probe_ray(finder *self, double radius) {
    sfi_scale(self->space->dimension, radius, self->ray, self->probe.u);
    return sfi_space_evaluate(self->space, &self->probe);
}

sfem_status sfi_finder_find_crossing(finder *self, double outer) {
    double inner = 0;
    for (int32_t i = 0; i < (self->traits->is_costly ? 5 : 8); i++) {
        /* A region may be a thin shell, and a twin of the nearest point is the likeliest. */
        const double twin =
            i == 0 && self->points->found.count > 0 ? 1.1 * fabs(nearest(self)->beta) + 0.1 : outer;
        const double middle = fmin(twin, 0.5 * (inner + outer));
        SFI_TRY(sfi_finder_probe_ray(self, middle));
        *(sfi_space_is_across(self->space, self->probe.g) ? &outer : &inner) = middle;
    }
    sfi_scale(self->space->dimension, outer, self->ray, self->probe.u);
    return SFEM_OK;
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

/* The distance between a x and y. */
static double distance(int64_t size, double a, const double *x, const double *y) {
    double sum = 0;
    for (int64_t i = 0; i < size; i++)
        sum += (a * x[i] - y[i]) * (a * x[i] - y[i]);
    return sqrt(sum);
}

static bool is_at(const finder *self, const double *u) {
    return distance(self->space->dimension, 1, self->search.point.u, u) < 10 * resolution(self);
}

static bool surface_comes_nearer(const finder *self) {
    return self->space->nearest_crossing < fabs(nearest(self)->beta) - fmax(1e-3, 10 * nearest(self)->error);
}

/* Whether a point, or the foot of its tangent plane, where the next step leads, is by a known design point.
 */
static bool falls_into_known(const void *judge, const sfi_point *point, double beta) {
    const finder *self = judge;
    const int64_t n = self->space->dimension;
    for (int64_t i = 0; i < self->points->found.count && !surface_comes_nearer(self); i++) {
        const sfi_design_point *design = &self->points->found.items[i];
        const double radius = 0.1 * fmax(1, fabs(design->beta));
        if (distance(n, -beta, point->normal, design->point.u) < radius ||
            (distance(n, 1, point->u, design->point.u) < radius &&
             (design->is_corner || sfi_dot(n, point->normal, design->point.normal) > 0.9)))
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

static sfem_status adopt(finder *self, bool is_corner) {
    sfi_design_points *points = self->points;
    sfi_arena *arena = self->space->job->scratch;
    sfi_design_point design = {
        .point = sfi_space_new_point(self->space),
        .beta = self->search.beta,
        .error = self->search.error,
        .is_corner = is_corner,
        .curvature_factor = is_corner ? 1 : exp(-0.5 * self->curvatures.log_determinant)}; /* Breitung's */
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
    return SFEM_OK;
}

static sfem_status examine_smooth_point(finder *self) {
    const sfi_search *search = &self->search;
    bool crosses = false;
    SFI_TRY(check_crossing(self, &crosses));
    if (!crosses) {
        note_setback(self, SFI_ONLY_TOUCHES);
        return SFEM_OK;
    }
    if (fabs(search->beta) > resolution(self) && sfi_space_is_across(self->space, search->beta)) {
        note_setback(self, SFI_NOT_NEAREST); /* this is the far side of a region */
        sfi_scale(self->space->dimension, 1 / fabs(search->beta), search->point.u, self->ray);
        SFI_TRY(sfi_finder_find_crossing(self, fabs(search->beta)));
        return add_start(self, self->probe.u);
    }
    SFI_TRY(sfi_curvatures_find(&self->curvatures, &search->point, search->beta, &self->probe));
    if (self->curvatures.count > 0 && self->curvatures.factors[0] < saddle_factor) {
        note_setback(self, SFI_NOT_NEAREST);
        return leave_saddle(self);
    }
    return adopt(self, self->traits->may_have_kinks && self->curvatures.sharpest > kink_curvature);
}

/* Only the search from the start that was given can say that it leads to a known point. */
static void note_known(finder *self) {
    if (self->starts_taken == 1)
        self->lead = SFI_LEAD_KNOWN;
}

static sfem_status examine_stationary_point(finder *self, bool is_corner) {
    for (int64_t i = 0; i < self->points->found.count; i++)
        if (is_at(self, self->points->found.items[i].point.u)) {
            note_known(self);
            return SFEM_OK;
        }
    if (is_corner)
        return adopt(self, true);
    for (int64_t i = 0; i < self->ends.count; i++)
        if (is_at(self, self->ends.items[i]))
            return SFEM_OK;
    SFI_TRY(SFI_RESERVE(self->space->job->scratch, self->ends, 1));
    SFI_TRY(keep_vector(self, self->search.point.u, &self->ends.items[self->ends.count++]));
    return examine_smooth_point(self);
}

static bool has_settled(const sfi_search *search) {
    return search->outcome == SFI_SEARCH_CONVERGED || search->outcome == SFI_SEARCH_KNOWN;
}

/* A search that creeps may be at a corner. If it is not, it goes on. */
static sfem_status run_search(finder *self, bool *is_corner) {
    sfi_search *search = &self->search;
    search->stops_creeping = (self->traits->may_have_kinks || self->traits->has_modes) &&
                             self->space->job->options->search == SFEM_SEARCH_IMPROVED;
    SFI_TRY(sfi_search_run(search));
    if (has_settled(search) || !search->stops_creeping)
        return SFEM_OK;
    SFI_TRY(sfi_corner_settle(&self->corner, search, is_corner));
    if (search->outcome != SFI_SEARCH_CREEPING)
        return SFEM_OK;
    search->stops_creeping = false;
    SFI_TRY(sfi_search_run(search));
    return has_settled(search) ? SFEM_OK : sfi_corner_settle(&self->corner, search, is_corner);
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
    search->traced = self->searches == 0 ? &self->space->job->results->each[self->space->which] : NULL;
    self->searches++;
    bool is_corner = false;
    SFI_TRY(run_search(self, &is_corner));
    if (search->outcome == SFI_SEARCH_CONVERGED)
        return examine_stationary_point(self, is_corner);
    if (search->outcome == SFI_SEARCH_KNOWN)
        note_known(self);
    else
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
        if (is_rival && is_across && !has_settled(&self->search))
            self->points->unsettled = fmin(self->points->unsettled, sfi_norm(self->space->dimension, start));
    }
    return SFEM_OK;
}

static sfem_status search_within(finder *self, const double *u, int64_t points) {
    self->starts_added = self->starts_taken = 0;
    self->lead = SFI_LEAD_LOST;
    self->search.last_visit = self->space->points_visited + points;
    SFI_TRY(add_start(self, u));
    const sfem_status status = follow_leads(self);
    sfi_arena_discard(self->space->job->scratch, self->starts[0]);
    return status;
}

sfem_status sfi_finder_search_from(finder *self, const double *u) {
    return search_within(self, u, (self->traits->is_costly ? 1 : 10) * POINTS_FOR_A_RIVAL);
}

/* The one design point that a like problem had, or NULL. */
static const double *point_in(const sfem_results *results, const sfi_space *space) {
    for (int64_t i = 0; results && i < results->shown_count; i++) {
        const sfem_result *result = results->shown[i];
        if (strcmp(result->name, space->job->states->each[space->which].name) == 0 &&
            result->linearisation.dimension == space->dimension &&
            result->parts[SFEM_PARTS_DESIGN_POINTS].count == 1)
            return result->linearisation.u;
    }
    return NULL;
}

/* Leaves it in `ray`. Only FORM and SORM take one: a sampler's bits would hang on it. */
static bool find_warm_start(finder *self) {
    const sfem_analysis *options = self->space->job->options;
    const sfi_estimator *estimator = sfi_estimator_of(options);
    if (estimator != &sfi_form && estimator != &sfi_sorm)
        return false;
    const double *nearby = point_in(options->nearby, self->space),
                 *behind = point_in(options->behind, self->space);
    for (int64_t i = 0; nearby && i < self->space->dimension; i++)
        self->ray[i] = nearby[i] + (behind ? options->reach * (nearby[i] - behind[i]) : 0);
    return nearby != NULL;
}

/* The search's point is the origin, and is again afterwards. A warm start may end at a point that is no
 * longer the nearest, so it stands for the search from the origin only where G is smooth, and falls from the
 * origin nearly straight towards that point. */
static sfem_status search_warmly(finder *self, const double *u, bool *suffices) {
    sfi_point *point = &self->search.point;
    sfi_point origin = sfi_space_new_point(self->space);
    if (self->space->job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_space_differentiate(self->space, point));
    if (!sfi_has_direction(point))
        return SFEM_OK;
    SFI_TRY(keep_vector(self, point->normal, &self->origin_normal));
    sfi_swap_points(&origin, point);
    const int64_t last_visit = self->search.last_visit;
    SFI_TRY(search_within(self, u, POINTS_FOR_A_GIVEN_START));
    self->search.last_visit = last_visit;
    self->searches = self->starts_added = self->starts_taken = 0;
    sfi_swap_points(&origin, point);
    *suffices = self->points->found.count == 1 && nearest(self)->alignment > warm_alignment &&
                !surface_comes_nearer(self) && !self->traits->may_have_kinks && !self->traits->has_modes &&
                !self->traits->has_branches;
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
        bool suffices = false;
        if (i == 0 && find_warm_start(self))
            SFI_TRY(search_warmly(self, self->ray, &suffices));
        if (suffices)
            break;
        SFI_TRY(search_from_here(self));
        SFI_TRY(follow_leads(self));
    }
    SFI_TRY(sfi_look_for_rivals(self));
    SFI_TRY(sfi_search_all_round(self));
    return sfi_look_for_rivals(self);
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
    } else if (points->has_nearest && surface_comes_nearer(self)) {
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
                     .traits = &space->job->states->each[space->which],
                     .points = points,
                     .probe = sfi_space_new_point(space),
                     .ray = sfi_space_new_vector(space)};
    sfi_search_start(&self->search, space);
    self->search.is_known = falls_into_known;
    self->search.judge = self;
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
    sfem_status status = search_within(self, u, POINTS_FOR_A_GIVEN_START);
    *lead = self->lead;
    if (status == SFEM_OK && *lead == SFI_LEAD_NEW && !self->traits->system)
        status = sfi_look_for_rivals(self);
    return conclude(self, status);
}
