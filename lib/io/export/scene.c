/* Turns a displaced mesh into coloured pieces in space. A beam follows the cubic through its ends and their
 * rotations. A mesh with too many elements is coarsened by letting one node stand for all those in a box, and
 * keeping the elements that still have an area or a length. */
#include "base/map.h"
#include "io/export/drawing.h"

enum { BEAM_LENGTHS = 8 };

typedef struct builder {
    sfi_arena *arena;
    sfi_drawing *drawing;
    const sfi_mesh_view *mesh;
    sfi_scene *scene;
    int64_t *stand_in; /* by node */
    int64_t
        peaks[2]; /* in a coarsened mesh, the stand-ins where the least and the greatest value are, or -1 */
    bool is_fine; /* there is room to divide beams and eight-node elements */
} builder;

static double size_of(const double *v) { return hypot(hypot(v[0], v[1]), v[2]); }

static double moved(const sfi_drawing *drawing, int64_t node, int32_t freedom) {
    return drawing->shape && isfinite(drawing->shape[6 * node + freedom]) ? drawing->shape[6 * node + freedom]
                                                                          : 0;
}

void sfi_drawn_place(const sfi_drawing *drawing, int64_t node, double at[3]) {
    for (int32_t i = 0; i < 3; i++)
        at[i] = drawing->places[3 * node + i] + drawing->magnification * moved(drawing, node, i);
}

/* The displacement at `s`, from 0 to 1, along a member. A hinged end has no curvature. */
static void move_along(const builder *self, int64_t element, double s, double u[3]) {
    const sfi_drawing *drawing = self->drawing;
    const int64_t *nodes = self->mesh->nodes + self->mesh->starts[element];
    const int32_t hinges = self->mesh->hinges[element];
    double span[3], chord[3], stretch = 0;
    for (int32_t i = 0; i < 3; i++) {
        span[i] = drawing->places[3 * nodes[1] + i] - drawing->places[3 * nodes[0] + i];
        chord[i] = moved(drawing, nodes[1], i) - moved(drawing, nodes[0], i);
    }
    const double length = size_of(span);
    for (int32_t i = 0; i < 3 && length > 0; i++)
        stretch += chord[i] / length * span[i] / length;
    for (int32_t i = 0; i < 3; i++) {
        const int32_t j = (i + 1) % 3, k = (i + 2) % 3;
        double slopes[2];
        for (int32_t end = 0; end < 2; end++)
            slopes[end] = moved(drawing, nodes[end], 3 + j) * span[k] -
                          moved(drawing, nodes[end], 3 + k) * span[j] - (chord[i] - stretch * span[i]);
        if (hinges == 1 || hinges == 2)
            slopes[hinges - 1] = -slopes[2 - hinges] / 2;
        u[i] = moved(drawing, nodes[0], i) + s * chord[i] +
               (hinges == 3 ? 0 : s * (1 - s) * ((1 - s) * slopes[0] - s * slopes[1]));
    }
}

static int32_t node_count_of(const builder *self, int64_t element) {
    return (int32_t)(self->mesh->starts[element + 1] - self->mesh->starts[element]);
}

static void note_value(sfi_scene *scene, double value) {
    if (!isfinite(value))
        return;
    scene->least = fmin(scene->least, value);
    scene->most = fmax(scene->most, value);
}

static void note_displacement(const builder *self, const double u[3], double *largest) {
    for (int32_t i = 0; i < 3; i++)
        self->scene->reach[i] = fmax(self->scene->reach[i], fabs(u[i]));
    *largest = fmax(*largest, size_of(u));
    if (!self->drawing->values)
        note_value(self->scene, size_of(u));
}

static void measure_places(const builder *self) {
    sfi_scene *scene = self->scene;
    for (int32_t i = 0; i < 3; i++) {
        double high = -INFINITY;
        scene->low[i] = INFINITY;
        for (int64_t k = 0; k < self->mesh->starts[self->mesh->element_count]; k++) {
            scene->low[i] = fmin(scene->low[i], self->drawing->places[3 * self->mesh->nodes[k] + i]);
            high = fmax(high, self->drawing->places[3 * self->mesh->nodes[k] + i]);
        }
        scene->span[i] = high - scene->low[i];
    }
    scene->extent = size_of(scene->span) > 0 ? size_of(scene->span) : 1;
}

