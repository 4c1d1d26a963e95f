#include "plate.h"

#include "errors.h"

static const double plate_size = 16, modulus = 1e6, poisson = 0.2, correlation_length = 4;
static const double loads[] = {4000, 1000};

/* Nodes and elements are counted from 0 by rows, and an element's corners anticlockwise. */
static int32_t node_at(int32_t side, int32_t element, int32_t corner) {
    return (element / side + corner / 2) * (side + 1) + element % side + (corner == 1 || corner == 2);
}

static bool is_held(int32_t side, int32_t node, int32_t axis) {
    return axis == 0 ? node % (side + 1) == 0 : node <= side;
}

static void add_mesh(sfem_context *context, sfem_model *model, int32_t side) {
    for (int32_t node = 0; node < (side + 1) * (side + 1); node++) {
        const int64_t id = node + 1, column = node % (side + 1), row = node / (side + 1);
        const double position[] = {plate_size * (double)column / side, plate_size * (double)row / side, 0};
        must(context, sfem_model_add_nodes(model, 1, &id, position));
        for (int32_t axis = 0; axis < 2; axis++)
            if (is_held(side, node, axis))
                must(context, sfem_model_add_support(model, 1, &id, (sfem_freedom)axis, 0, NULL));
    }
    for (int32_t element = 0; element < side * side; element++) {
        const int64_t id = element + 1;
        int64_t nodes[4];
        for (int32_t corner = 0; corner < 4; corner++)
            nodes[corner] = node_at(side, element, corner) + 1;
        must(context, sfem_model_add_elements(model, "sheet", "quad4", 1, &id, nodes));
    }
}

sfem_problem *plate_problem(sfem_context *context, int32_t side, double cov) {
    sfem_problem *problem = NULL;
    sfem_model *model = NULL;
    sfem_distribution *distribution = NULL;
    must(context, sfem_problem_create(context, &problem));
    must(context, sfem_problem_get_model(problem, &model));
    add_mesh(context, model, side);

    const int64_t corner = (int64_t)(side + 1) * (side + 1);
    for (int32_t axis = 0; axis < 2; axis++) {
        const char *name = axis == 0 ? "Px" : "Py";
        must(context, sfem_distribution_create_from_moments(context, "normal", loads[axis], cov * loads[axis],
                                                            &distribution));
        must(context, sfem_problem_add_variable(problem, name, distribution));
        sfem_distribution_destroy(distribution);
        must(context, sfem_model_add_nodal_load(model, 1, &corner, (sfem_freedom)axis, 1, name));
    }
    must(context,
         sfem_distribution_create_from_moments(context, "lognormal", modulus, cov * modulus, &distribution));
    sfem_field *field = NULL;
    must(context, sfem_field_create(distribution, "gaussian", correlation_length, &field));
    must(context, sfem_problem_add_field(problem, "E", field));
    sfem_field_destroy(field);
    sfem_distribution_destroy(distribution);
    must(context, sfem_model_set_property(model, "sheet", "E", 1, "E"));
    must(context, sfem_model_set_property(model, "sheet", "nu", poisson, NULL));
    must(context, sfem_model_set_property(model, "sheet", "t", 1, NULL));
    must(context, sfem_model_add_displacement_response(model, "corner", corner, SFEM_UX));
    return problem;
}

/* Entry (a, b) of a square bilinear element of unit thickness, in closed form. Freedom a is axis a % 2 of
 * corner a / 2. */
static double square_stiffness(int32_t a, int32_t b) {
    static const double signs[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    const double *p = signs[a / 2], *q = signs[b / 2];
    const double direct = modulus / (1 - poisson * poisson), shear = direct * (1 - poisson) / 2;
    const int32_t i = a % 2, j = 1 - i;
    if (b % 2 != i)
        return (poisson * direct * p[i] * q[j] + shear * p[j] * q[i]) / 4;
    const double along = p[i] * q[i], across = p[j] * q[j];
    return (direct * along * (3 + across) + shear * across * (3 + along)) / 12;
}

plate_system plate_assemble(sfi_arena *arena, int32_t side) {
    const int32_t freedoms = 2 * (side + 1) * (side + 1), elements = side * side;
    int32_t *unknown = allocated(SFI_NEW(arena, int32_t, freedoms)), size = 0;
    for (int32_t f = 0; f < freedoms; f++)
        unknown[f] = is_held(side, f / 2, f % 2) ? -1 : size++;
    int64_t *start = allocated(SFI_NEW(arena, int64_t, elements + 1));
    int32_t *member = allocated(SFI_NEW(arena, int32_t, 8 * elements));
    for (int32_t e = 0; e < elements; e++) {
        start[e + 1] = start[e] + 8;
        for (int32_t a = 0; a < 8; a++)
            member[8 * e + a] = unknown[2 * node_at(side, e, a / 2) + a % 2];
    }

    const sfi_cliques cliques = {elements, start, member};
    plate_system system = {0};
    must(arena->context, sfi_pattern_from_cliques(arena, size, &cliques, &system.pattern));

    /* Renumber to reduce fill. */
    int32_t *number = allocated(SFI_NEW(arena, int32_t, size));
    must(arena->context, sfi_pattern_order(arena->context, &system.pattern, number));
    for (int32_t m = 0; m < 8 * elements; m++)
        member[m] = member[m] < 0 ? -1 : number[member[m]];
    must(arena->context, sfi_pattern_from_cliques(arena, size, &cliques, &system.pattern));

    system.stiffness = allocated(SFI_NEW(arena, double, system.pattern.column_start[size]));
    for (const int32_t *own = member; own < member + 8 * elements; own += 8)
        for (int32_t a = 0; a < 8; a++)
            for (int32_t b = 0; b <= a; b++)
                if (own[a] >= 0 && own[b] >= 0)
                    system.stiffness[sfi_pattern_find(&system.pattern, own[a], own[b])] +=
                        square_stiffness(a, b);
    system.forces = allocated(SFI_NEW(arena, double, size));
    system.corner = number[size - 2];
    system.forces[system.corner] = loads[0];
    system.forces[number[size - 1]] = loads[1];
    return system;
}
