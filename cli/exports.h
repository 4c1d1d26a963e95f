/* --report, --vtu and --csv. */
#ifndef CLI_EXPORTS_H
#define CLI_EXPORTS_H

#include "options.h"

/* Finds what would stop the files being written, before the work is done. It complains if it returns false.
 */
bool check_exports(const command_line *line, sfem_context *context, sfem_study *study);

/* `results` and `solution` may be NULL. It complains of any failure, and still tries the other files. */
sfem_status write_exports(const command_line *line, sfem_context *context, sfem_study *study,
                          const sfem_results *results, const sfem_solution *solution);

static inline bool has_exports(const command_line *line) {
    return line->given[FLAG_REPORT] || line->given[FLAG_VTU] || line->given[FLAG_CSV];
}

#endif
