/* Study files and decks in, JSON out. docs/study.md, docs/decks.md and docs/cli.md describe the formats. */
#ifndef SFEM_STUDY_H
#define SFEM_STUDY_H

#include <sfem/base.h>
#include <sfem/calibration.h>
#include <sfem/problem.h>
#include <sfem/reliability.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sfem_study sfem_study;

/* Receives output a piece at a time. Any value but 0 fails the writer with SFEM_ERROR_FILE. */
typedef int32_t (*sfem_write_callback)(void *user, const char *text, int64_t length);

/* Reads a study, with `count` of its constants given other values. Errors name the file and the line.
 * A file whose name ends in .inp, or whose text starts with *, is read as a deck, and `constants` are then
 * its parameters. */
SFEM_API sfem_status sfem_study_read_file(sfem_context *context, const char *path, int64_t count,
                                          const char *const *constants, const double *values,
                                          sfem_study **study);

/* The same from `length` bytes of memory. `name` stands for the path, beside which other files are sought. */
SFEM_API sfem_status sfem_study_read_text(sfem_context *context, const char *name, const char *text,
                                          int64_t length, int64_t count, const char *const *constants,
                                          const double *values, sfem_study **study);

SFEM_API void sfem_study_destroy(sfem_study *study);

/* Writes each knowledge base that has a `save` key, with all that runs have taught it. Reading and running
 * write nothing. It refuses to replace a file that is not a sound knowledge base, and then writes none. */
SFEM_API sfem_status sfem_study_save_classes(const sfem_study *study);

/* The study's, or else its deck's heading, or else empty. */
SFEM_API sfem_status sfem_study_get_title(const sfem_study *study, const char **title);

/* Both are borrowed for the life of the study, and may be changed. */
SFEM_API sfem_status sfem_study_get_problem(sfem_study *study, sfem_problem **problem);
SFEM_API sfem_status sfem_study_get_analysis(sfem_study *study, sfem_analysis **analysis);

/* What to know about how a deck was read. */
SFEM_API sfem_status sfem_study_get_warnings(const sfem_study *study, int64_t *count,
                                             const char *const **warnings);

/* The paths and texts of the study, its deck and the deck's included files: the first MiB of the first 16. */
SFEM_API sfem_status sfem_study_get_sources(const sfem_study *study, int64_t *count,
                                            const char *const **names, const char *const **texts);

/* Whether the model comes from a deck, and what was added to the node and element ids of each of its
 * instances to keep them apart. An empty name stands for what lies outside the instances. */
SFEM_API sfem_status sfem_study_get_deck(const sfem_study *study, int32_t *has_deck, int64_t *count,
                                         const char *const **instances, const int64_t **offsets);

/* For each of the 6 freedoms, the displacement of greatest size and its node (NaN and 0 if the model has no
 * such freedom); and the 3 sums of the reaction forces. */
SFEM_API sfem_status sfem_solution_summarise(sfem_context *context, const sfem_solution *solution,
                                             int64_t *nodes, double *displacements, double *reactions);

/* Write what `sfem run --json` and `sfem solve --json` print. */
SFEM_API sfem_status sfem_results_write_json(sfem_context *context, const sfem_results *results,
                                             sfem_write_callback write, void *user);
SFEM_API sfem_status sfem_solution_write_json(sfem_context *context, const sfem_solution *solution,
                                              sfem_write_callback write, void *user);

/* Write what `sfem sweep --json`, `sfem sweep` and `sfem fit --json` print. */
SFEM_API sfem_status sfem_sweep_write_json(sfem_context *context, const sfem_sweep *sweep,
                                           sfem_write_callback write, void *user);
SFEM_API sfem_status sfem_sweep_write_csv(sfem_context *context, const sfem_sweep *sweep,
                                          sfem_write_callback write, void *user);
SFEM_API sfem_status sfem_fit_write_json(sfem_context *context, const sfem_fit *fit,
                                         sfem_write_callback write, void *user);

/* As sfem_solution_write_json, with what the command adds for a deck: its warnings, and the results at every
 * node. */
SFEM_API sfem_status sfem_study_write_solution_json(const sfem_study *study, const sfem_solution *solution,
                                                    sfem_write_callback write, void *user);

#ifdef __cplusplus
}
#endif

#endif
