/* FORM and SORM for a system: Pf is the probability of the union of its regions, and beta = -Phi^-1(Pf). The
 * importance of a variable is its mean over the regions' design points, weighted by their probabilities. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/system/survey.h"

#include <inttypes.h>

enum { MOST_LISTED_POINTS = 10, MOST_DOUBTS = 5 };

/* Relative to Pf. */
static const double negligible = 1e-6, notable_error = 0.01, intolerable_error = 0.1;

static sfem_status explain_failure(const sfi_survey *survey, sfem_result *result) {
    const sfi_system *system = survey->system;
    const sfi_limit_state *each = survey->job.states->each;
    if (sfi_survey_is_exhausted(survey))
        return sfi_result_reject(result, "max_evaluations was reached before all the members were searched");
    if (survey->unresolved < 0)
        return sfi_result_reject(result,
                                 "found no point at which all the members of a cut set fail together, so "
                                 "the system may never fail: check by sampling");
    const int64_t *members = system->members + system->starts[survey->unresolved];
    for (int64_t i = 0; i < sfi_cut_set_size(system, survey->unresolved); i++) {
        const sfi_member *member = sfi_survey_member(survey, members[i]);
        if (member->point_count == 0)
            return sfi_result_reject(result, "member '%.80s': %s", each[members[i]].name,
                                     member->result->message);
    }
    return sfi_result_reject(
        result, "found no joint design point of the cut set with '%.80s' and '%.80s': use sampling",
        each[members[0]].name, each[members[1]].name);
}

static bool repeats_plane(const sfi_region *region, const sfi_region *earlier, int64_t dimension) {
    return region->plane_count == 1 && earlier->plane_count == 1 &&
           sfi_dot(dimension, region->alphas, earlier->alphas) > 1 - 1e-13;
}

/* Leaves out the least likely regions, and planes that lie behind a parallel one. */
static int64_t choose_regions(const sfi_survey *survey, const sfi_region **chosen, double *left_out) {
    const sfi_region *regions = survey->regions.items;
    int64_t end = survey->regions.count, count = 0;
    *left_out = 0;
    while (end > 1 && *left_out + regions[end - 1].probability <= negligible * regions[0].probability)
        *left_out += regions[--end].probability;
    for (int64_t i = 0; i < end; i++) {
        bool is_covered = false;
        for (int64_t j = 0; j < count && j < SFI_FEW_MEMBERS && !is_covered; j++)
            is_covered = repeats_plane(&regions[i], chosen[j], survey->space.dimension);
        if (!is_covered)
            chosen[count++] = &regions[i];
    }
    return count;
}

/* Leaves `events` with no planes if there are too many. */
static sfem_status list_events(sfi_arena *arena, const sfi_survey *survey, sfi_events *events,
                               double *left_out) {
    const int64_t n = survey->space.dimension;
    const sfi_region **chosen = SFI_NEW(arena, const sfi_region *, survey->regions.count);
    int64_t *starts = SFI_NEW(arena, int64_t, survey->regions.count + 1);
    double *probabilities = SFI_NEW(arena, double, survey->regions.count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    *events = (sfi_events){
        .count = choose_regions(survey, chosen, left_out), .starts = starts, .probabilities = probabilities};
    for (int64_t i = 0; i < events->count; i++)
        starts[i + 1] = starts[i] + chosen[i]->plane_count;
    const int64_t count = starts[events->count];
    if (count > SFI_MOST_PLANES)
        return SFEM_OK;
    double *alphas = SFI_NEW(arena, double, count *n), *betas = SFI_NEW(arena, double, count);
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < events->count; i++) {
        probabilities[i] = chosen[i]->probability;
        sfi_copy(chosen[i]->plane_count * n, chosen[i]->alphas, alphas + starts[i] * n);
        sfi_copy(chosen[i]->plane_count, chosen[i]->betas, betas + starts[i]);
    }
    return sfi_planes_start(arena, count, n, alphas, betas, &events->planes);
}

static sfem_status add_importance(sfi_space *space, sfi_design_point design, double weight,
                                  const sfi_table *importance) {
    sfi_arena arena = {.context = space->job->context};
    sfem_result own = {.arena = &arena};
    const sfi_design_points alone = {.space = space, .found = {&design, 1, 1}};
    const sfem_status status = sfi_record_design_points(&alone, &own);
    if (status == SFEM_OK)
        sfi_add_scaled(importance->count, weight, own.tables[SFEM_IMPORTANCE].values, importance->values);
    sfi_arena_release(&arena);
    return status;
}

/* A cut set that fails at the origin is left by way of any of its members. */
static sfem_status add_region_importance(const sfi_survey *survey, sfi_space *space, const sfi_region *region,
                                         const sfi_table *importance) {
    const sfi_system *system = survey->system;
    if (region->design.beta >= 0 || region->plane_count == 1)
        return add_importance(space, region->design, region->probability, importance);
    for (int64_t i = system->starts[region->cut_set]; i < system->starts[region->cut_set + 1]; i++) {
        const sfi_member *member = sfi_survey_member(survey, system->members[i]);
        if (member->point_count > 0)
            SFI_TRY(add_importance(space, member->points[0],
                                   region->probability * sfi_normal_cdf(member->points[0].beta), importance));
    }
    return SFEM_OK;
}

