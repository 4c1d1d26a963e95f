/* The second-order reliability method. Each design point that matters gets a paraboloid, and the probability
 * P_i beyond it (paraboloid.c). Several are joined as planes with those probabilities would be:
 *
 *   P = sum P_i (1 - P(j | i))
 *
 * where j is the nearer design point whose direction is most like that of i. P is Pf, or 1 - Pf if the origin
 * fails. Probabilities are kept as logarithms, since beta may be too large for them. */
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/point/fit.h"
#include "reliability/point/form.h"

#include <inttypes.h>
#include <stdlib.h>

enum { BEST = SFI_FORMULA_COUNT, MOST_MESSAGES = 12, OVERLAP_NODES = 400 };

static const char *const formula_names[] = {"Tvedt's", "Hohenbichler's", "Breitung's"};
static const sfem_quantity formula_quantities[] = {SFEM_PF_TVEDT, SFEM_PF_HOHENBICHLER, SFEM_PF_BREITUNG};

/* Of a design point, over the nearest: below the first it is not fitted, and above the second it must be. */
static const double least_fitted_weight = 1e-3, notable_weight = 0.05;

/* Ratios of probabilities. */
static const double close_formula = 1.02, wide_disagreement = 1.5, notable_misfit = 1.1, gross_misfit = 4;

static const double notable_doubt = 0.02, notable_overlap = 0.1;

typedef struct region {
    double log_p[BEST + 1]; /* by each formula, and the best */
    int64_t neighbour;      /* j above, or -1 */
    double correlation;
} region;

typedef struct study {
    sfem_result *result;
    sfi_design_points points;
    sfi_tangent tangent;
    region *regions;
    bool is_rejected;
} study;

/* The beta whose tail has this probability. */
static double index_of(double log_p) {
    if (!(log_p < -600))
        return -sfi_normal_quantile(exp(log_p));
    double beta = sqrt(-2 * log_p);
    for (int32_t i = 0; i < 4; i++)
        beta += (sfi_log_tail(beta) - log_p) / sfi_hazard(beta);
    return beta;
}

/* The probability of being beyond a plane at `other`, given one at `own`. */
static double overlap(double own, double other, double correlation) {
    const double width = hypot(own, 6) - own;
    const double spread = sqrt(fmax(1 - correlation * correlation, 1e-12));
    double sum = 0;
    double total = 0;
    for (int32_t i = 0; i < OVERLAP_NODES; i++) {
        const double t = own + width * (i + 0.5) / OVERLAP_NODES;
        const double density = exp(0.5 * (own - t) * (own + t));
        sum += density * sfi_normal_cdf((correlation * t - other) / spread);
        total += density;
    }
    return sum / total;
}

static void find_neighbour(const study *self, int64_t i) {
    const sfi_design_point *found = self->points.found.items;
    region *own = &self->regions[i];
    own->neighbour = -1;
    for (int64_t j = 0; j < i; j++) {
        const double cosine =
            sfi_dot(self->points.space->dimension, found[i].point.normal, found[j].point.normal);
        if (j == 0 || cosine > own->correlation) {
            own->neighbour = j;
            own->correlation = cosine;
        }
    }
}

static double join_regions(const study *self, int32_t formula) {
    const double scale = self->regions[0].log_p[formula];
    double sum = 0;
    for (int64_t i = 0; i < self->points.found.count; i++) {
        const region *own = &self->regions[i];
        const double shared =
            own->neighbour >= 0
                ? overlap(index_of(own->log_p[formula]),
                          index_of(self->regions[own->neighbour].log_p[formula]), own->correlation)
                : 0;
        sum += exp(own->log_p[formula] - scale) * (1 - shared);
    }
    return scale + log(sum) < 0 ? scale + log(sum) : NAN;
}

