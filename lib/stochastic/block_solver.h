/* The solver for blocks of samples. */
#ifndef SFI_STOCHASTIC_BLOCK_SOLVER_H
#define SFI_STOCHASTIC_BLOCK_SOLVER_H

#include "stochastic/prepared.h"

/* Needs the joint distribution. The choice depends on the problem, the instruction set and the memory budget
 * alone. The caller destroys `plan`, whether or not this succeeds. */
sfem_status sfi_plan_block_solver(sfi_prepared *prepared, sfi_solver_plan **plan);

#endif
