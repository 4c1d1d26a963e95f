/* Finds the constant c at which beta(c) = target, for each limit state by itself.
 *
 * Every run of a sampler has the same seed, so its beta(c) is a fixed function, with small steps. The search
 * starts from FORM's answer, and ends within a tenth of beta's standard error s. If the true beta at that c
 * lies in [low, high], the true root lies in c + (target - [low, high]) / slope, where the slope is that of a
 * chord over which beta changes by about 10 s, or FORM's if that is a little less. */
#include "prob/normal.h"
#include "stochastic/calibration/root.h"
#include "stochastic/calibration/view.h"

/* A step in beta that is no larger than this, or than noise, is not a jump. */
static const double small_step = 1e-3, standard_errors_in_a_step = 3;

typedef struct task {
    const sfem_problem *problem;
    const sfem_analysis *analysis;
    int64_t constant;
    double target;
    sfem_results *results;
    sfem_results **answers; /* by result: of one result each */
} task;

typedef struct solver {
    const task *task;
    sfem_context *context;
    const char *name; /* of the constant */
    sfi_view view;
    sfi_root_search search;
    sfem_results *best; /* of the search's best trial */
    double evaluations, runs;

    /* The latest trial that failed or did not converge. */
    double setback_at;
    char setback[SFI_MESSAGE_SIZE / 2];
    sfem_status first_failure; /* of the first trial */
} solver;

static double slope_of(const solver *self, const sfem_result *result) {
    const sfi_table *slopes = &result->tables[SFEM_DBETA_DCONSTANT];
    return slopes->count > 0 && sfi_beta_error(result) == 0 ? slopes->values[self->task->constant] : NAN;
}

static sfi_trial judge(const solver *self, double x, const sfem_result *result) {
    const double *numbers = result->numbers;
    const double least = 10 * self->view.analysis.tolerance * fmax(1, fabs(self->task->target));
    sfi_trial trial = {x, numbers[SFEM_BETA] - self->task->target, slope_of(self, result),
                       fmax(fmin(least, small_step), 0.1 * sfi_beta_error(result))};
    /* Sampling that has not converged still shows the way. */
    if (result->message[0] && isnan(numbers[SFEM_CI_HIGH]))
        trial.f = NAN;
    else if (!isfinite(trial.f) && (numbers[SFEM_PF] == 0 || numbers[SFEM_PF] == 1))
        trial.f = numbers[SFEM_PF] == 0 ? INFINITY : -INFINITY;
    return trial;
}

/* `results` is NULL where the problem does not exist. */
static sfem_status run_at(solver *self, double x, sfem_results **results, sfi_trial *trial) {
    *results = NULL;
    *trial = (sfi_trial){x, NAN, NAN, 0};
    self->view.analysis.nearby = self->best ? self->best : self->task->analysis->nearby;
    self->view.analysis.behind = self->best ? NULL : self->task->analysis->behind;
    sfem_status status = sfi_view_set(&self->view, 1, &self->task->constant, &x);
    double target = self->task->target;
    if (status == SFEM_OK)
        status = sfi_target_beta(&self->view.problem, &self->view.analysis, &target);
    if (status == SFEM_OK && target != self->task->target)
        return SFI_REFUSE(self->context, "target_beta depends on '%.80s', which is being solved for",
                          self->name);
    if (status == SFEM_OK)
        status = sfi_run_unsolved(&self->view.problem, &self->view.analysis, results);
    self->evaluations += sfi_evaluations_of(*results);
    self->runs++;
    if (status != SFEM_OK) {
        sfem_results_destroy(*results);
        *results = NULL;
        if (!sfi_is_local_failure(status))
            return status;
        if (self->search.count == 0)
            self->first_failure = status;
    }
    const char *message = *results ? (*results)->shown[0]->message : self->context->error;
    if (*results)
        *trial = judge(self, x, (*results)->shown[0]);
    if (message[0] && (self->search.count == 0 || !isnan(self->search.best.f) || !isnan(trial->f))) {
        self->setback_at = x;
        sfi_format(self->context, self->setback, sizeof self->setback, "%s", message);
    }
    return SFEM_OK;
}

