/* The share of Pf that each class of failure has. */
#include "output.h"
#include "tables.h"

#include <math.h>

static void print_cell(int width, int digits, double number) {
    if (isfinite(number))
        print("  %*.*g", width, digits, number);
    else
        print("  %*s", width, "-");
}

/* Counts characters, not bytes. Unlike a variable's name, that of a class may hold a bracket. */
static int label_width(const char *label) {
    int width = 0;
    for (; *label; label++)
        width += ((unsigned char)*label & 0xC0U) != 0x80U;
    return width;
}

static const char *class_at(const sfem_result *result, int64_t index, const sfem_result **part) {
    const char *name = "";
    sfem_result_get_part(result, SFEM_PARTS_CLASSES, index, part);
    sfem_result_get_name(*part, &name);
    return name;
}

void print_classes(const sfem_result *result) {
    static const char rest[] = "(unmatched)";
    const double unmatched = number_of(result, SFEM_UNMATCHED);
    if (isnan(unmatched))
        return;
    int64_t count = 0;
    const sfem_result *part = NULL;
    int width = label_width(rest);
    sfem_result_get_part_count(result, SFEM_PARTS_CLASSES, &count);
    for (int64_t i = 0; i < count; i++) {
        const int own = label_width(class_at(result, i, &part));
        width = own > width ? own : width;
    }
    print("\n  %-*s  %9s  %10s  %7s  %s\n", width, "Class", "Share", "Pf", "c.o.v.", "95% interval");
    for (int64_t i = 0; i < count; i++) {
        const char *name = class_at(result, i, &part);
        print("  %s%*s", name, width - label_width(name), "");
        print_cell(9, 3, number_of(part, SFEM_SHARE));
        print_cell(10, 4, number_of(part, SFEM_PF));
        print_cell(7, 3, number_of(part, SFEM_COV));
        if (isnan(number_of(part, SFEM_CI_HIGH)))
            print("  -\n");
        else
            print("  %.3g to %.3g\n", number_of(part, SFEM_CI_LOW), number_of(part, SFEM_CI_HIGH));
    }
    print("  %-*s", width, rest);
    print_cell(9, 3, unmatched);
    print_cell(10, 4, unmatched * number_of(result, SFEM_PF));
    print("\n");
}
