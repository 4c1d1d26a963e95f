/* Which resistance factor gives timber columns a reliability index of 4? See docs/timber.md.
 *
 *   timber-study [--quick] [FOLDER]
 *
 * writes timber-interaction.svg and timber-reliability.svg, and prints the factors. */
#include "column.h"
#include "plot.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST = 32, CURVES = 7, PATH_SIZE = 4096 };

static const double target_beta = 4, proposed_phi = 0.75;
static const char *const cases[] = {"without size effects", "with size effects"};

/* The first CURVES slendernesses are drawn against phi. */
static const double curve_slenderness[CURVES] = {5, 10, 15, 20, 25, 35, 45};
static const char *const curve_labels[CURVES] = {"L/h = 5",  "L/h = 10", "L/h = 15", "L/h = 20",
                                                 "L/h = 25", "L/h = 35", "L/h = 45"};

typedef struct grid {
    int curves, rays, phis, lengths;
    double phi[MOST], slenderness[MOST];
} grid;

/* For one of the two cases. */
typedef struct findings {
    double thrust[CURVES][MOST], lateral[CURVES][MOST];
    double thrust_share[CURVES][MOST], lateral_share[CURVES][MOST];
    double beta[CURVES * MOST]; /* by curve and phi */
    double proposed_beta[MOST], solved_phi[MOST];
    sfem_failure_mode modes[MOST]; /* at the design point of the solved phi */
} findings;

static grid make_grid(bool is_quick) {
    grid made = {.curves = 1, .rays = 3, .phis = 2, .lengths = 2};
    if (!is_quick)
        made = (grid){.curves = CURVES, .rays = 25, .phis = 11, .lengths = 19};
    for (int i = 0; i < made.phis; i++)
        made.phi[i] = 0.5 + 0.5 * i / (made.phis - 1);
    for (int i = 0; i < made.lengths; i++)
        made.slenderness[i] = 5 + 45.0 * i / (made.lengths - 1);
    return made;
}

/* With the variables at their means, or at a point that names `count` of them. */
static sfem_status find_failure(const sfem_problem *problem, int64_t count, const char *const *names,
                                const double *values, sfem_failure_mode *mode, double *capacity) {
    sfem_solution *solution = NULL;
    int64_t element = 0;
    double at = 0;
    TRY(sfem_problem_solve_at(problem, count, names, values, 0, &solution));
    const sfem_status status = sfem_solution_get_failure(solution, mode, capacity, &element, &at);
    sfem_solution_destroy(solution);
    return status;
}

static sfem_status set_loads(sfem_problem *problem, double thrust, double lateral) {
    TRY(sfem_problem_set_constant(problem, "P", thrust));
    return sfem_problem_set_constant(problem, "Q", lateral);
}

static sfem_status find_capacity(sfem_problem *problem, double thrust, double lateral, double *capacity) {
    sfem_failure_mode mode = SFEM_FAILURE_NONE;
    TRY(set_loads(problem, thrust, lateral));
    return find_failure(problem, 0, NULL, NULL, &mode, capacity);
}

/* Each point is the failure under the two loads in a fixed ratio. */
static sfem_status find_interaction(sfem_problem *problem, const grid *on, findings *found) {
    for (int c = 0; c < on->curves; c++) {
        double thrust = 0, lateral = 0; /* that the column carries alone */
        TRY(sfem_problem_set_constant(problem, "C", curve_slenderness[c]));
        TRY(find_capacity(problem, 1, 0, &thrust));
        TRY(find_capacity(problem, 0, 1, &lateral));
        for (int i = 0; i < on->rays; i++) {
            const double share = (double)i / (on->rays - 1);
            double factor = 0;
            TRY(find_capacity(problem, (1 - share) * thrust, share * lateral, &factor));
            found->thrust_share[c][i] = factor * (1 - share);
            found->lateral_share[c][i] = factor * share;
            found->thrust[c][i] = found->thrust_share[c][i] * thrust;
            found->lateral[c][i] = found->lateral_share[c][i] * lateral;
        }
    }
    return set_loads(problem, 1, 0);
}

