/* Reading and replacing a whole file. */
#ifndef SFI_IO_FILE_H
#define SFI_IO_FILE_H

#include "io/encoding.h"

#include <stdio.h>

/* Stops one byte past `limit`, so that the caller sees that a file is too long. Pipes work too. */
sfem_status sfi_read_file(sfi_arena *arena, const char *path, size_t limit, sfi_text *text);

/* Writes a file's contents. It need not check the stream for errors. */
typedef void sfi_file_writer(const void *user, FILE *stream);

/* Writes a new file beside `path`, and renames it once it is all on the disk. So a failure, or a crash,
 * leaves an existing file as it was. That keeps its permissions, and a symbolic link to it stays one. */
sfem_status sfi_replace_file(sfem_context *context, const char *path, sfi_file_writer *write,
                             const void *user);

#endif
