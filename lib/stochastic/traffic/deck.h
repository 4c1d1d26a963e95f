/* The elements that carry traffic, seen from above in the frame of route.h.
 *
 * Whatever a point load at t does to a response is a cubic in t along a member, except across the section of
 * a force response. Members are therefore cut into pieces at those sections, and the four Gauss points of a
 * piece stand exactly for all of it. These points and the nodes are the deck's spots: an influence is a value
 * at each spot, and a spread load a force at each. */
#ifndef SFI_STOCHASTIC_TRAFFIC_DECK_H
#define SFI_STOCHASTIC_TRAFFIC_DECK_H

#include "fe/structure.h"
#include "stochastic/traffic/route.h"

enum { SFI_PIECE_SPOTS = 4 };

/* Gauss's rule on [0, 1]. */
extern const double sfi_spot_at[SFI_PIECE_SPOTS], sfi_spot_weight[SFI_PIECE_SPOTS];

typedef struct sfi_deck_part {
    int32_t element, node_count, nodes[SFI_MAX_NODES];
    const struct sfi_outline *outline; /* NULL for a member */
    double low[2], high[2];
    int64_t first_piece, piece_count;
} sfi_deck_part;

typedef struct sfi_piece {
    int32_t element;
    double from, to;
} sfi_piece;

typedef struct sfi_roadway {
    double axis[2];
    int64_t node_count, part_count, bin_count;
    double (*points)[3]; /* u, v and the height of each node of the model */
    sfi_deck_part *parts;
    SFI_LIST(sfi_piece) pieces;
    int64_t *bin_start, *binned; /* the parts that reach into each of some equal ranges of u */
    double low[2], high[2], size;
    double tolerance; /* points this close differ by rounding */
    double nudge;     /* a step that is sure to pass a jump */
    sfem_freedom vertical;
    sfem_off_deck off_deck;
    sfem_sharing sharing;
    bool is_line, is_level;
} sfi_roadway;

/* A downward force with the moment that it would have from `arm` further along v. */
typedef struct sfi_deck_share {
    int32_t node; /* or -1, for the position `at` on the member of `piece` */
    int64_t piece;
    double at, force, arm;
} sfi_deck_share;

typedef struct sfi_shares {
    int32_t count;
    sfi_deck_share items[SFI_MAX_NODES];
} sfi_shares;

typedef enum sfi_footing { SFI_CARRIED, SFI_BESIDE, SFI_BEYOND } sfi_footing;

/* Of a force, and of a force times its arm. */
typedef struct sfi_spot_value {
    double force, moment;
} sfi_spot_value;

typedef SFI_LIST(double) sfi_marks;

/* ---- deck.c ---- */

sfem_status sfi_roadway_create(sfi_arena *arena, const sfi_structure *structure, const sfi_route *route,
                               sfi_roadway *deck);

int64_t sfi_bin_of(const sfi_roadway *deck, double u);

static inline int64_t sfi_spot_count(const sfi_roadway *deck) {
    return deck->node_count + SFI_PIECE_SPOTS * deck->pieces.count;
}

/* ---- sharing.c ---- */

/* Shares out a unit load at a point. */
sfi_footing sfi_share_load(const sfi_roadway *deck, const double point[2], sfi_shares *shares);

/* The spots that stand for a share follow each other from `first`. Returns their number. */
int32_t sfi_spots_of(const sfi_roadway *deck, const sfi_deck_share *share, int64_t *first,
                     double weights[SFI_PIECE_SPOTS]);

/* Adds `shift` plus each station of a leg at which the shares of a load at `offset` may have a kink or a
 * jump.
 */
sfem_status sfi_mark_crossings(sfi_arena *arena, const sfi_roadway *deck, const sfi_leg *leg, double offset,
                               double shift, sfi_marks *marks);

static inline sfem_status sfi_add_mark(sfi_arena *arena, sfi_marks *marks, double mark) {
    SFI_TRY(SFI_RESERVE(arena, *marks, 1));
    marks->items[marks->count++] = mark;
    return SFEM_OK;
}

/* ---- influence.c ---- */

/* Prepares the problem as it is without traffic. Release `prepared` whether or not this succeeds. */
sfem_status sfi_prepare_for_traffic(struct sfi_prepared *prepared, const sfem_problem *problem);

sfem_status sfi_find_influence(sfi_arena *arena, struct sfi_prepared *prepared, const sfi_roadway *deck,
                               const char *response, sfi_spot_value **influence);

double sfi_effect_of(const sfi_roadway *deck, const sfi_spot_value *influence, const sfi_shares *shares);

#endif
