/* Properties that every element type in the table must have, on random shapes. */
#include "fe/element/fibre.h"
#include "fe/element/release.h"
#include "linalg/dense.h"
#include "linalg/vector.h"
#include "support/harness.h"

#include <string.h>

typedef struct specimen {
    const sfi_element_kernels *kernels;
    sfi_element element;
    int unknowns;
    double k[SFI_MAX_ENTRIES];
} specimen;

static void make_specimen(int type_index, uint64_t *seed, specimen *made) {
    *made = (specimen){.kernels = sfi_element_table[type_index]};
    const sfi_element_type *type = &made->kernels->type;
    made->unknowns = sfi_unknown_count(type);
    const double start = random_between(seed, 0, 6);
    const int corners = sfi_corner_count(type);
    for (int a = 0; a < corners; a++) {
        const double angle = start + (a + random_between(seed, -0.2, 0.2)) * 2 * M_PI / corners;
        const double spread =
            type->shape == SFI_CONNECTOR ? 0 : 1; /* a spring with a length carries no couple */
        made->element.x[a][0] = 3 + spread * 2 * cos(angle);
        made->element.x[a][1] = -1 + spread * sin(angle);
        made->element.x[a][2] = type->flat ? 0.5 : spread * random_between(seed, -0.4, 0.4);
    }
    for (int a = 0; a < type->midside_count; a++)
        for (int i = 0; i < 3; i++)
            made->element.x[corners + a][i] =
                (made->element.x[a][i] + made->element.x[(a + 1) % corners][i]) / 2 +
                (type->flat && i == 2 ? 0 : random_between(seed, -0.05, 0.05));
    for (int p = 0; p < sfi_property_count(type); p++)
        made->element.property[p] = random_between(seed, 0.1, 0.45);
    if (type->law > SFI_ELASTIC_LAW) { /* the parts of an I section must fit */
        made->element.property[SFI_FLANGE] /= 20;
        made->element.property[SFI_WEB] /= 20;
    }
    made->kernels->stiffness(&made->element, made->k);
}

/* Modes 0 to 2 are translations, and 3 to 5 rotations about the origin. */
static void rigid_motion(const specimen *of, int mode, double *u) {
    double motion[6] = {0};
    motion[mode] = 1;
    for (int a = 0; a < of->kernels->type.node_count; a++) {
        double node[6] = {0, 0, 0, motion[3], motion[4], motion[5]};
        sfi_cross3(motion + 3, of->element.x[a], node);
        for (int freedom = 0; freedom < 6; freedom++)
            if (of->kernels->type.freedoms & SFI_BIT(freedom))
                *u++ = node[freedom] + (freedom < 3 ? motion[freedom] : 0);
    }
}

static int type_count(void) {
    int count = 0;
    while (sfi_element_table[count])
        count++;
    return count;
}

static void check_no_outputs(const specimen *of, const sfi_output_name *names, const double *u) {
    for (; names->name; names++) {
        double value = NAN;
        of->kernels->output(&of->element, &(sfi_query){.output = names->output, .node = -1}, &(double){0.3},
                            u, &value);
        NEAR(value, 0, 1e-13);
    }
}

START_TEST(rigid_motion_gives_no_force_or_stress) {
    uint64_t seed = 1;
    for (int trial = 0; trial < 20; trial++) {
        specimen one;
        make_specimen(_i, &seed, &one);
        for (int mode = 0; mode < 6; mode++) {
            double u[SFI_MAX_UNKNOWNS] = {0};
            rigid_motion(&one, mode, u);
            for (int i = 0; i < one.unknowns; i++)
                NEAR(sfi_row_times(one.unknowns, one.k, i, u), 0, 1e-13);
            check_no_outputs(&one, one.kernels->type.forces, u);
            check_no_outputs(&one, one.kernels->type.stresses, u);
        }
    }
}
END_TEST

static int zero_modes(const specimen *of) {
    double matrix[SFI_MAX_UNKNOWNS * SFI_MAX_UNKNOWNS];
    double eigenvalues[SFI_MAX_UNKNOWNS];
    for (int i = 0; i < of->unknowns * of->unknowns; i++)
        matrix[i] = of->k[sfi_entry(i / of->unknowns, i % of->unknowns)];
    OK(sfi_symmetric_eigen(context, of->unknowns, matrix, eigenvalues));
    int count = 0;
    for (int i = 0; i < of->unknowns; i++) {
        ck_assert(eigenvalues[i] > -1e-13);
        count += eigenvalues[i] < 1e-12;
    }
    return count;
}

