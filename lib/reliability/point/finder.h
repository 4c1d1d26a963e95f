/* What design_point.c, which searches, shares with rivals.c, which chooses where to start. */
#ifndef SFI_RELIABILITY_FINDER_H
#define SFI_RELIABILITY_FINDER_H

#include "reliability/point/corner.h"
#include "reliability/point/curvature.h"
#include "reliability/point/design_point.h"

enum { SFI_MOST_STARTS = 10 };

typedef struct sfi_finder {
    sfi_space *space;
    const sfi_limit_state *traits;
    sfi_design_points *points;
    sfi_lead lead;
    sfi_search search;
    sfi_corner corner;
    sfi_curvatures curvatures;
    sfi_point probe;
    double *ray;           /* a unit vector */
    double *origin_normal; /* NULL if G has no slope there */
    double *starts[SFI_MOST_STARTS];
    int32_t starts_added, starts_taken, searches;
    SFI_LIST(double *) ends; /* the stationary points met so far */

    int32_t explored, rival_searches;
    double *marker, *promises;
    SFI_LIST(double) marks; /* each ray that was probed, times `marker` */
} sfi_finder;

/* Evaluates `probe` on the ray. */
sfem_status sfi_finder_probe_ray(sfi_finder *self, double radius);

/* The ray is across the surface at `outer`. Leaves the u of `probe` just past a crossing. */
sfem_status sfi_finder_find_crossing(sfi_finder *self, double outer);

/* Overwrites `probe` and `ray`, after it has read u. */
sfem_status sfi_finder_search_from(sfi_finder *self, const double *u);

/* Probes around each design point that matters and has not been explored. */
sfem_status sfi_look_for_rivals(sfi_finder *self);

/* Searches from as many starts as the options ask for. */
sfem_status sfi_search_all_round(sfi_finder *self);

#endif