static sfem_status search_from(solver *self, double x, double slope, sfi_root_state *state) {
    const sfi_bounded_constant *unknown = &self->view.analysis.calibration.unknown;
    const double own = self->task->problem->constant_values.items[self->task->constant];
    self->search = (sfi_root_search){.lower = unknown->lower,
                                     .upper = unknown->upper,
                                     .origin = fmin(fmax(own, unknown->lower), unknown->upper),
                                     .slope_hint = slope};
    sfem_results_destroy(self->best);
    self->best = NULL;
    self->setback[0] = '\0';
    self->first_failure = SFEM_OK;
    x = isnan(x) ? self->search.origin : x;
    for (*state = SFI_ROOT_GOES_ON; *state == SFI_ROOT_GOES_ON; *state = sfi_root_next(&self->search, &x)) {
        sfem_results *results = NULL;
        sfi_trial trial;
        SFI_TRY(run_at(self, x, &results, &trial));
        const bool is_best = sfi_root_add(&self->search, trial);
        sfem_results_destroy(is_best ? self->best : results);
        self->best = is_best ? results : self->best;
    }
    return SFEM_OK;
}

static sfem_status find_start(solver *self, double *x, double *slope) {
    sfem_analysis *analysis = &self->view.analysis;
    const sfem_analysis asked = *analysis;
    sfi_choose_rough_form(analysis);
    sfi_root_state state = SFI_ROOT_GOES_ON;
    const sfem_status status = search_from(self, *x, NAN, &state);
    *analysis = asked;
    if (state == SFI_ROOT_FOUND || state == SFI_ROOT_STEP) {
        *x = self->search.best.x;
        *slope = self->search.best.slope;
    }
    return status;
}

static sfem_status find_chord(solver *self, double error, double *slope) {
    const sfi_root_search *search = &self->search;
    const sfi_trial *at = &search->best;
    double misfit = INFINITY;
    *slope = search->slope_hint;
    for (int32_t i = 0; i < search->count; i++) {
        const double rise = search->trials[i].f - at->f, off = fabs(log(fabs(rise) / (10 * error)));
        if (off < misfit && (fabs(rise) > 5 * error || isnan(*slope))) {
            misfit = off;
            *slope = rise / (search->trials[i].x - at->x);
        }
    }
    /* Towards more failures first, since those are the cheaper runs. */
    double step = isfinite(*slope) ? -10 * error / *slope : 0.01 * (at->x != 0 ? at->x : 1);
    for (int32_t attempt = 0; attempt < 5 && misfit > log(2); attempt++) {
        sfem_results *results = NULL;
        sfi_trial trial;
        SFI_TRY(run_at(self, at->x + step, &results, &trial));
        sfem_results_destroy(results);
        const double rise = trial.f - at->f, ratio = fabs(rise) / (10 * error);
        if (isfinite(rise) && fabs(log(ratio)) < misfit) {
            misfit = fabs(log(ratio));
            *slope = rise / step;
        }
        step *= isfinite(rise) ? fmin(1 / ratio, 10) : -0.7;
    }
    if (misfit > log(3))
        *slope = NAN;
    /* Where beta is curved, a chord to one side may be steeper than the tangent, which FORM has. */
    const double flattening = search->slope_hint / *slope;
    if (flattening > 0.5 && flattening < 1)
        *slope = search->slope_hint;
    return SFEM_OK;
}

static sfem_status add_interval(solver *self, sfem_result *result) {
    const double error = sfi_beta_error(result);
    double slope = NAN;
    if (error == 0)
        return SFEM_OK;
    /* Where noise is slight, the chord must still be long enough for the search's own precision. */
    if (!isnan(error))
        SFI_TRY(find_chord(self, fmax(error, 1e-4), &slope));
    if (isnan(slope))
        return sfi_add_message(
            result->arena, &result->warnings,
            "the slope of beta could not be told from the noise of sampling, so '%.80s' has "
            "no interval, and may mean little: draw more samples",
            self->name);
    double ends[2];
    for (int32_t i = 0; i < 2; i++) {
        const double beta = -sfi_normal_quantile(result->numbers[i ? SFEM_CI_LOW : SFEM_CI_HIGH]);
        ends[i] = self->search.best.x + (self->task->target - beta) / slope;
    }
    result->numbers[SFEM_SOLVED_LOW] = fmin(ends[0], ends[1]);
    result->numbers[SFEM_SOLVED_HIGH] = fmax(ends[0], ends[1]);
    return SFEM_OK;
}

static bool is_solved(const solver *self, sfi_root_state state) {
    const sfi_root_search *search = &self->search;
    if (!self->best || self->best->shown[0]->message[0])
        return false;
    const double noise = standard_errors_in_a_step * sfi_beta_error(self->best->shown[0]);
    return state == SFI_ROOT_FOUND ||
           (state == SFI_ROOT_STEP &&
            fabs(search->ends[0].f - search->ends[1].f) <= 2 * fmax(small_step, noise));
}

