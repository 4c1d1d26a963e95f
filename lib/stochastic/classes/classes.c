/* The estimator leaves a sample of its failures (failures.h). Each is then solved again on the calling
 * thread, in order, and its pattern is matched. So the classes do not depend on the threads, and do not
 * change Pf.
 * A run may add to the problem's knowledge base, so copies of a problem that has one must run in turn. */
#include "stochastic/classes/classes.h"

#include "fe/nonlinear/nonlinear.h"
#include "linalg/vector.h"
#include "prob/normal.h"
#include "reliability/sampling/failures.h"
#include "stochastic/classes/base.h"

#include <inttypes.h>

enum { UNMATCHED = -1 };

typedef struct sorter {
    sfi_prepared *prepared;
    sfem_classes *classes;
    sfem_result *result;
    const char *const *row_names;
    int64_t *places;
    double *by_node, *values;
    int64_t unrecorded; /* answers of the callback that found no room */
} sorter;

sfem_status sfi_start_classes(sfi_criteria *criteria, const sfem_analysis *analysis) {
    sfi_prepared *prepared = criteria->prepared;
    const sfem_problem *problem = prepared->problem;
    sfi_arena *arena = &prepared->arena;
    if (!problem->classification)
        return SFEM_OK;
    sfi_limit_state *each =
        sfi_arena_copy(arena, criteria->states.each, criteria->states.count, sizeof *each);
    if (!each)
        return SFEM_ERROR_MEMORY;
    criteria->states.each = each;
    const int64_t dimension = prepared->joint.dimension;
    const int64_t affordable = arena->context->memory_budget / 4 / (8 * dimension + 256);
    for (const sfi_classification *entry = problem->classification; entry; entry = entry->next) {
        int64_t *places =
            NULL; /* the model may have changed since, and that should not wait for the sampling */
        SFI_TRY_AT(arena->context, sfi_locate_pattern(arena, entry->classes, &problem->model, &places),
                   "the classes of '%.80s'", each[entry->which].name);
        sfi_arena_discard(arena, places);
        sfi_failures *failures = each[entry->which].failures = SFI_NEW(arena, sfi_failures, 1);
        if (!failures)
            return SFEM_ERROR_MEMORY;
        *failures = (sfi_failures){.arena = arena,
                                   .seed = analysis->seed,
                                   .dimension = dimension,
                                   .most = sfi_smaller(entry->most, sfi_larger(affordable, 100))};
        sfi_failures_restart(failures);
    }
    return SFEM_OK;
}

/* Where a nonlinear model fails, they are those at its failure. */
static sfem_status find_displacements(sfi_evaluator *evaluator, int64_t size, double *by_node) {
    sfi_statics_displacements(&evaluator->statics, by_node);
    if (!evaluator->statics.nonlinear)
        return SFEM_OK;
    sfi_arena scratch = {.context = evaluator->arena.context};
    sfi_load_path path;
    const sfem_status status = sfi_nonlinear_trace(&evaluator->statics, &scratch, &path);
    if (status == SFEM_OK && !isnan(path.load_factor))
        sfi_copy(size, path.displacements + (path.count - 1) * size, by_node);
    sfi_arena_release(&scratch);
    evaluator->is_solved = false; /* tracing has moved its state */
    return status;
}

/* `exists` is false if the sample has no pattern, as when the structure is unstable there. */
static sfem_status find_pattern(const sorter *self, const double *x, bool *exists) {
    const sfem_classes *classes = self->classes;
    sfi_evaluator *evaluator = &self->prepared->evaluator;
    const sfi_statics *statics = &evaluator->statics;
    bool translates = false, has_size = false;
    *exists = false;
    SFI_TRY(sfi_evaluator_solve_point(evaluator, x));
    if (statics->failed_lanes ||
        (classes->mode > 0 && !isfinite(statics->buckling.factors[classes->mode - 1])))
        return SFEM_OK;
    if (classes->mode > 0)
        SFI_TRY(sfi_statics_mode_shape(statics, classes->mode, self->by_node, &translates));
    else if (classes->nodes)
        SFI_TRY(find_displacements(evaluator, classes->size, self->by_node));
    const sfi_structure *structure = statics->structure;
    for (int64_t i = 0; i < classes->size; i++) {
        const int64_t place = self->places[i];
        const bool is_left_out = classes->nodes && structure->node_unknowns[place] == structure->left_out;
        self->values[i] = is_left_out ? 0 : (classes->nodes ? self->by_node : evaluator->responses)[place];
        if (!isfinite(self->values[i]))
            return SFEM_OK;
        has_size = has_size || self->values[i] != 0;
    }
    *exists = has_size;
    return SFEM_OK;
}

