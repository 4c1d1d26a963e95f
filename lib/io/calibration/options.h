/* The keys of `analysis` that concern calibration, and what they share with the section of that name. */
#ifndef SFI_IO_CALIBRATION_OPTIONS_H
#define SFI_IO_CALIBRATION_OPTIONS_H

#include "io/reader.h"

sfi_item_reader sfi_read_solve_for, sfi_read_target_beta, sfi_read_solve_bounds, sfi_read_partial_factors,
    sfi_read_spectrum;

/* Whether a section of the study has an entry of this name. Its other names are offered to `nearest`. */
bool sfi_defines(const sfi_reader *reader, const char *section, sfi_nearest *nearest);

/* Refuses a value or a key that is not the name of a constant. */
sfi_item_reader sfi_expect_constant;

/* [lower, upper], either of which may be .inf. An empty value has none. */
sfem_status sfi_read_bounds(sfi_reader *reader, const sfi_value *value, double bounds[2]);

#endif
