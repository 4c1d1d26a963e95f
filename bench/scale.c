/* Large plates with a Karhunen-Loeve field, from the text of a study to the JSON of its result. */
#include "errors.h"
#include "linalg/solver.h"
#include "linalg/vector.h"
#include "plate.h"
#include "runs.h"
#include "tables.h"
#include "timing.h"

#include <sfem/study.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const double target_solves = 15, target_gib = 2;

/* The corner moves further as the mesh is refined, so the limit follows its displacement at the means. */
static const char plate_study[] =
    "sfem: 1\n"
    "constants: {n: 8, scatter: 0.1, limit: 0.03}\n"
    "variables:\n"
    "  Px: {distribution: normal, mean: 4000, cov: 0.1}\n"
    "  Py: {distribution: normal, mean: 1000, cov: 0.1}\n"
    "fields:\n"
    "  E: {distribution: lognormal, mean: 1e6, cov: scatter, correlation: gaussian, length: 4,\n"
    "      method: kl, variance: 0.99}\n"
    "model:\n"
    "  elements:\n"
    "    sheet: {type: quad4, E: E, nu: 0.2, t: 1, grid: {size: [16, 16], divisions: [n, n]}}\n"
    "  supports: [{nodes: sheet.left, fix: [ux]}, {nodes: sheet.bottom, fix: [uy]}]\n"
    "  loads: [{nodes: sheet.top_right, fx: Px, fy: Py}]\n"
    "responses:\n"
    "  corner: {displacement: ux, node: sheet.top_right}\n"
    "limit_states: {g: limit - corner}\n"
    "analysis: {method: form}\n";

typedef struct task {
    int32_t side;
    double scatter, limit;
    const char *method; /* NULL for a solve */
} task;

typedef struct cost {
    double seconds, gib;
    double answer, evaluations;
} cost;

static sfem_study *read_plate(sfem_context *context, const task *asked, sfem_problem **problem) {
    sfem_study *study = NULL;
    must(context, sfem_study_read_text(context, "plate.yaml", plate_study, sizeof plate_study - 1, 3,
                                       (const char *[]){"n", "scatter", "limit"},
                                       (const double[]){asked->side, asked->scatter, asked->limit}, &study));
    must(context, sfem_study_get_problem(study, problem));
    return study;
}

static int32_t discard(void *user, const char *text, int64_t length) {
    (void)user, (void)text, (void)length;
    return 0;
}

/* The answer is the corner's displacement, or beta. */
static cost analyse(sfem_context *context, const task *asked) {
    const double start = process_seconds();
    cost found = {0};
    sfem_problem *problem = NULL;
    sfem_study *study = read_plate(context, asked, &problem);
    if (asked->method) {
        sfem_analysis *analysis = NULL;
        sfem_results *results = NULL;
        const sfem_result *result = NULL;
        int32_t converged = 0;
        must(context, sfem_study_get_analysis(study, &analysis));
        must(context, sfem_analysis_set_method(analysis, asked->method));
        must(context, sfem_problem_run(problem, analysis, &results));
        must(context, sfem_results_write_json(context, results, discard, NULL));
        must(context, sfem_results_get(results, 0, &result));
        must(context, sfem_result_get_convergence(result, &converged, NULL));
        must(context, sfem_result_get_number(result, SFEM_BETA, &found.answer));
        must(context, sfem_result_get_number(result, SFEM_EVALUATIONS, &found.evaluations));
        if (!converged)
            give_up("the analysis did not converge");
        sfem_results_destroy(results);
    } else {
        found.answer = response_at_means(context, problem);
    }
    sfem_study_destroy(study);
    found.seconds = process_seconds() - start;
    return found;
}

/* One numeric factorisation of the matrix that plate.c assembles. The answer is the corner's displacement. */
static cost factor(sfem_context *context, const task *asked) {
    sfi_arena arena = {.context = context};
    const plate_system system = plate_assemble(&arena, asked->side);
    sfi_solver_plan *plan = NULL;
    sfi_solver *solver = NULL;
    uint32_t failed = 0;
    must(context,
         sfi_solver_plan_create(context, &system.pattern, SFEM_SOLVER_AUTO, SFI_SOLVE_SINGLY, &plan));
    must(context, sfi_solver_create(plan, &solver));
    double seconds = 0;
    for (int round = 0; round < 2; round++) { /* the first touches the memory */
        const double start = process_seconds();
        must(context, sfi_solver_factor(solver, system.stiffness, &failed));
        seconds = process_seconds() - start;
    }
    must(context, sfi_solver_solve(solver, system.forces));
    const cost found = {.seconds = seconds, .answer = system.forces[system.corner]};
    sfi_solver_destroy(solver);
    sfi_solver_plan_destroy(plan);
    sfi_arena_release(&arena);
    return found;
}

