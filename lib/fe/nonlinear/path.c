/* Follows the stable path to a load factor, or to the first failure.
 *
 * A fracture, a limit of rotation and a section that yields throughout each have a measure, which Newton's
 * method along the path brings to 1. A loss of stability is closed in between `here`, the last equilibrium
 * whose matrix is positive definite, and `beyond`, one whose matrix is not. It is a limit point if the load
 * falls at `beyond`, and a bifurcation if it still rises.
 *
 * So every failure is shown by an equilibrium. A step that does not converge only makes the next one shorter.
 *
 * In haste, long steps stop iterating early. Such a rough point is refined before a short step starts from
 * it, and ends nothing. If that goes wrong, the whole path is followed again without haste.
 */
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

enum { MOST_STEPS = 3000, MOST_STEPS_A_ROD = 20 };

/* Shares of the size of the path. */
static const double long_step = 0.02;
static const double probe_length = 1e-7;
static const double shortest_step = 1e-14;
static const double sharp_corner = 1e-5;      /* a step as short as this may turn as it likes */
static const double limit_tolerance = 1e-8;   /* the load factor is then far nearer than that */
static const double bifurcation_width = 2e-6; /* any nearer, and rounding would stir up the mode */
static const double corner_width = 1e-9;

static const double flat_steepness = 1e-7;

/* Of measures. A section that yields throughout has no stiffness, so that is approached and not reached. */
static const double breaking_tolerance = 1e-11, squash_margin = 1e-9, most_overshoot = 1.3;

/* The path may leave the tangent by this share of a step, and steps aim at the second. */
static const double most_deviation = 0.6, usual_deviation = 0.2;

typedef struct follower {
    sfi_nonlinear *work;
    double goal; /* of the stage's factor */
    bool breaks;
    double trust; /* the longest step that is likely to converge */
    bool has_previous, has_beyond, was_refused;
    double bias;                           /* on the odds of regula falsi, against one end that stays put */
    int32_t last_end;                      /* that moved: 1 for `here`, -1 for `beyond` */
    double gauged, to_breaking, to_squash; /* steps from `here` */
    double excess;                         /* of the factor at failure over that of `here` */
    sfi_event event;
} follower;

static double step_to(double target, double now, double probed, double distance) {
    return probed > now ? distance * (target - now) / (probed - now) : INFINITY;
}

/* Finds how fast the gauges and the measures change at `here`. */
static void look_ahead(follower *self) {
    sfi_nonlinear *work = self->work;
    const sfi_point *here = &work->here;
    const double distance = probe_length * (here->size > 0 ? here->size : 1e-3 * work->strain_scale);
    double *u = work->scratch;
    sfi_copy(work->plan->free_count, here->u, u);
    sfi_add_scaled(work->plan->free_count, distance, here->tangent, u);
    sfi_move_supports(work, sfi_loads_at(work, here->factor + distance * here->factor_rate), u);
    sfi_take_survey(work, u, &work->probe);
    self->gauged = fmin(sfi_gauged_step(work, distance), 10 * here->size + work->strain_scale);
    self->to_breaking =
        self->breaks ? step_to(1, here->survey.breaking.measure, work->probe.breaking.measure, distance)
                     : INFINITY;
    self->to_squash = step_to(1, here->survey.squash.measure, work->probe.squash.measure, distance);
}

static sfi_ending fail(follower *self, sfi_event event, double excess) {
    self->event = event;
    self->excess = isfinite(excess) ? excess : 0;
    return SFI_FAILED;
}

static sfi_ending lose_stability(follower *self, sfem_failure_mode mode, double excess) {
    sfi_nonlinear *work = self->work;
    if (mode == SFEM_FAILURE_LIMIT_POINT)
        sfi_copy(work->plan->free_count, work->here.tangent, work->mode);
    sfi_event event = sfi_most_strained(work, work->mode);
    event.mode = mode;
    return fail(self, event, excess);
}

/* The rate of the load factor along the path, which starts at 0.7. */
static double steepness(const follower *self) {
    return self->work->here.factor_rate * sqrt(self->work->factor_weight);
}

/* On a flat path the measure has fewer digits, and the load needs fewer of them. */
static double breaking_margin(const follower *self) {
    return breaking_tolerance / fmax(steepness(self), 1e-5);
}

