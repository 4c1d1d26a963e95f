/* A model prepared for many analyses: checked, numbered, and with all that does not vary worked out. It never
 * changes afterwards, and threads share it. */
#ifndef SFI_FE_STRUCTURE_H
#define SFI_FE_STRUCTURE_H

#include "base/text.h"
#include "base/variant.h"
#include "fe/slots.h"
#include "linalg/pencil.h"

enum { SFI_LOAD_BYTES = 3 * SFI_MAX_WIDTH * 8 };

/* A diagonal entry below this share of the element's largest of the same unit is the square of a rounding
 * error in a direction cosine. */
#define SFI_NEGLIGIBLE_STIFFNESS 1e-24

/* The multiples of the constant and of the scaled loads that act. Support displacements count as loads. */
typedef struct sfi_load_case {
    double constant, scaled;
} sfi_load_case;

#define SFI_ALL_LOADS ((sfi_load_case){1, 1})

/* The numbers that one analysis, or one block of them, works with. */
typedef struct sfi_state {
    const double *inputs;
    double *coordinates;
    void *load_room; /* SFI_LOAD_BYTES for each of the most loads on one element */
    sfi_load_case load_case;
    bool *is_stopped; /* by a host's element, whose results are NaN from then on */
} sfi_state;

/* Whatever calls on elements ends with one of these two. If a host's element asked to stop, they give
 * SFEM_CANCELLED in place of `status`, and leave the state ready for another call. */
static inline sfem_status sfi_unless_stopped(const sfi_state *state, sfem_status status) {
    if (!*state->is_stopped)
        return status;
    *state->is_stopped = false;
    return SFEM_CANCELLED;
}

/* On the context's own thread. */
static inline sfem_status sfi_explain_stop(sfem_context *context, const sfi_state *state,
                                           sfem_status status) {
    status = sfi_unless_stopped(state, status);
    return status == SFEM_CANCELLED ? SFI_FAIL(context, status, "a callback asked to stop") : status;
}

/* The slot of a load, as it acts in the state's load case. */
static inline sfi_slot sfi_acting(const sfi_state *state, sfi_slot slot, bool scaled) {
    return (sfi_slot){slot.factor * (scaled ? state->load_case.scaled : state->load_case.constant),
                      slot.input};
}

/* How an element's matrix gets into each analysis. */
typedef enum sfi_assembly {
    SFI_ASSEMBLE_ONCE,   /* nothing in it is random: it is part of `fixed_values` */
    SFI_ASSEMBLE_SCALED, /* `unit_matrix` times its random properties */
    SFI_ASSEMBLE_AFRESH
} sfi_assembly;

typedef struct sfi_element_plan {
    sfi_assembly assembly;
    uint32_t scales;   /* a bit for each property that multiplies `unit_matrix` */
    bool is_moved;     /* a support displaces one of its nodes */
    bool has_left_out; /* one of its freedoms is left out */
    const double *unit_matrix;
    const int32_t *entries; /* where each entry goes in the matrix; one past its end if nowhere */
} sfi_element_plan;

typedef enum sfi_term_kind {
    SFI_TERM_DISPLACEMENT, /* of unknown `index` */
    SFI_TERM_NODAL_LOAD,   /* number `index` */
    SFI_TERM_END_FORCE,    /* row `index` of k u - f of `element` */
    SFI_TERM_OUTPUT        /* `query` of `element` */
} sfi_term_kind;

/* A response is a weighted sum of terms. */
typedef struct sfi_term {
    sfi_term_kind kind;
    int32_t response, index, element;
    double weight;
    sfi_query query;
} sfi_term;

/* Unknowns are numbered: the free ones in the solver's order, then the held ones, then one that stands for
 * every freedom left out and stays zero. */
typedef struct sfi_structure {
    const sfi_slots *slots;
    sfi_state mean;
    int32_t free_count, left_out;
    int32_t *node_unknowns; /* six for each node */
    int64_t *element_start;
    int32_t *element_unknowns;
    sfi_pattern pattern;
    int32_t entry_count;
    double *fixed_values; /* entry_count + 1 */
    sfi_element_plan *elements;
    SFI_LIST(sfi_term) terms;
    SFI_LIST(sfi_bound) random_bounds;
    double extent; /* the greatest difference in a coordinate from the first node */
    bool geometry_is_random, stiffness_is_random, has_constant_loads;
    const sfi_pencil_guide *guide; /* from the buckling analysis at the means, once its owner has made one */
    const struct sfi_nonlinear_plan *nonlinear; /* NULL if every element is linear */
} sfi_structure;

/* `nearby_inputs` are those of some point close to the means. They reveal a stiffness or a load that is zero
 * only at the means. Everything belongs to `arena`, and `slots` and `mean_inputs` must outlive it. */
sfem_status sfi_structure_create(sfi_arena *arena, const sfi_slots *slots, const double *mean_inputs,
                                 const double *nearby_inputs, sfi_structure *structure);

/* The steps of sfi_structure_create. `states` are those at the means and nearby. */
sfem_status sfi_structure_check(const sfi_slots *slots, const sfi_state states[2]);
sfem_status sfi_structure_number(sfi_arena *arena, const sfi_state states[2], sfi_structure *structure);
sfem_status sfi_structure_check_loads(const sfi_structure *structure, const sfi_state states[2]);
sfem_status sfi_structure_plan_assembly(sfi_arena *arena, sfi_structure *structure);
sfem_status sfi_structure_plan_responses(sfi_arena *arena, sfi_structure *structure);
sfem_status sfi_structure_plan_nonlinear(sfi_arena *arena, sfi_structure *structure);

/* Buckling needs solves by halves, and a load path indefinite factors: a host's solver offers neither. */
static inline bool sfi_uses_host_solver(const sfi_structure *structure) {
    const sfem_model *model = structure->slots->model;
    return model->solver == SFEM_SOLVER_HOST && model->mode_count == 0 && !structure->nonlinear;
}

/* The plan of the solver that the model asks for, as far as that can serve. */
sfem_status sfi_structure_plan_solver(const sfi_structure *structure, sfi_solver_use use,
                                      sfi_solver_plan **plan);

sfem_status sfi_structure_caveats(sfi_arena *arena, const sfi_structure *structure, sfi_messages *warnings);

/* Refuses the first property, spring or element shape that is not valid. `where` is "at the means", say. */
sfem_status sfi_check_state(const sfi_slots *slots, const sfi_state *state, const char *where);

static inline const int32_t *sfi_unknowns_of(const sfi_structure *structure, int32_t element) {
    return structure->element_unknowns + structure->element_start[element];
}

static inline int32_t sfi_unknown_at(const sfi_structure *structure, int32_t node, sfem_freedom freedom) {
    return structure->node_unknowns[SFI_FREEDOMS * node + (int32_t)freedom];
}

static inline int32_t sfi_unknown_of(const sfi_structure *structure, const sfi_nodal_number *entry) {
    return sfi_unknown_at(structure, entry->node, entry->freedom);
}

/* The position in `node_unknowns` of each of an element's unknowns. */
void sfi_element_freedoms(const sfi_slots *slots, int32_t element, int32_t *freedoms);

#endif
