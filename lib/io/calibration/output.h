/* What the JSON of a run, a sweep and a fit share. */
#ifndef SFI_IO_CALIBRATION_OUTPUT_H
#define SFI_IO_CALIBRATION_OUTPUT_H

#include "io/json.h"

/* Opens the root, and writes the format's version. */
sfi_json sfi_start_document(sfem_context *context, sfem_write_callback write, void *user);

/* The key "results", and those that stand beside it. */
sfem_status sfi_write_results(sfi_json *json, const sfem_results *results);

#endif
