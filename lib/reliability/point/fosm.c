/* The mean-value first-order second-moment method:
 *
 *   beta = g(m) / sqrt(v' R v),   v_i = s_i dg/dx_i at m
 *
 * with m the means, s the standard deviations and R the Pearson correlations. Pf = Phi(-beta) is exact only
 * for a linear function of normal variables. */
#include "reliability/point/fosm.h"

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
        for (int64_t other = joint->variable_count; other < s; other++)
            if (sfi_joint_shares_coordinates(joint, s, other))
                total += 2 * source->pearson_product(source->field, v + source->first_row,
                                                     joint->sources[other].field,
                                                     v + joint->sources[other].first_row);
    }
    const sfi_correlated *group = &joint->correlated;
    for (int64_t i = 0; i < group->count; i++)
        for (int64_t j = 0; j < i; j++)
            total +=
                2 * group->pearson[i * group->count + j] * v[group->variables[i]] * v[group->variables[j]];
    return total;
}

static void find_deviations(const sfi_joint *joint, double *deviations) {
    for (const sfi_source *source = joint->sources; source < joint->sources + joint->source_count; source++) {
        const double deviation = sfi_distribution_summarise(source->marginal)->std;
        sfi_fill(source->row_count, isfinite(deviation) ? deviation : 0, deviations + source->first_row);
    }
}

const char *sfi_source_without_variance(const sfi_limit_states *states, int64_t which) {
    for (int64_t s = 0; s < states->joint->source_count; s++)
        if (!isfinite(sfi_distribution_summarise(states->joint->sources[s].marginal)->std) &&
            states->operations->depends_on(states->self, which, s))
            return states->joint->sources[s].name;
    return NULL;
}

double sfi_linear_std(const sfi_joint *joint, double *by_x, double *shares) {
    for (const sfi_source *source = joint->sources; source < joint->sources + joint->source_count; source++) {
        const double deviation = sfi_distribution_summarise(source->marginal)->std;
        for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++)
            by_x[row] = deviation > 0 && isfinite(deviation) ? by_x[row] * deviation : 0;
    }
    const double size = sfi_norm(joint->row_count, by_x);
    if (size == 0 || !isfinite(size))
        return size;
    sfi_scale(joint->row_count, 1 / size, by_x, by_x);
    const double share = variance(joint, by_x, shares);
    return share > 1e-14 ? size * sqrt(share) : 0;
}

static sfem_status conclude(const sfi_job *job, sfem_result *result, double *by_x) {
    const sfi_joint *joint = job->states->joint;
    SFI_TRY(sfi_result_add_table(result, SFEM_IMPORTANCE, joint->source_count, job->results->source_names));
    const double std = sfi_linear_std(joint, by_x, result->tables[SFEM_IMPORTANCE].values);
    if (std > 0 && isfinite(std)) {
        sfi_result_normalise_importance(result);
        result->numbers[SFEM_STD] = std;
        sfi_result_accept(result);
        return SFEM_OK;
    }
    result->tables[SFEM_IMPORTANCE].count = 0;
    if (std != 0)
        return sfi_result_reject(result, "the limit state has no finite gradient at the means");
    if (sfi_norm(joint->row_count, by_x) == 0)
        return sfi_result_reject(
            result, "the limit state has no slope at the means, so to first order it has no scatter");
    return sfi_result_reject(result, "the correlations cancel the limit state's scatter, to first order");
}

sfem_status sfi_fosm_find_moments(const sfi_job *job, int64_t which) {
    const sfi_joint *joint = job->states->joint;
    sfem_result *result = &job->results->each[which];
    const char *unbounded = sfi_source_without_variance(job->states, which);
    if (unbounded)
        return sfi_result_reject(result, "'%.80s' has no finite variance, which a second-moment method needs",
                                 unbounded);
    double *x = SFI_NEW(job->scratch, double, joint->row_count);
    double *deviations = SFI_NEW(job->scratch, double, joint->row_count);
    double *by_x = SFI_NEW(job->scratch, double, joint->row_count);
    if (job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    sfi_joint_means(joint, x);
    find_deviations(joint, deviations);
    double g = NAN;
    SFI_TRY(sfi_value_at(job, which, x, &g));
    if (!isfinite(g))
        return sfi_result_reject(result, "the limit state has no value at the means");
    result->numbers[SFEM_MEAN] = g;
    SFI_TRY(sfi_gradient_at(job, which, x, g, deviations, by_x));
    return conclude(job, result, by_x);
}

void sfi_fosm_find_index(sfem_result *result) {
    result->numbers[SFEM_BETA] = result->numbers[SFEM_MEAN] / result->numbers[SFEM_STD];
    result->numbers[SFEM_PF] = sfi_normal_cdf(-result->numbers[SFEM_BETA]);
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    sfem_result *result = &job->results->each[which];
    SFI_TRY(sfi_fosm_find_moments(job, which));
    if (result->message[0])
        return SFEM_OK;
    sfi_fosm_find_index(result);
    return sfi_add_message(
        result->arena, &result->warnings,
        "FOSM uses only the means, the standard deviations and the slope at the means: Pf can be "
        "far off unless the limit state is linear and its variables normal");
}

const sfi_estimator sfi_fosm = {.name = "fosm", .estimate_one = estimate};
