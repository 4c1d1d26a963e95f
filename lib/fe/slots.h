/* Every number of a model as a slot: a factor times an input. The inputs are all that varies between
 * analyses, and the finite elements know nothing of where their values come from. */
#ifndef SFI_FE_SLOTS_H
#define SFI_FE_SLOTS_H

#include "fe/model.h"

typedef enum sfi_variation {
    SFI_NUMERIC,   /* input 0, which is always 1 */
    SFI_CONSTANT,  /* the same in every analysis, though a derivative may be wanted */
    SFI_RANDOM,    /* varies between analyses */
    SFI_BY_SITE,   /* and from place to place: each use is an input of its own */
    SFI_BY_STATION /* and along a member, which has an input at each station */
} sfi_variation;

/* A site is where a field can have a value: the elements are numbered first, then the nodes. */
enum { SFI_NO_SITE = -1 };

static inline int32_t sfi_site_count(const sfem_model *model) {
    return (int32_t)(model->elements.count + model->nodes.count);
}

static inline bool sfi_site_is_node(const sfem_model *model, int32_t site) {
    return site >= model->elements.count;
}

typedef struct sfi_input {
    int32_t formula;
    int32_t site, station; /* if it varies by site; the station is the middle one unless it is on a member */
    sfi_variation variation;
} sfi_input;

typedef struct sfi_slot {
    double factor;
    int32_t input;
} sfi_slot;

typedef struct sfi_load_slots {
    sfi_slot value, at;
    sfi_load_form form;
} sfi_load_slots;

typedef struct sfi_element_slots {
    const sfi_slot *properties;
    sfi_load_slots *loads;
    const sfi_element_type *rules;
    int32_t type, node_count, property_count, unknown_count, load_count;
    int32_t
        set_size; /* as in sfi_element. If it is not 0, `property_count` counts the sets of all stations */
} sfi_element_slots;

/* A slot that has a meaning only strictly between `low` and `high`. */
typedef struct sfi_bound {
    sfi_slot slot;
    double low, high;
    sfi_range range;
    const char *name;
    int32_t element, node; /* its place: one of them is -1 */
} sfi_bound;

typedef struct sfi_slots {
    const sfem_model *model;
    SFI_LIST(sfi_input) inputs;
    SFI_LIST(sfi_bound) bounds;
    sfi_slot *shifts, *supports, *springs, *nodal_loads; /* beside the model's lists */
    sfi_slot *response_positions;
    sfi_element_slots *elements;
    int32_t most_loads; /* on one element */
} sfi_slots;

/* Says how one of the model's formulas varies, or refuses it. It may vary by site only if it `has_site`. */
typedef sfem_status (*sfi_classifier)(void *user, int32_t formula, bool has_site, sfi_variation *variation);

/* The arrays belong to `arena`. The model must not change while they are in use. */
sfem_status sfi_slots_create(sfi_arena *arena, const sfem_model *model, sfi_classifier classify, void *user,
                             sfi_slots *slots);

/* Writes x, y and z of each node. */
void sfi_slots_coordinates(const sfi_slots *slots, const double *inputs, double *coordinates);

/* The nodes whose mean is the position of a site. Returns their number. */
int32_t sfi_site_nodes(const sfi_slots *slots, int32_t site, int32_t nodes[SFI_MAX_NODES]);

/* The index in its type of one of an element's properties. */
static inline int32_t sfi_property_rule_of(const sfi_element_slots *element, int32_t property) {
    return element->set_size ? property % element->set_size : property;
}

static inline bool sfi_slot_is_random(const sfi_slots *slots, sfi_slot slot) {
    return slots->inputs.items[slot.input].variation >= SFI_RANDOM;
}

#endif
