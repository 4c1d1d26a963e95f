/* Seeks the factors t, within their bounds, that make
 *
 *   sum over designs and limit states of  w (beta(t) - target)^2,   with sum w = 1
 *
 * least, by Gauss-Newton steps that are halved until they do no harm. The slopes of beta are FORM's own, or
 * else central differences, on common random numbers. A sampler starts from FORM's answer. */
#include "linalg/vector.h"
#include "stochastic/calibration/fit.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_STEPS = 100, MOST_SAMPLED_STEPS = 15, MOST_HALVINGS = 12 };

/* The designs at some factors. */
typedef struct family {
    double values[SFI_MOST_FACTORS];
    sfem_sweep *designs;
    double misfit; /* the root of the sum; NaN if a design has no beta */
    double noise;  /* the root mean square of the betas' standard errors */
} family;

typedef struct fitter {
    sfem_fit *fit;
    sfem_context *context;
    sfi_view view;
    sfi_arena scratch;
    const sfi_bounded_constant *factors;
    int64_t constants[SFI_MOST_FACTORS];
    double scales[SFI_MOST_FACTORS];
    int64_t row_count, state_count; /* a row is a limit state of a design */
    double *targets, *weights;      /* by row */
    double *slopes;                 /* by row, then by factor */
    family present;
    sfi_fit_model model;
    bool has_tried_slopes, doubts_slopes; /* FORM's own */
    char setback[SFI_MESSAGE_SIZE];       /* why the latest family that had no misfit had none */
} fitter;

static sfem_result *result_of(const fitter *self, const family *at, int64_t row) {
    return (sfem_result *)at->designs->results[row / self->state_count]->shown[row % self->state_count];
}

static double beta_of(const fitter *self, const family *at, int64_t row) {
    const sfem_result *result = result_of(self, at, row);
    return result->message[0] ? NAN : result->numbers[SFEM_BETA];
}

static void measure(fitter *self, family *at) {
    at->misfit = at->noise = 0;
    for (int64_t row = 0; row < self->row_count; row++) {
        sfem_result *result = result_of(self, at, row);
        result->numbers[SFEM_TARGET_BETA] = self->targets[row];
        if (self->weights[row] == 0 || isnan(at->misfit))
            continue;
        const double root = sqrt(self->weights[row]), beta = beta_of(self, at, row);
        at->misfit = isfinite(beta) ? hypot(at->misfit, root * (beta - self->targets[row])) : NAN;
        at->noise = hypot(at->noise, root * fmax(0, sfi_beta_error(result)));
        if (!isfinite(beta))
            sfi_format(self->context, self->setback, sizeof self->setback,
                       "'%.80s' of design %" PRId64 " has no beta: %s", result->name,
                       row / self->state_count + 1, result->message[0] ? result->message : "Pf is 0 or 1");
    }
}

/* Replaces the family's designs. A constant that has no value there fails each of them. */
static sfem_status evaluate(fitter *self, family *at) {
    sfem_sweep_destroy(at->designs);
    at->designs = NULL;
    const sfem_status set = sfi_view_set(&self->view, self->fit->count, self->constants, at->values);
    if (!sfi_is_local_failure(set))
        SFI_TRY(set);
    SFI_TRY(sfi_sweep_create(&self->view.problem, &self->view.analysis, &at->designs));
    if (!at->designs)
        return SFEM_ERROR_MEMORY;
    at->designs->earlier = at != &self->present ? self->present.designs : NULL;
    const sfem_status status = sfi_sweep_run(at->designs, &self->view.problem, &self->view.analysis);
    at->designs->earlier = NULL;
    for (int64_t i = 0; i < at->designs->count; i++)
        self->fit->figures[SFEM_FIT_EVALUATIONS] += sfi_evaluations_of(at->designs->results[i]);
    SFI_TRY(status);
    measure(self, at);
    return SFEM_OK;
}

static double scale_of(const fitter *self, int64_t k) {
    return fmax(fabs(self->present.values[k]), 0.1 * self->scales[k]);
}

