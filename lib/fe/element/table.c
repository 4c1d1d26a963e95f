/* The element types. A new one needs its own file and an entry here. */
#include "fe/element/element.h"

#include <stddef.h>

/* clang-format off */
#define EACH_TYPE(ENTRY)                                                                                     \
    ENTRY(bar) ENTRY(beam2d) ENTRY(beam3d) ENTRY(grillage) ENTRY(spring)                                     \
    ENTRY(tri3) ENTRY(quad4) ENTRY(quad8) ENTRY(tri3_strain) ENTRY(quad4_strain) ENTRY(quad8_strain)         \
    ENTRY(plate4) ENTRY(shell3) ENTRY(shell4) ENTRY(shell8)                                                  \
    ENTRY(elastic2d) ENTRY(steel2d) ENTRY(timber2d)
/* clang-format on */

#define DECLARE(name) extern const sfi_element_kernels SFI_VARIANT(sfi_##name);
#define ADDRESS(name) &SFI_VARIANT(sfi_##name),

EACH_TYPE(DECLARE)

const sfi_element_kernels *const sfi_element_table[] = {EACH_TYPE(ADDRESS) NULL};
