/* Entering damage scales, and their membership functions. For events 1, 2, ... of a measure r,
 *
 *   exactly k:    mu_k(r)
 *   at least k:   the largest mu_j(s) with j >= k and s <= r
 *
 * A first event that never rises, such as survival, is the same in both readings. */
#include "stochastic/damage/scale.h"

#include "reliability/results.h"

#include <inttypes.h>
#include <sfem/damage.h>
#include <string.h>

enum { STANDARD_EVENTS = 6, STANDARD_LEVELS = 10, MOST_EVENTS = 256, MOST_POINTS = 1 << 16 };

static const char *const standard_names[STANDARD_EVENTS] = {"survival",         "low_serviceability",
                                                            "serviceability",   "high_serviceability",
                                                            "partial_collapse", "complete_collapse"};

static sfi_damage_scale *scale_called(const sfem_problem *problem, const char *name, sfi_nearest *nearest) {
    for (int64_t i = 0; i < problem->scales.count; i++) {
        if (strcmp(problem->scales.items[i]->name, name) == 0)
            return problem->scales.items[i];
        sfi_nearest_consider(nearest, problem->scales.items[i]->name);
    }
    return NULL;
}

static sfem_status find_scale(const sfem_problem *problem, const char *name, sfi_damage_scale **scale) {
    sfi_nearest nearest = {.word = name};
    *scale = scale_called(problem, name, &nearest);
    return *scale ? SFEM_OK : sfi_refuse_unknown(problem->arena.context, "damage scale", &nearest);
}

sfem_status sfem_problem_add_damage_scale(sfem_problem *problem, const char *name, const char *formula) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = &problem->arena;
    SFI_REQUIRE(arena->context, name && *name && formula);
    if (scale_called(problem, name, &(sfi_nearest){.word = name}))
        return SFI_REFUSE(arena->context, "'%.80s' is already the name of a damage scale", name);
    sfi_damage_scale scale = {0};
    SFI_TRY(sfi_parse_in_scope(arena, problem, formula, SFEM_SCOPE_LIMIT_STATE, &scale.measure));
    SFI_TRY(SFI_RESERVE(arena, problem->scales, 1));
    scale.name = sfi_arena_string(arena, name);
    scale.text = sfi_arena_string(arena, formula);
    sfi_damage_scale *copy = sfi_arena_copy(arena, &scale, 1, sizeof scale);
    if (!scale.name || !scale.text || !copy)
        return SFEM_ERROR_MEMORY;
    problem->scales.items[problem->scales.count++] = copy;
    return SFEM_OK;
}

static sfem_status check_passages(const sfem_problem *problem, const sfi_parameter *passages) {
    sfem_context *context = problem->arena.context;
    double at[STANDARD_LEVELS];
    for (int32_t i = 0; i < STANDARD_LEVELS; i++) {
        const char *event = standard_names[i / 2 + 1];
        SFI_TRY_AT(context, sfi_parameter_value(problem, &passages[i], &at[i]), "the threshold of %s", event);
        if (i > 0 && at[i] < at[i - 1])
            return SFI_REFUSE(context,
                              "the levels are not ordered: %.10g follows %.10g in the threshold of %s; if "
                              "damage grows as the measure falls, change the signs",
                              at[i], at[i - 1], event);
        if (i % 2 == 1 && i >= 3 && at[i] == at[i - 3])
            return SFI_REFUSE(context, "the levels are not ordered: %s and %s both start at %.10g",
                              standard_names[i / 2], event, at[i]);
    }
    return SFEM_OK;
}

static sfem_status find_membership(sfi_arena *arena, const sfem_problem *problem,
                                   const sfi_damage_event *event, sfi_membership *found) {
    double *levels = SFI_NEW(arena, double, 2 * event->count);
    if (!levels)
        return SFEM_ERROR_MEMORY;
    double *highest = levels + event->count;
    *found = (sfi_membership){event->count, levels, event->memberships, highest, -INFINITY};
    for (int64_t i = 0; i < event->count; i++) {
        SFI_TRY_AT(arena->context, sfi_parameter_value(problem, &event->levels[i], &levels[i]),
                   "level %" PRId64, i + 1);
        if (!isfinite(levels[i] - levels[0]))
            return SFI_REFUSE(arena->context, "level %" PRId64 " is too large", i + 1);
        if (i > 0 && levels[i] < levels[i - 1])
            return SFI_REFUSE(arena->context, "the levels are not ordered: %.10g follows %.10g", levels[i],
                              levels[i - 1]);
        /* Of three values at one level, the middle one would count for "at least" alone. */
        if (i > 1 && levels[i] == levels[i - 2] &&
            event->memberships[i - 1] > fmax(event->memberships[i - 2], event->memberships[i]))
            return SFI_REFUSE(arena->context, "its peak at %.10g has no width", levels[i]);
        highest[i] = fmax(event->memberships[i], i > 0 ? highest[i - 1] : 0);
        if (i > 0 && highest[i] > highest[i - 1])
            found->peak = levels[i];
    }
    return SFEM_OK;
}

