/* The progress bar, and Ctrl-C. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <sfem/sfem.h>
#include <stdbool.h>

/* Calls `task`, with a bar if stderr is a terminal. Ctrl-C cancels it, and a second one kills the program. */
sfem_status run_with_progress(sfem_context *context, sfem_status (*task)(void *user), void *user);

#endif
