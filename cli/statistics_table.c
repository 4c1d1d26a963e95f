/* The statistics of one sampled response or limit state. */
#include "output.h"
#include "tables.h"

#include <inttypes.h>
#include <math.h>

enum { LONGEST_BAR = 40, HISTORY_ROWS = 6 };

static void print_moments(const sfem_statistics *statistics) {
    static const struct {
        const char *label;
        sfem_statistic statistic;
        int digits;
    } rows[] = {{"Finite values", SFEM_SAMPLE_COUNT, 17},
                {"Mean", SFEM_SAMPLE_MEAN, 6},
                {"Standard error of the mean", SFEM_SAMPLE_MEAN_ERROR, 3},
                {"Standard deviation", SFEM_SAMPLE_STD, 6},
                {"C.o.v.", SFEM_SAMPLE_COV, 4},
                {"Skewness", SFEM_SAMPLE_SKEWNESS, 4},
                {"Kurtosis", SFEM_SAMPLE_KURTOSIS, 4},
                {"Least", SFEM_SAMPLE_MIN, 6},
                {"Greatest", SFEM_SAMPLE_MAX, 6}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        double value = NAN;
        sfem_statistics_get_number(statistics, rows[i].statistic, &value);
        if (rows[i].statistic != SFEM_SAMPLE_COUNT || value > 0)
            print_number(rows[i].label, rows[i].digits, value);
    }
}

static void print_quantiles(const sfem_statistics *statistics) {
    static const int percents[] = {1, 5, 50, 95, 99};
    for (size_t i = 0; i < sizeof percents / sizeof *percents; i++) {
        double value = NAN;
        sfem_statistics_get_quantile(statistics, percents[i] / 100.0, &value);
        if (!isnan(value))
            print("  Quantile %2d%%%16s%.6g\n", percents[i], "", value);
    }
}

/* Bins are joined to fit the page. */
static void print_histogram(const sfem_statistics *statistics) {
    int64_t bins = 0, joined[MOST_ROWS] = {0}, tallest = 1;
    const double *edges = NULL;
    const int64_t *counts = NULL;
    sfem_statistics_get_histogram(statistics, &bins, &edges, &counts);
    if (bins < 2)
        return;
    const int64_t step = (bins + MOST_ROWS - 1) / MOST_ROWS;
    for (int64_t i = 0; i < bins; i++) {
        joined[i / step] += counts[i];
        tallest = joined[i / step] > tallest ? joined[i / step] : tallest;
    }
    const double spread = fmax(fabs(edges[0]), fabs(edges[bins])) / (edges[1] - edges[0]);
    const int digits = (int)fmin(fmax(log10(spread) + 3, 6), 17);
    print("\n  %13s  %13s  %10s\n", "From", "Below", "Samples");
    for (int64_t i = 0; i < bins; i += step) {
        const int64_t height = joined[i / step];
        const long bar = lround(LONGEST_BAR * (double)height / (double)tallest);
        print("  %13.*g  %13.*g  %10" PRId64 "%s", digits, edges[i], digits,
              edges[i + step < bins ? i + step : bins], height, bar > 0 ? "  " : "");
        for (long k = 0; k < bar; k++)
            print("#");
        print("\n");
    }
}

static void print_estimate(double value, double error) {
    if (isfinite(value))
        print("  %13.6g", value);
    else
        print("  %13s", "-");
    if (isfinite(error))
        print("  %10.3g", error);
    else
        print("  %10s", "-");
}

/* The last entry, and some before it, each with at most half the samples of the next. */
static void print_history(const sfem_statistics *statistics) {
    int64_t count = 0, pf_count = 0, shown[HISTORY_ROWS];
    const int64_t *samples = NULL;
    const double *means = NULL, *errors = NULL, *pf = NULL, *pf_errors = NULL;
    sfem_statistics_get_history(statistics, SFEM_HISTORY_PF, &pf_count, &samples, &pf, &pf_errors);
    sfem_statistics_get_history(statistics, SFEM_HISTORY_MEAN, &count, &samples, &means, &errors);
    int rows = 0;
    for (int64_t i = count - 1; i >= 0 && rows < HISTORY_ROWS; i--)
        if (rows == 0 || 2 * samples[i] <= samples[shown[rows - 1]])
            shown[rows++] = i;
    if (rows < 2)
        return;
    print("\n  %13s  %13s  %10s", "After samples", "Mean", "Std error");
    if (pf_count > 0)
        print("  %13s  %10s", "Pf", "Std error");
    print("\n");
    while (rows > 0) {
        const int64_t i = shown[--rows];
        print("  %13" PRId64, samples[i]);
        print_estimate(means[i], errors[i]);
        if (pf_count > 0)
            print_estimate(pf[i], pf_errors[i]);
        print("\n");
    }
}

void print_statistics(const char *kind, const sfem_statistics *statistics) {
    const char *name = "";
    const char *const *warnings = NULL;
    int64_t warning_count = 0;
    sfem_statistics_get_name(statistics, &name);
    sfem_statistics_get_warnings(statistics, &warning_count, &warnings);
    print("Statistics of %s %s\n", kind, name);
    for (int64_t i = 0; i < warning_count; i++)
        print("  Warning: %s\n", warnings[i]);
    print("\n");
    print_moments(statistics);
    print_quantiles(statistics);
    print_histogram(statistics);
    print_history(statistics);
}