static sfem_status sweep_beta(const sfem_problem *problem, sfem_analysis *analysis, int count,
                              double *betas) {
    sfem_sweep *sweep = NULL;
    sfem_status status = sfem_problem_sweep(problem, analysis, &sweep);
    if (status == SFEM_OK)
        status = sfem_sweep_get_numbers(sweep, 0, SFEM_BETA, count, betas);
    sfem_sweep_destroy(sweep);
    return status;
}

static sfem_status read_solved(sfem_problem *problem, const sfem_sweep *sweep, const grid *on,
                               findings *found) {
    TRY(sfem_sweep_get_numbers(sweep, 0, SFEM_SOLVED, on->lengths, found->solved_phi));
    for (int i = 0; i < on->lengths; i++) {
        const sfem_results *results = NULL;
        const sfem_result *result = NULL;
        int64_t count = 0;
        const char *const *names = NULL;
        const double *values = NULL;
        double capacity = 0;
        TRY(sfem_sweep_get_results(sweep, i, &results));
        TRY(sfem_results_get(results, 0, &result));
        TRY(sfem_result_get_table(result, SFEM_DESIGN_POINT, &count, &names, &values));
        TRY(sfem_problem_set_constant(problem, "C", on->slenderness[i]));
        if (count > 0)
            TRY(find_failure(problem, count, names, values, &found->modes[i], &capacity));
    }
    return SFEM_OK;
}

static sfem_status find_reliability(sfem_problem *problem, sfem_analysis *analysis, const grid *on,
                                    findings *found) {
    TRY(sfem_analysis_set_method(analysis, "form"));
    TRY(sfem_analysis_add_sweep_values(analysis, "C", on->curves, curve_slenderness));
    TRY(sfem_analysis_add_sweep_values(analysis, "phi", on->phis, on->phi));
    TRY(sweep_beta(problem, analysis, on->curves * on->phis, found->beta));

    TRY(sfem_problem_set_constant(problem, "phi", proposed_phi));
    TRY(sfem_analysis_clear_sweep(analysis));
    TRY(sfem_analysis_add_sweep_values(analysis, "C", on->lengths, on->slenderness));
    TRY(sweep_beta(problem, analysis, on->lengths, found->proposed_beta));

    TRY(sfem_analysis_set_solve_for(analysis, "phi"));
    TRY(sfem_analysis_set_target_beta(analysis, target_beta, NULL));
    sfem_sweep *sweep = NULL;
    sfem_status status = sfem_problem_sweep(problem, analysis, &sweep);
    if (status == SFEM_OK)
        status = read_solved(problem, sweep, on, found);
    sfem_sweep_destroy(sweep);
    return status;
}

static bool study(sfem_context *context, bool has_size_effects, const grid *on, findings *found) {
    sfem_problem *problem = NULL;
    sfem_analysis *analysis = NULL;
    const bool failed = sfem_problem_create(context, &problem) || sfem_analysis_create(context, &analysis) ||
                        column_build(context, problem, has_size_effects) ||
                        find_interaction(problem, on, found) ||
                        find_reliability(problem, analysis, on, found);
    if (failed)
        (void)fprintf(stderr, "timber-study: %s\n", sfem_context_get_error(context));
    sfem_analysis_destroy(analysis);
    sfem_problem_destroy(problem);
    return !failed;
}

static bool write_charts(const char *folder, const char *name, const plot charts[4]) {
    char path[PATH_SIZE];
    const int length = snprintf(path, sizeof path, "%s/timber-%s.svg", folder, name);
    return length > 0 && length < PATH_SIZE && plot_write(path, 4, charts) && printf("Wrote %s\n", path) > 0;
}

static bool draw_interaction(const char *folder, const grid *on, const findings found[2]) {
    static const char *const titles[] = {"Failure at the means, without size effects",
                                         "Failure at the means, with size effects"};
    static const double ends[] = {0, 1, 0};
    plot_series loads[2][CURVES], shares[2][CURVES + 1];
    plot charts[4];
    for (int k = 0; k < 2; k++) {
        const findings *own = &found[k];
        for (int c = 0; c < on->curves; c++) {
            loads[k][c] =
                (plot_series){curve_labels[c], on->rays, own->lateral[c], own->thrust[c], PLOT_LINE, c + 1};
            shares[k][c] = loads[k][c];
            shares[k][c].x = own->lateral_share[c];
            shares[k][c].y = own->thrust_share[c];
        }
        shares[k][on->curves] = (plot_series){"Linear", 2, ends, ends + 1, PLOT_DASHES, 0};
        charts[k] = (plot){titles[k], "Midspan load Q (kN)", "Axial load P (kN)", on->curves, loads[k], true};
        charts[2 + k] = (plot){
            "The same, as shares of each load alone", "Q / Q0", "P / P0", on->curves + 1, shares[k], true};
    }
    return write_charts(folder, "interaction", charts);
}

