/* The command line. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <sfem/sfem.h>
#include <stdbool.h>

typedef enum command_kind {
    COMMAND_RUN,
    COMMAND_SOLVE,
    COMMAND_CHECK,
    COMMAND_SWEEP,
    COMMAND_FIT,
    COMMAND_HELP,
    COMMAND_VERSION
} command_kind;

typedef enum flag {
    FLAG_JSON,
    FLAG_SET,
    FLAG_METHOD,
    FLAG_CONDITION_ON,
    FLAG_TARGET_COV,
    FLAG_SAMPLES, /* applied after the target, which clears the study's count */
    FLAG_SEED,
    FLAG_THREADS,
    FLAG_SOLVE_FOR,
    FLAG_TARGET_BETA,
    FLAG_SPECTRUM,
    FLAG_PARTIAL_FACTORS,
    FLAG_VARY,
    FLAG_FACTOR,
    FLAG_TABLE,
    FLAG_GRADIENT,
    FLAG_MOMENTS,
    FLAG_REPORT,
    FLAG_VTU,
    FLAG_SAMPLE,
    FLAG_CSV,
    FLAG_EXPORT_SAMPLES,
    FLAG_COUNT
} flag;

/* One --vary or --factor. */
typedef struct varied_constant {
    flag which;
    char *setting;
} varied_constant;

typedef struct command_line {
    command_kind command;
    const char *study;
    const char *given[FLAG_COUNT]; /* each flag's last value, or NULL */
    int64_t constant_count;
    const char **constants;
    double *values;
    int64_t varied_count;
    varied_constant *varied;
    int64_t sample, export_samples;
    char *text; /* the whole, as a shell would take it */
} command_line;

/* These two complain before they return false. Parsing may change the arguments. */
bool parse_command_line(int count, char **arguments, command_line *line);
bool apply_flags(const command_line *line, sfem_context *context, sfem_analysis *analysis);

void release_command_line(command_line *line);
const char *flag_name(flag which);
void print_help(void);

#endif