static void record_numbers(const double *log_p, double form_beta, sfem_result *result) {
    for (int32_t i = 0; i <= BEST; i++)
        result->numbers[i == BEST ? SFEM_PF : formula_quantities[i]] =
            form_beta < 0 ? -expm1(log_p[i]) : exp(log_p[i]);
    result->numbers[SFEM_BETA] = (form_beta < 0 ? -1 : 1) * index_of(log_p[BEST]);
    result->numbers[SFEM_BETA_FORM] = form_beta;
}

static int compare_sizes(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return fabs(a) != fabs(b) ? (fabs(a) < fabs(b)) - (fabs(a) > fabs(b)) : (a < b) - (a > b);
}

static sfem_status record_curvatures(const sfi_fit *fit, sfem_result *result) {
    const char **names = SFI_NEW(result->arena, const char *, fit->axis_count);
    for (int64_t i = 0; i < fit->axis_count && !result->arena->failed; i++) {
        char name[24];
        sfi_format(result->arena->context, name, sizeof name, "%" PRId64, i + 1);
        names[i] = sfi_arena_string(result->arena, name);
    }
    if (result->arena->failed)
        return SFEM_ERROR_MEMORY;
    SFI_TRY(sfi_result_add_table(result, SFEM_CURVATURES, fit->axis_count, names));
    double *values = result->tables[SFEM_CURVATURES].values;
    for (int64_t i = 0; i < fit->axis_count; i++)
        values[i] = fit->bends[i].curvature;
    qsort(values, (size_t)fit->axis_count, sizeof *values, compare_sizes);
    return SFEM_OK;
}

/* A warning or a step for design point i. Of many points, only the first few are described. */
SFI_PRINTF(4)
static sfem_status tell(const study *self, sfi_messages *messages, int64_t i, const char *format, ...) {
    sfi_arena *arena = self->result->arena;
    char text[SFI_MESSAGE_SIZE / 2];
    if (messages->count >= MOST_MESSAGES)
        return SFEM_OK;
    va_list arguments;
    va_start(arguments, format);
    sfi_format_list(arena->context, text, sizeof text, format, arguments);
    va_end(arguments);
    return sfi_add_message(arena, messages, "%ct design point %" PRId64 ", %s",
                           messages == &self->result->steps ? 'A' : 'a', i + 1, text);
}

static sfem_status give_up(study *self, int64_t i, const char *reason) {
    sfi_fill(BEST + 1, sfi_log_tail(fabs(self->points.found.items[i].beta)), self->regions[i].log_p);
    if (sfi_weight_of(&self->points, i) < notable_weight)
        return tell(self, &self->result->warnings, i, "only the first order is counted: %s", reason);
    self->is_rejected = true;
    return sfi_result_reject(
        self->result, "SORM does not apply at design point %" PRId64 ": %s. Use sampling", i + 1, reason);
}

/* Compares probabilities near 1 by what they lack. */
static double log_odds(double log_p) { return log_p - log(-expm1(log_p)); }

/* The formulas are asymptotic in beta, and fail where many curvatures add up. The integral is their judge.
 * Leaves the best NaN if none applies. */
