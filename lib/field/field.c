/* Entering a field's description. */
#include "field/field.h"

#include "base/text.h"
#include "linalg/vector.h"

static const char *const method_names[] = {"midpoint", "nodal", "average",  "interpolation",     "kl",
                                           "ole",      "eole",  "legendre", "weighted_integral", NULL};

const char *sfem_field_method_name(int32_t index) {
    return index >= 0 && index < SFI_COUNT(method_names) ? method_names[index] : NULL;
}

const char *sfem_correlation_model_name(int32_t index) {
    const sfi_kernel *kernel = sfi_kernel_at(index);
    return kernel ? kernel->name : NULL;
}

static const char *kernel_name(const void *source, int32_t index) {
    (void)source;
    return sfem_correlation_model_name(index);
}

sfem_status sfi_check_field_lengths(sfem_context *context, const double lengths[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        if (!(lengths[axis] > 0 && isfinite(1 / lengths[axis])))
            return SFI_REFUSE(context, "the correlation length must be positive, not %g", lengths[axis]);
    if (isinf(lengths[0]) && isinf(lengths[1]) && isinf(lengths[2]))
        return SFI_REFUSE(context, "the correlation length must be finite along some axis");
    return SFEM_OK;
}

static sfem_status create(const sfem_distribution *marginal, sfem_field start, double length,
                          sfem_field **field) {
    sfem_context *context = sfi_distribution_context(marginal);
    sfi_fill(3, sfi_field_is_full(&start) ? 1 : length, start.lengths);
    SFI_TRY(sfi_check_field_lengths(context, start.lengths));
    *field = sfi_arena_create_owner(context, sizeof **field);
    if (!*field)
        return SFEM_ERROR_MEMORY;
    start.arena = (*field)->arena;
    start.marginal = sfi_distribution_retain(marginal);
    start.smoothness = 1.5;
    start.variance = 1;
    start.order = -1;
    **field = start;
    return SFEM_OK;
}

sfem_status sfem_field_create(const sfem_distribution *marginal, const char *correlation, double length,
                              sfem_field **field) {
    if (field)
        *field = NULL;
    if (!marginal)
        return SFEM_ERROR_INPUT;
    sfem_context *context = sfi_distribution_context(marginal);
    SFI_REQUIRE(context, correlation && field);
    int32_t index = 0;
    SFI_TRY(sfi_find_keyword(context, "correlation model", correlation, kernel_name, NULL, &index));
    return create(marginal, (sfem_field){.kernel = sfi_kernel_at(index)}, length, field);
}

sfem_status sfem_field_create_with_kernel(const sfem_distribution *marginal, sfem_kernel_callback kernel,
                                          void *user, double length, sfem_field **field) {
    if (field)
        *field = NULL;
    if (!marginal)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(sfi_distribution_context(marginal), kernel && field);
    return create(marginal, (sfem_field){.host_kernel = kernel, .kernel_user = user}, length, field);
}

void sfem_field_destroy(sfem_field *field) {
    if (!field)
        return;
    sfem_distribution_destroy(field->marginal);
    sfi_arena_release(&field->arena);
}

sfem_status sfem_field_set_lengths(sfem_field *field, double x, double y, double z) {
    if (!field)
        return SFEM_ERROR_INPUT;
    const double lengths[3] = {x, y, z};
    SFI_TRY(sfi_check_field_lengths(field->arena.context, lengths));
    if (!sfi_field_is_full(field))
        sfi_copy(3, lengths, field->lengths);
    field->omits_z = false;
    return SFEM_OK;
}

sfem_status sfem_field_set_plane_lengths(sfem_field *field, double x, double y) {
    SFI_TRY(sfem_field_set_lengths(field, x, y, INFINITY));
    field->omits_z = true;
    return SFEM_OK;
}

sfem_status sfem_field_set_smoothness(sfem_field *field, double smoothness) {
    if (!field)
        return SFEM_ERROR_INPUT;
    if (!field->kernel || !field->kernel->has_smoothness)
        return SFI_REFUSE(field->arena.context, "only the matern correlation has a smoothness");
    if (!(smoothness >= 0.1 && smoothness <= 50))
        return SFI_REFUSE(field->arena.context, "the smoothness must be from 0.1 to 50, not %g", smoothness);
    field->smoothness = smoothness;
    return SFEM_OK;
}

sfem_status sfem_field_set_space(sfem_field *field, sfem_space space) {
    if (!field)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(field->arena.context, space == SFEM_SPACE_PHYSICAL || space == SFEM_SPACE_GAUSSIAN);
    field->space = space;
    return SFEM_OK;
}

sfem_status sfem_field_set_profile(sfem_field *field, sfem_profile_callback profile, void *user) {
    if (!field)
        return SFEM_ERROR_INPUT;
    field->profile = profile;
    field->profile_user = user;
    return SFEM_OK;
}

sfem_status sfem_field_add_measurements(sfem_field *field, int64_t count, const double *points,
                                        const double *values, const double *errors) {
    if (!field)
        return SFEM_ERROR_INPUT;
    sfem_context *context = field->arena.context;
    SFI_REQUIRE(context, count == 0 || (count > 0 && count <= INT32_MAX && points && values));
    if (!sfi_all_finite(3 * count, points) || !sfi_all_finite(count, values))
        return SFI_REFUSE(context, "the place and the value of a measurement must be finite");
    for (int64_t i = 0; i < count && errors; i++)
        if (!(errors[i] >= 0 && isfinite(errors[i])))
            return SFI_REFUSE(context, "the error of a measurement must be zero or more, not %g", errors[i]);
    SFI_TRY(SFI_RESERVE(&field->arena, field->measurements, count));
    for (int64_t i = 0; i < count; i++)
        field->measurements.items[field->measurements.count++] = (sfi_measurement){
            {points[3 * i], points[3 * i + 1], points[3 * i + 2]}, values[i], errors ? errors[i] : 0};
    return SFEM_OK;
}

sfem_status sfem_field_set_method(sfem_field *field, const char *method) {
    if (!field)
        return SFEM_ERROR_INPUT;
    sfem_context *context = field->arena.context;
    SFI_REQUIRE(context, method);
    int32_t index = 0;
    SFI_TRY(sfi_find_keyword(context, "field method", method, sfi_keyword_from_array, method_names, &index));
    field->method = (sfi_field_method)index;
    return SFEM_OK;
}

sfem_status sfem_field_set_terms(sfem_field *field, int64_t terms) {
    if (!field)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(field->arena.context, terms >= 0 && terms <= INT32_MAX);
    field->terms = terms;
    return SFEM_OK;
}

sfem_status sfem_field_set_variance(sfem_field *field, double share) {
    if (!field)
        return SFEM_ERROR_INPUT;
    if (!(share > 0 && share <= 1))
        return SFI_REFUSE(field->arena.context,
                          "the share of the variance to keep must be above 0 and at most 1, not %g", share);
    field->variance = share;
    return SFEM_OK;
}

sfem_status sfem_field_set_order(sfem_field *field, int32_t order) {
    if (!field)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(field->arena.context, order >= -1 && order < SFI_MOST_POLYNOMIALS);
    field->order = order;
    return SFEM_OK;
}

sfem_status sfem_field_set_cell_size(sfem_field *field, double size) {
    if (!field)
        return SFEM_ERROR_INPUT;
    if (!(size >= 0 && isfinite(size)))
        return SFI_REFUSE(field->arena.context, "the size of a cell must be positive, not %g", size);
    field->cell_size = size;
    return SFEM_OK;
}

sfem_status sfem_field_set_cells_by_group(sfem_field *field, int32_t by_group) {
    if (!field)
        return SFEM_ERROR_INPUT;
    field->cells_by_group = by_group != 0;
    return SFEM_OK;
}

sfem_status sfem_field_set_rescale(sfem_field *field, int32_t rescale) {
    if (!field)
        return SFEM_ERROR_INPUT;
    field->rescale = rescale != 0;
    return SFEM_OK;
}

sfem_status sfi_check_field(sfem_context *context, const sfem_field *field) {
    const sfi_field_method method = field->method;
    if (field->arena.context != context)
        return SFI_REFUSE(context, "the field was made in another context");
    if (field->cell_size > 0 && field->cells_by_group)
        return SFI_REFUSE(context, "cells have a size or follow the groups, but not both");
    if ((field->cell_size > 0 || field->cells_by_group) &&
        (method == SFI_LEGENDRE || method == SFI_WEIGHTED_INTEGRAL))
        return SFI_REFUSE(context, "the method %s has no cells", method_names[method]);
    if (field->cells_by_group && (method == SFI_NODAL || method == SFI_INTERPOLATION))
        return SFI_REFUSE(context, "the method %s needs cells with corners: give them a size",
                          method_names[method]);
    if (field->order >= 0 && method != SFI_LEGENDRE)
        return SFI_REFUSE(context, "only the method legendre has an order");
    return SFEM_OK;
}

sfem_status sfi_check_fields_agree(sfem_context *context, const sfem_field *first, const sfem_field *second) {
    const sfem_field *a = first, *b = second;
    const struct {
        const char *name;
        bool agrees;
    } settings[] = {
        {"correlation model", a->kernel == b->kernel && a->host_kernel == b->host_kernel &&
                                  a->kernel_user == b->kernel_user && a->smoothness == b->smoothness},
        {"length",
         a->lengths[0] == b->lengths[0] && a->lengths[1] == b->lengths[1] && a->lengths[2] == b->lengths[2]},
        {"space", a->space == b->space},
        {"method", a->method == b->method && a->order == b->order},
        {"truncation", a->terms == b->terms && a->variance == b->variance && a->rescale == b->rescale},
        {"cells", a->cell_size == b->cell_size && a->cells_by_group == b->cells_by_group}};
    for (int32_t i = 0; i < SFI_COUNT(settings); i++)
        if (!settings[i].agrees)
            return SFI_REFUSE(context, "fields that are correlated with each other must have the same %s",
                              settings[i].name);
    return SFEM_OK;
}