static bool has_overshot(const follower *self) {
    const sfi_point *here = &self->work->here;
    return here->factor > self->goal ||
           (self->breaks && here->survey.breaking.measure > 1 + breaking_margin(self));
}

/* Whether the path ends at `here`. */
static sfi_ending examine(follower *self) {
    const sfi_point *here = &self->work->here;
    const sfi_survey *survey = &here->survey;
    look_ahead(self);
    if (has_overshot(self))
        return SFI_NOT_TRIED;
    sfi_note_unloading(self->work);
    if (here->factor == self->goal)
        return SFI_REACHED;
    if (self->breaks && survey->breaking.measure >= 1 - breaking_margin(self))
        return fail(self, survey->breaking, 0);
    if (survey->squash.measure >= 1 - 2 * squash_margin)
        return fail(self, survey->squash, self->to_squash * here->factor_rate);
    return survey->is_out_of_range ? SFI_OUT_OF_RANGE : SFI_NOT_TRIED;
}

static const sfi_event *nearest_to_full_yield(const follower *self) {
    const sfi_survey *survey = &self->work->here.survey;
    return survey->squash.measure > survey->hardening.measure ? &survey->squash : &survey->hardening;
}

/* A section that is hardly bent loses its stiffness all but at once. Tolerances near there shrink by this. */
static double fineness(const follower *self) {
    return fmin(1, fmax(100 * (1 - nearest_to_full_yield(self)->measure), 1e-4));
}

/* The step to a root that lies a `share` of the way `ahead`, or anywhere if that is NaN. It stops a `margin`
 * short, unless `here` is as near as it should come. */
static double aim(const follower *self, double share, double ahead, double margin, bool is_peak) {
    const double root = ahead * (isnan(share) ? 0.5 : self->bias * share / (self->bias * share + 1 - share));
    double length = root + (root > 3 * margin ? -margin : margin);
    if (is_peak && ahead < 100 * margin)
        length = 0.999 * root;
    return length > 0 && length < ahead ? length : ahead / 2;
}

/* Ends the path if `here` and `beyond` are near enough, and otherwise writes the step that parts them best.
 */
static sfi_ending close_in(follower *self, double *length) {
    sfi_nonlinear *work = self->work;
    const sfi_point *here = &work->here, *beyond = &work->beyond;
    const sfi_offset gap = sfi_offset_of(work, beyond->u, beyond->factor);
    if (beyond->is_rough && gap.distance < 0.2 * long_step * here->size) {
        self->has_beyond = false;
        self->trust = fmin(self->trust, 2 * gap.distance + sharp_corner * here->size);
        return SFI_NOT_TRIED;
    }
    const bool is_corner = nearest_to_full_yield(self)->measure > 1 - 1e-6;
    if (is_corner && gap.distance <= corner_width * here->size)
        return fail(self, *nearest_to_full_yield(self), 0);
    /* At a peak where two sections give way together, rounding decides which branch `beyond` is on. */
    if (gap.distance <= bifurcation_width * here->size && steepness(self) < flat_steepness)
        return lose_stability(self, SFEM_FAILURE_LIMIT_POINT, 0);
    if (gap.distance > (gap.distance > sharp_corner * here->size ? 1.5 : 4) * gap.ahead) {
        self->has_beyond = false; /* it lies on another branch */
        self->trust = 0.4 * fmin(self->trust, gap.ahead > 0 ? gap.ahead : gap.distance);
        return SFI_NOT_TRIED;
    }
    const double size = here->size * fineness(self);
    /* Hard by a bifurcation rounding turns the tangent, but the load cannot peak so near a steep point. */
    const bool falls = beyond->factor_rate < 0 && (steepness(self) < 0.05 || gap.ahead > 1e-4 * size);
    double share = NAN, margin = 0;
    if (falls && !is_corner) {
        share = here->factor_rate / (here->factor_rate - beyond->factor_rate);
        if (share * gap.ahead <= limit_tolerance * size)
            return lose_stability(self, SFEM_FAILURE_LIMIT_POINT,
                                  0.5 * share * gap.ahead * here->factor_rate);
        margin = 0.3 * limit_tolerance * size;
    } else if (!is_corner) {
        share = sfi_singular_share(work);
        if (gap.distance <= bifurcation_width * size && !isnan(share))
            return lose_stability(self, SFEM_FAILURE_BIFURCATION, share * (beyond->factor - here->factor));
        /* From afar, what looks like a bifurcation is often a path that bends away before it. */
        margin = share * gap.ahead > here->size ? 0.25 * share * gap.ahead : 0.2 * bifurcation_width * size;
    }
    *length = aim(self, share, gap.ahead, margin, falls);
    return SFI_NOT_TRIED;
}