static sfem_status apply_formulas(study *self, int64_t i, const sfi_fit *fit) {
    const sfi_paraboloid shape = {self->tangent.beta, fit->count, fit->bends};
    double *log_p = self->regions[i].log_p;
    double low = NAN;
    double high = NAN;
    for (int32_t k = 0; k < SFI_FORMULA_COUNT; k++) {
        const char *why_not = NULL;
        log_p[k] = sfi_paraboloid_formula(&shape, (sfi_formula)k, &why_not);
        if (isnan(log_p[k]))
            SFI_TRY(tell(self, &self->result->warnings, i, "%s formula does not apply: %s", formula_names[k],
                         why_not));
        low = fmin(low, log_odds(log_p[k]));
        high = fmax(high, log_odds(log_p[k]));
    }
    log_p[BEST] = isnan(low) ? NAN : sfi_paraboloid_integral(&shape);
    const double exact = log_odds(log_p[BEST]);
    if (isnan(exact))
        return SFEM_OK;
    const double spread = exp(fmax(high, exact) - fmin(low, exact));
    if (spread > wide_disagreement)
        SFI_TRY(tell(self, &self->result->warnings, i,
                     "the formulas and the exact integral over the paraboloid disagree, by up to %.2g times: "
                     "check Pf by sampling",
                     spread));
    for (int32_t k = 0; k < SFI_FORMULA_COUNT; k++)
        if (fabs(log_odds(log_p[k]) - exact) < log(close_formula)) {
            log_p[BEST] = log_p[k];
            return tell(self, &self->result->steps, i, "used %s formula.", formula_names[k]);
        }
    return tell(self, &self->result->steps, i,
                "integrated the paraboloid exactly, as no formula came within %.0f%% of that.",
                100 * (close_formula - 1));
}

static sfem_status check_fit(study *self, int64_t i, const sfi_fit *fit) {
    if (fit->doubt > notable_doubt)
        SFI_TRY(tell(self, &self->result->warnings, i,
                     "the many small curvatures leave a standard error of %.0f%% in its probability",
                     100 * fit->doubt));
    if (fit->count == 0 || sfi_weight_of(&self->points, i) < notable_weight)
        return SFEM_OK;
    double ratio = NAN;
    double error = NAN;
    SFI_TRY(sfi_fit_check(&self->tangent, fit, &self->points, &ratio, &error));
    if (isnan(ratio))
        return tell(self, &self->result->warnings, i,
                    "the fit could not be compared with the surface: check Pf by sampling");
    const double misfit = ratio > 1 ? ratio - error : 1 / (ratio + error);
    if (misfit < notable_misfit && ratio < wide_disagreement)
        return SFEM_OK;
    char text[SFI_MESSAGE_SIZE / 4];
    sfi_format(self->result->arena->context, text, sizeof text,
               "the failure surface is not its paraboloid, and the true %s may be %.2g times SORM's",
               self->tangent.side < 0 ? "1 - Pf" : "Pf", ratio);
    if (misfit > gross_misfit)
        return give_up(self, i, text);
    return tell(self, &self->result->warnings, i, "%s: %s", text,
                fit->sides ? "check it by sampling" : "try point fitting, or sampling");
}

static sfem_status describe_fit(study *self, int64_t i, const sfi_fit *fit) {
    const int64_t size = self->tangent.size;
    if (fit->sides)
        return tell(self, &self->result->steps, i,
                    "fitted semi-parabolas through %" PRId64 " points of the surface.", 2 * size);
    if (fit->axis_count == size)
        return tell(self, &self->result->steps, i, "found every curvature (%" PRId64 ").", size);
    return tell(self, &self->result->steps, i,
                "found %" PRId64 " main curvatures by Lanczos iteration, and the effect of the other %" PRId64
                " by random probes, with a standard error of %.1f%%.",
                fit->axis_count, size - fit->axis_count, 100 * fit->doubt);
}

static sfem_status fit_region(study *self, int64_t i) {
    const sfi_design_point *design = &self->points.found.items[i];
    sfi_fill(BEST + 1, sfi_log_tail(fabs(design->beta)), self->regions[i].log_p);
    if (sfi_weight_of(&self->points, i) * fmax(1, design->curvature_factor) < least_fitted_weight)
        return SFEM_OK;
    if (design->is_corner)
        return give_up(self, i, "it is a corner of the failure surface, which has no curvature there");
    sfi_fit fit = {0};
    sfi_tangent_move_to(&self->tangent, design);
    SFI_TRY(self->points.space->job->options->fitting == SFEM_FITTING_POINTS
                ? sfi_fit_points(&self->tangent, &fit)
                : sfi_fit_curvatures(&self->tangent, &fit));
    if (fit.failure)
        return give_up(self, i, fit.failure);
    sfem_result *part = self->result->parts[SFEM_PARTS_DESIGN_POINTS].items[i];
    SFI_TRY(record_curvatures(&fit, part));
    if (i == 0)
        self->result->tables[SFEM_CURVATURES] = part->tables[SFEM_CURVATURES];
    SFI_TRY(describe_fit(self, i, &fit));
    SFI_TRY(apply_formulas(self, i, &fit));
    if (isnan(self->regions[i].log_p[BEST]))
        return give_up(self, i, "none of its formulas holds for curvatures like these");
    return check_fit(self, i, &fit);
}

