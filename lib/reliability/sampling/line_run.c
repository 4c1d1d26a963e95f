/* Lines are drawn in rounds. How a round is searched depends on the earlier rounds alone, so each score is
 * unbiased, and nothing depends on the threads. */
#include "reliability/sampling/line_run.h"

#include "prob/normal.h"
#include "reliability/sampling/quick_line.h"

#include <inttypes.h>

enum { SHORTEST_ROUND = 32, LONGEST_ROUND = 1024, NUMBERS_IN_ROUND = 1 << 20 };

/* A line is drawn with two more normal values: one for the family, and one for the check. */
enum { SPARE_VALUES = 2 };

/* Up to this many quick lines are thrown away when one is caught out, since their corrections scatter much.
 */
enum { MOST_DISCARDED = 512 };

/* Evaluations that are spent on lines of which none fails. */
enum { COSTLY_PATIENCE = 1 << 15, CHEAP_PATIENCE = 1 << 22 };

/* Each time that a check catches a scan out, the later ones are made twice as fine. */
static const double first_fine_spacing = 0.25, finest_spacing = 1.0 / 32;

typedef struct search {
    sfi_placed_line placed;
    sfi_quick_line quick;
    sfi_line scan;
    int32_t scanned; /* points of the scan that have been asked for */
    bool is_quick, is_sweeping;
} search;

typedef struct scores {
    sfi_series failing, undefined;
    sfi_score_tail tail;
    int64_t surprises;
} scores;

typedef struct run {
    sfi_batch *batch;
    const sfi_line_family *family;
    const sfem_analysis *options;
    sfem_result *result;
    int64_t capacity, drawn, undefined_points;
    search *searches;
    int64_t *asking; /* the searches that are not finished */
    double *normals, *points, *g;
    double reach;     /* the |t| beyond which nothing matters */
    double line_cost; /* in evaluations */
    bool must_scan;
    double spacing; /* of a scan, where it matters most */
    scores scores;
} run;

/* Beyond it lies about a hundred-thousandth of the probability that the index stands for. */
static double reach_of(double beta) {
    return fmin(sqrt(beta * beta + 22), sfi_scan_position(SFI_SCAN_POINTS - 2));
}

/* Roughly the relative error that the run will end with. */
static double accuracy_of(const sfem_analysis *options) {
    return fmin(options->samples > 0 ? 1 / sqrt((double)options->samples) : options->target_cov, 0.05);
}

/* Lines with a guess may differ in the part that counts, even in one dimension. */
static bool is_one_line(const run *self) { return self->batch->dimension <= 1 && isinf(self->family->beta); }

/* ---- One line ---- */

static void start_search(const run *self, double *normals, search *s) {
    const double *spare = normals + self->batch->dimension;
    s->placed = (sfi_placed_line){.from = -INFINITY, .weight = 1, .guess = NAN};
    s->placed.u = normals;
    self->family->place(self->family->self, spare[0], &s->placed);
    sfi_line_start(&s->scan, spare[1]);
    s->scan.from = s->placed.from;
    if (!is_one_line(self))
        s->scan.tolerance = 1e-4 * accuracy_of(self->options);
    s->scan.fine_from = isinf(self->family->beta) ? 0 : self->family->beta - 0.5;
    s->scan.fine_to = self->reach - 0.5;
    s->scan.spacing = self->spacing;
    s->scanned = 0;
    s->is_sweeping = false;
    s->is_quick = !self->must_scan && !isnan(s->placed.guess);
    if (!s->is_quick)
        return;

    s->quick = (sfi_quick_line){.from = s->placed.from,
                                .reach = self->reach,
                                .tolerance = 0.02 * accuracy_of(self->options),
                                .slope = s->placed.slope,
                                .fails_above = s->placed.fails_above};
    sfi_quick_line_start(&s->quick, s->placed.guess, spare[1]);
}

