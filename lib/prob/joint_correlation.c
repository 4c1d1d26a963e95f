/* From the Pearson correlations of variables to a root of the correlation matrix of their normal images. */
#include "linalg/vector.h"
#include "prob/joint.h"

#include <inttypes.h>
#include <string.h>

/* A singular matrix typed to a few digits is slightly indefinite. Dropping an eigenvalue this small changes
 * no correlation by more. */
static const double negligible_eigenvalue = 1e-6;

sfem_status sfi_convert_correlation(sfem_context *context, const char *const names[2],
                                    const sfi_nataf_marginal *const marginals[2], double pearson,
                                    double *normal) {
    *normal = fabs(pearson) <= 1 ? sfi_nataf_to_normal(marginals[0], marginals[1], pearson) : NAN;
    if (!isnan(*normal))
        return SFEM_OK;
    const double least = sfi_nataf_to_pearson(marginals[0], marginals[1], -1);
    const double most = sfi_nataf_to_pearson(marginals[0], marginals[1], 1);
    if (pearson > least && pearson < most)
        return SFI_REFUSE(context,
                          "the correlation %.10g of '%.80s' and '%.80s' is too near the end of its range "
                          "[%.7g, %.7g] to convert accurately, since both distributions have jumps",
                          pearson, names[0], names[1], least, most);
    return SFI_REFUSE(
        context,
        "'%.80s' and '%.80s' cannot have a correlation of %.10g: their distributions reach only the "
        "range [%.7g, %.7g]",
        names[0], names[1], pearson, least, most);
}

double sfi_conversion_slope(const sfi_nataf_marginal *first, const sfi_nataf_marginal *second,
                            double normal) {
    const double low = fmax(normal - 1e-5, -1);
    const double high = fmin(normal + 1e-5, 1);
    return (high - low) /
           (sfi_nataf_to_pearson(first, second, high) - sfi_nataf_to_pearson(first, second, low));
}