/* Whether it falls from its first value, and rises again. */
static bool is_two_sided(const sfi_membership *membership) {
    const double *values = membership->values;
    bool has_fallen = false;
    for (int64_t i = 1; i < membership->count; i++) {
        if (has_fallen && values[i] > values[i - 1])
            return true;
        has_fallen = has_fallen || (values[i] < values[0] && membership->highest[i] == values[0]);
    }
    return false;
}

sfem_status sfi_find_memberships(sfi_arena *arena, const sfem_problem *problem, const sfi_damage_scale *scale,
                                 const sfi_membership **memberships) {
    const sfi_damage_event *events = scale->events.items;
    sfi_membership *found = SFI_NEW(arena, sfi_membership, scale->events.count);
    if (!found)
        return SFEM_ERROR_MEMORY;
    if (scale->passages)
        SFI_TRY(check_passages(problem, scale->passages));
    for (int64_t k = 0; k < scale->events.count; k++) {
        SFI_TRY_AT(arena->context, find_membership(arena, problem, &events[k], &found[k]), "event '%.80s'",
                   events[k].name);
        /* "At least" would carry its value on the low side across the whole scale. */
        if (is_two_sided(&found[k]) && (k > 0 || !isinf(found[k].peak)))
            return SFI_REFUSE(arena->context,
                              "event '%.80s' lies at both ends of the scale, but damage must rise with the "
                              "measure: use abs() or max() in the measure, or a scale for each side",
                              events[k].name);
        if (k > 0 && (found[k].peak < found[k - 1].peak || isinf(found[k].peak)))
            return SFI_REFUSE(arena->context,
                              "the events are not ordered: '%.80s' must reach its largest membership at a "
                              "higher level than '%.80s', which comes before it",
                              events[k].name, events[k - 1].name);
    }
    *memberships = found;
    return SFEM_OK;
}

static sfem_status check_scale(const sfem_problem *problem, const sfi_damage_scale *scale) {
    if (scale->events.count == 0)
        return SFI_REFUSE(problem->arena.context, "it has no events");
    sfi_arena scratch = {.context = problem->arena.context};
    const sfi_membership *memberships = NULL;
    const sfem_status status = sfi_find_memberships(&scratch, problem, scale, &memberships);
    sfi_arena_release(&scratch);
    return status;
}

sfem_status sfi_check_scales(const sfem_problem *problem) {
    for (int64_t i = 0; i < problem->scales.count; i++)
        SFI_TRY_AT(problem->arena.context, check_scale(problem, problem->scales.items[i]),
                   "damage scale '%.80s'", problem->scales.items[i]->name);
    return SFEM_OK;
}

static sfem_status parse_levels(sfem_problem *problem, int64_t count, const double *factors,
                                const char *const *formulas, const sfi_parameter **parsed) {
    sfi_parameter *levels = SFI_NEW(&problem->arena, sfi_parameter, count);
    if (!levels)
        return SFEM_ERROR_MEMORY;
    double value = 0;
    for (int64_t i = 0; i < count; i++)
        SFI_TRY_AT(
            problem->arena.context,
            sfi_parse_parameter(problem, factors[i], formulas ? formulas[i] : NULL, &levels[i], &value),
            "level %" PRId64, i + 1);
    *parsed = levels;
    return SFEM_OK;
}

/* Takes in the events that stand after the last, if they are in order. */
static sfem_status admit(const sfem_problem *problem, sfi_damage_scale *scale, int64_t count,
                         const sfi_parameter *passages) {
    sfi_damage_scale trial = *scale;
    trial.events.count += count;
    trial.passages = passages;
    SFI_TRY(check_scale(problem, &trial));
    *scale = trial;
    return SFEM_OK;
}

sfem_status sfem_problem_add_standard_damage_events(sfem_problem *problem, const char *scale,
                                                    const double *factors, const char *const *formulas) {
    static const double trapezium[] = {0, 1, 1, 0};
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, scale && factors);
    sfi_damage_scale *found = NULL;
    const sfi_parameter *passages = NULL;
    SFI_TRY(find_scale(problem, scale, &found));
    if (found->events.count > 0)
        return SFI_REFUSE(problem->arena.context, "damage scale '%.80s' already has events", scale);
    SFI_TRY(parse_levels(problem, STANDARD_LEVELS, factors, formulas, &passages));
    SFI_TRY(SFI_RESERVE(&problem->arena, found->events, STANDARD_EVENTS));
    found->events.items[0] = (sfi_damage_event){standard_names[0], 2, passages, trapezium + 2};
    for (int64_t k = 1; k < STANDARD_EVENTS; k++)
        found->events.items[k] = (sfi_damage_event){standard_names[k], k + 1 < STANDARD_EVENTS ? 4 : 2,
                                                    passages + 2 * (k - 1), trapezium};
    return admit(problem, found, STANDARD_EVENTS, passages);
}

