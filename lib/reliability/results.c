#include "reliability/results.h"

#include "linalg/vector.h"

#include <inttypes.h>

static void start_result(sfem_result *result, sfi_arena *arena, const char *name, const char *method) {
    *result = (sfem_result){.arena = arena,
                            .name = sfi_arena_string(arena, name),
                            .method = method,
                            .message = "cancelled before there was an estimate"};
    sfi_fill(SFI_QUANTITY_COUNT, NAN, result->numbers);
}

static sfem_status start_results(sfem_results *results, const sfi_limit_states *states, const char *method) {
    sfi_arena *arena = &results->arena;
    const sfi_joint *joint = states->joint;
    results->count = states->count;
    results->each = SFI_NEW(arena, sfem_result, states->count);
    results->shown = SFI_NEW(arena, const sfem_result *, states->count);
    results->source_names = SFI_NEW(arena, const char *, joint->source_count);
    results->row_names = sfi_joint_row_names(arena, joint);
    for (int64_t s = 0; s < joint->source_count && !arena->failed; s++)
        results->source_names[s] = sfi_arena_string(arena, joint->sources[s].name);
    for (int64_t i = 0; i < states->count && !arena->failed; i++) {
        sfem_result *result = &results->each[i];
        start_result(result, arena, states->each[i].name, method);
        result->numbers[SFEM_EVALUATIONS] = 0;
        if (!states->each[i].is_hidden)
            results->shown[results->shown_count++] = result;
    }
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

sfem_status sfi_results_create(sfem_context *context, const sfi_limit_states *states, const char *method,
                               sfem_results **results) {
    *results = sfi_arena_create_owner(context, sizeof **results);
    if (!*results)
        return SFEM_ERROR_MEMORY;
    const sfem_status status = start_results(*results, states, method);
    if (status != SFEM_OK) {
        sfem_results_destroy(*results);
        *results = NULL;
    }
    return status;
}

sfem_status sfi_results_create_bare(sfem_context *context, int64_t count, const char *const *names,
                                    const char *method, sfem_results **results) {
    sfem_results *made = sfi_arena_create_owner(context, sizeof *made);
    *results = NULL;
    if (!made)
        return SFEM_ERROR_MEMORY;
    made->count = made->shown_count = count;
    made->each = SFI_NEW(&made->arena, sfem_result, count);
    made->shown = SFI_NEW(&made->arena, const sfem_result *, count);
    for (int64_t i = 0; i < count && !made->arena.failed; i++) {
        start_result(&made->each[i], &made->arena, names[i], method);
        made->each[i].numbers[SFEM_EVALUATIONS] = 0;
        made->shown[i] = &made->each[i];
    }
    if (made->arena.failed) {
        sfem_results_destroy(made);
        return SFEM_ERROR_MEMORY;
    }
    *results = made;
    return SFEM_OK;
}

sfem_status sfi_results_keep(sfem_results *results, sfem_results *other) {
    const sfem_status status = SFI_RESERVE(&results->arena, results->kept, 1);
    if (status == SFEM_OK)
        results->kept.items[results->kept.count++] = other;
    else
        sfem_results_destroy(other);
    return status;
}

void sfi_results_move(sfem_results *results, sfem_context *context) {
    if (!results)
        return;
    results->arena.context = context;
    for (int64_t i = 0; i < results->kept.count; i++)
        sfi_results_move(results->kept.items[i], context);
}

void sfem_results_destroy(sfem_results *results) {
    if (!results)
        return;
    for (int64_t i = 0; i < results->kept.count; i++)
        sfem_results_destroy(results->kept.items[i]);
    sfi_arena_release(&results->arena);
}

sfem_status sfi_result_reject(sfem_result *result, const char *format, ...) {
    char text[SFI_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(result->arena->context, text, sizeof text, format, arguments);
    va_end(arguments);
    const char *copy = sfi_arena_string(result->arena, text);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    result->message = copy;
    return SFEM_OK;
}

sfem_status sfi_result_add_part(sfem_result *result, sfem_parts parts, const char *name, sfem_result **part) {
    sfi_arena *arena = result->arena;
    char place[24];
    sfi_format(arena->context, place, sizeof place, "%" PRId64, result->parts[parts].count + 1);
    SFI_TRY(SFI_RESERVE(arena, result->parts[parts], 1));
    *part = SFI_NEW(arena, sfem_result, 1);
    if (*part)
        start_result(*part, arena, name ? name : place, result->method);
    if (!*part || !(*part)->name)
        return SFEM_ERROR_MEMORY;
    result->parts[parts].items[result->parts[parts].count++] = *part;
    return SFEM_OK;
}

sfem_status sfi_result_add_table(sfem_result *result, sfem_table table, int64_t count,
                                 const char *const *names) {
    double *values = SFI_NEW(result->arena, double, count);
    if (!values)
        return SFEM_ERROR_MEMORY;
    result->tables[table] = (sfi_table){count, names, values};
    return SFEM_OK;
}

void sfi_result_normalise_importance(sfem_result *result) {
    const sfi_table *table = &result->tables[SFEM_IMPORTANCE];
    double sum = 0;
    for (int64_t i = 0; i < table->count; i++)
        sum += table->values[i];
    for (int64_t i = 0; i < table->count; i++)
        table->values[i] /= sum;
}

sfem_status sfem_results_get_count(const sfem_results *results, int64_t *count) {
    if (!results)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(results->arena.context, count);
    *count = results->shown_count;
    return SFEM_OK;
}

sfem_status sfem_results_get(const sfem_results *results, int64_t index, const sfem_result **result) {
    if (!results)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(results->arena.context, result && index >= 0 && index < results->shown_count);
    *result = results->shown[index];
    return SFEM_OK;
}

sfem_status sfem_result_get_name(const sfem_result *result, const char **name) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, name);
    *name = result->name;
    return SFEM_OK;
}

