/* Projects a scene and paints it from the back. One that stays in a plane of two axes is seen square on; any
 * other from above one corner, with z up and its longer side across the page. */
#include "io/export/drawing.h"

#include <stdlib.h>

enum { MARGIN = 34, LEGEND_HEIGHT = 40, LEGEND_WIDTH = 187, MOST_SYMBOLS = 160, LONGEST_ARROW = 30 };

typedef struct painter {
    sfi_stream *out;
    sfi_drawing *drawing;
    sfi_scene scene;
    double axes[3][3]; /* across, up, and towards the eye */
    bool is_flat, has_level_faces;
    double scale, origin[2], height;
    double symbols[MOST_SYMBOLS][2];
    int32_t symbol_count;
} painter;

static double along(const double axis[3], const double at[3]) {
    return axis[0] * at[0] + axis[1] * at[1] + axis[2] * at[2];
}

static void choose_view(painter *self) {
    const sfi_scene *scene = &self->scene;
    for (int32_t normal = 2; normal >= 0 && !self->is_flat; normal--) {
        self->is_flat = scene->span[normal] + scene->reach[normal] < 0.005 * scene->extent;
        if (self->is_flat)
            self->axes[0][normal == 0] = self->axes[1][normal == 2 ? 1 : 2] = self->axes[2][normal] = 1;
    }
    if (self->is_flat)
        return;
    const double turn = 0.5 + (scene->span[1] > scene->span[0] ? M_PI / 2 : 0), tilt = 0.5;
    const double axes[3][3] = {{cos(turn), sin(turn), 0},
                               {-sin(turn) * sin(tilt), cos(turn) * sin(tilt), cos(tilt)},
                               {sin(turn) * cos(tilt), -cos(turn) * cos(tilt), sin(tilt)}};
    memcpy(self->axes, axes, sizeof axes);
}

static void widen(const painter *self, const sfi_pieces *pieces, double low[2], double high[2]) {
    for (int64_t k = 0; k < pieces->count; k++)
        for (int32_t a = 0; a < pieces->items[k].corners; a++)
            for (int32_t i = 0; i < 2; i++) {
                low[i] = fmin(low[i], along(self->axes[i], pieces->items[k].at[a]));
                high[i] = fmax(high[i], along(self->axes[i], pieces->items[k].at[a]));
            }
}

static void fit_page(painter *self) {
    const sfi_drawing *drawing = self->drawing;
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    widen(self, &self->scene.pieces, low, high);
    widen(self, &self->scene.outline, low, high);
    const double margin = drawing->shape ? MARGIN : MARGIN / 3.0;
    self->scale = fmin((drawing->width - 2 * margin) / (high[0] - low[0]),
                       (drawing->most_height - 2 * margin) / (high[1] - low[1]));
    if (!isfinite(self->scale) || !(self->scale > 0)) { /* springs between nodes at one place */
        self->scale = 1;
        memset(low, 0, sizeof low);
        memset(high, 0, sizeof high);
    }
    self->height = ceil(self->scale * (high[1] - low[1]) + 2 * margin);
    self->origin[0] = drawing->width / 2 - self->scale * (low[0] + high[0]) / 2;
    self->origin[1] = margin + self->scale * high[1];
}

static void project(const painter *self, const double at[3], double point[2]) {
    point[0] = self->origin[0] + self->scale * along(self->axes[0], at);
    point[1] = self->origin[1] - self->scale * along(self->axes[1], at);
}

static void put_point(const painter *self, const char *command, const double at[3]) {
    double point[2];
    project(self, at, point);
    sfi_print(self->out, "%s%.1f %.1f", command, point[0], point[1]);
}

static int compare_depths(const void *first, const void *second) {
    const sfi_piece *a = first, *b = second;
    if (a->depth != b->depth)
        return a->depth < b->depth ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static void sort_pieces(painter *self) {
    sfi_pieces *pieces = &self->scene.pieces;
    for (int64_t k = 0; k < pieces->count; k++) {
        sfi_piece *piece = &pieces->items[k];
        for (int32_t a = 0; a < piece->corners && !self->is_flat; a++)
            piece->depth += along(self->axes[2], piece->at[a]) / piece->corners;
        if (piece->corners == 2) /* a member that lies in a face is drawn over it */
            piece->depth += 0.03 * self->scene.extent;
    }
    qsort(pieces->items, (size_t)pieces->count, sizeof *pieces->items, compare_depths);
}

static bool is_uniform(const sfi_scene *scene) {
    return !(scene->most - scene->least > 1e-9 * fmax(fabs(scene->most), fabs(scene->least)));
}

/* Steep faces are shaded, so that webs stand out from plates of the same colour. */
static bool is_steep(const sfi_piece *piece) {
    double a[3], b[3];
    for (int32_t i = 0; i < 3; i++) {
        a[i] = piece->at[2][i] - piece->at[0][i];
        b[i] = piece->at[piece->corners - 1][i] - piece->at[1][i];
    }
    return hypot(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2]) > 2 * fabs(a[0] * b[1] - a[1] * b[0]);
}

