/* A stochastic mesh coarser than the elements. A cell is the elements of one group, or those whose midpoints
 * lie in one box of a grid over the field. A fully correlated field is one cell. */
#include "field/layout.h"

#include "linalg/vector.h"

/* The average over a cell is taken at its elements' Gauss points or, where those are too many, at the
 * centroids of pieces of it: about this many in all the cells. */
enum { PIECES_IN_ALL = 1024, MOST_PIECES_ON_AXIS = 63, PIECE_BITS = 19 };

static sfi_grid box_around(const sfi_sites *sites, const double *coordinates) {
    sfi_grid grid = sfi_empty_grid();
    for (int64_t i = 0; i < sites->count; i++)
        sfi_grid_include_site(&grid, &sites->each[i], coordinates);
    return grid;
}

static sfi_grid reference_grid(const sfi_placing *self) {
    sfi_grid grid = box_around(self->sites, self->sites->reference);
    const double size =
        self->field->cell_size > 0 && !sfi_field_is_full(self->field) ? self->field->cell_size : INFINITY;
    sfi_grid_divide(&grid, (const double[3]){size, size, size});
    return grid;
}

static void note_cell_size(sfi_placing *self, const sfi_grid *grid, bool is_divided) {
    double *size = &self->layout->cell_sizes[self->part];
    for (int32_t i = 0; i < 3 && !sfi_field_is_full(self->field); i++)
        *size = fmax(*size, (grid->high[i] - grid->low[i]) / self->field->lengths[i] /
                                (is_divided && grid->divisions[i] > 0 ? grid->divisions[i] : 1));
}

typedef struct cell_mesh {
    int64_t first, count; /* among the target's functionals */
    int32_t *cell_of;     /* each site, counted from 0 */
    sfi_grid *boxes;
} cell_mesh;

static sfem_status find_cells(sfi_placing *self, sfi_clusters *centres, cell_mesh *mesh) {
    const sfi_sites *sites = self->sites;
    const sfi_grid grid = reference_grid(self);
    const bool by_group = self->field->cells_by_group && !sfi_field_is_full(self->field);
    mesh->cell_of = SFI_NEW(&self->scratch, int32_t, sites->count);
    if (!mesh->cell_of)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < sites->count; i++) {
        sfi_spot spot = {.part = self->part};
        int32_t index[3];
        sfi_site_midpoint(&sites->each[i], sites->reference, spot.at);
        sfi_grid_locate(&grid, spot.at, index);
        sfi_site_midpoint(&sites->each[i], sites->coordinates, spot.at);
        SFI_TRY(sfi_merge_point(&self->scratch, centres,
                                by_group ? sites->each[i].group + 1 : sfi_grid_key(&grid, index), spot,
                                self->layout->site_weights[self->part][i], &mesh->cell_of[i]));
    }
    mesh->count = sfi_functional_count(&centres->points);
    mesh->boxes = SFI_NEW(&self->scratch, sfi_grid, mesh->count);
    if (!mesh->boxes)
        return SFEM_ERROR_MEMORY;
    for (int64_t c = 0; c < mesh->count; c++)
        mesh->boxes[c] = sfi_empty_grid();
    for (int64_t i = 0; i < sites->count; i++)
        sfi_grid_include_site(&mesh->boxes[mesh->cell_of[i]], &sites->each[i], sites->reference);
    for (int64_t c = 0; c < mesh->count; c++)
        note_cell_size(self, &mesh->boxes[c], false);
    return SFEM_OK;
}

static void divide_cells(const cell_mesh *mesh) {
    for (sfi_grid *box = mesh->boxes; box < mesh->boxes + mesh->count; box++) {
        const int32_t dimension = sfi_grid_divide(box, (const double[3]){1, 1, 1});
        const double pieces = pow(PIECES_IN_ALL / (double)mesh->count, 1.0 / fmax(dimension, 1));
        for (int32_t i = 0; i < 3; i++)
            if (box->divisions[i] > 0)
                box->divisions[i] = (int32_t)fmax(3, fmin(pieces, dimension > 1 ? 16 : MOST_PIECES_ON_AXIS));
    }
}

/* A piece's `part` holds its cell for now. */
static sfem_status find_pieces(sfi_placing *self, const cell_mesh *mesh, sfi_clusters *pieces) {
    const sfi_sites *sites = self->sites;
    sfi_rules rules;
    sfi_make_rules(PIECES_IN_ALL / sites->count, 2, &rules);
    const bool merges = 4 * sites->count > PIECES_IN_ALL;
    divide_cells(mesh);
    for (int64_t i = 0; i < sites->count; i++) {
        const int32_t cell = mesh->cell_of[i];
        sfi_site_point points[SFI_MOST_SITE_POINTS], deciding[SFI_MOST_SITE_POINTS];
        const int32_t count = sfi_site_points(&sites->each[i], sites->coordinates, &rules, points, NULL);
        sfi_site_points(&sites->each[i], sites->reference, &rules, deciding, NULL);
        for (int32_t q = 0; q < count; q++) {
            int32_t index[3], piece = 0;
            sfi_grid_locate(&mesh->boxes[cell], deciding[q].at, index);
            const int64_t key = merges
                                    ? ((int64_t)cell << PIECE_BITS) + sfi_grid_key(&mesh->boxes[cell], index)
                                    : sfi_functional_count(&pieces->points) + 1;
            SFI_TRY(sfi_merge_point(&self->scratch, pieces, key,
                                    (sfi_spot){{points[q].at[0], points[q].at[1], points[q].at[2]}, cell},
                                    points[q].share * self->layout->site_weights[self->part][i], &piece));
        }
    }
    return SFEM_OK;
}

