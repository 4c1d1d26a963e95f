/* With t standard normal, and (a, b) the stretches on which g(t) <= 0:
 *
 *   P = sum of Phi(b) - Phi(a)
 *
 * 1. A scan spreads out from t = 0 until what lies beyond is below a millionth of what it has found.
 * 2. Where |g| dips between points of one sign, a golden-section search looks for the other sign.
 * 3. Each change of outcome is closed in by Chandrupatla's method, or by bisection beside undefined points.
 * 4. No finite search sees every stretch, so g is checked at one random spot s ~ N(0, 3^2). If its outcome is
 *    not the one expected, the probability phi(s) / (the density of s) moves from the one outcome to the
 * other. That makes P unbiased for any g, and leaves it exact when the search was right. */
#include "reliability/sampling/line_search.h"

#include "prob/normal.h"

#include <math.h>

enum { SCANNING, SWEEPING, FILLING, DIPPING, CHECKING, FINISHED };

/* Bounds the work on a g that is noise. */
enum { MOST_STEPS = 2000 };

static const double spot_spread = 3;

double sfi_scan_position(int32_t index) {
    static const double rings[SFI_SCAN_RINGS + 1] = {0,  1,  2,  3,  4,  5,  6,  7,  8,
                                                     10, 12, 14, 17, 20, 24, 28, 32, 37};
    return index % 2 ? rings[(index + 1) / 2] : 0 - rings[index / 2];
}

sfi_outcome sfi_outcome_of(double g) {
    if (isnan(g))
        return SFI_UNDEFINED;
    return g <= 0 ? SFI_FAILING : SFI_SAFE;
}

double sfi_normal_between(double from, double to) {
    if (!(from < to))
        return 0;
    return from > 0 ? sfi_normal_cdf(-from) - sfi_normal_cdf(-to) : sfi_normal_cdf(to) - sfi_normal_cdf(from);
}

double sfi_normal_within(double from, double to, double random) {
    if (from > 0)
        return -sfi_normal_within(-to, -from, -random);
    const double t =
        sfi_normal_quantile(sfi_normal_cdf(from) + sfi_normal_cdf(random) * sfi_normal_between(from, to));
    const double end = sfi_scan_position(SFI_SCAN_POINTS - 2);
    return fmin(fmax(t, fmax(from, -end)), fmin(to, end));
}

static bool alike(sfi_line_point a, sfi_line_point b) { return sfi_outcome_of(a.g) == sfi_outcome_of(b.g); }

void sfi_line_start(sfi_line *line, double random) {
    for (int32_t i = 0; i < SFI_OUTCOME_COUNT; i++) {
        line->probability[i] = 0;
        line->nearest[i] = INFINITY;
    }
    line->hid_a_stretch = false;
    line->stage = SCANNING;
    line->rings = line->steps = line->tries = line->ahead_count = 0;
    line->from = line->since = -INFINITY;
    line->tolerance = 1e-9;
    line->fine_from = line->fine_to = 0;
    line->spacing = INFINITY;
    line->spot = spot_spread * random;
    line->choice = line->failing_from = line->failing_to = NAN;
}

/* Beyond |t|, the tail is about exp((a^2 - t^2) / 2) of that beyond a. Survival matters too, for beta, but
 * only as far as 1 - P can be told from 1. */
bool sfi_line_wants(const sfi_line *line, int32_t index) {
    if (index <= 2 * line->rings)
        return true;
    const double reached = sfi_scan_position(2 * line->rings);
    const double safe = line->nearest[SFI_SAFE] < 6 ? line->nearest[SFI_SAFE] : 6;
    const double found = line->nearest[SFI_FAILING] > safe ? line->nearest[SFI_FAILING] : safe;
    return reached * reached < found * found + 27;
}

void sfi_line_scan(sfi_line *line, int32_t index, double g) {
    const double t = sfi_scan_position(index);
    line->rings = (index + 1) / 2;
    line->scan[SFI_SCAN_RINGS + (index % 2 ? line->rings : -line->rings)] = (sfi_line_point){t, g};
    if (fabs(t) < line->nearest[sfi_outcome_of(g)])
        line->nearest[sfi_outcome_of(g)] = fabs(t);
}

static void push(sfi_line *line, sfi_line_point point) {
    line->ahead_count += line->ahead_count < SFI_MOST_AHEAD;
    line->ahead[line->ahead_count - 1] = point;
}

