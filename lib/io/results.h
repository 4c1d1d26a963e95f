/* The parts of the JSON results that are written elsewhere. Each writes nothing if it has nothing. */
#ifndef SFI_IO_RESULTS_H
#define SFI_IO_RESULTS_H

#include "io/json.h"

/* Keys of one result. */
sfem_status sfi_write_epistemic(sfi_json *json, const sfem_result *result);
sfem_status sfi_write_classes(sfi_json *json, const sfem_result *result);

/* A key beside "results". */
sfem_status sfi_write_damage(sfi_json *json, const sfem_results *results);

#endif
