/* A deck as a list of cards: a keyword, its options and its data lines. */
#ifndef SFI_IO_DECK_CARDS_H
#define SFI_IO_DECK_CARDS_H

#include "io/deck/deck.h"

enum { SFI_DECK_NAME_SIZE = 256 };

typedef struct sfi_deck_place {
    const char *file;
    int32_t line;
} sfi_deck_place;

/* Never blank. Fields are trimmed, and empty ones at the end are dropped. */
typedef struct sfi_deck_line {
    sfi_deck_place place;
    const char **fields;
    int32_t count;
    bool ends_in_comma;
} sfi_deck_line;

typedef struct sfi_card_option {
    const char *name;  /* canonical */
    const char *value; /* "" if there is none */
} sfi_card_option;

typedef struct sfi_card {
    sfi_deck_place place;
    const char *title, *keyword; /* as written, and canonical */
    const sfi_card_option *options;
    const sfi_deck_line *lines;
    int32_t option_count, line_count;
} sfi_card;

typedef struct sfi_cards {
    SFI_LIST(sfi_card) all;
    sfi_arena *source_arena; /* set these two before reading */
    struct sfi_sources *sources;
    bool mentions_calculix; /* in a comment, or by one of its solvers */
} sfi_cards;

/* Follows *INCLUDE and INPUT=. */
sfem_status sfi_read_cards(sfi_arena *arena, const char *name, const char *bytes, size_t length,
                           sfi_cards *cards);

/* In upper case, without blanks and quotes: the form in which keywords and names are compared. It is cut
 * short if it does not fit, and the result then is false. */
bool sfi_canonical(const char *text, char name[SFI_DECK_NAME_SIZE]);

/* Whether `text`, made canonical, is one of the `words`, which have a blank between them. */
bool sfi_is_among(const char *text, const char *words);

static inline bool sfi_card_is(const sfi_card *card, const char *keywords) {
    return sfi_is_among(card->keyword, keywords);
}

/* The value, or NULL if the card lacks the option. */
const char *sfi_card_option_value(const sfi_card *card, const char *name);

/* "" for a field that is left out. */
static inline const char *sfi_field(const sfi_deck_line *line, int32_t index) {
    return index < line->count ? line->fields[index] : "";
}

/* `at` is a card or a line. */
#define SFI_CARD_REFUSE(context, at, ...)                                                                    \
    (sfi_set_error(context, __VA_ARGS__),                                                                    \
     sfi_prefix_error(context, "%s:%d", (at)->place.file, (at)->place.line), SFEM_ERROR_INPUT)

#endif
