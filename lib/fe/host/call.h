/* The callbacks of a host's element as functions of one array of numbers, with their derivatives. */
#ifndef SFI_FE_HOST_CALL_H
#define SFI_FE_HOST_CALL_H

#include "fe/host/type.h"

typedef enum sfi_host_task {
    SFI_HOST_STIFFNESS,
    SFI_HOST_FORCES,
    SFI_HOST_OUTPUTS,
    SFI_HOST_GEOMETRIC
} sfi_host_task;

/* Where each argument starts in the array. Results are linear in the load and all that follows it. */
enum {
    SFI_HOST_PROPERTIES = 3 * SFI_MAX_NODES, /* after the coordinates */
    SFI_HOST_PLACE = SFI_HOST_PROPERTIES + SFI_MAX_PROPERTIES,
    SFI_HOST_LOAD = SFI_HOST_PLACE + 3,
    SFI_HOST_DISPLACEMENTS = SFI_HOST_LOAD + 3,
    SFI_HOST_NUMBERS = SFI_HOST_DISPLACEMENTS + SFI_MAX_UNKNOWNS
};

typedef enum sfi_host_answer {
    SFI_HOST_ANSWERED,
    SFI_HOST_UNDEFINED, /* the callback says so, or was not called */
    SFI_HOST_NOT_FINITE,
    SFI_HOST_UNSYMMETRIC
} sfi_host_answer;

/* A matrix is packed. */
static inline int32_t sfi_host_result_count(const sfem_host_element *host, sfi_host_task task) {
    if (task == SFI_HOST_OUTPUTS)
        return host->output_count;
    return task == SFI_HOST_FORCES ? host->unknown_count : sfi_entry_count(host->unknown_count);
}

/* Without an answer, the results are NaN. */
sfi_host_answer sfi_host_call(const sfi_host_site *site, sfi_host_task task, const double *numbers,
                              double *results);

/* The derivative along `direction` of `results`, which are those at `numbers`. NaN if there is none. */
void sfi_host_differentiate(const sfi_host_site *site, sfi_host_task task, const double *numbers,
                            const double *direction, const double *results, double *slopes);

#endif
