/* What calibration needs from inside a distribution. */
#ifndef SFI_CALIBRATION_MARGINALS_H
#define SFI_CALIBRATION_MARGINALS_H

#include "base/memory.h"
#include "prob/distribution.h"

/* A run counts references to a distribution, and makes others in its context. This one has the arena's
 * context, and a count of its own. It is never destroyed, and must not outlive `distribution`. */
sfem_distribution *sfi_borrow_marginal(sfi_arena *arena, const sfem_distribution *distribution);

/* NaN if it was not made with one. */
double sfi_nominal_of(const sfem_distribution *distribution);

#endif
