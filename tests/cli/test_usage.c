/* Flags, exit statuses, messages and the terminal. */
#include "command.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* beta = 2 with the default k. */
static const char margin[] = "sfem: 1\nconstants: {k: 2}\n"
                             "variables: {x: {distribution: normal, mean: 0, std: 1}}\n"
                             "limit_states: {g: k - x}\n"
                             "analysis: {method: mc, samples: 5000, seed: 1}\n";
static const double margin_pf = 0.022750131948179;

START_TEST(help_and_version) {
    SFEM(0, "--help");
    CONTAINS(printed, "--target-cov C");
    SFEM(0, "run", "-h");
    CONTAINS(printed, "sfem solve STUDY");
    SFEM(0, "--version");
    CONTAINS(printed, sfem_version());
}
END_TEST

START_TEST(flags_override_the_study) {
    use_text(margin);
    SFEM(0, "run", STUDY, "--json");
    NEAR(json("results/g/evaluations"), 5000, 0);
    SFEM(0, "run", "--json", "--samples=1e5", STUDY, "--target-cov", "0.5");
    NEAR(json("results/g/evaluations"), 1e5, 0);
    NEAR(json("results/g/pf"), margin_pf, 4 * sqrt(margin_pf / 1e5));
    ck_assert(json("results/g/ci/0") < json("results/g/pf") && json("results/g/pf") < json("results/g/ci/1"));
    SFEM(0, "run", STUDY, "--json", "--target-cov=0.01");
    ck_assert(json("results/g/cov") <= 0.01);
    SFEM(0, "run", STUDY, "--json", "--method", "FORM", "--set=k=1", "--set", "k=-3", "--samples", "9");
    NEAR(json("results/g/beta"), -3, 1e-8);
    CONTAINS(complained, "form draws no samples");
}
END_TEST

START_TEST(flags_solve_sweep_and_fit) {
    use_text(margin);
    SFEM(0, "run", STUDY, "--json", "--method=form", "--solve-for=k", "--target-beta=3.5",
         "--partial-factors");
    NEAR(json("results/g/solved/k"), 3.5, 1e-6);
    NEAR(json("results/g/partial_factors/x/characteristic"), 0, 0);
    SFEM(0, "run", STUDY, "--json", "--method=form", "--spectrum=k");
    /* Phi(-1) + phi(0) - phi(1) */
    CLOSE(json("results/g/pf_arithmetic"), 0.3156268098, json("results/g/quadrature_error"));
    NEAR(json("results/g/spectrum/2/level"), 0.25, 0);
    SFEM(0, "sweep", STUDY, "--json", "--method=form", "--vary", "k=1:2:5");
    NEAR(json("sweep/3/results/g/beta"), 1.75, 1e-8);
    SFEM(1, "sweep", STUDY, "--vary", "k=1,9");
    CONTAINS(printed,
             "k,limit_state,status,beta,pf,cov,ci_low,ci_high,evaluations,message,warnings\r\n1,g,ok,");
    CONTAINS(printed, "\r\n9,g,not_converged,,,,0,");
    SFEM(1, "sweep", STUDY, "--vary", "k=1,9", "--table");
    CONTAINS(printed, "NOT CONVERGED");
    SFEM(0, "fit", STUDY, "--method=form", "--factor", "k=:2.5", "--target-beta=3");
    CONTAINS(printed, "'k' is at its upper bound");
    SFEM(2, "sweep", STUDY, "--vary", "k=1:2");
    CONTAINS(complained, "FROM:TO:COUNT");
    SFEM(2, "sweep", STUDY);
    CONTAINS(complained, "nothing to sweep");
}
END_TEST

/* The factors are those of tests/reference/lrfd_factors.py, and the averages are by quadrature. */
START_TEST(the_calibration_examples_give_their_references) {
    use_example("lrfd-factors");
    SFEM(0, "fit", STUDY, "--json");
    NEAR(json("fit/factors/phi"), 0.9080254, 1e-5);
    NEAR(json("fit/factors/gamma_L"), 1.8865814, 1e-5);
    NEAR(json("designs/3/weight"), 0.25, 0);
    use_example("hull-girder");
    SFEM(0, "run", STUDY, "--json", "--samples=2000");
    ck_assert(json("results/bending/pf_arithmetic_ci/0") < 3.84577e-3 &&
              3.84577e-3 < json("results/bending/pf_arithmetic_ci/1"));
    ck_assert(json("results/bending/pf_geometric_ci/0") < 2.89419e-3 &&
              2.89419e-3 < json("results/bending/pf_geometric_ci/1"));
}
END_TEST

