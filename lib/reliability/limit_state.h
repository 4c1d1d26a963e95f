/* All that an estimator sees of a problem: some functions of x, and the distribution of x. Failure is where a
 * function is zero or less. NaN means that it has no value there. */
#ifndef SFI_RELIABILITY_LIMIT_STATE_H
#define SFI_RELIABILITY_LIMIT_STATE_H

#include "prob/joint.h"

/* Every block width divides this, or for a host's function outside systems is a multiple of it. */
enum { SFI_WIDEST_BLOCK = 128 };

typedef struct sfi_limit_state {
    const char *name;
    bool has_gradient;
    bool may_have_kinks;
    bool has_modes;    /* it uses the least of several buckling factors or capacities */
    bool has_branches; /* it is known to join several modes of failure */
    bool is_costly;    /* it solves the model or calls the host */
    bool is_hidden;    /* it is there for systems alone, and has no result of its own for the user */
    const struct sfi_system *system; /* or NULL */
    struct sfi_failures *failures;   /* where samplers leave the points that fail, or NULL */
} sfi_limit_state;

typedef struct sfi_block_layout {
    int32_t threads;
    int32_t width; /* points in a block */
    sfi_variant variant;
} sfi_block_layout;

typedef struct sfi_limit_state_operations {
    /* False if limit state `which` cannot depend on a variable or field. */
    bool (*depends_on)(const void *self, int64_t which, int64_t source);

    /* At one point, on the calling thread. A gradient is cheapest right after the value at the same point. */
    sfem_status (*value)(void *self, int64_t which, const double *x, double *g);
    sfem_status (*gradient)(void *self, int64_t which, const double *x, double *by_x);

    /* Prepares blocks for at most `threads` threads; the width does not depend on their number. A second call
     * gives the first one's layout. */
    sfem_status (*open_blocks)(void *self, int32_t threads, sfi_block_layout *layout);

    /* Row i of `g` gets output i, if it is wanted, at the first `count` points of a full block. The outputs
     * are the limit states, then the observed responses. Threads may call at once. It allocates nothing and
     * sets no error text. */
    sfem_status (*block)(void *self, int32_t thread, int32_t count, const bool *wanted, const double *x,
                         double *g);

    /* The same, where x differs from that of the thread's last call in one variable alone. A model that does
     * not use the variable is not solved again. */
    sfem_status (*block_again)(void *self, int32_t thread, int32_t count, int64_t variable,
                               const bool *wanted, const double *x, double *g);

    /* Makes `value` and `gradient` follow one branch of a formula, counted from 0, even where it is not in
     * force. If there is no such branch, as with -1, they follow the whole again. It may be NULL. */
    sfem_status (*isolate)(void *self, int64_t which, int64_t branch, bool *exists);
} sfi_limit_state_operations;

/* Limit states come together because they may share the work of an evaluation. */
typedef struct sfi_limit_states {
    const sfi_joint *joint;
    int64_t count;
    const sfi_limit_state *each;
    const sfi_limit_state_operations *operations;
    void *self;

    /* Responses that are sampled beside the limit states, for their statistics. `depends_on` and
     * `gradient` take them too, numbered after the limit states. */
    int64_t response_count;
    const char *const *response_names;
    const bool *response_may_have_kinks;
} sfi_limit_states;

/* Whether a variable or field has scatter, and limit state `which` may depend on it. */
static inline bool sfi_source_matters(const sfi_limit_states *states, int64_t which, int64_t source) {
    const sfi_source *random = &states->joint->sources[source];
    return random->row_count > 0 && sfi_distribution_summarise(random->marginal)->std != 0 &&
           states->operations->depends_on(states->self, which, source);
}

#endif
