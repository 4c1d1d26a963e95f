/* The search for a point of G(u) = 0 whose normal passes through the origin. */
#ifndef SFI_RELIABILITY_SEARCH_H
#define SFI_RELIABILITY_SEARCH_H

#include "reliability/point/standard_space.h"

enum { SFI_SEARCH_MEMORY = 8 };

typedef enum sfi_search_outcome {
    SFI_SEARCH_CONVERGED,
    SFI_SEARCH_STALLED,
    SFI_SEARCH_TOO_LONG,
    SFI_SEARCH_CREEPING, /* its steps are cut short again and again, as at a corner */
    SFI_SEARCH_KNOWN     /* it is falling into a design point that was found before */
} sfi_search_outcome;

typedef struct sfi_search {
    sfi_space *space;
    sfi_point point; /* the start, evaluated and differentiated, and then the end */
    sfi_search_outcome outcome;
    double beta;        /* signed, by the tangent plane at `point` */
    double error;       /* an estimate of that in beta */
    int64_t iterations; /* of all runs */

    /* When to stop early. */
    int64_t last_visit; /* of the space's `points_visited` */
    bool stops_creeping;
    bool (*is_known)(const void *judge, const sfi_point *point, double beta);
    const void *judge;

    sfem_result *traced; /* gets each step, unless it is NULL */

    sfi_point trial;
    double *step, *bent_normal;
    double *moves[SFI_SEARCH_MEMORY], *turns[SFI_SEARCH_MEMORY];
    int32_t remembered, halvings;
} sfi_search;

/* Its memory belongs to the job's scratch arena; check its `failed` afterwards. */
void sfi_search_start(sfi_search *search, sfi_space *space);

static inline bool sfi_search_is_spent(const sfi_search *search) {
    return search->space->points_visited >= search->last_visit;
}

sfem_status sfi_search_run(sfi_search *search);

#endif
