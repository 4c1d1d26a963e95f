/* beam2d and quad4, written afresh from the textbook as a host would, with a flaw on demand. */
#ifndef TESTS_HOST_COPIES_H
#define TESTS_HOST_COPIES_H

#include "support/study.h"

#include <stdatomic.h>

typedef enum flaw { SOUND, UNSYMMETRIC, INDEFINITE, INFINITE, UNDEFINED, OFFSET, ABSOLUTE, SQUARED } flaw;

static struct {
    flaw flaw;
    double least_area; /* below which a beam is undefined */
    int64_t stop_at;   /* the call, counted from 1, that asks to stop */
    atomic_int_fast64_t calls, last_element;
    atomic_bool saw_bad_number;
} host;

static int32_t answer(int64_t element) {
    host.last_element = element;
    return ++host.calls == host.stop_at ? -1 : 0;
}

/* Rows of the local movements (u1, v1, r1, u2, v2, r2). Returns the length. */
static double turn(const double *x, double t[6][6]) {
    const double length = hypot(x[3] - x[0], x[4] - x[1]);
    for (int i = 0; i < 6; i += 3) {
        t[i][i] = t[i + 1][i + 1] = (x[3] - x[0]) / length;
        t[i][i + 1] = (x[4] - x[1]) / length;
        t[i + 1][i] = -t[i][i + 1];
        t[i + 2][i + 2] = 1;
    }
    return length;
}