/* A scan cannot tell for itself when to stop if it may have found failure where that does not count. */
static bool scans_on(const run *self, const search *s) {
    if (s->scanned % 2 == 0)
        return true;
    return fabs(sfi_scan_position(s->scanned - 1)) < self->reach &&
           (isfinite(s->placed.from) || sfi_line_wants(&s->scan, s->scanned));
}

static bool next_point(const run *self, search *s, double *t) {
    s->is_quick = s->is_quick && s->quick.stage != SFI_QUICK_LOST;
    if (s->is_quick) {
        *t = s->quick.asked;
        return s->quick.stage != SFI_QUICK_FINISHED;
    }
    s->is_sweeping = s->is_sweeping || !scans_on(self, s);
    if (s->is_sweeping)
        return sfi_line_next(&s->scan, t);
    *t = sfi_scan_position(s->scanned++);
    return true;
}

static void tell(search *s, double g) {
    if (s->is_quick)
        sfi_quick_line_tell(&s->quick, g);
    else if (s->is_sweeping)
        sfi_line_tell(&s->scan, g);
    else
        sfi_line_scan(&s->scan, s->scanned - 1, g);
}

/* ---- One round ---- */

static int64_t allowance(const run *self) {
    return self->options->samples > 0 ? INT64_MAX : sfi_batch_allowance(self->batch);
}

/* `finished` is false if the evaluations ran out. */
static sfem_status search_round(run *self, int64_t count, bool *finished) {
    const sfi_batch *batch = self->batch;
    const sfi_line_family *family = self->family;
    const int64_t size = batch->dimension + SPARE_VALUES;
    SFI_TRY(sfi_batch_draw(batch, (sfi_random_stream){self->options->seed, family->stream}, self->drawn,
                           count, size, self->normals));
    self->drawn += count;
    for (int64_t i = 0; i < count; i++) {
        start_search(self, self->normals + i * size, &self->searches[i]);
        self->asking[i] = i;
    }
    for (;;) {
        int64_t kept = 0;
        for (int64_t i = 0; i < count; i++) {
            search *s = &self->searches[self->asking[i]];
            double t = 0;
            if (!next_point(self, s, &t))
                continue;
            family->locate(family->self, &s->placed, t, self->points + kept * batch->dimension);
            self->asking[kept++] = self->asking[i];
        }
        count = kept;
        *finished = count == 0;
        if (count == 0 || count > allowance(self))
            return SFEM_OK;
        SFI_TRY(sfi_batch_evaluate(batch, count, self->points, self->g));
        for (int64_t i = 0; i < count; i++) {
            self->undefined_points += isnan(self->g[i]) != 0;
            tell(&self->searches[self->asking[i]], self->g[i]);
        }
    }
}

static void add_scores(run *self, const search *searches, int32_t count) {
    double failing[SFI_CHUNK], undefined[SFI_CHUNK];
    for (int32_t i = 0; i < count; i++) {
        const search *s = &searches[i];
        const double *probability = s->is_quick ? s->quick.probability : s->scan.probability;
        failing[i] = s->placed.offset + s->placed.weight * probability[SFI_FAILING];
        undefined[i] = s->placed.weight * probability[SFI_UNDEFINED];
        self->scores.surprises += s->is_quick ? s->quick.hid_a_stretch : s->scan.hid_a_stretch;
        self->must_scan = self->must_scan || (s->is_quick && s->quick.hid_a_stretch);
    }
    sfi_series_add(&self->scores.failing, count, failing);
    sfi_series_add(&self->scores.undefined, count, undefined);
    sfi_score_tail_add(&self->scores.tail, count, failing);
}

