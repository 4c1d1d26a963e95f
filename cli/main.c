/* The sfem command. docs/cli.md describes it. */
#include "exports.h"
#include "output.h"
#include "progress.h"
#include "tables.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>

typedef enum exit_status { EXIT_OK = 0, EXIT_NOT_CONVERGED = 1, EXIT_ERROR = 2 } exit_status;

typedef struct job {
    const command_line *line;
    sfem_context *context;
    sfem_study *study;
    const char *title;
    sfem_problem *problem;
    sfem_analysis *analysis;

    /* What the command has found. */
    sfem_results *results;
    sfem_sweep *sweep;
    sfem_fit *fit;
} job;

/* For a failure after the study was read, whose message does not yet name the file. */
static exit_status fail(const job *work) {
    complain("%s: %s", work->line->study, sfem_context_get_error(work->context));
    return EXIT_ERROR;
}

static void print_title(const job *work) {
    if (work->title[0])
        print("%s\n\n", work->title);
}

static void report_warnings(const sfem_study *study) {
    int64_t count = 0;
    const char *const *warnings = NULL;
    sfem_study_get_warnings(study, &count, &warnings);
    for (int64_t i = 0; i < count; i++)
        complain("warning: %s", warnings[i]);
}

/* With --json nobody may read the result, so what went wrong goes to stderr too. */
static bool review_result(const job *work, const sfem_result *result) {
    const char *name = "", *message = "";
    int32_t converged = 0;
    sfem_result_get_name(result, &name);
    sfem_result_get_convergence(result, &converged, &message);
    if (!converged && work->line->given[FLAG_JSON])
        complain("%s: %s did not converge: %s", work->line->study, name, message);
    return converged;
}

static void note_idle_flags(const job *work, const sfem_result *result) {
    const char *method = "";
    double undefined = NAN;
    sfem_result_get_method(result, &method);
    sfem_result_get_number(result, SFEM_UNDEFINED, &undefined);
    const char *const *given = work->line->given;
    const bool files_take_samples = given[FLAG_CSV] || given[FLAG_REPORT];
    if (isnan(undefined) && ((given[FLAG_SAMPLES] && !files_take_samples) || given[FLAG_TARGET_COV]))
        complain("%s draws no samples, so --samples and --target-cov have no effect; try --method mc",
                 method);
}

static exit_status report_results(const job *work, const sfem_results *results, bool cancelled) {
    const bool json = work->line->given[FLAG_JSON];
    bool all_ok = !cancelled;
    int64_t count = 0;
    sfem_results_get_count(results, &count);
    if (!json) {
        print_title(work);
        if (sfem_results_write_verdict(work->context, results, write_output, NULL) != SFEM_OK)
            return fail(work);
        print("\n\n");
    }
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *result = NULL;
        sfem_results_get(results, i, &result);
        all_ok = review_result(work, result) && all_ok;
        if (i == 0 && !cancelled)
            note_idle_flags(work, result);
        if (!json) {
            print("%s", i > 0 ? "\n" : "");
            print_result(result);
        }
    }
    int64_t response_count = 0;
    sfem_results_get_response_count(results, &response_count);
    for (int64_t i = 0; i < response_count && !json; i++) {
        const sfem_statistics *statistics = NULL;
        sfem_results_get_response(results, i, &statistics);
        print("%s", count + i > 0 ? "\n" : "");
        print_statistics("response", statistics);
    }
    all_ok = print_damage(results, json) && all_ok;
    if (json && sfem_results_write_json(work->context, results, write_output, NULL) != SFEM_OK)
        return fail(work);
    return all_ok ? EXIT_OK : EXIT_NOT_CONVERGED;
}

static exit_status report_sweep(const job *work) {
    sfem_status status = SFEM_OK;
    if (work->line->given[FLAG_TABLE]) {
        print_title(work);
        print_sweep(work->sweep, false);
    } else {
        status = (work->line->given[FLAG_JSON] ? sfem_sweep_write_json : sfem_sweep_write_csv)(
            work->context, work->sweep, write_output, NULL);
    }
    if (status != SFEM_OK)
        return fail(work);
    const int64_t failed = count_failed_points(work->sweep);
    if (failed > 0)
        complain("%s: %" PRId64 " of the points did not converge", work->line->study, failed);
    return failed > 0 ? EXIT_NOT_CONVERGED : EXIT_OK;
}

static exit_status report_fit(const job *work) {
    int32_t converged = 0;
    const char *message = "";
    sfem_fit_get_convergence(work->fit, &converged, &message);
    if (!work->line->given[FLAG_JSON]) {
        print_title(work);
        print_fit(work->fit);
    } else if (sfem_fit_write_json(work->context, work->fit, write_output, NULL) != SFEM_OK) {
        return fail(work);
    } else if (!converged) {
        complain("%s: the fit did not converge: %s", work->line->study, message);
    }
    return converged ? EXIT_OK : EXIT_NOT_CONVERGED;
}

static sfem_status estimate(void *user) {
    job *work = user;
    if (work->line->command == COMMAND_SWEEP)
        return sfem_problem_sweep(work->problem, work->analysis, &work->sweep);
    if (work->line->command == COMMAND_FIT)
        return sfem_problem_fit(work->problem, work->analysis, &work->fit);
    return sfem_problem_run(work->problem, work->analysis, &work->results);
}