static sfi_step choose_step(const follower *self, double bracketed) {
    const sfi_nonlinear *work = self->work;
    const sfi_point *here = &work->here;
    const double short_of = 1 - here->survey.squash.measure;
    const double to_squash = self->to_squash * (1 - fmax(0.1 * short_of, squash_margin / short_of));
    const double to_goal = (self->goal - here->factor) / here->factor_rate;
    sfi_step step = {
        .length = fmin(fmin(fmin(self->gauged, self->trust), bracketed), fmin(self->to_breaking, to_squash)),
        .goal = NAN,
        .tolerance = (self->has_beyond ? 1e-9 : 1e-7) * fineness(self)};
    if (to_goal <= step.length) {
        step.length = to_goal;
        step.goal = self->goal;
        step.tolerance = 1e-10;
    }
    const double longest_back = fmin(self->trust, here->size / 2);
    if (step.length < -longest_back)
        step = (sfi_step){.length = -longest_back, .goal = NAN, .tolerance = step.tolerance};
    step.may_be_rough = work->is_hasty && isnan(step.goal) && step.length > long_step * here->size;
    if (!self->was_refused && (self->has_beyond || self->has_previous)) {
        step.guide = self->has_beyond ? work->beyond.u : work->previous;
        step.guide_factor = self->has_beyond ? work->beyond.factor : work->previous_factor;
    }
    return step;
}

/* Whether a stable trial may have passed over a fall of the load, or far over a fracture. */
static bool skips_something(const follower *self, const sfi_offset *offset) {
    const sfi_point *here = &self->work->here, *trial = &self->work->trial;
    if (trial->factor_rate <= 0 || trial->survey.squash.measure >= 1)
        return true;
    if (self->breaks && trial->survey.breaking.measure > most_overshoot)
        return true;
    if (offset->ahead <= sharp_corner * here->size * fineness(self))
        return false;
    /* The cubic through the two points must rise all the way. */
    const double secant = (trial->factor - here->factor) / offset->distance;
    return 3 * secant < here->factor_rate + trial->factor_rate - sqrt(here->factor_rate * trial->factor_rate);
}

static void move_end(follower *self, int32_t end) {
    self->bias = end != self->last_end ? 1 : self->bias * (end > 0 ? 2 : 0.5);
    self->last_end = end;
}

static void make_beyond(follower *self) {
    sfi_nonlinear *work = self->work;
    const sfi_point unused = work->beyond;
    work->beyond = work->trial;
    work->trial = unused;
    if (!self->has_beyond) {
        self->last_end = 0;
        /* Any start that no symmetry makes orthogonal to the mode. */
        for (uint32_t i = 0; i < (uint32_t)work->plan->free_count; i++)
            work->mode[i] = 0x1p-32 * (0x6A09E667U * i * i + 0x4CCCCCCDU) - 0.5;
    }
    self->has_beyond = true;
    move_end(self, -1);
}

/* Returns whether `here` has moved. */
static bool try_step(follower *self, const sfi_step *step) {
    sfi_nonlinear *work = self->work;
    const double length = fabs(step->length);
    bool is_sound = sfi_take_step(work, step);
    double deviation = 0;
    if (is_sound) {
        const sfi_offset offset = sfi_offset_of(work, work->trial.u, work->trial.factor);
        if (offset.distance > sharp_corner * work->here.size * fineness(self))
            deviation = sqrt(fmax(offset.distance * offset.distance -
                                      step->length * (2 * offset.ahead - step->length),
                                  0)) /
                        length;
        is_sound = deviation <= most_deviation &&
                   (work->trial.negative_pivots > 0 ? step->length > 0 : !skips_something(self, &offset));
    }
    const bool follows_refusal = self->was_refused;
    self->was_refused = !is_sound;
    if (!is_sound) {
        self->trust = length * 0.4;
        return false;
    }
    if (work->trial.negative_pivots > 0) {
        make_beyond(self);
        return false;
    }
    const double growth = fmin(usual_deviation / deviation, follows_refusal ? 1 : 2.5);
    self->trust = growth >= 1 ? fmax(self->trust, growth * length) : fmax(growth, 0.5) * length;
    self->has_previous = true;
    move_end(self, 1);
    sfi_advance(work);
    return true;
}

