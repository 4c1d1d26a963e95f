/* The shape of a study: mappings with their keys, lists and keywords. */
#ifndef SFI_IO_KEYS_H
#define SFI_IO_KEYS_H

#include "io/reader.h"

#define SFI_WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The words that one place accepts. */
typedef struct sfi_words {
    const char *words[64]; /* ends in NULL */
} sfi_words;

void sfi_add_word(sfi_words *words, const char *word);
void sfi_add_words(sfi_words *words, const char *const *more);

/* Adds the names in one of the API's tables. */
void sfi_add_names(sfi_words *words, const char *(*name)(int32_t index));

/* `wanted` completes "expected ...". */
sfem_status sfi_expect(sfi_reader *reader, const sfi_value *value, sfi_value_kind kind, const char *wanted);

/* Refuses what is not a mapping, and a key that is unknown or repeated in another letter case. */
sfem_status sfi_check_keys(sfi_reader *reader, const sfi_value *mapping, const sfi_words *keys);

/* The value of a key in any letter case, or NULL. `mapping` may be NULL. */
const sfi_value *sfi_find(const sfi_value *mapping, const char *key);

sfem_status sfi_require(sfi_reader *reader, const sfi_value *mapping, const char *key,
                        const sfi_value **value);

/* The same for the key that decides which others are valid, and so is sought before they are checked. */
sfem_status sfi_require_deciding(sfi_reader *reader, const sfi_value *mapping, const char *key,
                                 const sfi_value **value);

/* Finds which of `keys` a mapping has, and refuses none or several. */
sfem_status sfi_require_one_of(sfi_reader *reader, const sfi_value *mapping, const char *const *keys,
                               int32_t *index, const sfi_value **value);

/* `kind` is "method", "freedom" and so on. */
sfem_status sfi_read_keyword(sfi_reader *reader, const sfi_value *value, const char *kind,
                             const sfi_words *choices, int32_t *index);
sfem_status sfi_read_choice(sfi_reader *reader, const sfi_value *value, const char *kind,
                            const char *const *choices, int32_t *index);

/* Leaves `flag` as it is if `value` is NULL. */
sfem_status sfi_read_flag(sfi_reader *reader, const sfi_value *value, bool *flag);

/* Reads every entry or item of a section, which may be absent or empty. */
sfem_status sfi_read_entries(sfi_reader *reader, const sfi_value *section, sfi_entry_reader *read);
sfem_status sfi_read_items(sfi_reader *reader, const sfi_value *section, sfi_item_reader *read);

static inline bool sfi_is_absent(const sfi_value *section) { return !section || section->kind == SFI_EMPTY; }

/* Where a list is wanted, one value may stand alone. */
static inline int32_t sfi_item_count(const sfi_value *list) {
    return list->kind == SFI_SEQUENCE ? list->count : 1;
}

static inline const sfi_value *sfi_item_at(const sfi_value *list, int32_t index) {
    return list->kind == SFI_SEQUENCE ? &list->items[index] : list;
}

#endif
