/* What moves the loads of traffic over their elements. Derivatives hold the loads there, and so miss it. */
#ifndef SFI_STOCHASTIC_TRAFFIC_MOVERS_H
#define SFI_STOCHASTIC_TRAFFIC_MOVERS_H

#include "stochastic/problem.h"
#include "stochastic/traffic/traffic.h"

typedef struct sfi_movers {
    bool *constants, *variables;
} sfi_movers;

/* For traffic that has been placed. Start `movers` as {0}; a further call adds to it. */
sfem_status sfi_find_movers(sfi_arena *arena, const sfem_problem *problem, const sfem_traffic *traffic,
                            sfi_movers *movers);

/* Makes NaN of the sensitivities to those constants, and to the means of those variables. */
sfem_status sfi_withhold_sensitivities(const sfem_problem *problem, const sfi_movers *movers,
                                       sfem_result *result);

#endif