static sfi_ending refine(follower *self) {
    sfi_nonlinear *work = self->work;
    const sfi_step step = {.goal = NAN, .tolerance = 1e-9 * fineness(self)};
    if (!sfi_take_step(work, &step) || work->trial.negative_pivots > 0 || work->trial.factor_rate <= 0)
        return SFI_STUCK;
    self->has_previous = false;
    sfi_advance(work);
    return examine(self);
}

static sfi_ending follow_stage(follower *self) {
    sfi_nonlinear *work = self->work;
    if (work->factor_weight == 0) {
        work->here.factor = isfinite(self->goal) ? self->goal : 0;
        return isfinite(self->goal) ? SFI_REACHED : SFI_OUT_OF_RANGE;
    }
    sfi_ending ending = examine(self);
    for (int64_t left = MOST_STEPS + MOST_STEPS_A_ROD * (int64_t)work->plan->rod_count;
         left > 0 && ending == SFI_NOT_TRIED; left--) {
        double bracketed = INFINITY;
        self->has_beyond &= !has_overshot(self);
        if (self->has_beyond)
            ending = close_in(self, &bracketed);
        if (ending != SFI_NOT_TRIED ||
            !(self->trust > shortest_step * (work->here.size + 1e-6 * work->strain_scale)))
            break;
        const sfi_step step = choose_step(self, bracketed);
        if (work->here.is_rough && step.length < 0.1 * long_step * work->here.size)
            ending = refine(self);
        else if (try_step(self, &step))
            ending = examine(self);
    }
    return ending == SFI_NOT_TRIED || (work->here.is_rough && ending != SFI_OUT_OF_RANGE) ? SFI_STUCK
                                                                                          : ending;
}

void sfi_start_path(sfi_nonlinear *self) {
    sfi_fill(self->plan->unknown_count, 0, self->here.u);
    sfi_fill(SFI_GAUGES * (int64_t)self->plan->rod_count, 0, self->peaks);
    self->here.size = self->here.factor = 0;
    self->unloaded_rod = -1;
    self->is_hasty = false;
    self->base = self->growth = (sfi_load_case){0, 0};
}

/* Goes on with the stage of the constant loads or of the scaled ones, or starts it. */
static sfi_ending run_stage(sfi_nonlinear *work, bool scaled, double goal, bool breaks, follower *self) {
    *self = (follower){.work = work, .goal = goal, .breaks = breaks, .trust = INFINITY, .bias = 1};
    const sfi_load_case base = {scaled && work->structure->has_constant_loads, 0}, growth = {!scaled, scaled};
    if ((scaled ? work->growth.scaled : work->growth.constant) == 0 && !sfi_start_stage(work, base, growth))
        return SFI_STUCK;
    return follow_stage(self);
}

void sfi_follow_path(sfi_nonlinear *self, double goal, bool breaks, sfi_outcome *outcome) {
    follower stage = {0};
    sfi_ending ending = SFI_REACHED;
    if (self->structure->has_constant_loads && self->growth.scaled == 0)
        ending = run_stage(self, false, fmin(goal + 1, 1), breaks, &stage);
    if (ending == SFI_REACHED && goal >= 0)
        ending = run_stage(self, true, goal, breaks, &stage);
    *outcome = (sfi_outcome){.ending = ending,
                             .load_factor = self->here.factor + stage.excess - self->growth.constant,
                             .loads = sfi_loads_at(self, self->here.factor),
                             .growth = self->growth,
                             .event = ending == SFI_FAILED ? stage.event : self->here.survey.breaking,
                             .unloaded_rod = self->unloaded_rod,
                             .u = outcome->u,
                             .mode = outcome->mode};
    sfi_copy(self->plan->unknown_count, self->here.u, outcome->u);
    if (outcome->mode)
        sfi_copy(self->plan->free_count, self->mode, outcome->mode);
}

void sfi_find_outcome(sfi_nonlinear *self, double goal, bool breaks, sfi_outcome *outcome) {
    sfi_start_path(self);
    self->is_hasty = true;
    sfi_follow_path(self, goal, breaks, outcome);
    if (outcome->ending != SFI_STUCK)
        return;
    sfi_start_path(self);
    sfi_follow_path(self, goal, breaks, outcome);
}
