/* The methods, on the elements themselves. cells.c has them on a coarser mesh. */
#include "field/layout.h"

#include "linalg/vector.h"

/* The cost of a covariance matrix is the square of the number of integration points. */
enum { POINTS_IN_ALL = 1024, FEWEST_FOR_STATIONS = 8 };

void sfi_value_position(const sfi_layout *layout, const sfi_site *site, int32_t station,
                        const double *coordinates, double at[3]) {
    sfi_site_midpoint(site, coordinates, at);
    for (int32_t i = 0; i < 3 && site->has_stations; i++)
        at[i] += (layout->stations.at[station] - 0.5) *
                 (coordinates[3 * site->nodes[1] + i] - coordinates[3 * site->nodes[0] + i]);
}

static void place_site(sfi_layout *layout, const sfi_sites *sites, int64_t index, int32_t part) {
    const sfi_site *site = &sites->each[index];
    for (int32_t g = 0; g < sfi_site_values(site); g++) {
        sfi_spot *spot = &layout->spots[layout->count];
        spot->part = part;
        sfi_value_position(layout, site, g, sites->coordinates, spot->at);
        layout->weights[layout->count++] =
            layout->site_weights[part][index] * (site->has_stations ? layout->stations.weight[g] : 1);
    }
}

sfem_status sfi_place_values(sfi_arena *arena, const sfi_field_set *set, sfi_layout *layout) {
    *layout = (sfi_layout){0};
    sfi_make_rule(SFI_STATION_COUNT, &layout->stations);
    int64_t count = 0;
    for (int32_t p = 0; p < set->count; p++) {
        const sfi_sites *sites = &set->parts[p].sites;
        for (int64_t i = 0; i < sites->count; i++)
            count += sfi_site_values(&sites->each[i]);
        layout->first_value[p + 1] = count;
        layout->site_weights[p] = SFI_NEW(arena, double, sites->count);
    }
    layout->spots = SFI_NEW(arena, sfi_spot, count);
    layout->weights = SFI_NEW(arena, double, count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    double first_total = 0;
    for (int32_t p = 0; p < set->count; p++) {
        const sfi_sites *sites = &set->parts[p].sites;
        double *weights = layout->site_weights[p], total = 0;
        sfi_weigh_sites(sites, weights);
        for (int64_t i = 0; i < sites->count; i++)
            total += weights[i];
        if (!isfinite(total))
            return SFI_REFUSE(arena->context, "the domain is too large to measure");
        first_total = first_total > 0 ? first_total : total;
        sfi_scale(sites->count, first_total / total, weights, weights); /* each field counts alike */
        for (int64_t i = 0; i < sites->count; i++)
            place_site(layout, sites, i, p);
    }
    return SFEM_OK;
}

sfem_status sfi_spread_add(sfi_placing *self, int64_t carrier, double weight) {
    return self->target == &self->layout->anchors
               ? SFEM_OK
               : sfi_blend_add(self->arena, &self->layout->spread, carrier, weight);
}

sfem_status sfi_spread_end_row(sfi_placing *self) {
    return self->target == &self->layout->anchors ? SFEM_OK
                                                  : sfi_blend_end_row(self->arena, &self->layout->spread);
}

static sfem_status place_midpoints(sfi_placing *self) {
    sfi_layout *layout = self->layout;
    for (int64_t i = layout->first_value[self->part]; i < layout->first_value[self->part + 1]; i++)
        SFI_TRY(sfi_add_point_value(self->arena, &layout->carriers, layout->spots[i], layout->weights[i]));
    return SFEM_OK;
}

static sfem_status place_fits(sfi_placing *self) {
    sfi_rules rules;
    sfi_make_rules(POINTS_IN_ALL / self->sites->count,
                   sfi_field_has_stations(self->field) ? FEWEST_FOR_STATIONS : 2, &rules);
    for (int64_t i = 0; i < self->sites->count; i++)
        SFI_TRY(sfi_add_site_fit(self->arena, self->target, self->sites, i, &rules, &self->layout->stations,
                                 self->part, self->layout->site_weights[self->part][i]));
    return SFEM_OK;
}

/* What each node gives to one value of a site. Returns the number of nodes that take part. */
static int32_t node_shares(const sfi_placing *self, const sfi_site *site, const sfi_rules *rules,
                           int32_t station, double shares[SFI_SITE_NODES]) {
    if (self->field->method == SFI_NODAL) {
        sfi_fill(SFI_SITE_NODES, 1.0 / sfi_site_corners(site), shares);
        return sfi_site_corners(site);
    }
    sfi_fill(SFI_SITE_NODES, 0, shares);
    if (site->has_stations) {
        shares[1] = self->layout->stations.at[station];
        shares[0] = 1 - shares[1];
        return 2;
    }
    sfi_site_point points[SFI_MOST_SITE_POINTS];
    const int32_t count = sfi_site_points(site, self->sites->coordinates, rules, points, NULL);
    for (int32_t q = 0; q < count; q++)
        sfi_add_scaled(site->node_count, points[q].share, points[q].shape, shares);
    return site->node_count;
}

static sfem_status place_nodes(sfi_placing *self) {
    sfi_rules rules;
    sfi_make_rules(9, 2, &rules);
    sfi_clusters nodes = {.points = *self->target};
    int64_t value = self->layout->first_value[self->part];
    for (const sfi_site *site = self->sites->each; site < self->sites->each + self->sites->count; site++)
        for (int32_t g = 0; g < sfi_site_values(site); g++, value++) {
            double shares[SFI_SITE_NODES];
            const int32_t count = node_shares(self, site, &rules, g, shares);
            for (int32_t a = 0; a < count; a++) {
                const double *at = self->sites->coordinates + 3 * site->nodes[a];
                int32_t index = 0;
                SFI_TRY(sfi_merge_point(self->arena, &nodes, site->nodes[a] + 1,
                                        (sfi_spot){{at[0], at[1], at[2]}, self->part},
                                        self->layout->weights[value] / count, &index));
                SFI_TRY(sfi_spread_add(self, index, shares[a]));
            }
            SFI_TRY(sfi_spread_end_row(self));
        }
    *self->target = nodes.points;
    return SFEM_OK;
}

static double longest_side(const sfi_sites *sites, const double lengths[3]) {
    double longest = 0;
    for (const sfi_site *site = sites->each; site < sites->each + sites->count; site++)
        for (int32_t a = 0, corners = sfi_site_corners(site); a < corners; a++) {
            const double *from = sites->coordinates + 3 * site->nodes[a];
            const double *to = sites->coordinates + 3 * site->nodes[(a + 1) % corners];
            double side[3];
            for (int32_t i = 0; i < 3; i++)
                side[i] = (to[i] - from[i]) / lengths[i];
            longest = fmax(longest, sfi_dot(3, side, side));
        }
    return sqrt(longest);
}

static sfem_status place_part(sfi_placing *self) {
    const sfem_field *field = self->field;
    const bool has_cells = sfi_field_has_cells(field);
    if (sfi_field_is_full(field))
        return sfi_place_cells(self, false);
    self->layout->cell_sizes[self->part] = longest_side(self->sites, field->lengths);
    switch (field->method) {
    case SFI_AVERAGE:
    case SFI_WEIGHTED_INTEGRAL: return has_cells ? sfi_place_cells(self, true) : place_fits(self);
    case SFI_NODAL:
    case SFI_INTERPOLATION: return has_cells ? sfi_place_cell_corners(self) : place_nodes(self);
    case SFI_OLE:
    case SFI_EOLE:
        SFI_TRY(place_midpoints(self));
        self->target = &self->layout->anchors;
        if (field->cells_by_group)
            return sfi_place_cells(self, false);
        return has_cells ? sfi_place_cell_corners(self) : place_nodes(self);
    default: return has_cells ? sfi_place_cells(self, false) : place_midpoints(self);
    }
}

sfem_status sfi_place_carriers(sfi_arena *arena, const sfi_field_set *set, sfi_layout *layout) {
    for (int32_t p = 0; p < set->count; p++) {
        sfi_placing self = {.arena = arena,
                            .scratch = {.context = arena->context},
                            .layout = layout,
                            .field = &set->parts[p].field,
                            .sites = &set->parts[p].sites,
                            .part = p,
                            .target = &layout->carriers};
        const sfem_status status = self.sites->count > 0 ? place_part(&self) : SFEM_OK;
        sfi_arena_release(&self.scratch);
        SFI_TRY(status);
        layout->first_carrier[p + 1] = sfi_functional_count(&layout->carriers);
    }
    /* The expansion of OLE is that of the anchors' plain covariance matrix. */
    sfi_fill(layout->anchors.weights.count, 1, layout->anchors.weights.items);
    return SFEM_OK;
}
