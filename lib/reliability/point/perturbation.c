/* The second-moment perturbation method: FOSM's standard deviation, the mean of second_order.c, and
 *
 *   beta = mean / std,   Pf = Phi(-beta) */
#include "reliability/point/perturbation.h"

#include "reliability/point/fosm.h"
#include "reliability/sampling/statistics.h"

#include <inttypes.h>

static const char no_value_nearby[] = "has no value right beside the means";
static const char not_smooth[] = "has a kink at the means, or too few digits there";

/* A second-order term of this many standard deviations says that the next ones matter too. */
static const double large_term = 0.5;

static sfem_status warn_of_term(sfi_arena *arena, sfi_messages *warnings, const char *name,
                                const sfi_expanded *output) {
    const double term = fabs(output->mean - output->at_means);
    if (output->step_error > 0.02 * term &&
        output->step_error > 1e-3 * output->std + 1e-6 * fabs(output->at_means))
        SFI_TRY(sfi_add_message(arena, warnings,
                                "the mean of '%.80s' may be off by about %.1g: its second-order term of %.3g "
                                "depends on the step of the differences, through rounding or a kink",
                                name, output->step_error, term));
    if (!(term > large_term * output->std && term > 1e-6 * fabs(output->at_means) &&
          term > 100 * output->step_error))
        return SFEM_OK;
    return sfi_add_message(arena, warnings,
                           "'%.80s' is far from linear: the second-order term of its mean is %.3g, and its "
                           "standard deviation to first order only %.3g. Check both by sampling",
                           name, term, output->std);
}

static sfem_status std_by_gradient(const sfi_job *job, int64_t which, double *std) {
    const sfi_joint *joint = job->states->joint;
    double *x = sfi_allocate(job->context, 2 * joint->row_count + joint->source_count, sizeof *x);
    if (!x)
        return SFEM_ERROR_MEMORY;
    double *by_x = x + joint->row_count;
    sfi_joint_means(joint, x);
    sfem_status status = sfi_report_progress(job->context, "perturbation", NAN, 0);
    if (status == SFEM_OK)
        status = job->states->operations->gradient(job->states->self, which, x, by_x);
    if (status == SFEM_OK)
        *std = sfi_linear_std(joint, by_x, by_x + joint->row_count);
    sfi_release(job->context, x);
    return status;
}

sfem_status sfi_finish_response(const sfi_job *job, int64_t which, sfi_expanded *output, sfi_arena *arena,
                                sfi_messages *warnings) {
    const char *name = job->states->response_names[which - job->states->count];
    const char *unbounded = sfi_source_without_variance(job->states, which);
    if (unbounded || !isfinite(output->at_means)) {
        output->mean = output->std = NAN;
        return unbounded ? sfi_add_message(arena, warnings,
                                           "'%.80s' has no moments, as '%.80s' has no finite variance", name,
                                           unbounded)
                         : sfi_add_message(arena, warnings, "'%.80s' has no finite value at the means", name);
    }
    const bool is_defined = !isnan(output->mean), is_rough = sfi_is_rough(output);
    SFI_TRY(std_by_gradient(job, which, &output->std));
    output->std_error = 0;
    if (is_defined && !is_rough)
        return warn_of_term(arena, warnings, name, output);
    /* A linear response that is zero by statics is all rounding, and far smaller than its differences. */
    if (is_defined && !job->states->response_may_have_kinks[which - job->states->count] &&
        fabs(output->at_means) < output->roughness) {
        output->mean = output->at_means;
        return SFEM_OK;
    }
    output->mean = NAN;
    return sfi_add_message(arena, warnings, "'%.80s' %s, so it has no mean to second order", name,
                           is_defined ? not_smooth : no_value_nearby);
}

