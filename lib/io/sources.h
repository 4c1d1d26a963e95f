/* The texts that a study was read from, kept so that a report can show them. */
#ifndef SFI_IO_SOURCES_H
#define SFI_IO_SOURCES_H

#include "base/text.h"

typedef struct sfi_sources {
    sfi_messages names, texts;
} sfi_sources;

/* Copies the start of a text, unless many have been kept. */
sfem_status sfi_keep_source(sfi_arena *arena, sfi_sources *sources, const char *name, const char *text,
                            size_t length);

#endif
