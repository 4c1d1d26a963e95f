/* A deterministic analysis, and what it leaves for the caller. */
#include "fe/nonlinear/nonlinear.h"
#include "linalg/vector.h"
#include "stochastic/scatter.h"

struct sfem_solution {
    sfi_arena arena;
    int64_t response_count, node_count;
    int64_t row_count; /* 0 without gradients */
    const char **response_names, **row_names;
    double *responses, *gradients;
    double *by_node; /* displacements, reactions, then each mode: six numbers a node in each */
    int32_t mode_count;
    uint32_t flags;
    int64_t *nodes;
    sfi_scatter scatter; /* NULLs without moments */
    sfi_load_path path;  /* of no points if the model is linear */
    sfi_messages warnings;
};

typedef struct request {
    int64_t count;
    const char *const *names;
    const double *values;
    uint32_t flags;
} request;

static sfem_status set_point(sfi_prepared *prepared, const request *asked, double *x) {
    sfem_context *context = prepared->arena.context;
    const char **names = sfi_joint_row_names(&prepared->arena, &prepared->joint);
    sfi_map rows = {0};
    if (!names)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_map_reserve(&prepared->arena, &rows, prepared->joint.row_count));
    for (int64_t row = 0; row < prepared->joint.row_count; row++)
        sfi_map_put_name(&rows, names[row], row);
    for (int64_t i = 0; i < asked->count; i++) {
        SFI_REQUIRE(context, asked->names[i] && isfinite(asked->values[i]));
        const int64_t row = sfi_map_find_name(&rows, asked->names[i]);
        if (row < 0)
            return SFI_REFUSE(context, "'%.80s' is neither a variable nor a field's value", asked->names[i]);
        x[row] = asked->values[i];
    }
    return SFEM_OK;
}

static sfem_status solve_elsewhere(sfi_prepared *prepared, const request *asked) {
    double *x = sfi_arena_copy(&prepared->arena, prepared->means, prepared->joint.row_count, sizeof *x);
    if (!x)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(set_point(prepared, asked, x));
    if (!prepared->has_model)
        return SFEM_OK;
    sfi_statics *statics = &prepared->evaluator.statics;
    SFI_TRY(sfi_evaluator_solve_point(&prepared->evaluator, x));
    SFI_TRY(sfi_check_state(&prepared->slots, &statics->state, "at the given point"));
    prepared->warnings.count = 0;
    SFI_TRY(sfi_structure_caveats(&prepared->arena, &prepared->structure, &prepared->warnings));
    return sfi_statics_check_stability(statics, &prepared->arena, &prepared->warnings);
}

