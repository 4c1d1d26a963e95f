#include "io/keys.h"

#include <string.h>

const char *const sfi_freedom_keys[7] = {"ux", "uy", "uz", "rx", "ry", "rz", NULL};
const char *const sfi_force_keys[7] = {"fx", "fy", "fz", "mx", "my", "mz", NULL};

static int32_t index_in(const char *const *words, const char *word) {
    return words ? sfi_keyword_index(word, sfi_keyword_from_array, words) : -1;
}

void sfi_add_word(sfi_words *words, const char *word) {
    int32_t count = 0;
    while (words->words[count])
        count++;
    if (count + 1 < SFI_COUNT(words->words) && index_in(words->words, word) < 0)
        words->words[count] = word;
}

void sfi_add_words(sfi_words *words, const char *const *more) {
    for (; *more; more++)
        sfi_add_word(words, *more);
}

void sfi_add_names(sfi_words *words, const char *(*name)(int32_t index)) {
    for (int32_t i = 0; name(i); i++)
        sfi_add_word(words, name(i));
}

sfem_status sfi_expect(sfi_reader *reader, const sfi_value *value, sfi_value_kind kind, const char *wanted) {
    if (value->kind == kind)
        return SFEM_OK;
    if (value->kind == SFI_EMPTY)
        return SFI_REFUSE_AT(reader, value, "the value is missing: expected %s", wanted);
    if (value->kind == SFI_TEXT)
        return SFI_REFUSE_AT(reader, value, "expected %s, not '%.80s'%s", wanted, value->text,
                             strchr(value->text, ':') ? "; a colon needs a space after it" : "");
    return SFI_REFUSE_AT(reader, value, "expected %s, not a %s", wanted,
                         value->kind == SFI_MAPPING ? "mapping" : "list");
}

static sfem_status find_word(sfi_reader *reader, const sfi_value *word, const char *kind,
                             const sfi_words *choices, int32_t *index) {
    SFI_TRY_ON(
        reader, word,
        sfi_find_keyword(reader->context, kind, word->text, sfi_keyword_from_array, choices->words, index));
    return SFEM_OK;
}

sfem_status sfi_check_keys(sfi_reader *reader, const sfi_value *mapping, const sfi_words *keys) {
    SFI_TRY(sfi_expect(reader, mapping, SFI_MAPPING, "keys with values"));
    int32_t lines[SFI_COUNT(keys->words)] = {0};
    for (int32_t i = 0; i < mapping->count; i++) {
        const sfi_value *key = sfi_key_at(mapping, i);
        int32_t index = 0;
        SFI_TRY(find_word(reader, key, "key", keys, &index));
        if (lines[index] > 0)
            return SFI_REFUSE_AT(reader, key,
                                 "repeated key '%s': '%s' is also on line %d, and case is ignored", key->text,
                                 keys->words[index], lines[index]);
        lines[index] = key->line;
    }
    return SFEM_OK;
}

const sfi_value *sfi_find(const sfi_value *mapping, const char *key) {
    for (int32_t i = 0; mapping && mapping->kind == SFI_MAPPING && i < mapping->count; i++)
        if (sfi_same_keyword(sfi_key_at(mapping, i)->text, key))
            return sfi_value_at(mapping, i);
    return NULL;
}

sfem_status sfi_require(sfi_reader *reader, const sfi_value *mapping, const char *key,
                        const sfi_value **value) {
    *value = sfi_find(mapping, key);
    return *value ? SFEM_OK : SFI_REFUSE_AT(reader, mapping, "the key '%s' is missing", key);
}

sfem_status sfi_require_deciding(sfi_reader *reader, const sfi_value *mapping, const char *key,
                                 const sfi_value **value) {
    if (mapping->kind != SFI_MAPPING) {
        char wanted[80];
        sfi_format(reader->context, wanted, sizeof wanted, "keys with values, such as '%s: ...'", key);
        SFI_TRY(sfi_expect(reader, mapping, SFI_MAPPING, wanted));
    }
    const bool missing = !sfi_find(mapping, key);
    for (int32_t i = 0; missing && i < mapping->count; i++) {
        const sfi_value *given = sfi_key_at(mapping, i);
        sfi_nearest nearest = {.word = given->text};
        sfi_nearest_consider(&nearest, key);
        if (nearest.distance <= strlen(key) / 3 || (strlen(given->text) > 3 && strstr(key, given->text)))
            return SFI_REFUSE_AT(reader, given, "unknown key '%.80s'; did you mean '%s'?", given->text, key);
    }
    return sfi_require(reader, mapping, key, value);
}

sfem_status sfi_require_one_of(sfi_reader *reader, const sfi_value *mapping, const char *const *keys,
                               int32_t *index, const sfi_value **value) {
    *value = NULL;
    for (int32_t i = 0; keys[i]; i++) {
        const sfi_value *found = sfi_find(mapping, keys[i]);
        if (found && *value)
            return SFI_REFUSE_AT(reader, mapping, "give '%s' or '%s', not both", keys[*index], keys[i]);
        if (found) {
            *value = found;
            *index = i;
        }
    }
    if (*value)
        return SFEM_OK;
    char list[SFI_MESSAGE_SIZE / 4] = "";
    for (int32_t i = 0; keys[i]; i++) {
        const size_t used = strlen(list);
        sfi_format(reader->context, list + used, sizeof list - used, "%s%s", i > 0 ? ", " : "", keys[i]);
    }
    return SFI_REFUSE_AT(reader, mapping, "one of these keys is needed: %s", list);
}

sfem_status sfi_read_keyword(sfi_reader *reader, const sfi_value *value, const char *kind,
                             const sfi_words *choices, int32_t *index) {
    SFI_TRY(sfi_expect(reader, value, SFI_TEXT, "one word"));
    return find_word(reader, value, kind, choices, index);
}

sfem_status sfi_read_choice(sfi_reader *reader, const sfi_value *value, const char *kind,
                            const char *const *choices, int32_t *index) {
    sfi_words words = {0};
    sfi_add_words(&words, choices);
    return sfi_read_keyword(reader, value, kind, &words, index);
}

sfem_status sfi_read_flag(sfi_reader *reader, const sfi_value *value, bool *flag) {
    if (!value)
        return SFEM_OK;
    int32_t index = 0;
    SFI_TRY(sfi_read_choice(reader, value, "answer", SFI_WORDS("true", "false", "yes", "no"), &index));
    *flag = index % 2 == 0;
    return SFEM_OK;
}

sfem_status sfi_read_entries(sfi_reader *reader, const sfi_value *section, sfi_entry_reader *read) {
    if (sfi_is_absent(section))
        return SFEM_OK;
    SFI_TRY(sfi_expect(reader, section, SFI_MAPPING, "entries of the form 'name: value'"));
    for (int32_t i = 0; i < section->count; i++)
        SFI_TRY(read(reader, sfi_key_at(section, i), sfi_value_at(section, i)));
    return SFEM_OK;
}

sfem_status sfi_read_items(sfi_reader *reader, const sfi_value *section, sfi_item_reader *read) {
    if (sfi_is_absent(section))
        return SFEM_OK;
    SFI_TRY(sfi_expect(reader, section, SFI_SEQUENCE, "a list, each item after a dash"));
    for (int32_t i = 0; i < section->count; i++)
        SFI_TRY(read(reader, &section->items[i]));
    return SFEM_OK;
}
