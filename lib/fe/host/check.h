/* Holds a host's elements to what the rest of the library takes for granted. */
#ifndef SFI_FE_HOST_CHECK_H
#define SFI_FE_HOST_CHECK_H

#include "fe/structure.h"

/* Refuses a load that the host's type has no way to take. */
sfem_status sfi_check_host_load(const sfem_model *model, int32_t element, sfi_load_kind kind);

/* For an element whose properties are in their ranges. `where` is "at the means", say. */
sfem_status sfi_check_host_element(const sfi_slots *slots, const sfi_state *state, int32_t element,
                                   const char *where);

#endif
