/* Giving a model a host's element types and solver. */
#include "base/text.h"
#include "fe/host/type.h"
#include "linalg/host.h"

enum { MOST_TYPES = 1 << 16 };

static const sfi_output_name *find_stress(const sfi_element_type *type, const char *name) {
    for (const sfi_output_name *stress = type->stresses; stress->name; stress++)
        if (sfi_same_keyword(name, stress->name))
            return stress;
    return NULL;
}

/* Stresses of one name are averaged at a node, so they must be one output in every type. */
static sfi_output_name name_output(const sfem_model *model, const sfem_host_element *host, int32_t index) {
    const char *name = host->output_names[index];
    if (host->outline && sfi_same_keyword(name, "szz"))
        return (sfi_output_name){"szz", SFI_SZZ};
    for (int32_t t = 0; host->outline && sfi_model_type_at(model, t); t++) {
        const sfi_output_name *known = find_stress(sfi_model_type_at(model, t), name);
        if (known)
            return *known;
    }
    return (sfi_output_name){
        name, (sfi_output)(SFI_FIRST_HOST_OUTPUT + model->host_types.count * SFI_MAX_OUTPUTS + index)};
}

static void list_outputs(const sfem_model *model, sfem_host_element *host) {
    static const sfi_output_name measures[] = {{"s1", SFI_S1}, {"s2", SFI_S2}, {"von_mises", SFI_VON_MISES}};
    sfi_output_name *names = host->outline ? host->type.stresses : host->type.forces;
    for (int32_t i = 0; i < host->output_count; i++)
        names[i] = name_output(model, host, i);
    for (sfi_output component = SFI_SXX; component <= SFI_SXY; component++)
        if (sfi_host_output_index(host, component) < 0)
            return;
    for (int32_t i = 0; i < SFI_COUNT(measures); i++)
        names[host->output_count + i] = measures[i];
}

static bool is_flat(uint32_t freedoms) {
    const uint32_t membrane = SFI_BIT(SFEM_UX) | SFI_BIT(SFEM_UY);
    return (freedoms & ~SFI_BIT(SFEM_RZ)) == membrane ||
           freedoms == (SFI_BIT(SFEM_UZ) | SFI_BIT(SFEM_RX) | SFI_BIT(SFEM_RY));
}

static void describe(const sfem_model *model, sfem_host_element *host) {
    static const sfi_range ranges[] = {[SFEM_PROPERTY_POSITIVE] = SFI_POSITIVE,
                                       [SFEM_PROPERTY_PROPORTIONAL] = SFI_POSITIVE,
                                       [SFEM_PROPERTY_POISSON] = SFI_COMPRESSIBLE,
                                       [SFEM_PROPERTY_NOT_NEGATIVE] = SFI_NOT_NEGATIVE,
                                       [SFEM_PROPERTY_ANY] = SFI_ANY_VALUE};
    const sfi_outline *outline = host->outline;
    host->type =
        (sfi_element_type){.name = host->name,
                           .shape = outline ? SFI_SURFACE : SFI_MEMBER,
                           .node_count = outline ? outline->node_count : 2,
                           .midside_count = outline ? outline->node_count - outline->corner_count : 0,
                           .freedoms = host->freedoms,
                           .flat = is_flat(host->freedoms),
                           .shape_fault = "has no stiffness",
                           .host = host};
    host->unknown_count = sfi_unknown_count(&host->type);
    for (int32_t p = 0; p < host->property_count; p++) {
        const sfem_property_kind kind = host->properties[p].kind;
        host->type.properties[p] = (sfi_property_rule){
            .name = host->properties[p].name,
            .range = ranges[kind],
            .role = kind == SFEM_PROPERTY_PROPORTIONAL ? SFI_SCALES_STIFFNESS : SFI_SHAPES_STIFFNESS};
    }
    list_outputs(model, host);
}

sfem_status sfem_model_add_host_element(sfem_model *model, const sfem_host_element *type) {
    if (!model)
        return SFEM_ERROR_INPUT;
    sfem_context *context = model->arena.context;
    SFI_REQUIRE(context, type && model->host_types.count < MOST_TYPES);
    if (sfi_keyword_index(type->name, sfi_model_type_name, model) >= 0)
        return SFI_REFUSE(context, "'%s' is already the name of an element type", type->name);
    SFI_TRY(SFI_RESERVE(&model->arena, model->host_types, 1));
    sfem_host_element *copy = sfi_arena_copy(&model->arena, type, 1, sizeof *type);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    describe(model, copy);
    model->host_types.items[model->host_types.count++] = &copy->type;
    return SFEM_OK;
}

sfem_status sfem_model_set_host_solver(sfem_model *model, sfem_solver_open_callback open,
                                       sfem_solver_factor_callback factor, sfem_solver_solve_callback solve,
                                       sfem_solver_close_callback close, void *user) {
    if (!model)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(model->arena.context, open && factor && solve);
    const struct sfi_host_solver given = {open, factor, solve, close, user};
    const struct sfi_host_solver *copy = sfi_arena_copy(&model->arena, &given, 1, sizeof given);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    model->host_solver = copy;
    model->solver = SFEM_SOLVER_HOST;
    return SFEM_OK;
}
