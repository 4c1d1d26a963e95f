/* A region that is thin, pointed or small gets hardly a sample from a standard normal density at its design
 * point, which then cannot learn its shape. Such a centre is joined by those of a few narrower shapes that do
 * reach the region. */
#include "linalg/vector.h"
#include "reliability/adaptive/exploration.h"

enum { TRIES = 48, FEWEST_HITS = 6, MOST_CENTRES = 12, MOST_JOINED = 2 };

/* How far the mean lies beyond the centre, and the standard deviations in that direction and across it. */
typedef struct shape {
    double depth, along, across;
} shape;

static const shape shapes[] = {{0, 1, 1},       {0.2, 0.7, 0.7},   {0.03, 0.03, 1},   {1, 0.5, 0.4},
                               {0.3, 0.3, 0.3}, {0.002, 0.002, 1}, {0.1, 0.08, 0.08}, {0.02, 0.015, 0.015}};

/* Leaves the trial in the place after the last component. */
static sfem_status try_shape(sfi_proposal *proposal, const double *centre, const shape *form, int64_t *hits) {
    sfi_mixture *mixture = &proposal->mixture;
    sfi_component *trial = &mixture->components[mixture->count];
    const int64_t n = mixture->dimension;
    const double distance = sfi_norm(n, centre);
    SFI_TRY(sfi_mixture_prepare(mixture, mixture->count));
    trial->rest = form->across;
    trial->pledge = form->across == 1 ? 0.05 : 0; /* a few stray points would widen a fitted sheet */
    if (distance > 0) {
        trial->rank = 1;
        trial->spreads[0] = form->along;
        sfi_scale(n, 1 / distance, centre, trial->axes);
        sfi_scale(n, distance + form->depth, trial->axes, trial->mean);
    }
    sfi_component_settle(trial, n);
    SFI_TRY(sfi_event_draw(proposal->event, TRIES, n, proposal->normals));
    for (int64_t k = 0; k < TRIES; k++)
        sfi_component_sample(trial, n, proposal->normals + k * n, proposal->u + k * n);
    SFI_TRY(sfi_event_evaluate(proposal->event, TRIES, proposal->u, proposal->g));
    *hits = 0;
    for (int64_t k = 0; k < TRIES; k++)
        *hits += sfi_in_event(proposal->g[k]);
    return SFEM_OK;
}

static sfem_status reach_from(sfi_proposal *proposal, const double *centre) {
    int32_t joined = 0;
    for (int32_t i = 0;
         i < SFI_COUNT(shapes) && joined < MOST_JOINED && proposal->mixture.count < SFI_MOST_LEARNT &&
         sfi_event_allowance(proposal->event) >= TRIES;
         i++) {
        int64_t hits = 0;
        SFI_TRY(try_shape(proposal, centre, &shapes[i], &hits));
        if (hits < FEWEST_HITS)
            continue;
        if (i == 0)
            break;
        sfi_mixture_admit(&proposal->mixture, 1 / (double)(proposal->mixture.count + 1));
        proposal->has_narrow = true;
        joined++;
    }
    return SFEM_OK;
}

sfem_status sfi_reach_narrow_regions(sfi_proposal *proposal) {
    sfi_event *event = proposal->event;
    const int64_t count = sfi_smaller(proposal->mixture.count, MOST_CENTRES);
    for (int64_t k = 0; k < count; k++)
        if (proposal->mixture.components[k].rank == 0 && proposal->mixture.components[k].rest == 1)
            SFI_TRY(reach_from(proposal, proposal->mixture.components[k].mean));
    /* The medians themselves may lie in a small region. */
    double *origin = SFI_NEW(event->arena, double, event->dimension), g = 1;
    if (!origin)
        return SFEM_ERROR_MEMORY;
    if (sfi_event_allowance(event) > 0)
        SFI_TRY(sfi_event_evaluate(event, 1, origin, &g));
    return g <= 0 ? reach_from(proposal, origin) : SFEM_OK;
}
