/* The cross-entropy method (Rubinstein, 1997). Each round draws from the proposal, and fits it anew to the
 * weighted samples with the lowest values, until those are in the event. Fresh samples then give the
 * estimate. */
#include "linalg/vector.h"
#include "reliability/adaptive/proposal.h"

enum { KEPT_ONE_IN = 6, MOST_ROUNDS = 100, MOST_IDLE_ROUNDS = 5, ROUNDS_IN_EVENT = 2 };
enum { FEWEST_IN_ROUND = 1024, SAMPLES_PER_COORDINATE = 30, MOST_NUMBERS = 1 << 22 };

static const double most_variance = 300;

/* In many dimensions the samples cannot show a direction, but they can show how far to go along one. */
static sfem_status point_downhill(sfi_proposal *proposal) {
    const sfi_event *event = proposal->event;
    SFI_TRY(sfi_mixture_prepare(&proposal->mixture, 0));
    sfi_mixture_admit(&proposal->mixture, 1);
    if (!event->traits->has_gradient || event->dimension <= SFI_MOST_AXES)
        return SFEM_OK;
    sfi_space_start(&proposal->space, event->batch.job, event->batch.which);
    sfi_point origin = sfi_space_new_point(&proposal->space);
    if (event->arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_space_evaluate(&proposal->space, &origin));
    SFI_TRY(sfi_space_differentiate(&proposal->space, &origin));
    double *mean = proposal->mixture.components[0].mean;
    if (sfi_has_direction(&origin))
        sfi_batch_gather(&event->batch, origin.normal, mean);
    sfi_scale(event->dimension, -1e-3, mean, mean);
    sfi_component_settle(&proposal->mixture.components[0], event->dimension);
    return SFEM_OK;
}

/* Just below the value that the lowest sixth stay under, so that a plateau is left out. */
static double level_of(const sfi_proposal *proposal, double *work) {
    for (int64_t k = 0; k < proposal->capacity; k++)
        work[k] = isnan(proposal->g[k]) ? -INFINITY : proposal->g[k];
    return fmax(
        nextafter(sfi_order_statistic(proposal->capacity, work, proposal->capacity / KEPT_ONE_IN), -INFINITY),
        0);
}

typedef enum ending { IN_EVENT, IS_COMMON, STALLED } ending;

static sfem_status adapt(sfi_proposal *proposal, ending *end) {
    const int64_t count = proposal->capacity;
    double *work = SFI_NEW(proposal->event->arena, double, count);
    if (!work)
        return SFEM_ERROR_MEMORY;
    double lowest = INFINITY;
    int32_t idle = 0, in_event = 0;
    for (int32_t round = 0; round < MOST_ROUNDS && idle < MOST_IDLE_ROUNDS && in_event < ROUNDS_IN_EVENT &&
                            sfi_event_allowance(proposal->event) >= 2 * count;
         round++) {
        sfi_weights weights = {0};
        SFI_TRY(sfi_proposal_draw(proposal, count));
        const double level = level_of(proposal, work);
        if (round == 0 && level == 0) {
            *end = IS_COMMON;
            return SFEM_OK;
        }
        sfi_proposal_weigh(proposal, count, level, &weights);
        SFI_TRY(sfi_mixture_learn(&proposal->mixture, &proposal->cloud,
                                  sfi_cloud_log_mass(&proposal->cloud) - log((double)count)));
        in_event += level == 0;
        idle = level < lowest ? 0 : idle + 1;
        lowest = fmin(lowest, level);
    }
    *end = in_event > 0 ? IN_EVENT : STALLED;
    return SFEM_OK;
}

static sfem_status sample(sfi_event *event, sfi_chance *chance) {
    const int64_t n = sfi_larger(event->dimension, 1);
    sfi_proposal *proposal = NULL;
    ending end = STALLED;
    SFI_TRY(sfi_proposal_create(
        event, sfi_larger(FEWEST_IN_ROUND, sfi_smaller(SAMPLES_PER_COORDINATE * n, MOST_NUMBERS / n)),
        &proposal));
    SFI_TRY(point_downhill(proposal));
    SFI_TRY(adapt(proposal, &end));
    if (end == STALLED)
        SFI_TRY(sfi_add_message(event->result->arena, &event->result->warnings,
                                "the cross-entropy method stalled before its levels reached failure. The "
                                "result is from plain sampling"));
    if (end != IN_EVENT)
        return sfi_sample_plainly(event, sfi_patience(event), chance);
    SFI_TRY(sfi_warn_of_branches(event));
    return sfi_proposal_estimate(proposal, most_variance, chance);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfi_event event;
    sfi_chance chance = {0};
    SFI_TRY(sfi_event_start(&event, job, which));
    return sfi_event_conclude(&event, &chance, NULL, sample(&event, &chance));
}

const sfi_estimator sfi_cross_entropy = {.name = "cross_entropy", .estimate_one = estimate};
