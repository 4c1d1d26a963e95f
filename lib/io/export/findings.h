/* Results and inspections, read without a status where the handle is known to be good. */
#ifndef SFI_IO_EXPORT_FINDINGS_H
#define SFI_IO_EXPORT_FINDINGS_H

#include "io/export/stream.h"

#include <math.h>
#include <sfem/damage.h>
#include <sfem/export.h>
#include <string.h>

typedef struct sfi_rows {
    int64_t count;
    const char *const *names;
    const double *values;
} sfi_rows;

typedef struct sfi_listing {
    int64_t count;
    const char *const *names, *const *texts;
} sfi_listing;

typedef struct sfi_finding {
    const sfem_result *result;
    const char *name, *method, *message;
    int32_t converged;
    double beta, pf;
    sfi_listing warnings; /* in `texts` */
} sfi_finding;

static inline double sfi_number_in(const sfem_result *result, sfem_quantity quantity) {
    double number = NAN;
    sfem_result_get_number(result, quantity, &number);
    return number;
}

static inline sfi_rows sfi_rows_in(const sfem_result *result, sfem_table table) {
    sfi_rows rows = {0};
    sfem_result_get_table(result, table, &rows.count, &rows.names, &rows.values);
    return rows;
}

static inline sfi_finding sfi_finding_of(const sfem_result *result) {
    sfi_finding found = {.result = result, .name = "", .method = "", .message = ""};
    found.beta = sfi_number_in(result, SFEM_BETA);
    found.pf = sfi_number_in(result, SFEM_PF);
    sfem_result_get_name(result, &found.name);
    sfem_result_get_method(result, &found.method);
    sfem_result_get_convergence(result, &found.converged, &found.message);
    sfem_result_get_warnings(result, &found.warnings.count, &found.warnings.texts);
    return found;
}

/* NULL past the last. */
static inline const sfem_result *sfi_damage_scale_at(const sfem_results *results, int64_t index) {
    const sfem_result *scale = NULL;
    int64_t count = 0;
    if (sfem_results_get_damage_count(results, &count) == SFEM_OK && index < count)
        sfem_results_get_damage(results, index, &scale);
    return scale;
}

static inline sfi_listing sfi_listing_of(const sfem_inspection *inspection, sfem_items items) {
    sfi_listing listing = {0};
    sfem_inspection_get_items(inspection, items, &listing.count, &listing.names, &listing.texts);
    return listing;
}

static inline sfi_rows sfi_parameters_of(const sfem_inspection *inspection, const char *name) {
    sfi_rows rows = {0};
    sfem_inspection_get_parameters(inspection, name, &rows.count, &rows.names, &rows.values);
    return rows;
}

static inline int64_t sfi_size_of(const sfem_inspection *inspection, sfem_size size) {
    int64_t value = 0;
    sfem_inspection_get_size(inspection, size, &value);
    return value;
}

/* -1 if it is not there. */
static inline int64_t sfi_index_in(const sfi_listing *listing, const char *name) {
    for (int64_t i = 0; i < listing->count; i++)
        if (strcmp(listing->names[i], name) == 0)
            return i;
    return -1;
}

typedef struct sfi_field_facts {
    const char *correlation, *method;
    const double *lengths;
    int32_t on_nodes;
    int64_t values, terms;
} sfi_field_facts;

static inline sfem_status sfi_find_field_facts(const sfem_inspection *inspection, int64_t field,
                                               sfi_field_facts *facts) {
    SFI_TRY(
        sfem_inspection_get_field(inspection, field, &facts->correlation, &facts->lengths, &facts->method));
    return sfem_inspection_get_field_layout(inspection, field, &facts->on_nodes, &facts->values,
                                            &facts->terms);
}

typedef struct sfi_mesh_view {
    int64_t node_count, element_count;
    const int64_t *node_ids, *element_ids, *starts, *nodes;
    const int32_t *supports, *groups, *hinges;
} sfi_mesh_view;

static inline sfem_status sfi_view_mesh(const sfem_inspection *inspection, sfi_mesh_view *mesh) {
    SFI_TRY(sfem_inspection_get_nodes(inspection, &mesh->node_count, &mesh->node_ids, &mesh->supports));
    SFI_TRY(sfem_inspection_get_connectivity(inspection, &mesh->element_count, &mesh->starts, &mesh->nodes));
    return sfem_inspection_get_elements(inspection, &mesh->element_count, &mesh->element_ids, &mesh->groups,
                                        &mesh->hinges);
}

/* ---- verdict.c ---- */

typedef SFI_LIST(sfi_finding) sfi_findings;

/* Every result: those that did not converge, then the rest by falling Pf. Start `findings` as {0}. */
sfem_status sfi_rank_findings(sfi_arena *arena, const sfem_results *results, sfi_findings *findings);

/* Damage scales count too. */
bool sfi_all_converged(const sfem_results *results, const sfi_findings *findings);

void sfi_print_verdict(sfi_stream *out, const sfem_results *results, const sfi_findings *findings);

#endif
