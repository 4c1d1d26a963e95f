/* The buckling reliability of a stiffened panel: see docs/panel.md.
 * Build: cc main.c panel.c studies.c $(pkg-config --cflags --libs sfem) -lm */
#include "studies.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: panel-study [mesh] [reliability] [pressure] [scatter] [classes] [options]\n"
    "With no study named, the first two are run.\n\n"
    "  --stiffeners N  5 by default\n"
    "  --mesh N        elements across half a bay: 1 is the published mesh, and 2 the default\n"
    "  --shell4        four-node elements in place of shell8\n"
    "  --samples N     for each estimate; 200 by default\n"
    "  --seed N        0 by default\n"
    "  --threads N     by default one a processor\n";

enum { STUDY_COUNT = 5, USUAL_STUDIES = 2 };

static const struct {
    const char *name;
    sfem_status (*run)(settings *options);
} studies[STUDY_COUNT] = {{"mesh", study_mesh},
                          {"reliability", study_reliability},
                          {"pressure", study_pressure},
                          {"scatter", study_scatter},
                          {"classes", study_classes}};

enum { STIFFENERS, MESH, SAMPLES, SEED, THREADS, NUMBER_COUNT };

static const struct {
    const char *flag;
    long long least, most, usual;
} numbers[NUMBER_COUNT] = {[STIFFENERS] = {"--stiffeners", 1, 10000, 5},
                           [MESH] = {"--mesh", 1, 100, 2},
                           [SAMPLES] = {"--samples", 2, 1000000000, 200},
                           [SEED] = {"--seed", 0, INT64_MAX, 0},
                           [THREADS] = {"--threads", 0, 1024, 0}};

typedef struct request {
    bool named[STUDY_COUNT], any_named, shell4;
    long long values[NUMBER_COUNT];
} request;

static bool read_number(int which, const char *text, long long *value) {
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (end != text && *end == '\0' && errno == 0 && *value >= numbers[which].least &&
        *value <= numbers[which].most)
        return true;
    (void)fprintf(stderr, "panel-study: %s takes a whole number from %lld to %lld\n", numbers[which].flag,
                  numbers[which].least, numbers[which].most);
    return false;
}

/* The number of arguments that it used, or 0 after a complaint. */
static int read_argument(const char *word, const char *next, request *asked) {
    for (int i = 0; i < NUMBER_COUNT; i++)
        if (strcmp(word, numbers[i].flag) == 0)
            return read_number(i, next ? next : "", &asked->values[i]) ? 2 : 0;
    for (int i = 0; i < STUDY_COUNT; i++)
        if (strcmp(word, studies[i].name) == 0) {
            asked->named[i] = asked->any_named = true;
            return 1;
        }
    if (strcmp(word, "--shell4") == 0) {
        asked->shell4 = true;
        return 1;
    }
    (void)fprintf(stderr, "panel-study: unknown argument '%s'\n%s", word, usage);
    return 0;
}

static sfem_status run_studies(const request *asked, settings *options) {
    PANEL_TRY(sfem_context_set_threads(options->context, (int32_t)asked->values[THREADS]));
    const panel design = design_of(options, options->density);
    printf("Panel with %d stiffener%s, mesh %d: %lld %s elements\n", design.stiffeners,
           design.stiffeners > 1 ? "s" : "", options->density, (long long)panel_element_count(&design),
           design.quadratic ? "shell8" : "shell4");
    for (int i = 0; i < STUDY_COUNT; i++)
        if (asked->any_named ? asked->named[i] : i < USUAL_STUDIES) {
            printf("\n");
            PANEL_TRY(studies[i].run(options));
        }
    return SFEM_OK;
}

/* The exit status is 1 if a result did not converge, and 2 after an error. */
int main(int count, char **arguments) {
    request asked = {0};
    for (int i = 0; i < NUMBER_COUNT; i++)
        asked.values[i] = numbers[i].usual;
    for (int i = 1; i < count;) {
        if (strcmp(arguments[i], "--help") == 0)
            return fputs(usage, stdout) < 0 ? 2 : 0;
        const int used = read_argument(arguments[i], arguments[i + 1], &asked);
        if (used == 0)
            return 2;
        i += used;
    }
    settings options = {.stiffeners = (int)asked.values[STIFFENERS],
                        .density = (int)asked.values[MESH],
                        .quadratic = !asked.shell4,
                        .samples = asked.values[SAMPLES],
                        .seed = (uint64_t)asked.values[SEED],
                        .all_converged = true};
    const panel finest = design_of(&options, 2 * options.density);
    if (!panel_is_valid(&finest)) {
        (void)fputs("panel-study: the mesh would have too many elements\n", stderr);
        return 2;
    }
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    sfem_status status = sfem_context_create(&options.context);
    if (status == SFEM_OK)
        status = run_studies(&asked, &options);
    if (status != SFEM_OK)
        (void)fprintf(stderr, "panel-study: %s\n",
                      status == SFEM_ERROR_MEMORY ? sfem_status_describe(status)
                                                  : sfem_context_get_error(options.context));
    sfem_context_destroy(options.context);
    if (status != SFEM_OK || ferror(stdout))
        return 2;
    return options.all_converged ? 0 : 1;
}
