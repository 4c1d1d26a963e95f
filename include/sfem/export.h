/* Files for people and for other programs: VTU, an HTML report, CSV. docs/outputs.md describes them.
 *
 * Users' text stays text in each: markup is escaped, and control characters and malformed UTF-8 are replaced
 * by visible signs. After a failure, what was written is incomplete.
 */
#ifndef SFEM_EXPORT_H
#define SFEM_EXPORT_H

#include <sfem/inspect.h>
#include <sfem/study.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sfem_exporter sfem_exporter;

/* `results` are those of running `problem` with `analysis`, or NULL if there was no run. A NULL `analysis`
 * means the defaults. All three are borrowed, and must stay as they are for the life of the exporter. */
SFEM_API sfem_status sfem_exporter_create(sfem_context *context, const sfem_problem *problem,
                                          const sfem_analysis *analysis, const sfem_results *results,
                                          sfem_exporter **exporter);
SFEM_API void sfem_exporter_destroy(sfem_exporter *exporter);

/* For the report: its title, a warning beside those of the results, and a text that is needed to repeat the
 * run, such as the command or an input file. Of a text, the first 200,000 characters are shown. */
SFEM_API sfem_status sfem_exporter_set_title(sfem_exporter *exporter, const char *title);
SFEM_API sfem_status sfem_exporter_add_warning(sfem_exporter *exporter, const char *warning);
SFEM_API sfem_status sfem_exporter_add_input(sfem_exporter *exporter, const char *name, const char *text);

/* For the VTU: the map of scatter, from a solution made with SFEM_SOLVE_MOMENTS, which is borrowed; and the
 * state in a sample, numbered as in the CSV. */
SFEM_API sfem_status sfem_exporter_set_scatter(sfem_exporter *exporter, const sfem_solution *solution);
SFEM_API sfem_status sfem_exporter_add_sample(sfem_exporter *exporter, int64_t sample);

/* The rows of the CSV, and up to 100,000, the samples of the report's histograms. With 0, the default, the
 * CSV has as many as "mc" drew, or else the `samples` of the analysis, or else a modest number. */
SFEM_API sfem_status sfem_exporter_set_samples(sfem_exporter *exporter, int64_t samples);

/* The rows that the CSV will have. */
SFEM_API sfem_status sfem_exporter_count_samples(sfem_exporter *exporter, int64_t *samples);

/* These solve the model and draw samples as they need, report progress, and may be cancelled. */

/* The mesh, and its state at the means, at design points and in the samples that were added. A problem with
 * no model is refused. */
SFEM_API sfem_status sfem_exporter_write_vtu(sfem_exporter *exporter, sfem_write_callback write, void *user);

/* One HTML page with no script, which refers to nothing outside itself. It needs results. */
SFEM_API sfem_status sfem_exporter_write_report(sfem_exporter *exporter, sfem_write_callback write,
                                                void *user);

/* The samples of sfem_inspection_draw: equally likely, and never the weighted ones of another method. */
SFEM_API sfem_status sfem_exporter_write_csv(sfem_exporter *exporter, sfem_write_callback write, void *user);

/* What the last of these three left out, and why. Borrowed until the next. */
SFEM_API sfem_status sfem_exporter_get_omissions(const sfem_exporter *exporter, int64_t *count,
                                                 const char *const **omissions);

/* Writes what a run found, as a sentence or two on one line, without a line end. */
SFEM_API sfem_status sfem_results_write_verdict(sfem_context *context, const sfem_results *results,
                                                sfem_write_callback write, void *user);

/* Writes what `sfem check --json` prints. */
SFEM_API sfem_status sfem_inspection_write_json(sfem_context *context, sfem_inspection *inspection,
                                                sfem_write_callback write, void *user);

#ifdef __cplusplus
}
#endif

#endif
