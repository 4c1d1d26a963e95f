/* The mean-value first-order second-moment method:
 *
 *   beta = g(m) / sqrt(v' R v),   v_i = s_i dg/dx_i at m
 *
 * with m the means, s the standard deviations and R the Pearson correlations. Pf = Phi(-beta) is exact only
 * for a linear function of normal variables. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/point/single_point.h"

/* Writes each source's own variance, and returns that of the whole. */
static double variance(const sfi_joint *joint, const double *v, double *shares) {
    double total = 0;
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        shares[s] = s < joint->variable_count ? v[s] * v[s]
                                              : source->pearson_form(source->field, v + source->first_row);
        total += shares[s];
    }
    const sfi_correlated *group = &joint->correlated;
    for (int64_t i = 0; i < group->count; i++)
        for (int64_t j = 0; j < i; j++)
            total +=
                2 * group->pearson[i * group->count + j] * v[group->variables[i]] * v[group->variables[j]];
    return total;
}

static sfem_status conclude(const sfi_job *job, sfem_result *result, double g, double *v) {
    const sfi_joint *joint = job->states->joint;
    const double size = sfi_norm(joint->row_count, v);
    if (!isfinite(size))
        return sfi_result_reject(result, "the limit state has no finite gradient at the means");
    if (size == 0)
        return sfi_result_reject(
            result, "the limit state has no slope at the means, so to first order it has no scatter");
    sfi_scale(joint->row_count, 1 / size, v, v);
    SFI_TRY(sfi_result_add_table(result, SFEM_IMPORTANCE, joint->source_count, job->results->source_names));
    const double share = variance(joint, v, result->tables[SFEM_IMPORTANCE].values);
    if (!(share > 1e-14)) {
        result->tables[SFEM_IMPORTANCE].count = 0;
        return sfi_result_reject(result, "the correlations cancel the limit state's scatter, to first order");
    }
    sfi_result_normalise_importance(result);
    result->numbers[SFEM_STD] = size * sqrt(share);
    result->numbers[SFEM_BETA] = g / result->numbers[SFEM_STD];
    result->numbers[SFEM_PF] = sfi_normal_cdf(-result->numbers[SFEM_BETA]);
    sfi_result_accept(result);
    return sfi_add_message(
        result->arena, &result->warnings,
        "FOSM uses only the means, the standard deviations and the slope at the means: Pf can be "
        "far off unless the limit state is linear and its variables normal");
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    const sfi_limit_states *states = job->states;
    const sfi_joint *joint = states->joint;
    sfem_result *result = &job->results->each[which];
    double *x = SFI_NEW(job->scratch, double, joint->row_count);
    double *deviations = SFI_NEW(job->scratch, double, joint->row_count);
    double *v = SFI_NEW(job->scratch, double, joint->row_count);
    if (job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    sfi_joint_means(joint, x);
    for (int64_t s = 0; s < joint->source_count; s++) {
        const sfi_source *source = &joint->sources[s];
        const double deviation = sfi_distribution_summarise(source->marginal)->std;
        if (isfinite(deviation))
            sfi_fill(source->row_count, deviation, deviations + source->first_row);
        else if (states->operations->depends_on(states->self, which, s))
            return sfi_result_reject(result, "'%.80s' has no finite variance, which FOSM needs",
                                     source->name);
    }
    double g = NAN;
    SFI_TRY(sfi_value_at(job, which, x, &g));
    if (!isfinite(g))
        return sfi_result_reject(result, "the limit state has no value at the means");
    result->numbers[SFEM_MEAN] = g;
    SFI_TRY(sfi_gradient_at(job, which, x, g, deviations, v));
    for (int64_t row = 0; row < joint->row_count; row++)
        v[row] = deviations[row] > 0 ? v[row] * deviations[row] : 0;
    return conclude(job, result, g, v);
}

const sfi_estimator sfi_fosm = {.name = "fosm", .estimate_one = estimate};
