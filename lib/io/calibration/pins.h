/* Where the reader keeps a value and forgets its formula, it pins the constants, so that no sweep goes stale.
 */
#ifndef SFI_IO_PINS_H
#define SFI_IO_PINS_H

#include "io/sites.h"

/* For a formula of constants that has just been evaluated. */
sfem_status sfi_pin_unless_bound(sfi_reader *reader, const sfi_value *value);

/* Two sites have been joined, because they coincide. Pins the constants that would part them. */
sfem_status sfi_pin_join(sfi_reader *reader, const sfi_site *generated, const sfi_site *found);

#endif