/* In a process of its own, whose peak of memory is then the work's. */
static cost measure(sfem_context *context, cost (*work)(sfem_context *, const task *), const task *asked) {
    int ends[2];
    cost found = {0};
    (void)fflush(stdout);
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0)
        give_up("could not start a process");
    if (child == 0) {
        struct rusage usage = {0};
        found = work(context, asked);
        getrusage(RUSAGE_SELF, &usage);
        found.gib = (double)usage.ru_maxrss / (1 << 20);
        _exit(write(ends[1], &found, sizeof found) != sizeof found);
    }
    close(ends[1]);
    if (read(ends[0], &found, sizeof found) != sizeof found)
        give_up("a measurement failed");
    close(ends[0]);
    waitpid(child, NULL, 0);
    return found;
}

/* Two meshes, of which the second has ten times the elements. */
static void print_form_rows(sfem_context *context, int first, int rounds) {
    static const int32_t sides[] = {100, 317, 1000};
    printf("| Elements | Factorisation, s | Solve, s | FORM, s | Evaluations | Beta | Solves | Peak, GiB | "
           "Targets of %g "
           "solves, and %g GiB at 100,000 | Growth of the factorisation | Of FORM "
           "|\n|---|---|---|---|---|---|---|---|---|---|---|\n",
           target_solves, target_gib);
    double last_factor = 0, last_form = 0;
    for (int k = first; k <= first + 1; k++) {
        double factors[3], solves[3], forms[3], ratios[3];
        cost form = {0};
        for (int round = 0; round < rounds; round++) {
            const task plain = {sides[k], 0.1, 1, NULL};
            const cost alone = measure(context, factor, &plain), solve = measure(context, analyse, &plain);
            if (!(fabs(solve.answer / alone.answer - 1) < 100 * agreement))
                give_up("the study and the closed-form matrix disagree");
            form = measure(context, analyse, &(task){sides[k], 0.1, 1.3 * solve.answer, "form"});
            factors[round] = alone.seconds;
            solves[round] = solve.seconds;
            forms[round] = form.seconds;
            ratios[round] = form.seconds / solve.seconds;
        }
        const double ratio = median_of(rounds, ratios), factoring = median_of(rounds, factors),
                     whole = median_of(rounds, forms);
        const bool is_met = ratio <= target_solves && (sides[k] == 1000 || form.gib <= target_gib);
        printf("| %d | %.3g | %.3g | %.3g | %g | %.4f | %.1f | %.2f | %s |", sides[k] * sides[k], factoring,
               median_of(rounds, solves), whole, form.evaluations, form.answer, ratio, form.gib,
               is_met ? "met" : "missed");
        if (k > first)
            printf(" %.1fx | %.1fx |\n", factoring / last_factor, whole / last_form);
        else
            printf(" | |\n");
        last_factor = factoring;
        last_form = whole;
    }
}

void print_scale_table(sfem_context *context) { print_form_rows(context, 0, 3); }

void print_million_table(sfem_context *context) { print_form_rows(context, 1, 1); }

static void print_iteration_row(sfem_context *context, int32_t side, double scatter) {
    static const sfem_solver solvers[] = {SFEM_SOLVER_ENSEMBLE, SFEM_SOLVER_ITERATIVE, SFEM_SOLVER_AUTO};
    enum { TURNS = 3 };
    sfem_problem *problem = NULL;
    sfem_study *study = read_plate(context, &(task){side, scatter, 1, NULL}, &problem);
    must(context, sfem_problem_set_constant(problem, "limit", response_at_means(context, problem)));
    sfem_model *model = NULL;
    must(context, sfem_problem_get_model(problem, &model));
    const int64_t samples = 8 * (12 + 80000 / (side * side));
    double times[3][TURNS], failures[3] = {0}, gains[2][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
        for (int k = 0; k < 3; k++) {
            must(context, sfem_model_set_solver(model, solvers[k]));
            const run_time time = time_runs(context, problem, samples, thread_seconds);
            times[k][turn] = time.sample;
            failures[k] = time.failures;
        }
        if (failures[1] != failures[0] || failures[2] != failures[0])
            give_up("the solvers disagree");
        gains[0][turn] = times[0][turn] / times[1][turn];
        gains[1][turn] = times[0][turn] / times[2][turn];
    }
    printf("| %dx%d | %g | %.3g | %.3g | %.3g | %.2fx | %.2fx |\n", side, side, scatter,
           1e3 * median_of(TURNS, times[0]), 1e3 * median_of(TURNS, times[1]),
           1e3 * median_of(TURNS, times[2]), median_of(TURNS, gains[0]), median_of(TURNS, gains[1]));
    sfem_study_destroy(study);
}

void print_iteration_table(sfem_context *context) {
    printf("| Plate | C.o.v. of E | Ensemble, ms | Iterative, ms | Auto, ms | Gain of iterative | Gain of "
           "auto |\n"
           "|---|---|---|---|---|---|---|\n");
    for (int32_t side = 64; side <= 256; side *= 2) {
        print_iteration_row(context, side, 0.1);
        print_iteration_row(context, side, 0.4);
    }
}
