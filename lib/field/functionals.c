#include "field/functionals.h"

#include "linalg/vector.h"

static sfem_status end_functional(sfi_arena *arena, sfi_functionals *set, double weight) {
    SFI_TRY(SFI_RESERVE(arena, set->weights, 1));
    set->weights.items[set->weights.count++] = weight;
    return sfi_blend_end_row(arena, &set->sums);
}

sfem_status sfi_add_point_value(sfi_arena *arena, sfi_functionals *set, sfi_spot spot, double weight) {
    SFI_TRY(SFI_RESERVE(arena, set->spots, 1));
    SFI_TRY(sfi_blend_add(arena, &set->sums, set->spots.count, 1));
    set->spots.items[set->spots.count++] = spot;
    return end_functional(arena, set, weight);
}

static double lagrange(const sfi_rule *stations, int32_t station, double t) {
    double product = 1;
    for (int32_t k = 0; k < stations->order; k++)
        if (k != station)
            product *= (t - stations->at[k]) / (stations->at[station] - stations->at[k]);
    return product;
}

/* The Lagrange polynomials l_g of Gauss points are orthogonal, so the fit at station g is int l_g Z / w_g. */
sfem_status sfi_add_site_fit(sfi_arena *arena, sfi_functionals *set, const sfi_sites *sites, int64_t site,
                             const sfi_rules *rules, const sfi_rule *stations, int32_t part, double weight) {
    sfi_site_point points[SFI_MOST_SITE_POINTS];
    const int32_t count = sfi_site_points(&sites->each[site], sites->coordinates, rules, points, NULL);
    const int64_t first = set->spots.count;
    SFI_TRY(SFI_RESERVE(arena, set->spots, count));
    for (int32_t q = 0; q < count; q++)
        set->spots.items[set->spots.count++] =
            (sfi_spot){{points[q].at[0], points[q].at[1], points[q].at[2]}, part};
    const bool is_whole = !sites->each[site].has_stations;
    for (int32_t g = 0; g < (is_whole ? 1 : stations->order); g++) {
        const double share = is_whole ? 1 : stations->weight[g];
        for (int32_t q = 0; q < count; q++) {
            const double shape = is_whole ? 1 : lagrange(stations, g, points[q].shape[1]);
            SFI_TRY(sfi_blend_add(arena, &set->sums, first + q, points[q].share * shape / share));
        }
        SFI_TRY(end_functional(arena, set, weight * share));
    }
    return SFEM_OK;
}

sfi_spot sfi_functional_centre(const sfi_functionals *set, int64_t index) {
    sfi_spot centre = {{0, 0, 0}, 0};
    SFI_EACH_SHARE(share, &set->sums, index) {
        sfi_add_scaled(3, share->weight, set->spots.items[share->index].at, centre.at);
        centre.part = set->spots.items[share->index].part;
    }
    return centre;
}
