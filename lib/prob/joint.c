#include "prob/joint.h"

#include "linalg/vector.h"

#include <inttypes.h>
#include <string.h>

int64_t sfi_joint_scratch(const sfi_joint *joint) {
    int64_t most = 2 * joint->correlated.count;
    for (int64_t s = joint->variable_count; s < joint->source_count; s++) {
        const sfi_source *field = &joint->sources[s];
        most = sfi_larger(most,
                          field->root.rank + (field->spread ? field->first_carrier + field->root.rows : 0));
    }
    return most;
}

static void map_field(const sfi_source *field, sfi_variant variant, int32_t width, const double *u,
                      double *scratch, double *z) {
    sfi_root_multiply(&field->root, variant, width, u,
                      field->spread ? scratch + field->first_carrier * width : z);
    for (int64_t i = 0; i < field->row_count && field->spread; i++) {
        sfi_fill(width, 0, z + i * width);
        SFI_EACH_SHARE(share, field->spread, field->first_spread_row + i) {
            sfi_add_scaled(width, share->weight, scratch + share->index * width, z + i * width);
        }
    }
    for (int64_t i = 0; i < field->row_count && field->scales; i++)
        sfi_scale(width, field->scales[i], z + i * width, z + i * width);
    for (int64_t i = 0; i < field->row_count && field->shifts; i++)
        for (int32_t k = 0; k < width; k++)
            z[i * width + k] += field->shifts[i];
}

static void apply_profile(const sfi_source *source, int32_t width, double *x) {
    for (int64_t i = 0; i < source->row_count && source->trends; i++)
        for (int32_t k = 0; k < width; k++)
            x[i * width + k] = source->trends[i] + source->factors[i] * x[i * width + k];
}

/* Leaves the gradient by the field's coordinates at the start of `scratch`. */
static void pull_back_field(const sfi_source *field, const double *by_z, double *scratch) {
    by_z += field->first_row;
    if (field->spread) {
        double *by_carrier = scratch + field->root.rank;
        sfi_fill(field->root.rows, 0, by_carrier + field->first_carrier);
        for (int64_t i = 0; i < field->row_count; i++) {
            const double weight = field->scales ? field->scales[i] * by_z[i] : by_z[i];
            sfi_blend_pull_back(field->spread, field->first_spread_row + i, 1, &weight, by_carrier);
        }
        sfi_root_multiply_transposed(&field->root, by_carrier + field->first_carrier, scratch);
    } else if (field->scales) {
        const int64_t rank = field->root.rank;
        sfi_fill(rank, 0, scratch);
        for (int64_t i = 0; i < field->row_count; i++)
            sfi_add_scaled(rank, field->scales[i] * by_z[i], field->root.values + i * rank, scratch);
    } else {
        sfi_root_multiply_transposed(&field->root, by_z, scratch);
    }
}

double sfi_joint_field_deviation(const sfi_joint *joint, int64_t source, const double *by_z,
                                 double *scratch) {
    pull_back_field(&joint->sources[source], by_z, scratch);
    return sfi_norm(joint->sources[source].root.rank, scratch);
}

bool sfi_joint_shares_coordinates(const sfi_joint *joint, int64_t source, int64_t other) {
    const sfi_source *a = &joint->sources[source], *b = &joint->sources[other];
    return a->root.rank > 0 && b->root.rank > 0 && a->first_coordinate == b->first_coordinate;
}

static void correlate(const sfi_joint *joint, sfi_variant variant, int32_t width, const double *u,
                      double *scratch, double *z) {
    const sfi_correlated *group = &joint->correlated;
    sfi_copy(joint->variable_count * width, u, z);
    if (group->count > 0) {
        double *mixed = scratch + group->count * width;
        for (int64_t i = 0; i < group->root.rank; i++)
            sfi_copy(width, u + group->variables[i] * width, scratch + i * width);
        sfi_root_multiply(&group->root, variant, width, scratch, mixed);
        for (int64_t i = 0; i < group->count; i++)
            sfi_copy(width, mixed + i * width, z + group->variables[i] * width);
    }
    for (int64_t s = joint->variable_count; s < joint->source_count; s++) {
        const sfi_source *field = &joint->sources[s];
        if (field->row_count > 0)
            map_field(field, variant, width, u + field->first_coordinate * width, scratch,
                      z + field->first_row * width);
    }
}

sfem_status sfi_joint_map(const sfi_joint *joint, sfi_variant variant, int32_t width, const double *u,
                          double *scratch, double *x) {
    correlate(joint, variant, width, u, scratch, x);
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        double *rows = x + source->first_row * width;
        SFI_TRY(sfi_distribution_map(source->marginal, variant, source->row_count * width, rows, rows));
        apply_profile(source, width, rows);
    }
    return SFEM_OK;
}

sfem_status sfi_joint_map_point(const sfi_joint *joint, const double *u, double *scratch, double *z,
                                double *x, double *slope) {
    correlate(joint, SFI_SCALAR, 1, u, scratch, z);
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++)
            SFI_TRY(sfi_distribution_map_with_slope(source->marginal, z[row], &x[row], &slope[row]));
        apply_profile(source, 1, x + source->first_row);
        for (int64_t i = 0; i < source->row_count && source->factors; i++)
            slope[source->first_row + i] *= source->factors[i];
    }
    return SFEM_OK;
}

void sfi_joint_pull_back(const sfi_joint *joint, const double *by_z, double *scratch, double *by_u) {
    const sfi_correlated *group = &joint->correlated;
    sfi_copy(joint->variable_count, by_z, by_u);
    if (group->count > 0) {
        double *unmixed = scratch + group->count;
        for (int64_t i = 0; i < group->count; i++)
            scratch[i] = by_z[group->variables[i]];
        sfi_root_multiply_transposed(&group->root, scratch, unmixed);
        for (int64_t i = 0; i < group->count; i++)
            by_u[group->variables[i]] = i < group->root.rank ? unmixed[i] : 0;
    }
    sfi_fill(joint->dimension - joint->variable_count, 0, by_u + joint->variable_count);
    for (int64_t s = joint->variable_count; s < joint->source_count; s++) {
        const sfi_source *field = &joint->sources[s];
        pull_back_field(field, by_z, scratch);
        sfi_add_scaled(field->root.rank, 1, scratch, by_u + field->first_coordinate);
    }
}

void sfi_joint_means(const sfi_joint *joint, double *x) {
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        if (source->means)
            sfi_copy(source->row_count, source->means, x + source->first_row);
        else
            sfi_fill(source->row_count, sfi_centre_of(source->marginal), x + source->first_row);
    }
}

const char **sfi_joint_row_names(sfi_arena *arena, const sfi_joint *joint) {
    enum { LABEL_SIZE = 26 };
    const char **names = SFI_NEW(arena, const char *, joint->row_count);
    for (int64_t s = 0; s < joint->source_count && !arena->failed; s++) {
        const sfi_source *source = &joint->sources[s];
        if (s < joint->variable_count) {
            names[s] = sfi_arena_string(arena, source->name);
            continue;
        }
        const size_t size = strlen(source->name) + LABEL_SIZE;
        char *text = sfi_arena_allocate(arena, source->row_count, size);
        for (int64_t i = 0; i < source->row_count && text; i++, text += size) {
            if (source->stations && source->stations[i])
                sfi_format(arena->context, text, size, "%s[%" PRId64 ":%d]", source->name, source->labels[i],
                           source->stations[i]);
            else
                sfi_format(arena->context, text, size, "%s[%" PRId64 "]", source->name, source->labels[i]);
            names[source->first_row + i] = text;
        }
    }
    return arena->failed ? NULL : names;
}
