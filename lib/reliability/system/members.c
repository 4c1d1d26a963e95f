/* The members of a system, one at a time. They are searched in results of their own, which carry on the
 * system's count of evaluations, so that a member's result is the same with or without the system. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/system/survey.h"

enum { MOST_AXES = 32, DIRECTIONS = 8, DESCENTS = 4 };

static double *evaluations_of(const sfi_survey *survey, int64_t member) {
    return &survey->job.results->each[member].numbers[SFEM_EVALUATIONS];
}

sfi_design_point sfi_copy_design_point(const sfi_space *space, const sfi_design_point *design) {
    sfi_arena *arena = space->job->scratch;
    sfi_design_point copy = *design;
    sfi_point *point = &copy.point;
    double **vectors[] = {&point->u,     &point->normal, &point->z,   &point->x,
                          &point->slope, &point->by_x,   &point->by_z};
    for (int32_t i = 0; i < SFI_COUNT(vectors); i++)
        *vectors[i] =
            sfi_arena_copy(arena, *vectors[i],
                           i < 2 ? space->dimension : space->job->states->joint->row_count, sizeof(double));
    return copy;
}

static sfem_status keep_points(const sfi_survey *survey, int64_t count, const sfi_design_point *points,
                               sfi_member *member) {
    sfi_job job = survey->job;
    sfi_space lasting = survey->space;
    job.scratch = &survey->system->memory->arena;
    lasting.job = &job;
    member->points = SFI_NEW(job.scratch, sfi_design_point, count);
    member->betas = SFI_NEW(job.scratch, double, count);
    for (int64_t i = 0; i < count && !job.scratch->failed; i++) {
        member->points[i] = sfi_copy_design_point(&lasting, &points[i]);
        member->betas[i] = points[i].beta;
    }
    if (job.scratch->failed)
        return SFEM_ERROR_MEMORY;
    member->point_count = count;
    return SFEM_OK;
}

static sfem_status recall_point(sfi_survey *survey, sfi_member *member) {
    const sfi_joint *joint = survey->job.states->joint;
    const sfi_linearisation *at = &member->result->linearisation;
    sfi_design_point design = {
        .point = survey->probe, .beta = at->beta, .curvature_factor = 1, .alignment = 1};
    design.is_explored = true;
    sfi_point *point = &design.point;
    sfi_copy(joint->row_count, at->by_x, point->by_x);
    sfi_copy(joint->row_count, at->by_z, point->by_z);
    sfi_joint_pull_back(joint, at->by_z, survey->space.scratch, point->normal);
    sfi_scale(joint->dimension, 1 / at->steepness, point->normal, point->normal);
    sfi_scale(joint->dimension, -at->beta, point->normal, point->u);
    point->steepness = at->steepness;
    point->g = 0;
    SFI_TRY(sfi_joint_map_point(joint, point->u, survey->space.scratch, point->z, point->x, point->slope));
    return keep_points(survey, 1, &design, member);
}

static sfem_status find_points(const sfi_survey *survey, const sfi_job *job, int64_t which,
                               sfi_member *member) {
    sfem_result *result = &job->results->each[which];
    char text[SFI_MESSAGE_SIZE];
    const char *reason = sfi_why_no_design_point(job, which, text);
    sfi_space space;
    sfi_design_points points = {0};
    sfi_space_start(&space, job, which);
    if (!reason)
        SFI_TRY(sfi_design_points_find(&space, &points));
    if (!reason && sfi_space_is_exhausted(&space))
        reason = "max_evaluations was reached before a design point was found and checked";
    member->unsettled = reason ? INFINITY : points.unsettled;
    member->may_be_more = points.may_be_more;
    if (!reason && points.has_nearest)
        return keep_points(survey, points.found.count, points.found.items, member);
    member->result = result;
    return reason ? sfi_result_reject(result, "%s", reason) : sfi_explain_setback(&points, result);
}

/* The planes move, so that they give the second-order probabilities. */
static void correct_betas(sfi_member *member) {
    const sfem_result *result = member->result;
    if (member->point_count == 1)
        member->betas[0] = result->numbers[SFEM_BETA];
    else if (member->point_count == result->parts[SFEM_PARTS_DESIGN_POINTS].count)
        for (int64_t i = 0; i < member->point_count; i++) {
            const double pf = result->parts[SFEM_PARTS_DESIGN_POINTS].items[i]->numbers[SFEM_PF];
            member->betas[i] = pf > 0 && pf < 1 ? -sfi_normal_quantile(pf) : member->betas[i];
        }
}

static sfem_status search(sfi_survey *survey, const sfi_job *job, int64_t which, sfi_member *member) {
    member->unsettled = INFINITY;
    member->result = &survey->outer->results->each[which];
    if (survey->estimator && job->states->each[which].is_hidden) {
        member->result = &job->results->each[which];
        SFI_TRY(survey->estimator->estimate_one(job, which));
    }
    if (survey->estimator && member->result->message[0])
        return SFEM_OK;
    if (member->result->linearisation.z && member->result->parts[SFEM_PARTS_DESIGN_POINTS].count == 1)
        SFI_TRY(recall_point(survey, member));
    else
        SFI_TRY(find_points(survey, job, which, member));
    if (survey->estimator == &sfi_sorm)
        correct_betas(member);
    return SFEM_OK;
}

