/* Buffered text for a write callback. A failed write is remembered, and sfi_stream_finish reports it. */
#ifndef SFI_IO_EXPORT_STREAM_H
#define SFI_IO_EXPORT_STREAM_H

#include "base/text.h"

#include <sfem/study.h>

/* How users' text is kept from meaning anything. */
typedef enum sfi_escape {
    SFI_ESCAPE_PLAIN,  /* control characters and malformed UTF-8 become visible signs */
    SFI_ESCAPE_MARKUP, /* and the characters of XML become entities */
    SFI_ESCAPE_LINES,  /* the same, but line ends and tabs stay */
    SFI_ESCAPE_QUOTED  /* plain, with quotes doubled */
} sfi_escape;

/* Start one with its context, callback, user and escape. */
typedef struct sfi_stream {
    sfem_context *context;
    sfem_write_callback write;
    void *user;
    sfi_escape escape;
    bool failed;
    size_t used;
    char buffer[8192];
} sfi_stream;

/* The library's own text, as it is. */
void sfi_put(sfi_stream *stream, const char *text);

/* As printf, with %s, %d, %ld, %lld, %% and, with a precision, %f, %g and %G. Every %s is escaped, so that no
 * caller can forget to; its precision is in characters, and "..." stands for the rest. %G is a number for
 * people: with "×10⁻⁵" for an exponent, and a dash if it does not exist. */
void sfi_print(sfi_stream *stream, const char *format, ...) SFI_PRINTF(2);

/* A cell of CSV, in a stream with SFI_ESCAPE_QUOTED: the texts joined by `gap`. One that a spreadsheet would
 * take for a formula gets an apostrophe. */
void sfi_put_cell(sfi_stream *stream, int64_t count, const char *const *texts, const char *gap);

/* Fails, naming `what`, if any text has been lost. The second flushes first. */
sfem_status sfi_stream_check(const sfi_stream *stream, const char *what);
sfem_status sfi_stream_finish(sfi_stream *stream, const char *what);

#endif
