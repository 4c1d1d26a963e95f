/* Keeps the tangent planes of several points, and minimises |u|^2 / 2 beyond all of them:
 *
 *   u = -s sum m_i n_i,   m_i >= 0,   s (c_i + n_i' (u - u_i)) <= 0
 *
 * with n_i the unit gradient at u_i, c_i = G / |grad G| there, and s the sign of G at the origin. While u
 * falls short of the surface, its own plane is added. Once it does not, each plane that holds u is taken
 * afresh, close by, where its branch alone is in force. */
#include "reliability/point/corner.h"

#include "linalg/vector.h"

enum { MOST_ROUNDS = 60, MOST_SWEEPS = 20000 };

static const double same_branch = 0.999; /* the cosine between two normals */
static const double first_margin = 0.03, farthest = 100, least_pull = 0.02;

/* How far u falls short of a plane. */
static double shortfall(const sfi_corner *self, const sfi_point *plane, const double *u) {
    const int64_t n = self->space->dimension;
    return self->side *
           (plane->g / plane->steepness + sfi_dot(n, plane->normal, u) - sfi_dot(n, plane->normal, plane->u));
}

/* Moves u to the nearest point that is `margin` beyond each plane, but that much short of plane `except`, by
 * Hildreth's relaxation of the multipliers. False if there is none. */
static bool project(const sfi_corner *self, double margin, int32_t except, double *multipliers, double *u) {
    const int64_t n = self->space->dimension;
    double cosines[SFI_MOST_PLANES][SFI_MOST_PLANES];
    double lack[SFI_MOST_PLANES];
    for (int32_t i = 0; i < self->count; i++) {
        multipliers[i] = 0;
        lack[i] = (i == except ? -1 : 1) * shortfall(self, &self->planes[i], u) + margin;
        for (int32_t j = 0; j < self->count; j++)
            cosines[i][j] = ((i == except) == (j == except) ? 1 : -1) *
                            sfi_dot(n, self->planes[i].normal, self->planes[j].normal);
    }
    double largest = 1;
    for (int32_t sweep = 0; sweep < MOST_SWEEPS && largest > 1e-14; sweep++) {
        largest = 0;
        for (int32_t i = 0; i < self->count; i++) {
            const double change = fmax(lack[i], -multipliers[i]);
            multipliers[i] += change;
            sfi_add_scaled(self->count, -change, cosines[i], lack);
            largest = fmax(largest, fabs(change));
        }
    }
    for (int32_t i = 0; i < self->count; i++)
        sfi_add_scaled(n, (i == except ? 1 : -1) * self->side * multipliers[i], self->planes[i].normal, u);
    return largest < 1e-8 && sfi_norm(n, u) < farthest;
}

/* Takes the point, and leaves a spare one in its place. */
static void add_plane(sfi_corner *self, sfi_point *point) {
    int32_t place = 0;
    while (place < self->count &&
           sfi_dot(self->space->dimension, self->planes[place].normal, point->normal) < same_branch)
        place++;
    if (place == SFI_MOST_PLANES)
        place = 0;
    sfi_swap_points(&self->planes[place], point);
    self->count += place == self->count;
}

static void drop_idle_planes(sfi_corner *self) {
    int32_t kept = 0;
    for (int32_t i = 0; i < self->count; i++)
        if (self->multipliers[i] > 0) {
            self->multipliers[kept] = self->multipliers[i];
            sfi_swap_points(&self->planes[kept++], &self->planes[i]);
        }
    self->count = kept;
}

static sfem_status linearise(sfi_space *space, sfi_point *point) {
    SFI_TRY(sfi_space_evaluate(space, point));
    return sfi_space_differentiate(space, point);
}

static sfem_status refresh_planes(sfi_corner *self, double margin) {
    const int32_t count = self->count;
    double multipliers[SFI_MOST_PLANES];
    for (int32_t i = 0; i < count; i++) {
        sfi_copy(self->space->dimension, self->centre, self->fresh[i].u);
        self->fresh[i].steepness = NAN;
        if (project(self, margin, i, multipliers, self->fresh[i].u))
            SFI_TRY(linearise(self->space, &self->fresh[i]));
    }
    self->count = 0;
    for (int32_t i = 0; i < count; i++)
        if (sfi_has_direction(&self->fresh[i]))
            add_plane(self, &self->fresh[i]);
    return SFEM_OK;
}

static void blend_gradients(const sfi_corner *self, sfi_point *point) {
    const int64_t n = self->space->dimension;
    const int64_t rows = self->space->job->states->joint->row_count;
    sfi_fill(n, 0, point->normal);
    sfi_fill(rows, 0, point->by_x);
    sfi_fill(rows, 0, point->by_z);
    for (int32_t i = 0; i < self->count; i++)
        sfi_add_scaled(n, self->multipliers[i], self->planes[i].normal, point->normal);
    const double length = sfi_norm(n, point->normal);
    sfi_scale(n, 1 / length, point->normal, point->normal);
    for (int32_t i = 0; i < self->count; i++) {
        const double weight = self->multipliers[i] / length * point->steepness / self->planes[i].steepness;
        sfi_add_scaled(rows, weight, self->planes[i].by_x, point->by_x);
        sfi_add_scaled(rows, weight, self->planes[i].by_z, point->by_z);
    }
}