static void explain_no_crossing(const solver *self, char text[SFI_MESSAGE_SIZE]) {
    const sfi_root_search *search = &self->search;
    const double first = search->trials[0].x, last = search->trials[search->count - 1].x;
    bool varies = false;
    for (int32_t i = 0; i < search->count; i++)
        varies = varies || fabs(search->trials[i].f - search->best.f) > search->best.tolerance;
    if (isnan(search->best.f))
        sfi_format(self->context, text, SFI_MESSAGE_SIZE,
                   "there was no beta at any value tried, from %.6g to %.6g", first, last);
    else if (isinf(search->best.f))
        sfi_format(self->context, text, SFI_MESSAGE_SIZE, "Pf was %d at every value tried, from %.6g to %.6g",
                   search->best.f < 0, first, last);
    else if (!varies)
        sfi_format(self->context, text, SFI_MESSAGE_SIZE,
                   "beta does not change with it, and is %.6g from %.6g to %.6g",
                   search->best.f + self->task->target, first, last);
    else
        sfi_format(
            self->context, text, SFI_MESSAGE_SIZE,
            "among the values tried, from %.6g to %.6g, beta came no %s than %.6g, at %.6g%s", first, last,
            search->best.f < 0 ? "higher" : "lower", search->best.f + self->task->target, search->best.x,
            search->best.x == search->lower || search->best.x == search->upper ? ", which is a bound" : "");
}

static sfem_status explain(const solver *self, sfi_root_state state, sfem_result *result) {
    const sfi_trial *ends = self->search.ends;
    const double target = self->task->target;
    char text[SFI_MESSAGE_SIZE], setback[SFI_MESSAGE_SIZE] = "";
    if (state == SFI_ROOT_NO_CROSSING)
        explain_no_crossing(self, text);
    else if (state == SFI_ROOT_TOO_LONG)
        sfi_format(self->context, text, sizeof text, "the search had not settled after %d runs",
                   SFI_MOST_TRIALS);
    else if (state == SFI_ROOT_HOLE)
        sfi_format(self->context, text, sizeof text,
                   "beta passes the target between %.6g and %.6g, where runs fail", ends[0].x, ends[1].x);
    else if (state == SFI_ROOT_STEP && !self->best->shown[0]->message[0])
        sfi_format(self->context, text, sizeof text, "beta jumps from %.6g to %.6g at %.6g",
                   ends[0].f + target, ends[1].f + target, ends[1].x);
    else
        return sfi_result_reject(result,
                                 "found no '%.80s' for beta = %g: the nearest run, at %.6g, did not "
                                 "converge: %s",
                                 self->name, target, self->search.best.x, self->best->shown[0]->message);
    if (self->setback[0])
        sfi_format(self->context, setback, sizeof setback, ". At %.6g: %s", self->setback_at, self->setback);
    return sfi_result_reject(result, "found no '%.80s' for beta = %g: %s%s", self->name, target, text,
                             setback);
}

static sfem_status start_view(solver *self, const char *state_name) {
    sfi_view_release(&self->view);
    SFI_TRY(sfi_view_start(&self->view, self->context, self->task->problem, self->task->analysis));
    self->view.analysis.only = state_name;
    return SFEM_OK;
}

/* What was left out of the trials is done once, at the answer. */
static sfem_status run_in_full(solver *self) {
    sfem_results *results = NULL;
    sfi_trial trial;
    SFI_TRY(start_view(self, self->view.analysis.only));
    if (self->task->results->count > 1)
        self->view.problem.scales.count = 0;
    SFI_TRY(run_at(self, self->search.best.x, &results, &trial));
    sfi_view_keep_to_beta(&self->view);
    if (!results)
        return SFI_REFUSE(self->context, "%s", self->setback);
    sfem_results_destroy(self->best);
    self->best = results;
    return SFEM_OK;
}

/* From the answers at the points before in a sweep; NaN if there is none. */
static double warm_start(const sfem_analysis *analysis, int64_t index) {
    const sfi_bounded_constant *unknown = &analysis->calibration.unknown;
    const double last = analysis->nearby ? analysis->nearby->shown[index]->numbers[SFEM_SOLVED] : NAN;
    const double before = analysis->behind ? analysis->behind->shown[index]->numbers[SFEM_SOLVED] : NAN;
    const double next = last + analysis->reach * (last - before);
    return next * last > 0 && next >= unknown->lower && next <= unknown->upper ? next : last;
}

