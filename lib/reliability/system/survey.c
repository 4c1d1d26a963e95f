/* Finds the regions of every cut set, or shows that it is negligible: that it does not fail within the reach,
 * the distance at which a plane would add a hundred-thousandth to the likeliest region's probability. */
#include "reliability/system/survey.h"

#include "linalg/vector.h"
#include "prob/normal.h"

#include <stdlib.h>

typedef enum finding { UNSEEN, HAS_REGION, NO_REGION, EMPTY, SAFE } finding;

typedef struct surveyor {
    sfi_survey *survey;
    finding *findings; /* by cut set */
    double likeliest;  /* the largest probability of a region */
} surveyor;

void sfi_system_memory_release(sfi_system_memory *memory) {
    sfem_results_destroy(memory->results);
    sfi_arena_release(&memory->survey_arena);
    sfi_arena_release(&memory->arena);
}

sfem_status sfi_survey_add_region(sfi_survey *survey, int64_t cut_set, int64_t plane_count,
                                  sfi_region **region) {
    sfi_arena *arena = survey->job.scratch;
    SFI_TRY(SFI_RESERVE(arena, survey->regions, 1));
    *region = &survey->regions.items[survey->regions.count++];
    **region = (sfi_region){.cut_set = cut_set,
                            .plane_count = plane_count,
                            .alphas = SFI_NEW(arena, double, plane_count * survey->space.dimension),
                            .betas = SFI_NEW(arena, double, plane_count)};
    return arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

static sfem_status integrate_region(sfi_arena *arena, const sfi_survey *survey, sfi_region *region) {
    sfi_planes planes;
    sfi_polyhedron polyhedron;
    SFI_TRY(sfi_planes_start(arena, region->plane_count, survey->space.dimension, region->alphas,
                             region->betas, &planes));
    SFI_TRY(sfi_polyhedron_start(arena, &planes, planes.count, planes.failing, &polyhedron));
    sfi_integral integral;
    SFI_TRY(sfi_polyhedra_integrate(arena->context, 1, &polyhedron, 1e-3, &integral));
    region->probability = integral.value;
    return SFEM_OK;
}

static sfem_status weigh_region(const sfi_survey *survey, sfi_region *region) {
    if (region->plane_count == 1) {
        region->probability = sfi_normal_cdf(-region->betas[0]);
        return SFEM_OK;
    }
    sfi_arena arena = {.context = survey->job.context};
    const sfem_status status = integrate_region(&arena, survey, region);
    sfi_arena_release(&arena);
    return status;
}

static double reach_of(const surveyor *self) {
    const double share = fmin(1e-5, 1e-3 / (double)self->survey->system->cut_set_count);
    return -sfi_normal_quantile(fmax(share * self->likeliest, 1e-300));
}

/* Round an origin that fails, several design points bound what is safe, not what fails. */
static sfem_status add_member_regions(sfi_survey *survey, int64_t cut_set, const sfi_member *member) {
    for (int64_t i = 0; i < member->point_count && (i == 0 || member->points[0].beta > 0); i++) {
        sfi_region *region = NULL;
        SFI_TRY(sfi_survey_add_region(survey, cut_set, 1, &region));
        region->design = member->points[i];
        region->betas[0] = member->betas[i];
        sfi_scale(survey->space.dimension, -1, region->design.point.normal, region->alphas);
    }
    return SFEM_OK;
}

/* A member with no design point of its own may still have a plane at a joint one, unless it may have steps.
 */
static bool can_be_linearised(const sfi_survey *survey, int64_t member) {
    const sfi_limit_states *states = survey->job.states;
    const bool may_step = states->each[member].has_branches || !states->each[member].has_gradient;
    if (sfi_survey_member(survey, member)->point_count > 0)
        return true;
    for (int64_t s = 0; s < states->joint->source_count; s++)
        if (sfi_source_matters(states, member, s) &&
            (may_step || sfi_distribution_summarise(states->joint->sources[s].marginal)->discrete))
            return false;
    return true;
}

static sfem_status examine(surveyor *self, int64_t cut_set) {
    sfi_survey *survey = self->survey;
    const int64_t *members = survey->system->members + survey->system->starts[cut_set];
    const int64_t size = sfi_cut_set_size(survey->system, cut_set), first = survey->regions.count;
    bool is_empty = false, is_smooth = true;
    for (int64_t i = 0; i < size; i++)
        SFI_TRY(sfi_survey_search(survey, members[i]));
    for (int64_t i = 0; i < size && size > 1; i++)
        is_smooth = is_smooth && can_be_linearised(survey, members[i]);
    if (size == 1)
        SFI_TRY(add_member_regions(survey, cut_set, sfi_survey_member(survey, members[0])));
    else if (is_smooth)
        SFI_TRY(sfi_survey_cut_set(survey, cut_set, &is_empty));
    self->findings[cut_set] = is_empty ? EMPTY : NO_REGION;
    for (int64_t i = first; i < survey->regions.count; i++) {
        SFI_TRY(weigh_region(survey, &survey->regions.items[i]));
        self->likeliest = fmax(self->likeliest, survey->regions.items[i].probability);
        self->findings[cut_set] = HAS_REGION;
    }
    return SFEM_OK;
}

/* One member that is safe within the reach makes its cut set so. */
static sfem_status dismiss(surveyor *self, int64_t cut_set, bool *is_safe) {
    sfi_survey *survey = self->survey;
    const sfi_system *system = survey->system;
    *is_safe = false;
    for (int64_t i = system->starts[cut_set]; i < system->starts[cut_set + 1] && !*is_safe; i++) {
        const sfi_member *member = sfi_survey_member(survey, system->members[i]);
        if (member->point_count > 0)
            *is_safe = member->betas[0] > reach_of(self);
        else
            SFI_TRY(sfi_survey_stays_safe(survey, system->members[i], reach_of(self), is_safe));
    }
    return SFEM_OK;
}

/* Of many members that were made for elements, those that are far from failure are not searched. */
static sfem_status screen(surveyor *self, int64_t count, const int64_t *cut_sets) {
    sfi_screen *sieve = NULL;
    if (count > 0)
        SFI_TRY(sfi_screen_start(self->survey, count, cut_sets, &sieve));
    for (int64_t i = 0; i < count; i++) {
        int64_t cut_set = 0;
        bool is_far = false;
        SFI_TRY(sfi_screen_next(sieve, reach_of(self), &cut_set, &is_far));
        if (is_far)
            self->findings[cut_set] = SAFE;
        else
            SFI_TRY(examine(self, cut_set));
    }
    return SFEM_OK;
}

static int compare_regions(const void *first, const void *second) {
    const sfi_region *a = first, *b = second;
    if (a->probability != b->probability)
        return a->probability > b->probability ? -1 : 1;
    if (a->design.beta != b->design.beta)
        return a->design.beta < b->design.beta ? -1 : 1;
    return a->place < b->place ? -1 : 1;
}

static sfem_status conclude(surveyor *self) {
    sfi_survey *survey = self->survey;
    for (int64_t c = 0; c < survey->system->cut_set_count && survey->unresolved < 0; c++) {
        bool is_safe = self->findings[c] == SAFE;
        if (self->findings[c] == NO_REGION && survey->regions.count > 0)
            SFI_TRY(dismiss(self, c, &is_safe));
        if (self->findings[c] == NO_REGION && !is_safe)
            survey->unresolved = c;
        survey->passed_over += is_safe;
        survey->empty += self->findings[c] == EMPTY;
    }
    survey->reach = reach_of(self);
    for (int64_t i = 0; i < survey->regions.count; i++)
        survey->regions.items[i].place = i;
    if (survey->regions.count > 0)
        qsort(survey->regions.items, (size_t)survey->regions.count, sizeof(sfi_region), compare_regions);
    return SFEM_OK;
}

static sfem_status make_survey(sfi_survey *survey) {
    const sfi_system *system = survey->system;
    sfi_arena *arena = survey->job.scratch;
    sfi_space_start(&survey->space, &survey->job, survey->which);
    survey->probe = sfi_space_new_point(&survey->space);
    survey->direction = sfi_space_new_vector(&survey->space);
    surveyor self = {.survey = survey, .findings = SFI_NEW(arena, finding, system->cut_set_count)};
    int64_t *candidates = SFI_NEW(arena, int64_t, system->cut_set_count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    int64_t count = 0;
    for (int64_t c = 0; c < system->cut_set_count; c++)
        if (system->distinct_count > SFI_FEW_MEMBERS && sfi_cut_set_size(system, c) == 1 &&
            survey->job.states->each[system->members[system->starts[c]]].is_hidden)
            candidates[count++] = c;
        else
            SFI_TRY(examine(&self, c));
    SFI_TRY(screen(&self, count, candidates));
    return conclude(&self);
}

sfem_status sfi_survey_system(const sfi_job *job, int64_t which, const sfi_estimator *estimator,
                              sfi_survey **survey) {
    const sfi_system *system = job->states->each[which].system;
    sfi_system_memory *memory = system->memory;
    *survey = memory->survey;
    if (*survey && (*survey)->which == which && (*survey)->estimator == estimator) {
        (*survey)->outer = job;
        (*survey)->job.options = job->options;
        return SFEM_OK;
    }
    memory->survey = NULL;
    sfi_arena_release(&memory->survey_arena);
    if (!memory->results) {
        SFI_TRY(sfi_results_create(job->context, job->states, job->results->each[which].method,
                                   &memory->results));
        memory->members = SFI_NEW(&memory->arena, sfi_member, job->states->count);
    }
    *survey = SFI_NEW(&memory->survey_arena, sfi_survey, 1);
    if (!*survey || !memory->members)
        return SFEM_ERROR_MEMORY;
    **survey = (sfi_survey){.job = *job,
                            .outer = job,
                            .which = which,
                            .system = system,
                            .estimator = estimator,
                            .unresolved = -1};
    (*survey)->job.scratch = &memory->survey_arena;
    (*survey)->job.results = memory->results;
    SFI_TRY(make_survey(*survey));
    memory->survey = *survey;
    return SFEM_OK;
}

static bool repeats_a_point(const sfi_design_points *points, const sfi_design_point *design) {
    for (int64_t i = points->found.count - 1;
         i >= 0 && fabs(points->found.items[i].beta - design->beta) < 1e-6; i--)
        if (sfi_dot(points->space->dimension, points->found.items[i].point.normal, design->point.normal) >
            1 - 1e-8)
            return true;
    return false;
}

sfem_status sfi_survey_list_points(const sfi_survey *survey, int64_t most, sfi_design_points *points) {
    const sfi_system *system = survey->system;
    sfi_arena *arena = points->space->job->scratch;
    const int64_t rows = survey->job.states->joint->row_count;
    for (int64_t i = 0; i < survey->regions.count && points->found.count < most; i++) {
        const sfi_region *region = &survey->regions.items[i];
        if (repeats_a_point(points, &region->design) || (i > 0 && region->design.beta > survey->reach))
            continue;
        SFI_TRY(SFI_RESERVE(arena, points->found, 1));
        sfi_design_point design = sfi_copy_design_point(points->space, &region->design);
        if (arena->failed)
            return SFEM_ERROR_MEMORY;
        if (sfi_cut_set_size(system, region->cut_set) == 1) {
            const int64_t member = system->members[system->starts[region->cut_set]];
            const double factor = 1 / system->scales[member];
            points->unsettled = fmin(points->unsettled, sfi_survey_member(survey, member)->unsettled);
            points->may_be_more |= sfi_survey_member(survey, member)->may_be_more;
            design.point.steepness *= factor;
            sfi_scale(rows, factor, design.point.by_x, design.point.by_x);
            sfi_scale(rows, factor, design.point.by_z, design.point.by_z);
        } else if (design.beta > 0) { /* a corner holds less than the half-space behind it */
            design.curvature_factor = fmin(1, fmax(1e-6, region->probability / sfi_normal_cdf(-design.beta)));
        }
        points->found.items[points->found.count++] = design;
    }
    return SFEM_OK;
}

sfem_status sfi_system_design_points(sfi_space *space, sfi_design_points *points) {
    sfi_survey *survey = NULL;
    sfi_point origin = sfi_space_new_point(space);
    if (space->job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_space_evaluate(space, &origin));
    space->origin_value = origin.g;
    SFI_TRY(sfi_survey_system(space->job, space->which, NULL, &survey));
    SFI_TRY(sfi_survey_list_points(survey, INT64_MAX, points));
    points->has_nearest = points->found.count > 0 && survey->unresolved < 0;
    points->may_be_more |= survey->empty > 0;
    points->setback = SFI_STALLED;
    points->last_value = origin.g;
    return SFEM_OK;
}
