/* Numbers and formulas in a study. */
#ifndef SFI_IO_NUMBERS_H
#define SFI_IO_NUMBERS_H

#include "io/reader.h"

/* As the API takes it: a plain number is (value, NULL), and a formula (1, text). */
typedef struct sfi_quantity {
    double factor;
    const char *formula;
} sfi_quantity;

/* Whether the text is one number from end to end. */
bool sfi_parse_number(const sfem_context *context, const char *text, double *number);

/* Whether the first `length` characters are the digits of a number that fits. */
bool sfi_parse_digits(const char *text, size_t length, uint64_t *number);

sfem_status sfi_read_quantity(sfi_reader *reader, const sfi_value *value, sfem_scope scope,
                              sfi_quantity *quantity);

/* A number or a formula of constants. The factor is its present value in both cases. Unless it is a parameter
 * of a distribution or a correlation length, which are bound, its constants can no longer be varied. */
sfem_status sfi_read_parameter(sfi_reader *reader, const sfi_value *value, sfi_quantity *parameter);

/* A whole number, which may be written as 1e6 or as a formula of constants. */
sfem_status sfi_read_integer(sfi_reader *reader, const sfi_value *value, uint64_t lowest, uint64_t highest,
                             uint64_t *integer);

/* Refuses what is not a list of a fitting length, or seems to hold a decimal comma. `wanted` completes
 * "expected ...". */
sfem_status sfi_expect_numbers(sfi_reader *reader, const sfi_value *list, int32_t fewest, int32_t most,
                               const char *wanted);

/* Two or three components; a third that is left out is 0. */
sfem_status sfi_read_vector(sfi_reader *reader, const sfi_value *list, sfem_scope scope,
                            sfi_quantity vector[3]);

/* Copies the next name in a formula, and moves `cursor` past it. NULL at the end. The second passes over
 * those of functions and curves. */
sfem_status sfi_next_word(sfi_reader *reader, const char **cursor, const char **name, bool *is_called);
sfem_status sfi_next_name(sfi_reader *reader, const char **cursor, const char **name);

#endif
