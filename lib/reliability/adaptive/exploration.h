/* How the method auto looks for parts of the event that its proposal does not cover. */
#ifndef SFI_RELIABILITY_ADAPTIVE_EXPLORATION_H
#define SFI_RELIABILITY_ADAPTIVE_EXPLORATION_H

#include "reliability/adaptive/chains.h"
#include "reliability/adaptive/proposal.h"

/* Whether a search for a design point is likely to be worth its evaluations. */
static inline bool sfi_can_search(const sfi_proposal *proposal) {
    const sfi_event *event = proposal->event;
    return proposal->points.finder &&
           (event->traits->has_gradient || event->dimension <= SFI_MANY_DIMENSIONS) &&
           !sfi_is_overfull(proposal) && sfi_event_allowance(event) > 0;
}

/* ---- scouts.c ---- */

/* Searches from u, and counts the components that this adds. */
sfem_status sfi_search_from(sfi_proposal *proposal, const double *u, sfi_lead *lead, int32_t *added);

/* Samples with widened scatter, and searches from the points of the event that no design point accounts for.
 * `is_explained` says that none is left. */
sfem_status sfi_send_scouts(sfi_proposal *proposal, bool *is_explained);

/* ---- narrow.c ---- */

/* Adds components where those at the design points seldom reach the event. */
sfem_status sfi_reach_narrow_regions(sfi_proposal *proposal);

/* ---- survey.c ---- */

typedef enum sfi_survey { SFI_COVERED, SFI_STILL_FINDING, SFI_CUT_SHORT, SFI_NOTHING_FOUND } sfi_survey;

/* Explores by short runs of subset simulation, and fits the proposal to what they find. */
sfem_status sfi_survey_event(sfi_proposal *proposal, sfi_survey *survey);

#endif
