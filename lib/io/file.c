#include "io/file.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 1 << 16, MOST_DRAFTS = 1000, DRAFT_PATH_SIZE = PATH_MAX + 64 };

static sfem_status fail_to_read(sfem_context *context, const char *path) {
    const char *reason = strerror_l(errno, context->c_locale);
    return SFI_FAIL(context, SFEM_ERROR_FILE, "%.700s: cannot read the file: %s", path, reason);
}

static sfem_status read_stream(sfi_arena *arena, const char *path, FILE *stream, size_t limit,
                               sfi_text *text) {
    SFI_LIST(char) bytes = {0};
    do {
        const size_t left = limit + 1 - (size_t)bytes.count;
        const size_t wanted = left < CHUNK_SIZE ? left : CHUNK_SIZE;
        SFI_TRY(SFI_RESERVE(arena, bytes, (int64_t)wanted + 1));
        bytes.count += (int64_t)fread(bytes.items + bytes.count, 1, wanted, stream);
        if (ferror(stream))
            return fail_to_read(arena->context, path);
    } while (!feof(stream) && (size_t)bytes.count <= limit);
    *text = (sfi_text){bytes.items, (size_t)bytes.count};
    return SFEM_OK;
}

sfem_status sfi_read_file(sfi_arena *arena, const char *path, size_t limit, sfi_text *text) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return fail_to_read(arena->context, path);
    const sfem_status status = read_stream(arena, path, stream, limit, text);
    (void)fclose(stream);
    return status;
}

static sfem_status fail_to_write(sfem_context *context, const char *path, int error) {
    return SFI_FAIL(context, SFEM_ERROR_FILE, "%.700s: cannot write the file: %s", path,
                    strerror_l(error, context->c_locale));
}

/* Creates a file with an unused name in the folder of `target`. -1 if it cannot. */
static int open_draft(const sfem_context *context, const char *target, char draft[DRAFT_PATH_SIZE]) {
    const char *slash = strrchr(target, '/');
    int descriptor = -1;
    for (int32_t i = 0; i < MOST_DRAFTS && descriptor < 0 && (i == 0 || errno == EEXIST); i++) {
        sfi_format(context, draft, DRAFT_PATH_SIZE, "%.*s.sfem-%ld-%d.tmp",
                   slash ? (int)(slash + 1 - target) : 0, target, (long)getpid(), i);
        descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    return descriptor;
}

/* Closes the descriptor. Returns 0, or the number of the error. */
static int fill_draft(int descriptor, sfi_file_writer *write, const void *user) {
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) {
        const int error = errno;
        (void)close(descriptor);
        return error;
    }
    errno = 0;
    write(user, stream);
    const bool is_written = fflush(stream) == 0 && !ferror(stream) && fsync(descriptor) == 0;
    const int error = errno ? errno : EIO;
    const bool is_closed = fclose(stream) == 0;
    if (!is_written)
        return error;
    return is_closed ? 0 : errno;
}

sfem_status sfi_replace_file(sfem_context *context, const char *path, sfi_file_writer *write,
                             const void *user) {
    char resolved[PATH_MAX], draft[DRAFT_PATH_SIZE];
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return fail_to_write(context, path, errno);
    if (exists && !S_ISREG(old.st_mode))
        return SFI_FAIL(context, SFEM_ERROR_FILE, "%.700s: cannot write the file: it is not a regular file",
                        path);
    if (exists && (access(path, W_OK) != 0 || !realpath(path, resolved)))
        return fail_to_write(context, path, errno);
    const char *target = exists ? resolved : path;
    const int descriptor = open_draft(context, target, draft);
    if (descriptor < 0)
        return fail_to_write(context, path, errno);
    if (exists)
        (void)fchmod(descriptor, old.st_mode & 0777U); /* some file systems have no permissions */
    int error = fill_draft(descriptor, write, user);
    if (error == 0 && rename(draft, target) != 0)
        error = errno;
    if (error == 0)
        return SFEM_OK;
    (void)unlink(draft);
    return fail_to_write(context, path, error);
}
