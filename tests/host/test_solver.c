/* A host's solver, sound and faulty, against closed forms and the library's own. */
#include "support/study.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

typedef enum flaw { SOUND, ROUGH, WRONG_SIGN, IDLE, NOT_FINITE, REFUSES_FACTOR, REFUSES_SOLVE, SHIFTED } flaw;

typedef struct host {
    flaw flaw;
    int64_t stop_at; /* the call, counted from 1, that returns `answer` */
    int32_t answer;
    atomic_int_fast64_t calls, opened, closed, factored;
} host;

static host self;

/* Dense elimination without pivoting or any test of the pivots. */
typedef struct dense {
    int64_t size;
    const int64_t *starts, *rows;
    double a[];
} dense;

static int32_t answer(void) { return ++self.calls == self.stop_at ? self.answer : 0; }

static int32_t open_dense(void *user, int64_t size, const int64_t *starts, const int64_t *rows,
                          void **solver) {
    const int32_t given = answer();
    if (given != 0 || user != &self)
        return given;
    dense *made = *solver = malloc(sizeof *made + (size_t)(size * size) * sizeof(double));
    *made = (dense){size, starts, rows};
    self.opened++;
    return 0;
}

static int32_t factor_dense(void *user, void *solver, const double *values) {
    dense *lu = solver;
    const int64_t n = lu->size;
    (void)user;
    memset(lu->a, 0, (size_t)(n * n) * sizeof(double));
    for (int64_t j = 0; j < n; j++) {
        for (int64_t p = lu->starts[j]; p < lu->starts[j + 1]; p++)
            lu->a[j * n + lu->rows[p]] = lu->a[lu->rows[p] * n + j] = values[p];
        lu->a[j * n + j] *= self.flaw == SHIFTED ? 1 + 1e-12 : 1;
    }
    for (int64_t p = 0; p < n; p++)
        for (int64_t i = p + 1; i < n; i++) {
            lu->a[i * n + p] /= lu->a[p * n + p];
            for (int64_t j = p + 1; j < n; j++)
                lu->a[i * n + j] -= lu->a[i * n + p] * lu->a[p * n + j];
        }
    self.factored++;
    return self.flaw == REFUSES_FACTOR ? 1 : answer();
}

static int32_t solve_dense(void *user, void *solver, double *x) {
    const double factors[SHIFTED + 1] = {1, 1.001, -1, 1, NAN, 1, 1, 1};
    const dense *lu = solver;
    const int64_t n = self.flaw == IDLE ? 0 : lu->size;
    (void)user;
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < i; j++)
            x[i] -= lu->a[i * n + j] * x[j];
    for (int64_t i = n - 1; i >= 0; i--) {
        for (int64_t j = i + 1; j < n; j++)
            x[i] -= lu->a[i * n + j] * x[j];
        x[i] /= lu->a[i * n + i];
    }
    for (int64_t i = 0; i < n; i++)
        x[i] *= factors[self.flaw];
    return self.flaw == REFUSES_SOLVE ? 1 : answer();
}

static void close_dense(void *user, void *solver) {
    (void)user;
    free(solver);
    self.closed++;
}

static sfem_status use_host(flaw kind) {
    self.flaw = kind;
    self.stop_at = 0;
    self.calls = 0;
    self.factored = 0;
    return sfem_model_set_host_solver(model, open_dense, factor_dense, solve_dense, close_dense, &self);
}

#define BALANCED() ck_assert_int_eq(self.opened, self.closed)

/* `support` holds the root of a beam, which carries `load` at its tip. */
static void cantilever(const char *support, const char *load, const char *more_responses) {
    STUDY("variables:\n"
          "  E: {distribution: lognormal, mean: 2.1e11, cov: 0.05}\n"
          "  I: {distribution: lognormal, mean: 8e-6, cov: 0.05}\n"
          "  P: {distribution: lognormal, mean: 1e4, cov: 0.2}\n"
          "model:\n"
          "  elements: {b: {type: beam2d, E: E, A: 3e-3, I: I, line: {from: [0, 0], to: [3, 0], divisions: "
          "3}}}\n"
          "  supports: [{nodes: 1, %s}]\n"
          "  loads: [{nodes: 4, %s}]\n"
          "responses: {tip: {displacement: uy, node: 4}%s}\n"
          "limit_states: {g: 0.1 + tip}\n",
          support, load, more_responses);
}

#define FIXED "fix: [ux, uy, rz]"