static sfem_status record_points(const sfi_job *job, const sfi_survey *survey, sfem_result *result) {
    sfi_space space = survey->space;
    sfi_design_points points = {.space = &space};
    space.job = job;
    SFI_TRY(sfi_survey_list_points(survey, MOST_LISTED_POINTS, &points));
    SFI_TRY(sfi_record_design_points(&points, result));
    const sfi_table *importance = &result->tables[SFEM_IMPORTANCE];
    sfi_fill(importance->count, 0, importance->values);
    for (int64_t i = 0; i < survey->regions.count; i++)
        SFI_TRY(add_region_importance(survey, &space, &survey->regions.items[i], importance));
    sfi_result_normalise_importance(result);
    return SFEM_OK;
}

/* The likeliest cut sets come first. */
static sfem_status pass_on_doubts(const sfi_job *job, const sfi_survey *survey, sfem_result *result) {
    const sfi_system *system = survey->system;
    bool *is_seen = SFI_NEW(job->scratch, bool, job->states->count);
    if (!is_seen)
        return SFEM_ERROR_MEMORY;
    int64_t doubted = 0;
    for (int64_t r = 0; r < survey->regions.count; r++) {
        if (r > 0 && survey->regions.items[r].design.beta > survey->reach)
            continue;
        const int64_t cut_set = survey->regions.items[r].cut_set;
        for (int64_t i = system->starts[cut_set]; i < system->starts[cut_set + 1]; i++) {
            const int64_t which = system->members[i];
            const sfem_result *own = sfi_survey_member(survey, which)->result;
            if (is_seen[which] || (own->warnings.count == 0 && !own->message[0]))
                continue;
            is_seen[which] = true;
            if (doubted++ >= MOST_DOUBTS)
                continue;
            if (own->message[0])
                SFI_TRY(sfi_add_message(result->arena, &result->warnings, "member '%.80s', taken alone: %s",
                                        own->name, own->message));
            for (int64_t k = 0; k < own->warnings.count; k++)
                SFI_TRY(sfi_add_message(result->arena, &result->warnings, "member '%.80s', taken alone: %s",
                                        own->name, own->warnings.items[k]));
        }
    }
    return doubted > MOST_DOUBTS
               ? sfi_add_message(result->arena, &result->warnings,
                                 "%" PRId64 " more members have warnings of their own", doubted - MOST_DOUBTS)
               : SFEM_OK;
}

static sfem_status record_doubts(const sfi_survey *survey, double error, sfem_result *result) {
    sfi_arena *arena = result->arena;
    bool has_corner = false;
    for (int64_t i = 0; i < survey->regions.count; i++)
        has_corner = has_corner || sfi_cut_set_size(survey->system, survey->regions.items[i].cut_set) > 1;
    if (survey->passed_over > 0)
        SFI_TRY(sfi_add_message(arena, &result->steps,
                                "Left out %" PRId64 " of %" PRId64
                                " cut sets, which were safe at every probe up to a distance of %.3g.",
                                survey->passed_over, survey->system->cut_set_count, survey->reach));
    if (survey->empty > 0)
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "left out %" PRId64 " of %" PRId64
                                " cut sets, whose members were not found to fail together. "
                                "Unless they exclude each other, check Pf by sampling",
                                survey->empty, survey->system->cut_set_count));
    if (has_corner && survey->estimator == &sfi_sorm)
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "a cut set of several members has no second-order correction"));
    if (error > notable_error)
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "the multinormal integral is accurate only to about %.2g%%", 100 * error));
    return SFEM_OK;
}

static sfem_status integrate(const sfi_job *job, const sfi_survey *survey, sfem_result *result) {
    double *numbers = result->numbers;
    sfi_events events;
    double left_out = 0;
    SFI_TRY(list_events(job->scratch, survey, &events, &left_out));
    if (events.planes.count == 0)
        return sfi_result_reject(
            result, "more than %d tangent planes matter, which are too many to integrate: use sampling",
            SFI_MOST_PLANES);
    if (!(events.probabilities[0] > 1e-290))
        return sfi_result_reject(result,
                                 "to first order Pf is below 1e-290, which is too small to integrate");
    sfi_integral integral;
    bool is_complement = false;
    SFI_TRY(sfi_union_integrate(job->scratch, &events, &integral, &is_complement));
    SFI_TRY(sfi_union_bound(job->scratch, &events, left_out, numbers));
    double pf = is_complement ? 1 - integral.value : integral.value;
    const double error = integral.error / pf;
    if (!(error <= intolerable_error))
        return sfi_result_reject(result,
                                 "the multinormal integral did not settle: use the bounds, or sampling");
    /* The bounds may be tighter than the integral. */
    pf = fmin(fmax(pf, numbers[SFEM_DITLEVSEN_LOW]), numbers[SFEM_DITLEVSEN_HIGH]);
    numbers[SFEM_PF] = pf = fmin(fmax(pf, numbers[SFEM_UNIMODAL_LOW]), numbers[SFEM_UNIMODAL_HIGH]);
    const double beta = is_complement ? sfi_normal_quantile(integral.value) : -sfi_normal_quantile(pf);
    numbers[SFEM_BETA] = isfinite(beta) ? beta : NAN;
    sfi_result_accept(result);
    SFI_TRY(record_points(job, survey, result));
    SFI_TRY(pass_on_doubts(job, survey, result));
    return record_doubts(survey, error, result);
}

sfem_status sfi_system_integrate(const sfi_job *job, int64_t which, const sfi_estimator *estimator) {
    sfem_result *result = &job->results->each[which];
    sfi_survey *survey = NULL;
    SFI_TRY(sfi_survey_system(job, which, estimator, &survey));
    SFI_TRY(sfi_survey_rank(survey, result));
    if (survey->unresolved >= 0 || survey->regions.count == 0 || sfi_survey_is_exhausted(survey))
        return explain_failure(survey, result);
    return integrate(job, survey, result);
}
