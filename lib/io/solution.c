#include "io/solution.h"

#include "io/json.h"
#include "io/reader.h"

#include <inttypes.h>
#include <math.h>

typedef struct nodal_values {
    int64_t count;
    const int64_t *nodes;
    const double *values;
} nodal_values;

sfem_status sfem_solution_summarise(sfem_context *context, const sfem_solution *solution, int64_t *nodes,
                                    double *displacements, double *reactions) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, solution && nodes && displacements && reactions);
    nodal_values moved = {0}, held = {0};
    SFI_TRY(sfem_solution_get_displacements(solution, &moved.count, &moved.nodes, &moved.values));
    SFI_TRY(sfem_solution_get_reactions(solution, &held.count, &held.nodes, &held.values));
    for (int32_t k = 0; k < 6; k++) {
        nodes[k] = 0;
        displacements[k] = NAN;
        for (int64_t i = 0; i < moved.count; i++)
            if (!isnan(moved.values[6 * i + k]) &&
                !(fabs(moved.values[6 * i + k]) <= fabs(displacements[k]))) {
                nodes[k] = moved.nodes[i];
                displacements[k] = moved.values[6 * i + k];
            }
    }
    for (int32_t k = 0; k < 3; k++) {
        reactions[k] = 0;
        for (int64_t i = 0; i < held.count; i++)
            reactions[k] += isnan(held.values[6 * i + k]) ? 0 : held.values[6 * i + k];
    }
    return SFEM_OK;
}

static void write_numbers(sfi_json *json, const char *key, int64_t count, const char *const *names,
                          const double *values, bool keeps_null) {
    sfi_json_open(json, key, '{');
    for (int64_t i = 0; i < count; i++)
        if (keeps_null || !isnan(values[i]))
            sfi_json_number(json, names[i], values[i]);
    sfi_json_close(json, '}');
}

static void write_by_node(sfi_json *json, const char *key, const char *const *names,
                          const nodal_values *table) {
    sfi_json_open(json, key, '{');
    for (int64_t i = 0; i < table->count; i++) {
        bool any = false;
        for (int32_t k = 0; k < 6; k++)
            any = any || !isnan(table->values[6 * i + k]);
        char id[24];
        sfi_format(json->context, id, sizeof id, "%" PRId64, table->nodes[i]);
        if (any)
            write_numbers(json, id, 6, names, &table->values[6 * i], false);
    }
    sfi_json_close(json, '}');
}

static sfem_status write_nodes(sfi_json *json, const sfem_solution *solution, const sfi_deck_summary *deck) {
    int64_t nodes[6];
    double largest[6], sums[3];
    SFI_TRY(sfem_solution_summarise(json->context, solution, nodes, largest, sums));
    sfi_json_open(json, "largest_displacements", '{');
    for (int32_t k = 0; k < 6; k++)
        if (nodes[k] != 0)
            write_numbers(json, sfi_freedom_keys[k], 2, (const char *const[]){"value", "node"},
                          (const double[]){largest[k], (double)nodes[k]}, true);
    sfi_json_close(json, '}');
    write_numbers(json, "reaction_sums", 3, sfi_force_keys, sums, true);
    sfi_json_open(json, "id_offsets", '{');
    for (int64_t i = 0; i < deck->instances.count; i++)
        sfi_json_number(json, deck->instances.items[i], (double)deck->offsets.items[i]);
    sfi_json_close(json, '}');
    nodal_values table = {0};
    SFI_TRY(sfem_solution_get_displacements(solution, &table.count, &table.nodes, &table.values));
    write_by_node(json, "displacements", sfi_freedom_keys, &table);
    SFI_TRY(sfem_solution_get_reactions(solution, &table.count, &table.nodes, &table.values));
    write_by_node(json, "reactions", sfi_force_keys, &table);
    return SFEM_OK;
}

static sfem_status write_responses(sfi_json *json, const sfem_solution *solution) {
    int64_t count = 0, slope_count = 0;
    const char *const *names = NULL, *const *causes = NULL;
    const double *values = NULL;
    uint32_t flags = 0;
    SFI_TRY(sfem_solution_get_flags(solution, &flags));
    SFI_TRY(sfem_solution_get_responses(solution, &count, &names, &values));
    write_numbers(json, "responses", count, names, values, true);
    if (!(flags & SFEM_SOLVE_GRADIENTS))
        return SFEM_OK;
    sfi_json_open(json, "gradients", '{');
    for (int64_t i = 0; i < count; i++) {
        SFI_TRY(sfem_solution_get_gradient(solution, i, &slope_count, &causes, &values));
        write_numbers(json, names[i], slope_count, causes, values, true);
    }
    sfi_json_close(json, '}');
    return SFEM_OK;
}

