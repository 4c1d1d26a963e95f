#include "stochastic/models.h"

#define MEMBER_RESPONSES(force_a, force_b, force_c, freedom, reaction)                                       \
    "responses: {u: {displacement: " freedom ", node: 3}, R: {reaction: " reaction                           \
    ", node: 1}, S: {reaction: " reaction ", node: 3},\n"                                                    \
    " F1: {force: " force_a ", element: 1, at: 0.6*s}, F2: {force: " force_b ", element: 2, at: 0.9},\n"     \
    " F3: {force: " force_c ", element: 2, at: 0.1*s}}"

#define PLANE_NODES                                                                                          \
    " nodes: {1: [0, 0], 2: [2*x, 0.2*y], 3: [4*k, 0.1], 4: [0.1*y, 1], 5: [1.8, 1.2*y*x], 6: [4, 1.5*x]}\n"

#define PLANE_REST                                                                                           \
    " supports: [{nodes: 1, fix: all}, {nodes: 4, prescribe: {ux: 0.2*d}}, {nodes: 3, springs: {uy: "        \
    "3*b}}]\n"                                                                                               \
    " loads: [{nodes: [1, 6], fx: P, fy: -P^2}, {elements: p, qy: -0.3*w}, {elements: p, gravity: [0.1, "    \
    "-P]},\n"                                                                                                \
    "  {edge: [4, 5, 6], qn: -w*s}, {edge: [3, 6], qx: 0.4*w, qy: P}]\n"                                     \
    "responses: {u: {displacement: uy, node: 6}, R: {reaction: fx, node: 1}, R4: {reaction: fx, node: 4}, "  \
    "S: {reaction: fy, node: 3},\n"                                                                          \
    " d4: {displacement: ux, node: 4}, sxx: {stress: sxx, element: 1}, syy: {stress: syy, element: 1, "      \
    "node: 2},\n"                                                                                            \
    " sxy: {stress: sxy, node: 5}, s1: {stress: s1, element: 2}, s2: {stress: s2, node: 2}, mises: "         \
    "{stress: von_mises, element: 2}}"

/* Two elements of eight nodes, with their corners numbered as in PLANE_NODES. */
#define QUADRATIC_CONNECT "connect: {1: [1, 2, 5, 4, 7, 8, 9, 10], 2: [2, 3, 6, 5, 11, 12, 13, 8]}"

#define BENDING_REST(more_loads, more_responses)                                                             \
    " supports: [{nodes: 1, fix: all}, {nodes: 4, fix: all, prescribe: {uz: 0.2*d}}, {nodes: 3, springs: "   \
    "{uz: 3*b}}]\n"                                                                                          \
    " loads: [{nodes: [1, 6], fz: 0.1*P, mx: -0.1*P^2}, {elements: p, pressure: 0.1*w*s},\n"                 \
    "  {elements: p, gravity: [0, 0, -0.1*P]}, {edge: [3, 6], qz: 0.1*w}" more_loads "]\n"                   \
    "responses: {u: {displacement: uz, node: 6}, R: {reaction: mx, node: 1}, S: {reaction: fz, node: 3},\n"  \
    " sxx: {stress: sxx, element: 1, surface: top}, mises: {stress: von_mises, node: 5, surface: bottom},\n" \
    " mxy: {resultant: mxy, element: 2, node: 3}, qx: {resultant: qx, node: 2}" more_responses "}"

#define SHELL_REST                                                                                           \
    BENDING_REST(", {edge: [4, 5, 6], qn: -0.1*w*s}, {elements: p, qx: 0.1*P}",                              \
                 ", nyy: {resultant: nyy, element: 2}")

