/* Status codes and the context.
 *
 * Conventions of the whole API:
 *
 * Failures   A function that can fail returns a status and leaves the reason in the context. Any of them
 *            may return SFEM_ERROR_INPUT for a NULL, unknown or out-of-range argument, and
 *            SFEM_ERROR_MEMORY. A failed call leaves its handle as it was, and sets a handle that it would
 *            have created to NULL.
 * Ownership  The caller destroys each handle that has a destroy function, before its context.
 *            destroy(NULL) does nothing. Strings and arrays passed in are copied. Those handed out are
 *            borrowed from the handle. Strings are UTF-8.
 * Threads    A context and the handles made from it serve one thread at a time. Separate contexts share
 *            nothing.
 * Callbacks  take the `user` pointer given with them. They return 0, a positive value for "undefined at this
 *            point", or a negative value to stop the call with SFEM_CANCELLED.
 */
#ifndef SFEM_BASE_H
#define SFEM_BASE_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define SFEM_API __attribute__((visibility("default")))
#else
#define SFEM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sfem_status {
    SFEM_OK = 0,
    SFEM_ERROR_INPUT = 1,     /* an argument, a formula or a file is wrong */
    SFEM_ERROR_MEMORY = 2,    /* an allocation failed, or the memory budget is too small */
    SFEM_ERROR_UNSTABLE = 3,  /* the structure is a mechanism */
    SFEM_ERROR_NUMERICAL = 4, /* a numerical method broke down */
    SFEM_ERROR_FILE = 5,      /* reading or writing failed */
    SFEM_CANCELLED = 6        /* a callback asked to stop */
} sfem_status;

/* The vector instructions that sampling uses. */
typedef enum sfem_instructions {
    SFEM_INSTRUCTIONS_AUTO = 0,
    SFEM_INSTRUCTIONS_PORTABLE = 1,
    SFEM_INSTRUCTIONS_AVX2 = 2,
    SFEM_INSTRUCTIONS_AVX512 = 3
} sfem_instructions;

typedef struct sfem_context sfem_context;

/* As malloc and free. Only the parallel runs of calibration.h call them on other threads, one at a time. */
typedef void *(*sfem_allocate_callback)(void *user, size_t size);
typedef void (*sfem_release_callback)(void *user, void *memory);

/* Called about twenty times a second on the thread that started the work. `stage` names what is running;
 * `fraction` is the estimated share done, or NaN when there is no estimate. */
typedef int32_t (*sfem_progress_callback)(void *user, const char *stage, double fraction,
                                          int64_t evaluations);

/* The library's version, as "major.minor.patch". */
SFEM_API const char *sfem_version(void);

/* A few words for a status, for when there is no context to ask. */
SFEM_API const char *sfem_status_describe(sfem_status status);

SFEM_API sfem_status sfem_context_create(sfem_context **context);

/* The library's own memory comes from `allocate`. CHOLMOD, BLAS and libyaml still use malloc. */
SFEM_API sfem_status sfem_context_create_with_allocator(sfem_allocate_callback allocate,
                                                        sfem_release_callback release, void *user,
                                                        sfem_context **context);

SFEM_API void sfem_context_destroy(sfem_context *context);

/* The place and the cause of the last failure. Never NULL; valid until the next failure. */
SFEM_API const char *sfem_context_get_error(const sfem_context *context);

/* The number of threads for sampling: 1 by default, 0 for one on each processor. Results do not depend on
 * it. With more than one, limit-state and distribution callbacks are called concurrently. */
SFEM_API sfem_status sfem_context_set_threads(sfem_context *context, int32_t threads);

/* NULL removes the callback. */
SFEM_API sfem_status sfem_context_set_progress(sfem_context *context, sfem_progress_callback progress,
                                               void *user);

/* Bounds the matrix factors that sampling keeps at once, and a field's dense matrices. 2 GiB by default. */
SFEM_API sfem_status sfem_context_set_memory_budget(sfem_context *context, int64_t bytes);

/* The default is the widest set that the processor has; one that it lacks is refused. Sets differ in
 * rounding, and so do the BLAS routines, chosen for the processor, that factor a correlation matrix. */
SFEM_API sfem_status sfem_context_set_instructions(sfem_context *context, sfem_instructions instructions);

/* The set in use, never SFEM_INSTRUCTIONS_AUTO. */
SFEM_API sfem_status sfem_context_get_instructions(sfem_context *context, sfem_instructions *instructions);

#ifdef __cplusplus
}
#endif

#endif
