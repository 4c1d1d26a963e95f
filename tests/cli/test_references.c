/* The published problems, through the command. The expected values were recomputed by an independent program,
 * and each tolerance is one unit of the last digit given. */
#include "command.h"

#include <stdio.h>

static void use_listed_cantilever(void) {
    use_example("cantilever");
    edit("line: {from: [0, 0], to: [L, 0], divisions: 4}",
         "connect: {1: [1, 2], 2: [2, 3], 3: [3, 4], 4: [4, 5]}");
    edit("  supports:",
         "  nodes: {1: [0, 0], 2: [48, 0], 3: [96, 0], 4: [144, 0], 5: [192, 0]}\n  supports:");
    edit("span.start", "[1]");
    edit("span.end", "5");
}

START_TEST(cantilever_with_four_field_values) {
    if (_i == 0)
        use_example("cantilever");
    else
        use_listed_cantilever();
    SFEM(0, "solve", STUDY, "--json");
    NEAR(json("responses/tip"), -1.556827, 1e-6);
    SFEM(0, "run", STUDY, "--json");
    NEAR(json("results/deflection/beta"), -2.38872, 1e-5);
    NEAR(json("results/deflection/pf"), 0.991546, 1e-6);
    NEAR(json("results/deflection/importance/E"), 0.0556, 1e-4);
    NEAR(json("results/deflection/importance/I"), 0.0393, 1e-4);
    NEAR(json("results/deflection/design_point/w[1]"), 0.073571, 1e-6);
    NEAR(json("results/deflection/design_point/w[2]"), 0.064709, 1e-6);
    NEAR(json("results/deflection/design_point/w[3]"), 0.053360, 1e-6);
    NEAR(json("results/deflection/design_point/w[4]"), 0.047867, 1e-6);
    SFEM(0, "run", STUDY, "--json", "--set", "limit=2.4");
    NEAR(json("results/deflection/beta"), 2.81714, 1e-5);
    NEAR(json("results/deflection/pf"), 2.42270e-3, 1e-8);
}
END_TEST

START_TEST(cantilever_with_a_fully_correlated_load) {
    use_example("cantilever");
    edit("exponential, length: 48", "full");
    SFEM(0, "run", STUDY, "--json");
    NEAR(json("results/deflection/beta"), -1.86268, 1e-5);
    NEAR(json("results/deflection/pf"), 0.968747, 1e-6);
    NEAR(json("results/deflection/importance/E"), 0.0332, 1e-4);
    NEAR(json("results/deflection/importance/I"), 0.0233, 1e-4);
    NEAR(json("results/deflection/importance/w"), 0.9434, 1e-4);
}
END_TEST

/* The midpoint method errs as 1/n^2, so two meshes extrapolate to the continuous field. */
static double converged_std(void) {
    edit("divisions: 4", "divisions: 32");
    SFEM(0, "run", STUDY, "--json", "--method", "fosm");
    const double coarse = json("results/deflection/std");
    edit("divisions: 32", "divisions: 64");
    SFEM(0, "run", STUDY, "--json", "--method", "fosm");
    return (4 * json("results/deflection/std") - coarse) / 3;
}

START_TEST(cantilever_converges_to_the_continuous_field) {
    use_example("cantilever");
    NEAR(converged_std(), 0.251241, 1e-6);
    use_example("cantilever");
    edit("E: E, A: A, I: I", "E: 29000, A: A, I: 301");
    NEAR(converged_std(), 0.219858, 1e-6);
}
END_TEST

START_TEST(plate_at_the_means) {
    use_example("corner-plate");
    edit("responses:", "responses:\n  lift: {displacement: uy, node: 81}");
    SFEM(0, "solve", STUDY, "--json", "--gradient");
    const double ux = json("responses/corner"), uy = json("responses/lift");
    NEAR(ux, 0.02300296, 1e-8);
    NEAR(uy, -0.00720055, 1e-8);
    NEAR((4000 * ux + 1000 * uy) / 2, 42.40563819497, 1e-10);
    /* The displacement is linear in the loads, and inversely so in a uniform modulus. */
    CLOSE(4000 * json("gradients/corner/Px") + 1000 * json("gradients/corner/Py"), ux, 1e-10);
    double slope = 0;
    for (int element = 1; element <= 64; element++) {
        char path[64];
        (void)snprintf(path, sizeof path, "gradients/corner/E[%d]", element);
        slope += json(path);
    }
    CLOSE(slope, -ux / 1e6, 1e-10);
}
END_TEST