static sfem_status list_members(sfi_arena *arena, sfi_joint *joint, int64_t count,
                                const sfi_correlation *pairs) {
    sfi_correlated *group = &joint->correlated;
    group->position = SFI_NEW(arena, int64_t, joint->variable_count);
    group->variables = SFI_NEW(arena, int64_t, joint->variable_count);
    group->marginals = SFI_NEW(arena, const sfi_nataf_marginal *, joint->variable_count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        group->position[pairs[i].first] = group->position[pairs[i].second] = 1;
    for (int64_t v = 0; v < joint->variable_count; v++) {
        if (!group->position[v]) {
            group->position[v] = -1;
            continue;
        }
        SFI_TRY_AT(arena->context,
                   sfi_nataf_prepare(arena, joint->sources[v].marginal, &group->marginals[group->count]),
                   "'%s' cannot be correlated", joint->sources[v].name);
        group->variables[group->count] = v;
        group->position[v] = group->count++;
    }
    return SFEM_OK;
}

static sfem_status fill_matrices(sfem_context *context, sfi_joint *joint, int64_t count,
                                 const sfi_correlation *pairs, double *normal) {
    sfi_correlated *group = &joint->correlated;
    const int64_t size = group->count;
    for (int64_t i = 0; i < size; i++)
        group->pearson[i * size + i] = normal[i * size + i] = 1;
    for (int64_t k = 0; k < count; k++) {
        const int64_t i = group->position[pairs[k].first];
        const int64_t j = group->position[pairs[k].second];
        const char *const names[2] = {joint->sources[pairs[k].first].name,
                                      joint->sources[pairs[k].second].name};
        const sfi_nataf_marginal *const marginals[2] = {group->marginals[i], group->marginals[j]};
        SFI_TRY(sfi_convert_correlation(context, names, marginals, pairs[k].pearson, &normal[i * size + j]));
        normal[j * size + i] = normal[i * size + j];
        group->pearson[i * size + j] = group->pearson[j * size + i] = pairs[k].pearson;
    }
    return SFEM_OK;
}

/* Names the variables that matter in the eigenvector `mode`. */
static void name_culprits(sfem_context *context, const sfi_joint *joint, const double *mode, char *text,
                          size_t size) {
    const sfi_correlated *group = &joint->correlated;
    text[0] = '\0';
    for (int64_t i = 0; i < group->count; i++)
        if (mode[i] * mode[i] * (double)group->count > 0.01) {
            const size_t used = strlen(text);
            sfi_format(context, text + used, size - used, "%s'%s'", used ? ", " : "",
                       joint->sources[group->variables[i]].name);
        }
}

/* Called when the converted matrix is indefinite. `work` is a matrix. */
static sfem_status explain_failure(sfi_arena *arena, sfi_joint *joint, int64_t count,
                                   const sfi_correlation *pairs, double *work) {
    sfem_context *context = arena->context;
    const int64_t size = joint->correlated.count;
    double *eigenvalues = SFI_NEW(arena, double, size);
    if (!eigenvalues)
        return SFEM_ERROR_MEMORY;
    char names[SFI_MESSAGE_SIZE / 4];
    sfi_copy(size * size, joint->correlated.pearson, work);
    SFI_TRY(sfi_symmetric_eigen(context, size, work, eigenvalues));
    if (eigenvalues[0] < -negligible_eigenvalue) {
        name_culprits(context, joint, work, names, sizeof names);
        return SFI_REFUSE(
            context,
            "the correlations of %s contradict each other: the matrix is not positive semidefinite "
            "(eigenvalue %.3g). A pair that is not listed has correlation 0",
            names, eigenvalues[0]);
    }
    sfi_fill(size * size, 0, work);
    SFI_TRY(fill_matrices(context, joint, count, pairs, work));
    SFI_TRY(sfi_symmetric_eigen(context, size, work, eigenvalues));
    name_culprits(context, joint, work, names, sizeof names);
    return SFI_REFUSE(
        context,
        "the correlation matrix of %s is valid as given, but the matrix converted to standard normal "
        "space (Nataf) failed: it is not positive semidefinite (eigenvalue %.3g). Weaken these correlations",
        names, eigenvalues[0]);
}

sfem_status sfi_joint_correlate(sfi_arena *arena, sfi_joint *joint, int64_t count,
                                const sfi_correlation *pairs, sfi_messages *warnings) {
    sfi_correlated *group = &joint->correlated;
    SFI_TRY(list_members(arena, joint, count, pairs));
    const int64_t size = group->count;
    if (size == 0)
        return SFEM_OK;
    SFI_TRY(sfi_check_root_budget(arena->context, size, "correlated variables", "use fewer"));
    group->pearson = SFI_NEW(arena, double, size *size);
    double *normal = SFI_NEW(arena, double, size *size);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(fill_matrices(arena->context, joint, count, pairs, normal));
    SFI_TRY(sfi_root_create(arena, size, normal, &group->root));
    if (group->root.lowest < -negligible_eigenvalue)
        return explain_failure(arena, joint, count, pairs, normal);
    sfi_arena_discard(arena, normal);
    if (group->root.rank == size)
        return SFEM_OK;
    return sfi_add_message(arena, warnings,
                           "the correlation matrix is singular: its rank is reduced from %" PRId64
                           " to %" PRId64,
                           size, group->root.rank);
}

sfem_status sfi_check_root_budget(sfem_context *context, int64_t size, const char *what, const char *remedy) {
    const double gibibyte = 1024.0 * 1024 * 1024;
    if (sfi_root_peak_bytes(size) <= (double)context->memory_budget)
        return SFEM_OK;
    return SFI_FAIL(
        context, SFEM_ERROR_MEMORY,
        "the correlation matrix of %" PRId64 " %s needs %.3g GiB, and the memory budget is %.3g GiB: "
        "%s, or have the host program raise the budget",
        size, what, sfi_root_peak_bytes(size) / gibibyte, (double)context->memory_budget / gibibyte, remedy);
}