static bool take_own_slopes(fitter *self) {
    const int64_t n = self->fit->count;
    if (sfi_estimator_of(&self->view.analysis) != &sfi_form || self->doubts_slopes)
        return false;
    for (int64_t row = 0; row < self->row_count; row++) {
        const sfi_table *slopes = &result_of(self, &self->present, row)->tables[SFEM_DBETA_DCONSTANT];
        for (int64_t k = 0; k < n && self->weights[row] > 0; k++) {
            if (slopes->count == 0 || !isfinite(slopes->values[self->constants[k]]))
                return false;
            self->slopes[row * n + k] = slopes->values[self->constants[k]];
        }
    }
    return true;
}

/* FORM's slopes hold some things still, such as the shape of an imperfection. One short step shows if that
 * matters. */
static sfem_status try_own_slopes(fitter *self) {
    const int64_t n = self->fit->count;
    family trial = {.designs = NULL};
    double step[SFI_MOST_FACTORS], size = 0, miss = 0;
    for (int64_t k = 0; k < n; k++) {
        const double value = self->present.values[k];
        const double length = (k % 2 ? -1e-3 : 1e-3) * sqrt(2 + (double)k) * scale_of(self, k);
        const bool fits =
            value + length >= self->factors[k].lower && value + length <= self->factors[k].upper;
        trial.values[k] =
            fmin(fmax(value + (fits ? length : -length), self->factors[k].lower), self->factors[k].upper);
        step[k] = trial.values[k] - value;
    }
    const sfem_status status = evaluate(self, &trial);
    for (int64_t row = 0; row < self->row_count && status == SFEM_OK; row++) {
        const double *slopes = &self->slopes[row * n], root = sqrt(self->weights[row]);
        if (root == 0)
            continue;
        miss = hypot(miss, root * (beta_of(self, &trial, row) - beta_of(self, &self->present, row) -
                                   sfi_dot(n, slopes, step)));
        for (int64_t k = 0; k < n; k++)
            size = hypot(size, root * slopes[k] * step[k]);
    }
    sfem_sweep_destroy(trial.designs);
    self->has_tried_slopes = true;
    self->doubts_slopes = !(miss <= 0.02 * size + 10 * self->view.analysis.tolerance);
    return status;
}

/* At a bound, or where a design fails, one side serves. `width` is 0 if neither does. */
static sfem_status difference(fitter *self, int64_t k, family sides[2], double *width) {
    const double step = (self->present.noise > 0 ? 0.05 : 2e-3) * scale_of(self, k);
    const family *ends[2];
    for (int32_t side = 0; side < 2; side++) {
        double *value = &sides[side].values[k];
        sfi_copy(self->fit->count, self->present.values, sides[side].values);
        *value = fmin(fmax(*value + (side ? step : -step), self->factors[k].lower), self->factors[k].upper);
        ends[side] = &self->present;
        if (*value == self->present.values[k])
            continue;
        SFI_TRY(evaluate(self, &sides[side]));
        ends[side] = isnan(sides[side].misfit) ? ends[side] : &sides[side];
    }
    *width = ends[1]->values[k] - ends[0]->values[k];
    double size = 0;
    for (int64_t row = 0; row<self->row_count && * width> 0; row++) {
        const double slope = (beta_of(self, ends[1], row) - beta_of(self, ends[0], row)) / *width;
        self->slopes[row * self->fit->count + k] = slope;
        size = self->weights[row] > 0 ? hypot(size, sqrt(self->weights[row]) * slope) : size;
    }
    const double share = step / scale_of(self, k);
    const double truncation = *width > 1.99 * step ? fmax(1e-3, 2 * share * share) : share;
    self->model.noise[k] =
        3 * fmax(self->present.noise, self->view.analysis.tolerance) / *width + truncation * size;
    return SFEM_OK;
}

