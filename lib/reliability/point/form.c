/* The first-order reliability method: Pf = Phi(-beta), where beta is the distance from the origin of standard
 * normal space to the nearest point of the failure surface, and is negative if the origin fails. */
#include "prob/normal.h"
#include "reliability/point/design_point.h"

static const double notable_curvature_factor = 1.5;
static const double notable_alignment = 0.6;

static sfem_status record_doubts(const sfi_design_points *points, sfem_result *result) {
    const sfi_space *space = points->space;
    const sfi_design_point *design = &points->found.items[0];
    const double rival_beta =
        fmin(points->unsettled, points->found.count > 1 ? fabs(points->found.items[1].beta) : INFINITY);
    sfi_arena *arena = result->arena;
    const double factor = design->curvature_factor;
    if (isfinite(rival_beta))
        SFI_TRY(sfi_add_message(
            arena, &result->warnings,
            "there is another design point or failure region, at a distance of %.4g. FORM counts "
            "only the nearest, so Pf is too %s: check it by sampling",
            rival_beta, design->beta < 0 ? "high" : "low"));
    else if (space->job->states->each[space->which].has_branches)
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "the limit state has branches (min, max or if), and FORM counts only the one "
                                "at the design point: check Pf by sampling"));
    else if (space->job->states->each[space->which].has_modes)
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "FORM counts only the buckling mode at the design point: if others are near "
                                "it, check Pf by sampling"));
    else if (design->alignment < notable_alignment)
        SFI_TRY(sfi_add_message(
            arena, &result->warnings,
            "what matters at the design point is not what matters at the medians. So nonlinear a limit state "
            "may have other design points, such as one for each weak link: check Pf by sampling"));
    if (factor > 100 || factor < 0.01) /* too far out for the estimate itself to mean anything */
        SFI_TRY(sfi_add_message(arena, &result->warnings,
                                "the failure surface is so strongly curved at the design point that Pf may "
                                "be wrong by orders of magnitude: use sampling"));
    else if (factor > notable_curvature_factor || factor < 1 / notable_curvature_factor)
        SFI_TRY(sfi_add_message(
            arena, &result->warnings,
            "the failure surface is strongly curved at the design point, and the true %s may be "
            "%.2g times FORM's: check it by sampling",
            design->beta < 0 ? "1 - Pf" : "Pf", factor));
    if (isnan(space->origin_value))
        SFI_TRY(sfi_add_message(
            arena, &result->warnings,
            "the limit state has no value at the medians, so Pf may mean little: check it by sampling"));
    if (design->error > 10 * space->job->options->tolerance * fmax(1, fabs(design->beta)))
        SFI_TRY(sfi_add_message(
            arena, &result->warnings,
            "the search settled beta only to about %.0e: the limit state may be noisy or not smooth",
            design->error));
    return SFEM_OK;
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfem_result *result = &job->results->each[which];
    char text[SFI_MESSAGE_SIZE];
    const char *reason = sfi_why_no_design_point(job, which, text);
    if (reason)
        return sfi_result_reject(result, "%s", reason);
    sfi_space space;
    sfi_design_points points;
    sfi_space_start(&space, job, which);
    const sfem_status status = sfi_design_points_find(&space, &points);
    result->numbers[SFEM_ITERATIONS] = (double)points.iterations;
    if (status == SFEM_CANCELLED && !isnan(points.last_value))
        SFI_TRY(sfi_result_reject(
            result, "cancelled, with the search at a distance of %.4g, where the limit state is %.4g",
            points.last_radius, points.last_value));
    SFI_TRY(status);
    if (sfi_space_is_exhausted(&space))
        return sfi_result_reject(result,
                                 "max_evaluations was reached before a design point was found and checked");
    if (!points.has_nearest)
        return sfi_explain_setback(&points, result);
    SFI_TRY(sfi_record_design_points(&points, result));
    SFI_TRY(record_doubts(&points, result));
    result->numbers[SFEM_BETA] = points.found.items[0].beta;
    result->numbers[SFEM_PF] = sfi_normal_cdf(-points.found.items[0].beta);
    sfi_result_accept(result);
    return SFEM_OK;
}

const sfi_estimator sfi_form = {.name = "form", .estimate_one = estimate};
