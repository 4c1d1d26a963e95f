/* Wu's advanced mean value method. With L the tangent of g at the means and u(beta) its locus (locus.h):
 *
 *   AMV:   P(g <= z) = Phi(-beta),   z = g(x(u(beta)))
 *   AMV+:  L is taken again at u(beta), and u(beta) found again, until z settles
 *
 * A step of AMV+ is shortened until z really improves, so it cannot oscillate. A response level is the root
 * of z(beta), which L predicts and a bracket guards. */
#include "reliability/surface/level.h"

#include "linalg/vector.h"
#include "reliability/point/single_point.h"

#include <float.h>

enum { MOST_SETBACKS = 8, MOST_REOPENINGS = 8 };

static const double farthest = 37, longest_step = 10, least_share = 1e-3;

/* A noisy limit state may never meet the tolerance. */
static const double tolerable_error = 1e-4;

int64_t sfi_gradient_cost(const sfi_limit_states *states, int64_t which) {
    int64_t cost = 0;
    for (int64_t s = 0; s < states->joint->source_count && !states->each[which].has_gradient; s++)
        if (states->operations->depends_on(states->self, which, s))
            cost += 2 * states->joint->sources[s].row_count;
    return cost;
}

void sfi_level_start(sfi_level *level, sfi_space *space) {
    *level = (sfi_level){.means = sfi_space_new_point(space),
                         .gradient_cost = sfi_gradient_cost(space->job->states, space->which),
                         .point = sfi_space_new_point(space),
                         .trial = sfi_space_new_point(space),
                         .direction = sfi_space_new_vector(space),
                         .turned = sfi_space_new_vector(space)};
    sfi_locus_start(&level->locus, space);
}

static const sfem_analysis *options_of(const sfi_level *self) { return self->locus.space->job->options; }

static bool can_afford(sfi_level *self, bool with_gradient) {
    const sfi_space *space = self->locus.space;
    const double spent = space->job->results->each[space->which].numbers[SFEM_EVALUATIONS];
    if (spent + 1 + (double)(with_gradient * self->gradient_cost) <=
        (double)options_of(self)->max_evaluations)
        return true;
    self->outcome = SFI_LEVEL_EXHAUSTED;
    return false;
}

sfem_status sfi_level_prepare(sfi_level *level) {
    const sfi_space *space = level->locus.space;
    const sfi_joint *joint = space->job->states->joint;
    sfi_point *means = &level->means;
    if (!can_afford(level, true))
        return SFEM_OK;
    SFI_TRY(sfi_joint_map_point(joint, means->u, space->scratch, means->z, means->x, means->slope));
    sfi_joint_means(joint, means->x);
    SFI_TRY(sfi_value_at(space->job, space->which, means->x, &means->g));
    level->outcome = SFI_LEVEL_UNDEFINED;
    if (!isfinite(means->g))
        return SFEM_OK;
    SFI_TRY(sfi_gradient_at(space->job, space->which, means->x, means->g, means->slope, means->by_x));
    sfi_locus_linearise(&level->locus, means);
    SFI_TRY(sfi_locus_find(&level->locus, 0));
    sfi_copy(space->dimension, level->locus.direction, means->normal);
    means->steepness = level->locus.point.steepness;
    level->outcome = sfi_has_direction(&level->locus.point) ? SFI_LEVEL_FOUND : SFI_LEVEL_FLAT;
    return SFEM_OK;
}

static void restart(sfi_level *self) {
    sfi_locus_linearise(&self->locus, &self->means);
    sfi_copy(self->locus.space->dimension, self->means.normal, self->locus.direction);
    self->correction = NAN;
    self->is_curved = self->crossed = false;
    self->iterations = 0;
}

/* Corrects L by the true value at its point for this index. If there is none, L stays as it was. */
static sfem_status move(sfi_level *self, double beta) {
    sfi_locus *locus = &self->locus;
    sfi_space *space = locus->space;
    const bool iterate = options_of(self)->iterate;
    self->beta = beta;
    if (!can_afford(self, iterate))
        return SFEM_OK;
    SFI_TRY(sfi_locus_find(locus, beta));
    sfi_copy(space->dimension, locus->direction, self->direction);
    sfi_swap_points(&self->point, &locus->point);
    sfi_point *point = &self->point;
    self->linear_value = point->g;
    point->g = NAN;
    if (isfinite(self->linear_value))
        SFI_TRY(sfi_value_at(space->job, space->which, point->x, &point->g));
    self->outcome = SFI_LEVEL_UNDEFINED;
    if (!isfinite(point->g))
        return SFEM_OK;
    if (isnan(self->correction))
        self->correction = fabs(point->g - self->linear_value) / point->steepness;
    if (iterate)
        SFI_TRY(sfi_space_differentiate(space, point));
    self->outcome = sfi_has_direction(point) ? SFI_LEVEL_FOUND : SFI_LEVEL_FLAT;
    return SFEM_OK;
}

