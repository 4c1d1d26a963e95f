/* The part of beta that comes from how the fields are discretised. */
#ifndef SFI_STOCHASTIC_FIELD_EFFECT_H
#define SFI_STOCHASTIC_FIELD_EFFECT_H

#include "reliability/results.h"
#include "stochastic/prepared.h"

/* The design points of a run, and what its fields follow. */
typedef struct sfi_field_study {
    sfi_prepared *prepared;
    int64_t count;
    const sfi_linearisation **designs;
    sfi_arena *arena;
    struct sfi_shape_trial *trials; /* by field */
    bool *group_matters;
    bool *source_moves_nodes, *constant_moves_nodes; /* never, unless a field that matters feels it */
} sfi_field_study;

/* The first four members are set. */
sfem_status sfi_field_study_start(sfi_field_study *self);

bool sfi_fields_follow_source(const sfi_field_study *self, int64_t source);
bool sfi_fields_follow_constant(const sfi_field_study *self, int64_t constant);

/* Each adds to `effects`, for each design point, a part of beta up to a constant: with another marginal for a
 * source, whose centre `may_move`, or with other values of the constants, of which `constant` differs. */
sfem_status sfi_field_effects_of_marginal(const sfi_field_study *self, int64_t source,
                                          sfem_distribution *marginal, bool may_move, double *effects);
sfem_status sfi_field_effects_of_constant(const sfi_field_study *self, int64_t constant,
                                          const double *constants, double *effects);

#endif
