/* Point fitting (Der Kiureghian, Lin and Hwang, 1987). On each side of each axis of the tangent plane, one
 * point (t, h) of the surface gives a semi-parabola of curvature a = 2 h / t^2. The two sides weigh as one
 * parabola of curvature kappa:
 *
 *   (1 + psi kappa)^(-1/2) = [(1 + psi a_1)^(-1/2) + (1 + psi a_2)^(-1/2)] / 2,   psi = phi(beta) /
 * Phi(-beta)
 *
 * The point is taken where the probability lies, rather than at a fixed t. A surface that bends away from the
 * origin is met on the circle on which the density is 1/e of the design point's; one that bends towards it,
 * at t = sqrt(2), where that circle cuts the tangent plane. */
#include "linalg/vector.h"
#include "reliability/point/fit.h"

typedef struct half_axes {
    const sfi_tangent *tangent;
    double radius, angle; /* of the circle, and from the design point to where it cuts the plane */
    int64_t first;
    double *y;
} half_axes;

/* s runs up to the tangent plane, and then along the circle. */
static void locate(const half_axes *self, double s, double *t, double *height) {
    const double angle = self->angle - s / self->radius;
    *t = s > 0 ? self->radius * sin(angle) : M_SQRT2;
    *height = s > 0 ? self->radius * cos(angle) - self->tangent->beta : s;
}

static void place_on_half_axis(const void *owner, int32_t path, double s, double *u) {
    const half_axes *self = owner;
    const int64_t half = self->first + path;
    double t = 0;
    double height = 0;
    locate(self, s, &t, &height);
    self->y[half / 2] = half % 2 ? t : -t;
    sfi_tangent_place(self->tangent, self->y, height, u);
    self->y[half / 2] = 0;
}

static void join_sides(const sfi_tangent *tangent, sfi_fit *fit) {
    const double psi = sfi_hazard(tangent->beta);
    fit->count = fit->axis_count = tangent->size;
    for (int64_t i = 0; i < fit->count; i++) {
        const double mean =
            0.5 * (1 / sqrt(1 + psi * fit->sides[2 * i]) + 1 / sqrt(1 + psi * fit->sides[2 * i + 1]));
        fit->bends[i] = (sfi_bend){(1 / (mean * mean) - 1) / psi, 1};
        if (!isfinite(mean))
            fit->failure = "the surface bends so far towards the origin that a semi-parabola does not apply";
    }
}

sfem_status sfi_fit_points(sfi_tangent *tangent, sfi_fit *fit) {
    sfi_arena *arena = tangent->space->job->scratch;
    const int64_t halves = 2 * tangent->size;
    half_axes self = {.tangent = tangent,
                      .radius = hypot(tangent->beta, M_SQRT2),
                      .angle = atan2(M_SQRT2, tangent->beta),
                      .y = SFI_NEW(arena, double, tangent->size)};
    fit->sides = SFI_NEW(arena, double, halves);
    fit->bends = SFI_NEW(arena, sfi_bend, tangent->size);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_paths paths = {.place = place_on_half_axis,
                       .owner = &self,
                       .low = -2,
                       .high = 0.9999 * self.radius * self.angle,
                       .tolerance = 1e-5};
    for (; self.first < halves; self.first += SFI_MOST_PATHS) {
        double *sides = fit->sides + self.first;
        paths.count = (int32_t)sfi_smaller(SFI_MOST_PATHS, halves - self.first);
        SFI_TRY(sfi_tangent_cross(tangent, &paths, sides));
        if (!sfi_all_finite(paths.count, sides)) {
            fit->failure = "no fitting point was found on one of its axes";
            return SFEM_OK;
        }
        for (int32_t i = 0; i < paths.count; i++) {
            double t = 0;
            double height = 0;
            locate(&self, sides[i], &t, &height);
            sides[i] = 2 * height / (t * t);
        }
    }
    join_sides(tangent, fit);
    return SFEM_OK;
}
