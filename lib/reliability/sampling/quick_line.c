/* The secant method finds the crossing c, and P = Phi(-c), or Phi(c) if the line fails below it.
 *
 * That there is no other crossing is checked at one spot s, uniform over the length L of the line that is
 * within reach. If its outcome is not the one expected, the probability L phi(s) moves from the one outcome
 * to the other. So P is unbiased for any g, and for any error in c. */
#include "reliability/sampling/quick_line.h"

#include "prob/normal.h"

#include <math.h>

enum { MOST_STEPS = 8 };

/* A check that fails this near to the crossing shows only that it was not found exactly. */
static const double blur = 0.01;

static double lowest(const sfi_quick_line *line) { return fmax(line->from, -line->reach); }

static double within_reach(const sfi_quick_line *line, double t) {
    return fmin(fmax(t, lowest(line)), line->reach);
}

static void settle(sfi_quick_line *line, double root) {
    line->root = fmax(root, line->from);
    line->probability[SFI_FAILING] = line->fails_above ? sfi_normal_between(line->root, INFINITY)
                                                       : sfi_normal_between(line->from, line->root);
    line->asked = line->spot;
    line->stage = line->from < line->reach ? SFI_QUICK_CHECKING : SFI_QUICK_FINISHED;
}

void sfi_quick_line_start(sfi_quick_line *line, double guess, double random) {
    line->spot = lowest(line) + (line->reach - lowest(line)) * sfi_normal_cdf(random);
    line->asked = within_reach(line, guess);
    if (line->from >= line->reach)
        settle(line, INFINITY);
}

static void seek(sfi_quick_line *line, double g) {
    const double t = line->asked, stride = line->steps > 0 ? t - line->last.t : 10;
    const double slope = line->steps > 0 ? (g - line->last.g) / stride : line->slope;
    const bool is_above = (g <= 0) == line->fails_above;
    const bool is_sloping = isfinite(slope) && (line->fails_above ? slope < 0 : slope > 0);
    if (!isfinite(g) || line->steps == MOST_STEPS || (line->steps > 0 && !is_sloping)) {
        line->stage = SFI_QUICK_LOST;
        return;
    }
    if (g == 0) { /* this is the crossing only if g is not 0 just short of it */
        line->steps++;
        line->last = (sfi_line_point){t, g};
        line->asked = t + (line->fails_above ? -1e-6 : 1e-6);
        return;
    }
    const double blind_step = is_above ? -0.5 : 0.5, step = is_sloping ? -g / slope : blind_step;
    line->steps++;
    line->last = (sfi_line_point){t, g};
    line->asked = within_reach(line, t + step);
    if (line->asked == t || (fabs(step) < blur && fabs(step * stride) < line->tolerance))
        settle(line, t + step);
}

static void check(sfi_quick_line *line, double g) {
    const sfi_outcome expected = (line->spot >= line->root) == line->fails_above ? SFI_FAILING : SFI_SAFE;
    line->stage = SFI_QUICK_FINISHED;
    if (sfi_outcome_of(g) == expected)
        return;
    const double weight = (line->reach - lowest(line)) * sfi_normal_pdf(line->spot);
    line->probability[sfi_outcome_of(g)] += weight;
    line->probability[expected] -= weight;
    line->hid_a_stretch = fabs(line->spot - line->root) > blur;
}

void sfi_quick_line_tell(sfi_quick_line *line, double g) {
    if (line->stage == SFI_QUICK_SEEKING)
        seek(line, g);
    else
        check(line, g);
}
