/* Everything in a study but its model. Expected values are closed forms. */
#include "studies.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define VARIABLES                                                                                            \
    "sfem: 1\n"                                                                                              \
    "variables:\n"                                                                                           \
    "  R: {distribution: normal, mean: 12, std: 1}\n"                                                        \
    "  S: {distribution: normal, mean: 6, cov: 0.25}\n"
#define MARGIN VARIABLES "limit_states: {g: R - S}\n"

static const char *const same_studies[] = {
    MARGIN,
    "limit_states: {g: 'min(R - S, 100)'}\nANALYSIS: {Method: FORM, search: HLRF}\nconstants:\nSfem: 1.0\n"
    "Variables: {S: {STD: 1.5, Mean: 6, Distribution: Normal}, R: {distribution: normal, mean: 12, std: "
    "1}}\n",
    "{\"sfem\":1,\"variables\":{\"R\":{\"distribution\":\"normal\",\"mean\":1.2e1,\"std\":1},\n"
    "\t\"S\":{\"distribution\":\"normal\",\"nominal\":5,\"bias\":1.2,\"cov\":0.25}},\"model\":null,\n"
    "\t\"limit_states\":{\"g\":\"R - S\"}}",
    VARIABLES "limit_states: {g: min(R - S, if(R < 0, 1, 100))}\n",
    VARIABLES "  r: {distribution: uniform, lower: 0, upper: 1}\nlimit_states: {g: R - S}\n",
};

START_TEST(order_case_and_syntax_do_not_matter) {
    CLOSE(result_number(same_studies[_i], SFEM_BETA), 6 / sqrt(3.25), 1e-8);
}
END_TEST

static const char chained[] = "sfem: 1\ntitle: A chain\n"
                              "constants: {m: 2*half, half: 2e0*e, e: 3, rho: 1/e - 1/3 + 0.5}\n"
                              "variables:\n"
                              "  R: {distribution: normal, mean: m, std: 1}\n"
                              "  S: {distribution: normal, mean: 6, std: 1}\n"
                              "correlations: [[R, S, rho]]\n"
                              "limit_states: {g: R - S}\n";

/* beta = (4 e - 6) / sqrt(2 - 2 rho), and rho = 1/e + 1/6. */
START_TEST(parameters_follow_constants_in_any_order) {
    CLOSE(result_number(chained, SFEM_BETA), 6, 1e-8);
    CLOSE(result_row(chained, SFEM_DBETA_DCONSTANT, "e"), 4 - 6.0 / 9, 1e-5);
}
END_TEST

static sfem_status read_with(const char *text, const char *name, double value, sfem_study **study) {
    return sfem_study_read_text(context, "s.yaml", text, (int64_t)strlen(text), 1, &name, &value, study);
}

START_TEST(a_constant_can_be_set) {
    sfem_study *study = NULL;
    sfem_problem *problem = NULL;
    const char *title = NULL;
    double m = 0;
    OK(read_with(chained, "half", 10, &study));
    OK(sfem_study_get_problem(study, &problem));
    OK(sfem_problem_evaluate(problem, "m", &m));
    NEAR(m, 20, 0);
    OK(sfem_study_get_title(study, &title));
    CONTAINS(title, "A chain");
    sfem_study_destroy(study);
    REFUSED(read_with(chained, "hlaf", 1, &study),
            "cannot set 'hlaf': there is no such constant; did you mean 'half'");
    REFUSED(read_with(MARGIN, "R", 1, &study), "s.yaml: cannot set 'R': the study has no constants");
    REFUSED(read_with(chained, "half", NAN, &study), "isfinite");
}
END_TEST

START_TEST(a_long_chain_of_constants_needs_no_stack) {
    enum { LINKS = 50000 };
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    (void)fputs("sfem: 1\nconstants:\n", stream);
    for (int i = 0; i < LINKS; i++)
        (void)fprintf(stream, "  c%d: c%d + 1\n", i, i + 1);
    (void)fprintf(stream, "  c%d: 0\n", LINKS);
    (void)fclose(stream);
    sfem_study *study = NULL;
    sfem_problem *problem = NULL;
    double first = 0;
    OK(read_study(text, &study));
    OK(sfem_study_get_problem(study, &problem));
    OK(sfem_problem_evaluate(problem, "c0", &first));
    NEAR(first, LINKS, 0);
    sfem_study_destroy(study);
    free(text);
}
END_TEST