static sfem_status describe(const sfi_second_order *found, const sfi_expanded *output, sfem_result *result) {
    if (found->probes == 0)
        return sfi_add_message(result->arena, &result->steps,
                               "Differences along all %" PRId64 " modes took the mean from %.7g to %.7g",
                               found->modes, output->at_means, output->mean);
    SFI_TRY(sfi_add_message(result->arena, &result->steps,
                            "Differences along %" PRId64 " of %" PRId64 " modes, and %" PRId64
                            " random directions among the rest, took the mean from %.7g to %.7g",
                            found->listed, found->modes, found->probes, output->at_means, output->mean));
    return sfi_add_message(result->arena, &result->warnings,
                           "with %" PRId64
                           " modes the second-order term is estimated: the mean has a standard "
                           "error of %.2g",
                           found->modes, output->mean_error);
}

static sfem_status finish_limit_state(const sfi_job *job, int64_t which, const sfi_second_order *found) {
    sfem_result *result = &job->results->each[which];
    SFI_TRY(sfi_fosm_find_moments(job, which));
    const bool has_value = !isnan(result->numbers[SFEM_MEAN]), has_scatter = !result->message[0];
    result->numbers[SFEM_EVALUATIONS] += (double)found->evaluations;
    result->numbers[SFEM_MEAN_FIRST_ORDER] = result->numbers[SFEM_MEAN];
    result->numbers[SFEM_MEAN] = NAN;
    if (!has_value)
        return SFEM_OK;
    if (!found->outputs)
        return sfi_result_reject(result, "max_evaluations is too low for the mean to second order");
    sfi_expanded output = found->outputs[which];
    if (isnan(output.mean) || sfi_is_rough(&output))
        return sfi_result_reject(result, "the limit state %s, so it has no mean to second order",
                                 isnan(output.mean) ? no_value_nearby : not_smooth);
    result->numbers[SFEM_MEAN] = output.mean;
    SFI_TRY(describe(found, &output, result));
    if (!has_scatter)
        return SFEM_OK;
    sfi_fosm_find_index(result);
    output.std = result->numbers[SFEM_STD];
    SFI_TRY(warn_of_term(result->arena, &result->warnings, result->name, &output));
    return sfi_add_message(
        result->arena, &result->warnings,
        "beta is the mean over the standard deviation, from an expansion at the means: Pf can "
        "be far off unless the limit state is linear and its variables normal");
}

static sfem_status finish_statistics(const sfi_job *job, int64_t index, const sfi_second_order *found) {
    sfem_statistics *statistics = job->results->responses[index];
    if (!found->outputs)
        return sfi_add_message(statistics->arena, &statistics->warnings,
                               "max_evaluations is too low for the moments");
    const int64_t which = job->states->count + index;
    sfi_expanded *output = &found->outputs[which];
    SFI_TRY(sfi_finish_response(job, which, output, statistics->arena, &statistics->warnings));
    statistics->expanded =
        (sfi_expanded_moments){true, output->mean, found->probes > 0 ? output->mean_error : NAN, output->std};
    return SFEM_OK;
}

static sfem_status estimate_all(const sfi_job *job) {
    const sfi_limit_states *states = job->states;
    bool *wanted = SFI_NEW(job->scratch, bool, states->count + states->response_count);
    if (!wanted)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < states->count + states->response_count; i++)
        wanted[i] = i >= states->count || (!states->each[i].is_hidden && !states->each[i].system);
    sfi_second_order found;
    SFI_TRY(sfi_second_order_find(job, wanted, &found));
    for (int64_t i = 0; i < states->count; i++) {
        sfi_arena scratch = {.context = job->context};
        sfi_job own = *job;
        own.scratch = &scratch;
        const sfem_status status = wanted[i] ? finish_limit_state(&own, i, &found) : SFEM_OK;
        sfi_arena_release(&scratch);
        SFI_TRY(status);
    }
    for (int64_t i = 0; i < states->response_count; i++)
        SFI_TRY(finish_statistics(job, i, &found));
    return SFEM_OK;
}

const sfi_estimator sfi_perturbation = {
    .name = "perturbation", .estimate_all = estimate_all, .expands = true};
