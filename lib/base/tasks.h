/* Tasks that each need a context, such as whole runs, side by side on threads. */
#ifndef SFI_BASE_TASKS_H
#define SFI_BASE_TASKS_H

#include "base/context.h"

/* `context` is the task's own, and lasts no longer than the task. Its memory is the first context's, which
 * may release it. */
typedef sfem_status sfi_task(void *user, sfem_context *context, int64_t index);

typedef struct sfi_tasks {
    const char *stage; /* for progress */
    int64_t count;
    sfi_task *run;
    void *user;
    int32_t threads; /* in all: those that the tasks do not take go to their contexts */
    bool in_turn;    /* on the calling thread, one after another */
} sfi_tasks;

/* The first failure cancels the other tasks, and leaves its error text in `context`. Only the calling thread
 * reports progress to the host. */
sfem_status sfi_run_tasks(sfem_context *context, const sfi_tasks *tasks);

/* For progress, in a task's context: a run has ended after so many evaluations; this share of the task is
 * done. In any other context they do nothing. */
void sfi_count_evaluations(sfem_context *context, int64_t evaluations);
void sfi_note_share(sfem_context *context, double share);

/* Whether the context has the default allocator, which threads may call at once. */
bool sfi_uses_malloc(const sfem_context *context);

#endif
