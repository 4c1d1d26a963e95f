/* The rare event whose probability the adaptive samplers estimate: failure, or survival where that is the
 * rarer. Points with no value belong to it too, so that they are sought and weighed as carefully. */
#ifndef SFI_RELIABILITY_ADAPTIVE_EVENT_H
#define SFI_RELIABILITY_ADAPTIVE_EVENT_H

#include "reliability/batch.h"

typedef struct sfi_event {
    sfi_batch batch;
    int64_t dimension;
    sfi_arena *arena;
    const sfem_analysis *options;
    const sfi_limit_state *traits;
    sfem_result *result;
    bool is_survival;
    bool is_aside; /* its samples are not those of the estimate */
    int64_t drawn, undefined;
    int64_t reserve; /* evaluations that are kept back for a later stage */
} sfi_event;

/* An estimate. Probabilities are in units of exp(log_unit), since they may be too small for a double. */
typedef struct sfi_chance {
    double log_unit;
    double value, low, high; /* of the event's points that have a value, with the 95% interval */
    double undefined;        /* of those that have none */
    double cov;              /* of the two together */
    int64_t samples;
    bool is_plain;    /* the samples came from the distribution itself */
    bool is_sound;    /* there are enough of them for the interval to hold */
    bool is_accurate; /* it also meets the target c.o.v. */
} sfi_chance;

/* Intervals are widened by this, since a method that adapts has faults that its own samples do not show. */
#define SFI_INTERVAL_MARGIN 1.12

static inline bool sfi_in_event(double g) { return !(g > 0); }

/* The value that would stand at `place` if these, none of them NaN, were sorted. It reorders them. */
double sfi_order_statistic(int64_t count, double *values, int64_t place);

/* Its memory belongs to the job's scratch arena. */
sfem_status sfi_event_start(sfi_event *event, const sfi_job *job, int64_t which);

/* The next `count` standard normal points of `size` coordinates. */
sfem_status sfi_event_draw(sfi_event *event, int64_t count, int64_t size, double *u);

/* The limit state, with its sign changed if the event is survival. */
sfem_status sfi_event_evaluate(sfi_event *event, int64_t count, const double *u, double *g);

/* The evaluations that are left, without the reserve. */
int64_t sfi_event_allowance(const sfi_event *event);

/* How many samples the next step of a last stage should draw, given the `samples` or the limit of the
 * options: at most `step`, and 0 at the end. */
int64_t sfi_event_next_step(const sfi_event *event, int64_t done, int64_t step);

/* Plain Monte Carlo, to the target. It stops early if `patience` samples give no point of the event. */
sfem_status sfi_sample_plainly(sfi_event *event, int64_t patience, sfi_chance *chance);

/* The samples that are worth spending on a bound when nothing shows that the event can happen. */
static inline int64_t sfi_patience(const sfi_event *event) {
    return event->traits->is_costly ? 4096 : 1 << 17;
}

/* Notes the estimate so far. The first of a stage replaces those of earlier stages. */
sfem_status sfi_event_trace(const sfi_event *event, const sfi_chance *chance, bool is_first);

/* Fills in the result's numbers, and accepts or rejects them. `status` is that of the sampling, and is passed
 * on. A `doubt` that is not NULL rejects them in any case. */
sfem_status sfi_event_conclude(const sfi_event *event, const sfi_chance *chance, const char *doubt,
                               sfem_status status);

/* Adds a sentence to the result's account of what was done. */
#define SFI_TELL(event, ...) sfi_add_message((event)->result->arena, &(event)->result->steps, __VA_ARGS__)

/* For a method that follows the limit state's values, and so may pass a branch by. */
sfem_status sfi_warn_of_branches(const sfi_event *event);

#endif
