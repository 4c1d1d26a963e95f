/* Samples as CSV by RFC 4180. */
#include "base/map.h"
#include "io/export/exporter.h"

#include <inttypes.h>

static sfem_status write_heading(sfi_export *job) {
    static const struct {
        sfem_items items;
        const char *kind;
    } parts[] = {{SFEM_ITEMS_VARIABLES, " (variable)"},
                 {SFEM_ITEMS_RESPONSES, " (response)"},
                 {SFEM_ITEMS_LIMIT_STATES, " (limit state)"}};
    const sfem_inspection *inspection = job->exporter->inspection;
    sfi_map taken = {0};
    SFI_TRY(sfi_map_reserve(&job->arena, &taken, sfi_size_of(inspection, SFEM_SIZE_COLUMNS) + 1));
    sfi_map_put_name(&taken, "sample", 0);
    sfi_put(&job->out, "sample");
    for (int32_t part = 0; part < SFI_COUNT(parts); part++) {
        const sfi_listing columns = sfi_listing_of(inspection, parts[part].items);
        for (int64_t i = 0; i < columns.count; i++) {
            const char *name = columns.names[i];
            const char *kind = sfi_map_find_name(&taken, name) >= 0 ? parts[part].kind : "";
            sfi_map_put_name(&taken, name, 0);
            sfi_put(&job->out, ",");
            sfi_put_cell(&job->out, 2, (const char *[]){name, kind}, "");
        }
    }
    sfi_put(&job->out, "\r\n");
    return SFEM_OK;
}

static sfem_status write_rows(void *user, int64_t first, int64_t count, const double *rows) {
    sfi_export *job = user;
    const int64_t columns = sfi_size_of(job->exporter->inspection, SFEM_SIZE_COLUMNS);
    for (int64_t k = 0; k < count; k++) {
        sfi_print(&job->out, "%" PRId64, first + k);
        for (int64_t i = 0; i < columns; i++, rows++)
            if (isnan(*rows))
                sfi_put(&job->out, ",");
            else
                sfi_print(&job->out, ",%.17g", *rows);
        sfi_put(&job->out, "\r\n");
    }
    return sfi_stream_check(&job->out, "CSV");
}

static sfem_status write_samples(sfi_export *job) {
    int64_t count = 0;
    job->out.escape = SFI_ESCAPE_QUOTED;
    SFI_TRY(sfem_exporter_count_samples(job->exporter, &count));
    const sfi_listing settings = sfi_listing_of(job->exporter->inspection, SFEM_ITEMS_SETTINGS);
    const int64_t solved = sfi_index_in(&settings, "solve_for");
    if (solved >= 0)
        SFI_TRY(SFI_OMIT(job->exporter,
                         "no samples at the solved value of '%.80s': these are at the value given",
                         settings.texts[solved]));
    SFI_TRY(write_heading(job));
    return sfi_stream_samples(job, count, write_rows, job);
}

sfem_status sfem_exporter_write_csv(sfem_exporter *exporter, sfem_write_callback write, void *user) {
    return sfi_export_run(exporter, write, user, "CSV", write_samples);
}