START_TEST(only_rigid_motion_is_free) {
    uint64_t seed = 2;
    specimen one;
    make_specimen(_i, &seed, &one);
    const sfi_element_type *type = &one.kernels->type;
    const int rigid_modes = type->flat ? 3 : 6;
    ck_assert_int_eq(zero_modes(&one), rigid_modes - (strcmp(type->name, "bar") == 0));
}
END_TEST

START_TEST(roles_are_declared_truly) {
    uint64_t seed = 3;
    specimen one;
    make_specimen(_i, &seed, &one);
    for (int p = 0; p < sfi_property_count(&one.kernels->type); p++) {
        const sfi_role role = one.kernels->type.properties[p].role;
        sfi_element doubled = one.element;
        double k[SFI_MAX_ENTRIES];
        doubled.property[p] *= 2;
        one.kernels->stiffness(&doubled, k);
        for (int i = 0; i < sfi_entry_count(one.unknowns) && role != SFI_SHAPES_STIFFNESS; i++)
            NEAR(k[i], (role == SFI_SCALES_STIFFNESS ? 2 : 1) * one.k[i], 1e-14);
    }
}
END_TEST

/* Each release frees one more motion, and the nodal loads keep their resultant. */
START_TEST(releases_keep_equilibrium) {
    uint64_t seed = 4;
    specimen one;
    make_specimen(_i, &seed, &one);
    const sfi_element_type *type = &one.kernels->type;
    ck_assert(!type->has_releases || type->shape == SFI_MEMBER);
    sfi_load loads[12];
    for (int freedom = 0; freedom < 6 && type->has_releases; freedom++)
        if (type->freedoms & SFI_BIT(freedom)) {
            const sfi_load_form point = {.kind = SFI_LOAD_POINT, .direction = (sfem_freedom)freedom};
            const sfi_load_form rising = {.kind = SFI_LOAD_RISING, .direction = (sfem_freedom)freedom};
            loads[one.element.load_count++] =
                (sfi_load){random_between(&seed, 1, 2), random_between(&seed, 0, 1), point};
            if (freedom < 3)
                loads[one.element.load_count++] = (sfi_load){random_between(&seed, 1, 2), 0, rising};
        }
    one.element.loads = loads;
    uint32_t possible = 0;
    for (const sfi_output_name *force = type->forces; force->name && type->has_releases; force++)
        possible |= sfi_release_bit(0, force->output) | sfi_release_bit(1, force->output);
    const int rigid_modes = zero_modes(&one);
    for (uint32_t releases = possible; releases; releases = (releases - 1) & possible) {
        if (sfi_releases_are_loose(releases))
            continue;
        double f[2][SFI_MAX_UNKNOWNS] = {{0}};
        for (int released = 0; released < 2; released++) {
            one.element.releases = released ? releases : 0;
            one.kernels->load(&one.element, f[released]);
        }
        one.kernels->stiffness(&one.element, one.k);
        ck_assert_int_eq(zero_modes(&one), rigid_modes + __builtin_popcount(releases));
        for (int mode = 0; mode < 6; mode++) {
            double u[SFI_MAX_UNKNOWNS] = {0};
            double work = 0;
            rigid_motion(&one, mode, u);
            for (int i = 0; i < one.unknowns; i++)
                work += (f[1][i] - f[0][i]) * u[i];
            NEAR(work, 0, 1e-12);
        }
    }
}
END_TEST

static void random_vector(uint64_t *seed, double *vector) {
    for (int i = 0; i < SFI_MAX_UNKNOWNS; i++)
        vector[i] = random_between(seed, -1, 1);
}

static double product(const specimen *of, const double *matrix, const double *left, const double *right) {
    double sum = 0;
    for (int i = 0; i < of->unknowns; i++)
        sum += left[i] * sfi_row_times(of->unknowns, matrix, i, right);
    return sum;
}

