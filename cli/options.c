#include "options.h"

#include "output.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SOLVE = 1 << COMMAND_SOLVE, SWEEP = 1 << COMMAND_SWEEP, FIT = 1 << COMMAND_FIT };

/* RUN is every command that estimates. */
enum { RUN_ALONE = 1 << COMMAND_RUN, RUN = RUN_ALONE | SWEEP | FIT, ALL = RUN | SOLVE | 1 << COMMAND_CHECK };

static const char *const commands[] = {"run", "solve", "check", "sweep", "fit", "help", "version"};

static const struct {
    const char *name, *value; /* `value` is NULL for a switch */
    int commands;
    const char *help;
} flags[FLAG_COUNT] = {
    [FLAG_JSON] = {"--json", NULL, ALL, "print JSON in place of tables"},
    [FLAG_SET] = {"--set", "NAME=VALUE", ALL, "change a constant; may be repeated"},
    [FLAG_METHOD] = {"--method", "M", RUN, "run: one of the methods below"},
    [FLAG_CONDITION_ON] = {"--condition-on", "V", RUN,
                           "run: the variable that conditional integrates exactly"},
    [FLAG_TARGET_COV] = {"--target-cov", "C", RUN, "run: sample until Pf has this coefficient of variation"},
    [FLAG_SAMPLES] = {"--samples", "N", RUN, "run: draw exactly this many samples"},
    [FLAG_SEED] = {"--seed", "S", RUN, "run: the seed of the random numbers"},
    [FLAG_THREADS] = {"--threads", "T", RUN, "run: threads for sampling; by default one a processor"},
    [FLAG_SOLVE_FOR] = {"--solve-for", "NAME", RUN & ~FIT,
                        "run: find the constant that gives the target beta"},
    [FLAG_TARGET_BETA] = {"--target-beta", "B", RUN, "run: the target of --solve-for, or of a fit"},
    [FLAG_SPECTRUM] = {"--spectrum", "NAME", RUN, "run: take this constant from 0 to 1 as the failure level"},
    [FLAG_PARTIAL_FACTORS] = {"--partial-factors", NULL, RUN,
                              "run: also give each variable's partial factor"},
    [FLAG_VARY] = {"--vary", "NAME=VALUES", SWEEP | FIT,
                   "sweep, fit: a list A,B,C or a range FROM:TO:COUNT; may be repeated"},
    [FLAG_FACTOR] = {"--factor", "NAME", FIT, "fit: a constant to fit, or NAME=LOW:HIGH; may be repeated"},
    [FLAG_TABLE] = {"--table", NULL, SWEEP, "sweep: print a table in place of CSV"},
    [FLAG_GRADIENT] = {"--gradient", NULL, SOLVE, "solve: also differentiate each response"},
    [FLAG_MOMENTS] = {"--moments", NULL, SOLVE,
                      "solve: also give means and standard deviations, by perturbation"},
    [FLAG_REPORT] = {"--report", "FILE", RUN_ALONE, "run: write a report as one HTML page"},
    [FLAG_VTU] = {"--vtu", "FILE", RUN_ALONE | SOLVE,
                  "run, solve: write the mesh and its results for ParaView"},
    [FLAG_SAMPLE] = {"--sample", "K", RUN_ALONE | SOLVE,
                     "put this sample, counted from 0, in the VTU file too"},
    [FLAG_CSV] = {"--csv", "FILE", RUN_ALONE, "run: write plain Monte Carlo samples"},
    [FLAG_EXPORT_SAMPLES] = {"--export-samples", "N", RUN_ALONE,
                             "how many go in the CSV file and the report's histograms"}};

const char *flag_name(flag which) { return flags[which].name; }

void print_help(void) {
    print("Structural reliability with finite elements.\n\n"
          "Usage:\n"
          "  sfem run STUDY [flags]     estimate the probability of failure of every limit state\n"
          "  sfem solve STUDY [flags]   give the responses with every variable at its mean\n"
          "  sfem check STUDY [flags]   validate a study, and print each distribution's parameters\n"
          "  sfem sweep STUDY [flags]   run at many values of constants, and print CSV\n"
          "  sfem fit STUDY [flags]     fit factors to a target beta over a family of designs\n"
          "  sfem --help | --version\n\n"
          "STUDY is a YAML or JSON file, or for solve and check an Abaqus or CalculiX deck. Flags\n"
          "override it. Those of run serve sweep and fit too, unless they write a file.\n\nFlags:\n");
    for (int i = 0; i < FLAG_COUNT; i++)
        print("  %s %-*s%s\n", flags[i].name, 19 - (int)strlen(flags[i].name),
              flags[i].value ? flags[i].value : "", flags[i].help);
    print("\nMethods:");
    for (int32_t i = 0; sfem_method_name(i); i++)
        print("%s %s", i > 0 ? "," : "", sfem_method_name(i));
    print("\n\nExit status: 0 every result is ok; 1 some are not, and are still printed; 2 bad input.\n"
          "'man sfem' says more.\n");
}

