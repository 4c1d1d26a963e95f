/* Minimises |u|^2 / 2 subject to G(u) = 0. With n the unit gradient and c = G / |grad G|, the step is
 *
 *   d = -H (u + m n),   m = (c - n' H u) / (n' H n)
 *
 * H = I gives the Hasofer-Lind-Rackwitz-Fiessler step, which oscillates or diverges on a curved surface. The
 * improved search shortens the step until the merit function |u|^2 / 2 + p |G| falls, which makes it converge
 * from any start, and learns H, the inverse Hessian of the Lagrangian along the surface, by limited-memory
 * BFGS, which makes it converge quickly. */
#include "reliability/point/search.h"

#include "linalg/vector.h"

enum { MOST_HALVINGS = 30, MOST_STEPS_IN_NOISE = 12, CREEPING_HALVINGS = 8 };

/* Over a step this short the merit function changes by little more than its rounding error. */
static const double unchecked_step = 1e-5;

/* A noisy limit state may never meet the tolerance. This much error in beta is accepted, with a warning. */
static const double tolerable_error = 1e-4;

void sfi_search_start(sfi_search *search, sfi_space *space) {
    *search = (sfi_search){.space = space,
                           .point = sfi_space_new_point(space),
                           .trial = sfi_space_new_point(space),
                           .step = sfi_space_new_vector(space),
                           .bent_normal = sfi_space_new_vector(space),
                           .beta = NAN,
                           .last_visit = INT64_MAX};
    for (int32_t i = 0; i < SFI_SEARCH_MEMORY; i++) {
        search->moves[i] = sfi_space_new_vector(space);
        search->turns[i] = sfi_space_new_vector(space);
    }
}

/* v = H v, by the two-loop recursion. The newest pair is first. */
static void apply_inverse_hessian(const sfi_search *self, double *v) {
    const int64_t n = self->space->dimension;
    double weights[SFI_SEARCH_MEMORY] = {0};
    for (int32_t i = 0; i < self->remembered; i++) {
        weights[i] = sfi_dot(n, self->moves[i], v) / sfi_dot(n, self->moves[i], self->turns[i]);
        sfi_add_scaled(n, -weights[i], self->turns[i], v);
    }
    for (int32_t i = self->remembered - 1; i >= 0; i--) {
        const double back = sfi_dot(n, self->turns[i], v) / sfi_dot(n, self->moves[i], self->turns[i]);
        sfi_add_scaled(n, weights[i] - back, self->moves[i], v);
    }
}

/* Sets the step, and returns the multiplier m. */
static double plan_step(sfi_search *self) {
    const int64_t n = self->space->dimension;
    const sfi_point *point = &self->point;
    sfi_scale(n, -1, point->u, self->step);
    sfi_copy(n, point->normal, self->bent_normal);
    apply_inverse_hessian(self, self->step);
    apply_inverse_hessian(self, self->bent_normal);
    const double multiplier = (point->g / point->steepness + sfi_dot(n, point->normal, self->step)) /
                              sfi_dot(n, point->normal, self->bent_normal);
    sfi_add_scaled(n, -multiplier, self->bent_normal, self->step);
    return multiplier;
}

/* Learns from the move to the trial point, if it ran along the surface. */
static void learn_curvature(sfi_search *self) {
    const int64_t n = self->space->dimension;
    const sfi_point *old = &self->point;
    const sfi_point *next = &self->trial;
    double *move = self->step;
    double *turn = self->bent_normal;
    const double multiplier = -sfi_dot(n, next->u, next->normal);
    for (int64_t i = 0; i < n; i++) {
        move[i] = next->u[i] - old->u[i];
        turn[i] = move[i] - multiplier * old->normal[i] * old->steepness / next->steepness;
    }
    const double across = sfi_dot(n, move, next->normal);
    sfi_add_scaled(n, -across, next->normal, move);
    sfi_add_scaled(n, -sfi_dot(n, turn, next->normal), next->normal, turn);
    const double along_squared = sfi_dot(n, move, move);
    if (!(across * across < along_squared))
        return;
    if (!(sfi_dot(n, move, turn) > 0.01 * along_squared)) { /* not yet near a minimum */
        self->remembered = 0;
        return;
    }
    self->step = self->moves[SFI_SEARCH_MEMORY - 1];
    self->bent_normal = self->turns[SFI_SEARCH_MEMORY - 1];
    for (int32_t i = SFI_SEARCH_MEMORY - 1; i > 0; i--) {
        self->moves[i] = self->moves[i - 1];
        self->turns[i] = self->turns[i - 1];
    }
    self->moves[0] = move;
    self->turns[0] = turn;
    self->remembered += self->remembered < SFI_SEARCH_MEMORY;
}

static double merit(const sfi_search *self, const sfi_point *at, double penalty) {
    return 0.5 * sfi_dot(self->space->dimension, at->u, at->u) +
           penalty * fabs(at->g / self->point.steepness);
}