/* A line offers one of its failing points, which stands for them all. */
static sfem_status offer_failure(const run *self, const search *s, int64_t draw) {
    const double weight =
        s->placed.weight * (s->is_quick ? s->quick.probability : s->scan.probability)[SFI_FAILING];
    double from = s->scan.failing_from, to = s->scan.failing_to;
    if (s->is_quick) {
        from = s->quick.fails_above ? s->quick.root : s->quick.from;
        to = s->quick.fails_above ? INFINITY : s->quick.root;
        if (weight > 2 * s->placed.weight * sfi_normal_between(from, to)) /* the check found most of it */
            from = to = s->quick.spot;
    }
    if (!(weight > 0 && from <= to))
        return SFEM_OK;
    const double t = sfi_normal_within(from, to, sfi_failures_random(sfi_batch_failures(self->batch)));
    self->family->locate(self->family->self, &s->placed, t, self->points);
    return sfi_batch_offer(self->batch, (sfi_failure_weight){draw, log(weight), log(weight)}, self->points);
}

static sfem_status score_round(run *self, int64_t count) {
    for (int64_t i = 0; i < count && sfi_batch_failures(self->batch); i++)
        SFI_TRY(offer_failure(self, &self->searches[i], self->scores.failing.draws + i));
    const bool was_scanning = self->must_scan;
    const int64_t surprises = self->scores.surprises;
    for (int64_t at = 0; at < count; at += SFI_CHUNK)
        add_scores(self, self->searches + at, (int32_t)sfi_smaller(SFI_CHUNK, count - at));
    if (self->scores.surprises > surprises)
        self->spacing = fmax(fmin(self->spacing / 2, first_fine_spacing), finest_spacing);
    if (self->must_scan == was_scanning)
        return SFEM_OK;
    self->line_cost = SFI_SCAN_POINTS;
    if (self->drawn <= MOST_DISCARDED && allowance(self) > self->drawn * SFI_SCAN_POINTS) {
        self->scores = (scores){0};
        sfi_failures_restart(sfi_batch_failures(self->batch));
    }
    return sfi_add_message(self->result->arena, &self->result->steps,
                           "A random check among the first %" PRId64
                           " lines met a second change of outcome, so the later lines were scanned in full.",
                           self->drawn);
}

/* ---- The run ---- */

static double samples_to_see(const run *self) {
    const double pf = sfi_moments_mean(&self->scores.failing.moments);
    const sfi_line_family *family = self->family;
    if (!family->chance_to_see || !(pf > 0 && pf < 0.5))
        return 0;
    return fmin(3 / family->chance_to_see(family->self, -sfi_normal_quantile(pf)), 1e18);
}

static sfi_score_estimate estimate_of(const run *self) {

    const sfi_score_traits traits = {
        .sides = 1,
        .fewest_samples = sfi_larger(self->family->fewest_samples, (int64_t)ceil(samples_to_see(self))),
        .is_one_line = is_one_line(self)};
    return sfi_estimate_from_scores(self->options, &traits, &self->scores.failing, &self->scores.undefined,
                                    &self->scores.tail);
}

/* Gives the length of the next round, or 0 to stop. */
static int64_t plan_round(run *self) {
    const int64_t samples = self->scores.failing.draws, wanted = self->options->samples;
    double needed = NAN;
    if (samples > 0) {
        const sfi_score_estimate e = estimate_of(self);
        const bool is_costly = self->batch->job->states->each[self->batch->which].is_costly;
        const bool is_barren = e.pf == 0 && self->result->numbers[SFEM_EVALUATIONS] >
                                                (is_costly ? COSTLY_PATIENCE : CHEAP_PATIENCE);
        needed = is_barren ? 0 : sfi_scores_needed(self->options, &e);
        /* Survival matters only as far as 1 - Pf can be told from 1. */
        if (e.pf > 0)
            self->reach = reach_of(sfi_normal_quantile(fmin(e.pf, fmax(1 - e.pf, 1e-9))));
        else
            self->reach = reach_of(INFINITY);
    }
    const int64_t count = sfi_smaller(self->capacity, SHORTEST_ROUND * (1 + samples / (8 * SHORTEST_ROUND)));
    self->batch->fraction = (double)samples / (wanted > 0 ? (double)wanted : needed + (double)count);
    if (wanted > 0)
        return sfi_smaller(count, wanted - samples);
    return needed == 0 ? 0 : (int64_t)fmin((double)count, (double)allowance(self) / (1.25 * self->line_cost));
}