static bool draw_reliability(const char *folder, const grid *on, const findings found[2]) {
    static const char *const titles[] = {"Reliability without size effects", "Reliability with size effects"};
    const double target[] = {target_beta, target_beta}, proposed[] = {proposed_phi, proposed_phi};
    const double phis[] = {on->phi[0], on->phi[on->phis - 1]};
    const double lengths[] = {on->slenderness[0], on->slenderness[on->lengths - 1]};
    plot_series curves[2][CURVES + 1];
    plot_series betas[3] = {[2] = {NULL, 2, lengths, target, PLOT_DASHES, 0}};
    plot_series factors[3] = {[2] = {NULL, 2, lengths, proposed, PLOT_DASHES, 0}};
    plot charts[4] = {[2] = {"Reliability with phi = 0.75", "Slenderness L/h", "beta", 3, betas, false},
                      {"The phi that gives beta = 4", "Slenderness L/h", "phi", 3, factors, false}};
    for (int k = 0; k < 2; k++) {
        for (int c = 0; c < on->curves; c++)
            curves[k][c] = (plot_series){curve_labels[c], on->phis, on->phi, found[k].beta + c * on->phis,
                                         PLOT_LINE,       c + 1};
        curves[k][on->curves] = (plot_series){NULL, 2, phis, target, PLOT_DASHES, 0};
        charts[k] = (plot){titles[k], "Resistance factor phi", "beta", on->curves + 1, curves[k], false};
        betas[k] = (plot_series){
            cases[k], on->lengths, on->slenderness, found[k].proposed_beta, PLOT_LINE_AND_POINTS, k + 1};
        factors[k] = betas[k];
        factors[k].y = found[k].solved_phi;
    }
    return write_charts(folder, "reliability", charts);
}

/* Returns whether every run converged. */
static bool print_table(const grid *on, const findings found[2]) {
    bool is_complete = true;
    printf("%5s   %-43s   %s\n%5s", "", cases[0], cases[1], "L/h");
    for (int k = 0; k < 2; k++)
        printf("   %12s  %14s  %-13s", "beta at 0.75", "phi for beta 4", "which ends in");
    for (int i = 0; i < on->lengths; i++) {
        printf("\n%5.1f", on->slenderness[i]);
        for (int k = 0; k < 2; k++) {
            printf("   %12.3f  %14.3f  %-13s", found[k].proposed_beta[i], found[k].solved_phi[i],
                   sfem_failure_mode_name(found[k].modes[i]));
            is_complete = is_complete && isfinite(found[k].proposed_beta[i] + found[k].solved_phi[i]);
        }
    }
    printf("\n\n");
    for (int i = 0; i < on->curves * on->phis; i++)
        is_complete = is_complete && isfinite(found[0].beta[i] + found[1].beta[i]);
    if (!is_complete)
        (void)fprintf(stderr, "timber-study: some runs did not converge, and leave gaps\n");
    return is_complete;
}

int main(int argc, char **argv) {
    const bool is_quick = argc > 1 && strcmp(argv[1], "--quick") == 0;
    const char *folder = argc > 1 + is_quick ? argv[1 + is_quick] : ".";
    if (argc > 2 + is_quick || folder[0] == '-') {
        (void)fprintf(stderr, "usage: timber-study [--quick] [FOLDER]\n");
        return 2;
    }
    const grid on = make_grid(is_quick);
    static findings found[2];
    sfem_context *context = NULL;
    const bool has_run = sfem_context_create(&context) == SFEM_OK && study(context, false, &on, &found[0]) &&
                         study(context, true, &on, &found[1]);
    sfem_context_destroy(context);
    if (!has_run)
        return 1;
    const bool is_complete = print_table(&on, found);
    return !(draw_interaction(folder, &on, found) && draw_reliability(folder, &on, found) && is_complete);
}
