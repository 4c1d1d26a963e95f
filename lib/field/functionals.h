/* Linear functionals of a field: weighted sums of its values at spots. A value at a point, an average over an
 * element and a weighted integral are all of this kind. */
#ifndef SFI_FIELD_FUNCTIONALS_H
#define SFI_FIELD_FUNCTIONALS_H

#include "base/map.h"
#include "field/sites.h"
#include "linalg/blend.h"

/* A point of one of the fields that are discretised together. */
typedef struct sfi_spot {
    double at[3];
    int32_t part;
} sfi_spot;

/* Start as {0}. */
typedef struct sfi_functionals {
    SFI_LIST(sfi_spot) spots;
    sfi_blend sums;
    SFI_LIST(double) weights; /* how much of the domain each stands for */
} sfi_functionals;

static inline int64_t sfi_functional_count(const sfi_functionals *set) { return set->weights.count; }

/* Adds the value at a spot. */
sfem_status sfi_add_point_value(sfi_arena *arena, sfi_functionals *set, sfi_spot spot, double weight);

/* Adds the best fit to the field over a site: its average or, at each station, the value of the polynomial
 * that has the field's moments up to the fourth. */
sfem_status sfi_add_site_fit(sfi_arena *arena, sfi_functionals *set, const sfi_sites *sites, int64_t site,
                             const sfi_rules *rules, const sfi_rule *stations, int32_t part, double weight);

sfi_spot sfi_functional_centre(const sfi_functionals *set, int64_t index);

/* Item `index` of a sample of `count` among `all`: one from each equal stretch, at a place in it that a
 * regular mesh cannot fall in step with. */
static inline int64_t sfi_sampled_index(int64_t index, int64_t count, int64_t all) {
    const int64_t first = index * all / count, end = (index + 1) * all / count;
    return first + (int64_t)((uint64_t)index * UINT64_C(0x9E3779B97F4A7C15) >> 33U) % (end - first);
}

/* A fixed number in [0, 1) for each index, with no pattern. */
static inline double sfi_lot_of(int64_t index) {
    uint64_t bits = ((uint64_t)index + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30U) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27U) * UINT64_C(0x94D049BB133111EB);
    return (double)(bits >> 11U) * 0x1p-53;
}

/* ---- Boxes ---- */

/* A box, cut into equal divisions. A flat axis has none. */
typedef struct sfi_grid {
    double low[3], high[3];
    int32_t divisions[3];
} sfi_grid;

sfi_grid sfi_empty_grid(void);
void sfi_grid_include(sfi_grid *grid, const double at[3]);
void sfi_grid_include_site(sfi_grid *grid, const sfi_site *site, const double *coordinates);

/* Into pieces of at most `sizes`. Returns the number of axes that are not flat. */
int32_t sfi_grid_divide(sfi_grid *grid, const double sizes[3]);

void sfi_grid_locate(const sfi_grid *grid, const double at[3], int32_t index[3]);

/* A number from 1 for a box or a corner of one. It takes at most 52 bits. */
int64_t sfi_grid_key(const sfi_grid *grid, const int32_t index[3]);

/* ---- Merging points ---- */

/* Start as {0}. Each point is the centroid of those that were merged under one key. */
typedef struct sfi_clusters {
    sfi_map keys;
    sfi_functionals points;
} sfi_clusters;

sfem_status sfi_merge_point(sfi_arena *arena, sfi_clusters *clusters, int64_t key, sfi_spot spot,
                            double weight, int32_t *index);

/* Sorts a set's centres into about `target` boxes that are cubes when measured in `lengths`. Fewer result
 * only if there are no more distinct centres. */
sfem_status sfi_choose_clusters(sfem_context *context, const sfi_functionals *set, const double lengths[3],
                                int64_t target, int32_t *cluster_of);

/* The values at the centroids of those clusters. */
sfem_status sfi_cluster_points(sfi_arena *arena, const sfi_functionals *set, const int32_t *cluster_of,
                               sfi_functionals *points);

#endif
