/* Reads a knowledge base. The text is cut into words in place. */
#include "io/classes/format.h"
#include "io/file.h"
#include "io/numbers.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_BYTES = 512 << 20, MOST_ITEMS = 1 << 24 };

typedef struct scanner {
    sfem_context *context;
    sfi_arena arena;
    char *cursor, *end;
    int64_t line, next_line; /* of the last word, and of the cursor */
    sfem_classes *classes;
} scanner;

static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

/* Ends a word at the cursor, and steps past. */
static void cut(scanner *self) {
    self->next_line += *self->cursor == '\n';
    *self->cursor = '\0';
    self->cursor += self->cursor < self->end;
}

static void skip_space(scanner *self) {
    while (is_blank(*self->cursor) || *self->cursor == '\n')
        cut(self);
}

static sfem_status read_word(scanner *self, const char *wanted, const char **word) {
    skip_space(self);
    if (self->cursor == self->end)
        return SFI_REFUSE(self->context, "the file is cut short: expected %s", wanted);
    self->line = self->next_line;
    *word = self->cursor;
    self->cursor += strcspn(self->cursor, " \t\r\n");
    if (*self->cursor == '\0' && self->cursor < self->end)
        return SFI_REFUSE(self->context, "the file is damaged: it has a zero byte");
    cut(self);
    return SFEM_OK;
}

/* The rest of the line of the last word. */
static sfem_status read_name(scanner *self, const char **name) {
    while (self->next_line == self->line && is_blank(*self->cursor))
        self->cursor++;
    if (self->next_line != self->line || *self->cursor == '\n')
        return SFI_REFUSE(self->context, "the line lacks its name");
    *name = self->cursor;
    self->cursor += strcspn(self->cursor, "\n");
    if (*self->cursor != '\n')
        return SFI_REFUSE(self->context, "the file is cut short or damaged within a name");
    for (char *last = self->cursor - 1; is_blank(*last); last--)
        *last = '\0';
    cut(self);
    return SFEM_OK;
}

static sfem_status refuse_word(const scanner *self, const char *wanted, const char *word) {
    return SFI_REFUSE(self->context, "the file is %s: expected %s, not '%.40s'",
                      self->cursor == self->end ? "cut short" : "damaged", wanted, word);
}

static sfem_status expect(scanner *self, const char *key) {
    char wanted[32];
    const char *word = NULL;
    sfi_format(self->context, wanted, sizeof wanted, "'%s'", key);
    SFI_TRY(read_word(self, wanted, &word));
    return strcmp(word, key) == 0 ? SFEM_OK : refuse_word(self, wanted, word);
}

/* These three read a `key` first, unless it is NULL. */
static sfem_status read_real(scanner *self, const char *key, double *number) {
    const char *word = NULL;
    if (key)
        SFI_TRY(expect(self, key));
    SFI_TRY(read_word(self, "a number", &word));
    return sfi_parse_number(self->context, word, number) && isfinite(*number)
               ? SFEM_OK
               : refuse_word(self, "a number", word);
}

static sfem_status read_whole(scanner *self, const char *key, int64_t most, int64_t *number) {
    const char *word = NULL;
    uint64_t digits = 0;
    if (key)
        SFI_TRY(expect(self, key));
    SFI_TRY(read_word(self, "a whole number", &word));
    if (!sfi_parse_digits(word, strlen(word), &digits))
        return refuse_word(self, "a whole number", word);
    if (digits > (uint64_t)most)
        return SFI_REFUSE(self->context, "%" PRIu64 " is over the limit of %" PRId64, digits, most);
    *number = (int64_t)digits;
    return SFEM_OK;
}

static sfem_status read_checksum(scanner *self, const char *key, uint64_t *sum) {
    static const char digits[] = "0123456789abcdef", wanted[] = "16 hexadecimal digits";
    const char *word = NULL;
    if (key)
        SFI_TRY(expect(self, key));
    SFI_TRY(read_word(self, wanted, &word));
    if (strlen(word) != 16 || strspn(word, digits) != 16)
        return refuse_word(self, wanted, word);
    for (*sum = 0; *word; word++)
        *sum = 16 * *sum + (uint64_t)(strchr(digits, *word) - digits);
    return SFEM_OK;
}