static sfem_status conclude(study *self) {
    const sfi_design_points *points = &self->points;
    sfem_result *result = self->result;
    double log_p[BEST + 1];
    for (int32_t k = 0; k <= BEST; k++)
        log_p[k] = join_regions(self, k);
    if (isnan(log_p[BEST]))
        return sfi_result_reject(result,
                                 "SORM does not apply: its design points add up to a probability of 1 or "
                                 "more. Use sampling");
    double total = 0;
    for (int64_t i = 0; i < points->found.count; i++)
        total += exp(self->regions[i].log_p[BEST] - log_p[BEST]);
    for (int64_t i = 0; i < points->found.count; i++) {
        sfem_result *part = result->parts[SFEM_PARTS_DESIGN_POINTS].items[i];
        record_numbers(self->regions[i].log_p, points->found.items[i].beta, part);
        part->numbers[SFEM_SHARE] = exp(self->regions[i].log_p[BEST] - log_p[BEST]) / total;
    }
    const double shared = 1 - 1 / total;
    if (points->found.count > 1)
        SFI_TRY(sfi_add_message(result->arena, &result->steps,
                                "Added the probabilities of %" PRId64
                                " design points, less %.2g%% for their overlap.",
                                points->found.count, 100 * shared));
    if (shared > notable_overlap)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "the regions of the design points overlap much, and that is allowed for only "
                                "roughly: check Pf by sampling"));
    if (isfinite(points->unsettled))
        SFI_TRY(sfi_add_message(
            result->arena, &result->warnings,
            "there is a failure region at a distance of %.4g that has no design point, and is "
            "not counted: check Pf by sampling",
            points->unsettled));
    SFI_TRY(sfi_warn_of_other_regions(points, result));
    SFI_TRY(sfi_warn_of_search(points, result));
    record_numbers(log_p, points->found.items[0].beta, result);
    sfi_result_accept(result);
    return SFEM_OK;
}

static sfem_status estimate(const sfi_job *job, int64_t which) {
    study self = {.result = &job->results->each[which]};
    sfi_space space;
    SFI_TRY(sfi_form_locate(job, which, &space, &self.points));
    if (!self.points.has_nearest)
        return SFEM_OK;
    self.result->numbers[SFEM_BETA_FORM] = self.points.found.items[0].beta;
    self.regions = SFI_NEW(job->scratch, region, self.points.found.count);
    SFI_TRY(sfi_tangent_start(&self.tangent, &space));
    /* Sensitivities go with a result that has a beta. */
    const sfi_linearisation linearisation = self.result->linearisation;
    self.result->linearisation = (sfi_linearisation){0};
    for (int64_t i = 0; i < self.points.found.count && !self.is_rejected && !self.tangent.is_spent; i++) {
        find_neighbour(&self, i);
        SFI_TRY(fit_region(&self, i));
    }
    if (self.tangent.is_spent)
        return sfi_result_reject(self.result,
                                 "max_evaluations was reached before a paraboloid was fitted and checked");
    if (!self.is_rejected)
        SFI_TRY(conclude(&self));
    if (self.result->message[0] == '\0')
        self.result->linearisation = linearisation;
    return SFEM_OK;
}

const sfi_estimator sfi_sorm = {.name = "sorm", .estimate_one = estimate};
