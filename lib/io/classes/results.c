/* A result's classes as JSON; docs/classes.md lists the keys. */
#include "io/results.h"

#include <math.h>

static void write_quantity(sfi_json *json, const char *key, const sfem_result *result,
                           sfem_quantity quantity) {
    double number = NAN;
    sfem_result_get_number(result, quantity, &number);
    sfi_json_number(json, key, number);
}

static sfem_status write_class(sfi_json *json, const sfem_result *part) {
    const char *name = NULL, *message = NULL;
    int32_t converged = 0;
    double failures = NAN;
    SFI_TRY(sfem_result_get_name(part, &name));
    SFI_TRY(sfem_result_get_convergence(part, &converged, &message));
    SFI_TRY(sfem_result_get_number(part, SFEM_FAILURES, &failures));
    sfi_json_open(json, name, '{');
    sfi_json_string(json, "status", converged ? "ok" : "not_converged");
    if (!converged)
        sfi_json_string(json, "message", message);
    write_quantity(json, "beta", part, SFEM_BETA);
    write_quantity(json, "pf", part, SFEM_PF);
    write_quantity(json, "share", part, SFEM_SHARE);
    if (!isnan(failures)) {
        write_quantity(json, "cov", part, SFEM_COV);
        sfi_json_open(json, "ci", '[');
        write_quantity(json, NULL, part, SFEM_CI_LOW);
        write_quantity(json, NULL, part, SFEM_CI_HIGH);
        sfi_json_close(json, ']');
        sfi_json_number(json, "failures", failures);
    }
    sfi_json_close(json, '}');
    return SFEM_OK;
}

sfem_status sfi_write_classes(sfi_json *json, const sfem_result *result) {
    double unmatched = NAN;
    int64_t count = 0;
    SFI_TRY(sfem_result_get_number(result, SFEM_UNMATCHED, &unmatched));
    SFI_TRY(sfem_result_get_part_count(result, SFEM_PARTS_CLASSES, &count));
    if (isnan(unmatched))
        return SFEM_OK;
    sfi_json_open(json, "classes", '{');
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *part = NULL;
        SFI_TRY(sfem_result_get_part(result, SFEM_PARTS_CLASSES, i, &part));
        SFI_TRY(write_class(json, part));
    }
    sfi_json_close(json, '}');
    sfi_json_number(json, "unmatched", unmatched);
    return SFEM_OK;
}
