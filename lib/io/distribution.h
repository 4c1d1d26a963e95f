/* The distribution of a variable or a field. */
#ifndef SFI_IO_DISTRIBUTION_H
#define SFI_IO_DISTRIBUTION_H

#include "io/keys.h"
#include "io/numbers.h"

/* `others` are the keys that the mapping may have beside the distribution's. The caller destroys the result.
 */
sfem_status sfi_read_distribution(sfi_reader *reader, const sfi_value *mapping, const sfi_words *others,
                                  sfem_distribution **distribution);

/* Once the variable or field `name` exists: makes each parameter that is a formula follow its constants, and
 * applies the key "epistemic". */
sfem_status sfi_bind_distribution(sfi_reader *reader, const char *name, const sfi_value *mapping);

/* The same for one parameter, whose `value` may be NULL. */
sfem_status sfi_bind_parameter(sfi_reader *reader, const char *name, const char *parameter,
                               const sfi_value *value);

/* A parameter that may be .inf or -.inf. Leaves `bound` as it is if `value` is NULL. */
sfem_status sfi_read_bound(sfi_reader *reader, const sfi_value *value, sfi_quantity *bound);

/* Notes the mean of a variable or field, for the geometry that is worked out while reading. */
sfem_status sfi_note_mean(sfi_reader *reader, const char *name, const sfem_distribution *distribution);

#endif
