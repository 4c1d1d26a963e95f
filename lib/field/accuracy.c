/* How far a discrete field is from the continuous one. Over a site, with f the best fit to Z that it could
 * hold and z what it does hold, the mean square of Z - z is
 *
 *   the mean of var Z  -  2 cov(f, z)  +  var z
 *
 * The error variance is the average of that over the sites, or over a sample of them on a large mesh. */
#include "field/discrete.h"

#include "linalg/vector.h"
#include "prob/nataf_marginal.h"

enum { SAMPLED_SITES = 256, POINTS_IN_SITE = 16 };

/* The Nataf conversion alone loses far less than this. */
static const double notable_negative_share = 1e-4;
static const double notable_share_lost = 0.05;
static const double notable_share_lost_by_one = 0.25;

/* A mesh that is just fine enough has up to 0.35. */
static const double notable_error_variance = 0.5;

/* In correlation lengths, for one value in each. */
static const double largest_fine_cell = 0.5 + 1e-9;

/* Sets work[1] to the weights on the support that give value `i`. */
static void weigh_value(const sfi_discrete *self, int64_t i) {
    const sfi_layout *layout = &self->layout;
    const int64_t count = sfi_functional_count(sfi_support_of(self)), rank = self->root.rank;
    const sfi_share own = {i, 1}, *first = sfi_has_spread(layout) ? sfi_blend_row(&layout->spread, i) : &own;
    const sfi_share *end = sfi_has_spread(layout) ? sfi_blend_row(&layout->spread, i + 1) : first + 1;
    sfi_fill(count, 0, self->work[1]);
    sfi_fill(rank, 0, self->term_work[0]);
    for (const sfi_share *share = first; share < end; share++)
        if (self->coefficients)
            sfi_add_scaled(rank, share->weight, self->root.values + share->index * rank, self->term_work[0]);
        else
            self->work[1][share->index] += share->weight;
    if (self->coefficients)
        sfi_root_multiply_transposed(&(sfi_root){.rows = rank, .rank = count, .values = self->coefficients},
                                     self->term_work[0], self->work[1]);
}

static double covariance_with_value(sfi_discrete *self, const sfi_functionals *fits, int64_t fit,
                                    const sfi_columns *columns, int64_t value) {
    const int64_t count = sfi_functional_count(columns->set);
    weigh_value(self, value);
    if (self->coefficients) {
        sfi_covariance_row(&self->covariance, fits, fit, columns, self->work[0]);
        return sfi_dot(count, self->work[0], self->work[1]);
    }
    double sum = 0;
    for (int64_t j = 0; j < count; j++)
        if (self->work[1][j] != 0)
            sum += self->work[1][j] * sfi_functional_covariance(&self->covariance, fits, fit, columns, j);
    return sum;
}

static sfem_status find_error_variance(sfi_arena *scratch, sfi_discrete *self, int32_t part, double *share) {
    const sfi_layout *layout = &self->layout;
    const sfi_sites *sites = &self->set.parts[part].sites;
    const int64_t count = sfi_smaller(sites->count, SAMPLED_SITES);
    int64_t *first_value = SFI_NEW(scratch, int64_t, sites->count + 1);
    if (!first_value)
        return SFEM_ERROR_MEMORY;
    first_value[0] = layout->first_value[part];
    for (int64_t i = 0; i < sites->count; i++)
        first_value[i + 1] = first_value[i] + sfi_site_values(&sites->each[i]);
    sfi_rules rules;
    sfi_make_rules(POINTS_IN_SITE, SFI_MOST_SITE_POINTS / (count > 32 ? 4 : 1), &rules);
    sfi_columns columns;
    SFI_TRY(sfi_columns_start(scratch, &self->covariance, sfi_support_of(self), &columns));
    sfi_functionals fits = {0};
    double error = 0, total = 0;
    for (int64_t k = 0; k < count; k++) {
        const int64_t site = sfi_sampled_index(k, count, sites->count);
        const double weight = layout->site_weights[part][site];
        fits.spots.count = fits.weights.count = fits.sums.shares.count = fits.sums.ends.count = 0;
        SFI_TRY(sfi_add_site_fit(scratch, &fits, sites, site, &rules, &layout->stations, part, weight));
        for (int64_t g = 0; g < sfi_functional_count(&fits); g++) {
            const int64_t value = first_value[site] + g;
            error += fits.weights.items[g] *
                     (self->variances[value] - 2 * covariance_with_value(self, &fits, g, &columns, value));
            SFI_EACH_SHARE(point, &fits.sums, g) {
                double mean = 0, variance = 0;
                sfi_spot_moments(&self->covariance, fits.spots.items[point->index], &mean, &variance);
                total += fits.weights.items[g] * point->weight * variance;
            }
        }
        SFI_TRY(sfi_check_covariances(&self->covariance, 1, &error));
    }
    *share = total > 0 ? fmax(0, 1 + error / total) : 0;
    return SFEM_OK;
}

