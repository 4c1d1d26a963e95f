/* For n weights with mean m, variance s^2 and kurtosis k, c.o.v. = s / (m sqrt n). Skewed weights make m and
 * s low together, and a run stops when s looks low, so the interval is not m (1 +- 1.96 c.o.v.) but
 *
 *   m exp(+- t c),   c^2 = c.o.v.^2 (1 + 2 sqrt((k - 1) / n))
 *
 * which takes the variance at its own upper confidence bound; t is Student's, with a margin. The upper end
 * also allows for one more weight as large as the largest. The target is met when c meets it. */
#include "reliability/adaptive/weights.h"

void sfi_weights_add(sfi_weights *weights, double log_weight, double undefined_share) {
    weights->count++;
    if (!(log_weight > -INFINITY))
        return;
    if (weights->powers[0] == 0)
        weights->log_unit = log_weight;
    if (log_weight > weights->log_unit) {
        const double shrink = exp(weights->log_unit - log_weight);
        for (int32_t i = 0; i < 4; i++)
            weights->powers[i] *= pow(shrink, i + 1);
        weights->undefined *= shrink;
        weights->log_unit = log_weight;
    }
    const double weight = exp(log_weight - weights->log_unit);
    double power = 1;
    for (int32_t i = 0; i < 4; i++) {
        power *= weight;
        weights->powers[i] += power;
    }
    weights->undefined += undefined_share * weight;
}

double sfi_relative_variance(const sfi_weights *weights) {
    const double n = (double)weights->count, sum = weights->powers[0];
    return sum > 0 && n > 1 ? fmax(n * weights->powers[1] / (sum * sum) - 1, 0) * n / (n - 1) : INFINITY;
}

static double kurtosis_of(const sfi_weights *weights) {
    const double n = (double)weights->count, m = weights->powers[0] / n, *p = weights->powers;
    const double second = p[1] / n - m * m;
    const double fourth = (p[3] - 4 * m * p[2] + 6 * m * m * p[1]) / n - 3 * pow(m, 4);
    return second > 1e-6 * m * m ? fmax(fourth / (second * second), 1) : 3;
}

/* The 97.5% point, by Fisher's expansion; within 1% from 3 degrees of freedom. */
static double student_point(double freedom) {
    return 1.95996 + (2.37227 + (2.8225 + 2.5558 / freedom) / freedom) / freedom;
}

sfi_chance sfi_weights_chance(const sfi_weights *weights, double fewest, double target_cov) {
    const double n = (double)weights->count, sum = weights->powers[0];
    sfi_chance chance = {.log_unit = weights->log_unit, .samples = weights->count, .cov = NAN, .high = NAN};
    if (!(sum > 0))
        return chance;
    chance.undefined = weights->undefined / n;
    chance.value = fmax(sum - weights->undefined, 0) / n;
    chance.cov = sqrt(sfi_relative_variance(weights) / n);
    const double bound = chance.cov * sqrt(1 + 2 * sqrt((kurtosis_of(weights) - 1) / n));
    const double factor = exp(SFI_INTERVAL_MARGIN * student_point(fmax(n - 1, 1)) * bound);
    chance.low = chance.value / factor;
    chance.high = chance.value * factor + fmin(1 / n, bound * sum / n / 4);
    chance.is_sound = sum * sum >= fewest * weights->powers[1];
    chance.is_accurate = chance.is_sound && bound <= target_cov;
    return chance;
}
