/* Results go to stdout and messages to stderr. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdbool.h>
#include <stdint.h>

#define PRINTF_LIKE __attribute__((format(printf, 1, 2)))

/* Control characters other than line ends and tabs, which a study could use to command the terminal, come out
 * as question marks. A failed write is reported once, by finish_output. */
void print(const char *format, ...) PRINTF_LIKE;

/* The same as an sfem_write_callback. */
int32_t write_output(void *user, const char *text, int64_t length);

void flush_output(void);

/* False, with a message, if any output was lost. */
bool finish_output(void);

/* One line on stderr, after the program's name. */
void complain(const char *format, ...) PRINTF_LIKE;

#endif
