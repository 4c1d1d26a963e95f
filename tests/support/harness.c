#include "support/harness.h"

#include <stdlib.h>
#include <string.h>

sfem_context *context;
void (*before_tear_down)(void);

static int64_t allocations_made, allocations_live, allocation_to_fail;

static void *allocate(void *user, size_t size) {
    (void)user;
    if (++allocations_made == allocation_to_fail)
        return NULL;
    void *memory = malloc(size);
    allocations_live += memory != NULL;
    return memory;
}

static void release(void *user, void *memory) {
    (void)user;
    allocations_live--;
    free(memory);
}

int64_t allocation_count(void) { return allocations_made; }

void fail_each_allocation(sfem_status (*attempt)(void)) {
    const int64_t live = allocations_live;
    for (int64_t nth = 1;; nth++) {
        allocation_to_fail = allocations_made + nth;
        const sfem_status status = attempt();
        const bool one_failed = allocations_made >= allocation_to_fail;
        allocation_to_fail = 0;
        ck_assert_msg(allocations_live == live, "failing allocation %ld leaks", (long)nth);
        ck_assert_msg(status == (one_failed ? SFEM_ERROR_MEMORY : SFEM_OK),
                      "failing allocation %ld gives status %d: %s", (long)nth, status,
                      sfem_context_get_error(context));
        if (!one_failed) {
            ck_assert_msg(nth > 1, "nothing was allocated");
            return;
        }
    }
}

double random_between(uint64_t *state, double low, double high) {
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15); /* SplitMix64 */
    bits = (bits ^ (bits >> 30U)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27U)) * UINT64_C(0x94D049BB133111EB);
    bits ^= bits >> 31U;
    return low + (high - low) * (double)(bits >> 11U) * 0x1p-53;
}

/* These call Check only on failure: it writes to a pipe for each assertion that passes. */
void check_ok(sfem_status status, const char *file, int line) {
    if (status != SFEM_OK)
        ck_abort_msg("%s:%d: status %d: %s", file, line, status, sfem_context_get_error(context));
}

void check_error(sfem_status status, sfem_status expected, const char *words, const char *file, int line) {
    if (status != expected)
        ck_abort_msg("%s:%d: status %d, not %d: %s", file, line, status, expected,
                     sfem_context_get_error(context));
    check_contains(sfem_context_get_error(context), words, file, line);
}

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line) {
    if (!(fabs(value - expected) <= tolerance))
        ck_abort_msg("%s:%d: %s is %.15g, not %.15g within %.3g", file, line, what, value, expected,
                     tolerance);
}

void check_contains(const char *text, const char *words, const char *file, int line) {
    if (!text || !strstr(text, words))
        ck_abort_msg("%s:%d: \"%.1500s\" lacks \"%s\"", file, line, text ? text : "NULL", words);
}

static void set_up(void) {
    allocations_live = 0;
    before_tear_down = NULL;
    ck_assert_int_eq(sfem_context_create_with_allocator(allocate, release, NULL, &context), SFEM_OK);
}

static void tear_down(void) {
    if (before_tear_down)
        before_tear_down();
    sfem_context_destroy(context);
    ck_assert_msg(allocations_live == 0, "%ld allocations leaked", (long)allocations_live);
}

int main(int argc, char **argv) {
    (void)argc;
    Suite *suite = suite_create(argv[0]);
    TCase *tests = tcase_create("all");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, 120);
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
