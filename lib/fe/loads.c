/* Entering loads on elements and on their edges. */
#include "fe/host/check.h"

#include <inttypes.h>

static sfem_status check_load(const sfem_model *model, const sfi_model_load *load) {
    const sfi_element_type *type = sfi_type_of(model, load->element);
    const sfi_load_kind kind = load->form.kind;
    if (type->shape == SFI_CONNECTOR)
        return sfi_refuse_element(model, load->element, "takes no loads of its own: load its nodes");
    if (type->shape != SFI_MEMBER &&
        (kind == SFI_LOAD_FALLING || kind == SFI_LOAD_RISING || kind == SFI_LOAD_POINT))
        return sfi_refuse_element(model, load->element,
                                  "is not a member, and takes no point or varying load");
    if (kind == SFI_LOAD_PRESSURE && !(type->shape == SFI_SURFACE && (type->freedoms & SFI_BIT(SFEM_UZ))))
        return sfi_refuse_element(model, load->element, "is not a plate or a shell, and takes no pressure");
    if (kind == SFI_LOAD_NORMAL_EDGE && !(type->shape == SFI_SURFACE && (type->freedoms & SFI_BIT(SFEM_UX))))
        return sfi_refuse_element(model, load->element, "takes no load normal to a side");
    if (load->form.edge >= sfi_corner_count(type))
        return sfi_refuse_element(model, load->element, "has no side %d", load->form.edge + 1);
    if (!(type->freedoms & SFI_BIT(load->form.direction)) && !sfi_is_zero(load->value))
        return sfi_refuse_element(model, load->element,
                                  "has no freedom %s, so it cannot carry a load along it",
                                  sfi_freedom_names[load->form.direction]);
    return type->host ? sfi_check_host_load(model, load->element, kind) : SFEM_OK;
}

/* Counts in the `count` loads that stand just past the end of the list, if all of them are valid. */
static sfem_status commit_loads(sfem_model *model, int64_t count) {
    for (int64_t i = 0; i < count; i++)
        SFI_TRY(check_load(model, &model->element_loads.items[model->element_loads.count + i]));
    if (count > 0 && !sfi_is_zero(model->element_loads.items[model->element_loads.count].value))
        model->element_loads.count += count;
    return SFEM_OK;
}

static sfem_status describe_load(sfem_model *model, sfi_load_kind kind, sfem_freedom direction, double factor,
                                 const char *formula, sfi_model_load *load) {
    *load =
        (sfi_model_load){.form = {.kind = kind, .direction = direction, .scaled = model->loads_are_scaled},
                         .at = {0, SFI_NO_FORMULA}};
    SFI_TRY(sfi_model_check_freedom(model, direction));
    if (direction > SFEM_UZ && kind != SFI_LOAD_POINT)
        return SFI_REFUSE(model->arena.context,
                          "a distributed load acts along x, y or z: it cannot be a moment");
    return sfi_model_number(model, factor, formula, &load->value);
}

static sfem_status load_each(sfem_model *model, int64_t count, const int64_t *elements, sfi_model_load load) {
    SFI_TRY(sfi_model_check_count(model, count, elements, model->element_loads.count));
    SFI_TRY(SFI_RESERVE(&model->arena, model->element_loads, count));
    for (int64_t i = 0; i < count; i++) {
        SFI_TRY(sfi_model_find_element(model, elements[i], &load.element));
        model->element_loads.items[model->element_loads.count + i] = load;
    }
    return commit_loads(model, count);
}

sfem_status sfem_model_add_element_load(sfem_model *model, int64_t count, const int64_t *elements,
                                        sfem_element_load kind, sfem_freedom direction, double factor,
                                        const char *formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(model->arena.context, (unsigned)kind <= SFEM_LOAD_PRESSURE);
    sfi_model_load load;
    SFI_TRY(describe_load(model, (sfi_load_kind)kind, kind == SFEM_LOAD_PRESSURE ? SFEM_UZ : direction,
                          factor, formula, &load));
    return load_each(model, count, elements, load);
}

sfem_status sfem_model_add_point_load(sfem_model *model, int64_t count, const int64_t *elements,
                                      sfem_freedom direction, double factor, const char *formula,
                                      double at_factor, const char *at_formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfi_model_load load;
    SFI_TRY(describe_load(model, SFI_LOAD_POINT, direction, factor, formula, &load));
    SFI_TRY(sfi_model_position(model, at_factor, at_formula, &load.at));
    return load_each(model, count, elements, load);
}

sfem_status sfem_model_add_side_load(sfem_model *model, int64_t count, const int64_t *elements, int32_t side,
                                     double factor, const char *formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(model->arena.context, side >= 1);
    sfi_model_load load;
    SFI_TRY(describe_load(model, SFI_LOAD_NORMAL_EDGE, SFEM_UX, factor, formula, &load));
    load.form.edge = side - 1;
    return load_each(model, count, elements, load);
}

