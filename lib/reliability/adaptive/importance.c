/* Importance sampling from standard normal densities that are centred on the design points, in proportion to
 * their first-order probabilities. If the medians fail, it is survival that is sampled. */
#include "reliability/adaptive/proposal.h"

enum { CAPACITY = 1024 };

/* Beyond this, the design points plainly do not lead to where the probability is. */
static const double most_variance = 300;

static sfem_status sample(sfi_event *event, sfi_chance *chance, const char **doubt) {
    sfem_result *result = event->result;
    sfi_proposal *proposal = NULL;
    int32_t count = 0;
    SFI_TRY(sfi_proposal_create(event, CAPACITY, &proposal));
    SFI_TRY(sfi_proposal_find_centres(proposal));
    if (proposal->points.found.count == 0) {
        SFI_TRY(sfi_add_message(
            result->arena, &result->warnings,
            "there is no design point to sample about, so the result is from plain sampling"));
        return sfi_sample_plainly(event, sfi_patience(event), chance);
    }
    event->is_survival = proposal->points.found.items[0].beta < 0;
    SFI_TRY(sfi_proposal_adopt_centres(proposal, &count));
    SFI_TRY(sfi_proposal_record_centres(proposal));
    SFI_TRY(sfi_warn_of_branches(event));
    if (sfi_is_overfull(proposal) || (proposal->points.may_be_more && !event->traits->system))
        *doubt = "there are too many design points to sample about them all, so Pf may be too low: use auto";
    return sfi_proposal_estimate(proposal, most_variance, chance);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfi_event event;
    sfi_chance chance = {0};
    SFI_TRY(sfi_event_start(&event, job, which));
    const char *doubt = NULL;
    const sfem_status status = sample(&event, &chance, &doubt);
    return sfi_event_conclude(&event, &chance, doubt, status);
}

const sfi_estimator sfi_importance = {.name = "importance", .estimate_one = estimate};
