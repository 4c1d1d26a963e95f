#include "studies.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* What sampling finds. */
typedef struct sampled {
    double mean, mean_error, cov, skewness, fifth_percentile;
    double pf, low, high, beta;
} sampled;

panel design_of(const settings *options, int density) {
    panel design = panel_published(density);
    design.stiffeners = options->stiffeners;
    design.quadratic = options->quadratic;
    return design;
}

static sfem_status find_nominal(const settings *options, const panel *design, double *strength) {
    sfem_problem *problem = NULL;
    sfem_solution *solution = NULL;
    int64_t count = 0;
    const char *const *names = NULL;
    const double *values = NULL;
    sfem_status status = panel_create(options->context, design, &problem);
    if (status == SFEM_OK)
        status = sfem_problem_solve(problem, 0, &solution);
    if (status == SFEM_OK)
        status = sfem_solution_get_responses(solution, &count, &names, &values);
    *strength = status == SFEM_OK ? values[0] : NAN;
    sfem_solution_destroy(solution);
    sfem_problem_destroy(problem);
    return status;
}

static sfem_status configure(const settings *options, const char *method, sfem_analysis *analysis) {
    PANEL_TRY(sfem_analysis_set_method(analysis, method));
    if (strcmp(method, "form") == 0)
        return SFEM_OK;
    PANEL_TRY(sfem_analysis_set_condition_on(analysis, "load"));
    PANEL_TRY(sfem_analysis_add_statistics(analysis, "strength"));
    PANEL_TRY(sfem_analysis_set_samples(analysis, options->samples));
    return sfem_analysis_set_seed(analysis, options->seed);
}

/* The caller destroys the results. */
static sfem_status estimate(const settings *options, const sfem_problem *problem, const char *method,
                            sfem_results **results) {
    sfem_analysis *analysis = NULL;
    PANEL_TRY(sfem_analysis_create(options->context, &analysis));
    sfem_status status = configure(options, method, analysis);
    if (status == SFEM_OK)
        status = sfem_problem_run(problem, analysis, results);
    sfem_analysis_destroy(analysis);
    return status;
}

/* The same for a new problem, whose load follows `nominal`. */
static sfem_status run(const settings *options, const panel *design, double nominal, const char *method,
                       sfem_results **results) {
    sfem_problem *problem = NULL;
    PANEL_TRY(panel_create(options->context, design, &problem));
    sfem_status status = panel_add_load(options->context, problem, nominal);
    if (status == SFEM_OK)
        status = estimate(options, problem, method, results);
    sfem_problem_destroy(problem);
    return status;
}

/* The one result. What is wrong with it goes to stderr. */
static const sfem_result *review(settings *options, const sfem_results *results) {
    const sfem_result *result = NULL;
    const char *message = "";
    const char *const *warnings = NULL;
    int32_t converged = 0;
    int64_t count = 0;
    sfem_results_get(results, 0, &result);
    sfem_result_get_convergence(result, &converged, &message);
    sfem_result_get_warnings(result, &count, &warnings);
    if (!converged)
        (void)fprintf(stderr, "not converged: %s\n", message);
    for (int64_t i = 0; i < count; i++)
        (void)fprintf(stderr, "warning: %s\n", warnings[i]);
    options->all_converged = options->all_converged && converged;
    return result;
}

static double number_of(const sfem_result *result, sfem_quantity quantity) {
    double value = NAN;
    sfem_result_get_number(result, quantity, &value);
    return value;
}

static sfem_status sample(settings *options, const panel *design, double nominal, sampled *found) {
    sfem_results *results = NULL;
    PANEL_TRY(run(options, design, nominal, "conditional", &results));
    const sfem_result *result = review(options, results);
    *found = (sampled){.pf = number_of(result, SFEM_PF),
                       .low = number_of(result, SFEM_CI_LOW),
                       .high = number_of(result, SFEM_CI_HIGH),
                       .beta = number_of(result, SFEM_BETA)};
    const sfem_statistics *strength = NULL;
    sfem_results_get_response(results, 0, &strength);
    sfem_statistics_get_number(strength, SFEM_SAMPLE_MEAN, &found->mean);
    sfem_statistics_get_number(strength, SFEM_SAMPLE_MEAN_ERROR, &found->mean_error);
    sfem_statistics_get_number(strength, SFEM_SAMPLE_COV, &found->cov);
    sfem_statistics_get_number(strength, SFEM_SAMPLE_SKEWNESS, &found->skewness);
    sfem_statistics_get_quantile(strength, 0.05, &found->fifth_percentile);
    sfem_results_destroy(results);
    return SFEM_OK;
}

