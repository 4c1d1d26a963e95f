/* A pin-ended 38 x 89 mm spruce-pine-fir column, designed to CAN3-086.1-M84 (kN, m). */
#ifndef EXAMPLES_TIMBER_COLUMN_H
#define EXAMPLES_TIMBER_COLUMN_H

#include <sfem/sfem.h>
#include <stdbool.h>

#define TRY(call)                                                                                            \
    do {                                                                                                     \
        const sfem_status tried = (call);                                                                    \
        if (tried != SFEM_OK)                                                                                \
            return tried;                                                                                    \
    } while (0)

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Fills an empty problem. Its one response is the capacity, and its limit state that of the design. The
 * constants to vary are the slenderness C (length / depth), the resistance factor phi, and the loads that the
 * capacity multiplies: P along the column, 2 mm off its axis, and Q across it at midspan. */
sfem_status column_build(sfem_context *context, sfem_problem *problem, bool has_size_effects);

#endif
