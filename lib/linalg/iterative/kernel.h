/* The arithmetic of the iterative back end. */
#ifndef SFI_LINALG_ITERATIVE_KERNEL_H
#define SFI_LINALG_ITERATIVE_KERNEL_H

#include "base/variant.h"
#include "linalg/ensemble/layout.h"

/* What all lanes and threads share of the reference matrix M = L L'. */
typedef struct sfi_preconditioner {
    const sfi_pattern *pattern;
    sfi_layout layout;
    double *factor; /* L, as the scalar ensemble kernel leaves it */
    double *inverse_diagonal;
    double *probe; /* a vector in general position, with probe' M probe = 1 */
} sfi_preconditioner;

enum { SFI_ITERATION_VECTORS = 4 };

typedef struct sfi_iterative_kernel {
    /* Writes the solution of A x = b, and returns a bit for each lane in which it cannot vouch for it.
     * `iterations` brings in the most that it may take, and takes back those that it took. */
    uint32_t (*solve)(const sfi_preconditioner *reference, const double *values, const double *b, double *x,
                      double *vectors, int32_t *iterations);
} sfi_iterative_kernel;

SFI_DECLARE_VARIANTS(sfi_iterative_kernel, sfi_iterative_kernel);

#endif
