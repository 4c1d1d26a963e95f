/* A run of subset simulation ends with points that are distributed as the event is, and that the proposal has
 * not seen. The share of them at which it is too thin to be sampled is therefore the share of the probability
 * that importance sampling would miss. The two guides fail in different ways, so both must find that share
 * small. */
#include "linalg/vector.h"
#include "reliability/adaptive/exploration.h"

enum {
    POPULATION = 500,
    MOST_RUNS = 40,
    MOST_REFITS = 4,
    RUNS_KEPT = 12,
    MOST_FRUITLESS = 3,
    KEPT_OF_A_RUN = 200,
    REFINEMENTS = 6
};
enum { WIDE_POPULATION = 16384, MOST_NUMBERS = 1 << 22 };

static const double thin_exposure = 150, tolerable_share = 0.01, least_chance = 1e-30;

typedef struct surveyor {
    sfi_proposal *proposal;
    sfi_chains chains[2];
    sfi_cloud found;   /* by all the runs */
    double log_chance; /* the best estimate so far */
    int32_t runs;
    bool is_cut_short;
} surveyor;

/* The share of the probability that the points from `first` on show to be missed, and the most exposed of
 * them whose exposure is below `ceiling`. */
static double missed_share(const surveyor *self, int64_t first, double *ceiling, int64_t *worst) {
    const sfi_cloud *found = &self->found;
    double share = 0, most = log(thin_exposure);
    *worst = -1;
    for (int64_t k = first; k < found->count; k++) {
        const double exposure =
            -sfi_mixture_log_ratio(&self->proposal->mixture, found->u + k * found->dimension) -
            self->log_chance;
        if (exposure > log(thin_exposure) || self->proposal->mixture.count == 0)
            share += exp(found->log_weight[k] - self->log_chance);
        if (exposure > most && exposure < *ceiling) {
            most = exposure;
            *worst = k;
        }
    }
    *ceiling = most;
    return share;
}

/* A design point places a component far better than a few dependent points can. */
static sfem_status chase(surveyor *self, int64_t first) {
    sfi_proposal *proposal = self->proposal;
    double ceiling = INFINITY;
    for (int32_t fruitless = 0; fruitless < MOST_FRUITLESS && sfi_can_search(proposal);) {
        int64_t worst = -1;
        sfi_lead lead = SFI_LEAD_LOST;
        int32_t added = 0;
        if (missed_share(self, first, &ceiling, &worst) <= tolerable_share || worst < 0)
            break;
        SFI_TRY(sfi_search_from(proposal, self->found.u + worst * self->found.dimension, &lead, &added));
        fruitless += added == 0;
        ceiling = added > 0 ? INFINITY : ceiling;
    }
    return SFEM_OK;
}

/* The oldest points make room for those of a new run. */
static int64_t keep_points(surveyor *self, const sfi_chains *chains) {
    sfi_cloud *found = &self->found;
    const int64_t kept = sfi_smaller(chains->arrived, KEPT_OF_A_RUN),
                  dropped = sfi_larger(0, found->count + kept - found->capacity);
    found->count -= dropped;
    sfi_copy(found->count * found->dimension, found->u + dropped * found->dimension, found->u);
    sfi_copy(found->count, found->log_weight + dropped, found->log_weight);
    for (int64_t k = 0; k < kept; k++)
        sfi_cloud_add(found, chains->u + k * chains->arrived / kept * chains->size,
                      chains->log_chance - log((double)kept));
    return found->count - kept;
}

static sfem_status refine(surveyor *self) {
    sfi_proposal *proposal = self->proposal;
    sfi_weights pilot;
    SFI_TRY(sfi_proposal_refine(proposal, REFINEMENTS, &pilot));
    self->log_chance = sfi_relative_variance(&pilot) < 0.1 * (double)pilot.count
                           ? sfi_log_mean(&pilot)
                           : fmax(self->log_chance, sfi_log_mean(&pilot));
    /* Refining may have drawn the proposal away from a minor region. */
    return sfi_mixture_cover(&proposal->mixture, &self->found, self->log_chance);
}