static sfem_status linearise(fitter *self, bool *has_slopes) {
    const int64_t n = self->fit->count;
    sfi_fit_model *model = &self->model;
    *model = (sfi_fit_model){.count = n};
    *has_slopes = true;
    if (!self->has_tried_slopes && take_own_slopes(self))
        SFI_TRY(try_own_slopes(self));
    const bool are_own = take_own_slopes(self);
    for (int64_t k = 0; k < n && !are_own && *has_slopes; k++) {
        family sides[2] = {{.designs = NULL}, {.designs = NULL}};
        double width = 0;
        const sfem_status status = difference(self, k, sides, &width);
        sfem_sweep_destroy(sides[0].designs);
        sfem_sweep_destroy(sides[1].designs);
        SFI_TRY(status);
        *has_slopes = width > 0;
    }
    for (int64_t row = 0; row < self->row_count && *has_slopes; row++)
        for (int64_t k = 0; k < n && self->weights[row] > 0; k++) {
            const double weighted = self->weights[row] * self->slopes[row * n + k];
            model->gradient[k] += weighted * (beta_of(self, &self->present, row) - self->targets[row]);
            sfi_add_scaled(n, weighted, &self->slopes[row * n], model->normal[k]);
        }
    for (int64_t k = 0; k < n; k++) {
        const double value = self->present.values[k];
        model->sides[k] = (value == self->factors[k].upper) - (value == self->factors[k].lower);
        if (are_own)
            model->noise[k] = 1e-5 * sqrt(model->normal[k][k]);
    }
    return SFEM_OK;
}

/* The share of a step that ends at the first bound, and neither crosses zero at once nor goes far. */
static double longest_share(const fitter *self, const double *step) {
    double share = 1;
    for (int64_t k = 0; k < self->fit->count; k++) {
        const double value = self->present.values[k];
        const double room = step[k] > 0 ? self->factors[k].upper - value : value - self->factors[k].lower;
        const double stride = (step[k] * value < 0 ? 0.7 : 10) * scale_of(self, k);
        if (step[k] != 0)
            share = fmin(share, fmin(room, stride) / fabs(step[k]));
    }
    return share;
}

static sfem_status advance(fitter *self, const double *step, family *trial, bool *has_moved) {
    const double slack = 2 * self->present.noise + self->view.analysis.tolerance;
    const double longest = longest_share(self, step);
    *has_moved = false;
    for (int32_t halvings = 0; halvings <= MOST_HALVINGS && !*has_moved; halvings++) {
        const double share = ldexp(longest, -halvings);
        for (int64_t k = 0; k < self->fit->count; k++) {
            const double value = self->present.values[k] + share * step[k];
            const double bound = step[k] > 0 ? self->factors[k].upper : self->factors[k].lower;
            const bool arrives = step[k] != 0 && (bound - value) / step[k] <= 1e-9 * share;
            trial->values[k] = arrives ? bound : value;
        }
        SFI_TRY(evaluate(self, trial));
        *has_moved = trial->misfit <= self->present.misfit + slack;
    }
    if (*has_moved) {
        const family before = self->present;
        self->present = *trial;
        *trial = before;
    }
    return SFEM_OK;
}

static double tolerance_of(const fitter *self) {
    const family *at = &self->present;
    return at->noise > 0 ? 0.5 * at->noise + 0.05 * at->misfit
                         : fmin(1e-3, 100 * self->view.analysis.tolerance);
}

/* On the way to a target that beta only approaches, a factor goes so far that its slope is lost in rounding.
 */
static bool has_run_away(const fitter *self) {
    for (int64_t k = 0; k < self->fit->count; k++) {
        const double size = fabs(self->present.values[k]);
        const double slope = sqrt(self->model.normal[k][k]);
        if (size > 1e3 * self->scales[k] && self->model.sides[k] == 0 &&
            size * slope < 1e-3 * self->present.misfit)
            return true;
    }
    return false;
}

/* `trouble` is NULL if it has settled. */
static sfem_status descend(fitter *self, family *trial, const char **trouble) {
    SFI_TRY(evaluate(self, &self->present));
    *trouble = "at the factors that the fit starts from";
    for (int32_t steps = 0; !isnan(self->present.misfit); steps++) {
        double step[SFI_MOST_FACTORS], change = 0;
        bool goes_on = false;
        self->setback[0] = '\0';
        SFI_TRY(linearise(self, &goes_on));
        *trouble = "beta has no slope where the fit has come to";
        if (!goes_on)
            break;
        *trouble = "the target is out of reach: a factor grows without end, and needs bounds";
        if (has_run_away(self))
            break;
        SFI_TRY(sfi_fit_step(self->context, &self->model, step, &change));
        *trouble = NULL;
        if (change <= tolerance_of(self))
            break;
        goes_on = steps < (self->present.noise > 0 ? MOST_SAMPLED_STEPS : MOST_STEPS);
        if (goes_on)
            SFI_TRY(advance(self, step, trial, &goes_on));
        self->fit->figures[SFEM_FIT_ITERATIONS] += goes_on;
        /* Some methods give beta to fewer digits than the tolerance asks for. */
        if (!goes_on && change > 1e-3)
            *trouble =
                "the fit did not settle: the target may be out of reach, or beta not smooth in the factors";
        if (!goes_on)
            break;
    }
    return SFEM_OK;
}

