/* Where a field has its values: points and elements, and integration over them. */
#ifndef SFI_FIELD_SITES_H
#define SFI_FIELD_SITES_H

#include "base/memory.h"

enum { SFI_SITE_NODES = 8, SFI_MOST_SITE_POINTS = 64, SFI_STATION_COUNT = 5 };

/* A point (1 node), a line (2), a triangle (3) or a quadrilateral (4 or 8). */
typedef struct sfi_site {
    int32_t nodes[SFI_SITE_NODES];
    int32_t node_count, group;
    bool has_stations; /* a line with values at its Gauss points, in place of one for all of it */
} sfi_site;

typedef struct sfi_sites {
    int64_t count;
    const sfi_site *each;
    const double *coordinates;
    const double
        *reference;        /* the coordinates that decide cells, and stay while the others are differenced */
    const double *weights; /* NULL to measure the sites */
} sfi_sites;

/* Gauss-Legendre on [0, 1]. */
typedef struct sfi_rule {
    int32_t order;
    double at[SFI_MOST_SITE_POINTS], weight[SFI_MOST_SITE_POINTS];
} sfi_rule;

/* One for lines, and one for each direction of a surface. */
typedef struct sfi_rules {
    sfi_rule line, surface;
} sfi_rules;

typedef struct sfi_site_point {
    double at[3], share; /* the shares of a site sum to 1 */
    double shape[SFI_SITE_NODES];
} sfi_site_point;

void sfi_make_rule(int32_t order, sfi_rule *rule);

/* Rules with about `points` points in a site, and at least `fewest_on_line` and 2 x 2. */
void sfi_make_rules(int64_t points, int32_t fewest_on_line, sfi_rules *rules);

/* Returns the number of points. `measure`, the length or area, may be NULL. */
int32_t sfi_site_points(const sfi_site *site, const double *coordinates, const sfi_rules *rules,
                        sfi_site_point points[SFI_MOST_SITE_POINTS], double *measure);

/* The mean of its nodes. */
void sfi_site_midpoint(const sfi_site *site, const double *coordinates, double at[3]);

static inline int32_t sfi_site_corners(const sfi_site *site) {
    return site->node_count < 4 ? site->node_count : 4;
}

/* A positive weight for each site: its length or area. Among surfaces, a line counts as a strip as wide as
 * they are on average. A site without extent weighs as the average one. */
void sfi_weigh_sites(const sfi_sites *sites, double *weights);

/* The Legendre polynomials P_0 ... P_degree at x in [-1, 1]. */
void sfi_legendre_values(int32_t degree, double x, double *values);

#endif
