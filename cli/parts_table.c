/* A result's design points, members and levels, and the steps that led to it. */
#include "output.h"
#include "tables.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct listing {
    sfem_parts parts;
    sfem_quantity last;
    const char *heading, *last_heading;
    int64_t fewest, most;
} listing;

void print_figure(int digits, double number) {
    if (isfinite(number))
        print("  %12.*g", digits, number);
    else
        print("  %12s", "-");
}

static const char *name_of(const sfem_result *result, sfem_parts parts, int64_t index,
                           const sfem_result **part) {
    const char *name = "";
    sfem_result_get_part(result, parts, index, part);
    sfem_result_get_name(*part, &name);
    return name;
}

static void print_listing(const sfem_result *result, const listing *list) {
    int64_t count = 0;
    sfem_result_get_part_count(result, list->parts, &count);
    if (count < list->fewest)
        return;
    const int64_t shown = count < list->most ? count : list->most;
    const sfem_result *part = NULL;
    int width = (int)strlen(list->heading);
    for (int64_t i = 0; i < shown; i++) {
        const int length = (int)strlen(name_of(result, list->parts, i, &part));
        width = length > width ? length : width;
    }
    print("\n  %-*s  %12s  %12s  %12s\n", width, list->heading, "beta", "Pf", list->last_heading);
    for (int64_t i = 0; i < shown; i++) {
        int32_t converged = 0;
        const char *message = "";
        print("  %-*s", width, name_of(result, list->parts, i, &part));
        print_figure(6, number_of(part, SFEM_BETA));
        print_figure(4, number_of(part, SFEM_PF));
        print_figure(list->last == SFEM_SHARE ? 3 : 6, number_of(part, list->last));
        sfem_result_get_convergence(part, &converged, &message);
        print("%s%s\n", converged ? "" : "  ", message);
    }
    if (shown < count)
        print("  and %" PRId64 " more; --json lists them all\n", count - shown);
}

void print_parts(const sfem_result *result) {
    static const listing lists[] = {
        {SFEM_PARTS_MEMBERS, SFEM_SHARE, "Member", "Share", 1, MOST_ROWS},
        {SFEM_PARTS_DESIGN_POINTS, SFEM_SHARE, "Design point", "Share", 2, MOST_ROWS},
        {SFEM_PARTS_LEVELS, SFEM_LEVEL, "Level", "Value", 1, INT64_MAX},
        {SFEM_PARTS_SPECTRUM, SFEM_LEVEL, "Spectrum", "Level", 1, INT64_MAX}};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        print_listing(result, &lists[i]);
}

void print_steps(const sfem_result *result) {
    const char *const *steps = NULL;
    int64_t count = 0;
    sfem_result_get_steps(result, &count, &steps);
    if (count > 0)
        print("\n  What was done:\n");
    for (int64_t i = 0; i < count; i++)
        print("  %2" PRId64 ". %s\n", i + 1, steps[i]);
}
