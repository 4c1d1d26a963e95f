/* The steps from a description to a discrete field. */
#include "field/modes.h"
#include "linalg/serial.h"
#include "linalg/vector.h"
#include "prob/nataf_marginal.h"

/* Dropping this little changes no sensitivity. */
static const double negligible_negative_share = 1e-5;

static sfem_status check_correlations(sfi_arena *arena, const sfi_discrete *self) {
    const sfi_field_set *set = &self->set;
    const sfi_nataf_marginal *const *marginals = self->covariance.marginals;
    double matrix[SFI_MOST_JOINT_FIELDS * SFI_MOST_JOINT_FIELDS] = {0}, eigenvalues[SFI_MOST_JOINT_FIELDS];
    sfi_copy(set->count * set->count, set->correlations, matrix);
    for (int32_t a = 0; a < set->count; a++)
        for (int32_t b = 0; b < set->count; b++)
            if (a != b && marginals[a] && marginals[b] &&
                self->covariance.field->space == SFEM_SPACE_PHYSICAL)
                SFI_TRY(sfi_convert_correlation(arena->context,
                                                (const char *[]){set->parts[a].name, set->parts[b].name},
                                                (const sfi_nataf_marginal *[]){marginals[a], marginals[b]},
                                                matrix[a * set->count + b], &matrix[a * set->count + b]));
    SFI_TRY(sfi_symmetric_eigen(arena->context, set->count, matrix, eigenvalues));
    if (eigenvalues[0] < -1e-6)
        return SFI_REFUSE(arena->context,
                          "the correlations between the fields contradict each other: in normal space their "
                          "matrix has the eigenvalue %.3g",
                          eigenvalues[0]);
    return SFEM_OK;
}

static sfem_status find_means(sfi_arena *arena, const sfi_field_set *set, const sfi_discrete *base,
                              sfi_discrete *self) {
    *self = (sfi_discrete){.set = *set};
    SFI_TRY(sfi_covariance_start(arena, set, base ? &base->covariance : NULL, &self->covariance));
    SFI_TRY(check_correlations(arena, self));
    SFI_TRY(sfi_covariance_condition(arena, set, &self->covariance));
    SFI_TRY(sfi_place_values(arena, set, &self->layout));
    return sfi_find_means(arena, self);
}

sfem_status sfi_find_field_means(sfi_arena *arena, const sfi_field_set *set, sfi_discrete *self) {
    const sfi_serial saved = sfi_serial_begin();
    const sfem_status status = find_means(arena, set, NULL, self);
    sfi_serial_end(&saved);
    return status;
}

/* Dropping negative modes adds variance. Scaling it away keeps the marginal exact. */
static void restore_diagonal(sfi_discrete *self) {
    const sfi_root *root = &self->root;
    for (int64_t i = 0; i < root->rows && root->negative_share > 0; i++) {
        double *row = root->values + i * root->rank;
        const double has = sfi_dot(root->rank, row, row);
        const double wanted = sfi_functional_variance(&self->covariance, &self->layout.carriers, i);
        if (has > wanted)
            sfi_scale(root->rank, sqrt(wanted / has), row, row);
    }
}

static sfem_status factor_carriers(sfi_arena *arena, sfi_discrete *self, const sfi_discrete *base) {
    const int64_t count = sfi_functional_count(&self->layout.carriers);
    double *matrix = NULL;
    SFI_TRY(sfi_check_root_budget(arena->context, count, "field values", sfi_field_remedy));
    SFI_TRY(sfi_covariance_matrix(arena, &self->covariance, &self->layout.carriers, &matrix));
    if (base && base->root.negative_share < negligible_negative_share) {
        self->matrix = matrix;
        return SFEM_OK;
    }
    SFI_TRY(sfi_root_create(arena, count, matrix, &self->root));
    sfi_arena_discard(arena, matrix);
    restore_diagonal(self);
    /* Measurements may leave nothing random, but every field has a coordinate. */
    return self->root.rank > 0 ? SFEM_OK : sfi_start_root(arena, 1, self);
}