static sfem_status write_moments(sfi_json *json, const sfem_solution *solution) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *means = NULL, *stds = NULL;
    uint32_t flags = 0;
    SFI_TRY(sfem_solution_get_flags(solution, &flags));
    if (!(flags & SFEM_SOLVE_MOMENTS))
        return SFEM_OK;
    SFI_TRY(sfem_solution_get_response_moments(solution, &count, &names, &means, &stds));
    sfi_json_open(json, "moments", '{');
    for (int64_t i = 0; i < count; i++)
        write_numbers(json, names[i], 2, (const char *const[]){"mean", "std"},
                      (const double[]){means[i], stds[i]}, true);
    sfi_json_close(json, '}');
    nodal_values table = {0};
    SFI_TRY(
        sfem_solution_get_displacement_moments(solution, &table.count, &table.nodes, &table.values, &stds));
    write_by_node(json, "displacement_means", sfi_freedom_keys, &table);
    table.values = stds;
    write_by_node(json, "displacement_stds", sfi_freedom_keys, &table);
    return SFEM_OK;
}

static sfem_status write_failure(sfi_json *json, const sfem_solution *solution) {
    sfem_failure_mode mode = SFEM_FAILURE_NONE;
    int64_t element = 0;
    double load_factor = NAN, at = NAN;
    SFI_TRY(sfem_solution_get_failure(solution, &mode, &load_factor, &element, &at));
    sfi_json_open(json, "failure", '{');
    sfi_json_string(json, "mode", sfem_failure_mode_name(mode));
    sfi_json_number(json, "load_factor", load_factor);
    sfi_json_number(json, "element", element ? (double)element : NAN);
    sfi_json_number(json, "at", at);
    sfi_json_close(json, '}');
    return SFEM_OK;
}

static sfem_status write_path(sfi_json *json, const sfem_solution *solution) {
    int64_t count = 0, node = 0;
    sfem_freedom freedom = SFEM_UX;
    const double *load_factors = NULL;
    SFI_TRY(sfem_solution_get_load_path(solution, &count, &load_factors));
    if (count == 0)
        return SFEM_OK;
    SFI_TRY(write_failure(json, solution));
    SFI_TRY(sfem_solution_get_path_freedom(solution, &node, &freedom));
    sfi_json_open(json, "load_path", '{');
    sfi_json_number(json, "node", (double)node);
    sfi_json_string(json, "freedom", sfi_freedom_keys[freedom]);
    sfi_json_open(json, "load_factors", '[');
    for (int64_t point = 0; point < count; point++)
        sfi_json_number(json, NULL, load_factors[point]);
    sfi_json_close(json, ']');
    sfi_json_open(json, "displacements", '[');
    nodal_values table = {0};
    for (int64_t point = 0, row = 0; point < count; point++) {
        SFI_TRY(
            sfem_solution_get_path_displacements(solution, point, &table.count, &table.nodes, &table.values));
        while (table.nodes[row] != node)
            row++;
        sfi_json_number(json, NULL, table.values[6 * row + freedom]);
    }
    sfi_json_close(json, ']');
    write_by_node(json, "last_displacements", sfi_freedom_keys, &table);
    sfi_json_close(json, '}');
    return SFEM_OK;
}

sfem_status sfi_write_solution(sfem_context *context, const sfem_solution *solution,
                               const sfi_deck_summary *deck, sfem_write_callback write, void *user) {
    SFI_REQUIRE(context, solution && write);
    const char *const *warnings = NULL;
    int64_t count = 0;
    SFI_TRY(sfem_solution_get_warnings(solution, &count, &warnings));
    sfi_json json = {.context = context, .write = write, .user = user};
    sfi_json_open(&json, NULL, '{');
    sfi_json_number(&json, "sfem", 1);
    SFI_TRY(write_responses(&json, solution));
    SFI_TRY(write_moments(&json, solution));
    SFI_TRY(write_path(&json, solution));
    sfi_json_open(&json, "warnings", '[');
    for (int64_t i = 0; i < deck->warnings.count; i++)
        sfi_json_string(&json, NULL, deck->warnings.items[i]);
    for (int64_t i = 0; i < count; i++)
        sfi_json_string(&json, NULL, warnings[i]);
    sfi_json_close(&json, ']');
    if (deck->present)
        SFI_TRY(write_nodes(&json, solution, deck));
    sfi_json_close(&json, '}');
    return sfi_json_finish(&json);
}

sfem_status sfem_solution_write_json(sfem_context *context, const sfem_solution *solution,
                                     sfem_write_callback write, void *user) {
    return context ? sfi_write_solution(context, solution, &(sfi_deck_summary){0}, write, user)
                   : SFEM_ERROR_INPUT;
}