sfem_status sfi_survey_search(sfi_survey *survey, int64_t member) {
    sfi_member *record = &survey->system->memory->members[member];
    if (record->is_searched)
        return SFEM_OK;
    sfi_arena scratch = {.context = survey->job.context};
    sfi_job job = survey->job;
    job.scratch = &scratch;
    *evaluations_of(survey, member) = *sfi_survey_evaluations(survey);
    const sfem_status status = search(survey, &job, member, record);
    *sfi_survey_evaluations(survey) = *evaluations_of(survey, member);
    sfi_arena_release(&scratch);
    /* Another system may have evaluations left for it. */
    record->is_searched = status == SFEM_OK && (record->point_count > 0 || !sfi_survey_is_exhausted(survey));
    return status;
}

sfem_status sfi_survey_values(sfi_survey *survey, int64_t count, const int64_t *members, const double *u,
                              double *g) {
    const sfi_limit_states *states = survey->job.states;
    sfi_point *probe = &survey->probe;
    double *evaluations = sfi_survey_evaluations(survey);
    sfi_fill(count, NAN, g);
    if (sfi_survey_is_exhausted(survey) || !sfi_all_finite(survey->space.dimension, u))
        return SFEM_OK;
    SFI_TRY(sfi_report_progress(survey->job.context, survey->outer->results->each[survey->which].method, NAN,
                                (int64_t)*evaluations));
    ++*evaluations;
    SFI_TRY(sfi_joint_map_point(states->joint, u, survey->space.scratch, probe->z, probe->x, probe->slope));
    for (int64_t i = 0; i < count; i++)
        SFI_TRY(states->operations->value(states->self, members[i], probe->x, &g[i]));
    return SFEM_OK;
}

sfem_status sfi_survey_linearise(sfi_survey *survey, int64_t count, const int64_t *members, const double *u,
                                 sfi_point *points) {
    double *evaluations = sfi_survey_evaluations(survey);
    const double before = *evaluations;
    for (int64_t i = 0; i < count; i++) {
        sfi_space space = survey->space;
        space.which = members[i];
        *evaluations_of(survey, members[i]) = before;
        sfi_copy(space.dimension, u, points[i].u);
        SFI_TRY(sfi_space_evaluate(&space, &points[i]));
        SFI_TRY(sfi_space_differentiate(&space, &points[i]));
        *evaluations = fmax(*evaluations, *evaluations_of(survey, members[i]));
    }
    return SFEM_OK;
}

/* Evaluates at `u`, then follows the slope round the sphere of radius `reach`. */
static sfem_status descend(sfi_survey *survey, int64_t member, double reach, bool *is_safe, bool *has_slope) {
    double *u = survey->direction;
    const sfi_point *probe = &survey->probe;
    for (int32_t step = 0; step < DESCENTS && *is_safe; step++) {
        SFI_TRY(sfi_survey_linearise(survey, 1, &member, u, &survey->probe));
        double g = probe->g;
        if (isnan(g))
            SFI_TRY(sfi_survey_values(survey, 1, &member, u, &g));
        *is_safe = g > 0;
        if (!sfi_has_direction(probe))
            break;
        *has_slope = true;
        if (sfi_dot(survey->space.dimension, u, probe->normal) < -0.9999 * reach)
            break;
        sfi_scale(survey->space.dimension, -reach, probe->normal, u);
    }
    return SFEM_OK;
}

sfem_status sfi_survey_stays_safe(sfi_survey *survey, int64_t member, double reach, bool *is_safe) {
    const sfi_limit_states *states = survey->job.states;
    const int64_t n = survey->space.dimension;
    double *u = survey->direction;
    bool has_slope = false;
    int32_t axes = 0;
    *is_safe = true;
    sfi_fill(n, 0, u);
    SFI_TRY(descend(survey, member, reach, is_safe, &has_slope));
    for (int64_t s = 0; s < states->joint->source_count && axes < MOST_AXES; s++) {
        if (!sfi_source_matters(states, member, s))
            continue;
        axes++;
        for (int32_t sign = -1; sign <= 1; sign += 2) {
            sfi_fill(n, 0, u);
            u[states->joint->sources[s].first_coordinate] = sign * reach;
            SFI_TRY(descend(survey, member, reach, is_safe, &has_slope));
        }
    }
    for (int32_t i = 0; i < DIRECTIONS && axes > 0; i++) {
        sfi_space_next_direction(&survey->space, u);
        sfi_scale(n, reach, u, u);
        SFI_TRY(descend(survey, member, reach, is_safe, &has_slope));
    }
    /* Probes on a plateau say nothing of where it ends. */
    const sfi_limit_state *traits = &states->each[member];
    if (axes > 1 && !has_slope && (traits->has_branches || !traits->has_gradient))
        *is_safe = false;
    return SFEM_OK;
}