/* The length of a list. One that the rest of the file could not hold gets no memory. */
static sfem_status read_count(scanner *self, const char *key, int64_t *count) {
    SFI_TRY(read_whole(self, key, MOST_ITEMS, count));
    if (*count > (self->end - self->cursor) / 2)
        return SFI_REFUSE(self->context, "the file is cut short: it has no room for %" PRId64 " %s", *count,
                          key);
    return SFEM_OK;
}

static sfem_status read_version(scanner *self) {
    const char *word = NULL;
    int64_t version = 0;
    if (read_word(self, "", &word) != SFEM_OK || strcmp(word, SFI_CLASSES_MAGIC) != 0)
        return SFI_REFUSE(self->context, "this is not a knowledge base: one starts with '%s %d'",
                          SFI_CLASSES_MAGIC, SFI_CLASSES_VERSION);
    SFI_TRY(read_whole(self, NULL, INT64_MAX, &version));
    if (version == SFI_CLASSES_VERSION)
        return SFEM_OK;
    return SFI_REFUSE(
        self->context, "the knowledge base has format %" PRId64 ", and this library (%s) reads format %d%s",
        version, sfem_version(), SFI_CLASSES_VERSION, version > 0 ? ": it takes a newer one" : "");
}

static sfem_status read_nodes(scanner *self, bool has_mode) {
    int64_t mode = 0, count = 0;
    double length = 0;
    if (has_mode)
        SFI_TRY(read_whole(self, NULL, INT32_MAX, &mode));
    if (has_mode && mode == 0)
        return refuse_word(self, "a mode from 1", "0");
    SFI_TRY(read_real(self, "length", &length));
    SFI_TRY(read_count(self, "nodes", &count));
    int64_t *nodes = SFI_NEW(&self->arena, int64_t, count);
    if (!nodes)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        SFI_TRY(read_whole(self, NULL, INT64_MAX, &nodes[i]));
    return sfem_classes_create_for_nodes(self->context, (int32_t)mode, count, nodes, length, &self->classes);
}

static sfem_status read_weights(scanner *self, bool are_named) {
    int64_t count = 0;
    SFI_TRY(read_count(self, "weights", &count));
    double *weights = SFI_NEW(&self->arena, double, count);
    const char **names = are_named ? SFI_NEW(&self->arena, const char *, count) : NULL;
    if (self->arena.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        SFI_TRY(read_real(self, NULL, &weights[i]));
        if (names)
            SFI_TRY(read_name(self, &names[i]));
    }
    return sfem_classes_create_for_values(self->context, count, names, weights, &self->classes);
}

static sfem_status read_layout(scanner *self) {
    const char *word = NULL;
    int32_t pattern = 0;
    int64_t nodes = 0, elements = 0;
    uint64_t fingerprint = 0;
    SFI_TRY(expect(self, "pattern"));
    SFI_TRY(read_word(self, "a kind of pattern", &word));
    SFI_TRY(sfi_find_keyword(self->context, "pattern", word, sfi_keyword_from_array, sfi_pattern_words,
                             &pattern));
    if (pattern == SFEM_PATTERN_VALUES || pattern == SFEM_PATTERN_RESPONSES)
        SFI_TRY(read_weights(self, pattern == SFEM_PATTERN_RESPONSES));
    else
        SFI_TRY(read_nodes(self, pattern == SFEM_PATTERN_MODE));
    SFI_TRY(read_whole(self, "mesh", INT64_MAX, &nodes));
    SFI_TRY(read_whole(self, NULL, INT64_MAX, &elements));
    SFI_TRY(read_checksum(self, NULL, &fingerprint));
    return sfem_classes_set_mesh(self->classes, nodes, elements, fingerprint);
}

static int64_t class_count(const scanner *self) {
    int64_t count = 0;
    const char *const *names = NULL;
    const double *severities = NULL;
    sfem_classes_get_classes(self->classes, &count, &names, &severities);
    return count;
}

