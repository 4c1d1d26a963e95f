/* A limit state or a system, as it was entered. */
#ifndef SFI_STOCHASTIC_CRITERION_H
#define SFI_STOCHASTIC_CRITERION_H

#include "expr/expression.h"

#include <sfem/problem.h>

/* The element that a limit state was made for, and what it took from the model. */
typedef struct sfi_criterion_origin {
    int32_t element;
    uint32_t properties;  /* a bit for each */
    uint64_t fingerprint; /* of their values */
    int64_t shift_count;  /* the model's, if it took the length; otherwise -1 */
} sfi_criterion_origin;

/* A function of the host's. Its criterion's formula has no value: it lists the symbols of all the
 * arguments. */
typedef struct sfi_host_function {
    int64_t count, most_points;
    const sfi_expression *arguments;
    sfem_function_callback value, gradient;
    void *user;
} sfi_host_function;

typedef struct sfi_criterion {
    const char *name;
    sfi_expression formula; /* unless there is a callback or a system */
    sfem_limit_state_callback value, gradient;
    void *user;
    const sfi_host_function *function;
    const struct sfi_system *system;
    bool is_hidden; /* it was made for an element, and has an origin */
    sfi_criterion_origin origin;
} sfi_criterion;

static inline bool sfi_calls_host(const sfi_criterion *criterion) {
    return criterion->value || criterion->function;
}

/* Refuses a name that is taken. */
sfem_status sfi_check_criterion_name(const sfem_problem *problem, const char *name);

sfem_status sfi_add_criterion(sfem_problem *problem, const char *name, sfi_criterion criterion);

/* Refuses a limit state that the model has left behind. */
sfem_status sfi_check_criterion_origin(const sfem_problem *problem, const sfi_criterion *criterion);

#endif
