/* Boxes, and points merged by the box that they lie in. */
#include "field/functionals.h"

#include "linalg/vector.h"

enum { MOST_DIVISIONS = 1 << 17, MOST_REFINEMENTS = 60 };

/* Keeps rounding from deciding where a regular mesh falls on the lines of a grid. */
static const double slack = 1e-7;

sfi_grid sfi_empty_grid(void) {
    return (sfi_grid){.low = {INFINITY, INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY, -INFINITY}};
}

void sfi_grid_include(sfi_grid *grid, const double at[3]) {
    for (int32_t i = 0; i < 3; i++) {
        grid->low[i] = at[i] < grid->low[i] ? at[i] : grid->low[i];
        grid->high[i] = at[i] > grid->high[i] ? at[i] : grid->high[i];
    }
}

void sfi_grid_include_site(sfi_grid *grid, const sfi_site *site, const double *coordinates) {
    for (int32_t a = 0; a < site->node_count; a++)
        sfi_grid_include(grid, coordinates + 3 * site->nodes[a]);
}

int32_t sfi_grid_divide(sfi_grid *grid, const double sizes[3]) {
    double largest = 0;
    for (int32_t i = 0; i < 3; i++)
        largest = fmax(largest, grid->high[i] - grid->low[i]);
    int32_t dimension = 0;
    for (int32_t i = 0; i < 3; i++) {
        const double extent = grid->high[i] - grid->low[i];
        const bool is_flat = extent <= 1e-9 * largest || isinf(sizes[i]);
        grid->divisions[i] =
            is_flat ? 0 : (int32_t)fmax(1, fmin(ceil(extent / sizes[i] - slack), MOST_DIVISIONS));
        dimension += !is_flat;
    }
    return dimension;
}

void sfi_grid_locate(const sfi_grid *grid, const double at[3], int32_t index[3]) {
    for (int32_t i = 0; i < 3; i++) {
        const int32_t count = grid->divisions[i];
        const double place =
            count ? (at[i] - grid->low[i]) / (grid->high[i] - grid->low[i]) * count + slack : 0;
        index[i] = place >= 1 ? (int32_t)(place < count ? place : count - 1) : 0;
    }
}

int64_t sfi_grid_key(const sfi_grid *grid, const int32_t index[3]) {
    return ((int64_t)index[0] * (grid->divisions[1] + 1) + index[1]) * (grid->divisions[2] + 1) + index[2] +
           1;
}

static void move_centroid(sfi_functionals *points, int64_t index, sfi_spot spot, double weight) {
    double *at = points->spots.items[index].at;
    points->weights.items[index] += weight;
    for (int32_t i = 0; i < 3 && weight > 0; i++)
        at[i] += (spot.at[i] - at[i]) * weight / points->weights.items[index];
}

sfem_status sfi_merge_point(sfi_arena *arena, sfi_clusters *clusters, int64_t key, sfi_spot spot,
                            double weight, int32_t *index) {
    *index = (int32_t)sfi_map_find_id(&clusters->keys, key);
    if (*index >= 0) {
        move_centroid(&clusters->points, *index, spot, weight);
        return SFEM_OK;
    }
    *index = (int32_t)sfi_functional_count(&clusters->points);
    SFI_TRY(sfi_map_reserve(arena, &clusters->keys, 1));
    sfi_map_put_id(&clusters->keys, key, *index);
    return sfi_add_point_value(arena, &clusters->points, spot, weight);
}

static sfem_status number_boxes(sfi_arena *scratch, const sfi_functionals *set, const sfi_grid *grid,
                                int32_t *cluster_of, int64_t *count) {
    sfi_map keys = {0};
    *count = 0;
    for (int64_t i = 0; i < sfi_functional_count(set); i++) {
        const sfi_spot centre = sfi_functional_centre(set, i);
        int32_t index[3];
        sfi_grid_locate(grid, centre.at, index);
        const int64_t key = sfi_grid_key(grid, index) + ((int64_t)centre.part << 52);
        cluster_of[i] = (int32_t)sfi_map_find_id(&keys, key);
        if (cluster_of[i] >= 0)
            continue;
        SFI_TRY(sfi_map_reserve(scratch, &keys, 1));
        cluster_of[i] = (int32_t)(*count)++;
        sfi_map_put_id(&keys, key, cluster_of[i]);
    }
    return SFEM_OK;
}

/* A line or a shell fills few of the boxes around it, so their size is approached from above. */
sfem_status sfi_choose_clusters(sfem_context *context, const sfi_functionals *set, const double lengths[3],
                                int64_t target, int32_t *cluster_of) {
    sfi_grid grid = sfi_empty_grid();
    for (int64_t i = 0; i < sfi_functional_count(set); i++)
        sfi_grid_include(&grid, sfi_functional_centre(set, i).at);
    double size = 0;
    for (int32_t i = 0; i < 3; i++)
        size = fmax(size, (grid.high[i] - grid.low[i]) / lengths[i]);
    int64_t count = 0;
    for (int32_t pass = 0; pass < MOST_REFINEMENTS && 10 * count < 9 * target; pass++) {
        double sizes[3];
        sfi_scale(3, size > 0 ? size : INFINITY, lengths, sizes);
        const int32_t dimension = sfi_grid_divide(&grid, sizes);
        sfi_arena scratch = {.context = context};
        const int64_t before = count;
        const sfem_status status = number_boxes(&scratch, set, &grid, cluster_of, &count);
        sfi_arena_release(&scratch);
        SFI_TRY(status);
        if (dimension == 0)
            break;
        size /= fmax(count == before ? 1.3 : 1.02, pow((double)target / (double)count, 1.0 / dimension));
    }
    return SFEM_OK;
}

sfem_status sfi_cluster_points(sfi_arena *arena, const sfi_functionals *set, const int32_t *cluster_of,
                               sfi_functionals *points) {
    *points = (sfi_functionals){0};
    for (int64_t i = 0; i < sfi_functional_count(set); i++)
        if (cluster_of[i] < sfi_functional_count(points))
            move_centroid(points, cluster_of[i], sfi_functional_centre(set, i), set->weights.items[i]);
        else
            SFI_TRY(sfi_add_point_value(arena, points, sfi_functional_centre(set, i), set->weights.items[i]));
    return SFEM_OK;
}