/* The largest of n draws of U(0, b) cut to (1, b) has F(x) = ((x - 1) / (b - 1))^n. */
START_TEST(derived_distributions_nest_and_bind) {
    const char text[] =
        "sfem: 1\nconstants: {b: 5, n: 3}\nlimit_states: {g: x - 2}\nvariables:\n"
        "  x: {distribution: largest, n: n, of: {distribution: truncated, lower: 1, upper: .inf,\n"
        "      of: {distribution: uniform, lower: 0, upper: b}}}\n";
    CLOSE(result_number(text, SFEM_PF), 1.0 / 64, 1e-7);
    CLOSE(result_row(text, SFEM_DPF_DCONSTANT, "b"), -3.0 / 256, 1e-4);
    CLOSE(result_row(text, SFEM_DPF_DCONSTANT, "n"), log(0.25) / 64, 1e-4);
    NEAR(result_number("sfem: 1\nvariables: {x: {distribution: empirical, data: [5, 1, 3, 2, 4]}}\n"
                       "limit_states: {g: x - 3}\n",
                       SFEM_PF),
         0.5, 1e-7);
}
END_TEST

START_TEST(analysis_options_reach_the_run) {
    NEAR(result_number(MARGIN "analysis: {method: mc, samples: 1e3, threads: 2}", SFEM_EVALUATIONS), 1000, 0);
    NEAR(result_number(MARGIN "analysis: {method: fosm}", SFEM_STD), sqrt(3.25), 1e-12);
    ck_assert(result_number(MARGIN "analysis: {method: mc, max_evaluations: 500}", SFEM_EVALUATIONS) <= 500);
    const char *even =
        VARIABLES "limit_states: {g: R - 2*S}\nanalysis: {method: mc, target_cov: 0.005, seed: ";
    ck_assert(result_number(joined(even, "1}"), SFEM_COV) <= 0.005);
    const double pf = result_number(joined(even, "18446744073709551615}"), SFEM_PF);
    ck_assert(pf != result_number(joined(even, "18446744073709551614}"), SFEM_PF));
}
END_TEST

#define FIELD "sfem: 1\nfields:\n  w: {distribution: normal, mean: 1, std: 1, "