/* The edges that have both ends among some nodes. */
typedef struct edge_search {
    sfi_arena arena;
    sfi_map node_is_loaded; /* by index + 1: 0 at first, 1 once an edge that ends there is loaded */
    sfi_map edge_uses;
    SFI_LIST(sfi_model_load) edges;
} edge_search;

/* The map keys of an edge's two nodes, and that of the edge. */
static int64_t edge_keys(const sfem_model *model, const sfi_model_load *edge, int64_t ends[2]) {
    const int32_t *nodes = model->elements.items[edge->element].nodes;
    ends[0] = nodes[edge->form.edge] + 1;
    ends[1] = nodes[(edge->form.edge + 1) % sfi_corner_count(sfi_type_of(model, edge->element))] + 1;
    const int32_t lower = ends[0] > ends[1];
    return ends[lower] * (SFI_MAX_MODEL_COUNT + 1) + ends[1 - lower];
}

static sfem_status find_edges(const sfem_model *model, edge_search *search, sfi_model_load edge) {
    for (edge.element = 0; edge.element < model->elements.count; edge.element++) {
        const sfi_element_type *type = sfi_type_of(model, edge.element);
        for (edge.form.edge = 0; type->shape == SFI_SURFACE && edge.form.edge < sfi_corner_count(type);
             edge.form.edge++) {
            int64_t ends[2];
            const int64_t key = edge_keys(model, &edge, ends);
            if (sfi_map_find_id(&search->node_is_loaded, ends[0]) < 0 ||
                sfi_map_find_id(&search->node_is_loaded, ends[1]) < 0)
                continue;
            SFI_TRY(sfi_map_reserve(&search->arena, &search->edge_uses, 1));
            SFI_TRY(SFI_RESERVE(&search->arena, search->edges, 1));
            sfi_map_put_id(&search->edge_uses, key, sfi_map_find_id(&search->edge_uses, key) < 0 ? 1 : 2);
            search->edges.items[search->edges.count++] = edge;
        }
    }
    return SFEM_OK;
}

static sfem_status load_boundary(sfem_model *model, edge_search *search, int64_t count, const int64_t *nodes,
                                 sfi_model_load load) {
    SFI_TRY(sfi_map_reserve(&search->arena, &search->node_is_loaded, count));
    for (int64_t i = 0; i < count; i++)
        sfi_map_put_id(&search->node_is_loaded, sfi_map_find_id(&model->node_index, nodes[i]) + 1, 0);
    SFI_TRY(find_edges(model, search, load));
    SFI_TRY(SFI_RESERVE(&model->arena, model->element_loads, search->edges.count));
    int64_t loaded = 0;
    for (int64_t i = 0; i < search->edges.count; i++) {
        int64_t ends[2];
        if (sfi_map_find_id(&search->edge_uses, edge_keys(model, &search->edges.items[i], ends)) > 1)
            continue;
        sfi_map_put_id(&search->node_is_loaded, ends[0], 1);
        sfi_map_put_id(&search->node_is_loaded, ends[1], 1);
        const sfi_model_load *edge = &search->edges.items[i];
        const sfi_element_type *type = sfi_type_of(model, edge->element);
        const int32_t middle =
            model->elements.items[edge->element]
                .nodes[type->midside_count > 0 ? sfi_corner_count(type) + edge->form.edge : edge->form.edge];
        if (sfi_map_find_id(&search->node_is_loaded, middle + 1) == 0)
            sfi_map_put_id(&search->node_is_loaded, middle + 1, 1);
        model->element_loads.items[model->element_loads.count + loaded++] = *edge;
    }
    for (int64_t i = 0; i < count; i++)
        if (sfi_map_find_id(&search->node_is_loaded, sfi_map_find_id(&model->node_index, nodes[i]) + 1) == 0)
            return SFI_REFUSE(model->arena.context,
                              "no edge of the mesh's boundary joins node %" PRId64
                              " to another node of the edge load",
                              nodes[i]);
    return commit_loads(model, loaded);
}

static sfem_status add_edge_load(sfem_model *model, int64_t count, const int64_t *nodes, sfi_load_kind kind,
                                 sfem_freedom direction, double factor, const char *formula) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfi_model_load load;
    SFI_TRY(sfi_model_check_nodes(model, count, nodes));
    SFI_TRY(describe_load(model, kind, direction, factor, formula, &load));
    edge_search search = {.arena = {.context = model->arena.context}};
    const sfem_status status = load_boundary(model, &search, count, nodes, load);
    sfi_arena_release(&search.arena);
    return status;
}

sfem_status sfem_model_add_edge_load(sfem_model *model, int64_t count, const int64_t *nodes,
                                     sfem_freedom direction, double factor, const char *formula) {
    return add_edge_load(model, count, nodes, SFI_LOAD_EDGE, direction, factor, formula);
}

sfem_status sfem_model_add_normal_edge_load(sfem_model *model, int64_t count, const int64_t *nodes,
                                            double factor, const char *formula) {
    return add_edge_load(model, count, nodes, SFI_LOAD_NORMAL_EDGE, SFEM_UX, factor, formula);
}
