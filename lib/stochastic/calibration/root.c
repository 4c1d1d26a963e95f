/* Until f has changed sign, Newton or secant steps go on from the best trial. They stop halfway to any trial
 * that was worse or undefined, and when that leads nowhere, blind trials spread out. Within a bracket they
 * give way to bisection whenever two steps have halved neither the bracket nor f. */
#include "stochastic/calibration/root.h"

#include "base/context.h"

#include <math.h>

enum { MOST_HOLES = 8 };

bool sfi_root_add(sfi_root_search *search, sfi_trial trial) {
    int32_t place = search->count++;
    for (; place > 0 && search->trials[place - 1].x > trial.x; place--)
        search->trials[place] = search->trials[place - 1];
    search->trials[place] = search->latest = trial;
    if (search->count > 1 && !(fabs(trial.f) < fabs(search->best.f)) &&
        (!isnan(search->best.f) || isnan(trial.f)))
        return false;
    search->best = trial;
    return true;
}

static int32_t place_of(const sfi_root_search *self, double x) {
    for (int32_t i = 0; i < self->count; i++)
        if (self->trials[i].x == x)
            return i;
    return -1;
}

static double middle(double a, double b) {
    const bool far_apart = (a > 0) == (b > 0) && a != 0 && b != 0 && (a / b > 8 || b / a > 8);
    return far_apart ? copysign(sqrt(fabs(a)) * sqrt(fabs(b)), a) : 0.5 * a + 0.5 * b;
}

/* A trial's own slope, or else that of the chord to the nearest trial from which it differs by more than
 * noise. Own slopes may miss a part of the effect: two that agree with each other and not with their chord
 * do. */
static double slope_at(const sfi_root_search *self, const sfi_trial *at) {
    double chord = NAN, nearest = INFINITY, other_slope = NAN;
    for (int32_t i = 0; i < self->count; i++) {
        const sfi_trial *other = &self->trials[i];
        const double rise = other->f - at->f;
        if (isfinite(rise) && fabs(rise) > 30 * at->tolerance && fabs(other->x - at->x) < nearest) {
            nearest = fabs(other->x - at->x);
            chord = rise / (other->x - at->x);
            other_slope = other->slope;
        }
    }
    const bool misleads =
        fabs(chord - at->slope) > 5 * fabs(other_slope - at->slope) + 0.05 * fabs(at->slope);
    if (isfinite(at->slope) && at->slope != 0 && !misleads)
        return at->slope;
    return isnan(chord) && self->count <= 3 ? self->slope_hint : chord;
}

/* Of the pairs of trials between which f changes sign, the nearest to the best. */
static bool find_bracket(const sfi_root_search *self, int32_t ends[2]) {
    double nearest = INFINITY;
    for (int32_t i = 0, previous = -1; i < self->count; i++) {
        const sfi_trial *trial = &self->trials[i];
        if (isnan(trial->f))
            continue;
        if (previous >= 0 && (trial->f > 0) != (self->trials[previous].f > 0)) {
            const double away =
                fmin(fabs(trial->x - self->best.x), fabs(self->trials[previous].x - self->best.x));
            if (away < nearest || isinf(nearest)) {
                nearest = away;
                ends[0] = previous;
                ends[1] = i;
            }
        }
        previous = i;
    }
    return !isinf(nearest);
}

static sfi_root_state go_round_hole(const sfi_root_search *self, const int32_t ends[2], double *x) {
    if (ends[1] - ends[0] > MOST_HOLES)
        return SFI_ROOT_HOLE;
    const sfi_trial *low = &self->trials[ends[0]], *high = &self->trials[ends[1]];
    *x = low[1].x - low->x > high->x - high[-1].x ? middle(low->x, low[1].x) : middle(high[-1].x, high->x);
    return place_of(self, *x) < 0 ? SFI_ROOT_GOES_ON : SFI_ROOT_HOLE;
}

static bool has_closed(const sfi_root_search *self, const sfi_trial *better) {
    const double a = self->ends[0].x, b = self->ends[1].x, size = fmax(fabs(a), fabs(b));
    if (!isfinite(self->ends[0].f - self->ends[1].f))
        return b - a <= 1e-4 * size || self->refinements > 30;
    /* Over so short a way, the slope that f had at first would not move it by a fraction of the tolerance. */
    const bool is_short = (b - a) * self->first_rise <= 0.2 * better->tolerance * self->first_width;
    return b - a <= 1e-13 * size || (is_short && (b - a <= 1e-4 * size || a * b <= 0));
}