static bool parse_real(const char *name, const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    if (end != text && *end == '\0' && isfinite(*number))
        return true;
    complain("%s needs a number, not '%s'%s", name, text,
             *end == ',' ? ": use a decimal point and no thousands separator" : "");
    return false;
}

/* Takes digits, which are exact to 64 bits, or a form such as 1e6. */
static bool parse_whole(const char *name, const char *text, uint64_t lowest, uint64_t highest,
                        uint64_t *whole) {
    bool valid = false;
    if (text[0] && text[strspn(text, "0123456789")] == '\0') {
        errno = 0;
        *whole = strtoull(text, NULL, 10);
        valid = errno == 0;
    } else {
        double number = 0;
        if (!parse_real(name, text, &number))
            return false;
        valid = number >= 0 && number <= 0x1p53 && number == floor(number);
        *whole = valid ? (uint64_t)number : 0;
    }
    if (valid && *whole >= lowest && *whole <= highest)
        return true;
    complain("%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", name, lowest, highest,
             text);
    return false;
}

static bool add_constant(command_line *line, char *setting) {
    char *equals = strchr(setting, '=');
    if (!equals || equals == setting) {
        complain("--set needs NAME=VALUE, not '%s'", setting);
        return false;
    }
    *equals = '\0';
    line->constants[line->constant_count] = setting;
    return parse_real("--set", equals + 1, &line->values[line->constant_count++]);
}

static int find_flag(const char *argument, size_t length) {
    for (int i = 0; i < FLAG_COUNT; i++)
        if (strlen(flags[i].name) == length && strncmp(argument, flags[i].name, length) == 0)
            return i;
    return -1;
}

/* Moves `*cursor` to the flag's value if that is the next argument. */
static bool parse_flag(char ***cursor, command_line *line) {
    char *argument = **cursor;
    const size_t length = strcspn(argument, "=");
    const int index = find_flag(argument, length);
    if (index < 0) {
        complain("unknown flag '%.*s'; see 'sfem --help'", (int)length, argument);
        return false;
    }
    char *value = argument[length] == '=' ? argument + length + 1 : NULL;
    if (!flags[index].value && value) {
        complain("%s takes no value", flags[index].name);
        return false;
    }
    if (flags[index].value && !value) {
        value = *++*cursor;
        if (!value || strncmp(value, "--", 2) == 0) {
            complain("%s needs a value: %s %s", flags[index].name, flags[index].name, flags[index].value);
            return false;
        }
    }
    line->given[index] = value ? value : "";
    if (index == FLAG_VARY || index == FLAG_FACTOR)
        line->varied[line->varied_count++] = (varied_constant){(flag)index, value};
    return index != FLAG_SET || (value && add_constant(line, value));
}

static bool parse_command(const char *word, command_line *line) {
    for (int i = 0; i <= COMMAND_VERSION; i++)
        if (strcasecmp(word, commands[i]) == 0) {
            line->command = (command_kind)i;
            return true;
        }
    complain("unknown command '%s': use 'sfem run STUDY', or solve, sweep or fit", word);
    return false;
}

static bool read_export_flags(command_line *line) {
    const char *const *given = line->given;
    uint64_t sample = 0, samples = 0;
    const uint64_t most = UINT64_C(1) << 53U;
    if (given[FLAG_SAMPLE] && !given[FLAG_VTU]) {
        complain("--sample chooses a sample for --vtu; the number of samples is --samples");
        return false;
    }
    if (given[FLAG_EXPORT_SAMPLES] && !given[FLAG_CSV] && !given[FLAG_REPORT]) {
        complain("--export-samples needs --csv or --report");
        return false;
    }
    const bool valid =
        (!given[FLAG_SAMPLE] || parse_whole("--sample", given[FLAG_SAMPLE], 0, most - 1, &sample)) &&
        (!given[FLAG_EXPORT_SAMPLES] ||
         parse_whole("--export-samples", given[FLAG_EXPORT_SAMPLES], 1, most, &samples));
    line->sample = (int64_t)sample;
    line->export_samples = (int64_t)samples;
    return valid;
}