static sfem_status solve(solver *self, int64_t index, sfem_results **answer) {
    const task *job = self->task;
    const char *state_name = job->results->shown[index]->name;
    SFI_TRY(start_view(self, state_name));
    const bool has_more = sfi_view_keep_to_beta(&self->view);
    double x = warm_start(job->analysis, index), slope = NAN;
    if (sfi_is_noisy(job->analysis))
        SFI_TRY(find_start(self, &x, &slope));
    sfi_root_state state = SFI_ROOT_GOES_ON;
    SFI_TRY(search_from(self, x, slope, &state));
    /* What fails at every value is a fault of the problem or the analysis. */
    if (self->first_failure != SFEM_OK && isnan(self->search.best.f))
        return SFI_FAIL(self->context, self->first_failure, "%s", self->setback);
    if (!is_solved(self, state)) {
        SFI_TRY(sfi_results_create_bare(self->context, 1, &state_name, job->results->shown[index]->method,
                                        answer));
        return explain(self, state, (*answer)->each);
    }
    if (has_more)
        SFI_TRY(run_in_full(self));
    sfem_result *result = (sfem_result *)self->best->shown[0];
    SFI_TRY(add_interval(self, result));
    if (self->search.best.x * self->search.origin < 0)
        SFI_TRY(sfi_add_message(result->arena, &result->warnings,
                                "'%.80s' has changed its sign: if that makes no sense, give it bounds",
                                self->name));
    if (!result->message[0])
        result->numbers[SFEM_SOLVED] = self->search.best.x;
    *answer = self->best;
    self->best = NULL;
    return SFEM_OK;
}

static sfem_status solve_one(void *user, sfem_context *context, int64_t index) {
    const task *job = user;
    solver self = {.task = job, .context = context, .name = job->analysis->calibration.unknown.name};
    const sfem_status status = solve(&self, index, &job->answers[index]);
    job->results->each[index].numbers[SFEM_EVALUATIONS] = self.evaluations;
    job->results->each[index].numbers[SFEM_RUNS] = self.runs;
    sfem_results_destroy(self.best);
    sfi_view_release(&self.view);
    sfi_results_move(job->answers[index], job->analysis->context);
    return status;
}

static sfem_status gather(const task *job, int64_t index, const char *const *name) {
    sfem_result *result = &job->results->each[index];
    sfem_results *answer = job->answers[index];
    job->answers[index] = NULL;
    if (answer) {
        const double evaluations = result->numbers[SFEM_EVALUATIONS], runs = result->numbers[SFEM_RUNS];
        SFI_TRY(sfi_results_keep(job->results, answer));
        *result = *answer->shown[0];
        result->numbers[SFEM_EVALUATIONS] = evaluations;
        result->numbers[SFEM_RUNS] = runs;
    }
    /* With several limit states, there is no one value of the constant for what is not theirs. */
    if (answer && job->results->count == 1) {
        job->results->response_count = answer->response_count;
        job->results->responses = answer->responses;
        job->results->damage = answer->damage;
    } else if (answer && (answer->response_count > 0 || job->problem->scales.count > 0) &&
               !result->message[0]) {
        SFI_TRY(sfi_add_message(
            result->arena, &result->warnings,
            "each limit state has its own '%.80s', so there are no statistics of responses and no "
            "damage events",
            *name));
    }
    result->numbers[SFEM_TARGET_BETA] = job->target;
    SFI_TRY(sfi_result_add_table(result, SFEM_SOLVED_CONSTANT, 1, name));
    result->tables[SFEM_SOLVED_CONSTANT].values[0] = result->numbers[SFEM_SOLVED];
    return SFEM_OK;
}

static sfem_status solve_all(task *job) {
    sfi_arena *arena = &job->results->arena;
    const char **name = SFI_NEW(arena, const char *, 1);
    job->answers = SFI_NEW(arena, sfem_results *, job->results->count);
    if (name)
        *name = sfi_arena_string(arena, job->analysis->calibration.unknown.name);
    if (!name || !*name || !job->answers)
        return SFEM_ERROR_MEMORY;
    sfem_status status = sfi_run_views(
        job->problem, job->analysis,
        (sfi_tasks){.stage = "solve_for", .count = job->results->count, .run = solve_one, .user = job});
    for (int64_t i = 0; i < job->results->count; i++) {
        const sfem_status gathered =
            status == SFEM_OK || status == SFEM_CANCELLED ? gather(job, i, name) : status;
        status = gathered == SFEM_OK ? status : gathered;
        sfem_results_destroy(job->answers[i]);
    }
    return status;
}

sfem_status sfi_solve_for(const sfem_problem *problem, const sfem_analysis *analysis,
                          sfem_results **results) {
    task job = {.problem = problem,
                .analysis = analysis,
                .constant =
                    sfi_index_of(sfi_map_find_name(&problem->symbols, analysis->calibration.unknown.name))};
    SFI_TRY(sfi_target_beta(problem, analysis, &job.target));
    SFI_TRY(sfi_blank_results(problem, analysis, &job.results));
    const sfem_status status = solve_all(&job);
    if (status == SFEM_OK || status == SFEM_CANCELLED)
        *results = job.results;
    else
        sfem_results_destroy(job.results);
    return status;
}