static sfem_status keep_responses(const sfi_prepared *prepared, sfem_solution *solution) {
    const sfem_model *model = &prepared->problem->model;
    sfi_arena *arena = &solution->arena;
    const sfi_statics *statics = &prepared->evaluator.statics;
    const bool has_collapsed = statics->nonlinear && !sfi_nonlinear_carries_loads(statics);
    solution->response_count = model->responses.count;
    solution->responses =
        sfi_arena_copy(arena, prepared->evaluator.responses, model->responses.count, sizeof(double));
    solution->response_names = SFI_NEW(arena, const char *, model->responses.count);
    for (int64_t i = 0; i < model->responses.count && !arena->failed; i++) {
        solution->response_names[i] = sfi_arena_string(arena, model->responses.items[i].name);
        if (isnan(solution->responses[i]) && !(has_collapsed && sfi_is_static(&model->responses.items[i])))
            return SFI_FAIL(
                arena->context, SFEM_ERROR_NUMERICAL,
                "response '%.80s' has no finite value: a number overflows, or a stress is asked for at a "
                "corner of nearly 180 degrees",
                model->responses.items[i].name);
    }
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

enum { DISPLACEMENTS, REACTIONS, FIRST_MODE };

static sfem_status keep_nodal_results(const sfi_prepared *prepared, sfem_solution *solution) {
    const sfem_model *model = &prepared->problem->model;
    const sfi_statics *statics = &prepared->evaluator.statics;
    const int64_t size = SFI_FREEDOMS * model->nodes.count;
    if (!prepared->has_model)
        return SFEM_OK;
    solution->node_count = model->nodes.count;
    solution->mode_count = model->mode_count;
    solution->nodes = SFI_NEW(&solution->arena, int64_t, model->nodes.count);
    solution->by_node = SFI_NEW(&solution->arena, double, (FIRST_MODE + model->mode_count) * size);
    if (solution->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t node = 0; node < model->nodes.count; node++)
        solution->nodes[node] = model->nodes.items[node].id;
    sfi_statics_displacements(statics, solution->by_node + DISPLACEMENTS * size);
    SFI_TRY(sfi_statics_reactions(statics, solution->by_node + REACTIONS * size));
    bool translates = false;
    for (int32_t i = 0; i < model->mode_count; i++)
        SFI_TRY(
            sfi_statics_mode_shape(statics, i + 1, solution->by_node + (FIRST_MODE + i) * size, &translates));
    return SFEM_OK;
}

static sfem_status keep_path(sfi_prepared *prepared, sfem_solution *solution) {
    solution->path = (sfi_load_path){.load_factor = NAN, .at = NAN};
    if (!prepared->evaluator.statics.nonlinear)
        return SFEM_OK;
    SFI_TRY(sfi_nonlinear_trace(&prepared->evaluator.statics, &solution->arena, &solution->path));
    if (isnan(solution->path.earlier_failure))
        return SFEM_OK;
    return sfi_add_message(&prepared->arena, &prepared->warnings,
                           "in shorter steps the structure already loses stability at load factor %.6g: the "
                           "responses are those of a stable path that lies beyond",
                           solution->path.earlier_failure);
}

static sfem_status keep_gradients(sfi_prepared *prepared, sfem_solution *solution) {
    sfi_evaluator *evaluator = &prepared->evaluator;
    const int64_t rows = solution->row_count = prepared->joint.row_count;
    solution->row_names = sfi_joint_row_names(&solution->arena, &prepared->joint);
    solution->gradients = SFI_NEW(&solution->arena, double, solution->response_count *rows);
    if (solution->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < solution->response_count; i++) {
        SFI_TRY(sfi_report_progress(solution->arena.context, "gradients",
                                    (double)i / (double)solution->response_count, 1));
        sfi_fill(solution->response_count, 0, evaluator->by_response);
        evaluator->by_response[i] = 1;
        SFI_TRY(
            sfi_evaluator_pull_responses(evaluator, (sfi_gradient){.by_x = solution->gradients + i * rows}));
    }
    return SFEM_OK;
}

static sfem_status solve(const sfem_problem *problem, const request *asked, sfi_prepared *prepared,
                         sfem_solution *solution) {
    prepared->needs_displacements = true;
    SFI_TRY(sfi_prepare(prepared, problem));
    if (asked->count > 0)
        SFI_TRY(solve_elsewhere(prepared, asked));
    SFI_TRY(keep_responses(prepared, solution));
    SFI_TRY(keep_nodal_results(prepared, solution));
    SFI_TRY(keep_path(prepared, solution));
    solution->flags = asked->flags;
    if (asked->flags & SFEM_SOLVE_GRADIENTS)
        SFI_TRY(keep_gradients(prepared, solution));
    if (asked->flags & SFEM_SOLVE_MOMENTS)
        SFI_TRY(sfi_find_scatter(prepared, &solution->arena, &solution->scatter));
    return sfi_copy_messages(&solution->arena, &prepared->warnings, &solution->warnings);
}

sfem_status sfem_problem_solve_at(const sfem_problem *problem, int64_t count, const char *const *names,
                                  const double *values, uint32_t flags, sfem_solution **solution) {
    if (solution)
        *solution = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, solution && flags <= (SFEM_SOLVE_GRADIENTS | SFEM_SOLVE_MOMENTS));
    if (count > 0 && flags & SFEM_SOLVE_MOMENTS)
        return SFI_REFUSE(context, "moments come from an expansion at the means, and not at another point");
    SFI_REQUIRE(context, count == 0 || (count > 0 && names && values));
    sfem_solution *made = sfi_arena_create_owner(context, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    sfi_prepared prepared = {0};
    const sfem_status status = solve(problem, &(request){count, names, values, flags}, &prepared, made);
    sfi_prepared_release(&prepared);
    if (status == SFEM_OK)
        *solution = made;
    else
        sfem_solution_destroy(made);
    return status;
}

sfem_status sfem_problem_solve(const sfem_problem *problem, uint32_t flags, sfem_solution **solution) {
    return sfem_problem_solve_at(problem, 0, NULL, NULL, flags, solution);
}

void sfem_solution_destroy(sfem_solution *solution) {
    if (solution)
        sfi_arena_release(&solution->arena);
}

sfem_status sfem_solution_get_responses(const sfem_solution *solution, int64_t *count,
                                        const char *const **names, const double **values) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, count && names && values);
    *count = solution->response_count;
    *names = solution->response_names;
    *values = solution->responses;
    return SFEM_OK;
}

