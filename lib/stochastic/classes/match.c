/* The applicability of a record r to a pattern p is their squared cosine, with w the weight of each value:
 *
 *   a = (sum of w^2 r p)^2 / ((sum of w^2 r^2) (sum of w^2 p^2))
 *
 * That of a class is the highest of its records'. The records are not blended: the span of many would take in
 * shapes that are like none of them. With a1 and a2 those of the best two classes, a match is good if
 *
 *   a1 >= threshold   and   1 - a2 > contrast (1 - a1) */
#include "stochastic/classes/base.h"

#include <inttypes.h>
#include <string.h>

/* What rounding may do to an applicability or a mean rating. */
static const double rounding = 1e-10;

static double applicability(const sfem_classes *classes, const sfi_record *record, const double *values,
                            double norm) {
    double product = 0;
    for (int64_t i = 0; i < classes->size; i++)
        product += (classes->weights[i] * record->values[i]) * (classes->weights[i] * values[i]);
    const double cosine = product / record->norm / norm;
    return fmin(cosine * cosine, 1);
}

/* Equal ones stay in their order. */
static void sort_classes(sfem_match *match) {
    for (int64_t i = 1; i < match->class_count; i++) {
        const char *name = match->names[i];
        const double value = match->applicabilities[i];
        int64_t at = i;
        for (; at > 0 && match->applicabilities[at - 1] < value; at--) {
            match->names[at] = match->names[at - 1];
            match->applicabilities[at] = match->applicabilities[at - 1];
        }
        match->names[at] = name;
        match->applicabilities[at] = value;
    }
}

static bool is_good(const sfem_classes *classes, const sfem_match *match) {
    const double best = match->class_count > 0 ? match->applicabilities[0] : 0;
    const double next = match->class_count > 1 ? match->applicabilities[1] : 0;
    return best >= classes->threshold * (1 - rounding) &&
           (next == 0 || 1 - next > classes->contrast * (1 - best) + rounding);
}

sfem_status sfi_rank_classes(const sfem_classes *classes, const double *values, sfem_match *match) {
    sfi_arena *arena = &match->arena;
    match->size = classes->size;
    match->class_count = classes->class_names.count;
    match->values = sfi_arena_copy(arena, values, classes->size, sizeof *values);
    match->applicabilities = SFI_NEW(arena, double, match->class_count);
    match->names = SFI_NEW(arena, const char *, match->class_count);
    for (int64_t c = 0; c < match->class_count && !arena->failed; c++)
        match->names[c] = sfi_arena_string(arena, classes->class_names.items[c]);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    const double norm = sfi_normalise_pattern(classes, match->values);
    for (int64_t r = 0; r < classes->records.count; r++) {
        double *best = &match->applicabilities[classes->records.items[r].class_index];
        *best = fmax(*best, applicability(classes, &classes->records.items[r], match->values, norm));
    }
    sort_classes(match);
    match->chosen = is_good(classes, match) ? match->names[0] : NULL;
    return SFEM_OK;
}

/* A pattern that ties with another class's record stays a poor match, and must not be added again and again.
 */
static bool is_recorded(const sfem_match *match) {
    for (int64_t c = 0; c < match->class_count && match->applicabilities[c] > 1 - rounding; c++)
        if (strcmp(match->names[c], match->chosen) == 0)
            return true;
    return false;
}

sfem_status sfi_consult_host(sfem_classes *classes, sfem_match *match) {
    if (match->chosen || !classes->callback)
        return SFEM_OK;
    match->asking = classes;
    const int32_t answer = classes->callback(classes->user, match);
    match->asking = NULL;
    if (answer != 0)
        match->chosen = NULL;
    if (answer < 0)
        return SFI_FAIL(match->arena.context, SFEM_CANCELLED, "the callback for poor matches asked to stop");
    if (!match->chosen || is_recorded(match))
        return SFEM_OK;
    return sfi_has_room(classes, 1) ? sfem_classes_add(classes, match->chosen, match->size, match->values)
                                    : sfem_classes_add_class(classes, match->chosen);
}

