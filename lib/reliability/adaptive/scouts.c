/* With every standard deviation multiplied by s, a plane at distance beta fails with probability Phi(-beta /
 * s) in any number of dimensions, whatever the limit state does on the way to it. At s = beta / 1.2, each
 * mode that could matter beside the nearest gets a tenth of the samples. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/adaptive/exploration.h"

#include <inttypes.h>

enum {
    COSTLY_SCOUTS = 768,
    CHEAP_SCOUTS = 2048,
    FEWEST_SCOUTS = 128,
    MOST_SORTIES = 6,
    MOST_FRUITLESS = 8,
    FREE_ONE_IN = 4,
    BISECTIONS = 7
};

/* A scout that has come this share of the way to a design point's plane is put down to that point. */
static const double explained_reach = 0.6, held_reach = 0.45;

typedef struct sortie {
    sfi_proposal *proposal;
    double beta, scale;
    int64_t count, hits;
    int32_t added;
    double *centre;
    double *reach; /* by scout; infinite if it needs no explaining */
    bool *was_followed, *was_held;
    bool is_explained;
} sortie;

sfem_status sfi_search_from(sfi_proposal *proposal, const double *u, sfi_lead *lead, int32_t *added) {
    sfi_event *event = proposal->event;
    double *whole = sfi_space_new_vector(&proposal->space);
    if (!whole)
        return SFEM_ERROR_MEMORY;
    /* Far inside the event, a steep limit state would use up the search's steps. */
    double inner = 0, outer = 1;
    for (int32_t i = 0; i < BISECTIONS && sfi_event_allowance(event) > 0; i++) {
        const double middle = (inner + outer) / 2;
        double g = NAN;
        sfi_scale(event->dimension, middle, u, whole);
        SFI_TRY(sfi_event_evaluate(event, 1, whole, &g));
        *(g <= 0 ? &outer : &inner) = middle;
    }
    sfi_batch_scatter(&event->batch, u, whole);
    sfi_scale(proposal->space.dimension, outer, whole, whole);
    SFI_TRY(sfi_design_points_search_from(&proposal->points, whole, lead));
    sfi_arena_discard(event->arena, whole);
    return sfi_proposal_adopt_centres(proposal, added);
}

/* Where there are many known planes nearly every scout would cross one by chance, and tell nothing. So most
 * are held back from them all. */
static void hold_back(const sortie *self) {
    const sfi_proposal *proposal = self->proposal;
    const int64_t n = proposal->event->dimension;
    for (int64_t k = 0; k < self->count; k++)
        self->was_held[k] = self->was_followed[k] = false;
    for (int64_t i = proposal->points.found.count - 1; i >= 0; i--) {
        const sfi_design_point *design = &proposal->points.found.items[i];
        sfi_batch_gather(&proposal->event->batch, design->point.u, self->centre);
        const double square = sfi_dot(n, self->centre, self->centre);
        for (int64_t k = self->count / FREE_ONE_IN;
             k < self->count && sfi_faces_event(proposal->event, design); k++) {
            const double excess = sfi_dot(n, self->centre, proposal->u + k * n) / square - held_reach;
            if (excess > 0) {
                sfi_add_scaled(n, -excess, self->centre, proposal->u + k * n);
                self->was_held[k] = true;
            }
        }
    }
}

/* The scout that is least explained, or -1. */
static int64_t strangest(const sortie *self) {
    const sfi_proposal *proposal = self->proposal;
    const int64_t n = proposal->event->dimension;
    for (int64_t i = 0; i < proposal->points.found.count; i++) {
        const sfi_design_point *design = &proposal->points.found.items[i];
        sfi_batch_gather(&proposal->event->batch, design->point.u, self->centre);
        const double square = sfi_dot(n, self->centre, self->centre);
        for (int64_t k = 0; k < self->count && sfi_faces_event(proposal->event, design); k++)
            if (self->reach[k] < explained_reach)
                self->reach[k] = fmax(self->reach[k], sfi_dot(n, self->centre, proposal->u + k * n) / square);
    }
    int64_t worst = -1;
    for (int64_t k = 0; k < self->count; k++)
        if (self->reach[k] < (worst < 0 ? explained_reach : self->reach[worst]) && !isnan(proposal->g[k]) &&
            !self->was_followed[k])
            worst = k;
    return worst;
}

/* No search can start where there is no value, but the share of such scouts tells how far out that is. */
static bool are_undefined_remote(const sortie *self) {
    double undefined = 0;
    for (int64_t k = 0; k < self->count; k++)
        undefined += self->reach[k] < explained_reach && isnan(self->proposal->g[k]);
    return -self->scale * sfi_normal_quantile(undefined / (double)self->count) > self->beta + 2;
}