START_TEST(short_cuts_agree_with_the_matrices) {
    uint64_t seed = 5;
    specimen one;
    make_specimen(_i, &seed, &one);
    ck_assert(one.kernels->work || strncmp(one.kernels->type.name, "shell", 5) != 0);
    if (!one.kernels->work)
        return;
    double a[SFI_MAX_UNKNOWNS], u[SFI_MAX_UNKNOWNS], mode[SFI_MAX_UNKNOWNS], by_u[SFI_MAX_UNKNOWNS];
    double kg[SFI_MAX_ENTRIES];
    double work = NAN;
    random_vector(&seed, a);
    random_vector(&seed, u);
    random_vector(&seed, mode);
    one.kernels->work(&one.element, a, u, NULL, &work);
    NEAR(work, product(&one, one.k, a, u), 1e-14);
    one.kernels->work(&one.element, a, u, mode, &work);
    one.kernels->geometric(&one.element, u, kg);
    NEAR(work, product(&one, one.k, a, u) + product(&one, one.k, mode, mode) + product(&one, kg, mode, mode),
         1e-14);
    one.kernels->work_by_prestress(&one.element, mode, by_u);
    for (int i = 0; i < one.unknowns; i++) {
        double unit[SFI_MAX_UNKNOWNS] = {0};
        unit[i] = 1;
        one.kernels->geometric(&one.element, unit, kg);
        NEAR(by_u[i], product(&one, kg, mode, mode), 1e-14);
    }
}
END_TEST

/* Numbering the nodes from the next corner on gives the same element. */
START_TEST(a_surface_does_not_depend_on_its_first_node) {
    uint64_t seed = 6;
    specimen one;
    make_specimen(_i, &seed, &one);
    const sfi_element_type *type = &one.kernels->type;
    if (type->shape != SFI_SURFACE)
        return;
    const int corners = sfi_corner_count(type);
    const int each = one.unknowns / type->node_count;
    specimen next = one;
    double u[2][SFI_MAX_UNKNOWNS];
    random_vector(&seed, u[0]);
    for (int a = 0; a < type->node_count; a++) {
        const int from = a / corners * corners + (a + 1) % corners;
        memcpy(next.element.x[a], one.element.x[from], sizeof one.element.x[a]);
        memcpy(u[1] + a * each, u[0] + from * each, each * sizeof(double));
    }
    one.kernels->stiffness(&next.element, next.k);
    CLOSE(product(&next, next.k, u[1], u[1]), product(&one, one.k, u[0], u[0]), 1e-13);
    for (const sfi_output_name *stress = type->stresses; stress->name; stress++) {
        double values[2] = {NAN, NAN};
        sfi_query query = {.output = stress->output, .node = 1, .surface = SFEM_SURFACE_TOP};
        one.kernels->output(&one.element, &query, NULL, u[0], &values[0]);
        query.node = 0;
        one.kernels->output(&next.element, &query, NULL, u[1], &values[1]);
        NEAR(values[1], values[0], 1e-13);
    }
}
END_TEST

static bool is_refused(specimen *of) {
    of->kernels->stiffness(&of->element, of->k);
    return !sfi_all_finite(sfi_entry_count(of->unknowns), of->k);
}

START_TEST(a_surface_without_a_proper_shape_has_no_stiffness) {
    uint64_t seed = 7;
    specimen sound;
    make_specimen(_i, &seed, &sound);
    const sfi_element_type *type = &sound.kernels->type;
    if (type->shape != SFI_SURFACE)
        return;
    ck_assert(!is_refused(&sound));
    specimen line = sound, dart = sound, crowded = sound;
    for (int a = 0; a < type->node_count; a++)
        line.element.x[a][1] = line.element.x[a][2] = 0.3 * line.element.x[a][0];
    ck_assert(is_refused(&line));
    for (int i = 0; i < 3; i++) {
        dart.element.x[0][i] =
            0.3 * (sound.element.x[1][i] + sound.element.x[3][i]) + 0.4 * sound.element.x[2][i];
        crowded.element.x[4][i] = 0.9 * sound.element.x[0][i] + 0.1 * sound.element.x[1][i];
    }
    ck_assert(type->node_count < 4 || is_refused(&dart));
    ck_assert(type->node_count < 8 || is_refused(&crowded));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, rigid_motion_gives_no_force_or_stress, 0, type_count());
    tcase_add_loop_test(tests, only_rigid_motion_is_free, 0, type_count());
    tcase_add_loop_test(tests, roles_are_declared_truly, 0, type_count());
    tcase_add_loop_test(tests, short_cuts_agree_with_the_matrices, 0, type_count());
    tcase_add_loop_test(tests, a_surface_does_not_depend_on_its_first_node, 0, type_count());
    tcase_add_loop_test(tests, a_surface_without_a_proper_shape_has_no_stiffness, 0, type_count());
    tcase_add_loop_test(tests, releases_keep_equilibrium, 0, type_count());
}
