#include "io/results.h"

sfem_status sfi_write_epistemic(sfi_json *json, const sfem_result *result) {
    (void)json, (void)result;
    return SFEM_OK;
}

sfem_status sfi_write_damage(sfi_json *json, const sfem_results *results) {
    (void)json, (void)results;
    return SFEM_OK;
}
