/* How a deck shares out a load at the point (u, v).
 *
 * Members   The line of the lever through the point meets the nearest member on each side at v1 and v2. They
 *           take (v2 - v) / (v2 - v1) and (v - v1) / (v2 - v1) there, which is statically equivalent in a
 * panel of any shape. Surfaces  Node a of the highest element under the point takes N_a(r, s), the consistent
 * load.
 *
 * Outside the deck the line meets an edge. The point is beside the deck if that edge runs within 30 degrees
 * of u, and beyond it otherwise, as at a skew end. */
#include "stochastic/traffic/deck.h"

#include "fe/element/outline.h"

#include <math.h>

static const double steepest_side = 0.5773503; /* tan 30 degrees */

/* Rounded coordinates may leave a wheel that is meant for the edge this share of the deck's size outside. */
static const double slack = 1e-5;

/* As the member's forces have it. */
static const double same_position = 1e-14;

typedef struct hit {
    const sfi_deck_part *part; /* NULL for none */
    int32_t edge;
    double at, distance, slope, height;
} hit;

static int32_t edge_count(const sfi_deck_part *part) { return part->outline ? part->outline->node_count : 1; }

/* The element's node at which an edge starts. A side with a middle node counts as two edges. */
static int32_t edge_start(const sfi_deck_part *part, int32_t edge) {
    if (!part->outline)
        return edge;
    edge = edge < part->node_count ? edge : 0;
    return part->outline == &sfi_serendipity ? edge / 2 + 4 * (edge % 2) : edge;
}

static const double *edge_point(const sfi_roadway *deck, const sfi_deck_part *part, int32_t edge) {
    return deck->points[part->nodes[edge_start(part, edge)]];
}

/* `nearest` has the hits on the side of lower v, and on the other. Of two at one place the higher counts, and
 * then the steeper. */
static void meet_edge(const sfi_roadway *deck, const double point[2], hit found, hit nearest[2]) {
    const double *a = edge_point(deck, found.part, found.edge);
    const double *b = edge_point(deck, found.part, found.edge + 1);
    const double run = b[0] - a[0];
    if (fabs(run) <= deck->tolerance)
        return;
    const double margin = deck->tolerance / fabs(run);
    found.at = (point[0] - a[0]) / run;
    if (!(found.at >= -margin && found.at <= 1 + margin))
        return;
    if (found.at <= margin || found.at >= 1 - margin)
        found.at = found.at > 0.5;
    const double ahead = a[1] + found.at * (b[1] - a[1]) - point[1];
    found.distance = fabs(ahead);
    found.slope = fabs((b[1] - a[1]) / run);
    found.height = a[2] + found.at * (b[2] - a[2]);
    hit *best = &nearest[ahead > 0];
    const bool is_tie = best->part && fabs(found.distance - best->distance) <= deck->tolerance;
    const bool is_level = fabs(found.height - best->height) <= deck->tolerance;
    if (is_tie ? (is_level ? found.slope > best->slope : found.height > best->height)
               : !best->part || found.distance < best->distance)
        *best = found;
}

static void add_share(sfi_shares *shares, sfi_deck_share share) {
    if (fabs(share.force) > 1e-14)
        shares->items[shares->count++] = share;
}

static void share_to_nodes(const sfi_deck_part *part, const sfi_basis *basis, double arm,
                           sfi_shares *shares) {
    for (int32_t a = 0; a < part->outline->node_count; a++)
        add_share(shares, (sfi_deck_share){.node = part->nodes[a], .force = basis->n[a], .arm = arm});
}

static void share_to_edge(const sfi_roadway *deck, const hit *on, double force, double arm,
                          sfi_shares *shares) {
    const sfi_deck_part *part = on->part;
    if (part->outline) {
        const sfi_basis *a = &part->outline->nodes[edge_start(part, on->edge)];
        const sfi_basis *b = &part->outline->nodes[edge_start(part, on->edge + 1)];
        sfi_basis basis;
        part->outline->at(a->r + on->at * (b->r - a->r), a->s + on->at * (b->s - a->s), &basis);
        share_to_nodes(part, &basis, arm, shares);
    } else if (deck->sharing == SFEM_SHARE_TO_NODES || on->at == 0 || on->at == 1) {
        add_share(shares,
                  (sfi_deck_share){.node = part->nodes[0], .force = force * (1 - on->at), .arm = arm});
        add_share(shares, (sfi_deck_share){.node = part->nodes[1], .force = force * on->at, .arm = arm});
    } else {
        int64_t piece = part->first_piece;
        while (piece + 1 < part->first_piece + part->piece_count &&
               on->at >= deck->pieces.items[piece].to - same_position)
            piece++;
        add_share(shares, (sfi_deck_share){-1, piece, on->at, force, arm});
    }
}

