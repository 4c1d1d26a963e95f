/* Makes the nodes of each lattice, or takes those that are already in its places. */
#include "io/calibration/pins.h"
#include "io/keys.h"
#include "io/numbers.h"
#include "io/outline.h"

sfem_status sfi_read_first_id(sfi_reader *reader, const sfi_lattice *lattice, const char *key,
                              const sfi_roll *roll, int64_t *id) {
    const uint64_t highest = (uint64_t)(INT64_MAX - roll->limit - 1);
    const sfi_value *value = sfi_find(lattice->source, key);
    uint64_t first = (uint64_t)roll->largest_id + 1;
    if (value)
        SFI_TRY(sfi_read_integer(reader, value, 1, highest, &first));
    if (first > highest)
        return SFI_REFUSE_AT(reader, lattice->source, "no ids are left above the largest: give '%s'", key);
    *id = (int64_t)first;
    return SFEM_OK;
}

static sfem_status add_site(sfi_reader *reader, sfi_sites *sites, sfi_site site) {
    SFI_TRY(SFI_RESERVE(&reader->arena, sites->all, 1));
    sites->all.items[sites->all.count++] = site;
    return SFEM_OK;
}

static sfem_status number_nodes(sfi_reader *reader, sfi_sites *sites, sfi_lattice *lattice) {
    int64_t next_id = 0;
    SFI_TRY(sfi_read_first_id(reader, lattice, "first_node", &reader->mesh->nodes, &next_id));
    SFI_TRY(sfi_file_sites(reader, sites, lattice->spacing));
    for (int64_t i = 0; i < sfi_lattice_node_count(lattice); i++) {
        if (!sfi_lattice_has_node(lattice, i))
            continue;
        const sfi_site site = {.position = sfi_lattice_position(lattice, i), .lattice = lattice, .index = i};
        int64_t *id = &lattice->nodes[i];
        if (*id == 0 && lattice->joins) {
            SFI_TRY(sfi_find_site(reader, sites, lattice, &site.position, id));
            if (*id != 0)
                SFI_TRY(sfi_pin_join(reader, &site,
                                     &sites->all.items[sfi_map_find_id(&reader->mesh->nodes.indices, *id)]));
        }
        if (*id != 0)
            continue;
        *id = next_id++;
        SFI_TRY(sfi_enrol(reader, lattice->source, &reader->mesh->nodes, *id));
        SFI_TRY(add_site(reader, sites, site));
    }
    return SFEM_OK;
}

/* Gives the model the lattice's own nodes, which are the last `count` sites. */
static sfem_status place_nodes(sfi_reader *reader, const sfi_lattice *lattice, const sfi_site *made,
                               int64_t count) {
    int64_t *ids = SFI_NEW(&reader->arena, int64_t, count);
    double *vectors = SFI_NEW(&reader->arena, double, 3 * count);
    if (!ids || !vectors)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        ids[i] = lattice->nodes[made[i].index];
        for (int64_t k = 0; k < lattice->terms.count; k++)
            if (!lattice->terms.items[k].formula)
                sfi_term_vector(lattice, &lattice->terms.items[k], made[i].index, &vectors[3 * i]);
    }
    SFI_TRY_ON(reader, lattice->source, sfem_model_add_nodes(reader->model, count, ids, vectors));
    for (int64_t k = 0; k < lattice->terms.count; k++) {
        const sfi_term *term = &lattice->terms.items[k];
        if (!term->formula)
            continue;
        SFI_TRY(sfi_count_assignments(reader, lattice->source, count));
        for (int64_t i = 0; i < count; i++)
            sfi_term_vector(lattice, term, made[i].index, &vectors[3 * i]);
        SFI_TRY_ON(reader, lattice->source,
                   sfem_model_shift_nodes(reader->model, count, ids, vectors, term->formula));
    }
    sfi_arena_discard(&reader->arena, ids);
    sfi_arena_discard(&reader->arena, vectors);
    return SFEM_OK;
}

static sfem_status generate(sfi_reader *reader, sfi_sites *sites, sfi_study_group *group) {
    sfi_lattice *lattice = SFI_NEW(&reader->arena, sfi_lattice, 1);
    if (!lattice)
        return SFEM_ERROR_MEMORY;
    const int64_t first = sites->all.count;
    SFI_TRY(sfi_read_lattice(reader, sites, group, lattice));
    SFI_TRY(number_nodes(reader, sites, lattice));
    group->lattice = lattice;
    const int64_t made = sites->all.count - first;
    return made > 0 ? place_nodes(reader, lattice, &sites->all.items[first], made) : SFEM_OK;
}

sfem_status sfi_generate_nodes(sfi_reader *reader, const sfi_value *listed) {
    sfi_mesh *mesh = reader->mesh;
    bool any = false;
    for (int64_t i = 0; i < mesh->groups.count; i++)
        any = any || !mesh->groups.items[i].connect;
    if (!any)
        return SFEM_OK;
    sfi_sites sites = {0};
    for (int32_t i = 0; listed && i < listed->count; i++) {
        sfi_site site = {.coordinates = sfi_value_at(listed, i)};
        SFI_TRY(sfi_read_position(reader, site.coordinates, &site.position));
        SFI_TRY(add_site(reader, &sites, site));
    }
    for (int64_t i = 0; i < mesh->groups.count; i++)
        if (!mesh->groups.items[i].connect)
            SFI_TRY(generate(reader, &sites, &mesh->groups.items[i]));
    SFI_TRY(sfi_refuse_hanging_nodes(reader, &sites));
    sfi_arena_discard(&reader->arena, sites.all.items);
    sfi_arena_discard(&reader->arena, sites.cells.entries);
    return SFEM_OK;
}
