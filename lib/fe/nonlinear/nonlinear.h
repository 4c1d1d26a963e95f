/* Nonlinear statics, as the rest of the library sees it. It follows the linear analysis of each sample, which
 * has checked the sample and found its buckling factors.
 *
 * One load factor describes the whole path. From -1 to 0 the constant loads grow to their full size, and from
 * 0 on it multiplies the scaled ones. */
#ifndef SFI_FE_NONLINEAR_NONLINEAR_H
#define SFI_FE_NONLINEAR_NONLINEAR_H

#include "fe/statics.h"

/* The workspace goes in the arena of `statics`. */
sfem_status sfi_nonlinear_start(sfi_statics *statics);
int64_t sfi_nonlinear_bytes(const sfi_structure *structure);

/* Replaces the displacements and the responses of the linear analysis, lane by lane. */
void sfi_nonlinear_solve(sfi_statics *statics, double *responses);

/* The rest follow a scalar solve. */

/* Adds to `gradient`, as sfi_statics_gradient describes it, the part of all responses but buckling factors.
 */
void sfi_nonlinear_gradient(sfi_statics *statics, const double *weights, sfi_variation least,
                            double *gradient);

/* Fails if the path could not be followed, or ends before anything that is asked for; warns of the rest. */
sfem_status sfi_nonlinear_check(const sfi_statics *statics, sfi_arena *arena, sfi_messages *warnings);

/* Whether there is an equilibrium under the full loads. */
bool sfi_nonlinear_carries_loads(const sfi_statics *statics);

/* Writes the forces that the nodes put on an element. False, and nothing is written, if it is linear. */
bool sfi_nonlinear_end_forces(const sfi_statics *statics, int32_t element, double *forces);

typedef struct sfi_load_path {
    sfem_failure_mode mode;
    int64_t element; /* its id, or 0 */
    double load_factor, at;
    double earlier_failure; /* one that the path's short steps found and the analysis passed over, or NaN */
    int64_t count;
    double *load_factors;
    double *displacements; /* at each point, six for each node */
} sfi_load_path;

/* The path to the capacity or, if no response asks for that, to the full loads. */
sfem_status sfi_nonlinear_trace(sfi_statics *statics, sfi_arena *arena, sfi_load_path *path);

#endif
