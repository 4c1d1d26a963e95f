/* A measured value h gives the normal image z = Phi^-1(F((h - trend) / factor)). Its error e becomes
 * e / (factor dx/dz) there, which is exact for a normal marginal and right to first order for any other. */
#include "field/covariance.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"
#include "prob/joint.h"

#include <inttypes.h>

/* A value further out than this many standard deviations is a mistake, of units say. */
static const double furthest = 8;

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
    if (answer > 0 || !isfinite(*trend) || !isfinite(*factor) || *factor < 0)
        return SFI_REFUSE(context,
                          "the trend of '%.80s' must be finite and its factor zero or more, which fails at "
                          "(%g, %g, %g)",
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
    if (!(fabs(*z) <= furthest && factor * slope > 0))
        return SFI_REFUSE(context, "the value %g is outside the field's distribution, or too far in a tail",
                          measured->value);
    *error = measured->error / (factor * slope);
    return SFEM_OK;
}

static sfem_status refuse_dependent(const sfi_covariance *self, int64_t index) {
    const double *at = self->measurements.spots.items[index].at;
    return SFI_REFUSE(self->context,
                      "the measurement at (%g, %g, %g) follows from the others at this correlation: leave it "
                      "out, or give the measurements an error",
                      at[0], at[1], at[2]);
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
    return SFEM_OK;
}
