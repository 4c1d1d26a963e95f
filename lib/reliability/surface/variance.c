/* What the coefficients c of an orthonormal polynomial say of its distribution:
 *
 *   mean = c_0,   variance = sum c_j^2 over j > 0
 *
 * A source's first-order Sobol index is the share of the variance in terms of its coordinates alone, and its
 * total index that in all terms that have any of them. */
#include "linalg/vector.h"
#include "reliability/surface/fit.h"

static int64_t source_of(const sfi_batch *batch, int32_t coordinate) {
    const sfi_joint *joint = batch->job->states->joint;
    const int64_t place = batch->coordinates[coordinate];
    for (int64_t s = joint->variable_count; s < joint->source_count; s++) {
        const sfi_source *field = &joint->sources[s];
        if (field->row_count > 0 && place >= field->first_coordinate &&
            place < field->first_coordinate + field->root.rank)
            return s;
    }
    return place;
}

static void share_term(const sfi_batch *batch, const sfi_term *term, double share, sfem_result *result) {
    int64_t sources[SFI_MOST_FACTORS] = {0};
    int32_t count = 0;
    for (int32_t f = 0; f < term->count; f++) {
        sources[count] = source_of(batch, term->coordinates[f]);
        int32_t same = 0;
        while (sources[same] != sources[count])
            same++;
        if (same == count)
            result->tables[SFEM_SOBOL_TOTAL].values[sources[count++]] += share;
    }
    if (count == 1)
        result->tables[SFEM_SOBOL_FIRST].values[sources[0]] += share;
}

static bool has_correlated_sources(const sfi_batch *batch) {
    const sfi_limit_states *states = batch->job->states;
    const sfi_joint *joint = states->joint;
    for (int64_t i = 0; i < batch->dimension && joint->correlated.count > 0; i++)
        if (batch->coordinates[i] < joint->variable_count &&
            joint->correlated.position[batch->coordinates[i]] >= 0)
            return true;
    for (int64_t s = joint->variable_count; s < joint->source_count; s++)
        for (int64_t other = joint->variable_count; other < s && sfi_source_matters(states, batch->which, s);
             other++)
            if (sfi_joint_shares_coordinates(joint, s, other))
                return true;
    return false;
}

sfem_status sfi_record_variance(const sfi_batch *batch, const sfi_polynomial *polynomial) {
    static const sfem_table tables[] = {SFEM_SOBOL_FIRST, SFEM_SOBOL_TOTAL, SFEM_IMPORTANCE};
    const sfi_joint *joint = batch->job->states->joint;
    sfem_result *result = &batch->job->results->each[batch->which];
    const double std = sfi_norm(polynomial->count - 1, polynomial->coefficients + 1);
    result->numbers[SFEM_MEAN] = polynomial->coefficients[0];
    result->numbers[SFEM_STD] = std;
    if (has_correlated_sources(batch))
        return sfi_add_message(
            result->arena, &result->warnings,
            "there are no Sobol indices and no importance, because correlated variables and fields "
            "have no shares of the variance that are their own");
    if (!(std > 0))
        return SFEM_OK;
    for (int32_t i = 0; i < SFI_COUNT(tables); i++)
        SFI_TRY(
            sfi_result_add_table(result, tables[i], joint->source_count, batch->job->results->source_names));
    for (int64_t j = 1; j < polynomial->count; j++)
        share_term(batch, &polynomial->terms[j], pow(polynomial->coefficients[j] / std, 2), result);
    sfi_copy(joint->source_count, result->tables[SFEM_SOBOL_TOTAL].values,
             result->tables[SFEM_IMPORTANCE].values);
    sfi_result_normalise_importance(result);
    return SFEM_OK;
}
