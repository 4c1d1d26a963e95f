/* Functions that are given by a table, with straight lines between its points. */
#ifndef SFI_EXPR_CURVE_H
#define SFI_EXPR_CURVE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct sfi_tabulation {
    const char *name;
    int32_t count;               /* two or more */
    const double *x, *y;         /* x rises */
    const char *const *formulas; /* y[i] is a factor on formulas[i], where that is not NULL */
    bool holds, extends;         /* beyond its ends; with neither it has no value there */
} sfi_tabulation;

/* A curve is the sum of its parts: one for all the plain ordinates, and for each formula the share of that
 * formula in the value. */
enum { SFI_PLAIN_PART = -1 };

double sfi_tabulated_value(const sfi_tabulation *curve, int32_t part, double x);

/* At a point of the table it is that of the segment to the right, if there is one. */
double sfi_tabulated_slope(const sfi_tabulation *curve, int32_t part, double x);

#endif