static sfi_root_state refine(sfi_root_search *self, double *x) {
    const sfi_trial *low = &self->ends[0], *high = &self->ends[1];
    const sfi_trial *better = fabs(low->f) <= fabs(high->f) ? low : high;
    const double width = high->x - low->x, rise = high->f - low->f;
    if (self->first_width == 0 && isfinite(rise)) {
        self->first_width = width;
        self->first_rise = fabs(rise);
    }
    if (has_closed(self, better))
        return SFI_ROOT_STEP;
    const bool is_slow = self->refinements >= 2 && width > 0.5 * self->widths[1] &&
                         fabs(better->f) >= 0.5 * self->residuals[1];
    self->refinements++;
    self->widths[1] = self->widths[0];
    self->residuals[1] = self->residuals[0];
    self->widths[0] = width;
    self->residuals[0] = fabs(better->f);
    *x = better->x - better->f / slope_at(self, better);
    if (!(*x > low->x && *x < high->x))
        *x = low->x - low->f * (width / rise);
    if (is_slow || !(*x > low->x && *x < high->x))
        *x = middle(low->x, high->x);
    return *x > low->x && *x < high->x ? SFI_ROOT_GOES_ON : SFI_ROOT_STEP;
}

static bool descend(const sfi_root_search *self, double *x) {
    const sfi_trial *best = &self->best;
    const double scale = self->origin != 0 ? fabs(self->origin) : 1;
    const double newton = -best->f / slope_at(self, best);
    if (!isfinite(newton) || fabs(best->x) > 1e12 * scale || self->count > SFI_MOST_TRIALS / 2)
        return false;
    const bool has_own_slope = isfinite(best->slope);
    const double longest = best->x == 0 && has_own_slope ? INFINITY : 9 * fmax(fabs(best->x), scale);
    *x = best->x + copysign(fmin(fabs(newton), longest), newton);
    /* Most constants mean nothing with the other sign, so the way to zero is searched first. */
    if (*x * best->x <= 0 && *x * self->origin <= 0 && best->x * self->origin > 0 &&
        fabs(best->x) > 0.02 * scale)
        *x = best->x / 4;
    *x = fmin(fmax(*x, self->lower), self->upper);
    const int32_t next = place_of(self, best->x) + (newton > 0 ? 1 : -1);
    if (next >= 0 && next < self->count) {
        const sfi_trial *wall = &self->trials[next];
        const double gap = fabs(wall->x - best->x);
        if (gap <= (isnan(wall->f) ? 1e-6 : 1e-3) * fmax(fabs(best->x), 1e-3 * scale) ||
            fabs(newton) > 1000 * gap)
            return false;
        if (fabs(*x - best->x) > 0.9 * gap)
            *x = middle(best->x, wall->x);
    }
    return place_of(self, *x) < 0;
}

static bool probe(sfi_root_search *self, double *x) {
    static const double factors[] = {1, 1.1, 0.9, 1.5, 0.6, 3, 0.3, 10, 0.1, 100, 0.01, 1e4, -1, -10};
    while (self->probes < SFI_COUNT(factors) + 2) {
        const int32_t k = self->probes++;
        if (k >= SFI_COUNT(factors))
            *x = k % 2 ? self->lower : self->upper;
        else if (self->origin != 0)
            *x = self->origin * factors[k];
        else
            *x = k == 0 ? 0 : (k % 2 ? 0.1 : -0.1) * pow(5, floor((k - 1) / 2.0));
        *x = fmin(fmax(*x, self->lower), self->upper);
        if (isfinite(*x) && place_of(self, *x) < 0)
            return true;
    }
    return false;
}

/* Between bounds, f may cross and come back where nothing has led the search. */
static bool scan(sfi_root_search *self, double *x) {
    static const double shares[] = {0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875};
    while (self->scans < SFI_COUNT(shares) && isfinite(self->upper - self->lower)) {
        *x = self->lower + shares[self->scans++] * (self->upper - self->lower);
        if (place_of(self, *x) < 0)
            return true;
    }
    return false;
}

sfi_root_state sfi_root_next(sfi_root_search *search, double *x) {
    if (fabs(search->best.f) <= search->best.tolerance)
        return SFI_ROOT_FOUND;
    int32_t ends[2] = {0, 0};
    const bool has_bracket = find_bracket(search, ends);
    if (search->count == SFI_MOST_TRIALS)
        return has_bracket ? SFI_ROOT_TOO_LONG : SFI_ROOT_NO_CROSSING;
    if (!has_bracket)
        return descend(search, x) || probe(search, x) || scan(search, x) ? SFI_ROOT_GOES_ON
                                                                         : SFI_ROOT_NO_CROSSING;
    search->ends[0] = search->trials[ends[0]];
    search->ends[1] = search->trials[ends[1]];
    return ends[1] - ends[0] > 1 ? go_round_hole(search, ends, x) : refine(search, x);
}