static double share_cut_off(sfi_discrete *self, int32_t part) {
    const sfi_functionals *carriers = &self->layout.carriers;
    double kept = 0, total = 0;
    for (int64_t i = self->layout.first_carrier[part]; i < self->layout.first_carrier[part + 1]; i++) {
        const double *row = self->root.values + i * self->root.rank;
        kept += carriers->weights.items[i] * sfi_dot(self->root.rank, row, row);
        total += carriers->weights.items[i] * sfi_functional_variance(&self->covariance, carriers, i);
    }
    return kept < (1 - 1e-12) * total ? 1 - kept / total : 0;
}

static sfem_status warn_of_narrowing(sfi_arena *arena, const sfi_discrete *self, int32_t part,
                                     sfi_messages *warnings) {
    const sfi_nataf_marginal *marginal = self->covariance.marginals[part];
    double kept = 0, total = 0;
    for (int64_t i = self->layout.first_value[part]; i < self->layout.first_value[part + 1]; i++) {
        kept += self->layout.weights[i] * self->variances[i];
        total += self->layout.weights[i] * (self->image_variances ? self->image_variances[i] : 1);
    }
    const sfi_field_part *own = &self->set.parts[part];
    if ((marginal && sfi_nataf_is_normal(marginal)) || !(kept < (1 - 1e-6) * total) ||
        sfi_distribution_summarise(own->field.marginal)->std == 0)
        return SFEM_OK;
    return sfi_add_message(
        arena, warnings,
        "field '%.80s' is not Gaussian, so %s%s works on its normal image, and keeps %.4g%% "
        "of that one's variance at a point: each value has the right %s, and a narrower "
        "distribution",
        own->name, sfi_field_is_truncated(&own->field) ? "the truncated " : "",
        sfem_field_method_name((int32_t)own->field.method), 100 * kept / total, marginal ? "mean" : "median");
}

/* An average over the domain hides a small part that the terms miss. Values that measurements all but fix
 * have little to lose, and are passed over. */
static sfem_status warn_of_worst_value(sfi_arena *arena, const sfi_discrete *self, int32_t part,
                                       const sfi_source *source, double cut_off, sfi_messages *warnings) {
    const int64_t first = self->layout.first_value[part];
    double largest = 0, least = 1;
    for (int64_t i = 0; i < source->row_count && self->image_variances; i++)
        largest = fmax(largest, self->image_variances[first + i]);
    int64_t worst = 0;
    for (int64_t i = 0; i < source->row_count; i++) {
        const double wanted = self->image_variances ? self->image_variances[first + i] : 1;
        if (wanted > 0.25 * largest && self->variances[first + i] < least * wanted) {
            least = self->variances[first + i] / wanted;
            worst = i;
        }
    }
    if (1 - least <= fmax(notable_share_lost_by_one, fmin(2 * cut_off, 0.5 + 0.5 * cut_off)))
        return SFEM_OK;
    const double *at = self->layout.spots[first + worst].at;
    return sfi_add_message(arena, warnings,
                           "the value %.80s[%lld], at (%g, %g, %g), keeps only %.3g%% of its variance in the "
                           "field's terms, which understates the scatter of responses near it",
                           self->set.parts[part].name,
                           (long long)(source->labels ? source->labels[worst] : worst), at[0], at[1], at[2],
                           100 * least);
}

