/* A measured value h gives the normal image z = Phi^-1(F((h - trend) / factor)). Its error e becomes
 * e / (factor dx/dz) there, which is exact for a normal marginal and right to first order for any other. A
 * value that only its error can explain is linearised at the most probable true value instead. */
#include "field/discrete.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"
#include "prob/joint.h"

#include <inttypes.h>

/* A value further out than this many standard deviations is a mistake, of units say. */
static const double furthest = 8;
static const double improbable = 4;

/* This explains a quarter of one per cent of a variance. */
static const double least_correlation = 0.05;

/* A measurement whose variance, given the earlier ones, is less than this only amplifies their rounding. */
static const double least_pivot = 1e-10;

sfem_status sfi_profile_at(sfem_context *context, const sfi_field_part *part, const double at[3],
                           double *trend, double *factor) {
    const sfem_field *field = &part->field;
    *trend = 0;
    *factor = 1;
    const int32_t answer = field->profile ? field->profile(field->profile_user, at, trend, factor) : 0;
    if (answer < 0)
        return SFI_FAIL(context, SFEM_CANCELLED, "the profile's callback asked to stop");
    if (answer == 0 && isfinite(*trend) && !(isfinite(*factor) && *factor >= 0))
        return SFI_REFUSE(
            context,
            "the factor of '%.80s' is %g: a field needs its factor zero or more, which fails at (%g, %g, %g)",
            part->name, *factor, at[0], at[1], at[2]);
    if (answer > 0 || !isfinite(*trend))
        return SFI_REFUSE(context, "the trend of '%.80s' must be finite, which fails at (%g, %g, %g)",
                          part->name, at[0], at[1], at[2]);
    return SFEM_OK;
}

static sfem_status find_image(sfem_context *context, const sfi_field_part *part,
                              const sfi_measurement *measured, double *z, double *error) {
    double trend = 0, factor = 1, x = 0, slope = 0, ends[2] = {-furthest - 1, furthest + 1};
    SFI_TRY(sfi_profile_at(context, part, measured->at, &trend, &factor));
    if (sfi_distribution_summarise(part->field.marginal)->discrete)
        return SFI_REFUSE(context, "a discrete field cannot be conditioned");
    for (int32_t step = 0; step < 60; step++) {
        *z = 0.5 * (ends[0] + ends[1]);
        SFI_TRY(sfi_distribution_map_with_slope(part->field.marginal, *z, &x, &slope));
        ends[trend + factor * x >= measured->value] = *z;
    }
    double miss = 0;
    if (!(fabs(*z) <= furthest && factor * slope > 0) && measured->error > 0) {
        ends[0] = -furthest - 1;
        ends[1] = furthest + 1;
        for (int32_t step = 0; step < 60; step++) { /* the least z^2 + miss^2 */
            *z = 0.5 * (ends[0] + ends[1]);
            SFI_TRY(sfi_distribution_map_with_slope(part->field.marginal, *z, &x, &slope));
            miss = (measured->value - trend - factor * x) / measured->error;
            ends[*z * measured->error >= miss * factor * slope] = *z;
        }
    }
    if (!(hypot(*z, miss) <= furthest && factor * slope > 0))
        return SFI_REFUSE(context, "the value %g is outside the field's distribution, or too far in a tail",
                          measured->value);
    *error = measured->error / (factor * slope);
    *z += miss * *error;
    return SFEM_OK;
}

static sfem_status refuse_dependent(const sfi_covariance *self, int64_t index) {
    const double *at = self->measurements.spots.items[index].at;
    return SFI_REFUSE(self->context,
                      "the measurement at (%g, %g, %g) follows from the others at this correlation: leave it "
                      "out, or give the measurements an error",
                      at[0], at[1], at[2]);
}

/* A whitened measurement is its distance from what the earlier ones predict, in standard deviations. Kriging
 * would follow a large one with a mean that swings far outside the field's distribution. */
static sfem_status refuse_implausible(const sfi_field_set *set, const sfi_covariance *self) {
    const double *distance = self->whitened;
    for (const sfi_field_part *part = set->parts; part < set->parts + set->count; part++)
        for (int64_t i = 0; i < part->field.measurements.count; i++, distance++) {
            const double *at = part->field.measurements.items[i].at;
            if (fabs(*distance) > furthest)
                return SFI_REFUSE(
                    self->context,
                    "measurement %" PRId64 " of '%.80s', at (%g, %g, %g), is %.3g standard deviations "
                    "from what the earlier ones predict at this correlation: give the measurements an "
                    "'error', or use a rougher kernel",
                    i + 1, part->name, at[0], at[1], at[2], fabs(*distance));
        }
    return SFEM_OK;
}

