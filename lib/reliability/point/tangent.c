/* The axes of y are those of u, reflected so that the one nearest to the normal falls on it. */
#include "reliability/point/tangent.h"

#include "linalg/vector.h"

enum { MOST_STEPS = 40 };

static const double longest_step = 2;

sfem_status sfi_tangent_start(sfi_tangent *tangent, sfi_space *space) {
    sfi_arena *arena = space->job->scratch;
    *tangent = (sfi_tangent){.space = space, .work = sfi_space_new_point(space)};
    SFI_TRY(sfi_batch_start(&tangent->batch, space->job, space->which));
    const int64_t n = tangent->batch.dimension;
    tangent->size = n - 1;
    tangent->points = SFI_NEW(arena, double, (SFI_MOST_PATHS + 1) * n);
    double **vectors[] = {&tangent->apex, &tangent->outward, &tangent->mirror, &tangent->gradient,
                          &tangent->turn};
    for (int32_t i = 0; i < SFI_COUNT(vectors); i++)
        *vectors[i] = SFI_NEW(arena, double, n);
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

void sfi_tangent_move_to(sfi_tangent *tangent, const sfi_design_point *design) {
    const int64_t n = tangent->batch.dimension;
    double *mirror = tangent->mirror;
    tangent->design = design;
    tangent->beta = fabs(design->beta);
    tangent->side = design->beta < 0 ? -1 : 1;
    sfi_batch_gather(&tangent->batch, design->point.u, tangent->apex);
    sfi_batch_gather(&tangent->batch, design->point.normal, tangent->outward);
    sfi_scale(n, -tangent->side, tangent->outward, tangent->outward);
    sfi_copy(n, tangent->outward, mirror);
    tangent->pivot = 0;
    for (int64_t i = 0; i < n; i++)
        tangent->pivot = fabs(mirror[i]) > fabs(mirror[tangent->pivot]) ? i : tangent->pivot;
    mirror[tangent->pivot] += copysign(1, mirror[tangent->pivot]);
    sfi_scale(n, 1 / sfi_norm(n, mirror), mirror, mirror);
}

static void reflect(const sfi_tangent *self, double *u) {
    const int64_t n = self->batch.dimension;
    sfi_add_scaled(n, -2 * sfi_dot(n, self->mirror, u), self->mirror, u);
}

static void place_scaled(const sfi_tangent *self, double scale, const double *y, double *u) {
    for (int64_t i = 0; i < self->size; i++)
        u[i + (i >= self->pivot)] = scale * y[i];
    u[self->pivot] = 0;
    reflect(self, u);
    sfi_add_scaled(self->batch.dimension, 1, self->apex, u);
}

void sfi_tangent_place(const sfi_tangent *tangent, const double *y, double height, double *u) {
    place_scaled(tangent, 1, y, u);
    sfi_add_scaled(tangent->batch.dimension, height, tangent->outward, u);
}

/* About how far each of `points` is below the surface. */
static sfem_status find_depths(sfi_tangent *self, int32_t count, double *depths) {
    self->is_spent = self->is_spent || sfi_batch_allowance(&self->batch) < count;
    sfi_fill(count, NAN, depths);
    if (!self->is_spent)
        SFI_TRY(sfi_batch_evaluate(&self->batch, count, self->points, depths));
    sfi_scale(count, self->side / self->design->point.steepness, depths, depths);
    return SFEM_OK;
}

static sfem_status difference(sfi_tangent *self, const double *u) {
    const int64_t n = self->batch.dimension;
    const double step = self->space->job->options->difference_step;
    for (int64_t first = 0; first < n; first += SFI_MOST_PATHS / 2) {
        const int32_t count = 2 * (int32_t)sfi_smaller(SFI_MOST_PATHS / 2, n - first);
        double depths[SFI_MOST_PATHS];
        for (int32_t k = 0; k < count; k++) {
            sfi_copy(n, u, self->points + k * n);
            self->points[k * n + first + k / 2] += k % 2 ? step : -step;
        }
        SFI_TRY(find_depths(self, count, depths));
        for (int32_t k = 0; k < count; k += 2)
            self->gradient[first + k / 2] = self->side * (depths[k + 1] - depths[k]);
    }
    sfi_scale(n, 1 / sfi_norm(n, self->gradient), self->gradient, self->gradient);
    return SFEM_OK;
}

/* Sets `gradient` to the unit gradient at y = step v. */
static sfem_status find_normal(sfi_tangent *self, double step, const double *v) {
    sfi_space *space = self->space;
    double *u = self->points + SFI_MOST_PATHS * self->batch.dimension;
    place_scaled(self, step, v, u);
    if (!space->job->states->each[space->which].has_gradient)
        return difference(self, u);
    self->is_spent = self->is_spent || sfi_space_is_exhausted(space);
    sfi_batch_scatter(&self->batch, u, self->work.u);
    SFI_TRY(sfi_space_evaluate(space, &self->work));
    SFI_TRY(sfi_space_differentiate(space, &self->work));
    sfi_fill(self->batch.dimension, NAN, self->gradient);
    if (sfi_has_direction(&self->work))
        sfi_batch_gather(&self->batch, self->work.normal, self->gradient);
    return SFEM_OK;
}

sfem_status sfi_tangent_bend(sfi_tangent *tangent, const double *v, bool is_two_sided, double *product) {
    const int64_t n = tangent->batch.dimension;
    const sfi_job *job = tangent->space->job;
    const double step = job->states->each[tangent->space->which].has_gradient
                            ? 1e-3
                            : fmin(1, 100 * job->options->difference_step);
    SFI_TRY(find_normal(tangent, step, v));
    sfi_copy(n, tangent->gradient, tangent->turn);
    if (is_two_sided) { /* otherwise the other normal is the design point's, which has no part along y */
        SFI_TRY(find_normal(tangent, -step, v));
        sfi_add_scaled(n, -1, tangent->gradient, tangent->turn);
    }
    reflect(tangent, tangent->turn);
    for (int64_t i = 0; i < tangent->size; i++)
        product[i] =
            tangent->side * tangent->turn[i + (i >= tangent->pivot)] / (is_two_sided ? 2 * step : step);
    return SFEM_OK;
}

/* The secant method, with bisection where it is slow. */
typedef struct root {
    double s, last_s, last_depth;
    double below, above; /* infinite until a point on that side is known */
    bool is_found;
} root;

static double next_guess(const root *self, double depth) {
    const double secant =
        isnan(self->last_s) ? depth : depth * (self->s - self->last_s) / (self->last_depth - depth);
    if (isfinite(self->above - self->below)) {
        const double guess = self->s + secant;
        const bool is_good =
            guess >= self->below && guess <= self->above && fabs(depth) < 0.7 * fabs(self->last_depth);
        return is_good ? guess : 0.5 * (self->below + self->above);
    }
    const double length = secant * depth >= 0 ? fabs(secant) : longest_step;
    return self->s + copysign(fmin(length, longest_step), depth);
}

static void advance(root *self, const sfi_paths *paths, double depth) {
    self->is_found = true;
    if (isnan(depth) || self->s == (depth > 0 ? paths->high : paths->low)) {
        self->s = depth * INFINITY;
        return;
    }
    *(depth > 0 ? &self->below : &self->above) = self->s;
    if (self->above - self->below < paths->tolerance || fabs(depth) < 1e-6 * paths->tolerance)
        return;
    const double guess = fmin(fmax(next_guess(self, depth), paths->low), paths->high);
    self->is_found = fabs(guess - self->s) < paths->tolerance && fabs(depth) < 10 * paths->tolerance;
    self->last_s = self->s;
    self->last_depth = depth;
    self->s = guess;
}

sfem_status sfi_tangent_cross(sfi_tangent *tangent, const sfi_paths *paths, double *crossings) {
    root roots[SFI_MOST_PATHS];
    for (int32_t i = 0; i < paths->count; i++)
        roots[i] = (root){.last_s = NAN, .below = -INFINITY, .above = INFINITY};
    for (int32_t step = 0; step < MOST_STEPS; step++) {
        int32_t open[SFI_MOST_PATHS];
        double depths[SFI_MOST_PATHS];
        int32_t count = 0;
        for (int32_t i = 0; i < paths->count; i++)
            if (!roots[i].is_found) {
                paths->place(paths->owner, i, roots[i].s, tangent->points + count * tangent->batch.dimension);
                open[count++] = i;
            }
        if (count == 0)
            break;
        SFI_TRY(find_depths(tangent, count, depths));
        for (int32_t k = 0; k < count; k++)
            advance(&roots[open[k]], paths, depths[k]);
    }
    for (int32_t i = 0; i < paths->count; i++)
        crossings[i] = roots[i].is_found ? roots[i].s : NAN;
    return SFEM_OK;
}
