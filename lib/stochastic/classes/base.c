/* The classes and records of a knowledge base. */
#include "stochastic/classes/base.h"

#include <inttypes.h>
#include <string.h>

int64_t sfi_find_class(const sfem_classes *classes, const char *name) {
    for (int64_t i = 0; i < classes->class_names.count; i++)
        if (strcmp(classes->class_names.items[i], name) == 0)
            return i;
    return -1;
}

sfem_status sfem_classes_add_class(sfem_classes *classes, const char *name) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = classes->arena;
    SFI_TRY(sfi_check_label(arena->context, "class", name));
    if (sfi_find_class(classes, name) >= 0)
        return SFEM_OK;
    if (classes->class_names.count == SFI_MOST_CLASSES)
        return SFI_REFUSE(arena->context, "a knowledge base holds at most %d classes", SFI_MOST_CLASSES);
    SFI_TRY(SFI_RESERVE(arena, classes->class_names, 1));
    SFI_TRY(SFI_RESERVE(arena, classes->severities, 1));
    const char *copy = sfi_arena_string(arena, name);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    classes->class_names.items[classes->class_names.count++] = copy;
    classes->severities.items[classes->severities.count++] = NAN;
    return SFEM_OK;
}

static sfem_status check_severity(const sfem_classes *self, const char *name, double severity) {
    for (int64_t i = 0; i < self->severities.count; i++)
        if (self->severities.items[i] == severity && strcmp(self->class_names.items[i], name) != 0)
            return SFI_REFUSE(
                self->arena->context,
                "'%.80s' and '%.80s' cannot both have the severity %g: ratings could not tell them apart",
                self->class_names.items[i], name, severity);
    return SFEM_OK;
}

sfem_status sfem_classes_set_severity(sfem_classes *classes, const char *name, double severity) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_TRY(sfi_check_label(classes->arena->context, "class", name));
    if (!(severity >= 0 && severity <= 1))
        return SFI_REFUSE(classes->arena->context, "the severity of '%.80s' must be from 0 to 1, not %g",
                          name, severity);
    SFI_TRY(check_severity(classes, name, severity));
    SFI_TRY(sfem_classes_add_class(classes, name));
    classes->severities.items[sfi_find_class(classes, name)] = severity;
    return SFEM_OK;
}

bool sfi_has_room(const sfem_classes *classes, int64_t count) {
    const int64_t records = classes->records.count + count;
    return records <= SFI_MOST_RECORDS && records * classes->size <= SFI_MOST_RECORDED_VALUES;
}

sfem_status sfi_check_pattern(const sfem_classes *classes, int64_t count, const double *values) {
    sfem_context *context = classes->arena->context;
    if (count != classes->size || !values)
        return SFI_REFUSE(context,
                          "the pattern has %" PRId64 " values, and those of the knowledge base %" PRId64 "%s",
                          values ? count : 0, classes->size,
                          classes->nodes ? ", six for each node: it may be from another mesh" : "");
    bool has_size = false;
    for (int64_t i = 0; i < count; i++) {
        if (isinf(values[i]) || (isnan(values[i]) && !classes->nodes))
            return SFI_REFUSE(context, "value %" PRId64 " of the pattern is not finite", i + 1);
        has_size = has_size || fabs(values[i]) > 0;
    }
    return has_size ? SFEM_OK : SFI_REFUSE(context, "the pattern is all zeros, and so has no shape to match");
}

/* A power of 2 changes no digit, so a record that is saved and added again stays the same. */
double sfi_normalise_pattern(const sfem_classes *classes, double *values) {
    double largest = 0, squares = 0;
    for (int64_t i = 0; i < classes->size; i++)
        largest = fmax(largest, fabs(values[i]));
    if (largest == 0 || isinf(largest))
        return 0;
    const int exponent = ilogb(largest);
    for (int64_t i = 0; i < classes->size; i++) {
        const double value = ldexp(values[i], -exponent);
        values[i] = fabs(value) > 0 ? value : 0;
        squares += (classes->weights[i] * values[i]) * (classes->weights[i] * values[i]);
    }
    return sqrt(squares);
}

sfem_status sfem_classes_add(sfem_classes *classes, const char *name, int64_t count, const double *values) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = classes->arena;
    SFI_TRY(sfi_check_pattern(classes, count, values));
    if (!sfi_has_room(classes, 1))
        return SFI_REFUSE(arena->context,
                          "the knowledge base is full: it holds at most %d records, and %d values in all",
                          SFI_MOST_RECORDS, SFI_MOST_RECORDED_VALUES);
    SFI_TRY(SFI_RESERVE(arena, classes->records, 1));
    double *copy = sfi_arena_copy(arena, values, count, sizeof *values);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    const sfem_status status = sfem_classes_add_class(classes, name);
    if (status != SFEM_OK) {
        sfi_arena_discard(arena, copy);
        return status;
    }
    const double norm = sfi_normalise_pattern(classes, copy);
    classes->records.items[classes->records.count++] =
        (sfi_record){sfi_find_class(classes, name), copy, norm};
    return SFEM_OK;
}

/* ---- Merging ---- */

static void describe_pattern(const sfem_classes *self, char text[64]) {
    static const char *const kinds[] = {"values of the host's", "responses", "displacements",
                                        "buckling mode"};
    if (self->pattern == SFEM_PATTERN_MODE)
        sfi_format(self->arena->context, text, 64, "%s %d", kinds[self->pattern], self->mode);
    else
        sfi_format(self->arena->context, text, 64, "%" PRId64 " %s", self->size, kinds[self->pattern]);
}

