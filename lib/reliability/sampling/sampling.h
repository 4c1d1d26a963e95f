/* Draws samples in blocks, on threads, and has a method score them.
 *
 * A draw is one sample, or with antithetic variates the two at u and -u. Draw i is the same whichever thread
 * makes it. Counts are kept by each thread; real numbers wait in rows, and are summed in the order of the
 * draws. So results have the same bits on any number of threads. */
#ifndef SFI_RELIABILITY_SAMPLING_H
#define SFI_RELIABILITY_SAMPLING_H

#include "reliability/sampling/axis.h"
#include "reliability/sampling/design.h"
#include "reliability/sampling/score_interval.h"
#include "reliability/sampling/statistics.h"

typedef struct sfi_tally {
    int64_t samples, evaluations;
    int64_t failures, undefined; /* points */
    int64_t double_failures;     /* antithetic pairs that fail on both sides */
    int64_t surprises;           /* samples on which a method caught itself out */
} sfi_tally;

/* What is kept of each sample: its scores, which are the probabilities of failure and of no value, the
 * value itself, and the ends of a failing stretch of the sampler's axis. */
typedef enum sfi_row {
    SFI_ROW_FAILING,
    SFI_ROW_UNDEFINED,
    SFI_ROW_VALUE,
    SFI_ROW_FROM,
    SFI_ROW_TO,
    SFI_ROW_COUNT
} sfi_row;

/* A limit state or an observed response. */
typedef struct sfi_output {
    sfi_tally tally;
    sfi_series failing, undefined; /* of the scores' means over each draw */
    sfi_score_tail tail;           /* of the single samples' scores of failure */
    sfem_statistics *statistics;   /* or NULL */
    double *rows[SFI_ROW_COUNT];   /* NULL where nothing is kept */
} sfi_output;

/* One side of a block of draws. The method may change x and g. */
typedef struct sfi_sample_block {
    int32_t thread, count, side;
    int64_t first;
    int64_t place; /* of its first sample in the rows */
    const double *u;
    double *x, *g;            /* g has the outputs that the sampler computed */
    const double *opposite_g; /* on the second side, that of the first */
    sfi_tally *tallies;       /* the thread's own, by limit state */
    struct sfi_sampling_queue *queue;
} sfi_sample_block;

typedef struct sfi_sampler sfi_sampler;

typedef struct sfi_sampling_method {
    /* With scores, it fills both their rows for each sample, and computes what it needs of the limit states.
     * Without, it is given them, and fills the row of failure only where there is one. */
    bool has_scores;

    bool takes_designs; /* it follows the option `sampling`, and allows for draws that are not independent */

    int32_t typical_evaluations; /* for a sample */

    /* Takes in a block for the wanted limit states. Threads call at once. */
    sfem_status (*score)(const sfi_sampler *sampler, const sfi_sample_block *block);

    /* The samples that a limit state looks like needing in all, NaN if there is no telling, or 0 to stop. */
    double (*samples_needed)(const sfi_sampler *sampler, int64_t which);

    /* Fills in the numbers of a limit state that has samples, and then accepts or rejects them. */
    void (*record)(const sfi_sampler *sampler, int64_t which, double *numbers);
    sfem_status (*judge)(const sfi_sampler *sampler, int64_t which, sfem_result *result);
} sfi_sampling_method;

struct sfi_sampler {
    const sfi_job *job;
    const sfi_sampling_method *method;
    void *user;           /* the method's */
    const sfi_axis *axis; /* along which a method with scores searches */
    sfi_block_layout layout;
    int32_t sides;
    bool has_design;
    sfi_design design;
    int64_t output_count;
    sfi_output *outputs;
    bool *wanted, *computed; /* by output: still being sampled, and computed at each sample by the sampler */
    int64_t capacity;        /* draws that the rows hold; 0 if there are no rows */
    double expected;         /* the draws that the whole run may take, for progress */
    struct sfi_sampling_thread *threads;
    sfi_quantile_work *quantile_work;
};

/* Its memory belongs to the job's scratch arena. */
sfem_status sfi_sampler_start(sfi_sampler *sampler, const sfi_job *job, const sfi_sampling_method *method);

/* Adds draws `first` to `end` - 1 to the wanted outputs. `first` is a multiple of SFI_WIDEST_BLOCK. After
 * SFEM_CANCELLED the outputs hold the blocks that were finished. */
sfem_status sfi_sampler_draw(sfi_sampler *sampler, int64_t first, int64_t end);

/* For a method that spends long on a block: reports progress, and says whether to give the block up. */
sfem_status sfi_sampler_poll(const sfi_sampler *sampler, const sfi_sample_block *block);

/* ---- sampling_run.c ---- */

/* Draws the samples that the options ask for, and completes the results. */
sfem_status sfi_sampler_run(sfi_sampler *sampler);

#endif