/* One run, and what can be learnt from it. */
static sfem_status run(surveyor *self, sfi_guide guide, bool skips_known, bool *is_news) {
    sfi_mixture *mixture = &self->proposal->mixture;
    sfi_chains *chains = &self->chains[guide];
    chains->known = skips_known ? mixture : NULL;
    chains->log_floor = fmax(self->log_chance + log(tolerable_share / 3), log(least_chance));
    SFI_TRY(sfi_chains_run(chains));
    self->runs++;
    self->is_cut_short = self->is_cut_short || chains->is_cut_short;
    self->log_chance = fmax(self->log_chance, chains->log_chance);
    const int64_t first = keep_points(self, chains);
    double ceiling = INFINITY;
    int64_t worst = -1;
    /* What a run by scatter finds, it often underrates. */
    *is_news =
        missed_share(self, first, &ceiling, &worst) > tolerable_share / (guide == SFI_BY_SCATTER ? 5 : 1);
    if (!*is_news)
        return SFEM_OK;
    SFI_TRY(chase(self, first));
    SFI_TRY(sfi_mixture_cover(mixture, &self->found, self->log_chance));
    if (!skips_known)
        SFI_TRY(sfi_mixture_fit(mixture, &self->found, 2));
    return refine(self);
}

/* A small region that nothing leads to can only be stumbled on. */
static sfem_status run_wide(surveyor *self) {
    sfi_event *event = self->proposal->event;
    const int64_t count = sfi_smaller(event->traits->is_costly ? WIDE_POPULATION / 8 : WIDE_POPULATION,
                                      MOST_NUMBERS / (event->dimension + 1));
    bool is_news = false;
    if (count <= POPULATION)
        return SFEM_OK;
    SFI_TRY(sfi_chains_start(&self->chains[SFI_BY_SCATTER], event, SFI_BY_SCATTER, count));
    return run(self, SFI_BY_SCATTER, false, &is_news);
}

static sfem_status check_fit(surveyor *self, bool *is_news) {
    SFI_TRY(run(self, SFI_BY_VALUE, false, is_news));
    return self->chains[SFI_BY_VALUE].arrived > 0 ? SFEM_OK : run(self, SFI_BY_SCATTER, false, is_news);
}

static sfem_status explore(surveyor *self, sfi_survey *survey) {
    const sfi_mixture *mixture = &self->proposal->mixture;
    bool is_misfit = false;
    SFI_TRY(sfi_reach_narrow_regions(self->proposal));
    if (mixture->count > 0)
        SFI_TRY(refine(self));
    SFI_TRY(check_fit(self, &is_misfit));
    if (mixture->count == 0)
        SFI_TRY(run_wide(self));
    *survey = mixture->count == 0 ? SFI_NOTHING_FOUND : SFI_STILL_FINDING;
    int32_t quiet = 0, refits = 0, discoveries = 0;
    while (*survey == SFI_STILL_FINDING && self->runs < MOST_RUNS && refits < MOST_REFITS &&
           !self->is_cut_short && mixture->count < SFI_MOST_LEARNT) {
        bool is_news = false;
        /* The more regions there have been, the likelier is one more. */
        if (quiet < 1 + sfi_smaller(discoveries, 2)) {
            SFI_TRY(run(self, SFI_BY_SCATTER, true, &is_news));
            quiet = is_news ? 0 : quiet + 1;
            discoveries += is_news;
        } else if (is_misfit) {
            SFI_TRY(check_fit(self, &is_misfit));
            refits += is_misfit;
        } else
            *survey = SFI_COVERED;
    }
    return SFEM_OK;
}

sfem_status sfi_survey_event(sfi_proposal *proposal, sfi_survey *survey) {
    static const char *const findings[] = {"in the end they found nothing new",
                                           "no density could be made to cover all that they found",
                                           "max_evaluations cut them short", "none got there"};
    sfi_event *event = proposal->event;
    surveyor self = {.proposal = proposal, .log_chance = -INFINITY};
    SFI_TRY(sfi_cloud_start(&self.found, event->arena, event->dimension, RUNS_KEPT * KEPT_OF_A_RUN));
    self.found.redundancy = event->dimension > SFI_MOST_AXES ? 25 : 5;
    for (sfi_guide guide = SFI_BY_VALUE; guide <= SFI_BY_SCATTER; guide++)
        SFI_TRY(sfi_chains_start(&self.chains[guide], event, guide, POPULATION));
    SFI_TRY(explore(&self, survey));
    if (self.is_cut_short)
        *survey = SFI_CUT_SHORT;
    return SFI_TELL(event, "sought %s with %d short runs of subset simulation: %s",
                    event->is_survival ? "survival" : "failure", (int)self.runs, findings[*survey]);
}