START_TEST(sound_and_rough_solvers_give_full_precision) {
    const double tip = -9 * 1e4 / (2.1e11 * 8e-6);
    cantilever(FIXED, "fy: -P", "");
    OK(use_host((flaw[]){SOUND, ROUGH, SHIFTED}[_i]));
    OK(solve());
    CLOSE(response("tip"), tip, 1e-12);
    CLOSE(derivative("tip", "I"), -tip / 8e-6, 1e-12);
    ck_assert_int_eq(self.factored, 1);
    OK(run());
    NEAR(number(SFEM_BETA), 3.0497005, 1e-6);
    BALANCED();
}
END_TEST

START_TEST(samples_are_those_of_the_library_on_any_threads) {
    cantilever(FIXED, "fy: -1.6*P", "");
    OK(run_mc(400, 7));
    const double pf = number(SFEM_PF);
    ck_assert(pf > 0.1);
    for (int32_t threads = 1; threads <= 3; threads += 2) {
        OK(use_host(SOUND));
        OK(sfem_context_set_threads(context, threads));
        OK(run_mc(400, 7));
        NEAR(number(SFEM_PF), pf, 0);
        ck_assert_int_ge(self.factored, 400);
    }
    OK(use_host(SOUND));
    OK(sfem_model_set_solver(model, SFEM_SOLVER_AUTO));
    OK(solve());
    ck_assert_int_eq(self.calls, 0);
    OK(sfem_model_set_solver(model, SFEM_SOLVER_HOST));
    OK(solve());
    ck_assert_int_gt(self.calls, 0);
    BALANCED();
}
END_TEST

START_TEST(a_faulty_solver_is_blamed) {
    static const char *const words[] = {[WRONG_SIGN] = "does not satisfy",
                                        [IDLE] = "does not satisfy",
                                        [NOT_FINITE] = "does not satisfy",
                                        [REFUSES_FACTOR] = "could not factor",
                                        [REFUSES_SOLVE] = "found no solution"};
    cantilever(FIXED, "fy: -P", "");
    OK(use_host((flaw)_i));
    FAILS(solve(), SFEM_ERROR_NUMERICAL, words[_i]);
    FAILS(run(), SFEM_ERROR_NUMERICAL, "though the structure is stable");
    BALANCED();
}
END_TEST

/* The axial load is in balance, so that the equations have solutions. */
START_TEST(a_mechanism_is_named_whatever_the_solver_makes_of_it) {
    cantilever("fix: [ux, uy]", _i % 2 ? "fx: P" : "fy: -P", "");
    OK(use_host(_i < 2 ? SOUND : SHIFTED));
    FAILS(solve(), SFEM_ERROR_UNSTABLE, "without resistance");
    CONTAINS(sfem_context_get_error(context), "node ");
    BALANCED();
}
END_TEST

START_TEST(a_sample_that_is_a_mechanism_is_undefined) {
    const char *spring = "fix: [ux, uy], springs: {rz: 'if(P < 1.2e4, 1e7, 0)'}";
    cantilever(spring, "fx: P", "");
    OK(sfem_problem_add_limit_state(problem, "lost", "1.2e4 - P"));
    OK(use_host(_i ? SHIFTED : SOUND));
    OK(run_mc(200, 1));
    const double undefined = number(SFEM_UNDEFINED);
    OK(sfem_results_get(results, 1, &result));
    ck_assert(undefined > 10);
    NEAR(undefined, 200 * number(SFEM_PF), 1e-9);
}
END_TEST

/* With a constant stiffness, the one factor serves on. */
START_TEST(a_failed_solve_spoils_only_its_sample) {
    cantilever(FIXED, "fy: -P", "");
    OK(sfem_model_set_property(model, "b", "E", 2.1e11, NULL));
    OK(sfem_model_set_property(model, "b", "I", 8e-6, NULL));
    OK(use_host(SOUND));
    self.stop_at = 50;
    self.answer = 1;
    OK(run_mc(100, 1));
    NEAR(number(SFEM_UNDEFINED), 1, 0);
    ck_assert_int_eq(self.factored, 2);
}
END_TEST

static sfem_status attempt_kind(int32_t kind) {
    if (kind == 0)
        return solve();
    return kind == 1 ? run_by("form", 1) : run_mc(20, 1);
}

START_TEST(every_call_can_stop_the_work) {
    cantilever(FIXED, "fy: -P", "");
    OK(sfem_context_set_threads(context, _i == 3 ? 2 : 1));
    OK(use_host(SOUND));
    OK(attempt_kind(_i));
    self.answer = -1;
    for (self.stop_at = self.calls; self.stop_at > 0; self.stop_at--) {
        self.calls = 0;
        FAILS(attempt_kind(_i), SFEM_CANCELLED, "asked to stop");
        BALANCED();
    }
}
END_TEST

