#include "field/domain.h"

#include "linalg/vector.h"

#include <inttypes.h>

/* Keeps three times a count, and five values in each element, within 32 bits. */
enum { MOST_ITEMS = 1 << 28 };

sfem_status sfem_domain_create(sfem_context *context, int64_t count, const double *points,
                               sfem_domain **domain) {
    if (domain)
        *domain = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, domain && points && count > 0 && count <= MOST_ITEMS);
    for (int64_t i = 0; i < 3 * count; i++)
        if (!(fabs(points[i]) < 1e75))
            return SFI_REFUSE(context, "point %" PRId64 " has the coordinate %g", i / 3, points[i]);
    sfem_domain *made = sfi_arena_create_owner(context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    made->count = count;
    made->points = sfi_arena_copy(&made->arena, points, 3 * count, sizeof *points);
    made->weights = SFI_NEW(&made->arena, double, count);
    if (made->arena.failed) {
        sfem_domain_destroy(made);
        return SFEM_ERROR_MEMORY;
    }
    sfi_fill(count, 1, made->weights);
    *domain = made;
    return SFEM_OK;
}

void sfem_domain_destroy(sfem_domain *domain) {
    if (domain)
        sfi_arena_release(&domain->arena);
}

sfem_status sfem_domain_set_weights(sfem_domain *domain, const double *weights) {
    if (!domain)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(domain->arena.context, weights);
    for (int64_t i = 0; i < domain->count; i++)
        if (!(weights[i] > 1e-150 && weights[i] < 1e150))
            return SFI_REFUSE(domain->arena.context,
                              "the weight of point %" PRId64 " must be positive and finite, not %g", i,
                              weights[i]);
    sfi_copy(domain->count, weights, domain->weights);
    return SFEM_OK;
}

sfem_status sfem_domain_add_elements(sfem_domain *domain, sfem_shape shape, int64_t count,
                                     const int64_t *nodes) {
    if (!domain)
        return SFEM_ERROR_INPUT;
    sfem_context *context = domain->arena.context;
    static const int32_t node_counts[] = {
        [SFEM_SHAPE_LINE2] = 2, [SFEM_SHAPE_TRIANGLE3] = 3, [SFEM_SHAPE_QUAD4] = 4, [SFEM_SHAPE_QUAD8] = 8};
    if ((unsigned)shape >= (unsigned)SFI_COUNT(node_counts))
        return SFI_REFUSE(context, "%d is not an sfem_shape", (int)shape);
    const int32_t node_count = node_counts[shape];
    SFI_REQUIRE(context, nodes && count > 0 && count <= MOST_ITEMS - domain->elements.count);
    for (int64_t i = 0; i < count * node_count; i++)
        if (nodes[i] < 0 || nodes[i] >= domain->count)
            return SFI_REFUSE(context, "element %" PRId64 " has the point %" PRId64 ", of %" PRId64 " from 0",
                              i / node_count, nodes[i], domain->count);
    SFI_TRY(SFI_RESERVE(&domain->arena, domain->elements, count));
    for (int64_t i = 0; i < count; i++) {
        sfi_site *site = &domain->elements.items[domain->elements.count++];
        *site = (sfi_site){.node_count = node_count, .group = domain->group_count};
        for (int32_t a = 0; a < node_count; a++)
            site->nodes[a] = (int32_t)nodes[i * node_count + a];
    }
    domain->group_count++;
    return SFEM_OK;
}

sfem_status sfi_domain_sites(sfi_arena *arena, const sfem_domain *domain, bool has_stations,
                             sfi_sites *sites) {
    const bool has_elements = domain->elements.count > 0;
    const int64_t count = has_elements ? domain->elements.count : domain->count;
    sfi_site *each = SFI_NEW(arena, sfi_site, count);
    if (!each)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < count; i++) {
        each[i] = has_elements ? domain->elements.items[i] : (sfi_site){.nodes = {i}, .node_count = 1};
        each[i].has_stations = has_stations && each[i].node_count == 2;
    }
    *sites = (sfi_sites){count, each, domain->points, domain->points, has_elements ? NULL : domain->weights};
    return SFEM_OK;
}
