/* The order of the stages, and what they all share. */
#include "io/deck/state.h"

#include <string.h>

enum { MAX_WORK = 100000000 };

sfem_status sfi_deck_spend(sfi_deck *deck, int64_t work) {
    if (work > MAX_WORK - deck->work)
        return SFI_REFUSE(deck->context,
                          "the deck is too large: its instances, ranges, sets, loads and formulas expand to "
                          "more than %d items",
                          MAX_WORK);
    deck->work += work;
    return SFEM_OK;
}

sfem_status sfi_deck_warn(sfi_deck *deck, sfi_deck_place place, const char *text) {
    sfi_messages *warnings = &deck->summary->warnings;
    for (int64_t i = 0; i < warnings->count; i++)
        if (strstr(warnings->items[i], text))
            return SFEM_OK;
    return sfi_add_message(deck->summary->arena, warnings, "%.400s:%d: %s", place.file, place.line, text);
}

sfem_status sfi_deck_choose_dialect(sfi_deck *deck, sfi_deck_place place, const char *abaqus,
                                    const char *calculix, bool *is_calculix) {
    *is_calculix = deck->settings->dialect == SFI_DIALECT_CALCULIX;
    if (deck->settings->dialect != SFI_DIALECT_UNSTATED || deck->has_parts)
        return SFEM_OK;
    *is_calculix = deck->cards.mentions_calculix;
    char text[SFI_MESSAGE_SIZE / 2];
    sfi_format(
        deck->context, text, sizeof text,
        "Abaqus %s, and CalculiX %s. The deck was read as %s reads it; a study's 'dialect' settles this",
        abaqus, calculix, *is_calculix ? "CalculiX" : "Abaqus");
    return sfi_deck_warn(deck, place, text);
}

sfem_status sfi_deck_require_option(sfi_deck *deck, const sfi_card *card, const char *name,
                                    const char **value) {
    *value = sfi_card_option_value(card, name);
    return *value && **value ? SFEM_OK : SFI_DECK_REFUSE(deck, card, "*%s needs %s=", card->title, name);
}

sfem_status sfi_deck_limit_option(sfi_deck *deck, const sfi_card *card, const char *name,
                                  const char *accepted) {
    const char *value = sfi_card_option_value(card, name);
    if (!value || sfi_is_among(value, accepted))
        return SFEM_OK;
    return SFI_DECK_REFUSE(deck, card, "*%s with %s%s%.80s is not supported", card->title, name,
                           *value ? "=" : "", value);
}

sfem_status sfi_deck_limit_fields(sfi_deck *deck, const sfi_deck_line *line, int32_t most) {
    if (line->count <= most)
        return SFEM_OK;
    return SFI_DECK_REFUSE(deck, line, "this line has %d fields, and at most %d %s supported here",
                           line->count, most, most == 1 ? "is" : "are");
}

sfem_status sfi_deck_enter_name(sfi_deck *deck, const sfi_card *card, sfi_map *names, int64_t index,
                                const char **name) {
    char canonical[SFI_DECK_NAME_SIZE];
    SFI_TRY(sfi_deck_require_option(deck, card, "NAME", name));
    if (!sfi_canonical(*name, canonical))
        return SFI_DECK_REFUSE(deck, card, "the name '%.80s...' is too long", *name);
    if (sfi_map_find_name(names, canonical) >= 0)
        return SFI_DECK_REFUSE(deck, card, "*%s '%.80s' is defined twice", card->title, *name);
    *name = sfi_arena_string(deck->arena, canonical);
    if (!*name)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_map_reserve(deck->arena, names, 1));
    sfi_map_put_name(names, *name, index);
    return SFEM_OK;
}

int64_t sfi_deck_find_name(const sfi_map *names, const char *name) {
    char canonical[SFI_DECK_NAME_SIZE];
    return sfi_canonical(name, canonical) ? sfi_map_find_name(names, canonical) : -1;
}

void sfi_deck_suggest(const sfi_map *names, sfi_nearest *nearest) {
    for (int64_t i = 0; i < names->capacity; i++)
        if (names->entries[i].name)
            sfi_nearest_consider(nearest, names->entries[i].name);
}

sfem_status sfi_deck_parse(sfi_arena *arena, sfem_problem *problem, const char *name, const char *bytes,
                           size_t length, const sfi_deck_settings *settings, sfi_deck_summary *summary,
                           sfi_deck **deck) {
    sfi_deck *made = *deck = SFI_NEW(arena, sfi_deck, 1);
    if (!made)
        return SFEM_ERROR_MEMORY;
    *made = (sfi_deck){.context = arena->context,
                       .arena = arena,
                       .problem = problem,
                       .name = name,
                       .settings = settings,
                       .summary = summary};
    summary->present = true;
    SFI_TRY(sfem_problem_get_model(problem, &made->model));
    made->cards.source_arena = summary->arena;
    made->cards.sources = &summary->sources;
    SFI_TRY(sfi_read_cards(arena, name, bytes, length, &made->cards));
    SFI_TRY(sfi_deck_read_outline(made));
    SFI_TRY(sfi_deck_read_parameters(made));
    SFI_TRY(sfi_deck_read_mesh(made));
    return sfi_deck_assign_ids(made);
}

sfem_status sfi_deck_build(sfi_deck *deck, const void **origin) {
    SFI_TRY(sfi_deck_read_sections(deck));
    SFI_TRY(sfi_deck_check_material_overrides(deck));
    SFI_TRY(sfi_deck_add_mesh(deck, origin));
    return sfi_deck_add_step(deck);
}
