/* Traffic as it was entered. Nothing here is evaluated. */
#ifndef SFI_STOCHASTIC_TRAFFIC_TRAFFIC_H
#define SFI_STOCHASTIC_TRAFFIC_TRAFFIC_H

#include "base/memory.h"

#include <sfem/traffic.h>

enum {
    SFI_TRAFFIC_NUMBERS = SFEM_TRAFFIC_LEVER + 1,
    SFI_RANGE_GAP = SFEM_RANGE_LANE + 1,
    SFI_TRAFFIC_RANGES
};

typedef struct sfi_amount {
    double factor;
    const char *formula;
    bool is_set;
} sfi_amount;

typedef struct sfi_wheel_entry {
    sfi_amount behind, left, load;
} sfi_wheel_entry;

struct sfem_traffic {
    sfi_arena arena;
    int64_t deck_count;
    int64_t *deck;
    SFI_LIST(sfi_wheel_entry) wheels;
    int64_t wheels_before_gap;
    SFI_LIST(sfi_amount) path; /* x and y in turn */
    sfi_amount numbers[SFI_TRAFFIC_NUMBERS], ranges[SFI_TRAFFIC_RANGES][2];
    const char *response; /* or NULL */
    sfem_extreme extreme;
    sfem_travel travel;
    sfem_off_deck off_deck;
    sfem_sharing sharing;
};

/* The copy's arrays and strings belong to `arena`. */
sfem_status sfi_copy_traffic(sfi_arena *arena, const sfem_traffic *traffic, sfem_traffic **copy);

typedef sfem_status sfi_formula_visitor(void *user, const char *formula);

/* Calls `visit` with each formula that says where a load stands. */
sfem_status sfi_visit_places(const sfem_traffic *traffic, sfi_formula_visitor *visit, void *user);

#endif
