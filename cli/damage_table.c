/* Damage scales, and the epistemic scatter of beta. */
#include "output.h"
#include "tables.h"

#include <math.h>
#include <string.h>

void print_epistemic(const sfem_result *result) {
    if (isnan(number_of(result, SFEM_BETA_MEAN)))
        return;
    print("\n  Beta above is the predictive one. Over the epistemic values:\n");
    print_number("Mean of beta", 6, number_of(result, SFEM_BETA_MEAN));
    print_number("Std of beta", 4, number_of(result, SFEM_BETA_STD));
    print("  %-28s%.4g to %.4g\n", "Confidence interval of beta", number_of(result, SFEM_BETA_LOW),
          number_of(result, SFEM_BETA_HIGH));
}

static void print_event(const sfem_result *event, int width) {
    static const struct {
        sfem_quantity quantity;
        int width, digits;
    } columns[] = {
        {SFEM_PF, 11, 5}, {SFEM_CI_LOW, 10, 4}, {SFEM_CI_HIGH, 10, 4}, {SFEM_COV, 8, 2}, {SFEM_BETA, 8, 4}};
    const char *name = "";
    int32_t converged = 0;
    sfem_result_get_name(event, &name);
    sfem_result_get_convergence(event, &converged, NULL);
    print("  %-*s", width, name);
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        const double number = number_of(event, columns[i].quantity);
        if (isfinite(number))
            print("  %*.*g", columns[i].width, columns[i].digits, number);
        else
            print("  %*s", columns[i].width, "-");
    }
    print("%s\n", converged ? "" : "  NOT CONVERGED");
}

static void print_reading(const sfem_result *scale, sfem_parts reading, const char *heading) {
    const sfem_result *event = NULL;
    int64_t count = 0;
    int width = (int)strlen("At least");
    sfem_result_get_part_count(scale, reading, &count);
    for (int64_t i = 0; i < count; i++) {
        const char *name = "";
        sfem_result_get_part(scale, reading, i, &event);
        sfem_result_get_name(event, &name);
        width = (int)strlen(name) > width ? (int)strlen(name) : width;
    }
    if (count > 0)
        print("\n  %-*s  Probability  %22s  %8s  %8s\n", width, heading, "95% interval", "C.o.v.", "beta");
    for (int64_t i = 0; i < count; i++) {
        sfem_result_get_part(scale, reading, i, &event);
        print_event(event, width);
    }
}

static void print_scale(const sfem_result *scale, const char *name, const char *message) {
    const char *method = "", *const *warnings = NULL;
    int64_t count = 0;
    sfem_result_get_method(scale, &method);
    sfem_result_get_warnings(scale, &count, &warnings);
    print("Damage scale %s, by %s: %s%s\n", name, method, message[0] ? "NOT CONVERGED\n  Reason: " : "ok",
          message);
    for (int64_t i = 0; i < count; i++)
        print("  Warning: %s\n", warnings[i]);
    print_reading(scale, SFEM_PARTS_EXACTLY, "Exactly");
    print_reading(scale, SFEM_PARTS_AT_LEAST, "At least");
    print("\n");
    print_number("Evaluations", 17, number_of(scale, SFEM_EVALUATIONS));
    print_number("Samples", 17, number_of(scale, SFEM_SAMPLES));
    if (number_of(scale, SFEM_UNDEFINED) > 0)
        print_number("Points with no value", 17, number_of(scale, SFEM_UNDEFINED));
    print_steps(scale);
}

bool print_damage(const sfem_results *results, bool quietly) {
    int64_t count = 0, limit_states = 0, responses = 0;
    bool all_ok = true;
    sfem_results_get_damage_count(results, &count);
    sfem_results_get_count(results, &limit_states);
    sfem_results_get_response_count(results, &responses);
    for (int64_t i = 0; i < count; i++) {
        const sfem_result *scale = NULL;
        const char *name = "", *message = "";
        int32_t converged = 0;
        sfem_results_get_damage(results, i, &scale);
        sfem_result_get_name(scale, &name);
        sfem_result_get_convergence(scale, &converged, &message);
        all_ok = all_ok && converged;
        if (quietly && !converged)
            complain("damage scale %s did not converge: %s", name, message);
        if (quietly)
            continue;
        print("%s", limit_states + responses + i > 0 ? "\n" : "");
        print_scale(scale, name, message);
    }
    return all_ok;
}
