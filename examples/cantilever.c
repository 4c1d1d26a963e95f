/* A cantilever under a random load field (kip, in). cc cantilever.c $(pkg-config --cflags --libs sfem) */
#include <sfem/sfem.h>
#include <stdio.h>
#define TRY(call)                                                                                            \
    if ((call) != SFEM_OK)                                                                                   \
    return 1

static int analyse(sfem_context *context, sfem_problem *problem, sfem_results **results) {
    const char *names[] = {"E", "I", "w"};
    const double means[] = {29000, 301, 0.08}, covs[] = {0.06, 0.05, 0.2};
    for (int i = 0; i < 3; i++) {
        sfem_distribution *normal = NULL;
        TRY(sfem_distribution_create_from_moments(context, "normal", means[i], covs[i] * means[i], &normal));
        sfem_field *field = NULL;
        const int failed = i < 2 ? sfem_problem_add_variable(problem, names[i], normal) != SFEM_OK
                                 : sfem_field_create(normal, "exponential", 48, &field) ||
                                       sfem_problem_add_field(problem, names[i], field);
        sfem_field_destroy(field);
        sfem_distribution_destroy(normal);
        TRY(failed);
    }
    const int64_t ids[] = {1, 2, 3, 4, 5}, ends[] = {1, 2, 2, 3, 3, 4, 4, 5};
    const double xyz[] = {0, 0, 0, 48, 0, 0, 96, 0, 0, 144, 0, 0, 192, 0, 0};
    sfem_model *model = NULL;
    TRY(sfem_problem_get_model(problem, &model));
    TRY(sfem_model_add_nodes(model, 5, ids, xyz));
    TRY(sfem_model_add_elements(model, "span", "beam2d", 4, ids, ends));
    TRY(sfem_model_set_property(model, "span", "E", 1, "E")); /* a factor times a formula */
    TRY(sfem_model_set_property(model, "span", "I", 1, "I"));
    TRY(sfem_model_set_property(model, "span", "A", 7.68, NULL));
    for (int freedom = SFEM_UX; freedom <= SFEM_RZ; freedom++)
        TRY(sfem_model_add_support(model, 1, ids, (sfem_freedom)freedom, 0, NULL));
    TRY(sfem_model_add_element_load(model, 4, ids, SFEM_LOAD_UNIFORM, SFEM_UY, -1, "w"));
    TRY(sfem_model_add_displacement_response(model, "tip", 5, SFEM_UY));
    TRY(sfem_problem_add_limit_state(problem, "deflection", "2.4 + tip"));
    TRY(sfem_problem_run(problem, NULL, results));
    const sfem_result *result = NULL;
    int32_t converged = 0;
    double beta = 0, pf = 0;
    TRY(sfem_results_get(*results, 0, &result));
    TRY(sfem_result_get_convergence(result, &converged, NULL));
    TRY(sfem_result_get_number(result, SFEM_BETA_FORM, &beta));
    TRY(sfem_result_get_number(result, SFEM_PF, &pf));
    return printf("beta by FORM %.5f, sampled Pf %.2e\n", beta, pf) < 0 || !converged;
}

int main(void) {
    sfem_context *context = NULL;
    sfem_problem *problem = NULL;
    sfem_results *results = NULL;
    TRY(sfem_context_create(&context));
    const int failed = sfem_problem_create(context, &problem) || analyse(context, problem, &results);
    if (failed)
        (void)fprintf(stderr, "%s\n", sfem_context_get_error(context));
    sfem_results_destroy(results);
    sfem_problem_destroy(problem);
    sfem_context_destroy(context);
    return failed;
}
