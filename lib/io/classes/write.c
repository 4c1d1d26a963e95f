/* Writes a knowledge base. Its getters cannot fail here. */
#include "base/text.h"
#include "io/classes/destinations.h"
#include "io/classes/format.h"
#include "io/file.h"

#include <inttypes.h>
#include <math.h>
#include <sys/stat.h>

enum { VALUES_IN_LINE = 6, NODES_IN_LINE = 12, LONGEST_PIECE = 256 };

const char *const sfi_pattern_words[5] = {"values", "responses", "displacements", "mode", NULL};

typedef struct writer {
    const sfem_context *context;
    const sfem_classes *classes;
    FILE *stream;
} writer;

static void put(const writer *self, const char *format, ...) SFI_PRINTF(2);

static void put(const writer *self, const char *format, ...) {
    char text[LONGEST_PIECE];
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(self->context, text, sizeof text, format, arguments);
    va_end(arguments);
    (void)fputs(text, self->stream);
}

static char gap_after(int64_t i, int64_t count, int64_t in_line) {
    return i + 1 == count || (i + 1) % in_line == 0 ? '\n' : ' ';
}

static void write_layout(const writer *self) {
    sfem_pattern pattern = SFEM_PATTERN_VALUES;
    int32_t mode = 0;
    int64_t count = 0, elements = 0;
    const int64_t *nodes = NULL;
    const char *const *names = NULL;
    const double *weights = NULL;
    double length = 0;
    uint64_t fingerprint = 0;
    sfem_classes_get_pattern(self->classes, &pattern, &mode, &count);
    put(self, "pattern %s", sfi_pattern_words[pattern]);
    if (mode > 0)
        put(self, " %d", mode);
    sfem_classes_get_nodes(self->classes, &count, &nodes, &length);
    if (count > 0)
        put(self, "\nlength %.17g\nnodes %" PRId64 "\n", length, count);
    for (int64_t i = 0; i < count; i++)
        put(self, "%" PRId64 "%c", nodes[i], gap_after(i, count, NODES_IN_LINE));
    sfem_classes_get_values(self->classes, &count, &names, &weights);
    if (count > 0)
        put(self, "\nweights %" PRId64 "\n", count);
    for (int64_t i = 0; i < count; i++)
        put(self, "%.17g%s%s\n", weights[i], names ? " " : "", names ? names[i] : "");
    sfem_classes_get_mesh(self->classes, &count, &elements, &fingerprint);
    put(self, "mesh %" PRId64 " %" PRId64 " %016" PRIx64 "\n", count, elements, fingerprint);
}

static void write_classes(const writer *self) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *severities = NULL;
    double threshold = 0, contrast = 0;
    sfem_classes_get_limits(self->classes, &threshold, &contrast);
    sfem_classes_get_classes(self->classes, &count, &names, &severities);
    put(self, "threshold %.17g\ncontrast %.17g\nclasses %" PRId64 "\n", threshold, contrast, count);
    for (int64_t i = 0; i < count; i++)
        if (isnan(severities[i]))
            put(self, "none %s\n", names[i]);
        else
            put(self, "%.17g %s\n", severities[i], names[i]);
}

static void write_records(const writer *self) {
    int64_t records = 0, count = 0;
    sfem_classes_get_record_count(self->classes, &records);
    put(self, "records %" PRId64 "\n", records);
    for (int64_t r = 0; r < records && !ferror(self->stream); r++) {
        const char *name = NULL;
        const double *values = NULL;
        sfem_classes_get_record(self->classes, r, &name, &count, &values);
        put(self, "record %016" PRIx64 " %s\n", sfi_record_checksum(count, values), name);
        for (int64_t i = 0; i < count; i++)
            put(self, "%.17g%c", values[i], gap_after(i, count, VALUES_IN_LINE));
    }
}

static void write_all(const void *user, FILE *stream) {
    writer self = *(const writer *)user;
    self.stream = stream;
    put(&self, "%s %d\n", SFI_CLASSES_MAGIC, SFI_CLASSES_VERSION);
    write_layout(&self);
    write_classes(&self);
    write_records(&self);
    put(&self, "end\n");
}

sfem_status sfem_classes_write_file(sfem_context *context, const sfem_classes *classes, const char *path) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, classes && path && *path);
    return sfi_replace_file(context, path, write_all, &(writer){context, classes, NULL});
}

/* A slip in the name must not cost the user another file, so a study only ever replaces a knowledge base. */
static sfem_status check_replaceable(sfem_context *context, const char *path) {
    struct stat existing;
    if (stat(path, &existing) != 0 || !S_ISREG(existing.st_mode))
        return SFEM_OK;
    sfem_classes *old = NULL;
    const sfem_status status = sfem_classes_read_file(context, path, &old);
    sfem_classes_destroy(old);
    if (status == SFEM_ERROR_INPUT)
        sfi_prefix_error(context, "the file exists, and only a sound knowledge base is replaced");
    return status;
}

sfem_status sfi_save_classes(sfem_problem *problem, const sfi_destinations *destinations) {
    sfem_context *context = destinations->arena->context;
    const sfi_destination *each = destinations->each.items;
    for (int64_t i = 0; i < destinations->each.count; i++)
        SFI_TRY(check_replaceable(context, each[i].path));
    for (int64_t i = 0; i < destinations->each.count; i++) {
        sfem_classes *classes = NULL;
        SFI_TRY(sfem_problem_get_classes(problem, each[i].limit_state, &classes));
        SFI_TRY(sfem_classes_write_file(context, classes, each[i].path));
    }
    return SFEM_OK;
}
