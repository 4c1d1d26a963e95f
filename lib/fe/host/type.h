/* An element type that a host supplies. */
#ifndef SFI_FE_HOST_TYPE_H
#define SFI_FE_HOST_TYPE_H

#include "fe/element/outline.h"
#include "fe/model.h"

#include <sfem/host.h>

/* Three measures of stress may follow the outputs. */
enum { SFI_HOST_NAME_SIZE = 41, SFI_MAX_HOST_OUTPUTS = SFI_MAX_OUTPUTS - 3 };

typedef struct sfi_host_property {
    char name[SFI_HOST_NAME_SIZE];
    sfem_property_kind kind;
    double typical;
} sfi_host_property;

struct sfem_host_element {
    sfem_context *context;
    char name[SFI_HOST_NAME_SIZE];
    const sfi_outline *outline; /* NULL for a line */
    uint32_t freedoms;
    int32_t property_count, output_count;
    sfi_host_property properties[SFI_MAX_PROPERTIES];
    char output_names[SFI_MAX_HOST_OUTPUTS][SFI_HOST_NAME_SIZE];
    sfem_stiffness_callback stiffness;
    sfem_load_callback load;
    sfem_output_callback output;
    sfem_geometric_callback geometric;
    void *user;

    /* Only a model's copy has these. */
    sfi_element_type type;
    int32_t unknown_count;
};

/* The place of an output among those that the callback writes, or -1. */
static inline int32_t sfi_host_output_index(const sfem_host_element *host, sfi_output output) {
    const sfi_output_name *names = host->outline ? host->type.stresses : host->type.forces;
    for (int32_t i = 0; i < host->output_count; i++)
        if (names[i].output == output)
            return i;
    return -1;
}

#endif