sfem_status sfi_covariance_condition(sfi_arena *arena, const sfi_field_set *set, sfi_covariance *self) {
    int64_t count = 0;
    for (int32_t p = 0; p < set->count; p++)
        count += set->parts[p].field.measurements.count;
    if (count == 0)
        return SFEM_OK;
    SFI_TRY(sfi_check_root_budget(arena->context, count, "measurements", "use fewer"));
    double *z = self->whitened = SFI_NEW(arena, double, count);
    double *errors = self->explained = SFI_NEW(arena, double, count);
    if (!z || !errors)
        return SFEM_ERROR_MEMORY;
    for (int32_t p = 0; p < set->count; p++)
        for (int64_t i = 0; i < set->parts[p].field.measurements.count; i++) {
            const sfi_measurement *m = &set->parts[p].field.measurements.items[i];
            const int64_t row = sfi_functional_count(&self->measurements);
            SFI_TRY_AT(arena->context, find_image(arena->context, &set->parts[p], m, &z[row], &errors[row]),
                       "measurement %" PRId64 " of '%.80s'", i + 1, set->parts[p].name);
            SFI_TRY(sfi_add_point_value(arena, &self->measurements,
                                        (sfi_spot){{m->at[0], m->at[1], m->at[2]}, p}, 1));
        }
    SFI_TRY(sfi_covariance_matrix(arena, self, &self->measurements, &self->factor));
    for (int64_t i = 0; i < count; i++)
        self->factor[i * count + i] += fmin(errors[i] * errors[i], 1e100);
    const blasint size = (blasint)count;
    blasint info = 0;
    dpotrf_("U", &size, self->factor, &size, &info, 1);
    for (int64_t i = 0; i < count; i++)
        if (info == i + 1 || !(self->factor[i * count + i] > sqrt(least_pivot)))
            return refuse_dependent(self, i);
    cblas_dtrsv(CblasRowMajor, CblasLower, CblasNoTrans, CblasNonUnit, size, self->factor, size, z, 1);
    self->measured = count;
    return refuse_implausible(set, self);
}

/* Counts a part's measurements that have next to no correlation with any carrier, and finds the first. */
static sfem_status find_idle(sfi_arena *scratch, const sfi_discrete *self, int64_t first_row, int64_t count,
                             int64_t *idle_count, int64_t *first_idle) {
    const sfi_functionals *carriers = &self->layout.carriers;
    sfi_covariance prior = self->covariance;
    prior.measured = 0;
    sfi_columns columns;
    SFI_TRY(sfi_columns_start(scratch, &prior, carriers, &columns));
    for (int64_t i = count - 1; i >= 0; i--) {
        sfi_covariance_row(&prior, &prior.measurements, first_row + i, &columns, self->work[0]);
        SFI_TRY(sfi_check_covariances(&prior, sfi_functional_count(carriers), self->work[0]));
        bool is_idle = true;
        for (int64_t j = 0; j < sfi_functional_count(carriers) && is_idle; j++)
            is_idle = fabs(self->work[0][j]) < least_correlation;
        *idle_count += is_idle;
        *first_idle = is_idle ? i : *first_idle;
    }
    return SFEM_OK;
}

sfem_status sfi_judge_measurements(sfi_arena *arena, sfi_discrete *self, int32_t part,
                                   sfi_messages *warnings) {
    const sfi_field_part *own = &self->set.parts[part];
    const int64_t count = own->field.measurements.count;
    if (count == 0 || self->layout.count == 0)
        return SFEM_OK;
    int64_t first_row = 0, worst = 0, idle_count = 0, idle = 0;
    for (int32_t p = 0; p < part; p++)
        first_row += self->set.parts[p].field.measurements.count;
    const double *distances = self->covariance.whitened + first_row;
    for (int64_t i = 1; i < count; i++)
        worst = fabs(distances[i]) > fabs(distances[worst]) ? i : worst;
    if (fabs(distances[worst]) > improbable)
        SFI_TRY(sfi_add_message(
            arena, warnings,
            "measurement %" PRId64 " of '%.80s' is %.3g standard deviations from what the field and "
            "the earlier ones predict, which distorts the mean: check it, or give it an 'error'",
            worst + 1, own->name, fabs(distances[worst])));
    sfi_arena scratch = {.context = arena->context};
    const sfem_status status = find_idle(&scratch, self, first_row, count, &idle_count, &idle);
    sfi_arena_release(&scratch);
    if (status != SFEM_OK || idle_count == 0)
        return status;
    const double *at = own->field.measurements.items[idle].at;
    return sfi_add_message(
        arena, warnings,
        "measurement %" PRId64 " of '%.80s', at (%g, %g, %g), has next to no correlation with any "
        "value: check its coordinates and their units (%" PRId64 " of %" PRId64 " are like this)",
        idle + 1, own->name, at[0], at[1], at[2], idle_count, count);
}
