/* The callbacks of a host's linear solver. */
#ifndef SFI_LINALG_HOST_H
#define SFI_LINALG_HOST_H

#include <sfem/host.h>

struct sfi_host_solver {
    sfem_solver_open_callback open;
    sfem_solver_factor_callback factor;
    sfem_solver_solve_callback solve;
    sfem_solver_close_callback close;
    void *user;
};

#endif