/* A good step along a curved surface leaves it, and the merit function may refuse it for that alone. */
static sfem_status return_to_surface(sfi_search *self, double step_length) {
    const double gap = self->trial.g / self->point.steepness;
    if (!(fabs(gap) < 0.5 * step_length))
        return SFEM_OK;
    sfi_add_scaled(self->space->dimension, -gap, self->point.normal, self->trial.u);
    return sfi_space_evaluate(self->space, &self->trial);
}

/* Leaves in `trial` a point to move to, if it finds one. Even the plain search steps back from a point where
 * the limit state has no value or no slope. */
static sfem_status find_trial(sfi_search *self, bool plain, bool *found) {
    const int64_t n = self->space->dimension;
    const sfi_point *point = &self->point;
    const double radius = sfi_norm(n, point->u);
    const double penalty = 2 * fmax(fabs(plan_step(self)), radius);
    const double length = sfi_norm(n, self->step);
    const double start = merit(self, point, penalty);
    const double descent = sfi_dot(n, point->u, self->step) - penalty * fabs(point->g / point->steepness);
    const bool checked = !plain && length > unchecked_step;
    const double first_share =
        fmin(1, fmax(40, 4 * radius) / length); /* a nearly flat G points absurdly far */
    *found = false;
    for (int32_t halving = 0; halving < MOST_HALVINGS && !*found && !sfi_search_is_spent(self); halving++) {
        self->halvings += halving > 0;
        const double share = ldexp(first_share, -halving);
        const double goal = start + 0.1 * share * descent;
        sfi_copy(n, point->u, self->trial.u);
        sfi_add_scaled(n, share, self->step, self->trial.u);
        SFI_TRY(sfi_space_evaluate(self->space, &self->trial));
        if (checked && merit(self, &self->trial, penalty) > goal &&
            fabs(point->g / point->steepness) < 0.5 * length)
            SFI_TRY(return_to_surface(self, share * length));
        if (checked && !(merit(self, &self->trial, penalty) < goal))
            continue;
        SFI_TRY(sfi_space_differentiate(self->space, &self->trial));
        *found = sfi_has_direction(&self->trial);
    }
    return SFEM_OK;
}

/* Updates beta and its error, and says whether the point is the answer. Beta is stationary there, so its
 * error is of second order in the misalignment. */
static bool assess(sfi_search *self) {
    const int64_t n = self->space->dimension;
    const sfi_point *point = &self->point;
    const double tolerance = self->space->job->options->tolerance;
    const double gap = point->g / point->steepness;
    const double along = sfi_dot(n, point->u, point->normal);
    sfi_copy(n, point->u, self->step);
    sfi_add_scaled(n, -along, point->normal, self->step);
    const double misalignment = sfi_norm(n, self->step);
    const double scale = fmax(1, 0.1 * fabs(along));
    self->beta = gap - along;
    self->error = fabs(gap) + hypot(along, misalignment) - fabs(along);
    return fabs(gap) <= tolerance * scale && misalignment <= fmax(tolerance, 0.01 * sqrt(tolerance)) * scale;
}

static bool stops_early(sfi_search *self) {
    if (self->is_known && self->is_known(self->judge, &self->point, self->beta))
        self->outcome = SFI_SEARCH_KNOWN;
    else if (self->stops_creeping && self->halvings >= CREEPING_HALVINGS)
        self->outcome = SFI_SEARCH_CREEPING;
    return self->outcome != SFI_SEARCH_CONVERGED;
}

static sfem_status trace_step(const sfi_search *self) {
    return self->traced ? sfi_trace_search(self->traced, self->iterations, self->beta, self->error) : SFEM_OK;
}

sfem_status sfi_search_run(sfi_search *search) {
    const sfem_analysis *options = search->space->job->options;
    const bool plain = options->search == SFEM_SEARCH_HLRF;
    int32_t steps_in_noise = 0;
    search->remembered = search->halvings = 0;
    search->outcome = SFI_SEARCH_CONVERGED;
    for (int32_t iteration = 0; !assess(search); iteration++) {
        SFI_TRY(trace_step(search));
        const bool tolerable = search->error <= fmax(tolerable_error, options->tolerance);
        if (tolerable && !plain && ++steps_in_noise > MOST_STEPS_IN_NOISE)
            break;
        if (!tolerable && stops_early(search))
            break;
        bool found = false;
        if (iteration < options->max_iterations)
            SFI_TRY(find_trial(search, plain, &found));
        if (found) {
            if (!plain)
                learn_curvature(search);
            sfi_swap_points(&search->point, &search->trial);
            search->iterations++;
        } else if (search->remembered > 0 && iteration < options->max_iterations) {
            search->remembered = 0;
        } else {
            if (!tolerable)
                search->outcome =
                    iteration < options->max_iterations ? SFI_SEARCH_STALLED : SFI_SEARCH_TOO_LONG;
            break;
        }
    }
    return trace_step(search);
}
