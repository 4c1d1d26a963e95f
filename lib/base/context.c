#include "base/context.h"

#include "base/tasks.h"
#include "base/text.h"
#include "base/threads.h"
#include "base/variant.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static const int64_t default_memory_budget = INT64_C(2) << 30;
static const double seconds_between_reports = 0.05;

const char *sfem_version(void) { return SFI_VERSION; }

const char *sfem_status_describe(sfem_status status) {
    switch (status) {
    case SFEM_OK: return "no error";
    case SFEM_ERROR_INPUT: return "bad input";
    case SFEM_ERROR_MEMORY: return "out of memory";
    case SFEM_ERROR_UNSTABLE: return "the structure is unstable";
    case SFEM_ERROR_NUMERICAL: return "a numerical method broke down";
    case SFEM_ERROR_FILE: return "reading or writing failed";
    case SFEM_CANCELLED: return "cancelled";
    }
    return "unknown status";
}

static void *allocate_with_malloc(void *user, size_t size) {
    (void)user;
    return malloc(size);
}

static void release_with_free(void *user, void *memory) {
    (void)user;
    free(memory);
}

bool sfi_uses_malloc(const sfem_context *context) { return context->allocate == allocate_with_malloc; }

sfem_status sfem_context_create(sfem_context **context) {
    return sfem_context_create_with_allocator(allocate_with_malloc, release_with_free, NULL, context);
}

sfem_status sfem_context_create_with_allocator(sfem_allocate_callback allocate, sfem_release_callback release,
                                               void *user, sfem_context **context) {
    if (context)
        *context = NULL;
    if (!context || !allocate || !release)
        return SFEM_ERROR_INPUT;
    sfem_context *made = allocate(user, sizeof *made);
    if (!made)
        return SFEM_ERROR_MEMORY;
    *made = (sfem_context){.allocate = allocate,
                           .release = release,
                           .allocator_user = user,
                           .threads = 1,
                           .memory_budget = default_memory_budget,
                           .instructions = sfi_widest_instructions(),
                           .c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    if (!made->c_locale) {
        release(user, made);
        return SFEM_ERROR_MEMORY;
    }
    *context = made;
    return SFEM_OK;
}

void sfem_context_destroy(sfem_context *context) {
    if (!context)
        return;
    freelocale(context->c_locale);
    context->release(context->allocator_user, context);
}

const char *sfem_context_get_error(const sfem_context *context) {
    return context ? context->error : "there is no context";
}

sfem_status sfem_context_set_threads(sfem_context *context, int32_t threads) {
    if (!context)
        return SFEM_ERROR_INPUT;
    if (threads < 0 || threads > SFI_MAX_THREADS)
        return SFI_REFUSE(context, "threads must be from 0 to %d, not %d", SFI_MAX_THREADS, threads);
    context->threads = threads > 0 ? threads : sfi_processor_count();
    return SFEM_OK;
}

sfem_status sfem_context_set_progress(sfem_context *context, sfem_progress_callback progress, void *user) {
    if (!context)
        return SFEM_ERROR_INPUT;
    context->progress = progress;
    context->progress_user = user;
    return SFEM_OK;
}

sfem_status sfem_context_set_memory_budget(sfem_context *context, int64_t bytes) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, bytes > 0);
    context->memory_budget = bytes;
    return SFEM_OK;
}

sfem_status sfem_context_set_instructions(sfem_context *context, sfem_instructions instructions) {
    if (!context)
        return SFEM_ERROR_INPUT;
    const sfem_instructions widest = sfi_widest_instructions();
    if ((unsigned)instructions > (unsigned)widest)
        return SFI_REFUSE(context, "this processor or this build lacks the instruction set asked for");
    context->instructions = instructions == SFEM_INSTRUCTIONS_AUTO ? widest : instructions;
    return SFEM_OK;
}

sfem_status sfem_context_get_instructions(sfem_context *context, sfem_instructions *instructions) {
    if (!context)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(context, instructions);
    *instructions = context->instructions;
    return SFEM_OK;
}

void sfi_set_error(sfem_context *context, const char *format, ...) {
    char text[SFI_MESSAGE_SIZE]; /* an argument may be the old error text */
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(context, text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(context->error, text, strlen(text) + 1);
}

void sfi_prefix_error(sfem_context *context, const char *format, ...) {
    char place[SFI_MESSAGE_SIZE / 2]; /* a long place must leave room for the cause */
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(context, place, sizeof place, format, arguments);
    va_end(arguments);
    sfi_set_error(context, "%s: %s", place, context->error);
}

sfem_status sfi_report_progress(sfem_context *context, const char *stage, double fraction,
                                int64_t evaluations) {
    if (!context->progress)
        return SFEM_OK;
    struct timespec clock = {0};
    clock_gettime(CLOCK_MONOTONIC, &clock);
    const double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (now < context->next_progress_time)
        return SFEM_OK;
    context->next_progress_time = now + seconds_between_reports;
    if (context->progress(context->progress_user, stage, fraction, evaluations) < 0)
        return SFI_FAIL(context, SFEM_CANCELLED, "cancelled");
    return SFEM_OK;
}

void sfi_restart_progress(sfem_context *context) { context->next_progress_time = 0; }
