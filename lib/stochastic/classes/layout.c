/* What the patterns of a knowledge base consist of. */
#include "linalg/vector.h"
#include "stochastic/classes/base.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_LABEL = 200 };

/* Beyond these, the squares of weighted values could leave the range of a double. */
static const double least_weight = 1e-50, most_weight = 1e50;

sfem_status sfi_check_label(sfem_context *context, const char *kind, const char *name) {
    const size_t length = name ? strlen(name) : 0;
    bool is_plain = length > 0 && length <= LONGEST_LABEL && name[0] != ' ' && name[length - 1] != ' ';
    for (size_t i = 0; i < length && is_plain; i++)
        is_plain = (unsigned char)name[i] >= ' ';
    if (is_plain)
        return SFEM_OK;
    return SFI_REFUSE(
        context, "the name of a %s is 1 to %d bytes on one line, with no space at either end, not '%.80s'",
        kind, LONGEST_LABEL, name ? name : "");
}

sfem_status sfi_hand_over_classes(sfem_status status, sfem_classes **classes) {
    if (status != SFEM_OK) {
        sfem_classes_destroy(*classes);
        *classes = NULL;
    }
    return status;
}

static sfem_status start(sfem_context *context, sfem_pattern pattern, int64_t size, sfem_classes **classes) {
    sfem_classes *self = *classes = sfi_arena_create_owner(context, sizeof **classes);
    if (!self)
        return SFEM_ERROR_MEMORY;
    self->arena = &self->own;
    self->pattern = pattern;
    self->size = size;
    self->threshold = 0.9;
    self->contrast = 3;
    self->weights = SFI_NEW(self->arena, double, size);
    if (!self->weights)
        return SFEM_ERROR_MEMORY;
    sfi_fill(size, 1, self->weights);
    return SFEM_OK;
}

static sfem_status keep_names(sfem_classes *self, const char *const *names) {
    sfi_map seen = {0};
    self->names = SFI_NEW(self->arena, const char *, self->size);
    if (!self->names)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_map_reserve(self->arena, &seen, self->size));
    for (int64_t i = 0; i < self->size; i++) {
        SFI_TRY(sfi_check_label(self->arena->context, "response", names[i]));
        if (sfi_map_find_name(&seen, names[i]) >= 0)
            return SFI_REFUSE(self->arena->context, "the pattern has '%.80s' twice", names[i]);
        sfi_map_put_name(&seen, names[i], i);
        self->names[i] = sfi_arena_string(self->arena, names[i]);
        if (!self->names[i])
            return SFEM_ERROR_MEMORY;
    }
    sfi_arena_discard(self->arena, seen.entries);
    return SFEM_OK;
}

sfem_status sfem_classes_create_for_values(sfem_context *context, int64_t count, const char *const *names,
                                           const double *weights, sfem_classes **classes) {
    if (classes)
        *classes = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, classes);
    if (count < 2 || count > SFI_MOST_RECORDED_VALUES)
        return SFI_REFUSE(context, "a pattern has from 2 to %d values, not %" PRId64,
                          SFI_MOST_RECORDED_VALUES, count);
    for (int64_t i = 0; weights && i < count; i++)
        if (!(weights[i] >= least_weight && weights[i] <= most_weight))
            return SFI_REFUSE(context, "the weight of value %" PRId64 " must be from %g to %g, not %g", i + 1,
                              least_weight, most_weight, weights[i]);
    sfem_status status = start(context, names ? SFEM_PATTERN_RESPONSES : SFEM_PATTERN_VALUES, count, classes);
    if (status == SFEM_OK && weights)
        sfi_copy(count, weights, (*classes)->weights);
    if (status == SFEM_OK && names)
        status = keep_names(*classes, names);
    return sfi_hand_over_classes(status, classes);
}

static sfem_status keep_nodes(sfem_classes *self, int64_t count, const int64_t *nodes, double length) {
    sfi_map seen = {0};
    self->node_count = count;
    self->length = length;
    self->nodes = sfi_arena_copy(self->arena, nodes, count, sizeof *nodes);
    if (!self->nodes)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_map_reserve(self->arena, &seen, count));
    for (int64_t i = 0; i < count; i++) {
        if (nodes[i] <= 0 || sfi_map_find_id(&seen, nodes[i]) >= 0)
            return SFI_REFUSE(self->arena->context, "node %" PRId64 " is %s", nodes[i],
                              nodes[i] <= 0 ? "not positive" : "given twice");
        sfi_map_put_id(&seen, nodes[i], i);
        sfi_fill(3, length, self->weights + SFI_FREEDOMS * i + SFEM_RX);
    }
    sfi_arena_discard(self->arena, seen.entries);
    return SFEM_OK;
}

sfem_status sfem_classes_create_for_nodes(sfem_context *context, int32_t mode, int64_t count,
                                          const int64_t *nodes, double length, sfem_classes **classes) {
    if (classes)
        *classes = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, classes && nodes && mode >= 0);
    if (count < 1 || count > SFI_MOST_RECORDED_VALUES / SFI_FREEDOMS)
        return SFI_REFUSE(context, "a shape has from 1 to %d nodes, not %" PRId64,
                          SFI_MOST_RECORDED_VALUES / SFI_FREEDOMS, count);
    if (!(length >= least_weight && length <= most_weight))
        return SFI_REFUSE(context, "the length must be from %g to %g, not %g", least_weight, most_weight,
                          length);
    sfem_status status = start(context, mode > 0 ? SFEM_PATTERN_MODE : SFEM_PATTERN_DISPLACEMENTS,
                               SFI_FREEDOMS * count, classes);
    if (status == SFEM_OK) {
        (*classes)->mode = mode;
        status = keep_nodes(*classes, count, nodes, length);
    }
    return sfi_hand_over_classes(status, classes);
}

void sfem_classes_destroy(sfem_classes *classes) {
    if (classes && classes->arena == &classes->own)
        sfi_arena_release(&classes->own);
}

sfem_status sfem_classes_get_pattern(const sfem_classes *classes, sfem_pattern *pattern, int32_t *mode,
                                     int64_t *count) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, pattern && mode && count);
    *pattern = classes->pattern;
    *mode = classes->mode;
    *count = classes->size;
    return SFEM_OK;
}

sfem_status sfem_classes_get_nodes(const sfem_classes *classes, int64_t *count, const int64_t **nodes,
                                   double *length) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, count && nodes && length);
    *count = classes->node_count;
    *nodes = classes->nodes;
    *length = classes->nodes ? classes->length : NAN;
    return SFEM_OK;
}

sfem_status sfem_classes_get_values(const sfem_classes *classes, int64_t *count, const char *const **names,
                                    const double **weights) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, count && names && weights);
    *count = classes->nodes ? 0 : classes->size;
    *names = classes->names;
    *weights = classes->nodes ? NULL : classes->weights;
    return SFEM_OK;
}