static sfem_status check_event(sfem_context *context, const sfi_damage_scale *scale, const char *name,
                               int64_t count, const double *memberships) {
    for (int64_t k = 0; k < scale->events.count; k++)
        if (strcmp(scale->events.items[k].name, name) == 0)
            return SFI_REFUSE(context, "the scale has one of that name already");
    if (scale->events.count == MOST_EVENTS)
        return SFI_REFUSE(context, "a scale has at most %d events", MOST_EVENTS);
    if (count < 2 || count > MOST_POINTS)
        return SFI_REFUSE(context, "it needs from 2 to %d points, not %" PRId64, MOST_POINTS, count);
    double largest = 0;
    for (int64_t i = 0; i < count; i++) {
        if (!(memberships[i] >= 0 && memberships[i] <= 1))
            return SFI_REFUSE(context,
                              "the membership of point %" PRId64 " is %.10g, which is outside [0, 1]", i + 1,
                              memberships[i]);
        largest = fmax(largest, memberships[i]);
    }
    return largest > 0 ? SFEM_OK : SFI_REFUSE(context, "its membership is 0 everywhere");
}

sfem_status sfem_problem_add_damage_event(sfem_problem *problem, const char *scale, const char *name,
                                          int64_t count, const double *factors, const char *const *formulas,
                                          const double *memberships) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    sfi_arena *arena = &problem->arena;
    SFI_REQUIRE(arena->context, scale && name && *name && factors && memberships);
    sfi_damage_scale *found = NULL;
    sfi_damage_event event = {.count = count};
    SFI_TRY(find_scale(problem, scale, &found));
    SFI_TRY_AT(arena->context, check_event(arena->context, found, name, count, memberships), "event '%.80s'",
               name);
    SFI_TRY_AT(arena->context, parse_levels(problem, count, factors, formulas, &event.levels),
               "event '%.80s'", name);
    SFI_TRY(SFI_RESERVE(arena, found->events, 1));
    event.name = sfi_arena_string(arena, name);
    event.memberships = sfi_arena_copy(arena, memberships, count, sizeof *memberships);
    if (!event.name || !event.memberships)
        return SFEM_ERROR_MEMORY;
    found->events.items[found->events.count] = event;
    return admit(problem, found, 1, found->passages);
}

sfem_status sfem_problem_set_undefined_damage(sfem_problem *problem, const char *scale,
                                              sfem_undefined_damage rule) {
    if (!problem)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(problem->arena.context, scale && (unsigned)rule <= SFEM_UNDEFINED_DAMAGE_WORST);
    sfi_damage_scale *found = NULL;
    SFI_TRY(find_scale(problem, scale, &found));
    found->undefined_is_worst = rule == SFEM_UNDEFINED_DAMAGE_WORST;
    return SFEM_OK;
}

bool sfi_scales_use(const sfem_problem *problem, int64_t variable) {
    for (int64_t i = 0; i < problem->scales.count; i++)
        if (sfi_uses_symbol(&problem->scales.items[i]->measure, SFI_SYMBOL_VARIABLE, variable))
            return true;
    return false;
}

static double degree_of(const sfi_membership *membership, double r, double *highest) {
    int64_t below = -1, above = membership->count;
    while (above - below > 1) {
        const int64_t middle = below + (above - below) / 2;
        *(r < membership->levels[middle] ? &above : &below) = middle;
    }
    const double *levels = membership->levels, *values = membership->values;
    double degree = values[sfi_larger(below, 0)];
    if (below >= 0 && above < membership->count)
        degree += (values[above] - degree) * ((r - levels[below]) / (levels[above] - levels[below]));
    *highest = fmax(degree, membership->highest[sfi_larger(below, 0)]);
    return degree;
}

void sfi_find_degrees(int64_t count, const sfi_membership *memberships, double r, double *degrees) {
    double worse = 0, highest = 0;
    for (int64_t k = count - 1; k >= 0; k--) {
        degrees[k] = degree_of(&memberships[k], r, &highest);
        worse = fmax(worse, highest);
        degrees[count + k] = isinf(memberships[k].peak) ? degrees[k] : worse;
    }
}

sfem_status sfem_results_get_damage_count(const sfem_results *results, int64_t *count) {
    if (!results)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(results->arena.context, count);
    *count = results->damage.count;
    return SFEM_OK;
}

sfem_status sfem_results_get_damage(const sfem_results *results, int64_t index, const sfem_result **scale) {
    if (!results)
        return SFEM_ERROR_INPUT;
    SFI_REQUIRE(results->arena.context, scale && index >= 0 && index < results->damage.count);
    *scale = results->damage.items[index];
    return SFEM_OK;
}
