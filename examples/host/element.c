/* A host's own element (foundation.h): a rail on ballast under a wheel (kN, m).
 * cc element.c $(pkg-config --cflags --libs sfem) -lm
 *
 * An endless rail has the moment M = P (4 EI / k)^(1/4) / 4 under the wheel. With lognormal variables, log M
 * is normal, and beta has a closed form to check against. */
#include "foundation.h"

#include <stdio.h>

#define TRY(call)                                                                                            \
    if ((call) != SFEM_OK)                                                                                   \
    return 1

enum { ELEMENTS = 120, VARIABLES = 4 };

static const char *const names[VARIABLES] = {"Mu", "P", "EI", "k"};
static const double means[VARIABLES] = {60, 125, 6400, 30000}, covs[VARIABLES] = {0.08, 0.2, 0.05, 0.4};

static double exact_beta(void) {
    const double powers[VARIABLES] = {1, -1, -0.25, 0.25}; /* in Mu / M */
    double mean = 0.75 * log(4), variance = 0;
    for (int i = 0; i < VARIABLES; i++) {
        const double spread = log(1 + covs[i] * covs[i]);
        mean += powers[i] * (log(means[i]) - spread / 2);
        variance += powers[i] * powers[i] * spread;
    }
    return mean / sqrt(variance);
}

static int lay_rail(sfem_context *context, sfem_model *model) {
    int64_t ids[ELEMENTS + 1], ends[2 * ELEMENTS];
    double xyz[3 * (ELEMENTS + 1)] = {0};
    for (int i = 0; i <= ELEMENTS; i++) {
        ids[i] = i + 1;
        xyz[3 * i] = 0.2 * i;
    }
    for (int i = 0; i < 2 * ELEMENTS; i++)
        ends[i] = ids[(i + 1) / 2];
    TRY(add_foundation_type(context, model));
    TRY(sfem_model_add_nodes(model, ELEMENTS + 1, ids, xyz));
    TRY(sfem_model_add_elements(model, "rail", "foundation", ELEMENTS, ids, ends));
    TRY(sfem_model_set_property(model, "rail", "EI", 1, "EI"));
    TRY(sfem_model_set_property(model, "rail", "k", 1, "k"));
    TRY(sfem_model_add_nodal_load(model, 1, &ids[ELEMENTS / 2], SFEM_UY, -1, "P"));
    TRY(sfem_model_add_force_response(model, "M", ids[ELEMENTS / 2], "moment", 0, NULL));
    return 0;
}

static int analyse(sfem_context *context, sfem_problem *problem, sfem_results **results, double *beta) {
    for (int i = 0; i < VARIABLES; i++) {
        sfem_distribution *law = NULL;
        TRY(sfem_distribution_create_from_moments(context, "lognormal", means[i], covs[i] * means[i], &law));
        const sfem_status status = sfem_problem_add_variable(problem, names[i], law);
        sfem_distribution_destroy(law);
        TRY(status);
    }
    sfem_model *model = NULL;
    sfem_analysis *analysis = NULL;
    const sfem_result *result = NULL;
    TRY(sfem_problem_get_model(problem, &model));
    TRY(lay_rail(context, model));
    TRY(sfem_problem_add_limit_state(problem, "bending", "Mu - M"));
    TRY(sfem_analysis_create(context, &analysis));
    const int failed =
        sfem_analysis_set_method(analysis, "form") || sfem_problem_run(problem, analysis, results);
    sfem_analysis_destroy(analysis);
    return failed || sfem_results_get(*results, 0, &result) ||
           sfem_result_get_number(result, SFEM_BETA, beta);
}

int main(void) {
    sfem_context *context = NULL;
    sfem_problem *problem = NULL;
    sfem_results *results = NULL;
    double beta = NAN;
    TRY(sfem_context_create(&context));
    if (sfem_problem_create(context, &problem) || analyse(context, problem, &results, &beta))
        (void)fprintf(stderr, "%s\n", sfem_context_get_error(context));
    sfem_results_destroy(results);
    sfem_problem_destroy(problem);
    sfem_context_destroy(context);
    return printf("beta %.5f, exact %.5f\n", beta, exact_beta()) < 0 || !(fabs(beta - exact_beta()) < 1e-4);
}