static sfem_status draw_rounds(run *self) {
    const double *evaluations = &self->result->numbers[SFEM_EVALUATIONS];
    for (int64_t count = plan_round(self); count > 0; count = plan_round(self)) {
        const double before = *evaluations;
        bool finished = false;
        SFI_TRY(search_round(self, count, &finished));
        if (!finished)
            break;
        self->line_cost = fmax((*evaluations - before) / (double)count, 1);
        SFI_TRY(score_round(self, count));
        const double samples = (double)self->scores.failing.draws;
        if (sfi_trace_is_due(self->result, samples)) {
            const sfi_score_estimate e = estimate_of(self);
            double numbers[SFI_QUANTITY_COUNT] = {[SFEM_PF] = NAN};
            sfi_scores_record(&e, numbers);
            SFI_TRY(sfi_trace_sampling(self->result, samples, numbers));
        }
    }
    return SFEM_OK;
}

static sfem_status conclude(const run *self, bool cancelled) {
    sfem_result *result = self->result;
    const int64_t samples = self->scores.failing.draws;
    sfi_batch_count_draws(self->batch, samples);
    result->numbers[SFEM_SAMPLES] = (double)samples;
    result->numbers[SFEM_UNDEFINED] = (double)self->undefined_points;
    if (samples == 0)
        return sfi_result_reject(result, "%s before any line had been searched",
                                 cancelled ? "cancelled" : "max_evaluations was reached");
    const sfi_score_estimate e = estimate_of(self);
    sfi_scores_record(&e, result->numbers);
    if (e.pf > 0 && e.pf < 1)
        result->numbers[SFEM_BETA] = -sfi_normal_quantile(e.pf);
    if (cancelled)
        return sfi_result_reject(result, "cancelled after %" PRId64 " samples", samples);
    if (self->scores.surprises > 0)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "on %" PRId64
                                " lines, a random check met a change of sign that the search had "
                                "missed: Pf is corrected for these, and scatters more",
                                self->scores.surprises));
    SFI_TRY(sfi_scores_judge(self->options, &e, 2, self->family->advice, result));
    if (result->message[0] == '\0' && (double)samples < samples_to_see(self))
        return sfi_result_reject(result,
                                 "another mode of failure, as likely as this, might not show in fewer than "
                                 "%.2g samples: draw more, or %s",
                                 samples_to_see(self), self->family->advice);
    return SFEM_OK;
}

sfem_status sfi_run_lines(sfi_batch *batch, const sfi_line_family *family) {
    const sfi_job *job = batch->job;
    const int64_t size = batch->dimension + SPARE_VALUES;
    const int64_t capacity = sfi_larger(SHORTEST_ROUND, sfi_smaller(LONGEST_ROUND, NUMBERS_IN_ROUND / size));
    run self = {.batch = batch,
                .family = family,
                .options = job->options,
                .result = &job->results->each[batch->which],
                .capacity =
                    job->options->samples > 0 ? sfi_smaller(capacity, job->options->samples) : capacity,
                .reach = reach_of(family->beta),
                .spacing = INFINITY,
                .line_cost = isinf(family->beta) ? SFI_SCAN_POINTS : 6};
    self.searches = SFI_NEW(job->scratch, search, self.capacity);
    self.asking = SFI_NEW(job->scratch, int64_t, self.capacity);
    self.normals = SFI_NEW(job->scratch, double, self.capacity *size);
    self.points = SFI_NEW(job->scratch, double, self.capacity * batch->dimension);
    self.g = SFI_NEW(job->scratch, double, self.capacity);
    if (job->scratch->failed)
        return SFEM_ERROR_MEMORY;
    const sfem_status status = draw_rounds(&self);
    if (status == SFEM_OK || status == SFEM_CANCELLED)
        SFI_TRY(conclude(&self, status == SFEM_CANCELLED));
    return status;
}