/* Turns towards the locus of the latest tangent, as far as that pays. */
static sfem_status turn(sfi_level *self, double promised, bool *turned) {
    sfi_space *space = self->locus.space;
    const int64_t n = space->dimension;
    double share = 1;
    while (share > least_share && can_afford(self, true)) {
        sfi_turn_towards(n, self->direction, self->locus.direction, share, self->turned);
        sfi_scale(n, -self->beta, self->turned, self->trial.u);
        SFI_TRY(sfi_space_evaluate(space, &self->trial));
        const double gained = copysign(1, self->beta) * (self->point.g - self->trial.g);
        self->is_curved |=
            promised > tolerable_error && fabs(gained / (promised * self->point.steepness) - 1) > 0.5;
        share = sfi_shorter_turn(share, promised, gained / self->point.steepness);
    }
    *turned = share == 0;
    if (!*turned)
        return SFEM_OK;
    SFI_TRY(sfi_space_differentiate(space, &self->trial));
    sfi_swap_points(&self->point, &self->trial);
    sfi_copy(n, self->turned, self->direction);
    self->iterations++;
    if (!sfi_has_direction(&self->point))
        self->outcome = SFI_LEVEL_FLAT;
    return SFEM_OK;
}

/* AMV+ at one index. On the way to a `value`, it is enough to know on which side of it z lies. */
static sfem_status settle(sfi_level *self, double value) {
    const sfem_analysis *options = options_of(self);
    const sfi_point *point = &self->point;
    const int64_t n = self->locus.space->dimension;
    while (options->iterate && self->outcome == SFI_LEVEL_FOUND) {
        const bool turns_back = self->beta != 0 && sfi_dot(n, self->direction, point->normal) < 0;
        sfi_locus_linearise(&self->locus, point);
        sfi_copy(n, turns_back ? point->normal : self->direction, self->locus.direction);
        SFI_TRY(sfi_locus_find(&self->locus, self->beta));
        const double promised = fabs(point->g - self->locus.point.g) / point->steepness;
        if (!turns_back &&
            promised <= fmax(options->tolerance, 0.1 * fabs(point->g - value) / point->steepness))
            break;
        bool turned = false;
        if (self->iterations < options->max_iterations)
            SFI_TRY(turn(self, promised, &turned));
        if (turned || self->outcome != SFI_LEVEL_FOUND)
            continue;
        if (turns_back || !(promised <= tolerable_error))
            self->outcome = turns_back ? SFI_LEVEL_TURNS_BACK : SFI_LEVEL_UNSETTLED;
        break;
    }
    return SFEM_OK;
}

/* Without gradients, all there is to see is that g went one way from the means and L the other. */
static void check_plain_move(sfi_level *self) {
    const double expected = self->linear_value - self->means.g;
    if (self->outcome == SFI_LEVEL_FOUND && !options_of(self)->iterate &&
        expected * (self->point.g - self->means.g) < 0 && fabs(self->beta) > 0.5)
        self->outcome = SFI_LEVEL_TURNS_BACK;
}

sfem_status sfi_level_at_index(sfi_level *level, double beta) {
    restart(level);
    SFI_TRY(move(level, beta));
    check_plain_move(level);
    return settle(level, NAN);
}

typedef struct root {
    double value, low, high; /* z(low) > value > z(high), or there the search must stop */
    bool above, below;       /* values have been seen there */
    double beta, gap, step;  /* of the last point that had a value; the gap in units of beta */
    double g, linear_value;  /* the same */
    double aim;              /* the value of L at which g is expected to be `value` */
    int32_t setbacks, reopenings;
} root;

/* Next to a bound of the variables, g may round to a value that it never reaches. */
static bool is_resolved(const sfi_level *self) {
    const sfi_point *point = &self->point;
    double rounding = 0;
    for (int64_t row = 0; row < self->locus.space->job->states->joint->row_count; row++)
        rounding += point->slope[row] == 0 ? 0 : DBL_EPSILON * fabs(point->by_x[row] * point->x[row]);
    return rounding < tolerable_error * point->steepness;
}

