/* A file is written beside its place and then renamed. A device or a pipe is written directly. */
#include "files.h"

#include "output.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct target {
    char path[PATH_MAX]; /* with links followed */
    char draft[PATH_MAX];
    mode_t mode;
    bool is_direct;
    FILE *stream;
    int error;
} target;

static bool note_error(target *file, bool failed) {
    if (failed && file->error == 0)
        file->error = errno != 0 ? errno : EIO;
    return file->error == 0;
}

/* Writes the folder of `path`, then `name`, or else the path's own last part. */
static bool join_to_folder(const char *path, const char *name, char joined[PATH_MAX]) {
    const char *slash = strrchr(path, '/');
    char folder[PATH_MAX], resolved[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    if (!realpath(folder, resolved))
        return false;
    errno = ENAMETOOLONG;
    const char *own = slash ? slash + 1 : path;
    return snprintf(joined, PATH_MAX, "%s/%s", resolved, name ? name : own) < PATH_MAX;
}

static bool is_open_as(const struct stat *found, int descriptor) {
    struct stat open;
    return fstat(descriptor, &open) == 0 && open.st_dev == found->st_dev && open.st_ino == found->st_ino;
}

static bool locate(const char *path, target *file) {
    struct stat found;
    if (stat(path, &found) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        file->mode = 0666U & ~mask;
        return note_error(file, errno != ENOENT || !path[0] || !join_to_folder(path, NULL, file->path));
    }
    errno = EISDIR;
    if (!note_error(file, S_ISDIR(found.st_mode) || access(path, W_OK) != 0))
        return false;
    file->mode = found.st_mode & 0777U;
    file->is_direct =
        !S_ISREG(found.st_mode) || is_open_as(&found, STDOUT_FILENO) || is_open_as(&found, STDERR_FILENO);
    return file->is_direct || note_error(file, !realpath(path, file->path));
}

static bool open_draft(target *file) {
    if (!note_error(file, !join_to_folder(file->path, ".sfem-XXXXXX", file->draft)))
        return false;
    const int descriptor = mkstemp(file->draft);
    if (!note_error(file, descriptor < 0))
        return false;
    (void)fchmod(descriptor, file->mode); /* some file systems have no permissions */
    file->stream = fdopen(descriptor, "w");
    if (note_error(file, !file->stream))
        return true;
    (void)close(descriptor);
    (void)unlink(file->draft);
    return false;
}

static void explain(const char *flag, const char *path, const target *file) {
    complain("%s: cannot write '%s': %s", flag, path, strerror(file->error));
}

bool check_file(const char *flag, const char *path) {
    target file = {0};
    if (strcmp(path, "-") == 0) {
        complain("%s needs the name of a file; standard output is /dev/stdout", flag);
        return false;
    }
    if (locate(path, &file) && !file.is_direct && open_draft(&file)) {
        (void)fclose(file.stream);
        (void)unlink(file.draft);
    }
    if (file.error != 0)
        explain(flag, path, &file);
    return file.error == 0;
}

bool is_same_file(const char *first, const char *second) {
    struct stat a, b;
    if (stat(first, &a) == 0 && stat(second, &b) == 0)
        return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    char paths[2][PATH_MAX];
    return join_to_folder(first, NULL, paths[0]) && join_to_folder(second, NULL, paths[1]) &&
           strcmp(paths[0], paths[1]) == 0;
}

static int32_t write_piece(void *user, const char *text, int64_t length) {
    target *file = user;
    return !note_error(file, fwrite(text, 1, (size_t)length, file->stream) != (size_t)length);
}

sfem_status write_file(const char *flag, const char *path, file_writer *writer, sfem_exporter *exporter) {
    target file = {0};
    if (locate(path, &file) && file.is_direct) {
        file.stream = fopen(path, "ae");
        note_error(&file, !file.stream);
    } else if (file.error == 0) {
        open_draft(&file);
    }
    sfem_status status = SFEM_ERROR_FILE;
    if (file.stream) {
        status = writer(exporter, write_piece, &file);
        /* A full disk may show only when the data reach it. */
        if (status == SFEM_OK)
            note_error(&file, fflush(file.stream) != 0 ||
                                  (!file.is_direct && fsync(fileno(file.stream)) != 0 && errno != EINVAL));
        const bool is_whole = note_error(&file, fclose(file.stream) != 0) && status == SFEM_OK;
        if (!file.is_direct && !(is_whole && note_error(&file, rename(file.draft, file.path) != 0)))
            (void)unlink(file.draft);
    }
    if (file.error != 0)
        explain(flag, path, &file);
    return file.error != 0 ? SFEM_ERROR_FILE : status;
}
