/* Small nonlinear models, and what their solutions say of failure. */
#ifndef TESTS_NONLINEAR_FRAMES_H
#define TESTS_NONLINEAR_FRAMES_H

#include "support/study.h"

#define PINNED "{nodes: c.start, fix: [ux, uy]}, {nodes: c.end, fix: [uy]}"
#define CANTILEVER "{nodes: c.start, fix: [ux, uy, rz]}"
#define CAPACITY "P: {capacity: load_factor}"

/* Reads and solves a straight group "c" along x. The last three are the insides of YAML collections. */
sfem_status solve_line(const char *properties, double length, int divisions, const char *supports,
                       const char *loads, const char *responses);

typedef struct failure {
    const char *mode;
    double load_factor, at;
    int64_t element;
} failure;

failure failure_found(void);

/* Whether a warning of the solution contains `words`. */
bool solution_warns(const char *words);

/* The response P, and the mode. */
#define FAILS_AT(expected, tolerance, how)                                                                   \
    do {                                                                                                     \
        CLOSE(response("P"), expected, tolerance);                                                           \
        ck_assert_str_eq(failure_found().mode, how);                                                         \
    } while (0)

#endif