START_TEST(a_failure_at_any_call_gives_no_wrong_index) {
    cantilever(FIXED, "fy: -P", "");
    OK(use_host(SOUND));
    OK(run());
    self.answer = 1;
    for (self.stop_at = self.calls; self.stop_at > 0; self.stop_at--) {
        self.calls = 0;
        const sfem_status status = run();
        ck_assert(status == SFEM_OK || status == SFEM_ERROR_NUMERICAL);
        if (status == SFEM_OK && !verdict()[0])
            NEAR(number(SFEM_BETA), 3.0497005, 1e-6);
        BALANCED();
    }
}
END_TEST

START_TEST(buckling_and_load_paths_use_the_library) {
    cantilever(FIXED, "fx: -P", ", factor: {buckling: 1}");
    OK(use_host(SOUND));
    OK(solve());
    CLOSE(response("factor"), M_PI * M_PI * 2.1e11 * 8e-6 / 36 / 1e4, 2e-4);
    OK(run_mc(8, 1));
    ck_assert(warning("the host's solver is not used: buckling"));
    STUDY("variables: {P: {distribution: normal, mean: 1, std: 0.1}}\n"
          "model:\n"
          "  elements: {b: {type: elastic2d, E: 1e4, A: 1, I: 1, line: {from: [0, 0], to: [3, 0], divisions: "
          "1}}}\n"
          "  supports: [{nodes: 1, " FIXED "}]\n"
          "  loads: [{nodes: 2, fy: P}]\n"
          "responses: {tip: {displacement: uy, node: 2}}\n"
          "limit_states: {g: 1.08e-3 - tip}\n");
    ck_assert_int_eq(self.calls, 0);
    OK(use_host(SOUND));
    OK(run());
    NEAR(number(SFEM_BETA), 2, 1e-3);
    ck_assert(warning("the host's solver is not used: a nonlinear"));
    ck_assert_int_eq(self.calls, 0);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    cantilever(FIXED, "fy: -P", "");
    ck_assert(sfem_model_set_host_solver(NULL, open_dense, factor_dense, solve_dense, NULL, NULL) ==
              SFEM_ERROR_INPUT);
    REFUSED(sfem_model_set_host_solver(model, NULL, factor_dense, solve_dense, NULL, NULL), "open");
    REFUSED(sfem_model_set_host_solver(model, open_dense, NULL, solve_dense, NULL, NULL), "factor");
    REFUSED(sfem_model_set_host_solver(model, open_dense, factor_dense, NULL, NULL, NULL), "solve");
    REFUSED(sfem_model_set_solver(model, SFEM_SOLVER_HOST), "sfem_model_set_host_solver");
    OK(use_host(SOUND));
    self.stop_at = 1;
    self.answer = 12;
    FAILS(solve(), SFEM_ERROR_NUMERICAL, "could not be opened: it returned 12");
    BALANCED();
}
END_TEST

static sfem_status attempt_run(void) {
    const sfem_status status = run_and_discard();
    BALANCED();
    return status == SFEM_ERROR_UNSTABLE ? SFEM_OK : status;
}

START_TEST(each_allocation_may_fail) {
    cantilever(_i ? FIXED : "fix: [ux, uy]", "fy: -P", "");
    OK(use_host(SOUND));
    OK(sfem_analysis_set_method(analysis, "mc"));
    OK(sfem_analysis_set_samples(analysis, 4));
    fail_each_allocation(attempt_run);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, sound_and_rough_solvers_give_full_precision, 0, 3);
    tcase_add_test(tests, samples_are_those_of_the_library_on_any_threads);
    tcase_add_loop_test(tests, a_faulty_solver_is_blamed, WRONG_SIGN, REFUSES_SOLVE + 1);
    tcase_add_loop_test(tests, a_mechanism_is_named_whatever_the_solver_makes_of_it, 0, 4);
    tcase_add_loop_test(tests, a_sample_that_is_a_mechanism_is_undefined, 0, 2);
    tcase_add_test(tests, a_failed_solve_spoils_only_its_sample);
    tcase_add_loop_test(tests, every_call_can_stop_the_work, 0, 4);
    tcase_add_test(tests, a_failure_at_any_call_gives_no_wrong_index);
    tcase_add_test(tests, buckling_and_load_paths_use_the_library);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_loop_test(tests, each_allocation_may_fail, 0, 2);
}