/* ---- Dips ---- */

static bool is_higher(sfi_line_point a, sfi_line_point b) { return fabs(a.g) > fabs(b.g) * (1 + 1e-9); }

/* A dip midway between two points leaves them level. */
static bool dips_at(const sfi_line *line, int32_t i) {
    const sfi_line_point *p = &line->scan[i];
    const int32_t after = SFI_SCAN_RINGS + line->rings - i;
    return after > 0 && is_higher(p[-1], p[0]) && !is_higher(p[0], p[1]) && alike(p[-1], p[0]) &&
           alike(p[0], p[1]) && (is_higher(p[1], p[0]) || (after > 1 && is_higher(p[2], p[0])));
}

/* A convex |g| falls no further than its chords, extended. The margin is for cusps. */
static bool dip_is_settled(const sfi_line_point *p) {
    const double before = p[1].t - p[0].t, after = p[2].t - p[1].t, depth = fabs(p[1].g);
    const double fall =
        fmax((fabs(p[0].g) - depth) * after / before, (fabs(p[2].g) - depth) * before / after);
    return before + after < 1e-7 || (before + after < 0.02 && 4 * fall < depth);
}

static double next_in_dip(const sfi_line_point *p) {
    const double far = p[2].t - p[1].t >= p[1].t - p[0].t ? p[2].t : p[0].t;
    return p[1].t + 0.381966011250105 * (far - p[1].t);
}

static void narrow_dip(sfi_line *line, sfi_line_point point) {
    sfi_line_point *p = line->dip;
    const int32_t side = point.t > p[1].t ? 2 : 0;
    if (!alike(point, p[1])) {
        push(line, point);
        line->stage = SWEEPING;
        return;
    }
    if (fabs(point.g) < fabs(p[1].g)) {
        p[2 - side] = p[1];
        p[1] = point;
    } else {
        p[side] = point;
    }
    if (dip_is_settled(p))
        line->stage = SWEEPING;
}

/* ---- Changes of outcome ---- */

static double by_chord(sfi_line_point a, sfi_line_point b) {
    return isfinite(a.g - b.g) ? a.t + a.g / (a.g - b.g) * (b.t - a.t) : (a.t + b.t) / 2;
}

/* Inverse quadratic interpolation where the three points allow it. `a` is the newest, and `c` lies beyond it.
 */
static double by_parabola(sfi_line_point a, sfi_line_point b, sfi_line_point c) {
    const double xi = (a.t - b.t) / (c.t - b.t), phi = (a.g - b.g) / (c.g - b.g);
    if (!(phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi))
        return (a.t + b.t) / 2;
    return a.t + (b.t - a.t) * (a.g / (b.g - a.g)) * (c.g / (b.g - c.g)) +
           (c.t - a.t) * (a.g / (c.g - a.g)) * (b.g / (c.g - b.g));
}

static double next_in_bracket(const sfi_line *line, sfi_line_point right) {
    const sfi_line_point left = line->left;
    double t = (left.t + right.t) / 2;
    if (line->tries == 0)
        t = by_chord(left, right);
    else if (line->tries < 12 || line->tries % 2)
        t = line->dropped.t < left.t ? by_parabola(left, right, line->dropped)
                                     : by_parabola(right, left, line->dropped);
    return fmin(fmax(t, left.t + line->tolerance / 2), right.t - line->tolerance / 2);
}

/* The bracket's first right end stays beneath the trials, as the left end of the bracket that follows. */
static void narrow_bracket(sfi_line *line, sfi_line_point point) {
    const sfi_line_point right = line->ahead[line->ahead_count - 1];
    if (alike(point, line->left)) {
        line->dropped = line->left;
        line->left = point;
        line->tries++;
        return;
    }
    const bool same = alike(point, right);
    line->ahead_count -= same && line->ahead_count > 1 && alike(point, line->ahead[line->ahead_count - 2]);
    push(line, point);
    line->dropped = right;
    line->tries = same ? line->tries + 1 : 0;
}

/* A failing stretch takes the place of the chosen one with its share of the probability so far. The random
 * number is then stretched, so that it is uniform again. */