static void measure_shape(const builder *self) {
    sfi_scene *scene = self->scene;
    sfi_drawing *drawing = self->drawing;
    double largest = 0, u[3];
    for (int64_t node = 0; node < self->mesh->node_count; node++) {
        for (int32_t i = 0; i < 3; i++)
            u[i] = moved(drawing, node, i);
        note_displacement(self, u, &largest);
    }
    for (int64_t e = 0; e < self->mesh->element_count; e++)
        for (int32_t k = 1; k < BEAM_LENGTHS && self->is_fine && node_count_of(self, e) == 2; k++) {
            move_along(self, e, (double)k / BEAM_LENGTHS, u);
            note_displacement(self, u, &largest);
        }
    const double wanted = (drawing->is_mode ? 0.04 : 0.07) * scene->extent / largest;
    const double unit = pow(10, floor(log10(wanted)));
    drawing->magnification = isfinite(wanted) ? unit * round(wanted / unit) : 1;
    if (!drawing->is_mode && wanted < 1 && wanted > 0.2)
        drawing->magnification = 1;
    for (int32_t i = 0; i < 3; i++)
        scene->reach[i] *= drawing->magnification;
}

static void measure_values(const builder *self) {
    const sfi_drawing *drawing = self->drawing;
    const int64_t count = drawing->values_on_nodes ? self->mesh->node_count : self->mesh->element_count;
    for (int64_t i = 0; i < count && drawing->values; i++) {
        note_value(self->scene, drawing->values[i]);
        for (int32_t end = 0; end < 2 && drawing->ends[end]; end++)
            note_value(self->scene, drawing->ends[end][i]);
    }
}

/* The distinct stand-ins of an element's corners. */
static int32_t corners_of(const builder *self, int64_t element, int64_t corners[4]) {
    const int32_t nodes = node_count_of(self, element);
    int32_t count = 0;
    for (int32_t a = 0; a < nodes && a < 4; a++) {
        corners[count] = self->stand_in[self->mesh->nodes[self->mesh->starts[element] + a]];
        bool is_new = true;
        for (int32_t b = 0; b < count; b++)
            is_new = is_new && corners[b] != corners[count];
        count += is_new;
    }
    return count >= (nodes > 2 ? 3 : 2) ? count : 0;
}

/* The same for any order of the nodes. A rare clash loses one piece of a picture. */
static int64_t key_of(int32_t count, const int64_t *nodes) {
    uint64_t key = 0;
    for (int32_t a = 0; a < count; a++) {
        const uint64_t mixed = ((uint64_t)nodes[a] + 1) * 0x9e3779b97f4a7c15U;
        key += (mixed ^ mixed >> 29U) * 0xbf58476d1ce4e5b9U;
    }
    return (int64_t)(key >> 2U) + 1;
}

static double distance_from_centre(const builder *self, int64_t node) {
    double distance = 0;
    for (int32_t i = 0; i < 3; i++)
        distance +=
            fabs(self->drawing->places[3 * node + i] - self->scene->low[i] - self->scene->span[i] / 2);
    return distance;
}

/* The outermost node of a box stands for it, which keeps the outline. */
static sfem_status gather_nodes(const builder *self, sfi_arena *scratch, double box) {
    sfi_map boxes = {0};
    for (int32_t pass = 0; pass < 2; pass++)
        for (int64_t node = 0; node < self->mesh->node_count; node++) {
            int64_t key = 1;
            for (int32_t i = 0; i < 3; i++)
                key = 4096 * key +
                      (int64_t)fmin(
                          fmax((self->drawing->places[3 * node + i] - self->scene->low[i]) / box + 0.5, 0),
                          4095);
            const int64_t other = self->stand_in[node] = sfi_map_find_id(&boxes, key);
            if (pass == 1 ||
                (other >= 0 && distance_from_centre(self, other) >= distance_from_centre(self, node)))
                continue;
            SFI_TRY(sfi_map_reserve(scratch, &boxes, 1));
            sfi_map_put_id(&boxes, key, node);
        }
    return SFEM_OK;
}

static double value_at_node(const sfi_drawing *drawing, int64_t node) {
    const double u[3] = {moved(drawing, node, 0), moved(drawing, node, 1), moved(drawing, node, 2)};
    return drawing->values ? drawing->values[node] : size_of(u);
}

static bool has_nodal_values(const sfi_drawing *drawing) {
    return !drawing->values || drawing->values_on_nodes;
}

static sfi_piece *add_piece(sfi_pieces *pieces, int32_t corners) {
    pieces->items[pieces->count] = (sfi_piece){.corners = corners, .order = pieces->count};
    return &pieces->items[pieces->count++];
}

