/* The context as the library sees it, and how failures are reported. */
#ifndef SFI_BASE_CONTEXT_H
#define SFI_BASE_CONTEXT_H

#include <locale.h>
#include <sfem/base.h>
#include <stdbool.h>

enum { SFI_MESSAGE_SIZE = 1024, SFI_MAX_THREADS = 1024 };

struct sfem_context {
    sfem_allocate_callback allocate;
    sfem_release_callback release;
    void *allocator_user;
    sfem_progress_callback progress;
    void *progress_user;
    double next_progress_time;
    int32_t threads;
    int64_t memory_budget;
    sfem_instructions instructions;
    locale_t c_locale;
    char error[SFI_MESSAGE_SIZE];
};

#define SFI_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define SFI_COUNT(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))

static inline int64_t sfi_smaller(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t sfi_larger(int64_t a, int64_t b) { return a > b ? a : b; }

/* The error text belongs to the calling thread: workers return a status and leave it alone. */
void sfi_set_error(sfem_context *context, const char *format, ...) SFI_PRINTF(2);

/* Puts "<place>: " before the current error text. */
void sfi_prefix_error(sfem_context *context, const char *format, ...) SFI_PRINTF(2);

/* Macros, so that static analysis sees which status comes back. */
#define SFI_FAIL(context, status, ...) (sfi_set_error(context, __VA_ARGS__), (status))
#define SFI_REFUSE(context, ...) SFI_FAIL(context, SFEM_ERROR_INPUT, __VA_ARGS__)

#define SFI_TRY(call)                                                                                        \
    do {                                                                                                     \
        const sfem_status sfi_status = (call);                                                               \
        if (sfi_status != SFEM_OK)                                                                           \
            return sfi_status;                                                                               \
    } while (0)

/* As SFI_TRY, adding the place to the message. */
#define SFI_TRY_AT(context, call, ...)                                                                       \
    do {                                                                                                     \
        const sfem_status sfi_status = (call);                                                               \
        if (sfi_status != SFEM_OK) {                                                                         \
            sfi_prefix_error(context, __VA_ARGS__);                                                          \
            return sfi_status;                                                                               \
        }                                                                                                    \
    } while (0)

/* Guards the arguments of a public function. */
#define SFI_REQUIRE(context, condition)                                                                      \
    do {                                                                                                     \
        if (!(condition))                                                                                    \
            return SFI_REFUSE(context, "%s: the arguments must satisfy %s", __func__, #condition);           \
    } while (0)

/* Calls the host's progress callback if it is due. Returns SFEM_CANCELLED if the host asks to stop. */
sfem_status sfi_report_progress(sfem_context *context, const char *stage, double fraction,
                                int64_t evaluations);

/* Makes the next report due at once. */
void sfi_restart_progress(sfem_context *context);

#endif