static void consider_stretch(sfi_line *line, double from, double to, double probability) {
    const double share = probability / (line->probability[SFI_FAILING] + probability);
    bool is_chosen = probability > 0;
    if (share > 0 && share < 1) {
        const double choice = isnan(line->choice) ? sfi_normal_cdf(line->spot / spot_spread) : line->choice;
        is_chosen = choice < share;
        line->choice = is_chosen ? choice / share : (choice - share) / (1 - share);
    }
    if (is_chosen) {
        line->failing_from = from;
        line->failing_to = to;
    }
}

static void end_stretch(sfi_line *line, double end) {
    const sfi_outcome outcome = sfi_outcome_of(line->left.g);
    const double from = line->since;
    if (outcome != SFI_SAFE) {
        const double probability = sfi_normal_between(fmax(from, line->from), end);
        if (outcome == SFI_FAILING)
            consider_stretch(line, fmax(from, line->from), end, probability);
        line->probability[outcome] += probability;
    }
    if (from <= line->spot && line->spot < end)
        line->expected_at_spot = outcome;
    line->since = end;
}

static bool is_gap(const sfi_line *line, double left, double right) {
    return right - left > line->spacing && right > line->from && fmax(-left, right) > line->fine_from &&
           fmax(left, -right) < line->fine_to && line->steps < MOST_STEPS;
}

/* Moves on until it needs g, and then returns true. */
static bool sweep(sfi_line *line) {
    while (line->ahead_count > 0 || line->next_in_scan <= SFI_SCAN_RINGS + line->rings) {
        if (line->ahead_count == 0 && dips_at(line, line->next_in_scan)) {
            for (int32_t i = 0; i < 3; i++)
                line->dip[i] = line->scan[line->next_in_scan - 1 + i];
            push(line, line->dip[2]);
            line->next_in_scan += 2;
            line->stage = DIPPING;
            return true;
        }
        const sfi_line_point right =
            line->ahead_count > 0 ? line->ahead[--line->ahead_count] : line->scan[line->next_in_scan++];
        if (!alike(line->left, right)) {
            if (right.t - line->left.t > line->tolerance && line->steps < MOST_STEPS) {
                push(line, right);
                line->asked = next_in_bracket(line, right);
                return true;
            }
            end_stretch(line, by_chord(line->left, right));
        } else if (is_gap(line, line->left.t, right.t)) {
            push(line, right);
            line->asked = (line->left.t + right.t) / 2;
            line->stage = FILLING;
            return true;
        }
        line->left = right;
        line->tries = 0;
    }
    end_stretch(line, INFINITY);
    line->stage = fabs(line->spot) < line->left.t && line->spot > line->from ? CHECKING : FINISHED;
    line->asked = line->spot;
    return line->stage == CHECKING;
}

bool sfi_line_next(sfi_line *line, double *t) {
    if (line->stage == SCANNING) {
        line->left = line->scan[SFI_SCAN_RINGS - line->rings];
        line->next_in_scan = SFI_SCAN_RINGS - line->rings + 1;
        line->stage = SWEEPING;
    }
    if (line->stage == FINISHED || (line->stage == SWEEPING && !sweep(line)))
        return false;
    if (line->stage == DIPPING)
        line->asked = next_in_dip(line->dip);
    *t = line->asked;
    return true;
}

static void check_spot(sfi_line *line, double g) {
    line->stage = FINISHED;
    line->hid_a_stretch = sfi_outcome_of(g) != line->expected_at_spot;
    if (!line->hid_a_stretch)
        return;
    const double weight = spot_spread * sfi_normal_pdf(line->spot) / sfi_normal_pdf(line->spot / spot_spread);
    /* The spot has no independent number left to choose by, so it is taken if it outweighs the rest. */
    if (sfi_outcome_of(g) == SFI_FAILING && weight > line->probability[SFI_FAILING])
        line->failing_from = line->failing_to = line->spot;
    line->probability[sfi_outcome_of(g)] += weight;
    line->probability[line->expected_at_spot] -= weight;
}

static void fill_gap(sfi_line *line, sfi_line_point point) {
    push(line, point);
    line->stage = SWEEPING;
}

void sfi_line_tell(sfi_line *line, double g) {
    const sfi_line_point point = {line->asked, g};
    line->steps++;
    if (line->stage == CHECKING)
        check_spot(line, g);
    else if (line->stage == FILLING)
        fill_gap(line, point);
    else if (line->stage == DIPPING)
        narrow_dip(line, point);
    else
        narrow_bracket(line, point);
}