static const bad_study bad_studies[] = {
    {"", "s.yaml:1: this is not a study"},
    {"title: x\n", "s.yaml:1: the key 'sfem' is missing"},
    {"sfem: 2\nnovelty: 1\n", "s.yaml:1: sfem: this version reads format 1, not '2'"},
    {"sfem: 1\nvarables: {}\n", "s.yaml:2: unknown key 'varables'; did you mean 'variables'?"},
    {"sfem: 1\ntitle: a\nTitle: b\n", "s.yaml:3: repeated key 'Title'"},
    {"sfem: 1\nconstants: [1]\n",
     "s.yaml:2: constants: expected entries of the form 'name: value', not a list"},
    {"sfem: 1\nconstants:\n  a: b\n  b: 2*a\n",
     "s.yaml:4: constants.b: the constant 'b' depends on itself, through 'a'"},
    {"sfem: 1\nconstants: {a: a}\n", "the constant 'a' depends on itself"},
    {"sfem: 1\nconstants: {a: 1e999}\n", "constants.a: 1e999 is too large"},
    {"sfem: 1\nconstants:\n  a: 2*1,5\n", "s.yaml:3: constants.a: '2*1,5' seems to have a decimal comma"},
    {"sfem: 1\nconstants:\n  a:\n  b: 1\n", "s.yaml:3: constants.a: the value is missing"},
    {VARIABLES "  T: {distrbution: normal}\n",
     "s.yaml:5: variables.T: unknown key 'distrbution'; did you mean"},
    {VARIABLES "  T: {distribution: normel}\n", "unknown distribution 'normel'; did you mean 'normal'?"},
    {VARIABLES "  T: {distribution: normal, mean: 1, sdt: 1}\n", "unknown key 'sdt'; did you mean 'std'?"},
    {VARIABLES "  T: {distribution: normal, mean: 1, std: -1}\n", "s.yaml:5: variables.T: "},
    {VARIABLES "  T: {distribution: normal, mean: R, std: 1}\n", "s.yaml:5: variables.T.mean: "},
    {VARIABLES "  T: 3\n", "variables.T: expected keys with values, such as 'distribution: ...', not '3'"},
    {VARIABLES "  T: {distribution: truncated, lower: 0}\n", "the key 'of' is missing"},
    {VARIABLES "  T: {distribution: empirical, data: [1,5, 2,5]}\n", "'1,5' seems to have a decimal comma"},
    {VARIABLES "correlations:\n  - [R, S, 0,3]\n",
     "s.yaml:6: correlations[1]: '0,3' seems to have a decimal"},
    {VARIABLES "correlations:\n  - [R, T, 0.3]\n", "s.yaml:6: correlations[1]: "},
    {VARIABLES "limit_states:\n  g: r - S\n", "s.yaml:6: limit_states.g: "},
    {FIELD "correlation: ar2}\n", "s.yaml:3: fields.w: the key 'length' is missing"},
    {FIELD "correlation: full, space: real}\n", "unknown space 'real'"},
    {MARGIN "analysis: {samples: 0}\n", "analysis.samples: expected a whole number from 1 to"},
    {MARGIN "analysis: {samples: 10.5}\n", "expected a whole number"},
    {MARGIN "analysis: {seed: -1}\n", "expected a whole number from 0 to"},
    {MARGIN "analysis: {target_cov: 5}\n", "s.yaml:6: analysis.target_cov: "},
    {"sfem: 1\nsystems: [a, b]\n", "s.yaml:2: systems: expected"},
    {"sfem: 1\nmodel: {step: 2}\n", "s.yaml:2: model.step: 'step' applies to a deck"},
    {FIELD "correlation: full, terms: 0}\n", "s.yaml:3: fields.w.terms: "},
    {FIELD "correlation: full, method: kll}\n", "unknown field method 'kll'"},
};

START_TEST(bad_studies_are_refused_by_place) {
    REFUSED(try_study(bad_studies[_i].text), bad_studies[_i].words);
}
END_TEST

START_TEST(bad_arguments_give_a_status) {
    sfem_study *study = NULL;
    FAILS(sfem_study_read_file(context, SOURCE_ROOT "/none.yaml", 0, NULL, NULL, &study), SFEM_ERROR_FILE,
          "none.yaml: cannot read the file: No such file");
    FAILS(sfem_study_read_file(context, SOURCE_ROOT, 0, NULL, NULL, &study), SFEM_ERROR_FILE,
          "Is a directory");
    REFUSED(sfem_study_read_file(context, NULL, 0, NULL, NULL, &study), "path");
    REFUSED(sfem_study_read_text(context, "s", "x", -1, 0, NULL, NULL, &study), "length");
    REFUSED(sfem_study_read_text(context, "s", "x", INT64_MAX, 0, NULL, NULL, &study), "64 MiB");
    REFUSED(sfem_study_read_text(context, "s", "x", 1, 1, NULL, NULL, &study), "constants");
    REFUSED(sfem_study_read_text(context, "s", "x", 1, 0, NULL, NULL, NULL), "study");
    ck_assert(sfem_study_read_text(NULL, "s", "x", 1, 0, NULL, NULL, &study) == SFEM_ERROR_INPUT);
    ck_assert(sfem_study_get_problem(NULL, NULL) == SFEM_ERROR_INPUT);
    OK(read_study("sfem: 1", &study));
    REFUSED(sfem_study_get_title(study, NULL), "title");
    REFUSED(sfem_study_get_problem(study, NULL), "problem");
    REFUSED(sfem_study_get_analysis(study, NULL), "analysis");
    sfem_study_destroy(study);
}
END_TEST

