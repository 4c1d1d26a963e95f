#include "io/results.h"

sfem_status sfi_write_classes(sfi_json *json, const sfem_result *result) {
    (void)json, (void)result;
    return SFEM_OK;
}
