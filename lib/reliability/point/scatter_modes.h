/* Directions d_k in the space of x whose outer products sum to its covariance: C = sum of d_k d_k'. */
#ifndef SFI_RELIABILITY_SCATTER_MODES_H
#define SFI_RELIABILITY_SCATTER_MODES_H

#include "prob/joint.h"
#include "prob/random.h"

/* If there are too many modes, only the leading ones are listed. The rest are stood for by probes: random
 * directions, each of whose outer products has the remainder of C as its expectation. */
typedef struct sfi_scatter_modes {
    sfi_joint standard;         /* maps u to (x - mean) / deviation, linearly */
    double *means, *deviations; /* by row; a deviation is 0 where x is to stay at its mean */
    bool *is_used;              /* by coordinate of u */
    int64_t count;              /* of all modes */
    int64_t listed, probes;
    int64_t *coordinates; /* of each mode */
    double *basis;        /* of the listed modes in u, by rows, if there are probes */
    sfi_random_stream stream;
    sfem_distribution *normal;
} sfi_scatter_modes;

/* Only the sources marked in `varies`, and of those the ones with a finite variance, have scatter. At most
 * `most` directions are made. Start `modes` as {0}, and release it whether or not this succeeds. */
sfem_status sfi_scatter_modes_start(sfi_scatter_modes *modes, sfi_arena *arena, const sfi_joint *joint,
                                    const bool *varies, int64_t most, sfi_random_stream stream);
void sfi_scatter_modes_release(sfi_scatter_modes *modes);

enum { SFI_MIXED_DIRECTION = -1 };

/* The u of a listed mode, or past those of a probe, or of a direction that has a share of every mode. */
void sfi_scatter_direction(const sfi_scatter_modes *modes, int64_t index, double *u);

#endif
