/* Ties a knowledge base to a model. The fingerprint of a mesh goes into files, and so must never change. With
 * arithmetic modulo 2^64, and h(a, b, ...) the FNV-1a hash of the numbers' eight bytes each, lowest first:
 *
 *   fingerprint = the sum over nodes of h(id) + the sum over elements of h(id, the ids of its nodes) */
#include "base/checksum.h"
#include "linalg/vector.h"
#include "stochastic/classes/base.h"
#include "stochastic/prepared.h"

#include <inttypes.h>
#include <string.h>

static sfi_topology topology_of(const sfem_model *model) {
    sfi_topology mesh = {model->nodes.count, model->elements.count, 0};
    for (int64_t i = 0; i < model->nodes.count; i++)
        mesh.fingerprint += sfi_checksum(SFI_EMPTY_CHECKSUM, (uint64_t)model->nodes.items[i].id);
    for (int32_t e = 0; e < model->elements.count; e++) {
        const sfi_model_element *element = &model->elements.items[e];
        uint64_t sum = sfi_checksum(SFI_EMPTY_CHECKSUM, (uint64_t)element->id);
        for (int32_t k = 0; k < sfi_type_of(model, e)->node_count; k++)
            sum = sfi_checksum(sum, (uint64_t)model->nodes.items[element->nodes[k]].id);
        mesh.fingerprint += sum;
    }
    return mesh;
}

sfem_status sfi_check_topology(sfem_context *context, const sfem_classes *classes, sfi_topology mesh) {
    const sfi_topology *own = &classes->mesh;
    if (own->nodes > 0 && (own->nodes != mesh.nodes || own->elements != mesh.elements))
        return SFI_REFUSE(context,
                          "the knowledge base is for another mesh, of %" PRId64 " nodes and %" PRId64
                          " elements: this one has %" PRId64 " and %" PRId64,
                          own->nodes, own->elements, mesh.nodes, mesh.elements);
    if (own->nodes > 0 && own->fingerprint != mesh.fingerprint)
        return SFI_REFUSE(context, "the knowledge base is for another mesh, with as many nodes and elements, "
                                   "but numbered or joined otherwise");
    return SFEM_OK;
}

sfem_status sfem_classes_set_mesh(sfem_classes *classes, int64_t nodes, int64_t elements,
                                  uint64_t fingerprint) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context,
                nodes > 0 ? elements >= 0 : nodes == 0 && elements == 0 && fingerprint == 0);
    if (classes->nodes && nodes > 0 && nodes != classes->node_count)
        return SFI_REFUSE(classes->arena->context,
                          "the mesh has %" PRId64 " nodes, and the patterns %" PRId64, nodes,
                          classes->node_count);
    classes->mesh = (sfi_topology){nodes, elements, fingerprint};
    return SFEM_OK;
}

sfem_status sfem_classes_get_mesh(const sfem_classes *classes, int64_t *nodes, int64_t *elements,
                                  uint64_t *fingerprint) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, nodes && elements && fingerprint);
    *nodes = classes->mesh.nodes;
    *elements = classes->mesh.elements;
    *fingerprint = classes->mesh.fingerprint;
    return SFEM_OK;
}

static sfem_status find_response(sfem_context *context, const sfem_model *model, const char *name,
                                 int64_t *place) {
    *place = sfi_map_find_name(&model->response_index, name);
    if (*place >= 0)
        return SFEM_OK;
    sfi_nearest nearest = {.word = name};
    for (int64_t i = 0; i < model->responses.count; i++)
        sfi_nearest_consider(&nearest, model->responses.items[i].name);
    return sfi_refuse_unknown(context, "response", &nearest);
}

static sfem_status check_mode(sfem_context *context, const sfem_model *model, int32_t mode) {
    if (mode <= model->mode_count)
        return SFEM_OK;
    return SFI_REFUSE(context,
                      "the pattern is buckling mode %d, which is not computed: add a response that names it",
                      mode);
}

sfem_status sfi_locate_pattern(sfi_arena *arena, const sfem_classes *classes, const sfem_model *model,
                               int64_t **places) {
    sfem_context *context = arena->context;
    if (classes->pattern == SFEM_PATTERN_VALUES)
        return SFI_REFUSE(context,
                          "the knowledge base holds the host's own values, which a model does not give");
    SFI_TRY(sfi_check_topology(context, classes, topology_of(model)));
    SFI_TRY(check_mode(context, model, classes->mode));
    *places = SFI_NEW(arena, int64_t, classes->size);
    if (!*places)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < classes->size && classes->names; i++)
        SFI_TRY(find_response(context, model, classes->names[i], *places + i));
    for (int64_t i = 0; i < classes->node_count; i++) {
        const int64_t node = sfi_map_find_id(&model->node_index, classes->nodes[i]);
        if (node < 0 || classes->node_count != model->nodes.count)
            return SFI_REFUSE(context, "the knowledge base is for another mesh, with other nodes");
        for (int32_t k = 0; k < SFI_FREEDOMS; k++)
            (*places)[SFI_FREEDOMS * i + k] = SFI_FREEDOMS * node + k;
    }
    return SFEM_OK;
}

/* ---- A base for a problem ---- */

/* The mean over elements of the greatest distance between two nodes, at the mean geometry. */
static double element_size(const sfi_prepared *prepared) {
    const sfem_model *model = &prepared->problem->model;
    const double *xyz = prepared->structure.mean.coordinates;
    double sum = 0, count = 0;
    for (int32_t e = 0; e < model->elements.count; e++) {
        const int32_t *nodes = model->elements.items[e].nodes;
        double size = 0;
        for (int32_t j = 1; j < sfi_type_of(model, e)->node_count; j++)
            for (int32_t k = 0; k < j; k++) {
                const double *a = xyz + 3 * (int64_t)nodes[j], *b = xyz + 3 * (int64_t)nodes[k];
                size = fmax(size, sfi_norm(3, (const double[]){a[0] - b[0], a[1] - b[1], a[2] - b[2]}));
            }
        sum += size;
        count += size > 0;
    }
    return count > 0 ? sum / count : 1;
}

