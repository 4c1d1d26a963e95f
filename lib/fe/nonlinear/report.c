/* Says how a path ended and what to beware of, and traces it for the caller. */
#include "fe/nonlinear/workspace.h"
#include "linalg/vector.h"

#include <inttypes.h>

enum { PATH_STEPS = 24 };

/* Here the theory of moderate rotations is about 2% out. */
static const double moderate_rotation = 0.2;

static const double most_missed_peak = 0.01;

const char *sfem_failure_mode_name(sfem_failure_mode mode) {
    static const char names[][12] = {"none", "limit_point", "bifurcation", "fracture", "squash", "rotation"};
    return (unsigned)mode < SFI_COUNT(names) ? names[mode] : NULL;
}

static int64_t id_of(const sfi_nonlinear *self, int32_t rod) {
    return self->structure->slots->model->elements.items[self->plan->rods[rod].element].id;
}

/* Leaves the survey of the outcome in `probe`. A member that breaks as a whole does so where it is most
 * likely to. */
static sfi_event place_of(sfi_nonlinear *self, const sfi_outcome *outcome) {
    sfi_event place = outcome->event;
    sfi_take_survey(self, outcome->u, &self->probe);
    double most = -INFINITY;
    for (int32_t r = 0; r < self->plan->rod_count && outcome->event.section < 0; r++)
        for (int32_t i = 0; i < SFI_EDGES && self->plan->rods[r].member == outcome->event.rod; i++) {
            const double share = self->probe.gauges[SFI_GAUGES * r + i] /
                                 sfi_rod_section((const sfi_rod *)self->rods + r, i / 2)->breaking_strain;
            if (share > most + 1e-9) {
                most = share;
                place.rod = r;
                place.section = i / 2;
            }
        }
    return place;
}

/* "... at load factor 0.8", or "... under 80% of the constant loads alone". */
static void describe_end(sfi_nonlinear *self, const sfi_outcome *outcome, char *text, size_t size) {
    static const char *const failures[] = {[SFEM_FAILURE_LIMIT_POINT] = "reaches a limit point",
                                           [SFEM_FAILURE_BIFURCATION] = "buckles",
                                           [SFEM_FAILURE_FRACTURE] = "breaks",
                                           [SFEM_FAILURE_SQUASH] = "yields through a whole section",
                                           [SFEM_FAILURE_ROTATION] = "reaches max_rotation"};
    const sfem_context *context = self->structure->slots->model->arena.context;
    char what[96], when[64];
    if (outcome->ending == SFI_FAILED)
        sfi_format(context, what, sizeof what, "the structure %s (element %" PRId64 ")",
                   failures[outcome->event.mode], id_of(self, place_of(self, outcome).rod));
    else
        sfi_format(context, what, sizeof what, "%s",
                   outcome->ending == SFI_STUCK ? "the solver did not converge"
                                                : "the structure deforms beyond what its elements describe");
    if (outcome->load_factor < 0)
        sfi_format(context, when, sizeof when, "under %.4g%% of the constant loads alone",
                   100 * (1 + outcome->load_factor));
    else
        sfi_format(context, when, sizeof when, "at load factor %.6g", outcome->load_factor);
    sfi_format(context, text, size, "%s %s", what, when);
}

static sfem_status warn_of_theory(sfi_nonlinear *self, const sfi_outcome *outcome, sfi_arena *arena,
                                  sfi_messages *warnings) {
    if (outcome->unloaded_rod >= 0)
        SFI_TRY(sfi_add_message(
            arena, warnings,
            "yielded material in element %" PRId64 " unloads on the way. The laws have no "
            "unloading branch, so it gives back its plastic strain, as real material does not",
            id_of(self, outcome->unloaded_rod)));
    sfi_take_survey(self, outcome->u, &self->probe);
    for (int32_t r = 0; r < self->plan->rod_count; r++) {
        const double *rotations = self->probe.gauges + SFI_GAUGES * r + SFI_EDGES;
        const double rotation = fmax(fabs(rotations[0]), fabs(rotations[1]));
        if (((const sfi_rod *)self->rods)[r].flags.has_moderate_rotations && rotation > moderate_rotation)
            return sfi_add_message(arena, warnings,
                                   "element %" PRId64 " turns by %.2g rad, and the strain of a timber2d is "
                                   "accurate only up to about %g",
                                   id_of(self, r), rotation, moderate_rotation);
    }
    return SFEM_OK;
}

static sfem_status warn_of_capacity(sfi_nonlinear *self, sfi_arena *arena, sfi_messages *warnings) {
    const sfi_event *event = &self->capacity.event;
    if (event->mode == SFEM_FAILURE_SQUASH && sfi_is_axially_redundant(self, event->rod))
        SFI_TRY(sfi_add_message(
            arena, warnings,
            "the path ends where element %" PRId64 " yields through a whole section, but the "
            "structure is redundant and may carry more: give steel a little hardening to go on",
            id_of(self, event->rod)));
    for (int32_t r = 0; r < self->plan->rod_count; r++) {
        bool has_yielded = false;
        const double missed = sfi_missed_peak(self, self->capacity.u, r, &has_yielded);
        const bool breaks = event->mode == SFEM_FAILURE_FRACTURE && event->section >= 0 && event->rod == r;
        if (missed > most_missed_peak && (has_yielded || breaks))
            return sfi_add_message(arena, warnings,
                                   "the stress in element %" PRId64
                                   " peaks between its sections, %.2g%% higher than at them, so the capacity "
                                   "may be too high: divide it",
                                   id_of(self, r), 100 * missed);
    }
    return SFEM_OK;
}

