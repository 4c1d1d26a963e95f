#include "output.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int first_error;

static void note_failure(bool failed) {
    if (failed && first_error == 0)
        first_error = errno != 0 ? errno : EIO;
}

__attribute__((format(printf, 2, 0))) static bool put_tamed(FILE *stream, const char *format,
                                                            va_list arguments) {
    char *text = NULL;
    if (vasprintf(&text, format, arguments) < 0)
        return false;
    for (unsigned char *c = (unsigned char *)text; *c; c++) {
        if (c[0] == 0xC2 && c[1] >= 0x80 && c[1] <= 0x9F)
            c[0] = c[1] = '?';
        if ((*c < ' ' && *c != '\n' && *c != '\t') || *c == 0x7F)
            *c = '?';
    }
    const bool is_written = fputs(text, stream) >= 0;
    free(text);
    return is_written;
}

void print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    note_failure(!put_tamed(stdout, format, arguments));
    va_end(arguments);
}

int32_t write_output(void *user, const char *text, int64_t length) {
    (void)user;
    note_failure(fwrite(text, 1, (size_t)length, stdout) != (size_t)length);
    return 0;
}

void flush_output(void) { note_failure(fflush(stdout) != 0); }

bool finish_output(void) {
    flush_output();
    if (first_error != 0)
        complain("cannot write the output: %s", strerror(first_error));
    return first_error == 0;
}

void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("sfem: ", stderr);
    (void)put_tamed(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}
