/* The statistics of Wang and Liu (2002), tables 2-2 and 2-3, and the limit state Z Fy - load effect. Z is the
 * nominal resistance over the nominal Fy, so that a composite section and a web in shear scatter as a plastic
 * modulus does. */
#include "bridge.h"

#include <math.h>
#include <stdio.h>

sfem_status add_variable(sfem_context *context, sfem_problem *problem, const char *name, const char *law,
                         double mean, double cov) {
    sfem_distribution *distribution = NULL;
    BRIDGE_TRY(sfem_distribution_create_from_moments(context, law, mean, cov * mean, &distribution));
    const sfem_status status = sfem_problem_add_variable(problem, name, distribution);
    sfem_distribution_destroy(distribution);
    return status;
}

/* The table gives the impact a bias of 1.15, but the source's program and its design points have none. */
sfem_status add_load_variables(sfem_context *context, const bridge *design, sfem_problem *problem) {
    BRIDGE_TRY(add_variable(context, problem, "DL1", "normal", 1.03 * design->dead[EXTERIOR], 0.08));
    BRIDGE_TRY(add_variable(context, problem, "DL2", "normal", 1.03 * design->dead[INTERIOR], 0.08));
    BRIDGE_TRY(add_variable(context, problem, "WS", "normal", design->wearing, 0.25));
    BRIDGE_TRY(add_variable(context, problem, "LNL", "normal", 1.15 * LANE_LOAD, 0.12));
    BRIDGE_TRY(add_variable(context, problem, "TL", "normal", 1.15 * TRUCK_WEIGHT, 0.18));
    return add_variable(context, problem, "IM", "normal", IMPACT, 0.18);
}

static sfem_status run_form(sfem_context *context, const sfem_problem *problem, double *beta) {
    sfem_analysis *analysis = NULL;
    sfem_results *results = NULL;
    const sfem_result *result = NULL;
    int32_t converged = 0;
    sfem_status status = sfem_analysis_create(context, &analysis);
    if (status == SFEM_OK)
        status = sfem_analysis_set_method(analysis, "form");
    if (status == SFEM_OK)
        status = sfem_problem_run(problem, analysis, &results);
    if (status == SFEM_OK)
        status = sfem_results_get(results, 0, &result);
    if (status == SFEM_OK)
        status = sfem_result_get_convergence(result, &converged, NULL);
    *beta = NAN;
    if (converged)
        status = sfem_result_get_number(result, SFEM_BETA, beta);
    sfem_results_destroy(results);
    sfem_analysis_destroy(analysis);
    return status;
}

static sfem_status find_beta(sfem_context *context, sfem_problem *problem, double resistance,
                             const char *formula, double *beta) {
    BRIDGE_TRY(add_variable(context, problem, "Z", "lognormal", resistance / STEEL_YIELD, 0.05));
    BRIDGE_TRY(add_variable(context, problem, "Fy", "lognormal", 1.12 * STEEL_YIELD, 0.0866));
    BRIDGE_TRY(sfem_problem_add_limit_state(problem, "strength", formula));
    return run_form(context, problem, beta);
}

sfem_status single_girder_beta(sfem_context *context, const bridge *design, int side, double factor,
                               double *beta) {
    char formula[256];
    (void)snprintf(formula, sizeof formula, "Z*Fy - %.17g*(DL%d + %.17g*WS + %.17g*LNL) - %.17g*TL*(1 + IM)",
                   uniform_effect(design), side + 1, tributary_width(design, side), factor,
                   factor * truck_effect(design) / TRUCK_WEIGHT);
    sfem_problem *problem = NULL;
    BRIDGE_TRY(sfem_problem_create(context, &problem));
    sfem_status status = add_load_variables(context, design, problem);
    if (status == SFEM_OK)
        status = find_beta(context, problem, design->resistance[side], formula, beta);
    sfem_problem_destroy(problem);
    return status;
}

sfem_status grillage_beta(sfem_context *context, const bridge *design, int girder, const loading *traffic,
                          double *beta) {
    char formula[32];
    (void)snprintf(formula, sizeof formula, "Z*Fy - S%d", girder);
    sfem_problem *problem = NULL;
    BRIDGE_TRY(sfem_problem_create(context, &problem));
    sfem_status status = add_grillage(context, design, problem);
    if (status == SFEM_OK)
        status = load_grillage(context, design, girder, traffic, problem);
    if (status == SFEM_OK)
        status = find_beta(context, problem, design->resistance[girder % (GIRDERS - 1) != 0], formula, beta);
    sfem_problem_destroy(problem);
    return status;
}
