/* Inside an inspection. */
#ifndef SFI_STOCHASTIC_INSPECT_INSPECTION_H
#define SFI_STOCHASTIC_INSPECT_INSPECTION_H

#include "stochastic/calibration/view.h"
#include "stochastic/criteria.h"
#include "stochastic/inspect/parameters.h"
#include "stochastic/inspect/tap.h"

#include <sfem/inspect.h>

enum { SFI_ITEM_KINDS = SFEM_ITEMS_DAMAGE_SCALES + 1 };

typedef struct sfi_items {
    sfi_messages names, texts;
} sfi_items;

typedef enum sfi_place { SFI_AT_CENTRE, SFI_AT_START, SFI_AT_END, SFI_ON_TOP, SFI_ON_BOTTOM } sfi_place;

/* Types differ in what they mean by "moment", so an output goes by its name. */
typedef struct sfi_listed_output {
    const char *name;
    sfi_place place;
} sfi_listed_output;

struct sfem_inspection {
    sfi_arena arena;
    const sfem_problem *given, *problem; /* the second is the view's, at other constants */
    sfi_view view;
    unsigned char problem_bytes[sizeof(sfem_problem)]; /* to notice that it has grown */
    sfem_depth depth;
    sfem_analysis options; /* without the lists that it points to */
    sfi_prepared prepared;
    sfi_criteria criteria;

    sfi_items items[SFI_ITEM_KINDS];
    int64_t *criterion_of;          /* by limit state that is shown */
    sfi_parameter_list *parameters; /* by variable and field */
    double *lengths;                /* three for each field */
    sfi_messages firsts, seconds;
    double *correlations;
    SFI_LIST(sfi_listed_output) outputs;

    int64_t *node_ids, *element_ids, *starts, *element_nodes;
    int32_t *supports, *groups, *hinges;

    double *x;
    sfi_map rows; /* by name, once a name has been given */

    sfi_arena path_arena;
    sfi_tap *tap;
};

/* Refuses a NULL inspection, one that is not as deep as `depth`, and one whose problem has changed. */
sfem_status sfi_inspection_check(const sfem_inspection *self, sfem_depth depth);

static inline int64_t sfi_item_count(const sfem_inspection *self, sfem_items items) {
    return self->items[items].names.count;
}

static inline bool sfi_is_item(const sfem_inspection *self, sfem_items items, int64_t index) {
    return index >= 0 && index < sfi_item_count(self, items);
}

/* Both texts are copied. */
sfem_status sfi_add_item(sfem_inspection *self, sfem_items items, const char *name, const char *text);

/* The steps of making one. */
sfem_status sfi_list_mesh(sfem_inspection *self);
sfem_status sfi_list_outputs(sfem_inspection *self);
sfem_status sfi_list_items(sfem_inspection *self, const sfem_analysis *analysis);
sfem_status sfi_start_samples(sfem_inspection *self);

/* Writes a formula in `text`, which has SFI_MESSAGE_SIZE bytes. */
sfem_status sfi_write_formula(const sfem_problem *problem, const sfi_expression *formula, char *text);

/* The listed output nearest to a response, or -1. */
int64_t sfi_output_of_response(const sfem_inspection *self, const sfi_response *response);

/* Solves the model at the present point, and fails if it has no solution there. A nonlinear model may have a
 * capacity without carrying its `full_loads`. */
sfem_status sfi_inspection_solve(sfem_inspection *self, bool full_loads);

/* Writes one of `by_row` for each node or element, as a field lives, and NaN where it is not used. With
 * `adds_stations`, a member gets the sum along it. */
void sfi_spread_field(const sfem_inspection *self, int64_t field, const double *by_row, bool adds_stations,
                      double *values);

int64_t sfi_modest_samples(const sfem_inspection *self);

#endif