static void add_whole(const builder *self, int64_t element, int32_t count, const int64_t *corners) {
    const sfi_drawing *drawing = self->drawing;
    sfi_piece *piece = add_piece(&self->scene->pieces, count);
    for (int32_t a = 0; a < count; a++) {
        sfi_drawn_place(drawing, corners[a], piece->at[a]);
        piece->value +=
            (has_nodal_values(drawing) ? value_at_node(drawing, corners[a]) : drawing->values[element]) /
            count;
    }
    for (int32_t a = 0; a < count; a++)
        if (corners[a] == self->peaks[0] || corners[a] == self->peaks[1])
            piece->value = corners[a] == self->peaks[1] ? self->scene->most : self->scene->least;
}

/* The extremes are what a reader looks for, so coarsening must not lose them. */
static void find_peaks(builder *self) {
    const sfi_drawing *drawing = self->drawing;
    const int64_t count = drawing->values_on_nodes ? self->mesh->node_count : self->mesh->element_count;
    for (int64_t i = 0; i < count && drawing->values && drawing->is_coarsened; i++)
        if (drawing->values[i] == self->scene->least || drawing->values[i] == self->scene->most)
            self->peaks[drawing->values[i] == self->scene->most] =
                self->stand_in[drawing->values_on_nodes ? i : self->mesh->nodes[self->mesh->starts[i]]];
}

static void add_quarters(const builder *self, int64_t element) {
    const sfi_drawing *drawing = self->drawing;
    const int64_t *nodes = self->mesh->nodes + self->mesh->starts[element];
    double centre[3] = {0}, at[3];
    for (int32_t a = 0; a < 8; a++) {
        sfi_drawn_place(drawing, nodes[a], at);
        for (int32_t i = 0; i < 3; i++)
            centre[i] += (a < 4 ? -0.25 : 0.5) * at[i];
    }
    for (int32_t a = 0; a < 4; a++) {
        const int64_t next = nodes[4 + a], last = nodes[4 + (a + 3) % 4];
        sfi_piece *piece = add_piece(&self->scene->pieces, 4);
        sfi_drawn_place(drawing, nodes[a], piece->at[0]);
        sfi_drawn_place(drawing, next, piece->at[1]);
        memcpy(piece->at[2], centre, sizeof centre);
        sfi_drawn_place(drawing, last, piece->at[3]);
        piece->is_part = true;
        piece->value = has_nodal_values(drawing)
                           ? (value_at_node(drawing, next) + value_at_node(drawing, last)) / 2
                           : drawing->values[element];
    }
}

static double value_along(const builder *self, int64_t element, double s) {
    const sfi_drawing *drawing = self->drawing;
    const int64_t *nodes = self->mesh->nodes + self->mesh->starts[element];
    if (!drawing->values) {
        double u[3];
        move_along(self, element, s, u);
        return size_of(u);
    }
    if (drawing->values_on_nodes)
        return (1 - s) * drawing->values[nodes[0]] + s * drawing->values[nodes[1]];
    if (!drawing->ends[0] || isnan(drawing->ends[0][element]))
        return drawing->values[element];
    return 4 * s * (1 - s) * drawing->values[element] +
           (1 - 2 * s) * ((1 - s) * drawing->ends[0][element] - s * drawing->ends[1][element]);
}

static void place_along(const builder *self, int64_t element, double s, double at[3]) {
    const sfi_drawing *drawing = self->drawing;
    const int64_t *nodes = self->mesh->nodes + self->mesh->starts[element];
    move_along(self, element, s, at);
    for (int32_t i = 0; i < 3; i++)
        at[i] = drawing->magnification * at[i] + (1 - s) * drawing->places[3 * nodes[0] + i] +
                s * drawing->places[3 * nodes[1] + i];
}

static void add_lengths(const builder *self, int64_t element) {
    const int32_t lengths = self->drawing->shape ? BEAM_LENGTHS : 1;
    for (int32_t k = 0; k < lengths; k++) {
        sfi_piece *piece = add_piece(&self->scene->pieces, 2);
        piece->value = value_along(self, element, (k + 0.5) / lengths);
        for (int32_t end = 0; end < 2; end++)
            place_along(self, element, (double)(k + end) / lengths, piece->at[end]);
    }
}

