#include "linalg/matrices.h"
#include "linalg/solver.h"
#include "linalg/vector.h"
#include "support/harness.h"

enum { SIDE = 9, FREEDOMS = 2 };

/* A reference matrix, and in each lane one near it with a right-hand side made from a known solution. */
typedef struct block {
    sfi_arena arena;
    sfi_pattern pattern;
    sfi_solver_plan *plan;
    sfi_solver *solver;
    int64_t width, size, entries;
    double *reference, *values, *solution, *x;
} block;

static double *entry_of(const block *b, int32_t i, int32_t j, int64_t lane) {
    return &b->values[sfi_pattern_find(&b->pattern, i, j) * b->width + lane];
}

/* D M D, with the logarithm of each entry of D within `scatter` of 0. */
static void scatter_lane(const block *b, int64_t lane, double scatter, double *d) {
    uint64_t seed = (uint64_t)lane + 1;
    for (int32_t j = 0; j < b->size; j++) {
        d[j] = exp(random_between(&seed, -scatter, scatter));
        for (int64_t e = b->pattern.column_start[j]; e < b->pattern.column_start[j + 1]; e++)
            b->values[e * b->width + lane] = b->reference[e] * d[j] * d[b->pattern.row[e]];
    }
}

static bool open_block(block *b, int instructions) {
    if (sfem_context_set_instructions(context, (sfem_instructions)instructions) != SFEM_OK)
        return false;
    *b = (block){.arena = {.context = context}};
    b->pattern = grid_pattern(&b->arena, SIDE, FREEDOMS);
    b->reference = definite_values(&b->arena, &b->pattern, 1, 1);
    OK(sfi_solver_plan_create_iterative(context, &b->pattern, b->reference, &b->plan));
    OK(sfi_solver_create(b->plan, &b->solver));
    b->width = sfi_variant_width(sfi_solver_plan_variant(b->plan));
    b->size = b->pattern.size;
    b->entries = b->pattern.column_start[b->size];
    b->values = SFI_NEW(&b->arena, double, b->entries * b->width);
    b->solution = random_vector(&b->arena, b->size * b->width, 2);
    b->x = SFI_NEW(&b->arena, double, b->size * b->width);
    for (int64_t lane = 0; lane < b->width; lane++)
        scatter_lane(b, lane, 0.05 * (double)lane, b->x);
    return true;
}

static void close_block(block *b) {
    sfi_solver_destroy(b->solver);
    sfi_solver_plan_destroy(b->plan);
    sfi_arena_release(&b->arena);
}

static void load(const block *b) {
    sfi_fill(b->size * b->width, 0, b->x);
    for (int64_t j = 0; j < b->size; j++)
        for (int64_t e = b->pattern.column_start[j]; e < b->pattern.column_start[j + 1]; e++)
            for (int64_t lane = 0, i = b->pattern.row[e]; lane < b->width; lane++) {
                b->x[i * b->width + lane] +=
                    b->values[e * b->width + lane] * b->solution[j * b->width + lane];
                if (i != j)
                    b->x[j * b->width + lane] +=
                        b->values[e * b->width + lane] * b->solution[i * b->width + lane];
            }
}

static uint32_t solve(const block *b) {
    uint32_t failed = 0;
    load(b);
    OK(sfi_solver_factor_and_solve(b->solver, b->values, b->x, &failed));
    return failed;
}

static void check_lanes(const block *b, uint32_t failed) {
    for (int64_t i = 0; i < b->size * b->width; i++)
        if (failed >> (uint32_t)(i % b->width) & 1U)
            ck_assert_double_nan(b->x[i]);
        else
            NEAR(b->x[i], b->solution[i], 1e-9);
}

START_TEST(solves_without_factoring) {
    block b;
    if (!open_block(&b, _i))
        return;
    const int64_t allocations = allocation_count();
    ck_assert_uint_eq(solve(&b), 0);
    check_lanes(&b, 0);
    ck_assert_int_eq(sfi_solver_last_effort(b.solver).factorisations, 0);
    ck_assert_int_gt(sfi_solver_last_effort(b.solver).iterations, 5);
    sfi_scale(b.size * b.width, -0.5, b.solution, b.solution);
    load(&b);
    OK(sfi_solver_solve(b.solver, b.x));
    check_lanes(&b, 0);
    ck_assert_int_eq(allocation_count(), allocations);
    ck_assert_int_eq(sfi_solver_substitute(b.solver, SFI_FORWARD, b.x), SFEM_ERROR_INPUT);
    close_block(&b);
}
END_TEST