/* Of what a field's description asks for, or leaves unsaid. */
static sfem_status warn_of_settings(sfi_arena *arena, const sfi_discrete *self, int32_t part,
                                    sfi_messages *warnings) {
    const sfi_field_part *own = &self->set.parts[part];
    if (own->field.variance == 1 && self->root.rank < own->field.terms)
        SFI_TRY(sfi_add_message(
            arena, warnings,
            "field '%.80s' has %lld terms, not the %lld asked for: its mesh, kernel and method give no more",
            own->name, (long long)self->root.rank, (long long)own->field.terms));
    if (self->choices.keeps_all)
        SFI_TRY(
            sfi_add_message(arena, warnings,
                            "field '%.80s' is not truncated: its 'variance' takes more than three quarters "
                            "of its modes, and keeping all is faster",
                            own->name));
    sfi_grid box = sfi_empty_grid();
    for (int64_t i = 0; i < own->sites.count && own->field.omits_z; i++)
        sfi_grid_include_site(&box, &own->sites.each[i], own->sites.coordinates);
    const double height = box.high[2] - box.low[2];
    if (!(height > 0.01 * fmin(own->field.lengths[0], own->field.lengths[1])))
        return SFEM_OK;
    return sfi_add_message(
        arena, warnings,
        "field '%.80s' extends %g along z but has no length for it, so it does not vary that way: "
        "give a third length, or .inf if that is meant",
        own->name, height);
}

static sfem_status warn(sfi_arena *arena, const sfi_discrete *self, int32_t part, const sfi_source *source,
                        double cut_off, sfi_messages *warnings) {
    const sfi_field_part *own = &self->set.parts[part];
    const double size = self->layout.cell_sizes[part];
    const bool has_moments = own->field.method == SFI_WEIGHTED_INTEGRAL &&
                             source->row_count == SFI_STATION_COUNT * own->sites.count;
    if (self->root.negative_share >= notable_negative_share)
        SFI_TRY(sfi_add_message(arena, warnings,
                                "the correlation of field '%.80s' is not quite valid on this mesh: negative "
                                "modes with %.2g%% of the variance were dropped",
                                own->name, 100 * self->root.negative_share));
    if (size > largest_fine_cell * (has_moments ? SFI_STATION_COUNT : 1))
        SFI_TRY(sfi_add_message(arena, warnings,
                                "the mesh of field '%.80s' is too coarse for its correlation length: a side "
                                "spans %.3g lengths, and the error variance is %.3g%%%s",
                                own->name, size, 100 * source->error_variance,
                                self->layout.anchors.weights.count > 0
                                    ? "; this method then loses scatter, so the error is on the unsafe side"
                                    : ""));
    else if (source->error_variance > notable_error_variance && cut_off <= notable_error_variance)
        SFI_TRY(sfi_add_message(
            arena, warnings,
            "the error variance of field '%.80s' is %.3g%%, so its values miss much of its "
            "scatter: refine the mesh%s",
            own->name, 100 * source->error_variance,
            self->covariance.measured > 0 ? " between the measurements" : ", or keep more terms"));
    if (cut_off > notable_share_lost ||
        (own->field.variance < 1 && own->field.terms == 0 && cut_off > 1.5 * (1 - own->field.variance)))
        SFI_TRY(sfi_add_message(arena, warnings,
                                "the terms of field '%.80s', %lld in all, leave out %.3g%% of its variance%s",
                                own->name, (long long)self->root.rank, 100 * cut_off,
                                own->field.rescale || cut_off <= notable_share_lost
                                    ? ""
                                    : ", which understates the scatter of local responses"));
    SFI_TRY(warn_of_settings(arena, self, part, warnings));
    if (sfi_field_is_narrowed(self))
        SFI_TRY(warn_of_worst_value(arena, self, part, source, cut_off, warnings));
    return warn_of_narrowing(arena, self, part, warnings);
}

sfem_status sfi_judge_field(sfi_arena *arena, sfi_discrete *self, int32_t part, sfi_source *source,
                            sfi_messages *warnings) {
    sfi_arena scratch = {.context = arena->context};
    const sfem_status status = find_error_variance(&scratch, self, part, &source->error_variance);
    sfi_arena_release(&scratch);
    SFI_TRY(status);
    const double cut_off = self->coefficients ? share_cut_off(self, part) : 0;
    source->variance_lost = cut_off + self->root.negative_share;
    return warn(arena, self, part, source, cut_off, warnings);
}