sfem_status study_mesh(settings *options) {
    printf("Nominal strength\n  Mesh  Elements  Strength, MPa\n");
    for (int density = 1; density <= 2 * options->density; density++) {
        const panel design = design_of(options, density);
        double strength = NAN;
        PANEL_TRY(find_nominal(options, &design, &strength));
        printf("  %4d  %8" PRId64 "  %13.2f\n", density, panel_element_count(&design), strength);
    }
    return SFEM_OK;
}

static void print_importance(const sfem_result *result) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *shares = NULL;
    sfem_result_get_table(result, SFEM_IMPORTANCE, &count, &names, &shares);
    if (count > 0)
        printf("  Group         Variables  Importance\n");
    for (int group = 0; group <= PANEL_GROUP_COUNT && count > 0; group++) {
        const char *name = group < PANEL_GROUP_COUNT ? panel_group_name((panel_group)group) : "load";
        int members = 0;
        double share = 0;
        for (int64_t i = 0; i < count; i++)
            if (strncmp(names[i], name, strlen(name)) == 0) {
                members++;
                share += shares[i];
            }
        printf("  %-12s  %9d  %9.2f%%\n", name, members, 100 * share);
    }
}

sfem_status study_reliability(settings *options) {
    const panel design = design_of(options, options->density);
    double nominal = NAN;
    sampled found;
    PANEL_TRY(find_nominal(options, &design, &nominal));
    PANEL_TRY(sample(options, &design, nominal, &found));
    printf("Strength, from %" PRId64 " samples\n", options->samples);
    printf("  Nominal         %.2f MPa\n", nominal);
    printf("  Mean            %.2f MPa, %.4f of nominal, standard error %.2f\n", found.mean,
           found.mean / nominal, found.mean_error);
    printf("  C.o.v.          %.2f%%\n", 100 * found.cov);
    printf("  Skewness        %.2f\n", found.skewness);
    printf("  5th percentile  %.2f MPa\n\n", found.fifth_percentile);
    printf("Conditional expectation\n  Pf %.3e, beta %.3f, 95%% interval %.3e to %.3e\n\n", found.pf,
           found.beta, found.low, found.high);

    sfem_results *results = NULL;
    PANEL_TRY(run(options, &design, nominal, "form", &results));
    const sfem_result *result = review(options, results);
    printf("FORM\n  Pf %.3e, beta %.3f, %.0f evaluations\n", number_of(result, SFEM_PF),
           number_of(result, SFEM_BETA), number_of(result, SFEM_EVALUATIONS));
    print_importance(result);
    sfem_results_destroy(results);
    return SFEM_OK;
}

sfem_status study_pressure(settings *options) {
    panel design = design_of(options, options->density);
    double without_pressure = NAN;
    PANEL_TRY(find_nominal(options, &design, &without_pressure));
    printf("Lateral pressure, from %" PRId64 " samples each, in MPa\n", options->samples);
    printf("  Pressure  Nominal     Mean  C.o.v.         Pf\n");
    for (int step = -2; step <= 2; step++) {
        design.pressure = 0.035 * step;
        double nominal = NAN;
        sampled found;
        PANEL_TRY(find_nominal(options, &design, &nominal));
        PANEL_TRY(sample(options, &design, without_pressure, &found));
        printf("  %8.3f  %7.2f  %7.2f  %5.2f%%  %9.2e\n", design.pressure, nominal, found.mean,
               100 * found.cov, found.pf);
    }
    return SFEM_OK;
}

sfem_status study_scatter(settings *options) {
    const panel reference = design_of(options, options->density);
    double nominal = NAN;
    PANEL_TRY(find_nominal(options, &reference, &nominal));
    printf("Scatter doubled, from the same %" PRId64 " samples\n", options->samples);
    printf("  Group         Mean/nominal  C.o.v.         Pf  95%% interval\n");
    for (int group = -1; group < PANEL_GROUP_COUNT; group++) {
        panel design = reference;
        if (group >= 0)
            design.scatter[group] = 2;
        sampled found;
        PANEL_TRY(sample(options, &design, nominal, &found));
        printf("  %-12s  %12.4f  %5.2f%%  %9.2e  %.1e to %.1e\n",
               group >= 0 ? panel_group_name((panel_group)group) : "none", found.mean / nominal,
               100 * found.cov, found.pf, found.low, found.high);
    }
    return SFEM_OK;
}

/* ---- Classes of buckling ---- */

