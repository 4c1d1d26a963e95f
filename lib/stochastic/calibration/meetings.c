/* A mesh keeps the joins that it was made with. If other constants bring two of its nodes together, a
 * generator would have joined them, so the results say that they are not. The nodes are sorted along a skew
 * direction. */
#include "stochastic/calibration/view.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct station {
    double key, now[3], before[3];
    int64_t id;
} station;

static sfem_status mean_of(const sfem_problem *problem, const double *constants, int64_t symbol,
                           double *value) {
    const sfi_symbol_kind kind = sfi_kind_of(symbol);
    if (kind == SFI_SYMBOL_CONSTANT) {
        *value = constants[sfi_index_of(symbol)];
        return SFEM_OK;
    }
    sfem_problem at = *problem;
    at.constant_values.items = (double *)constants;
    sfem_distribution *marginal = NULL;
    const int64_t source = sfi_index_of(symbol) + (kind == SFI_SYMBOL_FIELD ? problem->variables.count : 0);
    SFI_TRY(sfi_random_marginal(&at, sfi_random_at(problem, source), &marginal));
    const sfi_distribution_summary *summary = sfi_distribution_summarise(marginal);
    *value = isfinite(summary->mean) ? summary->mean : summary->median;
    sfem_distribution_destroy(marginal);
    return SFEM_OK;
}

/* Now, and before. NaN where the problem does not exist. */
static sfem_status evaluate(sfi_arena *arena, const sfem_problem *problem, const double *before,
                            const char *text, double values[2]) {
    sfi_expression formula;
    SFI_TRY(sfi_parse_in_scope(arena, problem, text, SFEM_SCOPE_ELEMENT, &formula));
    double *arguments = SFI_NEW(arena, double, 2 * ((int64_t)formula.symbol_count + formula.step_count));
    if (!arguments)
        return SFEM_ERROR_MEMORY;
    double *derivatives = arguments + formula.symbol_count;
    for (int32_t side = 0; side < 2; side++) {
        for (int32_t i = 0; i < formula.symbol_count; i++) {
            arguments[i] = NAN;
            const sfem_status status = mean_of(problem, side ? before : problem->constant_values.items,
                                               formula.symbols[i], &arguments[i]);
            if (!sfi_is_local_failure(status))
                SFI_TRY(status);
        }
        values[side] = sfi_expression_differentiate(&formula, arguments, derivatives + formula.symbol_count,
                                                    derivatives);
    }
    return SFEM_OK;
}

static sfem_status place_nodes(sfi_arena *arena, const sfem_problem *problem, const double *before,
                               station *nodes, bool *have_moved) {
    const sfem_model *model = &problem->model;
    double *values = SFI_NEW(arena, double, 2 * model->formulas.count);
    bool *is_known = SFI_NEW(arena, bool, model->formulas.count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < model->nodes.count; i++) {
        nodes[i].id = model->nodes.items[i].id;
        for (int32_t axis = 0; axis < 3; axis++)
            nodes[i].now[axis] = nodes[i].before[axis] = model->nodes.items[i].position[axis];
    }
    for (int64_t i = 0; i < model->shifts.count; i++) {
        const sfi_nodal_number *shift = &model->shifts.items[i];
        const int64_t formula = shift->number.formula;
        const double *value = (const double[]){1, 1};
        if (formula != SFI_NO_FORMULA) {
            if (!is_known[formula])
                SFI_TRY(
                    evaluate(arena, problem, before, model->formulas.items[formula], &values[2 * formula]));
            is_known[formula] = true;
            value = &values[2 * formula];
        }
        nodes[shift->node].now[shift->freedom] += shift->number.factor * value[0];
        nodes[shift->node].before[shift->freedom] += shift->number.factor * value[1];
        *have_moved = *have_moved || value[0] != value[1];
    }
    return SFEM_OK;
}

static int compare_stations(const void *first, const void *second) {
    const station *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : (a->id > b->id) - (a->id < b->id);
}

static double gap(const double a[3], const double b[3]) {
    return fabs(a[0] - b[0]) + fabs(a[1] - b[1]) + fabs(a[2] - b[2]);
}

static bool find_meeting(station *nodes, int64_t count, int64_t ids[2]) {
    enum { MOST_ABREAST = 64 };
    double reach = 0;
    for (int64_t i = 0; i < count; i++) {
        nodes[i].key = 0.5377 * nodes[i].now[0] + 0.8622 * nodes[i].now[1] + 0.3188 * nodes[i].now[2];
        if (!isfinite(nodes[i].key))
            return false;
        reach = fmax(reach, 1e-7 * gap(nodes[i].now, nodes[0].now));
    }
    qsort(nodes, (size_t)count, sizeof *nodes, compare_stations);
    for (int64_t i = 0; i < count; i++)
        for (int64_t j = i + 1;
             j < sfi_smaller(count, i + MOST_ABREAST) && nodes[j].key - nodes[i].key <= reach; j++)
            if (gap(nodes[i].now, nodes[j].now) <= reach && gap(nodes[i].before, nodes[j].before) > reach) {
                ids[0] = sfi_smaller(nodes[i].id, nodes[j].id);
                ids[1] = sfi_larger(nodes[i].id, nodes[j].id);
                return true;
            }
    return false;
}

sfem_status sfi_warn_of_meeting(const sfem_problem *problem, const double *before, sfem_results *results) {
    if (problem->model.shifts.count == 0)
        return SFEM_OK;
    sfi_arena arena = {.context = problem->arena.context};
    station *nodes = SFI_NEW(&arena, station, problem->model.nodes.count);
    bool have_moved = false;
    int64_t ids[2] = {0, 0};
    const sfem_status status =
        nodes ? place_nodes(&arena, problem, before, nodes, &have_moved) : SFEM_ERROR_MEMORY;
    const bool meet = status == SFEM_OK && have_moved && find_meeting(nodes, problem->model.nodes.count, ids);
    sfi_arena_release(&arena);
    for (int64_t i = 0; meet && i < results->count; i++)
        SFI_TRY(sfi_add_message(
            &results->arena, &results->each[i].warnings,
            "nodes %" PRId64 " and %" PRId64
            " meet at these constants, but are not joined, as they were apart when the mesh was "
            "made: with --set, a line or a grid would join them",
            ids[0], ids[1]));
    return status;
}
