/* A limit state or a system, as it was entered. */
#ifndef SFI_STOCHASTIC_CRITERION_H
#define SFI_STOCHASTIC_CRITERION_H

#include "expr/expression.h"

#include <sfem/problem.h>

typedef struct sfi_criterion {
    const char *name;
    sfi_expression formula; /* unless there is a callback */
    sfem_limit_state_callback value, gradient;
    void *user;
} sfi_criterion;

#endif
