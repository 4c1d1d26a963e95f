/* Splits the text in place. The lists move as they grow, so cards and lines get their pointers at the end. */
#include "io/deck/cards.h"

#include "io/file.h"

#include <string.h>
#include <sys/stat.h>

enum { MAX_DEPTH = 16, MAX_FILES = 10000, MAX_CARDS = 1000000, MAX_LINES = 10000000 };
enum { MAX_FIELDS = 50000000, MAX_OPTIONS = 32 };

typedef struct lexer {
    sfi_arena *arena;
    sfi_cards *cards;
    const char *main_file;
    SFI_LIST(sfi_card_option) options;
    SFI_LIST(sfi_deck_line) lines;
    SFI_LIST(const char *) fields;
    struct stat open_files[MAX_DEPTH];
    int32_t depth, file_count;
    size_t bytes;
    bool keyword_continues, input_is_due, lines_are_whole;
} lexer;

static sfem_status read_text(lexer *self, const char *name, const char *bytes, size_t length);

static sfi_card *last_card(const lexer *self) { return &self->cards->all.items[self->cards->all.count - 1]; }

static char *trim(char *text, const char *characters) {
    text += strspn(text, characters);
    size_t length = strlen(text);
    while (length > 0 && strchr(characters, text[length - 1]))
        text[--length] = '\0';
    return text;
}

/* Cuts off the text up to the next comma outside quotes. The cursor is NULL after the last field. */
static char *next_field(char **cursor) {
    char *start = *cursor, *end = start;
    for (bool quoted = false; *end && (quoted || *end != ','); end++)
        quoted = quoted != (*end == '"');
    *cursor = *end ? end + 1 : NULL;
    *end = '\0';
    return trim(start, " \t\"");
}

static const char *canonical_copy(const lexer *self, const char *text) {
    char name[SFI_DECK_NAME_SIZE];
    sfi_canonical(text, name);
    return sfi_arena_string(self->arena, name);
}

static sfem_status add_options(lexer *self, char *cursor) {
    sfi_card *card = last_card(self);
    self->keyword_continues = false;
    while (cursor) {
        char *field = next_field(&cursor);
        self->keyword_continues = !*field;
        if (!*field)
            continue;
        char *equals = strchr(field, '=');
        if (equals)
            *equals = '\0';
        const sfi_card_option option = {canonical_copy(self, field), equals ? trim(equals + 1, " \t\"") : ""};
        if (!option.name)
            return SFEM_ERROR_MEMORY;
        if (card->option_count == MAX_OPTIONS || self->options.count == MAX_LINES)
            return SFI_CARD_REFUSE(self->arena->context, card, "*%.80s has too many options", card->title);
        SFI_TRY(SFI_RESERVE(self->arena, self->options, 1));
        self->options.items[self->options.count++] = option;
        card->option_count++;
    }
    return SFEM_OK;
}

/* Both programs look in the job's folder; an included file's own folder comes second. */
static sfem_status locate(const lexer *self, const sfi_card *card, const char *name, const char **path,
                          struct stat *file) {
    for (int32_t i = 0; i < 2; i++) {
        *path = sfi_path_beside(self->arena, i == 0 ? self->main_file : card->place.file, name);
        if (!*path)
            return SFEM_ERROR_MEMORY;
        if (stat(*path, file) == 0 && S_ISREG(file->st_mode))
            return SFEM_OK;
    }
    return SFI_FAIL(self->arena->context, SFEM_ERROR_FILE, "%s:%d: *%.80s: there is no file '%.400s'",
                    card->place.file, card->place.line, card->title, *path);
}

static sfem_status include(lexer *self, const sfi_card *card, const char *name) {
    sfem_context *context = self->arena->context;
    const char *path = NULL;
    struct stat file;
    SFI_TRY(locate(self, card, name, &path, &file));
    for (int32_t i = 0; i < self->depth; i++)
        if (self->open_files[i].st_dev == file.st_dev && self->open_files[i].st_ino == file.st_ino)
            return SFI_CARD_REFUSE(context, card, "'%.400s' includes itself", path);
    if (self->depth == MAX_DEPTH || ++self->file_count > MAX_FILES)
        return SFI_CARD_REFUSE(context, card, "a deck may include files at most %d deep and %d times",
                               MAX_DEPTH, MAX_FILES);
    self->open_files[self->depth++] = file;
    sfi_text text = {0};
    SFI_TRY_AT(context, sfi_read_file(self->arena, path, SFI_MAX_DECK_BYTES - self->bytes, &text), "%s:%d",
               card->place.file, card->place.line);
    SFI_TRY(read_text(self, path, text.bytes, text.length));
    sfi_arena_discard(self->arena, text.bytes);
    self->depth--;
    return SFEM_OK;
}

/* An *INCLUDE leaves no card, so that the lines in its file go on with the card before it. */
static sfem_status end_keyword(lexer *self) {
    self->keyword_continues = false;
    if (!self->input_is_due)
        return SFEM_OK;
    self->input_is_due = false;
    sfi_card card = *last_card(self);
    card.options =
        card.option_count > 0 ? &self->options.items[self->options.count - card.option_count] : NULL;
    const char *name = sfi_card_option_value(&card, "INPUT");
    if (sfi_card_is(&card, "INCLUDE")) {
        if (!name || card.option_count > 1)
            return SFI_CARD_REFUSE(self->arena->context, &card,
                                   "*INCLUDE takes INPUT=file, and nothing else");
        self->options.count -= card.option_count;
        self->cards->all.count--;
    }
    self->lines_are_whole = self->cards->all.count > 0 && sfi_card_is(last_card(self), "HEADING PARAMETER");
    return name && sfi_card_is(&card, "INCLUDE NODE ELEMENT") ? include(self, &card, name) : SFEM_OK;
}

