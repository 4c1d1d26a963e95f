/* A problem as it was entered. */
#ifndef SFI_STOCHASTIC_PROBLEM_H
#define SFI_STOCHASTIC_PROBLEM_H

#include "expr/expression.h"
#include "fe/model.h"
#include "field/field.h"
#include "prob/joint.h"
#include "stochastic/criterion.h"

#include <sfem/problem.h>

/* A symbol in a formula is a kind and an index among those of its kind. */
typedef enum sfi_symbol_kind {
    SFI_SYMBOL_CONSTANT,
    SFI_SYMBOL_VARIABLE,
    SFI_SYMBOL_FIELD,
    SFI_SYMBOL_RESPONSE,
    SFI_SYMBOL_KINDS
} sfi_symbol_kind;

static inline int64_t sfi_symbol(sfi_symbol_kind kind, int64_t index) {
    return index * SFI_SYMBOL_KINDS + kind;
}
static inline sfi_symbol_kind sfi_kind_of(int64_t symbol) {
    return (sfi_symbol_kind)(symbol % SFI_SYMBOL_KINDS);
}
static inline int64_t sfi_index_of(int64_t symbol) { return symbol / SFI_SYMBOL_KINDS; }

/* A factor, times a formula of constants if it has any steps. */
typedef struct sfi_parameter {
    double factor;
    sfi_expression formula;
} sfi_parameter;

typedef struct sfi_constant {
    const char *name;
    sfi_parameter definition;
} sfi_constant;

enum { SFI_MAX_BINDINGS = 16 };

typedef struct sfi_binding {
    const char *name;
    sfi_parameter value;
} sfi_binding;

/* A variable or a field. */
typedef struct sfi_random {
    const char *name;
    sfem_distribution *distribution;
    SFI_LIST(sfi_binding) bindings;
    const sfi_nataf_marginal *nataf; /* of `distribution`, once a correlation has needed it */
    bool is_epistemic;

    /* Fields only. */
    sfem_field *field;
    sfi_parameter lengths[3];     /* where they have a formula */
    sfi_expression trend, factor; /* x, y and z stand in them as variables 0, 1 and 2 */
} sfi_random;

typedef struct sfi_pair {
    int64_t first, second;
    sfi_parameter pearson;
} sfi_pair;

typedef struct sfi_response_bias {
    int64_t response;
    sfi_expression formula; /* the response with its bias */
} sfi_response_bias;

typedef SFI_LIST(sfi_random) sfi_randoms;
typedef SFI_LIST(sfi_pair) sfi_pairs;

struct sfem_problem {
    sfi_arena arena;
    sfem_model model;
    SFI_LIST(sfi_constant) constants;
    SFI_LIST(double) constant_values;
    sfi_randoms variables, fields;
    sfi_pairs pairs, field_pairs;
    SFI_LIST(sfi_criterion) criteria;
    SFI_LIST(struct sfi_damage_scale *) scales; /* of damage */
    sfi_definitions definitions;                /* curves, and the biases of responses */
    SFI_LIST(sfi_response_bias) biases;         /* beside the corrections among those */
    double confidence;            /* of the epistemic interval of beta; a view may set 0 for none */
    sfi_messages warnings, notes; /* for every result, from biases that were estimated */
    struct sfi_classification *classification; /* or NULL */
    SFI_LIST(struct sfi_named_traffic) traffic;
    sfi_map symbols, pair_index, criterion_index;
};

/* ---- symbols.c ---- */

/* Refuses a name that is taken. This is the model's guard too. */
sfem_status sfi_check_name_is_free(const void *problem, const char *name);

/* Checks a new name, and makes room for it in the table of symbols. */
sfem_status sfi_prepare_name(sfem_problem *problem, sfi_symbol_kind kind, const char *name,
                             const char **copy);

/* `kinds` has a bit for each kind that is allowed. */
sfem_status sfi_find_symbol(const sfem_problem *problem, const char *name, uint32_t kinds, int64_t *symbol);

sfem_status sfi_parse_in_scope(sfi_arena *arena, const sfem_problem *problem, const char *text,
                               sfem_scope scope, sfi_expression *expression);

bool sfi_uses_kind(const sfi_expression *expression, sfi_symbol_kind kind);
bool sfi_uses_symbol(const sfi_expression *expression, sfi_symbol_kind kind, int64_t index);

/* ---- damage/curves.c ---- */

/* Where points had no value, or a result has not converged, says which curves end with their tables. */
sfem_status sfi_warn_of_curves(const sfem_problem *problem, sfem_result *result);

/* ---- constants.c ---- */

/* `formula` may be NULL. `value` is that at the present constants. */
sfem_status sfi_parse_parameter(sfem_problem *problem, double factor, const char *formula,
                                sfi_parameter *parameter, double *value);

sfem_status sfi_parameter_value(const sfem_problem *problem, const sfi_parameter *parameter, double *value);

/* The same at other values of the constants. */
sfem_status sfi_parameter_value_at(sfem_context *context, const double *constants,
                                   const sfi_parameter *parameter, double *value);

/* Adds `weight` times the parameter's derivative by each constant. */
sfem_status sfi_parameter_pull_back(const sfem_problem *problem, const sfi_parameter *parameter,
                                    double weight, double *by_constant);

/* ---- randoms.c ---- */

/* The variables, then the fields. */
static inline const sfi_random *sfi_random_at(const sfem_problem *problem, int64_t source) {
    return source < problem->variables.count ? &problem->variables.items[source]
                                             : &problem->fields.items[source - problem->variables.count];
}

/* The distribution at the present constants. The caller destroys it. */
sfem_status sfi_random_marginal(const sfem_problem *problem, const sfi_random *random,
                                sfem_distribution **marginal);

#endif
