/* The peaks of a function of one variable that is smooth between known marks. */
#ifndef SFI_STOCHASTIC_TRAFFIC_PEAKS_H
#define SFI_STOCHASTIC_TRAFFIC_PEAKS_H

#include "stochastic/traffic/deck.h"

#include <math.h>

typedef struct sfi_peak {
    double at, value;
} sfi_peak;

typedef SFI_LIST(sfi_peak) sfi_peaks;

typedef struct sfi_curve {
    sfem_status (*evaluate)(void *user, double at, double *value);
    void *user;
    bool is_sifted; /* only the highest peak is wanted, and the marks are close enough to show the slopes */
} sfi_curve;

/* Sorts the marks, keeps one of any that are within `tolerance`, and clips them to a range. Its finite ends
 * become marks. */
sfem_status sfi_tidy_marks(sfi_arena *arena, const double range[2], double tolerance, sfi_marks *marks);

/* Lists places that include every local maximum from the first of some tidy marks to the last: the marks, a
 * `nudge` to each side of them, and the maxima in between. */
sfem_status sfi_find_peaks(sfi_arena *arena, sfi_curve curve, const sfi_marks *marks, double nudge,
                           sfi_peaks *peaks);

/* The influence of a finely meshed surface is continuous, and hides nothing between its marks. */
static inline bool sfi_may_sift(const sfi_roadway *deck, const sfi_marks *marks, int64_t fewest) {
    return deck->parts->outline && marks->count >= fewest;
}

/* The first of those that are highest but for rounding. */
sfi_peak sfi_highest_peak(const sfi_peaks *peaks);

static inline bool sfi_is_clearly_above(double a, double b) { return a - b > 1e-12 * fabs(a); }

#endif