static sfem_status search(fitter *self, const char **trouble) {
    family trial = {.designs = NULL};
    const sfem_status status = descend(self, &trial, trouble);
    sfem_sweep_destroy(trial.designs);
    return status;
}

static sfem_status start_from_form(fitter *self) {
    const sfem_analysis asked = self->view.analysis;
    const char *trouble = NULL;
    double start[SFI_MOST_FACTORS];
    sfi_copy(self->fit->count, self->present.values, start);
    sfi_choose_rough_form(&self->view.analysis);
    const sfem_status status = search(self, &trouble);
    self->view.analysis = asked;
    if (trouble)
        sfi_copy(self->fit->count, start, self->present.values);
    return status;
}

static void find_figures(const fitter *self) {
    double *figures = self->fit->figures, mean = 0, deviation = 0;
    for (int32_t pass = 0; pass < 2; pass++)
        for (int64_t row = 0; row < self->row_count; row++) {
            const double beta = beta_of(self, &self->present, row);
            if (self->weights[row] == 0)
                continue;
            mean += pass == 0 ? self->weights[row] * beta : 0;
            deviation = pass == 1 ? hypot(deviation, sqrt(self->weights[row]) * (beta - mean)) : 0;
            figures[SFEM_FIT_BETA_MIN] = fmin(figures[SFEM_FIT_BETA_MIN], beta);
            figures[SFEM_FIT_BETA_MAX] = fmax(figures[SFEM_FIT_BETA_MAX], beta);
        }
    figures[SFEM_FIT_BETA_MEAN] = mean;
    figures[SFEM_FIT_BETA_STD] = deviation;
    figures[SFEM_FIT_MISFIT] = self->present.misfit;
}

static sfem_status set_message(sfem_fit *fit, const char *text) {
    const char *copy = sfi_arena_string(&fit->arena, text);
    fit->message = copy ? copy : fit->message;
    return copy ? SFEM_OK : SFEM_ERROR_MEMORY;
}

static sfem_status judge_identity(const fitter *self) {
    bool is_loose[SFI_MOST_FACTORS];
    int64_t ways = 0;
    SFI_TRY(sfi_find_loose_factors(self->context, &self->model, fmax(1e-4, 2 * tolerance_of(self)), is_loose,
                                   &ways));
    if (ways == 0)
        return set_message(self->fit, "");
    char names[SFI_MESSAGE_SIZE / 2] = "", text[SFI_MESSAGE_SIZE];
    for (int64_t k = 0; k < self->fit->count; k++)
        if (is_loose[k])
            sfi_format(self->context, names + strlen(names), sizeof names - strlen(names), "%s'%.40s'",
                       names[0] ? ", " : "", self->fit->names[k]);
    sfi_format(
        self->context, text, sizeof text,
        "the factors are not identifiable: %s can change without changing any design's beta%s, so these "
        "values are one choice of many. Hold %" PRId64 " of them fixed, or add designs that tell them apart",
        names, self->present.noise > 0 ? " by more than the noise of sampling" : "", ways);
    return set_message(self->fit, text);
}

static sfem_status conclude(const fitter *self, const char *trouble) {
    sfem_fit *fit = self->fit;
    if (trouble) {
        char text[SFI_MESSAGE_SIZE];
        sfi_format(self->context, text, sizeof text, "%s%s%s", trouble, self->setback[0] ? ": " : "",
                   self->setback);
        return set_message(fit, text);
    }
    sfi_copy(fit->count, self->present.values, fit->values);
    find_figures(self);
    for (int64_t k = 0; k < fit->count; k++)
        if (self->model.sides[k] != 0)
            SFI_TRY(sfi_add_message(&fit->arena, &fit->warnings, "'%.80s' is at its %s bound", fit->names[k],
                                    self->model.sides[k] < 0 ? "lower" : "upper"));
    return judge_identity(self);
}