/* A search may slip out of a small region. But scouts are importance samples too, and in few dimensions their
 * weights show whether they stand for anything. */
static sfem_status cover_strays(sortie *self) {
    sfi_proposal *proposal = self->proposal;
    const int64_t n = proposal->event->dimension;
    const int32_t before = proposal->mixture.count;
    proposal->cloud.count = 0;
    for (int64_t k = 0; k < self->count; k++) {
        const double *u = proposal->u + k * n;
        if (self->reach[k] < explained_reach && !self->was_held[k])
            sfi_cloud_add(&proposal->cloud, u,
                          (double)n * log(self->scale) - log((double)self->count) -
                              sfi_dot(n, u, u) * (1 - pow(self->scale, -2)) / 2);
    }
    SFI_TRY(sfi_mixture_cover(&proposal->mixture, &proposal->cloud, sfi_log_first_order(proposal)));
    proposal->has_irregular = proposal->has_irregular || proposal->mixture.count > before;
    return SFEM_OK;
}

static sfem_status send(sortie *self) {
    sfi_proposal *proposal = self->proposal;
    const int64_t n = proposal->event->dimension;
    int64_t hits = 0;
    SFI_TRY(sfi_event_draw(proposal->event, self->count, n, proposal->u));
    sfi_scale(self->count * n, self->scale, proposal->u, proposal->u);
    hold_back(self);
    SFI_TRY(sfi_event_evaluate(proposal->event, self->count, proposal->u, proposal->g));
    for (int64_t k = 0; k < self->count; k++) {
        hits += sfi_in_event(proposal->g[k]);
        self->reach[k] = sfi_in_event(proposal->g[k]) ? -INFINITY : INFINITY;
    }
    self->hits += hits;
    bool was_lost = false;
    int64_t next = strangest(self);
    for (int32_t fruitless = 0; next >= 0 && fruitless < MOST_FRUITLESS && sfi_can_search(proposal);
         next = strangest(self)) {
        sfi_lead lead = SFI_LEAD_LOST;
        int32_t added = 0;
        SFI_TRY(sfi_search_from(proposal, proposal->u + next * n, &lead, &added));
        self->was_followed[next] = true;
        self->added += added;
        fruitless += added == 0;
        was_lost = was_lost || lead == SFI_LEAD_LOST;
    }
    /* Scouts that hardly find the known regions could as well miss others. */
    self->is_explained =
        next < 0 && 50 * FREE_ONE_IN * hits >= self->count && !was_lost && are_undefined_remote(self);
    return cover_strays(self);
}

sfem_status sfi_send_scouts(sfi_proposal *proposal, bool *is_explained) {
    sfi_event *event = proposal->event;
    const int64_t wanted =
        sfi_smaller(event->traits->is_costly ? COSTLY_SCOUTS : CHEAP_SCOUTS, proposal->capacity);
    sortie self = {.proposal = proposal,
                   .centre = SFI_NEW(event->arena, double, event->dimension),
                   .reach = SFI_NEW(event->arena, double, wanted),
                   .was_followed = SFI_NEW(event->arena, bool, wanted),
                   .was_held = SFI_NEW(event->arena, bool, wanted)};
    if (event->arena->failed)
        return SFEM_ERROR_MEMORY;
    int64_t sent = 0;
    *is_explained = false;
    for (int32_t i = 0; i < MOST_SORTIES; i++) {
        const int32_t known = self.added;
        self.beta = -sfi_normal_of_tails(sfi_tails_from_below(fmin(sfi_log_first_order(proposal), -1)));
        self.scale = fmax(self.beta / 1.2, 1.2);
        self.count = sfi_smaller(wanted, sfi_event_allowance(event) / 2);
        if (self.count < FEWEST_SCOUTS)
            break;
        SFI_TRY(send(&self));
        sent += self.count;
        if (self.added == known) {
            *is_explained = self.is_explained;
            break;
        }
    }
    if (sent == 0)
        return SFEM_OK;
    return SFI_TELL(event,
                    "looked for other regions with %" PRId64
                    " samples of %.2g times the scatter, of which %" PRId64
                    " %s: %d more design point%s, and %s",
                    sent, self.scale, self.hits, event->is_survival ? "survived" : "failed", (int)self.added,
                    self.added == 1 ? "" : "s", *is_explained ? "no doubt is left" : "some doubt is left");
}
