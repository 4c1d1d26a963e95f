#include "exports.h"

#include "files.h"
#include "output.h"
#include "progress.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    flag which;
    file_writer *writer;
} kinds[] = {{FLAG_REPORT, sfem_exporter_write_report},
             {FLAG_VTU, sfem_exporter_write_vtu},
             {FLAG_CSV, sfem_exporter_write_csv}};

enum { KIND_COUNT = sizeof kinds / sizeof *kinds };

typedef struct export_job {
    const char *flag, *path;
    file_writer *writer;
    sfem_exporter *exporter;
} export_job;

static bool check_path(const command_line *line, const sfem_study *study, int kind) {
    const char *name = flag_name(kinds[kind].which), *path = line->given[kinds[kind].which];
    int64_t count = 0;
    const char *const *sources = NULL, *const *texts = NULL;
    sfem_study_get_sources(study, &count, &sources, &texts);
    for (int64_t i = 0; i < count; i++)
        if (is_same_file(path, sources[i])) {
            complain("%s would overwrite '%s', which is an input", name, path);
            return false;
        }
    for (int other = 0; other < kind; other++)
        if (line->given[kinds[other].which] && is_same_file(path, line->given[kinds[other].which])) {
            complain("%s and %s name the same file", flag_name(kinds[other].which), name);
            return false;
        }
    return check_file(name, path);
}

static bool check_mesh(const command_line *line, sfem_context *context, sfem_study *study) {
    sfem_problem *problem = NULL;
    sfem_inspection *inspection = NULL;
    int64_t groups = 0;
    const char *const *names = NULL, *const *types = NULL;
    sfem_study_get_problem(study, &problem);
    if (sfem_inspection_create(problem, NULL, SFEM_DEPTH_MODEL, &inspection) != SFEM_OK)
        complain("%s: %s", line->study, sfem_context_get_error(context));
    else if (sfem_inspection_get_items(inspection, SFEM_ITEMS_GROUPS, &groups, &names, &types) == SFEM_OK &&
             groups == 0)
        complain("%s: --vtu needs a model, and this study has none", line->study);
    sfem_inspection_destroy(inspection);
    return groups > 0;
}

bool check_exports(const command_line *line, sfem_context *context, sfem_study *study) {
    for (int kind = 0; kind < KIND_COUNT; kind++)
        if (line->given[kinds[kind].which] && !check_path(line, study, kind))
            return false;
    return !line->given[FLAG_VTU] || check_mesh(line, context, study);
}

static sfem_status describe(const command_line *line, const sfem_study *study, sfem_exporter *exporter) {
    const char *title = "", *const *names = NULL, *const *texts = NULL;
    int64_t count = 0;
    sfem_study_get_title(study, &title);
    sfem_status status = sfem_exporter_set_title(exporter, title[0] ? title : line->study);
    sfem_study_get_warnings(study, &count, &texts);
    for (int64_t i = 0; i < count && status == SFEM_OK; i++)
        status = sfem_exporter_add_warning(exporter, texts[i]);
    if (status == SFEM_OK)
        status = sfem_exporter_add_input(exporter, "Command", line->text);
    sfem_study_get_sources(study, &count, &names, &texts);
    for (int64_t i = 0; i < count && status == SFEM_OK; i++)
        status = sfem_exporter_add_input(exporter, names[i], texts[i]);
    if (status == SFEM_OK && line->given[FLAG_SAMPLE])
        status = sfem_exporter_add_sample(exporter, line->sample);
    return status == SFEM_OK ? sfem_exporter_set_samples(exporter, line->export_samples) : status;
}

static sfem_status write_one(void *user) {
    const export_job *job = user;
    return write_file(job->flag, job->path, job->writer, job->exporter);
}

/* Rows that were not those of the estimate must not pass for them. */
static void explain_csv(const export_job *job, const sfem_results *results) {
    const sfem_result *first = NULL;
    const char *method = "mc";
    int64_t samples = 0;
    if (sfem_results_get(results, 0, &first) == SFEM_OK)
        sfem_result_get_method(first, &method);
    if (strcmp(method, "mc") != 0 && sfem_exporter_count_samples(job->exporter, &samples) == SFEM_OK)
        complain("%s: %" PRId64 " plain Monte Carlo samples, drawn for this file alone: %s did not use them",
                 job->path, samples, method);
}

static sfem_status export_file(export_job *job, sfem_context *context, const sfem_results *results) {
    const sfem_status status = run_with_progress(context, write_one, job);
    if (status != SFEM_OK) {
        if (status != SFEM_ERROR_FILE)
            complain("%s was not written: %s", job->path,
                     status == SFEM_CANCELLED ? "interrupted" : sfem_context_get_error(context));
        return status;
    }
    int64_t count = 0;
    const char *const *omissions = NULL;
    sfem_exporter_get_omissions(job->exporter, &count, &omissions);
    for (int64_t i = 0; i < count; i++)
        complain("%s: %s", job->path, omissions[i]);
    if (job->writer == sfem_exporter_write_csv)
        explain_csv(job, results);
    return SFEM_OK;
}

sfem_status write_exports(const command_line *line, sfem_context *context, sfem_study *study,
                          const sfem_results *results, const sfem_solution *solution) {
    sfem_problem *problem = NULL;
    sfem_analysis *analysis = NULL;
    sfem_exporter *exporter = NULL;
    sfem_study_get_problem(study, &problem);
    sfem_study_get_analysis(study, &analysis);
    sfem_status status = sfem_exporter_create(context, problem, analysis, results, &exporter);
    if (status == SFEM_OK)
        status = describe(line, study, exporter);
    if (status == SFEM_OK && solution && line->given[FLAG_MOMENTS])
        status = sfem_exporter_set_scatter(exporter, solution);
    bool goes_on = status == SFEM_OK;
    if (!goes_on)
        complain("%s: %s", line->study, sfem_context_get_error(context));
    flush_output(); /* the results are not to wait for the files */
    for (int kind = 0; kind < KIND_COUNT && goes_on; kind++) {
        export_job job = {flag_name(kinds[kind].which), line->given[kinds[kind].which], kinds[kind].writer,
                          exporter};
        const sfem_status own = job.path ? export_file(&job, context, results) : SFEM_OK;
        status = status == SFEM_OK ? own : status;
        goes_on = own != SFEM_CANCELLED;
    }
    sfem_exporter_destroy(exporter);
    return status;
}
