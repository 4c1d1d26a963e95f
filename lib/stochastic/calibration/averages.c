/* With y = Pf for the arithmetic average and y = log Pf for the geometric one, and Boole's weights w:
 *
 *   Y = sum w_i y_i
 *
 * The error of the rule is taken as its larger difference from Boole's on every other level and from
 * Simpson's. If level i's own 95% interval reaches d_i to one side of y_i, that of Y reaches
 *
 *   sqrt(sum_ij w_i w_j r_ij d_i d_j)
 *
 * to that side, where r_ij is the greatest correlation that common random numbers can give two levels. That
 * is 1 in general. For shares p_i >= p_j of failures among n_i and n_j samples it is
 *
 *   sqrt(p_j (1 - p_i) / (p_i (1 - p_j))) sqrt(min(n_i, n_j) / max(n_i, n_j))
 *
 * and is reached when a sample that fails at the one level always fails at the other. */
#include "stochastic/calibration/averages.h"

#include <math.h>

typedef struct curve {
    int64_t count;
    sfem_result *const *levels;
    bool is_geometric, are_counts;
} curve;

static double boole(int64_t i, int64_t intervals) {
    static const double pattern[] = {14, 32, 12, 32};
    return (i == 0 || i == intervals ? 7 : pattern[i % 4]) / (22.5 * (double)intervals);
}

static double simpson(int64_t i, int64_t intervals) {
    return (i == 0 || i == intervals ? 1 : 2 + 2 * (double)(i % 2)) / (3 * (double)intervals);
}

/* A method that is exact has an interval of no width. One that failed has a Pf only if it has an interval. */
static double ordinate(const curve *self, int64_t i, sfem_quantity quantity) {
    const sfem_result *level = self->levels[i];
    double pf = level->numbers[quantity];
    if (isnan(level->numbers[SFEM_CI_HIGH]))
        pf = level->message[0] ? NAN : level->numbers[SFEM_PF];
    return self->is_geometric ? log(pf) : pf;
}

static double correlation(const curve *self, int64_t i, int64_t j) {
    const double *a = self->levels[i]->numbers, *b = self->levels[j]->numbers;
    const double low = fmin(a[SFEM_PF], b[SFEM_PF]), high = fmax(a[SFEM_PF], b[SFEM_PF]);
    if (!self->are_counts || !(low > 0 && high < 1))
        return 1;
    return sqrt(low * (1 - high) / (high * (1 - low)) * fmin(a[SFEM_SAMPLES], b[SFEM_SAMPLES]) /
                fmax(a[SFEM_SAMPLES], b[SFEM_SAMPLES]));
}

static double reach(const curve *self, sfem_quantity end) {
    double terms[SFI_MOST_LEVELS], largest = 0, sum = 0;
    for (int64_t i = 0; i < self->count; i++) {
        terms[i] = boole(i, self->count - 1) * fabs(ordinate(self, i, end) - ordinate(self, i, SFEM_PF));
        largest = fmax(largest, terms[i]);
    }
    if (largest == 0 || isinf(largest))
        return largest;
    for (int64_t i = 0; i < self->count; i++)
        for (int64_t j = 0; j < self->count; j++)
            sum += terms[i] / largest * (terms[j] / largest) * correlation(self, i, j);
    return largest * sqrt(sum);
}

sfi_average sfi_average_of(int64_t count, sfem_result *const *levels, bool is_geometric, bool are_counts) {
    const curve self = {count, levels, is_geometric, are_counts};
    double fine = 0, coarse = 0, simpler = 0;
    bool is_sampled = false;
    for (int64_t i = 0; i < count; i++) {
        const double y = ordinate(&self, i, SFEM_PF);
        fine += boole(i, count - 1) * y;
        simpler += simpson(i, count - 1) * y;
        coarse += i % 2 ? 0 : boole(i / 2, (count - 1) / 2) * y;
        is_sampled = is_sampled || !isnan(levels[i]->numbers[SFEM_CI_HIGH]);
    }
    if (!isfinite(fine))
        return (sfi_average){NAN, NAN, NAN, NAN, NAN, NAN};
    const double error = fmax(fabs(fine - coarse), fabs(fine - simpler));
    const double below = reach(&self, SFEM_CI_LOW), above = reach(&self, SFEM_CI_HIGH);
    const double noise = isinf(below) ? above : 0.5 * (below + above);
    /* Where failure is the rule, beta rests on what Pf lacks of 1, as far as rounding leaves that. */
    const double lesser = fmin(fine, fmax(1 - fine, 1e-11));
    sfi_average average = {fmin(fine, 1),
                           fmax(0, fine - below - error),
                           fmin(1, fine + above + error),
                           noise / lesser,
                           error / lesser,
                           noise / fine};
    if (is_geometric)
        average = (sfi_average){
            exp(fine), exp(fine - below - error), fmin(1, exp(fine + above + error)), noise, error, noise};
    if (!is_sampled)
        average.low = average.high = NAN;
    return average;
}