static void put_corners(const painter *self, const sfi_piece *piece) {
    sfi_put(self->out, "\" d=\"");
    for (int32_t a = 0; a < piece->corners; a++)
        put_point(self, a == 0 ? "M" : " ", piece->at[a]);
    sfi_put(self->out, piece->corners > 2 ? "z\"/>" : "\"/>");
}

static void put_piece(const painter *self, const sfi_piece *piece) {
    const sfi_scene *scene = &self->scene;
    const double share = is_uniform(scene) ? 0 : (piece->value - scene->least) / (scene->most - scene->least);
    const bool shows_sides = piece->corners > 2 && !self->drawing->is_coarsened;
    sfi_print(self->out, "<path class=\"%s", piece->corners == 2 ? "m" : "f");
    sfi_put(self->out, shows_sides && !piece->is_part ? " e" : "");
    if (isfinite(piece->value))
        sfi_print(self->out, " c%d", (int)fmin(fmax(SFI_COLOURS * share, 0), SFI_COLOURS - 1));
    put_corners(self, piece);
    if (self->has_level_faces && piece->corners > 2 && is_steep(piece)) {
        sfi_put(self->out, "<path class=\"shade");
        put_corners(self, piece);
    }
    if (piece->is_part) {
        sfi_put(self->out, "<path class=\"e\" d=\"");
        for (int32_t a = 3; a < 6; a++)
            put_point(self, a == 3 ? "M" : " ", piece->at[a % 4]);
        sfi_put(self->out, "\"/>");
    }
    sfi_put(self->out, "\n");
}

static void put_outline(const painter *self) {
    if (self->scene.outline.count == 0)
        return;
    sfi_put(self->out, "<path class=\"rest\" d=\"");
    for (int64_t k = 0; k < self->scene.outline.count; k++) {
        put_point(self, "M", self->scene.outline.items[k].at[0]);
        put_point(self, " ", self->scene.outline.items[k].at[1]);
    }
    sfi_put(self->out, "\"/>\n");
}

/* Gives a node's point, if no symbol is yet within `gap` of it. */
static bool find_room(painter *self, int64_t node, double gap, double point[2]) {
    double at[3];
    sfi_drawn_place(self->drawing, node, at);
    project(self, at, point);
    if (self->symbol_count == MOST_SYMBOLS)
        return false;
    for (int32_t i = 0; i < self->symbol_count; i++)
        if (hypot(self->symbols[i][0] - point[0], self->symbols[i][1] - point[1]) < gap)
            return false;
    memcpy(self->symbols[self->symbol_count++], point, sizeof *self->symbols);
    return true;
}

/* A support that holds every node, to keep a model in its plane, is not worth a symbol. */
static void put_supports(painter *self) {
    const sfi_mesh_view *mesh = self->drawing->mesh;
    uint32_t everywhere = mesh->node_count > 4 ? 7 : 0;
    for (int64_t node = 0; node < mesh->node_count; node++)
        everywhere &= (uint32_t)mesh->supports[node];
    self->symbol_count = 0;
    for (int64_t node = 0; node < mesh->node_count; node++) {
        const uint32_t held = (uint32_t)mesh->supports[node] & 7U & ~everywhere;
        double point[2];
        if (!held || !find_room(self, node, 12, point))
            continue;
        const bool is_sideways = self->is_flat && held == (self->axes[0][0] == 1 ? 1U : 2U);
        const int side = point[0] > self->drawing->width / 2 + 1 ? 8 : -8;
        if (is_sideways)
            sfi_print(self->out, "<path class=\"support\" d=\"M%.1f %.1fl%d -4v8z\"/>\n", point[0], point[1],
                      side);
        else
            sfi_print(self->out, "<path class=\"support\" d=\"M%.1f %.1fl-4 8h8z\"/>\n", point[0], point[1]);
        self->drawing->has_supports = true;
    }
}

static double load_at(const painter *self, int64_t node) {
    const double *force = self->drawing->loads + 6 * node;
    return hypot(along(self->axes[0], force), along(self->axes[1], force));
}

/* An arrow stays on the side of its node that is away from the middle of the picture, or else above it. */
static void put_arrow(const painter *self, int64_t node, const double point[2], double length) {
    const double *force = self->drawing->loads + 6 * node;
    const double x = along(self->axes[0], force) / load_at(self, node);
    const double y = -along(self->axes[1], force) / load_at(self, node);
    const bool pulls = self->is_flat && y < 0.5
                           ? x * (point[0] - self->drawing->width / 2) + y * (point[1] - self->height / 2) > 0
                           : y < 0;
    const double reach = pulls ? length + 2 : -2;
    sfi_print(self->out,
              "<path class=\"load\" transform=\"translate(%.1f %.1f) rotate(%.0f)\" d=\"M-6 0H%.0fM0 0l-7 "
              "-2.5v5z\"/>\n",
              point[0] + reach * x, point[1] + reach * y, atan2(y, x) * 180 / M_PI, -length);
}

