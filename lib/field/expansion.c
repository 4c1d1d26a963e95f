/* Fields on a host's own domain, as a joint distribution without variables. */
#include "field/discrete.h"
#include "field/domain.h"
#include "linalg/vector.h"
#include "prob/random.h"

/* The samples of a block share each row of the root while it is in the cache. */
enum { BLOCK_WIDTH = 32 };

struct sfem_expansion {
    sfi_arena arena;
    sfi_discrete discrete; /* of which the maps use only the root, the spread and the arrays by value */
    sfi_field_part parts[SFI_MOST_JOINT_FIELDS];
    sfi_source sources[SFI_MOST_JOINT_FIELDS];
    sfi_joint joint;
    double *points, *kept_variances;
    int32_t *fields;
    int64_t *sites;
    sfi_messages warnings;
};

static sfem_status check_set(sfem_context *context, int32_t count, const sfem_field *const *fields,
                             const double *correlations) {
    for (int32_t a = 0; a < count; a++) {
        SFI_REQUIRE(context, fields[a]);
        SFI_TRY(sfi_check_field(context, fields[a]));
        SFI_TRY(sfi_check_fields_agree(context, fields[0], fields[a]));
        for (int32_t b = 0; b <= a; b++) {
            const double c = correlations[a * count + b];
            if (!(a == b ? c == 1 : fabs(c) <= 1 && c == correlations[b * count + a]))
                return SFI_REFUSE(context, "the correlations must be symmetric, from -1 to 1, and 1 on the "
                                           "diagonal");
        }
    }
    return SFEM_OK;
}

static sfem_status describe_values(sfem_expansion *self, const sfi_sites *sites) {
    const sfi_discrete *discrete = &self->discrete;
    const int64_t count = discrete->layout.count;
    self->points = SFI_NEW(&self->arena, double, 3 * count);
    self->kept_variances = SFI_NEW(&self->arena, double, count);
    self->fields = SFI_NEW(&self->arena, int32_t, count);
    self->sites = SFI_NEW(&self->arena, int64_t, count);
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0, site = 0; i < count; site = (site + 1) % sites->count)
        for (int32_t k = 0; k < sfi_site_values(&sites->each[site]); k++, i++) {
            const double whole = discrete->image_variances ? discrete->image_variances[i] : 1;
            sfi_copy(3, discrete->layout.spots[i].at, self->points + 3 * i);
            self->kept_variances[i] = whole > 1e-12 ? discrete->variances[i] / whole : 1;
            self->fields[i] = discrete->layout.spots[i].part;
            self->sites[i] = site;
        }
    return SFEM_OK;
}

static sfem_status expand(sfem_expansion *self, int32_t count, const sfem_field *const *fields,
                          const double *correlations, const sfem_domain *domain) {
    sfi_arena *arena = &self->arena;
    sfi_sites sites;
    SFI_TRY(sfi_domain_sites(arena, domain, sfi_field_has_stations(fields[0]), &sites));
    self->joint.sources = self->sources;
    for (int32_t p = 0; p < count; p++) {
        char name[16];
        sfi_format(arena->context, name, sizeof name, "%d", p);
        self->parts[p] = (sfi_field_part){sfi_arena_string(arena, name), *fields[p], sites};
        self->sources[self->joint.source_count++].marginal = sfi_distribution_retain(fields[p]->marginal);
    }
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_restart_progress(arena->context);
    SFI_TRY(sfi_discretise(arena, &(sfi_field_set){count, self->parts, correlations}, &self->discrete));
    const sfi_layout *layout = &self->discrete.layout;
    for (int32_t p = 0; p < count; p++) {
        self->sources[p].first_row = layout->first_value[p];
        SFI_TRY(sfi_present_field(arena, &self->discrete, p, &self->sources[p], &self->warnings));
    }
    self->joint.row_count = layout->count;
    self->joint.dimension = self->discrete.root.rank;
    return describe_values(self, &sites);
}

sfem_status sfem_expansion_create_joint(int32_t count, const sfem_field *const *fields,
                                        const double *correlations, const sfem_domain *domain,
                                        sfem_expansion **expansion) {
    if (expansion)
        *expansion = NULL;
    if (!domain)
        return SFEM_ERROR_INPUT;
    sfem_context *context = domain->arena.context;
    SFI_REQUIRE(context, expansion && fields && correlations && count > 0 && count <= SFI_MOST_JOINT_FIELDS);
    SFI_TRY(check_set(context, count, fields, correlations));
    sfem_expansion *made = sfi_arena_create_owner(context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    const sfem_status status = expand(made, count, fields, correlations, domain);
    if (status == SFEM_OK)
        *expansion = made;
    else
        sfem_expansion_destroy(made);
    return status;
}

sfem_status sfem_expansion_create(const sfem_field *field, const sfem_domain *domain,
                                  sfem_expansion **expansion) {
    return sfem_expansion_create_joint(1, &field, &(double){1}, domain, expansion);
}

void sfem_expansion_destroy(sfem_expansion *expansion) {
    if (!expansion)
        return;
    for (int64_t s = 0; s < expansion->joint.source_count; s++)
        sfem_distribution_destroy(expansion->sources[s].marginal);
    sfi_arena_release(&expansion->arena);
}

sfem_status sfem_expansion_get_values(const sfem_expansion *expansion, int64_t *count, const double **points,
                                      const double **means) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, count && points && means);
    *count = expansion->joint.row_count;
    *points = expansion->points;
    *means = expansion->discrete.means;
    return SFEM_OK;
}

