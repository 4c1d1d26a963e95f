/* Reads an Abaqus or CalculiX deck into a problem; docs/decks.md says what is accepted.
 *
 * Reading has two stages, and between them the caller may override what the deck says. */
#ifndef SFI_IO_DECK_DECK_H
#define SFI_IO_DECK_DECK_H

#include "io/sources.h"

#include <sfem/problem.h>

enum { SFI_MAX_DECK_BYTES = 256 << 20 };

typedef struct sfi_deck sfi_deck;

/* The product of the two, as the API takes it. */
typedef struct sfi_deck_number {
    double factor;
    const char *formula;
} sfi_deck_number;

typedef enum sfi_dialect { SFI_DIALECT_ABAQUS, SFI_DIALECT_CALCULIX, SFI_DIALECT_UNSTATED } sfi_dialect;

typedef struct sfi_deck_settings {
    const char *step; /* its name or number; NULL where the deck leaves no choice */
    sfi_dialect dialect;
    sfi_deck_number load_factor, preload_factor;
    bool adds_responses;
    int64_t parameter_count; /* of those given other values */
    const char *const *parameter_names;
    const double *parameter_values;
} sfi_deck_settings;

/* What outlasts the reading, in memory from `arena`. */
typedef struct sfi_deck_summary {
    sfi_arena *arena;
    bool present;
    const char *title;
    sfi_sources sources; /* the study too */
    sfi_messages warnings, instances;
    SFI_LIST(int64_t) offsets; /* of the ids of each instance */
} sfi_deck_summary;

typedef struct sfi_deck_property {
    const char *name;
    sfi_deck_number value;
    const void *origin; /* the caller's, or NULL for the deck's own */
} sfi_deck_property;

/* Whether a file is a deck, by its name or its first character. */
bool sfi_is_deck(const char *name, const char *bytes, size_t length);

/* `name` if it is absolute, or else the file of that name in the folder of `path`. */
const char *sfi_path_beside(sfi_arena *arena, const char *path, const char *name);

/* The first stage. The deck lives in `arena`, and borrows the settings and the summary. */
sfem_status sfi_deck_parse(sfi_arena *arena, sfem_problem *problem, const char *name, const char *bytes,
                           size_t length, const sfi_deck_settings *settings, sfi_deck_summary *summary,
                           sfi_deck **deck);

/* `property` is "E", "nu" or "density". */
sfem_status sfi_deck_override_material(sfi_deck *deck, const char *material, const char *property,
                                       sfi_deck_number value);

/* `elements` is a set or an id. `type` may be NULL. The properties are borrowed. */
sfem_status sfi_deck_override_elements(sfi_deck *deck, const char *elements, const char *type, int32_t count,
                                       const sfi_deck_property *properties);

/* The second stage, which fills the model. If an override is at fault, `origin` becomes its origin. */
sfem_status sfi_deck_build(sfi_deck *deck, const void **origin);

/* The model's id of node `index`, or 0 past the last. */
int64_t sfi_deck_node_id(const sfi_deck *deck, int64_t index);

/* The model's ids for element `index`: none, one, or two for the halves of a 3-node beam. The rest are 0.
 * False past the last. */
bool sfi_deck_element_ids(const sfi_deck *deck, int64_t index, int64_t ids[2]);

/* The model's ids, perhaps with repeats, for a set or for a name such as "Part-1.7"; borrowed until the next
 * call. An element set also stands for its nodes. `count` is -1 if the deck has no such name. */
sfem_status sfi_deck_select(sfi_deck *deck, const char *name, bool nodes, int64_t *count,
                            const int64_t **ids);

void sfi_deck_suggest_sets(const sfi_deck *deck, bool nodes, sfi_nearest *nearest);

#endif