static sfem_status classify(sorter *self, const double *x, int64_t *kind) {
    bool exists = false;
    *kind = UNMATCHED;
    SFI_TRY(find_pattern(self, x, &exists));
    if (!exists)
        return SFEM_OK;
    sfem_match match = {.arena = {.context = self->prepared->arena.context},
                        .row_count = self->prepared->joint.row_count,
                        .row_names = self->row_names,
                        .x = x};
    sfem_status status = sfi_rank_classes(self->classes, self->values, &match);
    if (status == SFEM_OK && !match.chosen) {
        const bool has_room = sfi_has_room(self->classes, 1);
        status = sfi_consult_host(self->classes, &match);
        self->unrecorded += match.chosen && !has_room;
    }
    if (status == SFEM_OK && match.chosen)
        *kind = sfi_find_class(self->classes, match.chosen);
    if (status == SFEM_ERROR_MEMORY) /* in a sweep, the base's context is not the run's */
        sfi_set_error(match.arena.context, "out of memory in matching a pattern");
    sfi_arena_release(&match.arena);
    return status;
}

/* Adds a part for each class, in the order of the base, with a share and a Pf of 0. */
static sfem_status add_parts(const sorter *self) {
    for (int64_t c = 0; c < self->classes->class_names.count; c++) {
        sfem_result *part = NULL;
        SFI_TRY(sfi_result_add_part(self->result, SFEM_PARTS_CLASSES, self->classes->class_names.items[c],
                                    &part));
        part->numbers[SFEM_SHARE] = part->numbers[SFEM_PF] = 0;
    }
    self->result->numbers[SFEM_UNMATCHED] = 0;
    return SFEM_OK;
}

static sfem_status share_by_samples(sorter *self, sfi_failures *failures) {
    sfi_arena *arena = &self->prepared->arena;
    const sfi_joint *joint = &self->prepared->joint;
    sfem_result *result = self->result;
    sfi_failures_close(failures);
    int64_t *kinds = SFI_NEW(arena, int64_t, failures->count);
    double *x = SFI_NEW(arena, double, joint->row_count),
           *scratch = SFI_NEW(arena, double, sfi_joint_scratch(joint));
    if (arena->failed)
        return SFEM_ERROR_MEMORY;
    double unmatched = 0, total = 0;
    for (int64_t i = 0; i < failures->count; i++) {
        const sfi_failure *failure = &failures->points.items[i];
        SFI_TRY(sfi_report_progress(arena->context, "classes", (double)i / (double)failures->count, i));
        SFI_TRY(sfi_joint_map(joint, SFI_SCALAR, 1, failure->u, scratch, x));
        SFI_TRY(classify(self, x, &kinds[i]));
        unmatched += kinds[i] == UNMATCHED ? failure->share : 0;
        total += failure->share;
    }
    SFI_TRY(add_parts(self));
    result->numbers[SFEM_UNMATCHED] = unmatched / total;
    result->numbers[SFEM_SOLVES] += (double)failures->count;
    for (int64_t c = 0; c < result->parts[SFEM_PARTS_CLASSES].count; c++) {
        sfem_result *part = result->parts[SFEM_PARTS_CLASSES].items[c];
        sfi_failures_estimate(failures, kinds, c, result, part);
        SFI_TRY(sfi_result_reject(part, "none of %" PRId64 " classified failures is of this class",
                                  failures->count));
    }
    return SFEM_OK;
}

static sfem_status share_by_design_points(sorter *self) {
    sfem_result *result = self->result;
    sfem_result *const *points = result->parts[SFEM_PARTS_DESIGN_POINTS].items;
    const int64_t count = result->parts[SFEM_PARTS_DESIGN_POINTS].count;
    int64_t *kinds = SFI_NEW(&self->prepared->arena, int64_t, count);
    if (!kinds)
        return SFEM_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        SFI_TRY(classify(self, points[i]->tables[SFEM_DESIGN_POINT].values, &kinds[i]));
    SFI_TRY(add_parts(self));
    sfem_result *const *parts = result->parts[SFEM_PARTS_CLASSES].items;
    for (int64_t i = 0; i < count; i++)
        *(kinds[i] == UNMATCHED ? &result->numbers[SFEM_UNMATCHED] : &parts[kinds[i]]->numbers[SFEM_SHARE]) +=
            points[i]->numbers[SFEM_SHARE];
    for (int64_t c = 0; c < result->parts[SFEM_PARTS_CLASSES].count; c++) {
        parts[c]->numbers[SFEM_PF] = parts[c]->numbers[SFEM_SHARE] * result->numbers[SFEM_PF];
        SFI_TRY(sfi_result_reject(parts[c], "no design point is of this class"));
    }
    return sfi_add_message(
        result->arena, &result->warnings,
        "the classes are those of the design points, each taken for all the failures near it: "
        "sampling shares Pf among them properly");
}