static void learn(sfi_level *self, root *search) {
    const sfi_point *point = &self->point;
    double secant = (point->g - search->g) / (self->linear_value - search->linear_value);
    if (options_of(self)->iterate || !(secant > 0) || isinf(secant))
        secant = 1;
    const double gap = (point->g - search->value) / (secant * point->steepness);
    const bool is_slow = fabs(gap) > 0.5 * fabs(search->gap);
    search->step = is_slow ? self->beta - search->beta : 0;
    search->aim = options_of(self)->iterate ? search->value : self->linear_value - gap * point->steepness;
    search->beta = self->beta;
    search->gap = gap;
    search->g = point->g;
    search->linear_value = self->linear_value;
    *(gap > 0 ? &search->low : &search->high) = self->beta;
    search->above |= gap > 0;
    search->below |= gap < 0;
    self->crossed = search->above && search->below;
    /* Next to a saddle z may have seemed settled when it was not, which leaves the inner end too far out. */
    double *inner = self->beta > 0 ? &search->low : &search->high;
    if (options_of(self)->iterate && self->crossed && fabs(self->beta - *inner) < fabs(gap) &&
        gap * self->beta < 0 && search->reopenings++ < MOST_REOPENINGS)
        *inner = self->beta + 2 * gap;
}

/* Where L's predictions make slow progress, the step doubles, or the bracket is halved. */
static sfem_status predict(sfi_level *self, const root *search, double *beta) {
    const double low = fmax(search->low, search->beta - longest_step);
    const double high = fmin(search->high, search->beta + longest_step);
    *beta = search->beta;
    SFI_TRY(sfi_locus_reach(&self->locus, search->aim, low, high, beta));
    if (!self->crossed && fabs(*beta - search->beta) < 2 * fabs(search->step))
        *beta = fmin(high, fmax(low, search->beta + 2 * search->step));
    const bool at_end = fmin(*beta - search->low, search->high - *beta) < 1e-11 && fabs(search->gap) > 1e-10;
    if ((self->crossed && search->step != 0) || (at_end && (self->crossed || search->setbacks > 0)))
        *beta = 0.5 * (search->low + search->high);
    return SFEM_OK;
}

/* A root that was approached from one side alone may be where g only touches the value. */
static sfem_status check_crossing(sfi_level *self, const root *search) {
    sfi_space *space = self->locus.space;
    if (self->crossed || self->correction < tolerable_error || !can_afford(self, false))
        return SFEM_OK;
    const double side = self->beta < 0 ? -1 : 1;
    const double past = self->beta + side * (0.01 + 10 * fabs(search->gap));
    sfi_scale(space->dimension, -past, self->direction, self->trial.u);
    SFI_TRY(sfi_space_evaluate(space, &self->trial));
    if (side * (self->trial.g - search->value) > 0)
        self->outcome = SFI_LEVEL_TURNS_BACK;
    return SFEM_OK;
}

sfem_status sfi_level_at_value(sfi_level *level, double value) {
    const sfem_analysis *options = options_of(level);
    root search = {.value = value,
                   .low = -farthest,
                   .high = farthest,
                   .gap = INFINITY,
                   .g = level->means.g,
                   .linear_value = level->means.g,
                   .aim = value};
    double beta = 0;
    restart(level);
    SFI_TRY(predict(level, &search, &beta));
    for (int32_t step = 0; step < options->max_iterations; step++) {
        SFI_TRY(move(level, beta));
        check_plain_move(level);
        SFI_TRY(settle(level, value));
        if (level->outcome == SFI_LEVEL_FOUND && !is_resolved(level))
            level->outcome = SFI_LEVEL_OUT_OF_REACH;
        if (level->outcome != SFI_LEVEL_FOUND) { /* go back half way */
            if (level->outcome == SFI_LEVEL_EXHAUSTED || ++search.setbacks > MOST_SETBACKS)
                return SFEM_OK;
            *(beta > search.beta ? &search.high : &search.low) = beta;
            beta = 0.5 * (beta + search.beta);
            continue;
        }
        learn(level, &search);
        const bool is_closed = search.high - search.low < 1e-9;
        if (fabs(search.gap) <= fmax(options->tolerance, is_closed ? tolerable_error : 0))
            return check_crossing(level, &search);
        if (is_closed) {
            level->outcome = level->crossed ? SFI_LEVEL_UNSETTLED : SFI_LEVEL_OUT_OF_REACH;
            return SFEM_OK;
        }
        SFI_TRY(predict(level, &search, &beta));
    }
    level->outcome = SFI_LEVEL_UNSETTLED;
    return SFEM_OK;
}
