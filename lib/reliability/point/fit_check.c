/* Line sampling on the difference between the surface and its fit. Lines run along the normal, through points
 * y that are drawn where the fit has its probability: with the variance 1 / (1 + psi kappa) along each axis.
 * With w the weight that this gives a line, and h and f the heights at which it meets the surface and the
 * fit,
 *
 *   ratio = sum w Phi(-beta - h) / sum w Phi(-beta - f)
 *
 * The points are the same for any seed. */
#include "linalg/vector.h"
#include "reliability/point/fit.h"

enum { COSTLY_LINES = 16, FIRST_DRAW = 1 << 21 };

static const double least_precision = 0.25, farthest_crossing = 6;

typedef struct lines {
    sfi_tangent *tangent;
    const sfi_fit *fit;
    double *ys, *rest, *product, *u, *whole;
    double heights[SFI_MOST_PATHS], log_weights[SFI_MOST_PATHS];
} lines;

static void place_on_line(const void *owner, int32_t path, double s, double *u) {
    const lines *self = owner;
    sfi_tangent_place(self->tangent, self->ys + path * self->tangent->size, self->heights[path] + s, u);
}

/* Turns the standard normal y of a line into its place, and finds its weight and the height of the fit. */
static sfem_status lay_line(lines *self, int32_t line) {
    const sfi_fit *fit = self->fit;
    const int64_t m = self->tangent->size;
    const double psi = sfi_hazard(self->tangent->beta);
    double *y = self->ys + line * m;
    self->heights[line] = self->log_weights[line] = 0;
    sfi_copy(m, y, self->rest);
    for (int64_t i = 0; i < fit->axis_count; i++) {
        const double drawn = fit->axes ? sfi_dot(m, y, fit->axes + i * m) : y[i];
        const double t = drawn / sqrt(fmax(1 + psi * fit->bends[i].curvature, least_precision));
        self->heights[line] +=
            0.5 * t * t * (fit->sides ? fit->sides[2 * i + (t > 0)] : fit->bends[i].curvature);
        self->log_weights[line] += 0.5 * (drawn * drawn - t * t);
        if (fit->axes) {
            sfi_add_scaled(m, t - drawn, fit->axes + i * m, y);
            sfi_add_scaled(m, -drawn, fit->axes + i * m, self->rest);
        } else {
            y[i] = t;
        }
    }
    if (fit->axis_count == m)
        return SFEM_OK;
    const double length = sfi_norm(m, self->rest);
    sfi_scale(m, 1 / length, self->rest, self->rest);
    SFI_TRY(sfi_tangent_bend(self->tangent, self->rest, true, self->product));
    self->heights[line] += 0.5 * length * length * sfi_dot(m, self->rest, self->product);
    return SFEM_OK;
}

/* Whether the line meets the surface where another design point is nearer, and has it to account for. */
static bool is_anothers(const lines *self, const sfi_design_points *points, int32_t line, double crossing) {
    const int64_t n = points->space->dimension;
    place_on_line(self, line, crossing, self->u);
    sfi_batch_scatter(&self->tangent->batch, self->u, self->whole);
    const double own = self->tangent->beta + self->heights[line] + crossing;
    for (int64_t i = 0; i < points->found.count; i++) {
        const sfi_design_point *other = &points->found.items[i];
        if (other != self->tangent->design &&
            -self->tangent->side * sfi_dot(n, self->whole, other->point.normal) - fabs(other->beta) >
                own - self->tangent->beta)
            return true;
    }
    return false;
}

static void compare(const lines *self, const sfi_design_points *points, int32_t count,
                    const double *crossings, double *ratio, double *error) {
    double fitted[SFI_MOST_PATHS];
    double actual[SFI_MOST_PATHS];
    double largest = -INFINITY;
    int32_t used = 0;
    int32_t undefined = 0;
    for (int32_t i = 0; i < count; i++) {
        const double crossing = fmin(fmax(crossings[i], -farthest_crossing), farthest_crossing);
        undefined += isnan(crossings[i]);
        if (isnan(crossings[i]) || is_anothers(self, points, i, crossing))
            continue;
        const double beta = self->tangent->beta + self->heights[i];
        fitted[used] = self->log_weights[i] + sfi_log_tail(beta);
        actual[used] = self->log_weights[i] + sfi_log_tail(beta + crossing);
        largest = fmax(largest, fitted[used++]);
    }
    double sums[2] = {0, 0};
    for (int32_t i = 0; i < used; i++) {
        sums[0] += fitted[i] = exp(fitted[i] - largest);
        sums[1] += actual[i] = exp(actual[i] - largest);
    }
    *ratio = 2 * undefined < count ? sums[1] / sums[0] : NAN;
    sfi_add_scaled(used, -*ratio, fitted, actual);
    *error = sfi_norm(used, actual) / sums[0];
}

sfem_status sfi_fit_check(sfi_tangent *tangent, const sfi_fit *fit, const sfi_design_points *points,
                          double *ratio, double *error) {
    const sfi_space *space = tangent->space;
    sfi_arena *arena = space->job->scratch;
    const int64_t m = tangent->size;
    const int32_t count = space->job->states->each[space->which].is_costly ? COSTLY_LINES : SFI_MOST_PATHS;
    lines self = {.tangent = tangent,
                  .fit = fit,
                  .ys = SFI_NEW(arena, double, count *m),
                  .rest = SFI_NEW(arena, double, m),
                  .product = SFI_NEW(arena, double, m),
                  .u = SFI_NEW(arena, double, m + 1),
                  .whole = sfi_space_new_vector(space)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_batch_draw(&tangent->batch, (sfi_random_stream){0, SFI_STREAM_DIRECTIONS}, FIRST_DRAW, count,
                           m, self.ys));
    for (int32_t i = 0; i < count; i++)
        SFI_TRY(lay_line(&self, i));
    const sfi_paths paths = {count, place_on_line, &self, -farthest_crossing, farthest_crossing, 0.01};
    double crossings[SFI_MOST_PATHS];
    SFI_TRY(sfi_tangent_cross(tangent, &paths, crossings));
    compare(&self, points, count, crossings, ratio, error);
    sfi_arena_discard(arena, self.ys);
    return SFEM_OK;
}
