#include "column.h"

#include <stddef.h>

enum { ELEMENTS = 4 };

typedef struct number {
    const char *name;
    double factor;
    const char *formula;
} number;

static sfem_status add_constants(sfem_problem *problem) {
    static const number constants[] = {
        {"C", 20, NULL},
        {"phi", 0.75, NULL},
        {"P", 1, NULL},
        {"Q", 0, NULL},
        {"b", 0.038, NULL},
        {"h", 0.089, NULL},
        {"Fc", 15.87e3, NULL}, /* the code's strength and modulus */
        {"E05", 0.74 * 9660e3, NULL},
        {"Ck", 1, "sqrt(0.9*E05/Fc)"},
        {"Kc", 1, "if(C <= 10, 1, if(C < Ck, 1 - (C/Ck)^4/3, pi^2*E05/(12*Fc*C^2)))"},
        {"nominal", 1, "phi*b*h*Fc*Kc/(1.25 + 1.5)"}}; /* the dead load, and the live load too */
    for (int i = 0; i < COUNT(constants); i++)
        TRY(sfem_problem_add_constant(problem, constants[i].name, constants[i].factor, constants[i].formula));
    return SFEM_OK;
}

static sfem_status add_variables(sfem_context *context, sfem_problem *problem) {
    static const char *const weibull[] = {"shape", "scale", "location"}, *const normal[] = {"mean", "std"};
    static const struct {
        const char *name;
        bool is_weibull;
        double parameters[3];
    } variables[] = {{"E", true, {3.97, 6738e3, 3514e3}},
                     {"fc", true, {7.8559, 33.845e3, 0}},
                     {"ft", true, {2.9111, 29.861e3, 4.03e3}},
                     {"dead", false, {1, 0.15}},
                     {"live", false, {0.75, 0.15}}};
    for (int i = 0; i < COUNT(variables); i++) {
        const bool is_weibull = variables[i].is_weibull;
        sfem_distribution *distribution = NULL;
        TRY(sfem_distribution_create(context, is_weibull ? "weibull" : "normal", is_weibull ? 3 : 2,
                                     is_weibull ? weibull : normal, variables[i].parameters, &distribution));
        const sfem_status status = sfem_problem_add_variable(problem, variables[i].name, distribution);
        sfem_distribution_destroy(distribution);
        TRY(status);
    }
    return SFEM_OK;
}

static sfem_status add_mesh(sfem_model *model, bool has_size_effects) {
    for (int64_t node = 1; node <= ELEMENTS + 1; node++) {
        const int64_t ends[] = {node - 1, node};
        TRY(sfem_model_add_nodes(model, 1, &node, (const double[]){0, 0, 0}));
        TRY(sfem_model_shift_nodes(model, 1, &node, (const double[]){(double)ends[0] / ELEMENTS, 0, 0},
                                   "C*h"));
        if (node > 1)
            TRY(sfem_model_add_elements(model, "column", "timber2d", 1, &ends[0], ends));
    }
    static const number properties[] = {{"E", 1, "E"},     {"fc", 1, "fc"},   {"ft", 1, "ft"},
                                        {"m", 0.02, NULL}, {"width", 1, "b"}, {"depth", 1, "h"},
                                        {"kc", 10, NULL},  {"kt", 5, NULL},   {"reference_length", 2, NULL}};
    for (int i = 0; i < COUNT(properties) - (has_size_effects ? 0 : 3); i++)
        TRY(sfem_model_set_property(model, "column", properties[i].name, properties[i].factor,
                                    properties[i].formula));
    return SFEM_OK;
}

sfem_status column_build(sfem_context *context, sfem_problem *problem, bool has_size_effects) {
    const int64_t ends[] = {1, ELEMENTS + 1}, middle = ELEMENTS / 2 + 1;
    const double eccentricity = 0.002;
    sfem_model *model = NULL;
    TRY(add_constants(problem));
    TRY(add_variables(context, problem));
    TRY(sfem_problem_get_model(problem, &model));
    TRY(add_mesh(model, has_size_effects));
    TRY(sfem_model_add_support(model, 1, ends, SFEM_UX, 0, NULL));
    TRY(sfem_model_add_support(model, 2, ends, SFEM_UY, 0, NULL));
    TRY(sfem_model_add_nodal_load(model, 1, &ends[1], SFEM_UX, -1, "P"));
    TRY(sfem_model_add_nodal_load(model, 1, &ends[0], SFEM_RZ, eccentricity, "P"));
    TRY(sfem_model_add_nodal_load(model, 1, &ends[1], SFEM_RZ, -eccentricity, "P"));
    TRY(sfem_model_add_nodal_load(model, 1, &middle, SFEM_UY, 1, "Q"));
    TRY(sfem_model_add_capacity_response(model, "Pmax"));
    return sfem_problem_add_limit_state(problem, "design", "Pmax - nominal*(dead + live)");
}
