/* The averages of Pf over evenly spaced failure levels. */
#ifndef SFI_CALIBRATION_AVERAGES_H
#define SFI_CALIBRATION_AVERAGES_H

#include "reliability/results.h"

enum { SFI_MOST_LEVELS = 257 };

/* NaN for what the levels do not give. */
typedef struct sfi_average {
    double value;
    double low, high; /* the 95% interval, for sampling and quadrature together */
    /* These two are over `value`, or for an arithmetic average above 0.5, over what it lacks of 1. */
    double noise;      /* half the interval's width for sampling alone; 0 without sampling */
    double quadrature; /* the estimated error */
    double scatter;    /* as `noise`, but always over `value` */
} sfi_average;

/* `count` is one more than a multiple of 8. `are_counts` says that each Pf is a share of failures among
 * independent samples, and that a level with more samples has those of a level with fewer. */
sfi_average sfi_average_of(int64_t count, sfem_result *const *levels, bool is_geometric, bool are_counts);

#endif
