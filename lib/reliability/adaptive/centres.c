/* Design points as the centres of a proposal's components. */
#include "linalg/vector.h"
#include "prob/tails.h"
#include "reliability/adaptive/proposal.h"
#include "reliability/point/branches.h"

/* Against the first-order probability of all. */
static const double negligible_share = 1e-4;

/* A sphere has a design point in every direction, and one of them is enough to start from. */
static const double irregular_factor = 25;

static double log_mass_of(const sfi_design_point *design) {
    return sfi_tails_of_normal(-fabs(design->beta)).below;
}

static sfem_status add_component(sfi_proposal *proposal, const sfi_design_point *design, double share) {
    sfi_mixture *mixture = &proposal->mixture;
    SFI_TRY(sfi_mixture_prepare(mixture, mixture->count));
    sfi_batch_gather(&proposal->event->batch, design->point.u, mixture->components[mixture->count].mean);
    sfi_component_settle(&mixture->components[mixture->count], mixture->dimension);
    sfi_mixture_admit(mixture, share);
    return SFEM_OK;
}

/* A branch's design point is one of the whole if the branch is in force there, even if no search can confirm
 * it. */
static sfem_status take_lead(sfi_proposal *proposal, sfi_design_point *design) {
    sfi_point *point = &design->point;
    bool is_in_force = false;
    SFI_TRY(sfi_search_if_in_force(&proposal->points, point, &is_in_force));
    if (!is_in_force)
        return SFEM_OK;
    for (int64_t i = 0; i < proposal->points.found.count; i++)
        if (sfi_dot(proposal->space.dimension, proposal->points.found.items[i].point.u, point->u) >
                0.99 * design->beta * design->beta &&
            fabs(proposal->points.found.items[i].beta) < 1.01 * fabs(design->beta))
            return SFEM_OK;
    if (proposal->mixture.count >= SFI_MOST_LEARNT)
        return SFEM_OK;
    proposal->has_irregular = true;
    return add_component(proposal, design, 1 / (double)(proposal->mixture.count + 1));
}

static sfem_status follow_branches(sfi_proposal *proposal) {
    const sfi_batch *batch = &proposal->event->batch;
    const int64_t most = sfi_most_branches(batch->job, batch->which);
    bool exists = true;
    for (int64_t branch = 0; branch < most && exists && sfi_event_allowance(proposal->event) > 0; branch++) {
        sfi_design_points own;
        SFI_TRY(sfi_branch_design_points(batch->job, batch->which, branch, &own, &exists));
        for (int64_t i = 0; i < own.found.count; i++)
            SFI_TRY(take_lead(proposal, &own.found.items[i]));
    }
    return SFEM_OK;
}

sfem_status sfi_proposal_find_centres(sfi_proposal *proposal) {
    const sfi_batch *batch = &proposal->event->batch;
    char reason[SFI_MESSAGE_SIZE];
    if (sfi_why_no_design_point(batch->job, batch->which, reason))
        return SFEM_OK;
    sfi_space_start(&proposal->space, batch->job, batch->which);
    SFI_TRY(sfi_design_points_find(&proposal->space, &proposal->points));
    return follow_branches(proposal);
}

bool sfi_faces_event(const sfi_event *event, const sfi_design_point *design) {
    return event->is_survival ? design->beta < 0 : design->beta >= 0;
}

double sfi_log_first_order(const sfi_proposal *proposal) {
    double sum = -INFINITY;
    for (int64_t i = 0; i < proposal->points.found.count; i++)
        if (sfi_faces_event(proposal->event, &proposal->points.found.items[i]))
            sum = sfi_log_sum(sum, log_mass_of(&proposal->points.found.items[i]));
    return sum;
}

static bool is_adopted(const sfi_proposal *self, const sfi_design_point *design) {
    for (int64_t i = 0; i < self->adopted.count; i++)
        if (self->adopted.items[i] == design->point.u)
            return true;
    return false;
}

sfem_status sfi_proposal_adopt_centres(sfi_proposal *proposal, int32_t *count) {
    sfi_mixture *mixture = &proposal->mixture;
    const double log_total = sfi_log_first_order(proposal);
    double log_so_far = -INFINITY;
    *count = 0;
    for (int64_t i = 0; i < proposal->points.found.count; i++) {
        const sfi_design_point *design = &proposal->points.found.items[i];
        if (is_adopted(proposal, design) && sfi_faces_event(proposal->event, design))
            log_so_far = sfi_log_sum(log_so_far, log_mass_of(design));
    }
    for (int64_t i = 0; i < proposal->points.found.count; i++) {
        const sfi_design_point *design = &proposal->points.found.items[i];
        if (is_adopted(proposal, design) || !sfi_faces_event(proposal->event, design))
            continue;
        SFI_TRY(SFI_RESERVE(mixture->arena, proposal->adopted, 1));
        proposal->adopted.items[proposal->adopted.count++] = design->point.u;
        const bool is_irregular = design->curvature_factor > irregular_factor;
        const double log_mass = log_mass_of(design);
        if (is_irregular ? proposal->has_irregular
                         : log_mass < log_total + log(negligible_share /
                                                      (1 + (double)proposal->points.found.count / 20)))
            continue;
        if (mixture->count == SFI_MOST_COMPONENTS) {
            proposal->left_out += exp(log_mass - log_total);
            continue;
        }
        proposal->has_irregular = proposal->has_irregular || is_irregular;
        log_so_far = sfi_log_sum(log_so_far, log_mass);
        SFI_TRY(add_component(proposal, design,
                              fmin(fmax(exp(log_mass - log_so_far), 0.15 / (mixture->count + 1)), 0.9)));
        ++*count;
    }
    return SFEM_OK;
}

sfem_status sfi_proposal_record_centres(const sfi_proposal *proposal) {
    sfem_result *result = proposal->event->result;
    if (!proposal->points.has_nearest)
        return SFEM_OK;
    result->numbers[SFEM_BETA_FORM] = proposal->points.found.items[0].beta;
    return sfi_record_design_points(&proposal->points, result);
}
