/* What a method makes random, and how the values follow from that:
 *
 *   carriers   functionals of Z, whose covariance gets a root
 *   spread     each value as a blend of carriers; without it, value i is carrier i
 *   anchors    if there are any, the carriers are only estimated from these
 */
#ifndef SFI_FIELD_LAYOUT_H
#define SFI_FIELD_LAYOUT_H

#include "field/covariance.h"

typedef struct sfi_layout {
    int64_t count; /* of values */
    sfi_spot *spots;
    double *weights;
    double *site_weights[SFI_MOST_JOINT_FIELDS];
    int64_t first_value[SFI_MOST_JOINT_FIELDS + 1], first_carrier[SFI_MOST_JOINT_FIELDS + 1];
    sfi_rule stations;

    sfi_functionals carriers, anchors;
    sfi_blend spread;
    double cell_sizes[SFI_MOST_JOINT_FIELDS]; /* the longest side of any, in correlation lengths */
} sfi_layout;

static inline int32_t sfi_site_values(const sfi_site *site) {
    return site->has_stations ? SFI_STATION_COUNT : 1;
}

static inline bool sfi_has_spread(const sfi_layout *layout) { return layout->spread.ends.count > 0; }

void sfi_value_position(const sfi_layout *layout, const sfi_site *site, int32_t station,
                        const double *coordinates, double at[3]);

/* Sets the members down to `stations`. */
sfem_status sfi_place_values(sfi_arena *arena, const sfi_field_set *set, sfi_layout *layout);

/* Sets the rest. */
sfem_status sfi_place_carriers(sfi_arena *arena, const sfi_field_set *set, sfi_layout *layout);

/* ---- cells.c ---- */

/* One field's share of the work. */
typedef struct sfi_placing {
    sfi_arena *arena, scratch;
    sfi_layout *layout;
    const sfem_field *field;
    const sfi_sites *sites;
    int32_t part;
    sfi_functionals *target; /* the carriers or the anchors */
} sfi_placing;

/* Ends a row of the spread, or adds to it, unless the target is the anchors. */
sfem_status sfi_spread_add(sfi_placing *self, int64_t carrier, double weight);
sfem_status sfi_spread_end_row(sfi_placing *self);

/* The centre or the average of each cell of the stochastic mesh. */
sfem_status sfi_place_cells(sfi_placing *self, bool averages);

/* The corners of those cells. */
sfem_status sfi_place_cell_corners(sfi_placing *self);

#endif