/* Newton's method for the (r, s) of a point. Returns the surface's height there, or NaN outside it. */
static double locate(const sfi_roadway *deck, const sfi_deck_part *part, const double point[2],
                     sfi_basis *basis) {
    const double size = fmax(part->high[0] - part->low[0], part->high[1] - part->low[1]);
    *basis = *part->outline->centre;
    for (int32_t step = 0; step < 20; step++) {
        double miss[2] = {0}, by_r[2] = {0}, by_s[2] = {0}, height = 0;
        for (int32_t a = 0; a < part->outline->node_count; a++) {
            const double *x = deck->points[part->nodes[a]];
            for (int32_t i = 0; i < 2; i++) {
                miss[i] += basis->n[a] * (x[i] - point[i]);
                by_r[i] += basis->dr[a] * (x[i] - point[i]);
                by_s[i] += basis->ds[a] * (x[i] - point[i]);
            }
            height += basis->n[a] * x[2];
        }
        const double jacobian = by_r[0] * by_s[1] - by_r[1] * by_s[0];
        if (!(fabs(jacobian) > 1e-9 * size * size)) /* it stands on edge */
            return NAN;
        if (fabs(miss[0]) + fabs(miss[1]) <= 1e-14 * size) {
            const double outside = part->outline == &sfi_triangle
                                       ? fmax(fmax(-basis->r, -basis->s), basis->r + basis->s - 1)
                                       : fmax(fabs(basis->r), fabs(basis->s)) - 1;
            return outside * fabs(jacobian) <= 4 * deck->tolerance * size ? height : NAN;
        }
        part->outline->at(basis->r - (miss[0] * by_s[1] - miss[1] * by_s[0]) / jacobian,
                          basis->s - (miss[1] * by_r[0] - miss[0] * by_r[1]) / jacobian, basis);
    }
    return NAN;
}

static bool share_to_surface(const sfi_roadway *deck, int64_t bin, const double point[2],
                             sfi_shares *shares) {
    double top = -INFINITY;
    for (int64_t i = deck->bin_start[bin]; i < deck->bin_start[bin + 1]; i++) {
        const sfi_deck_part *part = &deck->parts[deck->binned[i]];
        if (point[1] < part->low[1] - deck->nudge || point[1] > part->high[1] + deck->nudge ||
            point[0] < part->low[0] - deck->nudge || point[0] > part->high[0] + deck->nudge)
            continue;
        sfi_basis basis;
        const double height = locate(deck, part, point, &basis);
        if (height > top) {
            top = height;
            shares->count = 0;
            share_to_nodes(part, &basis, 0, shares);
            if (deck->is_level)
                break;
        }
    }
    return shares->count > 0;
}

sfi_footing sfi_share_load(const sfi_roadway *deck, const double point[2], sfi_shares *shares) {
    shares->count = 0;
    if (!(point[0] >= deck->low[0] - deck->tolerance && point[0] <= deck->high[0] + deck->tolerance))
        return SFI_BEYOND;
    const int64_t bin = sfi_bin_of(deck, point[0]);
    const bool is_surface = deck->parts->outline != NULL;
    if (is_surface && share_to_surface(deck, bin, point, shares))
        return SFI_CARRIED;
    hit hits[2] = {0};
    for (int64_t i = deck->bin_start[bin]; i < deck->bin_start[bin + 1]; i++) {
        const sfi_deck_part *part = &deck->parts[deck->binned[i]];
        for (int32_t edge = 0; edge < edge_count(part); edge++)
            meet_edge(deck, point, (hit){.part = part, .edge = edge}, hits);
    }
    const int32_t side = !hits[0].part || (hits[1].part && hits[1].distance < hits[0].distance);
    const hit *nearest = &hits[side];
    if (!nearest->part)
        return SFI_BEYOND;
    if (nearest->distance <= deck->tolerance) {
        share_to_edge(deck, nearest, 1, 0, shares);
        return SFI_CARRIED;
    }
    if (!is_surface && hits[0].part && hits[1].part) {
        for (int32_t i = 0; i < 2; i++)
            share_to_edge(deck, &hits[i], hits[1 - i].distance / (hits[0].distance + hits[1].distance), 0,
                          shares);
        return SFI_CARRIED;
    }
    if (nearest->slope > steepest_side)
        return SFI_BEYOND;
    const bool is_taken =
        deck->off_deck >= SFEM_OFF_DECK_EDGE || deck->is_line || nearest->distance <= slack * deck->size;
    if (!is_taken)
        return SFI_BESIDE;
    const double arm = side ? -nearest->distance : nearest->distance;
    share_to_edge(deck, nearest, 1, deck->off_deck == SFEM_OFF_DECK_CANTILEVER ? arm : 0, shares);
    return SFI_CARRIED;
}