START_TEST(plate_with_one_modulus) {
    use_example("corner-plate");
    if (_i == 0) {
        edit("fields:\n", "");
        edit(", correlation: gaussian, length: 4", "");
    } else {
        edit("correlation: gaussian", "correlation: full");
    }
    SFEM(0, "run", STUDY, "--json");
    NEAR(json("results/stretch/beta"), 1.77135, 1e-5);
    NEAR(json("results/stretch/importance/E"), 0.4929, 1e-4);
    NEAR(json("results/stretch/importance/Px"), 0.4986, 1e-4);
    NEAR(json("results/stretch/importance/Py"), 0.0085, 1e-4);
    NEAR(json(_i == 0 ? "results/stretch/design_point/E" : "results/stretch/design_point/E[64]"), 878954, 1);
    NEAR(json("results/stretch/sensitivities/beta/mean/E"), 7.976e-6, 1e-9);
    NEAR(json("results/stretch/sensitivities/beta/mean/Px"), -1.765e-3, 1e-6);
    NEAR(json("results/stretch/sensitivities/beta/constants/limit"), 234.6, 0.1);
}
END_TEST

START_TEST(plate_with_a_random_field) {
    use_example("corner-plate");
    SFEM(0, "run", STUDY, "--json");
    NEAR(json("results/stretch/beta"), 2.11202, 1e-5);
    const double lost = json("results/stretch/variance_lost/E");
    ck_assert(lost > 0 && lost < 1e-4);
    edit("length: 4", "length: 4, space: gaussian");
    SFEM(0, "run", STUDY, "--json");
    NEAR(json("results/stretch/beta"), 2.11238, 1e-5);
}
END_TEST

START_TEST(grillage_bridge) {
    use_example("grillage-bridge");
    SFEM(0, "solve", STUDY, "--json");
    NEAR(json("responses/M1"), 52293.3, 0.1);
    NEAR(json("responses/M2"), 39683.3, 0.1);
    NEAR(json("responses/M3"), 30737.6, 0.1);
    NEAR(json("responses/M4"), 26304.9, 0.1);
    NEAR(json("responses/M5"), 24139.8, 0.1);
    SFEM(0, "run", STUDY, "--json");
    NEAR(json("results/flexure/beta"), 3.71606, 1e-5);
}
END_TEST

static const char *const other_examples[] = {"gauged-field", "perforated-plate", "portal-frame",
                                             "resistance-load", "shear-wall"};

START_TEST(the_other_examples_converge) {
    use_example(other_examples[_i]);
    SFEM(0, "run", STUDY);
    CONTAINS(printed, "Reliability index beta");
}
END_TEST

START_TEST(a_deck_is_solved_alone) {
    use_text("*HEADING\nTie\n*PARAMETER\nP = 1\n*NODE\n1\n7, 4\n*ELEMENT, TYPE=T3D2, ELSET=E\n1, 1, 7\n"
             "*MATERIAL, NAME=M\n*ELASTIC\n100\n*SOLID SECTION, ELSET=E, MATERIAL=M\n2\n"
             "*STEP\n*STATIC\n*BOUNDARY\n1, PINNED\n*CLOAD\n7, 1, <P>\n*END STEP\n");
    SFEM(0, "solve", STUDY, "--set", "P=-5", "--json", "--gradient");
    CLOSE(json("displacements/7/ux"), -0.1, 1e-12);
    CLOSE(json("largest_displacements/ux/value"), -0.1, 1e-12);
    CLOSE(json("reactions/1/fx"), 5, 1e-12);
    CLOSE(json("reaction_sums/fx"), 5, 1e-12);
    CONTAINS(printed, "\"gradients\": {}");
    SFEM(0, "solve", STUDY);
    CONTAINS(printed, "Tie\n\nLargest displacements");
    CONTAINS(printed, "0.02  at node 7");
    SFEM(2, "solve", STUDY, "--set", "p=1");
    CONTAINS(complained, "unknown parameter 'p'");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_deck_is_solved_alone);
    tcase_add_loop_test(tests, cantilever_with_four_field_values, 0, 2);
    tcase_add_test(tests, cantilever_with_a_fully_correlated_load);
    tcase_add_test(tests, cantilever_converges_to_the_continuous_field);
    tcase_add_test(tests, plate_at_the_means);
    tcase_add_loop_test(tests, plate_with_one_modulus, 0, 2);
    tcase_add_test(tests, plate_with_a_random_field);
    tcase_add_test(tests, grillage_bridge);
    tcase_add_loop_test(tests, the_other_examples_converge, 0, COUNT(other_examples));
}
