/* The sum of n skewed scores is taken as a gamma variable of the same mean and variance, as Fay and Feuer do
 * for weighted counts. Each end allows for one more score, as far from the mean m as could have been missed:
 *
 *   end = quantile of gamma(mean n m + e, variance n s^2 + e^2) / n,   e = w - m above, and -m below
 *
 * where s^2 is the scores' variance and w is the unseen score. For scores of 0 and 1 with w = 1, this is the
 * exact Poisson interval.
 *
 * When most of the mean comes from scores too rare to have been drawn, the largest one seen is far below w.
 * So w is extrapolated. With r the normal score of the rank, the index Phi^-1(score) of the largest is fitted
 * as a(r) = a0 + a1 (r + c r^2), and
 *
 *   w = n x the integral of Phi(a(r)) phi(r) dr, over the r that have probability 1 / n of being exceeded.
 *
 * A limit state that is linear in standard normal space has c = 0. A long-tailed variable skews the index,
 * and c follows from that skewness, much as in the Cornish-Fisher expansion. */
#include "reliability/sampling/score_interval.h"

#include "prob/incomplete.h"
#include "prob/normal.h"

#include <stdbool.h>

enum { FEWEST_IN_TAIL = 5 };

void sfi_score_tail_add(sfi_score_tail *tail, int32_t count, const double *scores) {
    double indices[SFI_CHUNK];
    int32_t finite = 0;
    for (int32_t i = 0; i < count; i++) {
        if (scores[i] > 0 && scores[i] < 1)
            indices[finite++] = sfi_normal_quantile(scores[i]);
        if (!(scores[i] > (tail->count == SFI_TAIL_SIZE ? tail->scores[SFI_TAIL_SIZE - 1] : 0)))
            continue;
        tail->count += tail->count < SFI_TAIL_SIZE;
        int32_t at = tail->count - 1;
        for (; at > 0 && tail->scores[at - 1] < scores[i]; at--)
            tail->scores[at] = tail->scores[at - 1];
        tail->scores[at] = scores[i];
    }
    sfi_moments_add(&tail->indices, finite, indices);
}

/* Blom's approximation to the expected normal value at a rank, counted from the top and from 0. */
static double normal_score(int32_t rank, double n) {
    return -sfi_normal_quantile((rank + 0.625) / (n + 0.25));
}

static double bend(double r, double c) { return r + c * r * r; }

double sfi_unseen_score(const sfi_score_tail *tail, int64_t samples) {
    const int32_t k = tail->count < samples / 2 ? tail->count : (int32_t)(samples / 2);
    if (k < FEWEST_IN_TAIL || tail->scores[0] >= 1)
        return fmax(1, tail->scores[0]);
    /* A small sample seldom shows all the skewness that there is. */
    const double n = (double)samples, c = fmin(fmax(sfi_moments_skewness(&tail->indices) / 3, 0) + 12 / n, 1);
    const double base = sfi_normal_quantile(tail->scores[k - 1]), base_r = bend(normal_score(k - 1, n), c);
    double rise = 0, run = 0;
    for (int32_t i = 0; i < k - 1; i++) {
        rise += sfi_normal_quantile(tail->scores[i]) - base;
        run += bend(normal_score(i, n), c) - base_r;
    }
    /* Raised by its standard error, which is about 1 / sqrt(k) of itself, one and a half times. */
    const double slope = rise / run * (1 + 1.5 / sqrt(k));
    const double start = -sfi_normal_quantile(1 / n), step = 0.1;
    double sum = 0, weights = 0;
    for (int32_t i = 0; i < 300; i++) {
        const double r = start + (i + 0.5) * step, weight = sfi_normal_pdf(r);
        sum += weight * sfi_normal_cdf(base + slope * (bend(r, c) - base_r));
        weights += weight;
    }
    return fmax(sum / weights, tail->scores[0]);
}

static double gamma_end(double n, double mean, double std, double extra, sfi_tails tails) {
    const double total = n * mean + extra, spread = hypot(sqrt(n) * std, extra);
    const double shape = (total / spread) * (total / spread);
    if (!(total > 0 && shape > 1e-3))
        return 0;
    if (shape > 1e8)
        return (total + spread * sfi_normal_of_tails(tails)) / n;
    const sfi_gamma gamma = sfi_gamma_make(shape);
    return total * exp(sfi_gamma_quantile(&gamma, tails)) / n;
}

void sfi_score_interval(int64_t draws, double pf, double error, double unseen, double *low, double *high) {
    const double n = (double)draws;
    /* The factor stands in for Student's t. */
    const double std = n > 1 ? error * sqrt(n * (1 + 3 / (n - 1))) : 0;
    /* Where failure is the rule, survival is the rare event. */
    const bool mirrored = pf > 0.5;
    const double mean = mirrored ? 1 - pf : pf;
    const double excess = fmax((mirrored ? 1 : unseen) - mean, mean);
    const double lower = gamma_end(n, mean, std, -mean, sfi_tails_from_below(log(0.025)));
    const double upper = fmin(gamma_end(n, mean, std, excess, sfi_tails_from_above(log(0.025))), 1);
    *low = mirrored ? 1 - upper : lower;
    *high = mirrored ? 1 - lower : upper;
}
