/* The first-order reliability method: Pf = Phi(-beta), where beta is the distance from the origin of standard
 * normal space to the nearest point of the failure surface, and is negative if the origin fails. */
#include "reliability/point/form.h"

#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/point/branches.h"

static const double notable_curvature_factor = 1.5;
static const double notable_alignment = 0.6;

/* Of the logarithm of the density, between the tangent plane and the surface. */
static const double notable_fall = 1.5;

/* A rival whose beta^2 is greater by this much adds less than a millionth. */
static const double negligible_excess = 28;

sfem_status sfi_warn_of_other_regions(const sfi_design_points *points, sfem_result *result) {
    const sfi_limit_state *traits = &points->space->job->states->each[points->space->which];
    const char *text = NULL;
    if (points->may_be_more)
        text = "there were more leads to design points than could be followed: check Pf by sampling";
    else if (traits->has_branches)
        text =
            "the limit state has branches (min, max or if), and the method counts only those at the design "
            "points that it found: check Pf by sampling";
    else if (traits->has_modes)
        text = "the method counts only the buckling mode or weak place at a design point: if others are near "
               "it, check Pf by sampling";
    else if (points->found.items[0].alignment < notable_alignment)
        text =
            "what matters at the design point is not what matters at the medians. So nonlinear a limit state "
            "may have other design points, such as one for each weak link: check Pf by sampling";
    return text ? sfi_add_message(result->arena, &result->warnings, "%s", text) : SFEM_OK;
}

sfem_status sfi_warn_of_search(const sfi_design_points *points, sfem_result *result) {
    const sfi_design_point *design = &points->found.items[0];
    if (isnan(points->space->origin_value))
        SFI_TRY(sfi_add_message(
            result->arena, &result->warnings,
            "the limit state has no value at the medians, so Pf may mean little: check it by sampling"));
    if (!design->is_corner &&
        design->error > 10 * points->space->job->options->tolerance * fmax(1, fabs(design->beta)))
        SFI_TRY(sfi_add_message(
            result->arena, &result->warnings,
            "the search settled beta only to about %.0e: the limit state may be noisy or not smooth",
            design->error));
    return SFEM_OK;
}

/* A surface may be flat at the design point and bend further out. Two points of the tangent plane, as far out
 * as a sample would be, show that. A smooth model is spared the solves. */
static sfem_status warn_of_late_bend(const sfi_design_points *points, sfem_result *result) {
    sfi_space *space = points->space;
    const sfi_limit_state *traits = &space->job->states->each[space->which];
    const sfi_design_point *design = &points->found.items[0];
    const int64_t n = space->dimension;
    if (n == 1 || (traits->is_costly && !traits->may_have_kinks))
        return SFEM_OK;
    sfi_point probe = sfi_space_new_point(space);
    double *aside = sfi_space_new_vector(space);
    if (space->job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    sfi_space_next_direction(space, aside);
    sfi_add_scaled(n, -sfi_dot(n, aside, design->point.normal), design->point.normal, aside);
    double gap = 0;
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        sfi_copy(n, design->point.u, probe.u);
        sfi_add_scaled(n, sign * sqrt((double)(n - 1)) / sfi_norm(n, aside), aside, probe.u);
        SFI_TRY(sfi_space_evaluate(space, &probe));
        gap += 0.5 * probe.g / design->point.steepness;
    }
    if (!(fabs(gap) * fmax(1, fabs(design->beta)) > notable_fall))
        return SFEM_OK;
    return sfi_add_message(
        result->arena, &result->warnings,
        "the failure surface leaves its tangent plane beside the design point, so Pf may be "
        "too %s: check it by sampling",
        gap > 0 ? "high" : "low");
}

static sfem_status warn_of_shape(const sfi_design_points *points, sfem_result *result) {
    const sfi_design_point *design = &points->found.items[0];
    const double factor = design->curvature_factor;
    const char *smaller = design->beta < 0 ? "1 - Pf" : "Pf";
    if (design->is_corner)
        return sfi_add_message(
            result->arena, &result->warnings,
            "the design point is a corner of the failure surface, where FORM overstates %s, "
            "often many times over: use sampling",
            smaller);
    if (factor > 100 || factor < 0.01) /* too far out for the estimate itself to mean anything */
        return sfi_add_message(result->arena, &result->warnings,
                               "the failure surface is so strongly curved at the design point that Pf may "
                               "be wrong by orders of magnitude: use sampling");
    if (factor > notable_curvature_factor || factor < 1 / notable_curvature_factor)
        return sfi_add_message(
            result->arena, &result->warnings,
            "the failure surface is strongly curved at the design point, and the true %s may be "
            "%.2g times FORM's: check it by sampling",
            smaller, factor);
    return warn_of_late_bend(points, result);
}

static sfem_status warn_of_rivals(const sfi_design_points *points, sfem_result *result) {
    const double beta = points->found.items[0].beta;
    const double rival =
        fmin(points->unsettled, points->found.count > 1 ? fabs(points->found.items[1].beta) : INFINITY);
    if (rival * rival > beta * beta + negligible_excess)
        return sfi_warn_of_other_regions(points, result);
    return sfi_add_message(
        result->arena, &result->warnings,
        "there is another design point or failure region, at a distance of %.4g. FORM counts "
        "only the nearest, so Pf is too %s: check it by sampling",
        rival, beta < 0 ? "high" : "low");
}

sfem_status sfi_form_locate(const sfi_job *job, int64_t which, sfi_space *space, sfi_design_points *points) {
    sfem_result *result = &job->results->each[which];
    char text[SFI_MESSAGE_SIZE];
    const char *reason = sfi_why_no_design_point(job, which, text);
    points->has_nearest = false;
    if (reason)
        return sfi_result_reject(result, "%s", reason);
    sfi_space_start(space, job, which);
    sfem_status status = sfi_design_points_find(space, points);
    if (status == SFEM_OK)
        status = sfi_search_from_branches(points);
    result->numbers[SFEM_ITERATIONS] = (double)points->iterations;
    if (status == SFEM_CANCELLED && !isnan(points->last_value))
        SFI_TRY(sfi_result_reject(
            result, "cancelled, with the search at a distance of %.4g, where the limit state is %.4g",
            points->last_radius, points->last_value));
    SFI_TRY(status);
    if (sfi_space_is_exhausted(space)) {
        points->has_nearest = false;
        return sfi_result_reject(result,
                                 "max_evaluations was reached before a design point was found and checked");
    }
    return points->has_nearest ? sfi_record_design_points(points, result)
                               : sfi_explain_setback(points, result);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfem_result *result = &job->results->each[which];
    sfi_space space;
    sfi_design_points points;
    SFI_TRY(sfi_form_locate(job, which, &space, &points));
    if (!points.has_nearest)
        return SFEM_OK;
    SFI_TRY(warn_of_rivals(&points, result));
    SFI_TRY(warn_of_shape(&points, result));
    SFI_TRY(sfi_warn_of_search(&points, result));
    result->numbers[SFEM_BETA] = points.found.items[0].beta;
    result->numbers[SFEM_PF] = sfi_normal_cdf(-points.found.items[0].beta);
    sfi_result_accept(result);
    return SFEM_OK;
}

const sfi_estimator sfi_form = {.name = "form", .estimate_one = estimate};
