/* One step along the path, by Newton's method. With K the tangent matrix, r the residual and f the factor:
 *
 *   K a = -r,   K v = -dr/df,   du = a + df v
 *
 * where df keeps the point on the plane that is normal to the last tangent, at the step's length along it
 * (Riks), or else keeps the factor at a goal. The norm is the strain energy of the unloaded structure, which
 * has no units to mix and sees a hinge however short it is. */
#include "fe/nonlinear/workspace.h"
#include "linalg/unroll.h"
#include "linalg/vector.h"

enum { MOST_ITERATIONS = 14, MODE_ITERATIONS = 4 };

/* Of a step: the last correction of a rough point. */
static const double rough_share = 0.02;

/* A correction that does less work than this share of the size squared is rounding, however long it is. */
static const double rounding_work = 1e-23;

/* In several sums, since one would wait for itself. */
static double dot(int64_t count, const double *x, const double *y) {
    enum { SUMS = 8 };
    double sums[SUMS] = {0};
    int64_t i = 0;
    for (; i + SUMS <= count; i += SUMS) {
        SFI_EACH(k, SUMS) sums[k] += x[i + k] * y[i + k];
    }
    return sfi_dot(count - i, x + i, y + i) + ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
           ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

static double length_of(const sfi_nonlinear *self, const double *u, double factor) {
    return sqrt(fabs(sfi_tangent_energy(self->plan, self->metric, u)) +
                self->factor_weight * factor * factor);
}

static double ahead_of(const sfi_nonlinear *self, const double *u, double factor) {
    return dot(self->plan->free_count, self->normal, u) +
           self->factor_weight * self->here.factor_rate * factor;
}

static double *difference(sfi_nonlinear *self, const double *u) {
    for (int32_t i = 0; i < self->plan->free_count; i++)
        self->scratch[i] = u[i] - self->here.u[i];
    return self->scratch;
}

sfi_offset sfi_offset_of(sfi_nonlinear *self, const double *u, double factor) {
    const double *change = difference(self, u);
    factor -= self->here.factor;
    return (sfi_offset){ahead_of(self, change, factor), length_of(self, change, factor)};
}

/* Leaves v in the point's tangent, and a in scratch. */
static bool linearise(sfi_nonlinear *self, sfi_point *point) {
    const sfi_nonlinear_plan *plan = self->plan;
    sfi_assemble(self, sfi_loads_at(self, point->factor), point->u, point->matrix);
    point->negative_pivots = sfi_tangent_factor(plan, point->matrix, point->decomposed);
    if (point->negative_pivots < 0)
        return false;
    sfi_scale(plan->free_count, -1, self->rate, point->tangent);
    sfi_scale(plan->free_count, -1, self->residual, self->scratch);
    sfi_tangent_solve(plan, point->decomposed, point->tangent);
    sfi_tangent_solve(plan, point->decomposed, self->scratch);
    return true;
}

static void finish_point(sfi_nonlinear *self, sfi_point *point, double sense) {
    point->factor_rate = copysign(1 / length_of(self, point->tangent, 1), sense);
    sfi_scale(self->plan->free_count, point->factor_rate, point->tangent, point->tangent);
    sfi_move_supports(self, sfi_loads_at(self, point->factor), point->u);
    if (point->negative_pivots == 0) /* nothing starts from any other */
        sfi_take_survey(self, point->u, &point->survey);
}

static void find_normal(sfi_nonlinear *self) {
    sfi_tangent_multiply(self->plan, self->metric, self->here.tangent, self->normal);
}

bool sfi_start_stage(sfi_nonlinear *self, sfi_load_case base, sfi_load_case growth) {
    sfi_point *here = &self->here;
    self->base = base;
    self->growth = growth;
    here->factor = 0;
    here->is_rough = false;
    if (!linearise(self, here) || here->negative_pivots > 0)
        return false;
    if (base.constant == 0)
        sfi_copy(self->plan->matrix_size, here->matrix, self->metric);
    self->factor_weight =
        fmax(sfi_tangent_energy(self->plan, self->metric, here->tangent), 1e-6 * self->move_energy);
    if (self->factor_weight == 0) { /* nothing grows */
        sfi_take_survey(self, here->u, &here->survey);
        return true;
    }
    finish_point(self, here, 1);
    find_normal(self);
    return isfinite(self->factor_weight);
}

static void predict(sfi_nonlinear *self, const sfi_step *step) {
    const sfi_point *here = &self->here;
    sfi_point *trial = &self->trial;
    const int32_t count = self->plan->free_count;
    double straight = step->length, bent = 0;
    sfi_copy(count, here->u, trial->u);
    if (step->guide) {
        const double *change = difference(self, step->guide);
        const double ahead = ahead_of(self, change, step->guide_factor - here->factor);
        if (fabs(step->length) < 3 * fabs(ahead))
            bent = step->length * step->length / (ahead * ahead);
        straight -= bent * ahead;
        sfi_add_scaled(count, bent, change, trial->u);
    }
    sfi_add_scaled(count, straight, here->tangent, trial->u);
    trial->factor = here->factor + straight * here->factor_rate + bent * (step->guide_factor - here->factor);
    if (!isnan(step->goal))
        trial->factor = step->goal;
    trial->size = here->size + step->length;
}

bool sfi_take_step(sfi_nonlinear *self, const sfi_step *step) {
    sfi_point *trial = &self->trial;
    const int32_t count = self->plan->free_count;
    double *change = self->scratch;
    predict(self, step);
    const double size = fmax(trial->size, self->here.size);
    for (int32_t iteration = 0; iteration < MOST_ITERATIONS && linearise(self, trial); iteration++) {
        const double sense = ahead_of(self, trial->tangent, 1);
        const double factor_change = isnan(step->goal) ? -ahead_of(self, change, 0) / sense : 0;
        sfi_add_scaled(count, factor_change, trial->tangent, change);
        const double length = length_of(self, change, factor_change);
        if (!(length < 3 * fabs(step->length) + 1e-3 * size))
            return false;
        sfi_add_scaled(count, 1, change, trial->u);
        trial->factor += factor_change;
        /* Where the path is flat, stability hangs on digits of the factor that add little to the length. */
        const double rise = fabs(trial->factor - self->here.factor);
        const double doubt = (fabs(factor_change) - 1e-4 * rise) * sqrt(self->factor_weight);
        const double work = fabs(dot(count, change, self->residual));
        trial->is_rough =
            doubt > (iteration < 3 ? 1e-12 : 1e-10) * size ||
            (length > step->tolerance * size && (length > 1e-5 * size || work > rounding_work * size * size));
        const bool will_do = !trial->is_rough || (step->may_be_rough && length < rough_share * step->length &&
                                                  fabs(factor_change) < 3 * rough_share * rise);
        if (will_do && sfi_has_settled(self, trial->u, change)) {
            finish_point(self, trial, sense);
            return true;
        }
    }
    return false;
}

void sfi_advance(sfi_nonlinear *self) {
    const sfi_point last = self->here;
    sfi_copy(self->plan->free_count, last.u, self->previous);
    self->previous_factor = last.factor;
    self->here = self->trial;
    self->trial = last;
    find_normal(self);
}

/* The least s of K_here x = s (K_here - K_beyond) x, by inverse iteration. Unlike the least eigenvalue of K,
 * it is not misled by a plastic hinge that is soft and stays so. */
double sfi_singular_share(sfi_nonlinear *self) {
    const sfi_nonlinear_plan *plan = self->plan;
    const int32_t count = plan->free_count;
    double *x = self->mode, *pushed = self->scratch;
    for (int32_t iteration = 0; iteration < MODE_ITERATIONS; iteration++) {
        sfi_tangent_multiply(plan, self->beyond.matrix, x, pushed);
        sfi_tangent_solve(plan, self->here.decomposed, pushed);
        sfi_add_scaled(count, -1, pushed, x);
        sfi_scale(count, 1 / sqrt(dot(count, x, x)), x, x);
    }
    const double before = sfi_tangent_energy(self->plan, self->here.matrix, x),
                 after = sfi_tangent_energy(self->plan, self->beyond.matrix, x);
    return after < 0 ? fmax(before, 0) / (fmax(before, 0) - after) : NAN;
}
