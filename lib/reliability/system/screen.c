/* Which of many members need a search. One does not if it is safe at the reach along its gradient at the
 * medians, and would still be safe if its losses at the reach along the variables' axes came together.
 *
 * A point costs a solve of the model, so each serves all the members, and a probe clears those whose
 * gradients are near its own direction. */
#include "linalg/vector.h"
#include "reliability/system/survey.h"

#include <stdlib.h>

enum { MOST_AXES = 32, SEARCHED_FIRST = 8 };

static const double difference_step = 1e-3, near_cosine = 0.98;

typedef struct candidate {
    int64_t cut_set, member;
    double g, beta;  /* at the medians */
    double *normal;  /* zero if it has no slope */
    double loss;     /* the root of the sum of the squared falls along the axes */
    bool is_probed;  /* along its gradient */
    bool has_failed; /* at any probe */
} candidate;

struct sfi_screen {
    sfi_survey *survey;
    int64_t count, taken;
    candidate *candidates;
    int64_t *members; /* beside them */
    double *g;
};

static int compare_candidates(const void *first, const void *second) {
    const candidate *a = first, *b = second;
    if (a->beta != b->beta)
        return a->beta < b->beta ? -1 : 1;
    return a->cut_set < b->cut_set ? -1 : 1;
}

/* Sets `g` for those not yet taken, at the survey's direction. */
static sfem_status probe(const sfi_screen *self) {
    const int64_t first = self->taken;
    SFI_TRY(sfi_survey_values(self->survey, self->count - first, self->members + first,
                              self->survey->direction, self->g + first));
    for (int64_t i = first; i < self->count; i++)
        self->candidates[i].has_failed |= self->g[i] <= 0;
    return SFEM_OK;
}

static sfem_status probe_axis(const sfi_screen *self, int64_t coordinate, double distance) {
    sfi_fill(self->survey->space.dimension, 0, self->survey->direction);
    self->survey->direction[coordinate] = distance;
    return probe(self);
}

static sfem_status find_gradients_by_differences(const sfi_screen *self) {
    for (int64_t k = 0; k < self->survey->space.dimension; k++) {
        SFI_TRY(probe_axis(self, k, difference_step));
        for (int64_t i = 0; i < self->count; i++)
            self->candidates[i].normal[k] = (self->g[i] - self->candidates[i].g) / difference_step;
    }
    return SFEM_OK;
}

static sfem_status find_each_gradient(const sfi_screen *self) {
    sfi_survey *survey = self->survey;
    const double before = *sfi_survey_evaluations(survey);
    for (int64_t i = 0; i < self->count; i++) {
        *sfi_survey_evaluations(survey) = before; /* they share the point */
        SFI_TRY(sfi_survey_linearise(survey, 1, &self->members[i], survey->direction, &survey->probe));
        sfi_scale(survey->space.dimension, survey->probe.steepness, survey->probe.normal,
                  self->candidates[i].normal);
    }
    return SFEM_OK;
}

sfem_status sfi_screen_start(sfi_survey *survey, int64_t count, const int64_t *cut_sets,
                             sfi_screen **screen) {
    sfi_arena *arena = survey->job.scratch;
    const int64_t n = survey->space.dimension;
    const sfi_screen self = {survey,
                             count,
                             0,
                             SFI_NEW(arena, candidate, count),
                             SFI_NEW(arena, int64_t, count),
                             SFI_NEW(arena, double, count)};
    double *normals = SFI_NEW(arena, double, count *n);
    *screen = sfi_arena_copy(arena, &self, 1, sizeof self);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        self.members[i] = survey->system->members[survey->system->starts[cut_sets[i]]];
    sfi_fill(n, 0, survey->direction);
    SFI_TRY(probe(&self));
    for (int64_t i = 0; i < count; i++)
        self.candidates[i] = (candidate){
            .cut_set = cut_sets[i], .member = self.members[i], .g = self.g[i], .normal = normals + i * n};
    SFI_TRY(n <= MOST_AXES ? find_gradients_by_differences(&self) : find_each_gradient(&self));
    for (candidate *one = self.candidates; one < self.candidates + count; one++) {
        const double slope = sfi_norm(n, one->normal);
        one->is_probed = !isnormal(slope);
        one->beta = one->g > 0 ? INFINITY : -INFINITY;
        if (one->is_probed) {
            sfi_fill(n, 0, one->normal);
            one->has_failed = survey->job.states->each[one->member].has_branches; /* it may be on a plateau */
            continue;
        }
        one->beta = one->g / slope;
        sfi_scale(n, 1 / slope, one->normal, one->normal);
    }
    qsort(self.candidates, (size_t)count, sizeof *self.candidates, compare_candidates);
    for (int64_t i = 0; i < count; i++)
        self.members[i] = self.candidates[i].member;
    return SFEM_OK;
}

static sfem_status find_losses(const sfi_screen *self, double reach) {
    const sfi_limit_states *states = self->survey->job.states;
    double *other_side = SFI_NEW(self->survey->job.scratch, double, self->count);
    if (!other_side)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0, axes = 0; s < states->joint->source_count && axes < MOST_AXES; s++) {
        if (!sfi_source_matters(states, self->survey->which, s))
            continue;
        axes++;
        SFI_TRY(probe_axis(self, states->joint->sources[s].first_coordinate, -reach));
        sfi_copy(self->count, self->g, other_side);
        SFI_TRY(probe_axis(self, states->joint->sources[s].first_coordinate, reach));
        for (int64_t i = self->taken; i < self->count; i++) {
            candidate *one = &self->candidates[i];
            one->loss = hypot(one->loss, fmax(one->g - fmin(self->g[i], other_side[i]), 0));
        }
    }
    return SFEM_OK;
}

/* Where the axes cover too little, a member with a kink is probed on its far side as well. */
static sfem_status probe_along_gradient(const sfi_screen *self, candidate *leader, double reach) {
    sfi_survey *survey = self->survey;
    const int64_t n = survey->space.dimension;
    if (n > MOST_AXES && survey->job.states->each[leader->member].may_have_kinks) {
        sfi_scale(n, reach / near_cosine, leader->normal, survey->direction);
        SFI_TRY(probe(self));
    }
    sfi_scale(n, -reach / near_cosine, leader->normal, survey->direction);
    SFI_TRY(probe(self));
    for (int64_t i = self->taken; i < self->count; i++) {
        candidate *one = &self->candidates[i];
        if (!one->is_probed && self->g[i] > 0)
            one->is_probed = sfi_dot(n, one->normal, leader->normal) >= near_cosine;
    }
    return SFEM_OK;
}

sfem_status sfi_screen_next(sfi_screen *screen, double reach, int64_t *cut_set, bool *is_far) {
    candidate *one = &screen->candidates[screen->taken];
    if (screen->taken == SEARCHED_FIRST)
        SFI_TRY(find_losses(screen, reach));
    *cut_set = one->cut_set;
    *is_far = screen->taken >= SEARCHED_FIRST && one->beta > reach && one->loss < one->g && !one->has_failed;
    if (*is_far && !one->is_probed)
        SFI_TRY(probe_along_gradient(screen, one, reach));
    *is_far = *is_far && one->is_probed && !one->has_failed;
    screen->taken++;
    return SFEM_OK;
}