/* A target may follow the constants of each design. */
static sfem_status weigh_rows(fitter *self, const sfem_sweep *designs) {
    self->state_count = designs->blank->count;
    self->row_count = designs->count * self->state_count;
    self->targets = SFI_NEW(&self->scratch, double, self->row_count);
    self->weights = SFI_NEW(&self->scratch, double, self->row_count);
    self->slopes = SFI_NEW(&self->scratch, double, self->row_count * self->fit->count);
    if (self->scratch.failed)
        return SFEM_ERROR_MEMORY;
    for (int64_t row = 0; row < self->row_count; row++) {
        const int64_t design = row / self->state_count;
        self->weights[row] = designs->weights[design] / (double)self->state_count;
        sfem_status status = SFEM_OK;
        if (self->view.analysis.calibration.target_formula)
            status = sfi_view_set(&self->view, designs->constant_count, designs->constants,
                                  &designs->values[design * designs->constant_count]);
        if (status == SFEM_OK)
            status = sfi_target_beta(&self->view.problem, &self->view.analysis, &self->targets[row]);
        SFI_TRY_AT(self->context, status, "design %" PRId64, design + 1);
    }
    return SFEM_OK;
}

/* The view is at the last design. */
static sfem_status refuse_moving_target(fitter *self) {
    double others[SFI_MOST_FACTORS], target = NAN;
    if (!self->view.analysis.calibration.target_formula)
        return SFEM_OK;
    for (int64_t k = 0; k < self->fit->count; k++)
        others[k] = self->present.values[k] + 1e-3 * sqrt(2 + (double)k) * self->scales[k];
    sfem_status status = sfi_view_set(&self->view, self->fit->count, self->constants, others);
    if (status == SFEM_OK)
        status = sfi_target_beta(&self->view.problem, &self->view.analysis, &target);
    if (status == SFEM_OK && target != self->targets[self->row_count - 1])
        return SFI_REFUSE(self->context, "target_beta depends on a factor that is being fitted");
    return sfi_is_local_failure(status) ? SFEM_OK : status;
}

static sfem_status fit_in_view(fitter *self, const sfem_problem *problem, const sfem_analysis *analysis) {
    SFI_TRY(sfi_view_start(&self->view, self->context, problem, analysis));
    sfi_view_keep_to_beta(&self->view);
    for (int64_t k = 0; k < self->fit->count; k++) {
        self->constants[k] = sfi_index_of(sfi_map_find_name(&problem->symbols, self->factors[k].name));
        const double value = problem->constant_values.items[self->constants[k]];
        self->present.values[k] = fmin(fmax(value, self->factors[k].lower), self->factors[k].upper);
        self->scales[k] = self->present.values[k] != 0 ? fabs(self->present.values[k]) : 1;
    }
    SFI_TRY(sfi_sweep_create(&self->view.problem, &self->view.analysis, &self->present.designs));
    SFI_TRY(weigh_rows(self, self->present.designs));
    SFI_TRY(refuse_moving_target(self));
    if (sfi_is_noisy(analysis))
        SFI_TRY(start_from_form(self));
    const char *trouble = NULL;
    SFI_TRY(search(self, &trouble));
    return conclude(self, trouble);
}

sfem_status sfi_fit_search(sfem_fit *fit, sfem_context *context, const sfem_problem *problem,
                           const sfem_analysis *analysis) {
    fitter *self = sfi_allocate(context, 1, sizeof *self);
    if (!self)
        return SFEM_ERROR_MEMORY;
    self->fit = fit;
    self->context = self->scratch.context = context;
    self->factors = analysis->calibration.factors.items;
    const sfem_status status = fit_in_view(self, problem, analysis);
    if (status == SFEM_OK) {
        sfem_sweep_destroy(fit->designs);
        fit->designs = self->present.designs;
        sfi_sweep_move(fit->designs, fit->arena.context);
    } else {
        sfem_sweep_destroy(self->present.designs);
    }
    sfi_view_release(&self->view);
    sfi_arena_release(&self->scratch);
    sfi_release(context, self);
    return status;
}
