#include "io/sources.h"

enum { MOST_SOURCES = 16, MOST_BYTES = 1 << 20 };

sfem_status sfi_keep_source(sfi_arena *arena, sfi_sources *sources, const char *name, const char *text,
                            size_t length) {
    if (sources->names.count == MOST_SOURCES)
        return SFEM_OK;
    size_t kept = length < MOST_BYTES ? length : MOST_BYTES;
    while (kept < length && ((unsigned char)text[kept] & 0xC0U) == 0x80U)
        kept--;
    const char *copy = sfi_arena_text(arena, text, kept);
    if (!copy)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(SFI_RESERVE(arena, sources->texts, 1));
    sources->texts.items[sources->texts.count++] = copy;
    return sfi_add_message(arena, &sources->names, "%s", name);
}
