/* Along a limit state's gradient, let V be its variance as it was analysed, and D what the fields' terms
 * leave out. To first order, beta is too large by the factor sqrt(1 + D / V).
 *
 * The terms may hide a whole mode of failure, so each member of a system and each branch of a formula is
 * checked. Their indices are joined as if they were independent, once with D and once without, and the change
 * is carried over to the result's own beta. */
#include "stochastic/truncation.h"

#include "prob/normal.h"
#include "reliability/sampling/statistics.h"
#include "stochastic/field_loss.h"

#include <string.h>

static const double notable_excess = 1.01, intolerable_excess = 1.25, notable_shortfall = 0.9;

/* Pf may be this many times too small, unless it is negligible even so. */
static const double intolerable_ratio = 2, negligible_index = 6;

/* Beyond this many limit states, or branches of one, they share one solve at the medians. */
enum { MOST_SEARCHED = 64 };

/* A mode of failure, or several that are joined. */
typedef struct mode {
    double kept, full; /* its index as analysed, and with nothing left out; NaN if unknown */
    double alone;      /* the full index of the part that is to blame, if it fails without others */
    sfi_loss loss;     /* of the part that is to blame */
    int64_t owner;     /* the limit state that has that part */
    bool is_joined, is_known;
} mode;

typedef struct audit {
    sfi_loss_finder finder;
    const sfi_limit_states *states;
    sfem_results *results;
    mode *modes; /* by limit state */
} audit;

static double excess_of(const sfi_loss *loss) { return sqrt(1 + loss->left_out / loss->kept); }

static mode mode_of(int64_t which, const sfi_loss *loss) {
    const double full = loss->at_origin / sqrt(loss->kept + loss->left_out);
    return (mode){loss->at_origin / sqrt(loss->kept), full, full, *loss, which, false, true};
}

static double index_of_both(double a, double b) {
    const double both = sfi_normal_cdf(-a) * sfi_normal_cdf(-b);
    if (both > 1e-300 && both < 0.999)
        return -sfi_normal_quantile(both);
    return a > 0 && b > 0 ? hypot(a, b) : fmax(a, b);
}

static double index_of_either(double a, double b) {
    const double p = sfi_normal_cdf(-a), q = sfi_normal_cdf(-b), either = p + q - p * q;
    return either > 1e-300 && either < 0.999 ? -sfi_normal_quantile(either) : fmin(a, b);
}

static double added_probability(const mode *self) {
    return fabs(sfi_normal_cdf(-self->full) - sfi_normal_cdf(-self->kept));
}

static void join(mode *self, const mode *other, bool needs_both) {
    if (isnan(other->kept) || isnan(other->full))
        return;
    if (isnan(self->kept) || isnan(self->full)) {
        *self = *other;
        return;
    }
    const double own = added_probability(self), its = added_probability(other);
    const bool is_worse =
        needs_both || own == its ? other->kept - other->full > self->kept - self->full : its > own;
    double (*index_of)(double, double) = needs_both ? index_of_both : index_of_either;
    mode joined = is_worse ? *other : *self;
    joined.kept = index_of(self->kept, other->kept);
    joined.full = index_of(self->full, other->full);
    joined.alone = needs_both ? INFINITY : joined.alone;
    joined.is_joined = true;
    *self = joined;
}

/* What `beta` would be with nothing left out. */
static double corrected(const mode *self, double beta) {
    if (!self->is_joined)
        return isinf(self->kept) ? self->full : beta / excess_of(&self->loss);
    if (isinf(self->kept))
        return fmin(beta, self->full);
    const double joined = self->full > 1 ? beta * self->full / self->kept : beta + self->full - self->kept;
    /* Many modes that are much alike would drown the one to blame. */
    return fmin(joined, fmax(self->alone, beta / excess_of(&self->loss)));
}

static sfem_status find_plane(audit *self, int64_t which, bool searches, mode *found) {
    const char *method = self->results->each[which].method;
    const bool expands = strcmp(method, "fosm") == 0 || strcmp(method, "perturbation") == 0;
    sfi_loss loss;
    if (searches && !expands && self->states->count <= MOST_SEARCHED)
        SFI_TRY(sfi_loss_near_failure(&self->finder, which, &loss));
    else
        SFI_TRY(sfi_loss_at_medians(&self->finder, which, &loss));
    *found = mode_of(which, &loss);
    return SFEM_OK;
}