sfem_status sfem_expansion_get_owners(const sfem_expansion *expansion, int64_t *count, const int32_t **fields,
                                      const int64_t **sites) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, count && fields && sites);
    *count = expansion->joint.row_count;
    *fields = expansion->fields;
    *sites = expansion->sites;
    return SFEM_OK;
}

sfem_status sfem_expansion_get_kept_variances(const sfem_expansion *expansion, int64_t *count,
                                              const double **shares) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, count && shares);
    *count = expansion->joint.row_count;
    *shares = expansion->kept_variances;
    return SFEM_OK;
}

sfem_status sfem_expansion_get_terms(const sfem_expansion *expansion, int64_t *terms) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, terms);
    *terms = expansion->joint.dimension;
    return SFEM_OK;
}

sfem_status sfem_expansion_get_eigenvalues(const sfem_expansion *expansion, int64_t *count,
                                           const double **eigenvalues) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, count && eigenvalues);
    *eigenvalues = expansion->discrete.eigenvalues;
    *count = *eigenvalues ? expansion->joint.dimension : 0;
    return SFEM_OK;
}

sfem_status sfem_expansion_get_figure(const sfem_expansion *expansion, int32_t field,
                                      sfem_field_figure figure, double *value) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, value && field >= 0 && field < expansion->joint.source_count);
    SFI_REQUIRE(expansion->arena.context, (unsigned)figure <= SFEM_FIGURE_ERROR_VARIANCE);
    const sfi_source *source = &expansion->sources[field];
    *value = figure == SFEM_FIGURE_VARIANCE_LOST ? source->variance_lost : source->error_variance;
    return SFEM_OK;
}

sfem_status sfem_expansion_get_warnings(const sfem_expansion *expansion, int64_t *count,
                                        const char *const **warnings) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, count && warnings);
    *count = expansion->warnings.count;
    *warnings = expansion->warnings.items;
    return SFEM_OK;
}

static sfem_status release_work(sfem_context *context, double *work, sfem_status status) {
    sfi_release(context, work);
    return status == SFEM_CANCELLED ? SFI_FAIL(context, status, "a callback asked to stop") : status;
}

/* Either `values` or `by_u` is NULL. */
static sfem_status map_point(const sfem_expansion *expansion, const double *u, double *values,
                             const double *by_values, double *by_u) {
    sfem_context *context = expansion->arena.context;
    const sfi_joint *joint = &expansion->joint;
    const int64_t count = joint->row_count;
    if (!sfi_all_finite(joint->dimension, u))
        return SFI_REFUSE(context, "the terms must be finite");
    double *z = sfi_allocate(context, 3 * count + sfi_joint_scratch(joint), sizeof *z);
    if (!z)
        return SFEM_ERROR_MEMORY;
    double *slopes = z + 2 * count, *scratch = z + 3 * count;
    const sfem_status status = sfi_joint_map_point(joint, u, scratch, z, values ? values : z + count, slopes);
    for (int64_t i = 0; i < count && by_u; i++)
        slopes[i] *= by_values[i];
    if (by_u && status == SFEM_OK)
        sfi_joint_pull_back(joint, slopes, scratch, by_u);
    return release_work(context, z, status);
}

sfem_status sfem_expansion_evaluate(const sfem_expansion *expansion, const double *u, double *values) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, u && values);
    return map_point(expansion, u, values, NULL, NULL);
}

sfem_status sfem_expansion_pull_back(const sfem_expansion *expansion, const double *u,
                                     const double *by_values, double *by_u) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(expansion->arena.context, u && by_values && by_u);
    if (!sfi_all_finite(expansion->joint.row_count, by_values))
        return SFI_REFUSE(expansion->arena.context, "the gradient by the values must be finite");
    return map_point(expansion, u, NULL, by_values, by_u);
}

static void separate(int64_t rows, int64_t width, int64_t count, const double *block, double *values) {
    enum { TILE = 64 };
    for (int64_t first = 0; first < rows; first += TILE)
        for (int64_t k = 0; k < count; k++)
            for (int64_t i = first; i < sfi_smaller(first + TILE, rows); i++)
                values[k * rows + i] = block[i * width + k];
}

sfem_status sfem_expansion_sample(const sfem_expansion *expansion, uint64_t seed, int64_t first,
                                  int64_t count, double *values) {
    if (!expansion)
        return SFEM_ERROR_INPUT;
    sfem_context *context = expansion->arena.context;
    const sfi_joint *joint = &expansion->joint;
    const int64_t rows = joint->row_count;
    SFI_REQUIRE(context, values && count >= 0 && count <= INT64_MAX / 16 / rows);
    SFI_REQUIRE(context, first >= 0 && first <= INT64_MAX / 2);
    const sfi_variant variant = sfi_vector_variant(context);
    const int32_t width = count >= BLOCK_WIDTH ? BLOCK_WIDTH : SFI_MAX_WIDTH;
    double *x =
        sfi_allocate(context, width * (rows + joint->dimension + sfi_joint_scratch(joint)), sizeof *x);
    if (!x)
        return SFEM_ERROR_MEMORY;
    double *u = x + width * rows;
    sfem_status status = SFEM_OK;
    for (int64_t done = 0; done < count && status == SFEM_OK; done += width) {
        sfi_random_normals((sfi_random_stream){seed, 0}, variant, first + done, joint->dimension, width, u);
        status = sfi_joint_map(joint, variant, width, u, u + width * joint->dimension, x);
        separate(rows, width, sfi_smaller(width, count - done), x, values + done * rows);
        if (status == SFEM_OK)
            status = sfi_report_progress(context, "field samples", (double)done / (double)count, done);
    }
    return release_work(context, x, status);
}
