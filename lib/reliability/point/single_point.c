#include "reliability/point/single_point.h"

#include "linalg/vector.h"

sfem_status sfi_value_at(const sfi_job *job, int64_t which, const double *x, double *g) {
    sfem_result *result = &job->results->each[which];
    SFI_TRY(
        sfi_report_progress(job->context, result->method, NAN, (int64_t)result->numbers[SFEM_EVALUATIONS]));
    result->numbers[SFEM_EVALUATIONS]++;
    return job->states->operations->value(job->states->self, which, x, g);
}

static sfem_status difference(const sfi_job *job, int64_t which, double *x, int64_t row, double g,
                              double scale, double *derivative) {
    const double centre = x[row];
    if (!(scale > 0) || isinf(scale))
        scale = centre != 0 ? fabs(centre) : 1;
    /* Next to a bound the scale is tiny, and the step must still change x. */
    const double step = fmax(job->options->difference_step * scale, 1e-9 * fabs(centre));
    double at[2] = {centre - step, centre + step};
    double values[2] = {NAN, NAN};
    for (int32_t side = 0; side < 2; side++) {
        x[row] = at[side];
        const sfem_status status = sfi_value_at(job, which, x, &values[side]);
        x[row] = centre;
        SFI_TRY(status);
        if (!isfinite(values[side])) {
            at[side] = centre;
            values[side] = g;
        }
    }
    *derivative = (values[1] - values[0]) / (at[1] - at[0]);
    return SFEM_OK;
}

sfem_status sfi_gradient_at(const sfi_job *job, int64_t which, double *x, double g, const double *scales,
                            double *by_x) {
    const sfi_limit_states *states = job->states;
    if (states->each[which].has_gradient)
        return states->operations->gradient(states->self, which, x, by_x);
    sfi_fill(states->joint->row_count, 0, by_x);
    for (int64_t s = 0; s < states->joint->source_count; s++) {
        const sfi_source *source = &states->joint->sources[s];
        if (!states->operations->depends_on(states->self, which, s))
            continue;
        for (int64_t row = source->first_row; row < source->first_row + source->row_count; row++)
            SFI_TRY(difference(job, which, x, row, g, scales[row], &by_x[row]));
    }
    return SFEM_OK;
}
