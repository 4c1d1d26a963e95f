/* A problem's traffic is placed afresh whenever the problem is prepared. */
#ifndef SFI_STOCHASTIC_TRAFFIC_ATTACH_H
#define SFI_STOCHASTIC_TRAFFIC_ATTACH_H

#include "stochastic/prepared.h"

/* Replaces a problem that has traffic by a view in which it is plain loads. The view, and the warnings that
 * say where the traffic stands, belong to `prepared`. */
sfem_status sfi_view_with_traffic(sfi_prepared *prepared, const sfem_problem **problem);

/* Takes from a run's results the sensitivities that would miss a move of the traffic. */
sfem_status sfi_judge_traffic_sensitivities(const sfem_problem *problem, sfem_results *results);

#endif
