/* The lower tail of a surrogate's distribution, roughly, and typical points of it. */
#ifndef SFI_RELIABILITY_SURFACE_TAIL_H
#define SFI_RELIABILITY_SURFACE_TAIL_H

#include "reliability/surface/polynomial.h"

enum { SFI_MOST_TAIL_LEVELS = 70 };

typedef struct sfi_tail {
    bool reaches_zero;
    int32_t count;
    double levels[SFI_MOST_TAIL_LEVELS + 1], log_probabilities[SFI_MOST_TAIL_LEVELS + 1]; /* falling */

    /* Points where the surrogate is nearly zero, then points well inside its failure region. */
    int64_t on_boundary, inside;
    double *u, *g;
} sfi_tail;

/* Sets the surrogate's sign so that failure is the rarer side. `on_boundary` and `inside` say how many points
 * are wanted, and then how many there are. Each `round` has its own random numbers. */
sfem_status sfi_tail_find(sfi_tail *tail, sfi_arena *arena, sfi_surrogate *surrogate, int32_t round);

/* log P(surrogate <= value), for a tail that reaches zero. */
double sfi_tail_log_probability(const sfi_tail *tail, double value);

#endif