sfem_status sfem_result_get_method(const sfem_result *result, const char **method) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, method);
    *method = result->method;
    return SFEM_OK;
}

sfem_status sfem_result_get_convergence(const sfem_result *result, int32_t *converged, const char **message) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, converged);
    *converged = result->message[0] == '\0';
    if (message)
        *message = result->message;
    return SFEM_OK;
}

sfem_status sfem_result_get_warnings(const sfem_result *result, int64_t *count,
                                     const char *const **warnings) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, count && warnings);
    *count = result->warnings.count;
    *warnings = result->warnings.items;
    return SFEM_OK;
}

sfem_status sfem_result_get_steps(const sfem_result *result, int64_t *count, const char *const **steps) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, count && steps);
    *count = result->steps.count;
    *steps = result->steps.items;
    return SFEM_OK;
}

sfem_status sfem_result_get_part_count(const sfem_result *result, sfem_parts parts, int64_t *count) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, count && (unsigned)parts < SFI_PARTS_COUNT);
    *count = result->parts[parts].count;
    return SFEM_OK;
}

sfem_status sfem_result_get_part(const sfem_result *result, sfem_parts parts, int64_t index,
                                 const sfem_result **part) {
    int64_t count = 0;
    SFI_TRY(sfem_result_get_part_count(result, parts, &count));
    SFI_REQUIRE(result->arena->context, part && index >= 0 && index < count);
    *part = result->parts[parts].items[index];
    return SFEM_OK;
}

sfem_status sfem_result_get_number(const sfem_result *result, sfem_quantity quantity, double *value) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, value && (unsigned)quantity < SFI_QUANTITY_COUNT);
    *value = result->numbers[quantity];
    return SFEM_OK;
}

sfem_status sfem_result_get_table(const sfem_result *result, sfem_table table, int64_t *count,
                                  const char *const **names, const double **values) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, count && names && values && (unsigned)table < SFI_TABLE_COUNT);
    *count = result->tables[table].count;
    *names = result->tables[table].names;
    *values = result->tables[table].values;
    return SFEM_OK;
}

sfem_status sfem_result_get_statistics(const sfem_result *result, const sfem_statistics **statistics) {
    if (!result)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(result->arena->context, statistics);
    *statistics = result->statistics;
    return SFEM_OK;
}

sfem_status sfem_results_get_response_count(const sfem_results *results, int64_t *count) {
    if (!results)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(results->arena.context, count);
    *count = results->response_count;
    return SFEM_OK;
}

sfem_status sfem_results_get_response(const sfem_results *results, int64_t index,
                                      const sfem_statistics **statistics) {
    if (!results)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(results->arena.context, statistics && index >= 0 && index < results->response_count);
    *statistics = results->responses[index];
    return SFEM_OK;
}