static sfem_status add_averages(sfi_placing *self, const cell_mesh *mesh, const double *cell_weights) {
    sfi_clusters pieces = {0};
    SFI_TRY(find_pieces(self, mesh, &pieces));
    const int64_t count = sfi_functional_count(&pieces.points);
    int64_t *last = SFI_NEW(&self->scratch, int64_t, mesh->count); /* each cell's pieces, as a list from 1 */
    int64_t *previous = SFI_NEW(&self->scratch, int64_t, count);
    if (!last || !previous)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        previous[i] = last[pieces.points.spots.items[i].part];
        last[pieces.points.spots.items[i].part] = i + 1;
    }
    sfi_functionals *set = self->target;
    SFI_TRY(SFI_RESERVE(self->arena, set->spots, count));
    SFI_TRY(SFI_RESERVE(self->arena, set->weights, mesh->count));
    for (int64_t c = 0; c < mesh->count; c++) {
        for (int64_t i = last[c] - 1; i >= 0; i = previous[i] - 1) {
            SFI_TRY(sfi_blend_add(self->arena, &set->sums, set->spots.count,
                                  pieces.points.weights.items[i] / cell_weights[c]));
            set->spots.items[set->spots.count] = pieces.points.spots.items[i];
            set->spots.items[set->spots.count++].part = self->part;
        }
        SFI_TRY(sfi_blend_end_row(self->arena, &set->sums));
        set->weights.items[set->weights.count++] = cell_weights[c];
    }
    return SFEM_OK;
}

sfem_status sfi_place_cells(sfi_placing *self, bool averages) {
    sfi_clusters centres = {0};
    cell_mesh mesh = {.first = sfi_functional_count(self->target)};
    SFI_TRY(find_cells(self, &centres, &mesh));
    if (averages)
        SFI_TRY(add_averages(self, &mesh, centres.points.weights.items));
    for (int64_t c = 0; c < mesh.count && !averages; c++)
        SFI_TRY(sfi_add_point_value(self->arena, self->target, centres.points.spots.items[c],
                                    centres.points.weights.items[c]));
    for (int64_t i = 0; i < self->sites->count; i++) {
        SFI_TRY(sfi_spread_add(self, mesh.first + mesh.cell_of[i], 1));
        SFI_TRY(sfi_spread_end_row(self));
    }
    return SFEM_OK;
}

/* One value from the corners of the box `index`: their mean, or their multilinear interpolation. */
static sfem_status add_corners(sfi_placing *self, const sfi_grid *grid, const int32_t index[3], int64_t value,
                               sfi_clusters *corners) {
    for (uint32_t corner = 0; corner < 8; corner++) {
        sfi_spot spot = {.part = self->part};
        int32_t place[3], carrier = 0;
        double equal_share = 1, shape = 1;
        for (int32_t i = 0; i < 3; i++) {
            const int32_t is_far = (int32_t)(corner >> (uint32_t)i & 1U);
            place[i] = index[i] + is_far;
            spot.at[i] = grid->low[i];
            if (grid->divisions[i] == 0) {
                equal_share *= 1 - is_far;
                continue;
            }
            const double spacing = (grid->high[i] - grid->low[i]) / grid->divisions[i];
            const double t = (self->layout->spots[value].at[i] - grid->low[i]) / spacing - index[i];
            spot.at[i] += place[i] * spacing;
            equal_share *= 0.5;
            shape *= is_far ? t : 1 - t;
        }
        if (equal_share == 0)
            continue;
        SFI_TRY(sfi_merge_point(self->arena, corners, sfi_grid_key(grid, place), spot,
                                equal_share * self->layout->weights[value], &carrier));
        SFI_TRY(sfi_spread_add(self, carrier, self->field->method == SFI_NODAL ? equal_share : shape));
    }
    return sfi_spread_end_row(self);
}

sfem_status sfi_place_cell_corners(sfi_placing *self) {
    const sfi_sites *sites = self->sites;
    const sfi_grid deciding = reference_grid(self);
    sfi_grid grid = box_around(sites, sites->coordinates);
    for (int32_t i = 0; i < 3; i++)
        grid.divisions[i] = deciding.divisions[i];
    note_cell_size(self, &grid, true);
    sfi_clusters corners = {.points = *self->target};
    int64_t value = self->layout->first_value[self->part];
    for (const sfi_site *site = sites->each; site < sites->each + sites->count; site++)
        for (int32_t g = 0; g < sfi_site_values(site); g++) {
            double at[3];
            int32_t index[3];
            sfi_value_position(self->layout, site, g, sites->reference, at);
            sfi_grid_locate(&deciding, at, index);
            SFI_TRY(add_corners(self, &grid, index, value++, &corners));
        }
    *self->target = corners.points;
    return SFEM_OK;
}