sfem_status sfem_classes_match(sfem_classes *classes, int64_t count, const double *values,
                               sfem_match **match) {
    if (match)
        *match = NULL;
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, match);
    SFI_TRY(sfi_check_pattern(classes, count, values));
    sfem_match *made = sfi_arena_create_owner(classes->arena->context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    sfem_status status = sfi_rank_classes(classes, values, made);
    if (status == SFEM_OK)
        status = sfi_consult_host(classes, made);
    if (status == SFEM_OK)
        *match = made;
    else
        sfem_match_destroy(made);
    return status;
}

void sfem_match_destroy(sfem_match *match) {
    if (match && !match->asking)
        sfi_arena_release(&match->arena);
}

sfem_status sfem_match_get_class(const sfem_match *match, const char **name) {
    if (!match)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(match->arena.context, name);
    *name = match->chosen;
    return SFEM_OK;
}

sfem_status sfem_match_get_ranking(const sfem_match *match, int64_t *count, const char *const **names,
                                   const double **applicabilities) {
    if (!match)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(match->arena.context, count && names && applicabilities);
    *count = match->class_count;
    *names = match->names;
    *applicabilities = match->applicabilities;
    return SFEM_OK;
}

sfem_status sfem_match_get_pattern(const sfem_match *match, int64_t *count, const double **values) {
    if (!match)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(match->arena.context, count && values);
    *count = match->size;
    *values = match->values;
    return SFEM_OK;
}

sfem_status sfem_match_get_point(const sfem_match *match, int64_t *count, const char *const **names,
                                 const double **values) {
    if (!match)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(match->arena.context, count && names && values);
    *count = match->row_count;
    *names = match->row_names;
    *values = match->x;
    return SFEM_OK;
}

static sfem_status check_asking(const sfem_match *match) {
    if (!match)
        return SFEM_ERROR_INPUT;
    return match->asking ? SFEM_OK
                         : SFI_REFUSE(match->arena.context,
                                      "only the callback for poor matches can give a match its class");
}

sfem_status sfem_match_set_class(sfem_match *match, const char *name) {
    SFI_TRY(check_asking(match));
    SFI_TRY(sfi_check_label(match->arena.context, "class", name));
    const char *copy = sfi_arena_string(&match->arena, name);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    match->chosen = copy;
    return SFEM_OK;
}

static sfem_status find_mean_rating(sfem_context *context, int64_t count, const double *ratings,
                                    const double *weights, double *mean) {
    double sum = 0, total = 0;
    for (int64_t i = 0; i < count; i++) {
        const double weight = weights ? weights[i] : 1;
        if (!(ratings[i] >= 0 && ratings[i] <= 1))
            return SFI_REFUSE(context, "impact rating %" PRId64 " must be from 0 to 1, not %g", i + 1,
                              ratings[i]);
        if (!(weight >= 0))
            return SFI_REFUSE(context, "the weight of impact %" PRId64 " must be 0 or more, not %g", i + 1,
                              weight);
        sum += weight * ratings[i];
        total += weight;
    }
    if (!(total > 0 && isfinite(total)))
        return SFI_REFUSE(context, "the weights of the impacts must have a positive and finite sum");
    *mean = sum / total;
    return SFEM_OK;
}

sfem_status sfem_match_set_impacts(sfem_match *match, int64_t count, const double *ratings,
                                   const double *weights) {
    SFI_TRY(check_asking(match));
    sfem_context *context = match->arena.context;
    SFI_REQUIRE(context, count > 0 && count <= SFI_MOST_RECORDED_VALUES && ratings);
    double mean = 0, least = INFINITY;
    SFI_TRY(find_mean_rating(context, count, ratings, weights, &mean));
    const sfem_classes *classes = match->asking;
    const char *nearest = NULL;
    for (int64_t c = 0; c < classes->severities.count; c++) {
        const double distance = fabs(classes->severities.items[c] - (mean + rounding));
        if (distance < least) {
            least = distance;
            nearest = classes->class_names.items[c];
        }
    }
    if (!nearest)
        return SFI_REFUSE(context,
                          "impact ratings need classes with a severity, and the knowledge base has none");
    return sfem_match_set_class(match, nearest);
}
