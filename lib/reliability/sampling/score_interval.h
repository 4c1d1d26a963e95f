/* The 95% interval of a probability that is estimated as the mean of independent scores from 0 to 1. */
#ifndef SFI_RELIABILITY_SCORE_INTERVAL_H
#define SFI_RELIABILITY_SCORE_INTERVAL_H

#include "reliability/sampling/series.h"

enum { SFI_TAIL_SIZE = 48 };

/* What the scores say of their upper tail. Start one as {0}. */
typedef struct sfi_score_tail {
    int32_t count;
    double scores[SFI_TAIL_SIZE]; /* the largest that are positive, in falling order */
    sfi_moments indices;          /* of Phi^-1(score), where it is finite */
} sfi_score_tail;

/* At most SFI_CHUNK at once. */
void sfi_score_tail_add(sfi_score_tail *tail, int32_t count, const double *scores);

/* How large a score might be that `samples` samples just failed to meet. It is 1 if the tail says too little.
 */
double sfi_unseen_score(const sfi_score_tail *tail, int64_t samples);

/* From the mean of one or more scores, from 0 to 1, and its standard error. */
void sfi_score_interval(int64_t draws, double pf, double error, double unseen, double *low, double *high);

#endif