/* `outcome` is that of what has been printed. */
static exit_status export_files(const job *work, const sfem_solution *solution, exit_status outcome) {
    if (outcome == EXIT_ERROR || !has_exports(work->line))
        return outcome;
    const sfem_status status = write_exports(work->line, work->context, work->study, work->results, solution);
    if (status == SFEM_OK)
        return outcome;
    return status == SFEM_CANCELLED ? EXIT_NOT_CONVERGED : EXIT_ERROR;
}

static exit_status run(job *work) {
    if (!apply_flags(work->line, work->context, work->analysis) ||
        !check_exports(work->line, work->context, work->study))
        return EXIT_ERROR;
    const sfem_status status = run_with_progress(work->context, estimate, work);
    if (status != SFEM_OK && status != SFEM_CANCELLED)
        return fail(work);
    if (status == SFEM_CANCELLED)
        complain("interrupted: %s%s",
                 work->results || work->sweep ? "these are the results so far" : "there are no results yet",
                 has_exports(work->line) ? ", and no file is written" : "");
    if (work->sweep)
        return report_sweep(work);
    if (work->fit)
        return report_fit(work);
    if (status == SFEM_OK)
        return export_files(work, NULL, report_results(work, work->results, false));
    if (work->results)
        return report_results(work, work->results, true);
    if (work->line->given[FLAG_JSON])
        print("{\n  \"sfem\": 1,\n  \"results\": {}\n}\n");
    return EXIT_NOT_CONVERGED;
}

static exit_status solve(const job *work) {
    if (!check_exports(work->line, work->context, work->study))
        return EXIT_ERROR;
    sfem_solution *solution = NULL;
    const uint32_t flags = (work->line->given[FLAG_GRADIENT] ? SFEM_SOLVE_GRADIENTS : 0) |
                           (work->line->given[FLAG_MOMENTS] ? SFEM_SOLVE_MOMENTS : 0);
    sfem_status status = sfem_problem_solve(work->problem, flags, &solution);
    if (status == SFEM_OK && work->line->given[FLAG_JSON]) {
        status = sfem_study_write_solution_json(work->study, solution, write_output, NULL);
    } else if (status == SFEM_OK) {
        print_title(work);
        print_solution(work->context, work->study, solution);
    }
    const exit_status outcome = export_files(work, solution, status == SFEM_OK ? EXIT_OK : fail(work));
    sfem_solution_destroy(solution);
    return outcome;
}

static exit_status check(const job *work) {
    sfem_inspection *inspection = NULL;
    sfem_status status =
        sfem_inspection_create(work->problem, work->analysis, SFEM_DEPTH_DEPENDENCE, &inspection);
    if (status == SFEM_OK)
        status = work->line->given[FLAG_JSON]
                     ? sfem_inspection_write_json(work->context, inspection, write_output, NULL)
                     : print_check(inspection, work->title);
    sfem_inspection_destroy(inspection);
    return status == SFEM_OK ? EXIT_OK : fail(work);
}

static exit_status analyse(const command_line *line) {
    job work = {.line = line};
    sfem_status status = sfem_context_create(&work.context);
    if (status != SFEM_OK) {
        complain("%s", sfem_status_describe(status));
        return EXIT_ERROR;
    }
    sfem_context_set_threads(work.context, 0);
    sfem_study *study = NULL;
    exit_status outcome = EXIT_ERROR;
    status = sfem_study_read_file(work.context, line->study, line->constant_count, line->constants,
                                  line->values, &study);
    if (status == SFEM_OK) {
        work.study = study;
        report_warnings(study);
        sfem_study_get_title(study, &work.title);
        sfem_study_get_problem(study, &work.problem);
        sfem_study_get_analysis(study, &work.analysis);
        if (line->command == COMMAND_CHECK)
            outcome = check(&work);
        else
            outcome = line->command == COMMAND_SOLVE ? solve(&work) : run(&work);
    } else if (status == SFEM_ERROR_MEMORY) {
        fail(&work);
    } else {
        complain("%s", sfem_context_get_error(work.context));
    }
    if (work.results && outcome != EXIT_ERROR && sfem_study_save_classes(study) != SFEM_OK)
        outcome = fail(&work);
    sfem_results_destroy(work.results);
    sfem_sweep_destroy(work.sweep);
    sfem_fit_destroy(work.fit);
    sfem_study_destroy(study);
    sfem_context_destroy(work.context);
    return outcome;
}

int main(int count, char **arguments) {
    /* A closed pipe or a file that grows too large is then a failed write like any other. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    command_line line;
    exit_status outcome = EXIT_OK;
    if (!parse_command_line(count, arguments, &line))
        outcome = EXIT_ERROR;
    else if (line.command == COMMAND_HELP)
        print_help();
    else if (line.command == COMMAND_VERSION)
        print("sfem %s\n", sfem_version());
    else
        outcome = analyse(&line);
    release_command_line(&line);
    return (int)(finish_output() ? outcome : EXIT_ERROR);
}
