/* Design points as a result shows them.
 *
 * The importance of a variable is proportional to (dG/dz)^2, with z its own standard normal image. For
 * independent variables that is the usual alpha^2; for correlated ones it is gamma^2, which unlike alpha^2
 * does not depend on their order. That of a field is the variance that it gives the linearised G. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/point/design_point.h"
#include "reliability/point/paraboloid.h"

static sfem_status record_tables(const sfi_job *job, const sfi_point *point, sfem_result *result) {
    const sfi_joint *joint = job->states->joint;
    SFI_TRY(sfi_result_add_table(result, SFEM_DESIGN_POINT, joint->row_count, job->results->row_names));
    SFI_TRY(sfi_result_add_table(result, SFEM_IMPORTANCE, joint->source_count, job->results->source_names));
    sfi_copy(joint->row_count, point->x, result->tables[SFEM_DESIGN_POINT].values);
    double *scratch = SFI_NEW(job->scratch, double, sfi_joint_scratch(joint));
    if (!scratch)
        return SFEM_ERROR_MEMORY;
    for (int64_t s = 0; s < joint->source_count; s++) {
        const double size = s < joint->variable_count
                                ? point->by_z[s]
                                : sfi_joint_field_deviation(joint, s, point->by_z, scratch);
        result->tables[SFEM_IMPORTANCE].values[s] = (size / point->steepness) * (size / point->steepness);
    }
    sfi_arena_discard(job->scratch, scratch);
    sfi_result_normalise_importance(result);
    return SFEM_OK;
}

static sfem_status record_linearisation(const sfi_joint *joint, const sfi_design_point *design,
                                        sfem_result *result) {
    const sfi_point *point = &design->point;
    result->linearisation = (sfi_linearisation){
        .z = sfi_arena_copy(result->arena, point->z, joint->row_count, sizeof(double)),
        .by_x = sfi_arena_copy(result->arena, point->by_x, joint->row_count, sizeof(double)),
        .by_z = sfi_arena_copy(result->arena, point->by_z, joint->row_count, sizeof(double)),
        .x = result->tables[SFEM_DESIGN_POINT].values,
        .steepness = point->steepness,
        .beta = design->beta,
        .u = sfi_arena_copy(result->arena, point->u, joint->dimension, sizeof(double)),
        .dimension = joint->dimension};
    return result->arena->failed ? SFEM_ERROR_MEMORY : SFEM_OK;
}

double sfi_weight_of(const sfi_design_points *points, int64_t i) {
    return exp(sfi_log_tail(fabs(points->found.items[i].beta)) -
               sfi_log_tail(fabs(points->found.items[0].beta)));
}

sfem_status sfi_record_design_points(const sfi_design_points *points, sfem_result *result) {
    const sfi_job *job = points->space->job;
    SFI_TRY(record_tables(job, &points->found.items[0].point, result));
    /* At a corner, the gradient of the one branch in force does not give the sensitivities. */
    if (!job->states->each[points->space->which].system && !points->found.items[0].is_corner)
        SFI_TRY(record_linearisation(job->states->joint, &points->found.items[0], result));
    double total = 0;
    for (int64_t i = 0; i < points->found.count; i++)
        total += sfi_weight_of(points, i);
    for (int64_t i = 0; i < points->found.count; i++) {
        const sfi_design_point *design = &points->found.items[i];
        sfem_result *part = NULL;
        SFI_TRY(sfi_result_add_part(result, SFEM_PARTS_DESIGN_POINTS, NULL, &part));
        SFI_TRY(record_tables(job, &design->point, part));
        part->numbers[SFEM_BETA] = design->beta;
        part->numbers[SFEM_PF] = sfi_normal_cdf(-design->beta);
        part->numbers[SFEM_SHARE] = sfi_weight_of(points, i) / total;
        sfi_result_accept(part);
    }
    return SFEM_OK;
}

sfem_status sfi_explain_setback(const sfi_design_points *points, sfem_result *result) {
    const sfi_space *space = points->space;
    const char *const lead = "found no design point";
    switch (points->setback) {
    case SFI_NO_VALUE:
        return sfi_result_reject(result, "%s: the limit state has no value at any point tried", lead);
    case SFI_NO_SLOPE:
        return sfi_result_reject(result, "%s: the limit state has no slope at any point tried", lead);
    case SFI_ONLY_TOUCHES:
        return sfi_result_reject(
            result, "%s: the limit state reaches zero at a distance of %.4g, but does not cross it", lead,
            points->last_radius);
    case SFI_NOT_NEAREST:
        return sfi_result_reject(
            result,
            "%s: the search ended at a distance of %.4g, but the failure surface comes nearer than "
            "that. Use sampling",
            lead, points->last_radius);
    default: break;
    }
    const char *ending = points->setback == SFI_STALLED ? "stalled" : "reached max_iterations";
    const char *cause =
        "The limit state never changed sign, so there may be no failure surface: check by sampling";
    if (isfinite(space->nearest_crossing) || space->job->states->each[space->which].may_have_kinks)
        cause = "It may have a corner, a jump or noise there, and this does not show that it is safe: use "
                "sampling";
    if (isfinite(space->nearest_crossing) && space->job->options->search == SFEM_SEARCH_HLRF)
        cause = "Plain HL-RF does not always converge: use the improved search";
    return sfi_result_reject(result,
                             "%s: the search %s at a distance of %.4g, where the limit state is %.4g. %s",
                             lead, ending, points->last_radius, points->last_value, cause);
}

const char *sfi_why_no_design_point(const sfi_job *job, int64_t which, char reason[SFI_MESSAGE_SIZE]) {
    const sfi_joint *joint = job->states->joint;
    bool is_random = false;
    for (int64_t s = 0; s < joint->source_count; s++) {
        if (!sfi_source_matters(job->states, which, s))
            continue;
        is_random = true;
        if (sfi_distribution_summarise(joint->sources[s].marginal)->discrete) {
            sfi_format(job->context, reason, SFI_MESSAGE_SIZE,
                       "'%.80s' is discrete, and FORM needs continuous variables: use sampling",
                       joint->sources[s].name);
            return reason;
        }
    }
    return is_random ? NULL : "found no design point: the limit state depends on nothing random";
}
