/* A standardised marginal h(z) = (x(z) - mean) / std, expanded as the sum of c_k He_k(z) / sqrt(k!) from k
 * = 1. */
#ifndef SFI_PROB_NATAF_MARGINAL_H
#define SFI_PROB_NATAF_MARGINAL_H

#include "prob/nataf.h"
#include "prob/panels.h"

enum { SFI_MOST_HERMITE_TERMS = 2048 };

typedef struct sfi_hermite_term {
    double coefficient;
    double rest; /* the root of the variance in all later terms */
} sfi_hermite_term;

struct sfi_nataf_marginal {
    const sfem_distribution *distribution;
    bool closed;         /* normal or lognormal */
    double log_std, cov; /* of a lognormal, less its location; 0 for a normal */
    int32_t count;
    sfi_hermite_term *terms; /* for k = 1 ... count */
    double unresolved;       /* the root of the variance beyond them, which corners and jumps leave */
    double decay;            /* what doubling the count would multiply that by */
    double opposed;          /* the correlation of h(z) with h(-z), if some is unresolved */
    sfi_panels panels;       /* whose centre and scale are the mean and std */
};

static inline bool sfi_nataf_is_normal(const sfi_nataf_marginal *marginal) {
    return marginal->closed && marginal->log_std == 0;
}

/* The correlation of h1(z) with h2(sign z), by quadrature. */
double sfi_nataf_end(const sfi_nataf_marginal *first, const sfi_nataf_marginal *second, double sign);

#endif
