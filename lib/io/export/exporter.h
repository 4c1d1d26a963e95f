/* Inside an exporter, and what its writers share. */
#ifndef SFI_IO_EXPORT_EXPORTER_H
#define SFI_IO_EXPORT_EXPORTER_H

#include "io/export/findings.h"

struct sfem_exporter {
    sfi_arena arena;
    const sfem_problem *problem;
    const sfem_analysis *analysis;
    const sfem_results *results;
    const sfem_solution *scatter;
    sfi_findings findings;
    const char *title;
    sfi_messages warnings;
    sfi_messages inputs; /* a name, then its text */
    SFI_LIST(int64_t) chosen_samples;
    int64_t samples;

    sfem_inspection *inspection; /* or NULL */
    sfem_depth depth;
    double solved;       /* the constant that it is at, or NaN for the problem's own */
    int64_t inspections; /* made so far */
    sfi_arena omission_arena;
    sfi_messages omissions;
};

/* One file being written. */
typedef struct sfi_export {
    sfem_exporter *exporter;
    sfi_arena arena;
    sfi_stream out;
} sfi_export;

/* Checks the arguments of a public writer, and runs `fill`. `what` names the file in messages. */
sfem_status sfi_export_run(sfem_exporter *exporter, sfem_write_callback write, void *user, const char *what,
                           sfem_status (*fill)(sfi_export *job));

/* Makes the inspection at least this deep, and puts it at the constant that `found` solved for; `found` may
 * be NULL. What an earlier inspection has lent may then no longer be valid. */
sfem_status sfi_exporter_inspect(sfem_exporter *exporter, const sfi_finding *found, sfem_depth depth);

/* The depth that maps of importance need. */
sfem_depth sfi_exporter_map_depth(const sfem_exporter *exporter);

/* The most samples that any result drew. */
int64_t sfi_exporter_drawn(const sfem_exporter *exporter);

#define SFI_OMIT(exporter, ...)                                                                              \
    sfi_add_message(&(exporter)->omission_arena, &(exporter)->omissions, __VA_ARGS__)

/* Moves to a result's design point, if it converged and has one. */
sfem_status sfi_move_to_design_point(sfem_exporter *exporter, const sfi_finding *found, bool *has_moved);

/* Hands `take` the first `count` samples, some rows at a time. */
typedef sfem_status sfi_sample_taker(void *user, int64_t first, int64_t count, const double *rows);
sfem_status sfi_stream_samples(sfi_export *job, int64_t count, sfi_sample_taker *take, void *user);

#endif
