/* Turns slots into the numbers of one element, in the build's number type. */
#ifndef SFI_FE_GATHER_H
#define SFI_FE_GATHER_H

#include "fe/element/element.h"
#include "fe/structure.h"

/* The complex build reads the same arrays as the scalar one. */
#if defined(SFI_BUILD_COMPLEX)
typedef double sfi_stored;
#else
typedef real sfi_stored;
#endif

_Static_assert(sizeof(sfi_load) <= SFI_LOAD_BYTES, "a state's room for loads must suit every build");

static inline real sfi_slot_value(const sfi_state *state, sfi_slot slot) {
    return slot.factor * ((const sfi_stored *)state->inputs)[slot.input];
}

/* Returns the element's operations. Its loads stay in the state's room until the next call. */
static inline const sfi_element_kernels *sfi_gather_element(const sfi_slots *slots, const sfi_state *state,
                                                            int32_t index, sfi_element *element) {
    const sfi_element_slots *own = &slots->elements[index];
    const sfi_model_element *entry = &slots->model->elements.items[index];
    for (int32_t a = 0; a < own->node_count; a++)
        for (int32_t i = 0; i < 3; i++)
            element->x[a][i] = ((const sfi_stored *)state->coordinates)[3 * entry->nodes[a] + i];
    for (int32_t p = 0; p < own->property_count; p++)
        element->property[p] = sfi_slot_value(state, own->properties[p]);
    element->set_size = own->set_size;
    element->loads = state->load_room;
    element->load_count = own->load_count;
    for (int32_t i = 0; i < own->load_count; i++)
        element->loads[i] = (sfi_load){
            sfi_slot_value(state, sfi_acting(state, own->loads[i].value, own->loads[i].form.scaled)),
            sfi_slot_value(state, own->loads[i].at), own->loads[i].form};
    element->releases = entry->releases;
    element->type = own->rules;
    if (own->type != SFI_HOST_TYPE)
        return sfi_element_table[own->type];
    element->host = (sfi_host_site){own->rules->host, entry->id, state->is_stopped};
    return &sfi_host_kernels;
}

/* The element's part of a vector over all unknowns. */
static inline void sfi_gather_vector(const sfi_structure *structure, int32_t index, const double *vector,
                                     real *part) {
    const int32_t *unknowns = sfi_unknowns_of(structure, index);
    for (int32_t i = 0; i < structure->slots->elements[index].unknown_count; i++)
        part[i] = ((const sfi_stored *)vector)[unknowns[i]];
}

static inline void sfi_element_loads(const sfi_element_kernels *kernels, const sfi_element *element,
                                     int32_t unknowns, real *f) {
    sfi_clear(unknowns, f);
    if (element->load_count > 0)
        kernels->load(element, f);
}

/* The value of a term that belongs to an element. */
static inline real sfi_element_term(const sfi_element_kernels *kernels, const sfi_element *element,
                                    const sfi_term *term, const real *at, const real *u) {
    if (term->kind == SFI_TERM_OUTPUT) {
        real value;
        kernels->output(element, &term->query, at, u, &value);
        return value;
    }
    const int32_t unknowns = sfi_unknown_count(element->type);
    real k[SFI_MAX_ENTRIES];
    real f[SFI_MAX_UNKNOWNS];
    kernels->stiffness(element, k);
    sfi_element_loads(kernels, element, unknowns, f);
    return sfi_row_times(unknowns, k, term->index, u) - f[term->index];
}

#endif