static const char *const examples[] = {"cantilever.yaml", "portal-frame.yaml", "resistance-load.yaml",
                                       "shear-wall.yaml"};
static const char *example_path;

static sfem_status read_example(void) {
    sfem_study *study = NULL;
    const sfem_status status = sfem_study_read_file(context, example_path, 0, NULL, NULL, &study);
    sfem_study_destroy(study);
    return status;
}

START_TEST(every_allocation_may_fail) {
    example_path = joined(SOURCE_ROOT "/examples/", examples[_i]);
    fail_each_allocation(read_example);
}
END_TEST

#define MEMBERS "sfem: 1\nlimit_states: {a: 1, b: 2}\nsystems:\n  "
#define ROD                                                                                                  \
    "sfem: 1\nconstants: {c: 1}\nmodel: {nodes: {1: [0, 0], 2: [1, 0]}, elements: {rod: {type: bar, E: 1, "  \
    "A: 1, connect: {7: [1, 2]}}}}\n"

static const bad_study bad_systems[] = {
    {MEMBERS "s: {series: [a, bb]}",
     "s.yaml:4: systems.s.series: unknown limit state or earlier system 'bb'"},
    {MEMBERS "s: {series: [a, s]}", "unknown limit state or earlier system 's'"},
    {MEMBERS "s: {parallel: []}", "s.yaml:4: systems.s.parallel: a list of members cannot be empty"},
    {MEMBERS "s: {parallel: [a, b, a]}", "'a' is named twice"},
    {MEMBERS "s: {cut_sets: [[a], []]}", "systems.s.cut_sets[2]: a list of members cannot be empty"},
    {MEMBERS "s: {cut_sets: []}", "a list of cut sets cannot be empty"},
    {MEMBERS "s: {cut_sets: [a, b]}", "brackets of its own"},
    {MEMBERS "s: {series: [[a, b]]}", "the name of a limit state"},
    {MEMBERS "s: {serie: [a]}", "'series'"},
    {MEMBERS "s: {series: [a], parallel: [b]}", "s.yaml:4: systems.s"},
    {MEMBERS "a: {series: [b]}", "'a' is already the name of a limit state"},
    {"sfem: 1\nlimit_states: {g: {elements: rod, formula: 1}}", "unknown element group 'rod'"},
    {ROD "limit_states: {g: {elements: rod}}", "'formula'"},
    {ROD "limit_states: {g: {elements: rod, formula: element.I}}",
     "g.formula: element 7: unknown property 'I'"},
    {ROD "limit_states: {g: {elements: rod, formula: element.density}}", "has no value for 'density'"},
    {ROD "limit_states: {g: {elements: rod, formula: 1 - N}}", "element 7: in '1 - N': unknown name 'N'"},
    {ROD "limit_states: {'g[7]': 1, g: {elements: rod, formula: 1}}", "'g[7]' is already"},
    {ROD "responses: {N: {force: axial, elements: rod, element: 7}}", "'elements' cannot go with"},
    {ROD "responses: {c: {force: axial, elements: rod}}\nlimit_states: {g: {elements: rod, formula: c}}",
     "'c' is already the name of a constant"}};

START_TEST(bad_systems_are_refused) { REFUSED(try_study(bad_systems[_i].text), bad_systems[_i].words); }

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, bad_systems_are_refused, 0, COUNT(bad_systems));
    tcase_add_loop_test(tests, order_case_and_syntax_do_not_matter, 0, COUNT(same_studies));
    tcase_add_test(tests, parameters_follow_constants_in_any_order);
    tcase_add_test(tests, a_constant_can_be_set);
    tcase_add_test(tests, a_long_chain_of_constants_needs_no_stack);
    tcase_add_test(tests, derived_distributions_nest_and_bind);
    tcase_add_test(tests, analysis_options_reach_the_run);
    tcase_add_loop_test(tests, bad_studies_are_refused_by_place, 0, COUNT(bad_studies));
    tcase_add_test(tests, bad_arguments_give_a_status);
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, COUNT(examples));
}
