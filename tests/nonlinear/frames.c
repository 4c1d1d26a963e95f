#include "nonlinear/frames.h"

#include <string.h>

sfem_status solve_line(const char *properties, double length, int divisions, const char *supports,
                       const char *loads, const char *responses) {
    const sfem_status status =
        read_text("model:\n elements: {c: {%s, line: {from: [0, 0], to: [%.17g, 0], divisions: %d}}}\n"
                  " supports: [%s]\n loads: [%s]\nresponses: {%s}\n",
                  properties, length, divisions, supports, loads, responses);
    return status == SFEM_OK ? solve() : status;
}

failure failure_found(void) {
    failure found = {0};
    sfem_failure_mode mode = SFEM_FAILURE_NONE;
    OK(sfem_solution_get_failure(solution, &mode, &found.load_factor, &found.element, &found.at));
    found.mode = sfem_failure_mode_name(mode);
    return found;
}

bool solution_warns(const char *words) {
    int64_t count = 0;
    const char *const *warnings = NULL;
    OK(sfem_solution_get_warnings(solution, &count, &warnings));
    for (int64_t i = 0; i < count; i++)
        if (strstr(warnings[i], words))
            return true;
    return false;
}
