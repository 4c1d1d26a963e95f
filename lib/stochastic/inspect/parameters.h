/* A distribution in words and numbers. */
#ifndef SFI_STOCHASTIC_INSPECT_PARAMETERS_H
#define SFI_STOCHASTIC_INSPECT_PARAMETERS_H

#include "base/text.h"

#include <sfem/probability.h>

typedef struct sfi_parameter_list {
    const char *family; /* with those of its parents */
    sfi_messages names;
    SFI_LIST(double) values;
} sfi_parameter_list;

/* Start `list` as {0}. */
sfem_status sfi_list_parameters(sfi_arena *arena, const sfem_distribution *distribution,
                                sfi_parameter_list *list);

#endif