/* Members, and the sides of faces that do not simply join two of them. */
static sfem_status add_outline(const builder *self, sfi_arena *scratch, int64_t count,
                               const int64_t *elements) {
    sfi_map sides = {0};
    SFI_TRY(sfi_map_reserve(scratch, &sides, 4 * count));
    for (int32_t pass = 0; pass < 2; pass++)
        for (int64_t k = 0; k < count; k++) {
            int64_t corners[4];
            const int32_t n = corners_of(self, elements[k], corners);
            for (int32_t a = 0; a < (n == 2 ? 1 : n); a++) {
                const int64_t ends[2] = {corners[a], corners[(a + 1) % n]};
                const int64_t key = key_of(2, ends), others = sfi_map_find_id(&sides, key);
                sfi_map_put_id(&sides, key, pass == 0 ? others + 1 : 1);
                if (pass == 0 || others == 1)
                    continue;
                SFI_TRY(SFI_RESERVE(self->arena, self->scene->outline, 1));
                sfi_piece *piece = add_piece(&self->scene->outline, 2);
                for (int32_t end = 0; end < 2; end++)
                    memcpy(piece->at[end], self->drawing->places + 3 * ends[end], sizeof piece->at[end]);
            }
        }
    return SFEM_OK;
}

/* Lists the elements to draw, stopping at one more than there is room for. */
static sfem_status choose_elements(const builder *self, sfi_arena *scratch, int64_t *elements,
                                   int64_t *count) {
    sfi_map seen = {0};
    SFI_TRY(sfi_map_reserve(scratch, &seen, self->drawing->most_pieces + 1));
    *count = 0;
    for (int64_t e = 0; e < self->mesh->element_count && *count <= self->drawing->most_pieces; e++) {
        int64_t corners[4];
        const int32_t n = corners_of(self, e, corners);
        if (n == 0 || (self->drawing->is_coarsened && sfi_map_find_id(&seen, key_of(n, corners)) >= 0))
            continue;
        sfi_map_put_id(&seen, key_of(n, corners), 0);
        elements[(*count)++] = e;
    }
    return SFEM_OK;
}

static void place_mark(const builder *self) {
    const sfi_drawing *drawing = self->drawing;
    const int64_t element = drawing->marked_element;
    double *mark = self->scene->mark, at[3];
    if (drawing->marked_node >= 0) {
        sfi_drawn_place(drawing, drawing->marked_node, mark);
    } else if (element >= 0 && self->is_fine && node_count_of(self, element) == 2) {
        place_along(self, element, drawing->marked_at, mark);
    } else if (element >= 0) {
        for (int64_t k = self->mesh->starts[element]; k < self->mesh->starts[element + 1]; k++) {
            sfi_drawn_place(drawing, self->mesh->nodes[k], at);
            for (int32_t i = 0; i < 3; i++)
                mark[i] += at[i] / node_count_of(self, element);
        }
    }
}

sfem_status sfi_build_scene(sfi_arena *arena, sfi_drawing *drawing, sfi_scene *scene) {
    const sfi_mesh_view *mesh = drawing->mesh;
    builder self = {arena, drawing, mesh, scene, SFI_NEW(arena, int64_t, mesh->node_count), {-1, -1}, false};
    int64_t *elements = SFI_NEW(arena, int64_t, drawing->most_pieces + 1), count = 0, fine_pieces = 0;
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t e = 0; e < mesh->element_count; e++)
        fine_pieces += node_count_of(&self, e) == 2 ? BEAM_LENGTHS : 1 + 3 * (node_count_of(&self, e) == 8);
    self.is_fine = fine_pieces <= drawing->most_pieces;
    scene->least = INFINITY;
    scene->most = -INFINITY;
    measure_places(&self);
    measure_shape(&self);
    measure_values(&self);
    for (int64_t node = 0; node < mesh->node_count; node++)
        self.stand_in[node] = node;
    drawing->is_coarsened = false;
    SFI_TRY(choose_elements(&self, arena, elements, &count));
    for (int32_t step = 0; count > drawing->most_pieces; step++) {
        sfi_arena scratch = {.context = arena->context};
        drawing->is_coarsened = true;
        sfem_status status = gather_nodes(&self, &scratch, scene->extent / 256 * pow(1.25, step));
        if (status == SFEM_OK)
            status = choose_elements(&self, &scratch, elements, &count);
        sfi_arena_release(&scratch);
        SFI_TRY(status);
    }
    find_peaks(&self);
    place_mark(&self);
    SFI_TRY(SFI_RESERVE(arena, scene->pieces, 1 + (self.is_fine ? fine_pieces : count)));
    for (int64_t k = 0; k < count; k++) {
        int64_t corners[4];
        if (self.is_fine && node_count_of(&self, elements[k]) == 2)
            add_lengths(&self, elements[k]);
        else if (self.is_fine && node_count_of(&self, elements[k]) == 8)
            add_quarters(&self, elements[k]);
        else
            add_whole(&self, elements[k], corners_of(&self, elements[k], corners), corners);
    }
    return drawing->shape ? add_outline(&self, arena, count, elements) : SFEM_OK;
}
