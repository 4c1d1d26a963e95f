/* With s the standard deviations and A A' the correlation matrix, d_k = s A q_k for orthonormal q_k.
 *
 * A is a root of the Pearson matrix, which FOSM uses too. A conditioned field has none, and is linearised
 * about each value's mean. For a very large field that is not normal, A is the root that sampling uses, of
 * the correlation in normal space, which differs by a share of the order of the squared c.o.v. */
#include "reliability/point/scatter_modes.h"

#include "linalg/vector.h"

static sfem_status standardise(sfi_scatter_modes *self, sfi_arena *arena, const sfi_joint *joint) {
    const sfi_correlated *group = &joint->correlated;
    SFI_TRY(sfem_distribution_create_from_moments(arena->context, "normal", 0, 1, &self->normal));
    self->standard = *joint;
    self->standard.sources = sfi_arena_copy(arena, joint->sources, joint->source_count, sizeof(sfi_source));
    double *pearson = sfi_arena_copy(arena, group->pearson, group->count * group->count, sizeof *pearson);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < joint->source_count; s++) {
        sfi_source *source = &self->standard.sources[s];
        source->marginal = self->normal;
        source->scales = source->shifts = source->trends = NULL;
    }
    return group->count > 0 ? sfi_root_create(arena, group->count, pearson, &self->standard.correlated.root)
                            : SFEM_OK;
}

/* Correlated variables mix their coordinates, so one that varies brings in all of them. */
static void mark_coordinates(const sfi_scatter_modes *self, int64_t s) {
    const sfi_correlated *group = &self->standard.correlated;
    const sfi_source *source = &self->standard.sources[s];
    if (s >= self->standard.variable_count)
        for (int64_t k = 0; k < source->root.rank; k++)
            self->is_used[source->first_coordinate + k] = true;
    else if (group->count > 0 && group->position[s] >= 0)
        for (int64_t k = 0; k < group->root.rank; k++)
            self->is_used[group->variables[k]] = true;
    else
        self->is_used[s] = true;
}

/* Gives field `first`, and those that share its coordinates, their Pearson root. */
static sfem_status replace_root(sfi_scatter_modes *self, sfi_arena *arena, const sfi_joint *joint,
                                int64_t first, bool *is_replaced) {
    const sfi_source *field = &joint->sources[first];
    sfi_root root;
    SFI_TRY(field->pearson_root(arena, field->field, &root));
    int64_t first_coordinate = field->first_coordinate;
    if (root.rank > field->root.rank) {
        first_coordinate = self->standard.dimension;
        self->standard.dimension += root.rank;
    }
    for (int64_t s = joint->variable_count; s < joint->source_count; s++) {
        if (!sfi_joint_shares_coordinates(joint, first, s))
            continue;
        is_replaced[s] = true;
        if (root.rank == 0)
            continue;
        sfi_source *source = &self->standard.sources[s];
        source->first_coordinate = first_coordinate;
        source->root = (sfi_root){.rows = source->root.rows,
                                  .rank = root.rank,
                                  .values = root.values + source->first_carrier * root.rank,
                                  .triangular = root.triangular && source->root.rows == root.rows};
    }
    return SFEM_OK;
}

static sfem_status replace_roots(sfi_scatter_modes *self, sfi_arena *arena, const sfi_joint *joint,
                                 const bool *varies) {
    bool *is_replaced = SFI_NEW(arena, bool, joint->source_count);
    if (!is_replaced)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = joint->variable_count; s < joint->source_count; s++)
        if (varies[s] && !is_replaced[s] && joint->sources[s].row_count > 0)
            SFI_TRY(replace_root(self, arena, joint, s, is_replaced));
    return SFEM_OK;
}

static void set_deviations(const sfi_source *source, double deviation, double *deviations) {
    for (int64_t i = 0; i < source->row_count; i++)
        deviations[i] =
            deviation * (source->factors ? source->factors[i] : 1) * (source->slopes ? source->slopes[i] : 1);
}

static void remove_listed(const sfi_scatter_modes *self, double *u) {
    const int64_t size = self->standard.dimension;
    for (int64_t k = 0; k < self->listed; k++)
        sfi_add_scaled(size, -sfi_dot(size, self->basis + k * size, u), self->basis + k * size, u);
}