/* Accepts the classes that were met, and puts the likeliest first. */
static void finish_parts(sfem_result *result) {
    sfem_result **parts = result->parts[SFEM_PARTS_CLASSES].items;
    for (int64_t c = 0; c < result->parts[SFEM_PARTS_CLASSES].count; c++) {
        sfem_result *part = parts[c];
        const double pf = part->numbers[SFEM_PF], share = part->numbers[SFEM_SHARE];
        if (pf > 0 && pf < 1)
            part->numbers[SFEM_BETA] = -sfi_normal_quantile(pf);
        if (share > 0)
            part->message = result->message[0] == '\0' ? "" : "the whole has not converged";
        int64_t at = c;
        for (; at > 0 && parts[at - 1]->numbers[SFEM_SHARE] < share; at--)
            parts[at] = parts[at - 1];
        parts[at] = part;
    }
}

static sfem_status warn(const sorter *self) {
    sfem_result *result = self->result;
    if (result->numbers[SFEM_UNMATCHED] > 0)
        SFI_TRY(sfi_add_message(
            result->arena, &result->warnings,
            "%.3g%% of Pf matches no class: any class may be that much likelier than its interval says",
            100 * result->numbers[SFEM_UNMATCHED]));
    if (self->unrecorded > 0)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "the knowledge base is full, so %" PRId64
                                " of the callback's answers were not recorded",
                                self->unrecorded));
    return SFEM_OK;
}

static sfem_status share_out(sorter *self, const sfi_estimator *estimator, sfi_failures *failures) {
    sfem_result *result = self->result;
    const bool seeks_points = estimator == &sfi_form || estimator == &sfi_sorm;
    const bool has_pf = result->numbers[SFEM_PF] >= 0;
    if (has_pf && failures->count > 0)
        SFI_TRY(share_by_samples(self, failures));
    else if (has_pf && seeks_points && result->parts[SFEM_PARTS_DESIGN_POINTS].count > 0 &&
             result->numbers[SFEM_BETA] > 0)
        SFI_TRY(share_by_design_points(self));
    else if (failures->draws > 0 || !has_pf)
        return sfi_add_message(result->arena, &result->warnings,
                               "there are no classes, as there is no failure to classify");
    else
        return sfi_add_message(
            result->arena, &result->warnings,
            "there are no classes, as %s gives no points that stand for the failures here: use auto or mc",
            estimator->name);
    finish_parts(result);
    return warn(self);
}

sfem_status sfi_add_classes(sfi_criteria *criteria, const sfem_analysis *analysis, sfem_results *results) {
    sfi_prepared *prepared = criteria->prepared;
    const sfem_model *model = &prepared->problem->model;
    sfi_arena *arena = &prepared->arena;
    for (const sfi_classification *entry = prepared->problem->classification; entry; entry = entry->next) {
        sfi_limit_state *state = (sfi_limit_state *)&criteria->states.each[entry->which]; /* our own copy */
        sfi_failures *failures = state->failures;
        state->failures = NULL;
        prepared->evaluator.statics.needs_displacements |=
            entry->classes->pattern == SFEM_PATTERN_DISPLACEMENTS;
        prepared->evaluator.is_solved = false;
        sorter self = {.prepared = prepared,
                       .classes = entry->classes,
                       .result = &results->each[entry->which],
                       .row_names = results->row_names,
                       .by_node = SFI_NEW(arena, double, SFI_FREEDOMS * model->nodes.count),
                       .values = SFI_NEW(arena, double, entry->classes->size)};
        if (arena->failed)
            return SFEM_ERROR_MEMORY;
        SFI_TRY(sfi_locate_pattern(arena, entry->classes, model, &self.places));
        SFI_TRY(share_out(&self, sfi_estimator_of(analysis), failures));
    }
    return SFEM_OK;
}
