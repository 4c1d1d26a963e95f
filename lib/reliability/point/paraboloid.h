/* The probability beyond a paraboloid in standard normal space. */
#ifndef SFI_RELIABILITY_PARABOLOID_H
#define SFI_RELIABILITY_PARABOLOID_H

#include <stdint.h>

/* A curvature, positive away from the origin, and the number of directions that have it: not always whole. */
typedef struct sfi_bend {
    double curvature, directions;
} sfi_bend;

typedef struct sfi_paraboloid {
    double beta; /* the distance to its apex, 0 or more */
    int64_t count;
    const sfi_bend *bends;
} sfi_paraboloid;

/* The best first. */
typedef enum sfi_formula { SFI_TVEDT, SFI_HOHENBICHLER, SFI_BREITUNG, SFI_FORMULA_COUNT } sfi_formula;

/* log Phi(-beta) and phi(beta) / Phi(-beta), however large beta is. */
double sfi_log_tail(double beta);
double sfi_hazard(double beta);

/* The logarithm of the probability. Where the formula does not apply it is NaN, and `why_not` says why. */
double sfi_paraboloid_formula(const sfi_paraboloid *shape, sfi_formula formula, const char **why_not);

/* The same without approximation, for any curvatures. */
double sfi_paraboloid_integral(const sfi_paraboloid *shape);

#endif