/* Lists what is new in the vector that follows the basis, if anything is, and otherwise clears it. */
static void extend_basis(sfi_scatter_modes *self) {
    const int64_t size = self->standard.dimension;
    double *u = self->basis + self->listed * size;
    const double before = sfi_norm(size, u);
    remove_listed(self, u);
    const double after = sfi_norm(size, u);
    const bool is_new = after > 1e-3 * before;
    sfi_scale(size, is_new ? 1 / after : 0, u, u);
    self->listed += is_new;
}

/* A root that is not triangular has its largest modes first. Otherwise the rows of scattered values span what
 * those values tell of the field, which is nearly as much. */
static void propose_field_mode(const sfi_source *field, int64_t turn, double *u) {
    const sfi_root *root = &field->root;
    const int64_t row = (int64_t)((double)root->rows * fmod(0.5 + 0.6180339887498949 * (double)turn, 1));
    if (root->triangular)
        sfi_copy(row + 1, root->values + row * root->rank, u + field->first_coordinate);
    else
        u[field->first_coordinate + turn] = 1;
}

static void choose_leading(sfi_scatter_modes *self, int64_t wanted) {
    const sfi_joint *joint = &self->standard;
    const int64_t size = joint->dimension;
    const bool has_fields = self->coordinates[self->count - 1] >= joint->variable_count;
    for (int64_t k = 0;
         k < (has_fields ? wanted / 2 : wanted) && self->coordinates[k] < joint->variable_count; k++)
        self->basis[self->listed++ * size + self->coordinates[k]] = 1;
    for (int64_t turn = 0; turn < 2 * wanted; turn++)
        for (int64_t s = joint->variable_count; s < joint->source_count && self->listed < wanted; s++) {
            const sfi_source *field = &joint->sources[s];
            if (turn >= field->root.rank || !self->is_used[field->first_coordinate])
                continue;
            propose_field_mode(field, turn, self->basis + self->listed * size);
            extend_basis(self);
        }
}

sfem_status sfi_scatter_modes_start(sfi_scatter_modes *modes, sfi_arena *arena, const sfi_joint *joint,
                                    const bool *varies, int64_t most, sfi_random_stream stream) {
    modes->stream = stream;
    SFI_TRY(standardise(modes, arena, joint));
    SFI_TRY(replace_roots(modes, arena, joint, varies));
    const int64_t dimension = modes->standard.dimension;
    modes->means = SFI_NEW(arena, double, joint->row_count);
    modes->deviations = SFI_NEW(arena, double, joint->row_count);
    modes->is_used = SFI_NEW(arena, bool, dimension);
    modes->coordinates = SFI_NEW(arena, int64_t, dimension);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    sfi_joint_means(joint, modes->means);
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        const double deviation = sfi_distribution_summarise(source->marginal)->std;
        if (!varies[s] || !isfinite(deviation) || deviation == 0 || source->row_count == 0)
            continue;
        set_deviations(source, deviation, modes->deviations + source->first_row);
        mark_coordinates(modes, s);
    }
    for (int64_t i = 0; i < dimension; i++)
        if (modes->is_used[i])
            modes->coordinates[modes->count++] = i;
    if (modes->count <= most) {
        modes->listed = modes->count;
        return SFEM_OK;
    }
    const int64_t wanted = most - most / 4;
    modes->basis = SFI_NEW(arena, double, wanted *dimension);
    if (!modes->basis)
        return SFEM_ERROR_MEMORY;
    choose_leading(modes, wanted);
    modes->probes = most - modes->listed;
    return SFEM_OK;
}

void sfi_scatter_modes_release(sfi_scatter_modes *modes) { sfem_distribution_destroy(modes->normal); }

void sfi_scatter_direction(const sfi_scatter_modes *modes, int64_t index, double *u) {
    const int64_t size = modes->standard.dimension;
    if (index >= 0 && index < modes->listed) {
        for (int64_t i = 0; i < size; i++)
            u[i] = modes->basis ? modes->basis[index * size + i] : i == modes->coordinates[index];
        return;
    }
    /* Signs have the least variance as probes. Equal sizes would let the mixed direction run along a kink. */
    const bool is_mixed = index == SFI_MIXED_DIRECTION;
    const sfi_random_stream stream = {is_mixed ? 0 : modes->stream.seed, modes->stream.stream};
    sfi_random_normals(stream, SFI_SCALAR, index + 1, size, 1, u);
    for (int64_t i = 0; i < size; i++)
        u[i] = modes->is_used[i] ? copysign(is_mixed ? 0.5 + 0.5 * fabs(u[i]) : 1, u[i]) : 0;
    if (!is_mixed)
        remove_listed(modes, u);
}