static sfem_status add_card(lexer *self, sfi_deck_place place, char *text) {
    sfi_card card = {.place = place, .title = next_field(&text)};
    card.keyword = canonical_copy(self, card.title);
    if (!card.keyword)
        return SFEM_ERROR_MEMORY;
    if (self->cards->all.count == MAX_CARDS)
        return SFI_CARD_REFUSE(self->arena->context, &card, "a deck may have at most %d keywords", MAX_CARDS);
    SFI_TRY(SFI_RESERVE(self->arena, self->cards->all, 1));
    self->cards->all.items[self->cards->all.count++] = card;
    self->input_is_due = true;
    return add_options(self, text);
}

static sfem_status add_line(lexer *self, sfi_deck_place place, char *text) {
    sfi_deck_line line = {.place = place, .ends_in_comma = text[strlen(text) - 1] == ','};
    if (!text[strspn(text, ", \t\"")])
        return SFEM_OK;
    if (self->cards->all.count == 0)
        return SFI_CARD_REFUSE(self->arena->context, &line,
                               "'%.80s' stands before the first keyword; a comment starts with **", text);
    const int64_t first = self->fields.count;
    for (int32_t count = 1; text; count++) {
        if (self->fields.count == MAX_FIELDS || self->lines.count == MAX_LINES)
            return SFI_CARD_REFUSE(self->arena->context, &line,
                                   "a deck may have at most %d data lines and %d fields", MAX_LINES,
                                   MAX_FIELDS);
        SFI_TRY(SFI_RESERVE(self->arena, self->fields, 1));
        const char *field = self->lines_are_whole ? text : next_field(&text);
        self->fields.items[self->fields.count++] = field;
        line.count = *field ? count : line.count;
        text = self->lines_are_whole ? NULL : text;
    }
    self->fields.count = first + line.count;
    SFI_TRY(SFI_RESERVE(self->arena, self->lines, 1));
    self->lines.items[self->lines.count++] = line;
    last_card(self)->line_count++;
    return SFEM_OK;
}

/* A comma at the end of a keyword line may continue it, or be a stray one before the data. */
static bool continues_keyword(const lexer *self, const char *text) {
    if (!self->keyword_continues || sfi_name_length(text) == 0 ||
        sfi_card_is(last_card(self), "HEADING PARAMETER"))
        return false;
    return strchr(text, '=') || sfi_is_among(text, "GENERATE GENERATE, INTERNAL INTERNAL,GENERATE") ||
           !sfi_card_is(last_card(self), "NSET ELSET SURFACE BOUNDARY CLOAD DLOAD DSLOAD");
}

static sfem_status read_line(lexer *self, sfi_deck_place place, char *text) {
    if (text[0] == '*' && text[1] == '*') {
        self->cards->mentions_calculix |= strstr(text, "CalculiX") != NULL;
        return SFEM_OK;
    }
    if (!*text)
        return SFEM_OK;
    if (continues_keyword(self, text))
        return add_options(self, text);
    SFI_TRY(end_keyword(self));
    return *text == '*' ? add_card(self, place, text + 1) : add_line(self, place, text);
}

static sfem_status read_text(lexer *self, const char *name, const char *bytes, size_t length) {
    sfem_context *context = self->arena->context;
    if (length > SFI_MAX_DECK_BYTES - self->bytes)
        return SFI_REFUSE(context, "%s: a deck and its included files may have at most %d MiB", name,
                          SFI_MAX_DECK_BYTES >> 20);
    self->bytes += length;
    sfi_text text = {0};
    SFI_TRY_AT(context, sfi_normalise_text(self->arena, bytes, length, &text), "%s", name);
    if (memchr(text.bytes, 0, text.length))
        return SFI_REFUSE(context, "%s: this is not text: it holds a zero byte", name);
    SFI_TRY(sfi_keep_source(self->cards->source_arena, self->cards->sources, name, text.bytes, text.length));
    sfi_deck_place place = {name, 1};
    for (char *line = text.bytes; line; place.line++) {
        char *end = strchr(line, '\n');
        if (end)
            *end++ = '\0';
        SFI_TRY(read_line(self, place, trim(line, " \t\f")));
        line = end;
    }
    return end_keyword(self);
}

sfem_status sfi_read_cards(sfi_arena *arena, const char *name, const char *bytes, size_t length,
                           sfi_cards *cards) {
    lexer self = {.arena = arena, .cards = cards, .main_file = name};
    SFI_TRY(SFI_RESERVE(arena, self.options, 1));
    SFI_TRY(SFI_RESERVE(arena, self.lines, 1));
    SFI_TRY(read_text(&self, name, bytes, length));
    for (int64_t i = 0, field = 0; i < self.lines.count; field += self.lines.items[i++].count)
        self.lines.items[i].fields = self.fields.items + field;
    for (int64_t i = 0, option = 0, line = 0; i < cards->all.count; i++) {
        sfi_card *card = &cards->all.items[i];
        card->options = self.options.items + option;
        card->lines = self.lines.items + line;
        option += card->option_count;
        line += card->line_count;
    }
    return SFEM_OK;
}