START_TEST(equal_runs_give_equal_bytes) {
    use_example("corner-plate");
    SFEM(0, "run", STUDY, "--json", "--method=mc", "--samples=5000", "--seed=7", "--threads=1");
    char *first = strdup(printed);
    SFEM(0, "run", STUDY, "--json", "--method=mc", "--samples=5000", "--seed=7", "--threads=7");
    const bool same = strcmp(first, printed) == 0;
    SFEM(0, "run", STUDY, "--json", "--method=mc", "--samples=5000", "--seed=8");
    const bool other = strcmp(first, printed) != 0;
    free(first);
    ck_assert(same && other && !complained[0]);
}
END_TEST

START_TEST(a_result_that_did_not_converge_is_printed) {
    use_text(margin);
    edit("{g: k - x}", "{g: k - x, never: 40 - x}");
    SFEM(1, "run", STUDY, "--json");
    ck_assert(json("results/g/pf") > 0 && json("results/never/ci/1") < 1e-3);
    CONTAINS(complained, "never did not converge");
    SFEM(1, "run", STUDY);
    CONTAINS(printed, "Limit state g, by mc: ok");
    CONTAINS(printed, "Limit state never, by mc: NOT CONVERGED");
}
END_TEST

START_TEST(tables_summarise_fields) {
    use_example("cantilever");
    SFEM(0, "run", STUDY);
    CONTAINS(printed, "Cantilever under a random load field");
    CONTAINS(printed, "-2.38872");
    CONTAINS(printed, "0.04787 to 0.07357");
    ck_assert(strstr(printed, "\n  w ") < strstr(printed, "\n  E ") && !strstr(printed, "w["));
    SFEM(0, "solve", STUDY, "--gradient");
    CONTAINS(printed, "-1.556827");
    CONTAINS(printed, "-19.46034  (the sum over 4 elements)"); /* L^4 / 8EI */
}
END_TEST

/* R - S is normal with mean 4 and standard deviation sqrt(1.25). */
START_TEST(statistics_are_printed_and_written) {
    use_text("sfem: 1\nvariables:\n R: {distribution: normal, mean: 6, std: 0.5}\n"
             " S: {distribution: normal, mean: 2, std: 1}\nlimit_states: {g: R - S}\n"
             "analysis: {statistics: g, samples: 4000}");
    SFEM(0, "run", STUDY, "--method=conditional", "--condition-on=S", "--json");
    CLOSE(json("results/g/pf"), 1.7330968e-4, 4 * json("results/g/cov"));
    NEAR(json("results/g/samples"), 4000, 0);
    NEAR(json("results/g/statistics/quantiles/0.5"), 4, 0.09);
    CLOSE(json("results/g/statistics/std"), sqrt(1.25), 0.045);
    SFEM(0, "run", STUDY, "--method=conditional", "--condition-on=S");
    CONTAINS(printed, "Statistics of limit state g");
    CONTAINS(printed, "########################################\n");
    CONTAINS(printed, "After samples");
}
END_TEST

static const struct {
    const char *arguments[5], *words;
} bad_lines[] = {
    {{NULL}, "give a study"},
    {{"walk", STUDY}, "unknown command 'walk'"},
    {{"run", "no such file.yaml"}, "no such file.yaml: cannot read the file"},
    {{"run", STUDY, "other"}, "give one study"},
    {{"run", STUDY, "--jsno"}, "unknown flag '--jsno'"},
    {{"run", STUDY, "--json=1"}, "--json takes no value"},
    {{"run", STUDY, "--samples"}, "--samples needs a value"},
    {{"run", STUDY, "--samples", "0"}, "--samples needs a whole number from 1"},
    {{"run", STUDY, "--seed", "-1"}, "--seed needs a whole number from 0"},
    {{"run", STUDY, "--seed", "18446744073709551616"}, "--seed needs a whole number"},
    {{"run", STUDY, "--target-cov", "0,1"}, "use a decimal point"},
    {{"run", STUDY, "--target-cov", "7"}, "--target-cov: "},
    {{"run", STUDY, "--method", "from"}, "did you mean 'form'"},
    {{"run", STUDY, "--set", "k"}, "--set needs NAME=VALUE"},
    {{"run", STUDY, "--set", "k=nan"}, "--set needs a number"},
    {{"run", STUDY, "--set", "K=1"}, "cannot set 'K'"},
    {{"run", STUDY, "--gradient"}, "--gradient does not apply to 'sfem run'"},
    {{"solve", STUDY, "--seed=1"}, "--seed does not apply to 'sfem solve'"},
};

START_TEST(bad_command_lines_exit_with_2) {
    use_text(margin);
    check_exit(bad_lines[_i].arguments, 2, __FILE__, __LINE__);
    CONTAINS(complained, bad_lines[_i].words);
}
END_TEST

