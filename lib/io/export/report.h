/* The parts of the HTML report. */
#ifndef SFI_IO_EXPORT_REPORT_H
#define SFI_IO_EXPORT_REPORT_H

#include "io/export/exporter.h"

/* Beyond these, a limit state has a line in the summary, or a section without drawings. */
enum { SFI_MOST_SECTIONS = 12, SFI_MOST_DRAWN = 4 };

typedef struct sfi_page {
    sfi_export *job;
    sfem_exporter *exporter;
    sfi_stream *out;
    sfi_arena *arena;
    int64_t section_count;

    /* Plain samples of the limit states that have sections, one row after the other. */
    int64_t sample_count;
    double *samples;
    bool are_drawn;

    /* The section in hand. */
    int64_t section;
    const sfi_finding *found;
    int64_t limit_state; /* among the inspection's */
} sfi_page;

static inline double *sfi_samples_of(const sfi_page *page) {
    return page->samples + page->section * page->sample_count;
}

/* Writes a row that says how many more there are, if `count` is above `shown`. */
void sfi_put_remainder(const sfi_page *page, int64_t shown, int64_t count);

/* ---- report_result.c ---- */

sfem_status sfi_put_result(sfi_page *page);
void sfi_put_parts(const sfi_page *page, const sfem_result *result);

/* ---- report_structure.c ---- */

sfem_status sfi_put_structure(const sfi_page *page);

/* ---- report_charts.c ---- */

/* Draws the samples, unless that is done at the inspection's constants. */
sfem_status sfi_draw_page_samples(sfi_page *page);

/* This sorts the section's samples. */
void sfi_put_histogram(const sfi_page *page);
void sfi_put_sampled_histogram(const sfi_page *page, const sfem_statistics *statistics, bool is_limit_state);
void sfi_put_convergence(const sfi_page *page);

/* That of a nonlinear model, at the inspection's point. */
sfem_status sfi_put_load_path(const sfi_page *page, const sfi_mesh_view *mesh);

/* ---- report_style.c ---- */

void sfi_put_style(sfi_stream *out);

/* ---- report_inputs.c ---- */

sfem_status sfi_put_inputs(const sfi_page *page);

#endif