/* The search's trial point is at the centre. */
static sfem_status finish(sfi_corner *self, sfi_search *search, double error, bool *is_corner) {
    const int64_t n = self->space->dimension;
    if (self->count == 1) { /* smooth after all */
        sfi_swap_points(&search->point, &search->trial);
        search->stops_creeping = false;
        return sfi_search_run(search);
    }
    sfi_point *beyond = &self->fresh[0];
    double multipliers[SFI_MOST_PLANES];
    sfi_copy(n, self->centre, beyond->u);
    if (!project(self, 1e-3, -1, multipliers, beyond->u))
        return SFEM_OK;
    SFI_TRY(sfi_space_evaluate(self->space, beyond));
    if (!sfi_space_is_across(self->space, beyond->g))
        return SFEM_OK;
    blend_gradients(self, &search->trial);
    *is_corner = true;
    sfi_swap_points(&search->point, &search->trial);
    search->beta = self->side * sfi_norm(n, self->centre);
    search->error = error;
    search->outcome = SFI_SEARCH_CONVERGED;
    return SFEM_OK;
}

static sfem_status start(sfi_corner *self, const sfi_search *search) {
    sfi_space *space = search->space;
    if (!self->space) {
        self->space = space;
        self->centre = sfi_space_new_vector(space);
        self->move = sfi_space_new_vector(space);
        self->last_move = sfi_space_new_vector(space);
        for (int32_t i = 0; i < SFI_MOST_PLANES; i++) {
            self->planes[i] = sfi_space_new_point(space);
            self->fresh[i] = sfi_space_new_point(space);
        }
    }
    if (space->job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    self->side = copysign(1, space->origin_value);
    sfi_copy(space->dimension, search->point.u, self->centre);
    sfi_copy(space->dimension, search->point.u, self->planes[0].u);
    sfi_fill(space->dimension, 0, self->last_move);
    SFI_TRY(linearise(space, &self->planes[0]));
    self->count = sfi_has_direction(&self->planes[0]);
    return SFEM_OK;
}

/* Takes the share `pull` of the way to the origin, and returns to the planes. */
static bool move_centre(sfi_corner *self, double pull) {
    const int64_t n = self->space->dimension;
    sfi_scale(n, -1, self->centre, self->move);
    sfi_scale(n, 1 - pull, self->centre, self->centre);
    const bool moved = project(self, 0, -1, self->multipliers, self->centre);
    sfi_add_scaled(n, 1, self->centre, self->move);
    drop_idle_planes(self);
    return moved && self->count > 0;
}

/* Along a curved edge full steps overshoot, which shows as a move that undoes the last. Steps that are too
 * short show as a move that repeats it. */
static double next_pull(sfi_corner *self, double pull) {
    const int64_t n = self->space->dimension;
    const double repeated =
        sfi_dot(n, self->move, self->last_move) / sfi_dot(n, self->last_move, self->last_move);
    sfi_copy(n, self->move, self->last_move);
    if (repeated < -0.5 && self->count < n)
        return fmax(0.5 * pull, least_pull);
    return repeated > 0.6 ? fmin(1, 1.5 * pull) : pull;
}

sfem_status sfi_corner_settle(sfi_corner *corner, sfi_search *search, bool *is_corner) {
    sfi_space *space = search->space;
    const sfem_analysis *options = space->job->options;
    if (!(fabs(space->origin_value) > 0) || sfi_search_is_spent(search))
        return SFEM_OK;
    SFI_TRY(start(corner, search));
    /* Differences must not reach across the corner. */
    const double least_margin =
        space->job->states->each[space->which].has_gradient ? 1e-5 : 5 * options->difference_step;
    const double tolerance = fmax(options->tolerance, 10 * least_margin * least_margin);
    sfi_point *centre = &search->trial;
    double margin = fmax(first_margin, least_margin);
    double pull = 1;
    bool is_fresh = false;
    for (int32_t round = 0; round < sfi_smaller(MOST_ROUNDS, options->max_iterations); round++) {
        if (sfi_search_is_spent(search) || !move_centre(corner, pull))
            break;
        search->iterations++;
        sfi_copy(space->dimension, corner->centre, centre->u);
        SFI_TRY(linearise(space, centre));
        if (!sfi_has_direction(centre))
            break;
        const double gap = corner->side * centre->g / centre->steepness;
        const double moved = sfi_norm(space->dimension, corner->move) / pull;
        if (fabs(gap) < margin && search->is_known && search->is_known(search->judge, centre, NAN)) {
            search->outcome = SFI_SEARCH_KNOWN;
            break;
        }
        if (is_fresh && fabs(gap) <= tolerance && moved * moved <= tolerance)
            return finish(corner, search, fabs(gap) + moved * moved, is_corner);
        pull = next_pull(corner, pull);
        is_fresh = false;
        if (gap > 0.5 * margin) {
            add_plane(corner, centre);
            continue;
        }
        margin = fmax(least_margin, fmin(margin, fmax(4 * fabs(gap), 0.1 * moved)));
        SFI_TRY(refresh_planes(corner, margin));
        is_fresh = margin == least_margin;
    }
    return SFEM_OK;
}
