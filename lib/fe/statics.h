/* Linear static analysis, K u = f, and linear buckling, of one sample or of a block of them. If the model has
 * nonlinear elements, fe/nonlinear then replaces the static results. */
#ifndef SFI_FE_STATICS_H
#define SFI_FE_STATICS_H

#include "fe/structure.h"
#include "linalg/solver.h"

typedef struct sfi_buckling {
    sfi_pencil *pencil;
    double *softening;                           /* minus the geometric matrix of the scaled loads */
    double *preloaded;                           /* K plus that of the constant loads, if there are any */
    double *by_constant_loads, *by_scaled_loads; /* displacements */
    double *factors;
    double *critical; /* for the adjoint: the displacements at one factor */
} sfi_buckling;

typedef struct sfi_nonlinear sfi_nonlinear;

/* One thread's workspace. Arrays are interleaved at the width of the solver's variant. */
typedef struct sfi_statics {
    sfi_arena arena;
    const sfi_structure *structure;
    sfi_variant variant;
    sfi_solver *solver;
    sfi_state state;
    double *matrix;
    double *displacements; /* of every unknown */
    double *forces;
    double *by_coordinate; /* these two serve the adjoint, in a scalar workspace */
    bool *wanted_coordinate;
    sfi_buckling buckling;    /* if the model asks for modes */
    sfi_nonlinear *nonlinear; /* if it has nonlinear elements; the owner may then set the next two */
    bool needs_displacements; /* even if no response does */
    int32_t idle_lanes;       /* the last ones, whose responses nobody reads */
    bool is_factored;
    uint32_t failed_lanes;
} sfi_statics;

/* Start `statics` as {0}, and release it whether or not this succeeds. */
sfem_status sfi_statics_start(sfi_statics *statics, const sfi_structure *structure,
                              const sfi_solver_plan *plan);
void sfi_statics_release(sfi_statics *statics);

/* The memory that a workspace takes, with its solver. */
int64_t sfi_statics_bytes(const sfi_structure *structure, const sfi_solver_plan *plan);

/* Gives every response. They are NaN in a lane where a property or an element is not valid, or the structure
 * is not stable. Only random inputs may differ from the means. Allocates nothing; any thread may call. */
sfem_status sfi_statics_solve(sfi_statics *statics, const double *inputs, double *responses);

/* The stiffness at the means, in entry_count + 1 numbers. */
sfem_status sfi_statics_mean_matrix(const sfi_structure *structure, double *matrix);

/* After a scalar solve, whose inputs must still be in place: the derivative of the sum of weight times
 * response, by each input that varies at least as much as `least`. */
sfem_status sfi_statics_gradient(sfi_statics *statics, const double *weights, sfi_variation least,
                                 double *gradient);

/* After a scalar solve: fails with SFEM_ERROR_UNSTABLE for a mechanism, and warns of lost digits. */
sfem_status sfi_statics_check_stability(sfi_statics *statics, sfi_arena *arena, sfi_messages *warnings);

/* After a scalar solve, these write six numbers for each node, with NaN where there is none. A mode's largest
 * translation is 1; if it `translates` no node, its largest rotation. */
void sfi_statics_displacements(const sfi_statics *statics, double *by_node);
sfem_status sfi_statics_reactions(const sfi_statics *statics, double *by_node);
sfem_status sfi_statics_mode_shape(const sfi_statics *statics, int32_t mode, double *by_node,
                                   bool *translates);

typedef struct sfi_statics_kernel {
    sfem_status (*solve)(sfi_statics *statics, double *responses);
    void (*assemble)(sfi_statics *statics);
} sfi_statics_kernel;

SFI_DECLARE_VARIANTS(sfi_statics_kernel, sfi_statics_kernel);

#endif
