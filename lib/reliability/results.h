/* Results as estimators fill them in. */
#ifndef SFI_RELIABILITY_RESULTS_H
#define SFI_RELIABILITY_RESULTS_H

#include "reliability/limit_state.h"

#include <sfem/reliability.h>

enum {
    SFI_QUANTITY_COUNT = SFEM_QUADRATURE_ERROR + 1,
    SFI_TABLE_COUNT = SFEM_ROLES + 1,
    SFI_TRACE_COUNT = SFEM_TRACE_SEARCH + 1,
    SFI_PARTS_COUNT = SFEM_PARTS_AT_LEAST + 1
};

typedef struct sfi_table {
    int64_t count;
    const char *const *names;
    double *values;
} sfi_table;

/* The limit state at its design point, from which sensitivities follow. */
typedef struct sfi_linearisation {
    const double *z, *x, *by_x, *by_z; /* NULL if there is no design point */
    double steepness;                  /* the length of the gradient in standard normal space */
    double beta;
    const double *u; /* in standard normal space, for a later search to start from */
    int64_t dimension;
} sfi_linearisation;

/* A result starts as not converged, with no numbers. */
struct sfem_result {
    sfi_arena *arena;
    const char *name, *method;
    const char *message; /* empty once it has converged */
    sfi_messages warnings, steps;
    SFI_LIST(sfem_result *) parts[SFI_PARTS_COUNT];
    double numbers[SFI_QUANTITY_COUNT];
    sfi_table tables[SFI_TABLE_COUNT];
    sfi_linearisation linearisation;
    struct sfi_trace *traces[SFI_TRACE_COUNT]; /* or NULL */
    sfem_statistics *statistics;               /* or NULL */
};

struct sfem_results {
    sfi_arena arena;
    int64_t count;
    sfem_result *each; /* by limit state */
    int64_t shown_count;
    const sfem_result **shown; /* those that are not hidden */
    int64_t response_count;
    sfem_statistics **responses;
    SFI_LIST(sfem_result *) damage; /* by damage scale */
    const char **source_names, **row_names;
    SFI_LIST(sfem_results *) kept; /* of other runs, which these refer to, and destroy */
};

sfem_status sfi_results_create(sfem_context *context, const sfi_limit_states *states, const char *method,
                               sfem_results **results);

/* Results that no estimator fills in: `count` of them, all shown, and named by `names`, which are copied. */
sfem_status sfi_results_create_bare(sfem_context *context, int64_t count, const char *const *names,
                                    const char *method, sfem_results **results);

/* Hands `other` over, and destroys it on failure. */
sfem_status sfi_results_keep(sfem_results *results, sfem_results *other);

/* For results that outlive the context of their task. NULL is allowed. */
void sfi_results_move(sfem_results *results, sfem_context *context);

static inline void sfi_result_accept(sfem_result *result) { result->message = ""; }

/* Says why the result has not converged. */
sfem_status sfi_result_reject(sfem_result *result, const char *format, ...) SFI_PRINTF(2);

/* Adds a part that has not converged and has no numbers. `name` is copied; with NULL the part is named by its
 * place, from "1". */
sfem_status sfi_result_add_part(sfem_result *result, sfem_parts parts, const char *name, sfem_result **part);

/* Makes a table of zeros. `names` must last as long as the results. */
sfem_status sfi_result_add_table(sfem_result *result, sfem_table table, int64_t count,
                                 const char *const *names);

/* Scales the importance table to sum to 1. */
void sfi_result_normalise_importance(sfem_result *result);

/* ---- trace.c: a point replaces those that are not before it, and one that is not finite is ignored ---- */

void sfi_trace_restart(sfem_result *result, sfem_trace trace);

/* Whether there are enough new samples to be worth a point. */
bool sfi_trace_is_due(const sfem_result *result, double samples);

/* `numbers` are in the form of a result's. */
sfem_status sfi_trace_sampling(sfem_result *result, double samples, const double *numbers);
sfem_status sfi_trace_search(sfem_result *result, int64_t iteration, double beta, double error);

#endif