/* A branch above the formula's value fails on its own, and one below it only with the branch in force. If
 * none is in force, as when a plain number is, the whole formula stays in its place. */
static sfem_status join_branches(audit *self, int64_t which, mode *found) {
    const sfi_limit_states *states = self->states;
    double whole = NAN;
    SFI_TRY(sfi_value_beside_medians(&self->finder, which, &whole));
    mode above = {.kept = NAN}, below = {.kept = NAN};
    bool has_one_in_force = false;
    for (int64_t branch = 0;; branch++) {
        bool exists = false;
        SFI_TRY(states->operations->isolate(states->self, which, branch, &exists));
        if (!exists)
            break;
        mode own;
        double g = NAN;
        SFI_TRY(sfi_value_beside_medians(&self->finder, which, &g));
        SFI_TRY(find_plane(self, which, branch < MOST_SEARCHED, &own));
        if (g == whole && !has_one_in_force) {
            has_one_in_force = true;
            *found = own;
            found->is_joined = true;
        } else
            join(g < whole ? &below : &above, &own, g < whole);
    }
    join(found, &below, true);
    join(found, &above, false);
    return SFEM_OK;
}

static sfem_status find_mode(audit *self, int64_t which);

static sfem_status join_members(audit *self, const sfi_system *system, mode *found) {
    *found = (mode){.kept = NAN};
    for (int64_t c = 0; c < system->cut_set_count; c++) {
        mode cut_set = {.kept = NAN};
        for (int64_t i = system->starts[c]; i < system->starts[c + 1]; i++) {
            SFI_TRY(find_mode(self, system->members[i]));
            join(&cut_set, &self->modes[system->members[i]], true);
        }
        join(found, &cut_set, false);
    }
    return SFEM_OK;
}

static sfem_status find_mode(audit *self, int64_t which) {
    const sfi_limit_state *traits = &self->states->each[which];
    const sfem_result *result = &self->results->each[which];
    mode *found = &self->modes[which];
    if (found->is_known)
        return SFEM_OK;
    if (traits->system)
        return join_members(self, traits->system, found);
    if (result->linearisation.by_z) {
        sfi_loss loss;
        SFI_TRY(sfi_loss_along(&self->finder, which, result->linearisation.by_z, &loss));
        loss.at_origin = result->linearisation.beta * sqrt(loss.kept);
        *found = mode_of(which, &loss);
    } else
        SFI_TRY(find_plane(self, which, true, found));
    if (!traits->has_gradient)
        found->kept = found->full = result->numbers[SFEM_BETA];
    if (!traits->has_branches || !traits->has_gradient || !sfi_may_feel_loss(self->finder.criteria, which))
        return SFEM_OK;
    const sfem_status status = join_branches(self, which, found);
    bool exists = false;
    const sfem_status restored = self->states->operations->isolate(self->states->self, which, -1, &exists);
    return status != SFEM_OK ? status : restored;
}

static const char *remedy_for(const sfem_field *field) {
    if (field->method == SFI_LEGENDRE)
        return "raise 'order', 'terms' or 'variance'";
    if (sfi_field_has_cells(field))
        return sfi_field_is_truncated(field) ? "raise 'terms' or 'variance', or make 'cell' smaller"
                                             : "make 'cell' smaller";
    if (field->method != SFI_OLE && field->method != SFI_EOLE)
        return "raise 'terms' or 'variance'";
    return sfi_field_is_truncated(field) ? "raise 'terms' or 'variance', or refine the mesh"
                                         : "refine the mesh, or use the method average";
}

/* `effect` says what follows for the result. */
static void describe(sfem_context *context, const sfi_loss *loss, const char *subject, const char *effect,
                     char text[SFI_MESSAGE_SIZE]) {
    const sfi_field_part *part = &loss->worst->discrete.set.parts[0];
    sfi_format(context, text, SFI_MESSAGE_SIZE, "the terms of field '%.80s' %s %.3g%% %s %s%s: %s",
               part->name, loss->left_out > 0 ? "miss" : "add",
               100 * fabs(loss->left_out) / (loss->kept + loss->left_out), loss->left_out > 0 ? "of" : "to",
               subject, effect, remedy_for(&part->field));
}

static bool is_notable(double excess) { return excess > notable_excess || excess < notable_shortfall; }