/* One that is too slow, one with no value and one that is indefinite. */
START_TEST(a_lane_ignores_its_neighbours) {
    block b;
    if (!open_block(&b, _i))
        return;
    solve(&b);
    const double *alone = sfi_arena_copy(&b.arena, b.x, b.size * b.width, sizeof(double));
    scatter_lane(&b, 0, 3, b.x);
    *entry_of(&b, b.pattern.row[b.entries - 2], (int32_t)b.size - 1, 2) = NAN;
    *entry_of(&b, b.pattern.row[b.entries - 2], (int32_t)b.size - 1, 3) = 100;
    ck_assert_uint_eq(solve(&b), 12);
    check_lanes(&b, 12);
    ck_assert_int_eq(sfi_solver_last_effort(b.solver).factorisations, 2);
    for (int64_t i = 1; i < b.size * b.width; i += b.width)
        NEAR(b.x[i], alone[i], 0);
    close_block(&b);
}
END_TEST

/* Cuts two coupled unknowns off from the rest, in the reference too, and leaves them unloaded. */
static void isolate_pair(block *b, int32_t first, int32_t second) {
    for (int32_t j = 0; j < b->size; j++)
        for (int64_t e = b->pattern.column_start[j]; e < b->pattern.column_start[j + 1]; e++) {
            const int32_t i = b->pattern.row[e];
            if (i != first && i != second && j != first && j != second)
                continue;
            b->reference[e] = i == j;
            sfi_fill(b->width, i == j, b->values + e * b->width);
        }
    sfi_fill(b->width, 0, b->solution + first * b->width);
    sfi_fill(b->width, 0, b->solution + second * b->width);
    sfi_solver_destroy(b->solver);
    sfi_solver_plan_destroy(b->plan);
    OK(sfi_solver_plan_create_iterative(context, &b->pattern, b->reference, &b->plan));
    OK(sfi_solver_create(b->plan, &b->solver));
}

START_TEST(finds_an_unstable_mode_that_no_load_excites) {
    block b;
    if (!open_block(&b, _i))
        return;
    const int32_t first = b.pattern.row[b.entries - 2], second = (int32_t)b.size - 1;
    isolate_pair(&b, first, second);
    *entry_of(&b, first, second, 0) = 1.001; /* eigenvalues 1 +- this */
    *entry_of(&b, first, second, 1) = -5;
    *entry_of(&b, first, second, 2) = 0.9;
    *entry_of(&b, first, first, 3) = 1e-12;
    ck_assert_uint_eq(solve(&b), 3);
    check_lanes(&b, 3);
    close_block(&b);
}
END_TEST

START_TEST(solves_loads_of_any_size) {
    block b;
    if (!open_block(&b, _i))
        return;
    const double sizes[] = {0, 1e-170, 1e170, 1e-100};
    uint32_t failed = 0;
    load(&b);
    for (int64_t i = 0; i < b.size * b.width; i++)
        b.x[i] *= sizes[i % 4];
    OK(sfi_solver_factor_and_solve(b.solver, b.values, b.x, &failed));
    ck_assert_uint_eq(failed, 0);
    for (int64_t i = 0; i < b.size * b.width; i++)
        NEAR(b.x[i], sizes[i % 4] * b.solution[i], sizes[i % 4] * 1e-9);
    close_block(&b);
}
END_TEST

static const sfi_pattern *planned_pattern;
static const double *planned_reference;

static sfem_status plan_and_create(void) {
    sfi_solver_plan *plan = NULL;
    sfi_solver *solver = NULL;
    sfem_status status = sfi_solver_plan_create_iterative(context, planned_pattern, planned_reference, &plan);
    if (status == SFEM_OK)
        status = sfi_solver_create(plan, &solver);
    sfi_solver_destroy(solver);
    sfi_solver_plan_destroy(plan);
    return status;
}

START_TEST(refuses_what_it_cannot_do) {
    sfi_arena arena = {.context = context};
    const sfi_pattern pattern = grid_pattern(&arena, 3, 2);
    double *reference = definite_values(&arena, &pattern, 1, 1);
    planned_pattern = &pattern;
    planned_reference = reference;
    fail_each_allocation(plan_and_create);
    reference[0] = -1;
    FAILS(plan_and_create(), SFEM_ERROR_NUMERICAL, "not positive definite");
    OK(sfem_context_set_memory_budget(context, 1000));
    FAILS(plan_and_create(), SFEM_ERROR_MEMORY, "memory budget");
    planned_pattern = NULL;
    sfi_arena_release(&arena);
}
END_TEST

void add_tests(TCase *tests) {
    const int first = SFEM_INSTRUCTIONS_PORTABLE, end = SFEM_INSTRUCTIONS_AVX512 + 1;
    tcase_add_loop_test(tests, solves_without_factoring, first, end);
    tcase_add_loop_test(tests, a_lane_ignores_its_neighbours, first, end);
    tcase_add_loop_test(tests, finds_an_unstable_mode_that_no_load_excites, first, end);
    tcase_add_loop_test(tests, solves_loads_of_any_size, first, end);
    tcase_add_test(tests, refuses_what_it_cannot_do);
}