sfem_status sfem_solution_get_gradient(const sfem_solution *solution, int64_t index, int64_t *count,
                                       const char *const **names, const double **values) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context,
                count && names && values && index >= 0 && index < solution->response_count);
    *count = solution->row_count;
    *names = solution->row_names;
    *values = solution->gradients ? solution->gradients + index * solution->row_count : NULL;
    return SFEM_OK;
}

static sfem_status get_by_node(const sfem_solution *solution, int32_t table, int64_t *count,
                               const int64_t **nodes, const double **values) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, count && nodes && values);
    *count = solution->node_count;
    *nodes = solution->nodes;
    *values = solution->by_node ? solution->by_node + table * solution->node_count * SFI_FREEDOMS : NULL;
    return SFEM_OK;
}

sfem_status sfem_solution_get_displacements(const sfem_solution *solution, int64_t *count,
                                            const int64_t **nodes, const double **values) {
    return get_by_node(solution, DISPLACEMENTS, count, nodes, values);
}

sfem_status sfem_solution_get_reactions(const sfem_solution *solution, int64_t *count, const int64_t **nodes,
                                        const double **values) {
    return get_by_node(solution, REACTIONS, count, nodes, values);
}

sfem_status sfem_solution_get_mode(const sfem_solution *solution, int32_t mode, int64_t *count,
                                   const int64_t **nodes, const double **values) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, mode >= 1 && mode <= solution->mode_count);
    return get_by_node(solution, FIRST_MODE + mode - 1, count, nodes, values);
}

sfem_status sfem_solution_get_failure(const sfem_solution *solution, sfem_failure_mode *mode,
                                      double *load_factor, int64_t *element, double *at) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, mode && load_factor && element && at);
    *mode = solution->path.mode;
    *load_factor = solution->path.load_factor;
    *element = solution->path.element;
    *at = solution->path.at;
    return SFEM_OK;
}

sfem_status sfem_solution_get_load_path(const sfem_solution *solution, int64_t *count,
                                        const double **load_factors) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, count && load_factors);
    *count = solution->path.count;
    *load_factors = solution->path.load_factors;
    return SFEM_OK;
}

sfem_status sfem_solution_get_path_displacements(const sfem_solution *solution, int64_t point, int64_t *count,
                                                 const int64_t **nodes, const double **values) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, point >= 0 && point < solution->path.count);
    SFI_TRY(get_by_node(solution, DISPLACEMENTS, count, nodes, values));
    *values = solution->path.displacements + point * solution->node_count * SFI_FREEDOMS;
    return SFEM_OK;
}

sfem_status sfem_solution_get_path_freedom(const sfem_solution *solution, int64_t *node,
                                           sfem_freedom *freedom) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, node && freedom);
    const sfi_load_path *path = &solution->path;
    const int64_t size = SFI_FREEDOMS * solution->node_count;
    double most = -1;
    *node = 0;
    *freedom = SFEM_UX;
    for (int64_t i = 0; i < size && path->count > 0; i++) {
        const double change =
            fabs(path->displacements[(path->count - 1) * size + i] - path->displacements[i]);
        if (i % SFI_FREEDOMS < SFEM_RX && change > most * (1 + 1e-9)) {
            most = change;
            *node = solution->nodes[i / SFI_FREEDOMS];
            *freedom = (sfem_freedom)(i % SFI_FREEDOMS);
        }
    }
    return SFEM_OK;
}

sfem_status sfem_solution_get_response_moments(const sfem_solution *solution, int64_t *count,
                                               const char *const **names, const double **means,
                                               const double **stds) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, count && names && means && stds);
    *count = solution->scatter.means ? solution->response_count : 0;
    *names = solution->response_names;
    *means = solution->scatter.means;
    *stds = solution->scatter.stds;
    return SFEM_OK;
}

sfem_status sfem_solution_get_displacement_moments(const sfem_solution *solution, int64_t *count,
                                                   const int64_t **nodes, const double **means,
                                                   const double **stds) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, count && nodes && means && stds);
    *count = solution->scatter.node_means ? solution->node_count : 0;
    *nodes = solution->nodes;
    *means = solution->scatter.node_means;
    *stds = solution->scatter.node_stds;
    return SFEM_OK;
}

sfem_status sfem_solution_get_flags(const sfem_solution *solution, uint32_t *flags) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, flags);
    *flags = solution->flags;
    return SFEM_OK;
}

sfem_status sfem_solution_get_warnings(const sfem_solution *solution, int64_t *count,
                                       const char *const **warnings) {
    if (!solution)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(solution->arena.context, count && warnings);
    *count = solution->warnings.count;
    *warnings = solution->warnings.items;
    return SFEM_OK;
}