static bool is_intolerable(double beta, double better) {
    if (fabs(beta) > intolerable_excess * fabs(better) && fabs(beta - better) > 0.1)
        return true;
    return better < negligible_index && sfi_normal_cdf(-better) > intolerable_ratio * sfi_normal_cdf(-beta);
}

static sfem_status report(const audit *self, int64_t which, sfem_result *result) {
    const mode *found = &self->modes[which];
    const bool has_beta = isfinite(result->numbers[SFEM_BETA]);
    const double beta = has_beta ? result->numbers[SFEM_BETA] : found->kept, excess = excess_of(&found->loss);
    if (!found->loss.worst || !is_notable(excess))
        return SFEM_OK;
    const double better = corrected(found, beta);
    if (found->is_joined && fabs(beta - better) < 0.01 * fmax(fabs(better), 1))
        return SFEM_OK;
    sfem_context *context = self->finder.scratch.context;
    char subject[128] = "this limit state's variance", effect[64] = "", text[SFI_MESSAGE_SIZE];
    if (found->owner != which)
        sfi_format(context, subject, sizeof subject, "the variance of member '%.80s'",
                   self->states->each[found->owner].name);
    else if (found->is_joined)
        sfi_format(context, subject, sizeof subject, "the variance of a branch of this limit state");
    if (isfinite(better))
        sfi_format(context, effect, sizeof effect, ", and beta would be about %.3g with%s it", better,
                   excess > 1 ? "" : "out");
    describe(context, &found->loss, subject, effect, text);
    if (result->message[0] == '\0' && (has_beta ? is_intolerable(beta, better) : excess > intolerable_excess))
        return sfi_result_reject(result, "%s", text);
    return sfi_add_message(result->arena, &result->warnings, "%s", text);
}

static sfem_status judge_response(sfi_loss_finder *finder, int64_t index, sfi_arena *arena,
                                  sfi_messages *warnings) {
    const sfi_limit_states *states = &finder->criteria->states;
    if (!sfi_may_feel_loss(finder->criteria, states->count + index))
        return SFEM_OK;
    sfi_loss loss;
    SFI_TRY(sfi_loss_at_medians(finder, states->count + index, &loss));
    if (!loss.worst || !is_notable(excess_of(&loss)))
        return SFEM_OK;
    sfem_context *context = finder->scratch.context;
    char subject[128], effect[96] = "", text[SFI_MESSAGE_SIZE];
    sfi_format(context, subject, sizeof subject, "the variance of '%.80s'", states->response_names[index]);
    if (isfinite(excess_of(&loss)))
        sfi_format(context, effect, sizeof effect,
                   ", whose standard deviation would be about %.3g times as large with%s it",
                   excess_of(&loss), loss.left_out > 0 ? "" : "out");
    describe(context, &loss, subject, effect, text);
    return sfi_add_message(arena, warnings, "%s", text);
}

static sfem_status judge_each(audit *self) {
    sfem_results *results = self->results;
    for (int64_t i = 0; i < results->count; i++) {
        if (self->states->each[i].is_hidden || !sfi_may_feel_loss(self->finder.criteria, i))
            continue;
        if (!self->modes)
            self->modes = SFI_NEW(&self->finder.scratch, mode, results->count);
        if (!self->modes)
            return SFEM_ERROR_MEMORY;
        SFI_TRY(find_mode(self, i));
        SFI_TRY(report(self, i, &results->each[i]));
    }
    for (int64_t i = 0; i < results->response_count; i++)
        SFI_TRY(judge_response(&self->finder, i, &results->arena, &results->responses[i]->warnings));
    return SFEM_OK;
}

sfem_status sfi_judge_truncation(sfi_criteria *criteria, sfem_results *results) {
    audit self = {.finder = {.scratch = {.context = criteria->prepared->arena.context},
                             .criteria = criteria,
                             .checks = results->count + results->response_count},
                  .states = &criteria->states,
                  .results = results};
    const sfem_status status = judge_each(&self);
    sfi_arena_release(&self.finder.scratch);
    return status;
}

sfem_status sfi_judge_responses(sfi_criteria *criteria, int64_t count, sfi_arena *arena,
                                sfi_messages *warnings) {
    sfi_loss_finder finder = {.scratch = {.context = arena->context}, .criteria = criteria, .checks = count};
    sfem_status status = SFEM_OK;
    for (int64_t i = 0; i < count && status == SFEM_OK; i++)
        status = judge_response(&finder, i, arena, warnings);
    sfi_arena_release(&finder.scratch);
    return status;
}