static bool check_command(command_line *line) {
    if (line->command == COMMAND_HELP || line->command == COMMAND_VERSION)
        return true;
    if (!line->study) {
        complain("give a study: 'sfem run STUDY' or 'sfem solve STUDY'; see 'sfem --help'");
        return false;
    }
    for (int i = 0; i < FLAG_COUNT; i++)
        if (line->given[i] && !(flags[i].commands & 1 << line->command)) {
            complain("%s does not apply to 'sfem %s'", flags[i].name, commands[line->command]);
            return false;
        }
    if (line->given[FLAG_JSON] && line->given[FLAG_TABLE]) {
        complain("give --json or --table, not both");
        return false;
    }
    return read_export_flags(line);
}

/* `position` counts the arguments that are not flags. */
static bool parse_word(const char *word, int position, command_line *line) {
    if (position == 0)
        return parse_command(word, line);
    if (position == 1)
        line->study = word;
    else
        complain("give one study, not both '%s' and '%s'", line->study, word);
    return position == 1;
}

/* NULL if memory runs out. */
static char *quote_arguments(int count, char **arguments) {
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+=.,:/@%";
    size_t size = sizeof "sfem";
    for (int i = 1; i < count; i++)
        size += 4 * strlen(arguments[i]) + 3;
    char *text = malloc(size);
    if (!text)
        return NULL;
    char *end = stpcpy(text, "sfem");
    for (int i = 1; i < count; i++) {
        const bool is_plain = arguments[i][0] && !arguments[i][strspn(arguments[i], plain)];
        end = stpcpy(end, is_plain ? " " : " '");
        for (const char *c = arguments[i]; *c; c++)
            end = stpcpy(end, *c == '\'' ? "'\\''" : (const char[]){*c, '\0'});
        end = stpcpy(end, is_plain ? "" : "'");
    }
    return text;
}

bool parse_command_line(int count, char **arguments, command_line *line) {
    *line = (command_line){.constants = calloc((size_t)count + 1, sizeof *line->constants),
                           .values = calloc((size_t)count + 1, sizeof *line->values),
                           .varied = calloc((size_t)count + 1, sizeof *line->varied),
                           .text = quote_arguments(count, arguments)};
    if (!line->constants || !line->values || !line->varied || !line->text) {
        complain("out of memory");
        return false;
    }
    bool flags_ended = false;
    int position = 0;
    for (char **cursor = arguments + 1; cursor < arguments + count; cursor++) {
        const char *argument = *cursor;
        if (flags_ended || argument[0] != '-') {
            if (!parse_word(argument, position++, line))
                return false;
        } else if (strcmp(argument, "--") == 0) {
            flags_ended = true;
        } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            return parse_command("help", line);
        } else if (strcmp(argument, "--version") == 0) {
            return parse_command("version", line);
        } else if (!parse_flag(&cursor, line)) {
            return false;
        }
    }
    return check_command(line);
}