int32_t sfi_spots_of(const sfi_roadway *deck, const sfi_deck_share *share, int64_t *first,
                     double weights[SFI_PIECE_SPOTS]) {
    *first = share->node;
    weights[0] = 1;
    if (share->node >= 0)
        return 1;
    const sfi_piece *piece = &deck->pieces.items[share->piece];
    const double t = (share->at - piece->from) / (piece->to - piece->from);
    *first = deck->node_count + SFI_PIECE_SPOTS * share->piece;
    for (int32_t g = 0; g < SFI_PIECE_SPOTS; g++) {
        double above = 1, below = 1;
        for (int32_t k = 0; k < SFI_PIECE_SPOTS; k++)
            if (k != g) {
                above *= t - sfi_spot_at[k];
                below *= sfi_spot_at[g] - sfi_spot_at[k];
            }
        weights[g] = above / below;
    }
    return SFI_PIECE_SPOTS;
}

/* The line that a load follows. */
typedef struct track {
    sfi_arena *arena;
    const sfi_leg *leg;
    double offset, shift, origin[2];
    sfi_marks *marks;
} track;

static sfem_status mark(const track *self, double station) {
    const bool is_on_leg = isfinite(station) && station >= self->leg->from && station <= self->leg->to;
    return is_on_leg ? sfi_add_mark(self->arena, self->marks, station + self->shift) : SFEM_OK;
}

/* Where the lever passes through a point with this u. */
static sfem_status mark_level(const track *self, double u) {
    const double pace = self->leg->along[0];
    return fabs(pace) > 1e-9 ? mark(self, (u - self->origin[0]) / pace) : SFEM_OK;
}

static bool passes_clear_of(const track *self, const sfi_roadway *deck, const sfi_deck_part *part) {
    double place[2];
    sfi_leg_place(self->leg,
                  (const double[]){(part->low[0] + part->high[0]) / 2, (part->low[1] + part->high[1]) / 2},
                  place);
    const double reach =
        (part->high[0] - part->low[0] + part->high[1] - part->low[1]) / 2 + slack * deck->size;
    return fabs(place[1] - self->offset) > reach || place[0] + reach < self->leg->from ||
           place[0] - reach > self->leg->to;
}

static sfem_status mark_part(const track *self, const sfi_roadway *deck, const sfi_deck_part *part) {
    if (part->outline && deck->off_deck < SFEM_OFF_DECK_EDGE && passes_clear_of(self, deck, part))
        return SFEM_OK;
    for (int32_t edge = 0; edge < edge_count(part); edge++) {
        const double *start = edge_point(deck, part, edge);
        const double *end = edge_point(deck, part, edge + 1);
        double a[2], b[2];
        sfi_leg_place(self->leg, start, a);
        sfi_leg_place(self->leg, end, b);
        if (fabs(b[1] - a[1]) > deck->tolerance && self->offset >= fmin(a[1], b[1]) - deck->tolerance &&
            self->offset <= fmax(a[1], b[1]) + deck->tolerance)
            SFI_TRY(mark(self, a[0] + (b[0] - a[0]) * (self->offset - a[1]) / (b[1] - a[1])));
        const bool is_near = fabs(a[1] - self->offset) <= slack * deck->size;
        if (!part->outline || deck->off_deck >= SFEM_OFF_DECK_EDGE || is_near)
            SFI_TRY(mark_level(self, start[0]));
        for (int64_t p = part->first_piece; p < part->first_piece + part->piece_count; p++)
            SFI_TRY(mark_level(self, start[0] + deck->pieces.items[p].to * (end[0] - start[0])));
    }
    return SFEM_OK;
}

sfem_status sfi_mark_crossings(sfi_arena *arena, const sfi_roadway *deck, const sfi_leg *leg, double offset,
                               double shift, sfi_marks *marks) {
    track self = {arena, leg, offset, shift, {0}, marks};
    sfi_leg_point(leg, 0, offset, self.origin);
    const double pace = leg->along[0];
    const double from = self.origin[0] + (pace != 0 ? pace * leg->from : 0);
    const double to = self.origin[0] + (pace != 0 ? pace * leg->to : 0);
    const int64_t first = sfi_bin_of(deck, fmin(from, to));
    for (int64_t bin = first; bin <= sfi_bin_of(deck, fmax(from, to)); bin++)
        for (int64_t i = deck->bin_start[bin]; i < deck->bin_start[bin + 1]; i++) {
            const sfi_deck_part *part = &deck->parts[deck->binned[i]];
            if (bin == first || bin == sfi_bin_of(deck, part->low[0] - deck->nudge))
                SFI_TRY(mark_part(&self, deck, part));
        }
    SFI_TRY(mark(&self, leg->from));
    return mark(&self, leg->to);
}