static sfem_status check_alike(const sfem_classes *self, const sfem_classes *other) {
    sfem_context *context = self->arena->context;
    if (self->mesh.nodes > 0)
        SFI_TRY(sfi_check_topology(context, other, self->mesh));
    if (self->pattern != other->pattern || self->mode != other->mode || self->size != other->size) {
        char wanted[64], given[64];
        describe_pattern(self, wanted);
        describe_pattern(other, given);
        return SFI_REFUSE(context, "the knowledge base has patterns of %s, not of %s", given, wanted);
    }
    for (int64_t i = 0; i < self->size && self->names; i++)
        if (strcmp(self->names[i], other->names[i]) != 0)
            return SFI_REFUSE(context, "response %" PRId64 " of the knowledge base is '%.80s', not '%.80s'",
                              i + 1, other->names[i], self->names[i]);
    for (int64_t c = 0; c < other->class_names.count; c++)
        SFI_TRY(check_severity(self, other->class_names.items[c], other->severities.items[c]));
    return SFEM_OK;
}

/* The place of each value of `self` among those of `other`. */
static sfem_status find_places(sfi_arena *scratch, const sfem_classes *self, const sfem_classes *other,
                               int64_t *places) {
    sfi_map index = {0};
    SFI_TRY(sfi_map_reserve(scratch, &index, other->node_count));
    for (int64_t i = 0; i < other->node_count; i++)
        sfi_map_put_id(&index, other->nodes[i], i);
    for (int64_t i = 0; i < self->size; i++) {
        const int64_t node = i / SFI_FREEDOMS,
                      there = self->nodes ? sfi_map_find_id(&index, self->nodes[node]) : node;
        if (there < 0)
            return SFI_REFUSE(scratch->context,
                              "the knowledge base is for another mesh: it has no node %" PRId64,
                              self->nodes[node]);
        places[i] = SFI_FREEDOMS * there + i % SFI_FREEDOMS;
    }
    return SFEM_OK;
}

static sfem_status add_all(sfi_arena *scratch, sfem_classes *self, const sfem_classes *other) {
    int64_t *places = SFI_NEW(scratch, int64_t, self->size);
    double *values = SFI_NEW(scratch, double, self->size);
    if (!places || !values)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(find_places(scratch, self, other, places));
    for (int64_t c = 0; c < other->class_names.count; c++)
        SFI_TRY(sfem_classes_add_class(self, other->class_names.items[c]));
    for (int64_t r = 0; r < other->records.count; r++) {
        const sfi_record *record = &other->records.items[r];
        for (int64_t i = 0; i < self->size; i++) /* a shape's weights carry its unit of length */
            values[i] =
                record->values[places[i]] * (self->nodes ? other->weights[places[i]] / self->weights[i] : 1);
        SFI_TRY(sfem_classes_add(self, other->class_names.items[record->class_index], self->size, values));
    }
    return SFEM_OK;
}

sfem_status sfem_classes_merge(sfem_classes *classes, const sfem_classes *other) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, other && other != classes);
    SFI_TRY(check_alike(classes, other));
    const int64_t class_count = classes->class_names.count, record_count = classes->records.count;
    sfi_arena scratch = {.context = classes->arena->context};
    const sfem_status status = add_all(&scratch, classes, other);
    sfi_arena_release(&scratch);
    if (status != SFEM_OK) {
        while (classes->records.count > record_count)
            sfi_arena_discard(classes->arena, classes->records.items[--classes->records.count].values);
        classes->class_names.count = classes->severities.count = class_count;
        return status;
    }
    for (int64_t c = 0; c < other->class_names.count; c++)
        if (!isnan(other->severities.items[c]))
            classes->severities.items[sfi_find_class(classes, other->class_names.items[c])] =
                other->severities.items[c];
    if (classes->mesh.nodes == 0)
        classes->mesh = other->mesh;
    return sfem_classes_set_limits(classes, other->threshold, other->contrast);
}

/* ---- Settings and contents ---- */

sfem_status sfem_classes_set_limits(sfem_classes *classes, double threshold, double contrast) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    if (!(threshold > 0 && threshold <= 1))
        return SFI_REFUSE(classes->arena->context, "the threshold must be above 0 and at most 1, not %g",
                          threshold);
    if (!(contrast >= 1 && isfinite(contrast)))
        return SFI_REFUSE(classes->arena->context, "the contrast must be finite and at least 1, not %g",
                          contrast);
    classes->threshold = threshold;
    classes->contrast = contrast;
    return SFEM_OK;
}

sfem_status sfem_classes_get_limits(const sfem_classes *classes, double *threshold, double *contrast) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, threshold && contrast);
    *threshold = classes->threshold;
    *contrast = classes->contrast;
    return SFEM_OK;
}

sfem_status sfem_classes_set_callback(sfem_classes *classes, sfem_match_callback callback, void *user) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    classes->callback = callback;
    classes->user = user;
    return SFEM_OK;
}

sfem_status sfem_classes_get_classes(const sfem_classes *classes, int64_t *count, const char *const **names,
                                     const double **severities) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, count && names && severities);
    *count = classes->class_names.count;
    *names = classes->class_names.items;
    *severities = classes->severities.items;
    return SFEM_OK;
}

sfem_status sfem_classes_get_record_count(const sfem_classes *classes, int64_t *count) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, count);
    *count = classes->records.count;
    return SFEM_OK;
}

sfem_status sfem_classes_get_record(const sfem_classes *classes, int64_t index, const char **name,
                                    int64_t *count, const double **values) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context,
                name && count && values && index >= 0 && index < classes->records.count);
    *name = classes->class_names.items[classes->records.items[index].class_index];
    *count = classes->size;
    *values = classes->records.items[index].values;
    return SFEM_OK;
}
