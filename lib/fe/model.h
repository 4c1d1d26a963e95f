/* The model as it was entered. Nothing here is evaluated: formulas are text, and slots.h binds them. */
#ifndef SFI_FE_MODEL_H
#define SFI_FE_MODEL_H

#include "base/map.h"
#include "fe/element/type.h"

/* Keeps every count, times the six freedoms, within 32 bits. */
enum { SFI_MAX_MODEL_COUNT = 1 << 28 };

enum { SFI_NO_FORMULA = -1 };

typedef struct sfi_number {
    double factor;
    int32_t formula;
} sfi_number;

/* A number that belongs to one freedom of one node: a shift, a support, a spring or a load. */
typedef struct sfi_nodal_number {
    int32_t node;
    sfem_freedom freedom;
    sfi_number number;
    bool scaled;
} sfi_nodal_number;

typedef SFI_LIST(sfi_nodal_number) sfi_nodal_numbers;

typedef struct sfi_node {
    int64_t id;
    double position[3];
} sfi_node;

typedef struct sfi_group {
    const char *name;
    const sfi_element_type *rules;
    int32_t type; /* its index in the table, or SFI_HOST_TYPE */
    uint32_t properties_set;
    sfi_number properties[SFI_MAX_PROPERTIES];
    SFI_LIST(int64_t) element_ids;
} sfi_group;

typedef struct sfi_model_element {
    int64_t id;
    int32_t group;
    uint32_t releases;
    int32_t nodes[SFI_MAX_NODES];
} sfi_model_element;

typedef struct sfi_model_load {
    int32_t element;
    sfi_load_form form;
    sfi_number value, at;
} sfi_model_load;

typedef enum sfi_response_kind {
    SFI_DISPLACEMENT,
    SFI_REACTION,
    SFI_ELEMENT_OUTPUT,
    SFI_BUCKLING,
    SFI_CAPACITY
} sfi_response_kind;

typedef struct sfi_response {
    const char *name;
    sfi_response_kind kind;
    int32_t node, element; /* -1 for none */
    sfem_freedom freedom;
    sfi_output output;
    sfem_surface surface;
    sfi_number at;
    int32_t mode;
} sfi_response;

/* A shift of the nodes by a buckling mode, counted from 1, or else along the normal of some shells. */
typedef struct sfi_imperfection {
    int32_t mode;
    int64_t element_count;
    const int64_t *element_ids;
    sfi_number size;
} sfi_imperfection;

/* Lets the model's owner refuse a response's name because it has another use for it. */
typedef sfem_status (*sfi_name_guard)(const void *owner, const char *name);

struct sfem_model {
    sfi_arena arena;
    sfi_name_guard guard;
    const void *owner;
    SFI_LIST(const char *) formulas;
    SFI_LIST(sfi_node) nodes;
    SFI_LIST(sfi_group) groups;
    SFI_LIST(sfi_model_element) elements;
    SFI_LIST(sfi_model_load) element_loads;
    SFI_LIST(sfi_response) responses;
    SFI_LIST(sfi_imperfection) imperfections;
    sfi_nodal_numbers shifts, supports, springs, nodal_loads;
    sfi_map formula_index, node_index, group_index, element_index, response_index, support_index;
    int32_t mode_count; /* the buckling modes that each analysis finds */
    SFI_LIST(const sfi_element_type *) host_types;
    const struct sfi_host_solver *host_solver;
    sfem_solver solver;
    bool loads_are_scaled;
    bool is_linearised; /* nonlinear elements act as they do under a small load */
};

/* "ux" ... "rz", and "fx" ... "mz". */
extern const char sfi_freedom_names[SFI_FREEDOMS][3], sfi_force_names[SFI_FREEDOMS][3];

/* `guard` may be NULL. */
void sfi_model_start(sfem_model *model, sfem_context *context, sfi_name_guard guard, const void *owner);
void sfi_model_release(sfem_model *model);

bool sfi_model_is_empty(const sfem_model *model);

/* Whether a response is the larger or smaller of several smooth ones, as a principal stress or a capacity is.
 */
bool sfi_model_has_kinks(const sfem_model *model);

/* The built-in types and then the host's, or NULL past the last; and their names, as a source of keywords. */
const sfi_element_type *sfi_model_type_at(const sfem_model *model, int32_t index);
const char *sfi_model_type_name(const void *model, int32_t index);

/* Checks the factor and stores the formula's text. */
sfem_status sfi_model_number(sfem_model *model, double factor, const char *formula, sfi_number *number);

/* The same for a position along a member, which is from 0 to 1. */
sfem_status sfi_model_position(sfem_model *model, double factor, const char *formula, sfi_number *number);

/* These refuse ids that the model lacks. */
sfem_status sfi_model_find_node(const sfem_model *model, int64_t id, int32_t *node);
sfem_status sfi_model_find_element(const sfem_model *model, int64_t id, int32_t *element);
sfem_status sfi_model_check_nodes(const sfem_model *model, int64_t count, const int64_t *ids);

sfem_status sfi_model_check_count(const sfem_model *model, int64_t count, const void *items, int64_t present);
sfem_status sfi_model_check_freedom(const sfem_model *model, sfem_freedom freedom);

sfem_status sfi_model_check_mode(const sfem_model *model, int32_t mode);

/* Finds a force or a stress among `names`, which are those of the element's type. */
sfem_status sfi_model_find_output(const sfem_model *model, int32_t element, const char *kind,
                                  const sfi_output_name *names, const char *name, sfi_output *output);

/* Refuses, with "element 7 (quad4 in group 'web')" before the cause. */
sfem_status sfi_refuse_element(const sfem_model *model, int32_t element, const char *format, ...)
    SFI_PRINTF(3);

/* The number of a node within an element, or -1. */
int32_t sfi_local_node(const sfem_model *model, int32_t element, int32_t node);

static inline const sfi_element_type *sfi_type_of(const sfem_model *model, int32_t element) {
    return model->groups.items[model->elements.items[element].group].rules;
}

/* Where a shift acts, in an array of x, y and z for each node. */
static inline int32_t sfi_coordinate_of(const sfi_nodal_number *shift) {
    return 3 * shift->node + (int32_t)shift->freedom;
}

/* Where an entry acts, in an array of six freedoms for each node. */
static inline int32_t sfi_freedom_of(const sfi_nodal_number *entry) {
    return SFI_FREEDOMS * entry->node + (int32_t)entry->freedom;
}

/* Whether a response is taken under the full loads. */
static inline bool sfi_is_static(const sfi_response *response) { return response->kind < SFI_BUCKLING; }

static inline bool sfi_is_zero(sfi_number number) { return number.factor == 0; }

#endif
