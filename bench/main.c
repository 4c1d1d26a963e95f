/* Prints the tables of docs/performance.md: the one named, or all but the last, which needs gigabytes. */
#include "errors.h"
#include "tables.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    void (*print)(sfem_context *context);
} tables[] = {{"samples", print_sample_table},      {"solver", print_solver_table},
              {"threads", print_thread_table},      {"gradient", print_gradient_table},
              {"buckling", print_buckling_table},   {"buckling-gradient", print_buckling_gradient_table},
              {"iteration", print_iteration_table}, {"scale", print_scale_table},
              {"million", print_million_table}};

int main(int argc, char **argv) {
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    int printed = 0;
    for (size_t k = 0; k < sizeof tables / sizeof *tables && argc <= 2; k++) {
        if (argc == 2 ? strcmp(argv[1], tables[k].name) != 0 : tables[k].print == print_million_table)
            continue;
        sfem_context *context = NULL;
        if (sfem_context_create(&context) != SFEM_OK)
            give_up("out of memory");
        printf("%s%s\n\n", printed++ ? "\n" : "", tables[k].name);
        tables[k].print(context);
        sfem_context_destroy(context);
    }
    if (printed == 0)
        give_up("usage: sfem-bench [samples | solver | threads | gradient | buckling | buckling-gradient | "
                "iteration | scale | million]");
    return 0;
}