static sfem_status create_for_shapes(sfi_prepared *prepared, const sfem_problem *problem, int32_t mode,
                                     sfem_classes **classes) {
    const sfem_model *model = &problem->model;
    SFI_TRY(sfi_prepare(prepared, problem));
    int64_t *nodes = SFI_NEW(&prepared->arena, int64_t, model->nodes.count);
    if (!nodes)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < model->nodes.count; i++)
        nodes[i] = model->nodes.items[i].id;
    SFI_TRY(sfem_classes_create_for_nodes(problem->arena.context, mode, model->nodes.count, nodes,
                                          element_size(prepared), classes));
    (*classes)->mesh = topology_of(model);
    return SFEM_OK;
}

sfem_status sfem_classes_create_for_shapes(const sfem_problem *problem, int32_t mode,
                                           sfem_classes **classes) {
    if (classes)
        *classes = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, classes && mode >= 0);
    if (problem->model.nodes.count == 0)
        return SFI_REFUSE(context, "there is no model to take shapes from");
    SFI_TRY(check_mode(context, &problem->model, mode));
    sfi_prepared prepared = {0};
    const sfem_status status = create_for_shapes(&prepared, problem, mode, classes);
    sfi_prepared_release(&prepared);
    return status;
}

sfem_status sfem_classes_create_for_responses(const sfem_problem *problem, int64_t count,
                                              const char *const *names, const double *weights,
                                              sfem_classes **classes) {
    if (classes)
        *classes = NULL;
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfem_context *context = problem->arena.context;
    SFI_REQUIRE(context, names && classes);
    SFI_TRY(sfem_classes_create_for_values(context, count, names, weights, classes));
    (*classes)->mesh = topology_of(&problem->model);
    sfem_status status = SFEM_OK;
    for (int64_t i = 0, place = 0; i < count && status == SFEM_OK; i++)
        status = find_response(context, &problem->model, names[i], &place);
    return sfi_hand_over_classes(status, classes);
}

/* ---- The pattern of a solution ---- */

/* The responses or the shape, if the solution has the model's nodes and responses. */
static sfem_status find_source(sfem_context *context, const sfem_classes *classes, const sfem_model *model,
                               const sfem_solution *solution, const double **source) {
    int64_t node_count = 0, response_count = 0;
    const int64_t *nodes = NULL;
    const char *const *names = NULL;
    const double *responses = NULL;
    SFI_TRY(sfem_solution_get_responses(solution, &response_count, &names, &responses));
    SFI_TRY(sfem_solution_get_displacements(solution, &node_count, &nodes, source));
    bool is_alike = node_count == model->nodes.count && response_count == model->responses.count;
    for (int64_t i = 0; i < node_count && is_alike; i++)
        is_alike = nodes[i] == model->nodes.items[i].id;
    for (int64_t i = 0; i < response_count && is_alike; i++)
        is_alike = strcmp(names[i], model->responses.items[i].name) == 0;
    if (!is_alike)
        return SFI_REFUSE(context,
                          "the solution is not of this problem: it has another mesh, or other responses");
    sfem_failure_mode mode = SFEM_FAILURE_NONE;
    int64_t element = 0, points = 0;
    double failure = NAN, at = NAN;
    const double *load_factors = NULL;
    SFI_TRY(sfem_solution_get_failure(solution, &mode, &failure, &element, &at));
    SFI_TRY(sfem_solution_get_load_path(solution, &points, &load_factors));
    if (!isnan(failure) && points > 0)
        SFI_TRY(sfem_solution_get_path_displacements(solution, points - 1, &node_count, &nodes, source));
    if (classes->names)
        *source = responses;
    return classes->mode > 0 ? sfem_solution_get_mode(solution, classes->mode, &node_count, &nodes, source)
                             : SFEM_OK;
}

static sfem_status take_pattern(sfi_arena *scratch, const sfem_classes *classes, const sfem_problem *problem,
                                const sfem_solution *solution, double **values) {
    int64_t *places = NULL;
    const double *source = NULL;
    SFI_TRY(sfi_locate_pattern(scratch, classes, &problem->model, &places));
    SFI_TRY(find_source(scratch->context, classes, &problem->model, solution, &source));
    *values = SFI_NEW(scratch, double, classes->size);
    if (!*values)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < classes->size; i++)
        (*values)[i] = source[places[i]];
    return SFEM_OK;
}

sfem_status sfem_classes_add_solution(sfem_classes *classes, const char *name, const sfem_problem *problem,
                                      const sfem_solution *solution) {
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, problem && solution);
    sfi_arena scratch = {.context = classes->arena->context};
    double *values = NULL;
    sfem_status status = take_pattern(&scratch, classes, problem, solution, &values);
    if (status == SFEM_OK)
        status = sfem_classes_add(classes, name, classes->size, values);
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfem_classes_match_solution(sfem_classes *classes, const sfem_problem *problem,
                                        const sfem_solution *solution, sfem_match **match) {
    if (match)
        *match = NULL;
    if (!classes)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(classes->arena->context, problem && solution && match);
    sfi_arena scratch = {.context = classes->arena->context};
    double *values = NULL;
    sfem_status status = take_pattern(&scratch, classes, problem, solution, &values);
    if (status == SFEM_OK)
        status = sfem_classes_match(classes, classes->size, values, match);
    sfi_arena_release(&scratch);
    return status;
}
