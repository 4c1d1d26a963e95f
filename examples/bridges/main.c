/* Designs the bridges of Wang and Liu (2002), and finds their reliability. See docs/bridges.md. */
#include "study.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] = "Usage: bridge-study [--out FOLDER] [--data FOLDER] [--rows N] [--mesh N]\n"
                            "  --out   where bridges.csv and the plots go; the present folder by default\n"
                            "  --data  where the three tables are\n"
                            "  --rows  only the first N rows of each table, from 1 to 100\n"
                            "  --mesh  the slab's elements to a 5 ft panel, from 1 to 4; 1 by default\n";

typedef struct settings {
    const char *out, *data;
    int rows, density;
} settings;

static bool read_count(const char *text, long most, int *count) {
    char *end = NULL;
    const long value = strtol(text, &end, 10);
    *count = (int)value;
    return *end == '\0' && value >= 1 && value <= most;
}

static bool read_option(const char *option, const char *value, settings *chosen) {
    if (strcmp(option, "--rows") == 0)
        return read_count(value, MOST_ROWS, &chosen->rows);
    if (strcmp(option, "--mesh") == 0)
        return read_count(value, 4, &chosen->density);
    if (strcmp(option, "--out") == 0)
        chosen->out = value;
    else if (strcmp(option, "--data") == 0)
        chosen->data = value;
    else
        return false;
    return true;
}

static int count_unconverged(const table *rows) {
    int count = 0;
    for (int i = 0; i < rows->count; i++)
        for (int model = 0; model < MODELS; model++)
            count += !isfinite(rows->rows[i].beta[model]);
    return count;
}

static int run_study(sfem_context *context, const settings *chosen, table tables[FAMILIES]) {
    char path[4096];
    int unconverged = 0;
    for (int kind = 0; kind < FAMILIES; kind++) {
        table *rows = &tables[kind];
        if (!read_table(chosen->data, (family)kind, rows))
            return 2;
        rows->count = rows->count < chosen->rows ? rows->count : chosen->rows;
        if (assess_table(context, chosen->density, rows) != SFEM_OK) {
            (void)fprintf(stderr, "%s: %s\n", family_names[kind], sfem_context_get_error(context));
            return 2;
        }
        unconverged += count_unconverged(rows);
        print_agreement(rows);
        print_verdict(rows);
        (void)snprintf(path, sizeof path, "%s/bridges-%s.svg", chosen->out, family_names[kind]);
        if (!write_plots(path, rows))
            return 2;
    }
    (void)snprintf(path, sizeof path, "%s/bridges.csv", chosen->out);
    if (!write_csv(path, tables))
        return 2;
    printf("\nWrote %s, and three plots beside it\n", path);
    if (unconverged > 0)
        (void)fprintf(stderr, "%d analyses did not converge\n", unconverged);
    return unconverged > 0;
}

int main(int count, char **arguments) {
    settings chosen = {.out = ".", .data = BRIDGE_DATA, .rows = MOST_ROWS, .density = 1};
    for (int i = 1; i < count; i += 2)
        if (i + 1 == count || !read_option(arguments[i], arguments[i + 1], &chosen)) {
            const bool is_asked = strcmp(arguments[i], "--help") == 0;
            (void)fputs(usage, is_asked ? stdout : stderr);
            return is_asked ? 0 : 2;
        }
    sfem_context *context = NULL;
    table *tables = calloc(FAMILIES, sizeof *tables);
    int status = 2;
    if (tables && sfem_context_create(&context) == SFEM_OK)
        status = run_study(context, &chosen, tables);
    else
        (void)fputs("out of memory\n", stderr);
    sfem_context_destroy(context);
    free(tables);
    return status;
}
