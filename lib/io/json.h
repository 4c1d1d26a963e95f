/* Writes JSON with one member on each line. A failed write is remembered, and sfi_json_finish reports it. */
#ifndef SFI_IO_JSON_H
#define SFI_IO_JSON_H

#include "base/context.h"

#include <sfem/study.h>

/* Start one with its context, callback and user. */
typedef struct sfi_json {
    sfem_context *context;
    sfem_write_callback write;
    void *user;
    bool failed;
    bool empty; /* the open object or array has no member yet */
    int32_t depth;
    size_t used;
    char buffer[4096];
} sfi_json;

/* `key` is NULL for the root and in an array. `bracket` is one of { [ and } ]. */
void sfi_json_open(sfi_json *json, const char *key, char bracket);
void sfi_json_close(sfi_json *json, char bracket);

/* The fewest digits that read back as the same number; null if it is not finite. */
void sfi_json_number(sfi_json *json, const char *key, double number);
void sfi_json_string(sfi_json *json, const char *key, const char *text);

sfem_status sfi_json_finish(sfi_json *json);

enum { SFI_NUMBER_SIZE = 32 };

/* With the fewest digits that read back as the same number. One that is not finite leaves `text` as it is. */
void sfi_write_number(const sfem_context *context, double number, char text[SFI_NUMBER_SIZE]);

#endif