static void put_loads(painter *self) {
    static const double shares[] = {0.7, 0.4, 0.2}; /* the largest have the first claim to room */
    double largest = 0, point[2];
    for (int64_t node = 0; node < self->drawing->mesh->node_count; node++)
        largest = fmax(largest, load_at(self, node));
    int64_t loaded = 0;
    for (int64_t node = 0; node < self->drawing->mesh->node_count; node++)
        loaded += load_at(self, node) > shares[SFI_COUNT(shares) - 1] * largest;
    const double gap = loaded > 60 ? 44 : 20; /* a pressure must not hide what it acts on */
    self->symbol_count = 0;
    for (int32_t pass = 0; pass < SFI_COUNT(shares); pass++)
        for (int64_t node = 0; node < self->drawing->mesh->node_count; node++)
            if (load_at(self, node) > shares[pass] * largest && find_room(self, node, gap, point))
                put_arrow(self, node, point, 8 + (LONGEST_ARROW - 8) * load_at(self, node) / largest);
    self->drawing->has_arrows = self->symbol_count > 0;
}

static void put_mark(const painter *self) {
    if (self->drawing->marked_node < 0 && self->drawing->marked_element < 0)
        return;
    double point[2];
    project(self, self->scene.mark, point);
    for (int32_t i = 0; i < 2; i++)
        sfi_print(self->out, "<circle class=\"mark%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"10\"/>\n",
                  i == 0 ? " halo" : "", point[0], point[1]);
}

static void put_legend(const painter *self) {
    const sfi_scene *scene = &self->scene;
    const double left = (self->drawing->width - LEGEND_WIDTH) / 2, top = self->height + 6;
    const double step = (double)LEGEND_WIDTH / SFI_COLOURS;
    const bool has_range = !is_uniform(scene);
    for (int32_t i = 0; i < 3; i++) {
        const double x = 17 * self->axes[0][i], y = -17 * self->axes[1][i];
        if (x != 0 || y != 0)
            sfi_print(self->out,
                      "<path class=\"axis\" d=\"M30 %.1fl%.1f %.1f\"/><text x=\"%.1f\" y=\"%.1f\" "
                      "text-anchor=\"middle\">%s</text>\n",
                      top + 16, x, y, 30 + 1.35 * x, top + 19 + 1.35 * y, (const char *[]){"x", "y", "z"}[i]);
    }
    if (!self->drawing->legend || !(scene->least <= scene->most))
        return;
    for (int32_t i = 0; i < SFI_COLOURS; i++)
        sfi_print(self->out, "<path class=\"f c%d\" d=\"M%.1f %.1fh%.1fv9h-%.1fz\"/>\n",
                  has_range ? (int)i : 0, left + i * step, top, step, step);
    const int digits = has_range && scene->most - scene->least < 0.05 * fabs(scene->most) ? 5 : 3;
    const double noise = 1e-9 * (scene->most - scene->least);
    for (int32_t end = 0; end < 2; end++) {
        const double value = end ? scene->most : scene->least;
        sfi_print(self->out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%.*G</text>\n",
                  end ? left + LEGEND_WIDTH + 6 : left - 6, top + 9, end ? "start" : "end", digits,
                  fabs(value) < noise ? 0 : value);
    }
    sfi_print(self->out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%.50s</text>\n",
              self->drawing->width / 2, top + 25, self->drawing->legend);
}

static void paint(painter *self) {
    choose_view(self);
    fit_page(self);
    sort_pieces(self);
    sfi_print(self->out, "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"The structure\">\n",
              self->drawing->width, self->height + LEGEND_HEIGHT);
    for (int64_t k = 0; k < self->scene.pieces.count && !self->is_flat; k++)
        self->has_level_faces |=
            self->scene.pieces.items[k].corners > 2 && !is_steep(&self->scene.pieces.items[k]);
    const bool is_outline_behind = !self->is_flat || self->scene.pieces.items->corners == 2;
    if (is_outline_behind)
        put_outline(self);
    for (int64_t k = 0; k < self->scene.pieces.count; k++)
        put_piece(self, &self->scene.pieces.items[k]);
    if (!is_outline_behind)
        put_outline(self);
    if (self->drawing->shape)
        put_supports(self);
    if (self->drawing->loads)
        put_loads(self);
    put_mark(self);
    put_legend(self);
    sfi_put(self->out, "</svg>\n");
}

sfem_status sfi_draw_structure(sfi_stream *out, sfi_drawing *drawing) {
    sfi_arena arena = {.context = out->context};
    painter self = {.out = out, .drawing = drawing};
    const sfem_status status = sfi_build_scene(&arena, drawing, &self.scene);
    if (status == SFEM_OK)
        paint(&self);
    sfi_arena_release(&arena);
    return status;
}