static const char square[] = "sfem: 1\n"
                             "variables:\n"
                             "  E: {distribution: normal, mean: 100, std: 10}\n"
                             "  P: {distribution: lognormal, mean: 1, std: 1}\n"
                             "  Q: {distribution: lognormal, mean: 1, std: 1}\n"
                             "correlations: [[P, Q, 0.2]]\n"
                             "model:\n"
                             "  nodes: {1: [0, 0], 2: [1, 0], 3: [1, 1], 4: [0, 1]}\n"
                             "  elements:\n"
                             "    sheet: {type: quad4, E: E, nu: 0.3, t: 1, connect: {7: [1, 2, 3, 4]}}\n"
                             "  supports: [{nodes: [1, 4], fix: [ux, uy]}]\n"
                             "  loads: [{nodes: [3], fx: P, fy: Q}]\n"
                             "responses: {u: {displacement: ux, node: 3}}\n"
                             "limit_states: {g: 0.2 - u}\n";

static const struct {
    const char *old, *replacement, *words[2];
} faults[] = {
    {"supports", "suports", {STUDY ":11: model: unknown key 'suports'", "did you mean 'supports'"}},
    {"[1, 2, 3, 4]", "[1, 2, 3, 5]", {STUDY ":10: model.elements.sheet.connect.7", "node 5 does not exist"}},
    {"[1, 2, 3, 4]", "[1, 4, 3, 2]", {STUDY, "element 7"}},
    {"nodes: [1, 4]", "nodes: [1]", {"mechanism", "node "}},
    {"Q, 0.2", "Q, -0.6", {STUDY ":6: correlations[1]", "-0.5"}},
    {"mean: 100", "mean: -100", {"element 7", "positive"}},
    {", t: 1", "", {STUDY, "sheet"}},
    {"fy: Q", "fz: Q", {"node 3", "uz"}},
};

START_TEST(bad_input_names_its_place) {
    use_text(square);
    SFEM(0, "run", STUDY);
    edit(faults[_i].old, faults[_i].replacement);
    for (int solving = 0; solving < 2; solving++) {
        SFEM(2, solving ? "solve" : "run", STUDY, "--json");
        CONTAINS(complained, "sfem: " STUDY);
        CONTAINS(complained, faults[_i].words[0]);
        CONTAINS(complained, faults[_i].words[1]);
    }
}
END_TEST

START_TEST(lost_output_is_an_error) {
    use_text(margin);
    int ends[2];
    ck_assert(pipe(ends) == 0 && close(ends[0]) == 0);
    ck_assert(finish(start(ARGUMENTS("run", STUDY), ends[1], -1)) == 2);
    CONTAINS(complained, "cannot write the output: Broken pipe");
    ck_assert(finish(start(ARGUMENTS("run", STUDY, "--json"), open("/dev/full", O_WRONLY), -1)) == 2);
    CONTAINS(complained, "No space left");
}
END_TEST

/* Reads from a terminal until `words` appear. */
static void await(int terminal, const char *words) {
    static char seen[1 << 16];
    size_t length = 0;
    for (seen[0] = '\0'; !strstr(seen, words); seen[length] = '\0') {
        const ssize_t count = read(terminal, seen + length, sizeof seen - 1 - length);
        ck_assert_msg(count > 0, "the terminal never showed '%s'", words);
        length += (size_t)count;
    }
}

START_TEST(a_terminal_gets_a_bar_and_an_interrupt_the_results_so_far) {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    const int screen = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    use_text(margin);
    const pid_t child = start(ARGUMENTS("run", STUDY, "--json", "--samples=1e13", "--threads=1"), -1, screen);
    close(screen);
    await(terminal, "]   0%");
    kill(child, SIGINT);
    await(terminal, " \rsfem: interrupted");
    ck_assert(finish(child) == 1);
    CONTAINS(printed, "not_converged");
    NEAR(json("results/g/pf"), margin_pf, 5 * sqrt(margin_pf / json("results/g/evaluations")));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, help_and_version);
    tcase_add_test(tests, flags_override_the_study);
    tcase_add_test(tests, flags_solve_sweep_and_fit);
    tcase_add_test(tests, the_calibration_examples_give_their_references);
    tcase_add_test(tests, equal_runs_give_equal_bytes);
    tcase_add_test(tests, a_result_that_did_not_converge_is_printed);
    tcase_add_test(tests, tables_summarise_fields);
    tcase_add_test(tests, statistics_are_printed_and_written);
    tcase_add_loop_test(tests, bad_command_lines_exit_with_2, 0, COUNT(bad_lines));
    tcase_add_loop_test(tests, bad_input_names_its_place, 0, COUNT(faults));
    tcase_add_test(tests, lost_output_is_an_error);
    tcase_add_test(tests, a_terminal_gets_a_bar_and_an_interrupt_the_results_so_far);
}