static bool apply_flag(flag which, const char *text, sfem_context *context, sfem_analysis *analysis) {
    const char *name = flags[which].name;
    sfem_status status = SFEM_OK;
    uint64_t whole = 0;
    double number = 0;
    switch (which) {
    case FLAG_METHOD: status = sfem_analysis_set_method(analysis, text); break;
    case FLAG_CONDITION_ON: status = sfem_analysis_set_condition_on(analysis, text); break;
    case FLAG_TARGET_COV:
        if (!parse_real(name, text, &number))
            return false;
        status = sfem_analysis_set_target_cov(analysis, number);
        if (status == SFEM_OK)
            status = sfem_analysis_set_samples(analysis, 0);
        break;
    case FLAG_SAMPLES:
        if (!parse_whole(name, text, 1, INT64_MAX, &whole))
            return false;
        status = sfem_analysis_set_samples(analysis, (int64_t)whole);
        break;
    case FLAG_SEED:
        if (!parse_whole(name, text, 0, UINT64_MAX, &whole))
            return false;
        status = sfem_analysis_set_seed(analysis, whole);
        break;
    case FLAG_THREADS:
        if (!parse_whole(name, text, 0, INT32_MAX, &whole))
            return false;
        status = sfem_analysis_set_threads(analysis, (int32_t)whole);
        break;
    case FLAG_SOLVE_FOR: status = sfem_analysis_set_solve_for(analysis, text); break;
    case FLAG_TARGET_BETA:
        if (!parse_real(name, text, &number))
            return false;
        status = sfem_analysis_set_target_beta(analysis, number, NULL);
        break;
    case FLAG_SPECTRUM: status = sfem_analysis_set_spectrum(analysis, text); break;
    case FLAG_PARTIAL_FACTORS: status = sfem_analysis_set_partial_factors(analysis, 1); break;
    case FLAG_VARY: status = sfem_analysis_clear_sweep(analysis); break;
    case FLAG_FACTOR: status = sfem_analysis_clear_factors(analysis); break;
    default: break;
    }
    if (status != SFEM_OK)
        complain("%s: %s", name, sfem_context_get_error(context));
    return status == SFEM_OK;
}

/* Cuts `text` at the first `mark`, and returns what follows it, or NULL. */
static char *cut(char *text, char mark) {
    char *place = text ? strchr(text, mark) : NULL;
    if (place)
        *place++ = '\0';
    return place;
}

/* These three complain of the form, and leave any other failure in `status`. */
static bool add_list(sfem_analysis *analysis, const char *name, char *list, sfem_status *status) {
    double *values = calloc(strlen(list) + 1, sizeof *values);
    int64_t count = 0;
    bool valid = values != NULL;
    if (!valid)
        complain("out of memory");
    while (valid && list) {
        char *rest = cut(list, ',');
        valid = parse_real("--vary", list, &values[count++]);
        list = rest;
    }
    if (valid)
        *status = sfem_analysis_add_sweep_values(analysis, name, count, values);
    free(values);
    return valid;
}

static bool add_axis(sfem_analysis *analysis, char *name, sfem_status *status) {
    char *from = cut(name, '='), *to = cut(from, ':'), *count = cut(to, ':');
    if (!from || (to && !count)) {
        complain("--vary needs NAME=A,B,C or NAME=FROM:TO:COUNT");
        return false;
    }
    if (!to)
        return add_list(analysis, name, from, status);
    double first = 0, last = 0;
    uint64_t whole = 0;
    if (!parse_real("--vary", from, &first) || !parse_real("--vary", to, &last) ||
        !parse_whole("the COUNT of --vary NAME=FROM:TO:COUNT", count, 2, INT32_MAX, &whole))
        return false;
    *status = sfem_analysis_add_sweep_range(analysis, name, first, last, (int64_t)whole);
    return true;
}

static bool add_factor(sfem_analysis *analysis, char *name, sfem_status *status) {
    char *low = cut(name, '='), *high = cut(low, ':');
    double lower = -INFINITY, upper = INFINITY;
    if (low && !high) {
        complain("--factor needs NAME or NAME=LOW:HIGH, where either bound may be left out");
        return false;
    }
    if (low &&
        ((*low && !parse_real("--factor", low, &lower)) || (*high && !parse_real("--factor", high, &upper))))
        return false;
    *status = sfem_analysis_add_factor(analysis, name, lower, upper);
    return true;
}

static bool apply_varied(const varied_constant *varied, sfem_context *context, sfem_analysis *analysis) {
    sfem_status status = SFEM_OK;
    if (!(varied->which == FLAG_VARY ? add_axis : add_factor)(analysis, varied->setting, &status))
        return false;
    if (status != SFEM_OK)
        complain("%s: %s", flags[varied->which].name, sfem_context_get_error(context));
    return status == SFEM_OK;
}

bool apply_flags(const command_line *line, sfem_context *context, sfem_analysis *analysis) {
    for (int i = 0; i < FLAG_COUNT; i++)
        if (line->given[i] && !apply_flag((flag)i, line->given[i], context, analysis))
            return false;
    for (int64_t i = 0; i < line->varied_count; i++)
        if (!apply_varied(&line->varied[i], context, analysis))
            return false;
    return true;
}

void release_command_line(command_line *line) {
    free((void *)line->constants);
    free(line->values);
    free(line->varied);
    free(line->text);
}
