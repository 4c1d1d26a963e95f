/* A host's points and elements. */
#ifndef SFI_FIELD_DOMAIN_H
#define SFI_FIELD_DOMAIN_H

#include "field/sites.h"

#include <sfem/field.h>

struct sfem_domain {
    sfi_arena arena;
    int64_t count;
    double *points, *weights;
    SFI_LIST(sfi_site) elements;
    int32_t group_count;
};

/* They belong to `arena`, and refer to the domain. */
sfem_status sfi_domain_sites(sfi_arena *arena, const sfem_domain *domain, bool has_stations,
                             sfi_sites *sites);

#endif