static sfem_status read_classes(scanner *self) {
    double threshold = 0, contrast = 0, severity = 0;
    int64_t count = 0;
    SFI_TRY(read_real(self, "threshold", &threshold));
    SFI_TRY(sfem_classes_set_limits(self->classes, threshold, 1));
    SFI_TRY(read_real(self, "contrast", &contrast));
    SFI_TRY(sfem_classes_set_limits(self->classes, threshold, contrast));
    SFI_TRY(read_count(self, "classes", &count));
    for (int64_t i = 0; i < count; i++) {
        const char *word = NULL, *name = NULL;
        SFI_TRY(read_word(self, "a class", &word));
        const bool is_rated = strcmp(word, "none") != 0;
        if (is_rated && !sfi_parse_number(self->context, word, &severity))
            return refuse_word(self, "a severity or 'none'", word);
        SFI_TRY(read_name(self, &name));
        SFI_TRY(is_rated ? sfem_classes_set_severity(self->classes, name, severity)
                         : sfem_classes_add_class(self->classes, name));
        if (class_count(self) == i)
            return SFI_REFUSE(self->context, "the class '%.80s' is listed twice", name);
    }
    return SFEM_OK;
}

static sfem_status read_record(scanner *self, int64_t size, double *values) {
    const char *name = NULL;
    uint64_t sum = 0;
    SFI_TRY(read_checksum(self, "record", &sum));
    SFI_TRY(read_name(self, &name));
    const int64_t heading = self->line, known = class_count(self);
    for (int64_t i = 0; i < size; i++)
        SFI_TRY(read_real(self, NULL, &values[i]));
    self->line = heading;
    if (sfi_record_checksum(size, values) != sum)
        return SFI_REFUSE(self->context, "the file is %s: the values of this record do not have its checksum",
                          self->cursor == self->end ? "cut short" : "damaged");
    SFI_TRY(sfem_classes_add(self->classes, name, size, values));
    return class_count(self) == known
               ? SFEM_OK
               : SFI_REFUSE(self->context, "'%.80s' is not among the file's classes", name);
}

static sfem_status read_all(scanner *self) {
    sfem_pattern pattern = SFEM_PATTERN_VALUES;
    int32_t mode = 0;
    int64_t size = 0, count = 0;
    SFI_TRY(read_version(self));
    SFI_TRY(read_layout(self));
    SFI_TRY(read_classes(self));
    SFI_TRY(read_count(self, "records", &count));
    SFI_TRY(sfem_classes_get_pattern(self->classes, &pattern, &mode, &size));
    double *values = SFI_NEW(&self->arena, double, size);
    if (!values)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        SFI_TRY(read_record(self, size, values));
    SFI_TRY(expect(self, "end"));
    skip_space(self);
    self->line = self->next_line;
    return self->cursor == self->end ? SFEM_OK : SFI_REFUSE(self->context, "there is more after 'end'");
}

/* UTF-8 is taken as it is, so that names keep every character. Any other form is converted. */
static sfem_status load(scanner *self, const char *path) {
    sfi_text text = {0};
    SFI_TRY(sfi_read_file(&self->arena, path, MOST_BYTES, &text));
    if (text.length > MOST_BYTES)
        return SFI_REFUSE(self->context, "%.700s: a knowledge base has at most %d MiB", path,
                          MOST_BYTES >> 20);
    const size_t mark = strncmp(text.bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    text = (sfi_text){text.bytes + mark, text.length - mark};
    if (strncmp(text.bytes, SFI_CLASSES_MAGIC " ", sizeof SFI_CLASSES_MAGIC) != 0 ||
        !strchr(text.bytes, '\n'))
        SFI_TRY_AT(self->context, sfi_normalise_text(&self->arena, text.bytes, text.length, &text), "%.700s",
                   path);
    self->cursor = text.bytes;
    self->end = text.bytes + text.length;
    SFI_TRY_AT(self->context, read_all(self), "%.700s:%" PRId64, path, self->line);
    return SFEM_OK;
}

sfem_status sfem_classes_read_file(sfem_context *context, const char *path, sfem_classes **classes) {
    if (classes)
        *classes = NULL;
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, path && classes);
    scanner self = {.context = context, .arena = {.context = context}, .line = 1, .next_line = 1};
    const sfem_status status = load(&self, path);
    sfi_arena_release(&self.arena);
    if (status == SFEM_OK)
        *classes = self.classes;
    else
        sfem_classes_destroy(self.classes);
    return status;
}
