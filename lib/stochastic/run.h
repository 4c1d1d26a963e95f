/* One run at the problem's present constants. */
#ifndef SFI_STOCHASTIC_RUN_H
#define SFI_STOCHASTIC_RUN_H

#include <sfem/problem.h>

/* As sfem_problem_run, with arguments that have been checked. */
sfem_status sfi_run_once(const sfem_problem *problem, const sfem_analysis *analysis, sfem_results **results);

#endif