enum { IMPACT_COUNT = 3 };

/* The impacts are on the remaining strength, on stability and on the urgency of repair. These ratings and
 * weights only illustrate the method: a real assessment must supply its own. */
static const double impact_weights[IMPACT_COUNT] = {0.5, 0.3, 0.2};

static const struct {
    const char *name;
    double severity, ratings[IMPACT_COUNT];
} kinds[PANEL_MOTION_COUNT] = {[PANEL_PLATE_BULGES] = {"local plate buckling", 0.2, {0.2, 0.1, 0.4}},
                               [PANEL_STIFFENERS_TRIP] = {"stiffener tripping", 0.6, {0.7, 0.5, 0.6}},
                               [PANEL_STIFFENERS_BEND] = {"overall buckling", 0.9, {0.9, 1, 0.8}}};

/* Rates the impacts of the motion that dominates a mode, and declines if none is half as large again as the
 * rest. */
static int32_t rate_impacts(void *design, sfem_match *match) {
    int64_t count = 0;
    const double *mode = NULL;
    double motions[PANEL_MOTION_COUNT];
    if (sfem_match_get_pattern(match, &count, &mode) != SFEM_OK ||
        panel_measure(design, mode, motions) != SFEM_OK)
        return -1;
    for (int i = 0; i < PANEL_MOTION_COUNT; i++)
        if (motions[i] >
            1.5 * fmax(motions[(i + 1) % PANEL_MOTION_COUNT], motions[(i + 2) % PANEL_MOTION_COUNT]))
            return sfem_match_set_impacts(match, IMPACT_COUNT, kinds[i].ratings, impact_weights) == SFEM_OK
                       ? 0
                       : -1;
    return 1;
}

sfem_status add_classes(panel *design, sfem_problem *problem) {
    sfem_classes *classes = NULL;
    sfem_status status = sfem_classes_create_for_shapes(problem, 1, &classes);
    for (int i = 0; i < PANEL_MOTION_COUNT && status == SFEM_OK; i++)
        status = sfem_classes_set_severity(classes, kinds[i].name, kinds[i].severity);
    if (status == SFEM_OK)
        status = sfem_classes_set_callback(classes, rate_impacts, design);
    if (status == SFEM_OK)
        status = sfem_problem_set_classes(problem, "buckling", classes);
    sfem_classes_destroy(classes);
    return status;
}

static void print_classes(const sfem_result *result, const sfem_classes *classes) {
    int64_t count = 0;
    printf("  Class                  Share         Pf  95%% interval\n");
    sfem_result_get_part_count(result, SFEM_PARTS_CLASSES, &count);
    for (int64_t i = 0; i <= count; i++) {
        const sfem_result *part = result;
        const char *name = "all";
        if (i < count && sfem_result_get_part(result, SFEM_PARTS_CLASSES, i, &part) == SFEM_OK)
            sfem_result_get_name(part, &name);
        printf("  %-20s  %5.1f%%  %9.2e  %.1e to %.1e\n", name,
               i < count ? 100 * number_of(part, SFEM_SHARE) : 100, number_of(part, SFEM_PF),
               number_of(part, SFEM_CI_LOW), number_of(part, SFEM_CI_HIGH));
    }
    sfem_classes_get_record_count(classes, &count);
    printf("  Unmatched: %.1f%% of Pf. The rule labelled %" PRId64 " records.\n",
           100 * number_of(result, SFEM_UNMATCHED), count);
}

sfem_status study_classes(settings *options) {
    panel design = panel_widely_scattered(options->density);
    design.stiffeners = options->stiffeners;
    design.quadratic = options->quadratic;
    double nominal = NAN;
    sfem_problem *problem = NULL;
    sfem_results *results = NULL;
    sfem_classes *learnt = NULL;
    PANEL_TRY(find_nominal(options, &design, &nominal));
    PANEL_TRY(panel_create(options->context, &design, &problem));
    sfem_status status = panel_add_load(options->context, problem, nominal);
    if (status == SFEM_OK)
        status = add_classes(&design, problem);
    if (status == SFEM_OK)
        status = estimate(options, problem, "conditional", &results);
    if (status == SFEM_OK)
        status = sfem_problem_get_classes(problem, "buckling", &learnt);
    if (status == SFEM_OK) {
        printf("Classes of buckling with wide scatter, from %" PRId64 " samples: nominal strength %.1f MPa\n",
               options->samples, nominal);
        print_classes(review(options, results), learnt);
    }
    sfem_results_destroy(results);
    sfem_problem_destroy(problem);
    return status;
}
