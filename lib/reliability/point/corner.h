/* The search for a design point where several branches of the failure surface meet, as those of max(g1, g2)
 * do. */
#ifndef SFI_RELIABILITY_CORNER_H
#define SFI_RELIABILITY_CORNER_H

#include "reliability/point/search.h"

enum { SFI_MOST_PLANES = 12 };

/* Starts as all zeros. Its memory belongs to the job's scratch arena. */
typedef struct sfi_corner {
    sfi_space *space;
    double side; /* the sign of G at the origin */
    int32_t count;
    sfi_point planes[SFI_MOST_PLANES], fresh[SFI_MOST_PLANES];
    double multipliers[SFI_MOST_PLANES];
    double *centre, *move, *last_move;
} sfi_corner;

/* Goes on from where a search ended. If it gets no further, the search is left as it was. A corner has been
 * checked for a change of sign, and the gradient of its point is the blend of its branches' that passes
 * through the origin. */
sfem_status sfi_corner_settle(sfi_corner *corner, sfi_search *search, bool *is_corner);

#endif