static double dot(int count, const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

static void add_square(int count, double weight, const double *row, double *matrix) {
    for (int i = 0; i < count * count; i++)
        matrix[i] += weight * row[i / count] * row[i % count];
}

static void add_local_square(double t[6][6], double weight, const double *local, double *matrix) {
    double row[6] = {0};
    for (int i = 0; i < 36; i++)
        row[i % 6] += local[i / 6] * t[i / 6][i % 6];
    add_square(6, weight, row, matrix);
}

static int32_t beam_stiffness(void *user, int64_t element, const double *x, const double *p, double *k) {
    double t[6][6] = {0};
    const double l = turn(x, t);
    const double modulus = host.flaw == SQUARED ? p[0] * p[0] : p[0];
    if (user != &host || !(p[0] > 0 && p[1] > 0 && p[2] > 0))
        host.saw_bad_number = true;
    add_local_square(t, modulus * p[1] / l, (const double[]){-1, 0, 0, 1, 0, 0}, k);
    add_local_square(t, modulus * p[2] / l, (const double[]){0, 0, -1, 0, 0, 1}, k);
    add_local_square(t, (host.flaw == INDEFINITE ? -0.01 : 3) * modulus * p[2] / l,
                     (const double[]){0, 2 / l, 1, 0, -2 / l, 1}, k);
    k[11] *= host.flaw == UNSYMMETRIC ? 1 + 1e-6 : 1;
    k[0] = host.flaw == INFINITE ? INFINITY : k[0];
    return host.flaw == UNDEFINED || p[1] < host.least_area ? 1 : answer(element);
}

static int32_t beam_load(void *user, int64_t element, const double *x, const double *p, const double *q,
                         double *f) {
    double t[6][6] = {0};
    const double l = turn(x, t);
    (void)user, (void)p;
    f[0] = f[3] = q[0] * l / 2 + (host.flaw == OFFSET);
    f[1] = f[4] = q[1] * l / 2;
    f[2] = dot(2, t[1], q) * l * l / 12;
    f[5] = -f[2];
    return answer(element);
}

static double axial_force(const double *x, const double *p, const double *q, const double *u, double s) {
    double t[6][6] = {0};
    const double l = turn(x, t);
    return p[0] * p[1] / l * (dot(6, t[3], u) - dot(6, t[0], u)) + dot(2, t[0], q) * l * (0.5 - s);
}

static int32_t beam_outputs(void *user, int64_t element, const double *x, const double *p, const double *q,
                            const double *u, const double *place, double *outputs) {
    double t[6][6] = {0};
    const double l = turn(x, t), s = place[0], chord = (dot(6, t[4], u) - dot(6, t[1], u)) / l;
    (void)user;
    if (s < 0 || s > 1)
        host.saw_bad_number = true;
    outputs[0] = axial_force(x, p, q, u, s);
    outputs[1] = p[0] * p[2] / l * (u[5] - u[2] + (6 * s - 3) * (u[2] + u[5] - 2 * chord)) +
                 dot(2, t[1], q) * l * l * (1 - 6 * s * (1 - s)) / 12;
    outputs[1] = host.flaw == ABSOLUTE ? fabs(outputs[1]) : outputs[1];
    return answer(element);
}

static int32_t beam_geometric(void *user, int64_t element, const double *x, const double *p, const double *q,
                              const double *u, double *kg) {
    double t[6][6] = {0};
    const double l = turn(x, t);
    (void)user;
    for (int g = -1; g <= 1; g++) {
        const double s = 0.5 + g * sqrt(0.15), bow = 6 * s * (1 - s) / l;
        add_local_square(t, (g ? 5 : 8) * l / 18 * axial_force(x, p, q, u, s),
                         (const double[]){0, -bow, (1 - s) * (1 - 3 * s), 0, bow, s * (3 * s - 2)}, kg);
    }
    return answer(element);
}

/* Rows of exx, eyy and gxy. Returns the Jacobian. */
static double strain_rows(const double *x, double r, double s, double b[3][8]) {
    const double dr[4] = {s - 1, 1 - s, 1 + s, -1 - s}, ds[4] = {r - 1, -1 - r, 1 + r, 1 - r};
    const double xs[4] = {x[0], x[3], x[6], x[9]}, ys[4] = {x[1], x[4], x[7], x[10]};
    const double jacobian = dot(4, dr, xs) * dot(4, ds, ys) - dot(4, dr, ys) * dot(4, ds, xs);
    for (int a = 0; a < 4; a++) {
        b[0][2 * a] = b[2][2 * a + 1] = (dot(4, ds, ys) * dr[a] - dot(4, dr, ys) * ds[a]) / jacobian;
        b[1][2 * a + 1] = b[2][2 * a] = (dot(4, dr, xs) * ds[a] - dot(4, ds, xs) * dr[a]) / jacobian;
    }
    return jacobian / 16;
}

static int32_t quad_stiffness(void *user, int64_t element, const double *x, const double *p, double *k) {
    (void)user;
    for (int g = 0; g < 4; g++) {
        double b[3][8] = {0}, swelling[8];
        const double weight = p[0] * p[2] / (1 + p[1]) *
                              strain_rows(x, (g % 2 ? 1 : -1) / sqrt(3), (g < 2 ? 1 : -1) / sqrt(3), b);
        for (int i = 0; i < 8; i++)
            swelling[i] = b[0][i] + b[1][i];
        add_square(8, weight * p[1] / (1 - p[1]), swelling, k);
        for (int i = 0; i < 3; i++)
            add_square(8, i < 2 ? weight : weight / 2, b[i], k);
    }
    return answer(element);
}

static int32_t quad_outputs(void *user, int64_t element, const double *x, const double *p, const double *q,
                            const double *u, const double *place, double *outputs) {
    double b[3][8] = {0};
    (void)user, (void)q;
    strain_rows(x, place[0], place[1], b);
    const double exx = dot(8, b[0], u), eyy = dot(8, b[1], u);
    outputs[0] = exx;
    outputs[1] = p[0] / (2 + 2 * p[1]) * dot(8, b[2], u);
    outputs[2] = p[0] / (1 - p[1] * p[1]) * (exx + p[1] * eyy);
    outputs[3] = p[0] / (1 - p[1] * p[1]) * (eyy + p[1] * exx);
    return answer(element);
}

enum { PLANE = 1U << SFEM_UX | 1U << SFEM_UY, FRAME = PLANE | 1U << SFEM_RZ };

/* A "bare_beam" has nothing but a stiffness. */
static void add_beam_types(void) {
    for (int is_whole = 0; is_whole < 2; is_whole++) {
        sfem_host_element *type = NULL;
        OK(sfem_host_element_create(context, is_whole ? "my_beam" : "bare_beam", SFEM_SHAPE_LINE2, FRAME,
                                    beam_stiffness, &host, &type));
        OK(sfem_host_element_add_property(type, "E", SFEM_PROPERTY_PROPORTIONAL, 0));
        OK(sfem_host_element_add_property(type, "A", SFEM_PROPERTY_POSITIVE, 0));
        OK(sfem_host_element_add_property(type, "I", SFEM_PROPERTY_POSITIVE, 0));
        if (is_whole) {
            OK(sfem_host_element_set_load(type, beam_load));
            OK(sfem_host_element_set_outputs(type, 2, (const char *[]){"axial", "moment"}, beam_outputs));
            OK(sfem_host_element_set_geometric(type, beam_geometric));
        }
        OK(sfem_model_add_host_element(model, type));
        sfem_host_element_destroy(type);
    }
}

static void add_quad_type(const char *name) {
    sfem_host_element *type = NULL;
    OK(sfem_host_element_create(context, name, SFEM_SHAPE_QUAD4, PLANE, quad_stiffness, NULL, &type));
    OK(sfem_host_element_add_property(type, "E", SFEM_PROPERTY_PROPORTIONAL, 0));
    OK(sfem_host_element_add_property(type, "nu", SFEM_PROPERTY_POISSON, 0));
    OK(sfem_host_element_add_property(type, "t", SFEM_PROPERTY_PROPORTIONAL, 0));
    OK(sfem_host_element_set_outputs(type, 4, (const char *[]){"exx", "SXY", "sxx", "syy"}, quad_outputs));
    OK(sfem_model_add_host_element(model, type));
    sfem_host_element_destroy(type);
}

#endif
