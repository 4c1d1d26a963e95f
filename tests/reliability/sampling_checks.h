/* What the tests of the samplers share. */
#ifndef TESTS_RELIABILITY_SAMPLING_CHECKS_H
#define TESTS_RELIABILITY_SAMPLING_CHECKS_H

#include "prob/normal.h"
#include "reliability/variables.h"

#define PHI sfi_normal_cdf

/* The bar stretches by P L / (E A), which is lognormal. */
static const char random_bar[] = "variables:\n"
                                 " E: {distribution: lognormal, mean: 200, cov: 0.05}\n"
                                 " P: {distribution: lognormal, mean: 10, cov: 0.2}\n"
                                 " D: {distribution: lognormal, mean: 0.08, cov: 0.2}\n"
                                 "model:\n"
                                 " nodes: {1: [0, 0], 2: [1, 0]}\n"
                                 " elements: {b: {type: bar, E: E, A: 1, connect: {1: [1, 2]}}}\n"
                                 " supports: [{nodes: [1], fix: [ux, uy]}, {nodes: [2], fix: [uy]}]\n"
                                 " loads: [{nodes: [2], fx: P}]\n"
                                 "responses: {u: {displacement: ux, node: 2}}\n"
                                 "limit_states: {g: D - u, h: 2*D - u}\n";

static inline double random_bar_pf(void) {
    return PHI(-(log(1.6) - log(1.0025) / 2) / sqrt(log(1.0025) + 2 * log(1.04)));
}

static inline bool covers(double pf) { return number(SFEM_CI_LOW) <= pf && pf <= number(SFEM_CI_HIGH); }

static inline int32_t hash_text(void *user, const char *text, int64_t length) {
    for (int64_t i = 0; i < length; i++)
        *(uint64_t *)user = *(uint64_t *)user * 1000003 + (unsigned char)text[i];
    return 0;
}

static inline void check_threads_change_no_bit(void) {
    static const int32_t threads[] = {1, 2, 7};
    uint64_t hashes[COUNT(threads)] = {0};
    for (int i = 0; i < COUNT(threads); i++) {
        OK(sfem_analysis_set_threads(analysis, threads[i]));
        OK(run());
        OK(sfem_results_write_json(context, results, hash_text, &hashes[i]));
        ck_assert(hashes[i] == hashes[0]);
    }
}

#endif
