/* Tests a surface with true evaluations where they matter to Pf, and gives those to the fitter. Errors are
 * relative, and of the smaller of Pf and 1 - Pf. */
#ifndef SFI_RELIABILITY_SURFACE_CHECK_H
#define SFI_RELIABILITY_SURFACE_CHECK_H

#include "reliability/point/search.h"
#include "reliability/surface/fit.h"
#include "reliability/surface/tail.h"

/* Its memory belongs to the job's scratch arena. It must not be moved. */
typedef struct sfi_checker {
    sfi_fitter *fitter;
    const sfi_surrogate *surrogate; /* these two are the caller's to set before each check */
    const sfi_tail *tail;
    bool is_exhausted;  /* max_evaluations cut a check short */
    int64_t undefined;  /* points near the failure boundary with no value */
    double nearest_gap; /* the least distance of any other point with no value */

    /* Widely scattered points, made for the index `scout_beta`. */
    int64_t scout_count, scouts_drawn;
    double scout_beta, *scout_u, *scout_g, *surprises;

    sfem_analysis options;
    sfi_job job;
    sfi_space space;
    sfi_search search;
    double *u;
} sfi_checker;

sfem_status sfi_checker_start(sfi_checker *checker, sfi_fitter *fitter);

/* A bound on the error where the surface has its failure boundary. */
sfem_status sfi_check_boundary(sfi_checker *checker, sfi_arena *arena, double *error);

/* The error from failure regions that the surface lacks. If its tail does not reach zero, that is infinite if
 * there is any. */
sfem_status sfi_check_elsewhere(sfi_checker *checker, double *error);

/* The error at the design points that an estimator found on the surface. */
sfem_status sfi_check_design_points(sfi_checker *checker, const sfem_result *estimate, double *error);

#endif
