/* Designs the bridges of Wang and Liu (2002), and finds their reliability. See docs/bridges.md. */
#include "study.h"

#include <math.h>
#include <pthread.h>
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

/* A table has a thread and a context of its own. */
typedef struct job {
    table *rows;
    int density;
    bool has_failed;
} job;

static void *assess(void *user) {
    job *work = user;
    sfem_context *context = NULL;
    sfem_status status = sfem_context_create(&context);
    if (status == SFEM_OK)
        status = assess_table(context, work->density, work->rows);
    work->has_failed = status != SFEM_OK;
    if (work->has_failed)
        (void)fprintf(stderr, "%s: %s\n", family_names[work->rows->family],
                      context ? sfem_context_get_error(context) : sfem_status_describe(status));
    sfem_context_destroy(context);
    return NULL;
}

static bool assess_all(int density, table tables[FAMILIES]) {
    job jobs[FAMILIES];
    pthread_t threads[FAMILIES];
    bool is_started[FAMILIES], has_failed = false;
    for (int kind = 0; kind < FAMILIES; kind++) {
        jobs[kind] = (job){.rows = &tables[kind], .density = density};
        is_started[kind] = pthread_create(&threads[kind], NULL, assess, &jobs[kind]) == 0;
    }
    for (int kind = 0; kind < FAMILIES; kind++) {
        if (is_started[kind])
            pthread_join(threads[kind], NULL);
        else
            assess(&jobs[kind]);
        has_failed = has_failed || jobs[kind].has_failed;
    }
    return !has_failed;
}

static int run_study(const settings *chosen, table tables[FAMILIES]) {
    for (int kind = 0; kind < FAMILIES; kind++) {
        if (!read_table(chosen->data, (family)kind, &tables[kind]))
            return 2;
        if (tables[kind].count > chosen->rows)
            tables[kind].count = chosen->rows;
    }
    if (!assess_all(chosen->density, tables))
        return 2;
    char path[4096];
    int unconverged = 0;
    for (const table *rows = tables; rows < tables + FAMILIES; rows++) {
        unconverged += count_unconverged(rows);
        print_agreement(rows);
        print_verdict(rows);
        (void)snprintf(path, sizeof path, "%s/bridges-%s.svg", chosen->out, family_names[rows->family]);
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
    table *tables = calloc(FAMILIES, sizeof *tables);
    if (!tables) {
        perror("bridge-study");
        return 2;
    }
    const int status = run_study(&chosen, tables);
    free(tables);
    return status;
}