static const char *const models[MODEL_COUNT] = {
    " nodes: {1: [0, 0, 0], 2: [3*x, 0.2*y, 0], 3: [1, y, 2*x], 4: [k, 3, 0.3*y], 5: [1, 1, 5]}\n"
    " elements: {t: {type: bar, E: 9*f, A: a, density: c, connect: {1: [1, 3], 2: [2, 3], 3: [3, 4]}},\n"
    "  link: {type: spring, kx: b, ky: 2*f, kz: 0.5, connect: {4: [3, 5]}}}\n"
    " supports: [{nodes: [1, 2, 5], fix: all}, {nodes: 4, fix: [ux, uy], prescribe: {uz: 0.1*d}}, {nodes: 3, "
    "springs: {uz: b}}]\n"
    " loads: [{nodes: [1, 3], fx: P, fz: -2}, {elements: t, gravity: [0, 0, -1], qx: w}, {elements: 2, at: "
    "0.4*s, fz: P}]\n"
    "responses: {u: {displacement: uy, node: 3}, R: {reaction: fx, node: 1}, S: {reaction: fz, node: 3}, F: "
    "{force: fy, element: 4},\n"
    " N: {force: axial, element: 2, at: 0.7*s}, sxx: {stress: sxx, element: 1}, mises: {stress: von_mises, "
    "element: 3}}",

    " nodes: {1: [0, 0], 2: [0.5*x, 2*y], 3: [3*x*k, 2.2], 4: [5, y - 0.5]}\n"
    " elements: {m: {type: beam2d, E: 9*f, A: a, I: 0.3*a^2*b, density: c, connect: {1: [1, 2], 2: [3, 2], "
    "3: [3, 4]}}}\n"
    " supports: [{nodes: 1, fix: all}, {nodes: 4, fix: [ux], prescribe: {uy: 0.1*d, rz: 0.02*d}}, {nodes: 3, "
    "springs: {uy: b}}]\n"
    " releases: [{elements: 3, start: [moment]}]\n"
    " loads: [{nodes: [1, 3], fx: P, fy: -P, mz: 1}, {elements: m, gravity: [0, -1]}, {elements: m, qy: [w, "
    "-P]},\n"
    "  {elements: [2, 3], at: 0.4*s, fx: P, fy: w, mz: -P}]\n" MEMBER_RESPONSES("moment", "shear", "axial",
                                                                                "ux", "fy"),

    " nodes: {1: [0, 0], 2: [0.5*x, 2*y], 3: [3*x*k, 2.2], 4: [5, y - 0.5]}\n"
    " elements: {m: {type: grillage, E: 9*f, G: 4*b, I: 0.3*a, J: 0.2*f, A: a, density: c, connect: {1: [1, "
    "2], 2: [3, 2], 3: [3, 4]}}}\n"
    " supports: [{nodes: 1, fix: all}, {nodes: 4, fix: [rx], prescribe: {uz: 0.1*d}}, {nodes: 3, springs: "
    "{uz: b}}]\n"
    " releases: [{elements: 1, end: [torque]}]\n"
    " loads: [{nodes: [1, 3], fz: P, mx: 1}, {elements: m, gravity: [0, 0, -1]}, {elements: m, qz: [w, "
    "-P]},\n"
    "  {elements: [2, 3], at: 0.4*s, fz: w, mx: P, my: -P}]\n" MEMBER_RESPONSES("moment", "torque", "shear",
                                                                                "ry", "fz"),

    " nodes: {1: [0, 0, 0], 2: [0.5*x, 2*y, 1], 3: [3*x*k, 2.2, y], 4: [5, y - 0.5, -x]}\n"
    " elements: {m: {type: beam3d, E: 9*f, G: 4*b, A: a, Iy: 0.3*a, Iz: 0.5*b, J: 0.2*f, density: c, y_axis: "
    "[0.1*y, 0.3, s],\n"
    "  connect: {1: [1, 2], 2: [3, 2], 3: [3, 4]}}}\n"
    " supports: [{nodes: 1, fix: all}, {nodes: 4, fix: all, prescribe: {uz: 0.1*d}}, {nodes: 3, springs: "
    "{uz: b}}]\n"
    " releases: [{elements: 3, start: [moment_y], end: [moment_z, torque]}]\n"
    " loads: [{nodes: [1, 3], fz: P, mx: 1}, {elements: m, gravity: [0, 0, -1]}, {elements: m, qy: [w, "
    "-P]},\n"
    "  {elements: [2, 3], at: 0.4*s, fx: w, mx: P, mz: -P}]\n" MEMBER_RESPONSES("moment_y", "torque",
                                                                                "moment_z", "uy", "fz"),

    PLANE_NODES " elements: {p: {type: tri3, E: 9*f, nu: 0.2*b, t: a, density: c,\n"
                "  connect: {1: [1, 2, 5], 2: [1, 5, 4], 3: [2, 3, 6], 4: [2, 6, 5]}}}\n" PLANE_REST,

    /* Only the second element keeps its shape, so it alone has its matrix kept and scaled. */
    " nodes: {1: [0.1*x, 0.2*y], 2: [2, 0.2], 3: [4*k, 0.1], 4: [0.1*y, x], 5: [1.8, 1.2], 6: [4, 1.5]}\n"
    " elements: {p: {type: quad4, E: 9*f, nu: 0.2*k, t: a*w, density: c, connect: {1: [1, 2, 5, 4], 2: [2, "
    "3, 6, 5]}}}\n" PLANE_REST,

    " nodes: {1: [0.1*x, 0.1*y], 2: [2, 0.1*x], 3: [4*k, 0.1], 4: [0, 1 + 0.2*x], 5: [1.8, 1.2], 6: [4, "
    "1.5],\n"
    "  7: [1, -0.1*y], 8: [1.8 + 0.1*x, 0.6], 9: [1, 1.3], 10: [0, 0.6], 11: [3, 0], 12: [4.1, 0.8], 13: [3, "
    "1.4]}\n"
    " elements: {p: {type: quad8_strain, E: 90*f, nu: 0.2*b, t: a, density: c, " QUADRATIC_CONNECT
    "}}\n" PLANE_REST,

    PLANE_NODES " elements: {p: {type: plate4, E: 200*f, nu: 0.2*b, t: 0.5*a, density: c,\n"
                "  connect: {1: [1, 2, 5, 4], 2: [2, 3, 6, 5]}}}\n" BENDING_REST("", ""),

    " nodes: {1: [0, 0, 0], 2: [2*x, 0.2*y, 0.3*y], 3: [4*k, 0.1, 0], 4: [0.1*y, 1, 0.2*x], 5: [1.8, 1.2*y, "
    "0],\n"
    "  6: [4, 1.5*x, 0.5*k]}\n"
    " elements: {p: {type: shell4, E: 200*f, nu: 0.2*b, t: 0.5*a, density: c, connect: {1: [1, 2, 5, 4]}},\n"
    "  q: {type: shell3, E: 200*f, nu: 0.2*b, t: 0.5*a*w, connect: {2: [2, 3, 6], 3: [2, 6, "
    "5]}}}\n" SHELL_REST,

    " nodes: {1: [0.1*x, 0.1*y, 0], 2: [2, 0.1*x, 0.3*y], 3: [4*k, 0.1, 0], 4: [0, 1 + 0.2*x, 0], 5: [1.8, "
    "1.2, 0.4],\n"
    "  6: [4, 1.5, 0.1*x], 7: [1, -0.1*y, 0.2], 8: [1.8 + 0.1*x, 0.6, 0.4*k], 9: [1, 1.3, 0.3*x], 10: [0, "
    "0.6, 0.1],\n"
    "  11: [3, 0, 0.2], 12: [4.1, 0.8, 0.1*y], 13: [3, 1.4, 0.3]}\n"
    " elements: {p: {type: shell8, E: 200*f, nu: 0.2*b, t: 0.5*a, density: c, " QUADRATIC_CONNECT
    "}}\n" SHELL_REST};

sfem_status read_model(int index, double cov) { return read_model_by(index, cov, "midpoint"); }

sfem_status read_model_by(int index, double cov, const char *method) {
#define UNIT "distribution: lognormal, mean: 1, cov: cov"
    return read_text("constants: {k: 1, cov: %.17g}\n"
                     "variables: {x: {" UNIT "}, y: {" UNIT "}, a: {" UNIT "}, b: {" UNIT "}, c: {" UNIT
                     "}, d: {" UNIT "}, s: {" UNIT "}, P: {" UNIT "}}\n"
                     "fields: {f: {" UNIT ", correlation: exponential, length: 3, method: %s}, w: {" UNIT
                     ", correlation: ar2, length: 2*k, method: %s}}\n"
                     "model:\n%s",
                     cov, method, method, models[index]);
}
