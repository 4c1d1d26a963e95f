/* Two bars of unit stiffness, whose displacements `a` and `b` equal their loads A and B. A pattern is of the
 * class "first" where |a| > |b|, that is, where A + B and A - B have one sign. */
#ifndef TESTS_CLASSES_BARS_H
#define TESTS_CLASSES_BARS_H

#define BARS                                                                                                 \
    "model:\n"                                                                                               \
    "  nodes: {1: [0, 0], 2: [1, 0], 3: [2, 0], 4: [3, 0]}\n"                                                \
    "  elements: {bars: {type: bar, E: 1, A: 1, connect: {1: [1, 2], 2: [3, 4]}}}\n"                         \
    "  supports: [{nodes: [1, 3], fix: [ux]}]\n"                                                             \
    "  loads: [{nodes: [2], fx: A}, {nodes: [4], fx: B}]\n"                                                  \
    "responses: {a: {displacement: ux, node: 2}, b: {displacement: ux, node: 4}}\n"

#define LOADS(first, second)                                                                                 \
    "variables:\n"                                                                                           \
    "  A: {distribution: normal, mean: " #first ", std: 1}\n"                                                \
    "  B: {distribution: normal, mean: " #second ", std: 1}\n"

#define PROTOTYPES "prototypes: {first: {A: 1, B: 0}, second: {A: 0, B: 1}}"

#endif
