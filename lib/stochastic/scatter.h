/* The second moments of a model's responses and displacements. */
#ifndef SFI_STOCHASTIC_SCATTER_H
#define SFI_STOCHASTIC_SCATTER_H

#include "stochastic/prepared.h"

typedef struct sfi_scatter {
    double *means, *stds;           /* by response */
    double *node_means, *node_stds; /* six for each node */
} sfi_scatter;

/* Needs a problem that is prepared but for its dependence, and adds to its warnings. The arrays belong to
 * `arena`. */
sfem_status sfi_find_scatter(sfi_prepared *prepared, sfi_arena *arena, sfi_scatter *scatter);

#endif