static sfem_status find_root(sfi_arena *arena, sfi_discrete *self, const sfi_discrete *base) {
    const sfem_field *field = self->covariance.field;
    const sfi_choices *held = base ? &base->choices : NULL;
    if (field->method == SFI_LEGENDRE && !sfi_field_is_full(field))
        return sfi_expand_in_polynomials(arena, self, held);
    if ((held && held->keeps_all) || !(sfi_field_is_truncated(field) || sfi_method_has_modes(self)))
        return factor_carriers(arena, self, base);
    SFI_TRY(sfi_expand_in_modes(arena, self, held));
    if (self->choices.keeps_all)
        return factor_carriers(arena, self, base);
    if (!sfi_field_is_truncated(field))
        restore_diagonal(self);
    return SFEM_OK;
}

static sfem_status make_workspace(sfi_arena *arena, sfi_discrete *self) {
    const int64_t size =
        sfi_larger(sfi_functional_count(&self->layout.carriers), sfi_functional_count(sfi_support_of(self)));
    for (int32_t i = 0; i < SFI_COUNT(self->work); i++)
        self->work[i] = SFI_NEW(arena, double, size);
    for (int32_t i = 0; i < SFI_COUNT(self->term_work); i++)
        self->term_work[i] = SFI_NEW(arena, double, self->root.rank);
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

static sfem_status discretise(sfi_arena *arena, const sfi_field_set *set, const sfi_discrete *base,
                              bool has_same_covariance, sfi_discrete *self) {
    SFI_TRY(find_means(arena, set, base, self));
    SFI_TRY(sfi_place_carriers(arena, set, &self->layout));
    if (has_same_covariance)
        self->root = base->root;
    else if (self->layout.count > 0)
        SFI_TRY(find_root(arena, self, base));
    SFI_TRY(sfi_restore_marginals(arena, self));
    SFI_TRY(make_workspace(arena, self));
    if (base)
        return SFEM_OK;
    SFI_TRY(sfi_pearson_start(arena, set, &self->covariance, &self->pearson));
    return sfi_columns_start(arena, &self->pearson, sfi_support_of(self), &self->pearson_columns);
}

sfem_status sfi_discretise_near(sfi_arena *arena, const sfi_field_set *set, const sfi_discrete *base,
                                bool has_same_covariance, sfi_discrete *self) {
    const sfi_serial saved = sfi_serial_begin();
    const sfem_status status = discretise(arena, set, base, has_same_covariance, self);
    sfi_serial_end(&saved);
    return status;
}

sfem_status sfi_discretise(sfi_arena *arena, const sfi_field_set *set, sfi_discrete *self) {
    return sfi_discretise_near(arena, set, NULL, false, self);
}

bool sfi_covariance_follows_marginal(const sfi_discrete *self, int32_t part) {
    const sfi_nataf_marginal *marginal = self->covariance.marginals[part];
    return self->set.parts[part].field.measurements.count > 0 ||
           (marginal && !sfi_nataf_is_normal(marginal) &&
            self->covariance.field->space == SFEM_SPACE_PHYSICAL);
}

static const double *from(const double *array, int64_t first) { return array ? array + first : NULL; }

sfem_status sfi_present_field(sfi_arena *arena, sfi_discrete *self, int32_t part, sfi_source *source,
                              sfi_messages *warnings) {
    const sfi_layout *layout = &self->layout;
    const int64_t first = layout->first_value[part];
    self->views[part] = (sfi_field_view){self, part};
    source->field = &self->views[part];
    source->pearson_form = sfi_field_pearson_form;
    source->pearson_product = sfi_field_pearson_product;
    source->pearson_root = sfi_field_pearson_root;
    source->row_count = layout->first_value[part + 1] - first;
    SFI_TRY(sfi_judge_measurements(arena, self, part, warnings));
    if (source->row_count == 0)
        return SFEM_OK;
    source->first_carrier = layout->first_carrier[part];
    source->root = self->root;
    source->root.rows = layout->first_carrier[part + 1] - source->first_carrier;
    source->root.values += source->first_carrier * self->root.rank;
    source->root.triangular = self->root.triangular && self->set.count == 1;
    source->spread = sfi_has_spread(layout) ? &layout->spread : NULL;
    source->first_spread_row = first;
    source->scales = from(self->scales, first);
    source->shifts = from(self->shifts, first);
    source->trends = from(self->trends, first);
    source->factors = from(self->factors, first);
    source->slopes = from(self->slopes, first);
    source->means = from(self->means, first);
    const sfi_serial saved = sfi_serial_begin();
    const sfem_status status = sfi_judge_field(arena, self, part, source, warnings);
    sfi_serial_end(&saved);
    return status;
}
