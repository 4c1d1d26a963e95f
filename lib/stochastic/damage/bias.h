/* The biases of responses. A formula has them written into it when it is parsed; these functions apply them
 * to the responses that are observed for their statistics. */
#ifndef SFI_STOCHASTIC_DAMAGE_BIAS_H
#define SFI_STOCHASTIC_DAMAGE_BIAS_H

#include "stochastic/criteria.h"

typedef struct sfi_biased sfi_biased;

bool sfi_biases_use(const sfem_problem *problem, int64_t variable);

/* Sets `criteria->biased` if there is any to apply. Call it before blocks are opened. */
sfem_status sfi_observe_biases(sfi_criteria *criteria);

/* In these, `biased` may be NULL, and `output` counts the observed responses. */
bool sfi_bias_uses(const sfi_biased *biased, int64_t output, int64_t source);
sfem_status sfi_bias_open_blocks(sfi_biased *biased);

/* Corrects the wanted responses among the outputs of a block. */
void sfi_bias_block(const sfi_biased *biased, int32_t thread, const bool *wanted, const double *x, double *g);

/* At the point that was solved last: adds the derivatives through the bias itself, and gives that by the
 * model's response. */
double sfi_bias_pull_back(const sfi_biased *biased, int64_t output, const double *x, double *by_x);

#endif