static sfem_status check_capacity(sfi_nonlinear *self, sfi_arena *arena, sfi_messages *warnings) {
    const sfi_outcome *outcome = &self->capacity;
    char end[192];
    describe_end(self, outcome, end, sizeof end);
    if (outcome->ending == SFI_STUCK || (outcome->ending == SFI_OUT_OF_RANGE && outcome->load_factor < 0))
        return SFI_FAIL(arena->context, SFEM_ERROR_NUMERICAL,
                        "the capacity is not known: %s, and no failure was found up to there", end);
    if (outcome->ending == SFI_OUT_OF_RANGE && outcome->load_factor == 0)
        return sfi_add_message(arena, warnings,
                               "the capacity is infinite: no scaled load acts on the structure");
    if (outcome->ending == SFI_OUT_OF_RANGE)
        return sfi_add_message(arena, warnings, "the capacity is taken as infinite: nothing fails until %s",
                               end);
    if (outcome->load_factor < 0)
        SFI_TRY(sfi_add_message(arena, warnings, "%s: the capacity is minus the share that is left", end));
    SFI_TRY(warn_of_capacity(self, arena, warnings));
    return warn_of_theory(self, outcome, arena, warnings);
}

static sfem_status check_full_loads(sfi_nonlinear *self, sfi_arena *arena, sfi_messages *warnings) {
    const sfi_outcome *outcome = &self->loaded;
    if (outcome->ending != SFI_REACHED) {
        char end[192];
        describe_end(self, outcome, end, sizeof end);
        if (self->plan->has_capacity)
            return sfi_add_message(arena, warnings, "displacements and forces have no value: %s", end);
        return SFI_FAIL(arena->context,
                        outcome->ending == SFI_FAILED ? SFEM_ERROR_UNSTABLE : SFEM_ERROR_NUMERICAL,
                        "the full loads are not reached: %s", end);
    }
    if (outcome->event.measure > 1)
        SFI_TRY(
            sfi_add_message(arena, warnings,
                            "element %" PRId64 " %s before the full loads are reached: displacements and "
                            "forces are those of a structure that goes on regardless",
                            id_of(self, place_of(self, outcome).rod),
                            outcome->event.mode == SFEM_FAILURE_FRACTURE ? "breaks" : "passes max_rotation"));
    return self->capacity.ending == SFI_FAILED && self->capacity.load_factor >= 1
               ? SFEM_OK
               : warn_of_theory(self, outcome, arena, warnings);
}

sfem_status sfi_nonlinear_check(const sfi_statics *statics, sfi_arena *arena, sfi_messages *warnings) {
    sfi_nonlinear *self = statics->nonlinear;
    if (self->capacity.ending != SFI_NOT_TRIED)
        SFI_TRY(check_capacity(self, arena, warnings));
    if (self->loaded.ending != SFI_NOT_TRIED &&
        (self->plan->has_static_responses || !self->plan->has_capacity))
        SFI_TRY(check_full_loads(self, arena, warnings));
    return SFEM_OK;
}

static void add_point(const sfi_nonlinear *self, const sfi_outcome *point, sfi_load_path *path) {
    const sfi_structure *structure = self->structure;
    const int64_t size = SFI_FREEDOMS * structure->slots->model->nodes.count;
    for (int64_t i = 0; i < size; i++) {
        const int32_t unknown = structure->node_unknowns[i];
        path->displacements[path->count * size + i] =
            unknown == structure->left_out ? NAN : point->u[self->plan->own_count + unknown];
    }
    path->load_factors[path->count++] = point->load_factor;
}

sfem_status sfi_nonlinear_trace(sfi_statics *statics, sfi_arena *arena, sfi_load_path *path) {
    sfi_nonlinear *self = statics->nonlinear;
    const sfi_outcome *end = self->plan->has_capacity ? &self->capacity : &self->loaded;
    const int64_t size = SFI_FREEDOMS * self->structure->slots->model->nodes.count;
    *path = (sfi_load_path){.load_factor = NAN,
                            .at = NAN,
                            .earlier_failure = NAN,
                            .load_factors = SFI_NEW(arena, double, PATH_STEPS + 1),
                            .displacements = SFI_NEW(arena, double, (PATH_STEPS + 1) * size)};
    sfi_outcome point = {.u = SFI_NEW(arena, double, self->plan->unknown_count)};
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    if (end->ending == SFI_FAILED) {
        const sfi_event place = place_of(self, end);
        path->mode = place.mode;
        path->element = id_of(self, place.rod);
        path->at = sfi_section_at(place.section);
        path->load_factor = end->load_factor;
    }
    /* The levels crowd towards the end, where the path bends most. */
    const double first = end->load_factor < 0 ? -1 : 0;
    sfi_start_path(self);
    for (int32_t i = 0; i < PATH_STEPS && end->load_factor > first; i++) {
        sfi_follow_path(self, first + (end->load_factor - first) * sin(M_PI_2 * i / PATH_STEPS), false,
                        &point);
        if (point.ending == SFI_FAILED)
            path->earlier_failure = point.load_factor;
        if (point.ending != SFI_REACHED)
            break;
        add_point(self, &point, path);
    }
    add_point(self, end, path);
    sfi_arena_discard(arena, point.u);
    return SFEM_OK;
}
